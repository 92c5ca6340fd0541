import { enclosingFunction, functionName, parametersOf, returnedBy } from '../../syntax/functions.js';
import { contains, isFunction, isNullish, lastName, numberValue, unwrap } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { isAlways, isKind, withoutMissing } from '../../types/type.js';
import type { LintedFile } from '../../types/linted-file.js';
import { orderlessStep, overflowLength, readsCharacters, reorderedStrings } from './collisions.js';
import { comparedParts } from './compared-parts.js';
import type { Part } from './compared-parts.js';
import { TOTAL } from './folds.js';
import type { Fold } from './folds.js';
import { formulaOf } from './formulas.js';
import { HASH_NAME, hashFunctionsIn } from '../../flow/roles/hash-functions.js';
import type { HashFunction } from '../../flow/roles/hash-functions.js';
import { OPERAND } from './projections.js';
import {
  hasHashMultiplier,
  inputsOf,
  isArithmetic,
  isSymmetric,
  substitute,
  subtermsOf,
  untruncated,
} from './terms.js';
import type { Input, Term } from './terms.js';

export type Weakness = { readonly at: Node; readonly hash: HashFunction | undefined } & (
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'overflow'; readonly fold: Fold; readonly length: number }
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
  if (
    source.kind === 'operation' &&
    (/^(\[\]|slice|substr|digest)/.test(source.operator) || inputsOf(source).length === 0)
  )
    return true;
  return /\.length\s*(>|[!=]==?\s*[1-9])/.test(
    file.text.slice(fn.range[0], Math.max(fn.range[0], loop.body.range[0])).replace(/\.length\s*>\s*0/g, ''),
  );
}

function inputName({ id }: Input): string {
  return id.replace(/^[^.]*/, OPERAND);
}

/** Whether equals compares something position by position. Where there is no equals, only a hash's name speaks. */
function comparesInOrder(
  file: LintedFile,
  { equality, form }: HashFunction,
  kind: Part['kind'],
  inputs: readonly Input[],
): boolean {
  if (!equality) return form === 'plain' && kind === 'identical';
  const parts = comparedParts(file, equality) ?? [];
  const kinds = kind === 'identical' ? ['identical', 'own-equals', 'library'] : [kind];
  return inputs.every((each) =>
    parts.some((part) => kinds.includes(part.kind) && 'of' in part && part.of.text === inputName(each)),
  );
}

function foldWeakness(
  file: LintedFile,
  fn: FunctionNode,
  fold: Fold,
  hash: HashFunction | undefined,
): Weakness | undefined {
  const { start, step, update: at } = fold;
  const isNamed = hash !== undefined || HASH_NAME.test(lastName(fold.total) ?? '');
  if (!isNamed && !(readsCharacters(fold) && hasHashMultiplier(step))) return undefined;
  const first = start?.kind === 'constant' ? substitute(step, TOTAL, start) : undefined;
  if (first?.kind === 'constant' && first.id === start?.id && inputsOf(step).length > 1)
    return { kind: 'constant', at, hash, value: first.value };
  const length = isBounded(file, fn, fold) ? undefined : overflowLength(fold);
  if (length !== undefined) return { kind: 'overflow', at, hash, fold, length };
  if (!hash || !orderlessStep(fold) || /checksum|unordered|anagram|set|bag/i.test(hash.name)) return undefined;
  const witness = readsCharacters(fold) ? reorderedStrings(fold) : undefined;
  const isPositional = hash.equality
    ? fold.source.kind === 'input' && comparesInOrder(file, hash, witness ? 'identical' : 'sequence', [fold.source])
    : witness !== undefined;
  return isPositional ? { kind: 'orderless', at, hash, fold, witness } : undefined;
}

/** An operand of arithmetic that is an object or a function, and so counts as NaN. */
function notANumber(file: LintedFile, result: Term): Input | undefined {
  const operands = subtermsOf(result).flatMap((term) =>
    term.kind === 'operation' && isArithmetic(term.operator) && term.operator !== '+' ? term.operands : [],
  );
  return operands.find((operand): operand is Input => {
    if (operand.kind !== 'input' || operand.id.startsWith('@')) return false;
    return isAlways(file.types.evidentTypeOf(operand.node), (type) => {
      if (type.kind === 'object')
        return type.propertyNames()?.every((name) => name !== 'valueOf' && name !== 'toString') ?? false;
      return type.kind === 'function' || type.kind === 'string';
    });
  });
}

function symmetricPair(file: LintedFile, hash: HashFunction, result: Term): [Input, Input] | undefined {
  const fields = inputsOf(result)
    .filter(({ id }) => /^[^@].*\./.test(id))
    .slice(0, MAX_FIELDS);
  const inner = untruncated(result);
  if (
    inner.kind !== 'operation' ||
    (hash.form === 'plain' && (parametersOf(hash.fn).length !== 1 || !/^[+^]$/.test(inner.operator)))
  )
    return undefined;
  for (const [index, first] of fields.entries()) {
    for (const second of fields.slice(index + 1)) {
      if (!isSymmetric(result, first, second)) continue;
      const [a, b] = [first, second].map(({ node }) => withoutMissing(file.types.typeOf(node)));
      // Two fields that hash themselves are seldom of one class, unless the types say so.
      const isUnseen = a?.kind === 'unknown' && result.id.includes('hashCode()');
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
        subtermsOf(result).some(
          (term) =>
            term.kind === 'operation' &&
            term.operator === '+' &&
            term.operands.some(({ id }) => id === first.id || id === second.id),
        );
      if (
        isSameKind &&
        !(mayConcatenate && (a.kind === 'string' || hash.form === 'plain')) &&
        comparesInOrder(file, hash, 'identical', [first, second])
      )
        return [first, second];
    }
  }
  return undefined;
}

