// How the parts of a long computation report one rising share.

/** Takes the share that is done, from 0 to 1. It throws if the job has been cancelled. */
export type Progress = (share: number) => void;

export const UNWATCHED: Progress = () => undefined;

/** One reporter for each stage, in their order. Each has a stretch of the whole in proportion to its cost. */
export function stages(progress: Progress, costs: readonly number[]): Progress[] {
  const ends = [0];
  for (const cost of costs) ends.push(ends[ends.length - 1] + cost);
  const total = ends[costs.length] || 1;
  return costs.map((cost, i) => (share) => progress((ends[i] + share * cost) / total));
}
