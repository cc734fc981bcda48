import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { closeAll, command, HEAD, internals, open, placeOf, setText, until, uriOf, wallAt, writeFile } from './support';

const codesOf = (document: vscode.TextDocument) =>
  vscode.languages.getDiagnostics(document.uri).map(({ code }) => code);
const hoverAt = async (document: vscode.TextDocument, word: string) =>
  (
    (await command<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, placeOf(document, word)))[0]
      .contents[0] as vscode.MarkdownString
  ).value;
const read = async (name: string) => Buffer.from(await vscode.workspace.fs.readFile(uriOf(name)));

/** The folder memory:/v. A write fails after `room` bytes. */
function serveFromMemory(files: Map<string, Buffer>, room = Infinity) {
  const refuse = (uri: vscode.Uri): never => {
    throw vscode.FileSystemError.FileNotFound(uri);
  };
  return vscode.workspace.registerFileSystemProvider('memory', {
    onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: (uri) => ({
      type: files.has(uri.path)
        ? vscode.FileType.File
        : /^\/v?$/.test(uri.path)
          ? vscode.FileType.Directory
          : refuse(uri),
      ctime: 0,
      mtime: 0,
      size: 1,
    }),
    readDirectory: () => [],
    createDirectory: () => undefined,
    readFile: (uri) => files.get(uri.path) ?? refuse(uri),
    writeFile: (uri, bytes) => {
      files.set(uri.path, Buffer.from(bytes.subarray(0, room)));
      // An error that is thrown at once would leave the editor's queue for this file stuck.
      return bytes.length > room ? Promise.reject(new Error('The disk is full.')) : Promise.resolve();
    },
    delete: (uri) => void files.delete(uri.path),
    rename: (from, to) => void files.set(to.path, files.get(from.path)!).delete(from.path),
  });
}

