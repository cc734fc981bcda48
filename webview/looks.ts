// The look that a figure is drawn with. It follows the theme and the figure's font, and gains formulas once MathJax is in.
import type { Figure, FontName } from '../src/figure/figure';
import type { Look } from '../src/figure/look';
import { hasFormula, type Typesetter } from '../src/figure/text';
import { textsOf } from '../src/figure/texts';
import { onThemeChange, themeLook } from './theme';

export class Looks {
  private made: { readonly font?: FontName; readonly look: Look } | undefined;
  private typeset: Typesetter | undefined;
  private loading: Promise<void> | undefined;

  constructor(
    private readonly onChange: () => void,
    private readonly onFault: (error: unknown) => void,
  ) {
    onThemeChange(() => this.renew());
  }

  lookFor(figure: Figure | undefined): Look {
    if (figure && !this.loading && textsOf(figure).some(hasFormula))
      this.loading = this.loadMathJax().catch(this.onFault);
    if (!this.made || this.made.font !== figure?.font)
      this.made = { font: figure?.font, look: themeLook(figure?.font, this.typeset) };
    return this.made.look;
  }

  /** Loads MathJax in the background. Until it is there, the figure is drawn with its formulas spelled out. */
  private async loadMathJax(): Promise<void> {
    ({ typeset: this.typeset } = await import('../src/figure/mathjax'));
    this.renew();
  }

  private renew(): void {
    this.made = undefined;
    this.onChange();
  }
}
