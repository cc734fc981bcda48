import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import * as vscode from 'vscode';
import type { Panel } from '../../../src/extension/panels/panel';
import { fromPlane, nearestIndex } from '../../../src/figure/figure';
import type { FromPage } from '../../../src/protocol';
import values from '../../fixtures/values.json';
import {
  closeAll,
  command,
  HEAD,
  internals,
  open,
  openPanel,
  placeOf,
  plotsOf,
  setText,
  until,
  uriOf,
  wallAt,
  writeFile,
} from './support';
import SUBJECTS from '../../../src/extension/examples.json';

/** The PSP of `far` at 60°, from the oracle, tells which distance a spectrum is for. */
const FAR_PSP = { 2: 'PSP 10.3 %', 10: 'PSP 24.2 %' };
const POLAR = { isLog: true, inner: 0.1, outer: 1000 };

const remarkOf = (panel: Panel) => plotsOf(panel)[0]?.curves.find(({ label }) => label === 'far')?.remark;
const shows = (panel: Panel, distance: 2 | 10) =>
  until(() => assert.deepEqual([panel.status.kind, remarkOf(panel)], ['current', FAR_PSP[distance]]));

/** The cells at 2 m and at 10 m, in each map of a heatmap of 256 elements, to the 0.001 that the docs state. */
function assertOracleCells(panel: Panel) {
  const plots = plotsOf(panel);
  assert.deepEqual(
    plots.map(({ title }) => title),
    ['far', 'close', 'simp'],
  );
  for (const { title, map } of plots) {
    for (const { paths, psp } of values.linear.slice(1, 4)) {
      const [{ distance_m, angle_deg }] = paths;
      const cell = map!.values[nearestIndex(map!.x, distance_m) * map!.y.length + nearestIndex(map!.y, angle_deg)];
      assert.ok(Math.abs(cell / 100 - psp[title!]) < 0.001, `${title} is ${cell} % at ${distance_m} m, ${angle_deg}°`);
    }
  }
}

function heldMemory() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage();
}

