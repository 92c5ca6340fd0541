// Whether the numbers in a list all have as many digits, so that their text is in their order.
import { additionsTo } from '../../flow/list-additions.js';
import { listSourceOf, mappedElement } from '../../flow/list-sources.js';
import { methodCalledOn } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { CALENDAR, DAYS, TIME, WEEK } from '../../knowledge/vocabulary/sorts.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { asMethodCall, isFunction, lastName, numberValue, stringValue, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';

/** Whole numbers of one width have the same order as text. */
function haveOneWidth(values: readonly unknown[]): boolean {
  const widths = values.map((value) => (typeof value === 'number' && /^\d+$/.test(`${value}`) ? `${value}`.length : 0));
  return widths.every((width) => width > 0 && width === widths[0]);
}

function isDigitRemainder(node: Node): boolean {
  return node.type === 'BinaryExpression' && node.operator === '%' && (numberValue(node.right) ?? Infinity) <= 10;
}

function areOfOneWidth(written: readonly (Node | null)[], added: readonly Node[]): boolean {
  const values = [...written, ...added].map((each) => each && (isDigitRemainder(each) ? 0 : numberValue(each)));
  // One more value among several written codes of one width is another such code.
  const known = values.filter((value) => value !== undefined);
  const isOneMore = known.length >= 3 && known.length === values.length - 1 && added.length > 0;
  return values.length > 0 && haveOneWidth(isOneMore ? known : values);
}

const holdsOneWidth = onceEach((file: LintedFile, list: Place): boolean => {
  const [value, another] = list.values;
  const literal = value && !another ? resolve(file, value) : undefined;
  return literal?.type === 'ArrayExpression' && areOfOneWidth(literal.elements, additionsTo(file, list));
});

export function sortsWellAsText(file: LintedFile, list: Node, element: Type): boolean {
  if (haveOneWidth(membersOf(withoutMissing(element)).map((member) => 'value' in member && member.value))) return true;
  if (list.type === 'ArrayExpression') return areOfOneWidth(list.elements, []);
  const variable = list.type === 'Identifier' ? placeOf(file, list) : undefined;
  return variable !== undefined && holdsOneWidth(file, variable);
}

/** What a method call names an element by: the parameter of its callback, or the value that it adds. */
function elementNamedIn({ name, call }: MethodCall): Node | undefined {
  const [first] = call.arguments;
  return isFunction(first) ? first.params[0] : methodDoes(name, 'addsElements') ? first : undefined;
}

function calendarNamesOf(nodes: readonly (Node | undefined)[]): string[] {
  const names = new Set(nodes.flatMap((node) => (node && (asMethodCall(node)?.name ?? lastName(node))) ?? []));
  return [...names].filter((name) => CALENDAR.isIn(name) || TIME.isWhole(name) || DAYS.ends(name));
}

const calendarNamesIn = once((list: Place): string[] =>
  calendarNamesOf(list.reads.flatMap((read) => methodCalledOn(read) ?? []).map(elementNamedIn)),
);

/** Among the names of a sorted list, of what goes into it and of its elements, those that come from the calendar. */
function calendarNamesAround(file: LintedFile, { call, receiver }: MethodCall): string[] {
  const chain: MethodCall[] = [];
  for (let next = methodCalledOn(call); next; next = methodCalledOn(next.call)) chain.push(next);
  const { parent } = withWrappers(chain.at(-1)?.call ?? call);
  const copy = asMethodCall(receiver);
  const lists = [
    parent?.type === 'VariableDeclarator' ? parent.id : undefined,
    copy?.name === 'from' ? copy.call.arguments[0] : receiver,
  ];
  return [
    ...calendarNamesOf([
      ...lists,
      listSourceOf(file, receiver),
      mappedElement(file, receiver),
      ...chain.map(elementNamedIn),
    ]),
    ...lists.flatMap((list) => (list && placeOf(file, list)) ?? []).flatMap(calendarNamesIn),
  ];
}

const mentionsWeeks = onceEach((file: LintedFile, code: Node): boolean =>
  file.some(code, (node) => WEEK.isIn(lastName(node) ?? stringValue(node))),
);

/** Whether names say that the numbers come from the calendar, where they seldom differ in width. */
export function mayHaveOneWidth(file: LintedFile, sort: MethodCall): boolean {
  const around = enclosingFunction(sort.call) ?? sort.call;
  return calendarNamesAround(file, sort).some(
    (name) => !DAYS.ends(name) || CALENDAR.isIn(name) || mentionsWeeks(file, around),
  );
}
