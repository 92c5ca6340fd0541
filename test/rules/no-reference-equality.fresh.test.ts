import { testRule } from '../support/rule-tests.js';
import type { RuleCase } from '../support/rule-tests.js';

const RULE = 'no-reference-equality';
const unmarked = (code: string): string => code.replace(/[«»]/g, '');

const STORE = `import { create } from 'zustand';
const useShop = create(() => ({ name: '', items: [1] }));
`;
const select = (selector: string): string => `${STORE}export const useIt = () => useShop(${selector});`;
const snapshot = (body: string): string =>
  `import * as React from 'react';\ndeclare const subscribe: any;\nconst shared = { a: 1 };\nlet last: any;
export const useIt = () => React.useSyncExternalStore(subscribe, ${body});`;

testRule(RULE, [
  {
    code: select('(s) => («{ name: s.name }»)'),
    message: 'renders in a loop',
    suggestions: [
      select('useShallow((s) => ({ name: s.name }))').replace(
        '\n',
        "\nimport { useShallow } from 'zustand/react/shallow';\n",
      ),
    ],
  },
  select('(s) => «[s.name, s.items]»'),
  select('(s) => «s.items.filter((item) => item > 1)»'),
  { code: select('(s) => «s.items.map((item) => ({ item }))»'), suggestions: [] },
  { code: select('(s) => («{ all: [s.name] }»)'), suggestions: [] },
  { code: select('(s) => «() => s.name»'), suggestions: [] },
  { code: select('(s) => s.items ?? «[]»'), level: 'likely' },
  `${STORE}const pair = (s: any) => [s.name, s.items];\nexport const useIt = () => useShop(«pair»);`,
  `import * as z from 'zustand';\nconst shop = z.create<{ a: 1 }>()(() => ({ a: 1 }));\nexport const useIt = () => shop((s) => «[s.a]»);`,
  `import { useStore } from 'zustand';\nexport const useIt = (store: any) => useStore(store, (s) => «Object.keys(s)»);`,
  {
    code: `import { useStore } from 'zustand';\nexport const useIt = (store: any) => useStore(store, (s: any) => «s.all.filter(Boolean)»);`,
    level: 'likely',
  },
  snapshot('() => («{ ...shared }»)'),
  select('(s) => s.items'),
  select('(s) => s.name.slice(1)'),
  select('(s) => s.items.filter(Boolean).length'),
  select('(s) => [s.name], (a, b) => a[0] === b[0]'),
  `import { useShallow } from 'zustand/shallow';\n${select('useShallow((s) => [s.name])')}`,
  `import { create } from 'other';\nconst useShop = create(() => ({}));\nexport const useIt = () => useShop((s) => [s]);`,
  snapshot('() => shared'),
  snapshot('() => Object.freeze(shared)'),
  snapshot('() => (last ??= { a: 1 })'),
  snapshot('() => { if (last) return last; const next = { a: 1 }; last = next; return next; }'),
]);

const hook = (parameters: string, body: string, rest = ''): string =>
  `import { useEffect, useMemo, useState } from 'react';
declare const load: any;
export function List(${parameters}) { const [state, setState] = useState<any>(); ${body} return state; }
${rest}`;
const TAGS = '{ tags = «[]» }: { tags?: string[] }';
const LOADS = 'useEffect(() => { load(tags); }, [tags]);';
const COPIES = 'useEffect(() => { setState(tags); }, [tags]);';
const possible = (code: string): RuleCase => ({ code, level: 'possible', filename: 'file.tsx' });

