import { act, createElement, forwardRef, memo, useRef, useState } from 'react';
import { create } from 'react-test-renderer';
import * as rx from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { UPDATE_ROWS } from '../../src/knowledge/update-table.js';

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true, IS_REACT_NATIVE_TEST_ENVIRONMENT: true });
vi.spyOn(console, 'error').mockImplementation(() => {});

const operatorsThat = (behaviour) =>
  UPDATE_ROWS.flatMap(([module, names, does]) => (module === 'rxjs' && does[behaviour] ? names.split(' ') : []));

/** What a component shows after it was given one `n` and then another. */
function shownBy(Component) {
  let screen;
  act(() => void (screen = create(createElement(Component, { n: 'first' }))));
  act(() => screen.update(createElement(Component, { n: 'second' })));
  return screen.toJSON();
}

describe('React', () => {
  const Plain = forwardRef(({ n }) => n);

  it('forwards props, and withholds those that `memo` calls equal', () => {
    expect(shownBy(Plain)).toBe('second');
    expect(shownBy(memo(Plain, () => true))).toBe('first');
  });

  it('reads the argument of a state or a ref once', () => {
    expect(shownBy(({ n }) => useState(n)[0])).toBe('first');
    expect(shownBy(({ n }) => useRef(n).current)).toBe('first');
  });
});

describe('RxJS', () => {
  const ITEM = { n: 1 };
  const items = () =>
    rx.timer(0, 5).pipe(
      rx.take(20),
      rx.map(() => ITEM),
    );
  const ARGUMENTS = {
    filter: () => true,
    tap: () => {},
    takeWhile: () => true,
    skipWhile: () => false,
    takeUntil: rx.NEVER,
    skipUntil: rx.of(0),
    share: undefined,
    startWith: ITEM,
    finalize: () => {},
  };

  it.each(operatorsThat('passesItems'))('%s passes on its items', async (name) => {
    const operator = rx[name](name in ARGUMENTS ? ARGUMENTS[name] : 1);
    expect(await rx.firstValueFrom(items().pipe(operator))).toBe(ITEM);
  });

  it.each(operatorsThat('readsItems'))('%s gives each item to its callback', (name) => {
    const callback = vi.fn(() => rx.EMPTY);
    rx.of(ITEM).pipe(rx[name](callback)).subscribe();
    expect(callback.mock.calls[0][0]).toBe(ITEM);
  });
});
