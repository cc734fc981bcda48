// Tells a table of paths from a channel, by names alone.
import { sizeOf, type Stored } from '../reading/stored';
import { readHeading, rolesOf } from './headings';
import { familiesOf, type Variables } from './variables';

export const KINDS = {
  columns: 'a table of paths',
  sionna: 'a table of paths from Sionna RT',
  deepMimo: 'a table of paths from DeepMIMO',
  inSite: 'a table of paths from Wireless InSite',
  nist: 'a table of paths from NIST Q-D',
} as const;

export type PathTableKind = (typeof KINDS)[keyof typeof KINDS];

/** A heading is looked for this far into a text. */
const HEAD_CHARACTERS = 8000;
/** Units and a rule may stand between a heading and its numbers. */
const ROWS_TRIED = 3;

/**
 * Tells whether these names are those of a table of paths. `distance` with `phi` or `angle` is not enough, since they
 * could as well be an element's place and its phase.
 */
function namesPaths(names: readonly string[]): boolean {
  const roles = rolesOf(names);
  return roles.has('azimuth')
    ? roles.has('delay') || roles.has('distance')
    : roles.has('delay') && roles.has('bearing') && roles.has('phase');
}

function cellsOf(line: string, delimiter: string | undefined): string[] {
  // Between spaces, a unit in brackets belongs to the name before it.
  const cells = delimiter ? line.split(delimiter) : line.replace(/^[\s#%!/]+/, '').split(/\s+(?![\s([])/);
  return cells.filter((cell) => cell.trim() !== '');
}

/** A heading has a name for every column below it, unlike a remark that mentions a distance and an azimuth. */
function isHeading(line: string, place: number, lines: readonly string[]): boolean {
  const delimiter = [';', '\t', '|', ','].find((candidate) => line.includes(candidate));
  const names = cellsOf(line, delimiter);
  if (!namesPaths(names)) return false;
  return lines.slice(place + 1, place + 1 + ROWS_TRIED).some((row) => {
    const cells = cellsOf(row, delimiter);
    return (
      Math.abs(cells.length - names.length) <= (delimiter ? 1 : 0) &&
      cells.filter((cell) => /^[\s"(]*[-+−]?[.,]?\d/.test(cell)).length >= 2
    );
  });
}

/** The kind of path table that a text is, in words that follow "The file is". */
export function describePathTable(text: string): PathTableKind | undefined {
  if (/^\s*[[{]/.test(text) && /"AOAAZ"\s*:/i.test(text) && /"Delay"\s*:/i.test(text)) return KINDS.nist;
  if (/^[ \t]{0,80}Tx-[A-Za-z-]{0,400}Rx[ \t]*$/m.test(text)) return KINDS.inSite;
  const lines = text.slice(0, HEAD_CHARACTERS).split(/[\r\n]+/);
  return lines.some(isHeading) ? KINDS.columns : undefined;
}

export function kindOfFamily(variables: Variables): PathTableKind | undefined {
  const has = (...names: string[]): boolean => names.every((name) => variables.has(name));
  if (has('tau', 'theta_r', 'phi_r')) return KINDS.sionna;
  if (has('power', 'phase', 'aoa_az', 'aoa_el') && (has('delay') || has('toa'))) return KINDS.deepMimo;
  return namesPaths([...variables.keys()]) ? KINDS.columns : undefined;
}

/**
 * Tells whether a file holds a channel beside its sources' distances and azimuths: the channel is longer than those.
 */
function holdsChannel(variables: Variables, found: readonly Stored[]): boolean {
  const columns = [...variables].filter(([name]) => ['azimuth', 'bearing'].includes(readHeading(name)?.role ?? ''));
  const paths = sizeOf(columns[0][1].shape);
  return found.some((stored) => 'shape' in stored && sizeOf(stored.shape) > paths);
}

/**
 * Gives the kind of path table that a file's variables are, if any. `a` and `tau` without angles count as a channel.
 */
export const describeStoredPathTable = (found: readonly Stored[]): PathTableKind | undefined =>
  familiesOf(found)
    .map((variables) => {
      const kind = kindOfFamily(variables);
      return kind === KINDS.columns && holdsChannel(variables, found) ? undefined : kind;
    })
    .find(Boolean);
