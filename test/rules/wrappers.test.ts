import { fixed } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const REACT = `import React, { useMemo, useRef, useState } from 'react';\n`;
const VUE = `import { computed, reactive, ref, shallowRef } from 'vue';\n`;
/** No package.json declares this runtime, so a repair that imports it is only suggested. */
const inFunction = (imports: string, body: string) => ({
  code: `${imports}export function useCells(x: number, given: any) { ${body} }`,
  settings: { runtime: 'undeclared' },
});
const inHook = (body: string) => inFunction(REACT, body);
const inSetup = (body: string) => inFunction(VUE, body);

testRule('no-reference-key', [
  ...[
    'const seen = useRef(new Set()); return seen.current.has(«[x]»);',
    'const seen = React.useRef(new Set()).current; return seen.has(«[x]»);',
    'const { current: seen } = useRef(new Set()); return seen.has(«[x]»);',
    'const seen = useRef<any>(null); seen.current ??= new Map(); return seen.current.get(«[x]»);',
    'const seen = useRef(new Set()); const has = (box: any) => box.current.has(«[x]»); return has(seen);',
    'const [seen, setSeen] = useState(new Set()); given(setSeen); return seen.has(«[x]»);',
    'const [seen] = useState(() => { return new Set(); }); return seen.has(«[x]»);',
    'const [seen, setSeen] = useState<any>(); given(() => setSeen(new Set())); return seen?.has(«[x]»);',
    'const seen = useMemo(() => new Set(given), [given]); return seen.has(«[x]»);',
  ].map(inHook),
  ...[
    'const seen = ref(new Set()); return seen.value.has(«[x]»);',
    'const seen = shallowRef(new Map()); return seen.value.get(«[x]»);',
    'const seen = reactive(new Set()); return seen.has(«[x]»);',
    'const state = reactive({ seen: new Set() }); return state.seen.has(«[x]»);',
    'const seen = computed(() => new Set(given)); return seen.value.has(«[x]»);',
  ].map(inSetup),
  // What a wrapper keeps is the same object each time.
  {
    ...inHook(
      'const seen = new Set(given); const key = useMemo(() => [x], [x]); const box = useRef({}); return seen.has(key) || seen.has(box.current);',
    ),
    level: 'certain',
  },
  {
    code: `${REACT}export const useSeen = (x: number) => useRef(new Set<number[]>()).current.has(«[x]»);`,
    output: `${REACT}import { ValueSet } from 'equality-comparers';\nexport const useSeen = (x: number) => useRef(new ValueSet<number[]>()).current.has([x]);`,
  },
  // A ValueSet does not work behind a proxy.
  ...['ref(new Set()).value', 'reactive({ seen: new Set() }).seen'].map((seen) => ({
    code: `${VUE}export const has = (x: number) => ${seen}.has(«[x]»);`,
    suggestions: [],
  })),
  inHook('const seen = useRef(new Set()); return seen.current.has(x);'),
  `const useRef = (all: unknown): any => all; const seen = useRef(new Set()); seen.current.has([1]);`,
]);

testRule('no-reference-search', [
  inHook('const [cells] = useState<number[][]>([]); return cells.includes(«[x]»);'),
  inHook('const [, setCells] = useState<number[][]>([]); setCells((old) => (old.includes(«[x]») ? old : []));'),
  inSetup('const cells = ref<number[][]>([]); return cells.value.indexOf(«[x]»);'),
  inHook('const [cells, setCells] = useState([{ x }]); given(setCells); return cells.includes(given.cell);'),
  inHook(
    'const [cells, setCells] = useState([{ x }]); setCells((old) => { given(old); return [{ x }]; }); return cells.includes(given.cell);',
  ),
  inSetup('const cells = ref([{ x }]); given(cells); return cells.value.includes(given.cell);'),
]);

testRule('no-default-sort', [
  ...[
    inHook('const [sizes] = useState([10, 9]); return sizes.«toSorted()»;'),

    inSetup('const state = reactive({ sizes: [10, 9] }); return state.sizes.«toSorted()»;'),
  ].map((test) => fixed(test, 'toSorted()', 'toSorted((a, b) => a - b)')),
  ...[
    inHook('const sizes = useRef([10, 9]); return sizes.current.«toSorted()»;'),
    inSetup('const sizes = ref([10, 9]); return sizes.value.«toSorted()»;'),
  ].map((test) => ({ ...test, types: 'without' as const })),
  {
    code: `import type { Ref } from 'vue'; export const sorted = (sizes: Ref<number[]>) => sizes.value.«toSorted()»;`,
    types: 'without',
  },
  inSetup(`const state = reactive({ name: ref('a') }); return [state.name, state.name].sort();`),
  inHook(`const [names] = useState(['b', 'a']); return names.toSorted();`),
]);
