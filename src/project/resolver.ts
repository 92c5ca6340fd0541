import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ResolverFactory } from 'oxc-resolver';
import { isInstalled, isScript } from './file-kinds.js';
import { notifyOnce } from './notices.js';

/** The resolver remembers folders, tsconfig.json and package.json files. After this long it looks at them again. */
const MAX_AGE_MS = 2000;

let resolver: ResolverFactory | null | undefined;
let clearedAt = 0;

function createResolver(): ResolverFactory | null {
  try {
    const { ResolverFactory: Resolver } = createRequire(import.meta.url)('oxc-resolver') as {
      ResolverFactory: typeof ResolverFactory;
    };
    return new Resolver({
      tsconfig: 'auto',
      builtinModules: true,
      extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts'],
      extensionAlias: {
        '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
        '.jsx': ['.tsx', '.jsx'],
        '.mjs': ['.mts', '.mjs'],
        '.cjs': ['.cts', '.cjs'],
      },
      conditionNames: ['source', 'import', 'require', 'node'],
      mainFields: ['source', 'module', 'main'],
    });
  } catch (error) {
    notifyOnce('Imports are not followed, because oxc-resolver did not load.', String(error));
    return null;
  }
}

function lookUp(loaded: ResolverFactory, importer: string, specifier: string): string | undefined {
  const found = loaded.resolveFileSync(importer, specifier).path;
  // A tsconfig.json that cannot be read, or whose base is not installed, must not hide a relative import.
  return found ?? (specifier.startsWith('.') ? loaded.sync(path.dirname(importer), specifier).path : undefined);
}

/** The script of the project that a specifier names. An installed package is none; a workspace is. */
export function resolveImport(importer: string, specifier: string): string | undefined {
  if (resolver === undefined) resolver = createResolver();
  if (!resolver) return undefined;
  const isStale = performance.now() - clearedAt > MAX_AGE_MS;
  let found = isStale ? undefined : lookUp(resolver, importer, specifier);
  if (isStale || (found ? !fs.existsSync(found) : specifier.startsWith('.'))) {
    resolver.clearCache();
    clearedAt = performance.now();
    found = lookUp(resolver, importer, specifier);
  }
  return found && isScript(found) && !isInstalled(found) ? found : undefined;
}
