import type { ClassModel, Member } from '../../syntax/classes.js';
import { findMember, hasUnseenMembers } from '../../syntax/classes.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { importOf } from '../../syntax/imports.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import { accessesOf } from '../../syntax/mutations.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { asMethodCall, calleeOf, contains, isFunction, withWrappers, writeTo } from '../../syntax/nodes.js';
import { isAlways } from '../../types/type.js';
import type { LintedFile } from '../../types/linted-file.js';
import type { FieldRead } from './field-reads.js';
import { fieldNames, fieldsReadBy } from './field-reads.js';
import { laterWrites } from './field-writes.js';
import type { HashFunction } from '../../flow/roles/hash-functions.js';
import { HASH_NAME, hashFunctionsIn } from '../../flow/roles/hash-functions.js';
import { hashedInstancesOf } from './hashed-keys.js';

export type MutableHash = { readonly hash: HashFunction; readonly field: string; readonly at: Node } & (
  | { readonly kind: 'written'; readonly write: Node }
  | { readonly kind: 'stale'; readonly write: Node; readonly cache: string; readonly isLazy: boolean }
  | { readonly kind: 'writable'; readonly member: Member }
);

const COLLECTION_MEMBER = /^(add|addAll|push|put|get|clear|remove|delete|size|isEmpty|contains|has)$/;

/** Whether a hash takes only the identity of an object, so that a change inside it does not matter. */
function hashesIdentity(file: LintedFile, { node }: FieldRead): boolean {
  const { parent } = withWrappers(node);
  if (parent?.type !== 'CallExpression') return false;
  const imported = importOf(file, calleeOf(parent));
  // Immutable's `hash` and Effect 3's take an array or a plain object by identity.
  return /^(immutable:hash|effect:Hash\.(hash|random)|.*:identity\.hash)$/.test(
    `${imported?.module}:${imported?.name}`,
  );
}

function writesTo(file: LintedFile, owner: ClassModel, read: FieldRead, ignored: Iterable<FunctionNode>): Node[] {
  const writes = laterWrites(file, owner, read.path, ignored);
  if (writes.length === 0) return writes;
  const takesContents =
    !hashesIdentity(file, read) && !isAlways(file.types.typeOf(read.node), ({ kind }) => kind === 'object');
  const replacements = new Set(read.path.flatMap((name) => accessesOf(file, name).map(writeTo)));
  return writes.filter((write) => takesContents || replacements.has(write));
}

