// In `a[field]` the engine does not need to know the key, but a literal does.
import type { Input } from '../samples/input.js';
import type { Primitive } from '../samples/shape.js';

const NAMES = ['x', 'y', 'z', 'u', 'v', 'w'];

function withParts(input: Input): Input[] {
  return [input, ...[...input.children.values()].flatMap(withParts)];
}

/** Gives a value to each captured variable that selects a field of the operands. */
export function chooseKeys(read: ReadonlySet<Input>): Map<Input, Primitive> {
  const keys = new Map<Input, Primitive>();
  const selected = [...read].filter(({ key, shape }) => key.startsWith('[') && shape.role !== 'lookup');
  const captured = [...(selected[0]?.round.captured.values() ?? [])]
    .filter(({ operand }) => !operand)
    .flatMap(withParts);
  const taken = new Set<Primitive>([...read].map(({ key }) => key));
  for (const selector of new Set(selected.map(({ key }) => /^\[(\[\]|[^\]]*)\]/.exec(key)?.[1]))) {
    const inputs = captured.filter(({ shape, children }) => shape.key === selector && children.size === 0);
    const [first] = inputs;
    if (!first || first.shape.isNamedConstant) continue;
    const held = inputs.find((input) => read.has(input))?.option;
    const names = first.shape.declared.some(({ kind }) => kind === 'number') ? [0, 1, 2] : NAMES;
    // Any name passes a test for truth.
    const key = held && held.value !== true ? held.value : names.find((name) => !taken.has(name));
    taken.add(key);
    for (const input of inputs)
      keys.set(input, read.has(input) && input.option.value !== true ? input.option.value : key);
  }
  return keys;
}
