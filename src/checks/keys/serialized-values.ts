// Which value a text stands for, however many variables, helpers and digests lie between them.
import { parameterAt } from '../../flow/callers.js';
import { functionOf } from '../../flow/function-values.js';
import { digestedBy } from '../../flow/key-uses.js';
import { placeOf } from '../../flow/places.js';
import { valuesReaching } from '../../flow/reaching-writes.js';
import { mayBeOwnFunction } from '../../flow/roles/named-functions.js';
import { jsonArgument, receiverOfToString } from '../../flow/serialization.js';
import { returnedBy, soleResult } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, lastName, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { separatorOf } from './glued-text.js';

const MAX_DEPTH = 5;

/** A value that is turned into text: by JSON, or by `join` with a separator. `String` joins an array by commas. */
export interface Serialized {
  readonly value: Node;
  readonly separator: string | undefined;
  /** Whether the value is read where the texts are compared. A variable may hold a snapshot of an earlier state. */
  readonly isInPlace: boolean;
  /** What is compared is a digest of the text. */
  readonly isDigested?: true;
}

function serializedBy(file: LintedFile, node: Node): Omit<Serialized, 'isInPlace'> | undefined {
  const asText = (value: Node | undefined): ReturnType<typeof serializedBy> => value && { value, separator: ',' };
  if (node.type === 'TemplateLiteral')
    return node.quasis.length === 2 && node.quasis.every(({ value }) => !value.raw)
      ? asText(node.expressions[0])
      : undefined;
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return asText(stringValue(node.left) === '' ? node.right : stringValue(node.right) === '' ? node.left : undefined);
  if (node.type !== 'CallExpression') return undefined;
  const json = jsonArgument(file, node);
  if (json) return { value: json, separator: undefined };
  const method = asMethodCall(node);
  if (!method) return lastName(node.callee) === 'String' ? asText(node.arguments[0]) : undefined;
  if (receiverOfToString(method.call)) return asText(method.receiver);
  const separator = method.name === 'join' ? separatorOf(file, method) : undefined;
  return separator === undefined ? undefined : { value: method.receiver, separator };
}

/** What a helper with one result serializes. Its parameter stands for the argument of this call. */
function serializedByHelper(file: LintedFile, call: Call, depth: number): Serialized | undefined {
  const helper = mayBeOwnFunction(file, calleeOf(call)) ? functionOf(file, calleeOf(call)) : undefined;
  const sole = helper && soleResult(helper);
  const [result, another] = sole ? [sole] : helper && makesJson(file.moduleOf(helper)) ? returnedBy(file, helper) : [];
  if (!helper || !result || another) return undefined;
  const direct = serializedBy(file, unwrap(result));
  const inner = direct
    ? { ...direct, isInPlace: !!sole }
    : makesJson(file.moduleOf(helper)) && serializedIn(file, result, depth + 1);
  // Text of other kinds is only known from a helper that does nothing else.
  if (!inner || (inner.separator !== undefined && !(sole && direct))) return undefined;
  const [source, reassigned] = placeOf(file, inner.value)?.values ?? [];
  const parameter = source && parameterAt(source);
  if (reassigned && parameter) return undefined;
  const argument = parameter?.fn === helper ? call.arguments[parameter.index] : undefined;
  return argument ? { ...inner, value: argument } : { ...inner, isInPlace: false };
}

/** The text spares an imported module the walk that its index takes. */
export const makesJson = once(
  (file: LintedFile): boolean => file.text.includes('stringify') && file.callsNamed('stringify').length > 0,
);

/** The JSON that a variable was last given on some path to here, or that an awaited result or a digest comes from. */
function jsonBehind(file: LintedFile, node: Node, depth: number, isHash: boolean): Serialized | undefined {
  const digested =
    node.type === 'CallExpression' ? (digestedBy(file, node) ?? (isHash ? node.arguments[0] : undefined)) : undefined;
  const sources = digested
    ? [digested]
    : node.type === 'AwaitExpression'
      ? [node.argument]
      : (valuesReaching(file, node) ?? []);
  for (const source of sources) {
    const inner = serializedIn(file, source, depth + 1, isHash && !digested);
    if (inner && inner.separator === undefined)
      return { ...inner, isInPlace: false, ...(digested && { isDigested: true }) };
  }
  return undefined;
}

/** `isHash`: the expression is known to be a digest, whatever the function that makes it is called. */
export function serializedIn(file: LintedFile, side: Node, depth = 0, isHash = false): Serialized | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const node = resolve(file, side);
  const isInPlace = node === unwrap(side);
  const direct = serializedBy(file, node);
  if (direct) return { ...direct, isInPlace };
  const helped = node.type === 'CallExpression' ? serializedByHelper(file, node, depth) : undefined;
  if (helped) return { ...helped, isInPlace: isInPlace && helped.isInPlace };
  return makesJson(file.moduleOf(node)) ? jsonBehind(file, node, depth, isHash) : undefined;
}
