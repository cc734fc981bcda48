// Decodes and encodes UTF-8 and UTF-16 text. Decoding keeps stray bytes, so the formatter can write them back.

export interface DecodedText {
  readonly text: string;
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  readonly hasMark: boolean;
}

/** A byte that is not UTF-8 is kept as this lone surrogate plus its value, as Python does. */
const ESCAPE = 0xdc00;
const UTF8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2}|[\x80-\xff]/g;

function detectEncoding(bytes: Uint8Array): DecodedText['encoding'] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte order mark, UTF-16 shows by the zero in every other byte of its ASCII characters. The thresholds are
  // loose choices: pure ASCII would make half of the bytes zero, all of them at even or all at odd places.
  const head = bytes.subarray(0, 400);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zeros(1) > head.length / 5 && zeros(1) > 4 * zeros(0)) return 'utf-16le';
  return zeros(0) > head.length / 5 && zeros(0) > 4 * zeros(1) ? 'utf-16be' : 'utf-8';
}

function decodeUtf8(bytes: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  return Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .replace(UTF8_SEQUENCE, (run) =>
      run.length === 1
        ? String.fromCharCode(ESCAPE + run.charCodeAt(0))
        : decoder.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0))),
    );
}

export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = detectEncoding(bytes);
  const text = encoding === 'utf-8' ? decodeUtf8(bytes) : new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const hasMark = text.startsWith('\ufeff');
  return { text: hasMark ? text.slice(1) : text, encoding, hasMark };
}

export function encodeText({ text, encoding, hasMark }: DecodedText): Uint8Array {
  const whole = hasMark ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') {
    const encoder = new TextEncoder();
    const parts = whole.split(/([\udc80-\udcff])/u);
    return Uint8Array.from(
      parts.flatMap((part, i) => (i % 2 ? [part.charCodeAt(0) - ESCAPE] : [...encoder.encode(part)])),
    );
  }
  const view = new DataView(new ArrayBuffer(2 * whole.length));
  for (let i = 0; i < whole.length; i++) view.setUint16(2 * i, whole.charCodeAt(i), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
