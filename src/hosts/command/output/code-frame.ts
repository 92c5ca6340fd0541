import type { ReportedFinding } from '../results.js';
import { printable, widthOf } from './terminal.js';
import type { Paint, Style } from './terminal.js';

const CUT = '…';
const TAB = '  ';

const shown = (code: string): string => printable(code.replaceAll('\t', TAB));

/** The lines of a finding, numbered, with its range underlined. A long line is cut to the part around the start. */
export function codeFrame(finding: ReportedFinding, width: number, paint: Paint, style: Style): string[] {
  const { lines, line, column, endLine, endColumn } = finding;
  const digits = String(line + lines.length - 1).length;
  const gutter = (label: string): string => paint('dim', `${label.padStart(digits)} |`);
  const room = width - digits - ' | '.length - 2 * CUT.length;
  const indent = Math.min(column - 1, ...lines.map((text) => text.search(/\S/)).filter((at) => at >= 0));
  const rows = lines.flatMap((whole, index) => {
    const text = whole.trimEnd();
    const start = index === 0 ? column - 1 : Math.max(indent, text.search(/\S/));
    const end = line + index === endLine ? endColumn - 1 : text.length;
    const isCut = text.length - indent > room && start - indent > room * 0.6;
    const from = isCut ? start - Math.floor(room * 0.4) : indent;
    const to = Math.min(text.length, from + room);
    const before = (isCut ? CUT : '') + shown(text.slice(from, start));
    const marked = shown(text.slice(start, Math.min(end, to)));
    const after = shown(text.slice(Math.max(start, end), to)) + (to < text.length ? CUT : '');
    const code = `${gutter(String(line + index))} ${before}${marked}${after}`.trimEnd();
    if (index > 0 && marked === '') return [code];
    const underline = paint(style, '~'.repeat(Math.max(1, widthOf(marked))));
    return [code, `${gutter('')} ${' '.repeat(widthOf(before))}${underline}`];
  });
  return line + lines.length <= endLine ? [...rows, `${gutter('')} ${paint('dim', CUT)}`] : rows;
}
