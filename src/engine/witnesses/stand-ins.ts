// Members that make a literal behave as the engine took an unknown object to.
import { SIGN_TESTS } from '../../knowledge/value-type-table.js';
import { DIFFERENCE } from '../../knowledge/vocabulary/operands.js';
import { RELATIONS } from '../interpreter/unknown-comparisons.js';
import type { Shape } from '../samples/shape.js';

export interface Member {
  readonly key: string;
  readonly text: string;
}

/** One call of an unknown method, with its arguments and its result as text. */
export interface MethodCall {
  readonly list: string;
  readonly result: string;
}

const ONE_PRIMITIVE = /^(?:'[^'\\]*'|\d+|true|false)$/;

function arrow(parameters: string, result: string): string {
  return `(${parameters}) => ${result.startsWith('{') ? `(${result})` : result}`;
}

/** A function that gives these results, unless it would have to tell apart arguments that are no keys. */
export function methodGiving(calls: readonly MethodCall[]): string | undefined {
  const { result } = calls[0] as MethodCall;
  if (calls.every((call) => call.result === result)) return arrow('', result);
  if (!calls.every(({ list }) => ONE_PRIMITIVE.test(list))) return undefined;
  return `(key) => ({ ${calls.map((call) => `${call.list}: ${call.result}`).join(', ')} })[key]`;
}

function operatorOf(name: string): string {
  const holds = RELATIONS.get(name) ?? SIGN_TESTS.get(name);
  if (!holds || holds(-1) === holds(1)) return holds?.(1) ? '!==' : '===';
  return (holds(-1) ? '<' : '>') + (holds(0) ? '=' : '');
}

/** What `a.minus(b)` gives: a number, or an object with the methods that the code calls on it. */
function differenceFor(rank: Shape | undefined, left: string, right: string): string {
  const methods = [...(rank?.wholeUses ?? [])].map(
    ([name, use]) =>
      `${name}: ${use === 'field' ? '' : '() => '}${left} ${use === 'test' ? operatorOf(name) : '-'} ${right}`,
  );
  return methods.length > 0 ? `{ ${methods.join(', ')} }` : `${left} - ${right}`;
}

/** Whether a number can stand for an object, as it can where untyped code only applies operators to it. */
export function mayBeNumber({ isOpen, wholeUses, traits, tested, classes }: Shape): boolean {
  const isConverted = wholeUses.size > 0 && [...wholeUses.values()].every((use) => use === 'primitive');
  return isOpen && isConverted && !traits.has('identity') && tested.size + classes.length === 0;
}

/** The members of an object that is converted or compared as a whole. Equal ones have the same rank. */
export function membersForRank({ wholeUses, children }: Shape, rank: string): Member[] {
  const key = children.has('value') ? 'rank' : 'value';
  const methods = [...wholeUses].map(([name, use]): Member => {
    if (use === 'primitive') return { key: name, text: arrow('', name === 'toString' ? `'${rank}'` : rank) };
    if (DIFFERENCE.isWhole(name))
      return { key: name, text: arrow('o', differenceFor(children.get('(rank)'), rank, `o.${key}`)) };
    const result = use === 'order' ? `Math.sign(${rank} - o.${key})` : `${rank} ${operatorOf(name)} o.${key}`;
    return { key: name, text: arrow('o', result) };
  });
  const isOnlyConverted = methods.length > 0 && methods.every((method) => wholeUses.get(method.key) === 'primitive');
  return isOnlyConverted ? methods : [{ key, text: rank }, ...methods];
}
