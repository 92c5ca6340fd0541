// Two values that get the same sign both ways are a tie only if the comparator sees no difference between them.
import { differingShapes } from './differences.js';
import type { Trace } from './interpreter/machine.js';
import { hasSeveralBits } from './interpreter/values.js';
import { signOf } from './signs.js';
import type { Signs } from './signs.js';
import type { Callable, Table } from './table.js';

/** Whether a third value comes before one of the two and after the other. */
function isSplitBy(signs: Signs, a: number, b: number, c: number): boolean {
  const areOpposite = (first = 0, second = 0): boolean => first * second < 0;
  return areOpposite(signs.sign(a, c), signs.sign(b, c)) || areOpposite(signs.sign(c, a), signs.sign(c, b));
}

/** Whether the two differ only in the last key that is ordered, and one value in that key would have given 0. */
function differInLastKey(pair: Trace, alone: Trace): boolean {
  const key = pair.ordered.at(-1);
  if (!key || signOf(alone) !== 0 || alone.ordered.at(-1) !== key || alone.identical.length > 0) return false;
  const differing = differingShapes([pair]);
  return differing.length > 0 && differing.every((shape) => shape === key);
}

/** `a.needs.has(b.id)` seldom holds both ways, though made-up values can make it so. */
function isOfRelation({ ordered, lastOwners, reads }: Trace): boolean {
  return (
    ordered.length === 0 && (hasSeveralBits(lastOwners) || reads.some(({ operand, option }) => operand && option.keys))
  );
}

/** Whether the comparator's own answers show that `a` and `b` are not alike to it. `c` is any other operand. */
export function areToldApart(table: Table, callable: Callable, signs: Signs, a: number, b: number, c: number): boolean {
  const [pair, reverse] = [table.pair(callable, a, b), table.pair(callable, b, a)];
  if (pair.result !== reverse.result) return true;
  const differing = differingShapes([pair, reverse]);
  if (differing.length === 0 || [pair, reverse].every(isOfRelation)) return false;
  // A tie takes as many keys to find from either side.
  if (pair.ordered.length !== reverse.ordered.length || isSplitBy(signs, a, b, c)) return true;
  const alone = table.pair(callable, a, a);
  return signOf(alone) ? alone.result !== pair.result : differInLastKey(pair, alone);
}

/** Whether a call compared values that differ. That counts for a comparator with one sign, which no third value can split. */
export function comparesUnlike(table: Table, callable: Callable, a: number, b: number): boolean {
  const pair = table.pair(callable, a, b);
  if (differingShapes([pair]).some(({ traits }) => traits.has('compared'))) return true;
  // `a === b ? 0 : 1` on objects reads nothing of them.
  return (
    pair.ordered.length === 0 && pair.reads.every(({ parent }) => !parent) && signOf(table.pair(callable, a, a)) === 0
  );
}