testRule(RULE, [
  {
    code: hook(TAGS, COPIES),
    message: 'renders in a loop',
    suggestions: [
      hook(TAGS.replace('«[]»', 'DEFAULT_TAGS'), COPIES).replace('\n', '\nconst DEFAULT_TAGS: never[] = [];\n'),
    ],
  },
  hook('', 'const { data = «[]» } = load(); useEffect(() => setState(data.map(String)), [data]);'),
  hook('options = «{}»', 'useMemo(() => 1, [options]); useEffect(() => setState({ ...options }), [options]);'),
  { code: hook('tags = «[]»', `tags.push(1); ${COPIES}`), suggestions: [] },
  { code: hook(TAGS, LOADS, 'export const useAll = () => List({});'), message: 'runs again' },
  { code: hook(TAGS, LOADS, 'export const all = <List />;'), filename: 'file.tsx' },
  { code: hook(TAGS, 'useEffect(() => { load(tags).then(setState); }, [tags]);'), level: 'likely' },
  possible(hook(TAGS, LOADS)),
  possible(hook(TAGS, LOADS, 'export const all = (props: object) => <List {...props} />;')),
  possible(hook(TAGS, 'useEffect(() => { tags.forEach(load); }, [tags]);', 'List({});')),
  possible(hook(TAGS, 'useEffect(() => { if (!tags.length) return; setState(tags); }, [tags]);', 'List({});')),
  possible(hook(TAGS, 'useEffect(() => { setState(tags.length); }, [tags]);')),
  possible(hook(TAGS, 'useMemo(() => load(tags), [tags]);')),
  hook('{ tags = [] }: { tags: string[] }', COPIES),
  hook('{ tags = NONE }', COPIES, 'const NONE = [];'),
  hook(unmarked(TAGS), 'useEffect(() => { setState(tags); }, [tags.length]);'),
  hook(unmarked(TAGS), `load(function useInner() { ${COPIES} });`),
]);

const test = (body: string, head = ''): string =>
  `${head}\nexport function check(rows: number[][], text: string, made: any) { ${body}; }`;
const ASSERT = "import assert from 'node:assert';";

function renamed(code: string, names: string[], message: string): RuleCase {
  return { code, message, suggestions: names.map((name) => code.replace(/«.*»/, name)) };
}

testRule(RULE, [
  renamed(test('expect(rows).not.«toBe»([])'), ['toEqual', 'toStrictEqual'], 'can never fail'),
  renamed(test('expect(rows).«toContain»([1])'), ['toContainEqual'], 'can never pass'),
  renamed(test('assert.«strictEqual»(rows, [])', ASSERT), ['deepStrictEqual'], 'can never pass'),
  renamed(test('assert.«notEqual»(rows, [])', ASSERT), ['notDeepEqual'], 'can never fail'),
  {
    code: test('«equal»(made, [])', "import { equal } from 'assert/strict';"),
    suggestions: [test('deepEqual(made, [])', "import { equal, deepEqual } from 'assert/strict';")],
  },
  test('expect(made).«toBe»({ a: 1 })', "import { expect } from '@jest/globals';"),
  test('v.expect.soft(made).not.«toBe»(new Date(0))', "import * as v from 'vitest';"),
  test('expect(made).resolves.not.«toContain»({ a: 1 })'),
  test('expect(rows).not.«toContain»(expect.arrayContaining([1]))'),
  test('expect(rows.slice()).«toBe»(made)'),
  test('const wanted = [[1]]; expect(rows).«toBe»(wanted)'),
  test('assert.«notStrictEqual»([], rows)', "const assert = require('assert');"),
  { code: test('assert.«equal»(made, [1])', ASSERT), level: 'likely' },
  test('assert.equal(text, [1])', ASSERT),
  test("expect(text).toContain(['a'])"),
  test('jasmine.clock(); expect(rows).toContain([1])'),
  test('expect(rows).toBe([])', "import { expect } from 'other';"),
  test('expect(rows.slice()).not.toBe(rows)'),
  test('expect([...rows]).not.toBe(rows)'),
  test('expect(make()).not.toBe(make())', 'const make = () => ({ a: 1 });'),
  test('const one = { a: 1 }; expect(structuredClone(one)).not.toBe(one)'),
  test('const one = { a: 1 }; const two = { a: 1 }; expect(one).not.toBe(two)'),
  test('const one = { a: 1 }; expect(one).toBe(made(one))'),
  test('const one = [1]; rows.push(one); expect(rows).toContain(one)'),
  test('expect(new Pool()).toBe(new Pool())', "import { Pool } from 'pool';"),
  test('expect(new Set(rows)).not.toBe(made)'),
  test('expect(rows.slice()).not.toBe(undefined)'),
  test('expect(() => expect(rows).toBe([])).toThrow()'),
]);