export function panelSuites() {
  describe('a panel', () => {
    it('follows unsaved edits without taking the focus, and keeps the last good plot', async () => {
      const document = await open('follow.nfchan', wallAt(10));
      const panel = await openPanel('openSpectrum');
      await shows(panel, 10);
      await setText(document, `${wallAt(2)}expect 1 > 2`);
      await shows(panel, 2);
      await setText(document, wallAt(10).replace(' m;', ';'));
      await until(() => assert.deepEqual([panel.status.kind, remarkOf(panel)], ['outdated', FAR_PSP[2]]));
      await setText(document, wallAt(2));
      await shows(panel, 2);
      assert.deepEqual([vscode.window.activeTextEditor?.document, panel.frame.active], [document, false]);
    });

    it('works for an untitled file, and says so when that is closed', async () => {
      const panel = await openPanel('newScenario');
      const { document } = vscode.window.activeTextEditor!;
      await setText(document, wallAt(2));
      await shows(panel, 2);
      await command('workbench.action.revertAndCloseActiveEditor');
      await until(() => assert.match(JSON.stringify(panel.status), /has been closed/));
    });

    it('never lets a slow result land on a newer one', async () => {
      const document = await open('slow.nfchan', wallAt(10));
      const panel = await openPanel('openSpectrum');
      await setText(document, wallAt(900).replace('256', '65536'));
      await until(() => panel.status.kind === 'working');
      await setText(document, wallAt(2));
      await shows(panel, 2);
      // Twice the slow job's work, begun after it, cannot end before it would have.
      const { services } = await internals();
      const { chosen } = await services.language.ask('selectView', wallAt(901).replace('256', '65536'), {
        kind: 'spectrum',
      });
      for (const scale of ['db', 'linear'])
        await services.engine.run('figure', { view: chosen!.view, choices: { options: { scale }, zoom: {} } });
      assert.equal(remarkOf(panel), FAR_PSP[2]);
    });

    it('is up to date after a tab switch, and after the file changed on disk', async () => {
      const document = await open('hidden.nfchan', wallAt(10));
      const spectrum = await openPanel('openSpectrum');
      await openPanel('openHeatmap');
      await until(() => !spectrum.frame.visible);
      await setText(document, wallAt(2));
      await document.save();
      await command('nfchan.openSpectrum');
      await shows(spectrum, 2);
      writeFileSync(document.uri.fsPath, `${wallAt(10)}\n`);
      await shows(spectrum, 10);
    });

    it('follows the active scenario unless it is locked', async () => {
      const first = await open('first.nfchan', wallAt(10));
      const panel = await openPanel('openSpectrum');
      await open('second.nfchan', wallAt(2));
      await shows(panel, 2);
      await open('notes.txt', 'not a scenario');
      await panel.receive({ type: 'lock', isLocked: true });
      await vscode.window.showTextDocument(first, vscode.ViewColumn.One);
      await shows(await openPanel('openSpectrum'), 10);
      assert.deepEqual([remarkOf(panel), panel.frame.title], [FAR_PSP[2], '[spectrum · second.nfchan]']);
    });

    it("shows no other file's plot under a file that has errors", async () => {
      await open('good.nfchan', wallAt(10));
      const panel = await openPanel('openSpectrum');
      await open('broken.nfchan', 'carrier = 3');
      await until(() => assert.deepEqual([panel.status.kind, plotsOf(panel)], ['outdated', []]));
    });

    it('goes with a renamed file, drops discarded edits, and says when the file is gone', async () => {
      await open('old/name.nfchan', wallAt(10));
      const panel = await openPanel('openSpectrum');
      await panel.receive({ type: 'lock', isLocked: true });
      const rename = new vscode.WorkspaceEdit();
      rename.renameFile(uriOf('old'), uriOf('new'));
      await vscode.workspace.applyEdit(rename);
      await until(() => assert.equal(panel.uri.path, uriOf('new/name.nfchan').path));
      await setText(
        (await vscode.window.showTextDocument(panel.uri, { viewColumn: vscode.ViewColumn.One })).document,
        wallAt(2),
      );
      await shows(panel, 2);
      await command('workbench.action.revertAndCloseActiveEditor');
      await shows(panel, 10);
      await vscode.workspace.fs.delete(panel.uri);
      await until(() => assert.match(JSON.stringify(panel.status), /deleted/));
    });

    it('lets an edited key outrank an earlier choice', async () => {
      const document = await open('keys.nfchan', `${wallAt(10)}spectrum { }`);
      const panel = await openPanel('openSpectrum');
      await panel.receive({ type: 'option', id: 'axis', value: 'kx' });
      await setText(document, `${wallAt(10)}spectrum { axis = angle }`);
      await until(() => assert.equal(plotsOf(panel)[0].x.id, 'angle'));
    });

    it('previews a drag without touching the text, and writes it as one undo step', async () => {
      const text = `${HEAD}path wall { distance = 1000 cm; broadside_angle = 0.5 rad }\npath desk { distance = rayleigh / 99; angle = 99 deg }`;
      const document = await open('drag.nfchan', text);
      const panel = await openPanel('openView', document.uri, { kind: 'geometry' });
      const drag = { path: 'wall', distance: 100, angle: Math.PI / 2, polar: POLAR };
      await panel.receive({ type: 'drag', drag });
      assert.deepEqual([plotsOf(panel)[0].markers![0].y, document.getText()], [3, text]);
      await panel.receive({ type: 'drop', drag });
      assert.match(document.getText(), /distance = 10000 cm; broadside_angle = 0 rad/);
      await command('undo');
      await until(() => assert.equal(document.getText(), text));
      await panel.receive({ type: 'drop', drag: { ...drag, path: 'desk' } });
      assert.match(document.getText(), /distance = rayleigh \/ 99; angle = 90 deg/);
      await assert.rejects(panel.receive({ type: 'drop', drag: { ...drag, distance: 0.3, angle: 0 } }), /on the array/);
    });

    it('has drawn a step of a drag, or a choice, even if another refresh overtook its own', async () => {
      const document = await open('overtaken.nfchan', wallAt(10));
      const panel = await openPanel('openView', document.uri, { kind: 'geometry' });
      const overtaken = async (...messages: FromPage[]) => {
        const received = messages.map((message) => panel.receive(message));
        // This starts a refresh as the editor's late notice of a panel's state does, but at a known moment.
        panel.moveTo(panel.uri);
        await received.at(-1);
        return plotsOf(panel)[0];
      };
      const stepTo = (distance: number): FromPage => ({
        type: 'drag',
        drag: { path: 'wall', distance, angle: Math.PI / 2, polar: POLAR },
      });
      assert.equal((await overtaken(stepTo(100))).markers![0].y, 3);
      assert.equal((await overtaken(stepTo(1), stepTo(10))).markers![0].y, 2);
      assert.ok((await overtaken({ type: 'cancelDrag' })).markers![0].x > 0.1);
      assert.equal((await overtaken({ type: 'option', id: 'radius', value: 'linear' })).polar!.isLog, false);
    });

    it('leads from a curve to its line', async () => {
      const document = await open('reveal.nfchan', `${wallAt(10)}spectrum { models = near, far }`);
      const panel = await openPanel('openSpectrum');
      await panel.receive({ type: 'reveal', origin: { kind: 'model', name: 'far' } });
      await until(() => vscode.window.activeTextEditor!.selection.contains(placeOf(document, 'far')));
    });

    it("follows a measurement's file, and shows the fit over it", async () => {
      const wave = (step: number) =>
        Array.from({ length: 16 }, (_, n) => `${Math.cos(step * n)},${Math.sin(step * n)}\n`).join('');
      await writeFile('wave.csv', `re,im\n${wave(Math.PI / 2)}`);
      const document = await open(
        'wave.nfchan',
        'wavelength = 1 cm\narray { elements = 16 }\nmeasurement lab { file = "wave.csv" }',
      );
      const panel = await openPanel('locateSources', document.uri, { paths: 1 });
      assert.deepEqual(
        plotsOf(panel)[0].curves.map(({ label }) => label),
        ['lab', 'lab_fit'],
      );
      assert.match(panel.painter.painting!.figure.notes[0], /beyond .* m at 60\.0/);
      await writeFile('wave.csv', `re,im\n${wave(-Math.PI / 2)}`);
      await until(() => assert.match(panel.painter.painting!.figure.notes[0], /at 120\.0/));
    });

    // The browser's tests open the examples of the gallery.
    it('opens every example that is not in the gallery', async () => {
      const names = SUBJECTS.flatMap(({ examples }) =>
        examples.filter((one) => !('gallery' in one)).map(({ name }) => name),
      );
      assert.ok(names.length > 10);
      for (const name of names) {
        assert.ok(plotsOf(await openPanel('openExample', name)).length > 0, name);
        await closeAll();
      }
    });
  });

  describe('under load', () => {
    it('opening and closing panels leaves no worker and no panel behind', async () => {
      const { panels, services } = await internals();
      await open('leak.nfchan', wallAt(10));
      const closed: WeakRef<Panel>[] = [];
      const cycle = async (id: string) => {
        const panel = await openPanel(id);
        closed.push(new WeakRef(panel));
        panel.frame.dispose();
      };
      for (let turn = 0; turn < 12; turn++) await cycle(turn % 2 ? 'openSpectrum' : 'openHeatmap');
      await until(() => assert.deepEqual([panels.all.size, services.engine.workerCount], [0, 0]));
      // A listener that was left would keep its panel alive.
      await until(() => heldMemory() && assert.equal(closed.filter((panel) => panel.deref()).length, 0));
    });

    it('a thousand quick edits with three panels leave memory flat and the last plot right', async function () {
      this.timeout(240_000);
      // The grid is stated, so that only the array tells one map from another. The last array is in no earlier text.
      const grid = 'heatmap { distance = 2 .. 10 m }\n';
      const document = await open('burst.nfchan', wallAt(10).replace('256', '199') + grid);
      const three = [
        await openPanel('openSpectrum'),
        await openPanel('openHeatmap'),
        await openPanel('openView', document.uri, { kind: 'geometry' }),
      ];
      three.forEach((panel, i) => panel.frame.reveal(vscode.ViewColumn.Two + i, true));
      await until(() => three.every(({ frame }) => frame.visible));
      // An editor's own edit raises the same event as a workspace edit, and costs VS Code much less.
      const editor = vscode.window.visibleTextEditors.find((shown) => shown.document === document)!;
      const retype = async (text: string) =>
        assert.ok(await editor.edit((edit) => edit.replace(new vscode.Range(0, 0, document.lineCount, 0), text)));
      const burst = async (count: number) => {
        for (let edit = 0; edit < count; edit++)
          await retype(wallAt(3 + edit / 100).replace('256', String(200 + (edit % 50))) + grid);
        await retype(wallAt(2) + grid);
        // A panel is still `current` while it reads the new text, so its status cannot tell when to look.
        await Promise.all(three.map((panel) => panel.settled()));
        assert.deepEqual(
          [...three.map(({ status }) => status.kind), remarkOf(three[0]), plotsOf(three[1])[0].markers![0].x],
          ['current', 'current', 'current', FAR_PSP[2], 2],
        );
        assertOracleCells(three[1]);
        const [{ markers, polar }] = plotsOf(three[2]);
        assert.ok(Math.abs(fromPlane(polar!, markers![0].x, markers![0].y).distance - 2) < 1e-9);
        return heldMemory();
      };
      const [early, late] = [await burst(200), await burst(800)];
      assert.ok(late.heapUsed - early.heapUsed < 10e6, `the heap grew by ${late.heapUsed - early.heapUsed} bytes`);
      assert.ok(late.rss - early.rss < 150e6, `the process grew by ${late.rss - early.rss} bytes`);
      assert.ok((await internals()).services.engine.workerCount <= 12);
    });
  });
}
