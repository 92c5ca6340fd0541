import type ts from 'typescript';
import { readConfig } from '../../driver/config.js';
import type { Config } from '../../driver/config.js';
import { DIAGNOSTIC_SOURCE, diagnosticsOf } from '../../driver/diagnostics.js';
import { lint } from '../../driver/lint.js';
import type { LintResult, Server } from '../../driver/lint.js';
import { isRecord } from '../../project/bad-input.js';
import { isLintable, isScript } from '../../project/file-kinds.js';
import plugin from '../eslint/plugin.js';
import { HostFile } from './host-file.js';

/** A result holds its file's whole tree, so only the latest few are kept. */
const MAX_CACHED_FILES = 8;

/** Lints the files of one of the server's projects. */
export class ProjectLinter implements Server {
  readonly #typescript: typeof ts;
  readonly #info: ts.server.PluginCreateInfo;
  #config: Config = readConfig({});
  #wasListed = false;
  // An edit to any file makes a new program, and may change this file's types: results last as long as their program.
  #results = new WeakMap<ts.Program, Map<ts.SourceFile, LintResult<HostFile> | undefined>>();

  constructor(typescript: typeof ts, info: ts.server.PluginCreateInfo) {
    this.#typescript = typescript;
    this.#info = info;
  }

  configure(entry: unknown): void {
    this.#config = readConfig(isRecord(entry) ? entry : {});
    this.#results = new WeakMap();
    for (const mistake of this.#config.mistakes) this.#log(mistake);
  }

  guard<T>(doing: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (error instanceof this.#typescript.OperationCanceledException) throw error;
      this.#log(`Failed while ${doing}: ${error instanceof Error ? error.stack : String(error)}`);
      return undefined;
    }
  }

  throwIfCancelled(): void {
    const token = this.#info.languageServiceHost.getCancellationToken?.();
    if (token?.isCancellationRequested()) throw new this.#typescript.OperationCanceledException();
  }

  resultOf(fileName: string): LintResult<HostFile> | undefined {
    const program = this.#info.languageService.getProgram();
    const sourceFile = this.#sourceFileOf(fileName);
    if (!program || !sourceFile) return undefined;
    const cache = this.#results.get(program) ?? new Map<ts.SourceFile, LintResult<HostFile> | undefined>();
    this.#results.set(program, cache);
    if (!cache.has(sourceFile)) {
      const host = new HostFile(program, sourceFile);
      cache.set(
        sourceFile,
        this.guard(`linting ${fileName}`, () => lint(host, this.#config, this)),
      );
      const [oldest] = cache.keys();
      if (oldest && cache.size > MAX_CACHED_FILES) cache.delete(oldest);
    }
    return cache.get(sourceFile);
  }

  diagnosticsOf(fileName: string): ts.Diagnostic[] {
    const file = this.#sourceFileOf(fileName);
    if (!file) return [];
    const { Error, Warning } = this.#typescript.DiagnosticCategory;
    const text = file.text.replace(/^\uFEFF/, '');
    const markLength = file.text.length - text.length;
    return diagnosticsOf(text, this.#config, this.resultOf(fileName)).map(({ range, message, code, isError }) => ({
      file,
      start: range[0] + markLength,
      length: range[1] - range[0],
      messageText: message,
      category: isError ? Error : Warning,
      code,
      source: DIAGNOSTIC_SOURCE,
    }));
  }

  #log(message: string): void {
    this.#info.project.projectService.logger.info(`[${plugin.meta.name}] ${message}`);
  }

  /** The server never unloads a plugin, so one that the user took out of tsconfig.json must notice that itself. */
  #isRemoved(): boolean {
    const { plugins } = this.#info.project.getCompilerOptions();
    const { name } = this.#info.config as ts.PluginImport;
    const isListed = Array.isArray(plugins) && plugins.some((entry) => isRecord(entry) && entry.name === name);
    this.#wasListed ||= isListed;
    return this.#wasListed && !isListed;
  }

  #sourceFileOf(fileName: string): ts.SourceFile | undefined {
    const sourceFile = this.#info.languageService.getProgram()?.getSourceFile(fileName);
    // A component reaches the server as generated code, whose offsets are not the user's.
    const isLinted = sourceFile && isScript(sourceFile.fileName) && isLintable(sourceFile.fileName);
    return isLinted && !this.#isRemoved() ? sourceFile : undefined;
  }
}
