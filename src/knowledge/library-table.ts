// What the exports of libraries do with their arguments. To support another library, add rows.
import { COMPARATOR_ROWS } from './comparator-table.js';
import type { Reading } from './comparator-table.js';
import { FRESH_VALUE_ROWS } from './fresh-value-table.js';
import type { FreshValueBehaviours } from './fresh-value-table.js';
import { KEY_ROWS } from './key-rows.js';
import { MEMOIZER_ROWS } from './memoizer-rows.js';
import type { MemoizerBehaviours } from './memoizer-rows.js';
import { SORT_ROWS } from './sort-rows.js';
import type { SortBehaviours } from './sort-rows.js';
import { SORTED_ROWS } from './sorted-table.js';
import type { SortedBehaviours } from './sorted-table.js';
import { UPDATE_ROWS } from './update-table.js';
import type { UpdateBehaviours } from './update-table.js';

/** Where a function takes an argument: a position, counted from the end if negative, or a key of its options. */
export type ArgumentPlace = number | string;

/**
 * What an equality predicate is for.
 * - dedupe: both arguments come from one list, so every law must hold.
 * - match: they come from two lists, which may hold different types.
 * - change: they are the previous and the next value, which a program may treat differently on purpose.
 */
export type PredicateUse = 'dedupe' | 'match' | 'change';

