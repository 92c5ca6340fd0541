import { numberValue } from '../../syntax/nodes.js';
import { checkPresent, decide, noteTest, toNumber, toOptionalNumber, toText } from '../interpreter/conversions.js';
import type { Machine } from '../interpreter/machine.js';
import { noteComparison } from '../interpreter/comparisons.js';
import { noteLookup } from '../interpreter/members.js';
import type { Value } from '../interpreter/values.js';
import { Pattern, PlainObject, Traced, isMadeUp, ownersOf, shapeOf, traced } from '../interpreter/values.js';
import type { Trait } from '../samples/shape.js';
import { undecided } from '../signals.js';
import { at } from './arrays.js';
import type { Method, Methods } from './methods.js';
import { matcherFor } from './patterns.js';

const MAX_CUT = 16;

function changing(trait: Trait | undefined, change: (text: string) => string): Method {
  return (m, receiver) => {
    if (trait) shapeOf(receiver)?.note(trait);
    return traced(m.sized(change(toText(m, receiver))), receiver);
  };
}

function positional(
  read: (text: string, first: number, second: number | undefined) => string | number | undefined,
): Method {
  return (m, receiver, [first = 0, second]) => {
    shapeOf(receiver)?.note('length');
    const result = read(toText(m, receiver), toNumber(m, first), toOptionalNumber(m, second));
    const isPastEnd = result === undefined || Number.isNaN(result);
    return isPastEnd && isMadeUp(receiver)
      ? new Traced(result, receiver.shape, receiver.owners, 'beyond')
      : traced(result, receiver);
  };
}

/** The usual texts have two characters at most, so a deeper cut at fixed places would leave nothing to compare. */
function cutting(read: Parameters<typeof positional>[0]): Method {
  const method = positional(read);
  return (m, receiver, list, node) => {
    const [start = 0, end = 0] = node.type === 'CallExpression' ? node.arguments.map(numberValue) : [];
    const cut = Math.max(start, 0) + Math.max(-end, 0);
    const shape = shapeOf(receiver);
    if (cut > 1 && cut <= MAX_CUT) shape?.learn(shape.cuts, cut);
    return method(m, receiver, list, node);
  };
}

/** The text that the code looks for, which the receiver is then sometimes made to hold. */
function sought(m: Machine, receiver: Value, part: Value, facts: 'fragments' | 'separators'): string {
  decide(m, part, 'string');
  const text = toText(m, part);
  const shape = shapeOf(receiver);
  if (isMadeUp(part) || text === '') shape?.note('length');
  else if (text.length <= 32) shape?.learn(shape[facts], text);
  noteTest(m, ownersOf(receiver) | ownersOf(part));
  noteLookup(receiver, part);
  return text;
}

function searching(search: (text: string, part: string, from: number | undefined) => boolean | number): Method {
  return (m, receiver, [part, from]) => {
    const result = search(toText(m, receiver), sought(m, receiver, part, 'fragments'), toOptionalNumber(m, from));
    return typeof result === 'number' && !ownersOf(part) ? traced(result, receiver) : result;
  };
}

function padding(pad: (text: string, length: number, filler: string) => string): Method {
  return (m, receiver, [length, filler = ' ']) =>
    traced(pad(toText(m, receiver), m.sized({ length: toNumber(m, length) }).length, toText(m, filler)), receiver);
}

function replacing(isGlobal: boolean): Method {
  return (m, receiver, [part, replacement]) => {
    const text = toText(m, receiver);
    if (typeof replacement !== 'string' || replacement.length > 32) undecided();
    const target =
      part instanceof Pattern ? matcherFor(m, part, receiver, text) : sought(m, receiver, part, 'fragments');
    return traced(
      m.sized(
        isGlobal && typeof target === 'string'
          ? text.replaceAll(target, replacement)
          : text.replace(target, replacement),
      ),
      receiver,
    );
  };
}

const collators = new Map<string, Intl.Collator>();

