import type { Level } from '../../evidence/levels.js';
import { localValueOf } from '../../flow/host-values.js';
import { isTestedForKind } from '../../flow/kind-tests.js';
import { madeKindOf, ownFunctionNamesIn, standardResultOf } from '../../flow/made-kinds.js';
import { MemberPlace, placeNamedBy } from '../../flow/places.js';
import { QUESTION_STARTS } from '../../knowledge/vocabulary/comparisons.js';
import { ACCESSOR_VERBS, GETTER_VERB } from '../../knowledge/vocabulary/impossible.js';
import { accessesOf } from '../../syntax/accesses.js';
import { enclosingFunction } from '../../syntax/functions.js';
import {
  asMethodCall,
  callOf,
  calleeOf,
  isFunction,
  lastName,
  memberName,
  unwrap,
  writeTo,
} from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { append, once } from '../../syntax/source.js';
import { constantValue, isReassigned, readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAsserted } from '../references/identity-intent.js';
import { isAllLeftToCompiler, isLeftToCompiler, pairsIn } from './operand-pairs.js';
import type { Pair } from './operand-pairs.js';

/** An operand that stops one step short: a method that is not called, or a list whose `length` is not read. */
export interface MissingStep {
  readonly pair: Pair;
  readonly step: 'call' | 'length';
  /** One side, or both. */
  readonly operands: readonly Node[];
  /** Whether the method is known to need no arguments. */
  readonly takesNothing: boolean;
  readonly level: Level;
}

type Member = NodeOf<'MemberExpression'>;

const MAX_USES = 64;

function isNear(first: Node, second: Node): boolean {
  return enclosingFunction(first) === enclosingFunction(second);
}

/** Whether the code asks what a value is, and so expects more than one kind of it. */
function mayBeOfSeveralKinds(file: LintedFile, value: Node): boolean {
  const uses = value.type === 'Identifier' ? readsNamed(file, value) : accessesOf(file, lastName(value) ?? '');
  // `isOpen()` calls the value, and asks nothing about it.
  const asks = (use: Node): boolean => !callOf(use) && isTestedForKind(use, QUESTION_STARTS);
  return uses.length > MAX_USES || uses.some(asks);
}

/** The method or the function of the project that an expression always names. */
function declaredFunctionOf(file: LintedFile, node: Node): FunctionNode | undefined {
  if (node.type === 'Identifier') {
    const variable = file.variableOf(node);
    const value = variable && constantValue(variable);
    return isFunction(value) ? value : undefined;
  }
  const owner = node.type === 'MemberExpression' ? localValueOf(file, node.object) : undefined;
  const place =
    owner?.type === 'ThisExpression' || owner?.type === 'NewExpression' ? placeNamedBy(file, node) : undefined;
  const member = place instanceof MemberPlace ? place.member : undefined;
  if (member?.kind !== 'method' || !isFunction(member.value) || member.owner.kind === 'literal') return undefined;
  const isDecorated = 'decorators' in member.node && (member.node.decorators as Node[] | undefined)?.length;
  const isReplaced = accessesOf(file, member.name).some((access) => writeTo(access) && writeTo(access) !== member.node);
  return isDecorated || isReplaced ? undefined : member.value;
}

function isCalled(file: LintedFile, member: Member, name: string): boolean {
  const calls = file.callsNamed(name).slice(0, MAX_USES);
  return calls.some((call) => isSameExpression(file, calleeOf(call), member));
}

