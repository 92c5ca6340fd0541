// The remainder of a negative number is negative, and a list has nothing there.
import { insertAt } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { calledFunction } from '../../flow/callers.js';
import { placeOf } from '../../flow/places.js';
import { nameSuggests } from '../../flow/roles/names.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { usesOf } from '../../flow/uses.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { importOf } from '../../syntax/imports.js';
import { asMethodCall, calleeOf, isOrderOperator, lastName, memberName, writeTo } from '../../syntax/nodes.js';
import type { Call, Identifier, Node, NodeOf } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { isReassigned, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isTypedArray } from '../../types/type.js';
import { evaluate, isInput } from './arithmetic.js';
import { codesOf, foldOver, readsCharacters } from './collisions.js';
import { FormulaReader, formulaOf } from './formulas.js';
import type { Fold } from './formulas.js';
import { endsInSignedOperator } from './hash-uses.js';

export interface NegativeIndex {
  readonly remainder: NodeOf<'BinaryExpression'>;
  /** A text and its negative hash, where the arithmetic shows one. */
  readonly witness: { readonly text: string; readonly hash: number } | undefined;
}

const SAMPLE_TEXTS = [
  'a',
  'ada',
  'hello',
  'banana',
  'charlie',
  'december',
  'elizabeth',
  'strawberry',
  'hello world',
  'international',
];
const MAX_LENGTH = 40;

/** What is known of the sign of a number. */
type Signed = Pick<NegativeIndex, 'witness'>;

function negativeForText(result: Term, folds: readonly Fold[]): Signed | undefined {
  const longer = Array.from({ length: MAX_LENGTH }, (_, index) => 'a'.repeat(index + 2));
  for (const text of [...SAMPLE_TEXTS, ...longer]) {
    const hash = evaluate(result, (input) => {
      const fold = input.kind === 'fold' ? folds[input.index] : undefined;
      return fold && isInput(fold.source) && readsCharacters(fold) ? foldOver(fold, codesOf(text)) : undefined;
    });
    if (hash === undefined) return undefined;
    if (hash < 0) return { witness: { text, hash } };
  }
  return undefined;
}

function signOfCall(file: LintedFile, call: Call): Signed | undefined {
  const name = lastName(calleeOf(call));
  const isNamed = nameSuggests(file, name, 'hash', 'faint');
  if (libraryExportOf(file, calleeOf(call))?.hashes) return { witness: undefined };
  const fn = isNamed || !importOf(file, calleeOf(call)) ? calledFunction(file, call) : undefined;
  const { result, folds = [] } = fn ? formulaOf(file, fn) : {};
  if (!fn || !result) return undefined;
  const isSigned = isNamed && endsInSignedOperator(file, fn) && !folds.some(readsCharacters);
  return negativeForText(result, folds) ?? (isSigned ? { witness: undefined } : undefined);
}

/** A variable that a loop of the same function builds up, and that nothing changes afterwards. */
function signOfTotal(file: LintedFile, total: Identifier): Signed | undefined {
  const fn = enclosingFunction(total);
  const variable = file.variableOf(total);
  if (!fn || !variable || !isReassigned(variable)) return undefined;
  const { folds } = formulaOf(file, fn);
  const fold = folds.findLast((each) => isSameExpression(file, each.total, total));
  const end = fold?.loop.body.range[1] ?? Infinity;
  const isFinal = variable.references.every((each) => !each.isWrite() || each.identifier.range[0] < end);
  return fold && end <= total.range[0] && isFinal ? negativeForText(fold.result, folds) : undefined;
}

function signOfDividend(file: LintedFile, dividend: Node): Signed | undefined {
  const node = resolve(file, dividend);
  if (node.type === 'Identifier') return signOfTotal(file, node);
  if (node.type !== 'CallExpression') return undefined;
  const reader = methodDoes(asMethodCall(node)?.name, 'folds') ? new FormulaReader(file) : undefined;
  const folded = reader?.of(node);
  return reader ? folded && negativeForText(folded, reader.folds) : signOfCall(file, node);
}

/** A list that is also written by index keeps such an entry as a property, and finds it again. */
function readsListAt(file: LintedFile, index: Node, divisor: Node): boolean {
  const { parent: access } = index;
  if (access?.type !== 'MemberExpression' || access.property !== index || writeTo(access)) return false;
  const size = resolve(file, divisor);
  const isOwnLength =
    size.type === 'MemberExpression' &&
    memberName(size) === 'length' &&
    isSameExpression(file, size.object, access.object);
  if (
    !isOwnLength &&
    !isAlways(file.types.typeOf(access.object), (type) => type.kind === 'array' || isTypedArray(type))
  )
    return false;
  const isWrittenThere = (read: Node): boolean =>
    read.parent?.type === 'MemberExpression' &&
    read.parent.computed &&
    !!writeTo(read.parent) &&
    isSameExpression(file, read.parent.property, index);
  return !placeOf(file, access.object)?.reads.some(isWrittenThere);
}

function isUsedAsIndex(file: LintedFile, remainder: NodeOf<'BinaryExpression'>): boolean {
  const { nodes } = usesOf(file, remainder);
  // A test of the remainder, or arithmetic on it, may be what mends its sign.
  const mayMend = ({ parent }: Node): boolean =>
    parent?.type === 'BinaryExpression' && isOrderOperator(parent.operator);
  return !nodes.some(mayMend) && nodes.some((use) => readsListAt(file, use, remainder.right));
}

export function negativeIndexesIn(file: LintedFile): NegativeIndex[] {
  return file.index.remainders.flatMap(({ node: remainder, left }) => {
    const signed = signOfDividend(file, left);
    return signed && isUsedAsIndex(file, remainder) ? { ...signed, remainder } : [];
  });
}

/** `Math.abs` leaves every index that is right today as it is. */
export function withoutSign(file: LintedFile, { remainder: { left } }: NegativeIndex): Edit[] {
  return file.lookUp('Math', left) ? [] : [insertAt(left.range[0], 'Math.abs('), insertAt(left.range[1], ')')];
}
