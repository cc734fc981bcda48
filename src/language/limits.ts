export const LIMITS = {
  scenarioBytes: 2 ** 20,
  bracketDepth: 200,
  paths: 1000,
  lineElements: 65_536,
  planeElements: 1024,
  listedElements: 4096,
  words: 2 ** 18,
  /** This limits a codebook's words times the elements of its array. */
  wordWeights: 2 ** 28,
  users: 256,
  /** This limits a downlink's users times the elements of its array. */
  userChannels: 2 ** 24,
  apertureInWavelengths: 100_000,
  points: 2 ** 22,
  /** This limits a sweep's points times its `show`s. */
  sweepValues: 2 ** 24,
} as const;

export const SCENARIO_TOO_LARGE = 'A scenario may be 1 MB at most, and this file is larger.';
