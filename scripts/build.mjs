// Bundles every target into dist. `--watch` keeps doing so. Types are checked apart, by tsc.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildKernel } from './lib/kernel.mjs';
import { noticesFor } from './lib/notices.mjs';
import { installDependencies, main, root } from './lib/run.mjs';

const dist = path.join(root, 'dist');
const isWatching = process.argv.includes('--watch');

const ASSETS = {
  'assets/DejaVuSans.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
  'assets/Tinos.ttf': '@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf',
  'assets/resvg.wasm': '@resvg/resvg-wasm/index_bg.wasm',
  // fontkit reads this from beside its own code.
  'data.trie': 'unicode-properties/data.trie',
};

/**
 * The workers and the panels load the same file of MathJax, so that the package holds it only once.
 * @type {import('esbuild').Plugin}
 */
const sharedMathJax = {
  name: 'shared MathJax',
  setup: (build) => build.onResolve({ filter: /figure\/mathjax$/ }, () => ({ path: './mathjax.mjs', external: true })),
};

/** @type {import('esbuild').BuildOptions[]} */
const TARGETS = [
  { entryPoints: { extension: 'src/extension/extension.ts' }, platform: 'node', format: 'cjs', external: ['vscode'] },
  {
    // Split into chunks, so that the export libraries are read on first use only.
    entryPoints: { cli: 'src/cli/main.ts', worker: 'src/jobs/worker.ts', language: 'src/extension/languageWorker.ts' },
    platform: 'node',
    format: 'esm',
    splitting: true,
    plugins: [sharedMathJax],
    outExtension: { '.js': '.mjs' },
    mainFields: ['module', 'main'],
    // Some libraries are CommonJS, and call `require` for Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  },
  { entryPoints: { webview: 'webview/main.ts' }, platform: 'browser', format: 'esm', plugins: [sharedMathJax] },
  {
    entryPoints: { mathjax: 'src/figure/mathjax.ts' },
    platform: 'browser',
    format: 'esm',
    outExtension: { '.js': '.mjs' },
  },
];

await main(async () => {
  installDependencies();
  await buildKernel();
  const esbuild = await import('esbuild');
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(path.join(dist, 'assets'), { recursive: true });
  for (const [name, source] of Object.entries(ASSETS))
    copyFileSync(path.join(root, 'node_modules', source), path.join(dist, name));
  const shared = {
    absWorkingDir: root,
    outdir: dist,
    bundle: true,
    target: 'es2023',
    minify: !isWatching,
    sourcemap: isWatching,
  };
  if (isWatching) {
    // The task that F5 runs waits for these two words.
    console.log('Building');
    const contexts = await Promise.all(
      TARGETS.map((target) => esbuild.context({ ...shared, ...target, logLevel: 'info' })),
    );
    await Promise.allSettled(contexts.map((context) => context.rebuild()));
    await Promise.all(contexts.map((context) => context.watch()));
    console.log('Watching');
    return;
  }
  const results = await Promise.all(
    TARGETS.map((target) => esbuild.build({ ...shared, ...target, logLevel: 'warning', metafile: true })),
  );
  const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const shipped = [
    ...bundled,
    ...Object.values(ASSETS).map((source) => `node_modules/${source}`),
    'node_modules/assemblyscript/std',
  ];
  writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), noticesFor(shipped));
});
