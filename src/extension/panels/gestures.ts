// Gestures in a panel that lead back to the text.
import * as vscode from 'vscode';
import type { Figure, Origin } from '../../figure/figure';
import { applyEdits } from '../../language/diagnostics';
import type { WrittenValue } from '../../language/features/writeValues';
import { Problem } from '../../problem';
import type { Drag } from '../../protocol';
import type { KeyChange, ViewSelector } from '../../scenario';
import { formatNumber } from '../../wording/display';
import { applyTo, reveal } from '../documents';
import { insertPaths } from '../insertPaths';
import type { Services } from '../services';

export async function revealOrigin(
  { language }: Services,
  uri: vscode.Uri,
  origin: Origin,
  selector: ViewSelector,
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const span = await language.ask('originSpan', document.getText(), origin, selector);
  if (span) await reveal(document, span);
}

export async function revealFirstError({ language }: Services, uri: vscode.Uri): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { error } = await language.ask('selectView', document.getText(), undefined);
  if (error) await reveal(document, error);
}

export async function addPickedPath(
  services: Services,
  uri: vscode.Uri,
  { distance, angle, elevation }: NonNullable<Figure['picked']>,
): Promise<void> {
  const keys = [
    `distance = ${formatNumber(distance)} m`,
    `angle = ${formatNumber(angle, 6)} deg`,
    ...(elevation === 0 ? [] : [`elevation = ${formatNumber(elevation, 12)} deg`]),
  ];
  await insertPaths(services, uri, [{ stem: 'point', keys }], true);
}

/** Writes the numbers of a dragged path as one undo step. An expression is overwritten only if the user says so. */
export async function dropPath(services: Services, uri: vscode.Uri, drag: Drag, overwrites = false): Promise<void> {
  const { language, log } = services;
  const document = await vscode.workspace.openTextDocument(uri);
  const [text, { version }] = [document.getText(), document];
  const { edits, kept } = await language.ask('movePath', text, drag.path, drag.distance, drag.angle);
  if (edits.length + kept.length === 0) throw new Problem(`${drag.path} has an error, or is gone.`);
  const all = [...edits, ...(overwrites ? kept.map(({ edit }) => edit) : [])];
  const { error } = await language.ask('selectView', applyEdits(text, all), undefined);
  if (error) throw new Problem(`${error.message} The text is left as it was.`);
  await applyTo(document, version, all);
  if (overwrites || kept.length === 0) return;
  const which = kept.map(({ key, expression }) => `${key} = ${expression}`).join(' and ');
  const offer = `Replace with ${kept.map(({ edit }) => edit.text).join(' and ')}`;
  const notice = `In ${drag.path}, ${which} ${kept.length > 1 ? 'are expressions, and were' : 'is an expression, and was'} not changed.`;
  void vscode.window.showInformationMessage(notice, offer).then(async (choice) => {
    if (choice) await log.attempt('Moving the path', () => dropPath(services, uri, drag, true));
  });
}

/** Writes the values of a sweep's point into the text, as one undo step. */
export async function writePickedValues(
  { language }: Services,
  uri: vscode.Uri,
  values: readonly WrittenValue[],
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { version } = document;
  const edits = await language.ask('writeValues', document.getText(), values);
  if (typeof edits === 'string') throw new Problem(`${edits} The text is left as it was.`);
  await applyTo(document, version, edits);
}

/** Writes a panel's choices into its view as one undo step, and gives the view that now has them. */
export async function writeViewKeys(
  { language }: Services,
  uri: vscode.Uri,
  selector: ViewSelector,
  changes: readonly KeyChange[],
): Promise<ViewSelector> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { version } = document;
  const written = await language.ask('writeKeys', document.getText(), selector, changes);
  if (typeof written === 'string') throw new Problem(`${written} The text is left as it was.`);
  await applyTo(document, version, written.edits);
  return written.selector;
}
