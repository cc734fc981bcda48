// Where the gain of a beam first falls to a level, along a line through its focus or across the band.
import { findZero } from '../numerics/numbers';
import { UNWATCHED } from '../numerics/progress';

/** A beam's gain along one variable. */
export interface GainLine {
  /**
   * Returns each element's phase error in turns, with NaN for an unused element, or undefined for a place on the array.
   */
  readonly turnsAt: (value: number) => Float64Array | undefined;
  readonly gainAt: (value: number) => number;
}

/**
 * A step may always change the phases by this many radians. A dip between two such samples is at most an eighth of its
 * square deep: 5e-5.
 */
const LEAST_CHANGE = 0.02;
/**
 * The first step is this share of the whole way. The search ends when a step has shrunk to `SHORTEST_STEP` of the
 * value.
 */
const [FIRST_STEP, SHORTEST_STEP] = [1e-3, 1e-13];

/** The number of steps is not known beforehand, so the progress nears 1 as the search passes this usual number. */
const USUAL_STEPS = 12;

/**
 * Returns the standard deviation of the elements' changes of phase, in radians. A beam's amplitude changes by no more
 * than this.
 */
function phaseChange(before: Float64Array, after: Float64Array): number {
  let [count, total, squares] = [0, 0, 0];
  for (let n = 0; n < before.length; n++) {
    const change = after[n] - before[n];
    if (Number.isNaN(change)) continue;
    count++;
    total += change;
    squares += change * change;
  }
  return 2 * Math.PI * Math.sqrt(Math.max(0, squares / count - (total / count) ** 2));
}

/**
 * Returns the first value from `start` toward `end` at which the gain is `level`. The result is undefined if the gain
 * starts below the level, or stays above it up to the end or the array. Each step is too short for the amplitude to
 * reach the level and come back.
 */
export function firstFall(
  { turnsAt, gainAt }: GainLine,
  start: number,
  end: number,
  level: number,
  progress = UNWATCHED,
): number | undefined {
  let steps = 0;
  let turns = turnsAt(start);
  let gain = gainAt(start);
  let [here, step] = [start, FIRST_STEP * (end - start)];
  while (turns && gain > level && here !== end && Math.abs(step) > SHORTEST_STEP * Math.abs(here)) {
    progress(1 - Math.exp(-steps++ / USUAL_STEPS));
    const next = Math.abs(end - here) <= Math.abs(step) ? end : here + step;
    const ahead = turnsAt(next);
    const allowed = Math.max(LEAST_CHANGE, Math.sqrt(gain) - Math.sqrt(level));
    const change = ahead ? phaseChange(turns, ahead) : 2 * allowed;
    step = (next - here) * Math.min(2, (0.8 * allowed) / change);
    if (!ahead || change > allowed) continue;
    gain = gainAt(next);
    if (gain <= level) return findZero((value) => gainAt(value) - level, here, next);
    [here, turns] = [next, ahead];
  }
  return undefined;
}
