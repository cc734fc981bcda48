import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from './run.mjs';

const folder = path.join(root, 'src', 'model', 'kernel');
const output = path.join(root, 'src', 'model', 'kernelBytes.js');

const KERNELS = {
  CELL_BYTES: 'cell.ts',
  PHASOR_BYTES: 'phasors.ts',
  PLANE_BYTES: 'plane.ts',
  MATRIX_BYTES: 'matrix.ts',
  WAVE_BYTES: 'waves.ts',
};

/** Compiles the kernels into a module of bytes, unless that is up to date. */
export async function buildKernel() {
  const sources = [fileURLToPath(import.meta.url), ...readdirSync(folder).map((name) => path.join(folder, name))];
  const stamp = `// Built from ${createHash('sha256')
    .update(sources.map((file) => readFileSync(file)).join())
    .digest('hex')}\n`;
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(stamp)) return;
  const { main } = await import('assemblyscript/asc');
  const options = [
    '--enable',
    'simd',
    '--optimizeLevel',
    '3',
    '--shrinkLevel',
    '0',
    '--runtime',
    'stub',
    '--noAssert',
    '--use',
    'abort=',
  ];
  // Warning 112 is about vectors that cross to JavaScript, and none does.
  options.push('--disableWarning', '112');
  let module = stamp;
  for (const [name, entry] of Object.entries(KERNELS)) {
    const { error } = await main([entry, '--baseDir', folder, '--outFile', 'kernel.wasm', ...options], {
      stderr: process.stderr,
      writeFile: (_name, bytes) => {
        const base64 = Buffer.from(bytes).toString('base64');
        module += `export const ${name} = Uint8Array.from(atob('${base64}'), (byte) => byte.charCodeAt(0));\n`;
      },
    });
    if (error) throw error;
  }
  writeFileSync(output, module);
}
