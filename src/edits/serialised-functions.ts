// A function that is turned into text, to run in a browser page or a worker, leaves the file's imports behind.
import type { Invocation } from '../flow/callers.js';
import { functionOf } from '../flow/function-values.js';
import { usesOf } from '../flow/uses.js';
import { callDoes } from '../knowledge/builtins.js';
import { libraryExport } from '../knowledge/libraries.js';
import { importOf } from '../syntax/imports.js';
import { calleeOf, isClass, isFunction, memberName } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';

const MAX_DEPTH = 4;

function callsBack(file: LintedFile, call: Invocation): boolean {
  const imported = importOf(file, calleeOf(call));
  return imported ? !!libraryExport(file, imported)?.callsBackInPlace : callDoes(file, call, 'callsBack');
}

function isCommonJsExport(file: LintedFile, target: Node): boolean {
  const [root, next] = file.globalName(target)?.split('.') ?? [];
  return root === 'exports' || (root === 'module' && next === 'exports');
}

function keepsItInPlace(file: LintedFile, use: Node, depth: number): boolean {
  const { parent } = use;
  switch (parent?.type) {
    case 'CallExpression':
    case 'NewExpression':
      return parent.callee === use || callsBack(file, parent);
    case 'MemberExpression':
      if (parent.object !== use || memberName(parent) === 'toString') return false;
      // An entry of a table may be the function itself.
      return memberName(parent) !== undefined && !functionOf(file, parent)
        ? true
        : staysInPlace(file, parent, depth + 1);
    case 'BinaryExpression':
      return parent.operator === 'instanceof';
    case 'AssignmentExpression':
      return isCommonJsExport(file, parent.left);
    case 'Property':
      return staysInPlace(file, parent.parent, depth + 1);
    case 'ClassDeclaration':
    case 'ClassExpression':
    case 'JSXOpeningElement':
    case 'JSXClosingElement':
    case 'JSXExpressionContainer':
    case 'TSTypeReference':
    case 'TSTypeQuery':
      return true;
    default:
      return false;
  }
}

function staysInPlace(file: LintedFile, value: Node, depth: number): boolean {
  const { parent } = value;
  if (depth > MAX_DEPTH || (parent?.type === 'Property' && !staysInPlace(file, parent.parent, depth + 1))) return false;
  return usesOf(file, value).nodes.every((use) => keepsItInPlace(file, use, depth));
}

/** A directive such as `'worklet'` asks a build tool to move the function. */
function hasOwnDirective({ body }: FunctionNode): boolean {
  const first = body.type === 'BlockStatement' ? body.body[0] : undefined;
  return first?.type === 'ExpressionStatement' && !!first.directive && first.directive !== 'use strict';
}

const keepsImports = onceEach(
  (file: LintedFile, node: Node): boolean =>
    !(isFunction(node) && hasOwnDirective(node)) && staysInPlace(file, node, 0),
);

/** Whether the file only calls or exports the functions and classes around a node, so that an import is in reach there. */
export function seesImports(file: LintedFile, node: Node): boolean {
  for (let around: Node | undefined = node; around; around = around.parent) {
    if ((isFunction(around) || isClass(around)) && !keepsImports(file, around)) return false;
  }
  return true;
}
