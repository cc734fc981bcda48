import type { Control } from '../src/figure/figure';
import type { FromPage, ToPage } from '../src/protocol';
import { element, setChildren, setText } from './dom';
import { button, checkbox, dropdown, type Widget } from './widgets';

/** The view picker, the buttons, and the controls that the figure describes. */
export class Toolbar {
  private readonly picker = element('span');
  private readonly file = element('span', { class: 'file' });
  private readonly lock: Widget<boolean>;
  private readonly reset: HTMLElement;
  private readonly controls = element('div', { class: 'row', role: 'group', 'aria-label': 'Plot settings' });
  readonly root: HTMLElement;
  /** By all that a widget is made of but its value, so that one that stays keeps the focus. */
  private widgets = new Map<string, Widget<never>>();
  private readonly groups = new Map<string, { root: HTMLElement; heading: HTMLElement }>();
  private viewList: { readonly labels: string; readonly widget: Widget<string> } | undefined;

  constructor(private readonly post: (message: FromPage) => void) {
    this.lock = checkbox('Lock to file', false, (isLocked) => post({ type: 'lock', isLocked }));
    this.lock.root.title = 'Keep showing this file when another scenario becomes active';
    this.reset = button('Reset zoom', () => post({ type: 'resetZoom' }));
    this.reset.title = 'Scroll to zoom, drag to pan, and Shift-drag to zoom to a box. A double click resets.';
    const actions = element(
      'span',
      { class: 'actions' },
      this.lock.root,
      this.reset,
      button('Export…', () => post({ type: 'export' })),
    );
    this.root = element('header', {}, element('div', { class: 'row' }, this.picker, this.file, actions), this.controls);
  }

  showHeading({ file, views, chosen, isLocked }: Extract<ToPage, { type: 'heading' }>): void {
    setText(this.file, file);
    this.lock.set(isLocked);
    const labels = JSON.stringify(views);
    if (this.viewList?.labels !== labels) {
      const hadFocus = this.picker.contains(document.activeElement);
      const choices = views.map((label) => [label, label] as const);
      this.viewList = {
        labels,
        widget: dropdown('View', choices, views[chosen], (label) => this.post({ type: 'chooseView', label })),
      };
      this.picker.replaceChildren(this.viewList.widget.root);
      if (hadFocus) this.picker.querySelector<HTMLElement>('[aria-label]')?.focus();
    }
    this.viewList.widget.set(views[chosen]);
  }

  showControls(controls: readonly Control[], isZoomed: boolean): void {
    this.reset.toggleAttribute('disabled', !isZoomed);
    const previous = this.widgets;
    this.widgets = new Map();
    const rootOf = (control: Control): HTMLElement => {
      const key = JSON.stringify({ ...control, value: undefined });
      const widget = previous.get(key) ?? this.make(control);
      this.widgets.set(key, widget);
      widget.set(control.value as never);
      return widget.root;
    };
    const toggles = controls.filter((control) => control.kind === 'toggle');
    const groups = [...new Set(toggles.map(({ group }) => group))].map((name) => {
      const group = this.groups.get(name) ?? {
        root: element('span', { class: 'group', role: 'group', 'aria-label': name }),
        heading: element('span', { 'aria-hidden': 'true' }, name),
      };
      this.groups.set(name, group);
      setChildren(group.root, [group.heading, ...toggles.filter((toggle) => toggle.group === name).map(rootOf)]);
      return group.root;
    });
    const focused = document.activeElement;
    setChildren(this.controls, [...controls.filter((control) => control.kind === 'select').map(rootOf), ...groups]);
    if (focused instanceof HTMLElement && focused !== document.activeElement && document.hasFocus()) focused.focus();
  }

  private make(control: Control): Widget<never> {
    const onChange = (value: string | boolean): void => this.post({ type: 'option', id: control.id, value });
    return control.kind === 'toggle'
      ? checkbox(control.label, control.value, onChange)
      : dropdown(control.label, control.choices, control.value, onChange);
  }
}