/** Collates as English does, so that a file gets the same findings on every machine. */
function collate(m: Machine, first: string, second: string, options: Value): number {
  const setting = (name: string): unknown =>
    options instanceof PlainObject ? decide(m, options.fields.get(name)) : undefined;
  const ignoresCase = setting('sensitivity') === 'base' || setting('sensitivity') === 'accent';
  const numeric = setting('numeric') === true;
  if (!numeric && /^[a-z\d]*$/.test(first + second)) return first < second ? -1 : first > second ? 1 : 0;
  const key = `${ignoresCase} ${numeric}`;
  const collator =
    collators.get(key) ?? new Intl.Collator('en', { numeric, sensitivity: ignoresCase ? 'base' : 'variant' });
  collators.set(key, collator);
  return collator.compare(first, second);
}

const localeCompare: Method = (m, receiver, [other, , options]) => {
  checkPresent(m, other);
  decide(m, other, 'string');
  if (options instanceof PlainObject && options.fields.has('sensitivity')) shapeOf(receiver)?.note('case');
  noteComparison(m, receiver, other, true);
  return collate(m, toText(m, receiver), toText(m, other), options);
};

const split: Method = (m, receiver, [separator, limit]) => {
  const text = toText(m, receiver);
  const glue =
    separator instanceof Pattern
      ? matcherFor(m, separator, receiver, text)
      : sought(m, receiver, separator, 'separators');
  return text.split(glue, toOptionalNumber(m, limit)).map((part) => traced(part, receiver));
};

function match(m: Machine, subject: Value, pattern: Value, isAll: boolean): Value {
  if (!(pattern instanceof Pattern) || pattern.regex.pattern.includes('(?<')) undecided();
  decide(m, subject, 'string');
  const text = toText(m, subject);
  const matcher = matcherFor(m, pattern, subject, text);
  noteTest(m, ownersOf(subject));
  const groups = isAll ? text.match(matcher) : matcher.exec(text);
  if (groups) return [...groups].map((group) => traced(group, subject));
  return isMadeUp(subject) ? new Traced(null, subject.shape, subject.owners, 'absent') : null;
}

export const STRING_METHODS: Methods = new Map<string, Method>([
  ['localeCompare', localeCompare],
  ['toLowerCase', changing('case', (text) => text.toLowerCase())],
  ['toLocaleLowerCase', changing('case', (text) => text.toLowerCase())],
  ['toUpperCase', changing('case', (text) => text.toUpperCase())],
  ['toLocaleUpperCase', changing('case', (text) => text.toUpperCase())],
  ['trim', changing('space', (text) => text.trim())],
  ['trimStart', changing('space', (text) => text.trimStart())],
  ['trimEnd', changing('space', (text) => text.trimEnd())],
  ['normalize', changing(undefined, (text) => text)],
  ['toString', (_, receiver) => receiver],
  ['valueOf', (_, receiver) => receiver],
  ['startsWith', searching((text, part, from) => text.startsWith(part, from))],
  ['endsWith', searching((text, part, from) => text.endsWith(part, from))],
  ['includes', searching((text, part, from) => text.includes(part, from))],
  ['indexOf', searching((text, part, from) => text.indexOf(part, from))],
  ['lastIndexOf', searching((text, part, from) => text.lastIndexOf(part, from))],
  ['charAt', positional((text, index) => text.charAt(index))],
  ['charCodeAt', positional((text, index) => text.charCodeAt(index))],
  ['codePointAt', positional((text, index) => text.codePointAt(index))],
  ['slice', cutting((text, start, end) => text.slice(start, end))],
  ['substring', cutting((text, start, end) => text.substring(start, end))],
  ['substr', cutting((text, start, length) => text.slice(start).substring(0, length))],
  ['at', (m, receiver, list, node) => at(m, receiver, list, node)],
  ['padStart', padding((text, length, filler) => text.padStart(length, filler))],
  ['padEnd', padding((text, length, filler) => text.padEnd(length, filler))],
  ['replace', replacing(false)],
  ['replaceAll', replacing(true)],
  ['split', split],
  ['match', (m, receiver, [pattern]) => match(m, receiver, pattern, true)],
  [
    'concat',
    (m, receiver, list) =>
      traced(m.sized([receiver, ...list].map((part) => toText(m, part)).join('')), receiver, list[0]),
  ],
]);

export const PATTERN_METHODS: Methods = new Map<string, Method>([
  ['test', (m, pattern, [subject]) => Array.isArray(match(m, subject, pattern, false))],
  ['exec', (m, pattern, [subject]) => match(m, subject, pattern, false)],
]);
