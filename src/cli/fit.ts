import { fitRefusal } from '../fit/anyArray';
import { OPPOSITE_SIGN, type Estimate, type Fit } from '../fit/located';
import { describeElevation, describeLocated, describeResidual, MOST_FITTED_PATHS } from '../fit/report';
import type { FitInput } from '../jobs/tasks';
import { degrees } from '../model/numerics/numbers';
import { Problem } from '../problem';
import type { Measurement, Scenario } from '../scenario';
import { wantedFor } from '../wanted';
import { describeShape } from '../wording/shapes';
import { EXIT, filesOf, wholeNumber, WrongCall, type Call, type Command } from './command';
import { readData, readMeasurement } from './dataFile';
import { loadScenario, SET_OPTION } from './scenarioFile';
import { columns, print, printJson, tell, withProgress } from './terminal';

function toJson({ paths, residual, hasTaper, isPoor, warnings, notes = [] }: Fit): unknown {
  const fields = (
    part: keyof Estimate,
    { distance, angle, elevation, gain, phase }: Fit['paths'][number],
  ): Record<string, number | null> => ({
    distance_m: distance?.[part] ?? null,
    angle_deg: degrees(angle[part]),
    elevation_deg: elevation ? degrees(elevation[part]) : null,
    gain_db: gain[part],
    phase_deg: phase ? degrees(phase[part]) : null,
  });
  const described = paths.map((path) => ({
    ...fields('value', path),
    beyond_m: path.beyond ?? null,
    distance_range_m: path.range?.map((end) => (Number.isFinite(end) ? end : null)) ?? null,
    unresolved: path.isUnresolved ?? false,
    uncertainty: fields('deviation', path),
  }));
  return { paths: described, residual, taper: hasTaper, poor: isPoor, warnings, notes };
}

function toText(result: Fit): string {
  const hasElevation = result.paths.some(({ elevation }) => elevation);
  const row = (cells: readonly string[], elevation = '0°'): string[] =>
    cells.toSpliced(3, 0, ...(hasElevation ? [elevation] : []));
  const table = columns([
    row(['path', 'distance', 'angle', 'gain', 'phase'], 'elevation'),
    ...result.paths.map((path, i) => row([String(i + 1), ...describeLocated(path)], describeElevation(path))),
  ]);
  return [table, describeResidual(result), ...(result.notes ?? [])].join('\n');
}

/** These options say how to read a DATA file. They do not apply to a measurement, which has its own keys for that. */
const DATA_OPTIONS = ['variable', 'index', 'conjugate', 'round-trip', 'beam-powers'];

function checkOptions(call: Call, hasData: boolean, count: number): void {
  const stray = DATA_OPTIONS.find((option) => call.has(option));
  if (!hasData && stray)
    throw new WrongCall(`--${stray} needs a data file. A measurement is read as its own keys say.`);
  if (hasData && call.has('measurement')) throw new WrongCall('Name a data file or a --measurement, and not both.');
  if (call.has('first-beam') && !call.has('beam-powers')) throw new WrongCall('--first-beam needs --beam-powers.');
  if (!call.has('beam-powers')) return;
  if (count > 1 || call.has('conjugate'))
    throw new WrongCall('--beam-powers places one source, and has no phases to conjugate.');
  if (call.has('round-trip')) throw new WrongCall('--beam-powers takes the powers of one way, and no --round-trip.');
}

function firstBeamOf(call: Call): number | undefined {
  const text = call.value('first-beam');
  if (text === undefined) return undefined;
  if (text.trim() !== '' && Math.abs(Number(text)) <= 1) return Number(text);
  throw new WrongCall(`--first-beam needs a number from -1 to 1, not ${text}.`);
}

function measurementIn(file: string, { measurements }: Scenario, name: string | undefined): Measurement {
  const chosen = measurements.find((measurement) => name === undefined || measurement.name === name);
  if (chosen) return chosen;
  throw new WrongCall(
    measurements.length === 0
      ? `${file} has no measurement. Add one, or name a scenario file and a data file.`
      : `${file} has no measurement ${name}. It has ${measurements.map((each) => each.name).join(', ')}.`,
  );
}

