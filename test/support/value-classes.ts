import { expect, it } from 'vitest';
import type { ValueType } from '../../src/knowledge/value-type-table.js';
import { namesIn } from '../../src/types/library-classes.js';
import type { LibraryClass } from '../../src/types/library-classes.js';

export interface Sample {
  module: unknown;
  make(text: string): unknown;
  /** Of a lesser and a greater value. */
  texts: string[];
  /** Names of the row that another of its packages provides. */
  without?: string[];
}

const read = (value, member: string) => (member.endsWith('()') ? value[member.slice(0, -2)]() : value[member]);
const exportAt = (module, path: string) =>
  path.split('.').reduce((owner, key) => (key === 'default' ? owner : owner[key]), module);

function attempt(run: () => unknown) {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** Checks what the tables say of a class against the library itself. */
export function testValueClass(
  row: LibraryClass,
  valueType: ValueType,
  load: () => Sample,
  sampleOf?: (id: string) => object,
) {
  const values = () => [0, 0, 1].map((index) => load().make(load().texts[index]));
  const names = (list?: string) => namesIn(list).filter((name) => !load().without?.includes(name));
  const isLike = (result, model) => result?.constructor === model.constructor;
  /** What a function gives for whichever of some plausible arguments it takes. */
  const resultsOf = (call: (list: unknown[]) => unknown, model) => {
    const [low, , high] = values();
    const [text] = load().texts;
    const time = sampleOf?.('luxon.DateTime');
    const lists = [
      [high],
      [low, high],
      [2],
      [2n],
      [1, 'day'],
      ['day'],
      ['seconds'],
      ['second'],
      ['UTC'],
      [text],
      [new Date(0)],
      [time, time],
      [time, 1],
      ['A'.repeat(16)],
    ];
    const records = [{ hours: 1 }, { months: 1 }, { hour: 1 }, { day: 2 }, { year: 2020 }].map((each) => [each]);
    return [...lists, ...records, ['2020', 'yyyy'], ['2020-01-01', 'UTC'], []]
      .map((list) => attempt(() => call(list)))
      .filter((result) => isLike(result, model));
  };

  it('tests equality', () => {
    const [low, twin, high] = values();
    const { equals, key } = valueType;
    expect(low).not.toBe(twin);
    if (equals) expect([low[equals](twin), low[equals](high)]).toEqual([true, false]);
    expect([twin, high].map((other) => read(low, key) === read(other, key))).toEqual([true, false]);
  });

  it('orders', () => {
    const [low, twin, high] = values();
    const { order, relations = {}, textDisorder } = valueType;
    expect([low, high].sort()[0]).toBe(textDisorder ? high : low);
    const pairs = [
      [low, high],
      [low, twin],
      [high, low],
    ];
    const answers = {
      '<': [true, false, false],
      '<=': [true, true, false],
      '>': [false, false, true],
      '>=': [false, true, true],
    };
    for (const [operator, method] of Object.entries<string>(relations))
      expect(pairs.map(([a, b]) => a[method](b))).toEqual(answers[operator]);
    if (!order) return;
    const compare = ([a, b]) => {
      if ('number' in order) return read(a, order.number) - read(b, order.number);
      return 'method' in order ? a[order.method](b) : exportAt(load().module, order.function)(a, b);
    };
    expect(pairs.map((pair) => Math.sign(compare(pair)) + 0)).toEqual([-1, 0, 1]);
  });

  it('has its valueOf', () => {
    const [low] = values();
    const result = attempt(() => low.valueOf());
    const kinds = { undefined: 'throws', string: 'text', number: 'number' };
    expect(result === low ? 'itself' : kinds[typeof result]).toBe(valueType.valueOfGives);
  });

  it('is exported and made', () => {
    const [low] = values();
    const { module, texts } = load();
    const classes = names(row.exports).flatMap((name) => exportAt(module, name) ?? []);
    for (const each of classes) expect(low).toBeInstanceOf(each);
    if (row.isCallable) for (const each of classes) expect(isLike(each(texts[0]), low)).toBe(true);
    const statics = names(row.statics).map((name) => `${names(row.exports)[0]}.${name}`);
    for (const path of [...statics, ...names(row.factories), ...names(row.parsers)]) {
      const owner = path.includes('.') ? exportAt(module, path.replace(/\.\w+$/, '')) : module;
      const call = (list) => exportAt(module, path).apply(owner, list);
      expect(resultsOf(call, low), path).not.toEqual([]);
      if (!names(row.parsers).includes(path))
        expect(
          attempt(() => call([low])),
          path,
        ).not.toBe(low);
    }
  });

  it('gives values from its methods', () => {
    const [low] = values();
    for (const name of names(row.derives)) {
      const results = resultsOf((list) => low[name](...list), low);
      expect(results.length > 0 && !results.includes(low), name).toBe(true);
    }
    for (const name of [...names(row.keeps), ...names(row.setters)])
      expect(
        resultsOf((list) => values()[0][name](...list), low),
        name,
      ).not.toEqual([]);
    for (const [name, id] of Object.entries(row.converts ?? {}))
      expect(
        resultsOf((list) => low[name](...list), sampleOf(id)),
        name,
      ).not.toEqual([]);
  });
}
