// Opens the paper's example in an editor that has the extension installed, with a profile apart from the user's own.
import { randomBytes } from 'node:crypto';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  installCodeServer,
  installExtension,
  profileOptions,
  seedProfile,
  startCodeServer,
} from './lib/codeServer.mjs';
import { whyNoOwnProfile } from './lib/desktop.mjs';
import { cacheFolder, findOnPath, main, root, run } from './lib/run.mjs';
import { buildVsix, vsixPath } from './lib/vsix.mjs';

const home = path.join(cacheFolder, 'start');
const folder = path.join(home, 'examples');
const example = path.join(folder, 'paper.nfchan');

/** @param {string} editor */
function freshProfile(editor) {
  const profile = path.join(home, editor);
  // The version number does not change between builds, so an installed copy would not be replaced.
  rmSync(path.join(profile, 'extensions'), { recursive: true, force: true });
  seedProfile(profile, { 'nfchan.preview.openAutomatically': true });
  return profile;
}

/** @param {string} code */
function openInDesktop(code) {
  const options = profileOptions(freshProfile('desktop'));
  run(code, [...options, '--install-extension', vsixPath, '--force']);
  run(code, [...options, '--disable-workspace-trust', '--new-window', folder, example]);
}

async function openInBrowser() {
  const installation = installCodeServer('1.139');
  const profile = freshProfile('server');
  const password = randomBytes(12).toString('hex');
  writeFileSync(path.join(profile, 'config.yaml'), `auth: password\npassword: "${password}"\ncert: false\n`, {
    mode: 0o600,
  });
  installExtension(installation, profile, vsixPath);
  const env = { PASSWORD: password, HASHED_PASSWORD: '' };
  const server = await startCodeServer(installation, profile, {
    args: ['--auth', 'password', '--disable-workspace-trust'],
    env,
  });
  const payload = JSON.stringify([['openFile', `vscode-remote://${new URL(server.url).host}${example}`]]);
  console.log(`\nOpen      ${server.url}/?folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(payload)}`);
  console.log(`Password  ${password}\n\nCtrl+C stops the editor.`);
  await new Promise((resolve) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.once(signal, resolve)));
  await server.stop();
}

await main(async () => {
  buildVsix();
  // What the user has changed in the copy stays.
  cpSync(path.join(root, 'examples'), folder, { recursive: true, force: false });
  console.log(`The examples are copied to ${folder}.`);
  const code = findOnPath('code');
  const obstacle = code ? whyNoOwnProfile(code) : 'There is no `code` on the PATH';
  if (code && !obstacle) return openInDesktop(code);
  console.log(`${obstacle}${code ? ', and would install into your own profile' : ''}. The editor opens in a browser.`);
  await openInBrowser();
});
