// Runs the installed memoizers to check where each takes its key function, and what it gives it.
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { MEMOIZER_ROWS } from '../../src/knowledge/memoizer-rows.js';
import * as runtime from '../../src/runtime/index.js';

const require = createRequire(import.meta.url);

it.each(['lodash', 'underscore', 'es-toolkit', 'ramda', 'dataloader', 'equality-comparers'])('%s', async (module) => {
  const [, name, { keyFunction }] = MEMOIZER_ROWS.find(([modules]) => modules.split(' ').includes(module));
  const { memoized, at, takes, isComparer } = keyFunction;
  const library = module === 'equality-comparers' ? runtime : require(module);
  const given = [];
  const keyFn = (...args) => (given.push(args), 'same');
  const key = isComparer ? runtime.by(keyFn) : keyFn;
  const args = [];
  args[memoized] = async (input) => input;
  if (typeof at === 'number') args[at] = key;
  else args[1] = { [at]: key };

  const loader = takes === 'element' ? new library(...args) : undefined;
  const call = loader ? (input) => loader.load(input) : library[name](...args);
  expect([await call('first'), await call('second')]).toEqual(['first', 'first']);
  expect(given[0]).toEqual(takes === 'list' ? [['first']] : ['first']);
});
