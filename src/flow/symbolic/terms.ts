// An expression as a tree, without its spelling. Terms are interned, so `===` tells whether two are the same.
import type { Node } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/scopes.js';

/** What a term is, apart from its `parts`. */
export type Shape =
  /** One of the two values that a function compares. */
  | { readonly kind: 'operand'; readonly name: 'first' | 'second' }
  | { readonly kind: 'constant'; readonly value: number }
  /** Any literal but a number. */
  | { readonly kind: 'literal'; readonly name: string }
  /** A name whose value is not known. A global has no `variable`, nor has `this`. */
  | { readonly kind: 'variable'; readonly name: string; readonly variable?: Variable | undefined }
  /** What has become of its part, which the code assigns to. */
  | { readonly kind: 'changing' }
  /** Its part is the owner. */
  | { readonly kind: 'field'; readonly name: string }
  /** Its first part is the receiver of the method `name`, or else the function. The arguments follow. */
  | { readonly kind: 'call'; readonly name: string | undefined }
  | { readonly kind: 'unary'; readonly operator: string }
  /** A binary operator, `[]` for a computed member, or the name of another construct. */
  | { readonly kind: 'operation'; readonly operator: string }
  /** What one round of a loop works with. */
  | { readonly kind: 'loop'; readonly name: 'total' | 'item' | 'position' }
  /** The code of the character that is so far past the position of a loop over a string. */
  | { readonly kind: 'character'; readonly offset: number }
  /** The result of one of the loops of a formula. */
  | { readonly kind: 'fold'; readonly index: number }
  /** A value that is the same only as itself. */
  | { readonly kind: 'opaque'; readonly node: Node };

/** Where a term was first read, and by what. */
export interface Origin {
  readonly node: Node;
  readonly reader: { of(expression: Node): Term | undefined };
}

/** Two expressions with one term have one value, unless the term `varies` and something ran between them. */
export type Term = Shape & {
  readonly parts: readonly Term[];
  /** The operands that it reads, in the order in which it first does. */
  readonly operands: readonly Term[];
  readonly varies: boolean;
  /** How many subterms it has, repeats included. */
  readonly size: number;
  /** Means nothing, but gives terms an order. */
  readonly id: number;
  /** The terms that all tables share have neither of these. */
  readonly table?: TermTable;
  origin?: Origin;
};

let lastId = 0;

function shared(shape: Shape): Term {
  const operands: Term[] = [];
  const term = { ...shape, parts: [], operands, varies: false, size: 1, id: ++lastId };
  if (shape.kind === 'operand') operands.push(term);
  return term;
}

export const FIRST = shared({ kind: 'operand', name: 'first' });
export const SECOND = shared({ kind: 'operand', name: 'second' });
export const TOTAL = shared({ kind: 'loop', name: 'total' });
export const ITEM = shared({ kind: 'loop', name: 'item' });
export const POSITION = shared({ kind: 'loop', name: 'position' });

function detailOf(shape: Shape): unknown {
  if (shape.kind === 'variable') return shape.variable ?? shape.name;
  if (shape.kind === 'constant') return shape.value;
  if (shape.kind === 'character') return shape.offset;
  if (shape.kind === 'fold') return shape.index;
  if ('operator' in shape) return shape.operator;
  return 'node' in shape ? shape.node : 'name' in shape && shape.name;
}

/** A term, or undefined if one of its parts may be. */
type Built<Part> = Term | Extract<Part, undefined>;

/** Makes terms, each once. Only terms of one table can be compared. */
export class TermTable {
  readonly #byDetail = new Map<unknown, Map<string, Term>>();

