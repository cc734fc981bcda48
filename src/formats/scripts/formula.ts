// Reads the part of TeX that is safe to pass on. A script's formulas are written anew from this, and never copied.

const pairs = (list: string): [string, string][] => list.split(/\s+/).map((item) => [item.slice(1), item[0]]);

/** Maps the name of a command to its symbol. Plain LaTeX and Matplotlib both know each of these commands. */
const SYMBOLS = new Map(
  pairs(`αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi
    πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda
    ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ×times ·cdot ±pm ∓mp ÷div ≤leq ≥geq ≠neq ≈approx ∼sim ≃simeq ≡equiv
    ∝propto ≪ll ≫gg ∞infty ∂partial ∇nabla ∈in ⊂subset ∪cup ∩cap →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow
    ↑uparrow ↓downarrow ∘circ ∙bullet ⋆star ∗ast †dagger ⊥perp ∥parallel ∠angle ℓell ℜRe ℑIm ∑sum ∏prod ∫int ⟨langle
    ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ‖Vert …ldots ⋯cdots ′prime ⊗otimes ⊙odot ⊕oplus ⊤top ∀forall`),
);
export const COMMAND_OF = new Map([...SYMBOLS].map(([name, symbol]) => [symbol, name]));
COMMAND_OF.set('\u00b5', 'mu').set('\u2126', 'Omega').set('\u2206', 'Delta').set('\u22c5', 'cdot');

const OTHER_NAMES = new Map(
  pairs('≤le ≥ge ≠ne →to …dots |vert |lvert |rvert |mid ‖lVert ‖rVert ‖| <lt >gt {{ }} {lbrace }rbrace %% ## && __ $$'),
);
const FUNCTIONS = /^(sin|cos|tan|cot|sinh|cosh|tanh|arcsin|arccos|arctan|exp|log|ln|lg|min|max|arg|det|lim|sup|inf)$/;
const WITH_ARGUMENT =
  /^(math(rm|bf|it|sf|tt|cal|bb)|boldsymbol|hat|widehat|bar|overline|tilde|widetilde|vec|d?dot|sqrt)$/;
/** These change only sizes and fine spaces. */
const IGNORED = /^(left|right|[bB]igg?[lr]?|displaystyle|textstyle|!)$/;
const OLD_FONTS = /^(rm|bf|it|sf|tt|cal)$/;

export type Part =
  | { readonly kind: 'symbol'; readonly symbol: string }
  | { readonly kind: 'words'; readonly words: string }
  | { readonly kind: 'function'; readonly name: string }
  | { readonly kind: 'space' }
  /** `name` is `^`, `_`, a command, or empty for a plain group. */
  | { readonly kind: 'group'; readonly name: string; readonly arguments: readonly (readonly Part[])[] };

/** Its message is the token that cannot be passed on. */
export class Untranslatable extends Error {}

const group = (name: string, ...parts: Part[][]): Part[] => [{ kind: 'group', name, arguments: parts }];

/** `\mathcal` and `\mathbb` are passed on only around letters, since those alphabets have no other characters. */
const isLetter = (part: Part): boolean => part.kind === 'symbol' && /[a-z]/i.test(part.symbol);

function readUntilBrace(tokens: string[]): Part[] {
  const parts: Part[] = [];
  while (tokens.length > 0 && tokens[0] !== '}') parts.push(...readOne(tokens));
  return parts;
}

function readArgument(tokens: string[]): Part[] {
  while (tokens[0] === ' ') tokens.shift();
  if (/^[_^]$/.test(tokens[0])) throw new Untranslatable(tokens[0]);
  const parts = readOne(tokens).flatMap((part) => (part.kind === 'group' && !part.name ? part.arguments[0] : [part]));
  if (parts.length === 0) throw new Untranslatable('{}');
  return parts;
}

function readWords(tokens: string[], command: string): string {
  const end = tokens.indexOf('}');
  const words = tokens.splice(0, end + 1).slice(1, -1);
  if (end < 2 || words.some((token) => /^(\\[^%&#_ ]|[{$])/.test(token))) throw new Untranslatable(`\\${command}`);
  return words.map((token) => token.replace(/^\\/, '').replace('~', ' ')).join('');
}

function readCommand(name: string, tokens: string[]): Part[] {
  const symbol = SYMBOLS.get(name) ?? OTHER_NAMES.get(name);
  if (symbol) return [{ kind: 'symbol', symbol }];
  if (FUNCTIONS.test(name)) return [{ kind: 'function', name }];
  if (/^([,;: ]|q?quad)$/.test(name)) return [{ kind: 'space' }];
  if (/^(text|textrm|mbox|operatorname)$/.test(name) && tokens[0] === '{')
    return [{ kind: 'words', words: readWords(tokens, name) }];
  if (/^[dt]?frac$/.test(name)) return group('frac', readArgument(tokens), readArgument(tokens));
  if (WITH_ARGUMENT.test(name) && tokens[0] !== '[') {
    const argument = readArgument(tokens);
    if (!/^math(bb|cal)$/.test(name) || argument.every(isLetter)) return group(name, argument);
  }
  if (OLD_FONTS.test(name) && tokens.length > 0 && tokens[0] !== '}')
    return group(`math${name}`, readUntilBrace(tokens));
  if (!IGNORED.test(name)) throw new Untranslatable(`\\${name}`);
  if (name !== '!' && tokens[0] === '.') tokens.shift();
  return [];
}

function readOne(tokens: string[]): Part[] {
  const token = tokens.shift() ?? '}';
  if (token === ' ') return [];
  if (token === '~') return [{ kind: 'space' }];
  if (token === '^' || token === '_') return group(token, readArgument(tokens));
  if (token.startsWith('\\')) return readCommand(token.slice(1), tokens);
  if (token === '{') {
    const parts = readUntilBrace(tokens);
    if (tokens.shift() !== '}') throw new Untranslatable('{');
    return group('', parts);
  }
  if (token === '°') return group('', group('^', [{ kind: 'symbol', symbol: '∘' }]));
  if (/^[A-Za-z\d+\-−=<>()[\]|/*,.;:!?']$/.test(token) || COMMAND_OF.has(token))
    return [{ kind: 'symbol', symbol: token.replace('−', '-') }];
  if (token < '\u00a0') throw new Untranslatable(token);
  return [{ kind: 'words', words: token }];
}

/** Refuses a double subscript or superscript. One can arise when an ignored command between two scripts is dropped. */
function checkScripts(parts: readonly Part[]): void {
  const marks = parts.map((part) => {
    if (part.kind === 'symbol' && part.symbol === "'") return "'";
    if (part.kind !== 'group') return ' ';
    part.arguments.forEach(checkScripts);
    return /^[_^]$/.test(part.name) ? part.name : ' ';
  });
  if (/_\S*_|\^\S*[\^']|'_[\^']/.test(marks.join(''))) throw new Untranslatable('a double script');
}

export function readFormula(tex: string): Part[] {
  const tokens = [...(tex.replace(/\s+/g, ' ').match(/\\[a-zA-Z]+|\\?./gsu) ?? [])];
  const parts = readUntilBrace(tokens);
  if (tokens.length > 0 || parts.length === 0) throw new Untranslatable(tokens.at(0) ?? 'an empty formula');
  checkScripts(parts);
  return parts;
}
