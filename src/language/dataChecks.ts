// The messages about the files of measurements, and their quick fixes. Reading the files is the caller's part.
import { Problem, type Remedy } from '../problem';
import type { Measurement } from '../scenario';
import type { Analysis } from './analysis';
import { quote, spanning, type Diagnostic, type Fix, type Span, type TextEdit } from './diagnostics';
import type { Block } from './meaning/block';

/** Where each key of a block is written, in the order of the text. */
type Keys = readonly (Span & { readonly key: string })[];

export interface MeasurementEntry extends Span {
  readonly measurement: Measurement;
  readonly keys: Readonly<Record<Remedy['block'], Keys>>;
}

const SHAPE_KEYS = ['elements', 'spacing', 'aperture', 'modules', 'module_spacing', 'shape', 'radius', 'positions'];

const keysOf = (block: Block | undefined): Keys =>
  block?.node?.entries.map(({ key, start, end }) => ({ key: key.text.toLowerCase(), start, end })) ?? [];

/** Lists the measurements. The span of each is that of its `file`, where messages about the data go. */
export function measurementEntries({ measurements, symbols }: Analysis): MeasurementEntry[] {
  return [...measurements].map(([block, measurement]) => {
    const place = block.entries.get('file')?.value ?? block.head;
    const array = symbols.arrays.find(({ name }) => name === measurement.array.name);
    return { measurement, keys: { measurement: keysOf(block), array: keysOf(array) }, ...spanning(place, place) };
  });
}

/** The new keys take the place of the first key that they replace, or else follow the last. */
function fixFor({ block, keys }: Remedy, entry: MeasurementEntry): Fix[] {
  const written = entry.keys[block];
  const text = Object.entries(keys)
    .map((pair) => pair.join(' = '))
    .join('; ');
  const replaced = written.filter(({ key }) => (block === 'array' ? SHAPE_KEYS : Object.keys(keys)).includes(key));
  const edits = replaced.map((old, i): TextEdit =>
    i === 0
      ? { start: old.start, end: old.end, text }
      : { start: written[written.indexOf(old) - 1].end, end: old.end, text: '' },
  );
  const end = written.at(-1)?.end;
  const shown = quote(text.length > 80 ? `${text.slice(0, 77)}…` : text);
  const title = block === 'array' ? `Change the array to ${shown}` : `Read it with ${shown}`;
  return end === undefined
    ? []
    : [{ title, edits: edits.length > 0 ? edits : [{ start: end, end, text: `; ${text}` }] }];
}

/** This is thrown for a file that we are not allowed to read. It gives only a warning, since the file may be sound. */
export class Withheld extends Problem {}

export async function dataDiagnostics(
  entries: readonly MeasurementEntry[],
  read: (measurement: Measurement) => Promise<{ readonly notes: readonly string[] }>,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const entry of entries) {
    const place = { start: entry.start, end: entry.end, code: 'data-file' } as const;
    try {
      const { notes } = await read(entry.measurement);
      if (notes.length > 0) diagnostics.push({ ...place, severity: 'info', message: notes.join(' '), fixes: [] });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const fixes = error.remedies.flatMap((remedy) => fixFor(remedy, entry));
      diagnostics.push({
        ...place,
        severity: error instanceof Withheld ? 'warning' : 'error',
        message: error.message,
        fixes,
      });
    }
  }
  return diagnostics;
}
