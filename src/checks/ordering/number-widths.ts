// Whether the numbers in a list all have as many digits, so that their text is in their order.
import { listSourceOf, mappedElement } from '../../flow/list-sources.js';
import { methodCalledOn } from '../../flow/origins.js';
import { CALENDAR, DAYS, TIME, WEEK } from '../../knowledge/vocabulary/sorts.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { mutationOf } from '../../syntax/mutations.js';
import { asMethodCall, isFunction, lastName, numberValue, stringValue, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { someWithin } from '../../syntax/subtrees.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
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

export function sortsWellAsText(file: LintedFile, list: Node, element: Type): boolean {
  if (haveOneWidth(membersOf(withoutMissing(element)).map((member) => 'value' in member && member.value))) return true;
  const literal = resolve(file, list);
  if (literal.type !== 'ArrayExpression') return false;
  const added = readsNamed(file, list).flatMap((read): readonly Node[] => {
    const mutation = mutationOf(read);
    const method = mutation && asMethodCall(mutation);
    if (!mutation || /^(sort|pop|shift|reverse)$/.test(method?.name ?? '')) return [];
    return method?.name === 'push' ? method.call.arguments : [mutation];
  });
  const values = [...literal.elements, ...added].map(
    (each) => each && (isDigitRemainder(each) ? 0 : numberValue(each)),
  );
  // One more value among several written codes of one width is another such code.
  const written = values.filter((value) => value !== undefined);
  return (
    values.length > 0 &&
    haveOneWidth(written.length >= 3 && written.length === values.length - 1 && added.length > 0 ? written : values)
  );
}

/** The names of a sorted list, of what goes into it, and of its elements where callbacks take them. */
function namesAround(file: LintedFile, { call, receiver }: MethodCall): string[] {
  let chain: Node = call;
  const methods: MethodCall[] = [];
  for (let next = methodCalledOn(chain); next; next = methodCalledOn((chain = next.call))) methods.push(next);
  const { parent } = withWrappers(chain);
  const target = parent?.type === 'VariableDeclarator' ? parent.id : undefined;
  const copy = asMethodCall(receiver);
  const original = copy?.name === 'from' ? copy.call.arguments[0] : receiver;
  methods.push(
    ...[target, original].flatMap((name) => readsNamed(file, name)).flatMap((read) => methodCalledOn(read) ?? []),
  );
  const elements = methods.map(
    ({
      name,
      call: {
        arguments: [first],
      },
    }) => (isFunction(first) ? first.params[0] : /^(push|add)$/.test(name) ? first : undefined),
  );
  return [target, original, listSourceOf(file, receiver), mappedElement(file, receiver), ...elements].flatMap(
    (node) => (node && (asMethodCall(node)?.name ?? lastName(node))) ?? [],
  );
}

const mentionsWeeks = onceEach((file: LintedFile, code: Node): boolean =>
  someWithin(file, code, (node) => WEEK.isIn(lastName(node) ?? stringValue(node))),
);

/** Whether names say that the numbers come from the calendar, where they seldom differ in width. */
export function mayHaveOneWidth(file: LintedFile, sort: MethodCall): boolean {
  const isOfCalendar = (name: string): boolean =>
    CALENDAR.isIn(name) ||
    TIME.isWhole(name) ||
    (DAYS.ends(name) && mentionsWeeks(file, enclosingFunction(sort.call) ?? sort.call));
  return namesAround(file, sort).some(isOfCalendar);
}
