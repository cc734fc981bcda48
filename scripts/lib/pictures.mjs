// The figures that the pages of the manual show, other than the gallery's.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root, run } from './run.mjs';

/** The picture in docs/images, the example and its view, and the size if it is not one column. */
const OF_EXAMPLES = [
  ['uniform-end-fire', 'uniform', 'end_fire'],
  ['uniform-small-array', 'uniform', 'small_array'],
  ['views/spectrum', 'paper', 'fig2', 'double'],
  ['views/heatmap', 'paper', 'fig3', 'double'],
  ['views/geometry', 'paper', 'geometry'],
  ['views/response', 'response', 'field', 'double'],
  ['views/focus', 'focus', 'spot'],
  ['views/wideband', 'wideband', 'squint', 'double'],
  ['views/link', 'link', 'channel', 'double'],
  ['views/sweep', 'sweep', 'depth'],
];

/**
 * @param {string} picture its name in docs/images
 * @param {string} file
 * @param {string} view
 * @param {string} [size]
 */
export function exportPicture(picture, file, view, size) {
  const out = path.join(root, 'docs', 'images', `${picture}.png`);
  mkdirSync(path.dirname(out), { recursive: true });
  const options = ['--view', view, '--out', out, '--dpi', '110', ...(size ? ['--size', size] : [])];
  run(process.execPath, ['dist/cli.mjs', 'export', file, ...options]);
}

/** Each picture of the tutorial is that of the scenario right above it. */
function exportTutorialPictures() {
  const page = readFileSync(path.join(root, 'docs', 'tutorial.md'), 'utf8');
  const file = path.join(root, 'out', 'tutorial.nfchan');
  mkdirSync(path.dirname(file), { recursive: true });
  for (const [, scenario, view] of page.matchAll(/```nfchan\n([^`]*)```\s+!\[.*\]\(images\/tutorial-(\w+)\.png\)/g)) {
    writeFileSync(file, scenario);
    exportPicture(`tutorial-${view}`, file, view);
  }
}

export function exportManualPictures() {
  for (const [picture, example, view, size] of OF_EXAMPLES)
    exportPicture(picture, `examples/${example}.nfchan`, view, size);
  exportTutorialPictures();
}
