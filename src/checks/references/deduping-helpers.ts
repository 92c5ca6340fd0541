// A generic helper that drops repeats by reference is right in itself. The fault is in the call that gives it values.
import { calledFunction } from '../../flow/callers.js';
import { methodCalledOn } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import { namesValueTypes, valueTypeOf } from '../../knowledge/value-type-table.js';
import { enclosingFunction, parametersOf } from '../../syntax/functions.js';
import { isEqualityOperator, lastName, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { onceEach } from '../../syntax/source.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf } from '../../types/type.js';
import { listPickedFrom } from './identity-intent.js';
import type { ReferenceKey } from './keys.js';

/** `[...new Set(list)]` or `Array.from(new Set(list))`. */
function isCopiedThroughSet(file: LintedFile, read: Node): boolean {
  const set = withWrappers(read).parent;
  if (set?.type !== 'NewExpression' || file.globalName(set.callee) !== 'Set') return false;
  const { parent } = withWrappers(set);
  return (
    parent?.type === 'SpreadElement' ||
    (parent?.type === 'CallExpression' && file.globalName(parent.callee) === 'Array.from')
  );
}

/** `list.indexOf(list[index]) === index`, or the same of the item and the index that a callback is given. */
function isAskedForFirstPosition(file: LintedFile, read: Node): boolean {
  const search = methodCalledOn(read);
  const test = search?.name === 'indexOf' ? withWrappers(search.call).parent : undefined;
  const sought = search?.call.arguments[0];
  if (!sought || test?.type !== 'BinaryExpression' || !isEqualityOperator(test.operator)) return false;
  const position = unwrap(test.left) === search.call ? test.right : test.left;
  const item = resolve(file, sought);
  if (item.type === 'MemberExpression')
    return (
      item.computed && isSameExpression(file, item.object, read) && isSameExpression(file, item.property, position)
    );
  const list = listPickedFrom(file, item);
  return !!list && isSameExpression(file, list, read) && position.type === 'Identifier';
}

const dedupesByReference = onceEach((file: LintedFile, fn: FunctionNode): boolean => {
  const [list, another] = parametersOf(fn);
  // One that is declared for such values has a finding of its own.
  if (!list || another || valueTypeOf(file, elementOf(file.types.evidentTypeOf(list)))) return false;
  const isUnconditional = (read: Node): boolean =>
    !file.some(
      fn.body,
      (node) => node.type === 'ReturnStatement' && node.range[1] < read.range[0] && enclosingFunction(node) === fn,
    );
  const reads = placeOf(file, list)?.values.length === 1 ? readsNamed(file, list) : [];
  return reads.some(
    (read) => (isCopiedThroughSet(file, read) || isAskedForFirstPosition(file, read)) && isUnconditional(read),
  );
});

/** The calls that give a list of a library's values to such a helper. */
export function* dedupedValuesIn(file: LintedFile): Iterable<ReferenceKey> {
  for (const call of namesValueTypes(file) ? file.nodes('CallExpression') : []) {
    const [list, another] = call.arguments;
    const fn =
      list && !another && list.type !== 'Literal' && list.type !== 'SpreadElement' && calledFunction(file, call);
    if (!fn || !dedupesByReference(file, fn)) continue;
    const type = elementOf(file.types.typeOf(list));
    if (valueTypeOf(file, type))
      yield {
        fault: 'knownValueKeys',
        at: call.callee,
        container: lastName(call.callee) ?? 'Set',
        collections: [],
        type,
      };
  }
}
