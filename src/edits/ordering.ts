import { isBuiltin, membersOf } from '../types/type.js';
import type { Type } from '../types/type.js';
import type { Operator } from './expressions.js';

/** New code, with its outermost operator for `replaceExpression`. */
export interface Ordering {
  readonly text: string;
  readonly operator: Operator;
}

/** Orders strings by code unit, and bigints, whose difference is no number. */
export function threeWay(left: string, right: string): Ordering {
  return { text: `${left} < ${right} ? -1 : ${left} > ${right} ? 1 : 0`, operator: '?:' };
}

/**
 * An expression that is negative when `left` comes first, or undefined if values of the type have no evident order or
 * can be missing. Exchange the texts to descend. Each must be fit to precede a dot and safe to evaluate twice.
 */
export function orderingOf(type: Type, left: string, right: string): Ordering | undefined {
  const all = (test: (member: Type) => boolean): boolean => membersOf(type).every(test);
  if (all(({ kind }) => kind === 'number')) return { text: `${left} - ${right}`, operator: '-' };
  if (all(({ kind }) => kind === 'string') || all(({ kind }) => kind === 'bigint' || kind === 'number'))
    return threeWay(left, right);
  if (all(({ kind }) => kind === 'boolean')) return { text: `Number(${left}) - Number(${right})`, operator: '-' };
  if (all((member) => isBuiltin(member, 'Date')))
    return { text: `${left}.getTime() - ${right}.getTime()`, operator: '-' };
  const compareTo = type.kind === 'object' ? type.property('compareTo') : undefined;
  const method = compareTo?.kind === 'method' ? compareTo.type() : undefined;
  if (
    method?.kind === 'function' &&
    membersOf(method.returns()).every(({ kind }) => kind === 'number' || kind === 'unknown')
  )
    return { text: `${left}.compareTo(${right})`, operator: 'call' };
  return undefined;
}

/** An ascending comparator for elements whose key has this type. `path` leads from an element to its key: `.age`. */
export function comparatorFor(type: Type, path = ''): string | undefined {
  const ordering = orderingOf(type, `a${path}`, `b${path}`);
  return ordering && `(a, b) => ${ordering.operator === '?:' ? `(${ordering.text})` : ordering.text}`;
}
