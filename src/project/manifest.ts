import fs from 'node:fs';
import path from 'node:path';
import { once } from '../syntax/source.js';

/** What the nearest package.json says. One that is missing or cannot be read declares nothing. */
export interface Manifest {
  readonly isModule: boolean;
  /** The packages that its code can import: its dependencies of every kind, and itself. */
  readonly packages: ReadonlySet<string>;
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

function nearestFields(filename: string): Record<string, unknown> {
  for (let folder = path.dirname(path.resolve(filename)); ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, 'package.json');
    if (fs.existsSync(candidate)) {
      try {
        return { ...JSON.parse(fs.readFileSync(candidate, 'utf8').replace(/^\uFEFF/, '')) };
      } catch {
        return {};
      }
    }
    if (folder === path.dirname(folder)) return {};
  }
}

/** Read anew for each file that needs it, so that an editor notices an install. */
export const manifestOf = once((file: { readonly filename: string }): Manifest => {
  const fields = nearestFields(file.filename);
  const dependencies = DEPENDENCY_FIELDS.flatMap((field) => Object.keys(fields[field] ?? {}));

  return {
    isModule: fields.type === 'module',
    packages: new Set(typeof fields.name === 'string' ? [...dependencies, fields.name] : dependencies),
  };
});
