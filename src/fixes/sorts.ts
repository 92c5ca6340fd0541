import type { DefaultSort } from '../analysis/default-sorts.js';
import type { LintedFile } from '../analysis/file.js';
import { listBefore } from '../analysis/list-sources.js';
import { placeOf } from '../analysis/references/places.js';
import { fieldsOf } from '../analysis/serialization.js';
import { isProven } from '../flow/proven-types.js';
import { mutationOf } from '../syntax/mutations.js';
import { isIdentifierName, lastName, unwrap } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import { membersOf, propertyOf, withoutMissing } from '../types/type.js';
import type { Type } from '../types/type.js';
import { insertAt, replace } from './edit.js';
import type { Edit, Repair } from './edit.js';
import { comparatorFor } from './ordering.js';
import { runtimeRepair } from './runtime.js';

const MAX_SUGGESTIONS = 4;

function passing(call: Call, comparator: string): Edit {
  return call.arguments[0] ? replace(call.arguments[0], comparator) : insertAt(call.range[1] - 1, comparator);
}

/** The keys that an element might be sorted by, each with the way to it. */
function keysOf(element: Type): (readonly [path: string, type: Type])[] {
  if (element.kind === 'array') return [['[0]', propertyOf(element, '0')]];
  if (element.kind !== 'object') return [];
  const names = fieldsOf(element).filter((name) => isIdentifierName(name) && !/^[#_]/.test(name));
  return names.map((name) => [`.${name}`, propertyOf(element, name)]);
}

/** Whether a list surely is an array, and is given nothing but values of one kind. */
function holdsOnly(file: LintedFile, list: Node, element: Type): boolean {
  const isAlike = (type: Type): boolean => membersOf(element).some(({ kind }) => kind === type.kind);
  const added = [list, listBefore(unwrap(list))]
    .flatMap((each) => (each && placeOf(file, each)?.reads) ?? [])
    .flatMap((read) => {
      const change = mutationOf(read);
      if (change?.type === 'AssignmentExpression') return change.right;
      return change?.type === 'CallExpression' && /^(push|unshift)$/.test(lastName(change.callee) ?? '')
        ? change.arguments
        : [];
    });
  const copied = listBefore(unwrap(list));
  return (
    isProven(file, list, (type) => type.kind === 'array' && membersOf(type.element()).every(isAlike)) &&
    (!copied || isProven(file, copied, () => true)) &&
    added.every((value) => isProven(file, value, isAlike))
  );
}

export function defaultSortRepairs(
  file: LintedFile,
  { sort: { call, receiver }, element, holds, isInferred }: DefaultSort,
): Repair<'addComparator' | 'useCompare'>[] {
  const adding = (comparator: string | undefined, automatic: boolean): Repair<'addComparator'>[] =>
    comparator
      ? [{ messageId: 'addComparator', data: { comparator }, edits: [passing(call, comparator)], automatic }]
      : [];
  const natural = adding(comparatorFor(element), !isInferred && holdsOnly(file, receiver, element));
  if (natural.length > 0) return natural;
  const byKey = keysOf(element).flatMap(([path, type]) => adding(comparatorFor(type, path), false));
  const isOrderable =
    holds === 'rows' ? comparatorFor(propertyOf(element, undefined)) : comparatorFor(withoutMissing(element));
  if (!isOrderable) return byKey.slice(0, MAX_SUGGESTIONS);
  const edits = ({ compare }: { compare: string }): Edit[] => [passing(call, compare)];
  return [...runtimeRepair(file, { messageId: 'useCompare', at: call, names: ['compare'], edits }), ...byKey];
}
