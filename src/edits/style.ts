import { once } from '../syntax/source.js';
import type { Source } from '../syntax/source.js';

/** How a file is written, so that a fix can write the same way. */
export interface Style {
  readonly quote: "'" | '"';
  /** What ends a statement. */
  readonly semicolon: ';' | '';
  /** One level of indentation. */
  readonly indent: string;
  readonly newline: '\n' | '\r\n';
}

const SAMPLE_SIZE = 200;
const STATEMENTS = ['ImportDeclaration', 'ExpressionStatement', 'ReturnStatement', 'VariableDeclaration'] as const;

function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function quoteOf(source: Source): Style['quote'] {
  const strings = source
    .nodes('Literal')
    .filter(({ value, parent }) => typeof value === 'string' && parent.type !== 'JSXAttribute');
  return commonest(strings.slice(0, SAMPLE_SIZE).map(({ range }) => source.text[range[0]])) === '"' ? '"' : "'";
}

function semicolonOf(source: Source): Style['semicolon'] {
  const statements = STATEMENTS.flatMap((type) => source.nodes(type).slice(0, SAMPLE_SIZE)).filter(
    ({ parent }) => !parent.type.startsWith('For'),
  );
  return commonest(statements.map(({ range }) => source.text[range[1] - 1] === ';')) === false ? '' : ';';
}

function indentOf(source: Source): string {
  const blocks = [...source.nodes('ClassBody'), ...source.nodes('BlockStatement')].slice(0, SAMPLE_SIZE);
  const steps = blocks.flatMap(({ range, body: [first] }) => {
    const outer = indentationAt(source, range[0]);
    const inner = first ? indentationAt(source, first.range[0]) : '';
    return inner.length > outer.length ? [inner.slice(outer.length)] : [];
  });
  return commonest(steps) ?? '  ';
}

export const styleOf = once((source: Source): Style => ({
  quote: quoteOf(source),
  semicolon: semicolonOf(source),
  indent: indentOf(source),
  newline: source.text[source.text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n',
}));

/** The white space that starts the line of an offset. */
export function indentationAt({ text }: Source, offset: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  return blanks.exec(text)?.[0] ?? '';
}

/** A string literal in the file's quotes. */
export function stringLiteral(source: Source, value: string): string {
  const json = JSON.stringify(value);
  if (styleOf(source).quote === '"') return json;
  const inside = json.slice(1, -1).replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part === '\\"' ? '"' : part));
  return `'${inside}'`;
}

/**
 * Joins lines of new code with the file's line ends. Each tab that starts a line becomes one level of the file's
 * indentation, and every line but the first, which continues the text before it, also gets `indentation`.
 */
export function layOut(source: Source, lines: readonly string[], indentation: string): string {
  const { indent, newline } = styleOf(source);
  return lines
    .map((line) => line.replace(/^\t+/, (tabs) => indent.repeat(tabs.length)))
    .map((line, index) => (index === 0 || line === '' ? line : indentation + line))
    .join(newline);
}
