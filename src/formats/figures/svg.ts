import type { Writer } from '../writers';
import { drawPage } from './page';

export const write: Writer = (subject) => {
  const { svg, warnings } = drawPage(subject);
  return { bytes: new TextEncoder().encode(svg), warnings };
};
