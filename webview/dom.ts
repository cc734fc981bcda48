/** Children that are strings become text, never markup. */
export function element(
  tag: string,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function svgElement(
  tag: string,
  attributes: Readonly<Record<string, string | number>>,
  ...children: Node[]
): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/** A message, with what it has between backticks set as code. */
export function prose(text: string): (Node | string)[] {
  return text.split('`').map((part, i) => (i % 2 === 1 ? element('code', {}, part) : part));
}

/** Leaves an element alone if it would not change, so that it keeps the focus and the page is not laid out again. */
export function setChildren(parent: HTMLElement, children: readonly Node[]): void {
  const isSame =
    children.length === parent.childNodes.length && children.every((child, i) => child === parent.childNodes[i]);
  if (!isSame) parent.replaceChildren(...children);
}

export function setText(target: HTMLElement, text: string | undefined): void {
  if (target.textContent !== (text ?? '')) target.textContent = text ?? '';
  target.hidden = !text;
}

/** Runs `update` only when what it depends on has changed. */
export function whenChanged<Input>(update: (input: Input) => void): (input: Input) => void {
  let last: string | undefined;
  return (input) => {
    const now = JSON.stringify([input]);
    if (now !== last) update(input);
    last = now;
  };
}
