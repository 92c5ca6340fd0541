import { isFunction, keyName, lastName, unwrap, withWrappers } from './nodes.js';
import type { FunctionNode, Node, Range } from './nodes.js';
import type { Source } from './source.js';

const HOLDS_NO_RETURN: ReadonlySet<string> = new Set([
  'ReturnStatement',
  'ExpressionStatement',
  'VariableDeclaration',
  'BinaryExpression',
  'LogicalExpression',
  'CallExpression',
]);

export function enclosingFunction(node: Node): FunctionNode | undefined {
  let around = node.parent;
  while (around && !isFunction(around)) around = around.parent;
  return around ?? undefined;
}

/** The parameters that take arguments: TypeScript's `this` parameter is left out. */
export function parametersOf(fn: FunctionNode): Node[] {
  const parameters: Node[] = [];
  for (const declared of fn.params) {
    const parameter = declared.type === 'TSParameterProperty' ? declared.parameter : declared;
    if (parameter.type !== 'Identifier' || parameter.name !== 'this') parameters.push(parameter);
  }
  return parameters;
}

export function parameterName(parameter: Node | undefined): string | undefined {
  const target = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return target?.type === 'Identifier' ? target.name : undefined;
}

/** The expressions that a function returns. A bare `return` adds none. */
export function returnedBy(source: Source, fn: FunctionNode): Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body];
  const returned: Node[] = [];
  source.walk(fn.body, (node) => {
    if (node.type === 'ReturnStatement' && node.argument) returned.push(node.argument);
    return !HOLDS_NO_RETURN.has(node.type) && !isFunction(node);
  });
  return returned;
}

/** The result of a function whose whole body is one expression or one `return`. */
export function soleResult(fn: FunctionNode): Node | undefined {
  if (fn.body.type !== 'BlockStatement') return fn.body;
  const [statement, another] = fn.body.body;
  return !another && statement?.type === 'ReturnStatement' ? (statement.argument ?? undefined) : undefined;
}

/** The key, variable or identifier that gives a function its name. */
export function nameNodeOf(fn: FunctionNode): Node | undefined {
  const outer = withWrappers(fn);
  const { parent } = outer;
  switch (parent?.type) {
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'Property':
      if (parent.value === outer) return parent.key;
      break;
    case 'VariableDeclarator':
      return parent.id;
    case 'AssignmentExpression':
      return parent.left.type === 'MemberExpression' ? parent.left.property : parent.left;
  }
  return fn.id ?? undefined;
}

export function functionName(fn: FunctionNode): string | undefined {
  const name = nameNodeOf(fn);
  return name && (keyName(name, false) ?? lastName(name));
}

/** What to underline for a fault of a whole function: its name, or else everything before its body. */
export function headOf(source: Source, fn: FunctionNode): Range {
  const name = nameNodeOf(fn);
  if (name?.type === 'Identifier' && name.typeAnnotation) return [name.range[0], name.typeAnnotation.range[0]];
  if (name) return name.range;
  const head = source.text.slice(fn.range[0], fn.body.range[0]);
  const arrow = fn.type === 'ArrowFunctionExpression' ? head.lastIndexOf('=>') : -1;
  return [fn.range[0], fn.range[0] + (arrow >= 0 ? arrow + 2 : head.trimEnd().length)];
}

/** Whether a function takes its arguments as a list, so that its parameters do not tell how many it reads. */
export function isVariadic(source: Source, fn: FunctionNode): boolean {
  if (fn.params.at(-1)?.type === 'RestElement') return true;
  return (source.scopeOf(fn)?.set.get('arguments')?.references.length ?? 0) > 0;
}

/** Whether a statement, or the first of a block, is `return true` or `return false`. */
export function returnsAtOnce(statement: Node | null | undefined, value: boolean): boolean {
  const first = statement?.type === 'BlockStatement' ? statement.body[0] : statement;
  const result = first?.type === 'ReturnStatement' && first.argument ? unwrap(first.argument) : undefined;
  return result?.type === 'Literal' && result.value === value;
}
