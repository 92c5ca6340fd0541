// Follows a text back to where it is made, to learn whether it is a number of any width.
import type { Level } from '../../../evidence/levels.js';
import { calledFunction } from '../../../flow/callers.js';
import { builtinAt, receiverIn } from '../../../flow/edges.js';
import { CARRYING, LIST, isNode } from '../../../flow/graph.js';
import type { Container, Point } from '../../../flow/graph.js';
import { listSourceOf } from '../../../flow/list-sources.js';
import { pathTo, walkFlow } from '../../../flow/walk.js';
import type { Step } from '../../../flow/walk.js';
import { hasWrittenParts } from '../../../flow/written-parts.js';
import { builtinCallOf, methodDoes } from '../../../knowledge/builtins.js';
import { CALENDAR, DAYS, TIME } from '../../../knowledge/vocabulary/sorts.js';
import { DOTTED_NUMBERS, ONE_VERSION, VERSION_PARTS } from '../../../knowledge/vocabulary/versions.js';
import { enclosingFunction, functionName, parametersOf } from '../../../syntax/functions.js';
import { importOf } from '../../../syntax/imports.js';
import { asMethodCall, isFunction, isNullish, lastName, stringValue, unwrap } from '../../../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../../../syntax/nodes.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { elementOf, isKind } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import { capturesNumber, matchOf } from './captures.js';
import { isReadAsNumber } from './conversions.js';
import { isAnyNumber, keyListingOf, keysOfRecord, recordLoopedBy } from './number-keys.js';

export type DigitsKind = 'keys' | 'parts' | 'fixed' | 'converted' | 'captured';

export interface DigitSource {
  readonly kind: DigitsKind;
  /** What makes the text: a call, a template or a sum, or the record of a `for…in`. */
  readonly node: Node;
  readonly level: Level;
}

export interface Digits extends DigitSource {
  /** The points on the way, from the text itself on. */
  readonly steps: readonly Step[];
}

/** A callback whose parameters are given the elements of a list. */
export interface Visit {
  readonly fn: FunctionNode;
  readonly list: Node;
}

const MAX_STEPS = 80;

/** The names in an expression, and those of the function around it. */
export function namesAround(file: LintedFile, expression: Node): string[] {
  const names: string[] = [];
  file.walk(resolve(file, expression), (node) => {
    names.push(lastName(node) ?? '');
    return !isFunction(node);
  });
  const fn = enclosingFunction(expression);
  return [...names, lastName(expression) ?? '', (fn && functionName(fn)) ?? ''];
}

function namesOf(nodes: readonly Point[]): string[] {
  return nodes.filter(isNode).flatMap((node) => asMethodCall(node)?.name ?? lastName(node) ?? stringValue(node) ?? []);
}

export function splitsAtDots({
  name,
  call: {
    arguments: [separator],
  },
}: MethodCall): boolean {
  if (name !== 'split' || !separator) return false;
  return (
    stringValue(separator) === '.' ||
    ('regex' in separator && /^(\\\.|\[[-+_\\]*\.[-+_\\]*\])$/.test(separator.regex.pattern))
  );
}

function isOfVersion(file: LintedFile, text: Node, names: readonly string[]): boolean {
  return (
    names.some((name) => VERSION_PARTS.some((part) => part.isIn(name))) ||
    [...names, ...namesAround(file, text)].some((name) => ONE_VERSION.isIn(name) || DOTTED_NUMBERS.isIn(name))
  );
}

/** Years and timestamps seldom differ in width. */
function unlessFromCalendar(level: Level, names: readonly string[]): Level {
  return names.some((name) => CALENDAR.isIn(name) || TIME.isWhole(name) || DAYS.ends(name)) ? 'possible' : level;
}

/** The number that an expression spells out with nothing beside it. */
export function spelledBy(file: LintedFile, node: Node): Node | undefined {
  if (node.type === 'TemplateLiteral')
    return node.expressions.length === 1 && node.quasis.every(({ value }) => value.raw === '')
      ? node.expressions[0]
      : undefined;
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return stringValue(node.left) === '' ? node.right : stringValue(node.right) === '' ? node.left : undefined;
  const conversion = builtinCallOf(file, node, 'keepsText');
  return conversion?.inputs.length === 0 ? conversion.subject : undefined;
}

function keysSource(
  file: LintedFile,
  record: Node,
  listing: Node,
  { inside }: Step,
  names: readonly string[],
): DigitSource | undefined {
  const { areNumbers, named } = keysOfRecord(file, record);
  if (areNumbers || isReadAsNumber(file, listing, inside, 'any'))
    return { kind: 'keys', node: record, level: unlessFromCalendar('certain', [...names, ...namesOf(named)]) };
  // A loop over an array is a common slip. A list of its keys more often shows that the type is wrong.
  return isKind(file.types.typeOf(record), 'array')
    ? { kind: 'keys', node: record, level: inside.length === 0 ? 'certain' : 'possible' }
    : undefined;
}

function convertedSource(node: Node, type: Type, names: readonly string[]): DigitSource | undefined {
  return isAnyNumber(type) ? { kind: 'converted', node, level: unlessFromCalendar('likely', names) } : undefined;
}

