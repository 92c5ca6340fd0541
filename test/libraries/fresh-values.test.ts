import { act, createElement, useState } from 'react';
import { create as render } from 'react-test-renderer';
import { describe, expect, it, vi } from 'vitest';
import { createStore } from 'zustand';
import { FRESH_VALUE_ROWS, MATCHERS } from '../../src/knowledge/fresh-value-table.js';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true, IS_REACT_NATIVE_TEST_ENVIRONMENT: true });
vi.spyOn(console, 'error').mockImplementation(() => {});

/** Preact has React's hooks, and `@jest/globals` hands out the package `expect`. */
const NOT_INSTALLED = ['preact/compat', 'preact/hooks', '@jest/globals'];

async function load(module: string, name: string) {
  const exports = await import(/* @vite-ignore */ module);
  const path = name.split('.');
  return path.reduce((owner, key) => owner[key], path[0] in exports ? exports : exports.default);
}

/** Renders a hook, and gives a function that renders it again. */
function mount(useHook: () => unknown): () => void {
  const Component = () => (useHook(), null);
  let screen;
  act(() => void (screen = render(createElement(Component))));
  return () => act(() => screen.update(createElement(Component)));
}

const fresh = () => [1];
const SHARED = fresh();

async function checkSnapshots(useHook, { shallowSelector }) {
  expect(() => mount(() => useHook(fresh))).toThrow(/Maximum update depth/);
  mount(() => useHook(() => SHARED));
  if (!shallowSelector) return;
  const useShallow = await load(shallowSelector.module, shallowSelector.name);
  mount(() => useHook(useShallow(fresh)));
}

const CHECKS = {
  readsSnapshot(hook, row) {
    expect(row.readsSnapshot).toBe(1);
    const store = createStore(() => ({}));
    return checkSnapshots((selector) => hook(row.shallowSelector ? store : store.subscribe, selector), row);
  },
  async makesSnapshotHook(create, row) {
    await checkSnapshots(
      create(() => ({})),
      row,
    );
    await checkSnapshots(
      create()(() => ({})),
      row,
    );
  },
  watchesDependencies(hook) {
    const runsWith = (dependency) => {
      const seen = new Set();
      mount(() => {
        const callback = () => void seen.add(callback);
        const kept = hook(callback, [dependency()]);
        if (kept) seen.add(kept);
      })();
      return seen.size;
    };
    expect([runsWith(fresh), runsWith(() => SHARED)]).toEqual([2, 1]);
  },
  holdsState(hook) {
    expect(hook).toBe(useState);
  },
  async expects(start, row) {
    // A soft assertion would fail this test too, so each one here holds.
    const about = (value) => start(row.expects === 'result' ? () => value : value);
    for (const [name, { searches, byContents }] of MATCHERS) {
      const subject = searches ? [SHARED] : SHARED;
      await about(subject)[name](SHARED);
      await about(subject).not[name](fresh());
      for (const other of byContents) await about(subject)[other](fresh());
    }
  },
  async makesPattern(make, _row, name, module) {
    // Vitest's patterns read their `this`.
    const owner = await load(module, 'expect');
    const argument = { any: Object, objectContaining: {}, arrayContaining: [], closeTo: 1 }[name.split('.').at(-1)];
    expect(make.call(owner, argument ?? 'a').asymmetricMatch).toBeTypeOf('function');
  },
  async assertsSame(assert, { assertsSame: { negated, isLoose, byContents } }, name, module) {
    const sibling = await load(module, name.replace(/\w+$/, byContents));
    const findsSame = (test, a, b) => {
      try {
        test(a, b);
        return !negated;
      } catch {
        return negated;
      }
    };
    expect(findsSame(assert, SHARED, SHARED)).toBe(true);
    expect(findsSame(assert, SHARED, fresh())).toBe(false);
    expect(findsSame(assert, SHARED, '1')).toBe(isLoose);
    expect(findsSame(sibling, SHARED, fresh())).toBe(true);
  },
  assertsFailure(assert) {
    expect(() => assert(fresh)).toThrow();
    assert(() => JSON.parse(''));
  },
};

describe('the libraries that compare fresh values', () => {
  for (const [modules, names, row] of FRESH_VALUE_ROWS)
    for (const module of modules.split(' ').filter((each) => !NOT_INSTALLED.includes(each)))
      for (const name of names.split(' ')) {
        const [behaviour] = Object.keys(row);
        it(`${module} ${name} ${behaviour}`, async () =>
          CHECKS[behaviour](await load(module, name), row, name, module));
      }
});
