import { insertAt, offer, replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { asOperand, losesComments, mayHaveSideEffects, replaceExpression } from '../../edits/expressions.js';
import { importNames } from '../../edits/imports.js';
import { orderingOf, threeWay } from '../../edits/ordering.js';
import { follow, precede } from '../../edits/statements.js';
import { styleOf } from '../../edits/style.js';
import { listed } from '../../engine/show.js';
import { fieldNames, fieldsReadBy } from '../../flow/field-reads.js';
import { functionOf } from '../../flow/function-values.js';
import { isPrivateMember } from '../../flow/places.js';
import { alwaysRunsBefore } from '../../flow/sortings.js';
import { sortCalls } from '../../flow/sorts.js';
import { KEEPER_METHODS } from '../../knowledge/sorted-table.js';
import { findMember, thisAt } from '../../syntax/classes.js';
import { parameterName, parametersOf } from '../../syntax/functions.js';
import { importPathOf } from '../../syntax/imports.js';
import { asMethodCall, calleeOf, contains, isIdentifierName, numberValue } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { NUMBER, elementOf, propertyOf } from '../../types/type.js';
import type { ChangedItem } from './changed-items.js';
import { equalityOfItems } from './dropped-items.js';
import type { Mismatch } from './dropped-items.js';
import type { OtherOrder } from './other-orders.js';
import type { SortedSearch } from './sorted-searches.js';

export const ORDER_REPAIRS = {
  breakTieBy: 'Order the items that tie by {{fields}}.',
  storeAgain: 'Take the item out before the change, and store it again after it.',
  sortAsSearched: 'Sort in the order that the search expects.',
  searchAsSorted: 'Search with the comparator of the sort.',
  dedupeAnywhere: 'Use `{{name}}`, which needs no order.',
};

type Repairs = Repair<keyof typeof ORDER_REPAIRS>[];

/** The fields that tell two items apart and that the order leaves out. */
function unorderedFields(file: LintedFile, mismatch: Mismatch): string[] {
  if (mismatch.kind === 'ignoresIdentity') return [mismatch.identity];
  const { model, fields } = mismatch.order;
  const equality = mismatch.kind === 'tiesUnequal' && model ? equalityOfItems(file, model) : undefined;
  const compared = equality ? fieldNames(fieldsReadBy(file, equality.fn, 'this', model)) : [];
  return [...compared].filter((field) => !fieldNames(fields).has(field));
}

export function tieBreakRepairs(file: LintedFile, mismatch: Mismatch): Repairs {
  const {
    comparator: { fn, owner },
    itemType,
    model,
  } = mismatch.order;
  const [first, second] = [...(owner ? ['this'] : []), ...parametersOf(fn).map(parameterName)];
  const last = fn.body.type === 'BlockStatement' ? fn.body.body.at(-1) : undefined;
  const result = last ? last.type === 'ReturnStatement' && last.argument : fn.body;
  const fields = unorderedFields(file, mismatch);
  const isReachable = (field: string): boolean => {
    const member = model && findMember(file, model, field);
    const isHidden =
      member &&
      (isPrivateMember(member.node) || ('accessibility' in member.node && member.node.accessibility === 'protected'));
    return isIdentifierName(field) && (!!owner || !isHidden);
  };
  // A declared result such as `-1 | 0 | 1` would no longer hold.
  const isNumber = !fn.returnType || fn.returnType.typeAnnotation.type === 'TSNumberKeyword';
  if (!result || !first || !second || !isNumber || fields.length === 0 || !fields.every(isReachable)) return [];
  const breaks = fields.flatMap((field) => {
    const [type, left, right] = [propertyOf(itemType, field), `${first}.${field}`, `${second}.${field}`];
    const ordering = type.kind === 'unknown' ? threeWay(left, right) : orderingOf(type, left, right);
    return !ordering ? [] : ordering.operator === '?:' ? `(${ordering.text})` : ordering.text;
  });
  if (breaks.length < fields.length) return [];
  const text = [...(numberValue(result) === 0 ? [] : [asOperand(file, result, '||')]), ...breaks].join(' || ');
  return offer('breakTieBy', [replaceExpression(file, result, text, '||')], false, {
    fields: listed(fields.map((field) => `\`${field}\``)),
  });
}

export function storeAgainRepairs(file: LintedFile, { change, store, collection }: ChangedItem): Repairs {
  const method = store && asMethodCall(store);
  const [item] = method?.call.arguments ?? [];
  const statement = change.parent;
  if (
    !method ||
    !item ||
    !collection.remove ||
    !KEEPER_METHODS.store.has(method.name) ||
    statement?.type !== 'ExpressionStatement'
  )
    return [];
  const isRepeatable = method.call.arguments.every((argument) => !mayHaveSideEffects(file, argument));
  if (!isRepeatable || !alwaysRunsBefore(method.call, change.range[0])) return [];
  const before = precede(file, statement, [
    `${file.textOf(method.receiver)}.${collection.remove}(${file.textOf(item)})`,
  ]);
  return offer(
    'storeAgain',
    before && [...before, follow(file, statement, file.textOf(method.call) + styleOf(file).semicolon)],
  );
}

/** Whether an expression would mean the same in another place. */
function canMove(file: LintedFile, expression: Node, to: Node): boolean {
  return (
    file.holds(expression.range) &&
    !file.some(expression, (node) => {
      if (node.type === 'ThisExpression') return thisAt(file, node)?.model !== thisAt(file, to)?.model;
      const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
      const definition = variable?.defs[0];
      if (!variable || !definition || contains(expression, definition.name)) return false;
      const isDeclaredLater = definition.type === 'Variable' && definition.name.range[0] > to.range[0];
      return isDeclaredLater || file.lookUp(variable.name, to) !== variable;
    })
  );
}

/** A comparator for the order that a search expects, if its key is a plain field. */
function comparatorOfSearch(
  file: LintedFile,
  { order: { select, by, direction } }: SortedSearch,
  list: Node,
): string | undefined {
  const fields = select.flatMap((step) => ('field' in step && isIdentifierName(step.field) ? step.field : []));
  if (fields.length < select.length || typeof by !== 'string') return undefined;
  const [left = '', right = ''] = (direction > 0 ? ['a', 'b'] : ['b', 'a']).map((name) => [name, ...fields].join('.'));
  if (by === 'locale') return `(a, b) => ${left}.localeCompare(${right})`;
  const type = by === 'difference' ? NUMBER : fields.reduce(propertyOf, elementOf(file.types.typeOf(list)));
  const { text, operator } = orderingOf(type, left, right) ?? threeWay(left, right);
  return `(a, b) => ${operator === '?:' ? `(${text})` : text}`;
}

function dedupingRepairs(file: LintedFile, call: Call, name: string): Repairs {
  const callee = calleeOf(call);
  if (callee.type === 'MemberExpression')
    return callee.computed ? [] : offer('dedupeAnywhere', [replace(callee.property, name)], false, { name });
  const { specifier, path = [] } = importPathOf(file, callee) ?? {};
  const imports =
    specifier && path.length === 1 && path[0] !== 'default'
      ? importNames(file, call, specifier, [name], 'library')
      : undefined;
  const local = imports?.local[name];
  return imports && local ? offer('dedupeAnywhere', [...imports.edits, replace(callee, local)], false, { name }) : [];
}

export function otherOrderRepairs(file: LintedFile, { at, sorting, search, unsortedName }: OtherOrder): Repairs {
  if (!search) return unsortedName && at.type === 'CallExpression' ? dedupingRepairs(file, at, unsortedName) : [];
  const { call, comparator, list, mapped, isReversed } = sorting;
  if (mapped.length > 0 || isReversed || !sortCalls(file).some((sort) => sort.call === call)) return [];
  const { comparator: probe, order } = search;
  const wanted =
    comparatorOfSearch(file, search, list) ??
    (probe &&
    order.by === functionOf(file, probe) &&
    order.select.length === 0 &&
    order.direction > 0 &&
    canMove(file, probe, call)
      ? file.textOf(probe)
      : undefined);
  const resorting = wanted && (comparator ? replace(comparator, wanted) : insertAt(call.range[1] - 1, wanted));
  // A comparator that is given a bare key cannot be exchanged for one of two elements.
  const takesElements = probe && order.select.length === 0 && order.direction > 0;
  return [
    ...offer('sortAsSearched', resorting && !(comparator && losesComments(file, comparator)) ? [resorting] : []),
    ...offer(
      'searchAsSorted',
      takesElements && comparator && canMove(file, comparator, probe) && !losesComments(file, probe)
        ? [replace(probe, file.textOf(comparator))]
        : [],
    ),
  ];
}
