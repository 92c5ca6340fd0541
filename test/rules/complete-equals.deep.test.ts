import { testRule } from '../support/rule-tests.js';

const WALK = `const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && alike(a[key], b[key]));`;
const PRIMITIVES = "if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);";
const ARRAYS = 'if (Array.isArray(a) !== Array.isArray(b)) return false;';
const PLAIN_ONLY = `if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (!Array.isArray(a) && Object.getPrototypeOf(a) !== Object.prototype) return a === b;`;

/** A deep equality with some tests before its walk. */
const alike = (tests: string, name = 'alike', type = 'any') =>
  `export function ${name}(a: ${type}, b: ${type}): boolean {\n  ${tests}\n  ${WALK}\n}`;
const marked = (tests: string, type?: string) => alike(tests, '«alike»', type);
const BLIND = `${PRIMITIVES}\n${ARRAYS}`;
const LEASE = 'interface Lease { flat: string; endsOn: Date }';

// A deep equality that is blind to a kind which reaches it.
testRule('complete-equals', [
  {
    code: `${marked(BLIND)}\n${LEASE}\nexport const isSaved = (stored: Lease, edited: Lease) => alike(stored, edited);`,
    message:
      "cannot tell two Dates apart, and `stored.endsOn` holds such a value. For a = { endsOn: new Date('2020-01-01') } and b = { endsOn: new Date('2020-01-02') }, it finds no difference, so a change there goes unnoticed. It also cannot tell two Sets, Maps, RegExps, URLs, Errors or boxed numbers apart.",
  },
  ...[
    'Set<string>',
    'ReadonlyMap<string, number>',
    'RegExp',
    'URL',
    'Date[]',
    '{ at?: Date }',
    'Record<string, Date>',
  ].map((type) => `${marked(BLIND)}\nexport const run = (x: { part: ${type} }, y: { part: ${type} }) => alike(x, y);`),
  `${marked(BLIND)}\nexport const run = (saved) => alike(saved, { tags: new Set(['a']) });`,
  {
    name: 'its own parameter types',
    code: `type Value = string | number | Date | Value[] | { [key: string]: Value };\n${marked(BLIND, 'Value')}`,
  },
  {
    name: 'through a wrapper, with stacks before the operands',
    code: `class Diff {
        static same(a: unknown, b: unknown) { return this.walk([], [], a, b); }
        static «walk»(left: unknown[], right: unknown[], a: any, b: any): boolean {
          ${PRIMITIVES}
          if (a.constructor !== b.constructor || left.indexOf(a) > -1) return false;
          left.push(a); right.push(b);
          for (const key in b) if (!a.hasOwnProperty(key)) return false;
          for (const key in a) if (!Diff.walk(left, right, a[key], b[key])) return false;
          left.pop(); right.pop();
          return true;
        }
      }
      export const run = (x: Map<string, number>, y: Map<string, number>) => Diff.same(x, y);`,
    message: 'two Maps apart',
  },
  {
    name: 'a test for a change',
    code: `function «hasChanged»(a, b) {
        if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a !== b;
        return [...new Set([...Object.keys(a), ...Object.keys(b)])].some((key) => hasChanged(a[key], b[key]));
      }
      export const isDirty = (saved) => hasChanged(saved, { due: new Date() });`,
  },
]);

// A deep equality that goes wrong on plain data.
testRule('complete-equals', [
  {
    code: marked(PRIMITIVES),
    level: 'possible',
    message: 'takes `[]` for `{}`',
    suggested:
      "import { equals } from 'equality-comparers';\n\nexport function alike(a: any, b: any): boolean {\n  return equals(a, b);\n}",
  },
  {
    code: marked(`if (!(a instanceof Object)) return Object.is(a, b);\n${ARRAYS}`),
    level: 'likely',
    message: 'throws on null',
  },
]);

