// `npm run bench` runs every part, and `npm run bench -- heatmap fit` only those.
import path from 'node:path';
import { main, root, run } from './lib/run.mjs';
import { buildVsix } from './lib/vsix.mjs';

await main(async () => {
  buildVsix();
  const { build } = await import('esbuild');
  // Two folders down, like its sources, so that paths from `import.meta` still lead to the project.
  const outfile = path.join(root, 'out', 'bench', 'index.mjs');
  await build({
    absWorkingDir: root,
    entryPoints: ['test/bench/index.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
  });
  run(process.execPath, [outfile, ...process.argv.slice(2)]);
});
