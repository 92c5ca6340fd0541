import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edgesOutOf } from '../../src/flow/edges.js';
import { isNode } from '../../src/flow/graph.js';
import type { Edge, Point } from '../../src/flow/graph.js';
import { edgesInto } from '../../src/flow/sources.js';
import { elementOriginsOf, originsOf } from '../../src/flow/origins.js';
import { elementUsesOf, usesOf } from '../../src/flow/uses.js';
import { callersOf } from '../../src/flow/callers.js';
import { parse } from '../../src/project/parse.js';
import { readSettings } from '../../src/project/settings.js';
import { parameterAt } from '../../src/flow/callers.js';
import { unwrap } from '../../src/syntax/nodes.js';
import type { Node } from '../../src/syntax/nodes.js';
import { LintedFile } from '../../src/types/linted-file.js';

function fileOf(text: string, name = 'file.ts'): LintedFile {
  const code = parse(name, text);
  if (!code) throw new Error(`Cannot parse ${text}`);
  return new LintedFile(code, name, readSettings(undefined), undefined);
}

/** The expressions and patterns of a file. No value passes through a key, or through the name that a declaration or an assignment fills. */
function valuesIn(file: LintedFile): Node[] {
  const values: Node[] = [];
  file.walk(file.ast, (node) => {
    const { parent } = node;
    if (node.type.startsWith('TS') && unwrap(node) === node && node.type !== 'TSParameterProperty') return false;
    const isKey =
      parent && 'computed' in parent && !parent.computed && node === ('key' in parent ? parent.key : parent.property);
    const isValue = /Expression$|Literal$|^Identifier$|^(Array|Object)Pattern$|^(Function|Class)Declaration$/.test(
      node.type,
    );
    const isOwnName = node.type === 'Identifier' && !!parent && 'id' in parent && parent.id === node;
    const isAssigned = parent?.type === 'AssignmentExpression' && parent.left === node;
    if (isValue && !isKey && !isOwnName && !isAssigned && unwrap(node) === node && !parent?.type.endsWith('Specifier'))
      values.push(node);
    return true;
  });
  return values;
}

/** The edges that only one of their ends knows. A function whose callers are not all known may miss a call. */
function oneSidedEdges(file: LintedFile): string[] {
  const show = (point: Point) => (isNode(point) ? `${file.textOf(point).slice(0, 40)}@${point.range[0]}` : point.type);
  const isLike = (a: Edge) => (b: Edge) => a.kind === b.kind && a.from === b.from && a.to === b.to;
  const mayMissCall = ({ kind, from, to }: Edge) => {
    const fn = from.type === 'Results' ? from.fn : kind === 'argument' && isNode(to) && parameterAt(to)?.fn;
    return !!fn && !callersOf(file, fn).areAll && callersOf(file, fn).calls.length === 0;
  };
  const faults: string[] = [];
  const points = new Set<Point>(valuesIn(file));
  for (const point of points)
    for (const edge of [...edgesOutOf(file, point), ...edgesInto(file, point)]) {
      points.add(edge.from).add(edge.to);
      const isKnownToBoth =
        edgesOutOf(file, edge.from).some(isLike(edge)) && edgesInto(file, edge.to).some(isLike(edge));
      if (!isKnownToBoth && !mayMissCall(edge)) faults.push(`${edge.kind}: ${show(edge.from)} to ${show(edge.to)}`);
    }
  return faults;
}

const EXPRESSIONS = [
  '(_ ? _ : _)',
  '(_ ?? _)',
  '(_ && _)',
  '(_ as any)',
  '(_, _)',
  '(a = _)',
  '(b += _)',
  '(this.x ??= _)',
  '[_, ..._, _]',
  '({ x: _, y: _ })',
  '(_).x',
  '(_)?.[0]',
  '(_)[_]',
  'f(_, _)',
  'g(..._)',
  'alias(_)',
  'this.#m(_)',
  'new C(_)',
  '`${_}-${_}`',
  '(_ + _)',
  '(_).map((e) => _)',
  '(_).filter(f)',
  '(_).concat(_)',
  '(_).sort()',
  '(_).join()',
  'Array.from(_)',
  'Array.from(_, (e) => e)',
  'a.push(_, ..._)',
  'b.set(_, _)',
  'b.get(_)',
  'Object.freeze(_)',
  'JSON.stringify(_)',
  '(_).reduce((all, e) => all.add(e), new Set())',
  'f.bind(_)',
  '((p) => p)(_)',
  '(async () => await _)',
];
const STATEMENTS = [
  '_;',
  'return _;',
  '{ const v = _; f(v); }',
  '{ const { x, y: [z = _] } = _; f(x, z); }',
  '[a, this.x] = _;',
  'for (const e of _) f(e);',
  'for (a of _);',
  'if (_) this.y = _;',
];

