import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { changedItemsIn } from '../src/checks/order-users/changed-items.js';
import { mismatchesIn } from '../src/checks/order-users/dropped-items.js';
import { lostKeysIn } from '../src/checks/order-users/lost-keys.js';
import {
  ORDER_REPAIRS,
  otherOrderRepairs,
  storeAgainRepairs,
  tieBreakRepairs,
} from '../src/checks/order-users/order-repairs.js';
import { otherOrdersIn } from '../src/checks/order-users/other-orders.js';
import { TIE_REPAIRS, tieRepairs } from '../src/checks/ordering/comparator-repairs.js';
import { mendedComparator } from '../src/checks/ordering/comparator-verdicts.js';
import { listed } from '../src/engine/show.js';
import { fieldNames } from '../src/flow/field-reads.js';
import type { SortedCollection } from '../src/flow/sorted-collections.js';
import { hasSorts } from '../src/flow/sortings.js';
import { mayUseLibraryThat } from '../src/knowledge/libraries.js';
import { headOf } from '../src/syntax/functions.js';
import { quote } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';

const EQUALS = 'For {{values}}, a.equals(b) is {{equal}} but compare(a, b) is {{ab}}';

const messages = {
  neverZero:
    'This comparator does not return 0 for a tie. For {{values}}, compare(a, b) is {{ab}} and compare(b, a) is {{ba}}, ' +
    'so the sorted collection {{cannot}} find such a key{{assuming}}.',
  tiesUnequal: `This order ties items that are not equal. ${EQUALS}, so {{collection}} {{keeps}} only one of them{{assuming}}.`,
  splitsEqual: `This order tells equal items apart. ${EQUALS}, so {{collection}} may hold both, and not find one by the other{{assuming}}.`,
  ignoresIdentity:
    'This order does not read `{{identity}}`, so it ties different items that have the same {{fields}}, ' +
    'and {{collection}} {{keeps}} only one of them{{assuming}}.',
  changedItem:
    'This changes `{{field}}`, by which {{collection}} has placed the item. It does not move the item, so it {{failure}}{{assuming}}.',
  searchedInOtherOrder:
    'This binary search expects another order than that of {{sort}}. For {{values}}, the sort puts a before b and ' +
    'the search looks for it after b, so it {{can}} give a wrong place{{assuming}}.',
  dedupedInOtherOrder:
    'This drops only the repeats that are next to each other, and {{sort}} does not put them there. For {{values}}, ' +
    'b can lie between a and c, so both {{can}} be kept{{assuming}}.',
  ...TIE_REPAIRS,
  ...ORDER_REPAIRS,
};

type Findings = Iterable<Finding<keyof typeof messages>>;

function nameOfCollection(file: LintedFile, { calls, creation }: SortedCollection): string {
  return calls[0] ? quote(file, calls[0].receiver) : `the ${quote(file, creation.callee)}`;
}

function* lostKeys(file: LintedFile): Findings {
  for (const { comparator, tie } of lostKeysIn(file)) {
    yield {
      at: headOf(file, comparator.fn),
      messageId: 'neverZero',
      level: tie.level,
      data: { ...tie.data, cannot: tie.level === 'certain' ? 'cannot' : 'may not', assuming: tie.assuming },
      mends: mendedComparator(file, comparator.fn),
      repairs: () => tieRepairs(file, comparator, false),
    };
  }
}

function* droppedItems(file: LintedFile): Findings {
  for (const mismatch of mismatchesIn(file)) {
    const { kind, level, assuming, order } = mismatch;
    const {
      collection,
      comparator: { fn, owner, uses },
      fields,
    } = order;
    // A function that also serves elsewhere may be right there: the fault is to give it to this collection.
    const isOwn = file.holds(fn.range) && (!!owner || uses.length === 1);
    yield {
      at: isOwn ? headOf(file, fn) : (collection.argument ?? collection.creation.callee),
      messageId: kind,
      level,
      data: {
        ...(kind === 'ignoresIdentity' ? { identity: mismatch.identity } : mismatch.data),
        fields: listed([...fieldNames(fields)].map((field) => `\`${field}\``)),
        collection: nameOfCollection(file, collection),
        keeps: level === 'certain' ? 'keeps' : 'may keep',
        assuming,
      },
      mends: isOwn ? { fn, role: 'order', refines: true } : undefined,
      repairs: () => (isOwn ? tieBreakRepairs(file, mismatch) : []),
    };
  }
}

function* changedItems(file: LintedFile): Findings {
  for (const changed of changedItemsIn(file)) {
    const { change, field, collection, level, assuming } = changed;
    const harm =
      collection.kind === 'heap' ? 'give items out of order' : 'fail to find it, and list items out of order';
    const failure = `${level === 'certain' ? 'can' : 'may'} ${harm}`;
    yield {
      at: change,
      messageId: 'changedItem',
      level,
      data: { field, collection: nameOfCollection(file, collection), failure, assuming },
      repairs: () => storeAgainRepairs(file, changed),
    };
  }
}

function* otherOrders(file: LintedFile): Findings {
  for (const other of otherOrdersIn(file)) {
    const { at, search, sorting, level, values, assuming } = other;
    yield {
      at: at.type === 'CallExpression' ? at.callee : at,
      messageId: search ? 'searchedInOtherOrder' : 'dedupedInOtherOrder',
      level,
      data: { sort: quote(file, sorting.call), values, can: level === 'certain' ? 'can' : 'may', assuming },
      repairs: () => otherOrderRepairs(file, other),
    };
  }
}

export default defineRule({
  description: 'Require sorted collections, heaps and binary searches to get the order that they rely on',
  canBeUnsure: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) => hasSorts(file) || mayUseLibraryThat(file, 'keepsInOrder', 'comparator'),
  *check(file) {
    for (const find of [lostKeys, droppedItems, changedItems, otherOrders]) yield* find(file);
  },
});
