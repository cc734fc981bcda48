// This file draws the words of a codebook in the view `geometry`.
import type { Dataset } from '../dataset';
import type { Curve } from '../figure/figure';
import { wordsOf } from '../model/elements/codebook';
import { PLANE_WAVE } from '../model/elements/elements';
import { positionOf } from '../model/geometry';
import { degrees } from '../model/numerics/numbers';
import { toWorld } from '../model/pose';
import type { NamedCodebook } from '../scenario';
import { trace, type Projection } from './arraySketch';

/** Plane waves are drawn at the distance `rim`. Words closer than `hub` would all fall on the origin, and are left out. */
export function sketchWords(codebook: NamedCodebook, hub: number, rim: number, project: Projection): Curve[] {
  const { array, angles, name } = codebook;
  const words = wordsOf(array, codebook);
  const kinds = [
    [`${name}: plane waves`, words.filter(({ distance }) => distance === PLANE_WAVE), 6],
    [`${name}: foci`, words.filter(({ distance }) => distance < PLANE_WAVE && distance > hub), 1],
  ] as const;
  return kinds
    .filter(([, places]) => places.length > 0)
    .map(([label, places, colour]) => ({
      label,
      ...trace(
        places.map((word) =>
          project(toWorld(array, positionOf(word.distance === PLANE_WAVE ? { ...word, distance: rim } : word))),
        ),
      ),
      stroke: { colour, dash: 0, weight: angles > 64 ? 0.4 : 0.8, isDots: true },
    }));
}

/** Lists the place of each word in the array's own frame, for exported data. A plane wave has NaN as its distance. */
export function wordResults(codebook: NamedCodebook): Dataset['results'] {
  const words = wordsOf(codebook.array, codebook);
  return {
    word_angle_deg: Float64Array.from(words, ({ angle }) => degrees(angle)),
    word_distance_m: Float64Array.from(words, ({ distance }) => (distance === PLANE_WAVE ? NaN : distance)),
  };
}
