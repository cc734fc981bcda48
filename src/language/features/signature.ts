import type { Analysis } from '../analysis';
import { PATH_FUNCTIONS } from '../meaning/builtins';
import { MATH_FUNCTIONS } from '../meaning/functions';
import { typingAt } from './typing';

export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly help: string;
  readonly active: number;
}

export function signatureOf(name: string): Omit<Signature, 'active'> | undefined {
  const ofPath = PATH_FUNCTIONS.get(name);
  if (ofPath) return { name, parameters: [...ofPath.parameters, '[array]'], help: ofPath.help };
  const math = MATH_FUNCTIONS.get(name);
  return math && { name, parameters: math.isVariadic ? [...math.parameters, '…'] : math.parameters, help: math.help };
}

export function signature(analysis: Analysis, offset: number): Signature | undefined {
  const call = typingAt(analysis, offset)?.call;
  const found = call && signatureOf(call.name);
  return found && { ...found, active: Math.min(call.argument, found.parameters.length - 1) };
}
