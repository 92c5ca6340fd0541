import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { Config } from '../../driver/config.js';
import { MAX_PASSES, planPass } from '../../driver/fix-all.js';
import { lint } from '../../driver/lint.js';
import type { LintResult, Server } from '../../driver/lint.js';
import { TextDocument } from '../../driver/text-document.js';
import type { CompilerSource } from '../../driver/text-document.js';
import { Draft } from '../../edits/draft.js';
import { dialectNameOf } from '../../project/components.js';
import { syntaxErrorIn } from '../../project/parse.js';
import { replaceFile } from './replace-file.js';
import { reportedFindings } from './reported-findings.js';
import type { FileResult, OutputOptions } from './results.js';

type Linted = LintResult<TextDocument>;

const TOO_DEEP = 'It is nested too deeply to parse.';

function whyUnparsable(document: TextDocument): string {
  if (document.isTooDeep()) return TOO_DEEP;
  const error = syntaxErrorIn(dialectNameOf(document.fileName, document.wholeText), document.text);
  return error ? `line ${document.lineAt(error.offset) + 1}: Parsing error: ${error.message}` : 'Parsing error.';
}

function contentOf({ hasByteOrderMark }: TextDocument, text: string): string {
  return hasByteOrderMark ? `\uFEFF${text}` : text;
}

/** Applies fixes and lints again, as `eslint --fix` does. A pass that breaks the syntax is dropped. */
function afterFixes(original: Linted, lintContent: (content: string) => Linted | undefined): Linted {
  let current = original;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { edits } = planPass(current.problems);
    if (edits.length === 0) break;
    const draft = new Draft(current.host.wholeText);
    draft.apply(edits);
    const next = lintContent(contentOf(current.host, draft.text));
    if (next?.errorCount !== 0) break;
    current = next;
  }
  return current;
}

function lintBytes(
  file: string,
  bytes: Buffer,
  config: Config,
  mode: OutputOptions['mode'],
  compilerOf?: CompilerSource,
): FileResult {
  const complaints = new Set<string>();
  const server: Server = {
    guard(doing, step) {
      try {
        return step();
      } catch (error) {
        const detail = process.env.EQUALITY_DEBUG && error instanceof Error ? error.stack : String(error);
        complaints.add(`Its findings may be incomplete: failed while ${doing}. ${detail}`);
        return undefined;
      }
    },
    throwIfCancelled() {},
  };
  const before = bytes.toString();
  const document = new TextDocument(file, before, compilerOf);
  const original = lint(document, config, server);
  if (!original) return { file, failure: whyUnparsable(document) };
  for (const mistake of original.mistakes) complaints.add(`An "eslint" comment is wrong. ${mistake}`);

  // A compiler knows one text of a file at a time, so repairs are worked out before the next is linted.
  const findings = reportedFindings(original);
  const isTyped = original.file.compiler !== undefined;
  const unchanged = (...more: string[]): FileResult => ({
    file,
    findings,
    isTyped,
    complaints: [...complaints, ...more],
  });
  const isFixable = findings.some(({ repairs }) => repairs.some(({ isAutomatic }) => isAutomatic));
  if (mode === 'report' || !isFixable) return unchanged();
  if (original.errorCount > 0) return unchanged(`Not fixed. ${whyUnparsable(document)}`);
  if (!isUtf8(bytes)) return unchanged('Not fixed. It is not valid UTF-8.');

  const fixed = afterFixes(original, (content) => lint(new TextDocument(file, content, compilerOf), config, server));
  const after = contentOf(document, fixed.host.wholeText);
  if (after === before) return unchanged();
  const change = { before, after };
  if (mode === 'diff') return { ...unchanged(), change };
  const remaining = reportedFindings(fixed);
  try {
    replaceFile(file, bytes, after);
  } catch (error) {
    return unchanged(`Not fixed. ${(error as Error).message}`);
  }
  return { file, findings: remaining, isTyped, change, complaints: [...complaints] };
}

/** Lints a file, and fixes it if the mode says so. Whatever goes wrong is in the result. */
export function lintFile(
  file: string,
  config: Config,
  mode: OutputOptions['mode'],
  compilerOf?: CompilerSource,
): FileResult {
  try {
    return lintBytes(file, fs.readFileSync(file), config, mode, compilerOf);
  } catch (error) {
    const { message } = error as Error;
    return { file, failure: error instanceof RangeError && message.includes('call stack') ? TOO_DEEP : message };
  }
}
