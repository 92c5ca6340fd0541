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
  if (z()) a.b += 1; else for (const c of d()) switch (c.e) { case f(): yield function () { g(); }; }
}
`;

test('the index holds what a walk of every node finds, in the same order', () => {
  const linter = new Linter();
  expect(linter.verify(CODE, { languageOptions: { parser: tseslint.parser as Linter.Parser } })).toEqual([]);
  const code = linter.getSourceCode() as unknown as ParsedCode;
  const all: Node[] = [];
  new Source(code).walk(code.ast, (node) => void all.push(node));
  const ranges = (nodes: readonly Node[]) => nodes.map(({ range }) => range);

  const { byType, fractions } = indexNodes(code.ast, code.visitorKeys);
  for (const [type, nodes] of Object.entries(byType)) {
    expect(nodes.length, type).toBeGreaterThan(0);
    expect(ranges(nodes), type).toEqual(ranges(all.filter((node) => String(node.type) === type)));
  }
  expect(fractions.map(({ value }) => value)).toEqual([0.1, 0.2, 0.3, 0.4]);
});
