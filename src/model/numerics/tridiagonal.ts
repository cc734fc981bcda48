import { extent } from './numbers';
import type { Progress } from './progress';

/**
 * The eigenvalues of the symmetric matrix with a zero diagonal and `beside` next to it, by the QL method with implicit
 * shifts. `beside` ends in a zero, and is overwritten. `row` is turned with the matrix: the first unit vector ends up as
 * the first entries of the eigenvectors.
 */
export function eigenvaluesBeside(beside: Float64Array, progress: Progress, row?: Float64Array): Float64Array {
  const values = new Float64Array(beside.length);
  const tiny = Number.EPSILON * extent(beside)[1];
  for (let first = 0; first < values.length;) {
    let last = first;
    while (last < values.length - 1 && Math.abs(beside[last]) > tiny) last++;
    if (last === first) {
      progress(1 - (1 - ++first / values.length) ** 2);
      continue;
    }
    // The shift is the eigenvalue of the leading 2 × 2 block that is nearer to its first entry.
    const ratio = (values[first + 1] - values[first]) / (2 * beside[first]);
    let chased = values[last] - values[first] + beside[first] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
    let [sin, cos, moved] = [1, 1, 0];
    for (let i = last - 1; i >= first; i--) {
      const bulge = sin * beside[i];
      const kept = cos * beside[i];
      const length = (beside[i + 1] = Math.sqrt(bulge * bulge + chased * chased));
      sin = length > 0 ? bulge / length : 0;
      cos = length > 0 ? chased / length : 1;
      const lower = values[i + 1] - moved;
      const mixed = (values[i] - lower) * sin + 2 * cos * kept;
      moved = sin * mixed;
      values[i + 1] = lower + moved;
      chased = cos * mixed - kept;
      if (!row) continue;
      const next = row[i + 1];
      row[i + 1] = sin * row[i] + cos * next;
      row[i] = cos * row[i] - sin * next;
    }
    values[first] -= moved;
    beside[first] = chased;
    beside[last] = 0;
  }
  return values;
}
