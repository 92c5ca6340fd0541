import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as lsp from 'vscode-languageserver';
import type { TextDocument as SyncedText } from 'vscode-languageserver-textdocument';
import { inOrder } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import type { Range } from '../../syntax/nodes.js';

/** Imports resolve to real paths. A file that is not saved yet has one by way of its folder. */
function realPathOf(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPathOf(folder), path.basename(file));
  }
}

/** The file that a URI names, unless it is a buffer of another kind. */
export function fileNameOf(uri: string): string | undefined {
  try {
    return realPathOf(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** A file in the editor. It turns the driver's offsets, which leave out the byte-order mark, into positions and back. */
export class OpenDocument {
  constructor(
    readonly fileName: string,
    readonly synced: SyncedText,
  ) {}

  get text(): string {
    return this.synced.getText().slice(this.#markLength);
  }

  get #markLength(): number {
    return this.synced.getText().startsWith('\uFEFF') ? 1 : 0;
  }

  offsetsOf({ start, end }: lsp.Range): Range {
    const offsetAt = (position: lsp.Position): number => Math.max(0, this.synced.offsetAt(position) - this.#markLength);
    return [offsetAt(start), offsetAt(end)];
  }

  positionsOf([start, end]: Range): lsp.Range {
    const positionAt = (offset: number): lsp.Position => this.synced.positionAt(offset + this.#markLength);
    return { start: positionAt(start), end: positionAt(end) };
  }

  textEditsOf(edits: readonly Edit[]): lsp.TextEdit[] {
    return inOrder(edits).map(({ range, text }) => ({ range: this.positionsOf(range), newText: text }));
  }
}
