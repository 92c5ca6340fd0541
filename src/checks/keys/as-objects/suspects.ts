// The expressions whose type is worth asking for. Types cost far more than syntax, and may load other modules.
import { destinationOf } from '../../../flow/places.js';
import { KEYED_COLLECTIONS } from '../../../knowledge/keyed-collections.js';
import { accessesOf } from '../../../syntax/accesses.js';
import { importPathOf } from '../../../syntax/imports.js';
import { asMethodCall, lastName, unwrap } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { constantValue } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { collectionNamesIn } from './collection-names.js';
import { LISTERS } from './object-uses.js';

/** What the file lists, loops over, or asks whether it has a key. */
export function listedOrAskedIn(file: LintedFile): Node[] {
  const subjects: Node[] = file.nodes('ForInStatement').map(({ right }) => right);
  for (const { key, table } of file.index.propertyKeys)
    if (table && key.parent?.type === 'BinaryExpression') subjects.push(table);
  for (const call of file.callsNamed(...LISTERS, 'hasOwn', 'call', 'hasOwnProperty')) {
    const method = asMethodCall(call);
    const subject = method?.name === 'hasOwnProperty' ? method.receiver : call.arguments[0];
    if (subject) subjects.push(subject);
  }
  return subjects;
}

/** What the file indexes or copies. These are many, and all but never collections. */
function indexedOrCopiedIn(file: LintedFile): Node[] {
  const subjects: Node[] = [...file.index.spreadObjects];
  for (const { key, table } of file.index.propertyKeys)
    if (table && key.parent?.type === 'MemberExpression') subjects.push(table);
  for (const call of file.callsNamed('assign')) for (const argument of call.arguments) subjects.push(argument);
  return subjects;
}

/** The names that are declared with a collection's class, and those that are asked for a key. */
function likelyNamesIn(file: LintedFile): Set<string | undefined> {
  const names = collectionNamesIn(file);
  for (const call of file.callsNamed('has', 'get', 'set', 'add')) {
    const method = asMethodCall(call);
    if (method) names.add(lastName(method.receiver));
  }
  names.delete(undefined);
  return names;
}

function nameOf(expression: Node): string | undefined {
  const node = unwrap(expression);
  return lastName(node.type === 'CallExpression' || node.type === 'NewExpression' ? node.callee : node);
}

export function suspectsIn(file: LintedFile): Node[] {
  const names = likelyNamesIn(file);
  const isLikely = (subject: Node): boolean => names.has(nameOf(subject));
  const isLikelyOrImported = (subject: Node): boolean => {
    if (isLikely(subject)) return true;
    const variable = subject.type === 'Identifier' ? file.variableOf(subject) : undefined;
    const value = variable && constantValue(variable);
    return !!variable && ((!!value && isLikely(value)) || importPathOf(file, subject) !== undefined);
  };
  const suspects = listedOrAskedIn(file).concat(indexedOrCopiedIn(file).filter(isLikelyOrImported));
  if (names.size === 0) return suspects;
  const made = file
    .nodes('NewExpression')
    .filter(({ callee }) => KEYED_COLLECTIONS.has(lastName(callee)))
    .flatMap((creation) => destinationOf(file, creation)?.reads ?? []);
  return suspects.concat(
    made,
    accessesOf(file, 'length')
      .map(({ object }) => object)
      .filter(isLikely),
  );
}
