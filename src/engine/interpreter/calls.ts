import { findMember, lineageOf } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { keyOf } from '../../syntax/keys.js';
import { calleeOf, isFunction, lastName } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { BUDGETS } from '../budgets.js';
import { callGlobal, construct } from '../builtins/globals.js';
import { libraryFunction } from '../builtins/libraries.js';
import { propertyKeyOf } from '../real/properties.js';
import { callRealMember } from '../real/real-calls.js';
import { Input } from '../samples/input.js';
import { undecided } from '../signals.js';
import { assign } from './bindings.js';
import { bindingAt, importedValue } from './captured.js';
import { iterate, toText } from './conversions.js';
import { SHORT_CIRCUIT, evaluate, evaluateLink, readThis } from './expressions.js';
import type { Link } from './expressions.js';
import { endsChain } from './guards.js';
import type { Machine } from './machine.js';
import { absent, callMember, getComputed } from './members.js';
import { execute } from './statements.js';
import { callUnknown } from './unknown-calls.js';
import { ClassValue, Closure, Global, Native, isMadeUp } from './values.js';
import type { Frame, Value } from './values.js';

const parametersOnce = once(parametersOf);

function enter(
  m: Machine,
  fn: FunctionNode,
  parent: Frame | undefined,
  receiver: Value,
  list: readonly Value[],
): Value {
  if (fn.async || fn.generator || ++m.callDepth > BUDGETS.callDepth) undecided();
  m.entered.add(fn);
  const isArrow = fn.type === 'ArrowFunctionExpression';
  // An arrow function in a class field gets its `this` from the instance that it is called on.
  const hasThis = !isArrow || (!parent && fn.parent.type === 'PropertyDefinition');
  const frame: Frame = {
    fn,
    variables: new Map(),
    parent,
    receiver:
      hasThis && receiver !== undefined
        ? { value: receiver, arguments: list }
        : isArrow
          ? undefined
          : { value: undefined, arguments: list },
  };
  const parameters = parametersOnce(fn);
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index] as Node;
    if (parameter.type === 'RestElement') assign(m, parameter.argument, list.slice(index), frame);
    else if (parameter.type === 'Identifier')
      frame.variables.set(m.file.variableOf(parameter) ?? undecided(), list[index]);
    else assign(m, parameter, list[index], frame);
  }
  let result: Value;
  if (fn.body.type !== 'BlockStatement') result = evaluate(m, fn.body, frame);
  else if (execute(m, fn.body, frame) === 'return') result = m.returnValue;
  // A helper that runs off its end was given a value that none of its cases expects.
  else result = m.callDepth > 1 ? absent(list.find(isMadeUp)) : undefined;
  m.callDepth--;
  return result;
}

export function call(m: Machine, callee: Value, receiver: Value, list: readonly Value[], node: Node): Value {
  m.step();
  if (callee instanceof Closure) return enter(m, callee.fn, callee.frame, receiver, list);
  if (callee instanceof Native) return callee.call(list, node);
  if (callee instanceof Global) return callGlobal(m, callee.name, list, node);
  if (callee instanceof ClassValue && isFunction(callee.model.node))
    return enter(m, callee.model.node, undefined, receiver, list);
  if (!(callee instanceof Input)) undecided();
  const name = callee.shape.key.split('.').at(-1) ?? '';
  return callee.parent
    ? callUnknown(m, { receiver: callee.parent, name, list, node })
    : callUnknown(m, { callee, name, list, node });
}

export function evaluateList(m: Machine, nodes: readonly (Node | null)[], frame: Frame | undefined): Value[] {
  const list: Value[] = [];
  for (const node of nodes) {
    if (node?.type === 'SpreadElement') list.push(...iterate(m, evaluate(m, node.argument, frame)));
    else list.push(node ? evaluate(m, node, frame) : undefined);
  }
  return m.sized(list);
}

function callSuper(m: Machine, name: string, node: Call, frame: Frame | undefined): Value {
  const binding = bindingAt(m.file, node) ?? undecided();
  const base = lineageOf(m.file, binding.model)[1];
  const method = base && findMember(m.file, base, name, binding.isStatic ? 'statics' : 'members')?.value;
  const receiver = readThis(m, node, frame);
  const list = evaluateList(m, node.arguments, frame);
  return isFunction(method)
    ? enter(m, method, undefined, receiver, list)
    : callUnknown(m, { receiver, name, list, node });
}

export function evaluateCall(m: Machine, node: Call, frame: Frame | undefined): Link {
  const callee = calleeOf(node);
  const library = libraryFunction(m.file, callee);
  if (library) return library(m, evaluateList(m, node.arguments, frame), node);
  if (callee.type !== 'MemberExpression' || importedValue(m, callee)) {
    const target = evaluateLink(m, callee, frame);
    if (target === SHORT_CIRCUIT || (node.optional && endsChain(m, target))) return SHORT_CIRCUIT;
    return call(m, target, undefined, evaluateList(m, node.arguments, frame), node);
  }
  const name = callee.computed ? keyOf(m.file, callee.property, true) : lastName(callee);
  if (callee.object.type === 'Super') return callSuper(m, name ?? undecided(), node, frame);
  const receiver = evaluateLink(m, callee.object, frame);
  if (receiver === SHORT_CIRCUIT || (callee.optional && endsChain(m, receiver))) return SHORT_CIRCUIT;
  if (name !== undefined) return callMember(m, receiver, name, evaluateList(m, node.arguments, frame), node);
  const key = evaluate(m, callee.property, frame);
  const list = evaluateList(m, node.arguments, frame);
  if (m.mode === 'real') return callRealMember(m, receiver, propertyKeyOf(m, key), list, node);
  if (receiver instanceof Input)
    return callMember(m, receiver, key instanceof Input ? `[${key.shape.key}]` : toText(m, key), list, node);
  return call(m, getComputed(m, receiver, key, callee), receiver, list, node);
}

export function evaluateNew(m: Machine, node: NodeOf<'NewExpression'>, frame: Frame | undefined): Value {
  const callee = evaluate(m, node.callee, frame);
  const list = evaluateList(m, node.arguments, frame);
  return callee instanceof Global ? construct(m, callee.name, list, node) : undecided();
}
