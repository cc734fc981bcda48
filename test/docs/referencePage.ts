import { CODES } from '../../src/language/diagnostics';
import { signatureOf } from '../../src/language/features/signature';
import { BLOCKS, SETTINGS } from '../../src/language/keys';
import type { BlockDefinition } from '../../src/language/keyTypes';
import { ARRAY_PROPERTIES, CONSTANTS, PATH_FUNCTIONS, PATH_PROPERTIES } from '../../src/language/meaning/builtins';
import { MATH_FUNCTIONS } from '../../src/language/meaning/functions';
import { UNITS } from '../../src/language/units';
import { MODELS } from '../../src/model/models';

const code = (text: string) => `\`${text}\``;
const table = (head: string[], rows: string[][]) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const helpTable = (title: string, rows: Iterable<[string, { help: string }]>, prefix = '') =>
  table(
    [title, 'Meaning'],
    [...rows].map(([name, { help }]) => [code(prefix + name), help]),
  );

function keysOf({ help, keys }: BlockDefinition) {
  const rows = Object.entries(keys).map(([name, key]) => [
    code(`${name} = ${key.example}`),
    key.help + (key.type.form === 'choice' ? ` One of ${key.type.choices.map(code).join(', ')}.` : ''),
    key.default ?? '',
  ]);
  return `${help}\n\n${table(['Key', 'Meaning', 'Default'], rows)}`;
}

export function referencePage() {
  const functions = [...PATH_FUNCTIONS.keys(), ...MATH_FUNCTIONS.keys()].map((name) => signatureOf(name)!);
  return [
    '# Reference',
    'This page is written from the tables that the editor uses. [The language](language.md) has the syntax.',
    `## Settings\n\n${keysOf(SETTINGS)}`,
    ...Object.entries(BLOCKS).map(([kind, definition]) => `## ${code(kind)}\n\n${keysOf(definition)}`),
    `## Models\n\n${helpTable('Model', Object.entries(MODELS))}`,
    `## Units\n\n${table(
      ['Unit', 'Meaning', 'Also'],
      UNITS.map(({ name, help, aliases }) => [code(name), help, aliases.map(code).join(', ')]),
    )}`,
    `## Built-in names\n\n${helpTable('Name', CONSTANTS)}`,
    helpTable('Of an array `rx`', ARRAY_PROPERTIES, 'rx.'),
    helpTable('Of a path `wall`', PATH_PROPERTIES, 'wall.'),
    `## Functions\n\n${helpTable(
      'Function',
      functions.map((one) => [`${one.name}(${one.parameters.join(', ')})`, one]),
    )}`,
    `## Message codes\n\n${helpTable(
      'Code',
      Object.entries(CODES).map(([name, help]) => [name, { help }]),
    )}`,
  ].join('\n\n');
}
