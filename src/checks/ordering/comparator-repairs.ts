import { offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { asArgument, mayHaveSideEffects, replaceExpression } from '../../edits/expressions.js';
import { orderingOf, threeWay } from '../../edits/ordering.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { observedTypeOf } from '../../flow/observed-types.js';
import type { Comparator, ComparatorUse } from '../../flow/roles/comparators.js';
import { Terms } from '../../flow/symbolic/operands.js';
import { DIRECTED_TESTS, QUESTION_STARTS } from '../../knowledge/vocabulary/comparisons.js';
import { functionName, parametersOf, returnedBy } from '../../syntax/functions.js';
import { unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isBuiltin, isKind, isMissing, membersOf } from '../../types/type.js';
import {
  addingReturn,
  asSelector,
  isOnlyPassedAs,
  joiningReturn,
  returning,
  servesOnly,
  wrapping,
} from '../comparing/callbacks.js';
import { decisionsOf } from '../comparing/decisions.js';
import { TOLERANCE_REPAIRS, breakingTies, shorterFirst, withoutTolerance } from '../comparing/loose-ties.js';
import { classify } from '../comparing/operand-tests.js';
import type { FormFault } from './comparator-forms.js';
import type { OrderingWitness } from './comparator-verdicts.js';
import { countingAsZero, withoutNarrowing } from './lost-values.js';
import { mirrorDecisions } from './mirroring/index.js';
import type { Mirroring } from './mirroring/index.js';
import { placeMissing, placeText, testSetApart } from './missing-values.js';
import { askingBothWays } from './predicates.js';
import { KeyWriter } from './three-way.js';
import type { Rewrite } from './three-way.js';
import { typoRepairs } from './typos.js';

export const TIE_REPAIRS = {
  threeWay: 'Answer in both directions, and treat equal values as tied.{{install}}',
  tieAtGuard: 'Treat two values that both pass the test as tied.{{install}}',
  retype: 'Change `{{before}}` to `{{after}}`.',
};

export const COMPARATOR_REPAIRS = {
  ...TIE_REPAIRS,
  byPredicate: 'Put a {{place}} b when the test holds for (a, b).',
  byKey: 'Sort by this key, {{direction}}.{{install}}',
  countAsZero: 'Count what is not there as 0.',
  keepDifference: 'Return the whole difference.',
  placeMissing: 'Put missing values {{place}}.',
  placeMatching: 'Put the values for which `{{test}}` holds {{place}}.',
  ...TOLERANCE_REPAIRS,
  placeText: 'Put text {{place}}, apart from the numbers.',
  breakTie: 'When this key ties, order by the one that was found to differ.',
  shorterFirst: 'Put the shorter one first when it is the beginning of the other.',
  addReturn: 'Return the value.',
  removeAsync: 'Remove `async`.',
  toNumber: 'Convert the result to a number.',
  asText: 'Compare them as text.{{install}}',
  asNumbers: 'Compare them as numbers.',
};

type Id = keyof typeof COMPARATOR_REPAIRS;

function namesPredicate(name: string | undefined): boolean {
  return QUESTION_STARTS.starts(name) || DIRECTED_TESTS.isIn(name);
}

function termsOf(file: LintedFile, { fn, owner }: Comparator): Terms {
  return new Terms(file, { fn, role: 'order', isMethod: owner !== undefined });
}

function rewriting<MessageId extends string>(
  file: LintedFile,
  at: Node,
  messageId: MessageId,
  rewrites: readonly Rewrite[] | undefined,
  automatic: boolean,
): Repair<MessageId>[] {
  const edits = ({ compare }: { compare: string }): Edit[] =>
    (rewrites ?? []).map((each) => ('withCompare' in each ? each.withCompare(compare) : each));
  const plain = offer(messageId, edits({ compare: '' }), automatic);
  if (plain.length === 0 || !rewrites?.some((each) => 'withCompare' in each)) return plain;
  return runtimeRepair(file, { messageId, at, names: ['compare'], edits });
}

/** Where the mirrored code could throw on values that a guard kept from it, those values are tied instead. */
function mirroringRepairs(
  terms: Terms,
  onlyTiesFail: boolean,
  isEvident: (mirroring: Mirroring) => boolean,
): Repair<keyof typeof TIE_REPAIRS>[] {
  const { file, subject } = terms;
  const mirroring = mirrorDecisions(terms, onlyTiesFail);
  const tying = mirroring?.liftsGuard ? mirrorDecisions(terms, onlyTiesFail, 'keepGuards') : undefined;
  return [
    ...rewriting(file, subject.fn, 'threeWay', mirroring?.edits, mirroring !== undefined && isEvident(mirroring)),
    ...rewriting(file, subject.fn, 'tieAtGuard', tying?.edits, false),
  ];
}

/** A slip of the keyboard is mended where it stands. Branches are added round it only if that does not help. */
function afterTypos<MessageId extends string>(
  terms: Terms,
  others: readonly Repair<MessageId>[],
): Repair<MessageId | 'retype'>[] {
  const typos = typoRepairs(terms);
  return [...typos, ...others.map((repair) => ({ ...repair, isLastResort: typos.length > 0 }))];
}

/** `mustTie` says that the program needs the tie, so that it cannot be relying on the order that tied items had. */
export function tieRepairs(
  file: LintedFile,
  comparator: Comparator,
  mustTie: boolean,
): Repair<keyof typeof TIE_REPAIRS>[] {
  const terms = termsOf(file, comparator);
  return afterTypos(
    terms,
    mirroringRepairs(terms, true, ({ isComplete }) => mustTie && isComplete),
  );
}

export function disorderRepairs(file: LintedFile, comparator: Comparator, witness: OrderingWitness): Repair<Id>[] {
  const terms = termsOf(file, comparator);
  return afterTypos(terms, lawRepairs(terms, witness));
}

function lawRepairs(terms: Terms, { law, level }: OrderingWitness): Repair<Id>[] {
  const mirroring = mirrorDecisions(terms, false);
  const isOfPairs = law === 'oneSided' || law === 'bothWays';
  const mirrors = (mirroring?.edits ?? []).filter((edit) => 'range' in edit);
  const withMirrors = (id: Id, edits: readonly Edit[], data?: Record<string, string>): Repair<Id>[] =>
    edits.length > 0 ? offer(id, [...edits, ...mirrors], false, data) : [];
  const test = testSetApart(terms);
  const loose = [
    ...withMirrors('countAsZero', countingAsZero(terms)),
    ...withMirrors('keepDifference', withoutNarrowing(terms)),
    ...(['last', 'first'] as const).flatMap((place) =>
      withMirrors(test === undefined ? 'placeMissing' : 'placeMatching', placeMissing(terms, place), {
        place,
        test: shorten(test ?? ''),
      }),
    ),
    ...(['exact', 'rounded'] as const).flatMap((how) => withMirrors(how, withoutTolerance(terms, how))),
    ...(['last', 'first'] as const).flatMap((place) => withMirrors('placeText', placeText(terms, place), { place })),
    ...withMirrors('shorterFirst', isOfPairs ? [] : shorterFirst(terms)),
  ];
  if (loose.length === 0 && !isOfPairs) loose.push(...withMirrors('breakTie', breakingTies(terms)));
  if (loose.length > 0) return loose;
  // Mirroring mends what two values show. A fault that takes three may have another cause.
  if (!isOfPairs && !mirroring?.isComplete) return [];
  const isEvident = ({ isComplete, reordersTies }: Mirroring): boolean =>
    isComplete && !reordersTies && isOfPairs && level === 'certain';
  return mirroringRepairs(terms, false, isEvident);
}

function booleanRepairs(file: LintedFile, comparator: Comparator, { argument }: ComparatorUse): Repair<Id>[] {
  const { fn, uses } = comparator;
  const terms = termsOf(file, comparator);
  // `isBefore` may be meant as a less-than, where true comes first, and its name would no longer fit.
  const isRewritable = isOnlyPassedAs(file, fn, uses) && !namesPredicate(functionName(fn));
  const mirroring = isRewritable ? mirrorDecisions(terms, false) : undefined;
  if (mirroring?.isComplete)
    return rewriting(
      file,
      fn,
      'threeWay',
      [...mirroring.edits, ...returning(file, fn, 'number', 'TSBooleanKeyword')],
      true,
    );
  const isUndirected = (result: Node): boolean => ['equality', 'symmetric'].includes(classify(terms, result).kind);
  const { decisions, results } = decisionsOf(terms);
  if (decisions.length === 0 && results.every(isUndirected)) return [];
  return ['after', 'before'].flatMap((place) =>
    offer('byPredicate', askingBothWays(file, argument, place), false, { place }),
  );
}

function selectorRepairs(file: LintedFile, { fn, uses }: Comparator, use: ComparatorUse): Repair<Id>[] {
  const { argument, expectsComparator } = use;
  const [result] = returnedBy(file, fn);
  const selector = servesOnly(file, fn, uses) && !fn.returnType ? asSelector(file, fn) : undefined;
  const type = result && file.types.typeOf(result);
  if (!type || (!selector && parametersOf(fn).length !== 1)) return [];
  const isUnknown = isKind(type, 'unknown') && !membersOf(type).some(isMissing);
  return ['ascending', 'descending'].flatMap((direction): Repair<Id>[] => {
    const isAscending = direction === 'ascending';
    if (selector) {
      const { key, texts, edits } = selector;
      const [left, right] = isAscending ? texts : [texts[1], texts[0]];
      const ordering = isUnknown ? threeWay(left, right) : orderingOf(type, left, right);
      // A test or a sign, such as `x.done ? 1 : -1`, does not say as plainly as a field which end is meant.
      // Nor does a number, which may itself be the sign that is meant.
      const isText = isKind(isUnknown ? observedTypeOf(file, key) : type, 'string');
      const isField = unwrap(key).type === 'MemberExpression' && (isText || isBuiltin(type, 'Date'));
      const isEvident = isAscending && expectsComparator && isField && parametersOf(fn).length === 1;
      if (ordering && (ordering.operator !== '?:' || !mayHaveSideEffects(file, key))) {
        const body = replaceExpression(file, key, ordering.text, ordering.operator);
        return offer('byKey', [...edits, body], isEvident, { direction });
      }
    }
    if (parametersOf(fn).length !== 1) return [];
    const options = isAscending ? '' : ', { descending: true }';
    return runtimeRepair(file, {
      messageId: 'byKey',
      data: { direction },
      at: argument,
      names: ['compareBy'],
      edits: ({ compareBy }) => [replace(argument, `${compareBy}(${asArgument(file, argument)}${options})`)],
    });
  });
}

/** The repairs of a function that cannot serve as a comparator, at one of the places where it is handed over. */
export function useRepairs(
  file: LintedFile,
  comparator: Comparator,
  form: FormFault,
  use: ComparatorUse,
): Repair<Id>[] {
  const { fn, uses } = comparator;
  if (form.kind === 'boolean') return booleanRepairs(file, comparator, use);
  if (form.kind === 'ignoresOperand') return selectorRepairs(file, comparator, use);
  const isOwn = servesOnly(file, fn, uses);
  if (form.kind === 'noReturn') return offer('addReturn', addingReturn(file, fn), isOwn);
  if (form.kind === 'bigint') {
    const converted = returnedBy(file, fn).map((result) =>
      replaceExpression(file, result, `Number(${asArgument(file, result)})`),
    );
    const edits = isOwn
      ? [...converted, ...returning(file, fn, 'number', 'TSBigIntKeyword')]
      : wrapping(file, use.argument, (compare, a, b) => `Number(${compare}(${a}, ${b}))`);
    return offer('toNumber', edits, true);
  }
  const waits = (node: Node): boolean => node.type === 'AwaitExpression' || ('await' in node && node.await);
  const keyword = /^async\s*/.exec(file.textOf(fn))?.[0];
  if (!isOwn || !keyword || fn.returnType || file.some(fn.body, waits)) return [];
  return offer('removeAsync', [{ range: [fn.range[0], fn.range[0] + keyword.length], text: '' }]);
}

/** The repairs of a fault in one statement or expression. */
export function resultRepairs(file: LintedFile, comparator: Comparator, form: FormFault): Repair<Id>[] {
  if (form.kind === 'bareReturn')
    return offer('addReturn', joiningReturn(file, form.node, form.next), !file.textOf(form.node).endsWith(';'));
  if (form.kind !== 'notNumeric' || form.what !== 'text') return [];
  const { node, isCertain } = form;
  const asText = new KeyWriter(termsOf(file, comparator)).ordering(node, node, true);
  const converted = [node.left, node.right].map((side) => replace(side, `Number(${asArgument(file, side)})`));
  return [...rewriting(file, node, 'asText', asText, isCertain), ...(isCertain ? [] : offer('asNumbers', converted))];
}
