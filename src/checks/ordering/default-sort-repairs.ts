import { insertAt, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { comparatorFor } from '../../edits/ordering.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { valueOrderingOf } from '../../edits/value-types.js';
import { additionsTo } from '../../flow/list-additions.js';
import { listBefore, listSourceOf, mappedElement } from '../../flow/list-sources.js';
import { placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { isArrayWithoutGaps, isProven, provenTypeOf } from '../../flow/proven-types.js';
import { convertedBy, fieldsOf, parsesNumber } from '../../flow/serialization.js';
import { elementUsesOf } from '../../flow/uses.js';
import { presentMembers } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { findMember } from '../../syntax/classes.js';
import { asMethodCall, callOf, isIdentifierName, unwrap } from '../../syntax/nodes.js';
import type { Call, MethodCall, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isBuiltin, isKind, isMissing, membersOf, propertyOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import type { DefaultSort } from './default-sorts.js';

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

const kindsAddedTo = onceEach((file: LintedFile, list: Place): Type['kind'][] => [
  ...new Set(additionsTo(file, list).flatMap((value) => membersOf(provenTypeOf(file, value)).map(({ kind }) => kind))),
]);

/** Whether a list surely is an array, and is given nothing but values of one kind. */
function holdsOnly(file: LintedFile, list: Node, element: Type): boolean {
  const isAlike = (kind: Type['kind']): boolean => presentMembers(element).some((member) => member.kind === kind);
  const copied = listBefore(unwrap(list));
  const places = [list, copied].flatMap((each) => (each && placeOf(file, each)) ?? []);
  const mapper = mappedElement(file, list) ?? asMethodCall(listSourceOf(file, list))?.call.arguments[0];
  return (
    // Text that is no number gives NaN, which a subtraction cannot place.
    !(mapper && parsesNumber(mapper)) &&
    isArrayWithoutGaps(file, list) &&
    isProven(
      file,
      list,
      (type) => type.kind === 'array' && membersOf(type.element()).every(({ kind }) => isAlike(kind)),
    ) &&
    (!copied || isProven(file, copied, () => true)) &&
    places.every((place) => kindsAddedTo(file, place).every(isAlike))
  );
}

function isReadAsText(file: LintedFile, list: Node): boolean {
  return elementUsesOf(file, list).some(
    ({ parent }) =>
      parent !== undefined &&
      (parent.type === 'TemplateLiteral' ||
        convertedBy(file, callOf(parent) ?? parent) !== undefined ||
        (parent.type === 'BinaryExpression' && isKind(file.types.evidentTypeOf(parent), 'string'))),
  );
}

const isEverReadAsText = onceEach((file: LintedFile, list: Place): boolean =>
  list.reads.some((read) => isReadAsText(file, read)),
);

/**
 * Whether the order of the elements' text can be the one that is meant: they have a `toString` of their own, or the file
 * goes on to read them as text. A `compareTo` that can throw is no safe replacement either.
 */
function mayWantTextOrder(file: LintedFile, { call, receiver, name }: MethodCall, element: Type): boolean {
  if (element.kind === 'object') {
    const compareTo = element.model && findMember(file, element.model, 'compareTo')?.value;
    const throws = !!compareTo && file.some(compareTo, ({ type }) => type === 'ThrowStatement');
    return throws || element.property('toString') !== undefined;
  }
  const sortedInPlace = name === 'sort' ? placeOf(file, receiver) : undefined;
  return (
    !isBuiltin(element, 'Date') &&
    (isReadAsText(file, call) || (!!sortedInPlace && isEverReadAsText(file, sortedInPlace)))
  );
}

export function defaultSortRepairs(
  file: LintedFile,
  { sort, element, holds, shownBy }: DefaultSort,
): Repair<'addComparator' | 'useCompare'>[] {
  const { call, receiver } = sort;
  const adding = (comparator: string | undefined, automatic: boolean): Repair<'addComparator'>[] =>
    comparator
      ? [{ messageId: 'addComparator', data: { comparator }, edits: [passing(call, comparator)], automatic }]
      : [];
  const valueType = holds === 'values' ? valueTypeOf(file, element) : undefined;
  if (valueType) {
    const ordering = membersOf(element).some(isMissing) ? undefined : valueOrderingOf(file, valueType, 'a', 'b');
    return adding(ordering && `(a, b) => ${ordering.text}`, false);
  }
  const natural = adding(
    comparatorFor(element),
    shownBy === 'type' && holdsOnly(file, receiver, element) && !mayWantTextOrder(file, sort, element),
  );
  if (natural.length > 0) return natural;
  const byKey = keysOf(element).flatMap(([path, type]) => adding(comparatorFor(type, path), false));
  const isOrderable =
    holds === 'rows' ? comparatorFor(propertyOf(element, undefined)) : comparatorFor(withoutMissing(element));
  if (!isOrderable && holds !== 'numbersOrText') return byKey.slice(0, MAX_SUGGESTIONS);
  const edits = ({ compare }: { compare: string }): Edit[] => [passing(call, compare)];
  return [...runtimeRepair(file, { messageId: 'useCompare', at: call, names: ['compare'], edits }), ...byKey];
}
