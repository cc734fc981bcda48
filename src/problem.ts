/** A failure whose message is for the user, and names the cause. Any other error is a fault of ours. */
export class Problem extends Error {
  override readonly name = 'Problem';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
export const detailOf = (error: unknown): string => (error instanceof Error && error.stack) || messageOf(error);
