import { styleText } from 'node:util';
import type { Linter } from 'eslint';

export interface Totals {
  readonly findings: number;
  readonly files: number;
  readonly typed: number;
  readonly skipped: number;
}

const INDENT = '    ';
const CODE_WIDTH = 110;
const CONTEXT_BEFORE = 70;

function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

/** Only a terminal gets wrapped lines: in a pipe, a message stays whole for grep. */
function wrap(text: string): string {
  if (!process.stdout.isTTY) return INDENT + text;
  const width = Math.max(40, Math.min(process.stdout.columns, 120) - INDENT.length);
  const lines = text.match(new RegExp(String.raw`\S(.{0,${width - 1}}(?=\s|$)|\S*)`, 'g')) ?? [];
  return lines.map((line) => INDENT + line).join('\n');
}

/** The line of a finding with its range underlined, cut short if it is long. */
function excerpt(line: string, { line: first, column, endLine, endColumn = column }: Linter.LintMessage): string {
  const start = column - 1;
  const from = Math.min(start, Math.max(line.search(/\S/), start - CONTEXT_BEFORE));
  const code = line.slice(from, from + CODE_WIDTH).trimEnd();
  const end = Math.min(endLine === first ? endColumn - 1 : Infinity, from + code.length);
  const underline = ' '.repeat(start - from) + paint('yellow', '~'.repeat(Math.max(1, end - start)));
  return `${INDENT}${code.replace(/\p{Cc}/gu, ' ')}\n${INDENT}${underline}`;
}

function repairsOf({ fix, suggestions = [] }: Linter.LintMessage): string[] {
  const offered = suggestions.map(({ desc }) => `Suggestion: ${desc}`);
  return fix ? ['`eslint --fix` repairs this.', ...offered] : offered;
}

export function formatFinding(file: string, lines: readonly string[], message: Linter.LintMessage): string {
  return [
    `${paint('bold', `${file}:${message.line}:${message.column}`)}  ${paint('yellow', message.ruleId ?? '')}`,
    excerpt(lines[message.line - 1] ?? '', message),
    wrap(message.message),
    ...repairsOf(message).map((repair) => paint('dim', wrap(repair))),
    '',
  ].join('\n');
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

export function formatSummary({ findings, files, typed, skipped }: Totals, preset: string): string {
  const types = typed === 0 ? 'without' : typed === files ? 'with' : `${typed} of them with`;
  const summary = `${count(findings, 'finding')} in ${count(files, 'file')} (preset ${preset}, ${types} types).`;
  return skipped > 0 ? `${summary} ${count(skipped, 'file')} could not be linted.` : summary;
}
