import { freshElementOf, freshOriginOf, freshResultOf } from '../../flow/fresh-values.js';
import { collectionOf, typedCollection } from '../../flow/hashed-collections.js';
import { libraryCallsThat, libraryExport, libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { keyOf } from '../../syntax/keys.js';
import { asMethodCall, calleeOf, isNullish, memberName } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAsserted } from './identity-intent.js';

/** A new object that a library compares by reference. */
export interface LibraryKey {
  readonly at: Node;
  readonly container: string;
  readonly origin: Node;
  readonly isLookup: boolean;
}

/** The callback of a `map` that comes just before an operator in a `pipe`. */
function mapperBefore(file: LintedFile, operator: Call): Node | undefined {
  const steps: readonly Node[] = operator.parent.type === 'CallExpression' ? operator.parent.arguments : [];
  const previous = steps[steps.indexOf(operator) - 1];
  if (previous?.type !== 'CallExpression') return undefined;
  return libraryExportOf(file, calleeOf(previous))?.mapsStream ? previous.arguments[0] : undefined;
}

function* inStreams(file: LintedFile): Iterable<LibraryKey> {
  for (const { name, call, streamKey: position } of libraryCallsThat(file, 'streamKey')) {
    // A comparator comes before the key selector of `distinctUntilChanged`, and decides instead.
    if (!call.arguments.slice(0, position).every(isNullish)) continue;
    const origin = freshResultOf(file, call.arguments[position] ?? mapperBefore(file, call));
    if (origin) yield { at: call.callee, container: name, origin, isLookup: false };
  }
}

const GIVES_VALUE_SEMANTICS: ReadonlySet<string | undefined> = new Set(['equals', 'valueOf', '__proto__']);

/** A persistent collection compares by value only what has `equals` or `valueOf`, which an array or a plain object has not. */
function isPlain(file: LintedFile, origin: Node | undefined): origin is Node {
  if (origin?.type === 'ObjectExpression')
    return origin.properties.every(
      (each) => each.type === 'Property' && !GIVES_VALUE_SEMANTICS.has(keyOf(file, each.key, each.computed)),
    );
  return origin?.type === 'ArrayExpression' || asMethodCall(origin ?? file.ast)?.name === 'split';
}

function* inPersistentCollections(file: LintedFile): Iterable<LibraryKey> {
  if (!mayUseLibraryThat(file, 'hasPersistentLists')) return;
  for (const call of file.callsNamed('get', 'has', 'delete', 'remove', 'includes', 'contains', 'indexOf')) {
    const [method, key] = [asMethodCall(call), call.arguments[0]];
    const origin = key && freshOriginOf(file, key);
    if (!method || !key || !isPlain(file, origin) || isAsserted(call)) continue;
    const collection = collectionOf(file, method.receiver) ?? typedCollection(file, method.receiver);
    if (collection && libraryExport(file, { module: collection.library })?.hasPersistentLists)
      yield { at: key, container: collection.name, origin, isLookup: true };
  }
  for (const { name, call, collection, hasPersistentLists } of libraryCallsThat(file, 'collection')) {
    if (!hasPersistentLists || collection.kind !== 'set' || collection.isVariadic) continue;
    const isCounted =
      call.parent.type === 'MemberExpression' && ['size', 'toArray'].includes(memberName(call.parent) ?? '');
    const list = isCounted ? call.arguments[0] : undefined;
    const origin = list && freshElementOf(file, list);
    if (isPlain(file, origin)) yield { at: call.callee, container: name, origin, isLookup: false };
  }
}

/** The new objects that stream operators or persistent collections are given as keys. */
export function libraryKeysIn(file: LintedFile): LibraryKey[] {
  return [...inStreams(file), ...inPersistentCollections(file)];
}
