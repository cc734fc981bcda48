import { encodeText } from '../encoding';
import { writeWhole } from '../jobs/disk';
import { format } from '../language/features/format';
import { Problem } from '../problem';
import { EXIT, filesOf, type Command } from './command';
import { describeFinding, locate, readScenarioText } from './scenarioFile';
import { tell } from './terminal';
import { expandWildcards } from './wildcards';

function formatFile(file: string, isCheckOnly: boolean): void {
  const decoded = readScenarioText(file);
  const text = format(decoded.text);
  if (typeof text !== 'string')
    throw new Problem(`${describeFinding(locate(file, decoded.text, [text])[0])}\n${file} is left as it is.`);
  if (text === decoded.text) return;
  if (isCheckOnly) throw new Problem(`${file} is not formatted.`);
  writeWhole(file, encodeText({ ...decoded, text }));
}

export const formatFiles: Command = {
  summary: "Tidy the spacing of scenarios in place, as the editor's formatter does.",
  usage: ['FILE... [--check]'],
  options: { check: { help: 'Change nothing, and exit with 1 if a file would change.' } },
  details:
    'Values, comments, the encoding and the line ends stay as they are. A file with a syntax error is left alone.',
  run: (call) => {
    let status: number = EXIT.done;
    for (const file of expandWildcards(filesOf(call.operands, 'a scenario file'))) {
      try {
        formatFile(file, call.has('check'));
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        tell(error.message);
        status = EXIT.failed;
      }
    }
    return Promise.resolve(status);
  },
};
