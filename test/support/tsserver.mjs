import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import path from 'node:path';
import readline from 'node:readline';
import { ROOT } from './scratch.mjs';

const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

function lineStarts(text) {
  return [0, ...[...text.matchAll(LINE_END)].map((end) => end.index + end[0].length)];
}

export function offsetOf(text, { line, offset }) {
  return lineStarts(text)[line - 1] + offset - 1;
}

function locationOf(text, offset) {
  const starts = lineStarts(text.slice(0, offset));
  return { line: starts.length, offset: offset - starts.at(-1) + 1 };
}

/** The folder of the checkout's own TypeScript. */
export const TYPESCRIPT = path.join(ROOT, 'node_modules/typescript');

/** A real tsserver, spoken to as an editor would. */
export class TsServer {
  #child;
  #exited;
  #sequence = 0;
  #responses = new EventEmitter();
  #texts = new Map();

  /** `typescript` is the folder of the package to start. */
  constructor({ typescript = TYPESCRIPT, args = [], nodeArgs = [] } = {}) {
    const server = [path.join(typescript, 'lib/tsserver.js'), '--disableAutomaticTypingAcquisition'];
    this.#child = spawn(process.execPath, [...nodeArgs, ...server, '--suppressDiagnosticEvents', ...args], {
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.#exited = once(this.#child, 'exit');
    this.#exited.then(([code, signal]) => {
      if (this.#responses.listenerCount('error') === 0) return;
      this.#responses.emit('error', new Error(`tsserver ended with ${signal ?? code}`));
    });
    readline.createInterface(this.#child.stdout).on('line', (line) => {
      const message = line.startsWith('{') ? JSON.parse(line) : undefined;
      if (message?.type === 'response') this.#responses.emit(String(message.request_seq), message);
    });
  }

  async request(command, args) {
    const seq = ++this.#sequence;
    this.#child.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    const [{ success, message, body }] = await once(this.#responses, String(seq));
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  }

  textOf(file) {
    return this.#texts.get(file);
  }

  /** Opens files with these unsaved texts, by path. */
  async open(texts) {
    const openFiles = Object.entries(texts).map(([file, fileContent]) => ({ file, fileContent }));
    for (const { file, fileContent } of openFiles) this.#texts.set(file, fileContent);
    await this.request('updateOpen', { openFiles });
  }

  /** Replaces the first occurrence of a text in an open file. */
  async edit(file, before, newText) {
    const text = this.textOf(file);
    const at = text.indexOf(before);
    if (at < 0) throw new Error(`${file} does not contain ${before}`);
    const textChanges = [{ start: locationOf(text, at), end: locationOf(text, at + before.length), newText }];
    this.#texts.set(file, text.slice(0, at) + newText + text.slice(at + before.length));
    await this.request('updateOpen', { changedFiles: [{ fileName: file, textChanges }] });
  }

  diagnostics(file) {
    return this.request('semanticDiagnosticsSync', { file });
  }

  /** The diagnostics that are ours. */
  async findings(file) {
    return (await this.diagnostics(file)).filter(({ source }) => source === 'equality');
  }

  underlined(file, { start, end }) {
    const text = this.textOf(file);
    return text.slice(offsetOf(text, start), offsetOf(text, end));
  }

  fixes(file, { start, end, code }) {
    const span = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    return this.request('getCodeFixes', { file, ...span, errorCodes: [code] });
  }

  /** The text that a fix of one file would leave. */
  preview({ changes: [{ fileName, textChanges }] }) {
    const text = this.textOf(fileName);
    return textChanges.reduceRight(
      (edited, { start, end, newText }) =>
        edited.slice(0, offsetOf(text, start)) + newText + edited.slice(offsetOf(text, end)),
      text,
    );
  }

  async apply(fix) {
    const [{ fileName }] = fix.changes;
    this.#texts.set(fileName, this.preview(fix));
    await this.request('updateOpen', { changedFiles: fix.changes });
  }

  async stop() {
    this.#child.kill('SIGKILL');
    await this.#exited;
  }
}
