// What each library of hashed collections asks of a key.
import { RUNTIME } from './library-table.js';

export interface KeyProtocol {
  /** How a message names the library. The runtime goes unnamed, since the settings can rename it. */
  readonly title: string | undefined;
  /** It calls methods that are keyed by its own symbols, and never `equals` or `hashCode`. */
  readonly hasSymbolKeys: boolean;
  /** It calls `equals` only on an object that has a `hashCode` too, even in a plain test for equality. */
  readonly needsHashToCompare: boolean;
  /** It compares and hashes what `valueOf` returns. */
  readonly usesValueOf: boolean;
}

/** By the module's name in library-table.ts. */
export const KEY_PROTOCOLS: ReadonlyMap<string, KeyProtocol> = new Map([
  ['immutable', { title: 'Immutable', hasSymbolKeys: false, needsHashToCompare: true, usesValueOf: true }],
  ['effect', { title: 'Effect', hasSymbolKeys: true, needsHashToCompare: false, usesValueOf: false }],
  [RUNTIME, { title: undefined, hasSymbolKeys: false, needsHashToCompare: false, usesValueOf: false }],
]);

/** The methods of such collections, by what they do. */
export const COLLECTION_METHODS = {
  /** A map or a set takes a key as their first argument. */
  takeKey: ['add', 'has', 'get', 'set', 'delete', 'remove', 'update', 'getOrInsert', 'getOrInsertComputed'],
  /** A list or a set looks for their first argument among its items. */
  search: ['includes', 'contains', 'indexOf'],
  /** They hash what their callback returns. */
  hashResults: ['groupBy', 'countBy'],
  hashItems: ['toSet', 'toOrderedSet'],
  /** They give another collection of the same library. */
  derive: ['map', 'filter', 'toList', 'valueSeq'],
};
