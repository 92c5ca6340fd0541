import type { ClassModel } from '../syntax/classes.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { differ, differingShapes } from './differences.js';
import { verdictOf } from './equality-laws.js';
import { field } from './interpreter/instances.js';
import type { Input } from './samples/input.js';
import { Search } from './search.js';
import type { Law } from './search.js';
import { UNDECIDED } from './signals.js';
import type { Callable } from './table.js';
import { witnessFor } from './witnesses/witness.js';

/** A function that says whether two values are the same. */
export interface SamenessTest {
  readonly fn: FunctionNode;
  readonly form: 'method' | 'binary';
  /** The class of the operands of a method. */
  readonly owner?: ClassModel | undefined;
  /** It is true for values that differ, as `hasChanged` is. */
  readonly isInverted?: boolean;
}

/** The field at a path, if the objects on the way are there. */
function inputAt(operand: Input | undefined, path: readonly string[]): Input | undefined {
  try {
    return path.reduce((input, key) => (input?.option.kind === 'object' ? field(input, key) : undefined), operand);
  } catch (signal) {
    if (signal === UNDECIDED) return undefined;
    throw signal;
  }
}

/**
 * Writes two values that differ in one field only and are called the same. The function never reads that field, so it
 * is added to what the call has read. Undefined where the engine cannot follow the function, or the field holds objects.
 */
export function witnessOfIgnored(file: LintedFile, test: SamenessTest, path: readonly string[]): string | undefined {
  const { fn, form, owner, isInverted = false } = test;
  const callable: Callable = { fn, isMethod: form === 'method' };
  const law: Law = {
    name: 'ignored',
    arity: 2,
    breach: (table, a, b) => {
      const trace = table.pair(callable, a, b);
      if (verdictOf(trace) !== !isInverted || trace.assumed.length > 0) return undefined;
      const [first, second] = [a, b].map((index) => inputAt(table.operands[index], path));
      if (!first || !second || !differ(first, second)) return undefined;
      trace.reads.push(...[first, second].filter((input) => !trace.reads.includes(input)));
      return differingShapes([trace]).every((shape) => shape === first.shape) ? [trace] : undefined;
    },
    assumptionsOf: () => [],
  };
  const search = new Search(file, { kind: 'equality', fn, classes: callable.isMethod && owner ? [owner] : [] });
  const [found] = search.run([law], 1, (table) => verdictOf(table.pair(callable, 0, 1)) !== undefined).counterexamples;
  return found && witnessFor(found).values;
}
