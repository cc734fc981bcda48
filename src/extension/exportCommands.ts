import * as vscode from 'vscode';
import { NO_CHOICES, type Choices } from '../figure/figure';
import {
  DEFAULT_DPI,
  fileStems,
  FORMAT_NAMES,
  formatOf,
  FORMATS,
  pageOf,
  type Format,
  type Page,
} from '../formats/catalogue';
import type { Selection } from '../language/features/viewSelection';
import { PAGE_PRESETS, USUAL_SIZE } from '../pageSize';
import { messageOf, Problem } from '../problem';
import { hasNothingToShow, isViewFor, type View, type ViewSelector } from '../scenario';
import { baseName, folderOf, homeOf, statOf } from './documents';
import { asPlainNotice } from './log';
import type { Panels } from './panels/panels';
import { withProgress } from './progress';
import { STAYS_OPEN } from './prompts';
import { saveWhole } from './saving';
import { pickView, scenarioFor } from './scenarioCommands';
import type { Services } from './services';

/** The command asks the user only for those of these that its caller leaves out. */
export interface ExportRequest {
  readonly selector?: ViewSelector;
  readonly choices?: Choices;
  /** The file to write or, when all views are exported, the folder to write into. */
  readonly target?: vscode.Uri;
  readonly formats?: readonly Format[];
  readonly size?: string;
}

interface Scenario {
  readonly uri: vscode.Uri;
  readonly text: string;
}

const FORMAT_ITEMS = FORMAT_NAMES.map((format) => ({
  label: format.toUpperCase(),
  description: FORMATS[format].help,
  format,
}));

async function selectView(
  { language }: Services,
  { text }: Scenario,
  selector: ViewSelector | undefined,
): Promise<Selection> {
  const selection = await language.askWhole({ feature: 'selectView', text, args: [selector] });
  if (selection.error) throw new Problem(`The scenario has an error: ${selection.error.message}`);
  return selection;
}

