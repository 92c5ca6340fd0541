import { builtinDoes, callDoes, methodDoes, methodsThat } from '../knowledge/builtins.js';
import { libraryExportOf } from '../knowledge/libraries.js';
import { LIBRARY_ROWS } from '../knowledge/library-table.js';
import { GIVES_DISTINCT, GIVES_ENTRIES } from '../knowledge/vocabulary/flow.js';
import { importOf } from '../syntax/imports.js';
import { asMethodCall, calleeOf, isFunction, lastName } from '../syntax/nodes.js';
import type { FunctionNode, MethodCall, Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { readsNamed, resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { isAlways, isBuiltin, isKind, isTypedArray, membersOf } from '../types/type.js';
import type { Type } from '../types/type.js';
import { listBefore } from './list-sources.js';
import { methodCalledOn } from './origins.js';
import { placeOf } from './places.js';
import type { Place } from './places.js';

const SORTS = methodsThat('takesComparator');
const PERSISTENT_LIBRARIES = LIBRARY_ROWS.flatMap(([modules, , { hasPersistentLists }]) =>
  hasPersistentLists ? modules.split(' ') : [],
);
const MAX_STEPS = 16;

/** Every call of a method named `sort` or `toSorted`, whatever its receiver. */
export const sortCalls = once((file: LintedFile): readonly MethodCall[] =>
  file.callsNamed(...SORTS).flatMap((call) => asMethodCall(call) ?? []),
);

export function sortsLikeAnArray(type: Type): boolean {
  return (
    type.kind === 'array' ||
    isTypedArray(type) ||
    ('module' in type && PERSISTENT_LIBRARIES.includes(type.module ?? ''))
  );
}

/** Whether a `sort` is one that takes a comparator: a query builder's takes a field or a selector. */
export function takesComparator(file: LintedFile, { receiver, name }: MethodCall): 'yes' | 'no' | 'unknown' {
  const type = file.types.typeOf(receiver);
  if (isAlways(type, sortsLikeAnArray)) return 'yes';
  if (membersOf(type).some(({ kind }) => kind === 'object' || kind === 'function')) return 'no';
  const origin = resolve(file, receiver);
  if (origin.type === 'CallExpression' && libraryExportOf(file, calleeOf(origin))?.hasPersistentLists) return 'yes';
  if (importOf(file, origin)?.name === '') return 'no';
  return methodDoes(name, 'givesArray') || methodDoes(asMethodCall(origin)?.name, 'givesArray') ? 'yes' : 'unknown';
}

/** What the way a list was made says about its elements. */
export interface ListFacts {
  /** No two elements are the same, or, for entries, no two have the same key. */
  readonly distinct: 'elements' | 'keys' | undefined;
  /** The filters that it went through, which may have removed values that its type admits. */
  readonly filters: readonly MethodCall[];
  /** Each element was made from another key or member of a Set, and so is likely to differ from the rest. */
  readonly isMadeFromKeys?: boolean;
}

function distinctness(file: LintedFile, list: Node): ListFacts['distinct'] {
  const type = file.types.typeOf(list);
  if (isBuiltin(type, 'Set')) return 'elements';
  if (isBuiltin(type, 'Map')) return 'keys';
  const name = list.type === 'CallExpression' ? lastName(calleeOf(list)) : undefined;
  if (GIVES_ENTRIES.isWhole(name)) return 'keys';
  return GIVES_DISTINCT.isWhole(name) || callDoes(file, list, 'givesKeys') ? 'elements' : undefined;
}

const hasAdditions = once(({ reads }: Place): boolean =>
  reads.some((read) => builtinDoes(`Array.prototype.${methodCalledOn(read)?.name}`, 'addsElements', 'splices')),
);

function isAddedTo(file: LintedFile, list: Node): boolean {
  const place = list.type === 'Identifier' ? placeOf(file, list) : undefined;
  return place !== undefined && hasAdditions(place);
}

/** Whether a callback puts its key, as in `key => …` or `([key, value]) => …`, in the record that it returns. */
function keepsKey(file: LintedFile, callback: FunctionNode): boolean {
  const [parameter] = callback.params;
  const key = parameter?.type === 'ArrayPattern' ? parameter.elements[0] : parameter;
  return readsNamed(file, key).some(({ parent }) => parent?.type === 'Property');
}

export function listFacts(file: LintedFile, list: Node): ListFacts {
  const filters: MethodCall[] = [];
  let isMapped = false;
  let current: Node | undefined = list;
  for (let step = 0; current && step < MAX_STEPS && !isAddedTo(file, current); step++) {
    const node: Node = resolve(file, current);
    const distinct = distinctness(file, node);
    if (distinct) return isMapped ? { distinct: undefined, filters, isMadeFromKeys: true } : { distinct, filters };
    const method = asMethodCall(node);
    if (method && !isMapped && methodDoes(method.name, 'filters')) filters.push(method);
    const mapping = methodDoes(method?.name, 'mapsElements') ? method : undefined;
    const [callback] = mapping?.call.arguments ?? [];
    isMapped ||= isFunction(callback) && keepsKey(file, callback);
    current = isMapped && mapping ? mapping.receiver : listBefore(node);
  }
  return { distinct: undefined, filters };
}

/** A collection's own `sort` may be declared to take a "less than". */
export function takesPredicate(file: LintedFile, { call }: MethodCall): boolean {
  const method = file.types.evidentTypeOf(call.callee);
  const callback = method.kind === 'function' ? method.parameters()[0] : undefined;
  return callback?.kind === 'function' && isKind(callback.returns(), 'boolean');
}
