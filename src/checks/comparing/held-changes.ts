// A collection that places an item by its hash or by its order loses it if it changes while it is there.
import { isLoop } from '../../flow/escapes.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { contains, isFunction } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isReassigned, readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

const JUMPS: ReadonlySet<string> = new Set([
  'ReturnStatement',
  'ThrowStatement',
  'ContinueStatement',
  'BreakStatement',
]);

/** Whether one node can run after another, with the key that was declared at `declaration` still the same object. */
export function canFollow(later: Node, earlier: Node, declaration: Node): boolean {
  for (let node = earlier; node.parent && !isFunction(node); node = node.parent) {
    const { parent } = node;
    if (isLoop(parent) && contains(parent, later) && !contains(parent, declaration)) return true;
    if (parent.type !== 'BlockStatement' && parent.type !== 'Program') continue;
    if (contains(parent, later) && later.range[0] >= node.range[1]) return true;
    if (JUMPS.has(parent.body.at(-1)?.type ?? '')) return false;
  }
  return false;
}

/** An item that a collection holds. */
export interface Held {
  /** Names the variable that has it. */
  readonly item: Node;
  /** The code that stores it or finds it there. Absent where it is held for as long as the variable has it. */
  readonly since: Node | undefined;
  /** The calls that may take it out. */
  readonly removals: readonly Node[];
}

/** What the function that stores an item does to it afterwards, before any removal. `changeOf` judges a read of the item. */
export function changesWhileHeld(
  file: LintedFile,
  { item, since, removals }: Held,
  changeOf: (read: Node) => Node | undefined,
): Node[] {
  const variable = item.type === 'Identifier' ? file.variableOf(item) : undefined;
  const declaration = variable?.defs[0]?.name;
  if (!variable || !declaration || isReassigned(variable)) return [];
  const isLater = (node: Node): boolean => !since || canFollow(node, since, declaration);
  const isRemoved = (change: Node): boolean =>
    removals.some((removal) => isLater(removal) && canFollow(change, removal, declaration));
  return readsOf(variable)
    .flatMap((read) => (enclosingFunction(read) === enclosingFunction(since ?? item) && changeOf(read)) || [])
    .filter((change) => isLater(change) && !isRemoved(change));
}
