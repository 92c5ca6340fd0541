import { FIRST, SECOND, mirrored, readsOperand } from '../../flow/symbolic/operands.js';
import type { Term, Terms } from '../../flow/symbolic/operands.js';
import { parametersOf } from '../../syntax/functions.js';
import { asMethodCall, contains, isNullish, lastName, numberValue, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** `a.x < b.x` or `compare(a, b) < 0`. */
export interface Relation {
  readonly kind: 'relation';
  readonly node: NodeOf<'BinaryExpression'>;
  /** What is compared, the same for both operands. */
  readonly key: Term;
  /** 1 if it holds when the first operand is the greater. */
  readonly direction: number;
}

/** What a condition in a comparing function says about the two operands. */
export type OperandTest =
  | Relation
  /** `a.x === b.x`, or its negation. */
  | { readonly kind: 'equality'; readonly key: Term }
  /** `single` reads one operand. `exclusive` is `p(a) && !p(b)`. `symmetric` is the same with the two exchanged. */
  | { readonly kind: 'single' | 'exclusive' | 'symmetric' | 'other' };

const MAX_DEPTH = 12;
const GIVES_ORDER = /compar|cmp|diff|order|sort|collat|scending|minus|^by/i;

export function areMirrored(terms: Terms, left: Node, right: Node): boolean {
  const term = terms.of(left);
  return term !== undefined && term !== mirrored(term) && mirrored(term) === terms.of(right);
}

function negated(spelling: string): string {
  return spelling.startsWith('!') ? spelling.slice(1) : `!${spelling}`;
}

/** A condition spelt so that the order of its parts does not matter, with the operands exchanged on request. */
export function spell(terms: Terms, test: Node, exchanged = false, depth = 0): string {
  const node = resolve(terms.file, test);
  const part = (inner: Node): string => spell(terms, inner, exchanged, depth + 1);
  if (depth < MAX_DEPTH && node.type === 'UnaryExpression' && node.operator === '!')
    return negated(part(node.argument));
  if (depth < MAX_DEPTH && (node.type === 'LogicalExpression' || node.type === 'BinaryExpression')) {
    const [left, right, { operator }] = [part(node.left), part(node.right), node];
    if (operator === '&&' || operator === '||') return `${operator}(${[left, right].sort().join()})`;
    if (/^[!=]=/.test(operator)) return `${operator.startsWith('!') ? '!' : ''}=(${[left, right].sort().join()})`;
    if (/^>=?$/.test(operator)) return `${operator.replace('>', '<')}(${right},${left})`;
    if (/^<=?$/.test(operator)) return `${operator}(${left},${right})`;
  }
  const term = terms.of(test) ?? `?${node.range[0]}`;
  return exchanged ? mirrored(term) : term;
}

/** Whether one condition is the other with the operands exchanged. */
export function areMirroredTests(terms: Terms, first: Node, second: Node): boolean {
  const spelling = spell(terms, second);
  return spell(terms, first, true) === spelling && spell(terms, first) !== spelling;
}

/** What a condition asks, whichever operand it asks about and whichever answer it wants. */
export function questionOf(terms: Terms, test: Node): string {
  return spell(terms, test, spell(terms, test).includes(SECOND)).replace(/^!/, '');
}

/** The two sides of `a.x - b.x`, `compare(a.x, b.x)` or `a.x.compareTo(b.x)`. */
export function differenceOf(terms: Terms, expression: Node): readonly [Node, Node] | undefined {
  const node = resolve(terms.file, expression);
  const orders = node.type === 'CallExpression' && GIVES_ORDER.test(lastName(node.callee) ?? '');
  const [first, second] = orders ? node.arguments : [];
  const pairs =
    node.type === 'BinaryExpression' && node.operator === '-'
      ? [[node.left, node.right]]
      : [
          [asMethodCall(node)?.receiver, first],
          [first, second],
        ];
  for (const [left, right] of pairs) if (left && right && areMirrored(terms, left, right)) return [left, right];
  return undefined;
}

function comparisonOf(terms: Terms, node: NodeOf<'BinaryExpression'>): OperandTest | undefined {
  const { left, right, operator } = node;
  const isDirect = areMirrored(terms, left, right);
  const side = isDirect ? left : numberValue(right) === 0 ? differenceOf(terms, left)?.[0] : undefined;
  const term = side && terms.of(side);
  if (!term) return undefined;
  const isFirst = term < mirrored(term);
  const key = isFirst ? term : mirrored(term);
  if (/^[!=]=/.test(operator)) return { kind: 'equality', key };
  if (!/^[<>]=?$/.test(operator)) return undefined;
  return { kind: 'relation', node, key, direction: operator.startsWith('>') === isFirst ? 1 : -1 };
}

export function classify(terms: Terms, test: Node): OperandTest {
  const node = resolve(terms.file, test);
  const comparison = node.type === 'BinaryExpression' ? comparisonOf(terms, node) : undefined;
  if (comparison) return comparison;
  const difference = differenceOf(terms, node);
  if (difference && node.type === 'BinaryExpression') return { kind: 'equality', key: questionOf(terms, node.left) };
  const spelling = spell(terms, test);
  if (/\?\d/.test(spelling)) return { kind: 'other' };
  if (spelling === spell(terms, test, true)) return { kind: 'symmetric' };
  if (spelling.includes(FIRST) !== spelling.includes(SECOND)) return { kind: 'single' };
  const isExclusive =
    node.type === 'LogicalExpression' &&
    node.operator === '&&' &&
    spell(terms, node.left, true) === negated(spell(terms, node.right));
  return { kind: isExclusive ? 'exclusive' : 'other' };
}

/** The value whose presence a condition tests: `x` in `x`, `!x`, `x == null` and `typeof x === 'undefined'`. */
export function testedForPresence(test: Node): Node | undefined {
  const node = unwrap(test);
  if (node.type === 'UnaryExpression') return testedForPresence(node.argument);
  if (node.type === 'Identifier' || node.type === 'MemberExpression') return node;
  if (node.type !== 'BinaryExpression' || !/^[!=]=/.test(node.operator)) return undefined;
  const isTypeTest = node.left.type === 'UnaryExpression' && node.left.operator === 'typeof';
  return isNullish(node.right) || isTypeTest ? testedForPresence(node.left) : undefined;
}

/** Whether an expression has one value whatever the operands are. */
export function isFixed(terms: Terms, expression: Node): boolean {
  const term = terms.of(expression);
  return term !== undefined && !readsOperand(term);
}

/** How many of two parameters in a row, by default the first two, a function reads. */
export function usedOperands(file: LintedFile, fn: FunctionNode, start = 0): number {
  const variables = file.scopeOf(fn)?.variables ?? [];
  const isUsed = (parameter: Node): boolean =>
    variables.some(
      ({ identifiers, references }) =>
        identifiers.some((name) => contains(parameter, name)) && references.some((each) => each.isRead()),
    );
  return parametersOf(fn)
    .slice(start, start + 2)
    .filter(isUsed).length;
}
