// The PSP of a planar array, over the unit disc. No rule depends on the models that are asked for, so a PSP has the
// same digits wherever it is shown.
import { positionOf, toRay, unitSource, type Plane, type Source, type Target } from '../geometry';
import { ROUGH } from '../numerics/nufft';
import { sum } from '../numerics/numbers';
import type { Progress } from '../numerics/progress';
import { clearance } from '../shapes';
import { beamRule, evenRule, supportRule, type DiscRule } from './discRules';
import { apertureNodes } from './exact';
import { kernelPsps } from './kernelPsps';
import { isDefined, type ModelName } from './models';
import { isTooLargeForNear, planarColumns } from './planar';
import { incoherentPower, isNoise, overlap, type Psps } from './psp';

/** Power times weight at the nodes of a rule, for each u in turn, as a share of the incoherent power. */
interface Samples {
  readonly columns: Float32Array[];
  total: number;
}

/**
 * A support that covers fewer cells than this is a spike: it overlaps nothing, and doubles may not place nodes in it.
 */
const SMALLEST_SUPPORT = 1e-8;

function isSpike(array: Plane, source: Source): boolean {
  const { from, to } = toRay(array, source);
  const [, y0] = positionOf(source);
  // A patch dx·dz of the aperture covers (y₀/r²)²·dx·dz of the disc.
  const largestArea = (y0 / clearance(array, source) ** 2) ** 2 * (to - from) * array.z.aperture;
  const [inU, inV] = [array.x, array.z].map((side) => Math.max(1, side.aperture / array.wavelength));
  return largestArea * inU * inV < SMALLEST_SUPPORT;
}

/** The power of `close` is λ²·∬|g|² dx dz. The integral over z is the angle that the aperture subtends, over its range. */
function spikePower(array: Plane, source: Source): number {
  const { from, to, gain, distance } = toRay(array, source);
  const [x0, y0, z0] = positionOf(source);
  const height = array.z.aperture;
  const { nodes, weights } = apertureNodes(array, [source], [from, to]);
  const strips = nodes.map((x, n) => {
    const range = Math.hypot(x - x0, y0);
    return (weights[n] * Math.atan2(range * height, range ** 2 + z0 ** 2 - height ** 2 / 4)) / range;
  });
  return (gain * distance * array.wavelength) ** 2 * sum(strips);
}

/** Samples one spectrum on several rules at once, so that they share the transforms of the aperture's rows. */
function sample(
  model: ModelName,
  array: Plane,
  sources: readonly Source[],
  rules: readonly DiscRule[],
  scale: number,
  progress: (share: number) => void,
): Samples[] {
  const results = rules.map((): Samples => ({ columns: [], total: 0 }));
  const owners = rules.flatMap(({ alongU }, index) => Array.from(alongU.nodes, () => index));
  const u = Float64Array.from(rules.flatMap(({ alongU }) => [...alongU.nodes]));
  let next = 0;
  for (const spectrum of planarColumns(model, array, sources, u, { kernel: ROUGH, progress })) {
    const [rule, result] = [rules[owners[next]], results[owners[next]]];
    const { nodes, weights } = rule.alongV(u[next++]);
    const factor = rule.alongU.weights[result.columns.length] / scale;
    const { re, im } = spectrum(nodes);
    // Single precision halves the memory of the largest arrays. Dividing by `scale` keeps the values within its range.
    const column = new Float32Array(nodes.length);
    let total = 0;
    for (let j = 0; j < column.length; j++) total += column[j] = (re[j] * re[j] + im[j] * im[j]) * weights[j] * factor;
    result.total += total;
    result.columns.push(column);
  }
  return results;
}

/**
 * Computes the PSPs of any sources to 5e-4, by sums over the whole aperture. `fineness` scales the nodes along each
 * axis.
 */
export function summedPsps(
  array: Plane,
  sources: readonly Source[],
  models: readonly ModelName[],
  fineness = 1,
  progress?: (share: number) => void,
): Psps {
  if (isTooLargeForNear(array)) return {};
  const compared = models.filter((model) => model !== 'near' && isDefined(model, array, sources));
  const scale = incoherentPower(array, sources);
  const reporter = (step: number) => (share: number) => progress?.((step + share) / (1 + compared.length));
  const spikes = sources.filter((source) => isSpike(array, source));
  const spread = sources.filter((source) => !spikes.includes(source));
  const beams = beamRule(array, sources, fineness);
  const supports = compared.includes('close') ? [supportRule(array, spread, fineness)] : [];
  const [exact, exactOnSupports] = sample('near', array, sources, [beams, ...supports], scale, reporter(0));
  if (isNoise(exact.total, 1)) return {};

  /** The samples of a model and of `near` on the same nodes, and the model's whole power. */
  const compare = (model: ModelName, report: (share: number) => void): [Samples, Samples, number] => {
    if (model === 'close') {
      const [own] = sample(model, array, spread, supports, scale, report);
      return [own, exactOnSupports, own.total + sum(spikes.map((spike) => spikePower(array, spike))) / scale];
    }
    // Grating lobes add to the whole power, but they share next to nothing with `near`.
    const rules = model === 'discrete' ? [beams, evenRule(array)] : [beams];
    const [own, whole = own] = sample(model, array, sources, rules, scale, report);
    return [own, exact, whole.total];
  };
  const result: Psps = models.includes('near') ? { near: 1 } : {};
  compared.forEach((model, step) => {
    const [own, near, total] = compare(model, reporter(step + 1));
    if (isNoise(total, 1)) return;
    const shared = own.columns.map((column, i) => overlap(near.columns[i], exact.total, column, total));
    result[model] = Math.min(1, sum(shared));
  });
  return result;
}

/** The kernel's nodes are tuned for a map's cell. With this many times as many, its errors are under half as large. */
const NUMBER_FINENESS = 1.6;

function fastestPsps(
  array: Plane,
  sources: readonly Source[],
  models: readonly ModelName[],
  [ofKernel, ofSums]: readonly [number, number],
  progress?: (share: number) => void,
): Psps {
  const isOneWholePath = sources.length === 1 && !sources[0].visible && sources[0].gain !== 0;
  const psps = isOneWholePath ? kernelPsps(array, sources[0], models, ofKernel) : {};
  const missing = models.filter((model) => psps[model] === undefined && isDefined(model, array, sources));
  return missing.length > 0 ? { ...psps, ...summedPsps(array, sources, missing, ofSums, progress) } : psps;
}

/** Computes PSPs to 5e-4, for showing as numbers. `fineness` scales the number of nodes along each axis. */
export const planarPsps = (
  array: Plane,
  sources: readonly Source[],
  models: readonly ModelName[],
  fineness = 1,
  progress?: (share: number) => void,
): Psps => fastestPsps(array, sources, models, [NUMBER_FINENESS * fineness, fineness], progress);

/** Computes PSPs to 0.001, for one cell of a map or one point of a sweep. Nothing needs to be kept between calls. */
export const planarCell = (array: Plane, target: Target, models: readonly ModelName[], progress?: Progress): Psps =>
  fastestPsps(array, [unitSource(target)], models, [1, 1], progress);
