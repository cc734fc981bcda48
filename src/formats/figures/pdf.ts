import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import addSvg from 'svg-to-pdfkit';
import type { Writer } from '../writers';
import { drawPage } from './page';

/** The file's id is a hash of its date too, so a fixed date keeps equal figures equal. */
const FIXED_TIME = new Date(Date.UTC(2000, 0, 1));

export const write: Writer = async (subject) => {
  const { svg, width, height, title, font, warnings } = drawPage(subject);
  const info = { Creator: 'nfchan', CreationDate: FIXED_TIME, ...(title && { Title: title }) };
  // With no default font, pdfkit neither looks for Helvetica nor names it in the file.
  const document = new PDFDocument({ size: [width, height], margin: 0, font: '', pdfVersion: '1.4', info });
  document.registerFont('figure', Buffer.from(font));
  addSvg(document, svg(width, height), 0, 0, { width, height, assumePt: true, fontCallback: () => 'figure' });
  document.end();
  return { bytes: await buffer(document), warnings };
};
