import { describe, expect, it } from 'vitest';
import { comparedParts, projectionsOf } from '../../src/checks/hashing/compared-parts.js';
import { codeOf } from '../../src/checks/hashing/projection-code.js';
import { equalityFunctionsIn } from '../../src/flow/roles/equality-functions.js';
import { Terms } from '../../src/flow/symbolic/operands.js';
import { FIRST, mirrored } from '../../src/flow/symbolic/terms.js';
import { parse } from '../../src/project/parse.js';
import { readSettings } from '../../src/project/settings.js';
import { LintedFile } from '../../src/types/linted-file.js';

const fileOf = (code) => new LintedFile(parse('file.ts', code), 'file.ts', readSettings(undefined), undefined);

/** The terms of the two expressions in `[left, right]`, at the end of a comparator of `a` and `b`. */
function termsOf(left, right, before = '') {
  const file = fileOf(`export function compare(a, b) { ${before} return [${left}, ${right}]; }`);
  const subject = { fn: file.ast.body[0].declaration, role: 'order', isMethod: false } as const;
  const terms = new Terms(file, subject);
  return subject.fn.body.body.at(-1).argument.elements.map((element) => terms.of(element));
}

/** What an equals method compares, as it would be written in a hash. */
function projected(body) {
  const file = fileOf(`export class Key { equals(other: Key) { ${body} } }`);
  const parts = comparedParts(file, equalityFunctionsIn(file)[0]);
  return parts && projectionsOf(parts).map((term) => codeOf(file, term, new Map([[FIRST, 'this']])));
}

describe('terms', () => {
  it.each([
    ['a.x', "(a as any) /* same */ ['x']!"],
    ['f(a.x, "s", 16)', "f(a?.x, 's', 0x10)"],
    ['a.x.y', 'y', 'const { x: { y } } = a;'],
  ])('gives %s and %s one term', (left, right, before) => {
    const [first, second] = termsOf(left, right, before);
    expect(first).toBeDefined();
    expect(first === second).toBe(true);
  });

  it.each([
    ['a.x', 'b.x'],
    ['a[1]', 'a[x]'],
    ['1', "'1'"],
    ['a.x', 'a.x()'],
    ['a.x', 'x', 'let x = a.x; x++;'],
  ])('tells %s from %s', (left, right, before) => {
    const [first, second] = termsOf(left, right, before);
    expect(first === second).toBe(false);
  });

  it('exchanges the operands', () => {
    const [first, second] = termsOf('f(a.x) - b.y', 'f(b.x) - a.y');
    expect(mirrored(first) === second).toBe(true);
  });

  it('judges a call by the whole words of its name', () => {
    const [stateful, plain] = termsOf('a.readByte()', 'a.readiness()');
    expect([stateful !== undefined, plain !== undefined]).toEqual([false, true]);
  });
});

describe('projections', () => {
  it.each([
    ['const { p: { x } } = this; return x * 2 === other.p.x /* twice */ * 2;', ['this.p.x * 2']],
    ['const sum = this.x + this.y; return sum * 2 === (other.x + other.y) * 2;', ['(this.x + this.y) * 2']],
    ['return (this as Key).x === other.x;', ['this.x']],
    ['const x = this.x; return f({ x }) === f({ x: other.x });', ['f({ x: this.x })']],
    ['return this.l.map((e) => e.id).join() === other.l.map(e => e.id).join();', ['this.l.map((e) => e.id).join()']],
    ['const s = "a"; return `a${this.x}` + s === `a${other.x}` + s;', ['`a${this.x}` + "a"']],
    [
      'return (this.f && this.p.x) === (other.f && other.p.x) && this.p?.x === other.p?.x;',
      ['this.f && this.p.x', 'this.p?.x'],
    ],
    ['return this.l.map((e) => e.id).join() === other.l.map((e) => e.name).join();', undefined],
    ['const [x] = this.p; const [y] = other.p; return x === y;', undefined],
    ['let x = this.x; x++; return x === other.x;', undefined],
    ['return this.l.sort().join() === other.l.sort().join();', undefined],
  ])('reads %s', (body, expected) => expect(projected(body)).toEqual(expected));
});
