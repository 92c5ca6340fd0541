// `if (cost < best[node]) { best[node] = cost; queue.push(node); }`: the test shows that a node can be reached twice,
// and the second time the collection may still hold it from the first.
import { fieldNames } from '../../flow/field-reads.js';
import { asLookup } from '../../flow/lookups.js';
import { callsThat } from '../../flow/sorted-collections.js';
import { parametersOf } from '../../syntax/functions.js';
import { asMethodCall, contains, isOrderOperator, memberName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { storedIn } from './item-orders.js';
import type { ItemOrder } from './item-orders.js';

export interface Relaxation {
  readonly change: Node;
  readonly field: string;
}

/** The table and the key of a lookup, or of `table.set(key, value)`. */
function asEntry(node: Node): ReturnType<typeof asLookup> {
  const method = asMethodCall(node);
  const [key] = method?.call.arguments ?? [];
  return method?.name === 'set' && key ? [method.receiver, key] : asLookup(node);
}

/** The tables in which a comparator looks up its first operand. */
function tablesReadBy(file: LintedFile, { comparator: { fn, owner } }: ItemOrder): Node[] {
  const reads = owner ? [] : readsNamed(file, parametersOf(fn)[0]);
  return reads.flatMap((read) => {
    const [table, key] = asLookup(withWrappers(read).parent ?? read) ?? [];
    return table && key && unwrap(key) === read ? table : [];
  });
}

/** What the order reads of an item, if an expression is that. */
function orderedBy(file: LintedFile, order: ItemOrder, item: Node, node: Node): string | undefined {
  const [table, key] = asEntry(node) ?? [];
  if (table && key && isSameExpression(file, key, item))
    return tablesReadBy(file, order).some((read) => isSameExpression(file, read, table))
      ? shorten(file.textOf(table))
      : undefined;
  const name =
    node.type === 'MemberExpression' && isSameExpression(file, node.object, item) ? memberName(node) : undefined;
  return name !== undefined && fieldNames(order.fields).has(name) ? name : undefined;
}

export function relaxationsOf(file: LintedFile, order: ItemOrder): Relaxation[] {
  const handling = callsThat(order.collection, 'remove', 'reorder').map(({ call }) => call);
  return storedIn(file, order.collection).flatMap(({ item, store }) => {
    const block = store.parent?.parent;
    const guard = block?.parent;
    if (
      block?.type !== 'BlockStatement' ||
      guard?.type !== 'IfStatement' ||
      handling.some((call) => contains(block, call))
    )
      return [];
    const isTested = (field: string): boolean =>
      file.some(
        guard.test,
        (test) =>
          test.type === 'BinaryExpression' &&
          isOrderOperator(test.operator) &&
          file.some(test, (node) => orderedBy(file, order, item, node) === field),
      );
    return block.body.flatMap((statement) => {
      const change =
        statement.type === 'ExpressionStatement' && statement.range[1] <= store.range[0]
          ? statement.expression
          : undefined;
      const target =
        change?.type === 'AssignmentExpression'
          ? change.left
          : change && asMethodCall(change)?.name === 'set'
            ? change
            : undefined;
      const field = target && orderedBy(file, order, item, target);
      return change && field !== undefined && isTested(field) ? { change, field } : [];
    });
  });
}
