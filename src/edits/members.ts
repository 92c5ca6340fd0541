import type { LintedFile } from '../types/linted-file.js';
import type { Member } from '../syntax/classes.js';
import { soleResult } from '../syntax/functions.js';
import { contains } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { insertAt, replace } from './edit.js';
import type { Edit } from './edit.js';
import { losesComments } from './expressions.js';
import { afterTrailingComments } from './imports.js';
import { isTypeScript } from './module-format.js';
import { indentationAt, layOut, styleOf } from './style.js';

/** A method whose body is one `return`. */
export interface NewMethod {
  /** A name, or a computed key with its brackets. */
  readonly key: string;
  readonly parameters: string;
  readonly returnType: string;
  readonly result: string;
  readonly overrides?: boolean;
}

/** Adds a method after another member, in the form that the member has: in a class, in a literal or by assignment. */
export function addMethod(file: LintedFile, { node }: Pick<Member, 'node'>, method: NewMethod): Edit[] {
  const { key, parameters, returnType, result, overrides } = method;
  const { semicolon, newline } = styleOf(file);
  const signature = `(${parameters})${isTypeScript(file) ? `: ${returnType}` : ''}`;
  const indentation = indentationAt(file, node.range[0]);
  const withBody = (head: string, tail = ''): string[] => [`${head} {`, `\treturn ${result}${semicolon}`, `}${tail}`];

  if (node.type === 'Property') {
    const isArrow = node.value.type === 'ArrowFunctionExpression';
    const lines = isArrow ? [`${key}: ${signature} => ${result}`] : withBody(key + signature);
    const startsLine = file.text[node.range[0] - indentation.length - 1] === '\n';
    if (!startsLine) return [insertAt(node.range[1], `, ${lines.map((line) => line.trim()).join(' ')}`)];
    const comma = /^\s*,/.exec(file.text.slice(node.range[1], node.parent.range[1]))?.[0];
    const end = afterTrailingComments(file, node.range[1] + (comma?.length ?? 0));
    const text = newline + indentation + layOut(file, lines, indentation) + (comma ? ',' : '');
    return comma || end === node.range[1]
      ? [insertAt(end, (comma ? '' : ',') + text)]
      : [insertAt(node.range[1], ','), insertAt(end, text)];
  }

  let lines: string[];
  let previous: Node = node;
  if (node.type === 'AssignmentExpression') {
    if (node.left.type !== 'MemberExpression' || node.parent.type !== 'ExpressionStatement') return [];
    const target = file.textOf(node.left.object) + (key.startsWith('[') ? key : `.${key}`);
    lines = withBody(`${target} = function ${signature}`, semicolon);
    previous = node.parent;
  } else {
    const access = 'accessibility' in node && node.accessibility === 'public' ? 'public ' : '';
    lines = withBody(access + (overrides && isTypeScript(file) ? 'override ' : '') + key + signature);
  }
  // A field without its semicolon would take a computed key for an index.
  const isOpen = node.type === 'PropertyDefinition' && key.startsWith('[') && !file.textOf(node).endsWith(';');
  const text = newline + newline + indentation + layOut(file, lines, indentation);
  if (isOpen) return [insertAt(node.range[1], `;${text}`)];
  return [insertAt(afterTrailingComments(file, previous.range[1]), text)];
}

/** Makes a function return one expression and do nothing else. Its comments stay, above the `return`. */
export function replaceResult(file: LintedFile, fn: FunctionNode, result: string): Edit {
  const sole = soleResult(fn);
  if (sole && !losesComments(file, sole)) return replace(sole, result);
  const comments = file.comments.filter((comment) => contains(fn.body, comment as unknown as Node));
  const kept = comments.map(({ range }) => `\t${file.text.slice(range[0], range[1])}`);
  const block = fn.body.type === 'BlockStatement';
  const lines = block
    ? ['{', ...kept, `\treturn ${result}${styleOf(file).semicolon}`, '}']
    : ['(', ...kept, `\t${result}`, ')'];
  return replace(fn.body, layOut(file, lines, indentationAt(file, fn.range[0])));
}
