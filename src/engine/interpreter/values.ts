import type { ClassModel } from '../../syntax/classes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/source.js';
import { Input } from '../samples/input.js';
import type { Primitive, Shape } from '../samples/shape.js';

/**
 * A primitive computed from made-up values. It remembers them, so that what the code does with it counts as
 * evidence about them.
 */
export class Traced {
  constructor(
    readonly value: Primitive,
    readonly shape: Shape,
    readonly owners: number,
    /**
     * - compound: it comes from several fields.
     * - typeof: it is the `typeof` of the shape.
     * - order: an unknown comparator gave it, so only its sign means anything.
     * - difference: an unknown method took one operand's amount from the other's, and may have given an object.
     * - absent: a table or a switch has no entry, which cannot happen unless the code allows for it.
     * - beyond: a computed index is past the end of a list, or a search of a fixed list failed.
     */
    readonly origin?: 'compound' | 'typeof' | 'order' | 'difference' | 'absent' | 'beyond',
  ) {}
}

/** Starts the text that stands for a named constant, such as `Kind.Folder`. */
export const CONSTANT_MARK = '\u{F0000}';

export interface Frame {
  readonly fn?: FunctionNode;
  readonly variables: Map<Variable, Value>;
  readonly parent: Frame | undefined;
  /** Absent in an arrow function's frame. */
  readonly receiver?: { readonly value: Value; readonly arguments: readonly Value[] } | undefined;
  /** Gives the value of a variable that is bound only when it is read. */
  readonly supply?: (variable: Variable) => Value | undefined;
}

export class Closure {
  constructor(
    readonly fn: FunctionNode,
    readonly frame: Frame | undefined,
  ) {}
}

/** A function that the engine supplies. */
export class Native {
  constructor(readonly call: (list: readonly Value[], node: Node) => Value) {}
}

/** A global such as `Math` or `Object.keys`. It is only a name, to be found in a table of built-ins or not at all. */
export class Global {
  constructor(readonly name: string) {}
}

export class ClassValue {
  constructor(readonly model: ClassModel) {}
}

export class PlainObject {
  constructor(
    readonly fields = new Map<string, Value>(),
    readonly model?: ClassModel,
  ) {}
}

/** A Set or a Map. Entries are found by `identityOf` their key. */
export class Collection {
  constructor(
    readonly kind: 'set' | 'map',
    readonly entries = new Map<unknown, readonly [key: Value, value: Value]>(),
  ) {}
}

export class DateValue {
  constructor(readonly time: Value) {}
}

/** A real Date, RegExp, URL, Error, boxed value or typed array. The engine makes it, and only ever reads it. */
export class Leaf {
  constructor(readonly specimen: object) {}
}

/** What `Object.create` gives. */
export class Heir extends PlainObject {
  constructor(
    fields: Map<string, Value>,
    readonly parent: PlainObject | null,
  ) {
    super(fields);
  }
}

export class Pattern {
  constructor(readonly regex: { readonly pattern: string; readonly flags: string }) {}
}

export type Reference =
  Input | Value[] | Closure | Native | Global | ClassValue | PlainObject | Collection | DateValue | Leaf | Pattern;
export type Value = Primitive | Traced | Reference;
/** A value that has been decided. An `Input` here is an object, a record or a function. */
export type Concrete = Primitive | Reference;

export function isPrimitive(value: Value): value is Primitive {
  return typeof value !== 'object' || value === null;
}

export function isMadeUp(value: Value): value is Input | Traced {
  return value instanceof Input || value instanceof Traced;
}

export function shapeOf(value: Value): Shape | undefined {
  return isMadeUp(value) ? value.shape : undefined;
}

/** The bits of the operands that a value comes from. */
export function ownersOf(value: Value, depth = 0): number {
  if (isPrimitive(value)) return 0;
  if (isMadeUp(value)) return value.owners;
  if (value instanceof DateValue) return ownersOf(value.time);
  if (depth > 1) return 0;
  const parts = Array.isArray(value)
    ? value
    : value instanceof PlainObject
      ? [...value.fields.values()]
      : value instanceof Collection
        ? [...value.entries.values()].flat()
        : [];
  let owners = 0;
  for (let index = 0; index < parts.length && index < 16; index++) owners |= ownersOf(parts[index], depth + 1);
  return owners;
}

export function hasSeveralBits(owners: number): boolean {
  return (owners & (owners - 1)) !== 0;
}

export function isCompound(value: Value): boolean {
  return value instanceof Traced && value.origin === 'compound';
}

/** Marks a result as coming from one or two other values. */
export function traced(value: Primitive, first: Value, second?: Value): Value {
  if (!isMadeUp(first)) return isMadeUp(second) ? traced(value, second) : value;

  if (!isMadeUp(second))
    return new Traced(value, first.shape, first.owners, isCompound(first) ? 'compound' : undefined);
  const joinsFields = first.shape !== second.shape && first.owners !== 0 && second.owners !== 0;
  const origin = joinsFields || isCompound(first) || isCompound(second) ? 'compound' : undefined;
  return new Traced(value, first.owners === 0 ? second.shape : first.shape, first.owners | second.owners, origin);
}
