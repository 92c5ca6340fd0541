import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { OutputOptions } from '../results.js';
import type { Format } from './format.js';
import { pathWithin } from './paths.js';
import { hasColours, painterFor, printable } from './terminal.js';
import type { Style, Surroundings } from './terminal.js';

const HEADER_LINES = 2;
const STYLES: Readonly<Record<string, Style>> = { '+': 'green', '-': 'red', '@': 'cyan' };

/** A unified diff and nothing else, so that it can be piped to `git apply`. */
export function diffFormat({ folder }: OutputOptions, { stdout, env }: Surroundings): Format {
  const paint = painterFor(stdout, env);
  const isForReading = stdout.isTTY || hasColours(stdout, env);

  function forReading(line: string, index: number): string {
    const style = index < HEADER_LINES ? 'bold' : STYLES[line.charAt(0)];
    const text = line.split('\t').map(printable).join('\t');
    return style ? paint(style, text) : text;
  }

  return {
    linted({ file, change }) {
      if (!change) return '';
      const name = pathWithin(folder, file) ?? pathWithin(path.parse(file).root, file);
      const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
      const patch = createTwoFilesPatch(`a/${name}`, `b/${name}`, change.before, change.after, '', '', options);
      return isForReading ? patch.split(/\r?\n/).map(forReading).join('\n') : patch;
    },
    end: () => '',
  };
}
