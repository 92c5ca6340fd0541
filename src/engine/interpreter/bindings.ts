import type { Identifier, Node } from '../../syntax/nodes.js';
import { isFunction, keyName, unwrap } from '../../syntax/nodes.js';
import { globalVariable } from '../builtins/globals.js';
import { Input } from '../samples/input.js';
import { undecided } from '../signals.js';
import { capturedVariable } from './captured.js';
import { decide, iterate } from './conversions.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { getComputed, getElement, getProperty, setProperty } from './members.js';
import type { Frame, Value } from './values.js';
import { Closure, Collection } from './values.js';

export function readVariable(m: Machine, node: Identifier, frame: Frame | undefined): Value {
  const variable = m.file.variableOf(node);
  for (let scope = frame; scope; scope = scope.parent) {
    if (!variable) {
      if (node.name === 'arguments' && scope.receiver) return [...scope.receiver.arguments];
      continue;
    }
    const value = scope.variables.get(variable);
    if (value !== undefined || scope.variables.has(variable)) return value;
    const supplied = scope.supply?.(variable);
    if (supplied !== undefined) return supplied;
    if (scope.fn !== variable.scope.variableScope.block) continue;
    // A `var` or a function declaration that has not been reached yet.
    const declaration = variable.defs[0]?.node;
    return isFunction(declaration) ? new Closure(declaration, scope) : undefined;
  }
  return variable ? capturedVariable(m, variable, node) : globalVariable(m, node.name);
}

/** The frame that holds a variable, unless it is declared outside the function under test. */
export function frameOf(m: Machine, node: Identifier, frame: Frame | undefined): Frame | undefined {
  const variable = m.file.variableOf(node) ?? undecided();
  let scope = frame;
  while (scope && scope.fn !== variable.scope.variableScope.block) scope = scope.parent;
  return scope;
}

function bindList(m: Machine, elements: readonly (Node | null)[], value: Value, frame: Frame | undefined): void {
  const isIndexed =
    !(value instanceof Collection) && !(value instanceof Input && value.shape.declared[0]?.kind === 'builtin');
  const list = isIndexed ? value : [...iterate(m, value)];
  for (const [index, element] of elements.entries()) {
    if (element?.type === 'RestElement') assign(m, element.argument, iterate(m, list).slice(index), frame);
    else if (element) assign(m, element, getElement(m, list, index, true), frame);
  }
}

/** Stores a value in a variable, a property or a destructuring pattern. */
export function assign(m: Machine, target: Node, value: Value, frame: Frame | undefined): void {
  const node = unwrap(target);
  switch (node.type) {
    case 'Identifier':
      (frameOf(m, node, frame)?.variables ?? m.variableWrites).set(m.file.variableOf(node) ?? undecided(), value);
      return;
    case 'MemberExpression': {
      const key = node.computed ? evaluate(m, node.property, frame) : keyName(node.property, false);
      return setProperty(m, evaluate(m, node.object, frame), key, value);
    }
    case 'AssignmentPattern': {
      if (value instanceof Input && value.parent) value.shape.allowMissing(undefined, true);
      return assign(m, node.left, decide(m, value) === undefined ? evaluate(m, node.right, frame) : value, frame);
    }
    case 'ArrayPattern':
      return bindList(m, node.elements, value, frame);
    case 'ObjectPattern':
      for (const property of node.properties) {
        if (property.type === 'RestElement') undecided();
        const key = keyName(property.key, property.computed);
        const member =
          key === undefined
            ? getComputed(m, value, evaluate(m, property.key, frame), property)
            : getProperty(m, value, key);
        assign(m, property.value, member, frame);
      }
      return;
    default:
      undecided();
  }
}
