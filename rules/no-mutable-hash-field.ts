import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { changedKeysIn } from '../src/checks/hashing/changed-keys.js';
import { mendedHash, rewriteHash } from '../src/checks/hashing/hash-repairs.js';
import { isUnkeyedCollection, mayBeFingerprint, mutableHashesIn } from '../src/checks/hashing/mutable-hashes.js';
import type { MutableHash } from '../src/checks/hashing/mutable-hashes.js';
import { markReadonly, resetCache } from '../src/checks/hashing/step-repairs.js';
import type { Repair } from '../src/edits/edit.js';
import { importsRuntime } from '../src/flow/hashed-collections.js';
import { hashFunctionsIn } from '../src/flow/roles/hash-functions.js';
import { findMember } from '../src/syntax/classes.js';
import { quote } from '../src/syntax/quote.js';
import type { LintedFile } from '../src/types/linted-file.js';

const messages = {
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
};

type MessageId = keyof typeof messages;

function repairsOf(file: LintedFile, fault: MutableHash, changing: readonly MutableHash[]): Repair<MessageId>[] {
  const { hash, field } = fault;
  if (fault.kind === 'writable') {
    const edits = markReadonly(fault.member);
    return edits.length > 0 ? [{ messageId: 'addReadonly', data: { field }, edits }] : [];
  }
  const omitted = changing.map((other) => other.field);
  const omission = { messageId: 'omitField', data: { field: omitted.join('`, `') }, automatic: false } as const;
  const rewrites = hash.equality ? rewriteHash(file, hash.equality, omission, omitted) : [];
  if (fault.kind !== 'stale' || !fault.isLazy || !hash.owner) return rewrites;
  const { cache, write } = fault;
  const edits = resetCache(file, write, findMember(file, hash.owner, cache));
  return edits.length > 0 ? [...rewrites, { messageId: 'resetCache', data: { field, cache }, edits }] : rewrites;
}

function describe(file: LintedFile, fault: MutableHash, changing: readonly MutableHash[]): Finding<MessageId> {
  const { kind, hash, field, at } = fault;
  const isHazard =
    (kind === 'written' && mayBeFingerprint(file, hash)) || (kind !== 'writable' && isUnkeyedCollection(file, hash));
  return {
    at,
    messageId: isHazard ? 'writtenFingerprint' : kind,
    level: kind === 'writable' || isHazard ? 'possible' : 'certain',
    data: {
      field,
      write: 'write' in fault ? quote(file, fault.write) : '',
      cache: 'cache' in fault ? fault.cache : '',
    },
    mends: mendedHash(hash.equality?.fn ?? hash.fn),
    repairs: () => repairsOf(file, fault, changing),
  };
}

export default defineRule({
  description: 'Disallow hashing a field that can change',
  canBeUnsure: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) => hashFunctionsIn(file).length > 0 || importsRuntime(file),
  *check(file, level) {
    for (const faults of mutableHashesIn(file, level === 'possible')) {
      const changing = faults.filter(({ kind }) => kind !== 'writable');
      // A class whose fields all have setters has one fault, not one for each field.
      for (const fault of faults)
        if (fault.kind === 'writable' || fault === changing[0]) yield describe(file, fault, changing);
    }
    for (const { change, key, collection } of changedKeysIn(file)) {
      const data = { key: quote(file, key), collection: quote(file, collection) };
      yield { at: change, messageId: 'changedKey', data };
    }
  },
});
