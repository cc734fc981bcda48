import type { Writer } from '../writers';
import { drawPage } from './page';

export const write: Writer = (subject) => {
  const { svg, width, height, warnings } = drawPage(subject);
  return { bytes: new TextEncoder().encode(svg(`${width}pt`, `${height}pt`)), warnings };
};
