// What a test that the file does not show, such as an imported `isDate`, says of a real value.
import { nameSuggests } from '../../flow/roles/names.js';
import { KIND_TEST, MISSING_TEST, PRESENCE_TEST } from '../../knowledge/vocabulary/operands.js';
import { decide } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { PlainObject, isPrimitive } from '../interpreter/values.js';
import type { Concrete, Value } from '../interpreter/values.js';
import { undecided } from '../signals.js';
import { tagOf } from './standard-classes.js';

function isTagged(tag: string): (value: Concrete) => boolean {
  return (value) => tagOf(value) === `[object ${tag}]`;
}

const isMissing = (value: Concrete): boolean => value === null || value === undefined;

/** By the words of the name after "is".  */
const TESTS: ReadonlyMap<string, (value: Concrete) => boolean> = new Map([
  ...[
    'Array',
    'Date',
    'Map',
    'Set',
    'Error',
    'Function',
    'String',
    'Number',
    'Boolean',
    'Symbol',
    'Null',
    'Undefined',
  ].map((tag) => [tag.toLowerCase(), isTagged(tag)] as const),
  ['regexp', isTagged('RegExp')],
  ['regex', isTagged('RegExp')],
  ['url', isTagged('URL')],
  ['typedarray', isTagged('Uint8Array')],
  ['plainobject', (value) => value instanceof PlainObject],
  ['primitive', isPrimitive],
  ['objectlike', (value) => !isPrimitive(value)],
]);

/** Any other test for a kind is taken to ask for a class of the program's own, which no sample belongs to. */
export function callUnseen(m: Machine, name: string, list: readonly Value[]): boolean {
  const [value, ...rest] = list.map((each) => decide(m, each));
  if (list.length === 1 && MISSING_TEST.isWhole(name) && !TESTS.has(kindIn(name))) return isMissing(value);
  if (list.length === 1 && PRESENCE_TEST.isWhole(name)) return !isMissing(value);
  if (
    !KIND_TEST.starts(name) ||
    nameSuggests(m.file, name, 'equality') ||
    rest.some((each) => typeof each !== 'string')
  )
    undecided();
  const test = rest.length === 0 ? TESTS.get(kindIn(name)) : undefined;
  if (test) return test(value);
  // Libraries differ on whether a list, a Date or a Set is an object. Most say that it is.
  const asksForObject = rest.length === 0 && /^(obj|object|record)$/.test(kindIn(name));
  if (!asksForObject || !(isPrimitive(value) || value instanceof PlainObject)) m.assume('unseenCode');
  return asksForObject && !isPrimitive(value);
}

function kindIn(name: string): string {
  return name.toLowerCase().replace(/^_*is_?/, '');
}
