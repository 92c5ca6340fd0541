import type { Node } from '../../syntax/nodes.js';

/** The arithmetic of a hash as a formula. Two terms with one `id` have one value. */
export type Term = Constant | Input | Operation;

interface Constant {
  readonly kind: 'constant';
  readonly id: string;
  readonly value: number;
}

/** A field or a parameter such as `this.x`, or one of the names that a fold's step is written in. */
export interface Input {
  readonly kind: 'input';
  readonly id: string;
  readonly node: Node;
}

/** An operator, or a call whose result is not known. */
export interface Operation {
  readonly kind: 'operation';
  readonly id: string;
  readonly operator: string;
  readonly operands: readonly Term[];
  /** The call that it stands for, if it is one. */
  readonly call?: Node | undefined;
}

/** Past this length a formula is not worth following: each `h = (h << 5) - h` doubles it. */
const MAX_ID_LENGTH = 6000;

const ARITHMETIC: ReadonlyMap<string, (a: number, b: number) => number> = new Map([
  ['+', (a: number, b: number) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['**', (a, b) => a ** b],
  ['^', (a, b) => a ^ b],
  ['|', (a, b) => a | b],
  ['&', (a, b) => a & b],
  ['<<', (a, b) => a << b],
  ['>>', (a, b) => a >> b],
  ['>>>', (a, b) => a >>> b],
  ['Math.imul', Math.imul],
  ['Math.abs', Math.abs],
  ['Math.trunc', Math.trunc],
  ['Math.floor', Math.floor],
]);

export function isArithmetic(operator: string): boolean {
  return ARITHMETIC.has(operator);
}

export function constant(value: number): Term {
  return { kind: 'constant', id: String(value), value };
}

export function input(id: string, node: Node): Input {
  return { kind: 'input', id, node };
}

function isZero(term: Term | undefined): boolean {
  return term?.kind === 'constant' && term.value === 0;
}

/** The term without the `| 0` or `>>> 0` around it. */
export function untruncated(term: Term): Term {
  if (term.kind !== 'operation') return term;
  const [value, mask] = term.operands;
  const truncates =
    (/^(\||>>>?)$/.test(term.operator) && isZero(mask)) || (term.operator === '&' && mask?.id === String(0xffffffff));
  return truncates && value ? untruncated(value) : term;
}

/** The operands of a chain of one operator: a, b and c for `(a ^ b) ^ c`. */
export function chainOf(term: Term, operator: string): Term[] {
  const inner = untruncated(term);
  return inner.kind === 'operation' && inner.operator === operator
    ? inner.operands.flatMap((operand) => chainOf(operand, operator))
    : [inner];
}

function withoutPairs(terms: readonly Term[]): Term[] {
  const odd = new Map<string, Term>();
  for (const term of terms) if (!odd.delete(term.id)) odd.set(term.id, term);
  return [...odd.values()];
}

/** Builds an operation, and works out what can be: `x ^ x` and `x * 0` are 0. */
export function operation(operator: string, given: readonly (Term | undefined)[], call?: Node): Term | undefined {
  const operands = given.filter((operand) => operand !== undefined);
  if (operands.length < given.length) return undefined;
  const [left, right] = operands;
  const compute = ARITHMETIC.get(operator);
  if (compute && left?.kind === 'constant' && (!right || right.kind === 'constant')) {
    return constant(compute(left.value, right?.value ?? 0));
  }
  if (/^(\*|&|Math\.imul)$/.test(operator) && operands.some(isZero)) return constant(0);
  if (/^(<<|>>>?)$/.test(operator) && isZero(left)) return constant(0);
  if (operator === '-' && left?.id === right?.id) return constant(0);
  if (operator === '^') {
    const chain = operands.flatMap((operand) => chainOf(operand, '^'));
    const kept = withoutPairs(chain);
    if (kept.length < chain.length) {
      return kept.reduce<Term | undefined>((rest, term) => operation('^', [rest, term]), constant(0));
    }
  }
  const id = `${operator}(${operands.map((operand) => operand.id).join()})`;
  return id.length > MAX_ID_LENGTH ? undefined : { kind: 'operation', id, operator, operands, call };
}

/** A term and all the terms inside it. */
export function subtermsOf(term: Term): Term[] {
  const subterms: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    subterms.push(next);
    if (next.kind === 'operation') pending.push(...next.operands.toReversed());
  }
  return subterms;
}

export function inputsOf(term: Term): Input[] {
  const inputs = subtermsOf(term).filter((each) => each.kind === 'input');
  return [...new Map(inputs.map((each) => [each.id, each])).values()];
}

/** The value of a formula, or undefined if it needs an input or a call that is not known. */
export function evaluate(term: Term, values: (id: string) => number | undefined): number | undefined {
  if (term.kind === 'constant') return term.value;
  if (term.kind === 'input') return values(term.id);
  const compute = ARITHMETIC.get(term.operator);
  const [left, right = constant(0)] = term.operands;
  if (!compute || !left) return undefined;
  const [a, b] = [evaluate(left, values), evaluate(right, values)];
  return a === undefined || b === undefined ? undefined : compute(a, b);
}

/** The formula with one input replaced. */
export function substitute(term: Term, id: string, value: Term): Term | undefined {
  if (term.kind !== 'operation') return term.id === id ? value : term;
  const operands = term.operands.map((operand) => substitute(operand, id, value));
  return operation(term.operator, operands, term.call);
}

/** Whether two inputs can change places without changing the result, because only sums and XORs join them. */
export function isSymmetric(term: Term, first: Input, second: Input): boolean {
  function canonical(each: Term, swapped: boolean): string {
    const inner = untruncated(each);
    if (inner.kind !== 'operation') {
      return swapped && inner.id === first.id ? second.id : swapped && inner.id === second.id ? first.id : inner.id;
    }
    const commutes = inner.operator === '+' || inner.operator === '^';
    const parts = (commutes ? chainOf(inner, inner.operator) : inner.operands).map((part) => canonical(part, swapped));
    return `${inner.operator}(${(commutes ? parts.sort() : parts).join()})`;
  }
  return canonical(term, true) === canonical(term, false);
}

/** Whether a formula multiplies by an odd number such as 31, as hashes do. Packing and parsing use 8, 10, 26 or 256. */
export function hasHashMultiplier(term: Term): boolean {
  return subtermsOf(term).some((each) => {
    if (each.kind !== 'operation') return false;
    const [left, right] = each.operands;
    const isShiftAndAdd = left?.kind === 'operation' && left.operator === '<<' && left.operands[0]?.id === right?.id;
    if (/^[+-]$/.test(each.operator)) return isShiftAndAdd;
    const isOddFactor = (factor: Term): boolean =>
      factor.kind === 'constant' &&
      Math.abs(factor.value) >= 17 &&
      Math.abs(factor.value % 2) === 1 &&
      factor.value % 5 !== 0;
    return /^(\*|Math\.imul)$/.test(each.operator) && each.operands.some(isOddFactor);
  });
}
