// This file turns the text of a scenario into a Scenario and its messages.
import type { BlockKind, Built, Measurement, NamedArray, Path, Scenario, View, ViewKind } from '../scenario';
import { isAboutValue, Reporter, type Diagnostic } from './diagnostics';
import { readFile } from './file';
import { adviseOnModels, adviseOnUsers } from './meaning/advice';
import { firstArray } from './meaning/arrays';
import { blocksOf, built, type Block, type Symbols } from './meaning/block';
import type { Context } from './meaning/context';
import { checkExpectation, verdictOn } from './meaning/expectations';
import { createContext, letValue } from './meaning/names';
import { measuredLets, shownLets } from './meaning/uses';
import { lightSpeedOf, wavelengthOf } from './meaning/values';
import { NO_ANSWERS, type Ask } from './measures/question';
import { parseValue } from './syntax/expressions';
import { parseRest } from './syntax/parser';
import type { Let, Tree } from './syntax/tree';
import type { Quantity } from './units';

export interface Analysis {
  readonly text: string;
  readonly tree: Tree;
  readonly symbols: Symbols;
  /** `arrays`, `paths`, `measurements` and `views` hold only the blocks that have no error. */
  readonly arrays: ReadonlyMap<Block, NamedArray>;
  readonly paths: ReadonlyMap<Block, Path>;
  readonly measurements: ReadonlyMap<Block, Measurement>;
  readonly views: ReadonlyMap<Block, View>;
  /** These messages can be found without computing a measure. `diagnose` adds the others, such as a failed `expect`. */
  readonly diagnostics: readonly Diagnostic[];
  /** The scenario is missing if the file has an error. */
  readonly scenario?: Scenario;
  /** This is true if a sweep is missing from `views` because the values of its `vary` wait for a measure. */
  readonly isWaiting: boolean;
}

function builtByBlock<Kind extends BlockKind>(context: Context, blocks: readonly Block[]): Map<Block, Built[Kind]> {
  const made = new Map<Block, Built[Kind]>();
  for (const block of blocks) {
    const value = built(context, block, block.kind as Kind);
    if (value) made.set(block, value);
  }
  return made;
}

/**
 * Returns the arrays that see the paths at their `distance` and `angle`. That leaves out an array whose only use is as
 * the transmitter of a link by equation (1), since it sees them at `tx_distance` and `tx_angle`.
 */
export function receivers(arrays: Analysis['arrays'], views: Analysis['views']): NamedArray[] {
  const transmitters = new Set<NamedArray>(
    [...views.values()].flatMap((view) => (view.kind === 'link' && !view.plan.isGeometric ? [view.tx] : [])),
  );
  for (const view of views.values()) transmitters.delete(view.array);
  return [...arrays.values()].filter((array) => !transmitters.has(array));
}

/**
 * Evaluates the `let`s to report their errors. One that a `show` uses may have no value as the file is written, like a
 * closed form at 0/0, since the sweep evaluates it at other points.
 */
function checkLets(context: Context, lets: Iterable<Let>): void {
  const shown = shownLets(context.symbols);
  const lenient = createContext(context.text, context.symbols, new Reporter(), context.ask, []);
  for (const declaration of lets) letValue(shown.has(declaration) ? lenient : context, declaration);
  for (const { severity, code, message, fixes, ...span } of lenient.reporter.diagnostics) {
    if (!isAboutValue({ code })) context.reporter.add(severity, span, code, message, ...fixes);
  }
}

/** `ask` is asked only for the measures in the values of a `vary`. `assignments` are the `NAME=VALUE`s of `--set`. */
export function analyse(source: string, ask: Ask = NO_ANSWERS, assignments: readonly string[] = []): Analysis {
  const reporter = new Reporter();
  const { text, tree, symbols } = readFile(source, assignments, reporter);
  let isWaiting = false;
  const context = createContext(text, symbols, reporter, (question) => {
    const answer = ask(question);
    isWaiting ||= answer === undefined;
    return answer;
  });
  const unanswered = createContext(text, symbols, reporter);
  const [lightSpeed, wavelength] = [lightSpeedOf(context), wavelengthOf(context)];
  firstArray(context);
  checkLets(unanswered, symbols.lets);
  const things = builtByBlock(
    context,
    symbols.blocks.filter(({ definition }) => definition.role === 'thing'),
  );
  const arrays = builtByBlock<'array'>(context, symbols.arrays);
  const paths = builtByBlock<'path'>(context, blocksOf(symbols, 'path'));
  const measurements = builtByBlock<'measurement'>(context, blocksOf(symbols, 'measurement'));
  const views = builtByBlock<ViewKind>(context, symbols.views);
  const seeing = receivers(arrays, views);
  for (const [block, value] of [...things, ...views]) block.definition.check?.(context, block, value, seeing);
  for (const expect of symbols.expects) verdictOn(unanswered, expect);

  const { diagnostics } = reporter;
  const isWhole = lightSpeed && wavelength && !diagnostics.some(({ severity }) => severity === 'error');
  const scenario = isWhole
    ? {
        lightSpeed,
        wavelength,
        arrays: [...arrays.values()],
        paths: [...paths.values()],
        measurements: [...measurements.values()],
        views: [...views.values()],
      }
    : undefined;
  return { text, tree, symbols, arrays, paths, measurements, views, diagnostics, scenario, isWaiting };
}

/** Makes a context that evaluates the file afresh, and whose messages do not reach the analysis. */
export const scratchContext = ({ text, symbols }: Analysis, ask?: Ask): Context =>
  createContext(text, symbols, new Reporter(), ask);

/** Returns every message of the file. Those that depend on a measure appear once `ask` has its answer. */
export function diagnose(analysis: Analysis, ask: Ask): Diagnostic[] {
  const context = scratchContext(analysis, ask);
  for (const { severity, code, message, fixes, ...span } of analysis.diagnostics) {
    context.reporter.add(severity, span, code, message, ...fixes);
  }
  checkLets(context, measuredLets(context));
  for (const expect of analysis.symbols.expects) checkExpectation(context, expect);
  for (const [block, view] of analysis.views) if (view.kind === 'spectrum') adviseOnModels(context, block, view);
  for (const block of blocksOf(analysis.symbols, 'downlink')) adviseOnUsers(context, block);
  return context.reporter.diagnostics;
}

export interface Evaluated extends Quantity {
  readonly warnings: readonly string[];
}

/** Returns the value of an expression that stands outside the file, or the reason why it has none. */
export function evaluateText(analysis: Analysis, expression: string, ask: Ask): Evaluated | string {
  const text = `${analysis.text}\n${expression}`;
  const context = scratchContext({ ...analysis, text }, ask);
  const node = parseRest(text, analysis.text.length + 1, context.reporter, parseValue);
  const quantity = node && context.evaluate(node, {});
  const { diagnostics } = context.reporter;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  // A warning about the file itself is among the file's own messages.
  const warnings = diagnostics.filter(({ start }) => start > analysis.text.length).map(({ message }) => message);
  return error?.message ?? (quantity ? { ...quantity, warnings } : 'This is no expression.');
}
