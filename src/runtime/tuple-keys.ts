// Shortcuts for the commonest key, an array of numbers such as [x, y]. They give what `structural` gives.
import { equals } from './equals.js';
import { hashValue } from './hash-walk.js';
import { ARRAY_TAG, hashNumber, mix } from './mixing.js';
import { defineComparer } from './seeds.js';
import type { EqualityComparer } from './types.js';

function isPlainArray(value: unknown): value is unknown[] {
  // Reading the length first tells the optimiser the array's shape, and with it the prototype.
  return Array.isArray(value) && value.length >= 0 && Object.getPrototypeOf(value) === Array.prototype;
}

function hashKey(key: unknown, seed: number): number {
  if (!isPlainArray(key)) return hashValue(key, seed);
  let state = mix(seed, ARRAY_TAG);
  for (let index = 0; index < key.length; index++) {
    const item = key[index];
    if (typeof item !== 'number') return hashValue(key, seed);
    state = mix(state, hashNumber(item, seed));
  }
  return state;
}

function sameKey(a: unknown, b: unknown): boolean {
  if (!isPlainArray(a) || !isPlainArray(b) || a.length !== b.length) return equals(a, b);
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return equals(a, b);
  return true;
}

/** `structural`, with no walk set up for an array of numbers. */
export const structuralKeys: EqualityComparer<unknown> = /* @__PURE__ */ defineComparer(sameKey, hashKey);
