import { asMethodCall, calleeOf, lastName, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { nameSuggests } from '../roles/names.js';
import type { Terms } from './operands.js';
import type { Term } from './terms.js';

/** The ways in which two values can relate, as bits, so that a set of them is a mask. */
export const LESS = 1;
export const TIED = 2;
export const GREATER = 4;
export const ANY = LESS | TIED | GREATER;

/** What counts as a tie: one of `OPERATOR_MEASURES`, or the function that is asked with its further arguments. */
export type Measure = string | Term;

/** An expression that compares two values. */
export interface Comparison {
  readonly node: Node;
  readonly sides: readonly [Node, Node];
  readonly terms: readonly [Term, Term];
  readonly measure: Measure;
  /** The relations for which the expression is truthy. */
  readonly truthyFor: number;
  /** Whether its value is a negative number, zero or a positive number. */
  readonly isSigned: boolean;
}

/** A tie by one of these is a tie by the later ones. Two dates can tie by `<` alone, and two strings by `-` alone. */
export const OPERATOR_MEASURES: readonly Measure[] = ['===', '==', '<', '-'];

const OPERATORS: ReadonlyMap<string, readonly [measure: string, truthyFor: number]> = new Map([
  ['===', ['===', TIED]],
  ['!==', ['===', LESS | GREATER]],
  ['==', ['==', TIED]],
  ['!=', ['==', LESS | GREATER]],
  ['<', ['<', LESS]],
  ['<=', ['<', LESS | TIED]],
  ['>', ['<', GREATER]],
  ['>=', ['<', GREATER | TIED]],
  ['-', ['-', LESS | GREATER]],
] as const);

/** One term for some values as a measure sees them. */
export function measuredBy({ table }: Terms, measure: Measure, values: readonly Term[]): Term {
  return typeof measure === 'string'
    ? table.operation(measure, values)
    : table.operation('measure', [measure, ...values]);
}

/** Whether a file has an equality operator, a `switch` or a call that may be `Object.is`. */
export function testsEquality({ index }: LintedFile): boolean {
  return index.equalityTests.length > 0 || index.byType.SwitchStatement.length > 0 || index.callsByName.has('is');
}

export function relationsFor(operator: string): number | undefined {
  return operator === '-' ? undefined : OPERATORS.get(operator)?.[1];
}

export function reversed(relations: number): number {
  return (relations & TIED) | (relations & LESS ? GREATER : 0) | (relations & GREATER ? LESS : 0);
}

function between(
  terms: Terms,
  [left, right]: readonly (Node | undefined)[],
  rest: Omit<Comparison, 'sides' | 'terms'>,
): Comparison | undefined {
  if (!left || !right) return undefined;
  const [first, second] = [terms.of(left), terms.of(right)];
  return first && second ? { ...rest, sides: [left, right], terms: [first, second] } : undefined;
}

export function asComparison(terms: Terms, expression: Node): Comparison | undefined {
  const node = unwrap(expression);
  if (node.type === 'BinaryExpression') {
    const [measure, truthyFor] = OPERATORS.get(node.operator) ?? [];
    if (!measure || !truthyFor) return undefined;
    return between(terms, [node.left, node.right], { node, measure, truthyFor, isSigned: measure === '-' });
  }
  if (node.type !== 'CallExpression') return undefined;
  const name = lastName(calleeOf(node)) ?? '';
  // The DOM's method gives a mask of bits.
  const isSigned = nameSuggests(terms.file, name, 'order') && name !== 'compareDocumentPosition';
  if (!isSigned && name !== 'is' && !nameSuggests(terms.file, name, 'equality')) return undefined;
  const receiver = asMethodCall(node)?.receiver;
  const comparesReceiver = receiver && (node.arguments.length === 1 || name === 'localeCompare');
  const values = comparesReceiver ? [receiver, ...node.arguments] : node.arguments;
  const { table } = terms;
  const asked = comparesReceiver ? table.variable(name) : terms.of(calleeOf(node));
  // Options that have no term, such as an object literal, make this call a measure of its own.
  const measure =
    table.operation('options', [asked, ...values.slice(2).map((each) => terms.of(each))]) ??
    table.make({ kind: 'opaque', node });
  return between(terms, values, { node, measure, truthyFor: isSigned ? LESS | GREATER : TIED, isSigned });
}

/** The comparisons of a function, in source order. */
export function comparisonsIn(terms: Terms): Comparison[] {
  const found: Comparison[] = [];
  terms.file.walk(terms.subject.fn.body, (node) => {
    const comparison = node === unwrap(node) && asComparison(terms, node);
    if (comparison) found.push(comparison);
  });
  return found;
}
