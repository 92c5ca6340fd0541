import { fieldsReadBy } from '../../flow/field-reads.js';
import { created, importsHashedCollections, importsRuntime } from '../../flow/hashed-collections.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { isEqualsMethodName } from '../../flow/roles/names.js';
import { usesOf } from '../../flow/uses.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { NEARLY_EQUALS, NEARLY_HASH_CODE } from '../../knowledge/vocabulary/hashing.js';
import { accessesOf } from '../../syntax/accesses.js';
import { findMember, hasUnseenMembers, lineageOf } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { EFFECT_EQUALS, EFFECT_HASH, keyOf } from '../../syntax/keys.js';
import { isClass, isFunction, withWrappers } from '../../syntax/nodes.js';
import type { Identifier, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind } from '../../types/type.js';
import type { ObjectType } from '../../types/type.js';
import { subclassesOf } from './class-index.js';
import { looksPrivate } from './construction.js';
import { isNeverWritten } from './field-writes.js';
import { hashedInstancesOf, hashedKeysIn } from './hashed-keys.js';
import type { HashedKey } from './hashed-keys.js';
import { droppedField, structuralBaseFields } from './inherited-hashes.js';

/** An equals whose hash is missing or does not count, and the evidence that this matters. */
export type MissingHash = { readonly equality: EqualityFunction; readonly owner: ClassModel } & (
  | { readonly kind: 'hashed' | 'ignoredEquals'; readonly use: HashedKey }
  | { readonly kind: 'misspelt' | 'notAMethod'; readonly member: Member }
  | { readonly kind: 'inherited'; readonly field: string }
  | { readonly kind: 'effect' | 'valueObject' | 'comparer' | 'valueClass' }
);

/** The type of a class's instances, if the compiler can see the members that it inherits from another file. */
function checkedInstanceType(file: LintedFile, owner: ClassModel): ObjectType | undefined {
  const superClass = lineageOf(file, owner).at(-1)?.superClass;
  if (!superClass || owner.node.type !== 'ClassDeclaration' || file.types.typeOf(superClass).kind !== 'function')
    return undefined;
  const type = file.types.typeOf(owner.node);
  return type.kind === 'object' && type.propertyNames() ? type : undefined;
}

function declaresAbstract(file: LintedFile, owner: ClassModel, name: string): boolean {
  return lineageOf(file, owner).some(
    ({ node }) =>
      isClass(node) &&
      node.body.body.some(
        (each) => each.type === 'TSAbstractMethodDefinition' && keyOf(file, each.key, each.computed) === name,
      ),
  );
}

function promisesHash(file: LintedFile, { node }: ClassModel): boolean {
  const implemented = isClass(node) ? (node.implements ?? []) : [];
  return implemented.some(({ expression }) => libraryExportOf(file, expression)?.promisesHash === 'value');
}

/** A method of the class's own whose name passes a test and is not marked as private. */
function methodNamed({ members }: ClassModel, isWanted: (name: string) => boolean): Member | undefined {
  return [...members.values()].find(({ name, kind }) => kind === 'method' && !looksPrivate(name) && isWanted(name));
}

const isEverCalled = onceEach((file: LintedFile, method: string): boolean =>
  accessesOf(file, method).some(({ parent }) => parent.type === 'CallExpression'),
);

function isValueClass(file: LintedFile, { fn }: EqualityFunction, owner: ClassModel): boolean {
  const { reads, isComplete } = fieldsReadBy(file, fn, 'this', owner);
  if (owner.kind === 'literal' || parametersOf(fn).length !== 1 || !isComplete || reads.length === 0) return false;
  // A hash that is inherited from another file cannot read the fields that only this class has.
  const isOwn = reads.every(({ path }) => findMember(file, owner, path[0])?.kind === 'field');
  return isOwn && reads.every(({ path }) => isNeverWritten(file, owner, path));
}

