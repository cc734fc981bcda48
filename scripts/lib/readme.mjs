// Derives the two pages of the .vsix from README.md.

const CODE = /^ *(?<fence>`{3,}|~{3,})[^]*?^ *\k<fence>|`[^`\n]+`/;
const LINK = /(?<bang>!?)\[(?<text>(?:[^[\]]|\[[^[\]]*\])*)\](?:\((?<inline>[^()]*)\)|\[(?<label>[^[\]]*)\])?/;
const TAG = /<img\b[^>]*?\bsrc=["'](?<src>[^"']*)[^>]*>|<a\b[^>]*?\bhref=["'](?<href>[^"']*)[^>]*>(?<inner>[^]*?)<\/a>/;
const DEFINITION = /^\[(?<defined>[^\]]+)\]: *(?<address>\S+).*$/gm;
const PIECE = new RegExp([CODE, DEFINITION, LINK, TAG].map(({ source }) => source).join('|'), 'gm');

/**
 * Gives each link and picture outside code a new target. With none, a link leaves its text, and a picture nothing.
 * @param {string} markdown
 * @param {(target: string, isPicture: boolean) => string | undefined} retarget
 */
export function relink(markdown, retarget) {
  const addresses = new Map([...markdown.matchAll(DEFINITION)].map(([, name, to]) => [name.toLowerCase(), to]));
  /** @type {(part: string) => string} */
  const rewrite = (part) =>
    part.replace(PIECE, (whole, ...rest) => {
      const { bang, text, inline, label, src, href, inner, defined } = rest.at(-1);
      if (defined) return '';
      const old = src ?? href ?? inline ?? (text && addresses.get((label || text).toLowerCase()));
      if (!old) return whole;
      const isPicture = Boolean(bang || src);
      const target = retarget(/^<(.*)>/.exec(old)?.[1] ?? old.trim().split(/\s/)[0], isPicture);
      const words = rewrite(text ?? inner ?? '');
      if (!target) return isPicture ? '' : words;
      return src || href ? whole.replace(old, target) : `${bang}[${words}](${target})`;
    });
  return rewrite(markdown);
}

/**
 * The extension's page has no base address: it shows only https pictures, and follows only web and mail links.
 * @param {string} readme
 */
export const extensionPage = (readme) =>
  relink(readme, (target, isPicture) =>
    (isPicture ? /^https:/ : /^(https?:|mailto:|#)/).test(target) ? target : undefined,
  ).replace(
    /^(# .*\n)?/,
    '$&\n> To read the manual, with its pictures and links, run **nfchan: Open Manual** from the Command Palette.\n',
  );

/**
 * The first page of the manual lies in dist, from where the Markdown preview may not load a picture of docs.
 * @param {string} readme
 */
export const manualPage = (readme) =>
  relink(readme, (target, isPicture) => {
    if (/^(https:|http:|mailto:|#)/.test(target)) return target;
    return !isPicture && /^(\.\/)?(docs\/.*\.md|examples\/.*\.\w+)(#|$)/.test(target) ? `../${target}` : undefined;
  });
