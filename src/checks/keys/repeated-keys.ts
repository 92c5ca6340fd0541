// A key that is written twice in `new Map([...])`, with different values.
import { lastName, numberValue, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import type { LintedFile } from '../../types/linted-file.js';

/** What two keys share if they are the same: a literal's value, or a constant's name. */
function identityOf(key: Node): string | undefined {
  const value = stringValue(key) ?? numberValue(key);
  if (value !== undefined) return JSON.stringify(value);
  if (key.type === 'Identifier') return key.name;
  const owner = key.type === 'MemberExpression' && !key.computed ? identityOf(key.object) : undefined;
  return owner && `${owner}.${lastName(key)}`;
}

/** The keys whose entries replace an earlier one. */
export function repeatedKeysIn(file: LintedFile): Node[] {
  const repeated: Node[] = [];
  for (const {
    callee,
    arguments: [given],
  } of file.nodes('NewExpression')) {
    const entries = given && unwrap(given);
    if (entries?.type !== 'ArrayExpression' || file.globalName(callee) !== 'Map') continue;
    const values = new Map<string, Node>();
    for (const entry of entries.elements) {
      const pair = entry && unwrap(entry);
      const [key, value] = pair?.type === 'ArrayExpression' ? pair.elements : [];
      const identity = key ? identityOf(unwrap(key)) : undefined;
      if (!key || !value || identity === undefined) continue;
      const earlier = values.get(identity);
      if (earlier && !isSameExpression(file, earlier, value)) repeated.push(key);
      values.set(identity, value);
    }
  }
  return repeated;
}
