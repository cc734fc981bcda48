// Where to start a fit from, so that it does not settle on a side lobe.
import { sineOf } from '../model/apertures/closedForms';
import { spectrumAlongX } from '../model/elements/elementSpectrum';
import { waveNumber } from '../model/geometry';
import { powers } from '../model/numerics/complex';
import { fft } from '../model/numerics/fft';
import { clamp, extent, linearGrid, powerOfTwoAtLeast, type Interval } from '../model/numerics/numbers';
import { match, partOf, refine, seenFrom, type Bearing, type Observation } from './waves';

// The limits of this search are chosen, not derived. They trade its time against missed sources, for which
// test/model/fit.test.ts looks.
/** The chirps are searched on at most this many central elements, and then on thirds of that down to the next limit. */
const LARGEST_SEARCH = 384;
const SMALLEST_SEARCH = 24;
const PEAKS_KEPT = 3;
const MOST_TILES = 48;
/** The searches along the array start on parts of these numbers of elements in turn. */
const TILE_SIZES = [10, 24];
/** A reshuffle crosses the ends of two waves with this chance, and otherwise splits one wave. */
const CROSSING_CHANCE = 0.6;
/** A fit that starts on a part of the array takes in this many times as many elements at each turn. */
const GROWTH = 1.6;
/** An edge of a support is kept within ± this, so that its cotangent is finite. */
const EDGE = 1 - 1e-12;

/** Equation (12), inverted: the lines of sight from the two ends of the aperture cross at the source. */
export function invertSupport([low, high]: Interval, aperture: number): Bearing {
  const [fromLast, fromFirst] = [low, high].map((u) => clamp(u, -EDGE, EDGE)).map((u) => u / sineOf(u));
  const middle = (fromFirst + fromLast) / 2;
  const cosecant = Math.hypot(1, middle);
  return { u: middle / cosecant, curvature: (fromFirst - fromLast) / (aperture * cosecant) };
}

/** On an edge of (12) the power is a quarter of the plateau's, and the ripple's crest is 1.37 times the plateau. */
const EDGE_SHARE = 0.25 / 1.37;

/** The edges of the support around the strongest sample. */
export function supportOf(u: Float64Array, power: Float64Array): Interval {
  const peak = extent(power)[1];
  const top = power.indexOf(peak);
  const edge = (step: number): number => {
    let inside = top;
    while (power[inside + step] > EDGE_SHARE * peak) inside += step;
    const outside = inside + step;
    if (outside < 0 || outside >= u.length) return u[inside];
    return (
      u[inside] + ((u[outside] - u[inside]) * (power[inside] - EDGE_SHARE * peak)) / (power[inside] - power[outside])
    );
  };
  return [edge(-1), edge(1)];
}

function fromSupport({ array, samples }: Observation): Bearing[] {
  const aperture = array.x.elements * array.x.spacing;
  const u = linearGrid([-1, 1], Math.ceil((4 * aperture) / array.wavelength) + 9);
  const { u: cos, curvature } = invertSupport(supportOf(u, powers(spectrumAlongX(array, samples)(u))), aperture);
  return [
    { u: cos, curvature },
    { u: cos, curvature: -curvature },
  ];
}

interface Peak {
  readonly u: number;
  /** The phase is k·(u·x − chirp·x²), so chirp = κ·(1 − u²)/2. */
  readonly chirp: number;
  readonly power: number;
}

