import { insertAt, offer, replace } from '../../../edits/edit.js';
import type { Edit, Repair } from '../../../edits/edit.js';
import { asReceiver, losesComments, mayHaveSideEffects, replaceExpression } from '../../../edits/expressions.js';
import { copiedBy } from '../../../flow/list-sources.js';
import { methodDoes } from '../../../knowledge/builtins.js';
import { enclosingFunction } from '../../../syntax/functions.js';
import { asMethodCall, calleeOf, contains, memberName, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { quote } from '../../../syntax/quote.js';
import { isOptionalChain } from '../../../syntax/subtrees.js';
import { constantValue } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind, membersOf } from '../../../types/type.js';
import { droppedAfter, isDropped, isPersistent } from './discarded-sorts.js';
import type { DiscardedSort } from './discarded-sorts.js';
import { ownerOfList } from './shared-sorts.js';
import type { SharedSort } from './shared-sorts.js';

function isAssignable(file: LintedFile, target: Node): boolean {
  if (target.type === 'MemberExpression') {
    const owner = file.types.typeOf(target.object);
    const property = owner.kind === 'object' ? owner.property(memberName(target) ?? '') : undefined;
    return (
      !isOptionalChain(target) &&
      !mayHaveSideEffects(file, target) &&
      !property?.readonly &&
      property?.kind !== 'getter'
    );
  }
  const definition = target.type === 'Identifier' ? file.variableOf(target)?.defs[0] : undefined;
  if (definition?.node.type === 'VariableDeclarator') return definition.node.parent.kind !== 'const';
  return definition?.type === 'Parameter';
}

function inPlaceEdits(file: LintedFile, { call, at, makes }: DiscardedSort, list: Node): Edit[] | undefined {
  const sort = asMethodCall(call);
  const type = file.types.typeOf(list);
  if (!sort || !methodDoes(sort.name, 'takesComparator') || isPersistent(file, list)) return undefined;
  if (membersOf(type).some((member) => (member.kind === 'array' ? member.readonly : member.kind === 'builtin')))
    return undefined;
  if (makes === 'call') return sort.receiver === list && at.type === 'Identifier' ? [replace(at, 'sort')] : undefined;
  const copy = unwrap(sort.receiver);
  const method = asMethodCall(copy);
  // A spread may be there to make an array of a Set.
  const isWhole = copiedBy(copy)
    ? isKind(type, 'array')
    : method?.name === 'slice' && method.call.arguments.length === 0;
  return isWhole && !losesComments(file, copy, [list])
    ? [replaceExpression(file, copy, asReceiver(file, list))]
    : undefined;
}

export function discardedSortRepairs(file: LintedFile, found: DiscardedSort): Repair<'sortInPlace' | 'keepResult'>[] {
  const { call, dropped, list } = found;
  const target = list && unwrap(list);
  if (!list || !target || !contains(call, list) || (target.type !== 'Identifier' && target.type !== 'MemberExpression'))
    return [];
  if (ownerOfList(file, { call, receiver: list, name: 'sort' })) return [];
  const data = { list: quote(file, target) };
  const type = file.types.typeOf(list);
  const statement = withWrappers(dropped);
  const canKeep =
    statement.parent?.type === 'ExpressionStatement' &&
    isAssignable(file, target) &&
    (type.kind === 'array' || type.kind === 'unknown' || isPersistent(file, list));
  return [
    ...offer('sortInPlace', dropped === call ? inPlaceEdits(file, found, list) : undefined, false, data),
    ...offer('keepResult', canKeep ? [insertAt(statement.range[0], `${file.textOf(target)} = `)] : [], false, data),
  ];
}

export function sharedSortRepairs(file: LintedFile, { sort: { call, receiver } }: SharedSort): Repair<'sortCopy'>[] {
  const callee = calleeOf(call);
  if (callee.type !== 'MemberExpression' || callee.computed) return [];
  if (!isDropped(file, call) && !droppedAfter(file, call))
    return offer('sortCopy', [insertAt(callee.property.range[0], 'slice().')]);
  // The code after the statement reads the list, so the variable itself has to hold the copy.
  const name = unwrap(receiver);
  const variable = name.type === 'Identifier' ? file.variableOf(name) : undefined;
  const value = variable && constantValue(variable);
  if (
    !value ||
    enclosingFunction(value) !== enclosingFunction(call) ||
    !membersOf(file.types.typeOf(value)).every(({ kind }) => kind === 'array')
  )
    return [];
  return offer('sortCopy', [replace(value, `[...${file.textOf(value)}]`)]);
}
