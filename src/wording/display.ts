// This file formats SI numbers for people, so that messages, hovers and figures all round the same way.
import { degrees } from '../model/numerics/numbers';

const UNDEFINED = 'undefined';

export function formatNumber(value: number, digits = 5): string {
  if (Number.isNaN(value)) return UNDEFINED;
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential().replace('+', '') : String(rounded);
}

export function withUnit(value: number, unit: string, digits?: number): string {
  return Number.isNaN(value) ? UNDEFINED : `${formatNumber(value, digits)}${unit === '°' ? '' : ' '}${unit}`.trimEnd();
}

export function formatLength(metres: number, digits?: number): string {
  const size = Math.abs(metres);
  if (size >= 1e5) return withUnit(metres / 1e3, 'km', digits);
  if (size >= 0.1 || size === 0) return withUnit(metres, 'm', digits);
  return size >= 1e-4 ? withUnit(metres * 1e3, 'mm', digits) : withUnit(metres * 1e6, 'µm', digits);
}

export function frequencyUnit(hertz: number): { name: string; size: number } {
  const names = ['Hz', 'kHz', 'MHz', 'GHz', 'THz'];
  const step = Math.max(0, Math.min(names.length - 1, Math.floor(Math.log10(Math.abs(hertz) || 1) / 3)));
  return { name: names[step], size: 1000 ** step };
}

export function formatFrequency(hertz: number, digits?: number): string {
  const unit = frequencyUnit(hertz);
  return withUnit(hertz / unit.size, unit.name, digits);
}

/** A speed keeps at least nine digits, so that the speed of light is shown exactly. */
export const formatSpeed = (speed: number, digits = 9): string =>
  `${Number(speed.toPrecision(Math.max(9, digits)))} m/s`;

export const formatAngle = (angle: number, digits?: number): string => withUnit(degrees(angle), '°', digits);

/** A share that is not quite all, or not quite nothing, never prints as if it were. */
export function formatPercent(share: number | undefined): string {
  if (share === undefined || Number.isNaN(share)) return UNDEFINED;
  const fromEnd = Math.min(Math.abs(share), Math.abs(1 - share));
  if (fromEnd < 1e-12 || fromEnd > 0.0005) return `${(100 * share).toFixed(1)} %`;
  if (fromEnd > 0.00005) return `${(100 * share).toFixed(2)} %`;
  return share > 0.5 ? '> 99.99 %' : '< 0.01 %';
}

export function formatDecibels(power: number, places = 1): string {
  return power < 1e-20 ? 'below −200 dB' : `${Number((10 * Math.log10(power)).toFixed(places))} dB`.replace('-', '−');
}

export const formatCount = (count: number): string =>
  count < 1e4 || count >= 1e15 ? formatNumber(count) : String(count).replace(/\B(?=(\d{3})+$)/g, ' ');

export function joinWords(words: readonly string[], last: 'and' | 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${last} ${words.at(-1)}`;
}
