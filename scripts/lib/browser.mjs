import { existsSync } from 'node:fs';
import path from 'node:path';
import { findOnPath, root, run } from './run.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** Finds a Chromium, or gets one: from the system's packages where that is allowed, and else from Playwright. */
export async function findChromium() {
  const { chromium } = await import('playwright-core');
  const find = () =>
    process.env.NFCHAN_CHROMIUM ?? findOnPath(...NAMES) ?? [MAC_CHROME, chromium.executablePath()].find(existsSync);
  if (!find() && process.getuid?.() === 0 && findOnPath('apt-get')) {
    const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    run('apt-get', ['update', '-qq'], options);
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], options);
  }
  if (!find())
    run(process.execPath, [path.join(root, 'node_modules', 'playwright-core', 'cli.js'), 'install', 'chromium']);
  const found = find();
  if (!found) throw new Error('There is no Chromium. Install one, or set NFCHAN_CHROMIUM to its path.');
  return found;
}

export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: await findChromium(), args: OFFLINE });
}
