// Where the gain of a beam first falls to a level, along a line through its focus or across the band.
import { findZero } from '../numerics/numbers';
import { UNWATCHED } from '../numerics/progress';

/** A beam's gain along one variable. */
export interface GainLine {
  /** Each element's phase error in turns, with NaN for one that is not in use. Undefined on the array. */
  readonly turnsAt: (value: number) => Float64Array | undefined;
  readonly gainAt: (value: number) => number;
}

/** In radians. A dip between two samples that are this far apart is at most an eighth of its square deep: 5e-5. */
const LEAST_CHANGE = 0.02;
/** A walk starts with this share of its way, and is at its end when a step has shrunk to `SHORTEST_STEP` of its place. */
const [FIRST_STEP, SHORTEST_STEP] = [1e-3, 1e-13];

/** A walk does not know its length. It reports a share that nears 1 as it passes the steps that most walks take. */
const USUAL_STEPS = 12;

/** The standard deviation over the elements, in radians. A beam's amplitude changes by no more than this. */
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
 * The first value from `start` toward `end` at which the gain is `level`. Undefined if the gain starts below it, or stays
 * above it up to the end or the array. Each step is too short for the amplitude to reach the level and come back.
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
