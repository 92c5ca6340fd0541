// The words of the flow graph. `edges.ts` says which edges a file has, and `walk.ts` follows them.
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import type { Place } from './places.js';

/** All that a function returns. */
export interface Results {
  readonly type: 'Results';
  readonly fn: FunctionNode;
}

/** All the members with one name, any of which `object.name` may read when the class of the object is not known. */
export interface Namesakes {
  readonly type: 'Namesakes';
  readonly name: string;
}

/**
 * Where a value can be: in an expression without its casts, in a name or pattern that receives it, or in a hub.
 * A hub stands between k writes and n reads, so that they need k + n edges.
 */
export type Point = Node | Place | Results | Namesakes;

/** Where a value is inside another. An index or a name that is absent is not known, and matches any. */
export type Container =
  | { readonly kind: 'list'; readonly key?: number }
  | { readonly kind: 'object'; readonly key: string }
  /** As a value of a Map. */
  | { readonly kind: 'map'; readonly key?: undefined }
  /** As the result of a function that has yet to be called. */
  | { readonly kind: 'function'; readonly key?: undefined };

export type EdgeKind =
  /** Into or out of a variable or a member, or on to the assignment or sequence around it. */
  | 'same'
  /** To a conditional, a logical expression or a name with a default, which has one of several values. */
  | 'branch'
  /** From an argument to its parameter. */
  | 'argument'
  /** From what a function returns to its calls. */
  | 'result'
  /** Through a built-in that gives back what it is given: `map.set(…)`, `list.sort()`, `Object.freeze(x)`. */
  | 'handedBack'
  /** From a member to the reads of its name from objects whose class is not known. */
  | 'namesake'
  /** Out of an async function, or through `await`. */
  | 'promise'
  /** Into or out of a list: a literal, `push`, `add`, an index, a pattern, a loop or the parameter of a callback. */
  | 'element'
  /** From a list to one with the same elements: a spread, `slice`, `filter`, `concat`, `Array.from`. */
  | 'copy'
  /** Into an object literal, or out of an object by the name of a field. */
  | 'field'
  /** Into or out of a Map, as the value of an entry. */
  | 'entry'
  /** Into a function as its result, and out where the function is called, bound or given to `map`. */
  | 'callback'
  /** Turned into text, with nothing that varies beside it. */
  | 'text'
  /** Glued to other parts by a template, `join`, `+=` or `+`. The last two may be sums: ask for the type. */
  | 'glue'
  /** Into the text of `JSON.stringify`, however deep it lies in the argument. */
  | 'json'
  /** Into a digest. Only a name can suggest one, so a walk that wants these edges guesses them. */
  | 'digest';

/** The edges along which a value stays what it is, between places that are known for sure. */
export const CARRYING: readonly EdgeKind[] = [
  'same',
  'branch',
  'argument',
  'result',
  'handedBack',
  'field',
  'entry',
  'element',
  'copy',
  'callback',
];

export interface Edge {
  readonly kind: EdgeKind;
  readonly from: Point;
  readonly to: Point;
  /** The value is taken out of this container of `from`. */
  readonly outOf?: Container | undefined;
  /** The value is put into this container of `to`. */
  readonly into?: Container | undefined;
}

export const LIST: Container = { kind: 'list' };
export const MAP: Container = { kind: 'map' };
export const FUNCTION: Container = { kind: 'function' };

export function isNode(point: Point): point is Node {
  return point.type !== 'Place' && point.type !== 'Results' && point.type !== 'Namesakes';
}

export const resultsHub = onceEach((_: LintedFile, fn: FunctionNode): Results => ({ type: 'Results', fn }));
export const namesakesHub = onceEach((_: LintedFile, name: string): Namesakes => ({ type: 'Namesakes', name }));
