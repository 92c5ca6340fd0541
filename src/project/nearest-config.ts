import fs from 'node:fs';
import path from 'node:path';

/** The tsconfig.json or jsconfig.json in a folder or above it. An installed package does not get its user's. */
export function nearestConfig(folder: string): string | undefined {
  const found = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)).find(fs.existsSync);
  const parent = path.dirname(folder);
  return found ?? (parent === folder || path.basename(folder) === 'node_modules' ? undefined : nearestConfig(parent));
}
