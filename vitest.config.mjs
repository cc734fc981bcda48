import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** Only a running editor has this module. */
const alias = { vscode: fileURLToPath(new URL('test/support/vscode.ts', import.meta.url)) };

const project = (name, include, exclude, timeout) => ({
  test: { name, include, exclude, alias, testTimeout: timeout, hookTimeout: 10 * timeout },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', ['test/**/*.test.ts'], ['test/editor/**', 'test/install/**'], 60_000),
      // These need the packaged extension, and each starts an editor.
      project('installed', ['test/editor/browser/*.test.ts', 'test/install/*.test.ts'], [], 180_000),
    ],
  },
});
