import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { notifyOnce } from '../../project/notices.js';
import { installationFor } from '../../types/native/installation.js';

export interface InstalledTypeScript {
  readonly folder: string;
  /** Whether it is version 7 or later, which runs as a process of its own. */
  readonly isNative: boolean;
}

function libraryFor(file: string): InstalledTypeScript | undefined {
  try {
    const manifest = createRequire(file).resolve('typescript/package.json');
    const { version } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string };
    if (/^[56]\./.test(version)) return { folder: path.dirname(manifest), isNative: false };
    notifyOnce(`TypeScript ${Number.parseInt(version)} is not used.`, 'Types need version 5, 6 or 7 in node_modules.');
  } catch {
    // The project has none.
  }
  return undefined;
}

/** The TypeScript of a file's project, or else, if `orOurs` is set, that of this clone. */
export function typeScriptFor(file: string, orOurs: boolean): InstalledTypeScript | undefined {
  const native = installationFor(file);
  if (native) return { folder: path.dirname(native.manifest), isNative: true };
  return libraryFor(file) ?? (orOurs ? libraryFor(import.meta.url) : undefined);
}
