import type { FieldRead } from '../../flow/field-reads.js';
import { mutationOf } from '../../flow/mutations.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { SAME_VALUE } from '../../knowledge/vocabulary/hashing.js';
import { accessesOf } from '../../syntax/accesses.js';
import { lineageOf, thisAt } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { asMethodCall, callOf, memberName, withWrappers, writeTo } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { append, onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, withoutMissing } from '../../types/type.js';
import { modelOfValue, subclassesOf } from './class-index.js';
import { isBeingBuilt } from './construction.js';

type Access = NodeOf<'MemberExpression'>;

/** A write or a call that changes a value. */
export interface Change {
  readonly node: Node;
  /** It leaves the same object in place and changes what that holds. */
  readonly isInside: boolean;
}

const MAX_CHANGES = 400;

/** Whether a call changes its receiver. `list.push(x)` on a persistent list does not, and then its result is used. */
function changesReceiver(file: LintedFile, call: Node): boolean {
  const method = asMethodCall(call);
  if (!method || withWrappers(call).parent?.type === 'ExpressionStatement') return true;
  return isAlways(file.types.typeOf(method.receiver), ({ kind }) => kind === 'array' || kind === 'builtin');
}

/** What changes the part at `path` inside the value of an expression. */
export function changeAt(file: LintedFile, value: Node, path: readonly string[]): Change | undefined {
  const outer = withWrappers(value);
  const { parent } = outer;
  const [next, ...rest] = path;
  if (next !== undefined && parent?.type === 'MemberExpression' && parent.object === outer && !callOf(parent))
    return memberName(parent) === next ? changeOf(file, parent, rest) : undefined;
  const mutation = next === undefined || next === 'length' || next === 'size' ? mutationOf(value) : undefined;
  return mutation && changesReceiver(file, mutation) ? { node: mutation, isInside: true } : undefined;
}

function changeOf(file: LintedFile, access: Access, path: readonly string[]): Change | undefined {
  const write = writeTo(access);
  return write ? { node: write, isInside: false } : changeAt(file, access, path);
}

/** `this.items = this.items.slice()` puts an equal value in place of the old one. */
function keepsValue(file: LintedFile, write: Node, access: Node): boolean {
  const method = write.type === 'AssignmentExpression' ? asMethodCall(resolve(file, write.right)) : undefined;
  if (!method || !isSameExpression(file, method.receiver, access)) return false;
  return SAME_VALUE.isWhole(method.name) || (method.name === 'slice' && method.call.arguments.length === 0);
}

/** A call whose result is dropped, such as `this.start.copy(point)`, is made for what it changes. */
function isCalledForEffect({ object, parent }: Access): boolean {
  if (object.type !== 'ThisExpression' || parent.type !== 'MemberExpression') return false;
  return callOf(parent)?.parent.type === 'ExpressionStatement' && !methodDoes(memberName(parent), 'visitsElements');
}

/** The classes that an object may be an instance of. In a method, `this` may also be one of a subclass. */
function classesOf(file: LintedFile, object: Node): readonly ClassModel[] {
  const node = resolve(file, object);
  if (node.type === 'ThisExpression') {
    const binding = thisAt(file, node);
    return binding?.isStatic === false ? [...lineageOf(file, binding.model), ...subclassesOf(file, binding.model)] : [];
  }
  const evident = withoutMissing(file.types.evidentTypeOf(object));
  const model = modelOfValue(
    file,
    object,
    evident.kind === 'unknown' ? withoutMissing(file.types.typeOf(object)) : evident,
  );
  return model ? lineageOf(file, model) : [];
}

/** For each class, the accesses that may change a field of an instance. All classes share one search. */
const changingAccessesOf = onceEach((file: LintedFile, field: string): ReadonlyMap<ClassModel, Access[]> => {
  const byClass = new Map<ClassModel, Access[]>();
  for (const access of accessesOf(file, field)) {
    const mayChange = writeTo(access) || mutationOf(access) || isCalledForEffect(access);
    for (const model of mayChange ? classesOf(file, access.object) : []) append(byClass, model, access);
  }
  return byClass;
});

/** The file's changes to a field of finished instances. */
export function laterChanges(file: LintedFile, model: ClassModel, [field, ...inner]: FieldRead['path']): Change[] {
  const accesses = changingAccessesOf(file, field).get(model) ?? [];
  return accesses.slice(0, MAX_CHANGES).flatMap((access) => {
    const change = changeOf(file, access, inner);
    return change && !keepsValue(file, change.node, access) && !isBeingBuilt(file, access) ? [change] : [];
  });
}

/** Whether the file shows that nothing writes a field. Where too many places may, it cannot tell. */
export function isNeverWritten(file: LintedFile, model: ClassModel, path: FieldRead['path']): boolean {
  const accesses = changingAccessesOf(file, path[0]).get(model) ?? [];
  return (
    accesses.length <= MAX_CHANGES && !accesses.some(isCalledForEffect) && laterChanges(file, model, path).length === 0
  );
}
