import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFailed } from 'vitest';
import { Workbench } from '../../../scripts/lib/workbench.mjs';
import { ROOT } from '../../support/scenarios';

export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: 30_000, interval: 100 });

/** One editor for the tests of a file, which run in order as one person's session does. */
export function useWorkbench(options: Parameters<typeof Workbench.start>[0]) {
  let workbench: Workbench;
  beforeAll(async () => {
    workbench = await Workbench.start(options);
  });
  afterAll(() => workbench?.stop());
  return () => {
    onTestFailed(({ task }) =>
      workbench.page
        .screenshot({ path: path.join(ROOT, 'out', `failed-${task.name.replace(/\W+/g, '-')}.png`) })
        .then(() => undefined),
    );
    return workbench;
  };
}

/** For a person to look at. */
export const photograph = ({ page }: Workbench, name: string) =>
  page.screenshot({ path: path.join(ROOT, 'out', `${name}.png`), animations: 'disabled' });

export const labelOf = async (workbench: Workbench, plot = 0) =>
  (await workbench.panel.locator('canvas').nth(plot).getAttribute('aria-label'))!;

/** The page's pixels of a place in a plot, given as shares of its canvas. */
export async function placeIn(
  workbench: Workbench,
  plot: number,
  across: number,
  down: number,
): Promise<[number, number]> {
  const { x, y, width, height } = (await workbench.panel.locator('canvas').nth(plot).boundingBox())!;
  return [x + across * width, y + down * height];
}

/** How many colours a canvas has, and the mean lightness of what is drawn on it. A blank one has none. */
export const inkOf = (workbench: Workbench, plot = 0) =>
  workbench.panel
    .locator('canvas')
    .nth(plot)
    .evaluate((canvas: HTMLCanvasElement) => {
      const pixels = [
        ...new Uint32Array(canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data.buffer),
      ].filter((pixel) => pixel >>> 24 > 200);
      return {
        colours: new Set(pixels).size,
        lightness: pixels.reduce((sum, pixel) => sum + ((pixel >> 8) & 255), 0) / pixels.length,
      };
    });

/** What a new user does first, from opening the paper's example to its first figure. */
export async function doTheMainJob(workbench: Workbench) {
  const { page, panel } = workbench;
  await workbench.openFile('paper.nfchan');
  await page.locator('.codelens-decoration a').first().waitFor();
  await (await workbench.hover('array rx', 'rx')).locator('td', { hasText: '327.68 m' }).waitFor();

  await page.keyboard.press('Control+K');
  await page.keyboard.press('v');
  await workbench.plots(3);
  expect(await panel.locator('figcaption').allInnerTexts()).toEqual(
    [/20 m, 90°\s+PSP: far 27.4 %/, /2 m, 60°\s+PSP: far 10.3 %/, /10 m, 60°\s+PSP: far 24.2 %/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect((await inkOf(workbench)).colours).toBeGreaterThan(20);

  await workbench.retype('path window', 'distance', 'distnace');
  await page.locator('.monaco-editor .squiggly-error').waitFor();
  await panel.getByText('Out of date.').waitFor();
  await workbench.retype('path window', 'distnace', 'distance');
  await workbench.retype('path window', '20', '10');
  await panel.getByText('far 19.7 %').waitFor();

  await workbench.command('nfchan: Open PSP Heatmap');
  await eventually(() => panel.locator('figcaption').allInnerTexts()).toEqual(['far', 'close', 'simp']);
  await workbench.plots(3);
  await eventually(async () => (await inkOf(workbench, 2)).colours).toBeGreaterThan(150);

  await panel.getByText('Export…').click();
  await workbench.choose('PNG');
  // On a busy machine the panel gets the focus back only now, and the next question has to outlast that.
  await page.locator('.quick-input-title', { hasText: 'Size of the figure' }).waitFor();
  await panel.getByText('Export…').focus();
  await workbench.choose('One IEEE column');
  const file = path.join(workbench.folder, 'first.png');
  await workbench.saveAs(file);
  await page.locator('.notification-toast', { hasText: 'Exported first.png' }).waitFor();
  expect(existsSync(file) && readFileSync(file).readUInt32BE(16)).toBe(1050);
}
