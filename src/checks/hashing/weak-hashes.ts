import { hashFunctionsIn } from '../../flow/roles/hash-functions.js';
import type { HashFunction } from '../../flow/roles/hash-functions.js';
import { nameSuggests } from '../../flow/roles/names.js';
import { TOTAL, calledName, isOperation, pathOf, rewritten, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { ORDERLESS_HASHES } from '../../knowledge/vocabulary/comparisons.js';
import { enclosingFunction, functionName, parametersOf, returnedBy } from '../../syntax/functions.js';
import {
  calleeOf,
  contains,
  isEqualityOperator,
  isFunction,
  isNullish,
  lastName,
  numberValue,
  unwrap,
} from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { occursIn } from '../../syntax/subtrees.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isKind, withoutMissing } from '../../types/type.js';
import {
  hasHashMultiplier,
  inputsOf,
  isArithmetic,
  isInput,
  isNamedInput,
  isSymmetric,
  simplified,
  typeOfTerm,
  untruncated,
} from './arithmetic.js';
import { orderlessStep, overflowLength, readsCharacters, reorderedStrings } from './collisions.js';
import { comparedParts } from './compared-parts.js';
import type { Part } from './compared-parts.js';
import { CHARACTER_CODES, formulaOf } from './formulas.js';
import type { Fold } from './formulas.js';
import { roundedInFold, roundedInResult } from './lost-bits.js';
import type { RoundedProduct } from './lost-bits.js';

export type Weakness = { readonly at: Node; readonly hash: HashFunction | undefined } & (
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'overflow'; readonly fold: Fold; readonly length: number }
  | { readonly kind: 'rounded'; readonly product: RoundedProduct }
  | { readonly kind: 'givesFunction'; readonly canCall: boolean }
  | { readonly kind: 'orderless'; readonly fold: Fold; readonly witness: string | undefined }
  | { readonly kind: 'symmetric'; readonly first: Node; readonly second: Node }
  | { readonly kind: 'cancelled' | 'notANumber'; readonly part: Node }
  | { readonly kind: 'precedence'; readonly lost: Node; readonly regroup: readonly [from: Node, to: Node] }
);

const MAX_FIELDS = 12;

/** Whether the file shows a limit on how many items a fold meets. */
function isBounded(file: LintedFile, fn: FunctionNode, { source, loop }: Fold): boolean {
  const type = withoutMissing(file.types.evidentTypeOf(loop.source));
  if (type.kind === 'array' && type.tuple) return true;
  if (isOperation(source, 'array') || (source.kind !== 'constant' && inputsOf(source).length === 0)) return true;
  if (methodDoes(calledName(source), 'cutsText') || calledName(source) === 'digest') return true;

  const limitsLength = (node: Node): boolean => {
    if (node.type !== 'BinaryExpression' || lastName(node.left) !== 'length' || node.range[1] > loop.body.range[0])
      return false;
    const limit = numberValue(node.right);
    return isEqualityOperator(node.operator)
      ? Boolean(limit)
      : node.operator === '>=' || (node.operator === '>' && limit !== 0);
  };
  return file.some(fn, limitsLength);
}

/** Whether a projection of an equals and an input of a hash name one field. */
function readsFieldOf(projection: Term, input: Term): boolean {
  const [compared, hashed] = [pathOf(projection), pathOf(input).names];
  return (
    compared.root.kind === 'operand' &&
    compared.names.length === hashed.length &&
    compared.names.every((name, at) => name === hashed[at])
  );
}

/** Whether equals compares something position by position. Where there is no equals, only a hash's name speaks. */
function comparesInOrder(
  file: LintedFile,
  { equality, form }: HashFunction,
  kind: Part['kind'],
  inputs: readonly Term[],
): boolean {
  if (!equality) return form === 'plain' && kind === 'identical';
  const parts = comparedParts(file, equality) ?? [];
  const kinds = kind === 'identical' ? ['identical', 'own-equals', 'library'] : [kind];
  return inputs.every((each) =>
    parts.some((part) => kinds.includes(part.kind) && 'of' in part && readsFieldOf(part.of, each)),
  );
}

function foldWeakness(
  file: LintedFile,
  fn: FunctionNode,
  fold: Fold,
  hash: HashFunction | undefined,
): Weakness | undefined {
  const { start, step, update: at } = fold;
  const isNamed = hash !== undefined || nameSuggests(file, lastName(fold.total), 'hash');
  if (!isNamed && !(readsCharacters(fold) && hasHashMultiplier(step))) return undefined;
  const first =
    start?.kind === 'constant' ? rewritten(step, (term) => (term === TOTAL ? start : simplified(term))) : undefined;
  if (first?.kind === 'constant' && first === start && inputsOf(step).length > 1)
    return { kind: 'constant', at, hash, value: first.value };
  const length = isBounded(file, fn, fold) ? undefined : overflowLength(fold);
  if (length !== undefined) return { kind: 'overflow', at, hash, fold, length };
  const product = roundedInFold(fold);
  if (product) return { kind: 'rounded', at: product.node, hash, product };
  if (!hash || !orderlessStep(fold) || ORDERLESS_HASHES.isIn(hash.name)) return undefined;
  const witness = readsCharacters(fold) ? reorderedStrings(fold) : undefined;
  const isPositional = hash.equality
    ? isInput(fold.source) && comparesInOrder(file, hash, witness ? 'identical' : 'sequence', [fold.source])
    : witness !== undefined;
  return isPositional ? { kind: 'orderless', at, hash, fold, witness } : undefined;
}

