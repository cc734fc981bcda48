// The files of measurements: read once, and again when they change. None is read in an untrusted workspace.
import * as vscode from 'vscode';
import { filesOfScan, isPattern, SCAN_TOO_LARGE } from '../filePattern';
import type { NamedBytes } from '../formats/reading';
import type { Channel } from '../formats/reading/choosing';
import { DATA_LIMIT, DATA_TOO_LARGE } from '../formats/reading/stored';
import type { Engine } from '../jobs/engine';
import { Cancelled } from '../jobs/messages';
import { Withheld } from '../language/dataChecks';
import { messageOf, Problem } from '../problem';
import { measurementsOf, withSamples, type Measurement, type View } from '../scenario';
import { wantedBy } from '../wanted';
import { baseName, folderOf, homeOf, statOf } from './documents';
import { stampOf, watchFile } from './fileChanges';

/**
 * These round limits bound the number of watchers and the memory. A file or reading beyond them is simply read again.
 */
const FILES_KEPT = 64;
const READINGS_KEPT = 64;
/** A program writes a file in many steps, so a change is announced only after this long without another. */
const SETTLE_MS = 80;
/** Reading is given up after this long, since a damaged HDF5 file can send the library into an endless loop. */
const PATIENCE_MS = 60_000;

interface Watched {
  readonly watcher: vscode.Disposable;
  /** Each reading is kept under the JSON of the `Wanted` that it was made for. */
  readonly readings: Map<string, Promise<Channel>>;
  /** The stamp that the file had before it was read. A different one means that the readings are stale. */
  stamp?: string;
}

function resolve(scenario: vscode.Uri, file: string): vscode.Uri {
  const portable = file.replaceAll('\\', '/');
  const base = homeOf(scenario);
  if (/^(\/|[a-z]:\/)/i.test(portable))
    return !base || base.scheme === 'file'
      ? vscode.Uri.file(portable)
      : base.with({ path: portable.replace(/^\/?/, '/') });
  if (!base) throw new Problem('A data file is found relative to the scenario. Save the scenario first.');
  return vscode.Uri.joinPath(base, portable);
}

async function readWhole(uri: vscode.Uri): Promise<Uint8Array> {
  const stat = await statOf(uri);
  if (!stat) throw new Problem(`There is no such file in ${baseName(folderOf(uri)) || '/'}.`);
  if (!(stat.type & vscode.FileType.File)) throw new Problem('This is a folder or a device, not a file.');
  if (stat.size > DATA_LIMIT) throw new Problem(DATA_TOO_LARGE);
  return vscode.workspace.fs.readFile(uri);
}

async function readFiles(pattern: vscode.Uri, elements: number): Promise<NamedBytes[]> {
  const folder = folderOf(pattern);
  if (!(await statOf(folder))) throw new Problem(`There is no folder ${baseName(folder)}.`);
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  const files: NamedBytes[] = [];
  let left = DATA_LIMIT;
  for (const name of filesOfScan(baseName(pattern), names, elements)) {
    const bytes = await readWhole(vscode.Uri.joinPath(folder, name));
    if ((left -= bytes.length) < 0) throw new Problem(SCAN_TOO_LARGE);
    files.push({ name, bytes });
  }
  return files;
}

export class DataFiles {
  /** This rises whenever a data file changes, so that a figure of the old data is not reused. */
  version = 0;
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  /** The most recently used comes last. */
  private readonly files = new Map<string, Watched>();
  private readonly trustListener = vscode.workspace.onDidGrantWorkspaceTrust(() => this.announce());
  private settling: NodeJS.Timeout | undefined;

  constructor(private readonly engine: Engine) {}

  async read(scenario: vscode.Uri, measurement: Measurement): Promise<Channel> {
    if (!vscode.workspace.isTrusted)
      throw new Withheld('No data file is read in Restricted Mode. Trust this workspace to see the measurement.');
    const uri = resolve(scenario, measurement.file);
    const { readings } = await this.upToDate(uri);
    const key = JSON.stringify(wantedBy(measurement));
    const reading = readings.get(key) ?? this.load(uri, measurement);
    if (readings.size > READINGS_KEPT) readings.clear();
    readings.set(key, reading);
    return reading;
  }