function resultWeakness(file: LintedFile, hash: HashFunction, seekHazards: boolean): Weakness | undefined {
  const { result, operands } = formulaOf(file, hash.fn);
  const at = result && returnedBy(file, hash.fn).at(-1);
  if (!result || !at) return undefined;
  const own = operands.filter(({ id }) => !id.startsWith('@'));
  if (result.kind === 'constant')
    return own.length > 0 ? { kind: 'constant', at, hash, value: result.value } : undefined;
  if (!seekHazards) return undefined;
  const kept = new Set(inputsOf(result).map(({ id }) => id));
  const cancelled =
    hash.form !== 'plain' && ![...kept].some((id) => id.startsWith('@'))
      ? own.find(({ id }) => !kept.has(id))
      : undefined;
  if (cancelled) return { kind: 'cancelled', at, hash, part: cancelled.node };
  const part = notANumber(file, result);
  if (part) return { kind: 'notANumber', at: part.node, hash, part: part.node };
  const pair = symmetricPair(file, hash, result);
  return pair && { kind: 'symmetric', at, hash, first: pair[0].node, second: pair[1].node };
}

/** A sum or an XOR without parentheses of its own, whose left half is more than a constant. */
function bareCombination(file: LintedFile, node: Node): NodeOf<'BinaryExpression'> | undefined {
  if (node.type !== 'BinaryExpression' || !/^[+^]$/.test(node.operator) || numberValue(node.left) !== undefined)
    return undefined;
  return /^\s*\)/.test(file.text.slice(node.range[1], node.range[1] + 40)) ? undefined : node;
}

/** `h * 31 + x ? a : b` tests the whole sum, and `h << 5 + x` shifts by it. */
function precedenceSlip(file: LintedFile, node: Node, hash: HashFunction): Weakness | undefined {
  if (node.type === 'ConditionalExpression') {
    const { test } = node;
    const isNullTest =
      test.type === 'BinaryExpression' && /^[!=]==?$/.test(test.operator) && isNullish(unwrap(test.right));
    const sum = bareCombination(file, isNullTest ? test.left : test);
    if (!sum || isKind(file.types.evidentTypeOf(sum), 'string')) return undefined;
    return { kind: 'precedence', at: test, hash, lost: sum.left, regroup: [sum.right, node] };
  }
  if (node.type !== 'BinaryExpression' || node.operator !== '<<') return undefined;
  let amount: Node = node.right;
  if (amount.type !== 'BinaryExpression' || /^\s*\)/.test(file.text.slice(amount.range[1], node.range[1])))
    return undefined;
  const lost = amount.right;
  while (amount.type === 'BinaryExpression' && /^[+-]$/.test(amount.operator)) amount = amount.left;
  // `1 << 24 - 8 * i` is meant as it reads.
  const repeatsShifted = file
    .textOf(node.right)
    .split(/[^\w$.#]+/)
    .includes(file.textOf(node.left));
  const isSlip =
    amount !== node.right &&
    numberValue(amount) !== undefined &&
    (repeatsShifted || hash.form !== 'plain') &&
    numberValue(node.left) === undefined;
  return isSlip ? { kind: 'precedence', at: node, hash, lost, regroup: [node, amount] } : undefined;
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
  const whole = resultWeakness(file, hash, seekHazards);
  if (!seekHazards || whole?.kind === 'constant') return whole ? [whole] : [];
  const slips: Weakness[] = [];
  file.walk(fn.body, (node) => {
    const slip = precedenceSlip(file, node, hash);
    if (slip) slips.push(slip);
    return !isFunction(node) || functionName(node) === undefined;
  });
  return whole && slips.length === 0 ? [whole] : slips;
}

function characterReadsIn(file: LintedFile): readonly Call[] {
  return file.callsNamed('charCodeAt', 'codePointAt');
}

export function mayHash(file: LintedFile): boolean {
  return hashFunctionsIn(file).length > 0 || characterReadsIn(file).length > 0;
}

/** The hashes of a file that lose more of their input than a hash must. */
export function weakHashesIn(file: LintedFile, seekHazards: boolean): Weakness[] {
  const candidates = new Map<FunctionNode, HashFunction | undefined>();
  for (const hash of hashFunctionsIn(file)) {
    if (hash.form !== 'plain' || /[*^&]|<<|imul|\+=|reduce|charCodeAt/.test(file.textOf(hash.fn.body)))
      candidates.set(hash.fn, hash);
  }
  for (const call of characterReadsIn(file)) {
    const { parent } = call.parent.type === 'TSNonNullExpression' ? call.parent : call;
    if (parent.type !== 'BinaryExpression' || !/^[+^]$/.test(parent.operator)) continue;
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
