import { testRule } from '../support/rule-tests.js';

const walk = (tests: string) => `export function walk(a, b, seenA, seenB) {
  if (Object.is(a, b)) return true;
  const tag = Object.prototype.toString.call(a);
  if (tag !== Object.prototype.toString.call(b)) return false;
  ${tests}
  if (tag !== '[object Object]') return false;
  seenA.push(a);
  seenB.push(b);
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && walk(a[key], b[key], seenA, seenB));
}`;

testRule('valid-equals', [
  {
    code: walk("if (tag === '[object Number]') «return a === 0 ? 1 / a == 1 / b : a == +b;»"),
    level: 'possible',
    message: 'For a = new Number(0) and b = -0, walk(a, b, …) is true',
  },
  {
    code: walk('if (seenA.includes(a)) «return seenB[seenA.indexOf(a)] === b;»'),
    level: 'possible',
    message: 'b = ((o) => (o.x = o))({})',
  },
  walk(
    'if (a instanceof RegExp) return `${a}` === `${b}`; if (a instanceof Number && b instanceof Number) return +a === +b;',
  ),
]);
