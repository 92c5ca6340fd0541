import { overlap } from '../syntax/nodes.js';
import type { Node, Range } from '../syntax/nodes.js';
import { Source } from '../syntax/source.js';
import type { ParsedCode } from '../syntax/source.js';
import type { Compiler } from './checker-types.js';
import { createTypes } from './create-types.js';
import type { Types } from './type.js';
import type { Settings } from '../project/settings.js';

/** All that a rule can know. One is made for each file and shared by the rules, so `once` caches analyses on it. */
export class LintedFile extends Source {
  readonly filename: string;
  readonly settings: Settings;
  readonly types: Types;
  readonly compiler: Compiler | undefined;
  /** Set in a file that only tries out a repair: the engine then spares itself the functions elsewhere. */
  focus: readonly Range[] | undefined;

  constructor(code: ParsedCode, filename: string, settings: Settings, compiler: Compiler | undefined) {
    super(code);
    this.filename = filename;
    this.settings = settings;
    this.compiler = compiler;
    this.types = createTypes(this, compiler);
  }

  isInFocus(node: Node): boolean {
    return this.focus?.some((range) => overlap(range, node.range)) ?? true;
  }
}
