// A number holds 53 bits. A product of two 32-bit integers needs 64, and rounding takes the low ones, which `| 0` keeps.
import { replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { asArgument, losesComments, replaceExpression } from '../../edits/expressions.js';
import { nameSuggests } from '../../flow/roles/names.js';
import { ITEM, TOTAL, calledName, isOperation, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { unwrap } from '../../syntax/nodes.js';
import type { NodeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { evaluate, isNamedInput } from './arithmetic.js';
import { codesOf, foldOver, overItemHashes, readsCharacters } from './collisions.js';
import type { Values } from './collisions.js';
import type { Fold } from './formulas.js';

export interface RoundedProduct {
  readonly node: NodeOf<'BinaryExpression' | 'AssignmentExpression'>;
  /** Two numbers that it multiplies for an ordinary input. */
  readonly factors: readonly [number, number];
}

const SAMPLE_TEXT = codesOf('abcdefgh');
/** Stand for a field, and for the hash of one. */
const [SAMPLE_NUMBER, SAMPLE_HASH] = [1234, 123_456_789];

const BIT_OPERATORS = ['|', '^', '&', '<<', '>>', '>>>'];

function isInteger32(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) < 2 ** 32;
}

/** The products whose low bits go on into a bit operator. A quotient or a remainder wants the whole number. */
function truncatedProducts(term: Term, isTruncated: boolean): Term[] {
  const keepsBits = isOperation(term, ...BIT_OPERATORS) || (isTruncated && isOperation(term, '+', '-', '*'));
  const inner = term.parts.flatMap((part) => truncatedProducts(part, keepsBits));
  return isTruncated && isOperation(term, '*') ? [...inner, term] : inner;
}

function roundedAmong(products: readonly Term[], valueOf: Values): RoundedProduct | undefined {
  for (const { parts, origin } of products) {
    const [left = NaN, right = NaN] = parts.map((part) => evaluate(part, valueOf));
    const node = origin && unwrap(origin.node);
    if (node?.type !== 'BinaryExpression' && node?.type !== 'AssignmentExpression') continue;
    if (isInteger32(left) && isInteger32(right) && ((left * right) | 0) !== Math.imul(left, right))
      return { node, factors: [left, right] };
  }
  return undefined;
}

export function roundedInFold(fold: Fold): RoundedProduct | undefined {
  const step = readsCharacters(fold) ? fold.step : overItemHashes(fold.step);
  // A step that ends in a product is cut by the bit operator that starts the next.
  const isCutLater = subtermsOf(step).some((term) => isOperation(term, ...BIT_OPERATORS) && term.parts.includes(TOTAL));
  const products = truncatedProducts(fold.step, isCutLater);
  let found: RoundedProduct | undefined;
  if (products.length === 0) return undefined;
  foldOver({ ...fold, step }, SAMPLE_TEXT, (valueOf) => {
    found ??= roundedAmong(products, (input) => valueOf(input) ?? valueOf(ITEM));
  });
  return found;
}

export function roundedInResult(file: LintedFile, result: Term): RoundedProduct | undefined {
  const valueOf = (input: Term): number | undefined => {
    if (input.kind === 'fold' || nameSuggests(file, calledName(input), 'hash')) return SAMPLE_HASH;
    return isNamedInput(input) ? SAMPLE_NUMBER : undefined;
  };
  return roundedAmong(truncatedProducts(result, false), valueOf);
}

export function multiplyingIn32Bits(file: LintedFile, { node }: RoundedProduct): Edit[] {
  const { left, right } = node;
  const isAssignment = node.type === 'AssignmentExpression';
  if (losesComments(file, node, [left, right]) || file.lookUp('Math', node) || !/^\*=?$/.test(node.operator)) return [];
  const product = `Math.imul(${asArgument(file, left)}, ${asArgument(file, right)})`;
  return [isAssignment ? replace(node, `${file.textOf(left)} = ${product}`) : replaceExpression(file, node, product)];
}
