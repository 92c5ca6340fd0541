// The rows for libraries that compare by reference what they are given: stores, hooks and assertions.

export interface FreshValueBehaviours {
  /** A hook that calls the function at this position twice, and renders again while the two results differ. */
  readonly readsSnapshot?: number;
  /** It makes such a hook, whose first argument is that function. It may take its own arguments in a second call. */
  readonly makesSnapshotHook?: true;
  /** Before this major version, a fresh snapshot only costs a render at each change of the store. */
  readonly loopsSince?: number;
  /** The export that makes such a function keep its last result while the parts of that are the same. */
  readonly shallowSelector?: { readonly module: string; readonly name: string };
  /** A hook that runs or renews its first argument when an item of its second is another object. */
  readonly watchesDependencies?: 'effect' | 'memo';
  /** A hook whose second result sets a state, and renders again if that is another object. */
  readonly holdsState?: true;
  /** It starts an assertion with `MATCHERS` about its argument, or about what that returns. */
  readonly expects?: 'value' | 'result';
  /** It makes a pattern, which only a matcher that compares contents understands. */
  readonly makesPattern?: true;
  /** It asserts that its two arguments are one value, or that they are not. */
  readonly assertsSame?: { readonly negated: boolean; readonly isLoose: boolean; readonly byContents: string };
  /** It asserts that the function that it is given fails. */
  readonly assertsFailure?: true;
  /** It gives a list of some or all of the elements of its first argument, and of no others. */
  readonly keepsItems?: true;
}

type FreshValueRow = readonly [modules: string, exports: string, behaviours: FreshValueBehaviours];

const ZUSTAND = { loopsSince: 5, shallowSelector: { module: 'zustand/react/shallow', name: 'useShallow' } };
const HOOKS = 'react preact/compat preact/hooks';
const EXPECT = 'expect @jest/globals vitest';
const PATTERNS = 'any anything objectContaining arrayContaining stringContaining stringMatching closeTo'.split(' ');

/** The four tests of an `assert`, whose names start with a prefix. */
function assertRows(
  modules: string,
  prefix: string,
  isLoose: boolean,
  strictForms: readonly [string, string],
): FreshValueRow[] {
  const row = (name: string, negated: boolean, loose: boolean, byContents: string): FreshValueRow => [
    modules,
    prefix + name,
    { assertsSame: { negated, isLoose: loose, byContents } },
  ];
  return [
    row('strictEqual', false, false, strictForms[0]),
    row('notStrictEqual', true, false, strictForms[1]),
    row('equal', false, isLoose, 'deepEqual'),
    row('notEqual', true, isLoose, 'notDeepEqual'),
    [modules, `${prefix}throws`, { assertsFailure: true }],
  ];
}

const NODE_FORMS = ['deepStrictEqual', 'notDeepStrictEqual'] as const;

export const FRESH_VALUE_ROWS: readonly FreshValueRow[] = [
  ['react preact/compat', 'useSyncExternalStore', { readsSnapshot: 1 }],
  ['zustand zustand/react', 'useStore', { readsSnapshot: 1, ...ZUSTAND }],
  ['zustand zustand/react', 'create', { makesSnapshotHook: true, ...ZUSTAND }],

  [HOOKS, 'useEffect useLayoutEffect', { watchesDependencies: 'effect' }],
  ['react preact/compat', 'useInsertionEffect', { watchesDependencies: 'effect' }],
  [HOOKS, 'useMemo useCallback', { watchesDependencies: 'memo' }],
  [HOOKS, 'useState', { holdsState: true }],

  [EXPECT, 'expect', { expects: 'value' }],
  ['expect', 'default', { expects: 'value' }],
  ['vitest', 'expect.soft', { expects: 'value' }],
  ['vitest', 'expect.poll', { expects: 'result' }],
  [EXPECT, PATTERNS.map((name) => `expect.${name}`).join(' '), { makesPattern: true }],
  ['expect', PATTERNS.join(' '), { makesPattern: true }],

  ...assertRows('assert', '', true, NODE_FORMS),
  ...assertRows('assert', 'strict.', false, NODE_FORMS),
  ...assertRows('assert/strict', '', false, NODE_FORMS),
  ...assertRows('vitest', 'assert.', true, ['deepEqual', 'notDeepEqual']),
];

export interface Matcher {
  /** It looks for its argument among the items of the subject. */
  readonly searches: boolean;
  /** The matchers that ask the same about contents. */
  readonly byContents: readonly string[];
}

/** The matchers of `expect` that compare by reference. */
export const MATCHERS: ReadonlyMap<string, Matcher> = new Map([
  ['toBe', { searches: false, byContents: ['toEqual', 'toStrictEqual'] }],
  ['toContain', { searches: true, byContents: ['toContainEqual'] }],
]);

/** What may stand between `expect(…)` and a matcher. */
export const MATCHER_MODIFIERS: ReadonlyMap<string, 'negates' | 'awaits'> = new Map([
  ['not', 'negates'],
  ['resolves', 'awaits'],
  ['rejects', 'awaits'],
]);

/** Test runners also offer their exports as globals, which are looked up in this module's rows. */
export const TEST_GLOBALS_MODULE = 'vitest';

/** Jasmine's global `expect` looks the same, but its `toContain` compares contents. */
export const SEARCHES_BY_CONTENTS = {
  global: 'jasmine',
  packages: ['jasmine', 'jasmine-core', '@types/jasmine', 'karma-jasmine', '@wdio/jasmine-framework'],
} as const;
