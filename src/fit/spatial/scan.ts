// Where to start the fit of any array from: a scan over directions and curvatures, on all of it and on patches.
import { pickElements, type Elements } from '../../model/elements/elements';
import type { Point } from '../../model/geometry';
import { complexArray, powers, type ComplexArray } from '../../model/numerics/complex';
import { clamp, extent, linearGrid } from '../../model/numerics/numbers';
import { along, centred, directionAt, pointOf, scaled } from './frame';
import { beamsApart, matched, periodIn, refineFronts, spotFrom, type Front, type Scene, type Spot } from './fronts';

/** One scan may sum this many terms, which takes some hundredths of a second. */
const BUDGET = 3e6;
/** Only the whole of a listed array shows its lobes, so that scan may cost this many times more. */
const LISTED_EFFORT = 10;
/** Candidates within this many beams of each other count as one. */
export const SAME_PLACE = 0.3;
const SMALLEST_PATCH = 6;
const [PEAKS_OF_PATCH, PEAKS_OF_WHOLE] = [3, 8];
/** For each peak that is wanted, so many are shortlisted, since one lobe peaks in many rows and curvatures. */
const SHORTLIST = 30;
/** Phases are rounded to so many steps of a turn, which loses 0.005 % of the power. */
const TURN = 256;
const [COS, SIN] = [Math.cos, Math.sin].map((part) =>
  new Float64Array(TURN).map((_, n) => part((2 * Math.PI * n) / TURN)),
);

type Peak = Spot & { readonly power: number };
type Patch = Scene & { readonly radius: number };

/** Returns the indices of the elements, sorted by their distance from the element `seed`. */
function nearestTo({ count, x, y, z }: Elements, seed: number): Uint32Array {
  const gaps = x.map((_, n) => (x[n] - x[seed]) ** 2 + (y[n] - y[seed]) ** 2 + (z[n] - z[seed]) ** 2);
  return new Uint32Array(count).map((_, n) => n).sort((a, b) => gaps[a] - gaps[b]);
}

function patchOf(whole: Scene, indices: Uint32Array): Patch {
  const { centre, elements, radius } = centred(pickElements(whole.elements, indices));
  const [re, im] = [whole.samples.re, whole.samples.im].map((part) => new Float64Array(indices).map((n) => part[n]));
  return { ...whole, elements, origin: centre, radius, samples: { re, im } };
}

interface Layout {
  /** These two hold each element's column, and its height in that column. */
  readonly columnOf: Uint32Array;
  readonly heights: Float64Array;
  /** These are the positions of the columns along each of the frame's axes. */
  readonly columns: readonly Float64Array[];
  /**
   * The scan tries every pair of `across` and `up`. `up` holds cosines along the second axis. `across` holds cosines
   * along the first axis or, if the elements span space, angles around the second in half turns.
   */
  readonly across: Float64Array;
  readonly up: Float64Array;
  /** The scan sums this many terms for each curvature. */
  readonly cost: number;
}

/**
 * Elements that differ only along the second axis form a column, which is summed once for a whole row of directions.
 * That drops a cross term of the curvature, so where it saves little, each element is a column of its own.
 */
function columnsOf(
  [first, heights, depths]: readonly Float64Array[],
  period: number,
): Pick<Layout, 'columnOf' | 'heights' | 'columns'> {
  const known = new Map<number, number>();
  const feet: number[] = [];
  const columnOf = new Uint32Array(first.length).map((_, n) => {
    const key = Math.round((100 * first[n]) / period) * 2 ** 26 + Math.round((100 * depths[n]) / period);
    if (!known.has(key)) known.set(key, feet.push(n) - 1);
    return known.get(key) ?? 0;
  });
  if (feet.length > first.length / 3)
    return { columnOf: columnOf.map((_, n) => n), heights: heights.map(() => 0), columns: [first, heights, depths] };
  const [xs, ys] = [first, depths].map((values) => Float64Array.from(feet, (n) => values[n]));
  return { columnOf, heights, columns: [xs, xs.map(() => 0), ys] };
}

