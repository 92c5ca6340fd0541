// A lookup must go on matching what is stored, so all the keys of a container are respelled by one repair.
import type { Repair } from '../../edits/edit.js';
import { thisAt } from '../../syntax/classes.js';
import type { Node } from '../../syntax/nodes.js';
import { expressionKey } from '../../syntax/same-expression.js';
import { append } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Every finding carries its own copy of the edits. Past this many for a container, the later findings go without. */
const MAX_EDITS = 2500;

/** For each key, all those that it shares a container with, directly or through other keys. */
function groupsOf<Key>(
  file: LintedFile,
  keys: readonly Key[],
  containersOf: (key: Key) => readonly (Node | undefined)[],
): Map<Key, Key[]> {
  const identitiesOf = (key: Key): string[] =>
    containersOf(key).flatMap((node) =>
      node
        ? JSON.stringify([
            expressionKey(file, node),
            node.type !== 'Identifier' && thisAt(file, node)?.model.node.range,
          ])
        : [],
    );
  const byContainer = new Map<string, Key[]>();
  for (const key of keys) for (const container of identitiesOf(key)) append(byContainer, container, key);

  const groups = new Map<Key, Key[]>();
  for (const key of keys) {
    if (!groups.has(key)) {
      const group: Key[] = [];
      const reached = new Set([key]);
      for (const member of reached) {
        groups.set(member, group);
        for (const container of identitiesOf(member)) {
          for (const other of byContainer.get(container) ?? []) reached.add(other);
          byContainer.delete(container);
        }
      }
    }
    groups.get(key)?.push(key);
  }
  return groups;
}

/** Gives each key the repairs of its group, which are worked out once, when the first of them is asked for. */
export function sharedRepairs<Key, MessageId extends string>(
  file: LintedFile,
  keys: readonly Key[],
  containersOf: (key: Key) => readonly (Node | undefined)[],
  repairsOf: (file: LintedFile, group: readonly Key[]) => Repair<MessageId>[],
): (key: Key) => Repair<MessageId>[] {
  let groups: Map<Key, Key[]> | undefined;
  const offers = new Map<Key[], { repairs: Repair<MessageId>[]; takers: Set<Key> }>();
  return (key) => {
    const group = (groups ??= groupsOf(file, keys, containersOf)).get(key) ?? [key];
    const shared = offers.get(group) ?? { repairs: repairsOf(file, group), takers: new Set() };
    offers.set(group, shared);
    if (shared.takers.size * group.length < MAX_EDITS) shared.takers.add(key);
    return shared.takers.has(key) ? shared.repairs : [];
  };
}
