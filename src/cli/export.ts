import path from 'node:path';
import { NO_CHOICES } from '../figure/figure';
import { fileStems, FORMAT_NAMES, formatOf, pageOf, type Format, type Page } from '../formats/catalogue';
import { isFileOf, writeWhole } from '../jobs/disk';
import type { Engine } from '../jobs/engine';
import { closest } from '../language/diagnostics';
import type { ComplexArray } from '../model/numerics/complex';
import { PAGE_PRESETS, USUAL_SIZE } from '../pageSize';
import { messageOf, Problem } from '../problem';
import { hasNothingToShow, withSamples, type Measurement, type Scenario, type View } from '../scenario';
import { EXIT, filesOf, WrongCall, type Call, type Command } from './command';
import { dataPathOf, readMeasurement } from './dataFile';
import { checkFolderOf, makeFolder } from './files';
import { loadScenario, SET_OPTION } from './scenarioFile';
import { columns, tell, withProgress } from './terminal';

const STANDARD_OUTPUT = '-';
const ENDINGS = FORMAT_NAMES.join(', ');

interface Target {
  readonly view: View;
  readonly format: Format;
  readonly out: string;
}

interface Source {
  readonly file: string;
  readonly text: string;
  readonly scenario: Scenario;
  /** Tells a message only once, however many formats a view is written in. */
  readonly tellOnce: (message: string) => void;
}

/** The flag `--size` overrides the size that the view states. */
function readPage(call: Call, view?: View): Page {
  try {
    return pageOf(
      call.value('size') ?? view?.presentation.size ?? USUAL_SIZE,
      call.has('dpi') ? Number(call.value('dpi')) : undefined,
    );
  } catch (error) {
    throw new WrongCall(messageOf(error));
  }
}

function readFormats(call: Call, out: string): Format[] {
  if (!call.has('all')) {
    if (call.has('format'))
      throw new WrongCall('--format goes with --all. For one view, the ending of --out sets the format.');
    const format = out === STANDARD_OUTPUT ? 'csv' : formatOf(out);
    if (!format) throw new WrongCall(`${out} does not end in a known format: ${ENDINGS}.`);
    return [format];
  }
  if (call.has('view') || out === STANDARD_OUTPUT)
    throw new WrongCall('--all takes no --view, and its --out is a folder.');
  // PowerShell hands `pdf,csv` over as `pdf csv`.
  return (call.value('format') ?? 'pdf,csv')
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((name) => {
      const format = formatOf(`.${name}`);
      if (!format) throw new WrongCall(`${name} is not a format. The formats are ${ENDINGS}.`);
      return format;
    });
}

function findView({ views }: Scenario, name: string | undefined): View {
  const view = views.find((one) => one.name === name?.normalize('NFKC'));
  if (view) return view;
  const names = views.map((one) => one.name);
  const guess = name === undefined ? undefined : closest(name, names);
  const problem =
    name === undefined ? 'Name a view with --view, or take all with --all.' : `There is no view named ${name}.`;
  throw new WrongCall(
    `${problem} ${guess ? `Did you mean ${guess}? ` : ''}The views are ${names.slice(0, 40).join(', ')}.`,
  );
}

function allTargets({ views }: Scenario, formats: readonly Format[], folder: string): Target[] {
  const stems = fileStems(views.map(({ name }) => name));
  return views.flatMap((view, i) => {
    if (!hasNothingToShow(view))
      return formats.map((format) => ({ view, format, out: path.join(folder, `${stems[i]}.${format}`) }));
    tell(`The view ${view.name} has no path, and is left out.`);
    return [];
  });
}

