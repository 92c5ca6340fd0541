import { isIdentifierName } from '../../syntax/nodes.js';
import { Collection, Heir, Leaf, PlainObject } from '../interpreter/values.js';
import type { Value } from '../interpreter/values.js';
import type { Primitive } from '../samples/shape.js';
import { showPrimitive } from '../show.js';

/** A real value as JavaScript text, and how to make it anew for the interpreter. */
export interface RealSample {
  readonly text: string;
  make(): Value;
}

export type SamplePair = readonly [RealSample, RealSample];

/** The key of an object, or the place of the only element of a list. */
export type PathStep = string | 0;

export function primitive(value: Primitive): RealSample {
  return { text: Object.is(value, -0) ? '-0' : showPrimitive(value), make: () => value };
}

export function leaf(text: string, make: () => object): RealSample {
  return { text, make: () => new Leaf(make()) };
}

export function list(...elements: RealSample[]): RealSample {
  return { text: `[${elements.map(({ text }) => text).join(', ')}]`, make: () => elements.map((each) => each.make()) };
}

export function record(...fields: (readonly [string, RealSample])[]): RealSample {
  const members = fields.map(([key, { text }]) => `${isIdentifierName(key) ? key : showPrimitive(key)}: ${text}`);
  return {
    text: members.length > 0 ? `{ ${members.join(', ')} }` : '{}',
    make: () => new PlainObject(new Map(fields.map(([key, value]) => [key, value.make()]))),
  };
}

export function set(...members: number[]): RealSample {
  return {
    text: `new Set([${members.join(', ')}])`,
    make: () => new Collection('set', new Map(members.map((member) => [member, [member, member]]))),
  };
}

export function map(key: string, value: number): RealSample {
  return { text: `new Map([['${key}', ${value}]])`, make: () => new Collection('map', new Map([[key, [key, value]]])) };
}

export function date(text: string): RealSample {
  return leaf(`new Date('${text}')`, () => new Date(text));
}

/** An object that inherits from another, or from nothing. */
export function heir(parent: RealSample | null, ...fields: (readonly [string, RealSample])[]): RealSample {
  const [own, created] = [record(...fields), `Object.create(${parent?.text ?? 'null'})`];
  return {
    text: fields.length > 0 ? `Object.assign(${created}, ${own.text})` : created,
    make: () => new Heir((own.make() as PlainObject).fields, parent && (parent.make() as PlainObject)),
  };
}

/** An object that is its own `x`, or that of its `x`. */
export function cycle(length: 1 | 2): RealSample {
  return {
    text: `((o) => (o.x = ${length === 1 ? 'o' : '{ x: o }'}))({})`,
    make() {
      const first = new PlainObject();
      const last = length === 1 ? first : new PlainObject(new Map([['x', first]]));
      first.fields.set('x', last);
      return last;
    },
  };
}

/** The same pair, at the end of a path. */
export function nested([a, b]: SamplePair, path: readonly PathStep[]): SamplePair {
  const wrap = (sample: RealSample): RealSample =>
    path.reduceRight((inner, step) => (step === 0 ? list(inner) : record([step, inner])), sample);
  return [wrap(a), wrap(b)];
}

export function showPair([a, b]: SamplePair): string {
  return `a = ${a.text} and b = ${b.text}`;
}
