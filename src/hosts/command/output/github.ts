// The workflow commands that GitHub Actions turns into annotations.
import type { OutputOptions, ReportedFinding } from '../results.js';
import type { Format } from './format.js';
import { shownPath } from './paths.js';
import { summaryOf } from './summary.js';
import { printable } from './terminal.js';
import type { Surroundings } from './terminal.js';
import { describeRepair } from './text.js';

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function annotation(file: string, finding: ReportedFinding): string {
  const { line, column, endLine, endColumn, ruleId, severity, message, repairs } = finding;
  // GitHub takes columns only within one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: ruleId }).map(
    ([name, value]) => `${name}=${escapeData(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  const text = escapeData([message, ...repairs.map(describeRepair)].join('\n'));
  return `::${severity === 'error' ? 'error' : 'warning'} ${properties.join(',')}::${text}\n`;
}

export function githubFormat(options: OutputOptions, { env }: Surroundings): Format {
  // GitHub looks for a file from the repository's root, wherever the step runs.
  const root = env.GITHUB_WORKSPACE || options.folder;
  return {
    linted: ({ file, findings }) => findings.map((finding) => annotation(shownPath(root, file), finding)).join(''),
    end: (totals) => summaryOf(totals, options),
  };
}
