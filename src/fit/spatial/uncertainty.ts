// Estimates the uncertainty of the sources that have been fitted to an array of any shape.
import { wrap } from '../../model/elements/response';
import { clamp } from '../../model/numerics/numbers';
import { formatAngle, formatLength } from '../../wording/display';
import { independentErrors } from '../leastSquares';
import { AS_GOOD, DECISIVE, SIGNIFICANT, type Located } from '../located';
import { CROWDED, LEAST_UNRESOLVED, LOOSE } from '../resolution';
import { amplitudesFor } from './finding';
import { chartAround } from './frame';
import {
  beamIn,
  beamsApart,
  CURVATURE_INDEX,
  PARAMETERS,
  parametersOf,
  refineFronts,
  slopesIn,
  varianceIn,
  type Front,
  type Scene,
  type Solved,
} from './fronts';
import { keepDistinct } from './scan';
import {
  beyondInWorld,
  deviationsOf,
  gapsBetween,
  locatedFrom,
  valuesOf,
  valuesWith,
  type Sighting,
  type Values,
} from './world';

/** Two sources within this many beams of each other may trade places. */
const NEIGHBOURING = 2;
/** A rival is named as a grating lobe only if its direction is more than this many beams away. */
const LOBE_GAP = 0.5;
const LOBES_NAMED = 3;

/** These are the standard deviations of one fitted source, as the slopes of the model give them. */
interface Errors {
  readonly spread: Values;
  /**
   * `spread` is in the world's frame, while these three are as the elements see the source. `gain` is relative to |α|.
   */
  readonly curvature: number;
  readonly direction: number;
  readonly gain: number;
}

const sightingOf = (front: Front): Sighting => ({
  ...front,
  level: Math.log(Math.hypot(front.re, front.im) || 1e-300),
  phase: Math.atan2(front.im, front.re),
});

function errorsOf(scene: Scene, fronts: readonly Front[], variance: number): Errors[] {
  const charts = fronts.map(({ direction }) => chartAround(scene.frame, direction));
  const errorsAmong = independentErrors(
    fronts.flatMap((front, i) => slopesIn(scene, charts[i])(parametersOf(charts[i], front))),
  );
  const places = scene.frame.rank === 1 ? [0, 2, 3, 4] : [0, 1, 2, 3, 4];
  return fronts.map((front, i) => {
    const [chart, here] = [charts[i], sightingOf(front)];
    const power = Math.exp(2 * here.level) || 1;
    const moves = errorsAmong(places.map((place) => PARAMETERS * i + place)).map((error) => {
      const [a, b, bend, re, im] = [0, 1, 2, 3, 4].map((n) => Math.sqrt(variance) * (error[places.indexOf(n)] ?? 0));
      const [level, phase] = [re * front.re + im * front.im, im * front.re - re * front.im];
      return { a: clamp(a, -1, 1), b: clamp(b, -1, 1), bend, level: level / power, phase: phase / power };
    });
    const spread = deviationsOf(
      scene,
      moves.map(({ a, b, bend, level, phase }) => (times) => ({
        direction: chart.direction(...chart.confine(chart.start[0] + times * a, chart.start[1] + times * b)),
        curvature: here.curvature + times * bend,
        level: here.level + times * level,
        phase: here.phase + times * phase,
      })),
    );
    return {
      spread,
      curvature: Math.hypot(...moves.map(({ bend }) => bend)),
      direction: Math.hypot(...moves.flatMap(({ a, b }) => [a, b])),
      gain: Math.hypot(...moves.flatMap(({ level, phase }) => [level, phase])),
    };
  });
}

/** Reorders the sources of another fit, so that each has the index of the source in `fronts` that it is most like. */
function inOrderOf(scene: Scene, fronts: readonly Front[], others: readonly Front[]): Front[] {
  const pairings = fronts
    .flatMap((front, place) => others.map((other) => ({ place, other, gap: beamsApart(scene, front, other) })))
    .sort((a, b) => a.gap - b.gap);
  const placed: Front[] = [];
  for (const { place, other } of pairings) if (!(place in placed) && !placed.includes(other)) placed[place] = other;
  return placed;
}

/** Makes plane waves, one at a time, of the sources whose curvature the data does not need. */
function withPlaneWaves(scene: Scene, best: Solved, errors: readonly Errors[]): Solved {
  const variance = varianceIn(scene, best);
  let fit = best;
  best.fronts.forEach(({ curvature }, i) => {
    if (curvature === 0 || curvature > (SIGNIFICANT + 1) * errors[i].curvature) return;
    const fronts = fit.fronts.with(i, { ...fit.fronts[i], curvature: 0 });
    const tried = refineFronts(
      scene,
      fronts,
      'thorough',
      (n, parameter) => parameter === CURVATURE_INDEX && fronts[n].curvature === 0,
    );
    const costsLittle = tried.cost - fit.cost < SIGNIFICANT ** 2 * variance;
    const isAsGoodAsBest = tried.cost - best.cost < AS_GOOD * variance;
    if (costsLittle && isAsGoodAsBest) fit = tried;
  });
  return fit;
}

