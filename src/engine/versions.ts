import { comparatorsIn } from '../flow/roles/comparators.js';
import { equalityFunctionsIn } from '../flow/roles/equality-functions.js';
import type { LintedFile } from '../types/linted-file.js';
import type { ClassModel } from '../syntax/classes.js';
import { isFunction } from '../syntax/nodes.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { isMissing } from '../types/type.js';
import type { Trace } from './interpreter/machine.js';
import type { Input } from './samples/input.js';
import { Search } from './search.js';
import type { Law } from './search.js';
import { signOf } from './signs.js';
import type { Callable, Table } from './table.js';

/** A function as it is written, or as a repair would leave it. */
export interface Version {
  readonly file: LintedFile;
  readonly fn: FunctionNode;
}

export interface RevisedVersion extends Version {
  originalOffset(offset: number): number | undefined;
}

/**
 * What a repair changes, besides the answers that were wrong.
 * - throws: it throws on operands that the original accepted.
 * - answers: it answers otherwise where the original was consistent.
 * - unproven: it asks more of its operands than the original did, or the engine cannot follow it.
 */
export type Change = 'none' | 'throws' | 'answers' | 'unproven';

interface Intent {
  readonly role: 'order' | 'equality' | 'hash';
  /** Whether values that were alike may now be told apart. */
  readonly refines?: boolean;
}

/** Whether a value is never missing, so that reading a property of it cannot throw. */
function isSafeToRead({ shape, parent, operand }: Input, role: Intent['role']): boolean {
  if (!operand || shape.classes.length > 0 || (!parent && shape.role === 'stored' && role !== 'equality')) return true;
  return !shape.isOpen && !shape.declared.some(isMissing);
}

function demandsMore(before: Trace | undefined, after: Trace, role: Intent['role']): boolean {
  return [...(after.demands ?? [])].some(
    ([demand, owner]) => !before?.demands?.has(demand) && (owner ? !isSafeToRead(owner, role) : role !== 'hash'),
  );
}

/** What the two directions of a pair agree on: a sign, or for an equality 0 for "equal" and 1 for "different". */
function consistentAnswer(forward: Trace, backward: Trace, role: Intent['role']): number | undefined {
  if (role === 'equality') {
    return typeof forward.result === 'boolean' && forward.result === backward.result
      ? Number(!forward.result)
      : undefined;
  }
  const sign = signOf(forward);
  // A result that is missing or NaN acts as a tie, but nobody wrote it as one.
  if (sign === 0) return [forward, backward].every(({ result }) => Number(result) === 0) ? 0 : undefined;
  return sign !== undefined && signOf(backward) === -sign ? sign : undefined;
}

function answerOf(trace: Trace, role: Intent['role']): number | undefined {
  return role === 'equality' ? Number(!trace.result) : signOf(trace);
}

/** What the engine is to call, and the classes of the operands. Undefined for a hash that is not there. */
function subjectOf({ file, fn }: Version, role: Intent['role']): (Callable & { classes: ClassModel[] }) | undefined {
  const equality = role === 'order' ? undefined : equalityFunctionsIn(file).find((each) => each.fn === fn);
  const owner =
    role === 'order'
      ? comparatorsIn(file).find((each) => each.fn === fn)?.owner
      : (equality?.form === 'method' && equality.owner) || undefined;
  const called = role === 'hash' ? equality?.hash?.value : fn;
  return isFunction(called) ? { fn: called, isMethod: !!owner, classes: owner ? [owner] : [] } : undefined;
}

/** Calls a function and its repair on the same made-up operands, and says how the two differ. */
export function compareVersions(original: Version, revised: RevisedVersion, { role, refines }: Intent): Change {
  const [before, repaired] = [subjectOf(original, role), subjectOf(revised, role)];
  const operands = role === 'hash' ? subjectOf(original, 'equality') : before;
  if (!repaired || !operands) return 'unproven';
  const kind = role === 'order' ? 'order' : 'equality';
  const hashOf = (subject: Callable | undefined): FunctionNode | undefined =>
    role === 'hash' ? subject?.fn : undefined;
  const search = new Search(original.file, { ...operands, kind, hashFunction: hashOf(before) });
  const machine = search.machineForRevision(revised.file, revised.fn, hashOf(repaired), revised.originalOffset);
  const after: Callable = { ...repaired, machine };

  const run = (table: Table, callable: Callable, a: number, b: number): Trace =>
    role === 'hash' ? table.single(callable, a) : table.pair(callable, a, b);
  const changeAt = (table: Table, a: number, b: number): Change | undefined => {
    const [was, is] = [before && run(table, before, a, b), run(table, after, a, b)];
    if (was && was.status !== 'returned') return undefined;
    if (is.status !== 'returned') return is.status === 'threw' ? 'throws' : 'unproven';
    if (was && before && role !== 'hash') {
      const kept = consistentAnswer(was, run(table, before, b, a), role);
      const isFree = kept === undefined || (kept === 0 && refines);
      if (!isFree && answerOf(is, role) !== kept) return 'answers';
    }
    return demandsMore(was, is, role) ? 'unproven' : 'none';
  };

  const laws = (['throws', 'answers', 'unproven'] as const).map((name): Law<Change> => ({
    name,
    arity: 2,
    breach: (table, a, b) => (changeAt(table, a, b) === name ? [run(table, after, a, b)] : undefined),
    assumptionsOf: () => [],
  }));
  const { counterexamples, ending } = search.run(laws, 1, (table) => {
    let isCompared = false;
    for (let a = 0; a < table.size; a++) {
      for (let b = 0; b < table.size; b++) if (a !== b && changeAt(table, a, b)) isCompared = true;
    }
    return isCompared;
  });
  return counterexamples[0]?.law ?? (ending === 'searched' ? 'none' : 'unproven');
}
