import { mayCompareKeys, referenceKeysIn } from '../src/checks/references/keys.js';
import { nounFor } from '../src/flow/value-types.js';
import { valueKeyRepairs } from '../src/checks/references/key-repairs.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';

export default defineRule({
  description: 'Disallow keys that a Map, a Set or a cache compares by reference where their contents are meant',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    freshKey:
      'This lookup never finds anything. {{origin}} makes a new {{noun}}, and a {{container}} matches only the very ' +
      'object that was stored, not one with the same contents.',
    freshKeyOfUnknownMap:
      'This lookup may never find anything. {{origin}} makes a new {{noun}}, and a native {{container}} matches only ' +
      'the very object that was stored. If this is a Value{{container}}, give it that type.',
    unreachableKeys:
      'This lookup never finds anything. Each key of the {{container}} is a new {{noun}} that nothing else holds, ' +
      'such as {{origin}}, and a {{container}} matches only that very object, not one with the same contents.',
    freshDuplicates:
      'No duplicates are merged here. {{origin}} makes a new {{noun}} each time, and `{{container}}` tells objects ' +
      'apart by reference, even when their contents are the same.',
    freshRecords:
      'Duplicates may stay in this Set. {{origin}} makes a new {{noun}} each time, and a Set tells objects apart by ' +
      'reference, even when their contents are the same. If it only gathers them, use an array.',
    freshMemoKey:
      'This never hits the cache. {{origin}} makes a new {{noun}} for each call, and `memoize` matches only the very ' +
      'object that it saw before, so the function runs every time and the cache keeps growing.',
    freshLoad:
      'This never hits the cache. {{origin}} makes a new {{noun}} each time, and `{{container}}` matches only the very ' +
      'object that it saw before, so equal keys are loaded again and again.',
    freshStoredKey:
      'This replaces no entry, and adds one that no lookup finds. {{origin}} makes a new {{noun}}, and a {{container}} ' +
      'matches only that very object, not one with the same contents.',
    knownValueKeys:
      '`{{container}}` compares each {{noun}} by reference, not by value. Two that were made apart are different ' +
      'keys, so a lookup misses and duplicates stay.',
    valueKeys:
      '`{{container}}` compares each {{noun}} by reference, so two with the same contents count as different keys. ' +
      'A lookup may miss, and duplicates may stay.',
    compareByValue: 'Use `{{name}}` to compare the keys {{how}}.{{install}}',
  },
  appliesTo: mayCompareKeys,
  *check(file, level) {
    for (const found of referenceKeysIn(file, level === 'possible')) {
      const { fault, at, container, type, origin } = found;
      const isCertain = fault !== 'valueKeys' && fault !== 'freshRecords' && fault !== 'freshKeyOfUnknownMap';
      yield {
        at,
        messageId: fault,
        level: isCertain ? 'certain' : 'possible',
        data: { container, noun: nounFor(file, type), origin: quote(file, origin ?? at) },
        repairs: () => valueKeyRepairs(file, found, isCertain && fault !== 'knownValueKeys'),
      };
    }
  },
});
