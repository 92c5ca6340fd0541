// Each of these is only a guess at a slip. The check of repairs keeps those that make the comparator lawful.
import { offer, replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import {
  asOperand,
  losesComments,
  mayHaveSideEffects,
  operatorOf,
  replaceExpression,
} from '../../edits/expressions.js';
import { asComparison } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { FIRST, readsOperand, soleOperand } from '../../flow/symbolic/terms.js';
import { contains, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import { resolve } from '../../syntax/variables.js';
import { decisionsOf, literalSign, nodesIn } from '../comparing/decisions.js';
import type { Decision } from '../comparing/decisions.js';
import { conditionOf, editedText, isTest, mirrorOf } from '../comparing/mirrors.js';
import { areMirroredTests, normalForm } from '../comparing/operand-tests.js';
import { unevenComparisonsIn } from './uneven-sides.js';

/** One node and its new text, with any others that must change in the same way. */
type Retyping = readonly [node: Node, text: string | undefined, ...more: Retyping[]];

const MAX_GUESSES = 6;

/** Makes either side the mirror image of the other. A side that is held in a constant is changed there. */
function unevenSides(terms: Terms): Retyping[] {
  const { file, subject } = terms;
  const writtenAt = (side: Node): Node => {
    const value = resolve(file, side);
    return unwrap(side).type === 'Identifier' && contains(subject.fn.body, value) ? value : side;
  };
  return unevenComparisonsIn(terms).flatMap((group) =>
    group[0].terms.flatMap((kept): Retyping[] => {
      const changes = new Map<Node, string | undefined>();
      for (const { sides, terms: pair } of group) {
        const [model, side] = pair[0] === kept ? sides : [sides[1], sides[0]];
        const [source, target] = [writtenAt(model), writtenAt(side)];
        const text = mirrorOf(terms, source, target);
        const isBare = operatorOf(source) === 'call' || target !== side || operatorOf(source) === operatorOf(target);
        changes.set(target, text && (isBare ? text : `(${text})`));
      }
      const [first, ...others] = changes;
      return first ? [[...first, ...others]] : [];
    }),
  );
}

/** `a.n ?? 0 - b.n` falls back to a difference, where each side was meant to fall back before it. */
function misgrouped(terms: Terms): Retyping[] {
  const { file, subject } = terms;
  const isFallback = (node: Node): node is NodeOf<'LogicalExpression'> =>
    node.type === 'LogicalExpression' && node.operator !== '&&';
  return nodesIn(terms, subject.fn.body, isFallback).flatMap((node): Retyping[] => {
    const { left, right, operator, parent } = node;
    if (right.type !== 'BinaryExpression' || right.operator !== '-' || readsOperand(terms.of(right.left))) return [];
    if (!soleOperand(terms.of(left)) || !soleOperand(terms.of(right.right))) return [];
    // In `a.n ?? 0 - b.n ?? 0`, the second fallback belongs to the second side.
    const outer =
      isFallback(parent) && parent.left === node && !readsOperand(terms.of(parent.right)) ? parent : undefined;
    const withFallback = (value: Node, fallback: Node): string =>
      `(${asOperand(file, value, operator)} ${operator} ${asOperand(file, fallback, operator, 'right')})`;
    const second = outer ? withFallback(right.right, outer.right) : asOperand(file, right.right, '-', 'right');
    return [[outer ?? node, `${withFallback(left, right.left)} - ${second}`]];
  });
}

/** `Math.abs(a.n - b.n)` has lost the sign that says which comes first. */
function unsigned(terms: Terms): Retyping[] {
  const { file, subject } = terms;
  const isCall = (node: Node): node is NodeOf<'CallExpression'> => node.type === 'CallExpression';
  return nodesIn(terms, subject.fn.body, isCall).flatMap((call): Retyping[] => {
    const [difference] = call.arguments;
    if (file.globalName(call.callee) !== 'Math.abs' || !difference || !asComparison(terms, difference)?.isSigned)
      return [];
    return [[call, replaceExpression(file, call, file.textOf(difference), operatorOf(difference)).text]];
  });
}

/** `isTop(a) || isTop(b)` gives one sign, whichever of the two it is. */
function eitherSide(terms: Terms): Retyping[] {
  const { file } = terms;
  return decisionsOf(terms).decisions.flatMap(({ node, then }): Retyping[] => {
    const test = unwrap(node.test);
    const sign = literalSign(then);
    if (!then || !sign || test.type !== 'LogicalExpression' || test.operator !== '||') return [];
    if (!areMirroredTests(terms, test.left, test.right) || mayHaveSideEffects(file, test)) return [];
    const sides = [test.left, test.right];
    const [own, other] = (soleOperand(terms.of(test.left)) === FIRST ? sides : sides.toReversed()).map((side) =>
      isTest(side) ? `Number(${file.textOf(side)})` : `Number(!${conditionOf(file, side).fails})`,
    );
    return [[then, replaceExpression(file, then, sign > 0 ? `${own} - ${other}` : `${other} - ${own}`, '-').text]];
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
  const slips = [unevenSides, misgrouped, unsigned, eitherSide].flatMap((find) => find(terms));
  return (slips.length > 0 ? slips : unevenSteps(terms)).slice(0, MAX_GUESSES).flatMap(([node, text, ...more]) => {
    if (text === undefined || [node, ...more.map(([each]) => each)].some((each) => losesComments(file, each)))
      return [];
    const line = literalSign(node) === undefined ? node : stepAround(node);
    const edits = [replace(node, text)];
    const data = { before: shorten(file.textOf(line)), after: shorten(editedText(file, line, edits)) };
    return offer('retype', [...edits, ...more.map(([each, other]) => replace(each, other ?? text))], false, data);
  });
}

/** The `if` or the conditional that a sign belongs to, so that a label can say which sign is meant. */
function stepAround(result: Node): Node {
  let step = result;
  while (step.parent && step.type !== 'IfStatement' && step.type !== 'ConditionalExpression') step = step.parent;
  return step;
}
