import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { indexNodes } from '../../src/syntax/node-index.js';
import type { Node } from '../../src/syntax/nodes.js';
import { Source } from '../../src/syntax/source.js';
import type { ParsedCode } from '../../src/syntax/source.js';

const CODE = `
import { a } from 'a';
import b = require('b');
@seal(a.b)
export class Shape extends mix(a, class {}) {
  static [a.key] = new Map([[0.1, () => import('c')]]);
  constructor(@inject(a.token) size: number, { x = f(0.2), [g()]: y } = {}) { super(); }
  get area() { return -a[b.c].d?.(...e(), \`\${h() + 0.3}\`) ?? (i.j as number); }
}
function* run([first, , third = k.l]) {
  const { m = n() } = o.p, q = r() ? s.t : { u: v(), [w.x]: 0.4, ...y() };
  for (const key in a.c) use(key);
  if (z()) a.b += 1; else for (const c of d()) switch (c.e) { case f(): yield function () { g(); }; }
  return <a.B c={d.e} {...f.g} h="i">j {m !== q.r && <>{k in l.m!}</>}</a.B>;
}
`;

test('the index holds what a walk of every node finds, in the same order', () => {
  const linter = new Linter();
  const config = { files: ['*.tsx'], languageOptions: { parser: tseslint.parser as Linter.Parser } };
  expect(linter.verify(CODE, config, 'file.tsx')).toEqual([]);
  const code = linter.getSourceCode() as unknown as ParsedCode;
  const all: Node[] = [];
  new Source(code).walk(code.ast, (node) => void all.push(node));
  const ranges = (nodes: readonly Node[]) => nodes.map(({ range }) => range);

  const { byType, callsByName, equalityTests, fractions, propertyKeys, sums } = indexNodes(code.ast, code.visitorKeys);
  for (const [type, nodes] of Object.entries(byType)) {
    expect(nodes.length, type).toBeGreaterThan(0);
    expect(ranges(nodes), type).toEqual(ranges(all.filter((node) => String(node.type) === type)));
  }
  const textOf = ({ range }: Node) => CODE.slice(...range);
  expect(equalityTests.map(({ left, right }) => [textOf(left), textOf(right)])).toEqual([['m', 'q.r']]);
  expect(sums.map(({ node }) => textOf(node))).toEqual(['h() + 0.3']);
  expect(propertyKeys.map(({ key }) => textOf(key))).toEqual(['g()', 'b.c', 'w.x', 'k']);
  expect(callsByName.get('d')?.map(({ callee }) => textOf(callee))).toEqual(['a[b.c].d', 'd']);
  expect(fractions.map(({ value }) => value)).toEqual([0.1, 0.2, 0.3, 0.4]);
});
