import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { format as prettify } from 'prettier';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import snippets from '../../media/snippets.json';
import grammar from '../../media/nfchan.tmLanguage.json';
import SUBJECTS from '../../src/extension/examples.json';
import { format } from '../../src/language/features/format';
import { BLOCK_KINDS, isViewKind } from '../../src/language/blocks';
import { MEASURES } from '../../src/language/measures/table';
import { MODEL_NAMES } from '../../src/model/apertures/models';
import { errorsOf, EXAMPLES, HEAD, problemsOf, ROOT } from '../support/scenarios';
import { referencePage } from './referencePage';

const PAGES = [
  'README.md',
  ...['docs', 'media/walkthrough'].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder)).map((name) => `${folder}/${name}`),
  ),
]
  .filter((name) => name.endsWith('.md'))
  .map((name) => ({ name, text: readFileSync(path.join(ROOT, name), 'utf8') }));

test('the reference page is that of the tables', async () => {
  await expect(await prettify(referencePage(), { parser: 'markdown', printWidth: 120 })).toMatchFileSnapshot(
    path.join(ROOT, 'docs', 'reference.md'),
  );
});

test.each(EXAMPLES)('$name asks a question, is valid, and is formatted', ({ name, text }) => {
  const complaints = problemsOf(text).filter(({ severity }) => severity !== 'info');
  expect(complaints.map(({ code }) => code)).toEqual(name === 'grating-lobes.nfchan' ? ['grating-lobes'] : []);
  expect([/^# .*\?\n/.test(text), format(text)]).toEqual([true, text]);
});

test('every example has a subject, and the gallery shows the twenty as they are', () => {
  const listed = SUBJECTS.flatMap(({ examples }) => examples);
  expect(listed.map(({ name }) => `${name}.nfchan`).sort()).toEqual(EXAMPLES.map(({ name }) => name).sort());
  const gallery = PAGES.find(({ name }) => name === 'docs/gallery.md')!.text;
  const shown = EXAMPLES.filter(({ text }) => gallery.includes(text.slice(text.indexOf('\n') + 1)));
  expect([shown.length, shown.every(({ text }) => text.includes('\nexpect '))]).toEqual([20, true]);
});

test.each(PAGES)('$name has valid scenarios, and links that lead somewhere', ({ name, text }) => {
  const scenarios = [...text.matchAll(/```nfchan\n([^]*?)```/g)].map(([, scenario]) => scenario);
  const links = [...text.matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) =>
    path.join(path.dirname(name), target),
  );
  const files = [...text.matchAll(/`((?:examples|src|test)\/[^`]+)`/g)].map(([, file]) => file);
  expect(scenarios.flatMap(errorsOf)).toEqual([]);
  expect([...links, ...files].filter((file) => !existsSync(path.join(ROOT, file)))).toEqual([]);
});

test.each(PAGES)('$name links only to headings that exist', ({ name, text }) => {
  const anchorsOf = (page: string) =>
    [...readFileSync(path.join(ROOT, page), 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const lost = [...text.matchAll(/\]\(([\w/.]*)#([\w-]+)\)/g)].filter(
    ([, page, anchor]) => !anchorsOf(page ? path.join(path.dirname(name), page) : name).includes(anchor),
  );
  expect(lost.map(([link]) => link)).toEqual([]);
});

test('every measure has its formula, and every view its picture', () => {
  const [models, views] = ['models', 'views'].map((page) => PAGES.find(({ name }) => name === `docs/${page}.md`)!.text);
  const formulas = models.slice(models.indexOf('## Measures'));
  expect([...MEASURES.keys()].filter((name) => !formulas.includes(`\`${name}\``))).toEqual([]);
  expect(BLOCK_KINDS.filter((kind) => isViewKind(kind) && !views.includes(`images/views/${kind}.png`))).toEqual([]);
});

test('snippets are valid, the grammar knows every block and model, and the walkthrough has its pages', () => {
  for (const { prefix, body } of Object.values(snippets)) {
    expect(
      errorsOf((prefix === 'scenario' ? '' : HEAD) + body.join('\n').replace(/\$\{\d:(.*?)\}|\$0/g, '$1')),
    ).toEqual([]);
  }
  for (const words of [BLOCK_KINDS, MODEL_NAMES]) expect(JSON.stringify(grammar)).toContain(`(${words.join('|')})`);
  expect(
    manifest.contributes.walkthroughs[0].steps.filter(({ media }) => !existsSync(path.join(ROOT, media.markdown))),
  ).toEqual([]);
});

test('there is no import cycle', async () => {
  const entryPoints = [
    'src/extension/extension.ts',
    'src/extension/languageWorker.ts',
    'src/jobs/worker.ts',
    'src/cli/main.ts',
    'webview/main.ts',
  ];
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints,
    bundle: true,
    write: false,
    outdir: 'out',
    format: 'esm',
    platform: 'node',
    packages: 'external',
    metafile: true,
  });
  const left = new Map(
    Object.entries(metafile.inputs).map(([file, { imports }]) => [file, imports.map((one) => one.path)]),
  );
  expect(left.size).toBeGreaterThan(100);
  // Files that import none of the rest are taken away until only cycles remain.
  for (let size = 0; size !== left.size;) {
    size = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect([...left.keys()]).toEqual([]);
});
