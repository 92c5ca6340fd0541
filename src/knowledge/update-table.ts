// Where libraries skip an update when an equality says that nothing has changed, and who would have seen the new value.
import type { Row } from './library-table.js';

export interface UpdateBehaviours {
  /**
   * Who misses a value that its predicate calls equal to the last one.
   * - component: its first argument, which is given the props.
   * - stream: the operators after it, and the subscriber.
   * - result: the code that uses its result.
   * - signal: the code that calls its result.
   * - effect: its second argument.
   */
  readonly withholdsFrom?: 'component' | 'stream' | 'result' | 'signal' | 'effect';
  /** A stream operator whose first argument is given each item. */
  readonly readsItems?: true;
  /** A stream operator that passes on the items that it is given, or some of them. */
  readonly passesItems?: true;
  /** It makes a component that gives its first argument the same props. */
  readonly forwardsProps?: true;
  /** A hook that uses its argument in the first render only. */
  readonly readsOnce?: true;
}

const selects = (at: number): Row[2] => ({ predicate: { at, use: 'change' }, withholdsFrom: 'result' });

export const UPDATE_ROWS: readonly Row[] = [
  ['react preact/compat', 'memo', { withholdsFrom: 'component' }],
  ['react preact/compat', 'forwardRef', { forwardsProps: true }],
  ['react preact/compat preact/hooks', 'useState useRef', { readsOnce: true }],

  ['rxjs', 'distinctUntilChanged', { withholdsFrom: 'stream' }],
  ['rxjs', 'map switchMap mergeMap concatMap exhaustMap', { readsItems: true }],
  ['rxjs', 'filter tap takeWhile skipWhile', { readsItems: true, passesItems: true }],
  [
    'rxjs',
    'debounceTime throttleTime auditTime sampleTime delay take takeUntil skip skipUntil share shareReplay startWith finalize',
    { passesItems: true },
  ],
  ['@angular/core/rxjs-interop', 'takeUntilDestroyed', { passesItems: true }],

  ['@angular/core', 'signal computed linkedSignal', { withholdsFrom: 'signal' }],
  ['@angular/core/rxjs-interop', 'toSignal', { withholdsFrom: 'signal' }],
  ['solid-js', 'createMemo', { predicate: { at: 'equals', use: 'change' }, withholdsFrom: 'signal' }],
  ['mobx', 'reaction', { predicate: { at: 'equals', use: 'change' }, withholdsFrom: 'effect' }],
  ['react-redux', 'useSelector', selects(1)],
  ['zustand/traditional', 'useStoreWithEqualityFn', selects(2)],
  ['@xstate/react', 'useSelector', selects(2)],
];

/** A class with both methods is a widget: while `equals` holds, an editor keeps what `draws` made. CodeMirror's are. */
export const WIDGET = { equals: 'eq', draws: 'toDOM' } as const;

/** The members of a class component. `inputs` are in the order of the parameters of `decides`. */
export const CLASS_COMPONENT = {
  decides: 'shouldComponentUpdate',
  draws: 'render',
  inputs: ['props', 'state'],
  setsState: 'setState',
} as const;
