import { expect, it } from 'vitest';
import { readSettings } from '../../src/project/settings.js';

it('takes names and objects', () => {
  const point = { name: 'Point', package: '@acme/geo', equals: 'sameAs', compare: 'compareTo' };
  expect(readSettings({ valueTypes: ['Money', point] }).valueTypes).toEqual([{ name: 'Money' }, point]);
});

it.each([
  ['Money', 'valueTypes must be an array'],
  [['Money', 3], 'valueTypes[1] must be the name of a type'],
  [[''], 'valueTypes[0] must be the name of a type'],
  [[{}], 'valueTypes[0].name must be'],
  [[{ name: 'Money', equals: 'equals()' }], 'valueTypes[0].equals must be the name of a method'],
  [[{ name: 'Money', package: './money' }], 'valueTypes[0].package must be the name of a package'],
  [[{ name: 'Money', from: 'money' }], 'valueTypes[0].from is not a field'],
])('refuses %j', (valueTypes, message) => {
  expect(() => readSettings({ valueTypes })).toThrow(message);
});