function layoutOf(patch: Patch): Layout {
  const { elements, frame } = patch;
  const period = periodIn(patch);
  const places = frame.axes.map((axis) => elements.x.map((_, n) => along(axis, pointOf(elements, n))));
  const [width, height, depth] = places.map((values) => extent(values)[1] - extent(values)[0]);
  // There are two samples to a beam. They are evenly spaced in angle if the elements span space, and otherwise in the
  // cosines.
  const spans =
    frame.rank === 3
      ? [Math.PI * Math.max(width, depth), (Math.PI / 2) * Math.max(width, height, depth)]
      : [width, height];
  const steps = spans.map((span) => 2 * Math.ceil((2 * span) / period) + 5);
  const grouped = columnsOf(places, period);
  const cost = (frame.rank === 1 ? 1 : steps[1]) * (elements.count + steps[0] * grouped.columns[0].length);
  const [across, even] = steps.map((count) => linearGrid([-1, 1], cost > budgetFor(patch) ? 2 : count));
  const up = frame.rank === 3 ? even.map((turn) => Math.sin((Math.PI / 2) * turn)) : even;
  return { ...grouped, across, up: frame.rank === 1 ? Float64Array.of(0) : up, cost };
}

const budgetFor = ({ array, elements, frame }: Scene): number =>
  array.shape === 'listed' && elements.count === frame.elements.count ? LISTED_EFFORT * BUDGET : BUDGET;

/** One step of κ bends the rim of the patch by a quarter of a turn. The last puts the source at that rim. */
function curvaturesFor(patch: Patch, cost: number): number[] {
  const step = periodIn(patch) / (2 * patch.radius ** 2);
  const needed = Math.ceil(Math.min(patch.mostCurvature, 1 / patch.radius) / step) + 1;
  return Array.from({ length: Math.min(needed, Math.floor(budgetFor(patch) / cost)) }, (_, i) => i * step);
}

/** Whether a scan of the whole array reaches this curvature, so that no lobe of such a source is missed. */
export function isScanned(whole: Scene, curvature: number): boolean {
  const patch = { ...whole, radius: whole.frame.radius };
  const tried = curvaturesFor(patch, layoutOf(patch).cost);
  return tried.length > 1 && tried[tried.length - 1] + tried[1] >= Math.min(curvature, 1 / patch.radius);
}

/**
 * Returns the phase k(r − d) as an index into `COS` and `SIN`. `bend` is (r² − d²)/d, and `scale` is the steps in a
 * metre.
 */
const turnOf = (scale: number, curvature: number, bend: number): number =>
  ((scale * bend) / (1 + Math.sqrt(Math.abs(1 + curvature * bend)))) & (TURN - 1);

/** Focuses each column on the directions with the cosine v along it. */
function sumColumns(
  { heights, columnOf }: Layout,
  samples: ComplexArray,
  scale: number,
  curvature: number,
  v: number,
  { re, im }: ComplexArray,
): void {
  re.fill(0);
  im.fill(0);
  for (let n = 0; n < heights.length; n++) {
    const turn = turnOf(scale, curvature, heights[n] * (curvature * heights[n] - 2 * v));
    re[columnOf[n]] += samples.re[n] * COS[turn] - samples.im[n] * SIN[turn];
    im[columnOf[n]] += samples.re[n] * SIN[turn] + samples.im[n] * COS[turn];
  }
}

/** The power of the columns, focused on a direction whose cosines along the frame's axes are u, v and w. */
function powerToward(
  { columns }: Layout,
  { re, im }: ComplexArray,
  scale: number,
  curvature: number,
  u: number,
  v: number,
  w: number,
): number {
  const xs = columns[0];
  const zs = columns[1];
  const ys = columns[2];
  let sumRe = 0;
  let sumIm = 0;
  for (let n = 0; n < xs.length; n++) {
    const bend =
      xs[n] * (curvature * xs[n] - 2 * u) + zs[n] * (curvature * zs[n] - 2 * v) + ys[n] * (curvature * ys[n] - 2 * w);
    const turn = turnOf(scale, curvature, bend);
    sumRe += re[n] * COS[turn] - im[n] * SIN[turn];
    sumIm += re[n] * SIN[turn] + im[n] * COS[turn];
  }
  return sumRe * sumRe + sumIm * sumIm;
}

