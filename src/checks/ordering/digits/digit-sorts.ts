// Sorts, and searches for the least or the greatest, that go by the text of numbers.
import { functionOf } from '../../../flow/function-values.js';
import { LIST } from '../../../flow/graph.js';
import type { Container } from '../../../flow/graph.js';
import { destinationOf, placeOf } from '../../../flow/places.js';
import { roleOf } from '../../../flow/roles/role-of.js';
import { sortCalls } from '../../../flow/sorts.js';
import { libraryExport } from '../../../knowledge/libraries.js';
import { ORDERING_HELPERS, keySourceOf } from '../../../knowledge/ordering-helpers.js';
import { LIST_LAST } from '../../../knowledge/sort-rows.js';
import { enclosingFunction, returnedBy } from '../../../syntax/functions.js';
import { callsInto, importsModule } from '../../../syntax/imports.js';
import type { LibraryCall } from '../../../syntax/imports.js';
import {
  contains,
  isEqualityOperator,
  isFunction,
  isNullish,
  numberValue,
  stringValue,
  unwrap,
} from '../../../syntax/nodes.js';
import type { Call, MethodCall, Node } from '../../../syntax/nodes.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { anyOrderWillDo } from '../default-sort-uses.js';
import { digitsIn } from './digit-sources.js';
import type { DigitSource, Digits, DigitsKind } from './digit-sources.js';
import { digitTestsAmong, mayMakeDigits, testsNearDigits } from './digit-tests.js';
import type { DigitTest } from './digit-tests.js';
import { plainOrderBy, textTestsIn } from './text-tests.js';
import type { TextTest } from './text-tests.js';

export type DigitSort = Omit<DigitSource, 'node'> & {
  readonly source: Node;
  readonly call: Call;
} &
  /** `path` leads from an element to the number. */
  (
    | { readonly by: 'default'; readonly path: '' | '[0]' }
    /** `order` is absent where the comparator does more than to order its two parameters. */
    | { readonly by: 'comparator'; readonly comparator: Node; readonly order: TextTest['by'] | undefined }
    | { readonly by: 'library'; readonly selector: Node | undefined }
  );

const HELPER_MODULES = [...new Set(ORDERING_HELPERS.map(([module]) => module))];

function about({ kind, level, node }: Digits, call: Call): Pick<DigitSort, 'kind' | 'level' | 'source' | 'call'> {
  return { kind, level, source: node, call };
}

/** Whether any fixed order will do. To look sorted keys up one by one, as in `record[keys[i]]`, is to go by their order. */
function isCanonical(file: LintedFile, sort: MethodCall, kind: DigitsKind): boolean {
  if (!anyOrderWillDo(file, sort)) return false;
  const fn = enclosingFunction(sort.call);
  if (kind !== 'keys' || (fn && roleOf(file, fn).equality)) return true;
  const reads = (destinationOf(file, sort.call) ?? placeOf(file, sort.receiver))?.reads ?? [];
  const elements = reads.flatMap(({ parent }) =>
    parent?.type === 'MemberExpression' && parent.computed ? parent : [],
  );
  const isCompared = ({ parent }: Node): boolean =>
    parent?.type === 'BinaryExpression' && isEqualityOperator(parent.operator);
  return elements.length === 0 || elements.some(isCompared);
}

function defaultSortOf(file: LintedFile, { call, receiver }: MethodCall): DigitSort | undefined {
  const digits = digitsIn(file, receiver, [LIST]);
  if (digits) return { ...about(digits, call), by: 'default', path: '' };
  const keys = digitsIn(file, receiver, [LIST, { kind: 'list', key: 0 }]);
  return keys && { ...about(keys, call), by: 'default', path: '[0]' };
}

