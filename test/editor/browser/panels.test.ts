import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { commandFolder } from '../../support/command';
import { doTheMainJob, eventually, inkOf, labelOf, placeIn, useWorkbench } from './support';

const current = useWorkbench({ version: '1.100' });
const { nfchan } = commandFolder();

test("a new user does the paper's example, and the command gives the same figure", async () => {
  const workbench = current();
  await doTheMainJob(workbench);
  await workbench.command('File: Save All');
  const [scenario, clicked, scripted] = ['paper.nfchan', 'first.png', 'second.png'].map((name) =>
    path.join(workbench.folder, name),
  );
  await eventually(() => readFileSync(scenario, 'utf8')).toContain('window { distance = 10 m');
  nfchan('export', scenario, '--view', 'fig3', '--out', scripted);
  expect(readFileSync(scripted).equals(readFileSync(clicked))).toBe(true);
});

test('a heatmap reads out its cells, and a picked one can become a path', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.command('Notifications: Clear All Notifications');
  await page.mouse.move(...(await placeIn(workbench, 0, 0.5, 0.2)));
  await eventually(() => panel.locator('.readout:visible').innerText()).toMatch(
    /Distance\s+[\d.]+ m\s+Angle\s+\d+°\s+far\s+[\d.]+ %\s+close/,
  );
  await page.mouse.click(...(await placeIn(workbench, 0, 0.5, 0.2)));
  await workbench.plots(6);
  await panel.getByText('Add as path').click();
  await eventually(() => workbench.text()).toMatch(/path point1 \{ distance = [\d.]+ m; angle = \d+ deg \}/);
});

test('a path is dragged with the mouse and with the keyboard, and the spectrum follows', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.select('View', 'geometry');
  await panel.getByText('Exact spectrum of the paths').waitFor();
  const canvas = (await workbench.plots(2)).first();
  await canvas.press('Space');
  const [upright, level] = await Promise.all(
    ['upright', 'level'].map((rule) => panel.locator(`.rule.${rule}`).first().boundingBox()),
  );
  const spectrum = () =>
    panel
      .locator('canvas')
      .nth(1)
      .evaluate((drawn: HTMLCanvasElement) => drawn.toDataURL());
  const before = await spectrum();
  await page.mouse.move(upright!.x, level!.y);
  await page.mouse.down();
  await page.mouse.move(upright!.x - 110, level!.y + 30, { steps: 8 });
  await eventually(async () => (await spectrum()) === before).toBe(false);
  expect(await workbench.text()).toContain('window { distance = 10 m; angle = 90 deg }');
  await page.mouse.up();
  await eventually(() => workbench.text()).toMatch(/window \{ distance = [\d.]+ m; angle = 1[2-5]\d(\.\d)? deg/);
  await canvas.press('Space');
  await canvas.press('Shift+ArrowUp');
  await eventually(() => workbench.text()).toMatch(/desk \{ distance = 2\.\d+ m; angle = 6\d/);
});

test('zoom and choices come back after a reload of the window', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.command('File: Save All');
  await page.locator('.codelens-decoration a', { hasText: 'Show spectrum of wall' }).click();
  await panel.getByText('far (PSP 24.2 %)').waitFor();
  await workbench.select('Scale', 'dB');
  await workbench.tool('Options').click();
  await panel.locator('vscode-checkbox[aria-label=uniform]').press('Space');
  await page.keyboard.press('Escape');
  await panel.getByText('uniform (PSP').waitFor();
  const whole = await labelOf(workbench);
  await page.mouse.move(...(await placeIn(workbench, 0, 0.4, 0.5)));
  await page.mouse.wheel(0, -300);
  await workbench.tool('Reset zoom').waitFor();
  await eventually(() => labelOf(workbench)).not.toBe(whole);
  const zoomed = await labelOf(workbench);
  await workbench.reload();
  await workbench.plots();
  expect([zoomed, await labelOf(workbench)]).toEqual([expect.stringMatching(/uniform.*\(dB\)/), zoomed]);
  await workbench.tool('Reset zoom').click();
  await eventually(() => labelOf(workbench)).toBe(whole);
});

