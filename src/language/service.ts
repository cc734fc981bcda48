// The service offers every editor feature as a function from a text and plain arguments to plain data.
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
import { sweepAction } from './features/sweepAction';
import { caretAt, lenses, originSpan, selectView } from './features/viewSelection';
import { writeKeys } from './features/writeKeys';
import { writeValues } from './features/writeValues';
import { Answers, type Provisional } from './measures/answers';
import type { Answer, Ask, Question } from './measures/question';

const withoutMeasures =
  <Arguments extends unknown[], Result>(feature: (analysis: Analysis, ...rest: Arguments) => Result) =>
  (analysis: Analysis, _ask: Ask, ...rest: Arguments): Result =>
    feature(analysis, ...rest);

const FEATURES = {
  diagnose,
  hover,
  inlayHints,
  completions: withoutMeasures(completions),
  signature: withoutMeasures(signature),
  outline: withoutMeasures(outline),
  folds: withoutMeasures(folds),
  definition: withoutMeasures(definition),
  references: withoutMeasures(references),
  renameTarget: withoutMeasures(renameTarget),
  rename: withoutMeasures(rename),
  format: withoutMeasures((analysis) => (analysis.text === '' ? undefined : format(analysis.text))),
  lenses: withoutMeasures(lenses),
  selectView: withoutMeasures(selectView),
  caretAt: withoutMeasures(caretAt),
  originSpan: withoutMeasures(originSpan),
  movePath: withoutMeasures(movePath),
  addPaths: withoutMeasures(addPaths),
  sweepAction: withoutMeasures(sweepAction),
  writeValues: withoutMeasures(writeValues),
  writeKeys: withoutMeasures(writeKeys),
  measurementEntries: withoutMeasures(measurementEntries),
};

export type FeatureName = keyof typeof FEATURES;
export type ResultOf<Name extends FeatureName> = ReturnType<(typeof FEATURES)[Name]>;
export type ArgumentsOf<Name extends FeatureName> =
  Parameters<(typeof FEATURES)[Name]> extends [Analysis, Ask, ...infer Rest] ? Rest : never;

export interface Request<Name extends FeatureName = FeatureName> {
  readonly feature: Name;
  readonly text: string;
  readonly args: ArgumentsOf<Name>;
  /** The answers to what an earlier reply left pending. */
  readonly learned?: { readonly questions: readonly Question[]; readonly answers: readonly Answer[] };
}

const TEXTS_KEPT = 4;

export class LanguageService {
  private readonly answers = new Answers();
  /** The most recently used comes first. */
  private recent: { readonly text: string; readonly analysis: Analysis }[] = [];

  answer<Name extends FeatureName>({ feature, text, args, learned }: Request<Name>): Provisional<ResultOf<Name>> {
    if (learned) this.answers.learn(learned.questions, learned.answers);
    const run = FEATURES[feature] as (analysis: Analysis, ask: Ask, ...rest: unknown[]) => ResultOf<Name>;
    return this.answers.run((ask) => run(this.analysisOf(text, ask), ask, ...args));
  }

  private analysisOf(text: string, ask: Ask): Analysis {
    const current = this.recent.find((known) => known.text === text) ?? { text, analysis: analyse(text, ask) };
    if (!current.analysis.isWaiting)
      this.recent = [current, ...this.recent.filter((known) => known !== current)].slice(0, TEXTS_KEPT);
    return current.analysis;
  }
}
