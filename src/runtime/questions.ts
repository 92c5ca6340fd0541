// Equality of two containers, put as questions about their parts, so that the caller chooses where the stack lives.
import { hashPart, type HashWalk, settle, type StandIns, startHashWalk } from './hash-walk.js';
import { type ContainerKind, type Fields, isEnumerable, isObject, keysOf } from './kinds.js';
import type { Partition } from './partition.js';
import { secretSeed } from './seeds.js';

/** Yields pairs, is told whether each is equal, and returns the verdict. */
export type Questions = Generator<readonly [unknown, unknown], boolean, boolean>;

/** The state of one call of `equals`. */
export interface Comparison {
  readonly left: object;
  readonly right: object;
  readonly standIns: StandIns | undefined;
  steps: number;
  /** Recursion gave up, so its `false` means nothing. */
  tooDeep: boolean;
  /** Objects that were found equal, or are assumed so while their parts are compared. */
  equal: Partition | undefined;
  /** Maps and Sets that were found to differ. Only among their members is a second candidate tried after a failure. */
  unequal: Map<object, Set<object>> | undefined;
  hashes: HashWalk | undefined;
}

export function startComparison(left: object, right: object, standIns: StandIns | undefined): Comparison {
  return { left, right, standIns, steps: 0, tooDeep: false, equal: undefined, unequal: undefined, hashes: undefined };
}

export function questionsAbout(a: object, b: object, kind: ContainerKind, comparison: Comparison): Questions {
  if (kind === 'array') return aboutArrays(a as unknown[], b as unknown[]);
  if (kind === 'record') return aboutRecords(a as Fields, b as Fields, comparison);
  return aboutUnordered(a as Set<unknown>, b as Set<unknown>, kind, comparison);
}

function* aboutArrays(a: readonly unknown[], b: readonly unknown[]): Questions {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index] && !(yield [a[index], b[index]])) return false;
  }
  return true;
}

function* aboutRecords(a: Fields, b: Fields, comparison: Comparison): Questions {
  const keys = keysOf(a);
  const others = keysOf(b);
  if (keys.length !== others.length || typeof keys[0] !== typeof others[0]) return false;
  comparison.steps += keys.length;
  for (const key of keys) {
    if (!isEnumerable(b, key) || (a[key] !== b[key] && !(yield [a[key], b[key]]))) return false;
  }
  return true;
}

type AnyMap = Map<unknown, unknown>;
type AnySet = Set<unknown>;

function* aboutUnordered(
  a: AnyMap | AnySet,
  b: AnyMap | AnySet,
  kind: 'map' | 'set',
  comparison: Comparison,
): Questions {
  if (a.size !== b.size || comparison.unequal?.get(a)?.has(b)) return false;
  comparison.steps += a.size;
  const same = yield* kind === 'map'
    ? aboutMaps(a as AnyMap, b as AnyMap, comparison)
    : aboutSets(a as AnySet, b as AnySet, comparison);
  if (!same) {
    const unequal = (comparison.unequal ??= new Map<object, Set<object>>());
    unequal.set(a, (unequal.get(a) ?? new Set<object>()).add(b));
  }
  return same;
}

function* aboutMaps(a: AnyMap, b: AnyMap, comparison: Comparison): Questions {
  // A subclass may look keys up by a rule of its own.
  const native = b.has === Map.prototype.has ? b : new Map(b);
  const left: unknown[] = [];
  for (const entry of a) {
    const [key, value] = entry;
    if (isObject(key)) left.push(entry);
    else if (!native.has(key) || (value !== native.get(key) && !(yield [value, native.get(key)]))) return false;
  }
  if (left.length === 0) return true;
  const right = [...b].filter(([key]) => isObject(key));
  // The entries are our own arrays, which a value type for arrays must not claim.
  comparison.standIns?.exempt([...left, ...right]);
  return yield* aboutMembers(left, right, comparison);
}

function* aboutSets(a: AnySet, b: AnySet, comparison: Comparison): Questions {
  const native = b.has === Set.prototype.has ? b : new Set(b);
  const left: unknown[] = [];
  for (const member of a) {
    if (isObject(member)) left.push(member);
    else if (!native.has(member)) return false;
  }
  return left.length === 0 || (yield* aboutMembers(left, [...b].filter(isObject), comparison));
}

/** The members of one side that share a hash. */
interface Bucket {
  readonly free: unknown[];
  readonly taken: Match[];
}

interface Match {
  readonly candidate: unknown;
  readonly partner: unknown;
}

/** Pairs the members one to one. */
function* aboutMembers(left: unknown[], right: unknown[], comparison: Comparison): Questions {
  if (left.length !== right.length) return false;
  if (left.length === 1) return yield [left[0], right[0]];
  const buckets = new Map<number, Bucket>();
  for (const member of right) {
    const hash = hashMember(member, comparison);
    const bucket = buckets.get(hash);
    if (bucket) bucket.free.push(member);
    else buckets.set(hash, { free: [member], taken: [] });
  }
  // From the end, as the candidates are, so that members in the same order meet at once even when they hash alike.
  for (const member of left.reverse()) {
    const bucket = buckets.get(hashMember(member, comparison));
    if (!bucket || !(yield* aboutPartner(member, bucket))) return false;
  }
  return true;
}

/**
 * Takes a free candidate for the member. Inside a cycle an earlier match may rest on a wrong assumption and hold the
 * candidate that this member needs, so the search goes on through the partners of the taken ones. A failure is then
 * certain, and can be remembered.
 */
function* aboutPartner(member: unknown, { free, taken }: Bucket): Questions {
  const seekers = [member];
  let unseen: Set<Match> | undefined;
  for (const seeker of seekers) {
    for (let index = free.length - 1; index >= 0; index--) {
      if (yield [seeker, free[index]]) {
        taken.push({ candidate: free.splice(index, 1)[0], partner: member });
        return true;
      }
    }
    for (const match of (unseen ??= new Set(taken))) {
      if (yield [seeker, match.candidate]) {
        unseen.delete(match);
        seekers.push(match.partner);
      }
    }
  }
  return false;
}

function hashMember(member: unknown, comparison: Comparison): number {
  const walk = (comparison.hashes ??= startHashWalk(secretSeed(), comparison.standIns));
  const hash = hashPart(member, walk, 0);
  if (!walk.tooDeep) return hash;
  comparison.tooDeep = true;
  settle([comparison.left, comparison.right], walk);
  return hashPart(member, walk, 0);
}
