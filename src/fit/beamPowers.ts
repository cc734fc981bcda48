// Locates one source from the powers of the N DFT beams alone, as beam training does.
import { closeSupport } from '../model/apertures/closedForms';
import { beamDirections } from '../model/elements/beams';
import { hasGratingLobes, toRay, unitSource, type Line } from '../model/geometry';
import { complexArray, magnitudes } from '../model/numerics/complex';
import { evenSum } from '../model/numerics/nufft';
import { bisect, clamp, dot, extent, type Interval } from '../model/numerics/numbers';
import { formatPercent } from '../wording/display';
import { deviations, minimize, type LeastSquares, type Solution } from './leastSquares';
import { angleOf, distanceOf, gainOf, NOISE_FLOOR, POOR_RESIDUAL, SIGNIFICANT, type Fit } from './located';
import { invertSupport, supportOf } from './starts';
import { observe, seenFrom, steering, type Bearing } from './waves';

/** Each edge of the support is tried at `EDGE_STEPS` places to either side, which lie `EDGE_STEP` beams apart. */
const [EDGE_STEPS, EDGE_STEP] = [4, 0.4];
/** The search is repeated around the best fit so far, with its step multiplied by each of these factors in turn. */
const WIDTHS = [1, 3, 0.4, 8, 1];
const STARTS_REFINED = 5;
/** A support of fewer beams than this earns a warning that the distance is unsure. */
const LEAST_BEAMS = 4;
/** The bulk of a spectrum lies between the beams at which these shares of its power have added up. */
const BULK_SHARES = [0.03, 0.97];

/** Fits amplitudes, whose noise is about the same in every beam. The parameters are |α|, u and κ. */
class BeamModel implements LeastSquares {
  constructor(
    private readonly array: Line,
    private readonly amplitudes: Float64Array,
    readonly directions: Float64Array,
    readonly hasTaper: boolean,
    private readonly isPlane = false,
  ) {}

  /** Returns the amplitude in each beam, for beams of unit norm and α = 1. */
  pattern(bearing: Bearing): Float64Array {
    const { array, directions } = this;
    const g = steering(observe(array, complexArray(0), this.hasTaper), bearing);
    return magnitudes(evenSum(g, array.x.spacing / array.wavelength)(directions)).map(
      (size) => size / Math.sqrt(directions.length),
    );
  }

  /** Returns the parameters and the cost at one bearing, with the |α| that fits best there. */
  at(bearing: Bearing): Solution {
    const pattern = this.pattern(bearing);
    const [shared, norm] = [dot(pattern, this.amplitudes), dot(pattern, pattern)];
    return {
      parameters: Float64Array.of(shared / norm, bearing.u, bearing.curvature),
      cost: dot(this.amplitudes, this.amplitudes) - shared ** 2 / norm,
    };
  }

  residual = ([gain, u, curvature]: Float64Array): Float64Array =>
    this.pattern({ u, curvature }).map((size, n) => this.amplitudes[n] - gain * size);

  derivatives = ([gain, u, curvature]: Float64Array): Float64Array[] => {
    const { wavelength, x } = this.array;
    const aperture = x.elements * x.spacing;
    const here = this.pattern({ u, curvature });
    const slope = (moved: Bearing, step: number): Float64Array =>
      this.pattern(moved).map((size, n) => (gain * (size - here[n])) / step);
    const [uStep, curvatureStep] = [
      ((u > 0 ? -1e-5 : 1e-5) * wavelength) / aperture,
      (1e-5 * wavelength) / aperture ** 2,
    ];
    return [
      here,
      slope({ u: u + uStep, curvature }, uStep),
      this.isPlane ? here.map(() => 0) : slope({ u, curvature: curvature + curvatureStep }, curvatureStep),
    ];
  };

  confine = ([gain, u, curvature]: Float64Array): Float64Array =>
    Float64Array.of(Math.abs(gain), clamp(u, -1, 1), Math.min(Math.abs(curvature), 1 / this.array.wavelength));
}

type Solved = Solution & { readonly model: BeamModel };

