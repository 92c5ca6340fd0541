import { defineRule } from '../src/checks/define-rule.js';
import { changedKeysIn } from '../src/checks/hashing/changed-keys.js';
import { mendedHash, rewriteHash } from '../src/checks/hashing/hash-repairs.js';
import { isUnkeyedCollection, mayBeFingerprint, mutableHashesIn } from '../src/checks/hashing/mutable-hashes.js';
import { markReadonly, resetCache } from '../src/checks/hashing/step-repairs.js';
import { importsRuntime } from '../src/flow/hashed-collections.js';
import { hashFunctionsIn } from '../src/flow/roles/hash-functions.js';
import { findMember } from '../src/syntax/classes.js';
import { quote } from '../src/syntax/quote.js';

export default defineRule({
  description: 'Disallow hashing a field that can change',
  canBeUnsure: true,
  hasSuggestions: true,
  messages: {
    written:
      'The hash reads `{{field}}`, which {{write}} changes after construction. A collection that already holds the ' +
      'object keeps it under the old hash, and can no longer find or remove it.',
    writtenFingerprint:
      'The hash reads `{{field}}`, which {{write}} changes after construction. A collection that stores the object by this hash may no longer find it.',
    stale:
      'The hash is worked out once and kept in `{{cache}}`, but {{write}} changes `{{field}}` afterwards. The object ' +
      'then hashes differently from an equal one, so lookups miss.',
    changedKey:
      'This changes {{key}} while it is a key of {{collection}}. The entry stays under its old hash, so it can be ' +
      'found by neither its old value nor its new one. Store a copy.',
    writable:
      '`{{field}}` is hashed but not `readonly`. Other code may change it while a collection holds the object, which ' +
      'could then no longer be found.',
    omitField: 'Make the hash again without `{{field}}`.{{install}}',
    resetCache: 'Clear `{{cache}}` when `{{field}}` changes.',
    addReadonly: 'Make `{{field}}` readonly.',
  },
  appliesTo: (file) => hashFunctionsIn(file).length > 0 || importsRuntime(file),
  *check(file, level) {
    const faults = mutableHashesIn(file, level === 'possible');
    for (const fault of faults) {
      const { hash, field, at } = fault;
      const changing = faults.filter((other) => other.hash === hash && other.kind !== 'writable');
      // A class whose fields all have setters has one fault, not one for each field.
      if (fault.kind !== 'writable' && fault !== changing[0]) continue;
      const data = {
        field,
        write: 'write' in fault ? quote(file, fault.write) : '',
        cache: 'cache' in fault ? fault.cache : '',
      };
      const isFingerprint = fault.kind === 'written' && mayBeFingerprint(file, hash);
      const isHazard = isFingerprint || (fault.kind !== 'writable' && isUnkeyedCollection(file, hash));
      yield {
        at,
        messageId: isHazard ? 'writtenFingerprint' : fault.kind,
        level: fault.kind === 'writable' || isHazard ? 'possible' : 'certain',
        data,
        mends: mendedHash(hash.equality?.fn ?? hash.fn),
        repairs: () => {
          if (fault.kind === 'writable')
            return [{ messageId: 'addReadonly' as const, data, edits: markReadonly(fault.member) }].filter(
              ({ edits }) => edits.length > 0,
            );
          const omitted = changing.map((other) => other.field);
          const omission = {
            messageId: 'omitField',
            data: { field: omitted.join('`, `') },
            automatic: false,
          } as const;
          const rewrites = hash.equality ? rewriteHash(file, hash.equality, omission, omitted) : [];
          const cache =
            fault.kind === 'stale' && fault.isLazy && hash.owner
              ? findMember(file, hash.owner, fault.cache)
              : undefined;
          const edits = resetCache(file, fault.write, cache);
          return edits.length > 0 ? [...rewrites, { messageId: 'resetCache', data, edits }] : rewrites;
        },
      };
    }
    for (const { change, key, collection } of changedKeysIn(file)) {
      yield {
        at: change,
        messageId: 'changedKey',
        data: { key: quote(file, key), collection: quote(file, collection) },
      };
    }
  },
});
