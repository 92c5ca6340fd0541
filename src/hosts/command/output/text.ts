import type { OutputOptions, ReportedFinding, ReportedRepair } from '../results.js';
import { codeFrame } from './code-frame.js';
import type { Format } from './format.js';
import { shownPath } from './paths.js';
import { summaryOf } from './summary.js';
import { painterFor, printable } from './terminal.js';
import type { Surroundings } from './terminal.js';

const INDENT = '    ';
const MIN_WIDTH = 40;
const MAX_WIDTH = 120;

export function describeRepair({ description, isAutomatic }: ReportedRepair): string {
  return `${isAutomatic ? 'Fix (--fix)' : 'Suggestion'}: ${description}`;
}

export function textFormat(options: OutputOptions, { stdout, env }: Surroundings): Format {
  const paint = painterFor(stdout, env);
  const width = Math.max(MIN_WIDTH, Math.min(stdout.columns || MAX_WIDTH, MAX_WIDTH) - INDENT.length);
  const wrappedLine = new RegExp(String.raw`\S(.{0,${width - 1}}(?=\s|$)|\S*)`, 'g');

  /** Only a terminal gets wrapped lines: in a pipe, a message stays whole for grep. */
  function paragraph(text: string): string {
    const line = printable(text);
    return stdout.isTTY ? (line.match(wrappedLine) ?? []).join(`\n${INDENT}`) : line;
  }

  function describe(file: string, finding: ReportedFinding): string {
    const { line, column, ruleId, severity, message, repairs } = finding;
    const style = severity === 'error' ? 'red' : 'yellow';
    const heading = [paint('bold', `${file}:${line}:${column}`), paint(style, ruleId)];
    if (severity === 'warn') heading.push('(warning)');
    const body = [
      ...codeFrame(finding, width, paint, style),
      // A message quotes its code and its witness.
      paragraph(message).replace(/`[^`]+`/g, (quoted) => paint('cyan', quoted)),
      ...repairs.map((repair) => paint(repair.isAutomatic ? 'green' : 'dim', paragraph(describeRepair(repair)))),
    ];
    return `${[heading.join('  '), ...body].join(`\n${INDENT}`)}\n\n`;
  }

  return {
    linted: ({ file, findings }) =>
      findings.map((finding) => describe(printable(shownPath(options.folder, file)), finding)).join(''),
    end: (totals) => summaryOf(totals, options),
  };
}