/** An operand of arithmetic that is an object or a function, and so counts as NaN. */
function notANumber(file: LintedFile, result: Term): Node | undefined {
  const operands = subtermsOf(result).flatMap((term) =>
    term.kind === 'operation' && isArithmetic(term.operator) && term.operator !== '+' ? term.parts : [],
  );
  const nodes = operands.filter(isNamedInput).flatMap(({ origin }) => origin?.node ?? []);
  return nodes.find((node) => {
    return isAlways(file.types.evidentTypeOf(node), (type) => {
      if (type.kind === 'object')
        return type.propertyNames()?.every((name) => name !== 'valueOf' && name !== 'toString') ?? false;
      return type.kind === 'function' || type.kind === 'string';
    });
  });
}

function symmetricPair(file: LintedFile, hash: HashFunction, result: Term): (Node | undefined)[] {
  const fields = inputsOf(result)
    .filter((input) => input.kind === 'field' && isNamedInput(input))
    .slice(0, MAX_FIELDS);
  const inner = untruncated(result);
  if (hash.form === 'plain' && (parametersOf(hash.fn).length !== 1 || !isOperation(inner, '+', '^'))) return [];
  const subterms = subtermsOf(result);
  for (const [index, first] of fields.entries()) {
    for (const second of fields.slice(index + 1)) {
      if (!isSymmetric(result, first, second)) continue;
      const [a, b] = [first, second].map((field) => withoutMissing(typeOfTerm(file, field)));
      // Two fields that hash themselves are seldom of one class, unless the types say so.
      const isUnseen = a?.kind === 'unknown' && subterms.some((term) => calledName(term) === 'hashCode');
      const isSameKind =
        !isUnseen &&
        a &&
        b &&
        a.kind === b.kind &&
        ('name' in a && a.name) === ('name' in b && b.name) &&
        a.kind !== 'union';
      // `+` on strings joins them in order.
      const mayConcatenate =
        a &&
        !isKind(a, 'number') &&
        subterms.some((term) => isOperation(term, '+') && (term.parts.includes(first) || term.parts.includes(second)));
      if (
        isSameKind &&
        !(mayConcatenate && (a.kind === 'string' || hash.form === 'plain')) &&
        comparesInOrder(file, hash, 'identical', [first, second])
      )
        return [first.origin?.node, second.origin?.node];
    }
  }
  return [];
}

function resultWeakness(file: LintedFile, hash: HashFunction, seekHazards: boolean): Weakness | undefined {
  const { result, operands } = formulaOf(file, hash.fn);
  const at = result && returnedBy(file, hash.fn).at(-1);
  if (!result || !at) return undefined;
  const own = operands.filter(isNamedInput);
  if (result.kind === 'constant')
    return own.length > 0 ? { kind: 'constant', at, hash, value: result.value } : undefined;
  const product = roundedInResult(file, result);
  if (product) return { kind: 'rounded', at: product.node, hash, product };
  if (!seekHazards) return undefined;
  const kept = inputsOf(result);
  const cancelled =
    hash.form !== 'plain' && kept.every(isNamedInput) ? own.find((input) => !kept.includes(input)) : undefined;
  if (cancelled?.origin) return { kind: 'cancelled', at, hash, part: cancelled.origin.node };
  const part = notANumber(file, result);
  if (part) return { kind: 'notANumber', at: part, hash, part };
  const [first, second] = symmetricPair(file, hash, result);
  return first && second && { kind: 'symmetric', at, hash, first, second };
}

/** A sum or an XOR without parentheses of its own, whose left half is more than a constant. */
function bareCombination(node: Node): NodeOf<'BinaryExpression'> | undefined {
  if (node.type !== 'BinaryExpression' || !/^[+^]$/.test(node.operator) || numberValue(node.left) !== undefined)
    return undefined;
  return node.parent.range[0] === node.range[0] ? node : undefined;
}