  /** Adds the measurements' samples to a view. In Restricted Mode a view with paths is drawn without them. */
  async attach(scenario: vscode.Uri, view: View): Promise<View> {
    if (!vscode.workspace.isTrusted && view.paths.length > 0) return view;
    return withSamples(view, async (measurement) => (await this.read(scenario, measurement)).samples);
  }

  /** Checks the view's files for a change that the watchers have missed, and announces it. */
  async lookForChanges(scenario: vscode.Uri, view: View): Promise<void> {
    if (!vscode.workspace.isTrusted || !homeOf(scenario)) return;
    await Promise.all(measurementsOf(view).map(({ file }) => this.upToDate(resolve(scenario, file))));
  }

  /** Whether the file is that of one of these measurements, or of any other that has been read. */
  async holdsMeasurement(
    target: vscode.Uri,
    scenario: vscode.Uri,
    measurements: readonly Measurement[],
  ): Promise<boolean> {
    const named = homeOf(scenario) ? measurements.map(({ file }) => resolve(scenario, file)) : [];
    const read = [...this.files].flatMap(([address, { readings }]) =>
      readings.size > 0 ? [vscode.Uri.parse(address)] : [],
    );
    for (const uri of [...named, ...read]) {
      const isOnDisk = uri.scheme === 'file' && target.scheme === 'file';
      // Files in a virtual file system can be compared only by name. To be safe, letter case is ignored.
      const isSame = isOnDisk
        ? await this.engine.run('isFileOf', { measured: uri.fsPath, file: target.fsPath })
        : uri.toString().toLowerCase() === target.toString().toLowerCase();
      if (isSame) return true;
    }
    return false;
  }

  dispose(): void {
    clearTimeout(this.settling);
    vscode.Disposable.from(
      this.changed,
      this.trustListener,
      ...[...this.files.values()].map(({ watcher }) => watcher),
    ).dispose();
  }

  /** Forgets what has been read of a file that has changed since. */
  private async upToDate(uri: vscode.Uri): Promise<Watched> {
    const stamp = await stampOf(uri);
    const watched = this.watch(uri);
    if (watched.stamp !== undefined && watched.stamp !== stamp) {
      watched.readings.clear();
      // A panel that asks now must not take its old figure for that of the new data.
      this.version++;
      this.announce();
    }
    watched.stamp = stamp;
    return watched;
  }

  private watch(uri: vscode.Uri): Watched {
    const key = uri.toString();
    const onChange = (): void => {
      this.files.get(key)?.readings.clear();
      this.announce();
    };
    const watched: Watched = this.files.get(key) ?? { watcher: watchFile(uri, onChange), readings: new Map() };
    this.files.delete(key);
    this.files.set(key, watched);
    // While a name is typed, each prefix of it gets a watcher, so the oldest watchers are dropped.
    for (const [oldest, { watcher }] of [...this.files].slice(0, -FILES_KEPT)) {
      watcher.dispose();
      this.files.delete(oldest);
    }
    return watched;
  }

  private announce(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.version++;
      this.changed.fire();
    }, SETTLE_MS);
  }

  private async load(uri: vscode.Uri, measurement: Measurement): Promise<Channel> {
    try {
      const wanted = wantedBy(measurement);
      // Windows refuses even to look for a name with a `*`.
      if (isPattern(baseName(uri)) && !(await statOf(uri).catch(() => undefined))) {
        const files = await readFiles(uri, wanted.length);
        return await this.engine.run('readScan', { files, wanted }, { signal: AbortSignal.timeout(PATIENCE_MS) });
      }
      const bytes = await readWhole(uri);
      return await this.engine.run('read', { bytes, wanted }, { signal: AbortSignal.timeout(PATIENCE_MS) });
    } catch (error) {
      if (error instanceof Problem) throw error.about(measurement.file);
      throw new Problem(
        `${measurement.file}: ${error instanceof Cancelled ? 'Reading it took more than a minute. Is it damaged?' : messageOf(error)}`,
      );
    }
  }
}