export interface Behaviours
  extends MemoizerBehaviours, UpdateBehaviours, SortBehaviours, FreshValueBehaviours, SortedBehaviours {
  // Callbacks

  readonly comparator?: ArgumentPlace;
  /** It takes several comparators, each for the ties of the one before: in a list at this position, or as its arguments. */
  readonly comparatorChain?: number | 'arguments';
  readonly reading?: Reading;
  /** What it is given is a comparator only if its `length` is 2. */
  readonly goesByLength?: true;
  readonly isComparatorType?: true;
  /** `comparesProps`: it is given a component's props, whose parts are compared by reference on purpose. */
  readonly predicate?: { readonly at: ArgumentPlace; readonly use: PredicateUse; readonly comparesProps?: true };

  /** It runs the functions that it is given in this program, and never sends their text elsewhere. */
  readonly callsBackInPlace?: true;
  /** It passes its first argument through each of the others. */
  readonly pipes?: true;

  // Lists, streams and caches

  /** It searches its first argument by reference: for a value, for those of a list, or for the keys that a selector gives. */
  readonly searches?: 'value' | 'list' | 'key';
  /** It drops repeats by reference, from its only argument or from all of them. */
  readonly dedupes?: 'list' | 'lists';
  /** It makes a property name of what its second argument selects from each element of its first. */
  readonly groupsByText?: true;
  /** It makes a Map whose keys its second argument selects. */
  readonly groupsByReference?: true;
  /** It gives a list of what its second argument makes of each element of its first. */
  readonly mapsList?: true;
  /** It wraps a list in an object whose methods are the library's functions. */
  readonly wrapsList?: true;
  /** As a method of such an object, it gives another one around a list. */
  readonly continuesChain?: true;
  /** It takes the list not first, but after its other arguments, or alone in a second call. */
  readonly takesList?: 'last' | 'afterwards';
  /** Each of its arguments is given the result of the one before. */
  readonly composes?: true;
  /** A class that keeps entries in a native Map. */
  readonly keyedCache?: {
    /** The methods that take a key: to look it up, to store under it, or to do both. */
    readonly looksUp: readonly string[];
    readonly stores: readonly string[];
    readonly loads: readonly string[];
    /** The method that loads each key of a list. */
    readonly loadsEach?: string;
    /** The position of its options, those that change how keys are compared, and the one that turns the cache off. */
    readonly options?: { readonly at: number; readonly rekey: readonly string[]; readonly enable: string };
  };
  /** A stream operator that compares by reference the keys from the selector at this position, or else the items. */
  readonly streamKey?: number;
  /** A stream operator whose items are the results of its first argument. */
  readonly mapsStream?: true;
  /** It caches a function by its first argument. */
  readonly memoizes?: {
    readonly by: 'reference' | 'text';
    /** A second argument computes the key, and without one the function still gets all its arguments. */
    readonly takesResolver?: true;
    /** Another cache is set as the `cache` property of the result, or passed as that option. */
    readonly cache?: 'property' | 'option';
  };

  // Results

  readonly isRandom?: true;
  /** Its result stands for the argument at this position. */
  readonly returnsArgument?: number;
  /** It gives a new object if it has a first argument, or only if that is an item, or a list with an item. */
  readonly givesNewObject?: 'of-anything' | 'of-item' | 'of-filled-list';
  /** It gives an object that `update` feeds and whose `digest` is a cryptographic hash. */
  readonly startsDigest?: true;

  // Equality and hashes

  /** It tests two values for the equality that its library's hash agrees with. */
  readonly testsEquality?: true;
  /**
   * What it computes a hash from.
   * - string, number: its one argument, of that type.
   * - contents: all that its arguments hold, at any depth.
   * - identity: a value, but only the identity of an array or a plain object.
   * - identity-or-contents: one or the other, where the version of the library is not known.
   * - reference: only which object it is given.
   * - elements, fields, chosen-fields: the hashes of those parts of its first argument.
   * - two-hashes: its two arguments, which it may take one at a time.
   */
  readonly hashes?:
    | 'string'
    | 'number'
    | 'contents'
    | 'identity'
    | 'identity-or-contents'
    | 'reference'
    | 'elements'
    | 'fields'
    | 'chosen-fields'
    | 'two-hashes';
  /** It stores its last argument as the hash of its first and returns it. It may take them one at a time. */
  readonly cachesHash?: true;
  /** A base class that compares and hashes the fields that its default values or its type argument name. */
  readonly structuralBase?: 'defaults' | 'type-argument';
  /** A type that promises a hash beside an equals: on the value itself, or on a comparer. */
  readonly promisesHash?: 'value' | 'comparer';

  // Collections that compare by `equals` and a hash

  /** It makes such a collection, or is its type. */
  readonly collection?: {
    readonly kind: 'map' | 'set' | 'list';
    /** Its arguments are the items, and not one list of them. */
    readonly isVariadic?: true;
    /** Where it takes a comparer that replaces the default one. */
    readonly comparer?: ArgumentPlace;
  };
  /** It hashes the argument at this position, as the key of such a collection. */
  readonly hashesKey?: number;
  /** It hashes the items of its first argument, unless it is given a comparer at this position. */
  readonly hashesItems?: { readonly comparer: number };
  /** The methods of its lists take a comparator as an array's do, but leave the list as it is and compare by value. */
  readonly hasPersistentLists?: true;
  /** It makes such a collection of an array or a plain object. */
  readonly convertsPlain?: true;
  /** It calls the method of its own name on its first argument, if that is such a collection. */
  readonly forwardsToMethod?: true;
  /** The collection that it looks in compares arrays and plain objects by reference. */
  readonly findsPlainByReference?: true;

  // Versions

  /** What else holds in a major version, or holds there instead. */
  readonly inVersion?: Readonly<Record<number, Behaviours>>;

  // Repairs

  /** The function of the same library that takes an equality predicate as one more argument. */
  readonly formWithPredicate?: string;
  /** The runtime's function that does the same by value. */
  readonly runtimeForm?: 'distinct' | 'union';
}

/** The runtime, under whichever name the settings give it. */
export const RUNTIME = 'equality-comparers';
/** In place of names: all that the library exports. */
export const EVERY_EXPORT = '*';

/** Modules and exports have spaces between them, and `default` is the module itself. The rows of one export add up. */
export type Row = readonly [modules: string, exports: string, behaviours: Behaviours];

/** Their list functions compare as a Set does. Ramda's and Remeda's compare contents. */
const LIKE_LODASH = 'lodash es-toolkit underscore';

