import { defineRule } from '../src/checks/define-rule.js';
import {
  followsFromLoop,
  levelOfUse,
  misusedCollectionsIn,
} from '../src/checks/keys/as-objects/misused-collections.js';
import { objectUseRepairs, wholeTableRepairs } from '../src/checks/keys/as-objects/object-use-repairs.js';
import type { ObjectUse } from '../src/checks/keys/as-objects/object-uses.js';
import { valueTestRepairs, valueTestsIn } from '../src/checks/keys/as-objects/values-in-arrays.js';
import type { Node } from '../src/syntax/nodes.js';
import { quote } from '../src/syntax/quote.js';

/** What a use does in place of what was meant. */
const EFFECTS: Readonly<Record<ObjectUse['kind'], string>> = {
  read: 'reads a property and not an entry',
  pattern: 'reads properties and not entries',
  write: 'sets a property, which is no entry',
  assign: 'sets properties, which are no entries',
  delete: 'deletes a property and leaves the entry',
  length: 'has nothing to do with its entries: it has no `length`',
  test: 'asks for a property and not for an entry',
  list: 'lists its properties and none of its entries',
  loop: 'loops over its properties and none of its entries',
  copy: 'copies its properties and none of its entries',
};

function placeOfUse({ kind, node, subject }: ObjectUse): Node {
  return kind === 'loop' || kind === 'copy' || kind === 'assign' ? subject : node;
}

export default defineRule({
  description: 'Disallow treating a Map or a Set as a plain object, and `in` as a search of an array',
  canBeUnsure: true,
  hasSuggestions: true,
  messages: {
    asObject: '{{subject}} is a {{type}}, so this {{effect}}.',
    maybeAsObject: 'If {{subject}} is a {{type}} and its entries are meant, this may be a mistake: it {{effect}}.',
    onlyObject:
      '{{subject}} is a {{type}}, but is filled and read as a plain object. It has no entries, so code that takes it for a ' +
      '{{type}} may find it empty, and a key such as "has" meets a method.',
    valueInArray:
      '{{list}} is an array, so this asks whether {{key}} is one of its indexes, and not one of its elements.',
    maybeValueInArray:
      '{{list}} is an array, so this asks whether {{key}} is one of its indexes. That may be a mistake, if an element is meant.',
    useMethods: 'Use the entries of the {{type}}.',
    useMethodsEverywhere: 'Use the entries of the {{type}}, everywhere in this file.',
    makeObject: 'Make it a plain object.',
    useIncludes: 'Use `includes`.',
  },
  *check(file) {
    for (const misused of misusedCollectionsIn(file)) {
      const { collection, uses, creation, isOnlyObject } = misused;
      const [first] = uses;
      if (isOnlyObject && first) {
        // The module that makes it has the finding.
        if (creation && !file.holds(creation.range)) continue;
        const data = { subject: quote(file, first.subject), type: collection.name };
        yield {
          at: creation ?? placeOfUse(first),
          messageId: 'onlyObject',
          data,
          level: 'likely',
          repairs: () => wholeTableRepairs(file, misused),
        };
        continue;
      }
      for (const use of uses) {
        if (followsFromLoop(file, use)) continue;
        const level = levelOfUse(misused, use);
        const data = {
          subject: quote(file, use.subject),
          type: collection.isSent ? `${collection.name} object` : collection.name,
          effect: EFFECTS[use.kind],
        };
        yield {
          at: placeOfUse(use),
          messageId: level === 'certain' ? 'asObject' : 'maybeAsObject',
          data,
          level,
          repairs: () => objectUseRepairs(file, misused, use),
        };
      }
    }
    for (const test of valueTestsIn(file)) {
      const { node, list, key, level } = test;
      const data = { list: quote(file, list), key: quote(file, key) };
      yield {
        at: node,
        messageId: level === 'certain' ? 'valueInArray' : 'maybeValueInArray',
        data,
        level,
        repairs: () => valueTestRepairs(file, test),
      };
    }
  },
});
