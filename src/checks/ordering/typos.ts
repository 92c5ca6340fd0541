// Each of these is only a guess at a slip. The check of repairs keeps those that make the comparator lawful.
import { offer, replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { asOperand, losesComments } from '../../edits/expressions.js';
import { comparisonsIn } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { mirrored, soleOperand } from '../../flow/symbolic/terms.js';
import type { Node } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import { decisionsOf, literalSign } from '../comparing/decisions.js';
import type { Decision } from '../comparing/decisions.js';
import { editedText, mirrorOf } from '../comparing/mirrors.js';
import { areMirroredTests, normalForm } from '../comparing/operand-tests.js';

type Retyping = readonly [node: Node, text: string | undefined];

const MAX_GUESSES = 6;

/** `a.x - b.y`, unless `b.x` meets `a.y` elsewhere, as the ends of two ranges do. */
function unevenSides(terms: Terms): Retyping[] {
  const all = comparisonsIn(terms);
  return all.flatMap(({ node, sides: [left, right], terms: [own, other] }): Retyping[] => {
    const isOfBoth = !!soleOperand(own) && soleOperand(own) === soleOperand(mirrored(other));
    const isAnswered = all.some(({ terms: pair }) => pair.includes(mirrored(own)) && pair.includes(mirrored(other)));
    if (!isOfBoth || isAnswered) return [];
    return [
      [right, mirrorOf(terms, left, node)],
      [left, mirrorOf(terms, right, node)],
    ];
  });
}

/** The test that answers this one in the other direction, for use at `at`. */
function oppositeOf(terms: Terms, { node, test }: Decision, at: Node): string | undefined {
  const { file } = terms;
  if (test.kind !== 'relation' || test.node !== node.test) return mirrorOf(terms, node.test, at);
  const { left, right, operator } = test.node;
  return `${asOperand(file, left, '<')} ${operator.startsWith('<') ? '>' : '<'} ${asOperand(file, right, '<', 'right')}`;
}

function areOpposites(terms: Terms, first: Decision, second: Decision): boolean {
  const [one, other] = [first.test, second.test];
  if (one.kind !== 'relation' || other.kind !== 'relation')
    return areMirroredTests(terms, first.node.test, second.node.test);
  return one.key === other.key && one.direction !== other.direction;
}

/** Two steps in a row that should be each other's mirror image, and differ from that in a test or a sign. */
function unevenSteps(terms: Terms): Retyping[] {
  const { decisions } = decisionsOf(terms);
  const isPaired = (step: Decision): boolean => decisions.some((other) => areOpposites(terms, step, other));
  return decisions.flatMap((first): Retyping[] => {
    const second = decisions.find(({ node }) => node === first.otherwise);
    const sign = literalSign(first.then);
    if (!second?.then || !first.then || !sign || !literalSign(second.then)) return [];
    if (literalSign(second.then) === sign) {
      return areOpposites(terms, first, second)
        ? [second.then, first.then].map((result) => [result, String(-sign)])
        : [];
    }
    const [one, other] = [first.node.test, second.node.test];

    const areSingle = first.test.kind === 'single' && second.test.kind === 'single';
    const areAlike =
      first.test.kind === second.test.kind || (one.type === 'LogicalExpression' && other.type === one.type);
    // Two different tests of one operand each are two cases, and no slip.
    const areTwoCases = areSingle && normalForm(terms, one) !== normalForm(terms, other);
    if (isPaired(first) || isPaired(second) || areTwoCases || !areAlike) return [];
    if (first.test.kind === 'relation' && second.test.kind === 'relation' && first.test.key === second.test.key)
      return [];
    return [
      [other, first.test.kind === 'single' && !areSingle ? undefined : oppositeOf(terms, first, other)],
      [one, second.test.kind === 'single' ? undefined : oppositeOf(terms, second, one)],
    ];
  });
}

/** Repairs that change one side, one test or one sign of a comparator, and add nothing. */
export function typoRepairs(terms: Terms): Repair<'retype'>[] {
  const { file } = terms;
  const sides = unevenSides(terms);
  return (sides.length > 0 ? sides : unevenSteps(terms)).slice(0, MAX_GUESSES).flatMap(([node, text]) => {
    if (text === undefined || losesComments(file, node)) return [];
    const line = literalSign(node) === undefined ? node : stepAround(node);
    const edits = [replace(node, text)];
    const data = { before: shorten(file.textOf(line)), after: shorten(editedText(file, line, edits)) };
    return offer('retype', edits, false, data);
  });
}

/** The `if` or the conditional that a sign belongs to, so that a label can say which sign is meant. */
function stepAround(result: Node): Node {
  let step = result;
  while (step.parent && step.type !== 'IfStatement' && step.type !== 'ConditionalExpression') step = step.parent;
  return step;
}
