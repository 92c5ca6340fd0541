import { describe, expect, it } from 'vitest';
import { typeErrors } from '../support/repairs.js';
import { applySuggestion, fix, lint } from '../support/rule-tests.js';

const STRICT = { level: 'possible' } as const;
const ROW =
  'interface Row { n: number; m: number; name: string; title: string; done: boolean; due?: Date }\ndeclare const rows: Row[];\n';

const suggestionsOf = (code, options = {}) => lint(code, { ...STRICT, ...options })[0].suggestions ?? [];
const labelsOf = (code, options = {}) => suggestionsOf(code, options).map(({ desc }) => desc);
const suggestedCode = (code, options = {}) => suggestionsOf(code, options).map((each) => applySuggestion(code, each));

describe('a typo', () => {
  it.each([
    ['if (a.n < b.n) return -1; if (a.m > b.n) return 1; return 0;', ['Change `a.m` to `a.n`.']],
    [
      'if (!b.done && b.done) return 1; if (a.done && !b.done) return -1; return a.n - b.n;',
      ['Change `!b.done && b.done` to `b.done && !a.done`.'],
    ],
    ['return a.name.localeCompare(b.title);', ['Change `b.title` to `b.name`.', 'Change `a.name` to `a.title`.']],
    [
      'if (a.n < b.n) return -1; if (a.m > b.m) return 1; return 0;',
      ['Change `a.m > b.m` to `a.n > b.n`.', 'Change `a.n < b.n` to `a.m < b.m`.'],
    ],
    [
      'if (a.n < b.n) return 1; if (a.n > b.n) return 1; return 0;',
      [
        'Change `if (a.n > b.n) return 1;` to `if (a.n > b.n) return -1;`.',
        'Change `if (a.n < b.n) return 1;` to `if (a.n < b.n) return -1;`.',
      ],
    ],
  ])('is mended in place: %s', (body, labels) => {
    const code = `${ROW}rows.sort((a, b) => { ${body} });`;
    expect(labelsOf(code)).toEqual(labels);
    expect(fix(code, STRICT)).toBe(code);
  });
});

describe('a guard', () => {
  const guarded = (key) => `.sort((a, b) => { if (a.done) return 1; if (b.done) return -1; return ${key}; });`;

  it('is lifted by --fix where the type shows that what follows is safe', () => {
    expect(fix(`${ROW}rows${guarded('a.name.localeCompare(b.name)')}`)).toContain('a.done && !b.done');
  });

  it('is left to the author where it may protect what follows', () => {
    const code = `export const sorted = (rows) => [...rows]${guarded('a.name.localeCompare(b.name)')}`;
    expect(fix(code, { filename: 'file.js' })).toBe(code);
    expect(labelsOf(code, { filename: 'file.js' })).toEqual([
      'Answer in both directions, and treat equal values as tied.',
      'Treat two values that both pass the test as tied.',
    ]);
  });

  it('is never lifted where that is seen to throw', () => {
    const code = `${ROW}rows${guarded('a.due!.getTime() - b.due!.getTime() || a.n - b.n')}`;
    expect(labelsOf(code)).toEqual(['Treat two values that both pass the test as tied.']);
  });

  it('that tells which of two flags is set gets its missing sign', () => {
    const code = `${ROW}rows.sort((a, b) => { if (a.done !== b.done) return a.done ? 0 : 1; return a.n - b.n; });`;
    expect(suggestedCode(code)).toEqual([code.replace('0 : 1', '-1 : 1')]);
  });

  it('on a flag is not called one for missing values', () => {
    const code = `${ROW}rows.sort((a, b) => { if (a.done || b.done) return 0; return a.n - b.n; });`;
    expect(labelsOf(code)).toEqual(
      ['last', 'first'].map((place) => expect.stringMatching(`a\\.done\` holds ${place}`)),
    );
  });
});

describe('a shared comparator', () => {
  it.each([
    'const byNumber = (a: Row, b: Row) => a.n > b.n;\nrows.sort(byNumber); rows.toSorted(byNumber);',
    'function byN(a: Row, b: Row) { return a.n > b.n; }\nrows.sort((a, b) => byN(a, b));',
    'export class Table { private byN(a: Row, b: Row) { return a.n > b.n; } sorted() { return rows.toSorted(this.byN); } }',
  ])('is repaired at its definition: %s', (code) => {
    expect(fix(ROW + code)).toBe(ROW + code.replace('a.n > b.n', 'a.n - b.n'));
  });

  it.each([
    'export const byN = (a: Row, b: Row) => a.n > b.n;\nrows.sort(byN);',
    'const byN = (a: Row, b: Row) => a.n > b.n;\nrows.sort(byN);\nexport { byN };',
    'const sorters = { byN: (a: Row, b: Row) => a.n > b.n };\nrows.sort(sorters.byN);',
  ])('gets that as a suggestion where other code may use it: %s', (code) => {
    expect(fix(ROW + code)).toBe(ROW + code);
    expect(suggestedCode(ROW + code)).toEqual([ROW + code.replace('a.n > b.n', 'a.n - b.n')]);
  });

  it('is left alone where a caller reads it as a less-than', () => {
    const code = `${ROW}const compare = (a: Row, b: Row) => (a.n > b.n ? 1 : 0);\nrows.sort(compare);\nexport const isFirst = compare(rows[0], rows[1]) === 0;`;
    expect(fix(code)).toBe(code);
  });
});

