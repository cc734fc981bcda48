// @vitest-environment happy-dom
import { expect, test, vi } from 'vitest';
import type { FromPage } from '../../src/protocol';
import { LegendView } from '../../webview/legendView';
import { Toolbar } from '../../webview/toolbar';
import { figureOf, WALL } from '../support/scenarios';
import { lookOf } from './support';

// The toolkit needs a real browser.
vi.mock('../../webview/widgets', () => {
  const button = (title: string, ...rest: unknown[]) =>
    Object.assign(document.createElement('button'), { title, onclick: rest.at(-1) });
  const widget = (title: string) => ({ root: button(title, null), set: () => undefined });
  return { button, iconButton: button, checkbox: widget, dropdown: widget };
});

const titlesIn = (root: HTMLElement, part: string) =>
  [...root.querySelectorAll<HTMLElement>(`${part} > button`)].filter(({ hidden }) => !hidden).map(({ title }) => title);

test('the row holds as many of the usual choices as have room, and every other is behind the button', () => {
  const toolbar = new Toolbar(() => undefined);
  const placedAt = (innerWidth: number) => {
    Object.assign(window, { innerWidth });
    toolbar.showFigure(figureOf(WALL, 'spectrum'), false);
    return [titlesIn(toolbar.root, '.usual'), titlesIn(toolbar.root, '.others')];
  };
  expect(placedAt(620)).toEqual([
    ['Scale', 'Axis'],
    ['Show', 'Divide by'],
  ]);
  expect(placedAt(320)).toEqual([[], ['Show', 'Scale', 'Divide by', 'Axis']]);
});

test('the pencil is there only while it has something to write, and says what', () => {
  const toolbar = new Toolbar(() => undefined);
  const actionsWith = (options: Record<string, string>) => {
    toolbar.showFigure(figureOf(WALL, 'spectrum', { options }), false);
    return titlesIn(toolbar.root, '.actions');
  };
  expect(actionsWith({ scale: 'db' })).toEqual(['Write into the file: scale = db', 'Options', 'Export…']);
  expect(actionsWith({ scale: 'linear' })).toEqual(['Options', 'Export…']);
});

test('an entry of the legend switches its curve, or with Ctrl leads to its line', () => {
  const posted: FromPage[] = [];
  const legend = new LegendView((message) => posted.push(message));
  const [plot] = figureOf(WALL, 'spectrum', { options: { 'curve:far': false } }).plots;
  legend.show('above', [{ drawing: { plot } }] as never, lookOf());
  const [near, far] = legend.above.querySelectorAll('button');
  near.click();
  far.click();
  far.dispatchEvent(new MouseEvent('click', { ctrlKey: true }));
  expect(posted).toEqual([
    { type: 'curves', labels: ['near'], isShown: false },
    { type: 'curves', labels: ['far'], isShown: true },
    { type: 'reveal', origin: { kind: 'model', name: 'far' } },
  ]);
});
