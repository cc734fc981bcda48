// Runs the mocha suite inside a real extension host: desktop VS Code's if NFCHAN_EDITOR=desktop or on Windows, and
// else code-server's, which needs nothing but the npm registry.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { build } from 'esbuild';
import { launchBrowser } from './lib/browser.mjs';
import { installCodeServer, profileOptions, seedProfile, startCodeServer } from './lib/codeServer.mjs';
import { cacheFolder, isWindows, main, root } from './lib/run.mjs';
import { makeSandbox } from './lib/workbench.mjs';

const suite = path.join(root, 'out', 'hostSuite.js');
const TIME_LIMIT_MS = 400_000;

/** @typedef {(folder: string, profile: string, env: Record<string, string>) => Promise<void>} Launcher */

/** @type {Launcher} */
async function inDesktop(folder, profile, env) {
  const { runTests } = await import('@vscode/test-electron');
  await runTests({
    version: '1.100.3',
    cachePath: path.join(cacheFolder, 'desktop'),
    extensionDevelopmentPath: root,
    extensionTestsPath: suite,
    extensionTestsEnv: env,
    launchArgs: [folder, ...profileOptions(profile), '--disable-workspace-trust'],
  });
}

/** @type {Launcher} */
async function inCodeServer(folder, profile, env) {
  const server = await startCodeServer(
    installCodeServer(process.env.NFCHAN_VSCODE === '1.139' ? '1.139' : '1.100'),
    profile,
    {
      args: ['--auth', 'none', '--disable-workspace-trust'],
      env: { ...env, VSCODE_OPTIONS: 'enable-smoke-test-driver' },
    },
  );
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.exposeFunction('codeAutomationLog', () => undefined);
    const ended = new Promise((resolve) => void page.exposeFunction('codeAutomationExit', resolve));
    const remote = (/** @type {string} */ file) => `vscode-remote://${new URL(server.url).host}${file}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(path.resolve(root))],
      ['extensionTestsPath', remote(suite)],
    ]);
    await page.goto(`${server.url}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`);
    const status = await Promise.race([ended, pause(TIME_LIMIT_MS, 'a time-out', { ref: false })]);
    if (status !== 0) throw new Error(`The extension host suite ended with ${status}.`);
  } finally {
    await browser.close();
    await server.stop();
  }
}

await main(async () => {
  const entry = process.argv[2] ?? 'test/editor/host/index.ts';
  await build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: suite,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  const { folder, profile, remove } = makeSandbox();
  const report = path.join(profile, 'report.txt');
  seedProfile(profile, { 'files.autoSave': 'off' });
  try {
    await (isWindows || process.env.NFCHAN_EDITOR === 'desktop' ? inDesktop : inCodeServer)(folder, profile, {
      NFCHAN_REPORT: report,
    });
    if (!existsSync(report)) throw new Error('The extension host suite did not run.');
  } finally {
    if (existsSync(report)) console.log(readFileSync(report, 'utf8'));
    remove();
  }
});
