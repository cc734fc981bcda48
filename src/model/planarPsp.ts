// The PSP of a planar array, over the unit disc. Each u has its own nodes in v, cut at the outline of every support.
import { sineOf } from './closedForms';
import { powers } from './complex';
import { footprint, positionOf, strongestFirst, toRay, unitVector, type Side, type Source } from './geometry';
import { isDefined, type ModelName } from './models';
import { ROUGH, type Spectrum } from './nufft';
import { clamp, extent, type Interval } from './numbers';
import { isTooLargeForNear, planarColumns, supportLandmarks, type Plane } from './planar';
import { incoherentPower, isNoise, overlap, type Psps } from './psp';
import { compositeGauss, piecesBetween, type Quadrature } from './quadrature';

const LEAST_CELLS_PER_UNIT = 8;
const PANELS_PER_PIECE = 2;
const MOST_PATHS_REFINED = 8;
/** The far tails hold 0.2 % of the power, and are only sampled. */
const MOST_TAIL_PANELS = 48;
const TAIL_PANELS_PER_CELL = 0.7;

interface Zone {
  readonly range: Interval;
  readonly panelsPerCell: number;
}

/** Makes rules along one axis, which are dense where the power is. */
function ruleMaker(
  array: Plane,
  side: Side,
  sources: readonly Source[],
  axis: 0 | 1,
  hasLobes: boolean,
  fineness: number,
): (reach: number, cuts: readonly number[]) => Quadrature {
  const cells = Math.max(LEAST_CELLS_PER_UNIT, footprint(side) / array.wavelength);
  const around = ([from, to]: Interval, margin: number, panelsPerCell: number): Zone => ({
    range: [from - margin / cells, to + margin / cells],
    panelsPerCell,
  });
  const support = extent(sources.flatMap((source) => supportLandmarks(array, source).map((point) => point[axis])));
  const centres = sources.slice(0, MOST_PATHS_REFINED).map((source) => unitVector(source)[2 * axis]);
  const zones = [
    ...centres.map((centre) => around([centre, centre], 5, 4)),
    around(hasLobes ? [-1, 1] : support, 8, 1.6),
    around(support, 48, TAIL_PANELS_PER_CELL),
  ];
  const panelsFor = (from: number, to: number): number => {
    const zone = zones.find(({ range }) => from >= range[0] && to <= range[1]);
    const width = (to - from) * cells;
    return (
      fineness *
      ((zone ? width * zone.panelsPerCell : Math.min(MOST_TAIL_PANELS, width * TAIL_PANELS_PER_CELL)) +
        PANELS_PER_PIECE)
    );
  };
  const ownCuts = [-1, 1, ...zones.flatMap(({ range }) => range)];
  return (reach, cuts) =>
    compositeGauss(
      piecesBetween(
        [...ownCuts, ...cuts].map((cut) => clamp(cut, -reach, reach)),
        panelsFor,
      ),
      3,
    );
}

/** Every v at which the line of this u may cross the outline of a support. */
function outlineCrossings(array: Plane, source: Source): (u: number) => number[] {
  const { from, to } = toRay(array, source);
  const [x0, y0, z0] = positionOf(source);
  const [lowest, highest] = extent(supportLandmarks(array, source).map(([u]) => u));
  return (u) => {
    if (u < lowest || u > highest || y0 === 0) return [];
    // Along an edge of constant z, v/w is constant. Along one of constant x, u/w is.
    const ofZEdges = [-0.5, 0.5]
      .map((end) => z0 - end * array.z.aperture)
      .map((offset) => (sineOf(u) * offset) / Math.hypot(offset, y0));
    const ofXEdges = [from, to].map((x) => Math.sqrt(1 - u * u - ((u * y0) / (x0 - x)) ** 2)).filter((v) => v > 0);
    return [...ofZEdges, ...ofXEdges.flatMap((v) => [-v, v])];
  };
}

export function planarPsps(
  array: Plane,
  sources: readonly Source[],
  models: readonly ModelName[],
  fineness = 1,
  progress?: (share: number) => void,
): Psps {
  if (isTooLargeForNear(array)) return {};
  const judged = models.filter((model) => model !== 'near' && isDefined(model, array, sources));
  const [alongU, alongV] = [array.x, array.z].map((side, axis) =>
    ruleMaker(array, side, strongestFirst(sources), axis as 0 | 1, judged.includes('discrete'), fineness),
  );
  const outer = alongU(
    1,
    sources.flatMap((source) => supportLandmarks(array, source).map(([u]) => u)),
  );
  const crossings = sources.map((source) => outlineCrossings(array, source));
  const innerRule = (u: number): Quadrature =>
    alongV(
      sineOf(u),
      crossings.flatMap((at) => at(u)),
    );
  const weightedPower = (model: ModelName, step: number): { columns: Float32Array[]; total: number } => {
    const effort = { kernel: ROUGH, progress: (share: number) => progress?.((step + share) / (1 + judged.length)) };
    const columns: Float32Array[] = [];
    let total = 0;
    const add = (spectrum: Spectrum): void => {
      const i = columns.length;
      const { nodes, weights } = innerRule(outer.nodes[i]);
      const power = powers(spectrum(nodes));
      for (let j = 0; j < power.length; j++) total += power[j] *= (weights[j] * outer.weights[i]) / scale;
      // Single precision halves the memory of the largest arrays. Hence the scale.
      columns.push(Float32Array.from(power));
    };
    for (const spectrum of planarColumns(model, array, sources, outer.nodes, effort)) add(spectrum);
    return { columns, total };
  };
  const scale = incoherentPower(array, sources);
  const exact = weightedPower('near', 0);
  if (isNoise(exact.total, 1)) return {};
  const result: Psps = models.includes('near') ? { near: 1 } : {};
  judged.forEach((model, step) => {
    const { columns, total } = weightedPower(model, step + 1);
    // A support that is too thin to hold a node overlaps nothing.
    if (isNoise(total, 1)) Object.assign(result, model === 'close' && { close: 0 });
    else
      result[model] = Math.min(
        1,
        columns.reduce((shared, column, i) => shared + overlap(exact.columns[i], exact.total, column, total), 0),
      );
  });
  return result;
}
