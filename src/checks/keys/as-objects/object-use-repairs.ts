// Respells the uses of a collection as an object. An access is edited only at its brackets, so that nested ones can change together.
import { insertAt, offer, replace } from '../../../edits/edit.js';
import type { Edit, Repair } from '../../../edits/edit.js';
import {
  asArgument,
  asOperand,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  replaceExpression,
} from '../../../edits/expressions.js';
import type { Operator } from '../../../edits/expressions.js';
import { isTypeScript } from '../../../edits/module-format.js';
import { stringLiteral } from '../../../edits/style.js';
import { destinationOf } from '../../../flow/places.js';
import type { KeyedCollection } from '../../../knowledge/keyed-collections.js';
import {
  asMethodCall,
  isEqualityOperator,
  isNullish,
  memberName,
  numberValue,
  withWrappers,
  writeTo,
} from '../../../syntax/nodes.js';
import type { Node, NodeOf } from '../../../syntax/nodes.js';
import { onceEach } from '../../../syntax/source.js';
import { isOptionalChain } from '../../../syntax/subtrees.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind, isMissing, membersOf } from '../../../types/type.js';
import { clears } from './misused-collections.js';
import type { MisusedCollection } from './misused-collections.js';
import type { ObjectUse } from './object-uses.js';

type Access = NodeOf<'MemberExpression'>;
export type CollectionRepair = Repair<'useMethods' | 'useMethodsEverywhere' | 'makeObject'>;

const MAX_USES = 50;

/** Whether only the truth of an expression counts. */
function isCondition(node: Node): boolean {
  const { parent } = withWrappers(node);
  if (parent?.type === 'LogicalExpression') return isCondition(parent);
  if (parent?.type === 'UnaryExpression') return parent.operator === '!';
  return !!parent && 'test' in parent && parent.type !== 'SwitchCase' && parent.test === withWrappers(node);
}

function allowsForMissing(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'BinaryExpression') return isEqualityOperator(parent.operator);
  if (parent?.type === 'LogicalExpression') return parent.left === node;
  return (
    isCondition(node) || withWrappers(node) !== node || (!!parent && 'optional' in parent && parent.optional === true)
  );
}

function isResultDropped({ parent }: Node): boolean {
  if (parent?.type === 'ArrowFunctionExpression') return asMethodCall(parent.parent)?.name === 'forEach';
  return parent?.type === 'ExpressionStatement';
}

/** Turns `[key]` or `.key` into `.method(key`, and what follows up to `end` into `closing`. */
function asCall(file: LintedFile, access: Access, method: string, closing: string, end = access.range[1]): Edit[] {
  const { object, property, computed, optional } = access;
  if (!computed)
    return [
      { range: [property.range[0], end], text: `${method}(${stringLiteral(file, memberName(access) ?? '')}${closing}` },
    ];
  const opening = file.text.indexOf('[', object.range[1]);
  return [
    { range: [opening, opening + 1], text: `${optional ? '' : '.'}${method}(` },
    { range: [access.range[1] - 1, end], text: closing },
  ];
}

function readEdits(file: LintedFile, access: Access, { kind, isWeak, isSent }: KeyedCollection): Edit[] | undefined {
  if (kind === 'map') {
    const { parent } = access;
    // These give null for a missing key.
    if (isSent && parent.type === 'BinaryExpression' && [parent.left, parent.right].some(isNullish)) return undefined;
    return asCall(file, access, 'get', isTypeScript(file) && !allowsForMissing(access) ? ')!' : ')');
  }
  if (isCondition(access) && numberValue(access.property) === undefined) return asCall(file, access, 'has', ')');
  if (isWeak || access.optional || !access.computed || !isKind(file.types.typeOf(access.property), 'number'))
    return undefined;
  return [replaceExpression(file, access.object, `[...${asArgument(file, access.object)}]`)];
}

function writeEdits(file: LintedFile, access: Access, { kind }: KeyedCollection): Edit[] | undefined {
  const write = access.parent;
  if (write.type !== 'AssignmentExpression' && write.type !== 'UpdateExpression') return undefined;
  if (!isResultDropped(write) || (write.type === 'AssignmentExpression' && write.range[0] !== access.range[0]))
    return undefined;
  const end = write.range[1];
  if (write.type === 'AssignmentExpression' && write.operator === '=') {
    if (kind === 'map')
      return [...asCall(file, access, 'set', ',', file.text.indexOf('=', access.range[1]) + 1), insertAt(end, ')')];
    return write.right.type === 'Literal' && write.right.value ? asCall(file, access, 'add', ')', end) : undefined;
  }
  if (kind === 'set' || !access.computed || mayHaveSideEffects(file, access)) return undefined;
  const operator = write.operator.slice(0, -1) as Operator;
  const change = write.type === 'UpdateExpression' ? '1' : asOperand(file, write.right, operator, 'right');
  const [receiver, key] = [asReceiver(file, access.object), asArgument(file, access.property)];
  const old = `${receiver}.get(${key})${isTypeScript(file) && !['??', '||', '&&'].includes(operator) ? '!' : ''}`;
  return [replaceExpression(file, write, `${receiver}.set(${key}, ${old} ${operator} ${change})`)];
}

