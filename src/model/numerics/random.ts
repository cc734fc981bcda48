/** Park and Miller's generator is uniform on 0..1. Its seed is fixed, so that the same input gives the same digits. */
export function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
