// A sorted set or map knows an item by its order alone, so it takes two items that tie for one.
import { checkOrderAgainstEquals } from '../../engine/agreement-laws.js';
import { assumedIf, gradeOf } from '../../evidence/assumptions.js';
import type { Grade } from '../../evidence/assumptions.js';
import { fieldNames } from '../../flow/field-reads.js';
import { equalityFunctionsIn } from '../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { KEY_LOOKUPS } from '../../knowledge/comparator-table.js';
import { IDENTIFIER } from '../../knowledge/vocabulary/operands.js';
import { COUNTED } from '../../knowledge/vocabulary/searches.js';
import { lineageOf, modelOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { asMethodCall, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isKind, propertyOf } from '../../types/type.js';
import { judgeComparator } from '../ordering/comparator-verdicts.js';
import { itemOrdersIn } from './item-orders.js';
import type { ItemOrder } from './item-orders.js';

export type Mismatch = Grade & { readonly order: ItemOrder } & (
    | { readonly kind: 'tiesUnequal' | 'splitsEqual'; readonly data: Readonly<Record<string, string>> }
    | { readonly kind: 'ignoresIdentity'; readonly identity: string }
  );

/** The field that tells items apart: `id`, and not `ownerId`. In a set that goes by measures, any text does. */
function identityOfItems(file: LintedFile, order: ItemOrder): string | undefined {
  const { itemType, model, collection } = order;
  const names = (itemType.kind === 'object' ? itemType.propertyNames() : undefined) ?? [
    ...(model?.members.keys() ?? []),
  ];
  const isText = (name: string): boolean => isKind(propertyOf(itemType, name), 'string');
  const byMeasures = collection.kind === 'set' && ordersByMeasures(file, order);
  return names.find((name) => IDENTIFIER.isWhole(name)) ?? (byMeasures ? names.find(isText) : undefined);
}

/** A score or a time is shared by chance. Text and counted numbers are often a second key, and chosen as such. */
function ordersByMeasures(file: LintedFile, { fields }: ItemOrder): boolean {
  return fields.reads.every(({ path, node }) => {
    const type = file.types.typeOf(node);
    const { parent } = withWrappers(node);
    const isSubtracted = parent?.type === 'BinaryExpression' && parent.operator === '-';
    const isMeasure =
      isSubtracted ||
      asMethodCall(parent?.parent ?? node)?.name === 'getTime' ||
      isAlways(type, (each) => each.kind === 'number' || each.kind === 'boolean' || isBuiltin(each, 'Date'));
    return isMeasure && !COUNTED.ends(path.at(-1));
  });
}

/** Whether the file looks an item up by a stand-in that has only the ordered fields, and so means them as its key. */
function isAskedByStandIn(file: LintedFile, { collection, fields }: ItemOrder): boolean {
  const ordered = fieldNames(fields);
  return collection.calls.some(({ name, call }) => {
    const key = KEY_LOOKUPS.has(name) && call.arguments[0] ? resolve(file, call.arguments[0]) : undefined;
    return (
      key?.type === 'ObjectExpression' && [...modelOf(file, key).members.keys()].every((field) => ordered.has(field))
    );
  });
}

/** How sure it is that the items which a comparator of its own ties were all meant to be kept. */
function gradeOfDropping(file: LintedFile, order: ItemOrder, hasEquals: boolean): Grade | undefined {
  const isMap = order.collection.kind === 'map';
  const areMeasures = ordersByMeasures(file, order);
  if (isAskedByStandIn(file, order) || (isMap && !areMeasures)) return undefined;
  return gradeOf([
    ...assumedIf(isMap || !hasEquals, 'keysRepeat'),
    ...assumedIf(!areMeasures || (isMap && !hasEquals), 'meantToKeepTies'),
  ]);
}

export function equalityOfItems(file: LintedFile, model: ClassModel): EqualityFunction | undefined {
  return lineageOf(file, model).flatMap((each) =>
    equalityFunctionsIn(file.moduleOf(each.node)).filter(({ owner, form }) => form === 'method' && owner === each),
  )[0];
}

function mismatchOf(file: LintedFile, order: ItemOrder): Mismatch | undefined {
  const { comparator, model, fields } = order;
  const equality = model && equalityOfItems(file, model);
  const tied = equality && checkOrderAgainstEquals(file, comparator, equality, ['tied']);
  if (tied) {
    const grade = comparator.owner ? gradeOf([]) : gradeOfDropping(file, order, true);
    return grade && { kind: 'tiesUnequal', order, ...grade, data: tied };
  }
  if (equality) {
    const split = comparator.owner && checkOrderAgainstEquals(file, comparator, equality, ['equal']);
    // Entities that are equal by their id and ordered by a rank and then that id are sound while each has one copy.
    const grade = gradeOf(assumedIf(true, 'copiesDiffer'));
    return split && grade && { kind: 'splitsEqual', order, ...grade, data: split };
  }
  const identity = identityOfItems(file, order);
  if (identity === undefined || !fields.isComplete || fields.reads.length === 0 || fieldNames(fields).has(identity))
    return undefined;
  const grade = gradeOfDropping(file, order, false);
  return grade && { kind: 'ignoresIdentity', order, ...grade, identity };
}

/** One for each comparator. One that breaks a law is reported for that. */
export const mismatchesIn = once((file: LintedFile): readonly Mismatch[] => {
  const found = new Map<FunctionNode, Mismatch>();
  for (const order of itemOrdersIn(file)) {
    const { fn } = order.comparator;
    if (order.collection.kind === 'heap' || found.get(fn)?.level === 'certain') continue;
    const { form, disorder, tie } = judgeComparator(file, order.comparator);
    const mismatch = form || tie || disorder?.level === 'certain' ? undefined : mismatchOf(file, order);
    if (mismatch) found.set(fn, mismatch);
  }
  return [...found.values()];
});
