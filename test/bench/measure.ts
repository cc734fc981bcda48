export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** In milliseconds, after one run that is not counted. */
export async function timings(runs: number, action: (run: number) => unknown) {
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) {
    const start = performance.now();
    await action(run);
    times.push(performance.now() - start);
  }
  return times.slice(1);
}

export const line = (work: string, result: string, target = '') => `${work.padEnd(72)}${result.padEnd(34)}${target}`;
export const report = (work: string, result: string, target = '') => console.log(line(work, result, target));
export const ms = (time: number) => `${Number(time.toPrecision(time < 100 ? 2 : 3))} ms`;

export const manyPaths = (count: number) =>
  Array.from(
    { length: count },
    (_, i) =>
      `path p${i} { distance = ${5 + i / 10} m; angle = ${20 + ((i * 37) % 140)} deg; tx_distance = ${9 + i} m; tx_angle = ${30 + ((i * 53) % 120)} deg }\n`,
  ).join('');
