// AssemblyScript. What apertures/planeKernel.ts calls for the PSPs of one cell of a plane.
export { clear, reserve } from './arena';
export { overlapOnDisc, reservePowers, takeSpectrum, totalOnDisc } from './discSums';
export { sincFactors, transformTerms } from './factors';
export { bytesOf, placeSource, separate } from './lowRank';
export { overlapOnStrips } from './supportSums';
