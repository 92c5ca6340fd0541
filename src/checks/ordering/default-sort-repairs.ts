import { insertAt, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { comparatorFor } from '../../edits/ordering.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { listBefore, listSourceOf, mappedElement } from '../../flow/list-sources.js';
import { methodCalledOn } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import { isArrayWithoutGaps, isProven } from '../../flow/proven-types.js';
import { convertedBy, fieldsOf } from '../../flow/serialization.js';
import { usesOf } from '../../flow/uses.js';
import { findMember } from '../../syntax/classes.js';
import { mutationOf } from '../../syntax/mutations.js';
import { asMethodCall, callOf, contains, isFunction, isIdentifierName, lastName, unwrap } from '../../syntax/nodes.js';
import type { Call, MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isBuiltin, isKind, membersOf, propertyOf, withoutMissing } from '../../types/type.js';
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
  // Text that is no number gives NaN, which a subtraction cannot place.
  const mapper = asMethodCall(listSourceOf(file, list))?.call.arguments[0];
  const parser = mappedElement(file, list) ?? mapper;
  const parses = /^(Number|parseInt|parseFloat)$/.test(
    (parser && lastName(parser.type === 'CallExpression' ? parser.callee : parser)) ?? '',
  );
  return (
    !parses &&
    isArrayWithoutGaps(file, list) &&
    isProven(file, list, (type) => type.kind === 'array' && membersOf(type.element()).every(isAlike)) &&
    (!copied || isProven(file, copied, () => true)) &&
    added.every((value) => isProven(file, value, isAlike))
  );
}

/** The elements that a use of a list takes out: by index, by a loop, or in a callback. */
function elementsAt(file: LintedFile, list: Node): readonly Node[] {
  const { parent } = list;
  const [callback] = methodCalledOn(list)?.call.arguments ?? [];
  if (isFunction(callback)) return callback.params.flatMap((parameter) => readsNamed(file, parameter));
  if (parent?.type === 'MemberExpression' && parent.computed) return [parent];
  const isLoop = parent?.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration';
  return isLoop ? readsNamed(file, (parent.left as NodeOf<'VariableDeclaration'>).declarations[0].id) : [];
}

/**
 * Whether the order of the elements' text can be the one that is meant: they have a `toString` of their own, or the file
 * goes on to read them as text. A `compareTo` that can throw is no safe replacement either.
 */
function mayWantTextOrder(file: LintedFile, { call, receiver, name }: MethodCall, element: Type): boolean {
  if (element.kind === 'object') {
    const compareTo = element.model && findMember(file, element.model, 'compareTo')?.value;
    const throws = file.nodes('ThrowStatement').some((statement) => compareTo && contains(compareTo, statement));
    return throws || element.property('toString') !== undefined;
  }
  const isText = ({ parent }: Node): boolean =>
    parent?.type === 'TemplateLiteral' ||
    (!!parent && !!convertedBy(file, callOf(parent) ?? parent)) ||
    (parent?.type === 'BinaryExpression' && isKind(file.types.evidentTypeOf(parent), 'string'));
  const lists = [...usesOf(file, call).nodes, ...((name === 'sort' && placeOf(file, receiver)?.reads) || [])];
  const elements = lists.flatMap((list) => elementsAt(file, list));
  return !isBuiltin(element, 'Date') && elements.some((each) => usesOf(file, each).nodes.some(isText));
}

export function defaultSortRepairs(
  file: LintedFile,
  { sort, element, holds, isInferred }: DefaultSort,
): Repair<'addComparator' | 'useCompare'>[] {
  const { call, receiver } = sort;
  const adding = (comparator: string | undefined, automatic: boolean): Repair<'addComparator'>[] =>
    comparator
      ? [{ messageId: 'addComparator', data: { comparator }, edits: [passing(call, comparator)], automatic }]
      : [];
  const natural = adding(
    comparatorFor(element),
    !isInferred && holdsOnly(file, receiver, element) && !mayWantTextOrder(file, sort, element),
  );
  if (natural.length > 0) return natural;
  const byKey = keysOf(element).flatMap(([path, type]) => adding(comparatorFor(type, path), false));
  const isOrderable =
    holds === 'rows' ? comparatorFor(propertyOf(element, undefined)) : comparatorFor(withoutMissing(element));
  if (!isOrderable) return byKey.slice(0, MAX_SUGGESTIONS);
  const edits = ({ compare }: { compare: string }): Edit[] => [passing(call, compare)];
  return [...runtimeRepair(file, { messageId: 'useCompare', at: call, names: ['compare'], edits }), ...byKey];
}
