// From a table of paths to the text that a scenario gains.
import { withPathTable } from '../formats/pathTables';
import {
  checkedRays,
  UnsureAngle,
  type PathTable,
  type Ray,
  type Rays,
  type Vertical,
} from '../formats/pathTables/rays';
import { analyse, receivers, scratchContext, type Analysis } from '../language/analysis';
import type { TextEdit } from '../language/diagnostics';
import { addPaths, type NewPath } from '../language/features/pathEdits';
import { LIMITS } from '../language/limits';
import { blocksOf } from '../language/meaning/block';
import { lightSpeedOf, lineEndOf, wavelengthOf } from '../language/meaning/values';
import { seenBy } from '../model/pose';
import { isOnArray } from '../model/shapes';
import { Problem } from '../problem';
import { formatNumber } from '../wording/display';

export interface ImportInput {
  readonly scenarioText: string;
  readonly tableName: string;
  readonly bytes: Uint8Array;
  /** Chooses a set of paths, counted from 1. If it is missing and the table has several, the outcome is `ask index`. */
  readonly index?: number;
  readonly vertical?: Vertical;
}

export type Imported =
  | { readonly outcome: 'paths'; readonly edit: TextEdit; readonly losses: readonly string[] }
  /** `labels` is empty if there are too many to list. */
  | { readonly outcome: 'ask index'; readonly count: number; readonly labels: readonly string[] }
  | { readonly outcome: 'ask vertical'; readonly doubt: string }
  /** The error is in the scenario, or in the scenario with the new paths. */
  | { readonly outcome: 'scenario error'; readonly message: string };

interface Medium {
  readonly lightSpeed: number;
  readonly wavelength: number;
}

/** The values of a block, rounded as they will be written. */
type Placed = Required<Omit<Ray, 'delay' | 'remark'>> & Pick<Ray, 'remark'>;

const MOST_LABELS = 1000;
const LONGEST_COMMENT = 600;

/** Makes text from a file safe in a comment: no line break ends it, and no invisible sign reorders it on screen. */
const asComment = (text: string): string =>
  text.slice(0, LONGEST_COMMENT).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Surrogate}]/gu, '\ufffd');

const rounded = (value: number, places: number): number => Number(value.toFixed(places)) || 0;
const withinTurn = (degrees: number): number => ((degrees % 360) + 360) % 360;

/**
 * Turns a ray into the values of a path block. The rounding keeps enough digits to hold the phase across an aperture of
 * 100 000 wavelengths to a hundredth of a radian.
 */
function place(ray: Ray, hasTravelPhase: boolean, { lightSpeed, wavelength }: Medium): Placed {
  const flight = ray.delay === undefined ? undefined : lightSpeed * ray.delay;
  const turns = hasTravelPhase ? 0 : (flight ?? ray.distance ?? 0) / wavelength;
  return {
    distance: Number((ray.distance ?? flight ?? 0).toPrecision(8)),
    azimuth: rounded(withinTurn(ray.azimuth), 6) % 360,
    zenith: rounded(ray.zenith, 6),
    gain: rounded(ray.gain, 4),
    phase: rounded(180 - withinTurn(180 - ray.phase + 360 * (turns % 1)), 4),
    remark: ray.remark,
  };
}

function blockOf({ distance, azimuth, zenith, gain, phase, remark }: Placed): NewPath {
  const show = (value: number): string => formatNumber(value, 12);
  const keys = [
    `distance = ${show(distance)} m`,
    `azimuth = ${show(azimuth)} deg`,
    `zenith = ${show(zenith)} deg`,
    `gain = ${show(gain)} dB`,
    `phase = ${show(phase)} deg`,
  ];
  return { stem: 'p', keys, comment: remark && asComment(remark) };
}

/** Returns the paths that the scenario can take, in the table's order, and messages about those that are left out. */
function selectPaths(analysis: Analysis, all: readonly Placed[]): { kept: Placed[]; losses: string[] } {
  const arrays = receivers(analysis.arrays, analysis.views);
  const clear = all.filter(({ distance, azimuth, zenith }) => {
    const centre = { distance, angle: (azimuth * Math.PI) / 180, elevation: ((90 - zenith) * Math.PI) / 180 };
    return distance > 0 && !arrays.some((array) => isOnArray(array, seenBy(array, centre)));
  });
  if (clear.length === 0) throw new Problem('Every path is centred on the array, within a wavelength of it.');
  const present = blocksOf(analysis.symbols, 'path').length;
  const limit = `A scenario may have ${LIMITS.paths} paths`;
  if (present >= LIMITS.paths) throw new Problem(`${limit}, and this one has them already.`);
  const strongest = new Set([...clear].sort((a, b) => b.gain - a.gain).slice(0, LIMITS.paths - present));
  const losses = [
    clear.length < all.length &&
      `Left out: ${all.length - clear.length} path(s) centred on the array, within a wavelength of it.`,
    strongest.size < clear.length &&
      `Only the ${strongest.size} strongest of ${clear.length} paths are kept. ${limit}${present > 0 ? `, and this one had ${present}` : ''}.`,
  ].filter((loss) => loss !== false);
  return { kept: clear.filter((path) => strongest.has(path)), losses };
}

