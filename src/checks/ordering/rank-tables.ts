// `RANK[a.status] - RANK[b.status]` is NaN for a status that the table leaves out.
import type { Repair } from '../../edits/edit.js';
import { asArgument, losesComments, replaceExpression } from '../../edits/expressions.js';
import { addStatement, unusedName } from '../../edits/imports.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { stringLiteral } from '../../edits/style.js';
import { asLookup } from '../../flow/lookups.js';
import { mutationOf } from '../../flow/mutations.js';
import { destinationOf, placeOf } from '../../flow/places.js';
import type { Comparator } from '../../flow/roles/comparators.js';
import { listFacts } from '../../flow/sorts.js';
import { keyOf } from '../../syntax/keys.js';
import { contains, numberValue, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf } from '../../types/type.js';

export interface RankGap {
  readonly kind: 'rankGap';
  readonly node: NodeOf<'BinaryExpression'>;
  readonly table: Node;
  /** What is looked up for each side. */
  readonly keys: readonly [Node, Node];
  readonly ranks: ReadonlyMap<string, number>;
  /** A value of the key's type that has no rank. */
  readonly unlisted: string;
}

/** The keys and values of an object literal, or of a Map that is made from a list of pairs. */
function entriesOf(
  file: LintedFile,
  literal: Node,
): (readonly [key?: string | undefined, value?: Node | null])[] | undefined {
  if (literal.type === 'ObjectExpression')
    return literal.properties.map((each) =>
      each.type === 'Property' ? [keyOf(file, each.key, each.computed), each.value] : [],
    );
  const isMap = literal.type === 'NewExpression' && file.globalName(literal.callee) === 'Map';
  const pairs = isMap && literal.arguments[0] ? unwrap(literal.arguments[0]) : undefined;
  if (pairs?.type !== 'ArrayExpression') return undefined;
  return pairs.elements.map((pair) => {
    const [key, value = null] = pair?.type === 'ArrayExpression' ? pair.elements : [];
    return key ? [stringValue(key), value] : [];
  });
}

/** The numbers of a constant table that nothing changes. */
function ranksIn(file: LintedFile, table: Node): Map<string, number> | undefined {
  const literal = resolve(file, table);
  const entries = entriesOf(file, literal);
  if (!entries) return undefined;
  const reads = [...(placeOf(file, table)?.reads ?? []), ...(destinationOf(file, literal)?.reads ?? [])];
  if (reads.some(mutationOf)) return undefined;
  const ranks = new Map<string, number>();
  for (const [key, value] of entries) {
    const rank = value ? numberValue(value) : undefined;
    if (key === undefined || rank === undefined) return undefined;
    ranks.set(key, rank);
  }
  return ranks;
}

/** A test of the key elsewhere, or a filter before the sort, may keep the unlisted values away. */
function mayBeSpared(file: LintedFile, { fn, uses }: Comparator, key: Node): boolean {
  const isKey = (node: Node): boolean => node.type === key.type && isSameExpression(file, node, key);
  return (
    file.some(fn.body, (node) => node !== key && isKey(node)) ||
    uses.some(({ sort }) => sort && listFacts(file, sort.receiver).filters.length > 0)
  );
}

export function rankGapIn(file: LintedFile, comparator: Comparator, branches: readonly Node[]): RankGap | undefined {
  for (const node of branches) {
    if (node.type !== 'BinaryExpression' || node.operator !== '-' || !contains(comparator.fn, node)) continue;
    const [[table, key] = [], [otherTable, otherKey] = []] = [node.left, node.right].map((side) =>
      asLookup(unwrap(side)),
    );
    if (!table || !key || !otherTable || !otherKey) continue;
    const ranks = isSameExpression(file, table, otherTable) ? ranksIn(file, table) : undefined;
    if (!ranks || mayBeSpared(file, comparator, key)) continue;
    const values = membersOf(file.types.typeOf(key)).map((type) => ('value' in type ? type.value : undefined));
    const texts = values.filter((value) => typeof value === 'string');
    const unlisted = texts.find((text) => !ranks.has(text));
    if (unlisted !== undefined && texts.some((text) => ranks.has(text)))
      return { kind: 'rankGap', node, table, keys: [key, otherKey], ranks, unlisted };
  }
  return undefined;
}

/** Orders by the list of the table's keys, with the values that it leaves out at either end. */
export function rankGapRepairs(file: LintedFile, { node, keys, ranks }: RankGap): Repair<'useInOrder'>[] {
  // A list cannot say that two keys share a rank.
  if (new Set(ranks.values()).size < ranks.size || losesComments(file, node, keys)) return [];
  const list = [...ranks].sort((a, b) => a[1] - b[1]).map(([key]) => stringLiteral(file, key));
  const name = unusedName(file, 'byRank');

  return ['last', 'first'].flatMap((end) =>
    runtimeRepair(file, {
      messageId: 'useInOrder',
      data: { end },
      at: node,
      names: ['inOrder'],
      edits: ({ inOrder }) => [
        addStatement(
          file,
          `const ${name} = ${inOrder}([${list.join(', ')}], { unlisted: ${stringLiteral(file, end)} })`,
        ),
        replaceExpression(file, node, `${name}(${keys.map((key) => asArgument(file, key)).join(', ')})`),
      ],
    }),
  );
}
