import type { Level } from '../../evidence/levels.js';
import { keyUsesOf } from '../../flow/key-uses.js';
import type { KeyUse } from '../../flow/key-uses.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { nameSuggests } from '../../flow/roles/names.js';
import { rolesAround } from '../../flow/roles/role-of.js';
import { FIRST, isField, isOperation, pathOf, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import {
  COLLISION_HANDLING,
  DIGESTS,
  MATCH_TESTS,
  PARITY,
  QUANTITIES,
  QUESTION_STARTS,
} from '../../knowledge/vocabulary/comparisons.js';
import { findMember } from '../../syntax/classes.js';
import { enclosingFunction, functionName, parametersOf, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, isEqualityOperator, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { expressionKey } from '../../syntax/same-expression.js';
import { onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind, propertyOf, withoutMissing } from '../../types/type.js';
import { changeTestsOf } from './change-tests.js';
import { readsCharacters } from './collisions.js';
import { digestOf, digestOfTerm } from './digests.js';
import type { Digest } from './digests.js';
import { formulaOf } from './formulas.js';
import { membersIn } from './projections.js';
import { RequirementReader, isKindGuard, sidesOf } from './requirements.js';
import type { Test } from './requirements.js';

/** A comparison of two digests that nothing else backs up. */
export interface DigestComparison {
  readonly node: Node;
  readonly digest: Digest;
  /** False outside an equals, where a rare collision may be accepted. */
  readonly isEquals: boolean;
  /** It is a test for change, and nothing is done when the digests are equal. */
  readonly skipsUpdate?: boolean;
}

export interface DigestKey {
  readonly call: Call;
  readonly digest: Digest;
  readonly use: KeyUse;
}

const SEARCHES = ['find', 'findIndex', 'some', 'filter'];

/** A sum alone can be what makes two things equal, as with two purses. Beside a test of the lengths it stands for the items. */
function standsForItems({ kind, fold }: Digest, name: string, testsLength: boolean): boolean {
  return kind !== 'sum' || !fold || (!QUANTITIES.isIn(name) && (testsLength || readsCharacters(fold)));
}

/** `sumA === sumB`, after a loop for each operand. */
function comparedTotals(file: LintedFile, { fn, name = '' }: EqualityFunction): DigestComparison | undefined {
  const node = returnedBy(file, fn).at(-1);
  if (!node || resolve(file, node).type !== 'BinaryExpression') return undefined;
  const { result, folds } = formulaOf(file, fn);
  const [left, right, third] = folds;
  if (!left || !right || third || left.step !== right.step || left.source === right.source) return undefined;
  if (!isOperation(result, '===') || result?.parts[0] !== left.result || result.parts[1] !== right.result)
    return undefined;

  const digest = digestOfTerm(file, left.result, folds, false);
  const isLengthTest = (each: Node): boolean =>
    each.type === 'BinaryExpression' && each.operator.startsWith('!') && lastName(each.left) === 'length';
  const testsLength = file.some(fn.body, isLengthTest);
  return digest && standsForItems(digest, name, testsLength) ? { node, digest, isEquals: true } : undefined;
}

function mayDigest(file: LintedFile, term: Term): boolean {
  return (
    term.kind === 'call' ||
    term.kind === 'operation' ||
    (term.kind === 'field' && nameSuggests(file, term.name, 'hash'))
  );
}

function decidingDigest(file: LintedFile, equality: EqualityFunction): DigestComparison | undefined {
  const reader = new RequirementReader(file, equality);
  const requirements = reader.all();
  if (!requirements) return comparedTotals(file, equality);
  if (!requirements.every((each): each is Test => each.kind === 'test')) return undefined;
  const compared = requirements
    .filter((test) => !isKindGuard(test))
    .map((test) => ({ test, half: reader.halfOf(sidesOf(file, test), test.terms) }));
  const others: string[] = [];
  let found: DigestComparison | undefined;
  let testsLength = false;
  for (const { test, half } of compared) {
    if (!half) return undefined;
    const projection = reader.canonical(half.of);
    const digest = subtermsOf(projection).some((term) => mayDigest(file, term)) ? digestOf(file, half.node) : undefined;
    const members = membersIn(projection);
    const isDerived = members?.some(
      (member) => equality.owner && (findMember(file, equality.owner, member)?.kind ?? 'field') !== 'field',
    );
    // A sum and an XOR together still collide, but the values that show it for one need not for the other.
    if (digest)
      found = found
        ? { ...found, digest: { ...found.digest, witness: () => undefined } }
        : { node: test.node, digest, isEquals: true };
    else if (isField(projection, 'length', 'size') && pathOf(projection).root === FIRST) testsLength = true;
    else if (!members || isDerived) return undefined;
    else others.push(...members);
  }
  if (!found || !standsForItems(found.digest, equality.name ?? '', testsLength)) return undefined;
  if (others.length === 0) return found;
  const hashed = found.digest.inputs.map((input) => pathOf(input).names[0]);
  // Two fields can be told from one of them and their XOR or hash, so two must be left, or one that is folded.
  const left = hashed.filter((field) => field !== undefined && !others.includes(field));
  const isLossy = left.length > 1 || (left.length === 1 && hashed.length === 1);
  return isLossy && !hashed.includes(undefined)
    ? { ...found, digest: { ...found.digest, witness: () => undefined } }
    : undefined;
}

function hashCallsIn(file: LintedFile): readonly Call[] {
  const names = [...file.index.callsByName.keys()].filter(
    (name) => nameSuggests(file, name, 'hash', 'faint') || DIGESTS.isIn(name),
  );
  return file.callsNamed(...names);
}

/** `hash(a) === hash(b)` as the whole answer of a function that is not known as an equals. */
function answeringComparison(file: LintedFile, call: Call): DigestComparison | undefined {
  const { parent: node } = withWrappers(call);
  if (node?.type !== 'BinaryExpression' || !isEqualityOperator(node.operator) || unwrap(node.left) !== call)
    return undefined;
  const other = unwrap(node.right);
  if (other.type !== 'CallExpression' || lastName(calleeOf(other)) !== lastName(calleeOf(call))) return undefined;
  const fn = enclosingFunction(node);
  if (!fn || rolesAround(file, node, 'equality').length > 0) return undefined;
  const isAnswer = returnedBy(file, fn).some((result) => unwrap(result) === node);
  const isSearch = SEARCHES.includes(asMethodCall(fn.parent)?.name ?? '');
  const name = functionName(fn) ?? '';
  const isPredicate =
    parametersOf(fn).length > 0 &&
    (QUESTION_STARTS.prefixes(name) || MATCH_TESTS.isIn(name)) &&
    !nameSuggests(file, name, 'hash');
  const digest = isAnswer && (isSearch || isPredicate) ? digestOf(file, call) : undefined;
  return digest && { node, digest, isEquals: false };
}

/** The comparisons of a file in which a digest alone decides whether two values are the same. */
export function digestComparisonsIn(file: LintedFile, level: Level): DigestComparison[] {
  // An equality whose name says that it compares digests is meant to.
  const meansValues = ({ name }: EqualityFunction): boolean =>
    !nameSuggests(file, name, 'hash', 'faint') && !PARITY.isIn(name);
  const found = [
    ...equalityFunctionsIn(file)
      .filter(meansValues)
      .map((equality) => decidingDigest(file, equality)),
    ...(level === 'possible' ? hashCallsIn(file).map((call) => answeringComparison(file, call)) : []),
    ...(level === 'certain' ? [] : hashCallsIn(file).flatMap((call) => changeTestsOf(file, call))),
  ].filter((each) => each !== undefined);
  return [...new Map(found.map((each) => [each.node, each])).values()];
}

const handlesCollisions = onceEach((file: LintedFile, code: Node): boolean => {
  const isSign = (node: Node): boolean =>
    node.type === 'CallExpression'
      ? ['is', 'push', 'find', 'some'].includes(lastName(node.callee) ?? '')
      : COLLISION_HANDLING.isIn(lastName(node));
  return file.some(code, isSign);
});

/** Whether what is stored under a hash is a bucket, or is checked against the value once it is found. */
function allowsForCollisions(file: LintedFile, { container, key }: KeyUse): boolean {
  const type = container && withoutMissing(file.types.evidentTypeOf(container));
  const stored = type?.kind === 'builtin' ? type.typeArguments()[1] : type && propertyOf(type, undefined);
  if (type?.kind === 'array' || (stored && isKind(stored, 'array'))) return true;
  return handlesCollisions(file, enclosingFunction(key)?.body ?? key.parent?.parent ?? key);
}

/** For each table whose entries only a 32-bit hash tells apart, the first call of that hash. */
export function digestKeysIn(file: LintedFile): DigestKey[] {
  const tables = new Set<string | Node>();
  return hashCallsIn(file).flatMap((call) => {
    // One hash that is built from another is judged where it is used.
    if (rolesAround(file, call, 'hash').some(({ form }) => form !== 'plain')) return [];
    const uses = keyUsesOf(file, call);
    const [use] = uses;
    if (!use || uses.some((each) => each.joined || allowsForCollisions(file, each))) return [];
    const table = use.container ? expressionKey(file, use.container) : call;
    const digest = tables.has(table) ? undefined : digestOf(file, call);
    if (digest) tables.add(table);
    return digest ? { call, digest, use } : [];
  });
}
