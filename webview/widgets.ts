// The only file that knows the toolkit, which is archived and may have to be swapped.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  type Checkbox,
  type Dropdown,
} from '@vscode/webview-ui-toolkit';
import { element, svgElement } from './dom';

provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeCheckbox(), vsCodeDropdown(), vsCodeOption());

export interface Widget<Value> {
  readonly root: HTMLElement;
  readonly set: (value: Value) => void;
}

export function button(label: string, onClick: () => void): HTMLElement {
  const root = element('vscode-button', { appearance: 'secondary' }, label);
  root.addEventListener('click', onClick);
  return root;
}

/** `outline` is drawn in a square of 16 units. */
export function iconButton(label: string, outline: string, onClick: () => void): HTMLElement {
  const icon = svgElement(
    'svg',
    { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' },
    svgElement('path', { d: outline }),
  );
  const root = element('button', { type: 'button', class: 'tool', 'aria-label': label, title: label }, icon);
  root.addEventListener('click', onClick);
  return root;
}

export function checkbox(label: string, initial: boolean, onChange: (value: boolean) => void): Widget<boolean> {
  const root = element('vscode-checkbox', { 'aria-label': label, ...(initial && { checked: '' }) }, label) as Checkbox;
  let known = initial;
  // The toolkit fires `change` also when the value is set from code.
  root.addEventListener('change', () => {
    if (root.checked !== known) onChange((known = root.checked));
  });
  return { root, set: (value) => void (root.checked = known = value) };
}

export function dropdown(
  label: string,
  choices: readonly (readonly [string, string])[],
  initial: string,
  onChange: (value: string) => void,
): Widget<string> {
  const options = choices.map(([value, text]) =>
    element('vscode-option', { value, ...(value === initial && { selected: '' }) }, text),
  );
  const list = element(
    'vscode-dropdown',
    { 'aria-label': label, title: label, position: 'below' },
    ...options,
  ) as Dropdown;
  let known = initial;
  list.addEventListener('change', () => {
    if (list.value !== known) onChange((known = list.value));
  });
  const set = (value: string): void => {
    if (value !== known) list.value = known = value;
  };
  return { root: element('span', { class: 'field' }, element('span', { 'aria-hidden': 'true' }, label), list), set };
}
