import type { Settings } from '../project/settings.js';
import { overlap } from '../syntax/nodes.js';
import type { Node, Range } from '../syntax/nodes.js';
import { Source } from '../syntax/source.js';
import type { Modules, ParsedCode } from '../syntax/source.js';
import type { Compiler } from './checker-types.js';
import { createTypes } from './create-types.js';
import { ImportedModules } from './imported-modules.js';
import type { Types } from './type.js';

/** All that a rule can know. One is made for each file and shared by the rules, so `once` caches analyses on it. */
export class LintedFile extends Source {
  readonly filename: string;
  readonly settings: Settings;
  readonly types: Types;
  readonly compiler: Compiler | undefined;
  /** Set in a file that only tries out a repair: the engine then spares itself the functions elsewhere. */
  focus: readonly Range[] | undefined;

  /** `modules` is given to an imported module and to a repaired copy, which share those of the linted file. */
  constructor(
    code: ParsedCode,
    filename: string,
    settings: Settings,
    compiler: Compiler | undefined,
    modules?: Modules<Source>,
  ) {
    super(code);
    this.filename = filename;
    this.settings = settings;
    this.compiler = compiler;
    this.types = createTypes(this, compiler);
    const imported = (parsed: ParsedCode, name: string): LintedFile =>
      new LintedFile(parsed, name, settings, undefined, this.modules);
    this.modules = modules ?? (settings.followImports ? new ImportedModules(this, imported) : undefined);
  }

  isInFocus(node: Node): boolean {
    return this.focus?.some((range) => overlap(range, node.range)) ?? true;
  }
}