function assumptionsOf({ rays, notes, hasTravelPhase, lightSpeed: own }: Rays, medium: Medium): string[] {
  const { lightSpeed, wavelength } = medium;
  const speed = `c = ${formatNumber(lightSpeed, 9)} m/s`;
  return [
    "The receiver is the origin, and the table's axes are the world's.",
    rays.some(({ distance }) => distance === undefined) &&
      `A distance is c·delay, to the image of the source, with ${speed}.`,
    own !== undefined &&
      own !== lightSpeed &&
      `The tool takes c = ${formatNumber(own)} m/s. For its distances, set light_speed to that and import again.`,
    hasTravelPhase
      ? 'The phases are as in the file, and are taken to include the travel phase.'
      : `The phases include the travel phase, which was added for ${formatNumber(lightSpeed / wavelength / 1e9, 9)} GHz.`,
    ...notes,
  ].filter((line) => line !== false);
}

function importFrom(table: PathTable, input: ImportInput, analysis: Analysis, medium: Medium): Imported {
  const { count, kind } = table;
  if (count === 0) throw new Problem('The file holds no paths.');
  if (input.index === undefined && count > 1) {
    const labels = Array.from({ length: count > MOST_LABELS ? 0 : count }, (_, i) => asComment(table.label(i)));
    return { outcome: 'ask index', count, labels };
  }
  const index = input.index ?? 1;
  if (!Number.isInteger(index) || index < 1 || index > count)
    throw new Problem(`There is no index ${index}: the file has ${count} receiver(s) or time step(s), counted from 1.`);
  const found = table.read(index - 1, input.vertical);
  const rays = checkedRays(found.rays);
  const which = count > 1 ? `${table.label(index - 1)} (index ${index} of ${count})` : '';
  if (rays.length === 0) throw new Problem(which ? `There are no paths for ${which}.` : 'The file holds no paths.');
  const { kept, losses } = selectPaths(
    analysis,
    rays.map((ray) => place(ray, found.hasTravelPhase, medium)),
  );
  const comments = [
    `From ${input.tableName}, ${kind}${which && `: ${which}`}.`,
    ...assumptionsOf(found, medium),
    ...losses,
  ];
  const { text } = analysis;
  const blocks = addPaths(analysis, kept.map(blockOf));
  const lineEnd = lineEndOf(text);
  const lines = ['', '', ...comments.map((comment) => `# ${asComment(comment)}`), blocks.text.trimStart()];
  const edit = { ...blocks, text: lines.join(lineEnd) };
  // A view may name the very paths that are being imported, so only an error that remains after adding them counts.
  const error = firstError(analyse(text.slice(0, edit.start) + edit.text + text.slice(edit.end)));
  if (error === undefined) return { outcome: 'paths', edit, losses };
  const isOld = analysis.diagnostics.some(({ message }) => message === error);
  return {
    outcome: 'scenario error',
    message: `${isOld ? 'The' : 'With these paths, the'} scenario has an error: ${error}`,
  };
}

const firstError = ({ diagnostics }: Analysis): string | undefined =>
  diagnostics.find(({ severity }) => severity === 'error')?.message;

export async function importPaths(input: ImportInput): Promise<Imported> {
  const analysis = analyse(input.scenarioText);
  const context = scratchContext(analysis);
  const [lightSpeed, wavelength] = [lightSpeedOf(context), wavelengthOf(context)];
  if (!lightSpeed || !wavelength)
    return {
      outcome: 'scenario error',
      message: `The scenario has an error: ${firstError(analysis) ?? 'It has no carrier.'}`,
    };
  try {
    return await withPathTable(input.bytes, (table) => importFrom(table, input, analysis, { lightSpeed, wavelength }));
  } catch (error) {
    if (error instanceof UnsureAngle) return { outcome: 'ask vertical', doubt: asComment(error.message) };
    throw error instanceof Problem ? new Problem(`${input.tableName}: ${error.message}`) : error;
  }
}
