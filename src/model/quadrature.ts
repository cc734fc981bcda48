export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly panels: number;
}

const rules = new Map<number, Quadrature>();

/** The Gauss–Legendre rule on −1..1, by Newton's method on the Legendre recurrence. */
function gaussLegendre(order: number): Quadrature {
  const known = rules.get(order);
  if (known) return known;
  const rule = { nodes: new Float64Array(order), weights: new Float64Array(order) };
  for (let i = 0; i < order; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let step = 0; step < 8; step++) {
      let previous = 1;
      let value = x;
      for (let n = 2; n <= order; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (order * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[i] = x;
    rule.weights[i] = 2 / ((1 - x * x) * slope * slope);
  }
  rules.set(order, rule);
  return rule;
}

/** A Gauss rule on each of the equal panels of each piece. */
export function compositeGauss(pieces: readonly Piece[], order: number): Quadrature {
  const rule = gaussLegendre(order);
  const count = order * pieces.reduce((total, piece) => total + piece.panels, 0);
  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  let next = 0;
  for (const { from, to, panels } of pieces) {
    const half = (to - from) / panels / 2;
    for (let panel = 0; panel < panels; panel++) {
      for (let i = 0; i < order; i++, next++) {
        nodes[next] = from + half * (2 * panel + 1 + rule.nodes[i]);
        weights[next] = half * rule.weights[i];
      }
    }
  }
  return { nodes, weights };
}

/** The pieces between neighbouring cuts. An integrand may jump at a cut. */
export function piecesBetween(cuts: readonly number[], panelsFor: (from: number, to: number) => number): Piece[] {
  const sorted = [...new Set(cuts)].sort((a, b) => a - b);
  return sorted.slice(1).map((to, i) => ({ from: sorted[i], to, panels: Math.ceil(panelsFor(sorted[i], to)) }));
}
