import { findMember } from '../../syntax/classes.js';
import { enclosingFunction, functionName, parametersOf, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, contains, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { isKind, propertyOf, withoutMissing } from '../../types/type.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import type { LintedFile } from '../../types/linted-file.js';
import { keyUsesOf } from '../../flow/key-uses.js';
import type { KeyUse } from '../../flow/key-uses.js';
import { readsCharacters } from './collisions.js';
import { digestOf, digestOfTerm } from './digests.js';
import type { Digest } from './digests.js';
import { formulaOf } from './formulas.js';
import { HASH_NAME, hashFunctionsIn, isHashMethodName } from '../../flow/roles/hash-functions.js';
import { membersIn } from './projections.js';
import { RequirementReader, sidesOf } from './requirements.js';
import type { Test } from './requirements.js';

/** A comparison of two digests that nothing else backs up. */
export interface DigestComparison {
  readonly node: Node;
  readonly digest: Digest;
  /** False outside an equals, where a rare collision may be accepted. */
  readonly isEquals: boolean;
}

export interface DigestKey {
  readonly call: Call;
  readonly digest: Digest;
  readonly use: KeyUse;
}

const NAMES_A_QUANTITY =
  /hash|checksum|sum|total|amount|weight|balance|count|size|length|parity|score|value|worth|mass|cost|price|area/i;
const MAY_DIGEST = /[hH]ash|\^|\breduce\b|\+=|[sS]um|[fF]old|[xX]or|checksum|\) [!=]==? \S+\(/;
const DIGEST_NAME = /[fF]ingerprint|[cC]hecksum|fnv|djb2|sdbm/;
const CONFIRMS = /equal|\bis\(|same|bucket|collision|collide|chain|probe|candidates|\.(push|find|some)\(/i;

/** A sum alone can be what makes two things equal, as with two purses. Beside a test of the lengths it stands for the items. */
function standsForItems({ kind, fold }: Digest, name: string, testsLength: boolean): boolean {
  if (kind !== 'sum' || !fold) return !/hash|checksum|parity/i.test(name);
  return !NAMES_A_QUANTITY.test(name) && (testsLength || readsCharacters(fold));
}

/** `sumA === sumB`, after a loop for each operand. */
function comparedTotals(file: LintedFile, { fn, name = '' }: EqualityFunction): DigestComparison | undefined {
  const { result, folds } = formulaOf(file, fn);
  const [left, right, third] = folds;
  const node = returnedBy(file, fn).at(-1);
  if (!left || !right || third || !node || left.step.id !== right.step.id || left.source.id === right.source.id)
    return undefined;
  const [first] = result?.kind === 'operation' && result.id === `===(${left.id},${right.id})` ? result.operands : [];
  const digest = first && digestOfTerm(file, first, folds, false);
  const testsLength = /\.length !==? /.test(file.textOf(fn.body));
  return digest && standsForItems(digest, name, testsLength) ? { node, digest, isEquals: true } : undefined;
}

function decidingDigest(file: LintedFile, equality: EqualityFunction): DigestComparison | undefined {
  const reader = new RequirementReader(file, equality);
  const requirements = reader.all();
  if (!requirements) return comparedTotals(file, equality);
  if (!requirements.every((each): each is Test => each.kind === 'test')) return undefined;
  const compared = requirements
    .filter((test) => !reader.isGuard(test))
    .map((test) => ({ test, half: reader.mirrored(sidesOf(file, test) ?? [], test.bindings) }));
  const others: string[] = [];
  let found: DigestComparison | undefined;
  let testsLength = false;
  for (const { test, half } of compared) {
    if (!half) return undefined;
    const text = reader.canonical(half.projection);
    const digest = /[(^]|hash/i.test(text) ? digestOf(file, half.node) : undefined;
    const members = membersIn(text);
    const isDerived = members?.some(
      (member) => equality.owner && (findMember(file, equality.owner, member)?.kind ?? 'field') !== 'field',
    );
    // A sum and an XOR together still collide, but the values that show it for one need not for the other.
    if (digest)
      found = found
        ? { ...found, digest: { ...found.digest, witness: () => undefined } }
        : { node: test.node, digest, isEquals: true };
    else if (/^[^(]*\.(length|size)$/.test(text)) testsLength = true;
    else if (!members || isDerived) return undefined;
    else others.push(...members);
  }
  if (!found || !standsForItems(found.digest, equality.name ?? '', testsLength)) return undefined;
  if (others.length === 0) return found;
  const hashed = found.digest.inputs.map((id) => id.split('.')[1]);
  // Two fields can be told from one of them and their XOR or hash, so two must be left, or one that is folded.
  const left = hashed.filter((field) => field !== undefined && !others.includes(field));
  const isLossy = left.length > 1 || (left.length === 1 && hashed.length === 1);
  return isLossy && !hashed.includes(undefined)
    ? { ...found, digest: { ...found.digest, witness: () => undefined } }
    : undefined;
}

function hashCallsIn(file: LintedFile): readonly Call[] {
  const names = [...file.index.callsByName.keys()].filter(
    (name) => HASH_NAME.test(name) || DIGEST_NAME.test(name) || isHashMethodName(file, name),
  );
  return file.callsNamed(...names);
}

/** `hash(a) === hash(b)` as the whole answer of a function that is not known as an equals. */
function answeringComparison(file: LintedFile, call: Call): DigestComparison | undefined {
  const { parent: node } = withWrappers(call);
  if (node?.type !== 'BinaryExpression' || !/^[!=]==?$/.test(node.operator) || unwrap(node.left) !== call)
    return undefined;
  const other = unwrap(node.right);
  if (other.type !== 'CallExpression' || lastName(calleeOf(other)) !== lastName(calleeOf(call))) return undefined;
  const fn = enclosingFunction(node);
  if (!fn || equalityFunctionsIn(file).some((equality) => contains(equality.fn, node))) return undefined;
  const isAnswer = returnedBy(file, fn).some((result) => unwrap(result) === node);
  const isSearch = /^(find|findIndex|some|filter)$/.test(asMethodCall(fn.parent)?.name ?? '');
  const name = functionName(fn) ?? '';
  const isPredicate =
    parametersOf(fn).length > 0 &&
    /^(is|are|has)[A-Z]|match|chang|differ|duplicate/i.test(name) &&
    !HASH_NAME.test(name);
  const digest = isAnswer && (isSearch || isPredicate) ? digestOf(file, call) : undefined;
  return digest && { node, digest, isEquals: false };
}

/** The comparisons of a file in which a digest alone decides whether two values are the same. */
export function digestComparisonsIn(file: LintedFile, seekHazards: boolean): DigestComparison[] {
  const found = [
    ...equalityFunctionsIn(file).map((equality) =>
      MAY_DIGEST.test(file.textOf(equality.fn.body)) ? decidingDigest(file, equality) : undefined,
    ),
    ...(seekHazards ? hashCallsIn(file).map((call) => answeringComparison(file, call)) : []),
  ].filter((each) => each !== undefined);
  return [...new Map(found.map((each) => [each.node, each])).values()];
}

/** Whether what is stored under a hash is a bucket, or is checked against the value once it is found. */
function allowsForCollisions(file: LintedFile, { container, key }: KeyUse): boolean {
  const type = container && withoutMissing(file.types.evidentTypeOf(container));
  const stored = type?.kind === 'builtin' ? type.typeArguments()[1] : type && propertyOf(type, undefined);
  if (type?.kind === 'array' || (stored && isKind(stored, 'array'))) return true;
  return CONFIRMS.test(file.textOf(enclosingFunction(key)?.body ?? key.parent?.parent ?? key));
}

/** For each table whose entries only a 32-bit hash tells apart, the first call of that hash. */
export function digestKeysIn(file: LintedFile): DigestKey[] {
  const tables = new Set<string>();
  return hashCallsIn(file).flatMap((call) => {
    // One hash that is built from another is judged where it is used.
    if (hashFunctionsIn(file).some(({ fn, form }) => form !== 'plain' && contains(fn, call))) return [];
    const uses = keyUsesOf(file, call);
    const [use] = uses;
    if (!use || uses.some((each) => each.joined || allowsForCollisions(file, each))) return [];
    const table = use.container ? file.textOf(use.container) : String(call.range);
    const digest = tables.has(table) ? undefined : digestOf(file, call);
    if (digest) tables.add(table);
    return digest ? { call, digest, use } : [];
  });
}
