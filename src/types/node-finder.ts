import { firstWhere } from '../syntax/first-where.js';
import type { Node, Range } from '../syntax/nodes.js';

/** Where a range of the text being linted lies in the host's text, if it is there. */
export type RangeMap = (range: Range) => Range | undefined;

/** What the nodes of every TypeScript have in common. */
interface CompilerNode<Self> {
  readonly pos: number;
  readonly end: number;
  forEachChild(visit: (child: Self) => undefined): unknown;
}

/** Finds the counterparts of our nodes in a compiler's tree, by position. */
export class NodeFinder<Found extends CompilerNode<Found>> {
  readonly #root: Found;
  readonly #markLength: number;
  readonly #children = new Map<Found, readonly Found[]>();

  constructor(root: Found & { readonly text: string }) {
    this.#root = root;
    this.#markLength = root.text.startsWith('\uFEFF') ? 1 : 0;
  }

  counterpartOf(node: Node, toOriginal: RangeMap = (range) => range): Found | undefined {
    const range = toOriginal(rangeWithoutAnnotation(node));
    return range && this.#nodeAround(range[0] + this.#markLength, range[1] + this.#markLength);
  }

  #childrenOf(node: Found): readonly Found[] {
    const known = this.#children.get(node);
    if (known) return known;
    const children: Found[] = [];
    node.forEachChild((child) => void children.push(child));
    this.#children.set(node, children);
    return children;
  }

  /** The smallest node that holds a range. */
  #nodeAround(start: number, end: number): Found {
    for (let node = this.#root; ;) {
      const children = this.#childrenOf(node);
      const child = children[firstWhere(children, (each) => each.end > start)];
      if (!child || child.pos > start || child.end < end) return node;
      node = child;
    }
  }
}

/** In ESTree a name or a pattern includes its `?` and its annotation; in TypeScript's tree its declaration does. */
function rangeWithoutAnnotation(node: Node): Range {
  const isBinding = node.type === 'Identifier' || node.type === 'ObjectPattern' || node.type === 'ArrayPattern';
  return isBinding ? [node.range[0], node.range[0] + 1] : node.range;
}