// A deep equality that goes wrong on rarer values.
testRule('complete-equals', [
  { code: marked(BLIND), level: 'possible', message: 'cannot tell two Dates apart' },
  {
    code: marked(`${PRIMITIVES.replace('Object.is(a, b)', 'a === b')}\n${PLAIN_ONLY}`),
    level: 'possible',
    message: 'NaN differs',
  },
  {
    code: marked(`${PRIMITIVES.replace('Object.is(a, b)', 'a == b')}\n${PLAIN_ONLY}`),
    level: 'possible',
    message: "`1` for `'1'`",
  },
  {
    code: marked(
      `${PRIMITIVES}\nif (a instanceof Date && b instanceof Date) return String(a) === String(b);\n${PLAIN_ONLY}`,
    ),
    level: 'possible',
    message: 'misses the milliseconds',
  },
  {
    name: 'a switch on the tag',
    code: `const { toString } = Object.prototype;\n${marked(`${PRIMITIVES}
        const tag = toString.call(a);
        if (tag !== toString.call(b)) return false;
        switch (tag) {
          case '[object Date]': case '[object Number]': return Object.is(+a, +b);
          case '[object RegExp]': case '[object Error]': return \`\${a}\` === \`\${b}\`;
          case '[object Set]': case '[object Map]': return alike([...a], [...b]);
        }`)}`,
    level: 'possible',
    message: /^This deep equality cannot tell two URLs apart\. [^]*reach it\.$/,
  },
]);

// Deep equalities that are right for their values.
testRule('complete-equals', [
  alike(`${PRIMITIVES}\n${PLAIN_ONLY}`),
  `type Json = null | boolean | number | string | Json[] | { [key: string]: Json };\n${alike(BLIND, 'alike', 'Json')}`,
  { code: `${alike(BLIND)}\nexport const run = (x: { n: number }, y: { n: number }) => alike(x, y);`, level: 'likely' },
  {
    name: 'a wrapper that makes JSON first',
    code: `${alike(BLIND)}\n${LEASE}
        export const same = (x: Lease, y: Lease) => alike(JSON.parse(JSON.stringify(x)), JSON.parse(JSON.stringify(y)));`,
    level: 'likely',
  },
  {
    name: 'a key that is skipped on purpose',
    code: `${alike(BLIND).replace('alike(a[key]', "(key === 'endsOn' || alike(a[key]").replace('b[key])', 'b[key]))')}\n${LEASE}
        export const same = (x: Lease, y: Lease) => alike(x, y);`,
    level: 'likely',
  },
  {
    name: 'a test for a subset',
    code: `export function covers(a, b) { ${PRIMITIVES} return Object.keys(b).every((key) => covers(a[key], b[key])); }`,
  },
  {
    name: 'a merge',
    code: `export function merge(a, b) { for (const key in b) a[key] = typeof b[key] === 'object' ? merge(a[key], b[key]) : b[key]; return a; }`,
  },
]);

// Other ways to write one.
const IS_OBJECT = "const isObject = (value) => value !== null && typeof value === 'object';";
const STOP = 'if (!isObject(a) || !isObject(b)) return a === b;';
testRule(
  'complete-equals',
  [
    `const «alike» = (a, b) => { ${STOP} const names = Object.keys; return names(a).length === names(b).length && names(a).every((key) => alike(a[key], b[key])); };`,
    `class Store { «alike»(a, b) { ${STOP} for (const key in { ...a, ...b }) if (!this.alike(a[key], b[key])) return false; return true; } }`,
    `function «alike»(a, b) { ${STOP} return Object.keys(Object.assign({}, a, b)).every((key) => alike(a[key], b[key])); }`,
    `function «alike»(a, b) { ${STOP} const rest = { ...b };
    for (const key in a) { if (!alike(a[key], b[key])) { console.log(key); return false; } delete rest[key]; }
    return Object.keys(rest).length === 0; }`,
    `function same(x, y) { const seen = new Set();
    function «alike»(a, b) { ${STOP} if (seen.has(a)) return true; seen.add(a); ${WALK} }
    return alike(x, y); }`,
    `const BY_KIND = { list: (a, b) => a.length === b.length && a.every((each, i) => alike(each, b[i])), record(a, b) { ${WALK} } };
    function «alike»(a, b) { ${STOP} return BY_KIND[Array.isArray(a) && Array.isArray(b) ? 'list' : 'record'](a, b); }`,
    `function «isEqual»(x, y) { const stack = [[x, y]];
    while (stack.length > 0) {
      const [a, b] = stack.pop();
      if (a === b) continue;
      if (!isObject(a) || !isObject(b) || Object.keys(a).length !== Object.keys(b).length) return false;
      for (const key of Object.keys(a)) stack.push([a[key], b[key]]);
    }
    return true; }`,
  ].map((code) => ({
    code: `${IS_OBJECT}\n${code}`,
    level: 'possible' as const,
    message: /two Dates.*`\[\]` for `\{\}`/,
  })),
);

testRule('complete-equals', [
  {
    name: 'a body with comments',
    code: `function «alike»(a: any, b: any): boolean {\n  ${PRIMITIVES}\n  // Order does not count.\n  ${WALK}\n}\nalike(new Date(1), new Date(2));`,
    suggested: `import { equals } from 'equality-comparers';\n\nfunction alike(a: any, b: any): boolean {\n  if ([Date, Set, Map, RegExp, URL].some((kind) => a instanceof kind || b instanceof kind)) return equals(a, b);\n  ${PRIMITIVES}\n  // Order does not count.\n  ${WALK}\n}\nalike(new Date(1), new Date(2));`,
  },
]);

testRule('complete-equals', [
  {
    name: 'a lost negation',
    code: `export function alike(a, b, options) { ${PRIMITIVES}
    if (Array.isArray(a)) { for (let i = 0; i < a.length; i++) if (alike(a[i], b[i])) «return false;» return true; }
    ${WALK} }`,
    message: 'For a = { x: [1] } and b = { x: [1] }, it finds a difference',
  },
]);
