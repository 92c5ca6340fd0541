import { parameterName, parametersOf } from '../syntax/functions.js';
import { chainedBy, lastName, unwrap } from '../syntax/nodes.js';
import type { Identifier, Node } from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/same-expression.js';
import { isReassigned } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { syntaxTypesOf } from '../types/syntax-types.js';
import { membersOf, union } from '../types/type.js';
import type { Type } from '../types/type.js';
import { calledFunction } from './callers.js';

const MAX_ANCESTORS = 24;

/** The test that must have held for a node to run, if its parent makes one. */
function testBefore(node: Node): Node | undefined {
  const { parent } = node;
  if (parent?.type === 'IfStatement' || parent?.type === 'ConditionalExpression')
    return parent.consequent === node ? parent.test : undefined;
  return parent?.type === 'LogicalExpression' && parent.operator === '&&' && parent.right === node
    ? parent.left
    : undefined;
}

function typeShownBy(file: LintedFile, test: Node, name: Identifier, declared: Type): Type | undefined {
  if (test.type !== 'CallExpression' || !test.arguments[0] || !isSameExpression(file, test.arguments[0], name))
    return undefined;
  if (file.globalName(test.callee) === 'Array.isArray')
    return union(membersOf(declared).filter(({ kind }) => kind === 'array' || kind === 'unknown'));
  const guard = calledFunction(file, test);
  const result = guard?.returnType?.typeAnnotation;
  if (!guard || guard.typeParameters || result?.type !== 'TSTypePredicate' || !result.typeAnnotation) return undefined;
  const isAboutFirst = lastName(result.parameterName) === parameterName(parametersOf(guard)[0]);
  return isAboutFirst ? syntaxTypesOf(file.moduleOf(result)).typeSpeltBy(result.typeAnnotation) : undefined;
}

/** What `Array.isArray` or a type guard around a variable has shown it to be, for a file with no compiler to narrow it. */
export function guardedTypeOf(file: LintedFile, expression: Node, declared: Type): Type | undefined {
  const name = unwrap(expression);
  const variable = name.type === 'Identifier' ? file.variableOf(name) : undefined;
  if (name.type !== 'Identifier' || !variable || isReassigned(variable)) return undefined;
  let around: Node | undefined = name;
  for (let step = 0; around && step < MAX_ANCESTORS; step++, around = around.parent) {
    const test = testBefore(around);
    const type =
      test &&
      chainedBy(test, '&&')
        .map((part) => typeShownBy(file, part, name, declared))
        .find(Boolean);
    if (type) return type;
  }
  return undefined;
}
