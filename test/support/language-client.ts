import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ROOT } from './scratch.mjs';

const HEADER = /^Content-Length: (\d+)\r\n\r\n$/;

const uriOf = (file: string) => pathToFileURL(file).href;

/** The real language server, spoken to as an editor would. Anything on its stdout but the protocol is an error. */
export class LanguageClient {
  /** What the server wrote to its log and to stderr. */
  log = '';
  readonly child;
  readonly exited;
  #id = 0;
  #version = 0;
  #unread = Buffer.alloc(0);
  #events = new EventEmitter().setMaxListeners(0);
  #documents = new Map<string, TextDocument>();
  /** What was published for each document since the last change to any. */
  #published = new Map();

  constructor(command = path.join(ROOT, 'dist/command.js')) {
    this.child = spawn(process.execPath, [command, 'lsp', '--stdio']);
    this.child.stdout.on('data', (chunk) => this.#read(chunk));
    this.child.stderr.on('data', (chunk) => (this.log += chunk));
    this.exited = once(this.child, 'exit').then(([code, signal]) => {
      const error = new Error(`The server ended with ${signal ?? code}: ${this.log}`);
      if (this.#events.listenerCount('error') > 0) this.#events.emit('error', error);
      return code;
    });
  }

  #read(chunk: Buffer) {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (let start; (start = this.#unread.indexOf('\r\n\r\n') + 4) >= 4;) {
      const header = this.#unread.toString('utf8', 0, start);
      if (!HEADER.test(header)) throw new Error(`The server wrote ${header}`);
      const end = start + Number(HEADER.exec(header)[1]);
      if (this.#unread.length < end) return;
      const message = JSON.parse(this.#unread.toString('utf8', start, end));
      this.#unread = this.#unread.subarray(end);
      this.#receive(message);
    }
  }

  #receive({ id, method, params, ...response }) {
    if (!method) this.#events.emit(`response ${id}`, response);
    else if (id !== undefined) this.#send({ id, result: null });
    else if (method === 'window/logMessage') this.log += params.message;
    else if (method === 'textDocument/publishDiagnostics') {
      if (params.version !== this.#documents.get(params.uri)?.version) return;
      this.#published.set(params.uri, params.diagnostics);
      this.#events.emit(params.uri);
    }
  }

  #send(message: object) {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  notify(method: string, params?: object) {
    this.#published.clear();
    this.#send({ method, params });
  }

  async request(method: string, params?: object) {
    const id = ++this.#id;
    this.#send({ id, method, params });
    const [{ result, error }] = await once(this.#events, `response ${id}`);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  async start(capabilities = {}, processId = process.pid) {
    const result = await this.request('initialize', { processId, rootUri: null, capabilities });
    this.notify('initialized', {});
    return result;
  }

  #documentOf(file: string) {
    return this.#documents.get(uriOf(file));
  }

  textOf(file: string) {
    return this.#documentOf(file).getText();
  }

  open(file: string, text: string) {
    const textDocument = { uri: uriOf(file), languageId: 'typescript', version: ++this.#version, text };
    this.#documents.set(textDocument.uri, TextDocument.create(textDocument.uri, 'typescript', this.#version, text));
    this.notify('textDocument/didOpen', { textDocument });
  }

  close(file: string) {
    this.#documents.delete(uriOf(file));
    this.notify('textDocument/didClose', { textDocument: { uri: uriOf(file) } });
  }

  closeAll() {
    for (const uri of this.#documents.keys()) this.notify('textDocument/didClose', { textDocument: { uri } });
    this.#documents.clear();
  }

  /** Replaces the first occurrence of a text in an open file. */
  edit(file: string, before: string, text: string) {
    const document = this.#documentOf(file);
    const at = document.getText().indexOf(before);
    if (at < 0) throw new Error(`${file} does not contain ${before}`);
    const range = { start: document.positionAt(at), end: document.positionAt(at + before.length) };
    TextDocument.update(document, [{ range, text }], ++this.#version);
    const textDocument = { uri: document.uri, version: this.#version };
    this.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text }] });
  }

  /** The diagnostics that the server publishes after the last notification. */
  async diagnostics(file: string) {
    while (!this.#published.has(uriOf(file))) await once(this.#events, uriOf(file));
    return this.#published.get(uriOf(file));
  }

  /** The names of the rules that report on a file, in order. */
  async rulesIn(file: string) {
    return (await this.diagnostics(file)).map(({ message }) => /\(equality\/([\w-]+)\)$/.exec(message)?.[1] ?? message);
  }

  offsetsOf(file: string, { range }) {
    return [range.start, range.end].map((position) => this.#documentOf(file).offsetAt(position));
  }

  underlined(file: string, diagnostic) {
    return this.textOf(file).slice(...this.offsetsOf(file, diagnostic));
  }

  actions(file: string, { range }, only?: string[]) {
    const context = { diagnostics: [], only };
    return this.request('textDocument/codeAction', { textDocument: { uri: uriOf(file) }, range, context });
  }

  /** The text that an action would leave. */
  preview(file: string, { edit }) {
    return TextDocument.applyEdits(
      this.#documentOf(file),
      edit.changes?.[uriOf(file)] ?? edit.documentChanges[0].edits,
    );
  }

  apply(file: string, action) {
    this.edit(file, this.textOf(file), this.preview(file, action));
  }

  /** Asks the server to end, and gives its exit code. */
  async stop() {
    await this.request('shutdown');
    this.notify('exit');
    return this.exited;
  }
}
