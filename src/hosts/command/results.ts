// What the command finds, as plain data: it crosses from the workers to the main thread.
import type { PresetName } from '../../driver/options.js';
import type { Edit } from '../../edits/edit.js';

/** Lines and columns count from 1, in UTF-16 units and without the byte-order mark. The end is exclusive. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface ReportedRepair {
  readonly description: string;
  /** Whether `--fix` applies it. */
  readonly isAutomatic: boolean;
  readonly edits: readonly (Edit & Place)[];
}

export interface ReportedFinding extends Place {
  readonly ruleId: string;
  readonly severity: 'warn' | 'error';
  readonly message: string;
  /** The source lines that it covers, up to a few. */
  readonly lines: readonly string[];
  readonly repairs: readonly ReportedRepair[];
}

export type FileResult = { readonly file: string } & (
  | { readonly failure: string }
  | {
      /** Under `--fix`, those that remain. */
      readonly findings: readonly ReportedFinding[];
      readonly isTyped: boolean;
      /** What else went wrong: a rule failed, a comment is wrong, or the fixes could not be written. */
      readonly complaints?: readonly string[];
      /** Set where `--fix` has changed the file, or `--diff` shows how it would. */
      readonly change?: { readonly before: string; readonly after: string } | undefined;
    }
);

export const FORMATS = ['text', 'json', 'sarif', 'github'] as const;

export interface OutputOptions {
  readonly format: (typeof FORMATS)[number];
  /** Absent where each project's own entry chooses it. */
  readonly preset: PresetName | undefined;
  readonly mode: 'report' | 'fix' | 'diff';
  /** Paths are shown from here. */
  readonly folder: string;
  readonly fileCount: number;
}

/** `createOutput(options)` in output/index.ts makes one. */
export interface Output {
  /** A file is done, in whatever order. */
  advance(): void;
  /** Each file's result, in the order of their paths. */
  add(result: FileResult): void;
  finish(): void;
}