function lengthEdits(
  file: LintedFile,
  use: ObjectUse,
  access: Access,
  { hasSize, isSent }: KeyedCollection,
): Edit[] | undefined {
  const write = writeTo(access);
  if (!hasSize || access.computed) return undefined;
  if (!write) return [replace(access.property, 'size')];
  const canClear = clears(use) && !isSent && isResultDropped(write);
  return canClear ? [replaceExpression(file, write, `${asReceiver(file, access.object)}.clear()`)] : undefined;
}

function editsFor(file: LintedFile, use: ObjectUse, collection: KeyedCollection): Edit[] | undefined {
  const { subject, node } = use;
  const outer = withWrappers(subject);
  const isMap = collection.kind === 'map';
  const receiver = asReceiver(file, outer);
  const rewritten = use.kind === 'loop' ? ([use.node.left.range[1], outer.range[0]] as const) : (writeTo(node) ?? node);
  const kept = 'type' in rewritten && rewritten.type === 'AssignmentExpression' && isMap ? [rewritten.right] : [];
  if (losesComments(file, rewritten, [outer, ...kept])) return undefined;
  // These take a missing value as they take an empty object.
  const mayBeMissing = isOptionalChain(outer) || membersOf(file.types.typeOf(outer)).some(isMissing);
  switch (use.kind) {
    case 'read':
      return readEdits(file, use.node, collection);
    case 'write':
      return writeEdits(file, use.node, collection);
    case 'delete': {
      const { parent, range } = use.node;
      if (parent.type !== 'UnaryExpression' || parent.range[1] !== range[1] || file.text[range[0]] === '(')
        return undefined;
      return [{ range: [parent.range[0], range[0]], text: '' }, ...asCall(file, use.node, 'delete', ')')];
    }
    case 'length':
      return lengthEdits(file, use, use.node, collection);
    case 'test': {
      const isOptional = outer.parent?.type === 'MemberExpression' && outer.parent.optional;
      return [replaceExpression(file, node, `${receiver}${isOptional ? '?' : ''}.has(${asArgument(file, use.key)})`)];
    }
    case 'list': {
      const method = use.method === 'values' || use.method === 'entries' ? use.method : 'keys';
      return collection.isWeak ? undefined : [replaceExpression(file, node, `[...${receiver}.${method}()]`)];
    }
    case 'loop': {
      const keyword = file.text.indexOf('in', use.node.left.range[1]);
      if (collection.isWeak || mayBeMissing) return undefined;
      return [{ range: [keyword, keyword + 2], text: 'of' }, ...(isMap ? [replace(outer, `${receiver}.keys()`)] : [])];
    }
    case 'copy': {
      if (!isMap || collection.isWeak) return undefined;
      const entries = mayBeMissing ? `${asOperand(file, outer, '??')} ?? []` : asArgument(file, outer);
      return [replace(outer, `Object.fromEntries(${entries})`)];
    }
    default:
      return undefined;
  }
}

/** What is stored as a property is found only as one, so these uses change together or not at all. */
const repairsOfAll = onceEach((file: LintedFile, { uses, collection }: MisusedCollection): CollectionRepair[] => {
  if (uses.length > MAX_USES) return [];
  const edits = uses.map((use) => editsFor(file, use, collection));
  if (!edits.every((each) => each !== undefined)) return [];
  return offer(uses.length > 1 ? 'useMethodsEverywhere' : 'useMethods', edits.flat(), false, { type: collection.name });
});

export function objectUseRepairs(file: LintedFile, misused: MisusedCollection, use: ObjectUse): CollectionRepair[] {
  const { collection, storesProperties } = misused;
  if (use.kind === 'copy' && misused.uses.some(({ kind, node }) => kind === 'assign' && node === use.node)) return [];
  if (storesProperties || use.kind === 'loop') return repairsOfAll(file, misused);
  return offer('useMethods', editsFor(file, use, collection), false, { type: collection.name });
}

/** For a table that works as an object. Code out of sight may depend on either reading. */
export function wholeTableRepairs(file: LintedFile, misused: MisusedCollection): CollectionRepair[] {
  const { creation, isInSight, mentions, uses } = misused;
  if (!creation || !isInSight || mentions.length !== uses.length) return [];
  const holder = creation.parent.type === 'VariableDeclarator' ? creation.parent.id : creation.parent;
  const isTyped = creation.typeArguments || ('typeAnnotation' in holder && holder.typeAnnotation);
  const isReplaced = destinationOf(file, creation)?.values.length !== 1;
  const asObject = isTyped || isReplaced ? [] : offer('makeObject', [replace(creation, 'Object.create(null)')]);
  return [...repairsOfAll(file, misused), ...asObject];
}
