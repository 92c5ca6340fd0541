import fs from 'node:fs';
import path from 'node:path';
import { isInstalled } from '../../project/file-kinds.js';
import { stampFrom } from '../../project/file-stamp.js';

const READ_BY_COMPILER = /\.([cm]?[jt]sx?|json)$/;

function stampOf(name: string): string | undefined {
  try {
    const stats = fs.statSync(name, { throwIfNoEntry: false });
    return stats && stampFrom(stats);
  } catch {
    return undefined;
  }
}

/** The entries of a folder that may matter to a compiler. */
function listingOf(folder: string): string {
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith('.') && (!entry.isFile() || READ_BY_COMPILER.test(entry.name)))
      .map(({ name }) => name)
      .join('/');
  } catch {
    return '';
  }
}

/** Remembers what the compiler has read, to tell later what has changed. Hosts pass on no file events. */
export class DiskWatch {
  readonly #root: string;
  readonly #stamps = new Map<string, string | undefined>();
  readonly #listings = new Map<string, string>();

  constructor(root: string) {
    this.#root = root;
    this.#watchFolder(path.join(root, 'node_modules'));
  }

  watch(fileName: string): void {
    this.#stamps.set(fileName, stampOf(fileName));
    if (!isInstalled(fileName)) this.#watchFolder(path.dirname(fileName));
  }

  #watchFolder(folder: string): void {
    if (this.#listings.has(folder) || !(folder + path.sep).startsWith(path.join(this.#root, path.sep))) return;
    this.#listings.set(folder, listingOf(folder));
    this.#watchFolder(path.dirname(folder));
  }

  /** Those of some files, or of all, that have changed since they were read or last reported. */
  changedFiles(among: Iterable<string> = this.#stamps.keys()): string[] {
    return [...among].filter((name) => this.#stamps.has(name) && renew(this.#stamps, name, stampOf(name)));
  }

  /** Whether files or packages have come or gone since the last call. */
  hasNewLayout(): boolean {
    return [...this.#listings.keys()].filter((folder) => renew(this.#listings, folder, listingOf(folder))).length > 0;
  }
}

/** Stores a value, and says whether it is a new one. */
function renew<Value>(values: Map<string, Value>, key: string, value: Value): boolean {
  const isNew = values.get(key) !== value;
  values.set(key, value);
  return isNew;
}
