// The spectra that approximate nothing: the continuous integral, and the sum over the elements.
import { toRay, type Aperture, type Line, type Source } from '../geometry';
import { unevenSum } from '../numerics/nufft';
import { compositeGauss, piecesBetween, type Quadrature } from '../numerics/quadrature';
import { transformOnDemand, type WatchedSpectrum } from '../numerics/watchedSpectrum';
import { WAVE_COST } from '../numerics/waveBlock';
import { clearance } from '../shapes';
import { fieldAt } from './field';

const GAUSS_ORDER = 32;

/**
 * The integrand turns twice a wavelength at most, which 32 nodes follow over five wavelengths to 1e-13. A source close
 * by puts a pole near the panels, so they are then halved.
 */
function panelLengthOf(array: Aperture, sources: readonly Source[]): number {
  const isClose = sources.some((source) => clearance(array, source) < 4 * array.wavelength);
  return (isClose ? 2.5 : 5) * array.wavelength;
}

/** Nodes for integrating a field times exp(−jkux) between the cuts. */
export function apertureNodes(array: Aperture, sources: readonly Source[], cuts: readonly number[]): Quadrature {
  const panelLength = panelLengthOf(array, sources);
  const pieces = piecesBetween(cuts, (from, to) => (to - from) / panelLength);
  return compositeGauss(pieces, GAUSS_ORDER);
}

/** Equation (7). */
export function nearSpectrum(array: Line, sources: readonly Source[]): WatchedSpectrum {
  const rays = sources.map((source) => toRay(array, source));
  const ends = rays.flatMap((ray) => [ray.from, ray.to]);
  const panels = array.x.aperture / panelLengthOf(array, sources) + new Set(ends).size / 2;
  return transformOnDemand(GAUSS_ORDER * panels, rays.length * WAVE_COST, (progress) => {
    const { nodes, weights } = apertureNodes(array, sources, ends);
    const field = fieldAt(nodes, rays, array.wavelength, progress);
    for (let n = 0; n < nodes.length; n++) {
      field.re[n] *= weights[n];
      field.im[n] *= weights[n];
      nodes[n] /= array.wavelength;
    }
    return unevenSum(nodes, field);
  });
}
