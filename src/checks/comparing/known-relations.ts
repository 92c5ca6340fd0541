import {
  ANY,
  OPERATOR_MEASURES,
  TIED,
  asComparison,
  measuredBy,
  relationsFor,
  reversed,
} from '../../flow/symbolic/comparisons.js';
import type { Comparison, Measure } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { inAnyOrder } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { numberValue, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';

/** What the tests on the way to a place have shown about one pair of values. */
export interface Known {
  readonly relations: number;
  /** The latest of those tests. */
  readonly by: Comparison;
}

export type Knowledge = ReadonlyMap<Term, Known>;

const MAX_DEPTH = 30;
const MAX_PAIRS = 40;

function pairKey(terms: Terms, comparison: Comparison, measure: Measure): Term {
  return measuredBy(terms, measure, inAnyOrder(comparison.terms));
}

/** What the statement just before an `if` gave to a variable that the `if` tests: `order = …; if (order) …`. */
function justAssigned(name: Node & { name: string }): Node | undefined {
  let test: Node = name;
  while (test.parent?.type === 'BinaryExpression' || test.parent?.type === 'UnaryExpression') test = test.parent;
  const statement = test.parent;
  if (statement?.type !== 'IfStatement' || statement.parent.type !== 'BlockStatement') return undefined;
  const { body } = statement.parent;
  const previous = body[body.indexOf(statement) - 1];
  if (previous?.type === 'VariableDeclaration') {
    const last = previous.declarations.at(-1);
    return last?.id.type === 'Identifier' && last.id.name === name.name ? (last.init ?? undefined) : undefined;
  }
  const write = previous?.type === 'ExpressionStatement' ? previous.expression : undefined;
  if (write?.type !== 'AssignmentExpression' || write.operator !== '=') return undefined;
  return write.left.type === 'Identifier' && write.left.name === name.name ? write.right : undefined;
}

function valueOf(terms: Terms, expression: Node): Node {
  const node = resolve(terms.file, expression);
  if (node.type === 'AssignmentExpression' && node.operator === '=') return unwrap(node.right);
  return node.type === 'Identifier' ? unwrap(justAssigned(node) ?? node) : node;
}

/** The comparison that a test makes, also as in `compare(a, b) !== 0`. */
function testedBy(terms: Terms, node: Node): Comparison | undefined {
  if (node.type === 'BinaryExpression' && numberValue(node.right) === 0) {
    const [inner, truthyFor] = [asComparison(terms, valueOf(terms, node.left)), relationsFor(node.operator)];
    if (inner?.isSigned && truthyFor) return { ...inner, truthyFor };
  }
  return asComparison(terms, node);
}

/** What is known once a test has had an outcome. */
export function assuming(terms: Terms, known: Knowledge, test: Node, outcome: boolean, depth = 0): Knowledge {
  if (depth > MAX_DEPTH || known.size >= MAX_PAIRS) return known;
  const node = valueOf(terms, test);
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return assuming(terms, known, node.argument, !outcome, depth + 1);
  if (node.type === 'LogicalExpression') {
    if (node.operator !== (outcome ? '&&' : '||')) return known;
    const afterLeft = assuming(terms, known, node.left, outcome, depth + 1);
    return assuming(terms, afterLeft, node.right, outcome, depth + 8);
  }
  const by = testedBy(terms, node);
  const key = by && pairKey(terms, by, by.measure);
  if (!key || key.varies) return known;
  const shown = outcome ? by.truthyFor : ANY & ~by.truthyFor;

  const relations = (known.get(key)?.relations ?? ANY) & (by.terms[0].id < by.terms[1].id ? shown : reversed(shown));
  return new Map(known).set(key, { relations, by });
}

/** What is known about a comparison's two values, by one measure. */
export function knownAbout(
  terms: Terms,
  known: Knowledge,
  comparison: Comparison,
  measure: Measure,
): Known | undefined {
  return known.get(pairKey(terms, comparison, measure));
}

/** The earlier test that has shown a comparison's two values to be tied. */
export function tiedBy(terms: Terms, known: Knowledge, comparison: Comparison): Comparison | undefined {
  const rank = OPERATOR_MEASURES.indexOf(comparison.measure);
  const measures = rank < 0 ? [comparison.measure] : OPERATOR_MEASURES.slice(0, rank + 1);
  // `Object.is` and a function that does more than its name says can tell apart what `===` cannot.
  if (rank < 0 && comparison.isSigned) measures.push('===');
  return measures
    .map((measure) => knownAbout(terms, known, comparison, measure))
    .find((each) => each?.relations === TIED)?.by;
}

/** The test after which no values are left, if the place cannot be reached. */
export function exhaustedBy(known: Knowledge): Comparison | undefined {
  for (const { relations, by } of known.values()) if (relations === 0) return by;
  return undefined;
}
