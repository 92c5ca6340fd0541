// What the terms of a hash work out to.
import { inAnyOrder, isOperation, mapParts, pathOf, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNKNOWN } from '../../types/type.js';
import type { Type } from '../../types/type.js';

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

function constantOf(term: Term | undefined): number | undefined {
  return term?.kind === 'constant' ? term.value : undefined;
}

/** The term without the `| 0` or `>>> 0` around it. */
export function untruncated(term: Term): Term {
  const [value, mask] = term.parts;
  const truncates = isOperation(term, '&')
    ? constantOf(mask) === 0xffffffff
    : isOperation(term, '|', '>>', '>>>') && constantOf(mask) === 0;
  return truncates && value ? untruncated(value) : term;
}

/** The parts of a chain of one operator: a, b and c for `(a ^ b) ^ c`. */
export function chainOf(term: Term, operator: string): Term[] {
  const inner = untruncated(term);
  return isOperation(inner, operator) ? inner.parts.flatMap((part) => chainOf(part, operator)) : [inner];
}

/** Works out what can be at the top of a term: `x ^ x` and `x * 0` are 0. */
export function simplified(term: Term): Term {
  const { table, parts } = term;
  if (term.kind !== 'operation' || !table || parts.length === 0) return term;
  const value = parts.every(({ kind }) => kind === 'constant') ? evaluate(term, () => undefined) : undefined;
  if (value !== undefined) return table.constant(value);

  const isZero =
    (isOperation(term, '*', '&', 'Math.imul') && parts.some((part) => constantOf(part) === 0)) ||
    (isOperation(term, '<<', '>>', '>>>') && constantOf(parts[0]) === 0) ||
    (isOperation(term, '-') && parts[0] === parts[1]);
  if (isZero) return table.constant(0);

  const chain = term.operator === '^' ? chainOf(term, '^') : [];
  const unpaired = new Set<Term>();
  for (const part of chain) if (!unpaired.delete(part)) unpaired.add(part);
  if (unpaired.size === chain.length) return term;
  return [...unpaired].reduce((rest, part) => simplified(table.operation('^', [rest, part])), table.constant(0));
}

/** Whether a term is a variable or `this`, or a field of one, such as `this.x`. */
export function isNamedInput(term: Term): boolean {
  const { root } = pathOf(term);
  return root.kind === 'variable' && (root.variable !== undefined || root.name === 'this');
}

/** Whether a term is a named input, or one that a loop supplies or builds up. */
export function isInput(term: Term): boolean {
  return isNamedInput(term) || ['loop', 'character', 'fold'].includes(pathOf(term).root.kind);
}

export function inputsOf(term: Term): Term[] {
  const inputs = new Set<Term>();
  const visit = (each: Term): unknown => (isInput(each) ? inputs.add(each) : each.parts.forEach(visit));
  visit(term);
  return [...inputs];
}

/** The type of the expression that a term was read from. */
export function typeOfTerm(file: LintedFile, { origin }: Term): Type {
  return origin ? file.types.typeOf(origin.node) : UNKNOWN;
}

/** The value of a formula, or undefined if it needs an input or a call that is not known. */
export function evaluate(term: Term, valueOf: (input: Term) => number | undefined): number | undefined {
  if (term.kind === 'constant') return term.value;
  if (term.kind !== 'operation') return valueOf(term);
  const compute = ARITHMETIC.get(term.operator);
  const [left, right] = term.parts;
  if (!compute || !left) return undefined;
  const [a, b] = [evaluate(left, valueOf), right ? evaluate(right, valueOf) : 0];
  return a === undefined || b === undefined ? undefined : compute(a, b);
}

/** One term for all the orders of a formula's sums and XORs. */
function withSortedChains(term: Term): Term {
  const inner = untruncated(term);
  if (inner.kind !== 'operation' || !inner.table || !isOperation(inner, '+', '^'))
    return mapParts(inner, withSortedChains);
  return inner.table.make(inner, inAnyOrder(chainOf(inner, inner.operator).map(withSortedChains)));
}

/** Whether two inputs can change places without changing the result, because only sums and XORs join them. */
export function isSymmetric(term: Term, first: Term, second: Term): boolean {
  const swapped = (each: Term): Term => {
    if (!isInput(each)) return mapParts(each, swapped);
    return each === first ? second : each === second ? first : each;
  };
  return withSortedChains(swapped(term)) === withSortedChains(term);
}

/** Whether a formula multiplies by an odd number such as 31, as hashes do. Packing and parsing use 8, 10, 26 or 256. */
export function hasHashMultiplier(term: Term): boolean {
  const isOddFactor = (factor: Term): boolean => {
    const value = Math.abs(constantOf(factor) ?? 0);
    return value >= 17 && value % 2 === 1 && value % 5 !== 0;
  };
  return subtermsOf(term).some((each) => {
    const [left, right] = each.parts;
    if (isOperation(each, '+', '-')) return isOperation(left, '<<') && left?.parts[0] === right;
    return isOperation(each, '*', 'Math.imul') && each.parts.some(isOddFactor);
  });
}
