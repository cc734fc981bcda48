// This file finds the view that a panel, a CodeLens or an export refers to.
import { seenBy } from '../../model/pose';
import { countsOf, isFlat } from '../../model/shapes';
import type { View, ViewKind, ViewSelector } from '../../scenario';
import { scratchContext, type Analysis } from '../analysis';
import { isViewKind } from '../blocks';
import type { Diagnostic, Span } from '../diagnostics';
import { built } from '../meaning/block';
import { emptyBlock } from '../meaning/symbols';
import { itemsOf } from '../meaning/words';
import { blockAt } from './occurrences';

export interface ViewChoice {
  readonly selector: ViewSelector;
  readonly label: string;
}

export interface Selection {
  readonly views: readonly ViewChoice[];
  /** No view is chosen if the file has an error, or has no view of the kind. */
  readonly chosen?: ViewChoice & { readonly view: View };
  readonly error?: Diagnostic;
}

export interface Lens extends Span {
  readonly title: string;
  readonly action: { readonly open: ViewSelector } | { readonly locate: string };
}

const MOST_LISTED = 1200;

const choiceOf = ({ kind, name }: View): ViewChoice => ({
  selector: { kind, name },
  label: name === kind ? kind : `${kind} ${name}`,
});

/** Builds a view that the file need not declare: the spectrum of one path, or of one measurement and its fit. */
function undeclaredView(analysis: Analysis, { path: pathName, fit }: ViewSelector): Selection['chosen'] {
  const path = [...analysis.paths.values()].find(({ name }) => name === pathName);
  const measurement = [...analysis.measurements.values()].find(({ name }) => name === fit?.measurement);
  const plain = (path ?? measurement) && built(scratchContext(analysis), emptyBlock('spectrum'), 'spectrum');
  if (path && plain)
    return {
      view: { ...plain, name: path.name, paths: [seenBy(plain.array, path)], measurements: [] },
      selector: { kind: 'spectrum', path: path.name },
      label: `path ${path.name}`,
    };
  if (!fit || !measurement) return undefined;
  const { name, array } = measurement;
  // A file whose first array is not flat has no plain spectrum to take the defaults from.
  const view: View = {
    ...(plain ?? { kind: 'spectrum', models: [], options: {}, ranges: {}, presentation: {} }),
    name: `${name}_fit`,
    array,
    paths: [],
    measurements: [measurement],
    fittedPaths: fit.paths,
    points: [8 * countsOf(array)[0] + 1],
  };
  return { view, selector: { kind: 'spectrum', fit }, label: `fit to ${name}` };
}

/** A view that has been renamed or removed gives way to the first of its kind. */
export function selectView(analysis: Analysis, selector: ViewSelector | undefined): Selection {
  const all = [...analysis.views.values()];
  const views = all.slice(0, MOST_LISTED).map(choiceOf);
  if (!analysis.scenario) return { views, error: analysis.diagnostics.find(({ severity }) => severity === 'error') };
  const undeclared = selector && undeclaredView(analysis, selector);
  if (undeclared)
    return { views: [...views, { selector: undeclared.selector, label: undeclared.label }], chosen: undeclared };
  const ofKind = all.filter(({ kind }) => kind === selector?.kind);
  const view = ofKind.find(({ name }) => name === selector?.name) ?? ofKind.at(0);
  return { views, chosen: view && { view, ...choiceOf(view) } };
}

export interface Caret {
  readonly path?: string;
  readonly view?: { readonly kind: ViewKind; readonly name: string };
}

export function caretAt(analysis: Analysis, offset: number): Caret {
  const block = blockAt(analysis, offset);
  if (block && isViewKind(block.kind)) return { view: { kind: block.kind, name: block.name } };
  return block?.kind === 'path' ? { path: block.name } : {};
}

export function lenses({ symbols, arrays }: Analysis): Lens[] {
  const [first] = arrays.values();
  const hasSpectrum = !first || isFlat(first);
  return symbols.blocks.slice(0, MOST_LISTED).flatMap(({ kind, name, head: { start, end } }): Lens[] => {
    if (kind === 'path' && hasSpectrum)
      return [{ start, end, title: `Show spectrum of ${name}`, action: { open: { kind: 'spectrum', path: name } } }];
    if (kind === 'measurement') return [{ start, end, title: 'Locate sources', action: { locate: name } }];
    return isViewKind(kind) ? [{ start, end, title: `Show ${kind}`, action: { open: { kind, name } } }] : [];
  });
}

/** Finds the text that a part of a figure comes from. A model is looked for in the view's own block. */
export function originSpan(
  { symbols }: Analysis,
  origin: { readonly kind: string; readonly name: string },
  selector: ViewSelector,
): Span | undefined {
  const find = (kind: string, name: string | undefined): (typeof symbols.blocks)[number] | undefined =>
    symbols.blocks.find((block) => block.kind === kind && block.name === name);
  const view = selector.path === undefined ? find(selector.kind, selector.name) : find('path', selector.path);
  const models = view?.entries.get('models')?.value;
  const named =
    models && itemsOf(models).find((item) => item.kind === 'name' && item.text.toLowerCase() === origin.name);
  const span =
    origin.kind === 'model'
      ? (named ?? view?.head ?? symbols.blocks.find((block) => block.kind === 'path')?.head)
      : find(origin.kind, origin.name)?.head;
  return span && { start: span.start, end: span.end };
}
