// Writes docs/gallery.md from the examples, and every figure that the manual shows.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { exportManualPictures, exportPicture } from './lib/pictures.mjs';
import { main, root, run } from './lib/run.mjs';

const INTRODUCTION = `# Gallery

Twenty figures that papers on the near field draw again and again. Open one with **nfchan: Open Example…**, and change its
numbers. Each \`expect\` holds a value from the published script, a closed form, or a direct sum in NumPy. A scenario follows
the setting of the work that it credits, and none of its code. \`npm run gallery\` writes this page.`;

/** @typedef {{ name: string, gallery?: string[], follows?: string }} Example */

const pictures = path.join(root, 'docs', 'images', 'gallery');

/** @param {Example} example */
function sectionOf({ name, gallery = [], follows }) {
  const file = `examples/${name}.nfchan`;
  const [comment, ...lines] = readFileSync(path.join(root, file), 'utf8').split('\n');
  const images = gallery.map((view) => {
    exportPicture(`gallery/${name}-${view}`, file, view);
    return `![The view ${view} of ${name}](images/gallery/${name}-${view}.png)`;
  });
  const credit = follows ? `, after [${follows}](https://github.com/${follows})` : '';
  const scenario = `\`\`\`nfchan\n${lines.join('\n')}\`\`\``;
  return [`### ${comment.slice(2)}`, images.join('\n'), `\`${file}\`${credit}.`, scenario];
}

await main(() => {
  run(process.execPath, ['scripts/build.mjs']);
  rmSync(pictures, { recursive: true, force: true });
  exportManualPictures();
  /** @type {{ subject: string, examples: Example[] }[]} */
  const subjects = JSON.parse(readFileSync(path.join(root, 'src', 'extension', 'examples.json'), 'utf8'));
  const parts = subjects.flatMap(({ subject, examples }) => {
    const shown = examples.filter(({ gallery }) => gallery);
    return shown.length > 0 ? [`## ${subject}`, ...shown.flatMap(sectionOf)] : [];
  });
  writeFileSync(path.join(root, 'docs', 'gallery.md'), `${[INTRODUCTION, ...parts].join('\n\n')}\n`);
});