function missingFromInstances(
  file: LintedFile,
  equality: EqualityFunction,
  owner: ClassModel,
  seekHazards: boolean,
): MissingHash | undefined {
  const isEffect = equality.name === EFFECT_EQUALS;
  const wanted = isEffect ? EFFECT_HASH : 'hashCode';
  const found = { equality, owner };
  const field = droppedField(file, equality);
  if (field !== undefined) return { ...found, kind: 'inherited', field };

  const member = findMember(file, owner, wanted);
  const isHashed = (model: ClassModel): boolean => findMember(file, model, wanted) !== undefined;
  const leavesItToSubclasses = !member && subclassesOf(file, owner).some(isHashed);
  if (declaresAbstract(file, owner, wanted) || leavesItToSubclasses) return undefined;
  const unseen = hasUnseenMembers(file, owner);
  const checked = unseen && !member ? checkedInstanceType(file, owner) : undefined;
  if (checked?.property(wanted) || structuralBaseFields(file, owner, isEffect)) return undefined;
  const isSeen = !unseen || checked !== undefined;
  if (isEffect) return !member && isSeen ? { ...found, kind: 'effect' } : undefined;

  const hasValueOf = findMember(file, owner, 'valueOf') !== undefined;
  const uses = hashedInstancesOf(file, owner).filter(({ protocol }) => !protocol.usesValueOf || !hasValueOf);
  const use = isSeen || member ? uses.find(({ protocol }) => !protocol.hasSymbolKeys) : undefined;
  if (member) {
    const isNumber =
      member.kind === 'getter' ||
      (member.kind === 'field' && !!member.value && isKind(file.types.evidentTypeOf(member.value), 'number'));
    if (isNumber && use) return { ...found, kind: 'notAMethod', member };
  } else {
    const misspelt = methodNamed(owner, (name) => NEARLY_HASH_CODE.isWhole(name));
    // A name that the file calls, or that the settings list, belongs to a protocol of the project's own.
    const isOwnProtocol = !!equality.hash || (!!misspelt && isEverCalled(file, misspelt.name));
    if (misspelt && isSeen && (use || !isOwnProtocol)) return { ...found, kind: 'misspelt', member: misspelt };
    if (use) return { ...found, kind: 'hashed', use };
    if (isSeen && promisesHash(file, owner)) return { ...found, kind: 'valueObject' };
    if (isOwnProtocol) return undefined;
  }
  if (!seekHazards || findMember(file, owner, EFFECT_EQUALS)) return undefined;
  const effectUse = isSeen ? uses.find(({ protocol }) => protocol.hasSymbolKeys) : undefined;
  if (effectUse) return { ...found, kind: 'ignoredEquals', use: effectUse };
  return !member && isValueClass(file, equality, owner) ? { ...found, kind: 'valueClass' } : undefined;
}

/** Whether an object literal is typed as a comparer that has a hash, or given to a collection as one. */
function servesAsComparer(file: LintedFile, { node }: ClassModel): boolean {
  const isComparerType = (type: Node | undefined): boolean =>
    type?.type === 'TSTypeReference' && libraryExportOf(file, type.typeName)?.promisesHash === 'comparer';
  const { parent } = withWrappers(node);
  if (node.parent.type === 'TSSatisfiesExpression' && isComparerType(node.parent.typeAnnotation)) return true;
  if (parent?.type === 'VariableDeclarator' && isComparerType(parent.id.typeAnnotation?.typeAnnotation)) return true;
  return usesOf(file, node).nodes.some(
    (use) => use.parent?.type === 'NewExpression' && created(file, use.parent)?.comparer === use,
  );
}

/** The equals functions of a file that lack the hash that should go with them. */
export function missingHashesIn(file: LintedFile, seekHazards: boolean): MissingHash[] {
  return equalityFunctionsIn(file).flatMap((equality): MissingHash | [] => {
    const { owner, name, form } = equality;
    if (!owner || (name !== 'equals' && name !== EFFECT_EQUALS)) return [];
    if (form === 'method') return missingFromInstances(file, equality, owner, seekHazards) ?? [];
    const isHalf = owner.kind === 'literal' && !owner.members.has('hash') && !hasUnseenMembers(file, owner);
    return isHalf && importsRuntime(file) && servesAsComparer(file, owner) ? { kind: 'comparer', equality, owner } : [];
  });
}

function keysAskedForEquals(file: LintedFile): HashedKey[] {
  return importsHashedCollections(file) ? hashedKeysIn(file).filter(({ protocol }) => !protocol.hasSymbolKeys) : [];
}

/** The first place where each class from another file that has equals and no hashCode is hashed. */
export function importedHashlessKeys(file: LintedFile): HashedKey[] {
  const firstUses = new Map<string | undefined, HashedKey>();
  for (const key of keysAskedForEquals(file)) {
    const { type, model, protocol } = key;
    const equals = model && findMember(file, model, 'equals');
    // An equals of this file is reported where it is declared.
    if (!type.isClass || firstUses.has(type.name) || (equals && file.holds(equals.node.range))) continue;
    if (!type.propertyNames() || !type.property('equals') || type.property('hashCode')) continue;
    if (!protocol.usesValueOf || !type.property('valueOf')) firstUses.set(type.name, key);
  }
  return [...firstUses.values()];
}

/** Classes that are hashed and have a hashCode, but whose equality method has a name that no collection calls. */
export function misnamedEqualsIn(file: LintedFile): { member: Member; parameter: Identifier; use: HashedKey }[] {
  const isMisnamed = (name: string): boolean =>
    name !== EFFECT_EQUALS && (isEqualsMethodName(file, name) || NEARLY_EQUALS.isWhole(name));
  const seen = new Set<ClassModel>();
  return keysAskedForEquals(file).flatMap((use) => {
    const { model } = use;
    if (!model || seen.has(model) || hasUnseenMembers(file, model)) return [];
    seen.add(model);
    const has = (name: string): boolean => findMember(file, model, name) !== undefined;
    const member = has('hashCode') && !has('equals') && !has('valueOf') ? methodNamed(model, isMisnamed) : undefined;
    const [parameter] = isFunction(member?.value) ? parametersOf(member.value) : [];
    return member && parameter?.type === 'Identifier' ? { member, parameter, use } : [];
  });
}
