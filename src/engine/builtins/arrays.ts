import type { Node } from '../../syntax/nodes.js';
import { BUDGETS } from '../budgets.js';
import { call } from '../interpreter/calls.js';
import {
  decide,
  isNothing,
  isTruthy,
  isUndefined,
  iterate,
  toNumber,
  toOptionalNumber,
  toText,
  tracedText,
} from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { getElement } from '../interpreter/members.js';
import { areEqual } from '../interpreter/operators.js';
import type { Value } from '../interpreter/values.js';
import { Traced, isMadeUp, ownersOf, traced } from '../interpreter/values.js';
import { undecided } from '../signals.js';
import type { Method, Methods } from './methods.js';

type Visit = (element: Value, index: number) => Value;

function withCallback(run: (elements: readonly Value[], visit: Visit, m: Machine) => Value): Method {
  return (m, receiver, [callback, self], node) =>
    run([...iterate(m, receiver)], (element, index) => call(m, callback, self, [element, index, receiver], node), m);
}

function withTest(
  run: (elements: readonly Value[], test: (element: Value, index: number) => boolean) => Value,
): Method {
  return withCallback((elements, visit, m) => run(elements, (element, index) => isTruthy(m, visit(element, index))));
}

function changing(run: (elements: Value[], list: readonly Value[], m: Machine, node: Node) => Value): Method {
  return (m, receiver, list, node) => {
    const elements = iterate(m, receiver) as Value[];
    m.willChange(elements);
    return run(elements, list, m, node);
  };
}

function indexOf(m: Machine, receiver: Value, [sought, from]: readonly Value[]): number {
  return from === undefined ? iterate(m, receiver).findIndex((element) => areEqual(m, sought, element)) : undecided();
}

const includes: Method = (m, receiver, list) => {
  if (indexOf(m, receiver, list) >= 0) return true;
  const elements = iterate(m, receiver);
  return (
    elements.length > 0 && Number.isNaN(decide(m, list[0])) && elements.some((each) => Number.isNaN(decide(m, each)))
  );
};

/** An insertion sort, which gives the same result in every engine. Undefined goes last, and is never compared. */
function sorted(m: Machine, elements: readonly Value[], comparator: Value, node: Node): Value[] {
  const isAfter = (first: Value, second: Value): boolean =>
    comparator === undefined
      ? toText(m, first) > toText(m, second)
      : toNumber(m, call(m, comparator, undefined, [first, second], node)) > 0;
  const result: Value[] = [];
  const unset: Value[] = [];
  for (const element of elements) {
    if (isUndefined(m, element)) {
      unset.push(element);
      continue;
    }
    let place = result.length;
    for (; place > 0 && isAfter(result[place - 1], element); place--) m.step();
    result.splice(place, 0, element);
  }
  return result.concat(unset);
}

function flattened(m: Machine, elements: readonly Value[]): Value[] {
  return m.sized(
    elements.flatMap((element) => {
      const decided = decide(m, element);
      return Array.isArray(decided) ? m.sized(decided) : [element];
    }),
  );
}

const join: Method = (m, receiver, [separator]) => {
  // A list can hold itself.
  if (++m.callDepth > BUDGETS.callDepth) undecided();
  m.step();
  const texts = iterate(m, receiver).map((element) =>
    isNothing(m, element, 'text') ? traced('', element) : tracedText(m, element),
  );
  m.callDepth--;
  const text = m.sized(
    texts.map((each) => decide(m, each)).join(isUndefined(m, separator, 'text') ? ',' : toText(m, separator)),
  );
  return texts.reduce<Value>((result, part) => traced(text, result, part), traced(text, receiver));
};

const reduce: Method = (m, receiver, [callback, ...initial], node) => {
  const elements = iterate(m, receiver);
  if (elements.length + initial.length === 0) undecided();
  let total = initial.length > 0 ? initial[0] : elements[0];
  for (let index = initial.length > 0 ? 0 : 1; index < elements.length; index++) {
    total = call(m, callback, undefined, [total, elements[index], index, receiver], node);
  }
  return total;
};

export const at: Method = (m, receiver, [given]) => {
  const index = Math.trunc(toNumber(m, given)) || 0;
  const { length } = iterate(m, receiver);
  return getElement(m, receiver, index < 0 ? index + length : index, true);
};

export const ARRAY_METHODS: Methods = new Map<string, Method>([
  ['every', withTest((elements, test) => elements.every(test))],
  ['some', withTest((elements, test) => elements.some(test))],
  ['filter', withTest((elements, test) => elements.filter(test))],
  ['find', withTest((elements, test) => elements.find(test))],
  ['findLast', withTest((elements, test) => elements.findLast(test))],
  ['findIndex', withTest((elements, test) => elements.findIndex(test))],
  ['map', withCallback((elements, visit) => elements.map(visit))],
  ['flatMap', withCallback((elements, visit, m) => flattened(m, elements.map(visit)))],
  ['forEach', withCallback((elements, visit) => void elements.forEach(visit))],
  ['reduce', reduce],
  ['includes', includes],
  [
    'indexOf',
    (m, receiver, list) => {
      const [sought] = list;
      const index = indexOf(m, receiver, list);
      if (!isMadeUp(sought) || !sought.owners) return index;
      // A fixed list of ranks is taken to hold every value, unless the code tests for -1.
      if (index < 0 && !isMadeUp(receiver) && !ownersOf(receiver))
        return new Traced(index, sought.shape, sought.owners, 'beyond');
      // What an index is compared with would be mistaken for a value of a number that was sought.
      return typeof decide(m, sought) === 'string' ? traced(index, sought) : index;
    },
  ],
  ['join', join],
  ['toString', join],
  ['at', at],
  // Text has a `slice` too, so this is no proof that the receiver is a list.
  [
    'slice',
    (m, receiver, [start, end]) =>
      iterate(m, decide(m, receiver)).slice(toOptionalNumber(m, start), toOptionalNumber(m, end)),
  ],
  ['concat', (m, receiver, list) => m.sized([...iterate(m, receiver), ...flattened(m, list)])],
  ['flat', (m, receiver, list) => (list.length > 0 ? undecided() : flattened(m, iterate(m, receiver)))],
  ['toReversed', (m, receiver) => iterate(m, receiver).toReversed()],
  ['toSorted', (m, receiver, [comparator], node) => sorted(m, iterate(m, receiver), comparator, node)],
  ['values', (m, receiver) => [...iterate(m, receiver)]],
  ['keys', (m, receiver) => iterate(m, receiver).map((_, index) => index)],
  ['entries', (m, receiver) => iterate(m, receiver).map((element, index) => [index, element])],
  ['push', changing((elements, list) => elements.push(...list))],
  ['unshift', changing((elements, list) => elements.unshift(...list))],
  ['pop', changing((elements) => elements.pop())],
  ['shift', changing((elements) => elements.shift())],
  ['reverse', changing((elements) => elements.reverse())],
  [
    'splice',
    changing((elements, [start, count, ...added], m) =>
      elements.splice(toNumber(m, start), toOptionalNumber(m, count) ?? elements.length, ...added),
    ),
  ],
  [
    'sort',
    changing((elements, [comparator], m, node) => {
      elements.splice(0, elements.length, ...sorted(m, elements, comparator, node));
      return elements;
    }),
  ],
]);