  make(shape: Shape, given?: readonly Term[]): Term;
  make<Part extends Term | undefined>(shape: Shape, given: readonly Part[]): Built<Part>;
  make(shape: Shape, given: readonly (Term | undefined)[] = []): Term | undefined {
    const parts = given.filter((part) => part !== undefined);
    if (parts.length < given.length) return undefined;

    const detail = detailOf(shape);
    let known = this.#byDetail.get(detail);
    if (!known) this.#byDetail.set(detail, (known = new Map()));
    const key = shape.kind + parts.map(({ id }) => id).join();
    let term = known.get(key);
    if (!term) known.set(key, (term = this.#create(shape, parts)));
    return term;
  }

  #create(shape: Shape, parts: readonly Term[]): Term {
    const operands: Term[] = [];
    let [size, varies] = [1, shape.kind === 'changing'];
    for (const part of parts) {
      size += part.size;
      varies ||= part.varies;
      for (const operand of part.operands) if (!operands.includes(operand)) operands.push(operand);
    }
    // The shape may be another term, whose origin is its own.
    return { ...shape, parts, operands, varies, size, id: ++lastId, table: this, origin: undefined };
  }

  constant(value: number): Term {
    return this.make({ kind: 'constant', value });
  }

  variable(name: string, variable?: Variable): Term {
    return this.make({ kind: 'variable', name, variable });
  }

  field<Part extends Term | undefined>(owner: Part, name: string): Built<Part> {
    return this.make({ kind: 'field', name }, [owner]);
  }

  operation<Part extends Term | undefined>(operator: string, parts: readonly Part[]): Built<Part> {
    return this.make({ kind: 'operation', operator }, parts);
  }
}

export function isOperation(term: Term | undefined, ...operators: readonly string[]): boolean {
  return term?.kind === 'operation' && operators.includes(term.operator);
}

export function isField(term: Term | undefined, ...names: readonly string[]): boolean {
  return term?.kind === 'field' && names.includes(term.name);
}

/** The name of the method or the function that a term calls. */
export function calledName(term: Term): string | undefined {
  const [callee] = term.parts;
  return term.kind === 'call' ? (term.name ?? (callee?.kind === 'variable' ? callee.name : undefined)) : undefined;
}

/** `a.b.c` as `a` and the names that follow it. */
export function pathOf(term: Term): { root: Term; names: string[] } {
  if (term.kind !== 'field' || !term.parts[0]) return { root: term, names: [] };
  const { root, names } = pathOf(term.parts[0]);
  return { root, names: [...names, term.name] };
}

/** A term and all the terms inside it, in source order and with repeats. */
export function subtermsOf(term: Term): Term[] {
  const subterms: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    subterms.push(next);
    pending.push(...next.parts.toReversed());
  }
  return subterms;
}

export function includesTerm(whole: Term, part: Term): boolean {
  return whole === part || (whole.size > part.size && whole.parts.some((each) => includesTerm(each, part)));
}

export function readsOperand(term: Term | undefined): boolean {
  return term !== undefined && term.operands.length > 0;
}

/** The operand that a term reads, if it reads only one. */
export function soleOperand(term: Term | undefined): Term | undefined {
  return term?.operands.length === 1 ? term.operands[0] : undefined;
}

/** Parts in an order of their own, for an operation that does not depend on theirs. */
export function inAnyOrder(terms: readonly Term[]): Term[] {
  return terms.toSorted((a, b) => a.id - b.id);
}

/** The term with each of its parts changed. */
export function mapParts(term: Term, change: (part: Term) => Term): Term {
  return term.table && term.parts.length > 0 ? term.table.make(term, term.parts.map(change)) : term;
}

/** The term with each subterm changed, from the leaves up. */
export function rewritten(term: Term, change: (subterm: Term) => Term): Term {
  return change(mapParts(term, (part) => rewritten(part, change)));
}

/** The term with the two operands exchanged. */
export function mirrored(term: Term): Term;
export function mirrored(term: Term | undefined): Term | undefined;
export function mirrored(term: Term | undefined): Term | undefined {
  if (!term || !readsOperand(term)) return term;
  if (term.kind === 'operand') return term === FIRST ? SECOND : FIRST;
  return mapParts(term, mirrored);
}

/** Of a term and its mirror image, the one that reads the first operand first. */
export function ofFirstOperand(term: Term): Term {
  return term.operands[0] === SECOND ? mirrored(term) : term;
}
