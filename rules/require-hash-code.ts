import { defineRule } from '../src/checks/define-rule.js';
import type { Finding } from '../src/checks/define-rule.js';
import { addHash, mendedHash } from '../src/checks/hashing/hash-repairs.js';
import type { HashedKey } from '../src/checks/hashing/hashed-keys.js';
import { importedHashlessKeys, misnamedEqualsIn, missingHashesIn } from '../src/checks/hashing/missing-hashes.js';
import type { MissingHash } from '../src/checks/hashing/missing-hashes.js';
import { replace } from '../src/edits/edit.js';
import { addMethod } from '../src/edits/members.js';
import { importsHashedCollections } from '../src/flow/hashed-collections.js';
import { hasComparingFunctions } from '../src/flow/symbolic/operands.js';
import { methodsThat } from '../src/knowledge/builtins.js';
import { accessesOf } from '../src/syntax/accesses.js';
import type { ClassModel } from '../src/syntax/classes.js';
import { headOf } from '../src/syntax/functions.js';
import type { LintedFile } from '../src/types/linted-file.js';

const messages = {
  hashed:
    '{{subject}} has `equals` but no `hashCode`, and is used with {{use}}, which calls `equals` only on objects that ' +
    'have both. Two equal instances count as different, so lookups miss and duplicates stay.',
  slow:
    '{{subject}} has `equals` but no `hashCode`, and is used with {{use}}. Every instance gets the same hash, so ' +
    'each lookup compares them all.',
  misspelt:
    'Collections call `hashCode`, not `{{name}}`. As it is, {{subject}} has `equals` and no hash, so Immutable ' +
    'treats two equal instances as different.',
  notAMethod:
    '`hashCode` is a number here, but collections call it as a method. They take {{subject}} for having no hash, so ' +
    'Immutable treats two equal instances as different.',
  misnamedEquals:
    '{{subject}} is used with {{use}}, which calls `equals`, not `{{name}}`. Two equal instances count as different, ' +
    'so lookups miss and duplicates stay.',
  effect:
    '{{subject}} has `[Equal.symbol]` but no `[Hash.symbol]`. Effect compares hashes first, and makes one up from ' +
    'identity (version 3) or from every field (version 4), so it can reject equal values without asking this method.',
  valueObject:
    '{{subject}} implements `ValueObject` without `hashCode`. Immutable calls `equals` only on objects that have ' +
    'both, so two equal instances count as different.',
  comparer: 'This comparer has `equals` but no `hash`. ValueMap, ValueSet and the list functions need both, and throw.',
  inherited:
    '{{subject}} has its own equals, which ignores `{{field}}`, but inherits a hash that reads it. Two equal ' +
    'instances that differ in `{{field}}` hash differently, so lookups miss.',
  ignoredEquals:
    '{{subject}} is used with {{use}}, which never calls `equals`: it asks `[Equal.symbol]` and `[Hash.symbol]`. Two ' +
    'equal instances may count as different.',
  valueClass:
    '{{subject}} compares by value but has no `hashCode` of its own. As a key of a hashed collection, two equal ' +
    'instances may count as different.',
  addHash: 'Add a hash made from what equals compares.{{install}}',
  addEquals: 'Add an `equals` that calls `{{name}}`.',
  rename: 'Rename it to `hashCode`.',
};

const LOOKUP_METHODS = methodsThat('looksUpKey');

function subjectOf({ name, kind }: Pick<ClassModel, 'name'> & Partial<ClassModel>): string {
  return name === undefined ? `This ${kind === 'literal' ? 'object' : 'class'}` : `\`${name}\``;
}

/** The collection or the function as a message names it. */
function describeUse({ protocol, name }: HashedKey): string {
  return protocol.title === undefined ? `\`${name}\`` : `${protocol.title}'s \`${name}\``;
}

function messageFor({ protocol }: HashedKey): 'hashed' | 'slow' {
  return protocol.needsHashToCompare ? 'hashed' : 'slow';
}

function describe(file: LintedFile, fault: MissingHash): Finding<keyof typeof messages> {
  const { kind, equality, owner } = fault;
  const isCertain = kind !== 'valueClass' && kind !== 'ignoredEquals';
  const member = 'member' in fault ? fault.member : undefined;
  return {
    at: member?.key ?? headOf(file, equality.fn),
    messageId: fault.kind === 'hashed' ? messageFor(fault.use) : kind,
    level: isCertain ? 'certain' : 'possible',
    data: {
      subject: subjectOf(owner),
      use: 'use' in fault ? describeUse(fault.use) : '',
      field: 'field' in fault ? fault.field : '',
      name: member?.name ?? '',
    },
    mends: mendedHash(equality.fn),
    repairs: () => {
      if (kind === 'ignoredEquals') return [];
      // A map that is never asked about a key may be a list of things that are equal and still distinct.
      const isNeverAsked =
        'use' in fault &&
        fault.use.name.endsWith('Map') &&
        LOOKUP_METHODS.every((name) => file.callsNamed(name).length === 0);
      const added = addHash(file, equality, { messageId: 'addHash', automatic: isCertain && !isNeverAsked });
      if (kind !== 'misspelt' || member?.key.type !== 'Identifier') return added;
      const names = [member.key, ...accessesOf(file, member.name).map(({ property }) => property)];
      const isPlain = names.every(
        ({ type, parent }) => type === 'Identifier' && !(parent?.type === 'Property' && parent.shorthand),
      );
      const edits = [...new Set(names)].map((name) => replace(name, 'hashCode'));
      return isPlain ? [...added, { messageId: 'rename', edits }] : added;
    },
  };
}

export default defineRule({
  description: 'Require a hash beside an equals that a hashed collection relies on',
  canBeUnsure: true,
  fixable: true,
  hasSuggestions: true,
  messages,
  appliesTo: (file) => hasComparingFunctions(file) || importsHashedCollections(file),
  *check(file, level) {
    for (const fault of missingHashesIn(file, level === 'possible')) yield describe(file, fault);
    for (const key of importedHashlessKeys(file)) {
      const data = { subject: subjectOf({ name: key.type.name }), use: describeUse(key) };
      yield { at: key.at, messageId: messageFor(key), data };
    }
    for (const { member, use, parameter } of misnamedEqualsIn(file)) {
      const { name, owner, key } = member;
      const annotation = parameter.typeAnnotation ? file.textOf(parameter.typeAnnotation) : '';
      const method = {
        key: 'equals',
        parameters: `other${annotation}`,
        returnType: 'boolean',
        result: `this.${name}(other)`,
      };
      yield {
        at: key,
        messageId: 'misnamedEquals',
        data: { subject: subjectOf(owner), use: describeUse(use), name },
        repairs: () => [{ messageId: 'addEquals', data: { name }, edits: addMethod(file, member, method) }],
      };
    }
  },
});
