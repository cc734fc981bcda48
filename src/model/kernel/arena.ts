// AssemblyScript. The memory of one cell of a plane, which is handed out in order and taken back all at once.

let next: usize = 0;

export function clear(): void {
  next = (__heap_base + 15) & ~15;
}

/**
 * Returns the address of `bytes` of memory, which is not cleared. One vector more is reserved, so that a loop may end
 * on a whole vector.
 */
export function reserve(bytes: i32): usize {
  const start = next;
  next += (<usize>bytes + 31) & ~15;
  const missingPages = <i32>(next >> 16) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return start;
}

/** Returns the number of four-lane vectors that `count` values take. */
export function blocksOf(count: i32): i32 {
  return (count + 3) >> 2;
}

export function doubleAt(list: usize, index: i32): f64 {
  return load<f64>(list + 8 * <usize>index);
}

/** Returns the address of one value's real part in a list of complex points. Its imaginary part is 16 bytes on. */
export function laneAt(points: usize, index: i32): usize {
  return points + <usize>(((index >> 2) << 5) + ((index & 3) << 2));
}
