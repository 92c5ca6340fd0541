import { nameSuggests } from '../../flow/roles/names.js';
import { relationsFor } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import {
  SECOND,
  inAnyOrder,
  mirrored,
  ofFirstOperand,
  readsOperand,
  soleOperand,
  subtermsOf,
} from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { parametersOf } from '../../syntax/functions.js';
import {
  asMethodCall,
  contains,
  isEqualityOperator,
  isNullish,
  lastName,
  numberValue,
  unwrap,
} from '../../syntax/nodes.js';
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

export function areMirrored(terms: Terms, left: Node, right: Node): boolean {
  const term = terms.of(left);
  return term !== undefined && term !== mirrored(term) && mirrored(term) === terms.of(right);
}

function withoutNegation(term: Term): Term {
  return (term.kind === 'unary' && term.operator === '!' && term.parts[0]) || term;
}

function negated({ table }: Terms, term: Term): Term {
  return withoutNegation(term) === term ? table.make({ kind: 'unary', operator: '!' }, [term]) : withoutNegation(term);
}

/** One term for the ways to write a condition, whatever the order of its parts. The operands are exchanged on request. */
export function normalForm(terms: Terms, test: Node, exchanged = false, depth = 0): Term {
  const { file, table } = terms;
  const node = resolve(file, test);
  const part = (inner: Node): Term => normalForm(terms, inner, exchanged, depth + 1);
  if (depth < MAX_DEPTH && node.type === 'UnaryExpression' && node.operator === '!')
    return negated(terms, part(node.argument));
  if (depth < MAX_DEPTH && (node.type === 'LogicalExpression' || node.type === 'BinaryExpression')) {
    const [sides, { operator }] = [[part(node.left), part(node.right)], node];
    if (operator === '&&' || operator === '||') return table.operation(operator, inAnyOrder(sides));
    if (operator === '==' || operator === '===') return table.operation('==', inAnyOrder(sides));
    if (operator === '!=' || operator === '!==') return negated(terms, table.operation('==', inAnyOrder(sides)));
    if (operator === '<' || operator === '<=') return table.operation(operator, sides);
    if (operator === '>' || operator === '>=') return table.operation(operator === '>' ? '<' : '<=', sides.reverse());
  }
  const term = terms.of(test) ?? table.make({ kind: 'opaque', node });
  return exchanged ? mirrored(term) : term;
}

/** Whether one condition is the other with the operands exchanged. */
export function areMirroredTests(terms: Terms, first: Node, second: Node): boolean {
  const form = normalForm(terms, second);
  return normalForm(terms, first, true) === form && normalForm(terms, first) !== form;
}

/** What a condition asks, whichever operand it asks about and whichever answer it wants. */
export function questionOf(terms: Terms, test: Node): Term {
  return withoutNegation(normalForm(terms, test, normalForm(terms, test).operands.includes(SECOND)));
}

/** The two sides of `a.x - b.x`, `compare(a.x, b.x)` or `a.x.compareTo(b.x)`. */
export function differenceOf(terms: Terms, expression: Node): readonly [Node, Node] | undefined {
  const node = resolve(terms.file, expression);
  const orders = node.type === 'CallExpression' && nameSuggests(terms.file, lastName(node.callee), 'order', 'faint');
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
  const key = ofFirstOperand(term);
  if (isEqualityOperator(operator)) return { kind: 'equality', key };
  if (!relationsFor(operator)) return undefined;
  return { kind: 'relation', node, key, direction: operator.startsWith('>') === (key === term) ? 1 : -1 };
}

export function classify(terms: Terms, test: Node): OperandTest {
  const node = resolve(terms.file, test);
  const comparison = node.type === 'BinaryExpression' ? comparisonOf(terms, node) : undefined;
  if (comparison) return comparison;
  const difference = differenceOf(terms, node);
  if (difference && node.type === 'BinaryExpression') return { kind: 'equality', key: questionOf(terms, node.left) };
  const form = normalForm(terms, test);
  if (subtermsOf(form).some(({ kind }) => kind === 'opaque')) return { kind: 'other' };
  if (form === normalForm(terms, test, true)) return { kind: 'symmetric' };
  if (soleOperand(form)) return { kind: 'single' };
  const isExclusive =
    node.type === 'LogicalExpression' &&
    node.operator === '&&' &&
    normalForm(terms, node.left, true) === negated(terms, normalForm(terms, node.right));
  return { kind: isExclusive ? 'exclusive' : 'other' };
}

/** The value whose presence a condition tests: `x` in `x`, `!x`, `x == null` and `typeof x === 'undefined'`. */
export function testedForPresence(test: Node): Node | undefined {
  const node = unwrap(test);
  if (node.type === 'UnaryExpression') return testedForPresence(node.argument);
  if (node.type === 'Identifier' || node.type === 'MemberExpression') return node;
  if (node.type !== 'BinaryExpression' || !isEqualityOperator(node.operator)) return undefined;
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
