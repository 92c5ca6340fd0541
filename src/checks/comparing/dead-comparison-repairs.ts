import { asComparison } from '../../flow/symbolic/comparisons.js';
import type { Comparison } from '../../flow/symbolic/comparisons.js';
import type { DeadComparison } from './dead-comparisons.js';
import { FIRST, SECOND, mirrored } from '../../flow/symbolic/operands.js';
import type { Term, Terms } from '../../flow/symbolic/operands.js';
import { shorten } from '../../syntax/quote.js';
import { parametersOf } from '../../syntax/functions.js';
import { callOf, contains, isIdentifierName, memberName, numberValue, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { membersOf, propertyOf, withoutMissing } from '../../types/type.js';
import { insertAt, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { losesComments } from '../../edits/expressions.js';

type DeadRepair = Repair<'rewrite' | 'parenthesize' | 'useOr'>;

const MAX_SUGGESTIONS = 3;

function isValue(node: Node): boolean {
  const { parent } = node;
  if (node.type !== 'Identifier') return node.type === 'ThisExpression';
  return parent?.type !== 'MemberExpression' || parent.object === node || parent.computed;
}

/** The names in a subtree that pass a test, in source order. */
function valuesIn(terms: Terms, root: Node, test: (term: Term) => boolean): Node[] {
  const found: Node[] = [];
  terms.file.walk(root, (node) => {
    if (isValue(node) && test(terms.of(node) ?? '')) found.push(node);
    return node.type !== 'TSTypeAnnotation';
  });
  return found;
}

/** The name that holds a term at a place. The latest one is best: it may be a cast of the parameter. */
function nameFor(terms: Terms, term: Term, at: Node): string | undefined {
  const { file, subject } = terms;
  if (term === FIRST && subject.isMethod) return 'this';
  return valuesIn(terms, subject.fn, (each) => each === term)
    .filter((node) => node.type === 'Identifier' && node.range[1] <= at.range[0])
    .map((node) => ({ node, variable: node.type === 'Identifier' ? file.variableOf(node) : undefined }))
    .filter(({ variable }) => variable && file.lookUp(variable.name, at) === variable)
    .at(-1)?.variable?.name;
}

/** Makes an expression read the other operand. */
function mirrorEdits(terms: Terms, expression: Node): Edit[] {
  const names = valuesIn(terms, expression, (term) => mirrored(term) !== term);
  const edits = names.flatMap((node) => {
    const name = nameFor(terms, mirrored(terms.of(node) ?? ''), expression);
    return name ? [replace(node, name)] : [];
  });
  return edits.length === names.length ? edits : [];
}

function rewrite({ file }: Terms, node: Node, edits: readonly Edit[], automatic = false): DeadRepair[] {
  if (edits.length === 0) return [];
  let code = file.textOf(node);
  for (const { range, text } of edits.toSorted((a, b) => b.range[0] - a.range[0]))
    code = code.slice(0, range[0] - node.range[0]) + text + code.slice(range[1] - node.range[0]);
  return [{ messageId: 'rewrite', data: { code: shorten(code) }, edits, automatic }];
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
  const [usual, reverse] = term.includes(SECOND) ? [left, right] : [right, left];
  if (terms.subject.role === 'order')
    return [usual, reverse].flatMap((side) => rewrite(terms, node, mirrorEdits(terms, side)));
  let readsMirror = false;
  let readsOtherOperand = false;
  terms.file.walk(terms.subject.fn.body, (each) => {
    readsMirror ||= terms.of(each) === mirrored(term);
    if (each.type === 'MemberExpression' && each.range[1] <= node.range[0] && each.object.type === 'Identifier')
      readsOtherOperand ||= !each.optional && terms.of(each.object) === (term.includes(SECOND) ? FIRST : SECOND);
  });
  const isEvident = !readsMirror && comparison.measure !== '<' && (readsOtherOperand || canReadEither(terms));
  return rewrite(terms, node, mirrorEdits(terms, usual), isEvident);
}

/** The `a.x` and `b.x` at the heart of a comparison. */
function fieldReads(terms: Terms, node: Node): NodeOf<'MemberExpression'>[] {
  return valuesIn(terms, node, (term) => term === FIRST || term === SECOND).flatMap(({ parent }) =>
    parent?.type === 'MemberExpression' && !parent.computed && !callOf(parent) ? [parent] : [],
  );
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
