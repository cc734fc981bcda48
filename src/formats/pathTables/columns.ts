// Makes rays of named columns, whatever file they came from.
import { Problem } from '../../problem';
import { readHeading, type Heading, type Role } from './headings';
import { DEGREES_PER_RADIAN, levelAndPhaseOf, NO_PHASES, UnsureAngle, type Rays, type Vertical } from './rays';

export interface Column {
  readonly name: string;
  readonly re: readonly number[];
  readonly im?: readonly number[];
}

type Named = Column & Heading;
type Scales = Readonly<Partial<Record<string, number>>>;

const SECONDS: Scales = { s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9, ps: 1e-12 };
const METRES: Scales = { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3 };
const DEGREES: Scales = { deg: 1, rad: DEGREES_PER_RADIAN };
/**
 * Delays without a unit are taken as seconds if all are below this. It is a path of 300 km in seconds, but of only 0.3
 * mm in nanoseconds, so the two cannot be confused.
 */
const LONGEST_SECONDS = 1e-3;
/** 2π, with room for rounding. */
const FULL_TURN = 6.3;
const NAMES_SHOWN = 12;

export const listNames = (names: readonly string[]): string =>
  names
    .slice(0, NAMES_SHOWN)
    .map((name) => `"${name.trim().slice(0, 40)}"`)
    .join(', ') + (names.length > NAMES_SHOWN ? ', …' : '');

const needsUnit = ({ name }: Column, units: readonly string[]): Problem =>
  new Problem(
    `The unit of "${name}" is not clear. End its name in one of ${units.map((unit) => `_${unit}`).join(', ')}.`,
  );

/** Hands out the columns by their roles, and keeps track of what was assumed and what was left. */
class Columns {
  readonly notes: string[] = [];
  private readonly named: readonly Named[];
  private readonly used = new Set<string>();

  constructor(private readonly all: readonly Column[]) {
    this.named = all.flatMap((column) => {
      const heading = readHeading(column.name);
      return heading ? [{ ...column, ...heading }] : [];
    });
  }

  /** Returns the column for the first of these roles that the table has, and marks it as used. */
  take(...roles: Role[]): Named | undefined {
    const role = roles.find((one) => this.named.some((column) => column.role === one));
    const rivals = this.named.filter((column) => column.role === role);
    if (rivals.length > 1)
      throw new Problem(`${listNames(rivals.map(({ name }) => name))} name the same quantity. Keep one of them.`);
    if (rivals.length > 0) this.used.add(rivals[0].name);
    return rivals.at(0);
  }

  /**
   * Converts a column by its unit. If its name has none, the unit `evident` is assumed; if that is false, it is
   * refused.
   */
  scaled(column: Named, scales: Scales, evident: string | false): number[] {
    if (column.im) throw new Problem(`"${column.name}" holds complex numbers.`);
    const scale = scales[column.unit ?? (evident || '')];
    if (scale === undefined) throw needsUnit(column, Object.keys(scales));
    if (!column.unit) this.notes.push(`"${column.name}" has no unit, and is taken in ${evident}.`);
    return column.re.map((value) => value * scale);
  }

  unused(): string[] {
    return this.all.map(({ name }) => name).filter((name) => !this.used.has(name));
  }
}

/** Tells whether angles can safely be taken as degrees: some exceed 2π and none exceeds 360, or all are zero. */
const isInDegrees = (values: readonly number[]): boolean =>
  values.every((value) => value === 0) ||
  (values.some((value) => Math.abs(value) > FULL_TURN) && !values.some((value) => Math.abs(value) > 360));

function decibelsOf(columns: Columns, level: Named): readonly number[] {
  const { name, role, re } = level;
  const isEvidentlyInDecibels =
    role === 'loss' ? re.every((value) => value > 1) : role !== 'amplitude' && re.some((value) => value < 0);
  const unit = level.unit ?? (role === 'amplitude' ? 'linear' : isEvidentlyInDecibels ? 'db' : '');
  if (!['db', 'linear', 'w', 'mw'].includes(unit)) throw needsUnit(level, ['db', 'linear']);
  const sign = role === 'loss' ? -1 : 1;
  if (unit === 'db') {
    if (!level.unit) columns.notes.push(`"${name}" has no unit, and is taken in dB.`);
    return re.map((value) => sign * value);
  }
  if (re.some((value) => value < 0))
    throw new Problem(`"${name}" has negative values. If it is in dB, end its name in _db.`);
  const isPower = unit !== 'linear' || role === 'power' || role === 'loss';
  columns.notes.push(`"${name}" is taken as a linear ${isPower ? 'power' : 'amplitude'}.`);
  return re.map((value) => sign * (isPower ? 10 : 20) * Math.log10(value));
}

