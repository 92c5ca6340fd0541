import { checkRepeatsAdjoin, checkSearchOrder } from '../../engine/order-agreement.js';
import type { Disagreement, SortedList } from '../../engine/order-agreement.js';
import { assumedIf } from '../../evidence/assumptions.js';
import { functionOf } from '../../flow/function-values.js';
import { selectorsOf } from '../../flow/list-orders.js';
import type { KeyStep } from '../../flow/list-orders.js';
import { hasSorts, sortingOf } from '../../flow/sortings.js';
import type { Sorting } from '../../flow/sortings.js';
import { libraryCallsThat } from '../../knowledge/libraries.js';
import type { CallWith } from '../../knowledge/libraries.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isKind } from '../../types/type.js';
import { comparatorVerdicts } from '../ordering/comparator-verdicts.js';
import { sortedSearchesIn } from './sorted-searches.js';
import type { SortedSearch } from './sorted-searches.js';

/** A use of a sorted list that needs another order than the sort's. */
export interface OtherOrder extends Disagreement {
  readonly at: Node;
  readonly sorting: Sorting;
  /** Absent where repeats are dropped. */
  readonly search?: SortedSearch;
  /** The function that drops repeats wherever they are, if the library has one beside the one that is called. */
  readonly unsortedName?: string;
}

/** The engine takes a search for each, so a file's work stays bounded. */
const MAX_USES = 50;

/** A comparator that gives no order at all is reported by valid-comparator. */
function isBroken(file: LintedFile, { comparator: given }: Sorting | SortedSearch): boolean {
  const fn = given && functionOf(file, given);
  return comparatorVerdicts(file).some(
    ({ comparator, form, disorder }) => comparator.fn === fn && (form ?? disorder?.level === 'certain'),
  );
}

function sortedListOf(
  file: LintedFile,
  { order, call, list, isFiltered = false }: Sorting,
  isPartial = false,
): SortedList {
  const elementType = elementOf(file.types.typeOf(list));
  return { order, at: call, elementType, whereFieldsDiffer: assumedIf(isFiltered || isPartial, 'inThatPart') };
}

/** With no comparator and no type, a sort of elements that have fields is for no-default-sort to judge. */
function isGuessed(file: LintedFile, { call, list, mapped }: Sorting, select: readonly KeyStep[]): boolean {
  const readsInside = [...mapped, ...select].some((step) => !('method' in step));
  return call.arguments.length === 0 && readsInside && !isKind(elementOf(file.types.typeOf(list)), 'string');
}

function inSearch(file: LintedFile, search: SortedSearch): OtherOrder[] {
  const sorting = sortingOf(file, search.list);
  if (!sorting || isBroken(file, sorting) || isBroken(file, search) || isGuessed(file, sorting, search.order.select))
    return [];
  const order = { ...search.order, select: [...sorting.mapped, ...search.order.select] };
  const found = checkSearchOrder(file, sortedListOf(file, sorting, search.isPartial), order);
  return found ? [{ ...found, at: search.at, sorting, search }] : [];
}

function inDeduping(file: LintedFile, { call, dedupesAdjacent }: CallWith<'dedupesAdjacent'>): OtherOrder[] {
  const [list, selector] = call.arguments;
  const sorting = list && sortingOf(file, list);
  const select = selectorsOf(file, dedupesAdjacent.by === 'keys' ? selector : undefined);
  if (!sorting || !select || isBroken(file, sorting) || isGuessed(file, sorting, select)) return [];
  const found = checkRepeatsAdjoin(file, sortedListOf(file, sorting), [...sorting.mapped, ...select]);
  return found ? [{ ...found, at: call, sorting, unsortedName: dedupesAdjacent.unsortedName }] : [];
}

export function otherOrdersIn(file: LintedFile): OtherOrder[] {
  if (!hasSorts(file)) return [];
  return [
    ...sortedSearchesIn(file)
      .slice(0, MAX_USES)
      .flatMap((search) => inSearch(file, search)),
    ...libraryCallsThat(file, 'dedupesAdjacent')
      .slice(0, MAX_USES)
      .flatMap((use) => inDeduping(file, use)),
  ];
}
