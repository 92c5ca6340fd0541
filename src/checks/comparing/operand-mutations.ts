import { callersOf } from '../../flow/callers.js';
import { receiverIn } from '../../flow/edges.js';
import { functionOf } from '../../flow/function-values.js';
import { isNewList } from '../../flow/list-additions.js';
import { parsesNumber } from '../../flow/serialization.js';
import { comparingFunctionsIn } from '../../flow/symbolic/operands.js';
import type { ComparingFunction } from '../../flow/symbolic/operands.js';
import { builtinDoes, callDoes, methodDoes } from '../../knowledge/builtins.js';
import { mayUseLibraryThat } from '../../knowledge/libraries.js';
import { accessesOf } from '../../syntax/accesses.js';
import { findMember, thisAt } from '../../syntax/classes.js';
import { parametersOf, soleResult } from '../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isFunction,
  memberName,
  unwrap,
  withWrappers,
  writeTo,
} from '../../syntax/nodes.js';
import type { Call, FunctionNode, MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { onceEach } from '../../syntax/source.js';
import { occursIn } from '../../syntax/subtrees.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isBuiltin, isTypedArray, withoutMissing } from '../../types/type.js';
import { accessPathOf } from './access-paths.js';

/** A call or a write that changes one of the values being compared. */
export interface OperandMutation {
  readonly node: Node;
  /** The object that is changed. */
  readonly target: Node;
  /** Absent for an assignment or a `delete`. */
  readonly method: MethodCall | undefined;
  /** The function that holds it: the comparing function, or a helper that it calls. */
  readonly within: FunctionNode;
  readonly subject: ComparingFunction;
}

/** A function, with those of its inputs that are the caller's own values. */
interface Frame {
  readonly fn: FunctionNode;
  readonly parameters: readonly Node[];
  readonly ownsThis: boolean;
}

const MAX_HELPER_DEPTH = 2;

const mayMutate = onceEach((file: LintedFile, fn: FunctionNode): boolean =>
  file.some(fn.body, (node) => callDoes(file, node, 'changesReceiver')),
);

function isGetterOfCopy(file: LintedFile, member: NodeOf<'MemberExpression'>): boolean {
  const name = memberName(member);
  const owner = withoutMissing(file.types.typeOf(member.object));
  if (name === undefined) return false;
  // An operand of unknown type is most likely another instance of the class around it.
  const model = owner.kind === 'object' ? owner.model : thisAt(file, member)?.model;
  const declared = model && findMember(file, model, name);
  if (!declared) return owner.kind === 'object' && owner.property(name)?.kind === 'getter';
  return (
    declared.kind === 'getter' && isFunction(declared.value) && soleResult(declared.value)?.type !== 'MemberExpression'
  );
}

/** Whether an expression is an operand or something inside one, rather than a copy. */
function isOwnedByCaller(file: LintedFile, expression: Node, frame: Frame): boolean {
  const path = accessPathOf(file, expression, ['field', 'element']);
  if (!path || path.isReassigned || !contains(frame.fn, path.root)) return false;
  const isOperand =
    path.root.type === 'ThisExpression'
      ? frame.ownsThis
      : frame.parameters.some((each) => receiverIn(each) === path.root);
  return isOperand && !path.members.some((member) => isGetterOfCopy(file, member));
}

export function setsDate(method: string): boolean {
  return builtinDoes(`Date.prototype.${method}`, 'changesReceiver');
}

function changesReceiver(file: LintedFile, { call, receiver, name }: MethodCall, fn: FunctionNode): boolean {
  const type = file.types.typeOf(receiver);
  const isUnknown = isAlways(type, (member) => member.kind === 'unknown' && !member.name);
  if (setsDate(name)) return isUnknown || isAlways(type, (member) => isBuiltin(member, 'Date'));
  if (!builtinDoes(`Array.prototype.${name}`, 'changesReceiver'))
    return isAlways(type, (member) => isBuiltin(member, 'Map', 'Set'));
  if (!isUnknown) return isAlways(type, (member) => member.kind === 'array' || isTypedArray(member));
  // Persistent lists, big numbers and shapes have methods of these names that return a copy.
  if (mayUseLibraryThat(file, 'hasPersistentLists') || !methodDoes(name, 'reorders', 'removesElements')) return false;
  const isStatement = withWrappers(call).parent?.type === 'ExpressionStatement';

  const isItsLength = (node: Node): boolean =>
    node.type === 'MemberExpression' && memberName(node) === 'length' && isSameExpression(file, node.object, receiver);
  return name === 'sort' || isStatement || file.some(fn, isItsLength);
}

function reordersInPlace(file: LintedFile, node: Node): boolean {
  return callDoes(file, node, 'reorders') && callDoes(file, node, 'changesReceiver');
}

/** A write that replaces data by a changed form of itself. Filling in a cache or leaving a mark is not one. */
function overwrittenMember(file: LintedFile, node: Node, fn: FunctionNode): NodeOf<'MemberExpression'> | undefined {
  if (node.type === 'UnaryExpression' && node.operator === 'delete') {
    const member = unwrap(node.argument);
    if (member.type !== 'MemberExpression') return undefined;
    const accesses = accessesOf(file, memberName(member) ?? '');
    const isMark = accesses.some((access) => contains(fn, access) && writeTo(access)?.type === 'AssignmentExpression');
    return isMark ? undefined : member;
  }
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || node.left.type !== 'MemberExpression')
    return undefined;
  const value = unwrap(node.right);
  // Text that is read as a number keeps its meaning, and a second reading changes nothing.
  if (parsesNumber(value)) return undefined;
  const isDerived = /^(Call|New)Expression$/.test(value.type) && occursIn(file, node.left, value);
  return isDerived && !file.some(value, (each) => reordersInPlace(file, each)) ? node.left : undefined;
}

