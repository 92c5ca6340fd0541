// The programs of TypeScript 5 and 6.
import fs from 'node:fs';
import path from 'node:path';
import type * as TypeScript from 'typescript';
import { mayNestDeeperThan } from '../../project/depth-estimate.js';
import { notifyOnce } from '../../project/notices.js';
import { MAX_ESTIMATED_DEPTH } from '../../project/parse.js';
import { append } from '../../syntax/source.js';
import type { Compiler } from '../../types/checker-types.js';
import { programCompilerFor } from '../../types/program-compiler.js';

type Api = typeof TypeScript;

interface Config {
  readonly options: TypeScript.CompilerOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
}

/** A program needs up to 80 times its source's size in memory, and Node's heap is 2 to 4 GB. */
const MAX_SOURCE_BYTES = 25_000_000;

const DECLARATIONS = /\.d\.[cm]?ts$/;

function defaultConfig(ts: Api): Config {
  // `Preserve` came with TypeScript 5.4.
  const modules = {
    module: ts.ModuleKind.Preserve ?? ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const options = { ...modules, jsx: ts.JsxEmit.Preserve, target: ts.ScriptTarget.ESNext, strict: true };
  return { options, files: new Set(), references: [] };
}

function readConfig(ts: Api, file: string): Config | undefined {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (): void => {} };
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
  return (
    parsed && {
      options: parsed.options,
      files: new Set(parsed.fileNames.map((name) => path.resolve(name))),
      references: parsed.projectReferences?.map((reference) => ts.resolveProjectReferencePath(reference)) ?? [],
    }
  );
}

/** A compiler host that parses a file again only when its text in `edited` has changed. */
function hostFor(ts: Api, options: TypeScript.CompilerOptions, edited: Map<string, string>): TypeScript.CompilerHost {
  const host = ts.createCompilerHost(options, true);
  const parsed = new Map<string, TypeScript.SourceFile | undefined>();
  const { getSourceFile, readFile } = host;
  host.readFile = (name) => {
    const text = edited.get(path.resolve(name)) ?? readFile(name);
    // One file that overflows the compiler's stack would cost all the others their types.
    const isTooDeep = text && !/\.(d\.[cm]?ts|json)$/.test(name) && mayNestDeeperThan(MAX_ESTIMATED_DEPTH, text, name);
    return isTooDeep ? undefined : text;
  };
  host.getSourceFile = (name, ...rest) => {
    const text = edited.get(path.resolve(name));
    const isStale = !parsed.has(name) || (text !== undefined && text !== parsed.get(name)?.text);
    if (isStale) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  return host;
}

/** Files that are checked together. Their program is built for the first of them. */
export class Project {
  readonly #edited = new Map<string, string>();
  readonly #build: () => TypeScript.Program;
  #program: TypeScript.Program | undefined;
  #isUsable: boolean;

  constructor(
    ts: Api,
    config: Config,
    readonly files: readonly string[],
  ) {
    const bytes = files.reduce((sum, file) => sum + (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0);
    this.#isUsable = bytes <= MAX_SOURCE_BYTES;
    if (!this.#isUsable) {
      notifyOnce(
        `A project of more than ${MAX_SOURCE_BYTES / 1e6} MB goes without types.`,
        'TypeScript 7 has no limit.',
      );
    }
    const roots = [...files, ...[...config.files].filter((file) => DECLARATIONS.test(file))];
    // Before version 6, all of @types is loaded without asking.
    const types = Number.parseInt(ts.version) >= 6 && { types: ['*'] };
    const options = { ...types, ...config.options, allowJs: true, noEmit: true };
    const host = hostFor(ts, options, this.#edited);
    this.#build = () => ts.createProgram(roots, options, host, this.#program);
  }

  /** `text` may differ from the disk's, as it does after a pass of fixes. */
  compilerFor(file: string, text: string): Compiler | undefined {
    if (!this.#isUsable) return undefined;
    try {
      this.#program ??= this.#build();
      if ((this.#program.getSourceFile(file)?.text ?? text) !== text) {
        this.#edited.set(file, text);
        this.#program = this.#build();
      }
      const sourceFile = this.#program.getSourceFile(file);
      return sourceFile && programCompilerFor(this.#program, sourceFile);
    } catch (error) {
      this.#isUsable = false;
      notifyOnce('TypeScript failed, so a project goes without types.', String(error));
      return undefined;
    }
  }
}

/** Splits the files under one tsconfig.json among the projects that it refers to. Each is made in its turn, to be freed after it. */
export function* projectsOf(ts: Api, configFile: string | undefined, files: readonly string[]): Generator<Project> {
  const nearest = configFile === undefined ? undefined : readConfig(ts, configFile);
  const configs = nearest ? [nearest, ...nearest.references.flatMap((file) => readConfig(ts, file) ?? [])] : [];
  const fallback = nearest && nearest.files.size > 0 ? nearest : defaultConfig(ts);
  const groups = new Map<Config, string[]>();
  for (const file of files) append(groups, configs.find((config) => config.files.has(file)) ?? fallback, file);
  for (const [config, group] of groups) yield new Project(ts, config, group);
}
