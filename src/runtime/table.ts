import { structural } from './comparers.js';
import { mix, type SeededHash } from './mixing.js';
import { secretSeed, seededHashOf, tracingSeed } from './seeds.js';
import { structuralKeys } from './tuple-keys.js';
import type { EqualityComparer } from './types.js';
import { tracedHash } from './user-hashes.js';

const MIN_SLOTS = 16;

/** This many unequal keys with one hash do not happen by chance. */
const FLOOD = 8;

/**
 * Numbers distinct keys from 0, so that the owner can keep data about them in an array.
 *
 * The index is open-addressed and at most half full. A slot holds a key's number plus one in its low bits and the top
 * of the key's hash in the rest, so most probes read nothing else. The comparer runs before anything changes, so when
 * it throws the table stays as it was.
 */
export class Table<K> {
  readonly comparer: EqualityComparer<K>;
  readonly keys: K[] = [];
  /** The comparer, or a faster one that gives the same answers. */
  readonly #judge: EqualityComparer<K>;
  readonly #hashOf: SeededHash<K>;
  readonly #seed = secretSeed();
  #slots: Int32Array;
  #hashes: Int32Array;
  /** A flood makes the table trace its users' hash functions. It stops for good at a key that cannot be traced. */
  #tracing: 'not yet' | 'on' | 'impossible' = 'not yet';
  #flooded = false;
  #changes = 0;

  constructor(comparer: EqualityComparer<K>, expectedKeys = 0) {
    this.#judge = comparer === structural ? structuralKeys : comparer;
    this.#hashOf = seededHashOf(this.#judge);
    this.comparer = comparer;
    let size = MIN_SLOTS;
    while (size < expectedKeys * 2) size *= 2;
    this.#slots = new Int32Array(size);
    this.#hashes = new Int32Array(size / 2);
  }

  /** The key's number, or -1. */
  find(key: K): number {
    const found = this.#probe(key, this.#hash(key));
    return found < 0 ? -1 : found;
  }

  /** The key's number. A new key gets the next one. */
  intern(key: K): number {
    const hash = this.#hash(key);
    const found = this.#probe(key, hash);
    if (found >= 0) return found;
    const index = this.keys.length;
    if (index === this.#hashes.length) {
      this.#resize(index * 4);
      this.#place(index, hash);
    } else {
      this.#slots[~found] = (hash & -this.#slots.length) | (index + 1);
    }
    this.#hashes[index] = hash;
    this.keys.push(key);
    this.#changes++;
    return index;
  }

  /** Removes the key with this number, and gives the number to the last key. */
  removeAt(index: number): void {
    this.#vacate(this.#slotOf(index));
    const last = this.keys.length - 1;
    if (index !== last) {
      this.#slots[this.#slotOf(last)]! += index - last;
      this.#hashes[index] = this.#hashes[last]!;
      this.keys[index] = this.keys[last]!;
    }
    this.keys.pop();
    this.#changes++;
    if (this.#slots.length > MIN_SLOTS && last * 16 < this.#slots.length) this.#resize(this.#slots.length / 2);
  }

  /**
   * Removes the earlier entry of the key that was interned last. There is one when a key was changed while stored and
   * then added again. The last key takes its number, which is returned; without such an entry the result is -1.
   */
  removeEarlierEntry(): number {
    const last = this.keys.length - 1;
    const earlier = this.keys.indexOf(this.keys[last] as K);
    if (earlier < 0 || earlier === last) return -1;
    this.removeAt(earlier);
    return earlier;
  }

  clear(): void {
    this.keys.length = 0;
    this.#tracing = 'not yet';
    this.#resize(MIN_SLOTS);
  }

  #hash(key: K): number {
    if (this.#flooded || this.#tracing === 'on') {
      const traced = this.#hashTraced(key);
      if (traced !== undefined) return traced;
    }
    return mix(this.#seed, this.#hashOf(key, this.#seed));
  }

  #hashTraced(key: K): number | undefined {
    const trace = (traced: K): number | undefined => tracedHash(this.#hashOf, traced, tracingSeed());
    if (this.#flooded) {
      this.#flooded = false;
      const hashes = this.keys.map(trace);
      this.#tracing = hashes.includes(undefined) ? 'impossible' : 'on';
      if (this.#tracing === 'impossible') return undefined;
      this.#rehash(hashes as number[]);
    }
    const hash = trace(key);
    if (hash !== undefined) return mix(this.#seed, hash);
    this.#rehash(this.keys.map((stored) => this.#hashOf(stored, this.#seed)));
    this.#tracing = 'impossible';
    return undefined;
  }

  #rehash(hashes: readonly number[]): void {
    this.#hashes.set(hashes.map((hash) => mix(this.#seed, hash)));
    this.#resize(this.#slots.length);
  }

  /** The key's number, or the complement of the free slot where it belongs. */
  #probe(key: K, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let collisions = 0;
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const slot = slots[at]!;
      if (slot === 0) return ~at;
      if (((slot ^ hash) & ~mask) !== 0) continue;
      const index = (slot & mask) - 1;
      if (this.#hashes[index] !== hash) continue;
      if (this.#matches(this.keys[index] as K, key)) return index;
      if (++collisions === FLOOD && this.#tracing === 'not yet') this.#flooded = true;
    }
  }

  #matches(stored: K, key: K): boolean {
    if (stored === key) return true;
    const before = this.#changes;
    const same = this.#judge.equals(stored, key);
    // To go on with the probe would corrupt the index.
    if (before !== this.#changes) throw new TypeError('An equals function changed the collection that called it.');
    return same;
  }

  #slotOf(index: number): number {
    const mask = this.#slots.length - 1;
    let at = this.#hashes[index]! & mask;
    while ((this.#slots[at]! & mask) !== index + 1) at = (at + 1) & mask;
    return at;
  }

  /** Empties a slot, and moves back each later key of its run that a probe would no longer reach. */
  #vacate(hole: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let at = (hole + 1) & mask; slots[at] !== 0; at = (at + 1) & mask) {
      const home = this.#hashes[(slots[at]! & mask) - 1]!;
      if (((at - home) & mask) >= ((at - hole) & mask)) {
        slots[hole] = slots[at]!;
        hole = at;
      }
    }
    slots[hole] = 0;
  }

  #place(index: number, hash: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let at = hash & mask;
    while (slots[at] !== 0) at = (at + 1) & mask;
    slots[at] = (hash & ~mask) | (index + 1);
  }

  #resize(size: number): void {
    const old = this.#hashes;
    const hashes = new Int32Array(size / 2);
    this.#slots = new Int32Array(size);
    this.#hashes = hashes;
    this.#changes++;
    for (let index = 0; index < this.keys.length; index++) this.#place(index, (hashes[index] = old[index]!));
  }
}

/** Native collections store -0 as 0, and the table must hold the very key that they do. */
export function nativeKey<K>(key: K): K {
  return key === 0 ? (0 as K) : key;
}
