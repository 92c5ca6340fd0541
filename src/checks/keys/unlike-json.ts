// Two calls of `JSON.stringify` whose further arguments keep their texts from being compared as they are meant to be.
import { insertAt, offer } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { jsonArgument } from '../../flow/serialization.js';
import { callDoes } from '../../knowledge/builtins.js';
import { isFunction, isNullish, numberValue, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { constantValue } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isKind, isPrimitive } from '../../types/type.js';
import type { SerializedEquality } from './serialized-equality.js';
import type { Serialized } from './serialized-values.js';

function stringifyIn(file: LintedFile, side: Node): Call | undefined {
  const node = unwrap(side);
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  const call = unwrap((variable && constantValue(variable)) ?? node);
  return call.type === 'CallExpression' && call.arguments.length > 0 && callDoes(file, call, 'serializes')
    ? call
    : undefined;
}

/** Whether the second argument is a second value. A list of names does nothing to primitives, nor does a record to anything. */
function takesValueForReplacer(file: LintedFile, call: Call, other: Call | undefined): boolean {
  const [value, replacer] = call.arguments;
  if (!value || !replacer || replacer.type === 'Literal' || isNullish(replacer) || isFunction(replacer)) return false;
  const type = file.types.typeOf(replacer);
  if (isKind(type, 'array'))
    return isAlways(
      file.types.typeOf(value),
      (each) => isPrimitive(each) || (each.kind === 'array' && isAlways(each.element(), isPrimitive)),
    );
  if (
    isAlways(
      type,
      (each) => isPrimitive(each) || (each.kind === 'object' && !!(each.indexed() ?? each.propertyNames()?.length)),
    )
  )
    return true;
  // The other side has as many values, in the brackets that this one lacks.
  const [list, more] = other?.arguments ?? [];
  return (
    type.kind === 'unknown' &&
    !more &&
    list?.type === 'ArrayExpression' &&
    value.type !== 'ArrayExpression' &&
    list.elements.length === call.arguments.length
  );
}

/** The indentation that a call writes, if that is evident. */
function indentationOf({ arguments: [, , space] }: Call): string | undefined {
  const width = space && numberValue(space);
  return !space ? '' : width === undefined ? stringValue(space) : ' '.repeat(Math.min(Math.max(width, 0), 10));
}

export function unlikeJson(
  file: LintedFile,
  node: SerializedEquality['node'],
  left: Node,
  right: Node,
): SerializedEquality | undefined {
  const [first, second] = [stringifyIn(file, left), stringifyIn(file, right)];
  if (!first && !second) return undefined;
  const sideOf = (call: Call | undefined, side: Node): Serialized => ({
    value: call?.arguments[0] ?? side,
    separator: undefined,
    isInPlace: call === unwrap(side) && !!jsonArgument(file, call),
  });
  const sides = [sideOf(first, left), sideOf(second, right)] as const;
  const call = [first, second].find(
    (each) => each && takesValueForReplacer(file, each, each === first ? second : first),
  );
  if (call) return { node, sides, loss: { kind: 'replacer', call, path: file.textOf(call.arguments[1] ?? call) } };
  const layouts = new Set([first, second].map((each) => each && indentationOf(each)));
  if (
    layouts.size === 1 ||
    layouts.has(undefined) ||
    sides.some(({ value }) => isAlways(file.types.typeOf(value), isPrimitive))
  )
    return undefined;
  return { node, sides, loss: { kind: 'layout' } };
}

/** Puts the arguments in a list, which is then the one value. */
export function bracketRepairs({ arguments: list }: Call): Repair<'addBrackets'>[] {
  const [first, last] = [list[0], list.at(-1)];
  return first && last && list.length === 2
    ? offer('addBrackets', [insertAt(first.range[0], '['), insertAt(last.range[1], ']')])
    : [];
}
