// Every editor feature, as a function of a text and plain arguments to plain data.
import type { Psps } from '../model/psp';
import type { PspQuestion } from '../model/questions';
import { analyse, diagnose, type Analysis } from './analysis';
import { measurementEntries } from './dataChecks';
import { completions } from './features/completion';
import { format } from './features/format';
import { hover } from './features/hover';
import { inlayHints } from './features/inlayHints';
import { definition, references, rename, renameTarget } from './features/navigation';
import { folds, outline } from './features/outline';
import { addPaths, movePath } from './features/pathEdits';
import { signature } from './features/signature';
import { caretAt, lenses, originSpan, selectView } from './features/viewSelection';
import type { PspSource } from './meaning/context';
import { PspCache, type Provisional } from './pspCache';

const withoutPsps =
  <Arguments extends unknown[], Result>(feature: (analysis: Analysis, ...rest: Arguments) => Result) =>
  (analysis: Analysis, _psps: PspSource, ...rest: Arguments): Result =>
    feature(analysis, ...rest);

const FEATURES = {
  diagnose,
  hover,
  inlayHints,
  completions: withoutPsps(completions),
  signature: withoutPsps(signature),
  outline: withoutPsps(outline),
  folds: withoutPsps(folds),
  definition: withoutPsps(definition),
  references: withoutPsps(references),
  renameTarget: withoutPsps(renameTarget),
  rename: withoutPsps(rename),
  format: withoutPsps((analysis) => (analysis.text === '' ? undefined : format(analysis.text))),
  lenses: withoutPsps(lenses),
  selectView: withoutPsps(selectView),
  caretAt: withoutPsps(caretAt),
  originSpan: withoutPsps(originSpan),
  movePath: withoutPsps(movePath),
  addPaths: withoutPsps(addPaths),
  measurementEntries: withoutPsps(measurementEntries),
};

export type FeatureName = keyof typeof FEATURES;
export type ResultOf<Name extends FeatureName> = ReturnType<(typeof FEATURES)[Name]>;
export type ArgumentsOf<Name extends FeatureName> =
  Parameters<(typeof FEATURES)[Name]> extends [Analysis, PspSource, ...infer Rest] ? Rest : never;

export interface Request<Name extends FeatureName = FeatureName> {
  readonly feature: Name;
  readonly text: string;
  readonly args: ArgumentsOf<Name>;
  /** The answers to what an earlier reply left pending. */
  readonly learned?: { readonly questions: readonly PspQuestion[]; readonly answers: readonly Psps[] };
}

const TEXTS_KEPT = 4;

export class LanguageService {
  private readonly psps = new PspCache();
  /** The most recently used comes first. */
  private recent: { readonly text: string; readonly analysis: Analysis }[] = [];

  answer<Name extends FeatureName>({ feature, text, args, learned }: Request<Name>): Provisional<ResultOf<Name>> {
    if (learned) this.psps.learn(learned.questions, learned.answers);
    const current = this.recent.find((known) => known.text === text) ?? { text, analysis: analyse(text) };
    this.recent = [current, ...this.recent.filter((known) => known !== current)].slice(0, TEXTS_KEPT);
    const run = FEATURES[feature] as (analysis: Analysis, psps: PspSource, ...rest: unknown[]) => ResultOf<Name>;
    return this.psps.run((psps) => run(current.analysis, psps, ...args));
  }
}
