import { TIED } from '../../flow/symbolic/comparisons.js';
import type { Comparison } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { isOperation, mirrored, readsOperand, soleOperand } from '../../flow/symbolic/terms.js';
import { contains, isEqualityOperator, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { resolve } from '../../syntax/variables.js';
import { membersOf } from '../../types/type.js';

/** Whether `if (a.x !== a.x) return a.x - b.x` or the like goes on to order the value that it tested. */
function guardsOwnKey(terms: Terms, comparison: Comparison, all: readonly Comparison[]): boolean {
  const { parent } = withWrappers(comparison.node);
  if (comparison.truthyFor === TIED) return false;
  if (parent?.type !== 'IfStatement' && parent?.type !== 'ConditionalExpression') return false;
  const [term] = comparison.terms;
  return all.some(
    ({ node, terms: pair }) =>
      terms.subject.role === 'order' &&
      contains(parent.consequent, node) &&
      pair.includes(term) &&
      pair.includes(mirrored(term)),
  );
}

/** `x !== x` tests for NaN. Code that means this also looks at the other operand's `x`; a slip leaves it unread. */
function testsForNaN(terms: Terms, comparison: Comparison, all: readonly Comparison[]): boolean {
  const { file, subject } = terms;
  const { measure, sides } = comparison;
  const [term] = comparison.terms;
  if ((measure !== '===' && measure !== '==') || !isSameExpression(file, ...sides)) return false;
  const kinds = membersOf(file.types.typeOf(sides[0])).map(({ kind }) => kind);
  if (!kinds.includes('number') && !kinds.includes('unknown')) return false;
  // A value that is not plainly one operand's, as in `order !== order`, has no counterpart to look for.
  if (!soleOperand(term)) return true;
  // The other operand may have been converted first, so any other value's field of that name counts.
  const side = unwrap(sides[0]);
  const name = lastName(side);
  let readsMirror = side.type === 'Identifier';
  file.walk(subject.fn.body, (node) => {
    if (node.type !== side.type) return;
    readsMirror ||= name ? lastName(node) === name && terms.of(node) !== term : terms.of(node) === mirrored(term);
  });
  return readsMirror && !guardsOwnKey(terms, comparison, all);
}

/** The definition of the later of two variables that hold the same thing, which is where the slip is. */
export function laterDefinition(terms: Terms, one: Node, other: Node): Node | undefined {
  if (unwrap(one).type !== 'Identifier' || unwrap(other).type !== 'Identifier') return undefined;
  const [first, second] = [resolve(terms.file, one), resolve(terms.file, other)];
  if (first === second || first === unwrap(one) || second === unwrap(other)) return undefined;
  const later = first.range[0] > second.range[0] ? first : second;
  return contains(terms.subject.fn, later) ? later : undefined;
}

/** Whether a comparison has one value on both sides by mistake. `all` are the comparisons of its function. */
export function comparesWithItself(terms: Terms, comparison: Comparison, all: readonly Comparison[]): boolean {
  const [left, right] = comparison.terms;
  if (left !== right) return false;
  const side = unwrap(comparison.sides[0]);
  const { parent } = comparison.node;
  // Two new dates are two objects, and `x - x === 0` tests that x is finite.
  if (isOperation(left, 'date') && (comparison.measure === '===' || comparison.measure === '==')) return false;
  if (comparison.measure === '-' && parent?.type === 'BinaryExpression' && isEqualityOperator(parent.operator))
    return false;
  if (!readsOperand(left) && !readsLocal(terms, side)) return false;
  return !testsForNaN(terms, comparison, all);
}

function readsLocal({ file, subject }: Terms, expression: Node): boolean {
  let root = expression;
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  const definition = root.type === 'Identifier' ? file.variableOf(root)?.defs[0] : undefined;
  return definition !== undefined && contains(subject.fn, definition.name) && resolve(file, root).type !== 'Literal';
}
