import { insertAt, replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { asReceiver, losesComments, mayHaveSideEffects } from '../../edits/expressions.js';
import { unusedNames } from '../../edits/statements.js';
import { indentationAt, styleOf } from '../../edits/style.js';
import { forwardedTo } from '../../flow/function-values.js';
import { usesOf } from '../../flow/uses.js';
import { nameNodeOf, parametersOf, soleResult } from '../../syntax/functions.js';
import { asMethodCall, contains, isFunction, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf, NodeType } from '../../syntax/nodes.js';
import { isReassigned, readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { editedText, substitute } from './mirrors.js';
import { usedOperands } from './operand-tests.js';

/** Whether this file, at least, uses a function only through these arguments, and gives it no type of its own. */
export function isOnlyPassedAs(file: LintedFile, fn: FunctionNode, uses: readonly { argument: Node }[]): boolean {
  const name = nameNodeOf(fn);
  if (name?.type === 'Identifier' && name.typeAnnotation) return false;
  const given = new Set(uses.map(({ argument }) => argument));
  const isGiven = (node: Node | undefined): boolean => !!node && (given.has(node) || isGiven(node.parent));
  return usesOf(file, fn).nodes.every(isGiven);
}

/** Whether nothing but these arguments uses a function, so that what it returns may change. */
export function servesOnly(file: LintedFile, fn: FunctionNode, uses: readonly { argument: Node }[]): boolean {
  const isInline = uses.some(({ argument }) => unwrap(argument) === fn);
  return isInline || (usesOf(file, fn).areAll && isOnlyPassedAs(file, fn, uses));
}

/** Keeps a declared return type true. With `insteadOf`, only a type that admits that kind of value is replaced. */
export function returning(file: LintedFile, fn: FunctionNode, type: string, insteadOf?: NodeType): Edit[] {
  const declared = fn.returnType?.typeAnnotation;
  if (!declared || (insteadOf && !file.some(declared, (node) => node.type === insteadOf))) return [];
  return [replace(declared, type)];
}

/** Hands over an arrow function that calls the named one, which stays as it is for its other callers. */
export function wrapping(
  file: LintedFile,
  argument: Node,
  body: (callee: string, a: string, b: string) => string,
): Edit[] | undefined {
  const given = unwrap(argument);
  const call = isFunction(given) && forwardedTo(file, given) ? soleResult(given) : undefined;
  const callee = call?.type === 'CallExpression' ? call.callee : argument;
  if (isFunction(unwrap(callee)) || mayHaveSideEffects(file, callee)) return undefined;
  if (losesComments(file, argument, [callee])) return undefined;
  const [a = 'a', b = 'b'] = unusedNames(file, callee, ['a', 'b']);
  return [substitute(file, argument, `(${a}, ${b}) => ${body(asReceiver(file, callee), a, b)}`)];
}

export interface Selector {
  readonly key: Node;
  /** The key of each operand. */
  readonly texts: readonly [string, string];
  /** Gives the function its two parameters. */
  readonly edits: readonly Edit[];
}

/** Prepares a function that returns a key of one value to take two. */
export function asSelector(file: LintedFile, fn: FunctionNode): Selector | undefined {
  const key = soleResult(fn);
  const [parameter, unused] = parametersOf(fn);
  const variable = parameter?.type === 'Identifier' ? file.variableOf(parameter) : undefined;
  if (!key || parameter?.type !== 'Identifier' || !variable || isReassigned(variable) || fn.async) return undefined;
  const reads = readsOf(variable).filter((read) => contains(key, read));
  if (reads.length === 0 || usedOperands(file, fn) !== 1 || losesComments(file, parameter)) return undefined;
  if (unused && unused.type !== 'Identifier') return undefined;
  const isFirstLetter = parameter.name === 'a';
  const fresh = unusedNames(file, fn, isFirstLetter ? ['b'] : ['a', 'b']);
  const [a = 'a', b = 'b'] = unused ? [parameter.name, unused.name] : isFirstLetter ? ['a', ...fresh] : fresh;
  const isGrouped = asReceiver(file, key) !== file.textOf(key);
  const keyOf = (name: string): string => {
    const text = editedText(
      file,
      key,
      reads.map((read) => substitute(file, read, name)),
    );
    return isGrouped ? `(${text})` : text;
  };
  const annotation = parameter.typeAnnotation ? file.textOf(parameter.typeAnnotation) : '';
  const list = `${a}${annotation}, ${b}${annotation}`;
  const isBare = fn.type === 'ArrowFunctionExpression' && fn.range[0] === parameter.range[0];
  return { key, texts: [keyOf(a), keyOf(b)], edits: unused ? [] : [replace(parameter, isBare ? `(${list})` : list)] };
}

function lastExpressions(statement: Node | null | undefined): (NodeOf<'ExpressionStatement'> | undefined)[] {
  if (statement?.type === 'BlockStatement') return lastExpressions(statement.body.at(-1));
  if (statement?.type === 'IfStatement') return [statement.consequent, statement.alternate].flatMap(lastExpressions);
  return [statement?.type === 'ExpressionStatement' ? statement : undefined];
}

/** Returns the value that a function computes last and then drops. */
export function addingReturn(file: LintedFile, fn: FunctionNode): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const statement of lastExpressions(fn.body)) {
    if (!statement || /^(Assignment|Update|Await)/.test(statement.expression.type)) return undefined;
    if (file.globalName(asMethodCall(statement.expression)?.receiver ?? statement) === 'console') return undefined;
    edits.push(insertAt(statement.range[0], 'return '));
  }
  return fn.returnType || usedOperands(file, fn) === 0 ? undefined : edits;
}

/** Joins a `return` to the value on the next line. */
export function joiningReturn(file: LintedFile, statement: Node, next: Node): Edit[] {
  const value = next.type === 'ExpressionStatement' ? next.expression : next;
  const gap = [statement.range[0] + 'return'.length, next.range[0]] as const;
  if (!losesComments(file, gap) && !file.textOf(value).includes('\n')) return [{ range: gap, text: ' ' }];
  const end = next.range[1] - (file.textOf(next).endsWith(';') ? 1 : 0);
  return [
    { range: [gap[0], statement.range[1]], text: ' (' },
    insertAt(end, `${styleOf(file).newline}${indentationAt(file, statement.range[0])})`),
  ];
}