export const fit: Command = {
  summary: "Locate the sources in a measurement, or in a channel vector that the scenario's first array has seen.",
  usage: [
    'FILE [--measurement NAME] [--paths K] [--set "NAME=VALUE"]... [--json]',
    'FILE DATA [--paths K] [--variable V] [--index I] [--conjugate] [--round-trip] [--set "NAME=VALUE"]... [--json]',
    'FILE DATA --beam-powers [--first-beam U] [--variable V] [--index I] [--set "NAME=VALUE"]... [--json]',
  ],
  options: {
    paths: { value: 'K', help: `The number of sources, 1 to ${MOST_FITTED_PATHS}. Default: 1.` },
    measurement: { value: 'NAME', help: 'The measurement of FILE to fit, with no DATA. Default: the first.' },
    variable: { value: 'V', help: 'The variable in DATA, such as h, H{2} or s.h. Default: the only one that fits.' },
    index: { value: 'I', help: 'Which vector of several, counted from 1. Default: 1.' },
    conjugate: { help: 'The data has the phase e^(+jkr), and not our e^(-jkr).' },
    'round-trip': { help: 'DATA is monostatic: its response is g^2.' },
    'beam-powers': { help: 'DATA holds N linear powers, one for each DFT beam at u = (2n - N + 1)/N.' },
    'first-beam': { value: 'U', help: 'The u of the first beam, for a shifted grid. The others follow 2/N apart.' },
    set: SET_OPTION,
    json: { help: 'Print {paths: [{distance_m, angle_deg, elevation_deg, gain_db, ...}], residual, ...}.' },
  },
  details: [
    'DATA is MAT 5 to 7.3, Octave text, NPY, NPZ or a text table.',
    'Places are in the frame of the world, as a path block has them. The angle is from +x, the axis of a plain line.',
    'The strongest path comes first. distance_m is null where the data cannot tell it from a plane wave.',
    'unresolved is true for sources that the data cannot tell apart: other values fit as well.',
    'With --beam-powers, the gain is that for beams of unit norm: divide abs(fft(h))^2 by N.',
    "residual is the share of the data's power that the fit leaves.",
    '',
    'Example: nfchan fit measured.nfchan measured.csv --paths 2',
  ].join('\n'),
  run: async (call, engine) => {
    const files = filesOf(call.operands, 'a scenario file', 1, 2);
    const [file, dataFile] = [files[0], files.at(1)];
    const [count = 1, index] = [wholeNumber(call, 'paths', MOST_FITTED_PATHS), wholeNumber(call, 'index', 1e9)];
    checkOptions(call, dataFile !== undefined, count);
    const [isPowers, firstBeam] = [call.has('beam-powers'), firstBeamOf(call)];
    const { scenario } = await loadScenario(file, call, engine);
    const measurement = dataFile === undefined ? measurementIn(file, scenario, call.value('measurement')) : undefined;
    const {
      array,
      conjugate,
      roundTrip,
      file: source,
    } = measurement ?? {
      array: scenario.arrays[0],
      conjugate: call.has('conjugate'),
      roundTrip: call.has('round-trip'),
      file: files[1],
    };
    if (isPowers && array.shape !== 'line')
      throw new Problem(`--beam-powers needs a line array, and the first array of ${file} is ${describeShape(array)}.`);
    const refusal = fitRefusal(array, count);
    if (refusal) throw new Problem(refusal);
    const { samples, notes } = await (measurement
      ? readMeasurement(engine, file, measurement)
      : readData(engine, source, {
          ...wantedFor(array),
          variable: call.value('variable'),
          index,
          conjugate,
          roundTrip,
          isPowers,
        }));
    for (const note of notes) tell(`${source}: ${note}`);
    const input: FitInput =
      isPowers && array.shape === 'line'
        ? { array, samples, paths: 'beam powers', firstBeam }
        : { array, samples, paths: count, roundTrip };
    const result = await withProgress('Fitting', (watcher) => engine.run('fit', input, watcher));
    if (result.isConjugate)
      throw new Problem(
        conjugate
          ? `The wave fronts converge on the array. Leave out ${measurement ? '`conjugate`' : '--conjugate'}: the data has our phase sign.`
          : OPPOSITE_SIGN,
      );
    for (const warning of result.warnings) tell(`warning: ${warning}`);
    if (isPowers) tell('The gain takes the beams to have unit norm.');
    if (call.has('json')) printJson(toJson(result));
    else print(toText(result));
    return EXIT.done;
  },
};
