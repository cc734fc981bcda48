// Everything that a worker can be asked to do.
import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Choices, Figure } from '../figure/figure';
import { inWorld, locateWith, type FitRequest } from '../fit/anyArray';
import { locateFromBeamPowers } from '../fit/beamPowers';
import type { Fit } from '../fit/located';
import type { Format, Page } from '../formats/catalogue';
import type { NamedBytes } from '../formats/reading';
import type { Channel } from '../formats/reading/choosing';
import type { Written } from '../formats/writer';
import { WRITERS } from '../formats/writers';
import type { Answer, Question } from '../language/measures/question';
import { answerQuestion } from '../language/measures/table';
import type { Line } from '../model/geometry';
import type { ComplexArray } from '../model/numerics/complex';
import type { View } from '../scenario';
import { moduleOf } from '../views';
import type { Work } from '../views/viewModule';
import type { Wanted } from '../wanted';
import { CONVENTIONS } from '../wording/conventions';
import { attempt, isFileOf, writeWhole } from './disk';
import type { Imported, ImportInput } from './importing';
import type { Job } from './messages';
import { fillRows, finishRows } from './viewWork';

export interface FigureInput {
  readonly view: View;
  readonly choices: Choices;
}

export interface ExportInput extends FigureInput {
  readonly format: Format;
  readonly page: Page;
  /** The name of the file that is written, with no folder and no ending. */
  readonly stem?: string;
  readonly scenarioText: string;
}

interface BeamPowersInput {
  readonly array: Line;
  readonly samples: ComplexArray;
  readonly paths: 'beam powers';
  /** The u of the first beam, on a grid that is shifted. */
  readonly firstBeam?: number;
}

export type FitInput = FitRequest | BeamPowersInput;

export interface Exported extends Written {
  readonly remarks: readonly string[];
}

const readAsset = (name: string): Uint8Array => readFileSync(new URL(`assets/${name}`, import.meta.url));

export const TASKS = {
  figure: ({ view, choices }: FigureInput, job: Job): Figure => {
    const { figure } = moduleOf(view);
    return figure(
      view,
      choices,
      finishRows(view, job, (work) => figure(view, choices, work)),
    );
  },

  export: async ({ view, choices, format, page, stem, scenarioText }: ExportInput, job: Job): Promise<Exported> => {
    const work: Work = { ...finishRows(view, job), purpose: 'page', preview: (): void => undefined };
    const { figure, dataset } = moduleOf(view);
    const { write } = await WRITERS[format]();
    const conventions = [
      ...CONVENTIONS,
      `The wavelength is ${view.array.wavelength} m${view.kind === 'sweep' ? ', unless the sweep varies it' : ''}.`,
    ].join('\n');
    const remarks: string[] = [];
    const noted = <Made extends { readonly remarks?: readonly string[] }>(made: Made): Made => {
      remarks.push(...(made.remarks ?? []));
      return made;
    };
    const written = await write({
      // A picked point helps in exploring, and is left off the page.
      figure: () => noted(figure(view, { ...choices, pickedPlot: undefined }, work)),
      dataset: () => noted(dataset(view, choices, work)),
      provenance: {
        view: view.name,
        kind: view.kind,
        scenario: scenarioText.replace(/\p{Surrogate}/gu, '\ufffd'),
        conventions,
      },
      page,
      stem,
      readAsset,
    });
    return { ...written, remarks: [...remarks, ...(written.remarks ?? [])] };
  },

  /** Saves a file safely. The editor's own file API would delete the old file before it puts the new one in place. */
  save: ({ file, bytes }: { file: string; bytes: Uint8Array }): void => {
    attempt('make the folder of', path.basename(file), () => mkdirSync(path.dirname(file), { recursive: true }));
    writeWhole(file, bytes, path.basename(file));
  },

  isFileOf: ({ measured, file }: { measured: string; file: string }): boolean => isFileOf(measured, file),

  /** Joins in on the rows of another thread's `figure` or `export`. */
  help: ({ view }: Pick<FigureInput, 'view'>, job: Job): void => fillRows(view, job),

  read: async ({ bytes, wanted }: { bytes: Uint8Array; wanted: Wanted }): Promise<Channel> =>
    (await import('../formats/reading')).readChannel(bytes, wanted),

  readScan: async ({ files, wanted }: { files: readonly NamedBytes[]; wanted: Wanted }): Promise<Channel> =>
    (await import('../formats/reading')).readScan(files, wanted),

  fit: (input: FitInput, job: Job): Fit =>
    input.paths === 'beam powers'
      ? inWorld(input.array, locateFromBeamPowers(input.array, input.samples.re, job.progress, input.firstBeam))
      : locateWith(input, job.progress),

  importPaths: async (input: ImportInput): Promise<Imported> => (await import('./importing')).importPaths(input),

  measures: (questions: readonly Question[], job: Job): Answer[] =>
    questions.map((question, i) => {
      const progress = (share: number): void => job.progress((i + share) / questions.length);
      progress(0);
      return answerQuestion({ ...question, progress });
    }),
};

export type TaskName = keyof typeof TASKS;
export type InputOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type OutputOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
