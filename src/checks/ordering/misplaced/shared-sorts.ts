// In-place sorts of a list that belongs to a component's parent, to its state or to a store.
import { isAtLeast, levelBelow } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { functionOf } from '../../../flow/function-values.js';
import { isNode } from '../../../flow/graph.js';
import type { Edge } from '../../../flow/graph.js';
import { isNewList } from '../../../flow/list-additions.js';
import { MemberPlace } from '../../../flow/places.js';
import type { Place } from '../../../flow/places.js';
import { sortCalls, takesComparator } from '../../../flow/sorts.js';
import { pathTo, walkFlow } from '../../../flow/walk.js';
import type { Step } from '../../../flow/walk.js';
import { hasWrittenParts } from '../../../flow/written-parts.js';
import { builtinCallOf, methodDoes } from '../../../knowledge/builtins.js';
import { PERSISTENT_PACKAGE } from '../../../knowledge/sort-rows.js';
import { manifestOf } from '../../../project/manifest.js';
import { enclosingFunction } from '../../../syntax/functions.js';
import { importsModule } from '../../../syntax/imports.js';
import { contains, memberName, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { MethodCall, Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isAlways, isTypedArray } from '../../../types/type.js';
import { stateSetBy, targetOf } from '../../../types/wrappers.js';
import { isNoFunction, isPersistent } from './discarded-sorts.js';
import { isComputedGetter, ownerAt, viewedBy } from './owners.js';
import type { Owner } from './owners.js';

const MAX_STEPS = 60;
const MAX_PATH = 3;
/** Spares other files the walk, which may load their imports. */
const MAY_HAVE_COMPONENT = /[pP]rops|\bstate\b|\$store|\buse[A-Z]|computed|react|<\/|\/>/;

export interface SharedSort extends Pick<Owner, 'kind' | 'level'> {
  readonly sort: MethodCall;
}

/** Whether a variable has been given another value on every way to a node, as by `list = [...list]`. */
function isReplacedBefore({ values }: Place, at: Node): boolean {
  return values.some((value) => {
    const assignment = withWrappers(value).parent;
    const block = assignment?.type === 'AssignmentExpression' ? assignment.parent.parent : undefined;
    return !!block && 'body' in block && contains(block, at) && value.range[1] <= at.range[0];
  });
}

/** The edges from the object of a member whose place is known, and from what a view shows. */
function outerEdges(file: LintedFile, { point: to, inside }: Step): Edge[] {
  if (!isNode(to)) return [];
  const viewed = viewedBy(file, to);
  if (viewed) return [{ kind: 'same', from: unwrap(viewed), to }];
  if (to.type !== 'MemberExpression') return [];
  const key = memberName(to);
  // A path may be longer than a walk can remember, and only its start tells the owner.
  if (inside.length >= MAX_PATH) return [{ kind: 'same', from: unwrap(to.object), to }];
  return key === undefined ? [] : [{ kind: 'field', from: unwrap(to.object), to, outOf: { kind: 'object', key } }];
}

/** Whether the sorted list goes to its own state's setter, which sees the same object and so renders nothing. */
function isSetAsState(file: LintedFile, { call, receiver }: MethodCall, state: Step['point']): boolean {
  const pattern = state.type === 'Identifier' ? file.variableOf(state)?.defs[0]?.name.parent : undefined;
  const isOwnSetter = (callee: Node): boolean => {
    const hook = stateSetBy(file, callee);
    return !!hook && (hook.call === state || targetOf(hook) === pattern);
  };
  const isSorted = (value: Node): boolean => resolve(file, value) === call || isSameExpression(file, value, receiver);
  return file.some(
    enclosingFunction(call) ?? call,
    (node) => node.type === 'CallExpression' && isOwnSetter(node.callee) && node.arguments.some(isSorted),
  );
}

export function ownerOfList(file: LintedFile, sort: MethodCall): Pick<Owner, 'kind' | 'level'> | undefined {
  const { call, receiver } = sort;
  let getter = enclosingFunction(call);
  while (getter && builtinCallOf(file, getter.parent, 'visitsElements')) getter = enclosingFunction(getter);
  if (getter && !isComputedGetter(file, getter)) getter = undefined;
  let found: { owner: Owner; step: Step } | undefined;
  walkFlow(file, receiver, {
    direction: 'backward',
    follows: ['same', 'branch', 'handedBack', 'field', 'element', 'copy'],
    stopsAt(step) {
      const { point, inside } = step;
      if (found || point instanceof MemberPlace) return true;
      if (point.type === 'Place') return isReplacedBefore(point, call) || (inside.length > 0 && hasWrittenParts(point));
      const owner = isNode(point) ? ownerAt(file, point, inside, getter) : undefined;
      if (owner && !(owner.isRecord && inside.length === 0)) found = { owner, step };
      return owner !== undefined;
    },
    guesses: (step) => (found ? [] : outerEdges(file, step)),
    maxSteps: MAX_STEPS,
  });
  if (!found) return undefined;
  // Each branch may have replaced it by a copy.
  const mayBeReplaced = pathTo(found.step).some(({ point }) => point.type === 'Place' && point.values.length > 1);
  const { kind } = found.owner;
  const level = kind === 'state' && isSetAsState(file, sort, found.step.point) ? 'certain' : found.owner.level;
  return { kind, level: mayBeReplaced ? levelBelow(level) : level };
}

/** How sure it is that a `sort` is an array's, and not that of a table, a query or a persistent list. */
function arrayLevelOf(file: LintedFile, sort: MethodCall): Level | undefined {
  const { call, receiver } = sort;
  const type = file.types.typeOf(receiver);
  if (isAlways(type, (member) => member.kind === 'array' || isTypedArray(member))) return 'certain';
  if (
    call.arguments.length > 1 ||
    call.arguments.some(isNoFunction) ||
    takesComparator(file, sort) === 'no' ||
    isPersistent(file, receiver)
  )
    return undefined;
  const isStatement = withWrappers(call).parent?.type === 'ExpressionStatement';
  if (isStatement) return call.arguments.every((argument) => functionOf(file, argument)) ? 'certain' : 'likely';
  return importsModule(file, PERSISTENT_PACKAGE) || manifestOf(file).packages.has(PERSISTENT_PACKAGE)
    ? 'possible'
    : 'certain';
}

export function* sharedSortsIn(file: LintedFile): Generator<SharedSort> {
  if (!MAY_HAVE_COMPONENT.test(file.text)) return;
  for (const sort of sortCalls(file)) {
    const owner =
      methodDoes(sort.name, 'changesReceiver') && !isNewList(file, sort.receiver) ? ownerOfList(file, sort) : undefined;
    const level = owner && arrayLevelOf(file, sort);
    if (owner && level) yield { sort, kind: owner.kind, level: isAtLeast(level, owner.level) ? owner.level : level };
  }
}
