// The functions of UI frameworks that keep a value and give it back. To support another, add rows.

export interface Wrapper {
  /** What it keeps: its first argument, the result of that function, or whichever of the two it is given. */
  readonly keeps: 'argument' | 'result' | 'either';
  /** The property of its result that has the value. With neither this nor `givesSetter`, its result is the value. */
  readonly property?: string;
  /** Its result is the value and a function that replaces it, by a value or by what a function makes of the old one. */
  readonly givesSetter?: true;
  /** It puts the value behind a proxy, which a class with private fields does not survive. */
  readonly proxies?: true;
}

const HOOKS = 'react preact/compat preact/hooks';
const VUE = 'vue @vue/reactivity @vue/runtime-core';

/** Modules and names have spaces between them. */
export const WRAPPER_ROWS: readonly (readonly [modules: string, exports: string, wrapper: Wrapper])[] = [
  [HOOKS, 'useRef', { keeps: 'argument', property: 'current' }],
  [HOOKS, 'useState', { keeps: 'either', givesSetter: true }],
  [HOOKS, 'useMemo', { keeps: 'result' }],
  [VUE, 'ref', { keeps: 'argument', property: 'value', proxies: true }],
  [VUE, 'shallowRef', { keeps: 'argument', property: 'value' }],
  [VUE, 'computed', { keeps: 'result', property: 'value' }],
  [VUE, 'reactive shallowReactive readonly shallowReadonly', { keeps: 'argument', proxies: true }],
  [VUE, 'markRaw', { keeps: 'argument' }],
];

/** The types that have a value of their first type argument in a property. */
export const BOX_TYPE_ROWS: readonly (readonly [modules: string, types: string, property: string])[] = [
  [HOOKS, 'RefObject MutableRefObject', 'current'],
  [VUE, 'Ref ShallowRef ComputedRef WritableComputedRef', 'value'],
];
