import { asSuggestion } from '../support/fixed.js';
import { testRule } from '../support/rule-tests.js';

const IMPORT = "import { shuffle } from 'equality-comparers';\n";
const mixing = (body, before = '') => `${IMPORT}${before}export const mix = (list: number[]) => ${body};`;
const fixed = (body, repaired, before = '') => ({ code: mixing(body, before), output: mixing(repaired, before) });

testRule('no-random-comparator', [
  { ...fixed('[...list].sort(«() => Math.random() - 0.5»)', 'shuffle(list)'), message: 'answers with `Math.random()`' },
  fixed('list.filter(Boolean).sort(«(a, b) => 0.5 - Math.random()»)', 'shuffle(list.filter(Boolean))'),
  fixed('list.toSorted(«coin»)', 'shuffle(list)', 'const coin = () => (Math.random() < 0.5 ? -1 : 1);'),
  asSuggestion(
    fixed(
      'list.sort(«() => { if (flip()) return 1; return -1; }»)',
      'Object.assign(list, shuffle(list))',
      'const flip = () => Math.random() < 0.5;',
    ),
  ),
  {
    code: mixing('list.toSorted(«(a, b) => a - b || Math.random() - 0.5»)'),
    suggestions: [mixing('shuffle(list).sort((a, b) => a - b)')],
  },
  {
    code: mixing('deck().sort(«() => Math.random() - 0.5»)', 'declare const deck: () => number[];'),
    suggestions: [mixing('shuffle(deck())', 'declare const deck: () => number[];')],
  },
  { code: mixing('list.sort(«() => /* good enough */ Math.random() - 0.5»)'), suggestions: [] },
  `export const mix = (list: number[]) =>
     list.sort(«(a, b) => { const draw = Math.random(); return a - b || draw - 0.5; }»);`,
  {
    filename: 'file.js',
    code: "import _ from 'lodash'; export const mix = (list) => list.sort(«() => _.random(-1, 1)»);",
  },

  '[1, 2].map((value) => ({ value, key: Math.random() })).sort((a, b) => a.key - b.key);',
  'const direction = Math.random() < 0.5 ? 1 : -1; [1, 2].sort((a, b) => direction * (a - b));',
  'const keys: Record<string, number> = {}; ["a"].sort((a, b) => (keys[a] ??= Math.random()) - (keys[b] ??= Math.random()));',
  'const Math = { random: () => 0 }; [1, 2].sort((a, b) => a - b + Math.random());',
  "import { sample } from 'lodash'; export const f = (cards: number[]) => cards.sort(«(a, b) => a - b || sample([-1, 1])»);",
  {
    code: 'export const f = (deck?: { cards: number[] }) => deck?.cards.sort(«() => Math.random() - 0.5»);',
    suggestions: [],
  },
]);
