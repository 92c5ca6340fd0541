import { inOrder } from '../../edits/edit.js';
import { autofixOf } from '../../driver/fix-all.js';
import { messageOf } from '../../driver/lint.js';
import type { LintResult } from '../../driver/lint.js';
import type { TextDocument } from '../../driver/text-document.js';
import type { Range } from '../../syntax/nodes.js';
import type { Place, ReportedFinding } from './results.js';

const MAX_LINES = 5;

function placeOf(document: TextDocument, [start, end]: Range): Place {
  const [line, endLine] = [document.lineAt(start), document.lineAt(end)];
  return {
    line: line + 1,
    column: start - document.startOfLine(line) + 1,
    endLine: endLine + 1,
    endColumn: end - document.startOfLine(endLine) + 1,
  };
}

function linesOf(document: TextDocument, { line, endLine }: Place): string[] {
  return Array.from({ length: Math.min(endLine - line + 1, MAX_LINES) }, (_, index) =>
    document.wholeText
      .slice(document.startOfLine(line - 1 + index), document.startOfLine(line + index))
      .replace(/[\r\n\u2028\u2029]/g, ''),
  );
}

export function reportedFindings({ host, problems }: LintResult<TextDocument>): ReportedFinding[] {
  return problems.map((problem) => {
    const { rule, message } = problem;
    const place = placeOf(host, problem.range);
    const repairs = problem.repairs();
    return {
      ...place,
      ruleId: rule.id,
      severity: rule.severity === 'warn' ? 'warn' : 'error',
      message,
      lines: linesOf(host, place),
      repairs: repairs.map((repair) => ({
        description: messageOf(rule, repair),
        isAutomatic: repair === autofixOf(repairs),
        edits: inOrder(repair.edits).map(({ range, text }) => ({ range, text, ...placeOf(host, range) })),
      })),
    };
  });
}