const LISTS: readonly Row[] = [
  ['lodash es-toolkit ramda', EVERY_EXPORT, { callsBackInPlace: true }],
  ['lodash es-toolkit', 'uniqWith unionWith xorWith', { predicate: { at: -1, use: 'dedupe' } }],
  [
    'lodash es-toolkit',
    'differenceWith intersectionWith pullAllWith isSubsetWith',
    { predicate: { at: -1, use: 'match' } },
  ],

  [LIKE_LODASH, 'includes contains indexOf lastIndexOf without', { searches: 'value' }],
  [LIKE_LODASH, 'pullAll difference intersection xor', { searches: 'list' }],
  [LIKE_LODASH, 'uniqBy unionBy differenceBy intersectionBy xorBy', { searches: 'key' }],
  ['lodash', 'pull', { searches: 'value' }],
  ['es-toolkit', 'pull', { searches: 'list' }],
  ['lodash es-toolkit', 'difference', { formWithPredicate: 'differenceWith' }],
  ['lodash es-toolkit', 'intersection', { formWithPredicate: 'intersectionWith' }],
  ['lodash es-toolkit', 'xor', { formWithPredicate: 'xorWith' }],
  ['lodash es-toolkit', 'pullAll', { formWithPredicate: 'pullAllWith' }],
  [LIKE_LODASH, 'uniq', { dedupes: 'list', runtimeForm: 'distinct' }],
  [LIKE_LODASH, 'union', { dedupes: 'lists', runtimeForm: 'union' }],
  [LIKE_LODASH, 'uniqBy', { runtimeForm: 'distinct' }],
  [LIKE_LODASH, 'groupBy keyBy countBy indexBy', { groupsByText: true }],
  ['lodash underscore', 'default chain', { wrapsList: true }],
  ['lodash', 'memoize', { memoizes: { by: 'reference', takesResolver: true, cache: 'property' } }],
  ['es-toolkit', 'memoize', { memoizes: { by: 'reference', cache: 'option' } }],
  ['underscore', 'memoize', { memoizes: { by: 'text', takesResolver: true } }],
  ['lodash es-toolkit', 'random sample', { isRandom: true }],
  ['es-toolkit', 'randomInt', { isRandom: true }],

  ['lodash/fp ramda', 'uniqWith unionWith xorWith', { predicate: { at: 0, use: 'dedupe' } }],
  [
    'lodash/fp ramda',
    'differenceWith intersectionWith symmetricDifferenceWith',
    { predicate: { at: 0, use: 'match' } },
  ],
  ['ramda', 'dropRepeatsWith', { predicate: { at: 0, use: 'change' } }],
  ['ramda', 'sort', { comparator: 0 }],

  ['remeda', 'sort', { comparator: -1 }],
  ['remeda', 'uniqueWith', { predicate: { at: -1, use: 'dedupe' } }],
  ['remeda', 'differenceWith intersectionWith', { predicate: { at: -1, use: 'match' } }],
];

const FRAMEWORKS: readonly Row[] = [
  ['react vue rxjs', EVERY_EXPORT, { callsBackInPlace: true }],
  ['react preact/compat', 'memo', { predicate: { at: 1, use: 'change', comparesProps: true } }],
  ['react preact/compat preact/hooks', 'useCallback', { returnsArgument: 0 }],

  ['@angular/core', 'signal computed linkedSignal', { predicate: { at: 'equal', use: 'change' } }],
  ['@angular/core/rxjs-interop', 'toSignal', { predicate: { at: 'equal', use: 'change' } }],

  ['rxjs', 'distinctUntilChanged', { predicate: { at: 0, use: 'change' }, streamKey: 1 }],
  ['rxjs', 'distinctUntilKeyChanged sequenceEqual', { predicate: { at: 1, use: 'change' } }],
  ['rxjs', 'distinct groupBy', { streamKey: 0 }],
  ['rxjs', 'map', { mapsStream: true }],
];

/** Each of the members in each of the namespaces. */
function membersOf(namespaces: string, members: string): string {
  return namespaces
    .split(' ')
    .flatMap((namespace) => members.split(' ').map((member) => `${namespace}.${member}`))
    .join(' ');
}

const EFFECT_MAPS = 'HashMap MutableHashMap';
const EFFECT_SETS = 'HashSet MutableHashSet';

