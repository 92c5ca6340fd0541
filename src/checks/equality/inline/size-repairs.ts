import { offer } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import {
  asArgument,
  asOperand,
  asReceiver,
  mayHaveSideEffects,
  replaceExpression,
} from '../../../edits/expressions.js';
import { precede } from '../../../edits/statements.js';
import { isLoop } from '../../../flow/escapes.js';
import { contains, lastName } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { elementOf, isAlways, isBuiltin, isKind, propertyOf } from '../../../types/type.js';
import type { UnsizedMatch } from './unsized-matches.js';

function isSet(file: LintedFile, side: Node): boolean {
  return lastName(side.parent ?? side) === 'has' || isAlways(file.types.typeOf(side), (type) => isBuiltin(type, 'Set'));
}

/** Values for the two that the pass takes for equal. */
export function witnessOfMatch(file: LintedFile, { over, own, other }: UnsizedMatch): string {
  const type = file.types.typeOf(other);
  const item = over !== 'record' ? elementOf(type) : propertyOf(type, undefined);
  const text = isKind(item, 'string') ? "'a'" : isKind(item, 'object') ? '{}' : '1';
  const written = (side: Node, items: string): string => {
    if (over === 'record') return items ? `{ x: ${items} }` : '{}';
    return isSet(file, side) ? `new Set([${items}])` : `[${items}]`;
  };
  const [empty, full] = [written(own, ''), written(other, text)];
  return `${shorten(file.textOf(own))} = ${empty} and ${shorten(file.textOf(other))} = ${full}`;
}

export function sizeRepairs(
  file: LintedFile,
  { node, meansMatch, over, own, other, counterpart, onMismatch }: UnsizedMatch,
): Repair<'compareSizes'>[] {
  const isReady = (side: Node): boolean =>
    !mayHaveSideEffects(file, side) &&
    !file.some(
      side,
      (each) => each.type === 'Identifier' && contains(node, file.variableOf(each)?.defs[0]?.name ?? file.ast),
    );
  // Lists of one length can still differ where one holds an item twice.
  if (!isReady(own) || !isReady(other) || (over === 'members' && !(isSet(file, own) && isSet(file, other)))) return [];
  const sizeOf = (side: Node, mayBeMissing: boolean): string =>
    over !== 'record'
      ? `${asReceiver(file, side)}${mayBeMissing ? '?.' : '.'}${over === 'list' ? 'length' : 'size'}`
      : `Object.keys(${mayBeMissing ? `${asOperand(file, side, '??')} ?? {}` : asArgument(file, side)}).length`;
  const sizes = [
    sizeOf(own, own.parent?.type === 'MemberExpression' && own.parent.optional),
    sizeOf(other, counterpart.optional),
  ];
  if (onMismatch)
    return offer(
      'compareSizes',
      precede(file, isLoop(node) ? node : (node.parent ?? node), [
        `if (${sizes.join(' !== ')}) ${file.textOf(onMismatch).replace(/;$/, '')}`,
      ]),
    );
  const [test, operator] = meansMatch ? ([' === ', '&&'] as const) : ([' !== ', '||'] as const);
  const whole = node.parent?.type === 'ChainExpression' ? node.parent : node;
  return offer('compareSizes', [
    replaceExpression(file, whole, `${sizes.join(test)} ${operator} ${file.textOf(whole)}`, operator),
  ]);
}
