import type { Trace } from './interpreter/machine.js';
import type { Input } from './samples/input.js';
import type { Option } from './samples/options.js';
import type { Learnt, Shape } from './samples/shape.js';

/** What the calls read from the operands, grouped by place. */
export function readsByPath(traces: readonly Trace[]): Map<string, Input[]> {
  const groups = new Map<string, Input[]>();
  for (const input of new Set(traces.flatMap(({ reads }) => reads))) {
    if (!input.operand) continue;
    const path = input.shape.isLookedUp ? `${input.shape.id}` : input.path;
    groups.set(path, [...(groups.get(path) ?? []), input]);
  }
  return groups;
}

export function areSameOption(x: Option, y: Option): boolean {
  const [keys, otherKeys] = [x.keys ?? [], y.keys ?? []];
  return (
    x.kind === y.kind &&
    x.value === y.value &&
    x.model === y.model &&
    x.variant === y.variant &&
    keys.length === otherKeys.length &&
    keys.every((key, index) => key === otherKeys[index])
  );
}

export function differ(first: Input, second: Input): boolean {
  return !areSameOption(first.option, second.option);
}

/** The places at which the operands were seen to differ. */
export function differencesIn(traces: readonly Trace[]): Input[][] {
  return [...readsByPath(traces).values()].filter((inputs) =>
    inputs.some((input) => differ(input, inputs[0] as Input)),
  );
}

/** The shapes of those places. */
export function differingShapes(traces: readonly Trace[]): Shape[] {
  return differencesIn(traces).map((inputs) => (inputs[0] as Input).shape);
}

/** What a method reads from its argument alone, as in `other.isNumber()`, may be a tag that is fixed for its own class. */
export function argumentsTags(traces: readonly Trace[]): Shape[] {
  return differingShapes(traces).filter(({ sides }) => sides === 2);
}

/** Whether both operands were treated as values of one type, as far as the code shows. */
export function treatsOperandsAlike({ crossComparisons, slots }: Learnt): boolean {
  const isMirrored = [...crossComparisons.values()].every(({ left, right }) =>
    crossComparisons.has(`${right.id} ${left.id}`),
  );
  return isMirrored && slots.some(({ traits }) => traits.has('compared'));
}

/** Whether a method's argument was treated as an instance of its class, not as a bare key or a part of one. */
export function takesOwnClass({ crossComparisons, slots }: Learnt): boolean {
  const isWhole = ({ parent, role }: Shape): boolean => !parent || (role === 'rank' && !parent.parent);
  const comparisons = [...crossComparisons.values()];
  return (
    !comparisons.some(({ left, right }) => isWhole(left) || isWhole(right)) &&
    (slots.some(({ traits }) => traits.has('compared')) ||
      comparisons.some(({ left, right }) => crossComparisons.has(`${right.id} ${left.id}`)))
  );
}