const solve = (model: BeamModel, start: Bearing): Solved => ({
  model,
  ...minimize(model, model.at(start).parameters, 40, 1e-6),
});
const byCost = (a: Solution, b: Solution): number => a.cost - b.cost;
const bearingOf = ({ parameters: [, u, curvature] }: Solution): Bearing => ({ u, curvature });

/** The share of the power in each beam and those before it. */
function cumulative(amplitudes: Float64Array): Float64Array {
  const total = dot(amplitudes, amplitudes);
  let below = 0;
  return amplitudes.map((size) => (below += (size * size) / total));
}

/** Matches how the power is spread over the beams, which the ripple hardly changes. The parameters are a support's edges. */
function fitSpread(model: BeamModel, amplitudes: Float64Array, start: Interval, aperture: number): Solution {
  const wanted = cumulative(amplitudes);
  const spreadOf = ([low, high]: Float64Array): Float64Array =>
    cumulative(model.pattern(invertSupport([low, high], aperture)));
  const step = 1e-3 / amplitudes.length;
  const problem: LeastSquares = {
    residual: (edges) => spreadOf(edges).map((share, n) => wanted[n] - share),
    derivatives: (edges) => {
      const here = spreadOf(edges);
      return [1, -1].map((inward, end) =>
        spreadOf(edges.with(end, edges[end] + inward * step)).map((share, n) => (share - here[n]) / (inward * step)),
      );
    },
    confine: (edges) => edges.map((edge) => clamp(edge, 1e-3 * step - 1, 1 - 1e-3 * step)).sort(),
  };
  return minimize(problem, Float64Array.from(start), 30, 1e-4);
}

/**
 * Returns two first guesses at the support: the edges of the plateau, and the edges that spread the power as the data
 * does.
 */
function supportsFor(model: BeamModel, amplitudes: Float64Array, aperture: number): Interval[] {
  const { directions } = model;
  const shares = cumulative(amplitudes);
  const bulk = BULK_SHARES.map((share) => directions[shares.findIndex((below) => below >= share)]);
  const edges = supportOf(
    directions,
    amplitudes.map((size) => size * size),
  );
  const spreads = [edges, extent(bulk)].map((start) => fitSpread(model, amplitudes, start, aperture)).sort(byCost);
  return [edges, extent(spreads[0].parameters)];
}

/** The ripple gives the cost a local minimum every beam or so, so each edge is tried in a range of places. */
function searchAround(model: BeamModel, support: Interval, aperture: number, beam: number): Solved {
  // Next to end-fire a beam is many degrees wide, so the steps are taken in angle.
  const [lows, highs] = support.map((edge) => {
    const angle = Math.acos(clamp(edge, -1, 1));
    const step = Math.min(beam / Math.sin(angle), Math.max(0.01, Math.min(angle, Math.PI - angle) / 3));
    return Array.from({ length: 2 * EDGE_STEPS + 1 }, (_, i) => Math.cos(angle + (i - EDGE_STEPS) * step * EDGE_STEP));
  });
  const tried = lows.flatMap((low) => highs.map((high) => model.at(invertSupport(extent([low, high]), aperture))));
  return tried
    .sort(byCost)
    .slice(0, STARTS_REFINED)
    .map((start) => solve(model, bearingOf(start)))
    .sort(byCost)[0];
}

function bestFit(
  array: Line,
  amplitudes: Float64Array,
  directions: Float64Array,
  floor: number,
  progress: (share: number) => void,
): Solved {
  const aperture = array.x.elements * array.x.spacing;
  const beam = Math.min(2 / amplitudes.length, array.wavelength / aperture);
  const models = [false, true].map((hasTaper) => new BeamModel(array, amplitudes, directions, hasTaper));
  const found: Solved[] = [];
  for (const [turn, model] of models.entries()) {
    for (const support of supportsFor(model, amplitudes, aperture)) {
      progress(turn / 3);
      const fit = searchAround(model, support, aperture, beam);
      if (fit.cost <= floor) return fit;
      found.push(fit);
    }
  }
  let [best] = found.sort(byCost);
  for (let round = 0; round < WIDTHS.length && best.cost > floor; round++) {
    const support = extent([-0.5, 0.5].map((end) => seenFrom(end * aperture, bearingOf(best)).u));
    [best] = [best, ...models.map((model) => searchAround(model, support, aperture, WIDTHS[round] * beam))].sort(
      byCost,
    );
  }
  return best;
}

