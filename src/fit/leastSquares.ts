// Levenberg–Marquardt, for a handful of parameters.
import { dot } from '../model/numerics/numbers';

export interface LeastSquares {
  /** Returns the data minus the model. */
  readonly residual: (parameters: Float64Array) => Float64Array;
  /**
   * Returns the model's derivative by each parameter. A derivative of all zeros holds its parameter fixed. The next
   * call may overwrite the arrays.
   */
  readonly derivatives: (parameters: Float64Array) => readonly Float64Array[];
  /** Brings parameters back into their range. */
  readonly confine: (parameters: Float64Array) => Float64Array;
}

export interface Solution {
  readonly parameters: Float64Array;
  /** The sum of the squared residuals. */
  readonly cost: number;
}

/** JᵀJ scaled to a unit diagonal, since a cosine and a curvature differ by many orders. */
class NormalEquations {
  private readonly scales: number[];
  private readonly lower: number[][];

  constructor(derivatives: readonly Float64Array[]) {
    this.scales = derivatives.map((column) => Math.sqrt(dot(column, column)) || 1e-150);
    this.lower = derivatives.map((column, i) =>
      derivatives.slice(0, i).map((other, j) => dot(column, other) / this.scales[i] / this.scales[j]),
    );
  }

  /** Solves the equations by Cholesky's method, with `damping` added to the diagonal. */
  solve(right: Float64Array, damping: number): Float64Array {
    const count = right.length;
    const factor = this.lower.map((row) => [...row, 1 + damping]);
    const x = right.map((value, i) => value / this.scales[i]);
    for (let i = 0; i < count; i++) {
      const row = factor[i];
      for (let j = 0; j <= i; j++) {
        for (let k = 0; k < j; k++) row[j] -= row[k] * factor[j][k];
        row[j] = j < i ? row[j] / factor[j][j] : Math.sqrt(Math.max(1e-15, row[j]));
      }
      for (let j = 0; j < i; j++) x[i] -= row[j] * x[j];
      x[i] /= row[i];
    }
    for (let i = count - 1; i >= 0; i--) {
      for (let j = i + 1; j < count; j++) x[i] -= factor[j][i] * x[j];
      x[i] /= factor[i][i];
    }
    return x.map((value, i) => value / this.scales[i]);
  }
}

/**
 * Returns the derivatives, with zeros for a parameter that is pushed against an end of its range. Such a parameter
 * cannot move, and would spoil the steps of the others.
 */
function withinRange(problem: LeastSquares, parameters: Float64Array, residual: Float64Array): Float64Array[] {
  const derivatives = problem.derivatives(parameters);
  const wanted = parameters.map(
    (value, i) => value + dot(derivatives[i], residual) / (dot(derivatives[i], derivatives[i]) || 1),
  );
  const allowed = problem.confine(wanted);
  return derivatives.map((column, i) =>
    allowed[i] === parameters[i] && wanted[i] !== parameters[i] ? new Float64Array(column.length) : column,
  );
}

// The damping is relative to a unit diagonal. These values are chosen, not derived.
const [FIRST_DAMPING, LEAST_DAMPING, MOST_DAMPING] = [1e-4, 1e-9, 1e5];
/** A step that lowers the cost divides the damping by this, and one that fails multiplies it. */
const DAMPING_FACTOR = 30;

export function minimize(problem: LeastSquares, start: Float64Array, mostSteps: number, tolerance: number): Solution {
  let parameters = problem.confine(start);
  let residual = problem.residual(parameters);
  let cost = dot(residual, residual);
  let damping = FIRST_DAMPING;
  for (let step = 0; step < mostSteps && cost > 0; step++) {
    const derivatives = withinRange(problem, parameters, residual);
    const equations = new NormalEquations(derivatives);
    const slope = parameters.map((_, i) => dot(derivatives[i], residual));
    const before = cost;
    while (cost === before && damping < MOST_DAMPING) {
      const move = equations.solve(slope, damping);
      const tried = problem.confine(parameters.map((value, i) => value + move[i]));
      const left = problem.residual(tried);
      const isBetter = dot(left, left) < cost;
      if (isBetter) [parameters, residual, cost] = [tried, left, dot(left, left)];
      damping = isBetter ? damping / DAMPING_FACTOR : Math.max(LEAST_DAMPING, damping * DAMPING_FACTOR);
    }
    if (before - cost <= tolerance * before) break;
  }
  return { parameters, cost };
}

/** The standard deviation of a linear function of the parameters, for residuals of unit variance. */
export function deviations(derivatives: readonly Float64Array[]): (gradient: Float64Array) => number {
  const equations = new NormalEquations(derivatives);
  return (gradient) => Math.sqrt(Math.max(0, dot(gradient, equations.solve(gradient, 0))));
}

/**
 * The errors of some of the parameters, for residuals of unit variance, as moves of one standard deviation that are
 * independent of each other. They are the columns of the Cholesky factor of the covariance.
 */
export function independentErrors(derivatives: readonly Float64Array[]): (places: readonly number[]) => number[][] {
  const equations = new NormalEquations(derivatives);
  return (places) => {
    const moves: number[][] = [];
    places.forEach((place, j) => {
      const covariances = equations.solve(new Float64Array(derivatives.length).fill(1, place, place + 1), 0);
      const left = places.map((other, i) => moves.reduce((rest, move) => rest - move[i] * move[j], covariances[other]));
      const size = Math.sqrt(Math.max(left[j], 1e-12 * covariances[place]));
      moves.push(left.map((value, i) => (i < j ? 0 : value / size)));
    });
    return moves;
  };
}
