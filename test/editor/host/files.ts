// Files that change behind the editor's back, and files that an export would replace.
import assert from 'node:assert/strict';
import { chmodSync, linkSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { command, internals, open, openPanel, plotsOf, setText, until, uriOf, wallAt, writeFile } from './support';

const measured = (file: string) =>
  `wavelength = 1 cm\narray { elements = 2 }\nmeasurement lab { file = "${file}" }\nresponse { }\n`;
const onDisk = (name: string) => uriOf(name).fsPath;
const exportTo = (scenario: vscode.Uri, kind: string, name: string) =>
  command('nfchan.exportPlot', scenario, { selector: { kind }, target: uriOf(name) });

/** A file outside the workspace, which no watcher hears of, with a link to it. */
function linkedFile(name: string, content: string) {
  const target = path.join(onDisk('..'), 'elsewhere', name);
  mkdirSync(path.dirname(target), { recursive: true });
  writeFileSync(target, content);
  symlinkSync(target, onDisk(name));
  return target;
}

/** Like Git's, it finds a file by the query alone. It denies any path that holds "locked". */
function serveByQuery(scheme: string) {
  const fileOf = ({ query, path: own }: vscode.Uri) => {
    if (own.includes('locked')) throw vscode.FileSystemError.NoPermissions(own);
    return query ? (JSON.parse(query).path as string) : own;
  };
  return vscode.workspace.registerFileSystemProvider(scheme, {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => undefined),
    ...Object.fromEntries(
      ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, assert.fail]),
    ),
    stat: (uri: vscode.Uri) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: statSync(fileOf(uri)).size }),
    readFile: (uri: vscode.Uri) => readFileSync(fileOf(uri)),
  } as unknown as vscode.FileSystemProvider);
}

export function fileSuites() {
  describe('a data file', () => {
    it('behind a link is fresh in an export at once, and in a panel soon', async () => {
      const target = linkedFile('linked.csv', '1+0i\n2+0i\n');
      const { uri } = await open('linked.nfchan', measured('linked.csv'));
      await exportTo(uri, 'response', 'first.csv');
      writeFileSync(target, '3+0i\n4+0i\n');
      await exportTo(uri, 'response', 'second.csv');
      assert.match(readFileSync(onDisk('second.csv'), 'utf8'), /,3,0\n.*,4,0/);
      const panel = await openPanel('openView', uri, { kind: 'response' });
      writeFileSync(target, '5+0i\n6+0i\n');
      await until(() => assert.deepEqual([...plotsOf(panel)[0].curves[0].y], [5, 6]));
    });

    it('is not replaced under another name, even if it has not been read', async () => {
      await writeFile('guarded.csv', '1+0i\n2+0i\n');
      // A second name for one file stands in for another letter case on Windows and macOS.
      symlinkSync(onDisk('guarded.csv'), onDisk('Guarded-link.csv'));
      linkSync(onDisk('guarded.csv'), onDisk('Guarded.csv'));
      const scenario = await writeFile('guarded.nfchan', measured('guarded.csv'));
      for (const name of ['Guarded-link.csv', 'Guarded.csv']) {
        await exportTo(scenario, 'geometry', name);
        assert.equal(readFileSync(onDisk(name), 'utf8'), '1+0i\n2+0i\n');
      }
    });

    it('of an old version of a scenario is the one on disk, and a denied one is not called missing', async () => {
      const provider = serveByQuery('history');
      try {
        await writeFile('versioned.csv', '7+0i\n8+0i\n');
        const { fsPath, path: own } = await writeFile('versioned.nfchan', measured('versioned.csv'));
        const old = vscode.Uri.from({
          scheme: 'history',
          path: own,
          query: JSON.stringify({ path: fsPath, ref: 'HEAD' }),
        });
        await exportTo(old, 'response', 'of-old.csv');
        assert.match(readFileSync(onDisk('of-old.csv'), 'utf8'), /,7,0\n.*,8,0/);
        const { data, language } = (await internals()).services;
        const [{ measurement }] = await language.ask('measurementEntries', measured('locked.csv'));
        await assert.rejects(data.read(old.with({ query: '' }), measurement), /permission is denied/);
      } finally {
        provider.dispose();
      }
    });
  });

  describe('an export over a file', () => {
    it('keeps its tab, its mode and a link to it', async () => {
      const scenario = await writeFile('over.nfchan', wallAt(10));
      const shown = await open('shown.csv', 'old');
      chmodSync(shown.uri.fsPath, 0o640);
      await exportTo(scenario, 'geometry', 'shown.csv');
      assert.equal(statSync(shown.uri.fsPath).mode & 0o777, 0o640);
      await until(() => assert.match(shown.getText(), /^angle_deg/));
      assert.equal(vscode.window.activeTextEditor?.document, shown);
      const target = linkedFile('result.csv', 'old');
      await exportTo(scenario, 'geometry', 'result.csv');
      assert.deepEqual(
        [lstatSync(onDisk('result.csv')).isSymbolicLink(), readFileSync(target, 'utf8').slice(0, 5)],
        [true, 'angle'],
      );
    });

    it('is refused if that is read-only', async () => {
      const scenario = await writeFile('over.nfchan', wallAt(10));
      chmodSync((await writeFile('fixed.csv', 'old')).fsPath, 0o444);
      await exportTo(scenario, 'geometry', 'fixed.csv');
      assert.equal(readFileSync(onDisk('fixed.csv'), 'utf8'), 'old');
    });
  });

  describe('a scenario', () => {
    it('is read in its own encoding after it has been saved', async () => {
      const settings = vscode.workspace.getConfiguration('files');
      await settings.update('encoding', 'windows1252', true);
      try {
        const inLatin = (title: string) => Buffer.from(`${wallAt(10)}spectrum { title = "${title}" }`, 'latin1');
        writeFileSync(onDisk('latin.nfchan'), inLatin('60°'));
        const { document } = await vscode.window.showTextDocument(uriOf('latin.nfchan'));
        const panel = await openPanel('openSpectrum');
        await setText(document, inLatin('é 61°').toString('latin1'));
        // The news of the save is what sends a panel to the disk.
        const watcher = vscode.workspace.createFileSystemWatcher('**/latin.nfchan');
        const heard = new Promise((resolve) => watcher.onDidChange(resolve));
        await document.save();
        await heard;
        watcher.dispose();
        await panel.settled();
        assert.deepEqual([panel.status.kind, panel.painter.painting?.figure.title], ['current', 'é 61°']);
      } finally {
        await settings.update('encoding', undefined, true);
      }
    });
  });
}
