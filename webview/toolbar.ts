import type { Control, Figure } from '../src/figure/figure';
import type { FromPage, ToPage } from '../src/protocol';
import { element, setChildren, setText } from './dom';
import { button, checkbox, dropdown, iconButton, type Widget } from './widgets';

const ICONS = {
  reset: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4',
  write: 'M2.5 13.5l.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8zM9.5 4l2.5 2.5',
  options: 'M1.5 4h7m3 0h3M1.5 8h2m3 0h8M1.5 12h6m3 0h4M10 2.3v3.4M5 6.3v3.4M9 10.3v3.4',
};

/** The ids of the controls that stand in the toolbar's row, as far as it has room. The most useful come first. */
const MOST_USED = ['scale', 'y_scale', 'color_scale', 'radius', 'show', 'combine', 'axis'];
const GESTURES =
  'Pinch or turn the wheel to zoom, with Ctrl if the panel scrolls. Drag to pan, Shift-drag a box, and double-click to reset.';
// The pixels that are allowed for the view picker with the buttons, and for each choice beside them. They are
// estimates: too small, and the row overflows; too large, and choices are hidden although they would fit.
const [FIXED_WIDTH, CHOICE_WIDTH] = [345, 115];

/** One row with the view picker, the usual choices and the buttons. Every other control is behind a button. */
export class Toolbar {
  private readonly picker = element('span', { class: 'picker' });
  private readonly usual = element('span', { class: 'usual' });
  private readonly file = element('span', { class: 'file' });
  private readonly lock: Widget<boolean>;
  private readonly reset: HTMLElement;
  private readonly write: HTMLElement;
  private readonly opener: HTMLElement;
  private readonly others = element('div', { class: 'others' });
  private readonly options: HTMLElement;
  private controls: readonly Control[] = [];
  readonly root: HTMLElement;
  /** Widgets are kept under their control's JSON without its value. One that is reused keeps the keyboard's focus. */
  private widgets = new Map<string, Widget<never>>();
  private readonly groups = new Map<string, { root: HTMLElement; heading: HTMLElement }>();
  private viewList: { readonly labels: string; readonly widget: Widget<string> } | undefined;

  constructor(private readonly post: (message: FromPage) => void) {
    this.lock = checkbox('Lock to file', false, (isLocked) => post({ type: 'lock', isLocked }));
    this.lock.root.title = 'Keep showing this file when another scenario becomes active';
    this.reset = iconButton('Reset zoom', ICONS.reset, () => post({ type: 'resetZoom' }));
    this.write = iconButton('Write these choices into the file', ICONS.write, () => post({ type: 'writeChoices' }));
    this.opener = iconButton('Options', ICONS.options, () => this.setOpen(Boolean(this.options.hidden)));
    const footer = element('div', { class: 'row' }, this.lock.root, this.file);
    this.options = element(
      'div',
      { class: 'options', role: 'group', 'aria-label': 'Plot settings' },
      this.others,
      footer,
      element('p', {}, GESTURES),
    );
    const actions = element(
      'span',
      { class: 'actions' },
      this.write,
      this.reset,
      this.opener,
      this.options,
      button('Export…', () => post({ type: 'export' })),
    );
    this.root = element('header', {}, this.picker, this.usual, actions);
    this.reset.hidden = this.write.hidden = true;
    this.setOpen(false);
    document.addEventListener('pointerdown', (event) => {
      if (![this.options, this.opener].some((own) => event.composedPath().includes(own))) this.setOpen(false);
    });
    this.root.addEventListener('keydown', ({ key }) => {
      if (key !== 'Escape' || this.options.hidden) return;
      this.setOpen(false);
      this.opener.focus();
    });
    window.addEventListener('resize', () => this.placeControls());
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

  showFigure(figure: Figure | undefined, isZoomed: boolean): void {
    const changes = figure?.changes?.map(({ key, value }) => (value === undefined ? `no ${key}` : `${key} = ${value}`));
    this.reset.hidden = !isZoomed;
    this.write.hidden = !changes;
    this.write.title = `Write into the file: ${changes?.join('; ') ?? ''}`;
    this.controls = figure?.controls ?? [];
    this.placeControls();
  }

  private setOpen(isOpen: boolean): void {
    this.options.hidden = !isOpen;
    this.opener.setAttribute('aria-expanded', String(isOpen));
  }

  private placeControls(): void {
    const { controls } = this;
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
    const selects = controls.filter((control) => control.kind === 'select');
    const room = Math.max(0, Math.floor((window.innerWidth - FIXED_WIDTH) / CHOICE_WIDTH));
    const inRow = MOST_USED.flatMap((id) => selects.filter((control) => control.id === id)).slice(0, room);
    setChildren(this.usual, inRow.map(rootOf));
    setChildren(this.others, [...selects.filter((control) => !inRow.includes(control)).map(rootOf), ...groups]);
    if (focused instanceof HTMLElement && focused !== document.activeElement && document.hasFocus()) focused.focus();
  }

  private make(control: Control): Widget<never> {
    const onChange = (value: string | boolean): void => this.post({ type: 'option', id: control.id, value });
    return control.kind === 'toggle'
      ? checkbox(control.label, control.value, onChange)
      : dropdown(control.label, control.choices, control.value, onChange);
  }
}
