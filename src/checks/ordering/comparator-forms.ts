import { isNode } from '../../flow/graph.js';
import type { Edge } from '../../flow/graph.js';
import type { Comparator, ComparatorUse } from '../../flow/roles/comparators.js';
import { mayReturnBoolean } from '../../flow/roles/readings.js';
import { walkFlow } from '../../flow/walk.js';
import { methodsThat } from '../../knowledge/builtins.js';
import { isVariadic, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, contains, isFunction, lastName, numberValue, stringValue, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { NUMBER, isAlways, isKind } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { usedOperands } from '../comparing/operand-tests.js';
import { givesBoolean } from './predicates.js';
import { rankGapIn } from './rank-tables.js';
import type { RankGap } from './rank-tables.js';

/** A fault that shows in how a comparator is written, with no need to try values. */
export type FormFault =
  | RankGap
  | { readonly kind: 'async' | 'noReturn' | 'boolean' | 'bigint' | 'ignoresOperand' }
  | { readonly kind: 'bareReturn'; readonly node: NodeOf<'ReturnStatement'>; readonly next: Node }
  | {
      readonly kind: 'notNumeric';
      readonly node: NodeOf<'BinaryExpression'>;
      readonly isCertain: boolean;
      readonly what: 'text' | 'objects';
    };

/** Methods whose text is never a number. */
const GIVES_WORDS = [
  ...methodsThat('changesCase'),
  'toLocaleLowerCase',
  'toLocaleUpperCase',
  'toISOString',
  'toDateString',
];

/** A grid hands its comparator the two cells and then their two rows, and either pair will do. */
function readsLaterOperands(file: LintedFile, { fn, uses }: Comparator): boolean {
  return uses.every(({ sort }) => !sort) && usedOperands(file, fn, 2) === 2;
}

/** A `return` that a line break cuts off from its value. */
function bareReturnIn(file: LintedFile, fn: FunctionNode): FormFault | undefined {
  let fault: FormFault | undefined;
  file.walk(fn.body, (node) => {
    if (node.type === 'ReturnStatement' && !node.argument && node.parent.type === 'BlockStatement') {
      const next = node.parent.body[node.parent.body.indexOf(node) + 1];
      if (next?.type === 'ExpressionStatement') fault ??= { kind: 'bareReturn', node, next };
    }
    return !isFunction(node) && node.type !== 'ReturnStatement';
  });
  return fault;
}

/** The expressions whose values a result can be, through constants, conditions and `||`. */
export function branchesOf(file: LintedFile, results: readonly Node[]): Node[] {
  const accepts = ({ from, to }: Edge): boolean =>
    from.type === 'Place'
      ? isNode(to) && resolve(file, to) !== to
      : to.type !== 'LogicalExpression' || to.operator === '||';
  const steps = results.flatMap(
    (result) => walkFlow(file, result, { direction: 'backward', follows: ['same', 'branch'], accepts }).steps,
  );
  return [...new Set(steps.flatMap(({ point, isEnd }) => (isEnd && isNode(point) ? point : [])))];
}

function isWord(value: unknown): boolean {
  return typeof value === 'string' && Number.isNaN(Number(value));
}

/** Whether the list that is sorted is a literal that shows words where the key is. */
function showsWords(file: LintedFile, { uses }: Comparator, key: Node): boolean {
  const name = key.type === 'MemberExpression' ? lastName(key) : undefined;
  return uses.some(({ sort }) => {
    const list = sort && resolve(file, sort.receiver);
    return (
      list?.type === 'ArrayExpression' &&
      list.elements.some((element) => {
        if (element?.type !== 'ObjectExpression') return element && name === undefined && isWord(stringValue(element));
        return element.properties.some(
          (each) => each.type === 'Property' && lastName(each.key) === name && isWord(stringValue(each.value)),
        );
      })
    );
  });
}

function hasNoNumber(type: Type): boolean {
  const names = type.kind === 'object' && type.module === undefined ? type.propertyNames() : undefined;
  const isWhole = type.kind === 'object' && (type.isClass || type.model !== undefined);
  return (
    isWhole &&
    names !== undefined &&
    !names.some((name) => name === 'valueOf' || name === 'toString' || name.includes('toPrimitive'))
  );
}

function nonNumericDifference(
  file: LintedFile,
  comparator: Comparator,
  branches: readonly Node[],
): FormFault | undefined {
  for (const node of branches) {
    if (node.type !== 'BinaryExpression' || node.operator !== '-' || !contains(comparator.fn, node)) continue;
    const key = unwrap(node.left);
    const type = file.types.typeOf(key);
    if (isAlways(type, hasNoNumber)) return { kind: 'notNumeric', node, what: 'objects', isCertain: true };
    if (!isKind(type, 'string')) continue;
    const isCertain =
      GIVES_WORDS.includes(asMethodCall(resolve(file, key))?.name ?? '') ||
      isAlways(type, (member) => 'value' in member && isWord(member.value)) ||
      showsWords(file, comparator, key);
    // The keys of a record are text even when they are numbers, and subtracting them is the usual way to order them.
    if (isCertain || (key.type === 'MemberExpression' && !key.computed))
      return { kind: 'notNumeric', node, what: 'text', isCertain };
  }
  return undefined;
}

function leavesOtherwise({ type }: Node): boolean {
  return type === 'ThrowStatement' || type === 'YieldExpression';
}

/** An empty function is meant to do nothing where another can take its place, or where it is a `noop` with a name. */
function isPlaceholder(file: LintedFile, { fn, uses }: Comparator): boolean {
  if (fn.body.type !== 'BlockStatement' || fn.body.body.length > 0) return false;
  const isSoleChoice = ({ argument, sort }: ComparatorUse): boolean =>
    argument === sort?.call.arguments[0] && (fn.params.length > 0 ? resolve(file, argument) : unwrap(argument)) === fn;
  return !uses.some(isSoleChoice);
}

export function formFaultOf(file: LintedFile, comparator: Comparator): FormFault | undefined {
  const { fn, uses } = comparator;
  const bareReturn = bareReturnIn(file, fn);
  if (bareReturn) return bareReturn;
  const branches = branchesOf(file, returnedBy(file, fn));
  if (uses.length > 0) {
    if (fn.async) return { kind: 'async' };

    if (branches.length === 0)
      return isPlaceholder(file, comparator) || file.some(fn.body, leavesOtherwise) ? undefined : { kind: 'noReturn' };
    if (branches.every((node) => numberValue(node) === 0)) return undefined;
    if (!isVariadic(file, fn) && usedOperands(file, fn) < 2 && !readsLaterOperands(file, comparator))
      return { kind: 'ignoresOperand' };
    const types = branches.map((node) => (numberValue(node) === undefined ? file.types.typeOf(node) : undefined));
    if (branches.every((node, index) => givesBoolean(file, node, types[index] ?? NUMBER)))
      return mayReturnBoolean(comparator) ? undefined : { kind: 'boolean' };
    if (uses.some(({ sort }) => sort) && types.some((type) => type && isKind(type, 'bigint')))
      return { kind: 'bigint' };
  }
  return nonNumericDifference(file, comparator, branches) ?? rankGapIn(file, comparator, branches);
}
