import { decisionsOf, literalSign, nodesIn } from '../comparing/decisions.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import type { LintedFile } from '../../types/linted-file.js';
import { areMirrored, classify, differenceOf } from '../comparing/operand-tests.js';
import { Terms } from '../../flow/symbolic/operands.js';
import type { EqualityVerdict } from './equality-verdicts.js';
import { Input } from '../../engine/samples/input.js';
import { enclosingFunction, parametersOf, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, contains, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { isReassigned, readsOf } from '../../syntax/variables.js';
import { isAlways, isBuiltin, isKind, isPrimitive } from '../../types/type.js';
import { addingReturn, asSelector, returning, servesOnly, wrapping } from '../comparing/callbacks.js';
import { COLLECTION_REPAIRS, collectionRepairs } from './collection-repairs.js';
import { offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import {
  GUARD_REPAIRS,
  foreignGuards,
  missingGuards,
  oneSidedFieldGuards,
  sameClassRepairs,
  withoutWildcards,
} from './equality-guards.js';
import { asOperand, losesComments, replaceExpression } from '../../edits/expressions.js';
import { TOLERANCE_REPAIRS, withoutTolerance } from '../comparing/loose-ties.js';
import { conditionOf, substitute } from '../comparing/mirrors.js';

export const EQUALITY_REPAIRS = {
  ...COLLECTION_REPAIRS,
  ...GUARD_REPAIRS,
  ...TOLERANCE_REPAIRS,
  testForZero: 'Test whether the result is 0.',
  compareKeys: 'Compare this key of the two values.',
  negate: 'Return the opposite.',
  addReturn: 'Return the value.',
  useThis: 'Compare `this` with one argument.',
  requireAll: 'Require all of these to match.',
};

type Id = keyof typeof EQUALITY_REPAIRS;

/** A predicate that matches two lists, or an old value with a new one, may mean any relation. */
function surelyMeansEquality({ uses }: EqualityFunction): boolean {
  return uses.every(({ use }) => use === 'dedupe');
}

function zeroTestRepairs(terms: Terms, equality: EqualityFunction, argument: Node): Repair<Id>[] {
  const { fn, uses } = equality;
  const { file } = terms;
  const { results } = decisionsOf(terms);
  // A number such as `a.flags & b.flags` may be meant as a truth value.
  const isComparator = results.some((result) => differenceOf(terms, result) ?? literalSign(result) === -1);
  const tested = (result: Node): Edit => {
    const sign = literalSign(result);
    if (sign !== undefined) return replaceExpression(file, result, String(sign === 0));
    return replaceExpression(file, result, `${asOperand(file, result, '===')} === 0`, '===');
  };
  const edits = servesOnly(file, fn, uses)
    ? [...returnedBy(file, fn).map(tested), ...returning(file, fn, 'boolean')]
    : wrapping(file, argument, (compare, a, b) => `${compare}(${a}, ${b}) === 0`);
  return offer('testForZero', edits, isComparator && surelyMeansEquality(equality));
}

function selectorRepairs(file: LintedFile, equality: EqualityFunction, argument: Node): Repair<Id>[] {
  const { fn, uses } = equality;
  const [result] = returnedBy(file, fn);
  const type = result && file.types.typeOf(result);
  const suffix = type && isBuiltin(type, 'Date') ? '.getTime()' : '';
  const isComparable = type !== undefined && (suffix !== '' || isAlways(type, isPrimitive));
  // `===` on two objects would trade this fault for another.
  if (!type || (!isComparable && !isKind(type, 'unknown'))) return [];
  const selector = servesOnly(file, fn, uses) ? asSelector(file, fn) : undefined;
  const edits = selector
    ? [
        ...selector.edits,
        ...returning(file, fn, 'boolean'),
        replaceExpression(file, selector.key, selector.texts.map((text) => text + suffix).join(' === '), '==='),
      ]
    : wrapping(file, argument, (key, a, b) => `${key}(${a})${suffix} === ${key}(${b})${suffix}`);
  return offer('compareKeys', edits, isComparable && !isKind(type, 'boolean') && surelyMeansEquality(equality));
}

function negationRepairs(file: LintedFile, { equality }: EqualityVerdict, argument?: Node): Repair<Id>[] {
  const { fn, uses } = equality;
  const negated = (result: Node): Edit => {
    if (result.type === 'Literal') return replace(result, String(!result.value));
    return replaceExpression(file, result, conditionOf(file, result).fails, '===');
  };
  // A function's other callers may have come to rely on it as it is.
  const isShared = argument !== undefined && !servesOnly(file, fn, uses);
  const edits = isShared
    ? wrapping(file, argument, (differ, a, b) => `!${differ}(${a}, ${b})`)
    : returnedBy(file, fn).map(negated);
  return offer('negate', edits);
}

/** Turns `equals(a, b)` into `equals(b)`. Never automatic, since another file may pass both. */
function receiverRepairs(file: LintedFile, { fn }: EqualityFunction): Repair<Id>[] {
  const [first, second] = parametersOf(fn);
  const variable = first?.type === 'Identifier' ? file.variableOf(first) : undefined;
  if (!first || !second || !variable || isReassigned(variable)) return [];
  const seesThis = (read: Node): boolean => {
    let around = enclosingFunction(read);
    while (around !== fn && around?.type === 'ArrowFunctionExpression') around = enclosingFunction(around);
    return around === fn && contains(fn.body, read);
  };
  const range = [first.range[0], second.range[0]] as const;
  if (!readsOf(variable).every(seesThis) || losesComments(file, range)) return [];
  const edits = readsOf(variable).map((read): Edit => {
    const isOptional = /^\?\.[\w$#]/.test(file.text.slice(read.range[1], read.range[1] + 3));
    return isOptional ? { range: [read.range[0], read.range[1] + 1], text: 'this' } : substitute(file, read, 'this');
  });
  return offer('useThis', [{ range, text: '' }, ...edits]);
}

/** Turns `a.x === b.x || a.y === b.y` into a test of both. */
function requiringAll(terms: Terms): Edit[] {
  const { file, subject } = terms;
  const isMatch = (part: Node): boolean => {
    const node = unwrap(part);
    if (node.type === 'LogicalExpression') return node.operator === '||' && [node.left, node.right].every(isMatch);
    if (node.type === 'BinaryExpression')
      return (
        node.operator.startsWith('==') &&
        node.left.type !== 'ThisExpression' &&
        !parametersOf(subject.fn).some((each) => terms.of(each) === terms.of(node.left)) &&
        classify(terms, node).kind === 'equality'
      );
    const call = asMethodCall(node);
    return call?.call.arguments[0] !== undefined && areMirrored(terms, call.receiver, call.call.arguments[0]);
  };
  const isEither = (node: Node): node is NodeOf<'LogicalExpression'> =>
    node.type === 'LogicalExpression' && isMatch(node);
  return nodesIn(terms, subject.fn.body, isEither).flatMap(({ left, right }) => {
    const start = file.text.indexOf('||', left.range[1]);
    return losesComments(file, [left.range[1], right.range[0]])
      ? []
      : { range: [start, start + 2] as const, text: '&&' };
  });
}

function transitivityRepairs(terms: Terms, { helpers = new Set() }: EqualityVerdict): Repair<Id>[] {
  const others = [...helpers].filter((fn) => !contains(terms.subject.fn, fn) && parametersOf(fn).length === 2);
  const all = [terms, ...others.map((fn) => new Terms(terms.file, { fn, role: 'equality', isMethod: false }))];
  return [
    ...(['exact', 'rounded'] as const).flatMap((how) =>
      offer(
        how,
        all.flatMap((each) => withoutTolerance(each, how)),
      ),
    ),
    ...offer('noWildcard', all.flatMap(withoutWildcards)),
    ...offer('requireAll', requiringAll(terms)),
  ];
}

/** `argument` is the place where a library is handed the function, if that is where the fault lies. */
export function equalityRepairs(file: LintedFile, verdict: EqualityVerdict, argument?: Node): Repair<Id>[] {
  const { equality, fault, level, counterexample, helpers = [] } = verdict;
  const { fn, form, uses } = equality;
  const terms = new Terms(file, { fn, role: 'equality', isMethod: form === 'method' });
  switch (fault) {
    case 'comparator':
      return argument ? zeroTestRepairs(terms, equality, argument) : [];
    case 'selector':
      return argument ? selectorRepairs(file, equality, argument) : [];
    case 'inverted':
      return negationRepairs(file, verdict, argument);
    case 'noReturn':
      return offer('addReturn', addingReturn(file, fn), servesOnly(file, fn, uses) && surelyMeansEquality(equality));
    case 'arity':
      return receiverRepairs(file, equality);
    case 'subclass':
      return sameClassRepairs(file, equality);
    case 'throwsOnForeign':
      return foreignGuards(terms, equality).map((repair) =>
        level === 'certain' ? repair : { ...repair, automatic: false },
      );
    case 'throws': {
      const culprit = counterexample?.traces[0]?.culprit;
      const isOperand = culprit instanceof Input && (!culprit.parent || culprit.shape.traits.has('typeofObject'));
      return isOperand ? missingGuards(terms) : [];
    }
    case 'asymmetric': {
      // A function that only its name calls an equality may be a test for a prefix or a subset.
      const mustBeSymmetric =
        form === 'method' || !!equality.hash || (uses.length > 0 && surelyMeansEquality(equality));
      const repairs = collectionRepairs(terms, level === 'certain' && mustBeSymmetric);
      return repairs.length > 0 ? repairs : oneSidedFieldGuards(terms, helpers);
    }
    default:
      return transitivityRepairs(terms, verdict);
  }
}
