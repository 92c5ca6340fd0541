// `eslint-plugin-equality lsp --stdio`.
import { Console } from 'node:console';
import { TextDocument as SyncedText } from 'vscode-languageserver-textdocument';
import {
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  TextDocuments,
  createConnection,
} from 'vscode-languageserver/node';
import type { ClientCapabilities, Connection, InitializeResult } from 'vscode-languageserver/node';
import manifest from '../../../package.json' with { type: 'json' };
import { diagnosticsOf } from '../../driver/diagnostics.js';
import type { Server } from '../../driver/lint.js';
import { CODE_ACTION_KINDS, codeActions } from './code-actions.js';
import { protocolDiagnostic } from './diagnostics.js';
import { LintQueue } from './lint-queue.js';
import { Workspace } from './workspace.js';

/** Not every editor watches files for a server, and a config may extend one that lies outside the workspace. */
const CONFIG_POLL_MS = 1000;

const WATCHED_FILES = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,json}';

const INTRODUCTION: InitializeResult = {
  serverInfo: { name: manifest.name, version: manifest.version },
  capabilities: {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: { codeActionKinds: CODE_ACTION_KINDS },
  },
};

function serverOn(connection: Connection): Server {
  return {
    guard(doing, step) {
      try {
        return step();
      } catch (error) {
        const cause = error instanceof Error ? error.stack : String(error);
        connection.console.error(`[${manifest.name}] Failed while ${doing}: ${cause}`);
        return undefined;
      }
    },
    // Messages are read only between two files, so no cancellation can arrive during one.
    throwIfCancelled() {},
  };
}

/** Speaks the Language Server Protocol on stdin and stdout, and ends the process when the client leaves. */
export function serve(): void {
  // Whatever a library prints would corrupt the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(process.stdin, process.stdout);
  const server = serverOn(connection);
  const workspace = new Workspace(server);
  const texts = new TextDocuments(SyncedText);
  let client: ClientCapabilities = {};

  const queue = new LintQueue((uri) => {
    const linted = server.guard(`reporting on ${uri}`, () => workspace.lint(uri));
    if (!linted) return;
    const { document, config, result } = linted;
    const diagnostics = diagnosticsOf(document.text, config, result).map((each) => protocolDiagnostic(document, each));
    void connection.sendDiagnostics({ uri, version: document.synced.version, diagnostics });
  });

  function lintAgain(...first: string[]): void {
    workspace.forgetResults();
    queue.restart([...first, ...workspace.uris]);
  }

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    return INTRODUCTION;
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED_FILES }] })
      .catch((error: unknown) => connection.console.warn(`The editor watches no files: ${String(error)}`));
  });
  connection.onDidChangeWatchedFiles(() => lintAgain());
  connection.onCodeAction((request) => {
    const { uri } = request.textDocument;
    const takesVersionedEdits = client.workspace?.workspaceEdit?.documentChanges ?? false;
    const actions = server.guard(`fixing ${uri}`, () => {
      const linted = workspace.lint(uri);
      return linted?.result && codeActions(linted.document, linted.result, request, { server, takesVersionedEdits });
    });
    return actions ?? [];
  });

  texts.onDidChangeContent(({ document }) => {
    workspace.update(document);
    lintAgain(document.uri);
  });
  texts.onDidSave(({ document }) => lintAgain(document.uri));
  texts.onDidClose(({ document: { uri } }) => {
    workspace.close(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    lintAgain();
  });
  setInterval(() => {
    if (server.guard('reading tsconfig.json', () => workspace.hasStaleEntry())) lintAgain();
  }, CONFIG_POLL_MS).unref();

  texts.listen(connection);
  connection.listen();
}
