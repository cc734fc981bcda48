// Writes the two pieces of PNG that the libraries do not: an image of a map's cells, and the resolution of a page.
import { crc32 } from '../crc32';
import { zlibSync } from 'fflate';
import type { Bitmap } from '../../figure/look';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** The IHDR chunk takes 25 bytes: 4 for its length, 4 for its type, 13 of data, and 4 for its checksum. */
const HEADER_END = SIGNATURE.length + 25;

function words(...values: number[]): Buffer {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...data]);
  return Buffer.concat([words(body.length - 4), body, words(crc32(body))]);
}

/**
 * Encodes a map as an opaque PNG, with white for its gaps. Each cell becomes a block of pixels, so that its edges stay
 * crisp in a viewer that smooths images.
 */
export function encodeCells({ width, height, rgba }: Bitmap, leastPixels: number): Buffer {
  const [across, down] = [width, height].map((cells) => Math.ceil(leastPixels / cells));
  const rowLength = 1 + 3 * width * across;
  const rows = new Uint8Array(rowLength * height * down);
  for (let row = 0; row < height; row++) {
    const start = row * down * rowLength;
    for (let i = 0; i < rowLength - 1; i++) {
      const cell = 4 * (row * width + Math.floor(i / 3 / across));
      rows[start + 1 + i] = rgba[cell + 3] === 0 ? 255 : rgba[cell + (i % 3)];
    }
    for (let copy = 1; copy < down; copy++) rows.copyWithin(start + copy * rowLength, start, start + rowLength);
  }
  const header = chunk('IHDR', words(width * across, height * down), Uint8Array.of(8, 2, 0, 0, 0));
  return Buffer.concat([SIGNATURE, header, chunk('IDAT', zlibSync(rows)), chunk('IEND')]);
}

/** Adds the resolution to a PNG, so that LaTeX and Word place the image at its true size. */
export function withResolution(png: Uint8Array, dpi: number): Buffer {
  const perMetre = Math.round(dpi / 0.0254);
  return Buffer.concat([
    png.subarray(0, HEADER_END),
    chunk('pHYs', words(perMetre, perMetre), Uint8Array.of(1)),
    png.subarray(HEADER_END),
  ]);
}
