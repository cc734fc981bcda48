// What the heading of a table's column says about it.
import type { Cell } from './cells';

const ROLES = {
  re: /^(re|real|realteil|i)$/,
  im: /^(im|imag|imaginary|imaginär|imaginärteil|imaginaerteil|q)$/,
  phase: /^(phase|phs|ph|angle|ang|cang|arg|argument|winkel)$/,
  magnitude: /^(mag|magnitude|logmag|abs|amp|ampl|amplitude|modulus|betrag|gain|level|db(m|20|[muµμ]?v)?)$/,
  position:
    /^(i?[xyz]|row|col|column|[xyz]?pos[xyz]?|positions?|distance|dist|offset|location|displacement|coord(inate)?|travel|weg|abstand)$/,
  order: /^(element|elem|index|idx|n|no|nr|antenna|ant|port|beam)$/,
};
export type Role = keyof typeof ROLES;
const UNIT_WORDS = /^(db[\wµμ]*|deg|degs|degrees?|grad|°|rad|rads|radians?|lin|linear|v|part|in)$/;
const ANGLE_UNITS = /^(degs?|degrees?|grad|°|rads?|radians?)$/;
const DIRECTIONS = /^(theta|phi|θ|φ|az|azimuth|el|elevation|zenith|pol|roll|rotation|c|temp\w*)$/;

export interface Column {
  readonly heading: string;
  readonly words: readonly string[];
  readonly role?: Role;
  /** The heading without the words for its role and unit. The two parts of one complex vector have the same stem. */
  readonly stem: string;
  readonly cells: readonly Cell[];
}

function roleOf(words: readonly string[]): Role | undefined {
  const roles = Object.keys(ROLES) as Role[];
  // A lone I or Q names a part only if no longer word does.
  const named = [1, 0]
    .map((shortest) => roles.find((one) => words.some((word) => word.length > shortest && ROLES[one].test(word))))
    .find(Boolean);
  // An analyser heads its phases with the unit alone: S21(DEG).
  const isPhase = words.some((word) => ANGLE_UNITS.test(word)) && !words.some((word) => DIRECTIONS.test(word));
  return named ?? (isPhase ? 'phase' : /^([cmuµ]m|inch)$/.test(words.at(-1) ?? '') ? 'position' : undefined);
}

export function columnOf(heading: string, cells: readonly Cell[]): Column {
  // 0xB0 is the degree sign of the Western code pages.
  const words =
    heading
      .replace(/[\udcb0º˚]/g, '°')
      .replace(/dB(?![a-z]{3})/g, ' db')
      .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
      .match(/\p{L}[\p{L}\d]*|°|\d+/gu) ?? [];
  const lower = words.map((word) => word.toLowerCase());
  const role = roleOf(lower);
  const stem = words.filter((_, i) => !UNIT_WORDS.test(lower[i]) && !(role && ROLES[role].test(lower[i]))).join('_');
  return { heading, words: lower, role: cells.some((cell) => cell.isComplex) ? undefined : role, stem, cells };
}

export const realsOf = (column: Column): number[] => column.cells.map((cell) => cell.re);
