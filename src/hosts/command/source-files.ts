import fs from 'node:fs';
import path from 'node:path';
import ignore from 'ignore';

const SOURCE = /\.([cm]?[jt]s|[jt]sx)$/;
const NOT_WRITTEN_BY_HAND = /\.(d\.[cm]?ts|min\.[cm]?js)$/;
const SKIPPED_FOLDER = /^(\..*|node_modules|dist|coverage)$/;

type Filter = (file: string, isFolder: boolean) => boolean;

function withGitignore(folder: string, isIgnoredAbove: Filter): Filter {
  const list = path.join(folder, '.gitignore');
  if (!fs.existsSync(list)) return isIgnoredAbove;
  const patterns = ignore({ allowRelativePaths: true }).add(fs.readFileSync(list, 'utf8'));
  return (file, isFolder) => {
    const { ignored, unignored } = patterns.test(path.relative(folder, file) + (isFolder ? '/' : ''));
    return ignored || (!unignored && isIgnoredAbove(file, isFolder));
  };
}

/** The source files in a folder, or the one that is named. Links inside the folder are not followed. */
export function sourceFilesIn(target: string, skip: (folder: string, reason: string) => void): string[] {
  function walk(folder: string, isIgnoredAbove: Filter): string[] {
    try {
      const isIgnored = withGitignore(folder, isIgnoredAbove);
      return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const file = path.join(folder, entry.name);
        if (isIgnored(file, entry.isDirectory())) return [];
        if (entry.isDirectory()) return SKIPPED_FOLDER.test(entry.name) ? [] : walk(file, isIgnored);
        return entry.isFile() && SOURCE.test(file) && !NOT_WRITTEN_BY_HAND.test(file) ? [file] : [];
      });
    } catch (error) {
      skip(folder, (error as Error).message);
      return [];
    }
  }
  if (fs.statSync(target).isDirectory()) return walk(target, () => false).sort();
  return SOURCE.test(target) ? [target] : [];
}
