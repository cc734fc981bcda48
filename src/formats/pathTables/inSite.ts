// Reads the `.paths.p2m` files of Wireless InSite.
import { Problem } from '../../problem';
import { parseReal } from '../reading/cells';
import { NO_PHASES, type PathTable, type Ray, type Rays } from './rays';
import { KINDS } from './recognize';
import { CENTRED_ON_INTERACTIONS, lengthAlong } from './waveFronts';

/** The lines that are neither blank nor comments, one after another. */
class Lines {
  private readonly lines: readonly string[];
  /** The number of the line that was taken last. */
  place = 0;

  constructor(text: string) {
    this.lines = text.split(/\r\n?|\n/);
  }

  take(what: string): string {
    while (this.place < this.lines.length) {
      const line = this.lines[this.place++].trim();
      if (line !== '' && !line.startsWith('#')) return line;
    }
    throw new Problem(`The file is cut off: it ends where ${what} should follow.`);
  }

  numbers(what: string, ...counts: number[]): number[] {
    const cells = this.take(what).split(/\s+/, 20);
    const numbers = cells.map((cell) => (cell.length < 50 ? (parseReal(cell) ?? NaN) : NaN));
    if (!counts.includes(numbers.length) || numbers.some(Number.isNaN)) throw this.unexpected(what);
    return numbers;
  }

  counts(what: string, length: number): number[] {
    const numbers = this.numbers(what, length);
    if (!numbers.every((number) => Number.isInteger(number) && number >= 0)) throw this.unexpected(what);
    return numbers;
  }

  unexpected(what: string): Problem {
    return new Problem(`Line ${this.place}, "${this.lines[this.place - 1].trim().slice(0, 40)}", should be ${what}.`);
  }
}

/** Diffraction is `D` or `d`, and diffuse scattering is `DS`. */
const SPREADS = /^ds?$/i;

function readPath(lines: Lines): Ray & { readonly hasPhase: boolean } {
  const numbers = lines.numbers('the 8 or 9 numbers of a path', 8, 9);
  const [, interactions, gain] = numbers;
  const hasPhase = numbers.length === 9;
  const [delay, zenith, azimuth] = numbers.slice(-5);
  const what = `the ${interactions} interaction(s) of a path, as in Tx-R-Rx`;
  const remark = lines.take(what);
  const steps = remark.split('-');
  if (steps[0] !== 'Tx' || steps.at(-1) !== 'Rx' || steps.length !== interactions + 2) throw lines.unexpected(what);
  const points = steps.map(() => lines.numbers('the x, y and z of a point', 3));
  const centre = steps.findLastIndex((step) => SPREADS.test(step));
  const distance = centre < 0 ? undefined : lengthAlong(points.slice(centre));
  return { delay, distance, azimuth, zenith, gain, phase: hasPhase ? numbers[3] : 0, hasPhase, remark };
}

function readReceiver(lines: Lines): Rays & { readonly number: number } {
  const [number, count] = lines.counts("a receiver's number and its number of paths", 2);
  if (count > 0) lines.numbers("a receiver's power, mean delay and delay spread", 3);
  const rays: ReturnType<typeof readPath>[] = [];
  while (rays.length < count) rays.push(readPath(lines));
  const hasTravelPhase = rays.every(({ hasPhase }) => hasPhase);
  if (!hasTravelPhase && rays.some(({ hasPhase }) => hasPhase))
    throw new Problem(`Only some paths of receiver ${number} have a phase. Is a value missing?`);
  const notes = [
    'The gain is the received power in dBm.',
    ...(hasTravelPhase ? [] : [NO_PHASES]),
    ...(rays.some(({ distance }) => distance !== undefined) ? [CENTRED_ON_INTERACTIONS] : []),
  ];
  return { number, rays, hasTravelPhase, notes };
}

export function readInSite(text: string): PathTable {
  const lines = new Lines(text);
  const [count] = lines.counts('the number of receivers', 1);
  // Only the line at which each receiver starts is kept, and not its paths, since a file may hold a million of them.
  const receivers: { readonly place: number; readonly label: string }[] = [];
  while (receivers.length < count) {
    const { place } = lines;
    receivers.push({ place, label: `receiver ${readReceiver(lines).number}` });
  }
  return {
    kind: KINDS.inSite,
    count,
    label: (index) => receivers[index].label,
    read: (index) => {
      lines.place = receivers[index].place;
      return readReceiver(lines);
    },
  };
}
