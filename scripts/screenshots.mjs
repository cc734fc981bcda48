// Takes the README's picture of the editor. With `--all`, it takes every view in every kind of theme into out.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { main, root } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';
import { Workbench } from './lib/workbench.mjs';

const THEMES = ['Light Modern', 'Dark Modern', 'Light High Contrast', 'Dark High Contrast'];
/** The example, the view, and its number of plots. */
const VIEWS = /** @type {const} */ ([
  ['paper', 'spectrum fig2', 3],
  ['paper', 'heatmap fig3', 3],
  ['paper', 'geometry', 2],
  ['response', 'response field', 3],
  ['link', 'link channel', 2],
  ['planar', 'spectrum disc', 5],
  ['focus', 'focus spot', 1],
  ['wideband', 'wideband squint', 2],
  ['measured', 'spectrum seen', 1],
]);

/** @param {Workbench} workbench */
async function forDocs(workbench) {
  const images = path.join(root, 'docs', 'images');
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await (await workbench.hover('path wall', 'wall')).locator('table').waitFor();
  await workbench.page.screenshot({ path: path.join(images, 'editor.png'), animations: 'disabled' });
}

/** @param {Workbench} workbench */
async function ofEveryView(workbench) {
  const folder = path.join(root, 'out', 'screenshots');
  mkdirSync(folder, { recursive: true });
  for (const [example, view, plots] of VIEWS) {
    await workbench.editor.click();
    await workbench.openFile(`${example}.nfchan`);
    await workbench.panel.getByText(`${example}.nfchan`).waitFor({ state: 'attached' });
    await workbench.select('View', view);
    await workbench.page.locator('.tab', { hasText: view }).waitFor();
    await workbench.plots(plots);
    for (const theme of THEMES) {
      await workbench.theme(theme);
      await workbench.page.waitForTimeout(700);
      await workbench.page
        .locator('.editor-group-container')
        .last()
        .screenshot({ path: path.join(folder, `${example} ${view}, ${theme}.png`) });
    }
  }
}

await main(async () => {
  buildVsix();
  const workbench = await Workbench.start({
    settings: { 'nfchan.preview.openAutomatically': true, 'editor.hover.above': false },
  });
  try {
    await workbench.openFile('paper.nfchan');
    await workbench.plots(3);
    await (process.argv.includes('--all') ? ofEveryView : forDocs)(workbench);
  } finally {
    await workbench.stop();
  }
});
