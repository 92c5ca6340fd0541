import type { FileResult, Output, OutputOptions } from '../results.js';
import { diffFormat } from './diff.js';
import type { Format, Totals } from './format.js';
import { githubFormat } from './github.js';
import { jsonFormat } from './json.js';
import { shownPath } from './paths.js';
import { ProgressBar } from './progress-bar.js';
import { sarifFormat } from './sarif.js';
import { summaryOf } from './summary.js';
import { isRichTerminal, printable } from './terminal.js';
import type { Stream, Surroundings } from './terminal.js';
import { textFormat } from './text.js';

const FORMATS: Record<OutputOptions['format'], (options: OutputOptions, surroundings: Surroundings) => Format> = {
  text: textFormat,
  json: jsonFormat,
  sarif: sarifFormat,
  github: githubFormat,
};

function tally(totals: Totals, result: FileResult): void {
  if ('failure' in result) return void totals.skippedFiles++;
  totals.files++;
  totals.findings += result.findings.length;
  totals.fixableFindings += result.findings.filter(({ repairs }) => repairs.some((each) => each.isAutomatic)).length;
  if (result.isTyped) totals.typedFiles++;
  if (result.change) totals.changedFiles++;
}

export function createOutput(options: OutputOptions, surroundings: Surroundings = process): Output {
  const { stdout, stderr, env } = surroundings;
  const format = (options.mode === 'diff' ? diffFormat : FORMATS[options.format])(options, surroundings);
  const progress = isRichTerminal(stderr, env) ? new ProgressBar(stderr, options.fileCount) : undefined;
  const totals = { findings: 0, fixableFindings: 0, files: 0, typedFiles: 0, changedFiles: 0, skippedFiles: 0 };
  let isOpen = true;

  function onWriteError(error: NodeJS.ErrnoException): void {
    if (!isOpen) return;
    isOpen = false;
    progress?.erase();
    if (error.code !== 'EPIPE') {
      stderr.write(`Could not write the output: ${error.message}\n`);
      process.exit(2);
    } else if (options.mode !== 'fix') {
      // The reader has seen enough, as `head` has. Only fixes would still be wanted.
      process.exit();
    }
  }
  stdout.on('error', onWriteError);
  // There is nowhere to say that stderr is closed.
  stderr.on('error', () => {});

  function print(stream: Stream, text: string): void {
    if (text === '' || (stream === stdout && !isOpen)) return;
    if (progress) progress.around(() => stream.write(text));
    else stream.write(text);
    // The event comes only once this thread is idle.
    if (stdout.errored) onWriteError(stdout.errored);
  }

  return {
    advance: () => progress?.advance(),
    add(result) {
      tally(totals, result);
      if (!('failure' in result)) {
        for (const complaint of result.complaints ?? []) {
          print(stderr, `${printable(`${shownPath(options.folder, result.file)}: ${complaint}`)}\n`);
        }
        return print(stdout, format.linted(result));
      }
      format.skipped?.(result.file, result.failure);
      print(stderr, `${printable(`Skipped ${shownPath(options.folder, result.file)}: ${result.failure}`)}\n`);
    },
    finish() {
      progress?.erase();
      print(stdout, format.end(totals));
      if (options.mode === 'diff') print(stderr, summaryOf(totals, options));
    },
  };
}
