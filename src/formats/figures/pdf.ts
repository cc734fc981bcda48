import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Writer } from '../writer';
import { drawPage } from './page';
import type { Mark } from './recorder';

/** The file's id is a hash of its date too, so a fixed date keeps equal figures equal. */
const FIXED_TIME = new Date(Date.UTC(2000, 0, 1));

function draw(document: PDFKit.PDFDocument, mark: Mark): unknown {
  switch (mark.kind) {
    case 'fill':
      return document.fillColor(mark.colour).path(mark.path).fill();
    case 'stroke':
      document.save().strokeColor(mark.colour).lineWidth(mark.width).lineJoin(mark.join);
      return document
        .addContent(`[${mark.dash.join(' ')}] 0 d`)
        .path(mark.path)
        .stroke()
        .restore();
    case 'clip':
      return document.save().path(mark.path).clip();
    case 'unclip':
      return document.restore();
    case 'text': {
      const start = -mark.anchor * document.font(mark.font).fontSize(mark.size).widthOfString(mark.text);
      document.save().fillColor(mark.colour).translate(mark.x, mark.y).rotate(mark.degrees);
      return document.text(mark.text, start, 0, { baseline: 'alphabetic', lineBreak: false }).restore();
    }
    case 'formula':
      return mark.paths.map((path) => document.fillColor(mark.colour).path(path).fill());
    case 'image':
      return document.image(mark.png, mark.x, mark.y, { width: mark.width, height: mark.height });
  }
}

export const write: Writer = async (subject) => {
  const { marks, width, height, title, fonts, warnings } = await drawPage(subject);
  const info = { Creator: 'nfchan', CreationDate: FIXED_TIME, ...(title && { Title: title }) };
  // With no default font, pdfkit neither looks for Helvetica nor names it in the file.
  const document = new PDFDocument({ size: [width, height], margin: 0, font: '', pdfVersion: '1.4', info });
  for (const [name, bytes] of fonts) document.registerFont(name, Buffer.from(bytes));
  document.rect(0, 0, width, height).fill('#ffffff');
  for (const mark of marks) draw(document, mark);
  document.end();
  return { bytes: await buffer(document), warnings };
};
