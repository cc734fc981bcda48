import * as vscode from 'vscode';
import { OPPOSITE_SIGN, type Fit } from '../fit/located';
import { describePosition, MOST_FITTED_PATHS, pathKeys } from '../fit/report';
import { Problem } from '../problem';
import type { Measurement } from '../scenario';
import { insertPaths } from './insertPaths';
import type { Panels } from './panels/panels';
import { withProgress } from './progress';
import { STAYS_OPEN } from './prompts';
import { scenarioFor } from './scenarioCommands';
import type { Services } from './services';

/** The command asks the user only for those of these that its caller leaves out. */
export interface LocateRequest {
  readonly measurement?: string;
  readonly paths?: number;
}

const SOURCES_NAMED = 3;

async function chooseMeasurement(
  { language }: Services,
  text: string,
  name: string | undefined,
): Promise<Measurement | undefined> {
  const { error } = await language.ask('selectView', text, undefined);
  if (error) throw new Problem(`The scenario has an error: ${error.message}`);
  const all = (await language.ask('measurementEntries', text)).map(({ measurement }) => measurement);
  if (all.length === 0)
    throw new Problem('The scenario has no measurement. Add one: measurement lab { file = "h.mat" }');
  const items = all.map((measurement) => ({ label: measurement.name, description: measurement.file, measurement }));
  const given = name === undefined && all.length === 1 ? all[0] : all.find((each) => each.name === name);
  return (
    given ?? (await vscode.window.showQuickPick(items, { ...STAYS_OPEN, title: 'Locate the sources of' }))?.measurement
  );
}

async function askCount(): Promise<number | undefined> {
  const items = Array.from({ length: MOST_FITTED_PATHS }, (_, i) => ({
    label: i === 0 ? '1 source' : `${i + 1} sources`,
    count: i + 1,
  }));
  return (await vscode.window.showQuickPick(items, { ...STAYS_OPEN, title: 'How many sources to look for' }))?.count;
}

async function offerPaths(services: Services, uri: vscode.Uri, fit: Fit): Promise<void> {
  const places = fit.paths.slice(0, SOURCES_NAMED).map(describePosition);
  const notice = [
    `Found: ${places.join('; ')}${fit.paths.length > SOURCES_NAMED ? '; …' : '.'}`,
    ...fit.warnings,
    ...(fit.notes ?? []),
  ].join(' ');
  const offer = fit.paths.length > 1 ? 'Insert Paths' : 'Insert Path';
  const chosen = await (fit.warnings.length > 0
    ? vscode.window.showWarningMessage(notice, offer)
    : vscode.window.showInformationMessage(notice, offer));
  const paths = fit.paths.map((path) => ({ stem: 'source', ...pathKeys(path) }));
  if (chosen) await insertPaths(services, uri, paths, false);
}

export async function locate(
  services: Services,
  panels: Panels,
  given: unknown,
  request: LocateRequest = {},
): Promise<void> {
  const document = await scenarioFor(panels, given);
  const measurement = await chooseMeasurement(services, document.getText(), request.measurement);
  if (!measurement) return;
  const { samples } = await services.data.read(document.uri, measurement);
  const paths = request.paths ?? (await askCount());
  if (paths === undefined) return;
  const { array, name, roundTrip } = measurement;
  const fit = await withProgress('Locating sources', 'The search was cancelled.', ({ signal, report }) =>
    services.engine.run('fit', { array, samples, paths, roundTrip }, { signal, onProgress: report }),
  );
  if (fit.isConjugate)
    throw new Problem(
      measurement.conjugate
        ? 'The wave fronts converge on the array. Take out `conjugate`: the data has our phase sign.'
        : OPPOSITE_SIGN,
    );
  panels.open(document.uri, { kind: 'spectrum', fit: { measurement: name, paths } });
  void services.log.attempt('Inserting the paths', () => offerPaths(services, document.uri, fit));
}
