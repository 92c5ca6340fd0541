import type { FileResult } from '../results.js';

export type LintedResult = Exclude<FileResult, { readonly failure: string }>;

export interface Totals {
  findings: number;
  /** The findings that `--fix` would repair. */
  fixableFindings: number;
  /** Those that were linted. */
  files: number;
  typedFiles: number;
  changedFiles: number;
  skippedFiles: number;
}

/** Turns results into what stdout gets. */
export interface Format {
  /** What to print for a file at once. */
  linted(result: LintedResult): string;
  skipped?(file: string, reason: string): void;
  /** What to print last. */
  end(totals: Totals): string;
}
