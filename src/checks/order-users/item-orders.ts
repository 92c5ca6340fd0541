import { fieldsReadBy } from '../../flow/field-reads.js';
import type { FieldReads } from '../../flow/field-reads.js';
import { forwardedTo, functionOf } from '../../flow/function-values.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import { roleOf } from '../../flow/roles/role-of.js';
import { callsThat, sortedCollectionsIn } from '../../flow/sorted-collections.js';
import type { SortedCollection } from '../../flow/sorted-collections.js';
import { classNamedBy, findMember } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { parametersOf, soleResult } from '../../syntax/functions.js';
import { asMethodCall, isFunction, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { syntaxTypesOf } from '../../types/syntax-types.js';
import { UNKNOWN, elementOf, membersOf, propertyOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { modelOfValue } from '../hashing/class-index.js';

/** What a sorted collection or a heap holds, and the function that really orders it. */
export interface ItemOrder {
  readonly collection: SortedCollection;
  readonly itemType: Type;
  /** The class of the items, if the project shows it. */
  readonly model: ClassModel | undefined;
  /** The comparator that it is given, or the items' method where that is all that the comparator calls. */
  readonly comparator: Comparator;
  /** What that reads of an item. */
  readonly fields: FieldReads;
}

/** The items that a collection is seen to be given, each with the code that stores it. */
export function storedIn(file: LintedFile, collection: SortedCollection): { item: Node; store: Node }[] {
  const { creation, itemsAt, kind } = collection;
  const list = itemsAt === undefined ? undefined : creation.arguments[itemsAt];
  const literal = list && unwrap(list);
  const first = (literal?.type === 'ArrayExpression' ? literal.elements : []).flatMap((element) => {
    const item = kind !== 'map' ? element : element?.type === 'ArrayExpression' && element.elements[0];
    return item ? { item: unwrap(item), store: creation } : [];
  });
  const later = callsThat(collection, 'store').flatMap(({ call }) =>
    call.arguments[0] ? { item: unwrap(call.arguments[0]), store: call } : [],
  );
  return [...first, ...later].filter(({ item }) => file.holds(item.range));
}

function itemTypeOf(
  file: LintedFile,
  collection: SortedCollection,
  given: FunctionNode | undefined,
): [Type, ClassModel | undefined] {
  const { creation, itemsAt, kind } = collection;
  const declared = creation.typeArguments?.params[0];
  const named = declared?.type === 'TSTypeReference' ? classNamedBy(file, declared.typeName) : undefined;
  const spelt = declared && withoutMissing(syntaxTypesOf(file).typeSpeltBy(declared));
  if (spelt?.kind === 'object') return [spelt, named ?? spelt.model];
  const witnesses = [declared, given && parametersOf(given)[0], ...storedIn(file, collection).map(({ item }) => item)];
  for (const node of witnesses) {
    const type = node && withoutMissing(file.types.typeOf(node));
    if (node && type?.kind === 'object') return [type, named ?? modelOfValue(file, node, type)];
  }
  const list = itemsAt === undefined ? undefined : creation.arguments[itemsAt];
  // The elements of a literal each have a type of their own, and the first stands for all.
  const [element = UNKNOWN] = list ? membersOf(elementOf(file.types.typeOf(list))) : [];
  const type = kind === 'map' ? propertyOf(element, '0') : element;
  return [type, named ?? (list && modelOfValue(file, list, type))];
}

/** The `compareTo` of `(a, b) => a.compareTo(b)`, in either direction. */
function methodForwardedTo(file: LintedFile, fn: FunctionNode): string | undefined {
  const result = soleResult(fn);
  const method = result && asMethodCall(result);
  const sides = method ? [method.receiver, ...method.call.arguments] : [];
  const isPassed = (parameter: Node): boolean => sides.some((side) => isSameExpression(file, side, parameter));
  return sides.length === 2 && parametersOf(fn).every(isPassed) ? method?.name : undefined;
}

function itemOrderOf(file: LintedFile, collection: SortedCollection): ItemOrder | undefined {
  const { argument, callsCompareTo } = collection;
  const handed = argument && functionOf(file, argument);
  const given = handed && (forwardedTo(file, handed) ?? handed);
  const [itemType, model] = itemTypeOf(file, collection, given);
  const name = argument ? given && methodForwardedTo(file, given) : callsCompareTo && 'compareTo';
  const method = name && model ? findMember(file, model, name)?.value : undefined;
  if (isFunction(method)) {
    const comparator = roleOf(file, method).comparator ?? { fn: method, owner: model, uses: [] };
    return { collection, itemType, model, comparator, fields: fieldsReadBy(file, method, 'this', model) };
  }
  const comparator = given && roleOf(file, given).comparator;
  return (
    comparator && { collection, itemType, model, comparator, fields: fieldsReadBy(file, given, 'argument', model) }
  );
}

export const itemOrdersIn = once((file: LintedFile): readonly ItemOrder[] =>
  sortedCollectionsIn(file).flatMap((collection) => itemOrderOf(file, collection) ?? []),
);