/** Takes each possible chirp off in turn, and looks for a plane wave in what is left. The strongest come first. */
function chirpPeaks({ array, positions, samples, fronts: [least, most] }: Observation): Peak[] {
  const count = positions.length;
  const { spacing } = array.x;
  const size = powerOfTwoAtLeast(2 * count);
  // One step widens the support by two resolution cells, and the last fills the band.
  const step = array.wavelength / (count * spacing) ** 2;
  const steps = Math.min(count, Math.ceil((count * spacing) / array.wavelength));
  const [padded, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const peaks = Array.from({ length: (most - least) * steps + 1 }, (_, i): Peak => {
    const chirp = (i + least * steps) * step;
    for (let n = 0; n < count; n++) {
      const phase = waveNumber(array) * chirp * positions[n] * positions[n];
      const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
      padded[2 * n] = samples.re[n] * cos - samples.im[n] * sin;
      padded[2 * n + 1] = samples.re[n] * sin + samples.im[n] * cos;
    }
    fft(padded, spectrum);
    let [best, power] = [0, -1];
    for (let bin = 0; bin < size; bin++) {
      const here = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
      if (here > power) [best, power] = [bin, here];
    }
    return { u: (((best < size / 2 ? best : best - size) / size) * array.wavelength) / spacing, chirp, power };
  });
  const crests = peaks.filter(
    ({ power }, i) => power >= (peaks[i - 1]?.power ?? 0) && power >= (peaks[i + 1]?.power ?? 0),
  );
  return crests.sort((a, b) => b.power - a.power);
}

const MOST_ALIASES = 8;

/** Returns the bearing itself first, and then the grating lobes that a plane wave from there has at this spacing. */
export function aliasesOf({ array, positions }: Observation, { u, curvature }: Bearing): Bearing[] {
  const period = array.wavelength / array.x.spacing;
  const slack = period / positions.length;
  const turns = Array.from({ length: 2 * MOST_ALIASES }, (_, i) => (i % 2 ? (i + 1) / 2 : -i / 2));
  return turns
    .map((turn) => u + turn * period)
    .filter((alias, i) => i === 0 || Math.abs(alias) < 1 + slack)
    .map((alias) => ({
      u: clamp(alias, -1, 1),
      curvature: (curvature * Math.max(slack, 1 - u * u)) / Math.max(slack, 1 - alias * alias),
    }));
}

/** Close by, the phase is a parabola only over a short stretch. So a fit starts there, and takes in more at each turn. */
function growFrom(whole: Observation, middle: number, count: number, peaksKept: number): Bearing[] {
  const first = partOf(whole, middle, count);
  const starts = chirpPeaks(first)
    .slice(0, peaksKept)
    .flatMap(({ u, chirp }) => aliasesOf(first, { u, curvature: (2 * chirp) / Math.max(1 / count, 1 - u * u) }));
  return starts.map((start) => {
    let [bearing, { origin }] = [start, first];
    for (let size = count; size < whole.positions.length; size *= GROWTH) {
      const part = partOf(whole, middle, size);
      [bearing] = refine(part, [match(part, seenFrom(part.origin - origin, bearing))], 'quick').waves;
      origin = part.origin;
    }
    return seenFrom(-origin, bearing);
  });
}

/** Returns candidates for the strongest wave, from the support of the spectrum and from a search over the chirps. */
export function startsFor(whole: Observation): Bearing[] {
  const starts = fromSupport(whole);
  let count = Math.min(LARGEST_SEARCH, whole.positions.length);
  do {
    starts.push(...growFrom(whole, (whole.positions.length - 1) / 2, count, PEAKS_KEPT));
    count /= 3;
  } while (count >= SMALLEST_SEARCH);
  return starts;
}

/**
 * Returns candidates from short parts all along the array. A source right in front of one part shows its curvature only
 * there, and most of its power too.
 */
export function startsAlong(whole: Observation): Bearing[] {
  const power = powers(whole.samples);
  const tiles = Math.min(MOST_TILES, Math.ceil(power.length / 4));
  const middles = [power.indexOf(extent(power)[1]), ...linearGrid([0, power.length - 1], tiles + 1)];
  return middles.flatMap((middle, i) =>
    growFrom(whole, middle, Math.min(power.length, TILE_SIZES[i % 2]), i === 0 ? PEAKS_KEPT : 1),
  );
}

/**
 * Overlapping waves are lines in the plane of x and local direction, and a fit can join their ends wrongly.
 * This deals the ends of their supports out anew, each moved a little. `random` is uniform on 0..1.
 */
export function reshuffled({ array }: Observation, waves: readonly Bearing[], random: () => number): Bearing[] {
  const aperture = array.x.elements * array.x.spacing;
  const reach = ((0.5 + 4 * random()) * array.wavelength) / aperture;
  const anyOf = (): Bearing => waves[Math.floor(random() * waves.length)];
  const endOf = (wave: Bearing, side: number): number =>
    seenFrom((side * aperture) / 2, wave).u + reach * (2 * random() - 1);
  const first = anyOf();
  const neighbours = waves
    .filter((other) => other !== first)
    .sort((a, b) => Math.abs(a.u - first.u) - Math.abs(b.u - first.u));
  const [second, moved] = [neighbours[Math.floor(random() ** 1.5 * Math.min(3, neighbours.length))], anyOf()];
  const crossed = [
    invertSupport([endOf(first, 1), endOf(second, -1)], aperture),
    invertSupport([endOf(second, 1), endOf(first, -1)], aperture),
  ];
  const split = invertSupport([endOf(first, 1), endOf(first, -1)], aperture);
  if (random() < CROSSING_CHANCE) return [...waves.filter((wave) => wave !== first && wave !== second), ...crossed];
  return [...waves.filter((wave) => wave !== moved), split];
}
