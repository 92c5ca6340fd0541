// What an editor shows for a file, whichever protocol carries it.
import manifest from '../../package.json' with { type: 'json' };
import { parserFailure } from '../project/parse.js';
import type { Range } from '../syntax/nodes.js';
import { SETUP_CODE } from './codes.js';
import type { Config } from './config.js';
import type { LintResult, Problem } from './lint.js';

export const DIAGNOSTIC_SOURCE = 'equality';

export interface Diagnostic {
  readonly range: Range;
  readonly message: string;
  readonly code: number;
  readonly isError: boolean;
}

export function diagnosticOf({ rule, range, message }: Problem): Diagnostic {
  return { range, message: `${message} (${rule.id})`, code: rule.code, isError: rule.severity === 'error' };
}

/** Editors ask for no diagnostics of tsconfig.json, so a notice goes on the first line of the file at hand. */
function noticeIn(text: string, notice: string): Diagnostic {
  const range: Range = [0, text.search(/[\r\n]|$/)];
  return { range, message: `${manifest.name}: ${notice}`, code: SETUP_CODE, isError: false };
}

/** What is wrong with the set-up, then the problems. `text` is without its byte-order mark. */
export function diagnosticsOf(text: string, config: Config, result: LintResult | undefined): Diagnostic[] {
  const notices = [
    ...config.mistakes.map((mistake) => `The entry in "plugins" is wrong. ${mistake}`),
    ...(result?.mistakes ?? []).map((mistake) => `An "eslint" comment in this file is wrong. ${mistake}`),
    ...[parserFailure() ?? []].flat(),
  ];
  return [...notices.map((notice) => noticeIn(text, notice)), ...(result?.problems.map(diagnosticOf) ?? [])];
}