function validateSize(size: string): string | undefined {
  try {
    pageOf(size);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

async function askSize(): Promise<string | undefined> {
  const presets = Object.entries(PAGE_PRESETS).map(([size, { help }]) => ({ label: help, size }));
  const chosen = await vscode.window.showQuickPick([...presets, { label: 'Another size…', size: '' }], {
    ...STAYS_OPEN,
    title: 'Size of the figure',
  });
  if (!chosen || chosen.size) return chosen?.size;
  return vscode.window.showInputBox({
    ...STAYS_OPEN,
    title: 'Size of the figure',
    prompt: 'A width (88mm), or a width and a height (5x3in)',
    validateInput: validateSize,
  });
}

/** Asks for a size only if a figure states none. Gives the page of each view, or undefined if the user gives up. */
async function choosePages(
  formats: readonly Format[],
  views: readonly View[],
  given: string | undefined,
): Promise<((view: View) => Page) | undefined> {
  const needsSize =
    formats.some((format) => FORMATS[format].isFigure) && views.some(({ presentation }) => !presentation.size);
  const usual = given ?? (needsSize ? await askSize() : USUAL_SIZE);
  const dpi = vscode.workspace.getConfiguration('nfchan').get('export.dpi', DEFAULT_DPI);
  return usual === undefined ? undefined : (view): Page => pageOf(given ?? view.presentation.size ?? usual, dpi);
}

/** The zoom and choices of the panel that shows this view, if one does. */
function choicesFor(panels: Panels, uri: vscode.Uri, wanted: ViewSelector): Choices {
  const showing = panels.showing(uri).filter(({ selector }) => isViewFor(selector, wanted));
  return (showing.find(({ frame }) => frame.visible) ?? showing.at(0))?.choices ?? NO_CHOICES;
}

interface Job {
  readonly view: View;
  readonly choices: Choices;
  readonly format: Format;
  readonly page: Page;
  readonly target: vscode.Uri;
}

async function write(
  { engine, data, language }: Services,
  scenario: Scenario,
  { target, ...job }: Job,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<readonly string[]> {
  const measurements = (await language.ask('measurementEntries', scenario.text)).map(({ measurement }) => measurement);
  if (await data.holdsMeasurement(target, scenario.uri, measurements))
    throw new Problem(`${baseName(target)} holds a measurement. Export under another name.`);
  const view = await data.attach(scenario.uri, job.view);
  const {
    bytes,
    companions = [],
    warnings,
    remarks,
  } = await engine.run(
    'export',
    { ...job, view, stem: baseName(target).replace(/\.[^.]*$/, ''), scenarioText: scenario.text },
    { signal, onProgress },
  );
  for (const { name, bytes: own } of companions)
    await saveWhole(engine, vscode.Uri.joinPath(folderOf(target), name), own);
  await saveWhole(engine, target, bytes);
  return [...warnings, ...remarks];
}

function announce(done: string, warnings: readonly string[]): void {
  const notice = asPlainNotice([done, ...new Set(warnings)].join(' '));
  void (warnings.length > 0 ? vscode.window.showWarningMessage(notice) : vscode.window.showInformationMessage(notice));
}

export async function exportPlot(
  services: Services,
  panels: Panels,
  given: unknown,
  request: ExportRequest = {},
): Promise<void> {
  const active = panels.active;
  const document = await scenarioFor(panels, given);
  const scenario = { uri: document.uri, text: document.getText() };
  const askView = async (): Promise<ViewSelector | undefined> => {
    const inSight = panels.showing(scenario.uri).find(({ frame }) => frame.visible)?.selector;
    const { views, chosen } = await selectView(services, scenario, inSight);
    return pickView(
      views.toSorted((a, b) => Number(b.label === chosen?.label) - Number(a.label === chosen?.label)),
      'Export a view',
    );
  };
  const selector =
    request.selector ?? (active?.uri.toString() === scenario.uri.toString() ? active.selector : await askView());
  if (!selector) return;
  const { chosen } = await selectView(services, scenario, selector);
  if (!chosen) throw new Problem(`This scenario has no ${selector.kind} view.`);
  const asked = request.target
    ? formatOf(request.target.path)
    : (
        await vscode.window.showQuickPick(FORMAT_ITEMS, {
          ...STAYS_OPEN,
          title: `Export ${chosen.label} as`,
          matchOnDescription: true,
        })
      )?.format;
  if (request.target && !asked) throw new Problem(`The name must end in one of ${FORMAT_NAMES.join(', ')}.`);
  const pageFor = asked && (await choosePages([asked], [chosen.view], request.size));
  if (!asked || !pageFor) return;
  const home = homeOf(scenario.uri);
  const defaultUri = home && vscode.Uri.joinPath(home, `${fileStems([chosen.view.name])[0]}.${asked}`);
  const target =
    request.target ??
    (await vscode.window.showSaveDialog({
      defaultUri,
      filters: { [asked.toUpperCase()]: [asked] },
      saveLabel: 'Export',
    }));
  if (!target) return;
  const choices = request.choices ?? choicesFor(panels, scenario.uri, chosen.selector);
  const job = {
    view: chosen.view,
    choices,
    format: formatOf(target.path) ?? asked,
    page: pageFor(chosen.view),
    target,
  };
  const warnings = await withProgress(
    `Exporting ${baseName(target)}`,
    'The export was cancelled, and nothing was written.',
    ({ signal, report }) => write(services, scenario, job, signal, report),
  );
  announce(`Exported ${baseName(target)}.`, warnings);
}

export async function exportAll(
  services: Services,
  panels: Panels,
  given: unknown,
  request: ExportRequest = {},
): Promise<void> {
  const document = await scenarioFor(panels, given);
  const scenario = { uri: document.uri, text: document.getText() };
  const { views } = await selectView(services, scenario, undefined);
  const items = FORMAT_ITEMS.map((item) => ({ ...item, picked: item.format === 'pdf' || item.format === 'csv' }));
  const formats =
    request.formats ??
    (
      await vscode.window.showQuickPick(items, { ...STAYS_OPEN, title: 'Export every view as', canPickMany: true })
    )?.map(({ format }) => format);
  const built: (View | undefined)[] = [];
  for (const { selector } of views) built.push((await selectView(services, scenario, selector)).chosen?.view);
  const known = built.filter((view) => view !== undefined);
  const pageFor = formats?.length ? await choosePages(formats, known, request.size) : undefined;
  if (!formats || !pageFor) return;
  const dialog = {
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri: homeOf(scenario.uri),
    openLabel: 'Export Here',
  };
  const folder = request.target ?? (await vscode.window.showOpenDialog(dialog))?.[0];
  if (!folder) return;
  const stems = fileStems(views.map(({ selector }) => selector.name ?? selector.kind));
  const jobs: Job[] = [];
  const warnings: string[] = [];
  for (const [i, { selector }] of views.entries()) {
    const view = built[i];
    const choices = choicesFor(panels, scenario.uri, selector);
    if (!view || hasNothingToShow(view)) warnings.push(`${stems[i]} has no path, and is left out.`);
    else
      jobs.push(
        ...formats.map((format) => ({
          view,
          choices,
          format,
          page: pageFor(view),
          target: vscode.Uri.joinPath(folder, `${stems[i]}.${format}`),
        })),
      );
  }
  if (!request.target && !(await mayOverwrite(jobs))) return;
  let written = 0;
  await withProgress(
    'Exporting',
    'The export was cancelled. The files that were finished are whole, and the rest are untouched.',
    async ({ signal, report }) => {
      for (const [i, job] of jobs.entries()) {
        const onProgress = (share: number): void => report((i + share) / jobs.length, baseName(job.target));
        onProgress(0);
        try {
          warnings.push(...(await write(services, scenario, job, signal, onProgress)));
          written++;
        } catch (error) {
          if (!(error instanceof Problem)) throw error;
          warnings.push(`${baseName(job.target)} was not written: ${error.message}`);
        }
      }
    },
  );
  announce(`Exported ${written} files into ${baseName(folder)}.`, warnings);
}

/** Asks before files are replaced. A save dialog does that by itself, but a folder dialog does not. */
async function mayOverwrite(jobs: readonly Job[]): Promise<boolean> {
  const stats = await Promise.all(jobs.map(({ target }) => statOf(target)));
  const names = jobs.filter((_, i) => stats[i]).map(({ target }) => baseName(target));
  if (names.length === 0) return true;
  return (
    (await vscode.window.showWarningMessage(
      'Replace the files that exist?',
      { modal: true, detail: names.slice(0, 20).join(', ') },
      'Replace',
    )) !== undefined
  );
}
