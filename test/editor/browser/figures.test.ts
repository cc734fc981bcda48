import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { eventually, labelOf, photograph, placeIn, useWorkbench } from './support';

const current = useWorkbench({ viewport: { width: 1280, height: 720 } });

const TEXT = `carrier = 30 GHz
array rx { elements = 256 }
path close_by { distance = 5 m; angle = 60 deg }
path afar { distance = 40 m; angle = 60 deg }
spectrum spread {
  models = near; combine = overlay
  axis = angle; angles = broadside; range = 20 .. 45 deg
  title = "Spread of $|H(k_x)|$ for $5 or $6"
  labels = "$r = 5$ m", "$r = \\frac{80}{2}$ m"
  y_label = "$\\oops$"; legend = inside; font = serif; size = double
}
heatmap validity { broadside_angle = 0 .. 60 deg; points = 30 x 31; plots = 3, 1 }
`;

test("a panel has the author's labels, formulas and legend, and exports at the stated size", async () => {
  const workbench = current();
  const { page, panel } = workbench;
  writeFileSync(path.join(workbench.folder, 'labelled.nfchan'), TEXT);
  await workbench.openFile('labelled.nfchan');
  await workbench.command('View: Toggle Primary Side Bar Visibility');
  await page.locator('.codelens-decoration a', { hasText: /Show spectrum$/ }).click();
  await workbench.plots();
  await panel.locator('h1 svg.formula').waitFor();
  expect(await panel.locator('h1').innerText()).toContain('for $5 or $6');
  await eventually(() => panel.locator('.frame .legend.inside svg.formula').count()).toBe(2);
  await panel.getByText('The formula $\\oops$ is shown as text').waitFor();
  expect(await labelOf(workbench)).toContain('from 20 to 45');
  await photograph(workbench, 'figure-labelled');

  await panel.locator('canvas').press('+');
  await eventually(() => labelOf(workbench)).toMatch(/from 2[2-5][\d.]* to 4[0-3]/);
  await workbench.plots();
  expect(await labelOf(workbench)).toMatch(/from 2[2-5][\d.]* to 4[0-3]/);

  await panel.getByText('Export…').click();
  await workbench.choose('SVG');
  const file = path.join(workbench.folder, 'spread.svg');
  await workbench.saveAs(file);
  await page.locator('.notification-toast', { hasText: 'Exported spread.svg' }).waitFor();
  expect(readFileSync(file, 'utf8')).toMatch(/width="515.52pt"[^]*aria-label="\|H\(k_x\)\|"/);
  await workbench.command('Notifications: Clear All Notifications');
});

test('a cell that is picked on an axis from broadside is that direction', async () => {
  const workbench = current();
  const { page, panel } = workbench;
  await workbench.select('View', 'heatmap validity');
  await eventually(() => panel.locator('figcaption').allInnerTexts()).toEqual(['simp', 'far']);
  await workbench.plots(2);
  await photograph(workbench, 'figure-broadside');
  await page.mouse.click(...(await placeIn(workbench, 0, 0.3, 0.1)));
  await panel.getByText('Add as path').click();
  // Near the top of the plot θ is over 50°, so φ is under 40°.
  await eventually(() => workbench.text()).toMatch(/angle = 3\d deg/);
});
