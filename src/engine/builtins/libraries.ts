import { libraryExportOf } from '../../knowledge/libraries.js';
import type { Behaviours } from '../../knowledge/library-table.js';
import type { Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { call } from '../interpreter/calls.js';
import { decide, iterate, keysOf } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { getComputed } from '../interpreter/members.js';
import { faithfulHash } from '../interpreter/unknown-calls.js';
import { Native, PlainObject, ownersOf } from '../interpreter/values.js';
import type { Value } from '../interpreter/values.js';
import { Input } from '../samples/input.js';
import type { Builtin } from './globals.js';

/** A function of two arguments, which also takes them one at a time. */
function curried(run: (m: Machine, first: Value, second: Value) => Value): Builtin {
  return (m, [first, ...rest]) =>
    rest.length > 0 ? run(m, first, rest[0]) : new Native(([second]) => run(m, first, second));
}

const hashOfAll: Builtin = (m, list) => faithfulHash(m, list);

/** It hashes an array by its elements, in order. */
const structuralHash: Builtin = (m, list) =>
  faithfulHash(
    m,
    list.flatMap((value) => (Array.isArray(decide(m, value, 'scalar')) ? iterate(m, value) : [value])),
  );

/** It hashes an array or a plain object by its identity, which equal values do not share. */
const identityHash: Builtin = (m, list, node) => {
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

const HASHES: Partial<Record<NonNullable<Behaviours['hashes']>, Builtin>> = {
  string: hashOfAll,
  number: hashOfAll,
  'identity-or-contents': hashOfAll,
  contents: structuralHash,
  identity: identityHash,
  fields: hashOfFields,
  reference: (m, list, node) =>
    list[0] instanceof Input && list[0].parent && list[0].shape.traits.has('identity')
      ? faithfulHash(m, list)
      : m.draw(node),
  'two-hashes': curried((m, first, second) => faithfulHash(m, [first, second])),
};

const pipe: Builtin = (m, [first, ...steps], node) =>
  steps.reduce((value, step) => call(m, step, undefined, [value], node), first);

/** How to run a library function whose meaning matters to the law on hashes. */
export const libraryFunction = onceEach((file: LintedFile, callee: Node): Builtin | undefined => {
  const { hashes, pipes, cachesHash, returnsArgument } = libraryExportOf(file, callee) ?? {};
  if (hashes) return HASHES[hashes];
  if (pipes) return pipe;
  if (cachesHash) return curried((_, __, hash) => hash);
  return returnsArgument === undefined ? undefined : (_, list) => list[returnsArgument];
});