/**
 * Sorts the beams and their powers by u. A beam that the shift has moved out of −1..1 is wrapped by whole periods of
 * λ/Δ, to where it is nearest broadside.
 */
function shiftedBeams(array: Line, powers: Float64Array, firstBeam: number): [Float64Array, Float64Array] {
  const period = array.wavelength / array.x.spacing;
  const beams = Array.from(powers, (power, n) => {
    const u = firstBeam + (2 * n) / powers.length;
    return { power, u: Math.abs(u) > 1 ? u - period * Math.round(u / period) : u };
  }).sort((a, b) => a.u - b.u);
  return [Float64Array.from(beams, ({ u }) => u), Float64Array.from(beams, ({ power }) => power)];
}

/** The beams lie 2/N apart in u, from `firstBeam` on, or else evenly about broadside. */
export function locateFromBeamPowers(
  array: Line,
  powers: Float64Array,
  progress: (share: number) => void = () => undefined,
  firstBeam?: number,
): Fit {
  const [directions, ordered] =
    firstBeam === undefined ? [beamDirections(powers.length), powers] : shiftedBeams(array, powers, firstBeam);
  const amplitudes = ordered.map(Math.sqrt);
  const total = dot(amplitudes, amplitudes);
  const floor = 100 * total * NOISE_FLOOR ** 2;
  const best = bestFit(array, amplitudes, directions, floor, progress);

  // The powers change only with κ², so the slope says nothing near a plane wave: the costs themselves are compared.
  const flat = solve(new BeamModel(array, amplitudes, directions, false, true), { ...bearingOf(best), curvature: 0 });
  const variance = Math.max(best.cost, floor) / Math.max(1, powers.length - 3);
  const margin = (SIGNIFICANT + 1) ** 2 * variance;
  const isPlane = flat.cost - best.cost < margin;
  const { model, parameters, cost } = isPlane ? flat : best;
  const [gain, u, curvature] = parameters;
  const deviationOf = deviations(model.derivatives(parameters));
  const [ofGain, ofU, ofCurvature] = [0, 1, 2].map(
    (place) => Math.sqrt(variance) * deviationOf(parameters.map((_, i) => Number(i === place))),
  );
  const fitsAt = (logDistance: number): boolean =>
    model.at({ u, curvature: Math.exp(-logDistance) }).cost - cost < margin;
  const place = isPlane
    ? { beyond: Math.exp(bisect(fitsAt, Math.log(1e12), Math.log(array.x.aperture))) }
    : distanceOf(curvature, ofCurvature);

  const [low, high] = closeSupport(
    toRay(array, unitSource({ distance: 1 / (curvature || 1e-12), angle: Math.acos(u), elevation: 0 })),
  );
  const residual = cost / total;
  const isPoor = residual > POOR_RESIDUAL / 2;
  const hasNarrowSupport = !isPlane && ((high - low) * powers.length) / 2 < LEAST_BEAMS;
  const warnings = [
    ...(isPoor
      ? [
          `The fit is poor: it leaves ${formatPercent(residual)} of the power. Beam powers can place one source only, and must be linear.`,
        ]
      : []),
    ...(hasNarrowSupport
      ? [`The support spans fewer than ${LEAST_BEAMS} beams, so the distance rests on their leakage alone.`]
      : []),
    ...(curvature * array.x.aperture > 1
      ? ['The source seems closer than the array is long. There, powers alone can place it far off.']
      : []),
    ...(hasGratingLobes(array, array.x)
      ? ['At this spacing, the source may be at a grating lobe of the direction given.']
      : []),
  ];
  const path = {
    ...place,
    angle: angleOf({ u, curvature }, ofU),
    gain: gainOf(gain, ofGain),
  };
  return { paths: [path], residual, hasTaper: model.hasTaper, isPoor, isConjugate: false, warnings };
}
