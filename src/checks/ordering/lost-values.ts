// Repairs of a difference that is lost: to an entry that is not there, or to rounding.
import type { Edit } from '../../edits/edit.js';
import { asOperand, losesComments, operatorOf, replaceExpression } from '../../edits/expressions.js';
import { expectsOverrun } from '../../engine/interpreter/overruns.js';
import { sparseLookupsIn } from '../../flow/sparse-tables.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { isNullish, numberValue, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { membersOf } from '../../types/type.js';
import { nodesIn } from '../comparing/decisions.js';

const ROUNDING = /^(Math\.(trunc|round|floor|ceil)|(Number\.)?parseInt)$/;
const CONVERSION = /^(Number|(Number\.)?parse(Int|Float))$/;

function isGlobalCall(file: LintedFile, node: Node | undefined, names: RegExp): node is Call {
  return node?.type === 'CallExpression' && names.test(file.globalName(node.callee) ?? '');
}

/** The `x` of `x | 0`, `x >> 0`, `~~x`, `Math.trunc(x)` or `parseInt(x)`. */
function narrowedBy(file: LintedFile, node: Node): Node | undefined {
  if (node.type === 'BinaryExpression')
    return /^(\||>>|<<)$/.test(node.operator) && numberValue(node.right) === 0 ? node.left : undefined;
  if (node.type === 'UnaryExpression' && node.operator === '~')
    return node.argument.type === 'UnaryExpression' && node.argument.operator === '~'
      ? node.argument.argument
      : undefined;
  return isGlobalCall(file, node, ROUNDING) ? node.arguments[0] : undefined;
}

/** Returns a difference as it is. A sort reads only its sign. */
export function withoutNarrowing(terms: Terms): Edit[] {
  const { file, subject } = terms;
  return nodesIn(terms, subject.fn.body, (node) => narrowedBy(file, node) !== undefined).flatMap((node) => {
    const whole = narrowedBy(file, node) as Node;
    const isOfBoth = new Set(terms.of(whole)?.operands).size > 1;
    if (!isOfBoth || losesComments(file, node, [whole])) return [];
    // `| 0` also turns NaN into a tie, which a sort does by itself.
    return replaceExpression(file, node, file.textOf(whole), operatorOf(whole));
  });
}

function withZero(file: LintedFile, entry: Node): Edit[] {
  const outer = withWrappers(entry);
  const { parent } = outer;
  const isConverted =
    isGlobalCall(file, parent, CONVERSION) || (parent?.type === 'UnaryExpression' && parent.operator === '+');
  const number = isConverted ? parent : outer;
  const user = number.parent;
  if (user?.type === 'LogicalExpression') {
    // A conversion gives NaN, which `??` lets through.
    if (!isConverted || user.operator !== '??' || losesComments(file, user, [number, user.right])) return [];
    return [
      replaceExpression(file, user, `${file.textOf(number)} || ${asOperand(file, user.right, '||', 'right')}`, '||'),
    ];
  }
  const isUsedAsNumber =
    user?.type === 'VariableDeclarator' || (user?.type === 'BinaryExpression' && !isNullish(user.right));
  if (!isUsedAsNumber || losesComments(file, number, [isConverted ? number : entry])) return [];
  if (isConverted) return [replaceExpression(file, number, `${file.textOf(number)} || 0`, '||')];
  const canBeNumber = membersOf(file.types.typeOf(entry)).some(({ kind }) => kind === 'number' || kind === 'unknown');
  return canBeNumber ? [replaceExpression(file, outer, `${file.textOf(entry)} ?? 0`, '??')] : [];
}

/** Reads as 0 a count that a tally lacks, and a part past the end of the shorter list. */
export function countingAsZero(terms: Terms): Edit[] {
  const { file, subject } = terms;
  const lookups = sparseLookupsIn(file, subject.fn);
  const mayBeLacking = (node: Node): boolean =>
    lookups.get(node)?.isTally ?? (node.type === 'MemberExpression' && node.computed && expectsOverrun(file, node));
  return nodesIn(terms, subject.fn.body, mayBeLacking).flatMap((entry) => withZero(file, entry));
}
