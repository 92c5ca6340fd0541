import fs from 'node:fs';
import path from 'node:path';

/** The tsconfig.json or jsconfig.json in a folder, or else the first above it. */
export function nearestConfig(folder: string): string | undefined {
  const own = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)).find(fs.existsSync);
  return own ?? (folder === path.dirname(folder) ? undefined : nearestConfig(path.dirname(folder)));
}
