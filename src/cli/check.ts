import type { Engine } from '../jobs/engine';
import { analyse, diagnose } from '../language/analysis';
import { dataDiagnostics, measurementEntries } from '../language/dataChecks';
import { Problem } from '../problem';
import { EXIT, filesOf, type Command } from './command';
import { readMeasurement } from './dataFile';
import {
  assignmentsOf,
  describeFinding,
  findingsOf,
  readScenarioText,
  SET_OPTION,
  withAnswers,
  type Finding,
} from './scenarioFile';
import { printJson, tell } from './terminal';
import { expandWildcards } from './wildcards';

async function checkFile(file: string, assignments: readonly string[], engine: Engine): Promise<Finding[]> {
  let text: string;
  try {
    ({ text } = readScenarioText(file));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return [{ file, line: 1, column: 1, severity: 'error', code: 'unreadable-file', message: error.message }];
  }
  const analysis = await withAnswers(engine, (ask) => analyse(text, ask, assignments));
  const diagnostics = await withAnswers(engine, (ask) => diagnose(analysis, ask));
  const inData = await dataDiagnostics(measurementEntries(analysis), (measurement) =>
    readMeasurement(engine, file, measurement),
  );
  return findingsOf(file, analysis, [...diagnostics, ...inData]);
}

export const check: Command = {
  summary: 'Report the mistakes in scenarios, as the editor does, and test each `expect`.',
  usage: ['FILE... [--set "NAME=VALUE"]... [--json]'],
  options: {
    set: SET_OPTION,
    json: { help: 'Print [{file, line, column, severity, code, message}]. Lines and columns count from 1.' },
  },
  details: 'The severity is error, warning or info. The exit status is 1 if there is an error or a failed `expect`.',
  run: async (call, engine) => {
    const findings: Finding[][] = [];
    for (const file of expandWildcards(filesOf(call.operands, 'a scenario file')))
      findings.push(await checkFile(file, assignmentsOf(call), engine));
    if (call.has('json')) printJson(findings.flat());
    else for (const finding of findings.flat()) tell(describeFinding(finding));
    return findings.flat().some(({ severity }) => severity === 'error') ? EXIT.failed : EXIT.done;
  },
};
