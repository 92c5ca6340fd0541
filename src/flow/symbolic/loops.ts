import { parametersOf } from '../../syntax/functions.js';
import { asMethodCall, isFunction, memberName, numberValue, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { copiedBy } from '../list-sources.js';

/** One pass over a whole string or collection, however it is spelt. */
export interface Loop {
  readonly source: Node;
  readonly body: Node;
  /** The patterns that name the item, its position and the running result of a `reduce`, where there are such. */
  readonly item?: Node | undefined;
  readonly index?: Node | undefined;
  readonly total?: Node | undefined;
  /** How many positions one round advances: negative for a loop that runs backwards. */
  readonly stride: number;
}

/** The `x` of `x.length`. */
export function measured(file: LintedFile, length: Node | null | undefined): Node | undefined {
  const node = length && resolve(file, length);
  return node?.type === 'MemberExpression' && memberName(node) === 'length' ? node.object : undefined;
}

function strideOf(update: Node | null, index: string): number | undefined {
  const isIndex = (node: Node): boolean => node.type === 'Identifier' && node.name === index;
  if (update?.type === 'UpdateExpression') return update.operator === '++' && isIndex(update.argument) ? 1 : undefined;
  const adds = update?.type === 'AssignmentExpression' && update.operator === '+=' && isIndex(update.left);
  return adds ? numberValue(update.right) : undefined;
}

function initialValue(file: LintedFile, name: Node): Node | undefined {
  const declarator = name.type === 'Identifier' ? file.variableOf(name)?.defs[0]?.node : undefined;
  return (declarator?.type === 'VariableDeclarator' && declarator.init) || undefined;
}

/** A loop statement, or a call of `forEach`, `every` or `reduce` with its callback inline. */
export function loopAt(file: LintedFile, node: Node): Loop | undefined {
  switch (node.type) {
    case 'ForOfStatement': {
      const item = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : undefined;
      return item && { source: node.right, body: node.body, item, stride: 1 };
    }
    case 'ForStatement': {
      const { test, body } = node;
      if (test?.type !== 'BinaryExpression' || test.operator !== '<' || test.left.type !== 'Identifier') return;
      const source = measured(file, test.right);
      const stride = strideOf(node.update, test.left.name);
      const start = initialValue(file, test.left);
      const isWhole = source && stride && stride > 0 && start && numberValue(start) === 0;
      return isWhole ? { source, body, index: test.left, stride } : undefined;
    }
    case 'WhileStatement': {
      const { test, body } = node;
      if (test.type !== 'UpdateExpression' || test.operator !== '--' || test.prefix) return undefined;
      const source = measured(file, initialValue(file, test.argument));
      return source && { source, body, index: test.argument, stride: -1 };
    }
    default: {
      const method = asMethodCall(node);
      const callback = method?.call.arguments[0];
      if (!method || !isFunction(callback) || !['forEach', 'every', 'reduce'].includes(method.name)) return undefined;
      const parameters = parametersOf(callback);
      const total = method.name === 'reduce' ? parameters.shift() : undefined;
      const [item, index] = parameters;
      return { source: method.receiver, body: callback.body, item, index, total, stride: 1 };
    }
  }
}

/** The `x` of `[...x]`, `Array.from(x)` and `x.split('')`, which have the items of `x`. */
export function withoutCopy(source: Node): Node {
  const method = asMethodCall(source);
  const [separator, limit] = method?.name === 'split' ? method.call.arguments : [];
  if (method && separator && !limit && stringValue(separator) === '') return method.receiver;
  return copiedBy(unwrap(source)) ?? source;
}
