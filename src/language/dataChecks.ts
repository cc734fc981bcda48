// The messages about the files of measurements. Reading them is the caller's part.
import { Problem } from '../problem';
import type { Measurement } from '../scenario';
import type { Analysis } from './analysis';
import { spanning, type Diagnostic, type Span } from './diagnostics';

export interface MeasurementEntry extends Span {
  readonly measurement: Measurement;
}

/** Each measurement, with the place of its `file`. */
export function measurementEntries({ measurements }: Analysis): MeasurementEntry[] {
  return [...measurements].map(([block, measurement]) => {
    const place = block.entries.get('file')?.value ?? block.head;
    return { measurement, ...spanning(place, place) };
  });
}

/** A file that may not be read, though nothing is known to be wrong with it. */
export class Withheld extends Problem {}

export async function dataDiagnostics(
  entries: readonly MeasurementEntry[],
  read: (measurement: Measurement) => Promise<{ readonly notes: readonly string[] }>,
): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const { measurement, start, end } of entries) {
    const place = { start, end, code: 'data-file', fixes: [] } as const;
    try {
      const { notes } = await read(measurement);
      if (notes.length > 0) diagnostics.push({ ...place, severity: 'info', message: notes.join(' ') });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      diagnostics.push({ ...place, severity: error instanceof Withheld ? 'warning' : 'error', message: error.message });
    }
  }
  return diagnostics;
}
