import { evaluateText, receivers, type Analysis } from '../language/analysis';
import { closedFormPsps } from '../language/meaning/advice';
import type { Ask } from '../language/measures/question';
import { causeOf, formatQuantity, LENGTH, PLAIN, type Quantity } from '../language/units';
import { hasForm } from '../model/apertures/models';
import { BOUNDARIES, rayleigh, reactive } from '../model/boundaries';
import { centreOf, seenBy } from '../model/pose';
import { diagonal } from '../model/shapes';
import type { NamedArray } from '../scenario';
import { roughBoundaryRemark } from '../wording/boundaries';
import { formatPercent } from '../wording/display';
import { EXIT, filesOf, WrongCall, type Command } from './command';
import { loadScenario, SET_OPTION, withAnswers } from './scenarioFile';
import { columns, print, printJson, tell } from './terminal';

const DIGITS = 8;

interface Row extends Quantity {
  readonly expression: string;
  readonly warning?: string;
}

/** The boundaries count from the array's centre, so the distance beside them must too. */
function distanceFrom(array: NamedArray, path: string): string {
  if (centreOf(array).every((value) => value === 0)) return `${path}.distance`;
  return `sqrt(${['x', 'y', 'z'].map((axis) => `(${path}.${axis} - ${array.name}.${axis})^2`).join(' + ')})`;
}

/** Each row is named by the expression that gives its value. */
function overview(analysis: Analysis, ask: Ask): Row[] {
  const length = (expression: string, value: number): Row => ({ expression, value, dimension: LENGTH });
  const seeing = receivers(analysis.arrays, analysis.views);
  return [...analysis.arrays.values()].flatMap((array, index) => [
    ...(index === 0 ? [length('lambda', array.wavelength)] : []),
    length(`${array.name}.aperture`, diagonal(array)),
    length(`${array.name}.rayleigh`, rayleigh(array)),
    length(`${array.name}.reactive`, reactive(array)),
    ...(seeing.includes(array) ? [...analysis.paths.values()] : []).flatMap((inWorld) => {
      const path = seenBy(array, inWorld);
      const call = (name: string, ...middle: string[]): string =>
        `${name}(${[path.name, ...middle, ...(index > 0 ? [array.name] : [])].join(', ')})`;
      const answers = closedFormPsps(array, path, ask);
      const models = (['far', 'close', 'simp', 'uniform'] as const).filter((model) => hasForm(model, array));
      return [
        length(distanceFrom(array, path.name), path.distance),
        ...(['effective_rayleigh', 'gain_boundary', 'focus_limit'] as const).map((name) => ({
          ...length(call(name), BOUNDARIES[name].at(array, path)),
          warning: roughBoundaryRemark(name, array, path),
        })),
        ...models.map((model) => ({
          expression: call('psp', model),
          value: answers?.[model] ?? NaN,
          dimension: PLAIN,
        })),
      ];
    }),
  ]);
}

export const evaluate: Command = {
  summary:
    "Print the values of expressions, or a table of the scenario's boundaries and PSPs (power spectrum proximities).",
  usage: ['FILE [EXPR...] [--set "NAME=VALUE"]... [--json]'],
  options: {
    set: SET_OPTION,
    json: { help: 'Print an array of numbers in m, Hz, rad and dB, ratios as fractions, null where undefined.' },
  },
  details: [
    'An EXPR may use all that an `expect` in FILE may. With none, --json prints [{expression, value}].',
    '',
    "Example: nfchan eval paper.nfchan rayleigh 'psp(wall, close)' 'effective_rayleigh(wall) / lambda'",
  ].join('\n'),
  run: async (call, engine) => {
    const [file] = filesOf(call.operands.slice(0, 1), 'a scenario file');
    const expressions = call.operands.slice(1);
    const { analysis } = await loadScenario(file, call, engine);
    if (expressions.length === 0) {
      const rows = await withAnswers(engine, (ask) => overview(analysis, ask));
      for (const { expression, warning } of rows) if (warning) tell(`${expression}: warning: ${warning}`);
      if (call.has('json')) printJson(rows.map(({ expression, value }) => ({ expression, value })));
      else
        print(
          columns(
            rows.map((row) => [
              row.expression,
              row.dimension === PLAIN ? formatPercent(row.value) : formatQuantity(row),
            ]),
          ),
        );
      return EXIT.done;
    }
    const results = await withAnswers(engine, (ask) =>
      expressions.map((expression) => evaluateText(analysis, expression, ask)),
    );
    const quantities = results.map((result, i) => {
      if (typeof result === 'string')
        throw new WrongCall(`In the expression "${expressions[i].slice(0, 80)}": ${result}`);
      for (const warning of result.warnings) tell(`${expressions[i]}: warning: ${warning}`);
      if (causeOf(result)) tell(`${expressions[i]} is undefined. ${causeOf(result)}`);
      return result;
    });
    if (call.has('json')) printJson(quantities.map(({ value }) => value));
    else print(quantities.map((quantity) => formatQuantity(quantity, DIGITS)).join('\n'));
    return EXIT.done;
  },
};
