import { iterationOf } from '../../flow/escapes.js';
import { freshElementOf, freshOriginOf, freshResultOf, listBehind } from '../../flow/fresh-values.js';
import { listCallsThat } from '../../flow/list-calls.js';
import type { ListCall } from '../../flow/list-calls.js';
import { methodCalledOn } from '../../flow/origins.js';
import { placeOf } from '../../flow/places.js';
import { selectedTypeOf } from '../../flow/selectors.js';
import { isValueType, objectKindOf, presentMembers, settledTypeOf, tracedTypeOf } from '../../flow/value-types.js';
import { methodsThat } from '../../knowledge/builtins.js';
import { libraryCallsThat, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { asMethodCall, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isKind, isPrimitive, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { isAsserted, isSentinel, listPickedFrom } from './identity-intent.js';
import { isKnownValue, maySearchByValue, searchesForContents, sharesElements } from './known-values.js';

/** A call that looks for a value in a list. */
export interface Search {
  readonly call: Call;
  readonly name: string;
  readonly list: Node;
  /** What is looked for; for `difference` and its kin a list of such values, and for `uniqBy` the key. */
  readonly sought: Node;
  /** Absent for a method of the list. */
  readonly library?: ListCall<'searches'>;
}

export interface ReferenceSearch extends Search {
  readonly fault: 'fresh' | 'freshInUnknownList' | 'freshElements' | 'value' | 'knownValue' | 'freshKey' | 'objectKey';
  readonly type: Type;
  readonly origin?: Node | undefined;
}

const SEARCHES = methodsThat('searches');

/** Buffers, strings, Immutable's lists and ranges have these methods too, and they compare contents. */
export function isNativeArray(file: LintedFile, list: Node): boolean | undefined {
  const type = tracedTypeOf(file, list);
  if (isKind(type, 'array')) return true;
  if (presentMembers(type).some((member) => member.kind !== 'array' && (member.kind !== 'unknown' || member.name)))
    return false;
  const isPushedTo = (read: Node): boolean => {
    const method = methodCalledOn(read);
    return method?.name === 'push' && method.call.parent.type === 'ExpressionStatement';
  };
  return placeOf(file, list)?.reads.some(isPushedTo) || undefined;
}

/** Whether no element of a list can be had by anything that could then search for it. */
function keepsElementsToItself(file: LintedFile, list: Node): boolean {
  const place = placeOf(file, list);
  if (!place) return unwrap(list).type === 'ArrayExpression' || asMethodCall(list)?.name === 'map';
  const isBuiltInPlace = (value: Node): boolean =>
    unwrap(value).type === 'ArrayExpression' || asMethodCall(value)?.name === 'map';
  const isSearchedOrFilled = (read: Node): boolean =>
    [...SEARCHES, 'push', 'unshift'].includes(methodCalledOn(read)?.name ?? '');
  return place.reads.length < 50 && place.values.every(isBuiltInPlace) && place.reads.every(isSearchedOrFilled);
}

/** The list of `list.filter((item, index) => list.indexOf(item) === index)`. */
function deduplicatedList(file: LintedFile, { call, sought }: Search): Node | undefined {
  const test = withWrappers(call).parent;
  const fn = enclosingFunction(call);
  const [item, index] = fn && iterationOf(fn) ? fn.params : [];
  if (test?.type !== 'BinaryExpression' || !item || index?.type !== 'Identifier') return undefined;
  const comparesIndex = [test.left, test.right].some((side) => side.type === 'Identifier' && side.name === index.name);
  return comparesIndex && placeOf(file, sought)?.values[0] === item ? listBehind(item) : undefined;
}

function faultOf(file: LintedFile, search: Search, wantsPossible: boolean): ReferenceSearch | undefined {
  const { call, list, sought } = search;
  const isLibrary = search.library !== undefined;
  if (sought.type === 'Literal' || sought.type === 'TemplateLiteral') return undefined;
  if (membersOf(file.types.evidentTypeOf(sought)).every(isPrimitive)) return undefined;
  const builtBy = (origin: Node): Pick<ReferenceSearch, 'origin' | 'type'> => ({
    origin,
    type: settledTypeOf(file, origin),
  });
  const origin = freshOriginOf(file, sought, { throughCallers: true });
  if (origin) {
    if (!isLibrary && maySearchByValue(file, list, settledTypeOf(file, origin))) return undefined;
    const isKnown = isAsserted(call) ? false : isLibrary || isNativeArray(file, list);
    if (isKnown) return { ...search, fault: 'fresh', ...builtBy(origin) };
    // With more arguments it is likelier a helper, such as `util.indexOf(list, item)`.
    const isPlausible =
      isKnown === undefined &&
      call.arguments.length === 1 &&
      (origin.type === 'ArrayExpression' || origin.type === 'ObjectExpression');
    // Whatever kind of list has `map` and `filter`, it finds a literal only by reference.
    if (isPlausible && deduplicatedList(file, search)) return { ...search, fault: 'fresh', ...builtBy(origin) };
    return isPlausible ? { ...search, fault: 'freshInUnknownList', ...builtBy(origin) } : undefined;
  }
  const deduplicated = deduplicatedList(file, search);
  const closed = deduplicated ?? (keepsElementsToItself(file, list) ? list : undefined);
  const element = closed && freshElementOf(file, closed);
  if (element && isNativeArray(file, list)) return { ...search, fault: 'freshElements', ...builtBy(element) };
  if (unwrap(sought).type === 'ThisExpression' || isSentinel(file, sought)) return undefined;
  const source = deduplicated ? undefined : listPickedFrom(file, sought);
  if (source && isSameExpression(file, source, list)) return undefined;
  const type = settledTypeOf(file, sought);
  if (!isValueType(file, type) || !(isLibrary || isNativeArray(file, list))) return undefined;
  if (searchesForContents(file, call, list, sought, type)) return { ...search, fault: 'knownValue', type };
  return wantsPossible ? { ...search, fault: 'value', type } : undefined;
}

function keyFaultOf(file: LintedFile, search: Search, wantsPossible: boolean): ReferenceSearch | undefined {
  const { list, sought } = search;
  const origin = freshResultOf(file, sought);
  if (origin) return { ...search, fault: 'freshKey', origin, type: settledTypeOf(file, origin) };
  const type = selectedTypeOf(file, list, sought);
  if (isKnownValue(file, type)) return { ...search, fault: 'knownValue', type };
  if (!wantsPossible) return undefined;
  return isValueType(file, type) || objectKindOf(file, type) === 'record'
    ? { ...search, fault: 'objectKey', type }
    : undefined;
}

function listFaultOf(file: LintedFile, search: Search, wantsPossible: boolean): ReferenceSearch | undefined {
  const { list, sought } = search;
  const closed = [sought, list].find((each) => !placeOf(file, each) && keepsElementsToItself(file, each));
  const origin = closed && freshElementOf(file, closed);
  if (origin) return { ...search, fault: 'freshElements', origin, type: settledTypeOf(file, origin) };
  const type = elementOf(file.types.typeOf(sought));
  if (valueTypeOf(file, type) && !sharesElements(file, list, sought)) return { ...search, fault: 'knownValue', type };
  return wantsPossible && isValueType(file, type) ? { ...search, fault: 'value', type } : undefined;
}

const FAULT_FINDERS = { value: faultOf, list: listFaultOf, key: keyFaultOf };

export function hasSearches(file: LintedFile): boolean {
  return mayUseLibraryThat(file, 'searches') || file.callsNamed(...SEARCHES).length > 0;
}

/** The searches of a file that compare by reference where equal contents seem to be meant. */
export function referenceSearchesIn(file: LintedFile, wantsPossible: boolean): ReferenceSearch[] {
  const found: (ReferenceSearch | undefined)[] = [];
  const libraryCalls = listCallsThat(file, 'searches');
  for (const library of libraryCalls) {
    const { call, name, searches } = library;
    const [list, ...others] = library.operands;
    const sought = others.at(searches === 'key' ? -1 : 0);
    if (list && sought) found.push(FAULT_FINDERS[searches](file, { call, name, list, sought, library }, wantsPossible));
  }
  const seen = new Set([...libraryCalls, ...libraryCallsThat(file, 'takesList')].map(({ call }) => call));
  for (const call of file.callsNamed(...SEARCHES)) {
    const method = asMethodCall(call);
    const [sought] = call.arguments;
    if (method && sought && !seen.has(call))
      found.push(faultOf(file, { call, name: method.name, list: method.receiver, sought }, wantsPossible));
  }
  return found.filter((each) => each !== undefined);
}
