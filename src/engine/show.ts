import { shorten } from '../syntax/quote.js';
import type { Trace } from './interpreter/machine.js';
import { CONSTANT_MARK } from './interpreter/values.js';
import type { Input } from './samples/input.js';
import type { Primitive } from './samples/shape.js';

const NAMES = ['a', 'b', 'c'];
const MAX_VALUE_LENGTH = 120;
/** More fields than this that are the same in all operands are left out. */
const MAX_SHARED_FIELDS = 4;
const MAX_CONDITIONS = 8;
const HOLDS_NOTHING = /^(?:[{}, ]|[\w$]+:)+$/;

export function showPrimitive(value: Primitive): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
  if (typeof value !== 'string') return String(value);
  if (value.startsWith(CONSTANT_MARK)) return value.slice(CONSTANT_MARK.length);
  return `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : (parts[0] ?? '');
}

function showKey(key: string): string {
  return /^(#?[\p{ID_Start}$_][\p{ID_Continue}$]*|\d+|\[.*\])$/u.test(key) ? key : showPrimitive(key);
}

/** Writes the operands of a counterexample as JavaScript, with only what the function read. */
class Presentation {
  readonly #read = new Set<Input>();

  constructor(
    readonly operands: readonly Input[],
    readonly traces: readonly Trace[],
  ) {
    for (const { reads } of traces) {
      for (const input of reads)
        for (let each: Input | undefined = input; each; each = each.parent) this.#read.add(each);
    }
  }

  /** The expression that gives an input, unless it belongs to an operand that is not shown. */
  #spell(input: Input): string | undefined {
    const { parent, shape, key } = input;
    if (!parent)
      return shape.role === 'lookup' ? key : shape.isCaptured ? shape.key : NAMES[this.operands.indexOf(input)];
    const owner = this.#spell(parent);
    return owner && (shape.spell?.(owner) ?? `${owner}[${showKey(key)}]`);
  }

  #fields(input: Input): string[] {
    const fields = [...input.children.values()]
      .filter(
        (child) =>
          this.#read.has(child) &&
          /^(stored|maintained)$/.test(child.shape.role) &&
          !input.option.keys?.includes(child.key),
      )
      .map((child) => `${showKey(child.key)}: ${this.#value(child)}`);
    return [
      ...fields,
      ...[...(input.computed ?? [])].map(([key, value]) => `${showKey(key)}: ${showPrimitive(value)}`),
    ];
  }

  #object(input: Input, omitted: ReadonlySet<string>): string {
    const { keys = [], model } = input.option;
    const members = keys.map((key) => `${key}: ${this.#member(input, key)}`);
    const fields = [...members, ...this.#fields(input).filter((field) => !omitted.has(field))];
    const rank = input.children.get('(rank)');
    // An object that is only compared as a whole gets a numbered name: equal ones have the same number.
    const name =
      rank && this.#read.has(rank)
        ? `${/[a-z]\w*(?=\W*$)/i.exec(input.shape.key)?.[0] ?? 'item'}_${rank.option.value}`
        : undefined;
    if (name && fields.length === 0) return name;
    const isTuple = fields.length > 0 && fields.every((field, index) => field.startsWith(`${index}: `));
    if (isTuple && !name) return `[${fields.map((field) => field.slice(3)).join(', ')}]`;
    const parts = [...(name ? [`...${name}`] : []), ...fields, ...(omitted.size > 0 ? ['…'] : [])];
    const hasOneClass = input.shape.classes.length < 2 && input.shape.tested.size === 0;
    return `${model?.name && !hasOneClass ? `${model.name} ` : ''}${parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}'}`;
  }

  #member(input: Input, key: string): string {
    const member = input.children.get(key);
    return member ? this.#value(member) : '0';
  }

  #value(input: Input, omitted: ReadonlySet<string> = new Set()): string {
    const { kind, value, keys = [] } = input.option;
    const members = (): string[] => keys.map((key) => this.#member(input, key));
    switch (kind) {
      case 'array':
        return `[${members().join(', ')}]`;
      case 'set':
        return `new Set([${[...new Set(members())].join(', ')}])`;
      case 'map':
        return `new Map([${members()
          .map((member, index) => `['${keys[index]}', ${member}]`)
          .join(', ')}])`;
      case 'date':
        return `new Date('${new Date(value as number).toISOString().replace('T00:00:00.000Z', '')}')`;
      case 'object':
      case 'record':
      case 'function':
        return this.#object(input, omitted);
      default:
        return showPrimitive(value);
    }
  }

  /** What else the counterexample depends on: captured values, unknown functions and shared objects. */
  #conditions(): string[] {
    const conditions = [...this.#read].flatMap((input) => {
      const isOwnLine =
        input.shape.role === 'call' || (!input.parent && (input.shape.isCaptured || input.shape.role === 'lookup'));
      const name = isOwnLine ? this.#spell(input) : undefined;
      const value = name && this.#value(input);
      return value && !HOLDS_NOTHING.test(value) ? [`${shorten(name)} = ${shorten(value)}`] : [];
    });
    const shared = this.traces.flatMap(({ identical }) =>
      identical
        .filter((pair) => pair.some(({ parent }) => parent))
        .map((pair) => pair.map((each) => this.#spell(each)).sort()),
    );
    return [
      ...new Set([
        ...conditions,
        ...shared.filter((pair) => pair.every(Boolean) && pair[0] !== pair[1]).map((pair) => pair.join(' === ')),
      ]),
    ];
  }

  toString(): string {
    const fields = this.operands.map((operand) => (operand.option.kind === 'object' ? this.#fields(operand) : []));
    const shared =
      fields.length > 1 ? (fields[0] ?? []).filter((field) => fields.every((others) => others.includes(field))) : [];
    const omitted = new Set(shared.length > MAX_SHARED_FIELDS ? shared.slice(0, -1) : []);
    const conditions = this.#conditions().slice(0, MAX_CONDITIONS);
    const values = this.operands.map((operand) => shorten(this.#value(operand, omitted), MAX_VALUE_LENGTH));
    const showsNothing =
      conditions.length > 0 &&
      this.operands.every(({ option }, index) => option.kind === 'object' && HOLDS_NOTHING.test(values[index] ?? ''));
    return listed([...(showsNothing ? [] : values.map((value, index) => `${NAMES[index]} = ${value}`)), ...conditions]);
  }
}

/** For example `a = { x: 1 }, b = { x: 2 } and limit = 3`. */
export function showOperands(operands: readonly Input[], traces: readonly Trace[]): string {
  return new Presentation(operands, traces).toString();
}
