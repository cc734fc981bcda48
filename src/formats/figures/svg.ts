import type { Writer } from '../writer';
import { drawPage, type DrawnPage } from './page';
import { printable, type Mark } from './recorder';
import { FONTS } from './typeface';

const escapeXml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function toElement(mark: Mark, index: number): string {
  switch (mark.kind) {
    case 'fill':
      return `<path d="${mark.path}" fill="${mark.colour}"/>`;
    case 'stroke': {
      const dash = mark.dash.length > 0 ? ` stroke-dasharray="${mark.dash.join(' ')}"` : '';
      return `<path d="${mark.path}" fill="none" stroke="${mark.colour}" stroke-width="${mark.width}" stroke-linejoin="${mark.join}"${dash}/>`;
    }
    case 'clip':
      return `<clipPath id="clip${index}"><path d="${mark.path}"/></clipPath><g clip-path="url(#clip${index})">`;
    case 'unclip':
      return '</g>';
    case 'text': {
      const { x, y, degrees } = mark;
      const style = `font-family="${FONTS[mark.font].family}" font-size="${mark.size}" fill="${mark.colour}"`;
      const rotation = degrees === 0 ? '' : ` transform="rotate(${degrees} ${x} ${y})"`;
      return `<text x="${x}" y="${y}" ${style} text-anchor="${['start', 'middle', 'end'][2 * mark.anchor]}"${rotation}>${escapeXml(mark.text)}</text>`;
    }
    case 'formula': {
      const paths = mark.paths.map((path) => `<path d="${path}"/>`).join('');
      return `<g role="img" aria-label="${escapeXml(printable(mark.tex))}" fill="${mark.colour}">${paths}</g>`;
    }
    case 'image': {
      const place = `x="${mark.x}" y="${mark.y}" width="${mark.width}" height="${mark.height}" preserveAspectRatio="none"`;
      return `<image ${place} image-rendering="optimizeSpeed" xlink:href="data:image/png;base64,${mark.png.toString('base64')}"/>`;
    }
  }
}

export function toSvg(
  { marks, width, height, title }: DrawnPage,
  outerWidth: string | number,
  outerHeight: string | number,
): string {
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg ${namespaces} width="${outerWidth}" height="${outerHeight}" viewBox="0 0 ${width} ${height}">`,
    ...(title ? [`<title>${escapeXml(title)}</title>`] : []),
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...marks.map(toElement),
    '</svg>\n',
  ].join('\n');
}

export const write: Writer = async (subject) => {
  const page = await drawPage(subject);
  return {
    bytes: new TextEncoder().encode(toSvg(page, `${page.width}pt`, `${page.height}pt`)),
    warnings: page.warnings,
  };
};
