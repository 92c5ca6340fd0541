import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { notifyOnce } from '../../project/notices.js';

export interface InstalledTypeScript {
  readonly folder: string;
  /** Whether it is version 7 or later, which runs as a process of its own. */
  readonly isNative: boolean;
}

const OLDEST_VERSION = 5;
const FIRST_NATIVE_VERSION = 7;

function installedFor(file: string): InstalledTypeScript | undefined {
  try {
    const manifest = createRequire(file).resolve('typescript/package.json');
    const { version } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string };
    const major = Number.parseInt(version);
    if (major >= OLDEST_VERSION) return { folder: path.dirname(manifest), isNative: major >= FIRST_NATIVE_VERSION };
    notifyOnce(`TypeScript ${major} is not used.`, `Types need version ${OLDEST_VERSION} or later.`);
  } catch {
    // The project has none.
  }
  return undefined;
}

/** The TypeScript of a file's project, or else, if `orOurs` is set, that of this clone. */
export function typeScriptFor(file: string, orOurs: boolean): InstalledTypeScript | undefined {
  return installedFor(file) ?? (orOurs ? installedFor(import.meta.url) : undefined);
}
