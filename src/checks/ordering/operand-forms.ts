// Most order tests are of numbers. These tests set them aside without asking for a type, which may load a module.
import { storesRightSide } from '../../flow/places.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { lastName, memberName, unwrap, writeTo } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/scopes.js';
import { once } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Whether an expression may be an object, by its form alone. */
export function mayBeObject(expression: Node): boolean {
  const node = unwrap(expression);
  switch (node.type) {
    case 'Literal':
    case 'TemplateLiteral':
    case 'BinaryExpression':
    case 'UnaryExpression':
    case 'UpdateExpression':
      return false;
    default:
      return node.type !== 'MemberExpression' || memberName(node) !== 'length';
  }
}

const holdsPrimitives = once((variable: Variable): boolean => {
  const [definition] = variable.defs;
  const declared = definition?.name.type === 'Identifier' ? definition.name.typeAnnotation?.typeAnnotation : undefined;
  if (declared) return declared.type === 'TSNumberKeyword';
  const init = definition?.node.type === 'VariableDeclarator' ? definition.node.init : undefined;
  return (
    !!init &&
    !mayBeObject(init) &&
    variable.references.every(({ identifier }) => {
      const write = writeTo(identifier);
      return (
        !write ||
        write.type === 'UpdateExpression' ||
        (write.type === 'AssignmentExpression' && !(storesRightSide(write) && mayBeObject(write.right)))
      );
    })
  );
});

/** Whether an expression is a primitive by its form, or is a variable that is only given such. */
export function isPlainPrimitive(file: LintedFile, expression: Node): boolean {
  const node = unwrap(expression);
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  return variable ? holdsPrimitives(variable) : !mayBeObject(node);
}

/** Whether the declaration that gives an expression its type is close by. */
export function isDeclaredNearby(file: LintedFile, expression: Node): boolean {
  const node = unwrap(expression);
  const definition = node.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
  if (definition?.type === 'Parameter') return true;
  const init = definition?.node.type === 'VariableDeclarator' ? definition.node.init : node;
  switch (init?.type) {
    case 'ArrayExpression':
    case 'ObjectExpression':
    case 'NewExpression':
      return true;
    case 'MemberExpression':
      return init.object.type === 'ThisExpression';
    case 'CallExpression':
      return init.callee.type === 'Identifier' || methodDoes(lastName(init.callee), 'givesArray');
    default:
      return false;
  }
}
