import { importOf } from '../syntax/imports.js';
import { asMethodCall, calleeOf, lastName } from '../syntax/nodes.js';
import type { Call } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';

const BUILDER_NAME = /^(List|of|tuple|struct)$/;

/** Whether a call into Node, Immutable or Effect always gives a new object. */
export function isBuiltByLibrary(file: LintedFile, call: Call): boolean {
  const method = asMethodCall(call);
  const [first] = call.arguments;
  if (method?.name === 'encode') return /^new TextEncoder\b/.test(file.textOf(resolve(file, method.receiver)));
  if (method?.name === 'digest')
    return !first && /\bcreate(Hash|Hmac)\(/.test(file.textOf(resolve(file, method.receiver)));
  if (!first || !BUILDER_NAME.test(lastName(calleeOf(call)) ?? '')) return false;
  const { module, name } = importOf(file, calleeOf(call)) ?? {};
  if (module === 'effect') return name === 'Data.tuple' || name === 'Data.struct';
  // Immutable shares its empty collections, and gives back one that is already of the kind.
  const isFilled = first.type === 'ArrayExpression' && first.elements.some((each) => each?.type !== 'SpreadElement');
  return module === 'immutable' && (name === 'List.of' ? first.type !== 'SpreadElement' : name === 'List' && isFilled);
}
