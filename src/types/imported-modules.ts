import path from 'node:path';
import { LIBRARY_ROWS } from '../knowledge/library-table.js';
import { parsedModule } from '../project/module-cache.js';
import { resolveImport } from '../project/resolver.js';
import { unsavedTexts } from '../project/unsaved-texts.js';
import { moduleNamed } from '../syntax/imports.js';
import type { Modules, ParsedCode } from '../syntax/source.js';
import type { LintedFile } from './linted-file.js';

/** Past these, the further imports of one linted file are unknown. */
const MAX_MODULES = 500;
const MAX_TOTAL_LENGTH = 2_000_000;

/** The knowledge table speaks for these, also in a workspace that holds their source. */
const KNOWN_LIBRARIES: ReadonlySet<string> = new Set(LIBRARY_ROWS.flatMap(([modules]) => modules.split(' ')));

/** The modules that have been loaded for one linted file. */
export class ImportedModules implements Modules<LintedFile> {
  readonly #linted: LintedFile;
  readonly #create: (code: ParsedCode, filename: string) => LintedFile;
  readonly #byFilename = new Map<string, LintedFile | undefined>();
  readonly #bySpecifier = new Map<LintedFile, Map<string, LintedFile | undefined>>();
  readonly #loaded: LintedFile[] = [];
  #totalLength = 0;

  constructor(linted: LintedFile, create: (code: ParsedCode, filename: string) => LintedFile) {
    this.#linted = linted;
    this.#create = create;
  }

  at(offset: number): LintedFile | undefined {
    const holdsIt = (module: LintedFile): boolean => module.holds([offset, offset]);
    return holdsIt(this.#linted) ? this.#linted : this.#loaded.findLast(holdsIt);
  }

  load(specifier: string, importer: LintedFile): LintedFile | undefined {
    const known = this.#bySpecifier.get(importer) ?? new Map<string, LintedFile | undefined>();
    this.#bySpecifier.set(importer, known);
    if (!known.has(specifier)) {
      const isLibrary = KNOWN_LIBRARIES.has(moduleNamed(specifier).module) || specifier === importer.settings.runtime;
      const filename = isLibrary ? undefined : resolveImport(path.resolve(importer.filename), specifier);
      known.set(specifier, filename === undefined ? undefined : this.#moduleIn(filename));
    }
    return known.get(specifier);
  }

  #moduleIn(filename: string): LintedFile | undefined {
    if (this.#byFilename.has(filename)) return this.#byFilename.get(filename);
    const { compiler, filename: linted } = this.#linted;
    const isSpent = this.#byFilename.size >= MAX_MODULES || this.#totalLength > MAX_TOTAL_LENGTH;
    // The disk may hold an older text of the linted file, so an import that leads back to it is unknown.
    if (isSpent || filename === path.resolve(linted)) return undefined;
    // In an editor, the compiler has the text that is not saved yet.
    const code = parsedModule(filename, compiler?.textOf?.(filename) ?? unsavedTexts.get(filename));
    const module = code && this.#create(code, filename);
    this.#byFilename.set(filename, module);
    if (module) this.#loaded.push(module);
    this.#totalLength += code?.text.length ?? 0;
    return module;
  }
}
