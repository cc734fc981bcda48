import { decodeText, type DecodedText } from '../encoding';
import type { Engine } from '../jobs/engine';
import { analyse, type Analysis } from '../language/analysis';
import { isAboutValue, type Diagnostic } from '../language/diagnostics';
import { LIMITS } from '../language/limits';
import { Answers } from '../language/measures/answers';
import type { Ask } from '../language/measures/question';
import { Problem } from '../problem';
import type { Scenario } from '../scenario';
import { WrongCall, type Call, type Option } from './command';
import { readUpTo } from './files';
import { tell, withProgress } from './terminal';

/** The fields of `check --json`. */
export interface Finding extends Pick<Diagnostic, 'severity' | 'code' | 'message'> {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/**
 * The size limit counts bytes of UTF-8, and UTF-16 takes up to twice as many. Reading stops a little beyond that, so a
 * file that is cut short here is still refused as too large.
 */
export const readScenarioText = (file: string): DecodedText => decodeText(readUpTo(file, 2 * LIMITS.scenarioBytes + 4));

/** Gives each diagnostic its line and column. The diagnostics must be in the order of the text. */
export function locate(file: string, text: string, diagnostics: readonly Diagnostic[]): Finding[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  let line = 0;
  return diagnostics.map(({ start, severity, code, message }) => {
    while (line + 1 < lineStarts.length && lineStarts[line + 1] <= start) line++;
    return { file, line: line + 1, column: start - lineStarts[line] + 1, severity, code, message };
  });
}

export const describeFinding = ({ file, line, column, severity, message, code }: Finding): string =>
  `${file}:${line}:${column}: ${severity}: ${message} [${code}]`;

export const SET_OPTION: Option = {
  value: '"NAME=VALUE"',
  help: 'Takes the file as if this value were typed in: for a let, a setting, or a key such as rx.elements. May be repeated.',
  mayRepeat: true,
};

export function assignmentsOf(call: Call): readonly string[] {
  const broken = call.values('set').find((assignment) => !/^[^\r\n=]+=[^\r\n]+$/.test(assignment));
  if (broken !== undefined)
    throw new WrongCall(`--set needs NAME=VALUE on one line, as in --set "rx.elements=128", not ${broken}.`);
  return call.values('set');
}

/**
 * Gives the diagnostics of a file with their lines. The analysed text has each `--set` appended as a line. An error in
 * how a `--set` is written is thrown as a wrong call. Any other message about one is put on the file's first line.
 */
export function findingsOf(
  file: string,
  { text, symbols: { assignments } }: Analysis,
  diagnostics: readonly Diagnostic[],
): Finding[] {
  const fileEnd = assignments.reduce((end, assignment) => end - assignment.length - 1, text.length);
  const placed = diagnostics.map((diagnostic) => {
    if (diagnostic.start <= fileEnd) return diagnostic;
    const assignment = assignments[text.slice(fileEnd + 1, diagnostic.start).split('\n').length - 1];
    const message = `In --set "${assignment}": ${diagnostic.message}`;
    if (diagnostic.severity === 'error' && !isAboutValue(diagnostic)) throw new WrongCall(message);
    return { ...diagnostic, start: 0, message };
  });
  return locate(
    file,
    text,
    placed.sort((a, b) => a.start - b.start),
  );
}

/** Tells of warnings, and refuses a file with errors. A failed `expect` stops nothing. */
export async function loadScenario(
  file: string,
  call: Call,
  engine: Engine,
): Promise<{ analysis: Analysis; scenario: Scenario; text: string }> {
  const [{ text }, assignments] = [readScenarioText(file), assignmentsOf(call)];
  const analysis = await withAnswers(engine, (ask) => analyse(text, ask, assignments));
  const findings = findingsOf(file, analysis, analysis.diagnostics).filter(({ severity }) => severity !== 'info');
  for (const finding of findings) tell(describeFinding(finding));
  if (!analysis.scenario) throw new Problem(`${file} has errors.`);
  // Exported data carries this text, which must tell how its numbers came about.
  const remarks = assignments.map((assignment) => `\n# With --set "${assignment}"`);
  return { analysis, scenario: analysis.scenario, text: text + remarks.join('') };
}

/**
 * Runs a language feature again and again until every measure that it asks for has been computed. Costly measures are
 * computed on a worker, so that this thread stays free to handle Ctrl+C.
 */
export async function withAnswers<Result>(engine: Engine, feature: (ask: Ask) => Result): Promise<Result> {
  const answers = new Answers();
  for (;;) {
    const { result, pending } = answers.run(feature);
    if (pending.length === 0) return result;
    answers.learn(pending, await withProgress('Computing', (watcher) => engine.run('measures', pending, watcher)));
  }
}
