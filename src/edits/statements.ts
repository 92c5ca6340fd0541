import type { FunctionNode, Node } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import { insertAt } from './edit.js';
import type { Edit } from './edit.js';
import { losesComments } from './expressions.js';
import { indentationAt, layOut, styleOf } from './style.js';

/** Names for new variables that nothing in a function uses. */
export function unusedNames(
  source: Source,
  around: Node,
  wanted: readonly string[],
  taken = new Set<string>(),
): string[] {
  const words = new Set(source.textOf(around).match(/[\p{ID_Continue}$]+/gu));
  const isFree = (name: string): boolean => !words.has(name) && !taken.has(name);
  let suffix = 1;
  const names = (): string[] => wanted.map((name) => (suffix === 1 ? name : `${name}${suffix}`));
  while (!names().every(isFree)) suffix++;
  for (const name of names()) taken.add(name);
  return names();
}

function openingBody(source: Source, fn: FunctionNode, lines: readonly string[]): Edit[] | undefined {
  const { body, range } = fn;
  const before = [source.text.lastIndexOf('=>', body.range[0]) + 2, body.range[0]] as const;
  const after = [body.range[1], range[1]] as const;
  if (losesComments(source, [fn.params.at(-1)?.range[1] ?? range[0], before[1]]) || losesComments(source, after))
    return undefined;
  const indentation = indentationAt(source, range[0]);
  return [
    { range: before, text: layOut(source, [' {', ...lines.map((line) => `\t${line}`), '\treturn '], indentation) },
    { range: after, text: layOut(source, [styleOf(source).semicolon, '}'], indentation) },
  ];
}

/**
 * Runs new statements just before a statement, a returned expression or the body of an arrow function, which then
 * becomes a block. Undefined for a node anywhere else.
 */
export function precede(source: Source, node: Node, statements: readonly string[]): Edit[] | undefined {
  const lines = statements.map((statement) => statement + styleOf(source).semicolon);
  const { parent } = node;
  if (parent?.type === 'ArrowFunctionExpression' && parent.body === node) return openingBody(source, parent, lines);
  const statement = parent?.type === 'ReturnStatement' ? parent : node;
  if (statement.parent?.type !== 'BlockStatement') return undefined;
  const [start] = statement.range;
  const indentation = indentationAt(source, start);
  const startsLine = source.text[start - indentation.length - 1] === '\n';
  const inline = statements.map((each) => `${each}; `).join('');
  return [insertAt(start, startsLine ? layOut(source, [...lines, ''], indentation) + indentation : inline)];
}

/** Adds a statement on the line after another, and after the comment that ends its line. */
export function follow(source: Source, statement: Node, text: string): Edit {
  const [start, end] = statement.range;
  const lineEnd = /[ \t]*(\/\/.*)?(?=\r?\n)/y;
  lineEnd.lastIndex = end;
  const rest = lineEnd.exec(source.text)?.[0];
  if (rest === undefined) return insertAt(end, `${/[;}]/.test(source.text.charAt(end - 1)) ? '' : ';'} ${text}`);
  return insertAt(end + rest.length, styleOf(source).newline + indentationAt(source, start) + text);
}