/** `h * 31 + x ? a : b` tests the whole sum, and `h << 5 + x` shifts by it. */
function precedenceSlip(file: LintedFile, node: Node, hash: HashFunction): Weakness | undefined {
  if (node.type === 'ConditionalExpression') {
    const { test } = node;
    const isNullTest =
      test.type === 'BinaryExpression' && isEqualityOperator(test.operator) && isNullish(unwrap(test.right));
    const sum = bareCombination(isNullTest ? test.left : test);
    if (!sum || isKind(file.types.evidentTypeOf(sum), 'string')) return undefined;
    return { kind: 'precedence', at: test, hash, lost: sum.left, regroup: [sum.right, node] };
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '<<') return undefined;
  let amount: Node = node.right;
  if (amount.type !== 'BinaryExpression' || amount.range[1] !== node.range[1]) return undefined;
  const lost = amount.right;
  while (amount.type === 'BinaryExpression' && /^[+-]$/.test(amount.operator)) amount = amount.left;
  // `1 << 24 - 8 * i` is meant as it reads.
  const repeatsShifted = occursIn(file, node.left, node.right);
  const isSlip =
    amount !== node.right &&
    numberValue(amount) !== undefined &&
    (repeatsShifted || hash.form !== 'plain') &&
    numberValue(node.left) === undefined;
  return isSlip ? { kind: 'precedence', at: node, hash, lost, regroup: [node, amount] } : undefined;
}

/** A method that is not called, or a library's function that still waits for its second argument. */
function functionsReturnedBy(file: LintedFile, hash: HashFunction): Weakness[] {
  return returnedBy(file, hash.fn).flatMap((at): Weakness | [] => {
    const node = unwrap(at);
    const library =
      node.type === 'CallExpression' && node.arguments.length === 1 && libraryExportOf(file, calleeOf(node));
    if (library && (library.hashes === 'two-hashes' || library.cachesHash))
      return { kind: 'givesFunction', at, hash, canCall: false };
    const type =
      node.type === 'CallExpression' ||
      node.type === 'MemberExpression' ||
      node.type === 'Identifier' ||
      isFunction(node)
        ? file.types.typeOf(node)
        : undefined;
    if (type?.kind !== 'function') return [];
    return {
      kind: 'givesFunction',
      at,
      hash,
      canCall: node.type === 'MemberExpression' && type.parameters().length === 0,
    };
  });
}

function weaknessesOf(
  file: LintedFile,
  fn: FunctionNode,
  hash: HashFunction | undefined,
  seekHazards: boolean,
): Weakness[] {
  const inFolds = formulaOf(file, fn).folds.flatMap((fold) => {
    const weakness = foldWeakness(file, fn, fold, hash);
    return weakness ? { ...weakness, hash: contains(fn, fold.update) ? hash : undefined } : [];
  });
  if (!hash || inFolds.length > 0) return inFolds;
  const functions = hash.form === 'plain' ? [] : functionsReturnedBy(file, hash);
  if (functions.length > 0) return functions;
  const whole = resultWeakness(file, hash, seekHazards);
  if (!seekHazards || whole?.kind === 'constant' || whole?.kind === 'rounded') return whole ? [whole] : [];
  const slips: Weakness[] = [];
  file.walk(fn.body, (node) => {
    const slip = precedenceSlip(file, node, hash);
    if (slip) slips.push(slip);
    return !isFunction(node) || functionName(node) === undefined;
  });
  return whole && slips.length === 0 ? [whole] : slips;
}

const MIXING_OPERATORS = ['*', '*=', '**', '^', '^=', '&', '&=', '<<', '<<=', '+='];

/** A plain function that only its name calls a hash must also compute like one. */
function mixes(node: Node): boolean {
  if (node.type === 'CallExpression')
    return ['imul', 'reduce', ...CHARACTER_CODES].includes(lastName(node.callee) ?? '');
  return (
    (node.type === 'BinaryExpression' || node.type === 'AssignmentExpression') &&
    MIXING_OPERATORS.includes(node.operator)
  );
}

function characterReadsIn(file: LintedFile): readonly Call[] {
  return file.callsNamed(...CHARACTER_CODES);
}

export function mayHash(file: LintedFile): boolean {
  return hashFunctionsIn(file).length > 0 || characterReadsIn(file).length > 0;
}

/** The hashes of a file that lose more of their input than a hash must. */
export function weakHashesIn(file: LintedFile, seekHazards: boolean): Weakness[] {
  const candidates = new Map<FunctionNode, HashFunction | undefined>();
  for (const hash of hashFunctionsIn(file)) {
    if (hash.form !== 'plain' || file.some(hash.fn.body, mixes)) candidates.set(hash.fn, hash);
  }
  for (const call of characterReadsIn(file)) {
    const { parent } = call.parent.type === 'TSNonNullExpression' ? call.parent : call;
    if (!('operator' in parent) || !/^[+^]=?$/.test(parent.operator)) continue;
    const inner = enclosingFunction(call);
    const fn = inner?.parent.type === 'CallExpression' ? (enclosingFunction(inner) ?? inner) : inner;
    if (fn && !candidates.has(fn)) candidates.set(fn, undefined);
  }
  const found = new Map<Node, Weakness>();
  for (const [fn, hash] of candidates) {
    for (const weakness of weaknessesOf(file, fn, hash, seekHazards)) {
      if (!found.get(weakness.at)?.hash) found.set(weakness.at, weakness);
    }
  }
  return [...found.values()];
}