const VALUES: readonly Row[] = [
  ['immutable', EVERY_EXPORT, { callsBackInPlace: true, hasPersistentLists: true }],
  ['immutable', 'is', { testsEquality: true }],
  ['immutable', 'hash', { hashes: 'identity' }],
  ['immutable', 'Record', { structuralBase: 'defaults' }],
  ['immutable', 'ValueObject', { promisesHash: 'value' }],
  ['immutable', 'Map OrderedMap', { collection: { kind: 'map' } }],
  ['immutable', 'Set OrderedSet', { collection: { kind: 'set' } }],
  ['immutable', 'Map.of OrderedMap.of', { collection: { kind: 'map', isVariadic: true } }],
  ['immutable', 'Set.of OrderedSet.of', { collection: { kind: 'set', isVariadic: true } }],
  // Immutable shares its empty collections, and gives back one that is already of the kind.
  ['immutable', 'List', { collection: { kind: 'list' }, givesNewObject: 'of-filled-list' }],
  ['immutable', 'List.of', { collection: { kind: 'list', isVariadic: true }, givesNewObject: 'of-item' }],

  ['effect', EVERY_EXPORT, { callsBackInPlace: true }],
  ['effect', 'pipe Function.pipe', { pipes: true }],
  ['effect', 'Equal.equals', { testsEquality: true }],
  [
    'effect',
    'Hash.hash',
    { hashes: 'identity-or-contents', inVersion: { 3: { hashes: 'identity' }, 4: { hashes: 'contents' } } },
  ],
  ['effect', 'Hash.string', { hashes: 'string' }],
  ['effect', 'Hash.number', { hashes: 'number' }],
  ['effect', 'Hash.random', { hashes: 'reference' }],
  ['effect', 'Hash.array', { hashes: 'elements' }],
  ['effect', 'Hash.structure', { hashes: 'fields' }],
  ['effect', 'Hash.structureKeys', { hashes: 'chosen-fields' }],
  ['effect', 'Hash.combine', { hashes: 'two-hashes' }],
  ['effect', 'Hash.optimize', { returnsArgument: 0 }],
  ['effect', 'Hash.cached', { cachesHash: true }],
  ['effect', 'Data.Class Data.TaggedClass', { structuralBase: 'type-argument' }],
  ['effect', 'Data.tuple Data.struct', { givesNewObject: 'of-anything' }],
  ['effect', membersOf(EFFECT_MAPS, 'empty fromIterable'), { collection: { kind: 'map' } }],
  ['effect', membersOf(EFFECT_SETS, 'empty fromIterable'), { collection: { kind: 'set' } }],
  ['effect', membersOf(EFFECT_MAPS, 'make'), { collection: { kind: 'map', isVariadic: true } }],
  ['effect', membersOf(EFFECT_SETS, 'make'), { collection: { kind: 'set', isVariadic: true } }],
  // The key comes last, or last but for the value, whether or not the collection is passed first.
  ['effect', membersOf(`${EFFECT_MAPS} ${EFFECT_SETS}`, 'add has get remove'), { hashesKey: -1 }],
  ['effect', membersOf(EFFECT_MAPS, 'set'), { hashesKey: -2 }],

  [RUNTIME, 'equals', { testsEquality: true }],
  [RUNTIME, 'hash hashAll', { hashes: 'contents' }],
  [RUNTIME, 'identity.hash', { hashes: 'reference' }],
  [RUNTIME, 'EqualityComparer', { promisesHash: 'comparer' }],
  [RUNTIME, 'ValueMap', { collection: { kind: 'map', comparer: 1 } }],
  [RUNTIME, 'PriorityMap', { collection: { kind: 'map', comparer: 'comparer' } }],
  [RUNTIME, 'ValueSet', { collection: { kind: 'set', comparer: 1 } }],
  [RUNTIME, 'distinct', { hashesItems: { comparer: 1 } }],
  [RUNTIME, 'union intersect except', { hashesItems: { comparer: 2 } }],
  [RUNTIME, 'binarySearch', { comparator: 2, reading: { probes: true } }],
];

const NODE: readonly Row[] = [
  ['crypto', 'randomInt randomBytes randomUUID', { isRandom: true }],
  ['crypto', 'createHash createHmac', { startsDigest: true }],
];

export const LIBRARY_ROWS: readonly Row[] = [
  ...LISTS,
  ...FRAMEWORKS,
  ...VALUES,
  ...KEY_ROWS,
  ...MEMOIZER_ROWS,
  ...NODE,
  ...COMPARATOR_ROWS,
  ...SORTED_ROWS,
  ...SORT_ROWS,
  ...UPDATE_ROWS,
  ...FRESH_VALUE_ROWS,
];
