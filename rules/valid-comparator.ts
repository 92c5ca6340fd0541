import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { mismatchesIn } from '../src/checks/order-users/dropped-items.js';
import { lostKeysIn } from '../src/checks/order-users/lost-keys.js';
import {
  COMPARATOR_REPAIRS,
  disorderRepairs,
  resultRepairs,
  useRepairs,
} from '../src/checks/ordering/comparator-repairs.js';
import { comparatorVerdicts, mendedComparator } from '../src/checks/ordering/comparator-verdicts.js';
import type { ComparatorVerdict } from '../src/checks/ordering/comparator-verdicts.js';
import { nonComparatorRepairs, nonComparatorsIn, placeOfFault } from '../src/checks/ordering/non-comparators.js';
import { rankGapRepairs } from '../src/checks/ordering/rank-tables.js';
import { typoRepairs } from '../src/checks/ordering/typos.js';
import { VERSION_MESSAGES, versionFindings } from '../src/checks/ordering/versions/version-findings.js';
import { versionTestsIn } from '../src/checks/ordering/versions/version-tests.js';
import { checkOrderAgainstEquals } from '../src/engine/agreement-laws.js';
import { isAtLeast } from '../src/evidence/levels.js';
import type { Level } from '../src/evidence/levels.js';
import { comparatorsIn } from '../src/flow/roles/comparators.js';
import type { Comparator } from '../src/flow/roles/comparators.js';
import { equalityFunctionsIn } from '../src/flow/roles/equality-functions.js';
import { mayReturnBoolean, readerOf } from '../src/flow/roles/readings.js';
import { sortCalls } from '../src/flow/sorts.js';
import { Terms, hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { headOf } from '../src/syntax/functions.js';
import { contains } from '../src/syntax/nodes.js';
import { quote, shorten } from '../src/syntax/quote.js';
import { resolve } from '../src/syntax/variables.js';
import type { LintedFile } from '../src/types/linted-file.js';

const DEPENDS = 'so the result {{depends}} on the order of the input{{assuming}}.';
const THREE = 'For {{values}}, compare(a, b) is {{ab}} and compare(b, c) is {{bc}}, but compare(a, c) is {{ac}}';

const messages = {
  bothWays: `This comparator orders its arguments both ways. For {{values}}, compare(a, b) is {{ab}} and compare(b, a) is {{ba}}, ${DEPENDS}`,
  oneSided: `This comparator sees a difference in one direction only. For {{values}}, compare(a, b) is {{ab}} but compare(b, a) is {{ba}}, which is a tie, ${DEPENDS}`,
  tieChain: `This comparator ties one value with two others that it tells apart. ${THREE}. A sort that meets b never compares a with c, ${DEPENDS}`,
  tieSplit: `This comparator ties two values and puts a third between them. ${THREE}. No order fits all three, ${DEPENDS}`,
  cycle: `This comparator goes round in a circle. ${THREE}: a before b, b before c, and c before a. No order fits all three, ${DEPENDS}`,
  unevenSides:
    '{{left}} and {{right}} are {{how}} differently, so a value {{counts}} as one thing on the left and as another on the right. The result then depends on the order of the input.',
  boolean:
    'This comparator returns a boolean, and a sort needs a negative number, zero or a positive one.{{example}} Nothing is ever "before", so the list can come back unsorted.',
  ignoresOperand:
    'This comparator does not look at both of its arguments, so it cannot say which comes first. The result {{depends}} on the order of the input{{andEngine}}.',
  async:
    'This comparator is async. A sort does not wait for it: it reads each promise as a tie, and leaves the list as it was.',
  noReturn: 'This comparator returns nothing. A sort reads that as a tie, and leaves the list as it was.',
  bareReturn:
    'The line break after this `return` ends the statement, so the comparator returns undefined. A sort reads that as a tie, and leaves these items as they were.',
  bigint:
    'This comparator returns a bigint, and a sort accepts only a number: it throws a TypeError as soon as it compares two items.',
  notNumeric: '{{difference}} subtracts {{what}}, which {{gives}} NaN. {{outcome}}',
  builtin:
    '{{given}} is no comparator: its result does not say which of two values comes first. The list stays as it was, or comes out in an order that depends on the input.',
  emptyFactory:
    'This function returns nothing, so {{given}} gives undefined. The sort that gets it has no comparator, and orders by text.',
  notExported:
    '`{{specifier}}` does not export `{{name}}`. Where the import does not fail, the sort gets undefined and orders by text.',
  notAFunction: '{{given}} is no function, and the `sort` of an array takes only a comparator: it throws a TypeError.',
  givesNoSign:
    'This comparator returns {{result}}, and {{reader}} needs a negative number, zero or a positive one to tell which value comes first.',
  rankGap:
    '{{table}} has no rank for {{unlisted}}, so this gives NaN for it. Such an item then ties with all others, and the result depends on the order of the input.',
  useInOrder: 'Use `inOrder`, and put the values with no rank {{end}}.{{install}}',
  disagreesWithEquals:
    'This order disagrees with equals. For {{values}}, a.equals(b) is {{equal}} but compare(a, b) is {{ab}}, so a sorted collection and a hashed one may hold different items.',
  ...VERSION_MESSAGES,
  ...COMPARATOR_REPAIRS,
};

/** What a faulty function returns, for a reader that is no sort. */
const RESULTS: Readonly<Record<string, string>> = { boolean: 'a boolean', async: 'a promise', noReturn: 'nothing' };

function* findingsFor(
  file: LintedFile,
  { comparator, form, disorder, uneven }: ComparatorVerdict,
  wanted: Level,
): Iterable<Finding<keyof typeof messages>> {
  const { fn, uses } = comparator;
  const head = headOf(file, fn);
  const reader = readerOf(comparator);
  const mends = mendedComparator(file, fn);
  if (uneven) {
    const { comparison, how } = uneven;
    const [left = '', right = ''] = comparison.sides.map((side) => quote(file, resolve(file, side)));
    yield {
      at: comparison.node,
      messageId: 'unevenSides',
      level: how === 'normalised' ? 'certain' : 'possible',
      data: { left, right, how, counts: how === 'normalised' ? 'can count' : 'may count' },
      mends,
      repairs: () => typoRepairs(new Terms(file, { fn, role: 'order', isMethod: comparator.owner !== undefined })),
    };
  } else if (!form) {
    if (!disorder || disorder.law === 'tie' || disorder.law === 'skippedTieBreak') return;
    // Writing a witness takes time.
    if (!isAtLeast(disorder.level, wanted)) return;
    const depends = disorder.level === 'certain' ? 'depends' : 'may depend';
    yield {
      at: head,
      messageId: disorder.law,
      level: disorder.level,
      data: { ...disorder.data, depends, assuming: disorder.assuming },
      mends,
      repairs: () => disorderRepairs(file, comparator, disorder),
    };
  } else if (form.kind === 'bareReturn')
    yield {
      at: form.node,
      messageId: reader ? 'givesNoSign' : 'bareReturn',
      data: { reader: reader ?? '', result: 'nothing, since a line break ends this `return`' },
      mends,
      repairs: () => resultRepairs(file, comparator, form),
    };
  else if (form.kind === 'rankGap') {
    const data = { table: quote(file, form.table), unlisted: shorten(JSON.stringify(form.unlisted)) };
    yield { at: form.node, messageId: 'rankGap', data, repairs: () => rankGapRepairs(file, form) };
  } else if (form.kind === 'notNumeric') {
    const outcome = reader
      ? 'That puts these items in no order.'
      : 'A sort reads that as a tie, and leaves these items as they were.';
    const data = {
      outcome,
      difference: quote(file, form.node),
      what: form.what,
      gives: form.isCertain ? 'gives' : 'may give',
    };
    yield {
      at: form.node,
      messageId: 'notNumeric',
      level: form.isCertain ? 'certain' : 'possible',
      data,
      mends,
      repairs: () => resultRepairs(file, comparator, form),
    };
  } else {
    const { values, ab, ba } = disorder?.law === 'oneSided' ? disorder.data : ({} as Record<string, string>);
    const example = values ? ` For ${values}, compare(a, b) is ${ab} but compare(b, a) is ${ba}, which is a tie.` : '';
    // A predicate or a selector may be right in itself: the fault is where it is given to a sort.
    for (const use of uses) {
      if (form.kind === 'boolean' && mayReturnBoolean({ ...comparator, uses: [use] })) continue;
      const { argument, expectsComparator } = use;
      const isUnsure = form.kind === 'ignoresOperand' && fn.params.length < 2 && !expectsComparator;
      const by = use.reading?.by ?? '';
      const result = RESULTS[form.kind] ?? '';
      const data = {
        example,
        depends: isUnsure ? 'may depend' : 'depends',
        andEngine: by ? '' : ' and on the engine',
        reader: by,
        result,
      };
      yield {
        at: contains(argument, fn) ? head : argument,
        messageId: by && result ? 'givesNoSign' : form.kind,
        level: isUnsure ? 'possible' : 'certain',
        data,
        mends: { ...mends, argument },
        repairs: () => useRepairs(file, comparator, form, use),
      };
    }
  }
}

/** Where a sorted collection is harmed, that rule says so, and a doubt about the same function adds nothing. */
function isLeftToConsistentOrder(file: LintedFile, { fn }: Comparator): boolean {
  const harmful = [...lostKeysIn(file), ...mismatchesIn(file).map(({ order }) => order)];
  return harmful.some(({ comparator }) => comparator.fn === fn);
}

export default defineRule({
  description: 'Require comparators to put values in one consistent order',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) => hasComparingFunctions(file) || sortCalls(file).length > 0 || versionTestsIn(file).length > 0,
  *check(file, level) {
    yield* versionFindings(file);
    for (const found of nonComparatorsIn(file)) {
      const { argument, kind } = found;
      const names = kind === 'notExported' && { specifier: found.specifier, name: found.name };
      yield {
        at: placeOfFault(file, found),
        messageId: kind === 'predicate' ? 'boolean' : kind,
        data: { given: quote(file, argument), example: '', ...names },
        repairs: () => nonComparatorRepairs(file, found),
      };
    }
    const verdicts = comparatorVerdicts(file);
    for (const verdict of verdicts)
      if (!isLeftToConsistentOrder(file, verdict.comparator)) yield* findingsFor(file, verdict, level);
    for (const comparator of level === 'possible' ? comparatorsIn(file) : []) {
      if (!comparator.owner || verdicts.some((verdict) => verdict.comparator === comparator)) continue;
      if (isLeftToConsistentOrder(file, comparator)) continue;
      const equality = equalityFunctionsIn(file).find(
        ({ owner, form }) => form === 'method' && owner === comparator.owner,
      );
      const data = equality && checkOrderAgainstEquals(file, comparator, equality);
      if (data) yield { at: headOf(file, comparator.fn), messageId: 'disagreesWithEquals', level: 'possible', data };
    }
  },
});
