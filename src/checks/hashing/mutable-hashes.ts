import { isTypeScript } from '../../edits/module-format.js';
import { fieldNames, fieldsReadBy } from '../../flow/field-reads.js';
import type { FieldRead } from '../../flow/field-reads.js';
import { isPrivateMember } from '../../flow/places.js';
import { hashFunctionsIn } from '../../flow/roles/hash-functions.js';
import type { HashFunction } from '../../flow/roles/hash-functions.js';
import { isHashMethodName } from '../../flow/roles/names.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { COLLECTION_MEMBER, HASH_CACHE } from '../../knowledge/vocabulary/hashing.js';
import { HASH } from '../../knowledge/vocabulary/roles.js';
import { findMember, hasUnseenMembers } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import {
  asMethodCall,
  callOf,
  calleeOf,
  contains,
  isFunction,
  lastName,
  withWrappers,
  writeTo,
} from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways } from '../../types/type.js';
import { looksPrivate } from './construction.js';
import { laterChanges } from './field-writes.js';
import { hashedInstancesOf } from './hashed-keys.js';

export type MutableHash = { readonly hash: HashFunction; readonly field: string; readonly at: Node } & (
  | { readonly kind: 'written'; readonly write: Node }
  | { readonly kind: 'stale'; readonly write: Node; readonly cache: string; readonly isLazy: boolean }
  | { readonly kind: 'writable'; readonly member: Member }
);

/** Whether a hash may take only the identity of an object, so that a change inside it does not matter. */
function hashesIdentity(file: LintedFile, { node }: FieldRead): boolean {
  const { parent } = withWrappers(node);
  const hashes = parent?.type === 'CallExpression' ? libraryExportOf(file, calleeOf(parent))?.hashes : undefined;
  if (hashes === 'identity' || hashes === 'identity-or-contents' || hashes === 'reference') return true;
  return isAlways(file.types.typeOf(node), ({ kind }) => kind === 'object');
}

function writesTo(file: LintedFile, owner: ClassModel, read: FieldRead): Node[] {
  return laterChanges(file, owner, read.path)
    .filter(({ isInside }) => !isInside || !hashesIdentity(file, read))
    .map(({ node }) => node);
}

/** The names that some code reads or writes, and among them the members that it writes and the methods that it calls. */
const namesUsedIn = onceEach((file: LintedFile, code: Node) => {
  const names = { all: new Set<string>(), written: new Set<string>(), called: new Set<string>() };
  file.walk(code, (node) => {
    const name = lastName(node);
    if (name === undefined) return;
    names.all.add(name);
    if (node.type !== 'MemberExpression') return;
    if (writeTo(node)) names.written.add(name);
    else if (callOf(node)) names.called.add(name);
  });
  return names;
});

/** Whether the function around a write also writes a cache, itself or through a method other than the hash. */
function refreshes(file: LintedFile, owner: ClassModel, write: Node, cache: string): boolean {
  const fn = enclosingFunction(write);
  if (!fn) return false;
  const helpers = [...namesUsedIn(file, fn).called]
    .filter((name) => !isHashMethodName(file, name))
    .map((name) => owner.members.get(name)?.value);
  return [fn, ...helpers].some((each) => isFunction(each) && namesUsedIn(file, each).written.has(cache));
}

function isWritable({ node, kind }: Member): boolean {
  if (kind !== 'field' || (node.type !== 'PropertyDefinition' && node.type !== 'TSParameterProperty')) return false;
  return !node.readonly && !isPrivateMember(node);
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
    lastName(owner.node.parent.arguments[0] ?? owner.node) === 'prototype';
  return (!isCalledByCollections || isPorted) && owner !== undefined && hashedInstancesOf(file, owner).length === 0;
}

/** A list or a set hashes its present contents by design, as Java's do. That does harm only where it is a key. */
export function isUnkeyedCollection(file: LintedFile, { owner }: HashFunction): boolean {
  const operations = [...(owner?.members.keys() ?? [])].filter(
    (name) => !looksPrivate(name) && COLLECTION_MEMBER.isWhole(name),
  );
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
  if (!hash.equality || !value || !HASH.isIn(cache)) return [];

  const method = asMethodCall(value);
  const helper = method?.receiver.type === 'ThisExpression' ? findMember(file, owner, method.name)?.value : undefined;
  const inputs = isFunction(helper)
    ? fieldNames(fieldsReadBy(file, helper, 'this', owner))
    : namesUsedIn(file, value).all;
  for (const read of fieldsReadBy(file, hash.equality.fn, 'this', owner).reads) {
    const [field] = read.path;
    const writes = field !== cache && inputs.has(field) ? writesTo(file, owner, read) : [];
    const write = writes.find((each) => !refreshes(file, owner, each, cache));
    if (write) return [{ kind: 'stale', hash, field, at: node, write, cache, isLazy: false }];
  }
  return [];
}

function faultsOf(file: LintedFile, hash: HashFunction, owner: ClassModel, seekHazards: boolean): MutableHash[] {
  const { reads, caches, functions } = fieldsReadBy(file, hash.fn, 'this', owner);
  const cache = [...caches].find((name) => HASH_CACHE.isIn(name));
  const faults = new Map<string, MutableHash>();
  const isKey = (): boolean => hashedInstancesOf(file, owner).length > 0;
  for (const read of reads) {
    const [field] = read.path;
    if (faults.has(field) && faults.get(field)?.kind !== 'writable') continue;
    const found = { hash, field, at: read.node };
    const [eager] = staleEagerHash(file, hash, owner, read);
    const writes = writesTo(file, owner, read).filter((write) => ![...functions].some((fn) => contains(fn, write)));
    const unnoticed = cache === undefined ? undefined : writes.find((write) => !refreshes(file, owner, write, cache));
    // A class that keeps its cache up to date changes on purpose, which does harm only in a key.
    const isDeliberate = cache !== undefined || HASH.isIn(field);
    const member = findMember(file, owner, field);
    if (eager) faults.set(field, eager);
    else if (unnoticed && cache !== undefined)
      faults.set(field, { ...found, kind: 'stale', write: unnoticed, cache, isLazy: true });
    else if (writes[0]) {
      if (!isDeliberate || isKey()) faults.set(field, { ...found, kind: 'written', write: writes[0] });
    } else if (seekHazards && member && isWritable(member) && !faults.has(field) && isTypeScript(file)) {
      faults.set(field, { ...found, kind: 'writable', member, at: member.key });
    }
  }
  return [...faults.values()];
}

/** For each hash of the file, the fields that it reads and that can change under it. */
export function mutableHashesIn(file: LintedFile, seekHazards: boolean): MutableHash[][] {
  // A subclass's hash that calls `super` reads the same places again.
  const reported = new Set<Node>();
  return hashFunctionsIn(file).map((hash) => {
    const { owner, form } = hash;
    if (form !== 'method' || !owner) return [];
    const isUsed = hasEquals(file, hash, owner) || hashedInstancesOf(file, owner).length > 0;
    const faults = isUsed ? faultsOf(file, hash, owner, seekHazards).filter(({ at }) => !reported.has(at)) : [];
    for (const { at } of faults) reported.add(at);
    return faults;
  });
}
