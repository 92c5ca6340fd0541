// What a counterexample assumes about values that are missing or empty.
import type { Assumption, Support } from '../../evidence/assumptions.js';
import { isMissing } from '../../types/type.js';
import type { Trace } from '../interpreter/machine.js';
import type { Input } from '../samples/input.js';
import type { Primitive, Shape } from '../samples/shape.js';
import { subjectOf } from './values.js';
import type { Breach } from './values.js';

/** Whether a field is missing or empty, and only a test for truth says that it can be. A number may always be 0. */
function isOnlyFalsy({ shape, option }: Input): boolean {
  if (!shape.traits.has('truth')) return false;
  if (shape.traits.has('position') && option.value === 0) return false;
  if (shape.isLookedUp) return option.value === '' || option.value === 0;
  // An object is false only when it is missing, so a comparator's test of one asks just that.
  const isObjectField =
    shape.learnt.subject === 'order' &&
    shape.kind === 'object' &&
    shape.parent !== undefined &&
    shape.role === 'stored';
  if (option.kind === 'missing') return !isObjectField && !shape.declared.some(isMissing);
  return option.value === '' || (option.value === 0 && shape.isOpen && shape.use !== 'number');
}

/**
 * Whether the fault rests on such a value. `a.name ? a.name : a.id` does not show that a name is ever empty, and
 * `a.x && b.x ? … : 0` is as often written for lists that have no `x` at all.
 */
function restsOnFalsy(read: Input, { result }: Trace, isTriple: boolean): boolean {
  const { shape, option, parent } = read;
  if (shape.learnt.subject === 'equality') return isTriple && isOnlyFalsy(read);
  const isKey = shape.traits.has('ordered');
  if (isKey && option.value === '' && (shape.isOpen || !parent)) return true;
  const isGuessedKey =
    isKey && (shape.isOpen || shape.isLookedUp) && !(isTriple && (option.value === 0 || option.kind === 'missing'));
  const isBehindGuard = parent?.shape.traits.has('truth') ?? false;
  return isOnlyFalsy(read) && (isGuessedKey || (isTriple && (!result || isBehindGuard)));
}

function gapAt(
  read: Input,
  trace: Trace,
  isTriple: boolean,
  isTypeScript: boolean,
): Pick<Assumption, 'name' | 'support'> | undefined {
  const { shape, option } = read;
  if (shape.sparseTable && option.kind === 'missing') {
    if (shape.sparseTable.isTally) return { name: 'sparseTable', support: 'observed' };
    if (!shape.isGuarded) return { name: 'sparseTable', support: 'invented' };
    // A guard that the compiler demands shows less.
    return { name: isTypeScript && shape.declared.some(isMissing) ? 'lookupMiss' : 'sparseTable', support: 'guarded' };
  }
  const isOtherGap =
    option.kind === 'missing' && shape.isTestedForOneGap && !shape.missing.has(option.value as null | undefined);
  if (isOtherGap && shape.isOpen && shape.parent && shape.learnt.subject === 'order')
    return { name: 'otherGap', support: 'observed' };
  if (restsOnFalsy(read, trace, isTriple))
    return { name: 'falsyValue', support: shape.isOpen || shape.isLookedUp ? 'guarded' : 'invented' };
  if (option.kind !== 'missing') return undefined;
  if (isTriple && shape.learnt.subject === 'order') {
    const isAnyColumn = shape.isOpen && shape.key.startsWith('[');
    if (shape.traits.has('ordered') && (shape.traits.has('marksKind') || isAnyColumn))
      return { name: 'absentKey', support: 'guarded' };
    if (isTypeScript && (shape.isLookedUp || shape.key.startsWith('[')))
      return { name: 'lookupMiss', support: 'guarded' };
    // `Object.entries` of a partial record admits an undefined that it never gives.
    if (isTypeScript && shape.depth === 1 && shape.key === '1') return { name: 'lookupMiss', support: 'invented' };
  }
  if (!shape.declared.some(isMissing)) return { name: 'missingValue', support: 'guarded' };
  // A field is often optional only until its object is complete.
  const isUntested = shape.learnt.subject === 'order' && !shape.isGuarded;
  return { name: isUntested ? 'declaredGap' : 'missingValue', support: 'declared' };
}

/** `supportFor` may know better, from the list that is sorted, whether a place is ever missing. */
export function aboutGaps(
  { traces, operands }: Breach,
  isTypeScript: boolean,
  supportFor?: (shape: Shape, empty?: Primitive) => Support | undefined,
): Assumption[] {
  return traces.flatMap((trace) =>
    trace.reads.flatMap((read): Assumption[] => {
      const gap = read.operand && gapAt(read, trace, operands.length > 2, isTypeScript);
      const known = gap && supportFor?.(read.shape, read.option.value ?? undefined);
      return gap ? [{ name: gap.name, support: known ?? gap.support, subject: subjectOf(read.shape) }] : [];
    }),
  );
}