test('the cursor reads every curve by keyboard, every control has a label, and a curve leads to its line', async () => {
  const { page, panel } = current();
  await panel.locator('canvas').press('ArrowRight');
  await panel.locator('.readout:visible th [aria-label="u = k_x / k"]').waitFor();
  expect((await panel.locator('.readout:visible th').allInnerTexts()).slice(1)).toEqual([
    'near',
    'far',
    'close',
    'simp',
    'uniform',
  ]);
  const controls = await panel
    .locator('vscode-dropdown, vscode-checkbox, vscode-button, button, canvas')
    .evaluateAll((all) =>
      all.map(
        (one) =>
          Boolean(one.getAttribute('aria-label') ?? one.textContent) &&
          (one.tabIndex >= 0 || one.localName === 'vscode-button'),
      ),
    );
  expect([controls.length > 15, controls.every(Boolean)]).toEqual([true, true]);
  await panel.locator('.legend button').first().press('Control+Enter');
  await page.locator('.statusbar-item', { hasText: /Ln 17, .*4 selected/ }).waitFor();
});

test.each([
  ['Dark Modern', 'vscode-dark', true],
  ['Dark High Contrast', 'vscode-high-contrast', true],
  ['Light High Contrast', 'vscode-high-contrast-light', false],
])('the plot is redrawn for the theme %s', async (theme, kind, isDark) => {
  const workbench = current();
  await workbench.theme(theme);
  await workbench.panel.locator(`body[data-vscode-theme-kind=${kind}]`).waitFor();
  await eventually(async () => (await inkOf(workbench)).lightness > 140).toBe(isDark);
});

test('in a narrow column nothing spills out, and a title stays text', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  const title = '<img src=x onerror=alert(1)> & *b*';
  writeFileSync(
    path.join(workbench.folder, 'a-title.nfchan'),
    `carrier = 3 GHz\narray { elements = 8 }\npath p { position = (1, 2) m }\nspectrum { title = "${title}" }`,
  );
  await page.locator('.editor-instance .monaco-editor .view-line').first().click();
  await workbench.openFile('a-title.nfchan');
  await eventually(() => panel.locator('h1').innerText()).toBe(title);
  await page.setViewportSize({ width: 860, height: 700 });
  await eventually(() =>
    panel.locator('html').evaluate((root) => root.clientWidth < 330 && root.scrollWidth <= root.clientWidth),
  ).toBe(true);
  expect([await panel.locator('img').count(), (await inkOf(workbench)).colours > 20]).toEqual([0, true]);
  await page.setViewportSize({ width: 1440, height: 900 });
});

test('located sources can be inserted', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.openFile('measured.nfchan');
  await page.locator('.codelens-decoration a', { hasText: 'Locate sources' }).click();
  await workbench.choose('2 sources');
  await panel.getByText('Source 2: 6.').waitFor();
  await page.locator('.notification-toast').getByText('Insert Paths').click();
  await eventually(() => workbench.text()).toMatch(/path source1 \{ distance = 2\.99\d* m; angle = 65\.00/);
  // The editor takes the focus to select the new paths, which would close a palette that was opened before.
  await page.locator('.statusbar-item', { hasText: /\(\d{3} selected\)/ }).waitFor();
  await workbench.command('File: Save All');
});

test('with no folder open, the walkthrough leads to a plot', async () => {
  const workbench = current();
  await workbench.load('?ew=true');
  await workbench.command('Welcome: Open Walkthrough');
  await workbench.choose('Get Started with nfchan');
  await workbench.page.locator('.gettingStartedContainer').getByText('New Scenario').click();
  await workbench.page.locator('.tab', { hasText: 'spectrum · Untitled' }).waitFor();
  await workbench.panel.getByText('far (PSP 24.').waitFor();
  expect((await inkOf(workbench)).colours).toBeGreaterThan(20);
});
