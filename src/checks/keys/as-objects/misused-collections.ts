// The collections that a file treats as plain objects.
import { isTypeScript } from '../../../edits/module-format.js';
import type { Level } from '../../../evidence/levels.js';
import { isTestedForKind } from '../../../flow/kind-tests.js';
import { MemberPlace, destinationOf } from '../../../flow/places.js';
import type { KeyedCollection } from '../../../knowledge/keyed-collections.js';
import { callOf, isFunction, memberName, numberValue, unwrap, withWrappers, writeTo } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { append } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { collectionHeldBy, holdingOf } from './held-collections.js';
import type { Holding } from './held-collections.js';
import { keyOfUse, mayNameProperty, objectUseOf, usesEntries } from './object-uses.js';
import type { ObjectUse } from './object-uses.js';
import { suspectsIn } from './suspects.js';

export interface MisusedCollection extends Holding {
  readonly collection: KeyedCollection;
  /** Those in the linted file. */
  readonly uses: readonly ObjectUse[];
  /** Entries are stored as properties, which the other uses then find. */
  readonly storesProperties: boolean;
  /** Nothing is seen to use it as a collection, so the program works as it would with `{}`. */
  readonly isOnlyObject: boolean;
  /** Only a comment, which nothing checks, says that it is a collection. */
  readonly isOnlyDocumented: boolean;
}

/** `Object.assign(map, { describe() {} })` and `Object.assign(new Map(), extras)` add members on purpose. */
function addsMembers(file: LintedFile, { node }: ObjectUse): boolean {
  if (node.type !== 'CallExpression' || node.parent.type !== 'ExpressionStatement') return true;
  return node.arguments.slice(1).some((source) => {
    const literal = resolve(file, source);
    if (literal.type !== 'ObjectExpression') return false;
    return literal.properties.some((each) => each.type === 'Property' && isFunction(each.value));
  });
}

/** `items.size ?? items.length` is written for both kinds. */
function standsBesideSize(file: LintedFile, { node }: ObjectUse): boolean {
  const { parent } = withWrappers(node);
  const isChoice = parent?.type === 'LogicalExpression' || parent?.type === 'ConditionalExpression';
  return isChoice && file.some(parent, (part) => part.type === 'MemberExpression' && memberName(part) === 'size');
}

/** `if (items.replace) items.replace(list)` asks for a method that a subclass may have. */
function testsForMethod(file: LintedFile, { kind, node }: ObjectUse): boolean {
  const { parent } = withWrappers(node);
  if (kind !== 'read' || node.type !== 'MemberExpression' || node.computed || parent?.type !== 'IfStatement')
    return false;
  return file.some(parent.consequent, (part) => !!callOf(part) && isSameExpression(file, part, node));
}

function isMeantForEntries(file: LintedFile, use: ObjectUse): boolean {
  if (testsForMethod(file, use)) return false;
  if (use.kind === 'assign') return !addsMembers(file, use);
  if (use.kind === 'length') return !standsBesideSize(file, use);
  const key = keyOfUse(use);
  return !key || !mayNameProperty(file, key);
}

function propertyNameOf({ node }: ObjectUse): string | undefined {
  return node.type === 'MemberExpression' ? memberName(node) : undefined;
}

/** A named property that is both written and read is a note on the collection, and works. */
function withoutNotes(uses: readonly ObjectUse[]): ObjectUse[] {
  const namesOf = (isWritten: boolean): Set<string | undefined> =>
    new Set(uses.filter(({ node }) => !!writeTo(node) === isWritten).map(propertyNameOf));
  const [written, read] = [namesOf(true), namesOf(false)];
  if (uses.some(clears)) written.delete('length');
  return uses.filter((use) => {
    const name = propertyNameOf(use);
    return name === undefined || !written.has(name) || !read.has(name);
  });
}