/** Reads the gains in dB and the phases in degrees. Either is undefined if the table does not give it. */
function levelsOf(columns: Columns): { gain?: readonly number[]; phase?: readonly number[] } {
  const level = columns.take('power', 'gain', 'amplitude', 'loss', 'real');
  const im = level?.role === 'real' ? columns.take('imaginary')?.re : level?.im;
  if (level && im) {
    const both = level.re.map((re, n) => levelAndPhaseOf(re, im[n]));
    return { gain: both.map(({ gain }) => gain), phase: both.map(({ phase }) => phase) };
  }
  if (level?.role === 'real') throw new Problem(`"${level.name}" has no column of imaginary parts beside it.`);
  const phase = columns.take('phase');
  return {
    gain: level && decibelsOf(columns, level),
    phase: phase && columns.scaled(phase, DEGREES, isInDegrees(phase.re) && 'deg'),
  };
}

/**
 * Decides between zenith angle and elevation. Only a zenith angle can exceed 90°, and only an elevation can be
 * negative.
 */
function verticalOf({ name, role }: Named, degrees: readonly number[]): Vertical {
  const [isHigh, isNegative] = [degrees.some((angle) => angle > 90.001), degrees.some((angle) => angle < 0)];
  if (role === 'zenith' || (role === 'vertical' && isHigh && !isNegative)) return 'zenith';
  if (!isHigh && (role === 'elevation' || isNegative)) return 'elevation';
  throw new UnsureAngle(`"${name}" may be a zenith angle, from +z, or an elevation, from the x–y plane.`);
}

function directionsOf(columns: Columns, azimuth: Named, given?: Vertical): { azimuth: number[]; zenith?: number[] } {
  const vertical = columns.take('zenith', 'elevation', 'vertical');
  // The two angles of a direction share their unit.
  const bare = [azimuth, vertical].flatMap((column) => (column && !column.unit ? column.re : []));
  const evident = azimuth.unit ?? vertical?.unit ?? (isInDegrees(bare) && 'deg');
  const around = columns.scaled(azimuth, DEGREES, evident);
  if (!vertical) return { azimuth: around };
  const degrees = columns.scaled(vertical, DEGREES, evident);
  const meaning = given ?? verticalOf(vertical, degrees);
  if (vertical.role !== 'zenith' || meaning !== 'zenith')
    columns.notes.push(
      `"${vertical.name}" is taken as ${meaning === 'zenith' ? 'a zenith angle, from +z' : 'an elevation, from the x–y plane'}.`,
    );
  return { azimuth: around, zenith: degrees.map((angle) => (meaning === 'zenith' ? angle : 90 - angle)) };
}

/**
 * Reads the distances in metres. If the delays differ and the distances do not, the column holds the distance from
 * transmitter to receiver and not the radii of the wave fronts, so it is not used.
 */
function distancesOf(columns: Columns, length: Named, delay?: readonly number[]): number[] | undefined {
  const varies = (values: readonly number[]): boolean => new Set(values.filter(Number.isFinite)).size > 1;
  if (delay && varies(delay) && !varies(length.re)) {
    columns.notes.push(`"${length.name}" is the same for every path, and is not used.`);
    return undefined;
  }
  if (delay) columns.notes.push(`The distances are those of "${length.name}", and not c·delay.`);
  return columns.scaled(length, METRES, 'm');
}

export function raysOf(all: readonly Column[], vertical?: Vertical): Rays {
  const columns = new Columns(all);
  const [time, length, around] = [columns.take('delay'), columns.take('distance'), columns.take('azimuth', 'bearing')];
  const reach = time ?? length;
  if (!reach || !around)
    throw new Problem(
      `A table of paths needs a delay or a distance, and an azimuth, under names such as delay_ns and azimuth_deg. This file has ${listNames(all.map(({ name }) => name)) || 'no names'}.`,
    );
  const delay = time && columns.scaled(time, SECONDS, !time.re.some((value) => value >= LONGEST_SECONDS) && 's');
  const distance = length && distancesOf(columns, length, delay);
  const { azimuth, zenith } = directionsOf(columns, around, vertical);
  const { gain, phase } = levelsOf(columns);
  const rays = [...reach.re.keys()]
    // A row with neither a length nor an azimuth only pads the table.
    .filter((n) => !(Number.isNaN(reach.re[n]) && Number.isNaN(azimuth[n])))
    .map((n) => ({
      delay: delay?.[n],
      distance: distance?.[n],
      azimuth: azimuth[n],
      zenith: zenith?.[n] ?? 90,
      gain: gain?.[n] ?? 0,
      phase: phase?.[n] ?? 0,
    }));
  const unused = columns.unused();
  const notes = [
    ...columns.notes,
    ...(zenith ? [] : ['The file has no zenith or elevation: the paths lie in the x–y plane.']),
    ...(gain ? [] : ['The file has no levels: each gain is 0 dB.']),
    ...(phase ? [] : [NO_PHASES]),
    ...(unused.length > 0 ? [`Not used: ${listNames(unused)}.`] : []),
  ];
  return { rays, hasTravelPhase: phase !== undefined, notes };
}
