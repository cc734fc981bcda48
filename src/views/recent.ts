/** Remembers the last result on this thread: a zoom asks again for what has just been computed. */
export function remembering<Result>(): (inputs: unknown, compute: () => Result) => Result {
  let last: { readonly key: string; readonly result: Result } | undefined;
  return (inputs, compute) => {
    const key = JSON.stringify(inputs);
    if (last?.key !== key) last = { key, result: compute() };
    return last.result;
  };
}
