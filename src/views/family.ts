// In a family of curves, the colour tells the member, and the dash tells which quantity or model is drawn.
import type { Stroke } from '../figure/figure';
import { PALETTE_SIZE } from '../figure/look';

/** Solid, dashed, dash-dotted and dotted come first, as in most papers. */
const DASH_ORDER = [0, 2, 3, 1, 5, 4, 6];
/** Dashes on a solid line of their own colour show only if they are wider. */
const [WEIGHT, UNDER_DASHES, OVER_SOLID] = [1, 0.65, 1.5];

/** Returns the stroke of a curve that belongs to no one member. `colour` is an index into the palette. */
export const plainStroke = (colour: number, kind: number): Stroke => ({
  colour,
  dash: DASH_ORDER[kind % DASH_ORDER.length],
  weight: WEIGHT,
});

/** `isCrossed` says that each member has curves of several kinds. */
export const familyStroke = (member: number, members: number, kind: number, isCrossed: boolean): Stroke => ({
  ...plainStroke(member + 1, kind),
  shade: members > PALETTE_SIZE ? member / (members - 1) : undefined,
  ...(isCrossed && { weight: kind === 0 ? UNDER_DASHES : OVER_SOLID }),
});

/** A legend shows one sample for all the curves of a colour, and one for all those of a dash. */
export const colourSample = (stroke: Stroke): Stroke => ({ ...stroke, dash: 0, weight: WEIGHT });
export const dashSample = (stroke: Stroke): Stroke => ({ ...stroke, colour: 0, shade: undefined });