async function exportOne(
  { view, format, out }: Target,
  call: Call,
  { file, text, scenario, tellOnce }: Source,
  engine: Engine,
): Promise<void> {
  const overwritten = scenario.measurements.find((measurement) => isFileOf(dataPathOf(file, measurement), out));
  if (overwritten) throw new Problem(`${out} holds the measurement ${overwritten.name}. Export under another name.`);
  if (out !== STANDARD_OUTPUT) checkFolderOf(out);
  const read = async (measurement: Measurement): Promise<ComplexArray> => {
    const { samples, notes } = await readMeasurement(engine, file, measurement);
    for (const note of notes) tellOnce(`${measurement.name}: ${note}`);
    return samples;
  };
  const input = {
    view: await withSamples(view, read),
    choices: NO_CHOICES,
    format,
    page: readPage(call, view),
    stem: path.parse(out).name,
    scenarioText: text,
  };
  const {
    bytes,
    companions = [],
    warnings,
    remarks,
  } = await withProgress(view.name, (watcher) => engine.run('export', input, watcher));
  for (const warning of warnings) tellOnce(`${view.name}: warning: ${warning}`);
  for (const remark of remarks) tellOnce(`${view.name}: note: ${remark}`);
  for (const { name, bytes: own } of companions) writeWhole(path.join(path.dirname(out), name), own);
  if (out === STANDARD_OUTPUT) process.stdout.write(bytes);
  else writeWhole(out, bytes);
}

export const exportViews: Command = {
  summary: 'Write a view as a figure or as data.',
  usage: [
    'FILE --view NAME --out PATH [--size SIZE] [--dpi N] [--set "NAME=VALUE"]...',
    'FILE --all --out FOLDER [--format LIST] [--size SIZE] [--dpi N] [--set "NAME=VALUE"]...',
  ],
  options: {
    view: { value: 'NAME', help: 'The view. A file has spectrum, heatmap and geometry unless it declares its own.' },
    out: { value: 'PATH', help: `Its ending sets the format: ${ENDINGS}. With -, CSV goes to standard output.` },
    all: { help: 'Write every view into the folder that --out names.' },
    format: {
      value: 'LIST',
      help: 'With --all: the formats, with commas between them. Default: pdf,csv.',
      isItem: (word) => FORMAT_NAMES.some((name) => name === word.toLowerCase()),
    },
    size: {
      value: 'SIZE',
      help: "A preset, a width (88mm), or a width and height (5x3in). Default: the view's size, or column.",
    },
    dpi: { value: 'N', help: 'The resolution of a PNG. Default: 300.' },
    set: SET_OPTION,
  },
  details: [
    'Presets:',
    columns(
      Object.entries(PAGE_PRESETS).map(([name, { help }]) => [name, help]),
      '  ',
    ),
    '',
    "The view's keys, such as range, scale and normalize, set what a figure shows. A file appears whole or not at all.",
    '',
    'Example: nfchan export paper.nfchan --view fig3 --out fig3.pdf',
  ].join('\n'),
  run: async (call, engine) => {
    const [file] = filesOf(call.operands, 'a scenario file', 1, 1);
    const out = call.value('out');
    if (out === undefined) throw new WrongCall('Say where to write with --out.');
    const formats = readFormats(call, out);
    // A wrong size is refused before any work is done.
    readPage(call);
    const { text, scenario } = await loadScenario(file, call, engine);
    const told = new Set<string>();
    const tellOnce = (message: string): void => {
      if (!told.has(message)) tell(message);
      told.add(message);
    };
    const source = { file, text, scenario, tellOnce };
    if (!call.has('all')) {
      await exportOne({ view: findView(scenario, call.value('view')), format: formats[0], out }, call, source, engine);
      return EXIT.done;
    }
    makeFolder(out);
    const targets = allTargets(scenario, formats, out);
    let status: number = EXIT.done;
    for (const [i, target] of targets.entries()) {
      try {
        await exportOne(target, call, source, engine);
        tell(`[${i + 1}/${targets.length}] ${target.out}`);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        tell(`[${i + 1}/${targets.length}] ${target.out} was not written. ${error.message}`);
        status = EXIT.failed;
      }
    }
    return status;
  },
};
