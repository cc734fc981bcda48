import { copyFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fixture } from '../../support/scenarios';
import { eventually, inkOf, photograph, useWorkbench } from './support';

const current = useWorkbench({ viewport: { width: 1280, height: 720 } });

test("a ray tracer's table becomes paths in one undo step, and then a spectrum", async () => {
  const workbench = current();
  const { page, panel } = workbench;
  writeFileSync(path.join(workbench.folder, 'a-room.nfchan'), 'carrier = 28 GHz\narray { elements = 256 }\n');
  const table = path.join(workbench.folder, 'room.paths.p2m');
  copyFileSync(fixture('pathTables', 'room.paths.p2m'), table);
  // The explorer may not be watching the folder yet.
  await workbench.load(`?folder=${encodeURIComponent(workbench.folder)}`);
  await workbench.openFile('a-room.nfchan');
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await workbench.command('nfchan: Import Paths');
  await workbench.saveAs(table);
  await page.locator('.quick-input-title', { hasText: 'Which receiver' }).waitFor();
  await workbench.choose('receiver 2');
  await eventually(() => workbench.text()).toContain('path p4 {');

  await page.keyboard.press('Control+z');
  await eventually(() => workbench.text()).not.toMatch(/#|path/);
  await page.keyboard.press('Control+Shift+z');
  await eventually(() => workbench.text()).toContain('path p4 {');

  await page.keyboard.press('Control+K');
  await page.keyboard.press('v');
  await workbench.plots();
  expect((await inkOf(workbench)).colours).toBeGreaterThan(20);
  await photograph(workbench, 'import-spectrum');
  await workbench.select('Combine', 'Separate');
  await eventually(() => panel.locator('figcaption').first().innerText()).toContain('p1: 5.196 m');
});
