import { isHashMethodName, nameSuggests } from '../../flow/roles/names.js';
import { ITEM, TOTAL, calledName, isOperation, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { findMember, thisAt } from '../../syntax/classes.js';
import { calleeOf, memberName } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind } from '../../types/type.js';
import { chainOf, hasHashMultiplier, inputsOf, isArithmetic, isInput, typeOfTerm, untruncated } from './arithmetic.js';
import { collidingFields, collidingItems, orderlessStep, readsCharacters } from './collisions.js';
import { FormulaReader, calleeKey } from './formulas.js';
import type { Fold } from './formulas.js';

/** A number that many different values share. */
export interface Digest {
  readonly kind: 'hash' | 'sum' | 'XOR';
  readonly term: Term;
  /** The fold that it is the result of, if it is one. */
  readonly fold: Fold | undefined;
  /** What it is worked out from. */
  readonly inputs: readonly Term[];
  /** Two inputs that collide, where its arithmetic shows some. */
  witness(): string | undefined;
}

function isOpaqueHash(file: LintedFile, term: Term): boolean {
  const call = term.kind === 'call' ? term.origin?.node : undefined;
  if (term.kind !== 'call' || call?.type !== 'CallExpression') return false;
  const hashes = libraryExportOf(file, calleeOf(call))?.hashes;
  if (hashes && hashes !== 'reference' && hashes !== 'number') {
    const [only, another] = call.arguments;
    // Small integers are their own hashes.
    return !!only && (!!another || !isKind(file.types.typeOf(only), 'number'));
  }
  const name = calleeOf(call).type === 'MemberExpression' ? calledName(term) : undefined;
  if (name === undefined || !isHashMethodName(file, name) || call.arguments.length > 0) return false;
  const type = file.types.typeOf(call);
  return isKind(type, 'number') || (type.kind === 'unknown' && name !== 'getHashCode');
}

/** The number inside `Math.abs(h).toString(36)`. */
function coreOf(term: Term): Term {
  const inner = untruncated(term);
  const [head, argument] = inner.parts;
  const number =
    calledName(inner) === 'String'
      ? argument
      : (calledName(inner) === 'toString' || isOperation(inner, 'Math.abs')) && head;
  return number ? coreOf(number) : inner;
}

function foldKind(fold: Fold, isNamed: boolean): Digest['kind'] | undefined {
  if (fold.start?.kind !== 'constant' || !inputsOf(fold.step).includes(TOTAL)) return undefined;
  const orderless = orderlessStep(fold);
  if (!orderless) return hasHashMultiplier(fold.step) || (isNamed && readsCharacters(fold)) ? 'hash' : undefined;
  if (orderless.operator === '^') return 'XOR';
  // A total of prices or weights means something of its own.
  return isNamed || readsCharacters(fold) || orderless.added.every((part) => part === ITEM) ? 'sum' : undefined;
}

export function digestOfTerm(
  file: LintedFile,
  whole: Term,
  folds: readonly Fold[],
  isNamed: boolean,
): Digest | undefined {
  const term = coreOf(whole);
  const foldOf = (part: Term): Fold | undefined => (part.kind === 'fold' ? folds[part.index] : undefined);
  const fold = foldOf(term);
  const inputs = inputsOf(term).flatMap((each) => inputsOf(foldOf(each)?.source ?? each));
  const found = { term, fold, inputs };
  if (fold) {
    const kind = foldKind(fold, isNamed);
    return kind && { ...found, kind, witness: () => (isInput(fold.source) ? collidingItems(fold) : undefined) };
  }
  if (isOpaqueHash(file, term)) return { ...found, kind: 'hash', witness: () => undefined };
  if (term.kind !== 'operation' || !isArithmetic(term.operator) || term.operator === '%') return undefined;
  const isPlain = chainOf(term, term.operator).every(isInput) && inputs.length > 1;
  const hasFolds = inputsOf(term).some(foldOf);
  const witness = (): string | undefined => (hasFolds ? undefined : collidingFields(term));
  if (isPlain && term.operator === '^') return { ...found, kind: 'XOR', witness };
  if (!isNamed) return undefined;
  if (isPlain && term.operator === '+') {
    const isNumeric = inputsOf(term).every((input) => isKind(typeOfTerm(file, input), 'number'));
    return isNumeric ? { ...found, kind: 'sum', witness } : undefined;
  }
  const mixes = subtermsOf(term).some((each) => {
    const inner = foldOf(each);
    return inner ? foldKind(inner, true) !== undefined : isOpaqueHash(file, each);
  });
  return mixes || (inputs.length > 1 && hasHashMultiplier(term)) ? { ...found, kind: 'hash', witness } : undefined;
}

/** What makes an expression a 32-bit hash, a sum or an XOR. A cryptographic digest, an id or packed fields are none. */
export function digestOf(file: LintedFile, expression: Node): Digest | undefined {
  let node = resolve(file, expression);
  const model =
    node.type === 'MemberExpression' && node.object.type === 'ThisExpression' ? thisAt(file, node)?.model : undefined;
  const callee = node.type === 'CallExpression' ? calleeOf(node) : node;
  const name = calleeKey(file, callee) ?? '';
  if (model && node.type === 'MemberExpression' && nameSuggests(file, name, 'hash')) {
    const member = findMember(file, model, memberName(node) ?? '');
    if (member?.kind === 'field' && member.value) node = member.value;
  }
  const reader = new FormulaReader(file);
  const term = reader.of(node);
  return term && digestOfTerm(file, term, reader.folds, nameSuggests(file, name, 'hash', 'faint'));
}
