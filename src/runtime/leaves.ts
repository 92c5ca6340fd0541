// Equality and hashing of the objects that are not walked into.
import { bytesOf, hashBytes, hashView, sameBytes, sameView } from './binary.js';
import { type ContainerKind, EFFECT3_EQUALS, EFFECT3_HASH, EFFECT4_EQUALS, EFFECT4_HASH, type Kind } from './kinds.js';
import { libraryHashKey } from './library-hashes.js';
import { ASKED_TAG, DATE_TAG, hashIdentity, hashNumber, hashString, mix, TEXT_OBJECT_TAG } from './mixing.js';
import { finishUserHash, startUserHash } from './user-hashes.js';

type LeafKind = Exclude<Kind, ContainerKind>;
type Methods = Record<PropertyKey, (other?: object) => unknown>;

/** The equality of a native Map's keys: `===`, except that NaN equals NaN. */
export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** Objects of two classes must both agree, so that a subclass with a stricter test cannot break symmetry. */
function ask(a: object, b: object, method: PropertyKey): boolean {
  if (a.constructor === b.constructor) return (a as Methods)[method]!(b) === true;
  try {
    return (a as Methods)[method]!(b) === true && (b as Methods)[method]!(a) === true;
  } catch {
    // Many libraries convert the argument to their own type, and throw when they cannot.
    return false;
  }
}

/** Effect compares the hashes first, and its values may count on that. */
function askEffect(a: object, b: object, equals: PropertyKey, hash: PropertyKey): boolean {
  return sameValueZero((a as Methods)[hash]!(), (b as Methods)[hash]!()) && ask(a, b, equals);
}

function textOf({ source, flags }: RegExp): string {
  return `/${source}/${flags}`;
}

function hrefOf(url: object): string {
  return (url as { href: string }).href;
}

/** Compares two distinct objects of one kind. */
export function sameLeaf(a: object, b: object, kind: LeafKind): boolean {
  switch (kind) {
    case 'date':
      return sameValueZero((a as Date).getTime(), (b as Date).getTime());
    case 'equals-and-hash':
    case 'equals-only':
      return ask(a, b, 'equals');
    case 'effect3':
      return askEffect(a, b, EFFECT3_EQUALS, EFFECT3_HASH);
    case 'effect4':
      return askEffect(a, b, EFFECT4_EQUALS, EFFECT4_HASH);
    case 'view':
      return sameView(a as ArrayBufferView, b as ArrayBufferView);
    case 'buffer':
      return sameBytes(bytesOf(a as ArrayBuffer), bytesOf(b as ArrayBuffer));
    case 'regexp':
      return textOf(a as RegExp) === textOf(b as RegExp);
    case 'url':
      return hrefOf(a) === hrefOf(b);
    case 'instance':
      return false;
  }
}

export function hashLeaf(value: object, kind: LeafKind, seed: number): number {
  switch (kind) {
    case 'date':
      return mix(mix(seed, DATE_TAG), hashNumber((value as Date).getTime(), seed));
    case 'equals-and-hash':
      startUserHash();
      return finishUserHash((value as Methods).hashCode!(), seed, 'The result of hashCode()');
    case 'equals-only':
      // Outside the known libraries nothing shows which fields an equals reads, so only a constant is safe.
      return mix(mix(seed, ASKED_TAG), hashIdentity(libraryHashKey(value), seed));
    case 'effect3':
    case 'effect4':
      startUserHash();
      return finishUserHash(
        (value as Methods)[kind === 'effect3' ? EFFECT3_HASH : EFFECT4_HASH]!(),
        seed,
        'The result of [Hash.symbol]()',
      );
    case 'view':
      return hashView(value as ArrayBufferView, seed);
    case 'buffer':
      return hashBytes(bytesOf(value as ArrayBuffer), seed);
    case 'regexp':
      return hashString(textOf(value as RegExp), mix(seed, TEXT_OBJECT_TAG));
    case 'url':
      return hashString(hrefOf(value), mix(seed, TEXT_OBJECT_TAG));
    case 'instance':
      return hashIdentity(value, seed);
  }
}
