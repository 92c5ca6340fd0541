import { lineageOf, thisAt } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { enclosingFunction, functionName } from '../../syntax/functions.js';
import { accessesOf, mutationOf } from '../../syntax/mutations.js';
import { asMethodCall, callOf, contains, memberName, unwrap, withWrappers, writeTo } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { readsOf, resolve } from '../../syntax/variables.js';
import { isAlways, withoutMissing } from '../../types/type.js';
import type { LintedFile } from '../../types/linted-file.js';
import { resultsOf } from '../../flow/origins.js';
import type { FieldRead } from './field-reads.js';

const MAX_ACCESSES = 400;
const MAX_CALLERS = 3;
const STORING_METHOD = /^(add|set|has|get|of|make)$/;

/** Whether a call changes its receiver. `list.push(x)` on a persistent list does not, and then its result is used. */
function changesReceiver(file: LintedFile, call: Node): boolean {
  const method = asMethodCall(call);
  if (!method || withWrappers(call).parent?.type === 'ExpressionStatement') return true;
  return isAlways(file.types.typeOf(method.receiver), ({ kind }) => kind === 'array' || kind === 'builtin');
}

/** The write or call that changes what lies at `path` inside the value of an expression. */
export function changeAt(file: LintedFile, value: Node, path: readonly string[]): Node | undefined {
  const outer = withWrappers(value);
  const { parent } = outer;
  const [next, ...rest] = path;
  if (next !== undefined && parent?.type === 'MemberExpression' && parent.object === outer && !callOf(parent)) {
    return memberName(parent) === next ? (writeTo(parent) ?? changeAt(file, parent, rest)) : undefined;
  }
  const mutation = next === undefined || next === 'length' || next === 'size' ? mutationOf(value) : undefined;
  return mutation && changesReceiver(file, mutation) ? mutation : undefined;
}

/** `this.items = this.items.slice()` puts an equal value in place of the old one. */
function keepsValue(file: LintedFile, write: Node, access: Node): boolean {
  const method = write.type === 'AssignmentExpression' ? asMethodCall(resolve(file, write.right)) : undefined;
  if (!method || file.textOf(method.receiver) !== file.textOf(access)) return false;
  return (
    /^_*(ensure\w+|as(Imm|M)utable|clone|copy)$/.test(method.name) ||
    (method.name === 'slice' && method.call.arguments.length === 0)
  );
}

function isRelated(file: LintedFile, model: ClassModel, other: ClassModel | undefined): boolean {
  return other !== undefined && (lineageOf(file, other).includes(model) || lineageOf(file, model).includes(other));
}

/** Whether a function runs only while its object is being built: the constructor, or a method that only that calls. */
function isConstruction(file: LintedFile, fn: FunctionNode | undefined, model: ClassModel, depth = 0): boolean {
  if (!fn || fn === model.constructorFunction) return true;
  // A callback such as that of `forEach` runs at once.
  const around = asMethodCall(fn.parent)?.name;
  if (around !== undefined) return /^(forEach|map)$/.test(around) && isConstruction(file, enclosingFunction(fn), model);
  const name = functionName(fn);
  if (name === undefined || depth >= MAX_CALLERS) return false;
  const isHidden =
    /^(#|_|init)/.test(name) || ('accessibility' in fn.parent && /^pr/.test(fn.parent.accessibility ?? ''));
  const uses = accessesOf(file, name).filter((use) => !writeTo(use));
  return (
    isHidden &&
    uses.length > 0 &&
    uses.every((use) => callOf(use) && isBeingBuilt(file, use, thisAt(file, use)?.model ?? model, depth + 1))
  );
}

function isBeingBuilt(file: LintedFile, access: NodeOf<'MemberExpression'>, model: ClassModel, depth = 0): boolean {
  const object = resolve(file, access.object);
  const fn = enclosingFunction(access);
  if (object.type === 'ThisExpression') return isConstruction(file, fn, model, depth);
  const isMadeHere =
    object.type === 'NewExpression' ||
    resultsOf(file, object)?.every((result) => resolve(file, result).type === 'NewExpression') ||
    (object.type === 'CallExpression' && /clone|copy|create|assign/i.test(asMethodCall(object)?.name ?? ''));
  if (!isMadeHere || enclosingFunction(object) !== fn) return false;
  // An object that is filled in just after `new` is still being built, until something else is given it.
  const name = unwrap(access.object);
  const variable = name.type === 'Identifier' ? file.variableOf(name) : undefined;
  return !(variable ? readsOf(variable) : []).some(({ parent, range }) => {
    if (range[0] >= access.range[0]) return false;
    return parent?.type === 'ArrayExpression' || STORING_METHOD.test((parent && asMethodCall(parent)?.name) ?? '');
  });
}

function isInstance(file: LintedFile, object: Node, model: ClassModel): boolean {
  const node = resolve(file, object);
  if (node.type === 'ThisExpression') {
    const binding = thisAt(file, node);
    return binding?.isStatic === false && isRelated(file, model, binding.model);
  }
  const evident = withoutMissing(file.types.evidentTypeOf(object));
  const type = evident.kind === 'unknown' ? withoutMissing(file.types.typeOf(object)) : evident;
  if (type.kind !== 'object') return false;
  if (type.model) return lineageOf(file, type.model).includes(model);
  return type.isClass && type.module === undefined && type.name === model.name;
}

/** The file's changes to a field of finished instances, apart from those inside the `ignored` functions. */
export function laterWrites(
  file: LintedFile,
  model: ClassModel,
  [field, ...inner]: FieldRead['path'],
  ignored: Iterable<FunctionNode> = [],
): Node[] {
  const skipped = [...ignored];
  return accessesOf(file, field)
    .slice(0, MAX_ACCESSES)
    .flatMap((access) => {
      const write = writeTo(access) ?? changeAt(file, access, inner);
      if (!write || skipped.some((fn) => contains(fn, write)) || !isInstance(file, access.object, model)) return [];
      const isHarmless =
        keepsValue(file, write, access) || isBeingBuilt(file, access, thisAt(file, access)?.model ?? model);
      return isHarmless ? [] : [write];
    });
}

/** Whether the file shows that nothing writes a field. Of a name that is used too often, it cannot tell. */
export function isNeverWritten(file: LintedFile, model: ClassModel, path: FieldRead['path']): boolean {
  const accesses = accessesOf(file, path[0]);
  // A call whose result is dropped, such as `this.start.copy(point)`, is made for what it changes.
  const isCalledForEffect = ({ object, parent }: (typeof accesses)[number]): boolean =>
    parent.type === 'MemberExpression' &&
    callOf(parent)?.parent.type === 'ExpressionStatement' &&
    !/^(forEach|log)$/.test(memberName(parent) ?? '') &&
    object.type === 'ThisExpression' &&
    isInstance(file, object, model);
  return (
    accesses.length <= MAX_ACCESSES && !accesses.some(isCalledForEffect) && laterWrites(file, model, path).length === 0
  );
}