/** The strongest lobes of |gᴴh|², with g of unit size. */
function peaksOf(patch: Patch, kept: number): Peak[] {
  const { frame, samples } = patch;
  const layout = layoutOf(patch);
  const { across, up, cost } = layout;
  const scale = TURN / periodIn(patch);
  const sums = complexArray(layout.columns[0].length);
  const [cosines, sines] = [Math.cos, Math.sin].map((part) => across.map((turn) => part(Math.PI * turn)));
  const [row, us, ws] = [0, 1, 2].map(() => new Float64Array(across.length));
  let [peaks, least]: [Peak[], number] = [[], 0];
  const strongest = (): Peak[] => peaks.sort((a, b) => b.power - a.power).slice(0, SHORTLIST * kept);
  for (const curvature of curvaturesFor(patch, cost)) {
    for (const v of up) {
      const flat = Math.sqrt(Math.max(0, 1 - v * v));
      sumColumns(layout, samples, scale, curvature, v, sums);
      for (let i = 0; i < across.length; i++) {
        us[i] = frame.rank === 3 ? flat * cosines[i] : clamp(across[i], -flat, flat);
        ws[i] = frame.rank === 3 ? flat * sines[i] : 0;
        const exists = frame.rank === 3 || Math.abs(across[i]) <= flat + across[1] - across[0];
        row[i] = exists ? powerToward(layout, sums, scale, curvature, us[i], v, ws[i]) : 0;
      }
      row.forEach((power, i) => {
        if (power <= least) return;
        const isOnFlank = (i > 0 && power < row[i - 1]) || (i + 1 < row.length && power <= row[i + 1]);
        if (isOnFlank) return;
        peaks.push({ direction: directionAt(frame, us[i], v, ws[i] < 0 ? -1 : 1), curvature, power });
      });
      if (peaks.length > 4 * SHORTLIST * kept) [peaks, least] = [strongest(), peaks[SHORTLIST * kept].power];
    }
  }
  return keepDistinct({ ...patch, frame: { ...frame, radius: patch.radius } }, strongest(), 1, kept);
}

/** Keeps up to `most` spots, in their order, each of which lies more than `beams` from all that were kept before it. */
export function keepDistinct<Kind extends Spot>(
  scene: Scene,
  spots: readonly Kind[],
  beams: number,
  most: number,
): Kind[] {
  const kept: Kind[] = [];
  for (const spot of spots)
    if (kept.length < most && kept.every((other) => beamsApart(scene, spot, other) > beams)) kept.push(spot);
  return kept;
}

/** Close by, only a patch sees a wave as nearly plane. So a fit starts there, and takes in more elements at each turn. */
function grownFrom(whole: Scene, seed: number): Spot[] {
  const order = nearestTo(whole.elements, seed);
  const growth = whole.frame.rank === 1 || whole.array.shape === 'circle' ? 2 : 3;
  const counts: number[] = [];
  for (let count = order.length / growth; count >= SMALLEST_PATCH; count /= growth) counts.unshift(Math.round(count));
  let spots: Spot[] = [];
  for (const count of counts) {
    // A patch may lie in a pattern's shadow for a direction that is only a little off.
    const patch = { ...patchOf(whole, order.subarray(0, count)), amplitude: 'flat' as const };
    const starts = [...spots.map((spot) => spotFrom(patch.origin, spot)), ...peaksOf(patch, PEAKS_OF_PATCH)];
    const fits = starts
      .map((start) => refineFronts(patch, [matched(patch, start)], 'quick'))
      .sort((a, b) => a.cost - b.cost);
    const back: Point = scaled(patch.origin, -1);
    const found = fits.map(({ fronts: [front] }) => spotFrom(back, front));
    spots = keepDistinct(whole, found, 0.5, PEAKS_OF_PATCH + 1);
  }
  return spots;
}

/** Candidates for the strongest source, the best first. */
export function candidatesIn(whole: Scene): Front[] {
  const { elements } = whole;
  const offsets = elements.x.map((x, n) => x * x + elements.y[n] ** 2 + elements.z[n] ** 2);
  const power = powers(whole.samples);
  const seeds = new Set([offsets.indexOf(extent(offsets)[0]), power.indexOf(extent(power)[1])]);
  const spots = [
    ...peaksOf({ ...whole, radius: whole.frame.radius }, PEAKS_OF_WHOLE),
    ...[...seeds].flatMap((seed) => grownFrom(whole, seed)),
  ];
  const fronts = spots.map((spot) => matched(whole, spot)).sort((a, b) => b.power - a.power);
  return keepDistinct(whole, fronts, SAME_PLACE, Infinity);
}
