// code-server holds the real VS Code workbench and extension host, and comes from the npm registry.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { cacheFolder, isWindows, run } from './run.mjs';

const RELEASES = {
  '1.100': { codeServer: '4.100.3', node: '20.20.2', nativeModules: ['@vscode/spdlog', 'native-watchdog'] },
  '1.139': { codeServer: '4.139.1', node: '24.21.0', nativeModules: [] },
};

/** @typedef {keyof typeof RELEASES} Version */
/** @typedef {{ node: string, entry: string }} Installation */

/**
 * @param {Version} version of VS Code
 * @returns {Installation}
 */
export function installCodeServer(version) {
  if (isWindows) throw new Error('code-server does not run on Windows. Put desktop VS Code on PATH, or use WSL.');
  const release = RELEASES[version];
  const folder = path.join(cacheFolder, `code-server-${release.codeServer}`);
  const modules = path.join(folder, 'node_modules');
  const node = path.join(modules, 'node', 'bin', 'node');
  const installation = { node, entry: path.join(modules, 'code-server', 'out', 'node', 'entry.js') };
  const doneMark = path.join(folder, 'installed');
  if (existsSync(doneMark)) return installation;

  console.log(`Installing VS Code ${version} (code-server) into ${folder}. This takes about two minutes, once.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  const env = { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH };
  const npm = (/** @type {string} */ cwd, /** @type {string[]} */ ...args) =>
    run('npm', [...args, '--loglevel=error'], { cwd, env });
  const workbench = path.join(modules, 'code-server', 'lib', 'vscode');

  npm(folder, 'install', '--save-exact', `node@${release.node}`);
  npm(folder, 'install', '--ignore-scripts', `code-server@${release.codeServer}`, '@vscode/ripgrep@1.18.0');
  npm(workbench, 'install', '--omit=dev', '--ignore-scripts');
  if (version === '1.100') {
    // This release's install scripts download binaries from outside the registry: build or link them instead.
    run('npm', ['rebuild', 'argon2'], { cwd: folder, env: { ...env, npm_config_build_from_source: 'true' } });
    npm(workbench, 'rebuild', ...release.nativeModules);
    symlinkSync('node_modules', path.join(workbench, 'node_modules.asar'));
    const ripgrepFolder = path.join(workbench, 'node_modules', '@vscode', 'ripgrep', 'bin');
    mkdirSync(ripgrepFolder, { recursive: true });
    symlinkSync(createRequire(doneMark)('@vscode/ripgrep').rgPath, path.join(ripgrepFolder, 'rg'));
  }
  writeFileSync(doneMark, '');
  return installation;
}

/**
 * Writes the settings of a profile that is apart from the user's own.
 * @param {string} profile its folder
 * @param {Record<string, unknown>} [settings]
 */
export function seedProfile(profile, settings = {}) {
  const quiet = {
    'workbench.startupEditor': 'none',
    'workbench.secondarySideBar.defaultVisibility': 'hidden',
    'chat.disableAIFeatures': true,
    'telemetry.telemetryLevel': 'off',
    'git.enabled': false,
    // Looking for ports starts a process from the extension host every few seconds.
    'remote.autoForwardPorts': false,
  };
  mkdirSync(path.join(profile, 'data', 'User'), { recursive: true });
  writeFileSync(path.join(profile, 'data', 'User', 'settings.json'), JSON.stringify({ ...quiet, ...settings }));
}

/** @param {string} profile */
export function profileOptions(profile) {
  return ['--user-data-dir', path.join(profile, 'data'), '--extensions-dir', path.join(profile, 'extensions')];
}

/**
 * @param {Installation} installation
 * @param {string} profile
 */
function invocation(installation, profile) {
  const config = ['--config', path.join(profile, 'config.yaml')];
  return {
    args: [installation.entry, ...config, ...profileOptions(profile), '--disable-telemetry', '--disable-update-check'],
    env: { ...process.env, HOME: profile, XDG_CONFIG_HOME: profile, XDG_DATA_HOME: profile, EXTENSIONS_GALLERY: '{}' },
  };
}

/**
 * @param {Installation} installation
 * @param {string} profile
 * @param {string} vsix
 */
export function installExtension(installation, profile, vsix) {
  const { args, env } = invocation(installation, profile);
  run(installation.node, [...args, '--install-extension', vsix, '--force'], { env, stdio: 'pipe' });
}

/**
 * Starts a server on a free loopback port.
 * @param {Installation} installation
 * @param {string} profile
 * @param {{ args: string[], env?: Record<string, string> }} extra
 * @returns {Promise<{ url: string, stop: () => Promise<void> }>}
 */
export function startCodeServer(installation, profile, extra) {
  const { args, env } = invocation(installation, profile);
  const options = ['--bind-addr', '127.0.0.1:0', '--disable-getting-started-override', '--disable-proxy'];
  // A process group of its own lets `stop` end the extension hosts too.
  const server = spawn(installation.node, [...args, ...options, ...extra.args], {
    env: { ...env, ...extra.env },
    detached: true,
  });
  const ended = new Promise((resolve) => server.once('exit', resolve));
  const kill = () => {
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  const stop = async () => {
    kill();
    await ended;
  };
  process.once('exit', kill);
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (/** @type {Buffer} */ chunk) => {
      log = (log + chunk.toString()).slice(-10_000);
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (url) resolve({ url, stop });
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('error', reject);
    void ended.then(() => reject(new Error(`code-server did not start:\n${log}`)));
  });
}
