import { main } from './lib/run.mjs';
import { buildVsix, vsixPath } from './lib/vsix.mjs';

await main(() => {
  buildVsix();
  console.log(vsixPath);
});
