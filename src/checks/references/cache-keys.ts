// The keys of a library's cache class, which keeps them in a native Map.
import { freshElementOf, freshKeyAmong, freshOriginOf } from '../../flow/fresh-values.js';
import { mutationOf } from '../../flow/mutations.js';
import { originsOf } from '../../flow/origins.js';
import { destinationOf, placeOf } from '../../flow/places.js';
import { isValueType, settledTypeOf } from '../../flow/value-types.js';
import { libraryExport, libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { LIBRARY_ROWS } from '../../knowledge/library-table.js';
import type { Behaviours } from '../../knowledge/library-table.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { keyOf } from '../../syntax/keys.js';
import { asMethodCall, lastName } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { append } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNKNOWN, withoutMissing } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { isAsserted } from './identity-intent.js';
import { keyedCallsIn } from './keyed-calls.js';
import type { ReferenceKey } from './keys.js';

type KeyedCache = NonNullable<Behaviours['keyedCache']>;
type Construction = NodeOf<'NewExpression'>;

interface Cache extends KeyedCache {
  readonly name: string;
  /** Absent where only its type is known. */
  readonly node?: Construction;
}

/** Whether the options are in sight, leave the cache on, and do not change how it compares keys. */
function comparesByReference(file: LintedFile, node: Construction, { options }: KeyedCache): boolean {
  if (!options) return true;
  if (node.arguments.some(({ type }) => type === 'SpreadElement')) return false;
  const given = node.arguments[options.at];
  if (!given) return true;
  const literal = resolve(file, given);
  if (literal.type !== 'ObjectExpression' || placeOf(file, given)?.reads.some(mutationOf)) return false;
  return literal.properties.every((each) => {
    const name = each.type === 'Property' ? keyOf(file, each.key, each.computed) : undefined;
    if (each.type !== 'Property' || name === undefined || options.rekey.includes(name)) return false;
    return name !== options.enable || (each.value.type === 'Literal' && each.value.value === true);
  });
}

function cacheMadeBy(file: LintedFile, node: Node): Cache | undefined {
  if (node.type !== 'NewExpression') return undefined;
  const { keyedCache, name, module = '' } = libraryExportOf(file, node.callee) ?? {};
  if (!keyedCache || !comparesByReference(file, node, keyedCache)) return undefined;
  return { ...keyedCache, name: name || (lastName(node.callee) ?? module), node };
}

function cacheAt(file: LintedFile, receiver: Node): Cache | undefined {
  const made = originsOf(file, resolve(file, receiver))
    .filter(({ type }) => type === 'NewExpression')
    .map((node) => cacheMadeBy(file, node));
  if (made.length > 0) return made.every(Boolean) ? made[0] : undefined;
  const type = withoutMissing(file.types.evidentTypeOf(receiver));
  const known = type.kind === 'unknown' || type.kind === 'object' ? libraryExport(file, type) : undefined;
  // A type cannot show the options.
  return known?.keyedCache && !known.keyedCache.options
    ? { ...known.keyedCache, name: known.name || known.module }
    : undefined;
}

function freshKeyOf(file: LintedFile, cache: Cache, method: string, key: Node): Pick<ReferenceKey, 'fault' | 'origin'> {
  if (cache.looksUp.includes(method))
    return { fault: 'freshKey', origin: freshOriginOf(file, key, { throughCallers: true }) };
  if (method === cache.loadsEach)
    return { fault: 'freshLoad', origin: placeOf(file, key) ? undefined : freshElementOf(file, key) };
  // A key that is made once, at the top of a module, is loaded once.
  const origin = enclosingFunction(key) && freshKeyAmong(file, [key]);
  return { fault: cache.loads.includes(method) ? 'freshLoad' : 'freshStoredKey', origin };
}

function methodsOf({ looksUp, loads, loadsEach, stores }: KeyedCache): string[] {
  return [...looksUp, ...loads, ...(loadsEach ? [loadsEach] : []), ...stores];
}

/** Lookups come before stores, so that the finding for both is on the lookup. */
const METHODS = new Set(LIBRARY_ROWS.flatMap(([, , { keyedCache }]) => (keyedCache ? methodsOf(keyedCache) : [])));

function keyTypeOf(file: LintedFile, node: Construction, keys: readonly Node[]): Type {
  const holder = node.typeArguments ? node : (destinationOf(file, node)?.reads[0] ?? node);
  const type = withoutMissing(file.types.evidentTypeOf(holder));
  const declared = 'typeArguments' in type ? type.typeArguments?.()[0] : undefined;
  if (declared && (declared.kind !== 'unknown' || declared.name)) return declared;
  return keys[0] ? settledTypeOf(file, keys[0]) : UNKNOWN;
}

export function* cacheKeysIn(file: LintedFile, wantsPossible: boolean): Iterable<ReferenceKey> {
  const keys = new Map<Node | undefined, Node[]>();
  const reported = new Map<Node | undefined, (Node | undefined)[]>();
  for (const call of keyedCallsIn(file, 'keyedCache', METHODS)) {
    const [method, key] = [asMethodCall(call), call.arguments[0]];
    const cache = method && key && cacheAt(file, method.receiver);
    if (!cache || !methodsOf(cache).includes(method.name)) continue;
    if (method.name !== cache.loadsEach) append(keys, cache.node, key);
    const { fault, origin } = freshKeyOf(file, cache, method.name, key);
    const fn = enclosingFunction(call);
    if (!origin || isAsserted(call) || reported.get(cache.node)?.includes(fn)) continue;
    if (fault === 'freshStoredKey' && reported.has(cache.node)) continue;
    append(reported, cache.node, fn);
    yield { fault, at: key, container: cache.name, collections: [], origin, type: settledTypeOf(file, origin) };
  }
  for (const node of mayUseLibraryThat(file, 'keyedCache') ? file.nodes('NewExpression') : []) {
    const cache = reported.has(node) ? undefined : cacheMadeBy(file, node);
    const type = cache ? keyTypeOf(file, node, keys.get(node) ?? []) : UNKNOWN;
    const fault = valueTypeOf(file, type) ? 'knownValueKeys' : 'valueKeys';
    if (cache && (fault === 'knownValueKeys' || (wantsPossible && isValueType(file, type))))
      yield { fault, at: node.callee, container: cache.name, collections: [], type };
  }
}