/** Whether the function around a write also writes a cache, itself or through a method that it calls. */
function refreshes(file: LintedFile, owner: ClassModel, write: Node, cache: string): boolean {
  const fn = enclosingFunction(write);
  if (!fn) return false;
  const resets = accessesOf(file, cache).filter((access) => writeTo(access));
  const helpers = [...owner.members.values()].filter(
    ({ value }) => isFunction(value) && resets.some((reset) => contains(value, reset)),
  );
  const isCalled = ({ name }: Member): boolean =>
    !/^(hashCode|\[)/.test(name) &&
    accessesOf(file, name).some((access) => contains(fn, access) && asMethodCall(access.parent));
  return resets.some((reset) => contains(fn, reset)) || helpers.some(isCalled);
}

function isWritable({ node, kind, name }: Member): boolean {
  if (kind !== 'field' || (node.type !== 'PropertyDefinition' && node.type !== 'TSParameterProperty')) return false;
  return !node.readonly && node.accessibility !== 'private' && !name.startsWith('#');
}

/** A hashCode with no equals beside it may only be a fingerprint for noticing changes. */
function hasEquals(file: LintedFile, { equality }: HashFunction, owner: ClassModel): boolean {
  if (equality || !hasUnseenMembers(file, owner)) return equality !== undefined;
  const type = file.types.typeOf(owner.node);
  return type.kind === 'object' && (type.property('equals') ?? type.property(EFFECT_EQUALS)) !== undefined;
}

/** Collections call `equals` and `hashCode`. A hash that goes by other names is often a fingerprint of the present state. */
export function mayBeFingerprint(file: LintedFile, { name, equality, owner }: HashFunction): boolean {
  const { hashNames, equalsNames } = file.settings;
  if (name === 'getHashCode') return !hashNames.includes(name);
  const isCalledByCollections = ['equals', EFFECT_EQUALS, ...equalsNames].includes(equality?.name ?? 'equals');
  // A literal that is mixed into a prototype is how bundles port Java's classes, which all have a hash.
  const isPorted =
    owner?.kind === 'literal' &&
    owner.node.parent.type === 'CallExpression' &&
    /\.prototype\b/.test(file.textOf(owner.node.parent.arguments[0] ?? owner.node));
  return (!isCalledByCollections || isPorted) && owner !== undefined && hashedInstancesOf(file, owner).length === 0;
}

/** A list or a set hashes its present contents by design, as Java's do. That does harm only where it is a key. */
export function isUnkeyedCollection(file: LintedFile, { owner }: HashFunction): boolean {
  const operations = [...(owner?.members.keys() ?? [])].filter((name) => COLLECTION_MEMBER.test(name));
  return owner !== undefined && operations.length > 1 && hashedInstancesOf(file, owner).length === 0;
}

/** A hash that the constructor works out once, from fields that equals compares and that change later. */
function staleEagerHash(
  file: LintedFile,
  hash: HashFunction,
  owner: ClassModel,
  { path: [cache], node }: FieldRead,
): MutableHash[] {
  const value = findMember(file, owner, cache)?.value;
  if (!hash.equality || !value || !HASH_NAME.test(cache)) return [];
  const words = new Set(file.textOf(value).match(/#?[\w$]+/g));
  const method = asMethodCall(value);
  const helper = method?.receiver.type === 'ThisExpression' ? findMember(file, owner, method.name)?.value : undefined;
  const inputs = isFunction(helper) ? fieldNames(fieldsReadBy(file, helper, 'this', owner)) : words;
  for (const read of fieldsReadBy(file, hash.equality.fn, 'this', owner).reads) {
    const [field] = read.path;
    const writes = field !== cache && inputs.has(field) ? writesTo(file, owner, read, []) : [];
    const write = writes.find((each) => !refreshes(file, owner, each, cache));
    if (write) return [{ kind: 'stale', hash, field, at: node, write, cache, isLazy: false }];
  }
  return [];
}

function faultsOf(file: LintedFile, hash: HashFunction, owner: ClassModel, seekHazards: boolean): MutableHash[] {
  const { reads, caches, functions } = fieldsReadBy(file, hash.fn, 'this', owner);
  const cache = [...caches].find((name) => /hash|cache|memo|code/i.test(name));
  const faults = new Map<string, MutableHash>();
  const isKey = (): boolean => hashedInstancesOf(file, owner).length > 0;
  for (const read of reads) {
    const [field] = read.path;
    if (faults.has(field) && faults.get(field)?.kind !== 'writable') continue;
    const found = { hash, field, at: read.node };
    const [eager] = staleEagerHash(file, hash, owner, read);
    const writes = writesTo(file, owner, read, functions);
    const unnoticed = cache === undefined ? undefined : writes.find((write) => !refreshes(file, owner, write, cache));
    // A class that keeps its cache up to date changes on purpose, which does harm only in a key.
    const isDeliberate = cache !== undefined || HASH_NAME.test(field);
    const member = findMember(file, owner, field);
    if (eager) faults.set(field, eager);
    else if (unnoticed && cache !== undefined)
      faults.set(field, { ...found, kind: 'stale', write: unnoticed, cache, isLazy: true });
    else if (writes[0]) {
      if (!isDeliberate || isKey()) faults.set(field, { ...found, kind: 'written', write: writes[0] });
    } else if (
      seekHazards &&
      member &&
      isWritable(member) &&
      !faults.has(field) &&
      /\.[cm]?tsx?$/.test(file.filename)
    ) {
      faults.set(field, { ...found, kind: 'writable', member, at: member.key });
    }
  }
  return [...faults.values()];
}

/** The fields that hashes of the file read and that can change under them. */
export function mutableHashesIn(file: LintedFile, seekHazards: boolean): MutableHash[] {
  const faults = hashFunctionsIn(file).flatMap((hash) => {
    const { owner, form } = hash;
    if (form !== 'method' || !owner) return [];
    const isUsed = hasEquals(file, hash, owner) || hashedInstancesOf(file, owner).length > 0;
    return isUsed ? faultsOf(file, hash, owner, seekHazards) : [];
  });
  // A subclass's hash that calls `super` reads the same places again.
  return faults.filter(({ at }, index) => faults.findIndex((other) => other.at === at) === index);
}
