import * as vscode from 'vscode';
import { version } from '../../package.json';
import { Engine } from '../jobs/engine';
import type { ViewSelector } from '../scenario';
import { DataFiles } from './dataFiles';
import { Diagnostics } from './diagnostics';
import { exportAll, exportPlot, type ExportRequest } from './exportCommands';
import { importPaths, type ImportRequest } from './importCommand';
import { LanguageClient } from './languageClient';
import { locate, type LocateRequest } from './locateCommand';
import { Log } from './log';
import { Panels } from './panels/panels';
import { registerProviders } from './providers';
import { newScenario, openExample, openKind, openManual, openView } from './scenarioCommands';
import type { Services } from './services';

/** Only the test suite, which runs in the extension host, gets to see these. */
export interface Internals {
  readonly services: Services;
  readonly panels: Panels;
}

type Command = readonly [id: string, doing: string, run: (given: unknown, detail: never) => unknown];

function commandsOf(services: Services, panels: Panels): Command[] {
  return [
    ['newScenario', 'Making a scenario', () => newScenario(panels)],
    ['openExample', 'Opening the example', (name) => openExample(services, panels, name)],
    ['openSpectrum', 'Opening the spectrum', (uri) => openKind(services, panels, uri, 'spectrum')],
    ['openHeatmap', 'Opening the heatmap', (uri) => openKind(services, panels, uri, 'heatmap')],
    ['openView', 'Opening the view', (uri, selector?: ViewSelector) => openView(services, panels, uri, selector)],
    ['toggleLock', 'Locking', () => panels.active?.setLocked(!panels.active.isLocked)],
    ['exportPlot', 'The export', (uri, request?: ExportRequest) => exportPlot(services, panels, uri, request)],
    ['exportAll', 'The export', (uri, request?: ExportRequest) => exportAll(services, panels, uri, request)],
    ['locateSources', 'Locating the sources', (uri, request?: LocateRequest) => locate(services, panels, uri, request)],
    ['importPaths', 'The import', (uri, request?: ImportRequest) => importPaths(services, panels, uri, request)],
    ['openManual', 'Opening the manual', () => openManual(services)],
    ['showLog', 'Showing the log', () => services.log.show()],
  ];
}

export function activate(context: vscode.ExtensionContext): Internals | undefined {
  const log = new Log(version);
  const engine = new Engine(context.asAbsolutePath('dist/worker.mjs'), undefined, true);
  const language = new LanguageClient(context.asAbsolutePath('dist/language.mjs'), engine);
  const data = new DataFiles(engine);
  const services: Services = { extensionUri: context.extensionUri, engine, language, data, log };
  const diagnostics = new Diagnostics(services);
  const panels = new Panels(services);
  const commands = commandsOf(services, panels).map(([id, doing, run]) =>
    vscode.commands.registerCommand(`nfchan.${id}`, (given: unknown, detail: never) =>
      log.attempt(doing, () => run(given, detail)),
    ),
  );
  context.subscriptions.push(
    ...commands,
    registerProviders(services, diagnostics.onDidLearn),
    panels,
    diagnostics,
    data,
    language,
    engine,
    log,
  );
  return context.extensionMode === vscode.ExtensionMode.Test ? { services, panels } : undefined;
}
