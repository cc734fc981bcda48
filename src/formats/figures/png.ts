import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { Problem } from '../../problem';
import type { Writer } from '../writer';
import { drawPage } from './page';
import { withResolution } from './pngChunks';
import { toSvg } from './svg';

const MOST_PIXELS = 100e6;
let renderer: Promise<void> | undefined;

export const write: Writer = async (subject) => {
  const page = await drawPage(subject);
  const { width, height, fonts, warnings } = page;
  const { dpi } = subject.page;
  const [columns, rows] = [width, height].map((points) => Math.round((points / 72) * dpi));
  if (columns * rows > MOST_PIXELS)
    throw new Problem(`${columns} × ${rows} is more than 100 million pixels. Lower the resolution, or export a PDF.`);
  await (renderer ??= initWasm(subject.readAsset('resvg.wasm')));
  const drawing = new Resvg(toSvg(page, columns, rows), {
    background: '#ffffff',
    font: { fontBuffers: [...fonts.values()] },
  });
  const image = drawing.render();
  const bytes = withResolution(image.asPng(), dpi);
  image.free();
  drawing.free();
  return { bytes, warnings };
};
