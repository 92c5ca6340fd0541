import { hasSearches, referenceSearchesIn } from '../src/checks/references/searches.js';
import { nounFor } from '../src/flow/value-types.js';
import { valueSearchRepairs } from '../src/checks/references/search-repairs.js';
import { quote } from '../src/syntax/quote.js';
import { defineRule } from '../src/checks/define-rule.js';

export default defineRule({
  description: 'Disallow searching a list by reference for a value whose contents are meant',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    fresh:
      'This search never finds anything. {{origin}} makes a new {{noun}}, and `{{name}}` matches only the very same ' +
      'object, not one with the same contents.',
    freshInUnknownList:
      "This search may never find anything. {{origin}} makes a new {{noun}}, and an array's `{{name}}` matches only " +
      'the very same object, not one with the same contents.',
    freshElements:
      'This search never finds an equal {{noun}}. Each element is a new one, such as {{origin}}, and `{{name}}` ' +
      'matches only the very same object, not one with the same contents.',
    value: '`{{name}}` compares by reference, so it may miss another {{noun}} with the same contents.',
    knownValue:
      '`{{name}}` compares each {{noun}} by reference, not by value. Two that were made apart do not match, even ' +
      'when they stand for the same value.',
    freshKey:
      'No two items match here. {{origin}} makes a new {{noun}} for each item, and `{{name}}` tells keys apart ' +
      'by reference, even when their contents are the same.',
    objectKey:
      '`{{name}}` compares each {{noun}} that this key gives by reference, so items whose keys have the same contents ' +
      'may count as different.',
    searchByValue: 'Use `{{name}}` to compare the values {{how}}.{{install}}',
  },
  appliesTo: hasSearches,
  *check(file, level) {
    for (const found of referenceSearchesIn(file, level === 'possible')) {
      const { fault, name, sought, type, origin } = found;
      const neverMatches = fault === 'fresh' || fault === 'freshElements' || fault === 'freshKey';
      yield {
        at: sought,
        messageId: fault,
        level: neverMatches || fault === 'knownValue' ? 'certain' : 'possible',
        data: { name, noun: nounFor(file, type), origin: quote(file, origin ?? sought) },
        repairs: () => valueSearchRepairs(file, found, neverMatches),
      };
    }
  },
});
