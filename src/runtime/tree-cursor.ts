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
  /** The branches above the leaf, each with the index of the child that leads to it. */
  private path: { children: TreeNode<K, V>[]; index: number }[] = [];
  private leaf: TreeNode<K, V>;
  private index = 0;
  /** The index at which the leaf or the span ends. */
  private end = 0;
  private version = -1;
  private lastKey: K | undefined = undefined;
  private started = false;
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

  /** The iterator helper of that name, on every engine. It makes no result objects, so it is the fastest way to scan. */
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
    const { tree, step } = this;
    if (this.version !== tree.version) {
      this.path = [];
      this.descend(tree.root, this.started ? { key: this.lastKey as K, after: step > 0 } : this.span.start);
      this.version = tree.version;
    }
    while (this.index === this.end && !this.finished) this.finished = !this.nextLeaf();
    this.started = true;
    return !this.finished;
  }

  private nextLeaf(): boolean {
    const { path, step, version } = this;
    if (this.end !== (step > 0 ? this.leaf.keys.length : -1)) return false;
    for (let branch = path.at(-1); branch; path.pop(), branch = path.at(-1)) {
      branch.index += step;
      if (branch.index < 0 || branch.index === branch.children.length) continue;
      // Should the comparator throw on the way down, the path is of no use.
      this.version = -1;
      this.descend(branch.children[branch.index]!, undefined);
      this.version = version;
      return true;
    }
    return false;
  }

  /** Goes down to the cut, or without one to the node's first key in the direction of travel. */
  private descend(node: TreeNode<K, V>, start: Cut<K> | undefined): void {
    const ascending = this.step > 0;
    while (node.children !== undefined) {
      const index = Math.min(this.countBefore(node, start, !ascending), node.keys.length - 1);
      this.path.push({ children: node.children, index });
      node = node.children[index]!;
    }
    const first = this.countBefore(node, start, !ascending);
    const last = this.countBefore(node, this.span.stop, ascending);
    this.leaf = node;
    this.index = ascending ? first : first - 1;
    this.end = ascending ? Math.max(first, last) : Math.min(first, last) - 1;
  }

  /** How many of the node's keys come before the cut. */
  private countBefore({ keys }: TreeNode<K, V>, cut: Cut<K> | undefined, allByDefault: boolean): number {
    if (cut === undefined) return allByDefault ? keys.length : 0;
    const index = this.tree.search(keys, cut.key);
    return index < 0 ? ~index : cut.after ? index + 1 : index;
  }
}
