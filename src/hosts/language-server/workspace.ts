import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { TextDocument as SyncedText } from 'vscode-languageserver-textdocument';
import { readConfig } from '../../driver/config.js';
import type { Config } from '../../driver/config.js';
import { lint } from '../../driver/lint.js';
import type { LintResult, Server } from '../../driver/lint.js';
import { TextDocument } from '../../driver/text-document.js';
import { isLintable } from '../../project/file-kinds.js';
import { pluginEntryFor } from '../../project/plugin-entry.js';
import type { PluginEntry } from '../../project/plugin-entry.js';
import { setUnsavedText } from '../../project/unsaved-texts.js';
import { nativeCompilerFor } from '../../types/native/index.js';
import { OpenDocument, fileNameOf } from './open-document.js';

export interface Linted {
  readonly document: OpenDocument;
  readonly config: Config;
  /** Undefined while the text cannot be parsed. */
  readonly result: LintResult | undefined;
}

/** The files that are open in the editor, and what the rules say of them. */
export class Workspace {
  readonly #server: Server;
  readonly #documents = new Map<string, OpenDocument>();
  /** The entry that each document was last linted with. */
  readonly #entries = new Map<OpenDocument, PluginEntry>();
  /** A result holds a whole tree, and the compiler's answers last only until it is asked about another file. */
  #latest: Linted | undefined;

  constructor(server: Server) {
    this.#server = server;
  }

  get uris(): string[] {
    return [...this.#documents.keys()];
  }

  /** Takes in a document that was opened or edited. */
  update(synced: SyncedText): void {
    const known = this.#documents.get(synced.uri);
    const fileName = known?.fileName ?? fileNameOf(synced.uri);
    if (fileName === undefined) return;
    if (known?.synced !== synced) this.close(synced.uri);
    const document = this.#documents.get(synced.uri) ?? new OpenDocument(fileName, synced);
    this.#documents.set(synced.uri, document);
    setUnsavedText(fileName, document.text);
  }

  close(uri: string): void {
    const document = this.#documents.get(uri);
    if (!document) return;
    this.#documents.delete(uri);
    this.#entries.delete(document);
    setUnsavedText(document.fileName, undefined);
  }

  /** A change to any file may change the findings in any other. */
  forgetResults(): void {
    this.#latest = undefined;
  }

  /** Whether the plugin's entry is no longer what a document was linted with. It reads each config once. */
  hasStaleEntry(): boolean {
    const checked = new Set<string>();
    for (const [{ fileName }, known] of this.#entries) {
      const place = known.configFile ?? path.dirname(fileName);
      if (!checked.has(place) && !isDeepStrictEqual(pluginEntryFor(fileName), known)) return true;
      checked.add(place);
    }
    return false;
  }

  lint(uri: string): Linted | undefined {
    const document = this.#documents.get(uri);
    if (!document || !isLintable(document.fileName)) return undefined;
    if (this.#latest?.document === document) return this.#latest;
    const { fileName, text } = document;
    const found = pluginEntryFor(fileName);
    this.#entries.set(document, found);
    const config = readConfig(found.entry);
    const host = new TextDocument(fileName, text, (parsed, toOriginal) =>
      nativeCompilerFor(fileName, parsed.text, config.settings, toOriginal),
    );
    const result = this.#server.guard(`linting ${fileName}`, () => lint(host, config, this.#server));
    return (this.#latest = { document, config, result });
  }
}
