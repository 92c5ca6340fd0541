import { insertAt, replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { asOperand, losesComments, replaceExpression } from '../../edits/expressions.js';
import { indentationAt, styleOf } from '../../edits/style.js';
import type { Member } from '../../syntax/classes.js';
import { lastName, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import type { Fold } from './formulas.js';

/** Cuts each step of a fold to 32 bits. Unsigned, so that `hash % n` is still an index. */
export function truncateStep(file: LintedFile, { update }: Fold): Edit[] {
  if (update.type !== 'AssignmentExpression')
    return [replaceExpression(file, update, `(${file.textOf(update)}) >>> 0`, '>>>')];
  if (losesComments(file, update, [update.right])) return [];
  const total = file.textOf(update.left);
  const operator = update.operator.slice(0, -1);
  const next = operator
    ? `${total} ${operator} ${asOperand(file, update.right, '*', 'right')}`
    : file.textOf(update.right);
  return [replace(update, `${total} = (${next}) >>> 0`)];
}

/** Turns `hash ^= part` or `sum + part` into a step that depends on the order of the parts. */
export function orderStep(file: LintedFile, { update, total }: Fold): Edit[] {
  const name = lastName(total);
  const isAssignment = update.type === 'AssignmentExpression';
  let next: Node = isAssignment ? update.right : update;
  if (
    next.type === 'BinaryExpression' &&
    /^(\||>>>)$/.test(next.operator) &&
    (!isAssignment || update.operator === '=')
  )
    next = next.left;
  const isCombination =
    next.type === 'BinaryExpression' && /^[+^]$/.test(next.operator) && lastName(unwrap(next.left)) === lastName(total);
  const part =
    isAssignment && update.operator !== '='
      ? next
      : isCombination && next.type === 'BinaryExpression'
        ? next.right
        : undefined;
  if (!part || total.type !== 'Identifier' || losesComments(file, update, [part])) return [];
  const step = `(Math.imul(${name}, 31) + ${asOperand(file, part, '+', 'right')}) >>> 0`;
  return [isAssignment ? replace(update, `${name} = ${step}`) : replaceExpression(file, update, step, '>>>')];
}

/** Puts parentheses from the start of one node to the end of another. */
export function parenthesize(file: LintedFile, from: Node, to: Node): Edit[] {
  const text = file.text.slice(from.range[0], to.range[1]);
  const isBalanced = text.split('(').length === text.split(')').length;
  return isBalanced ? [insertAt(from.range[0], '('), insertAt(to.range[1], ')')] : [];
}

export function markReadonly({ key }: Member): Edit[] {
  const isComputed = key.parent?.type === 'PropertyDefinition' && key.parent.computed;
  return isComputed ? [] : [insertAt(key.range[0], 'readonly ')];
}

/** Clears a lazily cached hash in the statement before a write, by giving it the value that it starts with. */
export function resetCache(file: LintedFile, write: Node, cache: Member | undefined): Edit[] {
  const statement = write.parent;
  const isOwnStatement = statement?.type === 'ExpressionStatement' && statement.parent.type === 'BlockStatement';
  const isOfThis = file.some(write, ({ type, range }) => type === 'ThisExpression' && range[0] === write.range[0]);
  if (!isOwnStatement || !cache || !isOfThis) return [];
  if (cache.value && cache.value.type !== 'Literal' && cache.value.type !== 'Identifier') return [];
  const { newline, semicolon } = styleOf(file);
  const reset = `this.${cache.name} = ${cache.value ? file.textOf(cache.value) : 'undefined'}${semicolon}`;
  return [insertAt(statement.range[0], reset + newline + indentationAt(file, statement.range[0]))];
}
