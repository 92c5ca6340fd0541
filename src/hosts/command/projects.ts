import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { append } from '../../syntax/source.js';

// With require, Node does not scan the compiler's 9 MB for named exports.
const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;

/** Files that are checked together. */
export interface Project {
  readonly files: readonly string[];
  /** Undefined when the program would not fit in memory. */
  createProgram(): TypeScript.Program | undefined;
}

interface Config {
  readonly options: TypeScript.CompilerOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
}

/** A program needs up to 80 times its source's size in memory, and Node's heap is 2 to 4 GB. */
const MAX_SOURCE_BYTES = 25_000_000;

const NO_CONFIG: Config = {
  options: { jsx: ts.JsxEmit.Preserve, module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ESNext, strict: true },
  files: new Set(),
  references: [],
};

const configs = new Map<string, Config>();

function readConfig(file: string): Config {
  let config = configs.get(file);
  if (!config) {
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => {} };
    const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
    config = parsed
      ? {
          options: parsed.options,
          files: new Set(parsed.fileNames.map((name) => path.resolve(name))),
          references: parsed.projectReferences?.map((reference) => ts.resolveProjectReferencePath(reference)) ?? [],
        }
      : NO_CONFIG;
    configs.set(file, config);
  }
  return config;
}

/** The nearest tsconfig.json or jsconfig.json, or the project that it refers to for this file. */
function configOf(file: string, folder = path.dirname(file)): Config {
  const found = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)).find(ts.sys.fileExists);
  if (found) {
    const nearest = readConfig(found);
    if (nearest.files.has(file)) return nearest;
    const referenced = nearest.references.map(readConfig).find(({ files }) => files.has(file));
    if (referenced) return referenced;
    return nearest.files.size > 0 ? nearest : NO_CONFIG;
  }
  const parent = path.dirname(folder);
  return parent === folder || path.basename(folder) === 'node_modules' ? NO_CONFIG : configOf(file, parent);
}

function createProgram(config: Config, files: readonly string[]): TypeScript.Program | undefined {
  const bytes = files.reduce((sum, file) => sum + fs.statSync(file).size, 0);
  if (bytes > MAX_SOURCE_BYTES) return undefined;
  const declarations = [...config.files].filter((file) => /\.d\.[cm]?ts$/.test(file));
  const options = { types: ['*'], ...config.options, allowJs: true, noEmit: true };
  return ts.createProgram([...files, ...declarations], options, ts.createCompilerHost(options, true));
}

export function projectsOf(files: readonly string[]): Project[] {
  const groups = new Map<Config, string[]>();
  for (const file of files) append(groups, configOf(file), file);
  return [...groups].map(([config, group]) => ({ files: group, createProgram: () => createProgram(config, group) }));
}
