#!/usr/bin/env node
import { version } from '../../package.json';
import { reasonOf } from '../jobs/disk';
import { Engine } from '../jobs/engine';
import { closest } from '../language/diagnostics';
import { detailOf, messageOf, Problem } from '../problem';
import { check } from './check';
import { EXIT, readCall, WrongCall, type Command } from './command';
import { evaluate } from './eval';
import { exportViews } from './export';
import { fit } from './fit';
import { formatFiles } from './format';
import { importTable } from './import';
import { columns, print, tell } from './terminal';

const COMMANDS: ReadonlyMap<string, Command> = new Map([
  ['check', check],
  ['eval', evaluate],
  ['export', exportViews],
  ['fit', fit],
  ['import', importTable],
  ['format', formatFiles],
]);

const STATUS_HELP = 'Exit status: 0 done; 1 an error in a scenario or data file; 2 a wrong call.';

const overallHelp = (): string => `nfchan ${version}: near-field XL-MIMO channel models, from a .nfchan scenario.

Usage: nfchan COMMAND ...

${columns(
  [...COMMANDS].map(([name, { summary }]) => [name, summary]),
  '  ',
)}

"nfchan COMMAND --help" tells more of each. A first scenario:

  carrier = 30 GHz
  array { elements = 256 }
  path wall { distance = 10 m; angle = 60 deg }   # from the array's axis: broadside is 90 deg

${STATUS_HELP}`;

function commandHelp(name: string, { summary, usage, options, details }: Command): string {
  const rows = Object.entries(options).map(([option, { value, help }]) => [
    `--${option}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return [
    summary,
    `Usage: ${usage.map((form) => `nfchan ${name} ${form}`).join('\n       ')}`,
    columns(rows, '  '),
    details,
    STATUS_HELP,
  ].join('\n\n');
}

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

async function run(words: readonly string[], engine: Engine): Promise<number> {
  const [name, ...rest] = words[0] === 'help' ? [...words.slice(1, 2), '--help'] : words;
  if (words.length === 0) {
    tell(overallHelp());
    return EXIT.wrongCall;
  }
  if (isHelp(name) || name === '--version') {
    print(isHelp(name) ? overallHelp() : version);
    return EXIT.done;
  }
  const command = COMMANDS.get(name);
  if (!command) {
    const guess = closest(name, COMMANDS.keys());
    throw new WrongCall(
      `There is no command ${name}. ${guess ? `Did you mean ${guess}?` : `The commands are ${[...COMMANDS.keys()].join(', ')}.`}`,
    );
  }
  if (!rest.some(isHelp)) return command.run(readCall(command, rest), engine);
  print(commandHelp(name, command));
  return EXIT.done;
}

function explain(error: unknown, name: string | undefined): number {
  if (error instanceof WrongCall) {
    tell(`nfchan: ${error.message}\nSee "nfchan ${name && COMMANDS.has(name) ? `${name} ` : ''}--help".`);
    return EXIT.wrongCall;
  }
  const fault = `This is a fault in nfchan: ${process.env.NFCHAN_DEBUG ? detailOf(error) : `${messageOf(error)}. Set NFCHAN_DEBUG=1 for the details.`}`;
  tell(`nfchan: ${error instanceof Problem ? error.message : fault}`);
  return EXIT.failed;
}

// Files are written in one synchronous step, so a signal that is handled here cannot leave half of one.
process.on('SIGINT', () => process.exit(EXIT.interrupted));
process.on('SIGTERM', () => process.exit(EXIT.terminated));
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` closes the pipe when it has enough, which is no error.
  if (error.code === 'EPIPE') process.exit();
  tell(`nfchan: Cannot write the output: ${reasonOf(error)}.`);
  process.exit(EXIT.failed);
});

const words = process.argv.slice(2);
const engine = new Engine(new URL('worker.mjs', import.meta.url));
process.exitCode = await run(words, engine).catch((error: unknown) => explain(error, words.at(0)));
engine.dispose();