function sourceAt(file: LintedFile, step: Step, moreNames: readonly string[]): DigitSource | undefined {
  const { point: node, inside } = step;
  if (!isNode(node)) return undefined;
  const names = (...more: Node[]): string[] => [
    ...moreNames,
    ...namesOf([...pathTo(step).map(({ point }) => point), ...more]),
  ];
  const method = asMethodCall(node);
  if (inside.length === 0) {
    const looped = recordLoopedBy(node);
    if (looped) return keysSource(file, looped, node, step, names());
    if (method?.name === 'toFixed') {
      const isHelper =
        method.call.arguments.length > 1 ||
        importOf(file, method.receiver)?.name === '' ||
        calledFunction(file, method.call);
      return isHelper || isKind(file.types.typeOf(node), 'number')
        ? undefined
        : { kind: 'fixed', node, level: 'certain' };
    }
    const number = spelledBy(file, node);
    return number && convertedSource(node, file.types.typeOf(number), names(number));
  }
  const listing = keyListingOf(file, node);
  if (listing) {
    const isKey =
      inside.length === listing.inside.length &&
      inside.every(({ kind, key }, at) => kind === 'list' && (at === 0 || key === 0));
    return isKey ? keysSource(file, listing.record, node, { ...step, inside: listing.inside }, names()) : undefined;
  }
  if (!method) return undefined;
  const match = matchOf(file, method);
  if (match) {
    if (!capturesNumber(method, match, inside)) return undefined;
    const known = [...names(), ...inside.map(({ key }) => String(key))];
    return {
      kind: 'captured',
      node,
      level: isOfVersion(file, match.text, known) ? 'certain' : unlessFromCalendar('likely', known),
    };
  }
  if (inside.length > 1 || inside[0]?.kind !== 'list') return undefined;
  const [argument] = method.call.arguments;
  if (methodDoes(method.name, 'mapsElements') && argument && file.globalName(argument) === 'String')
    return convertedSource(node, elementOf(file.types.typeOf(method.receiver)), names(method.receiver));
  if (splitsAtDots(method) && isOfVersion(file, method.receiver, names()))
    return { kind: 'parts', node, level: 'certain' };
  return method.name === 'split' && isReadAsNumber(file, node, [LIST], 'each')
    ? { kind: 'parts', node, level: 'likely' }
    : undefined;
}

/** A missing value, an empty list, or a default such as `'0'`. */
function tellsNothing({ point, inside }: Step): boolean {
  if (!isNode(point)) return false;
  if (isNullish(point)) return true;
  if (inside.length === 0) return /^(0|[1-9]\d*|)$/.test(stringValue(point) ?? '?');
  return (
    (point.type === 'ArrayExpression' && point.elements.length === 0) ||
    (point.type === 'NewExpression' && point.arguments.length === 0)
  );
}

function isOverwritten({ point, inside }: Step): boolean {
  return point.type === 'Place' && inside.length > 0 && hasWrittenParts(point);
}

/** The text that `trim` is called on, or the list that a Set is made of. */
function keptFrom(file: LintedFile, node: Node, inside: readonly Container[]): Node | undefined {
  if (inside.length > 0)
    return node.type === 'NewExpression' && file.globalName(node.callee) === 'Set' ? node.arguments[0] : undefined;
  const method = asMethodCall(node);
  return method?.name === 'trim' ? method.receiver : undefined;
}

/** What makes the text at a place inside an expression, if all that can be there is a number. */
export function digitsIn(
  file: LintedFile,
  start: Node,
  inside: readonly Container[] = [],
  visit?: Visit,
): Digits | undefined {
  const sources = new Map<Step, DigitSource>();
  const parameters = visit ? parametersOf(visit.fn).slice(0, 2).map(receiverIn) : [];
  const moreNames = visit ? namesOf([visit.list, listSourceOf(file, visit.list)]) : [];
  const { steps, isCutShort } = walkFlow(file, start, {
    direction: 'backward',
    follows: CARRYING,
    inside,
    // What a built-in gives is known from its other edges, and not from its callee.
    accepts: ({ from, to }) => !(to.type === 'CallExpression' && from === unwrap(to.callee) && builtinAt(file, to)),
    stopsAt(step) {
      const source = sourceAt(file, step, moreNames);
      if (source) sources.set(step, source);
      return !!source || isOverwritten(step) || parameters.includes(step.point as Node);
    },
    guesses(step) {
      const { point: to } = step;
      if (visit && parameters.includes(to as Node))
        return [{ kind: 'element', from: unwrap(visit.list), to, outOf: LIST }];
      const from = isNode(to) && keptFrom(file, to, step.inside);
      return from ? [{ kind: 'same', from: unwrap(from), to }] : [];
    },
    maxSteps: MAX_STEPS,
  });
  const [first] = sources.values();
  if (!first || isCutShort || steps.some((step) => step.isEnd && !sources.has(step) && !tellsNothing(step)))
    return undefined;
  return { ...first, steps };
}
