/** A remedy is a set of keys that would solve a problem with a data file. Each value is given as it would be typed. */
export interface Remedy {
  /** The keys go into this block. In an `array`, they replace the keys that state its shape. */
  readonly block: 'measurement' | 'array';
  readonly keys: Readonly<Record<string, string>>;
}

/** A failure whose message is for the user, and names the cause. Any other error is a fault of ours. */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly remedies: readonly Remedy[];

  constructor(message?: string, options: ErrorOptions & { readonly remedies?: readonly Remedy[] } = {}) {
    super(message, options);
    this.remedies = options.remedies ?? [];
  }

  /** Returns a copy of the problem whose message starts with the name of the file. */
  about(file: string): Problem {
    return new Problem(`${file}: ${this.message}`, { remedies: this.remedies });
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
export const detailOf = (error: unknown): string => (error instanceof Error && error.stack) || messageOf(error);
