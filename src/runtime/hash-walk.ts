import { type ContainerKind, type Fields, isContainer, isObject, keysOf, kindOf } from './kinds.js';
import { hashLeaf } from './leaves.js';
import { MAX_RECURSION, WORTH_REMEMBERING } from './limits.js';
import { ARRAY_TAG, hashIdentity, hashString, KEY_TAG, MAP_TAG, mix, RECORD_TAG, SET_TAG } from './mixing.js';

/** How many levels into a cycle the hash of one object looks. */
const CYCLE_ROUNDS = 6;

/** How `structuralWith` changes a walk: it gives the object to look at in the place of each one that is met. */
export interface StandIns {
  of(value: object): object;
  /** Makes these objects stand for themselves. */
  exempt(values: readonly unknown[]): void;
}

export interface HashWalk {
  readonly seed: number;
  readonly standIns: StandIns | undefined;
  steps: number;
  known: Map<object, number> | undefined;
  /** Recursion gave up, and its result means nothing. `settle` clears this. */
  tooDeep: boolean;
}

export function startHashWalk(seed: number, standIns: StandIns | undefined): HashWalk {
  return { seed, standIns, steps: 0, known: undefined, tooDeep: false };
}

/** The structural hash. */
export function hashValue(value: unknown, seed: number, standIns?: StandIns): number {
  if (!isObject(value)) return hashIdentity(value, seed);
  const walk = startHashWalk(seed, standIns);
  const result = hashObject(value, walk, 0);
  if (!walk.tooDeep) return result;
  // Equal cycles can differ in length, but not in which hashes occur in them.
  let sum = 0;
  for (const part of new Set(settle([value], walk))) sum = (sum + part) | 0;
  const own = hashObject(value, walk, 0);
  return sum === 0 ? own : mix(own, sum);
}

export function hashPart(value: unknown, walk: HashWalk, depth: number): number {
  return isObject(value) ? hashObject(value, walk, depth) : hashIdentity(value, walk.seed);
}

function hashObject(value: object, walk: HashWalk, depth: number): number {
  if (walk.standIns !== undefined) value = walk.standIns.of(value);
  const known = walk.known?.get(value);
  if (known !== undefined) return known;
  if (walk.tooDeep) return 0;
  const kind = kindOf(value);
  if (!isContainer(kind)) return hashLeaf(value, kind, walk.seed);
  if (depth === MAX_RECURSION) {
    walk.tooDeep = true;
    return 0;
  }
  const before = walk.steps;
  const result = hashContainer(value, kind, walk, depth + 1);
  if (walk.steps - before >= WORTH_REMEMBERING && !walk.tooDeep) (walk.known ??= new Map()).set(value, result);
  return result;
}

function hashContainer(value: object, kind: ContainerKind, walk: HashWalk, depth: number): number {
  if (kind === 'array') return hashArray(value as unknown[], walk, depth);
  if (kind === 'record') return hashRecord(value as Fields, walk, depth);
  // A Map's members are its entries. A sum ignores their order.
  const start = mix(walk.seed, kind === 'map' ? MAP_TAG : SET_TAG);
  let sum = 0;
  for (const member of value as Iterable<unknown>) {
    walk.steps++;
    const part = kind === 'map' ? hashArray(member as unknown[], walk, depth) : hashPart(member, walk, depth);
    sum = (sum + mix(start, part)) | 0;
  }
  return mix(start, sum);
}

function hashArray(items: readonly unknown[], walk: HashWalk, depth: number): number {
  let state = mix(walk.seed, ARRAY_TAG);
  walk.steps += items.length;
  for (let index = 0; index < items.length; index++) state = mix(state, hashPart(items[index], walk, depth));
  return state;
}

function hashRecord(record: Fields, walk: HashWalk, depth: number): number {
  const keySeed = mix(walk.seed, KEY_TAG);
  const before = walk.steps;
  let sum = 0;
  // for-in reads values faster than a list of keys does.
  for (const key in record) {
    if (!Object.prototype.hasOwnProperty.call(record, key)) continue;
    walk.steps++;
    sum = (sum + mix(hashString(key, keySeed), hashPart(record[key], walk, depth))) | 0;
  }
  if (walk.steps === before) sum = sumOfSymbolFields(record, walk, depth);
  return mix(mix(walk.seed, RECORD_TAG), sum);
}

function sumOfSymbolFields(record: Fields, walk: HashWalk, depth: number): number {
  let sum = 0;
  for (const key of keysOf(record)) {
    walk.steps++;
    sum = (sum + mix(hashIdentity(key, walk.seed), hashPart(record[key], walk, depth))) | 0;
  }
  return sum;
}

interface Visit {
  readonly value: object;
  readonly kind: ContainerKind;
  readonly unvisited: unknown[];
  reachesCycle: boolean;
}

function partsOf(value: object, kind: ContainerKind): unknown[] {
  if (kind === 'record') return keysOf(value).map((key) => (value as Fields)[key]);
  if (kind === 'map') return [...(value as Map<unknown, unknown>).keys(), ...(value as Map<unknown, unknown>).values()];
  return [...(value as Iterable<unknown>)];
}

/**
 * Hashes every container under the roots without recursion, into `walk.known`. One that reaches no cycle gets the
 * hash that recursion would give. The rest are hashed together in rounds, so that the result does not depend on where
 * a cycle was entered; their hashes are returned.
 */
export function settle(roots: unknown[], walk: HashWalk): number[] {
  const known = (walk.known ??= new Map());
  walk.tooDeep = false;
  const cyclic: Visit[] = [];
  const openOrCyclic = new Set<object>();
  const path: Visit[] = [{ value: roots, kind: 'array', unvisited: [...roots], reachesCycle: false }];
  for (let visit = path[0]!; path.length > 1 || visit.unvisited.length > 0; visit = path.at(-1)!) {
    if (visit.unvisited.length > 0) {
      const part = visit.unvisited.pop();
      if (!isObject(part)) continue;
      const value = walk.standIns?.of(part) ?? part;
      if (known.has(value)) continue;
      const kind = kindOf(value);
      if (openOrCyclic.has(value)) {
        visit.reachesCycle = true;
      } else if (isContainer(kind)) {
        openOrCyclic.add(value);
        path.push({ value, kind, unvisited: partsOf(value, kind), reachesCycle: false });
      }
    } else {
      path.pop();
      if (visit.reachesCycle) {
        cyclic.push(visit);
        path.at(-1)!.reachesCycle = true;
      } else {
        known.set(visit.value, hashContainer(visit.value, visit.kind, walk, 0));
      }
    }
  }
  let hashes = cyclic.map(() => 0);
  for (let round = 0; ; round++) {
    cyclic.forEach(({ value }, index) => known.set(value, hashes[index]!));
    if (round === CYCLE_ROUNDS) return hashes;
    hashes = cyclic.map(({ value, kind }) => hashContainer(value, kind, walk, 0));
  }
}
