// Whether a missing or empty value that a counterexample needs can really occur.
import type { LintedFile } from '../analysis/file.js';
import type { ListFacts } from '../analysis/sorts.js';
import { isFilledIn, tagsTestedBy } from '../analysis/sorts.js';
import type { Type } from '../types/type.js';
import { elementOf, isMissing, membersOf, propertyOf } from '../types/type.js';
import { differencesIn } from './doubts.js';
import type { Trace } from './interpreter/machine.js';
import type { Input } from './samples/input.js';
import type { Shape } from './samples/shape.js';

function gapsIn(traces: readonly Trace[]): Input[] {
  return traces.flatMap(({ reads }) => reads.filter(({ operand, option }) => operand && option.kind === 'missing'));
}

/** Whether a field is missing or empty, and only a test for truth says that it can be. A number may always be 0. */
export function isUnbackedGap({ operand, shape, option }: Input): boolean {
  if (!operand || shape.isLookedUp || !shape.traits.has('truth')) return false;
  if (option.kind === 'missing') return !shape.declared.some(isMissing);
  return option.value === '' || (option.value === 0 && shape.isOpen && shape.use !== 'number');
}

/** `a.x && b.x ? … : 0` is as often written for lists that have no `x` at all, and `a.x && a.x.y` out of habit. */
export function restsOnUnbackedGap(traces: readonly Trace[]): boolean {
  const isInLadder = ({ parent }: Input): boolean => parent?.shape.traits.has('truth') ?? false;
  return traces.some(({ result, reads }) => reads.some((read) => isUnbackedGap(read) && (!result || isInLadder(read))));
}

function typeAt({ parent, key }: Shape, operandType: Type): Type {
  if (!parent) return operandType;
  const owner = typeAt(parent, operandType);
  return key === '[]' ? elementOf(owner) : propertyOf(owner, key);
}

/**
 * TypeScript demands a guard wherever a lookup or another file's type admits `undefined`, whether or not it occurs. So
 * there only a field that this file declares optional is evidence. An entry's value is no field: `Object.entries` of a
 * partial record admits an `undefined` that it never gives.
 */
export function mayOnlyPleaseCompiler(traces: readonly Trace[], evidentOperandType: () => Type): boolean {
  const isDeclaredHere = (shape: Shape): boolean =>
    !shape.isLookedUp &&
    (shape.depth !== 1 || shape.key !== '1') &&
    membersOf(typeAt(shape, evidentOperandType())).some(isMissing);
  return gapsIn(traces).some(({ shape }) => !isDeclaredHere(shape));
}

/** Whether a counterexample needs a missing value, or a tag's value, that a filter may have removed. */
export function mayBeFilteredOut(file: LintedFile, { filters }: ListFacts, traces: readonly Trace[]): boolean {
  const tags = filters.flatMap((filter) => tagsTestedBy(file, filter));
  return (
    gapsIn(traces).length > 0 ||
    differencesIn(traces).some(([input]) => input?.option.kind === 'string' && tags.includes(input.shape.key))
  );
}

/** Whether a counterexample needs an optional field to be missing, which the file fills in. */
export function mayBeFilledIn(file: LintedFile, traces: readonly Trace[]): boolean {
  return gapsIn(traces).some(
    ({ shape: { traits, key } }) => !traits.has('missingTested') && !traits.has('truth') && isFilledIn(file, key),
  );
}

/** A missing operand, or one that a parser gives nothing for, is invalid input and often unequal to itself on purpose. */
export function readsInvalidOperand(traces: readonly Trace[]): boolean {
  return gapsIn(traces).some(({ parent }) => !parent);
}
