// Installs what the tests in a real editor need, unless it is there already.
import { findChromium } from './lib/browser.mjs';
import { installCodeServer } from './lib/codeServer.mjs';
import { main } from './lib/run.mjs';

await main(async () => {
  installCodeServer('1.100');
  installCodeServer('1.139');
  await findChromium();
});
