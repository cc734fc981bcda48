// Small figures that hold every kind of plot, and the texts that are hardest to pass on.
import type { Axis, Curve, Figure, Plot } from '../../src/figure/figure';

export const axis = (name: string, limits: [number, number], more: Partial<Axis> = {}): Axis => ({
  id: name,
  name,
  limits,
  ...more,
});

export const curve = (label: string, x: number[], y: number[], stroke: Partial<Curve['stroke']> = {}): Curve => ({
  label,
  x: Float64Array.from(x),
  y: Float64Array.from(y),
  stroke: { colour: 1, dash: 0, ...stroke },
});

export const figureOf = (plots: Plot[], more: Partial<Figure> = {}): Figure => ({
  plots,
  controls: [],
  notes: [],
  warnings: [],
  ...more,
});

export const GAPPED: Plot = {
  x: axis('Range', [1, 1000], { isLog: true }),
  y: axis('Gain', [-1, 4]),
  curves: [curve('falling x', [1000, 300, 100, 30, 10, 1], [0.123456, 3, NaN, 2, -0.5, 1], { dash: 2 })],
};

export const UNEVEN: Plot = {
  x: axis('Across', [0, 10]),
  y: axis('Up', [1, 100], { isLog: true }),
  curves: [],
  markers: [{ x: 5, y: 50, label: 'here', shape: 'cross' }],
  map: {
    x: Float64Array.of(1, 2, 8),
    y: Float64Array.of(1, 100),
    values: Float32Array.of(1, 10, 100, NaN, 1000, 31.62),
    scale: { name: 'Power', limits: [1, 1000], isLog: true },
    hatchesGaps: true,
  },
};

export const CATEGORIES: Plot = {
  x: axis('Kind', [-0.5, 2.5], { categories: ['a_1', 'b, c', '50 %'] }),
  y: axis('Row', [0, 1]),
  curves: [curve('dots', [0, 1, 2], [0.2, 0.5, 0.8], { isDots: true, colour: 2 })],
  map: {
    x: Float64Array.of(0, 1, 2),
    y: Float64Array.of(0.5),
    values: Float32Array.of(2, 0, 1),
    scale: { name: 'Best', limits: [0, 2] },
    categories: ['far', 'close_up', 'near'],
  },
};

export const AWKWARD = [
  '_first $5 or $6, 50 % #1 & a^b {c} ~d @e',
  '\\input{x} it\'s "q" """ %{ ... `echo hi` \\',
  'a\nb\u2028c\u0085d\0e ^^5c -- <|>',
  '° − × m² µ λ Ω ≤ – 10⁻³ é ñ Ø 墙',
  '$\\frac{\\lambda}{2} \\le \\sqrt{x_1^2} \\hat{\\theta} \\bm{h}^{\\mathrm{H}} 30^\\circ$',
  "$φ ≤ 5° \\text{ if a-b} \\left|\\log_{10} x\\right| \\|y\\| f'$",
  '$\\begin{matrix}a\\end{matrix}$ $\\mathcal{O}(N) \\mathbb{C}$',
];

export const labelled = (texts: readonly string[]): Figure =>
  figureOf([{ ...GAPPED, curves: texts.map((text, i) => curve(text, [1, 1000], [i / 2, 0], { colour: i, dash: i })) }]);
