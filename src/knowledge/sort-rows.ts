// The rows for libraries that make the lists that get sorted, sort them, or own them.

export interface SortBehaviours {
  /** It leaves its list as it is, and gives a sorted copy. */
  readonly sortsCopy?: true;
  /** It gives the property names of its argument, as text: alone, or each with its value. */
  readonly listsProperties?: 'keys' | 'entries';
  /** A hook that gives a value which others hold too: as its result, or as the first element of that. */
  readonly sharesState?: 'result' | 'first';
  /** It runs its first argument again whenever the state that this reads has changed. */
  readonly derivesState?: true;
  /** It gives a view of its first argument, through which that can be changed. */
  readonly viewsState?: true;
  /** Its first argument is a function component. */
  readonly wrapsComponent?: true;
  /** It gives an object with the numbers `major`, `minor` and `patch`. */
  readonly parsesVersion?: true;
}

const HOOKS = 'react preact/compat preact/hooks';

export const SORT_ROWS: readonly (readonly [modules: string, exports: string, behaviours: SortBehaviours])[] = [
  ['lodash lodash/fp es-toolkit', 'sortBy orderBy', { sortsCopy: true }],
  ['underscore', 'sortBy', { sortsCopy: true }],
  ['ramda', 'sort sortBy sortWith', { sortsCopy: true }],
  ['d3-array', 'sort', { sortsCopy: true }],
  ['lodash lodash/fp underscore ramda', 'keys', { listsProperties: 'keys' }],
  ['lodash lodash/fp ramda', 'toPairs', { listsProperties: 'entries' }],
  ['lodash lodash/fp', 'entries', { listsProperties: 'entries' }],
  ['underscore', 'pairs', { listsProperties: 'entries' }],
  [HOOKS, 'useState useReducer', { sharesState: 'first' }],
  [HOOKS, 'useContext', { sharesState: 'result' }],
  ['react preact/compat', 'memo forwardRef', { wrapsComponent: true }],
  ['vue', 'computed', { derivesState: true }],
  ['vue', 'toRef toRefs toRaw unref toValue', { viewsState: true }],
  ['semver', 'parse coerce minVersion SemVer', { parsesVersion: true }],
];

/** The methods of a persistent list that give a sorted one. */
export const PERSISTENT_SORTS = ['sort', 'sortBy'];

/** A project that depends on this may hold persistent lists wherever no type says otherwise. */
export const PERSISTENT_PACKAGE = 'immutable';

/** The names by which components reach their props and their state. */
export const COMPONENT_NAMES = {
  /** The options of a Vue component. */
  props: 'props',
  setup: 'setup',
  computed: 'computed',
  /** The methods of a class component. */
  render: 'render',
  setState: 'setState',
  /** Compiler macros, which are never imported. */
  propsMacros: ['defineProps', 'withDefaults'],
  /** The members of `this` in a class with a `render` method. */
  classMembers: new Map<string | undefined, 'props' | 'state'>([
    ['props', 'props'],
    ['state', 'state'],
  ]),
  /** The members of `this` in any Vue component. */
  instanceMembers: new Map<string | undefined, 'props' | 'store'>([
    ['$props', 'props'],
    ['$store', 'store'],
  ]),
  /** The methods of a class component whose first parameter is props. */
  propsMethods: [
    'constructor',
    'componentDidUpdate',
    'shouldComponentUpdate',
    'getDerivedStateFromProps',
    'componentWillReceiveProps',
    'UNSAFE_componentWillReceiveProps',
  ],
};

/** The libraries whose functions take the list after their other arguments. */
export const LIST_LAST = ['lodash/fp', 'ramda'];

/** The option with which a collator orders digits by their value. */
export const NUMERIC_OPTION = 'numeric';
