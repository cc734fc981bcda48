import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { NO_CHOICES, type Choices } from '../../src/figure/figure';
import { analyse, diagnose, evaluateText } from '../../src/language/analysis';
import { answerQuestion } from '../../src/language/measures/table';
import { forData, gridOf, zoomOf, type View } from '../../src/scenario';
import { moduleOf } from '../../src/views';

export const ROOT = path.join(import.meta.dirname, '..', '..');
export const fixture = (...parts: string[]) => path.join(ROOT, 'test', 'fixtures', ...parts);

export const EXAMPLES = readdirSync(path.join(ROOT, 'examples'))
  .filter((name) => name.endsWith('.nfchan'))
  .map((name) => ({ name, text: readFileSync(path.join(ROOT, 'examples', name), 'utf8') }));

export const HEAD = 'wavelength = 10 mm\narray rx { elements = 256 }\n';
export const WALL = `${HEAD}path wall { distance = 10 m; angle = 60 deg }\n`;

export const problemsOf = (text: string) => diagnose(analyse(text, answerQuestion), answerQuestion);
export const errorsOf = (text: string) => problemsOf(text).filter(({ severity }) => severity === 'error');

export function valueOf(text: string, expression: string): number {
  const analysis = analyse(text);
  const result = analysis.scenario
    ? evaluateText(analysis, expression, answerQuestion)
    : JSON.stringify(analysis.diagnostics);
  if (typeof result === 'string') throw new Error(result);
  return result.value;
}

/** A snippet with `$0` at the caret. */
export function atCaret(snippet: string) {
  const text = snippet.replace('$0', '');
  return { text, offset: snippet.indexOf('$0'), analysis: analyse(text) };
}

export function viewOf(text: string, name: string): View {
  const { scenario, diagnostics } = analyse(text, answerQuestion);
  const view = scenario?.views.find((one) => one.name === name);
  if (!view) throw new Error(`No view ${name}: ${JSON.stringify(diagnostics)}`);
  return view;
}

/** Computes a view on this thread. With `mostRows`, each row of a costly map stands in for those after it. */
export function compute(view: View, chosen: Partial<Choices> = {}, mostRows = Infinity) {
  const module = moduleOf(view);
  const shape = gridOf(view);
  const fill = module.rowFiller?.(shape!.input, zoomOf(shape!, chosen.zoom ?? {}));
  const stride = view.kind === 'heatmap' ? Math.max(1, Math.ceil(shape!.rows / mostRows)) : 1;
  const rows = Array.from({ length: Math.ceil((shape?.rows ?? 0) / stride) }, (_, row) => {
    const values = new Float64Array(shape!.width);
    fill!(row * stride, values);
    return values;
  });
  const work = {
    row: (row: number) => rows[Math.floor(row / stride)],
    purpose: 'screen' as const,
    progress: () => undefined,
    preview: () => undefined,
  };
  const choices = { ...NO_CHOICES, ...chosen };
  return { figure: () => module.figure(view, choices, work), dataset: () => module.dataset(view, choices, work) };
}

export const figureOf = (text: string, name: string, chosen?: Partial<Choices>) =>
  compute(viewOf(text, name), chosen).figure();
export const datasetOf = (text: string, name: string) => compute(forData(viewOf(text, name))).dataset();
