// The standard classes that keep their entries apart from their properties.

export interface KeyedCollection {
  readonly name: string;
  readonly kind: 'map' | 'set';
  /** Its entries can be neither listed nor counted. */
  readonly isWeak?: true;
  /** It is made to be sent, so a property of its own is of no use. */
  readonly isSent?: true;
  readonly hasSize?: true;
}

const COLLECTIONS: readonly KeyedCollection[] = [
  { name: 'Map', kind: 'map', hasSize: true },
  { name: 'Set', kind: 'set', hasSize: true },
  { name: 'WeakMap', kind: 'map', isWeak: true },
  { name: 'WeakSet', kind: 'set', isWeak: true },
  { name: 'URLSearchParams', kind: 'map', isSent: true, hasSize: true },
  { name: 'Headers', kind: 'map', isSent: true },
  { name: 'FormData', kind: 'map', isSent: true },
];

export const KEYED_COLLECTIONS: ReadonlyMap<string | undefined, KeyedCollection> = new Map(
  COLLECTIONS.map((collection) => [collection.name, collection]),
);

/** Finds the name of one of them or of the runtime's, or of a standard property that holds one. */
export const NAMES_COLLECTION =
  /(?:Map|Set)\b(?<=(?:\b|Weak|Readonly|Value|Sorted|Priority)...)|Headers\b|headers\b|FormData\b|earchParams\b/g;

/** The members through which the entries of any of them are reached. */
export const ENTRY_MEMBERS: ReadonlySet<string | undefined> = new Set(
  (
    'get getAll getOrInsert getOrInsertComputed getSetCookie set add append has delete clear size keys values entries ' +
    'forEach sort union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'
  ).split(' '),
);

/** What a match or a template's strings have beside what every array has, and what tells a promise from its list. */
export const EXTRA_ARRAY_PROPERTIES: ReadonlySet<string> = new Set([
  'index',
  'input',
  'groups',
  'indices',
  'raw',
  'then',
]);
