// Which collection an expression holds, and what else the program does with it.
import { isTypeScript } from '../../../edits/module-format.js';
import { passedTypeOf } from '../../../flow/observed-types.js';
import { originsOf } from '../../../flow/origins.js';
import { MemberPlace, destinationOf, placeOf } from '../../../flow/places.js';
import { usesOf } from '../../../flow/uses.js';
import { KEYED_COLLECTIONS } from '../../../knowledge/keyed-collections.js';
import type { KeyedCollection } from '../../../knowledge/keyed-collections.js';
import { libraryExport } from '../../../knowledge/libraries.js';
import { RUNTIME } from '../../../knowledge/library-table.js';
import { accessesOf } from '../../../syntax/accesses.js';
import { memberName, unwrap } from '../../../syntax/nodes.js';
import type { Node, NodeOf } from '../../../syntax/nodes.js';
import { onceEach } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isMissing, membersOf, withoutMissing } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';

/** An object, with the expressions that stand for it. */
export interface Holding {
  /** Absent where only a type tells of it. */
  readonly creation: NodeOf<'NewExpression'> | undefined;
  readonly mentions: readonly Node[];
  /** No other code can reach it. */
  readonly isInSight: boolean;
}

const MAX_VALUES = 50;

function collectionOfType(file: LintedFile, type: Type): KeyedCollection | undefined {
  if (type.kind === 'builtin') return KEYED_COLLECTIONS.get(type.name);
  const known = type.kind === 'object' || type.kind === 'unknown' ? libraryExport(file, type) : undefined;
  const kind = known?.module === RUNTIME ? (known.collection ?? known.keepsInOrder)?.kind : undefined;
  return known && (kind === 'map' || kind === 'set') ? { name: known.name, kind, hasSize: true } : undefined;
}

/** `response.headers`, where the response is what `fetch` gave. */
function isHeadersOfFetch(file: LintedFile, expression: Node): boolean {
  const node = resolve(file, expression);
  if (node.type !== 'MemberExpression' || memberName(node) !== 'headers') return false;
  const response = resolve(file, node.object);
  const call = response.type === 'AwaitExpression' ? unwrap(response.argument) : undefined;
  return call?.type === 'CallExpression' && file.globalName(call.callee) === 'fetch';
}

/** An untyped field has the type of its first value, and may be given another kind of object later. */
function mayBeGivenOther(file: LintedFile, subject: Node): boolean {
  const place = placeOf(file, subject);
  if (!(place instanceof MemberPlace) || isTypeScript(file)) return false;
  const isOther = (value: Node): boolean =>
    membersOf(file.types.evidentTypeOf(value)).some((type) => !isMissing(type) && !collectionOfType(file, type));
  return place.values.length > 1 && place.values.slice(0, MAX_VALUES).some(isOther);
}

/** The kind of collection that an expression always holds. */
export function collectionHeldBy(file: LintedFile, subject: Node): KeyedCollection | undefined {
  if (isHeadersOfFetch(file, subject)) return KEYED_COLLECTIONS.get('Headers');
  const evident = withoutMissing(file.types.evidentTypeOf(subject));
  const type = evident.kind === 'unknown' && !collectionOfType(file, evident) ? passedTypeOf(file, subject) : evident;
  const [first, ...others] = membersOf(withoutMissing(type)).map((member) => collectionOfType(file, member));
  if (!first || others.some((other) => other?.name !== first.name)) return undefined;
  return mayBeGivenOther(file, subject) ? undefined : first;
}

const holdingOfCreation = onceEach((file: LintedFile, creation: NodeOf<'NewExpression'>): Holding => {
  const { nodes, areAll } = usesOf(file, creation);
  const mentions = new Set([...nodes, ...(destinationOf(file, creation)?.reads ?? [])].map(unwrap));
  return { creation, mentions: [...mentions], isInSight: areAll };
});

const holdingOfReads = onceEach((_: LintedFile, mentions: readonly Node[]): Holding => ({
  creation: undefined,
  mentions,
  isInSight: false,
}));

/** The same for all the expressions that stand for one object. A field of an unknown class goes by its name. */
export function holdingOf(file: LintedFile, subject: Node): Holding {
  const creation = [resolve(file, subject), ...originsOf(file, subject)].find((node) => node.type === 'NewExpression');
  if (creation) return holdingOfCreation(file, creation);
  const name = subject.type === 'MemberExpression' ? memberName(subject) : undefined;
  const namesakes = name === undefined ? [subject] : accessesOf(file, name);
  return holdingOfReads(file, placeOf(file, subject)?.reads ?? namesakes);
}
