// Whether a missing or empty value that a counterexample needs can really occur.
import type { LintedFile } from '../types/linted-file.js';
import type { ListFacts } from '../flow/sorts.js';
import { tagsTestedBy } from '../flow/sorts.js';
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
  if (!operand || !shape.traits.has('truth')) return false;
  if (shape.isLookedUp) return option.value === '' || option.value === 0;
  if (option.kind === 'missing') return !shape.declared.some(isMissing);
  return option.value === '' || (option.value === 0 && shape.isOpen && shape.use !== 'number');
}

/**
 * `a.name ? a.name : a.id` does not show that an untyped name is ever empty. Nor does `'x' in a`, or the guard of a
 * sorter for any column, show that a field is ever absent.
 */
export function needsGuessedGap(traces: readonly Trace[], operands: readonly Input[]): boolean {
  const isGuessed = (read: Input): boolean => {
    const { option, shape } = read;
    if (!shape.traits.has('ordered')) return false;
    if (operands.length > 2 && option.kind === 'missing')
      return shape.traits.has('marksKind') || (shape.isOpen && shape.key.startsWith('['));
    if (option.value === '' && (shape.isOpen || !shape.parent)) return true;
    const isZeroInChain = operands.length > 2 && option.value === 0;
    return !isZeroInChain && isUnbackedGap(read) && (shape.isOpen || shape.isLookedUp);
  };
  return traces.some(({ reads }) => reads.some(isGuessed));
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

/** A missing or empty operand, or one that a parser gives nothing for, is invalid input and often unequal to itself on purpose. */
export function readsInvalidOperand(traces: readonly Trace[]): boolean {
  const isInvalid = ({ operand, parent, option }: Input): boolean =>
    !!operand && !parent && (option.kind === 'missing' || option.keys?.length === 0);
  return traces.some(({ reads }) => reads.some(isInvalid));
}