function uncalledLevelOf(file: LintedFile, node: Node, other: Node): Level | undefined {
  const name = lastName(node);
  if (name === undefined) return undefined;
  const isOwn = ownFunctionNamesIn(file).has(name);
  if (node.type !== 'MemberExpression' && !isOwn) return undefined;
  const facesResult = node.type === 'MemberExpression' && asMethodCall(other)?.name === name;
  const standard = standardResultOf(name);
  if (!isOwn && !facesResult && !standard && file.callsNamed(name).length === 0) return undefined;
  const kind = madeKindOf(file, other)?.kind;
  if (!facesResult && (!kind || kind === 'object')) return undefined;
  if (isOwn && declaredFunctionOf(file, node)) return 'certain';
  if (node.type !== 'MemberExpression') return undefined;
  const isAccessor = ACCESSOR_VERBS.prefixes(name);
  if (standard) {
    const isMethod = isAccessor || facesResult || madeKindOf(file, node.object)?.kind === 'string';
    return isMethod && kind === standard ? 'certain' : undefined;
  }
  if (isCalled(file, node, name) && !mayBeOfSeveralKinds(file, node)) {
    if (facesResult) return 'certain';
    // An option is often a function, or else a word or `false`.
    return isAccessor || QUESTION_STARTS.prefixes(name) ? 'likely' : undefined;
  }
  return facesResult && GETTER_VERB.prefixes(name) && !mayBeOfSeveralKinds(file, node) ? 'certain' : undefined;
}

/** `a.getTime === b.getTime` compares the one method that all dates share. */
function comparesStandardMethods(file: LintedFile, left: Node, right: Node): boolean {
  if (left.type !== 'MemberExpression' || right.type !== 'MemberExpression') return false;
  const name = memberName(left);
  if (name === undefined || name !== memberName(right) || !standardResultOf(name)) return false;
  // Classes override what all objects have, and code tests whether they did.
  if (name in Object.prototype || [left, right].some(({ object }) => lastName(object) === 'prototype')) return false;
  return ACCESSOR_VERBS.prefixes(name) && !ownFunctionNamesIn(file).has(name);
}

/** The values whose `length` a file reads, by their last name. */
const measuredIn = once((file: LintedFile): ReadonlyMap<string | undefined, Node[]> => {
  const groups = new Map<string | undefined, Node[]>();
  for (const { object } of accessesOf(file, 'length')) append(groups, lastName(object), object);
  return groups;
});

/** Whether `length` is a length, and `other` a value whose own length the function reads. */
function lacksLength(file: LintedFile, length: Node, other: Node): boolean {
  if (length.type !== 'MemberExpression' || memberName(length) !== 'length') return false;
  const name = lastName(other);
  if (name === undefined || name === 'length') return false;
  const variable = other.type === 'Identifier' ? file.variableOf(other) : undefined;
  if (variable && isReassigned(variable)) return false;
  const measured = measuredIn(file).get(name)?.slice(0, MAX_USES) ?? [];
  return (
    measured.some((each) => isSameExpression(file, each, other) && isNear(each, other)) &&
    !mayBeOfSeveralKinds(file, other)
  );
}

function missingStepOf(file: LintedFile, pair: Pair, node: Node, other: Node): MissingStep | undefined {
  const found = { pair, operands: [node], takesNothing: false };
  if (lacksLength(file, other, node)) return { ...found, step: 'length', level: 'certain' };
  const level = uncalledLevelOf(file, node, other);
  if (!level) return undefined;
  const name = lastName(node) ?? '';
  const fn = declaredFunctionOf(file, node);
  const call = other.type === 'CallExpression' && lastName(other.callee) === name ? other : file.callsNamed(name)[0];
  const takesNothing = fn ? fn.params.length === 0 : call ? call.arguments.length === 0 : ACCESSOR_VERBS.prefixes(name);
  return { ...found, step: 'call', level, takesNothing };
}

export function missingStepsIn(file: LintedFile): MissingStep[] {
  const found: MissingStep[] = [];
  const isChecked = isAllLeftToCompiler(file);
  for (const pair of pairsIn(file)) {
    if (pair.left === found.at(-1)?.pair.left) continue;
    const [left, right] = [unwrap(pair.left), unwrap(pair.right)];
    if (comparesStandardMethods(file, left, right)) {
      found.push({ pair, step: 'call', operands: [left, right], takesNothing: true, level: 'certain' });
    } else if (!isChecked) {
      const step = missingStepOf(file, pair, left, right) ?? missingStepOf(file, pair, right, left);
      if (step && !isLeftToCompiler(file, pair.left, pair.right)) found.push(step);
    }
  }
  return found.filter(({ pair }) => !isAsserted(pair.node));
}
