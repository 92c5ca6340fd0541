import { testRule } from '../support/rule-tests.js';

const sorting = (key, tested, list = 'rows') => `export const sorted = (rows, column) => ${list}.sort(«(a, b) =>» {
  if (a${key} === ${tested} && b${key} === ${tested}) return 0;
  if (a${key} === ${tested}) return 1;
  if (b${key} === ${tested}) return -1;
  return a${key} < b${key} ? -1 : a${key} > b${key} ? 1 : 0;
});`;

testRule('valid-comparator', [
  {
    name: 'null where only undefined is handled, and the type admits both',
    code: `interface Row { name?: string | null }\n${sorting('.name', 'undefined').replace('rows,', 'rows: Row[],')}`,
    message: 'name: null',
  },
  {
    name: 'undefined where only null is handled, and the file stores it',
    code: `draft.due = undefined;\n${sorting('.due', 'null')}`,
    filename: 'file.js',
    level: 'likely',
    message: 'if `due` can be null as well as undefined',
  },
  {
    name: 'a column that is chosen as the code runs',
    code: sorting('[column]', 'null'),
    filename: 'file.js',
    level: 'possible',
  },
  { name: 'nothing suggests the other gap', code: sorting('.due', 'null').replace(/[«»]/g, ''), filename: 'file.js' },
  {
    name: 'both are handled',
    code: `export const blank = { due: undefined };\n${sorting('.due', 'null').replace(/[«»]/g, '').replaceAll('===', '==')}`,
    filename: 'file.js',
  },
]);
