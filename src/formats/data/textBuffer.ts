const CHUNK_LENGTH = 2 ** 16;

/** Collects text as bytes: the largest views are longer than a string may be. */
export class TextBuffer {
  private readonly chunks: Buffer[] = [];
  private text = '';

  add(text: string): void {
    this.text += text;
    if (this.text.length < CHUNK_LENGTH) return;
    this.chunks.push(Buffer.from(this.text));
    this.text = '';
  }

  get bytes(): Uint8Array {
    return Buffer.concat([...this.chunks, Buffer.from(this.text)]);
  }
}
