import type { Repair } from '../../edits/edit.js';
import { asArgument, losesComments, mayHaveSideEffects, replaceExpression } from '../../edits/expressions.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { functionOf } from '../../flow/function-values.js';
import { isNewList } from '../../flow/list-additions.js';
import { isArrayWithoutGaps } from '../../flow/proven-types.js';
import { returnedBy, soleResult } from '../../syntax/functions.js';
import { calleeOf, contains, isFunction, lastName, numberValue, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { isOptionalChain } from '../../syntax/subtrees.js';
import { readsOf, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind } from '../../types/type.js';
import { literalSign } from '../comparing/decisions.js';

function readsParameters(file: LintedFile, fn: FunctionNode): boolean {
  const variables = file.scopeOf(fn)?.variables ?? [];
  return variables.some((variable) => variable.defs[0]?.type === 'Parameter' && readsOf(variable).length > 0);
}

/** `shuffle` makes its own copy, so the one in `[...list]` can go. */
function withoutCopy(list: Node): Node {
  const [only, another] = list.type === 'ArrayExpression' ? list.elements : [];
  return only?.type === 'SpreadElement' && another === undefined ? only.argument : list;
}

/** The `keys` of `(a, b) => keys || draw`. */
function keysBeforeDraw(fn: FunctionNode, draw: Node): Node | undefined {
  const { body } = fn;
  return body.type === 'LogicalExpression' && body.operator === '||' && contains(body.right, draw)
    ? body.left
    : undefined;
}

/** Whether chance has a say in every call. A shuffle in place of any other comparator would ignore its condition. */
function alwaysDraws(file: LintedFile, fn: FunctionNode, draw: Node, depth = 0): boolean {
  const isDrawn = (expression: Node): boolean => {
    const node = resolve(file, expression);
    if (node === draw) return true;
    if (node.type === 'ConditionalExpression') return isDrawn(node.test);
    if (node.type === 'UnaryExpression') return isDrawn(node.argument);
    if (node.type === 'BinaryExpression') return isDrawn(node.left) || isDrawn(node.right);
    if (node.type !== 'CallExpression') return false;
    const helper = functionOf(file, calleeOf(node));
    return helper ? depth < 3 && alwaysDraws(file, helper, draw, depth + 1) : node.arguments.some(isDrawn);
  };
  const statements = fn.body.type === 'BlockStatement' ? fn.body.body : [];
  const choice = statements.find((statement) => statement.type === 'IfStatement');
  return choice ? isDrawn(choice.test) : returnedBy(file, fn).every(isDrawn);
}

/** Whether all that a comparator does is `Math.random() - 0.5`, or choose a sign by `Math.random() < 0.5`. */
function tossesFairCoin(file: LintedFile, fn: FunctionNode, draw: Node): boolean {
  const sole = soleResult(fn);
  const result = sole && unwrap(sole);
  const toss = result?.type === 'ConditionalExpression' ? result.test : result;
  if (toss?.type !== 'BinaryExpression' || draw.type !== 'CallExpression') return false;
  const isEven = [toss.left, toss.right].every((side) => side === draw || numberValue(side) === 0.5);
  if (!isEven || file.globalName(draw.callee) !== 'Math.random') return false;
  if (result?.type !== 'ConditionalExpression') return toss.operator === '-';
  return (literalSign(result.consequent) ?? 0) * (literalSign(result.alternate) ?? 0) === -1;
}

/** Replaces a sort by a random comparator. One that breaks only ties at random becomes a shuffle and a stable sort. */
export function shuffleRepairs(
  file: LintedFile,
  { call, receiver, name }: MethodCall,
  fn: FunctionNode,
  draw: Node,
): Repair<'useShuffle'>[] {
  const type = file.types.typeOf(receiver);
  const isOthersToo = name === 'sort' && !isNewList(file, receiver);
  // What a call returns cannot be named twice. It is usually a new list, but only the author knows.
  const inPlace = isOthersToo && !mayHaveSideEffects(file, receiver);
  const list = withoutCopy(unwrap(receiver));
  // `sort` gives back the type of its receiver, which a cast may have made a tuple.
  const cast = !inPlace && name === 'sort' && receiver.type === 'TSAsExpression' ? receiver.typeAnnotation : undefined;
  const keys = isFunction(call.arguments[0]) ? keysBeforeDraw(fn, draw) : undefined;
  if (!isKind(type, 'array') && !isKind(type, 'unknown')) return [];
  if (isOptionalChain(call.callee)) return [];
  if (!keys && (readsParameters(file, fn) || !alwaysDraws(file, fn, draw))) return [];
  if (!inPlace && call.parent.type === 'ExpressionStatement') return [];
  if (!inPlace && !cast && type.kind === 'array' && type.tuple && isOthersToo) return [];
  if (losesComments(file, call, keys ? [list, keys] : [list])) return [];

  const text = asArgument(file, inPlace ? receiver : list);
  return runtimeRepair(file, {
    messageId: 'useShuffle',
    // A sort keeps undefined at the end, and a shuffle does not.
    automatic: isOthersToo === inPlace && tossesFairCoin(file, fn, draw) && isArrayWithoutGaps(file, receiver),
    at: call,
    names: ['shuffle'],
    edits({ shuffle }) {
      const shuffled = inPlace ? `Object.assign(${text}, ${shuffle}(${text}))` : `${shuffle}(${text})`;
      const parameters = fn.params.map((parameter) => file.textOf(parameter)).join(', ');
      const sorted = keys ? `${shuffled}.sort((${parameters}) => ${asArgument(file, keys)})` : shuffled;
      if (!cast || (cast.type === 'TSTypeReference' && lastName(cast.typeName) === 'const'))
        return [replaceExpression(file, call, sorted)];
      return [replaceExpression(file, call, `${sorted} as ${file.textOf(cast)}`, 'as')];
    },
  });
}