/** `items.length = 0`. */
export function clears({ kind, node }: ObjectUse): boolean {
  const write = kind === 'length' ? writeTo(node) : undefined;
  return write?.type === 'AssignmentExpression' && numberValue(write.right) === 0;
}

function storesFunction({ node }: ObjectUse): boolean {
  const write = writeTo(node);
  return write?.type === 'AssignmentExpression' && isFunction(unwrap(write.right));
}

function judge(
  file: LintedFile,
  holding: Holding,
  collection: KeyedCollection,
  found: readonly ObjectUse[],
): MisusedCollection[] {
  const { creation, mentions } = holding;
  if (mentions.some((each) => isTestedForKind(each))) return [];
  const suspects = new Set(found.map(({ subject }) => subject));
  const others = mentions
    .filter((mention) => !suspects.has(mention) && collectionHeldBy(file, mention))
    .flatMap((mention) => objectUseOf(file, mention) ?? [])
    .filter((use) => isMeantForEntries(file, use));
  const all = [...found, ...others];
  // A Set holds no values under its keys, so a function that is stored on it is a method.
  if (collection.kind === 'set' && all.some(storesFunction)) return [];
  const stores = ({ kind }: ObjectUse): boolean => kind === 'write' || kind === 'assign';
  const isCollection = collection.isSent || creation?.arguments.length || mentions.some(usesEntries);
  // One that is only filled here is handed on as what its type says, but a field is often read by a template.
  const isRead = !all.every(stores) || (!!creation && destinationOf(file, creation) instanceof MemberPlace);
  const isOnlyObject = !isCollection && all.some(stores) && isRead;
  const isMade = !!creation || found.some(({ subject }) => resolve(file, subject).type === 'CallExpression');
  const isOnlyDocumented = !isCollection && !isMade && !isTypeScript(file);
  const faulty = isOnlyObject || collection.isSent ? all : withoutNotes(all);
  const uses = faulty.filter(({ node }) => file.holds(node.range)).sort((a, b) => a.node.range[0] - b.node.range[0]);
  return uses.length > 0
    ? [{ ...holding, collection, uses, storesProperties: faulty.some(stores), isOnlyObject, isOnlyDocumented }]
    : [];
}

export function misusedCollectionsIn(file: LintedFile): MisusedCollection[] {
  const found = new Map<Holding, ObjectUse[]>();
  const collections = new Map<Holding, KeyedCollection>();
  for (const subject of new Set(suspectsIn(file).map(unwrap))) {
    const use = objectUseOf(file, subject);
    const collection = use && collectionHeldBy(file, subject);
    if (!collection || !isMeantForEntries(file, use)) continue;
    const holding = holdingOf(file, subject);
    collections.set(holding, collection);
    append(found, holding, use);
  }
  return [...collections].flatMap(([holding, collection]) =>
    judge(file, holding, collection, found.get(holding) ?? []),
  );
}

/** Whether a use is the `table[key]` in a loop over the table's keys, which has the finding. */
export function followsFromLoop(file: LintedFile, { kind, node, subject }: ObjectUse): boolean {
  for (let around = node.parent; around && kind !== 'loop'; around = around.parent)
    if (around.type === 'ForInStatement' && isSameExpression(file, unwrap(around.right), subject)) return true;
  return false;
}

export function levelOfUse({ collection, isOnlyDocumented }: MisusedCollection, use: ObjectUse): Level {
  const { kind, node, subject } = use;
  const key = keyOfUse(use);
  // `map[name](key)` may pick a method.
  if (kind === 'read' && callOf(node) && key?.type !== 'Literal') return 'possible';
  if (isOnlyDocumented) return 'likely';
  const isCast = withWrappers(subject).type === 'TSAsExpression';
  const isNamed =
    kind === 'assign' || kind === 'pattern' || (node.type === 'MemberExpression' && !key && kind !== 'length');
  return !collection.isSent && (isNamed || (isCast && key?.type === 'Literal')) ? 'likely' : 'certain';
}
