import fs from 'node:fs';
import path from 'node:path';
import { parseForESLint } from '@typescript-eslint/parser';
import { describe, expect, it } from 'vitest';
import { parse } from '../../src/project/parse.js';
import { ROOT } from '../support/scratch.mjs';

/** What rules can read of a file's variables, as lines of text. */
function describeScopes({ ast, scopeManager }) {
  const place = (node) => (node ? `${node.type}@${node.range[1]}` : '');
  const nameOf = (scope) => (scope.type === 'module' ? scope.type : `${scope.type} ${place(scope.block)}`);
  const use = (each) =>
    `${place(each.identifier)} ${each.isRead() ? 'r' : ''}${each.isWrite() ? 'w' : ''}${each.init ? 'i' : ''} ${place(each.writeExpr)}`;
  const lines = [];
  const scopes = [scopeManager.acquire(ast, true)];
  for (const scope of scopes) {
    for (const child of scope.childScopes) scopes.push(child);
    for (const { name, defs, identifiers, references } of scope.variables) {
      if (defs.length + references.length === 0) continue;
      const definitions = defs.map((each) => `${each.type} ${place(each.name)} ${place(each.node)}`);
      // typescript-eslint comes to annotations and default values late, so only the writes have an order to keep.
      const uses = [...references.filter((each) => each.isWrite()).map(use), ...references.map(use).sort()];
      const home = `${nameOf(scope)} of ${nameOf(scope.variableScope)}`;
      lines.push(`${name} in ${home}: ${definitions}; ${identifiers.map(place)}; ${uses}`);
    }
    for (const reference of scope.references) lines.push(`${nameOf(scope)} has ${use(reference)}`);
  }
  return lines.sort();
}

function expectSameScopes(filePath, text) {
  const theirs = parseForESLint(text, { filePath, sourceType: 'module', range: true, lib: [], jsxPragma: null });
  const expected = describeScopes(theirs);
  expect(describeScopes(parse(filePath, text))).toEqual(expected);
  return expected;
}

describe('the editor finds the scopes that typescript-eslint does', () => {
  it.each([
    'var a; { var a = 1; let b = a; { const a = b; } } function f() { a; { var a; } return arguments; }',
    'let a, b, c; [a, b = a, ...c] = c; ({ a, b: c = 1, [a]: b, ...c } = a); a += b; c++; (a as any) = 1; b!--;',
    'const k = 1; const { [k]: a = k, b: [c, ...d] } = k; for (const { e = a } of d) e; for (var i in c) i;',
    'let x; for (x of [x]); for ([x = 1] of []); for (let x = 0; x < 1; x++) x; x: for (;;) break x;',
    'const a = 1; function f(b = a, { c } = b) { var a; return () => arguments; } const g = function g(h) { g(h); };',
    'let e; try { e; } catch ({ e = 1 }) { e; } switch (e) { case 1: let e; default: e; }',
    'const k = 1; class A { k = k; [k] = () => A; accessor f = function f() { f; }; static { var k; k; } #k = this.#k; }',
    'const B = class C extends B { m() { return C; } }; C; new.target; import.meta; const meta = 1, target = 2;',
    'const d = 1; @d class A { @d p; constructor(@d(d) private d = 1) { d; } @d m(@d() d) {} }',
    'import a, { b, b as c, type T } from "m" with { a: "b" }; import * as n from "n"; export { a, c as b, type T };',
    'const a = 1; type b = 1; export { a } from "m"; export * as b from "m"; export default b;',
    'const T = 1; type T = typeof T; function f<T>(a: T, b = T): a is T { return <T>a satisfies T; }',
    'type T = 1; function f(T: T) { const U = 1; let u: U; return T as T; } interface U extends f.U {}',
    'type F<T> = T extends (a: infer U) => { [K in keyof T]: infer V } ? [U, V] : U; type G = [F: F<1>];',
    'const k = 1; interface I<T> { k: T; [k](k: T): typeof k; new (k): I<T>; [k: string]: import("m").k; }',
    'enum E { A, B = A } namespace N { export var v = E.A; } namespace N.E { v; } import v = N.v; export = v;',
    'function f(a: 1): void; function f(a) {} abstract class A { abstract m(a): void; } declare global { var g; }',
  ])('%s', (text) => {
    expect(expectSameScopes('file.ts', text)).not.toEqual([]);
  });

  it('in JSX', () => {
    const text = 'const A = 1, a = 2, b = 3; <A a={b} A="">{a}<a /><a.b /><a:b /></A>;';
    expect(expectSameScopes('file.tsx', text)).not.toEqual([]);
  });

  it.each(['src/syntax', 'src/types'])('in %s', (folder) => {
    for (const name of fs.readdirSync(path.join(ROOT, folder)).filter((each) => each.endsWith('.ts'))) {
      expectSameScopes(name, fs.readFileSync(path.join(ROOT, folder, name), 'utf8'));
    }
  });
});
