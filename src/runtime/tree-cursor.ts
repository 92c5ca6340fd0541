import { reject, requireFunction } from './arguments.js';
import { isObject } from './kinds.js';
import { heirOf } from './native-heir.js';
import type { Tree, TreeNode } from './tree.js';
import type { RangeOptions } from './types.js';

/** A place between keys: just before those that tie with `key`, or just after them. */
interface Cut<K> {
  readonly key: K;
  readonly after: boolean;
}

/** The keys to visit. Where a cut is missing, they run to that end of the tree. */
export interface Span<K> {
  readonly start?: Cut<K>;
  readonly stop?: Cut<K>;
  readonly descending?: boolean;
}

/** A place in a leaf, by the count of its keys that come before. */
interface Place<K, V> {
  readonly leaf: TreeNode<K, V>;
  readonly count: number;
}

/** A node above the current leaf, with the index of the child that leads to it. */
interface Branch<K, V> {
  readonly children: TreeNode<K, V>[];
  index: number;
}

type Yield = 'keys' | 'values' | 'entries';

export const downFrom = <K>(key: K): Span<K> => ({ start: { key, after: true }, descending: true });
export const upFrom = <K>(key: K): Span<K> => ({ start: { key, after: false } });

export function spanOf<K>(from: K | undefined, to: K | undefined, options: RangeOptions = {}): Span<K> {
  if (!isObject(options)) reject('The options of range', 'an object', options);
  for (const [name, value] of Object.entries(options)) {
    if (name !== 'inclusive' && name !== 'descending') reject('An option of range', 'inclusive or descending', name);
    if (value !== undefined && typeof value !== 'boolean') reject(`The option ${name}`, 'a boolean', value);
  }
  const { inclusive = false, descending = false } = options;
  const low = from === undefined ? undefined : { key: from, after: false };
  const high = to === undefined ? undefined : { key: to, after: inclusive };
  return descending ? { start: high, stop: low, descending } : { start: low, stop: high, descending };
}

/** Brings the iterator helpers, such as `map` and `take`, where the engine has them. */
const IteratorHeir: new () => object = /* @__PURE__ */ (() =>
  heirOf(Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object))();

/** Iterates over a tree. After the tree has changed, it goes on from the last key that it gave. */
export class Cursor<K, V, Item> extends IteratorHeir {
  private readonly tree: Tree<K, V>;
  private readonly span: Span<K>;
  private readonly yields: Yield;
  private readonly step: number;
  private path: Branch<K, V>[] = [];
  private leaf: TreeNode<K, V>;
  private index = 0;
  /** The index at which the leaf or the span ends. */
  private end = 0;
  private stop: Place<K, V> | undefined = undefined;
  /** The version of the tree for which all this holds, or -1 before the first key. */
  private version = -1;
  private lastKey: K | undefined = undefined;
  private finished = false;

  constructor(tree: Tree<K, V>, yields: Yield, span: Span<K> = {}) {
    super();
    this.tree = tree;
    this.span = span;
    this.yields = yields;
    this.step = span.descending ? -1 : 1;
    this.leaf = tree.root;
  }

  next(): IteratorResult<Item, undefined> {
    const done = (this.index === this.end || this.version !== this.tree.version) && !this.advance();
    let value: unknown;
    if (!done) {
      const { leaf, index, yields } = this;
      const key = (this.lastKey = leaf.keys[index]);
      this.index = index + this.step;
      // A set's members are their own values.
      const held = leaf.values === undefined ? key : leaf.values[index];
      value = yields === 'entries' ? [key, held] : yields === 'keys' ? key : held;
    }
    // With one place that makes the result, the engine can avoid allocating it.
    return { value, done } as IteratorResult<Item, undefined>;
  }

  /** The iterator helper of that name, on every engine. It makes no result objects, so it is fast. */
  forEach(callback: (item: Item, index: number) => void): void {
    requireFunction(callback, 'The callback of forEach');
    const { tree, step } = this;
    const wantsEntries = this.yields === 'entries';
    let count = 0;
    while (this.advance()) {
      const { leaf, end, version } = this;
      const { keys } = leaf;
      const held: unknown[] = this.yields === 'keys' ? keys : (leaf.values ?? keys);
      // The callback may change the tree, or move this cursor.
      for (let { index } = this; index !== end && version === tree.version && leaf === this.leaf; index = this.index) {
        const key = (this.lastKey = keys[index]);
        this.index = index + step;
        // The entry has a call of its own, so that the engine can avoid allocating it.
        if (wantsEntries) callback([key, held[index]] as Item, count++);
        else callback(held[index] as Item, count++);
      }
    }
  }

  /** Moves to the next key, and says whether there is one. */
  private advance(): boolean {
    if (this.finished) return false;
    this.finished = !(this.version === this.tree.version ? this.leaveSpentLeaf() : this.seek());
    return !this.finished;
  }

  /** Finds both ends of what is left of the span. No other step calls the comparator. */
  private seek(): boolean {
    const { tree, step } = this;
    const { start, stop } = this.span;
    this.stop = stop && this.descend(tree.root, stop, []);
    this.path = [];
    const resume = this.version < 0 ? start : { key: this.lastKey as K, after: step > 0 };
    this.enter(this.descend(tree.root, resume, this.path));
    let found = this.leaveSpentLeaf();
    if (found && stop) {
      // The span is empty if its first key is already past the stop.
      const isBeforeStop = this.countBefore([this.leaf.keys[this.index] as K], stop) === 1;
      found = isBeforeStop === step > 0;
    }
    this.version = tree.version;
    return found;
  }

  /** Goes on to the next leaf if this one has no more to give, and says whether there is a key. */
  private leaveSpentLeaf(): boolean {
    const { path, step } = this;
    while (this.index === this.end) {
      if (path.length === 0 || this.leaf === this.stop?.leaf) return false;
      const branch = path[path.length - 1]!;
      branch.index += step;
      if (branch.index < 0 || branch.index === branch.children.length) path.pop();
      else this.enter(this.descend(branch.children[branch.index]!, undefined, path));
    }
    return true;
  }

  private enter({ leaf, count }: Place<K, V>): void {
    const ascending = this.step > 0;
    const limit = leaf === this.stop?.leaf ? this.stop.count : ascending ? leaf.keys.length : 0;
    this.leaf = leaf;
    this.index = ascending ? count : count - 1;
    this.end = ascending ? Math.max(count, limit) : Math.min(count, limit) - 1;
  }

  /** Goes down to the cut, or without one to where the node begins, and adds the branches to the path. */
  private descend(node: TreeNode<K, V>, cut: Cut<K> | undefined, path: Branch<K, V>[]): Place<K, V> {
    for (;;) {
      const { keys, children } = node;
      const count = cut ? this.countBefore(keys, cut) : this.step > 0 ? 0 : keys.length;
      if (children === undefined) return { leaf: node, count };
      const index = Math.min(count, keys.length - 1);
      path.push({ children, index });
      node = children[index]!;
    }
  }

  private countBefore(keys: readonly K[], cut: Cut<K>): number {
    const index = this.tree.search(keys, cut.key);
    return index < 0 ? ~index : cut.after ? index + 1 : index;
  }
}
