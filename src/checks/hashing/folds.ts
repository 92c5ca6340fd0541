import type { Node } from '../../syntax/nodes.js';
import type { Loop } from './loops.js';
import type { Term } from './terms.js';

/** The names that a fold's step is written in. `@code1` is the code of the character after the current one. */
export const TOTAL = '@total';
export const ITEM = '@item';
export const INDEX = '@index';
export const CODE = '@code';

/** A number that is built up over the items of a string or a collection. */
export interface Fold {
  /** The name of its result among the inputs of later terms. */
  readonly id: string;
  readonly loop: Loop;
  readonly source: Term;
  /** The variable that holds the running result, and the last assignment or the expression that gives its next value. */
  readonly total: Node;
  readonly update: Node;
  readonly start: Term | undefined;
  readonly step: Term;
}
