import { keyUsesOf } from '../../flow/key-uses.js';
import { mappedElement } from '../../flow/list-sources.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { asMethodCall } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import type { LintedFile } from '../../types/linted-file.js';
import { contentOf, piecesOf, separatorOf } from './glued-text.js';
import type { Piece } from './glued-text.js';

/** A key that is made of the entries of a record, whose values may hold the text that stands between two entries. */
export interface JoinedEntries {
  readonly node: Node;
  /** Two records that give the same key. */
  readonly collision: string;
}

function joinedAt(file: LintedFile, call: Call): JoinedEntries | undefined {
  const join = asMethodCall(call);
  const entry = join && mappedElement(file, join.receiver);
  const pattern = entry && enclosingFunction(entry)?.params[0];
  if (!entry || pattern?.type !== 'ArrayPattern' || !/^(TemplateLiteral|BinaryExpression)$/.test(entry.type))
    return undefined;
  const [name, between, value, more] = piecesOf(file, entry) ?? [];
  const separator = separatorOf(file, join);
  if (more || typeof between !== 'string' || !separator || !/^[!#-&*-/:;=|]+$/.test(between + separator))
    return undefined;
  const isPart = (piece: Piece | undefined, at: number): piece is Node =>
    typeof piece === 'object' && isSameExpression(file, piece, pattern.elements[at] ?? pattern);
  if (!isPart(name, 0) || !isPart(value, 1) || contentOf(file, value) !== 'text' || keyUsesOf(file, call).length === 0)
    return undefined;
  return { node: call, collision: `{ a: '1${separator}b${between}2' } and { a: '1', b: '2' }` };
}

export function joinedEntriesIn(file: LintedFile): JoinedEntries[] {
  return file.callsNamed('join').flatMap((call) => joinedAt(file, call) ?? []);
}
