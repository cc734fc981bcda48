import CRC32 from 'crc-32';

/** The checksum of PNG and ZIP, without a sign. Node's own is missing from versions 21.0 to 22.1. */
export const crc32 = (data: Uint8Array | string): number =>
  (typeof data === 'string' ? CRC32.str(data) : CRC32.buf(data)) >>> 0;
