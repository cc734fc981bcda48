import { distanceKeeping } from '../model/apertures/planeWaveLoss';
import { BOUNDARIES, formulaHolds, type BoundaryName } from '../model/boundaries';
import { type AntennaArray, type Direction } from '../model/geometry';
import { isOnArray } from '../model/shapes';
import { formatLength } from './display';

/** Returns a remark for a boundary whose published formula does not hold in this direction, and otherwise undefined. */
export function roughBoundaryRemark(name: BoundaryName, array: AntennaArray, direction: Direction): string | undefined {
  const { keeps, at, planeFormula } = BOUNDARIES[name];
  if (keeps === undefined || array.shape !== 'line' || formulaHolds(name, array, direction)) return undefined;
  const distance = distanceKeeping(keeps, array, direction);
  const where = isOnArray(array, { ...direction, distance })
    ? 'or more all the way to the array'
    : `at ${formatLength(distance, 3)}`;
  return `\`${name}\` is the published formula, which does not hold this close to the array. It gives ${formatLength(at(array, direction), 3)}, but ${planeFormula} ${where}.`;
}
