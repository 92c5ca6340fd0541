import { insertAt } from '../edits/edit.js';
import type { Edit } from '../edits/edit.js';
import { indentationAt, styleOf } from '../edits/style.js';
import type { Range } from '../syntax/nodes.js';
import type { LintResult, Problem } from './lint.js';

/** A directive for the next line, up to the end of its list of rules. */
const LIST_OF_RULES = /^\/[/*]\s*(?:es|ox)lint-disable-next-line\s+[^\s*-][^]*?(?=,?\s+--+\s|,?\s*(\*\/)?$)/;

/** Whether a comment put at an offset would be part of a string, of JSX text or of another comment. */
function isInsideText({ file }: LintResult, offset: number): boolean {
  const splits = ({ range }: { range: Range }): boolean => range[0] < offset && offset < range[1];
  const quoted = [...file.nodes('TemplateElement'), ...file.nodes('Literal'), ...file.comments];
  return quoted.some(splits) || file.nodes('JSXText').some(({ range }) => range[0] <= offset && offset <= range[1]);
}

/** The edit that turns a problem's rule off for its line. */
export function disableLine(result: LintResult, { rule, range: [start] }: Problem): Edit {
  const { file, host } = result;
  const line = host.lineAt(start);
  // A second directive would come between the first and its line, so the first takes one more rule.
  for (const { range } of file.comments) {
    const listed = host.lineAt(range[1]) === line - 1 && LIST_OF_RULES.exec(file.text.slice(...range));
    if (listed) return insertAt(range[0] + listed[0].length, `, ${rule.id}`);
  }
  const lineStart = host.startOfLine(line);
  const startsInMarkup = host.text.slice(lineStart, start) !== file.text.slice(lineStart, start);
  if (startsInMarkup || isInsideText(result, lineStart)) {
    return insertAt(start, `${file.text[start - 1] === '/' ? ' ' : ''}/* eslint-disable-line ${rule.id} */ `);
  }
  return insertAt(
    lineStart,
    `${indentationAt(file, start)}// eslint-disable-next-line ${rule.id}${styleOf(file).newline}`,
  );
}
