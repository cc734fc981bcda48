// The messages between a panel's page and the extension host.
import type { Choices, Figure, Origin, Polar } from './figure/figure';

export type Status =
  | { readonly kind: 'current' }
  /** With no share, the job cannot tell how far it is. `outlook` has that in words, with the time that is left. */
  | { readonly kind: 'working'; readonly share?: number; readonly outlook?: string }
  /** Whatever plot is shown is not that of the text. */
  | { readonly kind: 'outdated'; readonly reason: string; readonly hasPlace?: boolean };

export type ToPage =
  | {
      readonly type: 'heading';
      readonly file: string;
      readonly views: readonly string[];
      readonly chosen: number;
      readonly isLocked: boolean;
      /** The page keeps this for the host, which gets it back after a reload of the window. */
      readonly saved: unknown;
    }
  /** `zoom` is what the figure was made for. With no figure, the page is emptied. */
  | { readonly type: 'figure'; readonly figure?: Figure; readonly zoom: Choices['zoom'] }
  | { readonly type: 'status'; readonly status: Status }
  | { readonly type: 'highlight'; readonly path?: string };

export interface Drag {
  readonly path: string;
  readonly distance: number;
  readonly angle: number;
  readonly polar: Polar;
}

export type FromPage =
  | {
      readonly type:
        'ready' | 'resetZoom' | 'addPicked' | 'writePicked' | 'writeChoices' | 'export' | 'showError' | 'cancelDrag';
    }
  | { readonly type: 'chooseView'; readonly label: string }
  | { readonly type: 'lock'; readonly isLocked: boolean }
  | { readonly type: 'option'; readonly id: string; readonly value: string | boolean }
  | { readonly type: 'curves'; readonly labels: readonly string[]; readonly isShown: boolean }
  | { readonly type: 'zoom'; readonly zoom: Choices['zoom'] }
  | { readonly type: 'pick'; readonly at?: readonly [number, number]; readonly plot?: number }
  | { readonly type: 'reveal'; readonly origin: Origin }
  | { readonly type: 'drag' | 'drop'; readonly drag: Drag }
  | { readonly type: 'fault'; readonly detail: string };
