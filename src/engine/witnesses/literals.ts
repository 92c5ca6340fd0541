import { shorten } from '../../syntax/quote.js';
import type { Trace } from '../interpreter/machine.js';
import type { Input } from '../samples/input.js';
import { optionsFor } from '../samples/options.js';
import type { Option } from '../samples/options.js';
import type { Primitive } from '../samples/shape.js';
import { listed, showPrimitive } from '../show.js';
import { chooseKeys } from './chosen-keys.js';
import { columnOf, groupsOf } from './retrial.js';
import { mayBeNumber, membersForRank, methodGiving } from './stand-ins.js';
import type { Member } from './stand-ins.js';

const NAMES = ['a', 'b', 'c'];
/** With more fields than this in common with the first operand, the others are written as copies of it. */
const MAX_REPEATED_FIELDS = 3;
/** Only generated code needs a longer witness. */
const MAX_LENGTH = 2_000;
/** The key of an unknown method's result: `name()`, or the call with a mark in the place of its receiver. */
const METHOD_CALL = /^(?:\0\.?)?([\w$#]+|\[[^\]]*\])\(([^\0]*)\)$/;
const HOLDS_NOTHING = /^(?:[{}, ]|[\w$]+:|\(\) => \{\})+$/;

function showKey(key: string): string {
  return /^(#?[\p{ID_Start}$_][\p{ID_Continue}$]*|\d+|\[.*\])$/u.test(key) ? key : showPrimitive(key);
}

function showMember({ key, text }: Member): string {
  return `${showKey(key)}: ${text}`;
}

function braced(parts: readonly string[]): string {
  return parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}';
}

/** Writes the operands of a counterexample as JavaScript, with only what the function read. */
class Presentation {
  readonly #read = new Set<Input>();
  readonly #keys: ReadonlyMap<Input, Primitive>;
  /** One object that several operands hold is several inputs of one place. */
  readonly #places: ReadonlyMap<string, readonly Input[]>;
  /** The results of unknown calls that have been written as methods. */
  readonly #written = new Set<string>();
  /** The operand that is being written. */
  #operand: Input | undefined;

  constructor(
    readonly operands: readonly Input[],
    readonly traces: readonly Trace[],
    readonly dropped: ReadonlySet<string>,
  ) {
    for (const { reads } of traces) for (const input of reads) this.#include(input);
    this.#keys = chooseKeys(this.#read);
    for (const input of this.#keys.keys()) this.#include(input);
    this.#places = groupsOf([...this.#read], ({ place }) => place);
  }

  #include(input: Input | undefined): boolean {
    if (!input || this.#read.has(input)) return true;
    if (!this.#include(input.parent) || this.dropped.has(columnOf(input))) return false;
    this.#read.add(input);
    return true;
  }

  /** The expression that gives an input, unless it belongs to an operand that is not shown. */
  #spell(input: Input): string | undefined {
    const { parent, shape, key } = input;
    if (!parent)
      return shape.role === 'lookup' ? key : shape.isCaptured ? shape.key : NAMES[this.operands.indexOf(input)];
    const owner = this.#spell(parent);
    const position = parent.option.keys?.indexOf(key) ?? -1;
    if (owner && position >= 0 && parent.option.kind === 'set') return `[...${owner}][${position}]`;
    if (owner && position >= 0 && parent.option.kind === 'map') return `${owner}.get(${showPrimitive(key)})`;
    return owner && (shape.spell?.(owner) ?? `${owner}[${/^\d+$/.test(key) ? key : showPrimitive(key)}]`);
  }

  #children(input: Input): Input[] {
    const holders = this.#places.get(input.place) ?? [input];
    const children = holders.flatMap(({ children }) => [...children.values()]).filter((child) => this.#read.has(child));
    return [...groupsOf(children, ({ key }) => key).values()]
      .map((group) => group[0] as Input)
      .sort((x, y) => x.shape.id - y.shape.id);
  }

  #keyFor(key: string): string {
    const chosen = [...this.#keys].find(([{ shape }]) => key === `[${shape.key}]`);
    return chosen ? String(chosen[1]) : key;
  }

  #methods(calls: readonly Input[]): Member[] {
    return [...groupsOf(calls, ({ key }) => METHOD_CALL.exec(key)?.[1] ?? '')].flatMap(([name, group]): Member | [] => {
      const results = (): Parameters<typeof methodGiving>[0] =>
        group.map((call) => ({ list: METHOD_CALL.exec(call.key)?.[2] ?? '', result: this.#value(call) }));
      const text = name && methodGiving(results());
      if (!text) return [];
      for (const { place } of group) this.#written.add(place);
      return { key: this.#keyFor(name), text };
    });
  }

  #members(input: Input): Member[] {
    const { keys, kind } = input.option;
    const children = this.#children(input).filter(({ key }) => !keys?.includes(key));
    // Where the code asks which keys there are, the engine takes one that holds undefined to be absent.
    const isAbsent = ({ option, shape }: Input): boolean =>
      option.kind === 'missing' && option.value === undefined && (kind === 'record' || shape.traits.has('marksKind'));
    const fields = children.filter(
      (child) => /^(stored|maintained)$/.test(child.shape.role) && (this.#keys.has(child) || !isAbsent(child)),
    );
    const rank = children.find(({ shape }) => shape.role === 'rank');
    const members = [
      ...(keys ?? []).map((key) => ({ key, text: this.#element(input, key) })),
      ...fields.map((child) => ({ key: this.#keyFor(child.key), text: this.#value(child) })),
      ...[...(input.computed ?? [])].map(([key, value]) => ({ key, text: showPrimitive(value) })),
      ...(rank ? membersForRank(input.shape, this.#value(rank)) : []),
      ...this.#methods(children.filter(({ shape }) => shape.role === 'call')),
    ];
    // A method replaces the field of its name, which the code only tested.
    return [...new Map(members.map((member) => [member.key, member])).values()];
  }

  #object(input: Input): string {
    const { shape, option } = input;
    const children = this.#children(input);
    if (children.length === 1 && children[0]?.shape.role === 'rank' && mayBeNumber(shape))
      return this.#value(children[0]);
    const members = this.#members(input);
    if (members.length > 0 && members.every(({ key }) => /^\d$/.test(key))) {
      const elements: string[] = [];
      for (const { key, text } of members) elements[Number(key)] = text;
      return `[${elements.join(', ')}]`;
    }
    if (members.length === 0 && option.kind === 'function') return '() => {}';
    const hasOneClass = shape.classes.length < 2 && shape.tested.size === 0;
    const prototype = option.model?.name && !hasOneClass ? [`__proto__: ${option.model.name}.prototype`] : [];
    return braced([...prototype, ...this.#unlikeFirst(input, members.map(showMember))]);
  }

  #unlikeFirst(input: Input, members: readonly string[]): readonly string[] {
    const first = this.operands[0] as Input;
    if (this.operands.indexOf(input) < 1 || !/^(object|record)$/.test(first.option.kind)) return members;
    const [theirs, own] = [this.#members(first), this.#members(input)];
    const repeated = new Set(theirs.map(showMember));
    const rest = members.filter((member) => !repeated.has(member));
    // A copy of a record would have its keys in the order of the first.
    const isCopy = !input.option.keys && theirs.every(({ key }) => own.some((member) => member.key === key));
    return isCopy && members.length - rest.length > MAX_REPEATED_FIELDS ? ['...a', ...rest] : members;
  }

  #element(input: Input, key: string): string {
    const children = this.#children(input);
    // Lists that an unknown function tells apart must differ in something.
    const shown = children.find((child) => child.key === key) ?? children.find(({ shape }) => shape.role === 'rank');
    if (shown) return this.#value(shown);
    const unread = input.children.get(key);
    const { kind, value } = (unread && optionsFor(unread.shape)[0]) ?? { kind: 'number', value: 1 };
    return kind === 'date'
      ? showDate(value)
      : kind === 'array'
        ? '[]'
        : value === undefined
          ? '{}'
          : showPrimitive(value);
  }

  /** The expression for the same object in an earlier operand. */
  #earlier(input: Input): string | undefined {
    if (!input.parent || !input.shape.traits.has('identity') || input.shape.isLookedUp) return undefined;
    const rootOf = (each: Input): Input => (each.parent ? rootOf(each.parent) : each);
    const holders = this.#places.get(input.place) ?? [];
    const first = this.operands.flatMap((operand) => holders.filter((each) => rootOf(each) === operand))[0];
    return first && rootOf(first) !== this.#operand ? this.#spell(first) : undefined;
  }

  #value(input: Input): string {
    if (this.#keys.has(input)) return showPrimitive(this.#keys.get(input));
    const { kind, value, keys = [] }: Option = input.option;
    if (kind === 'date') return showDate(value);
    if (kind === 'missing' || value !== undefined) return showPrimitive(value);
    const earlier = this.#earlier(input);
    if (earlier) return earlier;
    if (kind !== 'array' && kind !== 'set' && kind !== 'map') return this.#object(input);
    const elements = keys.map((key) => this.#element(input, key));
    if (kind === 'array') return `[${elements.join(', ')}]`;
    if (kind === 'set') return `new Set([${[...new Set(elements)].join(', ')}])`;
    return `new Map([${elements.map((element, index) => `[${showPrimitive(keys[index])}, ${element}]`).join(', ')}])`;
  }

  /** What else the counterexample depends on: captured values, unknown functions and links between the operands. */
  #conditions(): string[] {
    const conditions = [...this.#read].flatMap((input) => {
      const { parent, shape } = input;
      if (!parent && shape.key === 'this' && shape.isCaptured)
        return this.#members(input).flatMap(({ key, text }) =>
          HOLDS_NOTHING.test(text) ? [] : `this.${key} = ${text}`,
        );
      const isOwnLine =
        shape.role === 'call'
          ? !this.#written.has(input.place)
          : !parent && (shape.isCaptured || shape.role === 'lookup');
      const name = isOwnLine ? this.#spell(input) : undefined;
      const value = name && this.#value(input);
      return value && !HOLDS_NOTHING.test(value) ? [`${name} = ${value}`] : [];
    });
    const links = this.traces
      .flatMap(({ identical }) => identical)
      .filter(([left, right]) => left.place !== right.place && (left.parent ?? right.parent))
      .map((pair) => pair.toSorted((x, y) => y.shape.depth - x.shape.depth).map((each) => this.#spell(each)))
      .filter(([left, right]) => left && right && left !== right);
    return [...new Set([...conditions, ...links.map((pair) => pair.join(' = '))])];
  }

  toString(): string {
    const values = this.operands.map((operand) => {
      this.#operand = operand;
      return this.#value(operand);
    });
    this.#operand = undefined;
    const conditions = this.#conditions();
    // `score(a) = 1` says all that there is to say of an `a` with no fields.
    const showsNothing = conditions.some((each) => /[( ]a[,)]/.test(each)) && values.every((value) => value === '{}');
    const operands = showsNothing ? [] : values.map((value, index) => `${NAMES[index]} = ${value}`);
    return shorten(listed([...operands, ...conditions]), MAX_LENGTH);
  }
}

function showDate(time: Primitive): string {
  return `new Date('${new Date(time as number).toISOString().replace('T00:00:00.000Z', '')}')`;
}

/** For example `a = { x: 1 }, b = { x: 2 } and limit = 3`. `dropped` names the columns to leave out. */
export function showOperands(
  operands: readonly Input[],
  traces: readonly Trace[],
  dropped: ReadonlySet<string>,
): string {
  return new Presentation(operands, traces, dropped).toString();
}
