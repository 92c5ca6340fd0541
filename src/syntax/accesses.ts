import { memberName } from './nodes.js';
import type { Node, NodeOf } from './nodes.js';
import { append, oncePerTree } from './source.js';
import type { Source } from './source.js';

const membersByName = oncePerTree((source: Source): Map<string, NodeOf<'MemberExpression'>[]> => {
  const groups = new Map<string, NodeOf<'MemberExpression'>[]>();
  for (const member of source.nodes('MemberExpression')) {
    const name = memberName(member);
    if (name !== undefined) append(groups, name, member);
  }
  return groups;
});

/** Every `anything.name` in the file, and in the module of the member's declaration if that is imported. */
export function accessesOf(source: Source, name: string, declaration?: Node): readonly NodeOf<'MemberExpression'>[] {
  const own = membersByName(source).get(name) ?? [];
  const home = declaration ? source.moduleOf(declaration) : source;
  return home === source ? own : [...accessesOf(home, name), ...own];
}