export function editorSuites() {
  before(internals);
  afterEach(closeAll);

  describe('authoring', () => {
    it('marks a mistake with no panel open, and offers its cure', async () => {
      const document = await open('mistake.nfchan', `${HEAD}path p { distance = 10 m; angle = 60 }`);
      await until(() => assert.deepEqual(codesOf(document), ['missing-unit']));
      const [{ range }] = vscode.languages.getDiagnostics(document.uri);
      assert.equal(document.getText(range), '60');
      const fixes = await command<vscode.CodeAction[]>(
        'vscode.executeCodeActionProvider',
        document.uri,
        range,
        'quickfix',
      );
      await vscode.workspace.applyEdit(fixes[0].edit!);
      await until(() => assert.deepEqual(codesOf(document), []));
      assert.match(document.getText(), /60 deg/);
    });

    it('follows up with the checks and hovers that cost a PSP', async () => {
      const document = await open('costly.nfchan', `${wallAt(10).replace('256', '8192')}expect psp(wall, far) > 50 %`);
      await until(() => assert.deepEqual(codesOf(document), ['expect-failed']));
      await until(async () => assert.match(await hoverAt(document, 'wall'), /`close` \*\*9\d\.\d %/));
    });

    it('hovers, completes, hints and helps with signatures', async () => {
      const document = await open(
        'features.nfchan',
        `${wallAt(10)}let reach = focus_limit(wall) / 2\npath p { distance = reach; angle = 9 deg }`,
      );
      assert.match(await hoverAt(document, 'rx'), /327\.68 m/);
      const list = await command<vscode.CompletionList>(
        'vscode.executeCompletionItemProvider',
        document.uri,
        placeOf(document, 'deg'),
      );
      const units = list.items.filter(({ kind }) => kind === vscode.CompletionItemKind.Unit);
      assert.deepEqual(
        units.map(({ label }) => (label as vscode.CompletionItemLabel).label),
        ['deg', 'rad'],
      );
      const help = await command<vscode.SignatureHelp>(
        'vscode.executeSignatureHelpProvider',
        document.uri,
        placeOf(document, 'wall'),
      );
      assert.equal(help.signatures[0].label, 'focus_limit(path, [array])');
      const hints = async () =>
        (
          await command<vscode.InlayHint[]>(
            'vscode.executeInlayHintProvider',
            document.uri,
            new vscode.Range(3, 0, 4, 0),
          )
        ).map(({ label }) => label);
      assert.deepEqual(await hints(), [' = 17.675 m']);
      const settings = vscode.workspace.getConfiguration('nfchan');
      await settings.update('inlayHints.enabled', false, vscode.ConfigurationTarget.Workspace);
      await until(async () => assert.deepEqual(await hints(), []));
      await settings.update('inlayHints.enabled', undefined, vscode.ConfigurationTarget.Workspace);
    });

    it('outlines, folds, navigates, renames and formats', async () => {
      const document = await open('navigate.nfchan', `${wallAt(10)}spectrum{\npaths=wall\n}\n`);
      const at = placeOf(document, 'wall');
      const ask = <Result>(provider: string, ...args: unknown[]) =>
        command<Result>(`vscode.execute${provider}Provider`, document.uri, ...args);
      assert.deepEqual(
        (await ask<vscode.DocumentSymbol[]>('DocumentSymbol')).map(({ name }) => name),
        ['wavelength', 'rx', 'wall', 'spectrum'],
      );
      assert.deepEqual(
        (await ask<vscode.FoldingRange[]>('FoldingRange')).map(({ start, end }) => [start, end]),
        [[3, 4]],
      );
      assert.equal((await ask<vscode.Location[]>('Definition', at))[0].range.start.line, 2);
      assert.equal((await ask<vscode.Location[]>('Reference', at)).length, 2);
      assert.deepEqual(
        (await ask<vscode.CodeLens[]>('CodeLens')).map((lens) => lens.command!.title),
        ['Show spectrum of wall', 'Show spectrum'],
      );
      await assert.rejects(Promise.resolve(ask('DocumentRename', at, 'rx')), /taken/);
      await vscode.workspace.applyEdit(await ask<vscode.WorkspaceEdit>('DocumentRename', at, 'door'));
      await command('editor.action.formatDocument');
      await until(() => assert.match(document.getText(), /path door [^]*spectrum \{\n {2}paths = door\n\}/));
    });

    it('reports a data file on its line, and again when it changes', async () => {
      await writeFile('lab.csv', '1+1i\n');
      const document = await open(
        'lab.nfchan',
        'wavelength = 1 cm\narray { elements = 2 }\nmeasurement lab { file = "lab.csv" }',
      );
      await until(() => assert.deepEqual(codesOf(document), ['data-file']));
      assert.equal(document.getText(vscode.languages.getDiagnostics(document.uri)[0].range), '"lab.csv"');
      // Every check clears the mark for a moment, so only a new message shows that the file has been read again.
      await writeFile('lab.csv', '1+1i\n2+1i\n3+1i\n');
      await until(() => assert.match(vscode.languages.getDiagnostics(document.uri)[0].message, /\b3\b/));
      await writeFile('lab.csv', '1+1i\n2+1i\n');
      await until(() => assert.deepEqual(codesOf(document), []));
    });
  });

  describe('export', () => {
    it('writes unsaved text, with the zoom and choices of its panel', async () => {
      const document = await open('export.nfchan', wallAt(10));
      await setText(document, wallAt(2));
      await command('nfchan.openSpectrum');
      const [panel] = await until(
        async () => [...(await internals()).panels.all].length > 0 && [...(await internals()).panels.all],
      );
      await until(() => panel.status.kind === 'current');
      await panel.receive({ type: 'option', id: 'scale', value: 'db' });
      await panel.receive({ type: 'zoom', zoom: { u: [0.51, 0.55] } });
      await command('nfchan.exportPlot', document.uri, {
        selector: { kind: 'spectrum' },
        target: uriOf('zoomed.svg'),
        size: 'column',
      });
      const svg = (await read('zoomed.svg')).toString();
      for (const text of ['far (PSP 10.3 %)', '(dB)', '0.53']) assert.ok(svg.includes(`>${text}<`), text);
    });

    it('changes nothing when it has nothing to write, or a folder is in its way', async () => {
      const document = await open('nothing.nfchan', HEAD);
      await command('nfchan.exportPlot', document.uri, {
        selector: { kind: 'spectrum' },
        target: await writeFile('kept.csv', 'old'),
      });
      assert.equal((await read('kept.csv')).toString(), 'old');
      await writeFile('folder.csv/inside.txt', 'old');
      await command('nfchan.exportPlot', document.uri, { selector: { kind: 'geometry' }, target: uriOf('folder.csv') });
      assert.equal((await read('folder.csv/inside.txt')).toString(), 'old');
    });

    it('leaves an existing file whole, and no draft, when a write fails half-way', async () => {
      const document = await open('full.nfchan', wallAt(10));
      const exportWith = async (room: number) => {
        const files = new Map([['/v/kept.csv', Buffer.from('old')]]);
        const provider = serveFromMemory(files, room);
        const target = vscode.Uri.parse('memory:/v/kept.csv');
        await command('nfchan.exportPlot', document.uri, { selector: { kind: 'geometry' }, target });
        provider.dispose();
        return [...files.values()].map((bytes) => bytes.toString().split(',')[0]);
      };
      assert.deepEqual([await exportWith(100), await exportWith(Infinity)], [['old'], ['angle_deg']]);
    });

    it('writes every view into a folder', async () => {
      const document = await open('all.nfchan', wallAt(10));
      await command('nfchan.exportAll', document.uri, {
        formats: ['pdf', 'mat'],
        size: 'double',
        target: uriOf('all'),
      });
      const names = (await vscode.workspace.fs.readDirectory(uriOf('all'))).map(([name]) => name).sort();
      assert.deepEqual(names, [
        'geometry.mat',
        'geometry.pdf',
        'heatmap.mat',
        'heatmap.pdf',
        'spectrum.mat',
        'spectrum.pdf',
      ]);
    });

    it('reads and writes on a file system that is not a disk', async () => {
      const files = new Map([
        [
          '/v/a.nfchan',
          Buffer.from('wavelength = 1 cm\narray { elements = 2 }\nmeasurement m { file = "h.csv" }\nresponse { }'),
        ],
        ['/v/h.csv', Buffer.from('1+2i\n3+4i\n')],
      ]);
      const provider = serveFromMemory(files);
      await command('nfchan.exportPlot', vscode.Uri.parse('memory:/v/a.nfchan'), {
        selector: { kind: 'response' },
        target: vscode.Uri.parse('memory:/v/out.csv'),
      });
      provider.dispose();
      assert.deepEqual(
        [files.size, files.get('/v/out.csv')?.toString()],
        [3, 'x_m,m_re,m_im\n-0.0025,1,2\n0.0025,3,4\n'],
      );
    });
  });
}
