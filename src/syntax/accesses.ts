import { memberName } from './nodes.js';
import type { NodeOf } from './nodes.js';
import { append, once } from './source.js';
import type { Source } from './source.js';

const membersByName = once((source: Source): Map<string, NodeOf<'MemberExpression'>[]> => {
  const groups = new Map<string, NodeOf<'MemberExpression'>[]>();
  for (const member of source.nodes('MemberExpression')) {
    const name = memberName(member);
    if (name !== undefined) append(groups, name, member);
  }
  return groups;
});

/** Every `anything.name` in the file. */
export function accessesOf(source: Source, name: string): readonly NodeOf<'MemberExpression'>[] {
  return membersByName(source).get(name) ?? [];
}
