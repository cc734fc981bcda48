// What a panel keeps across a reload of the window. Every later release must read it.
import type { Choices, Limits } from '../../figure/figure';
import type { ViewSelector } from '../../scenario';

export interface SavedState {
  readonly version: 1;
  readonly uri: string;
  readonly selector: ViewSelector;
  readonly choices: Choices;
  readonly isLocked: boolean;
}

const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? { ...value } : {};
const isPair = (value: unknown): value is Limits =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);
const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

/** Reads a saved state, and leaves out any part that is not valid. Returns undefined if the state names no file. */
export function readSavedState(stored: unknown): SavedState | undefined {
  const { uri, selector, choices, isLocked } = fieldsOf(stored);
  if (typeof uri !== 'string') return undefined;
  const { kind, name, path, fit } = fieldsOf(selector);
  const { measurement, paths } = fieldsOf(fit);
  const keptFit = typeof measurement === 'string' && typeof paths === 'number' ? { measurement, paths } : undefined;
  const { options, zoom, picked, pickedPlot } = fieldsOf(choices);
  const keptOptions = Object.entries(fieldsOf(options)).filter((entry): entry is [string, string | boolean] =>
    ['string', 'boolean'].includes(typeof entry[1]),
  );
  const keptZoom = Object.entries(fieldsOf(zoom)).filter(
    (entry): entry is [string, Limits] => isPair(entry[1]) && entry[1][0] < entry[1][1],
  );
  return {
    version: 1,
    uri,
    selector: {
      kind: (textOf(kind) ?? 'spectrum') as ViewSelector['kind'],
      name: textOf(name),
      path: textOf(path),
      fit: keptFit,
    },
    choices: {
      options: Object.fromEntries(keptOptions),
      zoom: Object.fromEntries(keptZoom),
      picked: isPair(picked) ? picked : undefined,
      pickedPlot: typeof pickedPlot === 'number' ? pickedPlot : undefined,
    },
    isLocked: isLocked === true,
  };
}
