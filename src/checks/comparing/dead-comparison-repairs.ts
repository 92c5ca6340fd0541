import { insertAt, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { losesComments } from '../../edits/expressions.js';
import { asComparison } from '../../flow/symbolic/comparisons.js';
import type { Comparison } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { FIRST, SECOND, mirrored } from '../../flow/symbolic/terms.js';
import { parametersOf } from '../../syntax/functions.js';
import { callOf, contains, isIdentifierName, memberName, numberValue, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import { membersOf, propertyOf, withoutMissing } from '../../types/type.js';
import type { DeadComparison } from './dead-comparisons.js';
import { nodesIn } from './decisions.js';
import { editedText, mirrorEdits } from './mirrors.js';

type DeadRepair = Repair<'rewrite' | 'parenthesize' | 'useOr'>;

const MAX_SUGGESTIONS = 3;

function rewrite({ file }: Terms, node: Node, edits: readonly Edit[], automatic = false): DeadRepair[] {
  if (edits.length === 0) return [];
  return [{ messageId: 'rewrite', data: { code: shorten(editedText(file, node, edits)) }, edits, automatic }];
}

/** Whether both operands are evidently of one type where a comparison is, so that either can be read there. */
function canReadEither({ file, subject }: Terms): boolean {
  const types = parametersOf(subject.fn).map((parameter) => file.types.evidentTypeOf(parameter));
  return types.every((type) => membersOf(type).every(({ kind }) => kind === 'object' || kind === 'array'));
}

function selfRepairs(terms: Terms, node: Node, comparison: Comparison): DeadRepair[] {
  if (node !== comparison.node) return rewrite(terms, node, mirrorEdits(terms, node));
  const [term] = comparison.terms;
  const [left, right] = comparison.sides;
  const readsSecond = term.operands.includes(SECOND);
  const [usual, reverse] = readsSecond ? [left, right] : [right, left];
  if (terms.subject.role === 'order')
    return [usual, reverse].flatMap((side) => rewrite(terms, node, mirrorEdits(terms, side)));
  let readsMirror = false;
  let readsOtherOperand = false;
  terms.file.walk(terms.subject.fn.body, (each) => {
    readsMirror ||= terms.of(each) === mirrored(term);
    if (each.type === 'MemberExpression' && each.range[1] <= node.range[0] && each.object.type === 'Identifier')
      readsOtherOperand ||= !each.optional && terms.of(each.object) === (readsSecond ? FIRST : SECOND);
  });
  const isEvident = !readsMirror && comparison.measure !== '<' && (readsOtherOperand || canReadEither(terms));
  return rewrite(terms, node, mirrorEdits(terms, usual), isEvident);
}

/** The `a.x` and `b.x` at the heart of a comparison. */
function fieldReads(terms: Terms, node: Node): NodeOf<'MemberExpression'>[] {
  const isRead = (each: Node): each is NodeOf<'MemberExpression'> =>
    each.type === 'MemberExpression' && !each.computed && !callOf(each) && terms.of(each.object)?.kind === 'operand';
  return nodesIn(terms, node, isRead);
}

/** Offers each field of the same kind that the function never reads, since one of them was probably meant. */
function otherFieldRepairs(terms: Terms, node: Node): DeadRepair[] {
  const reads = fieldReads(terms, node);
  const [first] = reads;
  if (!first || reads.length < 2 || reads.some((read) => memberName(read) !== memberName(first))) return [];
  const owner = withoutMissing(terms.file.types.typeOf(first.object));
  if (owner.kind !== 'object') return [];
  const used = new Set(fieldReads(terms, terms.subject.fn.body).map(memberName));
  const shape = (name: string | undefined): string =>
    membersOf(propertyOf(owner, name))
      .map((member) => ('name' in member && member.name) || member.kind)
      .join();
  return (owner.propertyNames() ?? [])
    .filter((name) => isIdentifierName(name) && !used.has(name) && shape(name) === shape(memberName(first)))
    .slice(0, MAX_SUGGESTIONS)
    .flatMap((name) =>
      rewrite(
        terms,
        node,
        reads.map(({ property }) => replace(property, name)),
      ),
    );
}

function repeatRepairs(terms: Terms, node: Node): DeadRepair[] {
  const isOfBoth = fieldReads(terms, node).length > 1 && asComparison(terms, node);
  if (isOfBoth) return otherFieldRepairs(terms, node);
  return rewrite(terms, node, mirrorEdits(terms, node));
}

/** The outermost conditional that has swallowed a chain in its last branch, if it can give 0 before it gets there. */
function swallowedBy(terms: Terms, chain: Node): Node | undefined {
  let outer = chain;
  let canTie = false;
  while (outer.parent?.type === 'ConditionalExpression' && outer.parent.alternate === outer) {
    // Parentheses around the branch show that the grouping is meant.
    if (outer.parent.range[1] !== outer.range[1]) break;
    canTie ||= numberValue(unwrap(outer.parent.consequent)) === 0;
    outer = outer.parent;
  }
  return canTie && contains(terms.subject.fn, outer) ? outer : undefined;
}

function chainRepairs(terms: Terms, node: Node, chain: NodeOf<'LogicalExpression'>): DeadRepair[] {
  const { file } = terms;
  const link = node.parent;
  if (link?.type !== 'LogicalExpression' || losesComments(file, [link.left.range[1], node.range[0]])) return [];
  const gap = file.text.slice(link.left.range[1], node.range[0]);
  const operatorAt = link.left.range[1] + gap.indexOf(chain.operator);
  if (chain.operator === '??') {
    // `||` and `??` cannot be mixed without parentheses, so only a chain of two is rewritten.
    if (link !== chain || (chain.left.type === 'LogicalExpression' && chain.left.operator === '??')) return [];
    return [{ messageId: 'useOr', edits: [{ range: [operatorAt, operatorAt + 2], text: '||' }], automatic: true }];
  }
  const conditional = swallowedBy(terms, chain);
  if (!conditional) return [];
  const end = file.text.slice(0, operatorAt).trimEnd().length;
  return [
    { messageId: 'parenthesize', edits: [insertAt(conditional.range[0], '('), insertAt(end, ')')], automatic: true },
  ];
}

export function deadComparisonRepairs(dead: DeadComparison): DeadRepair[] {
  switch (dead.kind) {
    case 'self':
      return selfRepairs(dead.terms, dead.node, dead.comparison);
    case 'repeated':
      return repeatRepairs(dead.terms, dead.node);
    case 'shortCircuited':
      return chainRepairs(dead.terms, dead.tieBreak, dead.chain);
    case 'unreachable':
    case 'discarded':
      return [];
  }
}
