import type { OutputOptions, Place, ReportedFinding } from '../results.js';
import type { Format } from './format.js';
import { shownPath } from './paths.js';
import { CONTROLS } from './terminal.js';

/** `JSON.stringify` leaves some control characters as they are. */
export function toJson(value: object): string {
  const escaped = (control: string): string =>
    control === '\n' ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(CONTROLS, escaped)}\n`;
}

function placeOf({ line, column, endLine, endColumn }: Place): Place {
  return { line, column, endLine, endColumn };
}

// Each field is named, since users rely on this shape and not on that of the results.
function entryFor(file: string, finding: ReportedFinding): object {
  const { ruleId, severity, message } = finding;
  const repairs = finding.repairs.map(({ description, isAutomatic, edits }) => ({
    description,
    isAutomatic,
    edits: edits.map((edit) => ({ ...placeOf(edit), range: edit.range, text: edit.text })),
  }));
  return { file, ...placeOf(finding), ruleId, severity, message, repairs };
}

export function jsonFormat({ folder }: OutputOptions): Format {
  const findings: object[] = [];
  const fixed: string[] = [];
  const skipped: object[] = [];
  const incomplete: object[] = [];
  return {
    linted(result) {
      const file = shownPath(folder, result.file);
      for (const finding of result.findings) findings.push(entryFor(file, finding));
      for (const reason of result.complaints ?? []) incomplete.push({ file, reason });
      if (result.change) fixed.push(file);
      return '';
    },
    skipped: (file, reason) => void skipped.push({ file: shownPath(folder, file), reason }),
    end: ({ files, typedFiles }) =>
      toJson({ findings, fixed, skipped, incomplete, fileCount: files, typedFileCount: typedFiles }),
  };
}
