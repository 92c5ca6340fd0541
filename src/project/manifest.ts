import fs from 'node:fs';
import path from 'node:path';
import { once, onceEach } from '../syntax/source.js';
import type { Source } from '../syntax/source.js';

/** What the nearest package.json says. One that is missing or cannot be read declares nothing. */
export interface Manifest {
  readonly isModule: boolean;
  /** The packages that its code can import: its dependencies of every kind, and itself. */
  readonly packages: ReadonlySet<string>;
  /** The range of versions that it asks of each dependency. */
  readonly ranges: ReadonlyMap<string, unknown>;
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** The fields of a JSON file, from the nearest folder above a file that has one at that path. */
function nearestFields(filename: string, relativePath = 'package.json'): Record<string, unknown> {
  for (let folder = path.dirname(path.resolve(filename)); ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, relativePath);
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
  const ranges = new Map(DEPENDENCY_FIELDS.toReversed().flatMap((field) => Object.entries(fields[field] ?? {})));
  const dependencies = [...ranges.keys()];

  return {
    isModule: fields.type === 'module',
    ranges,
    packages: new Set(typeof fields.name === 'string' ? [...dependencies, fields.name] : dependencies),
  };
});

function soleMajorOf(range: unknown): number | undefined {
  const major = typeof range === 'string' ? /^[~^=]?(\d+)(\.[\w.+*-]+)?$/.exec(range)?.[1] : undefined;
  return major === undefined ? undefined : Number(major);
}

/** The major version of a package: the only one that the nearest package.json allows, or else the installed one. */
export const majorVersionOf = onceEach(
  (file: Source & { readonly filename: string }, name: string): number | undefined =>
    soleMajorOf(manifestOf(file).ranges.get(name)) ??
    soleMajorOf(nearestFields(file.filename, path.join('node_modules', name, 'package.json')).version),
);
