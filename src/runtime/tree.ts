import { compare } from './compare.js';
import { orderOf, searchNumbers, searchStrings, searchWith } from './key-order.js';
import type { Comparator } from './types.js';

const MAX_KEYS = 64;
const MIN_KEYS = 16;

/**
 * A leaf holds keys and, in a map, their values. A branch holds the greatest key of each child. It never keeps a key
 * that was deleted, which its owner is then free to change.
 */
export interface TreeNode<K, V> {
  keys: K[];
  values: V[] | undefined;
  children: TreeNode<K, V>[] | undefined;
}

/** A B+ tree. Each change makes all of its comparisons first, so a comparator that throws leaves it as it was. */
export class Tree<K, V> {
  root: TreeNode<K, V>;
  size = 0;
  /** Rises whenever keys move, which tells a cursor to find its place again. */
  version = 0;
  readonly comparator: Comparator<K>;
  /** The type of all the keys, while `<` gives their order. */
  private plainType: PlainType = undefined;
  private readonly hasValues: boolean;

  constructor(comparator: Comparator<K>, hasValues: boolean) {
    this.comparator = comparator;
    this.hasValues = hasValues;
    this.root = emptyLeaf(hasValues);
  }

  /** The index of the key that ties, or else `~index` for the place where the key belongs. */
  search(keys: readonly K[], key: K): number {
    if (typeof key === 'number') {
      if (this.plainType === 'number' && !Number.isNaN(key)) return searchNumbers(keys as readonly number[], key);
    } else if (typeof key === 'string' && this.plainType === 'string') {
      return searchStrings(keys as readonly string[], key);
    }
    const { version } = this;
    const index = searchWith(keys, key, this.comparator);
    if (version !== this.version) throw new TypeError('The comparator must not change the collection that it orders.');
    return index;
  }

  has(key: K): boolean {
    return this.search(this.leafFor(key).keys, key) >= 0;
  }

  get(key: K): V | undefined {
    const leaf = this.leafFor(key);
    const index = this.search(leaf.keys, key);
    return index < 0 ? undefined : leaf.values![index];
  }

  set(key: K, value: V): void {
    // The first key meets no other, and a broken comparator should show at once.
    if (this.size === 0) orderOf(key, key, this.comparator);
    const { root } = this;
    // A native Map stores -0 as 0 too.
    if (!this.insert(root, key === 0 ? (0 as K) : key, value)) return;
    const type = this.comparator === compare ? plainTypeOf(key) : undefined;
    this.plainType = this.size === 0 || type === this.plainType ? type : undefined;
    this.size++;
    this.version++;
    if (root.keys.length > MAX_KEYS) {
      this.root = { keys: [greatest(root)], values: undefined, children: [root] };
      split(this.root, 0);
    }
  }

  delete(key: K): boolean {
    if (!this.remove(this.root, key)) return false;
    this.size--;
    this.version++;
    if (this.root.children?.length === 1) this.root = this.root.children[0]!;
    return true;
  }

  clear(): void {
    this.root = emptyLeaf(this.hasValues);
    this.size = 0;
    this.version++;
  }

  private leafFor(key: K): TreeNode<K, V> {
    let node = this.root;
    while (node.children !== undefined) node = node.children[this.childIndex(node, key)]!;
    return node;
  }

  private childIndex({ keys }: TreeNode<K, V>, key: K): number {
    const index = this.search(keys, key);
    return Math.min(index < 0 ? ~index : index, keys.length - 1);
  }

  /** Says whether the key is new. The caller splits a node that this leaves too full. */
  private insert(node: TreeNode<K, V>, key: K, value: V): boolean {
    const { keys, values, children } = node;
    if (children === undefined) {
      const index = this.search(keys, key);
      if (index >= 0) {
        if (values !== undefined) values[index] = value;
        return false;
      }
      // Loops beat `splice` here. Keys and values have one each, so that each sees a single kind of array.
      for (let at = keys.length; at > ~index; at--) keys[at] = keys[at - 1] as K;
      keys[~index] = key;
      if (values === undefined) return true;
      for (let at = values.length; at > ~index; at--) values[at] = values[at - 1] as V;
      values[~index] = value;
      return true;
    }
    const index = this.childIndex(node, key);
    const child = children[index]!;
    if (!this.insert(child, key, value)) return false;
    keys[index] = greatest(child);
    if (child.keys.length > MAX_KEYS) split(node, index);
    return true;
  }

  /** Says whether the key was there. The caller merges a node that this leaves too empty. */
  private remove(node: TreeNode<K, V>, key: K): boolean {
    const { keys, values, children } = node;
    if (children === undefined) {
      const index = this.search(keys, key);
      if (index < 0) return false;
      for (let at = index + 1; at < keys.length; at++) keys[at - 1] = keys[at] as K;
      keys.pop();
      if (values === undefined) return true;
      for (let at = index + 1; at < values.length; at++) values[at - 1] = values[at] as V;
      values.pop();
      return true;
    }
    const index = this.childIndex(node, key);
    const child = children[index]!;
    if (!this.remove(child, key)) return false;
    keys[index] = greatest(child);
    if (child.keys.length < MIN_KEYS) merge(node, Math.max(index - 1, 0));
    return true;
  }
}

type PlainType = 'number' | 'string' | undefined;

function plainTypeOf(key: unknown): PlainType {
  if (typeof key === 'number') return Number.isNaN(key) ? undefined : 'number';
  return typeof key === 'string' ? 'string' : undefined;
}

function emptyLeaf<K, V>(hasValues: boolean): TreeNode<K, V> {
  return { keys: [], values: hasValues ? [] : undefined, children: undefined };
}

function greatest<K>({ keys }: TreeNode<K, unknown>): K {
  return keys[keys.length - 1] as K;
}

/** Both halves are copies, because a shortened array would keep its spare capacity. */
function split<K, V>(parent: TreeNode<K, V>, index: number): void {
  const { keys, values, children } = parent.children![index]!;
  const part = (start: number, end: number): TreeNode<K, V> => ({
    keys: keys.slice(start, end),
    values: values?.slice(start, end),
    children: children?.slice(start, end),
  });
  const left = part(0, keys.length >> 1);
  parent.children!.splice(index, 1, left, part(keys.length >> 1, keys.length));
  parent.keys.splice(index, 0, greatest(left));
}

/** Joins a child with the next one, and shares their keys out again if they are too many for one node. */
function merge<K, V>(parent: TreeNode<K, V>, index: number): void {
  const left = parent.children![index]!;
  const right = parent.children!.splice(index + 1, 1)[0]!;
  parent.keys.splice(index, 1);
  left.keys = left.keys.concat(right.keys);
  left.values = left.values?.concat(right.values!);
  left.children = left.children?.concat(right.children!);
  if (left.keys.length > MAX_KEYS) split(parent, index);
}
