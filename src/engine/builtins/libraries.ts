import type { LintedFile } from '../../types/linted-file.js';
import { importOf } from '../../syntax/imports.js';
import type { Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { call } from '../interpreter/calls.js';
import { decide, iterate, keysOf } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { getComputed } from '../interpreter/members.js';
import { faithfulHash } from '../interpreter/unknown-calls.js';
import type { Value } from '../interpreter/values.js';
import { Native, PlainObject, ownersOf } from '../interpreter/values.js';
import { Input } from '../samples/input.js';
import type { Builtin } from './globals.js';

/** One of Effect's functions of two arguments, which also take them one at a time. */
function curried(run: (m: Machine, first: Value, second: Value) => Value): Builtin {
  return (m, [first, ...rest]) =>
    rest.length > 0 ? run(m, first, rest[0]) : new Native(([second]) => run(m, first, second));
}

const hashOfAll: Builtin = (m, list) => faithfulHash(m, list);

/** The runtime hashes an array by its elements, in order. */
const structuralHash: Builtin = (m, list) =>
  faithfulHash(
    m,
    list.flatMap((value) => (Array.isArray(decide(m, value, 'scalar')) ? iterate(m, value) : [value])),
  );

/** Immutable hashes an array or a plain object by its identity, which equal values do not share. */
const immutableHash: Builtin = (m, list, node) => {
  const [value] = list;
  const decided = decide(m, value, 'scalar');
  const isComparedWhole =
    value instanceof Input && (value.shape.traits.has('identity') || value.shape.children.has('(rank)'));
  const isByIdentity = Array.isArray(decided) || decided instanceof PlainObject;
  return isByIdentity && ownersOf(value) && !isComparedWhole && !(value instanceof Input && value.shape.isOpen)
    ? m.draw(node)
    : faithfulHash(m, list);
};

const hashOfFields: Builtin = (m, [value], node) => {
  const fields = keysOf(m, value).map((key) => ({
    key: String(decide(m, key)),
    member: getComputed(m, value, key, node),
  }));
  return fields.reduce((hash, { key, member }) => hash ^ (decide(m, faithfulHash(m, [key, member])) as number), 0);
};

/** Library functions whose meaning matters to the law on hashes. */
const FUNCTIONS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ['effect:Hash.hash', hashOfAll],
  ['effect:Hash.string', hashOfAll],
  ['effect:Hash.number', hashOfAll],
  ['effect:Hash.structure', hashOfFields],
  ['effect:Hash.optimize', (_, [hash]) => hash],
  ['effect:Hash.cached', curried((_, __, hash) => hash)],
  ['effect:Hash.combine', curried((m, first, second) => faithfulHash(m, [first, second]))],
  ...['effect:pipe', 'effect:Function.pipe'].map((name): [string, Builtin] => [
    name,
    (m, [first, ...steps], node) => steps.reduce((value, step) => call(m, step, undefined, [value], node), first),
  ]),
  ['effect:Hash.random', (m, _, node) => m.draw(node)],
  ['immutable:hash', immutableHash],
  ['equality-comparers:hash', structuralHash],
  ['equality-comparers:hashAll', structuralHash],
]);

export const libraryFunction = onceEach((file: LintedFile, callee: Node): Builtin | undefined => {
  const imported = importOf(file, callee);
  return imported && FUNCTIONS.get(`${imported.module}:${imported.name}`);
});
