import { asMethodCall, calleeOf, lastName, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import type { Term, Terms } from './operands.js';

/** The ways in which two values can relate, as bits, so that a set of them is a mask. */
export const LESS = 1;
export const TIED = 2;
export const GREATER = 4;
export const ANY = LESS | TIED | GREATER;

/** An expression that compares two values. */
export interface Comparison {
  readonly node: Node;
  readonly sides: readonly [Node, Node];
  readonly terms: readonly [Term, Term];
  /** What counts as a tie: one of `OPERATOR_MEASURES`, or the function that is asked with its further arguments. */
  readonly measure: string;
  /** The relations for which the expression is truthy. */
  readonly truthyFor: number;
  /** Whether its value is a negative number, zero or a positive number. */
  readonly isSigned: boolean;
}

/** A tie by one of these is a tie by the later ones. Two dates can tie by `<` alone, and two strings by `-` alone. */
export const OPERATOR_MEASURES: readonly string[] = ['===', '==', '<', '-'];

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

const ORDERING_CALL = /^_*(compare|cmp)(?!Document)|(Compare|Comparator|Cmp)$/;
const EQUALITY_CALL = /^_*(is|eq|equals?|equals[A-Z]\w*|(is|are)?[sS]ame\w*|isEqualTo)$|[a-z]Equals?$/;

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
  const isSigned = ORDERING_CALL.test(name);
  if (!isSigned && !EQUALITY_CALL.test(name)) return undefined;
  const receiver = asMethodCall(node)?.receiver;
  const comparesReceiver = receiver && (node.arguments.length === 1 || name === 'localeCompare');
  const values = comparesReceiver ? [receiver, ...node.arguments] : node.arguments;
  const context = [
    comparesReceiver ? name : terms.of(calleeOf(node)),
    ...values.slice(2).map((each) => terms.of(each)),
  ];
  // Options that have no term, such as an object literal, make this call a measure of its own.
  const measure = context.includes(undefined) ? `call@${node.range[0]}` : context.join();
  return between(terms, values, { node, measure, truthyFor: isSigned ? LESS | GREATER : TIED, isSigned });
}