function helperFrame(file: LintedFile, call: Call, frame: Frame): Frame | undefined {
  const fn = functionOf(file, calleeOf(call));
  if (!fn || comparingFunctionsIn(file).has(fn) || !mayMutate(file, fn)) return undefined;
  // A method that is called for its effect, such as `this.normalize()`, is meant to change its object.
  const receiver = asMethodCall(call)?.receiver;
  if (receiver && withWrappers(call).parent?.type === 'ExpressionStatement') return undefined;
  const parameters = parametersOf(fn).filter((_, index) => {
    const argument = call.arguments[index];
    return argument && isOwnedByCaller(file, argument, frame);
  });
  const ownsThis = receiver !== undefined && isOwnedByCaller(file, receiver, frame);
  return ownsThis || parameters.length > 0 ? { fn, parameters, ownsThis } : undefined;
}

/** Whether a function that the file keeps to itself only ever gets lists that were made for the call. */
const onlyGetsCopies = onceEach((file: LintedFile, fn: FunctionNode): boolean => {
  const { calls, areAll } = callersOf(file, fn);
  return areAll && calls.length > 0 && calls.every((call) => call.arguments.every((each) => isNewList(file, each)));
});

export function operandMutationsIn(file: LintedFile): OperandMutation[] {
  const found = new Map<Node, OperandMutation>();

  function search(subject: ComparingFunction, frame: Frame, depth: number): void {
    file.walk(frame.fn.body, (node) => {
      if (node.type === 'FunctionDeclaration') return false;
      const method = node.type === 'CallExpression' ? asMethodCall(node) : undefined;

      // A method of an operand may well keep its own books; only reordering them is surely an accident.
      const counts =
        depth > 0 && frame.ownsThis ? reordersInPlace(file, node) : callDoes(file, node, 'changesReceiver');
      const target = counts
        ? method?.receiver
        : depth === 0
          ? overwrittenMember(file, node, frame.fn)?.object
          : undefined;
      if (target && isOwnedByCaller(file, target, frame) && (!method || changesReceiver(file, method, frame.fn))) {
        if (!found.has(node) && (subject.isMethod || !onlyGetsCopies(file, subject.fn)))
          found.set(node, { node, target, method, within: frame.fn, subject });
      } else if (node.type === 'CallExpression' && depth < MAX_HELPER_DEPTH) {
        const helper = helperFrame(file, node, frame);
        if (helper) search(subject, helper, depth + 1);
      }
      return true;
    });
  }

  for (const subject of comparingFunctionsIn(file).values()) {
    const { fn, isMethod } = subject;
    search(subject, { fn, parameters: parametersOf(fn).slice(0, isMethod ? 1 : 2), ownsThis: isMethod }, 0);
  }
  return [...found.values()];
}
