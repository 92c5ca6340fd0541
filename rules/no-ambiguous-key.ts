import { defineRule } from '../src/checks/define-rule.js';
import { gluedKeysIn } from '../src/checks/keys/glued-keys.js';
import { collisionOf } from '../src/checks/keys/glued-text.js';
import { joinedEntriesIn } from '../src/checks/keys/joined-entries.js';
import {
  gluedKeyRepairs,
  jsonKeyRepairs,
  localeOrderRepairs,
  objectKeyRepairs,
} from '../src/checks/keys/key-repairs.js';
import { jsonKeysIn, localeOrdersIn, objectKeysIn } from '../src/checks/keys/lossy-keys.js';
import { memoKeyRepairs, partialMemoKeysIn } from '../src/checks/keys/memo-keys.js';
import { keyAdditions } from '../src/checks/keys/memoizers/key-additions.js';
import { incompleteKeysIn } from '../src/checks/keys/memoizers/omitted-inputs.js';
import { repeatedKeysIn } from '../src/checks/keys/repeated-keys.js';
import { sharedRepairs } from '../src/checks/keys/shared-repairs.js';
import { headOf } from '../src/syntax/functions.js';
import { lastName, unwrap } from '../src/syntax/nodes.js';
import { quote, shorten } from '../src/syntax/quote.js';

export default defineRule({
  description: 'Disallow keys that different values share, or that equal values do not',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages: {
    glued: '{{key}} is the same key for {{collision}}, so one is taken for the other.',
    maybeGlued: '{{key}} is the same key for {{collision}}, so one may be taken for the other.',
    object: '{{key}} becomes the text "{{text}}" in this key, whatever it holds, so all such values share one entry.',
    dropped:
      'JSON turns every {{lost}} into `{}`, so this key ignores what `{{path}}` holds, and different values share one entry.',
    keyOrder:
      'JSON lists properties in the order in which they were added, so equal values of `{{path}}` may get different keys: ' +
      '{ a: 1, b: 2 } and { b: 2, a: 1 } do.',
    locale:
      '`localeCompare` depends on the locale, and ties some different strings, such as the two spellings of "é". ' +
      'The parts of this key may come out in another order for equal values.',
    firstArgument:
      '`memoize` keys its cache by the first argument alone, so a call with another `{{name}}` {{gets}} the result of an ' +
      'earlier one. Give it a resolver.',
    omitted:
      'This key leaves out {{names}}, which the function reads, so a call that differs only there {{gets}} the result of an earlier one.',
    repeated: 'The Map already has the key {{key}}, so this entry replaces the earlier one.',
    addToKey: 'Add what is left out to the key.',
    memoizeAll: "Use the runtime's `memoize`, which keys by all the arguments.{{install}}",
    separate: 'Put a comma between the numbers.',
    quoteParts: 'Build the key with `JSON.stringify`, which keeps the parts apart.',
    stringify: 'Use the JSON of the object as the key.',
    spread: 'Put the sorted contents in the key.',
    byCodeUnit: 'Order by code unit, which is the same everywhere.',
  },
  *check(file, level) {
    const glued = gluedKeysIn(file, level === 'possible');
    const respell = sharedRepairs(file, glued, ({ uses }) => uses.map(({ container }) => container), gluedKeyRepairs);
    for (const key of glued) {
      yield {
        at: key.node,
        messageId: key.isCertain ? 'glued' : 'maybeGlued',
        level: key.isCertain ? 'certain' : 'possible',
        data: {
          key: quote(file, key.node).replace(/^`(`.*`)`$/, '$1'),
          collision: collisionOf(key.contents, key.separator, !key.pieces),
        },
        repairs: () => respell(key).map((repair) => (key.isCertain ? repair : { ...repair, automatic: false })),
      };
    }
    const objects = objectKeysIn(file);
    const stringify = sharedRepairs(file, objects, ({ container }) => [container], objectKeyRepairs);
    for (const key of objects) {
      const data = { key: quote(file, key.node), text: key.text };
      yield { at: key.node, messageId: 'object', data, repairs: () => stringify(key) };
    }
    const serialized = jsonKeysIn(file);
    const lossy = serialized.filter(({ lost }) => lost);
    const spread = sharedRepairs(file, lossy, ({ container }) => [container], jsonKeyRepairs);
    for (const key of serialized) {
      const data = { path: shorten(key.part.path), lost: key.lost ?? '' };
      if (key.lost) yield { at: key.node, messageId: 'dropped', data, repairs: () => spread(key) };
      else yield { at: key.node, messageId: 'keyOrder', data, level: 'possible' };
    }
    for (const key of partialMemoKeysIn(file)) {
      const { call, ignored, isCertain } = key;
      const data = { name: lastName(ignored) ?? '', gets: isCertain ? 'gets' : 'may get' };
      yield {
        at: call.callee,
        messageId: 'firstArgument',
        data,
        level: isCertain ? 'certain' : 'possible',
        repairs: () => memoKeyRepairs(file, key),
      };
    }
    for (const key of incompleteKeysIn(file)) {
      const { argument, keyFn, omitted } = key;
      const names = omitted.map(({ name }) => `\`${name}\``).join(', ');
      const data = { names, gets: key.level === 'certain' ? 'gets' : 'may get' };
      const at = unwrap(argument) === keyFn && file.holds(keyFn.range) ? headOf(file, keyFn) : argument;
      yield { at, messageId: 'omitted', data, level: key.level, repairs: () => keyAdditions(file, key) };
    }

    for (const key of repeatedKeysIn(file)) {
      const data = { key: quote(file, key) };
      yield { at: key, messageId: 'repeated', data };
    }

    if (level !== 'possible') return;
    for (const { node, collision } of joinedEntriesIn(file))
      yield { at: node, messageId: 'maybeGlued', level, data: { key: quote(file, node), collision } };
    for (const order of localeOrdersIn(file))
      yield { at: order.call, messageId: 'locale', level, repairs: () => localeOrderRepairs(file, order) };
  },
});
