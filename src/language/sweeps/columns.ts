// The units and names of a sweep's columns: m, deg, Hz and dB, with ratios as fractions.
import { degrees, radians } from '../../model/numerics/numbers';
import type { DisplayUnit } from '../../scenario';
import { frequencyUnit } from '../../wording/display';
import { findUnit, FREQUENCY, isSame, LENGTH, SPEED, type Dimension } from '../units';

const BASE_UNITS = ['m', 'Hz', 'deg', 'dB'];

/** A whole number of degrees becomes the same radians as it does when it is typed. */
export const fromColumnUnits = (value: number, [, , angle]: Dimension): number =>
  angle === 0 ? value : angle === 1 ? radians(value) : value * radians(1) ** angle;

export const toColumnUnits = (value: number, [, , angle]: Dimension): number =>
  angle === 0 ? value : angle === 1 ? degrees(value) : value * degrees(1) ** angle;

const powersOf = (dimension: Dimension): (readonly [unit: string, power: number])[] =>
  BASE_UNITS.map((unit, i) => [unit, Number(dimension[i].toFixed(6))] as const).filter(([, power]) => power !== 0);

/** Writes a unit so that the language can read it after a number, such as `m^2` or `m * 1 Hz^-1`. */
export const writtenUnit = (dimension: Dimension): string =>
  isSame(dimension, SPEED)
    ? 'm/s'
    : powersOf(dimension)
        .map(([unit, power]) => (power === 1 ? unit : `${unit}^${power}`))
        .join(' * 1 ');

export const axisUnit = (dimension: Dimension): string | undefined =>
  writtenUnit(dimension)
    .replaceAll(' * 1 ', '·')
    .replace('Hz^-1', 's')
    .replace('deg', '°')
    .replace(/\^2(?![\d.])/g, '²') || undefined;

/** A name that already ends in its unit, such as `gain_db`, does not get it twice. */
export function columnName(name: string, dimension: Dimension): string {
  const parts = powersOf(dimension)
    .sort((a, b) => b[1] - a[1])
    .map(([unit, power]) => {
      const size = Math.abs(power) === 1 ? '' : String(Math.abs(power)).replace('.', 'p');
      return `_${power < 0 ? 'per_' : ''}${unit.toLowerCase()}${size}`;
    });
  const suffix = isSame(dimension, SPEED) ? '_m_per_s' : parts.join('').replace(/^_per_hz$/, '_s');
  const stem = name.replace('.', '_');
  return stem.toLowerCase().endsWith(suffix) ? stem : stem + suffix;
}

/** Returns the unit of a length or a frequency that one of the author's labels ends in, as in "Spacing (mm)". */
export function unitInLabels(dimension: Dimension, labels: readonly string[] = []): DisplayUnit | undefined {
  if (!isSame(dimension, LENGTH) && !isSame(dimension, FREQUENCY)) return undefined;
  for (const label of labels) {
    const written = /[([]\s*(\S+?)\s*[)\]]\s*$/.exec(label.replace(/\\(mathrm|text)|[${}]/g, ''))?.[1];
    const unit = written && findUnit(written.normalize('NFKC'));
    // A wavelength is no fixed length, since a sweep may vary it.
    if (unit && unit.times !== 'wavelength' && isSame(unit.dimension, dimension))
      return { name: unit.name, size: unit.times / unit.over };
  }
  return undefined;
}

/** Chooses the unit for values up to `largest`. */
export function displayUnit(dimension: Dimension, largest: number): DisplayUnit {
  if (isSame(dimension, FREQUENCY)) return frequencyUnit(largest);
  const isShort = isSame(dimension, LENGTH) && largest > 0 && largest < 0.05;
  return isShort ? { name: 'mm', size: 1e-3 } : { name: axisUnit(dimension), size: 1 };
}
