// The places in an operand at which a copy of it can be changed.
import { areSameOption } from '../differences.js';
import { memberShape } from '../interpreter/conversions.js';
import type { Input } from '../samples/input.js';
import { isContainer, optionsFor } from '../samples/options.js';
import type { Option } from '../samples/options.js';

const MAX_DEPTH = 4;
const MAX_PARTS = 64;

/** Stands for the containers of one kind at one place. A deep equality has other code for a list than for a record. */
export type Container = Option;

export function containerAt({ shape, option }: Input): Container {
  return optionsFor(shape).find(({ kind }) => kind === option.kind) ?? option;
}

/** Where a part lies in a list, a record or a Map. */
export interface Position {
  readonly container: Container;
  readonly element: Input;
  readonly index: number;
  readonly size: number;
}

export interface Part {
  readonly input: Input;
  /** One for each container around it, outermost first. */
  readonly positions: readonly Position[];
}

/** Whether a part is a primitive, a date or the rank of an object. */
export function isLeaf({ input }: Part): boolean {
  return input.option.value !== undefined && input.option.kind !== 'missing';
}

function fieldsOf(input: Input): Input[] {
  const { variant } = input.option;
  return [...input.shape.children].flatMap(([id, shape]) => {
    const isOwn =
      shape.role === 'call' || shape.role === 'rank' || id === (variant ? `${shape.key}:${variant}` : shape.key);
    return isOwn && shape.isSlot ? input.child(shape.key, shape) : [];
  });
}

/** Each place of a kind that the code has read, also where this call did not get to it. */
export function partsOf(operand: Input): Part[] {
  const parts: Part[] = [{ input: operand, positions: [] }];
  for (const { input, positions } of parts) {
    const { kind, keys = [], value } = input.option;
    // A change to one of several members of a Set may change its size, and so tells nothing about that member.
    if (kind === 'missing' || (kind === 'set' && keys.length > 1) || value !== undefined) continue;
    if (input.shape.depth >= MAX_DEPTH || parts.length > MAX_PARTS) continue;
    const elements = keys.map((key, index): Part => {
      const element = input.child(key, memberShape(input, index));
      return {
        input: element,
        positions: [...positions, { container: containerAt(input), element, index, size: keys.length }],
      };
    });
    const inside = [...elements, ...fieldsOf(input).map((field) => ({ input: field, positions }))];
    parts.push(...inside.filter(({ input: { shape, sharedSeed } }) => shape.isSlot && sharedSeed === undefined));
  }
  return parts;
}

/** The other values for a leaf, those of its own kind first. */
export function otherValuesFor({ shape, option }: Input): Option[] {
  const others = optionsFor(shape).filter((each) => !isContainer(each.kind) && !areSameOption(each, option));
  return others.toSorted((x, y) => Number(y.kind === option.kind) - Number(x.kind === option.kind));
}

/** Values that keep the elements of each list apart: a search for a duplicate would find its twin instead. */
export function distinctElements(parts: readonly Part[]): [path: string, Option][] {
  return parts.filter(isLeaf).flatMap(({ input: { shape, option, path }, positions }): [string, Option][] => {
    const values = optionsFor(shape).filter(
      ({ kind, isGeneric }) => kind === option.kind && (isGeneric || kind === 'date'),
    );
    const value = values[positions.reduce((sum, { index }) => sum + index, 0) % values.length];
    return positions.length > 0 && value && values.includes(option) ? [[path, value]] : [];
  });
}

/** The place in another operand that answers to this one. */
export function samePlaceIn(operand: Input, { parent, key, shape }: Input): Input {
  return parent ? samePlaceIn(operand, parent).child(key, shape) : operand;
}

export function isInside(input: Input | undefined, outer: Input): boolean {
  return input !== undefined && (input.path === outer.path || isInside(input.parent, outer));
}
