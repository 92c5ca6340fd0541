// What a library's object for a difference, such as a Decimal or a Duration, says of its sign.
import { SIGN_TESTS } from '../../knowledge/value-type-table.js';
import { CONVERSION } from '../../knowledge/vocabulary/operands.js';
import { RELATIONS } from '../interpreter/unknown-comparisons.js';
import { Traced } from '../interpreter/values.js';
import { undecided } from '../signals.js';
import type { Method } from './methods.js';

/** A method of a number that stands for such an object. On any other number, the call has no result. */
export function differenceMethod(name: string): Method {
  return (m, receiver, list) => {
    if (!(receiver instanceof Traced) || receiver.origin !== 'difference') undecided();
    receiver.shape.wholeUses.set(name, CONVERSION.starts(name) ? 'primitive' : 'test');
    if (CONVERSION.starts(name)) return receiver;
    const test = list.length === 0 ? SIGN_TESTS.get(name) : list[0] === 0 ? RELATIONS.get(name) : undefined;
    return (test ?? undecided())(receiver.value as number);
  };
}