function comparatorSortOf(file: LintedFile, call: Call, list: Node, comparator: Node): (DigitSort | DigitTest)[] {
  const isInline = isFunction(unwrap(comparator));
  const digits = isInline || !mayMakeDigits(file) ? undefined : digitsIn(file, list, [LIST]);
  const order = digits && plainOrderBy(file, comparator);
  if (digits && order) return [{ ...about(digits, call), by: 'comparator', comparator, order }];
  // Most comparators order fields, and to follow those through imports would cost more than it finds.
  const fn = mayMakeDigits(file) ? functionOf(file, comparator) : undefined;
  if (!fn) return [];
  const faults = digitTestsAmong(file, textTestsIn(file, fn.body), { fn, list });
  if (isInline || (file.holds(fn.range) && roleOf(file, fn).comparator?.uses.length === 1)) return faults;
  // The comparator may be right for its other lists. One that makes the digits itself is reported where it stands.
  const fault = faults.find(({ source }) => !contains(fn, source));
  return fault
    ? [
        {
          kind: fault.kind,
          level: fault.level,
          source: fault.source,
          call,
          by: 'comparator',
          comparator,
          order: undefined,
        },
      ]
    : [];
}

function digitsSelected(file: LintedFile, list: Node, selector: Node): Digits | undefined {
  const path = stringValue(selector)?.split('.') ?? numberValue(selector)?.toString().split('.');
  if (path)
    return digitsIn(file, list, [
      LIST,
      ...path.map((key): Container =>
        /^\d+$/.test(key) ? { kind: 'list', key: Number(key) } : { kind: 'object', key },
      ),
    ]);
  const fn = functionOf(file, selector);
  const [result, another] = fn ? returnedBy(file, fn) : [];
  return fn && result && !another ? digitsIn(file, result, [], { fn, list }) : undefined;
}

function librarySortOf(file: LintedFile, { call, ...imported }: LibraryCall): DigitSort | undefined {
  const keys = keySourceOf(imported);
  if (!keys || keys === 'arguments' || !mayMakeDigits(file)) return undefined;
  const isListLast = LIST_LAST.includes(imported.module);
  const [list, given] = isListLast
    ? [call.arguments.at(-1), call.arguments.slice(0, -1)]
    : [call.arguments[0], call.arguments.slice(1)];
  if (!list) return undefined;
  // Later criteria only break ties.
  const [first] = given;
  const selector = (first?.type === 'ArrayExpression' ? first.elements[0] : first) ?? undefined;
  const digits = selector ? digitsSelected(file, list, selector) : digitsIn(file, list, [LIST]);
  const isForKey =
    digits &&
    libraryExport(file, imported)?.sortsCopy &&
    isCanonical(file, { call, receiver: list, name: imported.name }, digits.kind);
  return digits && !isForKey ? { ...about(digits, call), by: 'library', selector } : undefined;
}

export function digitOrdersIn(file: LintedFile): (DigitSort | DigitTest)[] {
  const found: (DigitSort | DigitTest)[] = [];
  const judged = new Set<Node>();
  for (const sort of sortCalls(file)) {
    const [comparator] = sort.call.arguments;
    const faults =
      comparator && !isNullish(comparator)
        ? comparatorSortOf(file, sort.call, sort.receiver, comparator)
        : [defaultSortOf(file, sort) ?? []].flat();
    for (const fault of faults) if ('tests' in fault) for (const { node } of fault.tests) judged.add(node);
    if (faults[0] && !isCanonical(file, sort, faults[0].kind)) found.push(...faults);
  }
  for (const module of HELPER_MODULES)
    for (const call of callsInto(file, module)) found.push(...[librarySortOf(file, call) ?? []].flat());
  const others = digitTestsAmong(
    file,
    testsNearDigits(file).filter(({ node }) => !judged.has(node)),
  );
  return [...found, ...others];
}

/** Whether a file may order text by a call that is no `sort`. */
export function mayOrderByCall(file: LintedFile): boolean {
  return (
    file.callsNamed('localeCompare', 'compare').length > 0 ||
    HELPER_MODULES.some((module) => importsModule(file, module))
  );
}