function describePlace(scene: Scene, front: Front): string {
  const { angle, elevation, curvature } = valuesOf(scene, sightingOf(front));
  const show = (radians: number): string => formatAngle(Math.abs(radians) < 1e-5 ? 0 : radians, 4);
  const height = scene.frame.rank > 1 ? `, elevation ${show(elevation)}` : '';
  return `${show(angle)} (${curvature > 0 ? formatLength(1 / curvature) : 'far away'}${height})`;
}

/**
 * Returns the fit to report, its sources with their deviations, and warnings of lobes that fit as well. `scene` must
 * have the amplitude of `best`.
 */
export function estimateSources(
  scene: Scene,
  best: Solved,
  rivals: readonly Solved[],
): { fit: Solved; paths: Located[]; doubts: string[] } {
  const [variance, beam] = [varianceIn(scene, best), beamIn(scene)];
  const errors = errorsOf(scene, best.fronts, variance);
  const fit = withPlaneWaves(scene, best, errors);
  const others = rivals.map(({ fronts, cost }) => ({
    fronts: inOrderOf(scene, best.fronts, fronts),
    worseBy: Math.sqrt(Math.max(1, (cost - best.cost) / variance)),
  }));
  // Elements that lie far from their origin barely show the taper, though it changes the gain there by much.
  const withOtherAmplitudes = amplitudesFor(scene)
    .filter((amplitude) => amplitude !== scene.amplitude)
    .map((amplitude) => refineFronts({ ...scene, amplitude }, best.fronts, 'thorough'))
    .filter(({ cost }) => cost - best.cost < AS_GOOD * variance);
  const doubts: string[] = [];
  const paths = best.fronts.map((front, i): Located => {
    const valuesAt = (other: Front): Values => valuesOf(scene, sightingOf(other));
    const gapTo = (other: Front, worseBy = 1): Values => {
      const gaps = gapsBetween(valuesAt(front), valuesAt(other));
      return valuesWith((part) => (part === 'phase' ? Math.abs(wrap(gaps.phase)) : gaps[part]) / worseBy);
    };
    const counterparts = others.map(({ fronts, worseBy }) => ({ other: fronts[i], worseBy }));
    const near = counterparts.filter(({ other }) => beamsApart(scene, front, other) < NEIGHBOURING);
    const reaches = [
      ...counterparts.map(({ other, worseBy }) => gapTo(other, worseBy)),
      ...withOtherAmplitudes.map(({ amplitude, fronts, cost }) => {
        const { level } = gapsBetween(valuesAt(front), valuesOf({ ...scene, amplitude }, sightingOf(fronts[i])));
        return { ...errors[i].spread, level: level / Math.sqrt(Math.max(1, (cost - best.cost) / variance)) };
      }),
    ];
    const spread = valuesWith((part) =>
      Math.max(...[errors[i].spread, gapTo(fit.fronts[i]), ...reaches].map((each) => each[part])),
    );
    const [alone] = errorsOf(scene, [front], variance);
    const hasNeighbour = best.fronts.some((other) => other !== front && beamsApart(scene, front, other) < NEIGHBOURING);
    const isLoose = ({ other, worseBy }: (typeof near)[number]): boolean => {
      const [gap, share] = [beamsApart(scene, front, other) / worseBy, gapTo(other, worseBy)];
      const differsInPlace = gap > Math.max(LOOSE, (CROWDED * alone.direction) / beam);
      const differsInGain = Math.hypot(share.level, share.phase) > Math.max(LOOSE, CROWDED * alone.gain);
      return worseBy ** 2 < DECISIVE && (differsInPlace || differsInGain);
    };
    const hasLooseGain = errors[i].gain > Math.max(LOOSE, CROWDED * alone.gain);
    const hasLooseDirection = errors[i].direction > Math.max(LOOSE * beam, CROWDED * alone.direction);
    const isUnresolved = hasLooseGain || hasLooseDirection || (hasNeighbour && near.some(isLoose));
    const lobes = counterparts.filter(
      (rival) =>
        beamsApart(scene, front, { ...rival.other, curvature: front.curvature }) > LOBE_GAP &&
        !(isUnresolved && near.includes(rival)),
    );
    const places = lobes.sort((a, b) => a.worseBy - b.worseBy).map(({ other }) => other);
    const named = keepDistinct(scene, places, LOBE_GAP, LOBES_NAMED + 1).map((other) => describePlace(scene, other));
    if (named.length > 0)
      doubts.push(
        `With these elements, the source at ${describePlace(scene, fit.fronts[i])} cannot be told from its grating lobe at ${named.slice(0, LOBES_NAMED).join(' or ')}${named.length > LOBES_NAMED ? ', or others' : ''}.`,
      );
    const least = isUnresolved ? LEAST_UNRESOLVED * beam : 0;
    const widened = { ...spread, angle: Math.max(least, spread.angle), elevation: Math.max(least, spread.elevation) };
    const nearest = Math.max(
      front.curvature + SIGNIFICANT * errors[i].curvature,
      ...counterparts.map(({ other }) => other.curvature),
    );
    const beyond = beyondInWorld(scene, fit.fronts[i].direction, 1 / nearest);
    return { ...locatedFrom(scene.frame, valuesAt(fit.fronts[i]), widened, beyond), isUnresolved };
  });
  return { fit, paths: paths.sort((a, b) => b.gain.value - a.gain.value), doubts };
}
