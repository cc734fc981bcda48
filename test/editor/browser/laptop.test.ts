// The panel and the hover on a small screen, with a trackpad.
import { expect, test } from 'vitest';
import { eventually, labelOf, photograph, placeIn, useWorkbench } from './support';

const current = useWorkbench({ viewport: { width: 1280, height: 720 } });

/** The limits of the horizontal axis of the first plot. */
const limits = async () =>
  /over .* from (\S+) to (\S+)\. The arrow/
    .exec(await labelOf(current()))!
    .slice(1)
    .map(Number);
const span = async () => (await limits()).reduce((from, to) => to - from);

test("beside a preview, a path's hover is whole, and the plot has three quarters of its panel", async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.openFile('paper.nfchan');
  await page.locator('.codelens-decoration a', { hasText: 'Show spectrum of wall' }).click();
  await workbench.plots();
  await panel.getByText('far (PSP 24.2 %)').waitFor();
  const hover = await workbench.hover('path wall', 'wall');
  await hover.getByText('is the simplest').waitFor();
  await photograph(workbench, 'laptop-hover');
  expect(await hover.locator('tbody tr').first().innerText()).toMatch(/^Rayleigh\s+327.68 m/);
  expect(await hover.locator('.monaco-hover-content').evaluate(({ scrollHeight }) => scrollHeight)).toBeLessThanOrEqual(
    250,
  );
  await page.mouse.move(0, 0);
  expect(await panel.locator('canvas').evaluate((canvas) => canvas.clientHeight / innerHeight)).toBeGreaterThan(0.75);
});

test('a trackpad zooms in proportion, a swipe pans, and a pinch follows the fingers', async () => {
  const { page } = current();
  const whole = await span();
  await page.mouse.move(...(await placeIn(current(), 0, 0.5, 0.5)));
  for (let event = 0; event < 30; event++) await page.mouse.wheel(0, -1);
  await eventually(async () => whole / (await span())).toBeCloseTo(1.056, 2);
  const [[from], before] = [await limits(), await span()];
  await page.mouse.wheel(60, 3);
  await eventually(async () => (await limits())[0]).toBeGreaterThan(from + before / 20);
  expect((await span()) / before).toBeCloseTo(1, 3);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -30);
  await page.keyboard.up('Control');
  await eventually(async () => before / (await span())).toBeCloseTo(Math.exp(0.3), 2);
});

test('the legend switches a curve, and one click writes the choices into the file', async () => {
  const workbench = current();
  const { panel } = workbench;
  await panel.locator('.legend button', { hasText: 'far' }).click();
  await eventually(() => labelOf(workbench)).toContain('near, close, simp');
  await workbench.select('Scale', 'dB');
  await eventually(() => labelOf(workbench)).toContain('(dB)');
  await workbench.tool('Options').click();
  await photograph(workbench, 'laptop-options');
  await workbench.theme('Dark Modern');
  await panel.locator('body[data-vscode-theme-kind=vscode-dark]').waitFor();
  const chosen = await span();
  await workbench.tool('Write these choices').click();
  await workbench.page.locator('.tab', { hasText: 'spectrum wall' }).waitFor();
  await workbench.plots();
  await workbench.editor.click();
  await workbench.page.keyboard.press('Control+End');
  await eventually(() => workbench.text()).toMatch(
    /spectrum wall \{\s+paths = wall\s+models = near, close, simp\s+scale = db\s+range = 0\.4/,
  );
  expect([await workbench.tool('Write these choices').isVisible(), (await span()) / chosen]).toEqual([
    false,
    expect.closeTo(1, 2),
  ]);
  await photograph(workbench, 'laptop-dark');
});

test('a tall panel scrolls under the wheel', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.select('View', 'spectrum fig2');
  await workbench.plots(3);
  await photograph(workbench, 'laptop-dark-fig2');
  await page.setViewportSize({ width: 1280, height: 450 });
  await eventually(() =>
    panel.locator('html').evaluate((root) => root.scrollHeight - root.clientHeight),
  ).toBeGreaterThan(80);
  const whole = await span();
  await page.mouse.move(...(await placeIn(workbench, 0, 0.5, 0.5)));
  await page.mouse.wheel(0, 60);
  await eventually(() => panel.locator('html').evaluate((root) => root.scrollTop)).toBeGreaterThan(30);
  expect(await span()).toBe(whole);
});
