// A sorted collection or a heap places an item once. It does not notice a change to what the order reads.
import { assumedIf, gradeOf } from '../../evidence/assumptions.js';
import type { Grade } from '../../evidence/assumptions.js';
import { callersOf } from '../../flow/callers.js';
import type { FieldRead } from '../../flow/field-reads.js';
import { CARRYING, LIST } from '../../flow/graph.js';
import type { Container, Point } from '../../flow/graph.js';
import { methodCalledOn } from '../../flow/origins.js';
import { destinationOf } from '../../flow/places.js';
import { callsThat } from '../../flow/sorted-collections.js';
import type { SortedCollection } from '../../flow/sorted-collections.js';
import { usesOf } from '../../flow/uses.js';
import { walkFlow } from '../../flow/walk.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { accessesOf } from '../../syntax/accesses.js';
import { findMember } from '../../syntax/classes.js';
import { enclosingFunction, functionName } from '../../syntax/functions.js';
import { asMethodCall, contains, isFunction, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { occursIn } from '../../syntax/subtrees.js';
import type { LintedFile } from '../../types/linted-file.js';
import { canFollow, changesWhileHeld } from '../comparing/held-changes.js';
import type { Held } from '../comparing/held-changes.js';
import { changeAt, laterChanges } from '../hashing/field-writes.js';
import { itemOrdersIn, storedIn } from './item-orders.js';
import type { ItemOrder } from './item-orders.js';
import { relaxationsOf } from './relaxations.js';

export interface ChangedItem extends Grade {
  readonly change: Node;
  /** What the order reads, as a message shows it. */
  readonly field: string;
  readonly collection: SortedCollection;
  /** The call that has stored the item, where that is in the same function. */
  readonly store?: Node | undefined;
  /** The collection has shown it as its first or its last. */
  readonly isTop?: boolean;
}

type Path = FieldRead['path'];

const MAX_PLACES = 100;

/** The methods of the items' class that change a field. */
function changersOf(file: LintedFile, { model }: ItemOrder, path: Path): string[] {
  const changes = model ? laterChanges(file.moduleOf(model.node), model, path) : [];
  return changes.flatMap(({ node }) => {
    const fn = enclosingFunction(node);
    const name = fn && functionName(fn);
    const isOwn = model && name !== undefined && findMember(file, model, name)?.value === fn;
    return isOwn && file.some(node, ({ type }) => type === 'ThisExpression') ? name : [];
  });
}

/** Some calls of a collection's methods, and the calls of the helpers that make them. */
function callsLeadingTo(file: LintedFile, methods: readonly MethodCall[]): Node[] {
  const helpers = new Set(methods.flatMap(({ call }) => routineOf(call) ?? []));
  return [...methods.map(({ call }) => call), ...[...helpers].flatMap((helper) => callersOf(file, helper).calls)];
}

/** `for (const job of jobs) job.cost -= 1` moves all items alike, and leaves their order as it was. */
function shiftsAll(file: LintedFile, item: Node, change: Node): boolean {
  const isShift =
    change.type === 'UpdateExpression' ||
    (change.type === 'AssignmentExpression' &&
      ['+=', '-='].includes(change.operator) &&
      !occursIn(file, item, change.right));
  let around = change.parent;
  while (around?.type === 'ExpressionStatement' || around?.type === 'BlockStatement') around = around.parent;
  const visitsEach =
    around?.type === 'ForOfStatement' ||
    (isFunction(around) && methodDoes(asMethodCall(around.parent)?.name, 'visitsElements'));
  return isShift && visitsEach && !!around && contains(around, item);
}

/** The items that variables are known to have while the collection holds them. */
function heldItems(file: LintedFile, collection: SortedCollection): Held[] {
  const removals = callsLeadingTo(file, callsThat(collection, 'remove', 'take'));
  const stored = storedIn(file, collection).map(({ item, store }) => ({ item, since: store, removals }));
  const shown = callsThat(collection, 'show').flatMap(({ call }) => {
    const { parent } = withWrappers(call);
    return parent?.type === 'VariableDeclarator' ? { item: parent.id, since: call, removals } : [];
  });
  const walked = usesOf(file, collection.creation).nodes.flatMap((use) => {
    const { parent } = use;
    const visit = methodCalledOn(use);
    const callback = visit?.name === 'forEach' ? visit.call.arguments[0] : undefined;
    const loop =
      parent?.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration' ? parent.left : undefined;
    const item = isFunction(callback) ? callback.params[0] : loop?.declarations[0]?.id;
    // A heap's iterator may take its items out, and a map's gives values too.
    return item && collection.kind === 'set' ? { item, since: undefined, removals } : [];
  });
  return [...stored, ...shown, ...walked];
}

/** The outermost function around a node that is no callback. */
function routineOf(node: Node): FunctionNode | undefined {
  const fn = enclosingFunction(node);
  return fn && withWrappers(fn).parent?.type === 'CallExpression' ? routineOf(fn) : fn;
}

/** Whether the code goes on to put the collection in order again, or never uses it again. */
function isHarmless(file: LintedFile, { collection, change, isTop }: ChangedItem): boolean {
  const routine = routineOf(change);
  const isLater = (node: Node): boolean => routineOf(node) === routine && node.range[0] >= change.range[1];
  // A heap finds an item, or its top, without the order, so that can still be taken out after the change.
  const removing =
    collection.kind !== 'heap' ? [] : isTop ? callsThat(collection, 'remove', 'take') : callsThat(collection, 'remove');
  if (callsLeadingTo(file, [...callsThat(collection, 'reorder'), ...removing]).some(isLater)) return true;
  const { nodes, areAll } = usesOf(file, collection.creation);
  const isRebuilt = destinationOf(file, collection.creation)?.values.some(isLater) ?? false;
  const mayFollow = (use: Node): boolean =>
    enclosingFunction(use) !== enclosingFunction(change) || canFollow(use, change, collection.creation);
  return isRebuilt || (areAll && routineOf(collection.creation) === routine && !nodes.some(mayFollow));
}

/** All that a value is seen to come through. */
function sourcesOf(file: LintedFile, value: Node, inside: readonly Container[] = []): Point[] {
  return walkFlow(file, value, { direction: 'backward', follows: CARRYING, inside }).steps.map(({ point }) => point);
}

/** Whether a function only stores before a node, and only takes out after it. Then it does not look after that change. */
function isUnattended(file: LintedFile, collection: SortedCollection, node: Node): boolean {
  const routine = routineOf(node);
  const here = (calls: readonly Node[]): Node[] => calls.filter((call) => routineOf(call) === routine);
  const precedes = (first: Node, second: Node): boolean =>
    first.range[1] <= second.range[0] && !canFollow(first, second, collection.creation);
  const handling = callsThat(collection, 'store', 'remove', 'take', 'reorder');
  const handlers = new Set(handling.map(({ call }) => routineOf(call)));
  const callers = routine ? callersOf(file, routine).calls : [];
  return (
    here(callsLeadingTo(file, callsThat(collection, 'store'))).every((call) => precedes(call, node)) &&
    here(callsLeadingTo(file, callsThat(collection, 'take'))).every((call) => precedes(node, call)) &&
    here(callsLeadingTo(file, callsThat(collection, 'remove', 'reorder'))).length === 0 &&
    !(routineOf(collection.creation) === routine && precedes(node, collection.creation)) &&
    !callers.some((call) => handlers.has(routineOf(call)))
  );
}

/** Changes to an object that is reached by another way, and may be one of those stored. */
function changesByOtherNames(
  file: LintedFile,
  collection: SortedCollection,
  objects: readonly Node[],
  changeOf: (object: Node) => Node | undefined,
): Node[] {
  const candidates = objects.filter(
    (object) => unwrap(object).type !== 'ThisExpression' && isUnattended(file, collection, object),
  );
  if (candidates.length === 0) return [];
  const { kind, itemsAt, creation, calls } = collection;
  const list = kind === 'map' || itemsAt === undefined ? undefined : creation.arguments[itemsAt];
  const stored = new Set([
    ...storedIn(file, collection).flatMap(({ item }) => sourcesOf(file, item)),
    ...(list ? sourcesOf(file, list, [LIST]) : []),
  ]);
  return candidates.flatMap((object) => {
    const sources = sourcesOf(file, object);
    const isHeld = sources.some((point) => stored.has(point)) && !calls.some(({ call }) => sources.includes(call));
    const change = isHeld ? changeOf(object) : undefined;
    const item = object.type === 'Identifier' ? file.variableOf(object)?.defs[0]?.name : undefined;
    return change && !(item && shiftsAll(file, item, change)) ? change : [];
  });
}

function changesOfField(file: LintedFile, order: ItemOrder, path: Path): ChangedItem[] {
  const { collection } = order;
  const changers = changersOf(file, order, path);
  const changeOf = (item: Node): Node | undefined => {
    const method = methodCalledOn(item);
    return method && changers.includes(method.name) ? method.call : changeAt(file, item, path)?.node;
  };
  const found = { collection, field: path.join('.'), level: 'certain', assuming: '' } as const;
  const objects = [path[0], ...changers]
    .flatMap((name) => accessesOf(file, name))
    .map(({ object }) => object)
    .filter(changeOf)
    .slice(0, MAX_PLACES);
  if (objects.length === 0) return [];
  const shown = callsThat(collection, 'show').map(({ call }) => call);
  const doubt = gradeOf(assumedIf(true, 'stillStored'));
  return [
    ...heldItems(file, collection).flatMap((held) =>
      changesWhileHeld(file, held, changeOf)
        .filter((change) => held.since || !shiftsAll(file, held.item, change))
        .map((change) => ({ ...found, change, store: held.since, isTop: shown.some((call) => call === held.since) })),
    ),
    ...shown.flatMap((call) => changeOf(call) ?? []).map((change) => ({ ...found, change, isTop: true })),
    ...changesByOtherNames(file, collection, objects, changeOf).map((change) => ({ ...found, ...doubt, change })),
  ];
}

export function changedItemsIn(file: LintedFile): ChangedItem[] {
  const changed = new Map<Node, ChangedItem>();
  for (const order of itemOrdersIn(file)) {
    const { collection, fields } = order;
    const paths = new Map(fields.reads.map(({ path }) => [JSON.stringify(path), path]));
    const doubt = gradeOf(assumedIf(true, 'stillStored'));
    const relaxed = relaxationsOf(file, order).flatMap((each) => (doubt ? { ...each, ...doubt, collection } : []));
    for (const item of [...[...paths.values()].flatMap((path) => changesOfField(file, order, path)), ...relaxed])
      if (!changed.has(item.change) && !isHarmless(file, item)) changed.set(item.change, item);
  }
  return [...changed.values()];
}
