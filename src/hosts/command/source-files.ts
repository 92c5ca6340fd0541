import fs from 'node:fs';
import path from 'node:path';
import ignore from 'ignore';
import { isLintable, isScriptOrComponent } from '../../project/file-kinds.js';
import { WrongCall } from './wrong-call.js';

const MINIFIED = /\.min\.[cm]?js$/;
const SKIPPED_FOLDER = /^(\..*|node_modules|dist|coverage)$/;

/** As git sets `core.ignoreCase` by default. */
const IGNORES_CASE = process.platform === 'win32' || process.platform === 'darwin';

export interface SourceFile {
  readonly file: string;
  readonly bytes: number;
  /** Set for a file or a folder that cannot be read. */
  readonly failure?: string;
}

type Filter = (file: string, isFolder: boolean) => boolean;

const NOTHING: Filter = () => false;

function withGitignore(isIgnoredAbove: Filter, folder: string): Filter {
  const list = path.join(folder, '.gitignore');
  if (!fs.statSync(list, { throwIfNoEntry: false })?.isFile()) return isIgnoredAbove;
  const patterns = ignore({ allowRelativePaths: true, ignorecase: IGNORES_CASE }).add(fs.readFileSync(list, 'utf8'));
  const prefixLength = path.join(folder, path.sep).length;
  return (file, isFolder) => {
    const { ignored, unignored } = patterns.test(file.slice(prefixLength) + (isFolder ? '/' : ''));
    return ignored || (!unignored && isIgnoredAbove(file, isFolder));
  };
}

/** The folders above one, from the repository's root down. Outside a repository they start at the user's folder. */
function foldersAbove(target: string, userFolder: string): string[] {
  const folders: string[] = [];
  for (let folder = target; !fs.existsSync(path.join(folder, '.git')); folders.unshift(folder)) {
    if (folder === path.dirname(folder))
      return folders.includes(userFolder) ? folders.slice(folders.indexOf(userFolder)) : [];
    folder = path.dirname(folder);
  }
  return folders;
}

function unreadable(file: string, error: unknown): SourceFile {
  return { file, bytes: 0, failure: (error as Error).message };
}

function sized(file: string): SourceFile {
  try {
    return { file, bytes: fs.statSync(file).size };
  } catch (error) {
    return unreadable(file, error);
  }
}

/** Links inside a folder are not followed. */
function walk(folder: string, isIgnoredAbove: Filter): SourceFile[] {
  try {
    const isIgnored = withGitignore(isIgnoredAbove, folder);
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const { name } = entry;
      const file = path.join(folder, name);
      if (entry.isDirectory()) return SKIPPED_FOLDER.test(name) || isIgnored(file, true) ? [] : walk(file, isIgnored);
      const isSource = entry.isFile() && isLintable(name) && !MINIFIED.test(name);
      return isSource && !isIgnored(file, false) ? [sized(file)] : [];
    });
  } catch (error) {
    return [unreadable(folder, error)];
  }
}

function filesIn(target: string, userFolder: string): SourceFile[] {
  try {
    const stats = fs.statSync(target);
    if (!stats.isDirectory()) return stats.isFile() && isScriptOrComponent(target) ? [sized(target)] : [];
    const isIgnored = foldersAbove(target, userFolder).reduce(withGitignore, NOTHING);
    // Whoever names an ignored folder wants it linted.
    return walk(target, isIgnored(target, true) ? NOTHING : isIgnored);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') throw new WrongCall(`There is no folder or file ${target}.`);
    return [unreadable(target, error)];
  }
}

/** The files that are named and the source files in the folders that are, each once, in the order of their paths. */
export function sourceFilesIn(targets: readonly string[], userFolder: string): SourceFile[] {
  const byPath = new Map<string, SourceFile>();
  for (const target of targets) {
    const files = filesIn(target, userFolder);
    if (files.length === 0) {
      throw new WrongCall(
        `Found no JavaScript or TypeScript in ${target}. Declarations, minified files, hidden folders, node_modules, ` +
          'dist, coverage and what .gitignore lists are left out; to lint such a folder, name it.',
      );
    }
    for (const each of files) byPath.set(each.file, each);
  }
  return [...byPath.values()].sort((a, b) => (a.file < b.file ? -1 : a.file > b.file ? 1 : 0));
}
