import { expect, test } from 'vitest';
import { doTheMainJob, eventually, photograph, useWorkbench } from './support';

const current = useWorkbench({
  version: '1.139',
  asksForTrust: true,
  settings: { 'security.workspace.trust.startupPrompt': 'never' },
});

test('the manual opens, and its links and pictures work', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  const usualSize = page.viewportSize()!;
  await page.setViewportSize({ width: 1280, height: 720 });
  await workbench.command('nfchan: Open Manual');
  await panel.locator('a[href$="gallery.md"]').first().click();
  const picture = panel.locator('img[src*="gallery"]').first();
  await eventually(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
  await picture.scrollIntoViewIfNeeded();
  await photograph(workbench, 'manual');
  await page.locator('.tab.active').click({ button: 'middle' });
  await page.locator('iframe.webview:visible').waitFor({ state: 'hidden' });
  await page.setViewportSize(usualSize);
  await page.locator('.editor-group-container').click();
});

test('in VS Code 1.139 and Restricted Mode, the main job works', () => doTheMainJob(current()));

test('in Restricted Mode no data file is read, until the folder is trusted', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await page.locator('.editor-instance .monaco-editor .view-line').first().click();
  await workbench.openFile('measured.nfchan');
  await page.locator('.monaco-editor .squiggly-warning').waitFor();
  await workbench.command('nfchan: Open Spectrum Preview');
  await panel.getByText('No data file is read in Restricted Mode').waitFor();
  expect(await panel.locator('canvas').count()).toBe(0);
  await workbench.command('Workspaces: Manage Workspace Trust');
  await page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await page.keyboard.press('Escape');
  await panel.locator('.legend', { hasText: 'lab' }).waitFor();
});
