import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import SUBJECTS from '../../../src/extension/examples.json';
import { ROOT } from '../../support/scenarios';
import { eventually, inkOf, photograph, useWorkbench } from './support';

const current = useWorkbench({ viewport: { width: 1280, height: 720 } });

const GALLERY = SUBJECTS.flatMap(({ examples }) => examples.filter((example) => 'gallery' in example)).map(
  ({ name }) => name,
);

const textOf = (name: string) => readFileSync(path.join(ROOT, 'examples', `${name}.nfchan`), 'utf8');
const questionOf = (name: string) => /^# (.*)/.exec(textOf(name))![1];

async function openExample(name: string) {
  const workbench = current();
  await workbench.command('nfchan: Open Example');
  await workbench.page.locator('.quick-input-title', { hasText: 'Open an example' }).waitFor();
  await workbench.choose(questionOf(name));
  await workbench.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  return workbench;
}

test('the examples are listed by subject, with their questions', async () => {
  const workbench = current();
  await workbench.command('nfchan: Open Example');
  const first = workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: questionOf('paper') });
  await first.getByText(SUBJECTS[0].subject).waitFor();
  await photograph(workbench, 'examples');
  await workbench.page.keyboard.press('Escape');
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await eventually(() => workbench.page.locator('.explorer-folders-view').isVisible()).toBe(false);
});

test.each(GALLERY)('%s draws with no complaint, and is exported', async (name) => {
  const workbench = await openExample(name);
  await eventually(() => workbench.text()).toContain(questionOf(name).slice(0, 40));
  const uri = await workbench.editor.getAttribute('data-uri');
  await workbench.panel.getByText(uri!.replace('untitled:', ''), { exact: true }).waitFor({ state: 'attached' });
  await workbench.plots();
  expect((await inkOf(workbench)).colours).toBeGreaterThan(5);
  await photograph(workbench, `gallery-${name}`);
  expect(await workbench.page.locator('.monaco-editor :is(.squiggly-error, .squiggly-warning)').count()).toBe(0);
  await workbench.panel.getByText('Export…').click();
  await workbench.choose('PDF');
  if (!/\bsize = /.test(textOf(name))) await workbench.choose('One IEEE column');
  const file = path.join(workbench.folder, `${name}.pdf`);
  await workbench.saveAs(file);
  await workbench.page.locator('.notification-toast', { hasText: `Exported ${name}.pdf` }).waitFor();
  expect(readFileSync(file, 'latin1').slice(0, 4)).toBe('%PDF');
  await workbench.command('Notifications: Clear All Notifications');
});

test('an array is dragged as a path is', async () => {
  const workbench = await openExample('line-of-sight');
  const { page, panel } = workbench;
  await eventually(() => workbench.text()).toContain('position = (0, 10) m');
  await workbench.plots();
  await workbench.select('View', 'geometry');
  await panel.getByText('Drag a dot').waitFor();
  const canvas = (await workbench.plots()).first();
  await canvas.press('Space');
  await canvas.press('Space');
  const [upright, level] = await Promise.all(
    ['upright', 'level'].map((rule) => panel.locator(`.rule.${rule}`).first().boundingBox()),
  );
  await page.mouse.move(upright!.x, level!.y);
  await page.mouse.down();
  await page.mouse.move(upright!.x + 80, level!.y + 60, { steps: 8 });
  await page.mouse.up();
  await eventually(() => workbench.text()).toMatch(/position = \([1-4][\d.]*, [6-9][\d.]*\) m/);
  await workbench.plots();
  await photograph(workbench, 'array-dragged');
});
