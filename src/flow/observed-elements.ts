// What a list holds where no type says so, going by what the file is seen to put into it.
import { callDoes, methodDoes } from '../knowledge/builtins.js';
import { INDEX } from '../knowledge/vocabulary/flow.js';
import { accessesOf } from '../syntax/accesses.js';
import { thisAt } from '../syntax/classes.js';
import { lastName, memberName, stringValue, unwrap, withWrappers, writeTo } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/same-expression.js';
import { onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { NUMBER, UNKNOWN, elementOf, isBuiltin, isTypedArray, membersOf, propertyOf, union } from '../types/type.js';
import type { Type } from '../types/type.js';
import { parameterAt } from './callers.js';
import { receivesValue } from './edges.js';
import { CARRYING, LIST, isNode } from './graph.js';
import type { Container, Edge, EdgeKind, Point } from './graph.js';
import { methodCalledOn } from './origins.js';
import { placeOf, storedBy } from './places.js';
import { lastStoredBefore, survivesUntil } from './reaching-writes.js';
import { presentMembers } from './value-types.js';
import { pathTo, walkFlow } from './walk.js';
import type { Step } from './walk.js';

const MAX_STEPS = 120;
const MAX_USES = 64;

/** The spellings of one variable or field, and what is stored there. */
interface Holder {
  readonly values: readonly Node[];
  readonly reads: readonly Node[];
}

/** A field of an object with no class is no place of the graph. Accesses that are spelt alike stand for it. */
function holderAt(file: LintedFile, read: Node): Holder | undefined {
  const place = read.type === 'Identifier' || read.type === 'MemberExpression' ? placeOf(file, read) : undefined;
  if (place || read.type !== 'MemberExpression') return place;
  const namesakes = accessesOf(file.moduleOf(read), memberName(read) ?? '');
  const alike = namesakes.length > MAX_USES ? [] : namesakes.filter((other) => isSameField(file, read, other));
  return alike.length > 0
    ? { values: alike.filter(writeTo).map(storedBy), reads: alike.filter((each) => !writeTo(each)) }
    : undefined;
}

function isSameField(file: LintedFile, read: Node, other: Node): boolean {
  let root = read;
  while (root.type === 'MemberExpression') root = unwrap(root.object);
  // Each class has its own `this`.
  const isSameThis = root.type !== 'ThisExpression' || thisAt(file, read)?.model === thisAt(file, other)?.model;
  return isSameThis && isSameExpression(file, read, other);
}

/** The edges by which `list.push(x)` or `list[i] = x` at one read bring elements to another. */
function additionsAt(read: Node, to: Node): Edge[] {
  const outer = withWrappers(read);
  const entry = outer.parent;
  const method = methodCalledOn(read);
  if (method && methodDoes(method.name, 'addsElements'))
    return method.call.arguments.map((each) =>
      each.type === 'SpreadElement'
        ? { kind: 'copy', from: each.argument, to, outOf: LIST, into: LIST }
        : { kind: 'element', from: each, to, into: LIST },
    );
  const isEntry =
    entry?.type === 'MemberExpression' && entry.computed && entry.object === outer && !stringValue(entry.property);
  return isEntry && storedBy(entry) !== entry ? [{ kind: 'element', from: storedBy(entry), to, into: LIST }] : [];
}

/** The edges into a read that the graph lacks, and whether they replace its own because the variable was overwritten. */
const edgesIntoRead = onceEach((file: LintedFile, read: Node): { edges: Edge[]; areAll: boolean } => {
  const holder = receivesValue(file, read) ? undefined : holderAt(file, read);
  if (!holder) return { edges: [], areAll: false };
  const last = holder.values.length > 1 ? lastStoredBefore(read, holder.values) : undefined;
  const stored = last || !placeOf(file, read) ? holder.values.slice(0, MAX_USES) : [];
  const edges = [
    ...stored.map((from): Edge => ({ kind: 'same', from, to: read })),
    ...holder.reads.slice(0, MAX_USES).flatMap((other) => additionsAt(other, read)),
  ];
  const reaching = edges.filter(({ from }) => !last || survivesUntil(read, last, from as Node));
  return { edges: reaching.map((edge) => ({ ...edge, from: unwrap(edge.from as Node) })), areAll: last !== undefined };
});

/** The `i` of `list.map((item, i) => …)`. The name counts too, since a Map's `forEach` passes a key there. */
function isIndexParameter(file: LintedFile, node: Node): boolean {
  const { fn, index } = parameterAt(node) ?? {};
  return (
    !!fn &&
    index === 1 &&
    INDEX.isWhole(lastName(node)) &&
    callDoes(file, fn.parent, 'visitsElements') &&
    !callDoes(file, fn.parent, 'folds')
  );
}

function typeInside(type: Type, inside: readonly Container[]): Type {
  return inside.reduce((outer, { kind, key }) => {
    if (kind === 'function') return outer.kind === 'function' ? outer.returns() : UNKNOWN;
    if (kind === 'map') return isBuiltin(outer, 'Map') ? propertyOf(elementOf(outer), '1') : UNKNOWN;
    return key === undefined ? elementOf(outer) : propertyOf(outer, String(key));
  }, type);
}

/** The type of the elements as a step shows it, if that leaves no need to look further back. */
function settledAt(file: LintedFile, { point, inside }: Step): Type | undefined {
  if (!isNode(point)) return undefined;
  if (inside.length === 0 && isIndexParameter(file, point)) return NUMBER;
  const holder = file.types.evidentTypeOf(point);
  // A typed array sorts by value, and so does a `slice` of it.
  if (inside.length === 1 && membersOf(holder).some(isTypedArray)) return holder;
  const type = typeInside(holder, inside);
  const kinds = new Set(presentMembers(type).map(({ kind }) => kind));
  const isDeclared = 'typeAnnotation' in point && !!point.typeAnnotation;
  return !kinds.has('unknown') && (kinds.size === 1 || isDeclared) ? type : undefined;
}

/** A walk that has gone into a helper by its result would come out at all of its calls. */
function leavesByOtherCall({ kind, to }: Edge, step: Step): boolean {
  const fn = kind === 'argument' && isNode(to) ? parameterAt(to)?.fn : undefined;
  return !!fn && pathTo(step).some(({ point }) => point === fn || (point.type === 'Results' && point.fn === fn));
}

/** The types of those elements of a list that can be followed back to a value of a known type. */
export function observedElementOf(file: LintedFile, list: Node): Type {
  const types: Type[] = [];
  walkFlow(file, list, {
    direction: 'backward',
    follows: CARRYING,
    inside: [LIST],
    maxSteps: MAX_STEPS,
    stopsAt(step) {
      const type = settledAt(file, step);
      if (type) types.push(type);
      return type !== undefined || (isNode(step.point) && edgesIntoRead(file, step.point).areAll);
    },
    guesses: (step) => (isNode(step.point) && !settledAt(file, step) ? edgesIntoRead(file, step.point).edges : []),
    accepts: (edge, step) => !leavesByOtherCall(edge, step),
  });
  return union(types);
}

/** The expressions nearby that hold an element of a list, each with its casts. */
export function elementHoldersOf(file: LintedFile, list: Point): Node[] {
  const follows: EdgeKind[] = ['same', 'branch', 'element', 'copy'];
  const { steps } = walkFlow(file, list, { direction: 'forward', follows, inside: [LIST], maxSteps: MAX_STEPS });
  return steps.flatMap(({ point, inside }) => (isNode(point) && inside.length === 0 ? withWrappers(point) : []));
}
