import { offer } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { asArgument, asReceiver, losesComments, replaceExpression } from '../../edits/expressions.js';
import { isTypeOnly } from '../../edits/imports.js';
import { comparatorFor } from '../../edits/ordering.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { fieldsOf } from '../../flow/serialization.js';
import { presentMembers, settledTypeOf } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import type { ValueType } from '../../knowledge/value-type-table.js';
import type { Operation } from '../../syntax/node-index.js';
import { isIdentifierName } from '../../syntax/nodes.js';
import type { Node, OrderOperator } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isBuiltin, isKind, isTypedArray, membersOf, propertyOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import type { ObjectOrdering } from './object-orderings.js';

type MessageId = 'useMethod' | 'useCompare' | 'compareField';

const MAX_SUGGESTIONS = 4;

/** Whether the runtime's `compare` may be able to order the values of a type. */
function suitsCompare(type: Type, depth = 0): boolean {
  return presentMembers(type).every((member) => {
    if (member.kind === 'array') return depth < MAX_SUGGESTIONS && suitsCompare(member.element(), depth + 1);
    return isTypedArray(member) || (member.kind === 'unknown' && !member.name) || comparatorFor(member) !== undefined;
  });
}

/** The fields by which `<` can order the values of a type. */
function orderedFieldsOf(type: Type): string[] {
  if (type.kind !== 'object') return isBuiltin(type, 'Map', 'Set') ? ['size'] : [];
  const isOrdered = (field: Type): boolean =>
    membersOf(field).every((each) => ['number', 'bigint', 'string'].includes(each.kind) || isBuiltin(each, 'Date'));
  return fieldsOf(type).filter(
    (name) => isIdentifierName(name) && !/^[#_]/.test(name) && isOrdered(propertyOf(type, name)),
  );
}

type Spelling = (left: Node, right: Node) => string;

function calling(file: LintedFile, method: string): Spelling {
  return (left, right) => `${asReceiver(file, left)}.${method}(${asArgument(file, right)})`;
}

/** Turns each `a < b` into `order(a, b) < 0`. */
function bySign(file: LintedFile, tests: readonly Operation[], order: Spelling): Edit[] {
  return tests.map(({ node, left, right }) =>
    replaceExpression(file, node, `${order(left, right)} ${node.operator} 0`, '<'),
  );
}

/** Whether the first name of `Temporal.PlainDate.compare` has a value at a node: by an import, or as a global. */
function isInReach(file: LintedFile, path: string, at: Node, type: Type): boolean {
  const declaration = file.lookUp(path.split('.')[0] ?? '', at)?.defs[0]?.node;
  if (!declaration) return !('module' in type && type.module);
  return !isTypeOnly(declaration);
}

function libraryRepairs(file: LintedFile, found: ObjectOrdering, { relations, order }: ValueType): Repair<MessageId>[] {
  const tests = [found.test, ...found.repeats];
  const using = (method: string, edits: Edit[]): Repair<MessageId>[] => offer('useMethod', edits, false, { method });
  // Not every library's methods take text or numbers.
  if (found.against !== 'object' && found.against !== 'unknown') return [];
  if (order && 'function' in order) {
    const spelling: Spelling = (left, right) =>
      `${order.function}(${asArgument(file, left)}, ${asArgument(file, right)})`;
    return isInReach(file, order.function, found.test.node, found.type)
      ? using(order.function, bySign(file, tests, spelling))
      : [];
  }
  if (found.against === 'unknown' && tests.some(({ left }) => !isSameExpression(file, left, found.operand))) return [];
  if (relations) {
    const methodFor = ({ node }: Operation): string => relations[node.operator as OrderOperator];
    const edits = tests.map((test) =>
      replaceExpression(file, test.node, calling(file, methodFor(test))(test.left, test.right)),
    );
    return using(methodFor(found.test), edits);
  }
  return order && 'method' in order ? using(order.method, bySign(file, tests, calling(file, order.method))) : [];
}

export function objectOrderingRepairs(file: LintedFile, found: ObjectOrdering): Repair<MessageId>[] {
  const { type, against, conversion, test, operand } = found;
  const tests = [test, ...found.repeats];
  if (tests.some(({ node, left, right }) => losesComments(file, node, [left, right]))) return [];
  const isList = conversion === 'items' || conversion === 'words';
  const reading = (field: string, operands: readonly Node[]): Repair<MessageId>[] =>
    offer(
      'compareField',
      operands.map((each) => replaceExpression(file, each, `${asReceiver(file, each)}.${field}`)),
      false,
      { field },
    );
  const row = valueTypeOf(file, type);
  if (row && (row.order ?? row.valueOfGives)) return libraryRepairs(file, found, row);
  if (against === 'number') {
    const operands = tests
      .flatMap(({ left, right }) => [left, right])
      .filter((each) => isSameExpression(file, each, operand));
    const fields = isList
      ? ['length']
      : orderedFieldsOf(type).filter((name) => !isKind(propertyOf(type, name), 'string'));
    return fields.slice(0, MAX_SUGGESTIONS).flatMap((field) => reading(field, operands));
  }
  if (against === 'text') return [];

  if (isList) {
    const edits = ({ compare }: { compare: string }): Edit[] =>
      bySign(file, tests, (left, right) => `${compare}(${asArgument(file, left)}, ${asArgument(file, right)})`);
    return suitsCompare(type)
      ? runtimeRepair(file, { messageId: 'useCompare', at: test.node, names: ['compare'], edits })
      : [];
  }
  if (against !== 'object') return [];
  if (comparatorFor(type)) {
    const edits = bySign(file, tests, calling(file, 'compareTo'));
    return offer('useMethod', edits, false, { method: 'compareTo' });
  }
  const operands = tests.flatMap(({ left, right }) => [left, right]);
  const other = withoutMissing(settledTypeOf(file, operand === test.left ? test.right : test.left));
  const fields = orderedFieldsOf(type).filter((name) => orderedFieldsOf(other).includes(name));
  return fields.slice(0, MAX_SUGGESTIONS).flatMap((field) => reading(field, operands));
}