describe('a declared return type', () => {
  const SORT = '\nrows.sort((a, b) => compare(a, b) || a.m - b.m);';

  it('is widened by a suggestion, and never by --fix', () => {
    const code = `${ROW}const compare = (a: Row, b: Row): -1 | 1 => (a.n < b.n ? -1 : 1);${SORT}`;
    expect(fix(code)).toBe(code);
    const [repaired] = suggestedCode(code);
    expect(repaired).toContain('): -1 | 0 | 1 =>');
    expect(typeErrors(repaired)).toEqual([]);
  });

  it.each([
    'type Side = -1 | 1;\nconst compare = (a: Row, b: Row): Side => (a.n < b.n ? -1 : 1);',
    'const compare: (a: Row, b: Row) => -1 | 1 = (a, b) => (a.n < b.n ? -1 : 1);',
  ])('that is written elsewhere rules the repair out: %s', (declaration) => {
    const [{ fix, suggestions }] = lint(ROW + declaration + SORT);
    expect([fix, suggestions]).toEqual([undefined, undefined]);
  });

  it('that admits the new results stays', () => {
    const code = `${ROW}const compare = (a: Row, b: Row): -1 | 0 | 1 => (a.n < b.n ? -1 : 1);${SORT}`;
    expect(fix(code)).toBe(code.replace('-1 : 1', '-1 : a.n > b.n ? 1 : 0'));
  });
});

describe('a collection that can be reassigned', () => {
  it('keeps its type', () => {
    const code = 'let seen = new Set<number[]>();\nexport const isNew = (x: number) => !seen.has([x]);';
    expect(fix(code)).toContain('let seen: Set<number[]> = new ValueSet();');
  });
});

describe('the repair of a hash', () => {
  it('follows tabs', () => {
    const lines = [
      'class P {',
      '\tconstructor(readonly x: number, readonly y: number) {}',
      '\tequals(o: P) {',
      '\t\treturn this.x === o.x;',
      '\t}',
    ];
    const hash = [
      '\thashCode() {',
      '\t\t// both',
      '\t\tlet h = this.x;',
      '\t\th = (h * 31 + this.y) | 0;',
      '\t\treturn h;',
      '\t}',
      '}',
    ];
    expect(fix([...lines, ...hash].join('\n'))).toContain(
      '\thashCode() {\n\t\t// both\n\t\treturn hashAll(this.x);\n\t}\n}',
    );
  });

  it('keeps a hash from turning negative where it is an index', () => {
    const code = `class P {
      constructor(readonly x: number, readonly y: number) {}
      equals(o: P) { return this.x === o.x; }
      hashCode() { return this.x * 31 + this.y; }
    }
    export const slot = new P(1, 2).hashCode() % 8;`;
    expect(fix(code)).toBe(code);
    expect(suggestedCode(code)[0]).toContain('return hashAll(this.x) >>> 0;');
  });

  it('takes names in any script', () => {
    const code = `class Größe {
      constructor(readonly höhe: number, readonly 幅: number) {}
      hashCode() { return (Math.imul(this.höhe, 31) + this.幅) | 0; }
      equals(andere: Größe) { return this.hashCode() === andere.hashCode(); }
    }`;
    expect(suggestedCode(code)[0]).toContain('return this.höhe === andere.höhe && this.幅 === andere.幅;');
  });
});

describe('a function that may be sent elsewhere as text', () => {
  const BODY = '(list: number[]) => [...list].sort(() => Math.random() - 0.5)';

  it.each([
    `const mix = ${BODY}; export const source = mix.toString();`,
    `const mix = ${BODY}; export const source = String(mix);`,
    `declare const browser: { run(task: object): void }; browser.run({ func: ${BODY} });`,
    `class Deck { mix = ${BODY}; } export const source = \`\${Deck}\`;`,
    `export function mix(list: number[]) { 'worklet'; return [...list].sort(() => Math.random() - 0.5); }`,
  ])('gets no import from --fix: %s', (code) => {
    expect(fix(code)).toBe(code);
    expect(suggestionsOf(code)).toHaveLength(1);
  });
});
