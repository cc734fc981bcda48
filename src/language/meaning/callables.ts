// Every function that a scenario can call, as help and navigation see it.
import { parametersOf } from '../measures/call';
import type { Measure } from '../measures/measure';
import { PARAMETERS, type Parameter } from '../measures/parameters';
import { MEASURES } from '../measures/table';
import { PATH_FUNCTIONS } from './builtins';
import { MATH_FUNCTIONS } from './functions';

export interface Callable {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly help: string;
  readonly isMeasure: boolean;
  /**
   * Tells what the argument at this place must name: a model or kinds of block. It gives undefined for an expression.
   */
  readonly namesAt: (place: number) => Parameter<unknown>['names'];
}

function ofMeasure([name, row]: [string, Measure]): Callable {
  const namesAt: Callable['namesAt'] = (place) =>
    place < row.parameters.length
      ? PARAMETERS[row.parameters[place]].names
      : row.takesFrequency
        ? undefined
        : ['array'];
  return { name, parameters: parametersOf(row), help: row.help, isMeasure: true, namesAt };
}

export const CALLABLES: ReadonlyMap<string, Callable> = new Map(
  [
    ...[...MEASURES].map(ofMeasure),
    ...[...PATH_FUNCTIONS].map(([name, { help }]): Callable => ({
      name,
      parameters: ['path', '[array]'],
      help,
      isMeasure: false,
      namesAt: (place) => [place === 0 ? 'path' : 'array'],
    })),
    ...[...MATH_FUNCTIONS].map(([name, { parameters, isVariadic, help }]): Callable => ({
      name,
      parameters: isVariadic ? [...parameters, '…'] : parameters,
      help,
      isMeasure: false,
      namesAt: () => undefined,
    })),
  ].map((callable) => [callable.name, callable]),
);
