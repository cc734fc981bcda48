// @vitest-environment happy-dom
import { describe, expect, test, vi } from 'vitest';
import type { FromPage } from '../../src/protocol';
import { element, prose, setChildren, setText } from '../../webview/dom';
import { DragPacer } from '../../webview/dragPacer';
import { setRichText } from '../../webview/richText';
import { sampleOf } from '../../webview/sample';
import { StatusView } from '../../webview/statusView';
import { lookOf } from './support';

// The toolkit needs a real browser.
vi.mock('../../webview/widgets', () => ({
  button: (textContent: string, onclick: () => void) =>
    Object.assign(document.createElement('button'), { textContent, onclick }),
}));

const MARKUP = '<i>a</i> &amp; b';

describe('text', () => {
  test.each<[string, (target: HTMLElement) => void]>([
    ['a child', (target) => target.append(element('span', {}, MARKUP))],
    ['a caption', (target) => setText(target, MARKUP)],
    ['code', (target) => target.append(...prose(`\`${MARKUP}\``))],
    ['a title', (target) => setRichText(target, MARKUP, lookOf())],
  ])('stays text as %s', (_, write) => {
    const target = element('p');
    write(target);
    expect([target.textContent, target.querySelector('i')]).toEqual([MARKUP, null]);
  });

  test('between backticks is code', () =>
    expect(element('p', {}, ...prose('Set `a` first')).innerHTML).toBe('Set <code>a</code> first'));

  test.each([setText, setRichText])('that is gone takes no room (%#)', (write) => {
    const [target, look] = [element('p'), lookOf()];
    write(target, 'a', look);
    expect(target.hidden).toBe(false);
    write(target, undefined, look);
    expect([target.hidden, target.textContent]).toEqual([true, '']);
  });

  test('spells out a formula until it can be set, and then for a screen reader', () => {
    const target = element('p');
    setRichText(target, 'Angle $\\theta$', lookOf());
    expect(target.textContent).toBe('Angle θ');
    const look = lookOf((tex) => ({ tex, outlines: ['M0 0h1'], width: 2, ascent: 1, descent: 0.5 }));
    setRichText(target, 'Angle $\\theta$', look);
    const picture = target.querySelector('svg')!;
    expect([picture.getAttribute('aria-label'), picture.style.height]).toEqual(['θ', '1.5em']);
  });
});

test('a control keeps the focus through an update that changes nothing', () => {
  const input = element('input');
  setChildren(document.body, [input]);
  input.focus();
  setChildren(document.body, [input]);
  expect(document.activeElement).toBe(input);
  setChildren(document.body, []);
  expect(input.isConnected).toBe(false);
});

test("a legend's sample looks like its curve", () => {
  const parts = (more: object) => [...sampleOf({ colour: 0, dash: 0, ...more }, lookOf()).children];
  expect(parts({ dash: 2 })[0].getAttribute('stroke-dasharray')).toBe('5 2.5');
  expect(parts({ isDots: true }).map((dot) => [dot.tagName, dot.getAttribute('fill')])).toEqual([
    ['circle', '#123456'],
  ]);
  expect(parts({ isCased: true }).map((line) => line.getAttribute('stroke'))).toEqual(['#ffffff', '#000000']);
});

describe('the status', () => {
  function start() {
    const post = vi.fn();
    const view = new StatusView(post);
    const [bar, goTo] = [view.root.querySelector('progress')!, view.root.querySelector('button')!];
    return { view, post, bar, goTo, words: () => view.root.querySelector('.message')!.textContent.trim() };
  }

  test('shows how far the work is, and nothing once it is done', () => {
    const { view, bar, words } = start();
    view.show({ kind: 'working', share: 0.5 });
    expect([words(), bar.hidden, bar.getAttribute('value')]).toEqual(['Computing…', false, '0.5']);
    view.show({ kind: 'current' });
    expect([words(), bar.hidden, bar.getAttribute('value')]).toEqual(['', true, null]);
  });

  test('says that a plot is missing or out of date, and why', () => {
    const { view, words } = start();
    view.show({ kind: 'outdated', reason: MARKUP });
    expect(words()).toBe(`No plot yet. ${MARKUP}`);
    view.setHasPlot(true);
    expect([words(), document.body.dataset.status]).toEqual([`Out of date. ${MARKUP}`, 'outdated']);
  });

  test('leads to an error only if it has a place', () => {
    const { view, goTo, post } = start();
    view.show({ kind: 'outdated', reason: '' });
    expect(goTo.hidden).toBe(true);
    view.show({ kind: 'outdated', reason: '', hasPlace: true });
    goTo.click();
    expect([goTo.hidden, post.mock.calls]).toEqual([false, [[{ type: 'showError' }]]]);
  });
});

describe('a fast drag', () => {
  function dragSixSteps() {
    vi.useFakeTimers();
    const sent: unknown[] = [];
    const pacer = new DragPacer((message) => sent.push(message.type === 'drag' ? message.drag.distance : message.type));
    for (const distance of [1, 2, 3, 4, 5, 6]) pacer.post({ type: 'drag', drag: { distance } } as FromPage);
    return { pacer, sent };
  }

  test('skips to its latest step when a figure returns', () => {
    const { pacer, sent } = dragSixSteps();
    expect(sent).toEqual([1, 2, 3]);
    pacer.answered();
    expect(sent).toEqual([1, 2, 3, 6]);
  });

  test('goes on if none returns', () => {
    const { sent } = dragSixSteps();
    vi.runAllTimers();
    expect(sent).toEqual([1, 2, 3, 6]);
  });

  test.each(['drop', 'cancelDrag'])('sends no step after %s', (type) => {
    const { pacer, sent } = dragSixSteps();
    pacer.post({ type } as FromPage);
    vi.runAllTimers();
    expect(sent).toEqual([1, 2, 3, type]);
  });
});
