import fs from 'node:fs';
import path from 'node:path';

/** A TypeScript 7 that a project has installed. */
export interface Installation {
  /** The real path of its package.json. */
  readonly manifest: string;
  readonly version: string;
  /** What its own files would import its API as. */
  readonly entry: string;
  /** The folder whose node_modules has it. */
  readonly root: string;
}

/** What lies at or above a folder. */
interface Surroundings {
  /** Null where the nearest package of the name is an older TypeScript. */
  readonly typescript: Installation | null | undefined;
  readonly alias: Installation | null | undefined;
}

const FIRST_NATIVE_MAJOR = 7;
/** After this long an editor notices an install. */
const KEPT_MS = 5000;

const known = new Map<string, Surroundings>();
let knownSince = 0;

function installedIn(root: string, installedName: string): Installation | null | undefined {
  const manifest = path.join(root, 'node_modules', installedName, 'package.json');
  if (!fs.existsSync(manifest)) return undefined;
  try {
    const { name, version, exports } = JSON.parse(fs.readFileSync(manifest, 'utf8'));
    if (!(parseInt(version) >= FIRST_NATIVE_MAJOR)) return null;
    const entry = `${name}/${exports?.['./unstable/sync'] && !exports['./sync'] ? 'unstable/sync' : 'sync'}`;
    return { manifest: fs.realpathSync(manifest), version, entry, root };
  } catch {
    return null;
  }
}

// `require.resolve` would remember for good what it found, and throws, slowly, where it finds nothing.
function surroundingsOf(folder: string): Surroundings {
  let found = known.get(folder);
  if (found) return found;
  const above = folder === path.dirname(folder) ? undefined : surroundingsOf(path.dirname(folder));
  const hasPackages = fs.existsSync(path.join(folder, 'node_modules'));
  const nearest = (name: string, inherited: Surroundings['alias']): Surroundings['alias'] => {
    const own = hasPackages ? installedIn(folder, name) : undefined;
    return own === undefined ? inherited : own;
  };
  found = {
    typescript: nearest('typescript', above?.typescript),
    alias: nearest('@typescript/native', above?.alias),
  };
  known.set(folder, found);
  return found;
}

/** The TypeScript 7 that a file would import. */
export function installationFor(fileName: string): Installation | undefined {
  if (performance.now() - knownSince > KEPT_MS) {
    known.clear();
    knownSince = performance.now();
  }
  const { typescript, alias } = surroundingsOf(path.dirname(fileName));
  return typescript ?? alias ?? undefined;
}
