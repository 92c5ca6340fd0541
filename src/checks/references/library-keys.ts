import { callsInto, importOf, importsModule } from '../../syntax/imports.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { asMethodCall, calleeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { collectionOf, typedCollection } from '../../flow/hashed-collections.js';
import { freshElementOf, freshOriginOf, freshResultOf } from '../../flow/fresh-values.js';
import { isAsserted } from './identity-intent.js';

/** A new object that a library compares by reference. */
export interface LibraryKey {
  readonly at: Node;
  readonly container: string;
  readonly origin: Node;
  readonly isLookup: boolean;
}

const STREAM_KEYS: ReadonlyMap<string, number> = new Map([
  ['distinct', 0],
  ['groupBy', 0],
  ['distinctUntilChanged', 1],
]);

/** The callback of a `map` that comes just before an operator in a `pipe`. */
function mapperBefore(file: LintedFile, operator: Call): Node | undefined {
  const steps: readonly Node[] = operator.parent.type === 'CallExpression' ? operator.parent.arguments : [];
  const previous = steps[steps.indexOf(operator) - 1];
  if (previous?.type !== 'CallExpression') return undefined;
  const imported = importOf(file, calleeOf(previous));
  return imported?.module === 'rxjs' && imported.name === 'map' ? previous.arguments[0] : undefined;
}

function* inStreams(file: LintedFile): Iterable<LibraryKey> {
  for (const { name, call } of callsInto(file, 'rxjs')) {
    const position = STREAM_KEYS.get(name);
    // A comparator comes before the key selector of `distinctUntilChanged`, and decides instead.
    if (position === undefined || call.arguments.slice(0, position).some((each) => file.textOf(each) !== 'undefined'))
      continue;
    const origin = freshResultOf(file, call.arguments[position] ?? mapperBefore(file, call));
    if (origin) yield { at: call.callee, container: name, origin, isLookup: false };
  }
}

/** Immutable compares by value only what has `equals` or `valueOf`, which an array or a plain object has not. */
function isPlain(file: LintedFile, origin: Node | undefined): origin is Node {
  if (origin?.type === 'ObjectExpression') return !/equals|valueOf|__proto__|\.\.\./.test(file.textOf(origin));
  return origin?.type === 'ArrayExpression' || asMethodCall(origin ?? file.ast)?.name === 'split';
}

function* inImmutable(file: LintedFile): Iterable<LibraryKey> {
  if (!importsModule(file, 'immutable')) return;
  for (const call of file.callsNamed('get', 'has', 'delete', 'remove', 'includes', 'contains', 'indexOf')) {
    const [method, key] = [asMethodCall(call), call.arguments[0]];
    const origin = key && freshOriginOf(file, key);
    if (!method || !key || !isPlain(file, origin) || isAsserted(file, call)) continue;
    const collection = collectionOf(file, method.receiver) ?? typedCollection(file, method.receiver);
    if (collection?.library === 'immutable') yield { at: key, container: collection.name, origin, isLookup: true };
  }
  for (const { name, call } of callsInto(file, 'immutable')) {
    const isCounted =
      call.parent.type === 'MemberExpression' && /^(size|toArray)$/.test(file.textOf(call.parent.property));
    const list = isCounted && /^(Ordered)?Set$/.test(name) ? call.arguments[0] : undefined;
    const origin = list && freshElementOf(file, list);
    if (isPlain(file, origin)) yield { at: call.callee, container: name, origin, isLookup: false };
  }
}

export function importsKeyedLibrary(file: LintedFile): boolean {
  return importsModule(file, 'rxjs') || importsModule(file, 'immutable');
}

/** The new objects that rxjs's operators or Immutable's collections are given as keys. */
export function libraryKeysIn(file: LintedFile): LibraryKey[] {
  return [...inStreams(file), ...inImmutable(file)];
}