const filled = (templates: string[], part: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...templates), fc.array(part, { minLength: 3, maxLength: 3 }))
    .map(([template, parts]) => template.replace(/_/g, () => parts.pop() ?? 'a'));
const leaf = fc.constantFrom('a', 'b', 'p', 'f', '1', 'this.x', 'this.y', 'this.got', 'record.x', 'record.run(a)');
const expression = filled(EXPRESSIONS, fc.oneof(leaf, filled(EXPRESSIONS, leaf)));
const program = fc.array(filled(STATEMENTS, expression), { minLength: 1, maxLength: 5 }).map(
  (statements) => `
    let a, b = new Map();
    function f(first, { x } = a) { return first ?? x; }
    const g = (...rest) => rest, alias = f;
    const record = { x: b, run(task) { return task; } };
    export class C {
      x = a;
      constructor(private y) {}
      get got() { return this.y; }
      #m(p) { ${statements.join('\n')} }
    }`,
);

describe('every edge is found from both its ends', () => {
  test('in generated programs', () => {
    fc.assert(
      fc.property(program, (text) => void expect(oneSidedEdges(fileOf(text))).toEqual([])),
      { seed: 13, numRuns: 300, includeErrorInReport: true },
    );
  });

  test('in the working programs of the fix tests', () => {
    const folder = new URL('../fixes/working/', import.meta.url);
    for (const name of readdirSync(folder))
      expect(
        oneSidedEdges(fileOf(readFileSync(new URL(name, folder), 'utf8'), name.replace(/\.txt$/, ''))),
        name,
      ).toEqual([]);
  });
});

/** Asks about the argument of `ask(…)`, or else the value of `start`, and gives the text of the answers. */
function ask(text: string, question: (file: LintedFile, node: Node) => readonly Node[]): string[] {
  const file = fileOf(`${text}\nexport {};`);
  const start = file.nodes('VariableDeclarator').find(({ id }) => file.textOf(id) === 'start')?.init;
  return question(file, file.callsNamed('ask')[0]?.arguments[0] ?? (start as Node)).map((node) => file.textOf(node));
}

test.each([
  ['let a = 1; a = c ? 2 : 3; ask(a);', ['1', '2', '3']],
  ['function f(p = 1) { return p; } ask(f(2));', ['2', '1']],
  ['function f({ x }) { ask(x); } f({ x: 1, y: 2 });', ['1']],
  ['const m = new Map(); m.set(k, 1); ask(m.get(k));', ['1']],
  ['class A { constructor(private x) {} get y() { return this.x; } } ask(new A(1).y);', ['1']],
  ['ask(unknown.x);', ['unknown.x']],
])('the origins in %s', (text, origins) => {
  expect(ask(text, originsOf)).toEqual(origins);
});

test('the origins of elements', () => {
  expect(ask('const a = [1]; a.push(2); ask([...a, ...b.map(() => 3)].slice());', elementOriginsOf).sort()).toEqual([
    '1',
    '2',
    '3',
  ]);
});

test.each([
  ['const start = []; function f(p) { use(p); } f(start);', ['use(p)'], true],
  ['export const start = []; use(start);', ['use(start)'], false],
  ['const start = []; let b; other.x = b = start; use(b);', ['other.x = b = start', 'use(b)'], true],
  ['const start = []; const [first] = start;', ['[first] = start'], true],
  ['const start = []; class A { #x = start; m() { use(this.#x); } }', ['use(this.#x)'], true],
  ['const start = []; class A { x = start; } use(other.x);', ['use(other.x)'], false],
])('the uses in %s', (text, users, areAll) => {
  const found = ask(text, (file, node) => {
    expect(usesOf(file, node).areAll).toBe(areAll);
    return usesOf(file, node).nodes.map(({ parent }) => parent as Node);
  });
  expect(found).toEqual(users);
});

test('the uses of elements', () => {
  const text =
    'const start = load(); for (const e of start.slice()) one(e); start.forEach((e) => two(e)); three(start[0]);';
  const users = ask(text, (file, node) => elementUsesOf(file, node).map(({ parent }) => parent as Node));
  expect(users.sort()).toEqual(['one(e)', 'three(start[0])', 'two(e)']);
});
