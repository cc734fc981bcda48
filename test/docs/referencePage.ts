import { BLOCKS } from '../../src/language/blocks';
import { SETTINGS } from '../../src/language/blocks/settings';
import { CODES } from '../../src/language/diagnostics';
import type { BlockDefinition } from '../../src/language/meaning/block';
import { CONSTANTS } from '../../src/language/meaning/builtins';
import { CALLABLES } from '../../src/language/meaning/callables';
import { UNITS } from '../../src/language/units';
import { MODELS } from '../../src/model/apertures/models';
import { FIGURE_KEYS } from '../../src/language/blocks/figureKeys';

const code = (text: string) => `\`${text}\``;
const table = (head: string[], rows: string[][]) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const helpTable = (title: string, rows: Iterable<[string, { help: string }]>, prefix = '') =>
  table(
    [title, 'Meaning'],
    [...rows].map(([name, { help }]) => [code(prefix + name), help]),
  );

function keysOf({ help, keys }: Pick<BlockDefinition, 'help' | 'keys'>) {
  const own = Object.entries(keys).filter(([name, key]) => keys === FIGURE_KEYS || FIGURE_KEYS[name] !== key);
  const rows = own.map(([name, key]) => [
    code(`${name} = ${key.example}`),
    key.help + (key.type.form === 'choice' ? ` One of ${key.type.choices.map(code).join(', ')}.` : ''),
    key.default ?? '',
  ]);
  return `${help}\n\n${table(['Key', 'Meaning', 'Default'], rows)}`;
}

export function referencePage() {
  const callables = (areMeasures: boolean) =>
    helpTable(
      areMeasures ? 'Measure' : 'Function',
      [...CALLABLES.values()]
        .filter(({ isMeasure }) => isMeasure === areMeasures)
        .map((one) => [`${one.name}(${one.parameters.join(', ')})`, one]),
    );
  return [
    '# Reference',
    'This page is written from the tables that the editor uses. [The language](language.md) has the syntax.',
    `## Settings\n\n${keysOf(SETTINGS)}`,
    ...Object.entries(BLOCKS).map(([kind, definition]) => `## ${code(kind)}\n\n${keysOf(definition)}`),
    `## Every view\n\n${keysOf({ help: '[Figures](figures.md) shows these at work.', keys: FIGURE_KEYS })}`,
    `## Models\n\n${helpTable('Model', Object.entries(MODELS))}`,
    `## Units\n\n${table(
      ['Unit', 'Meaning', 'Also'],
      UNITS.map(({ name, help, aliases }) => [code(name), help, aliases.map(code).join(', ')]),
    )}`,
    `## Built-in names\n\n${helpTable('Name', CONSTANTS)}`,
    ...Object.entries(BLOCKS).flatMap(([kind, { properties }]) =>
      properties ? helpTable(`Of any ${kind}`, properties, 'NAME.') : [],
    ),
    `## Measures\n\n${callables(true)}`,
    `## Functions\n\n${callables(false)}`,
    `## Message codes\n\n${helpTable(
      'Code',
      Object.entries(CODES).map(([name, help]) => [name, { help }]),
    )}`,
  ].join('\n\n');
}
