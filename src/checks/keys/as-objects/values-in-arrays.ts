// `value in list`, which asks for an index.
import { offer } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import { asArgument, asOperand, asReceiver, losesComments, replaceExpression } from '../../../edits/expressions.js';
import { isTypeScript } from '../../../edits/module-format.js';
import type { Level } from '../../../evidence/levels.js';
import { isTestedForKind } from '../../../flow/kind-tests.js';
import { passedTypeOf } from '../../../flow/observed-types.js';
import { methodCalledOn } from '../../../flow/origins.js';
import { EXTRA_ARRAY_PROPERTIES } from '../../../knowledge/keyed-collections.js';
import { memberName, stringValue, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { isOptionalChain } from '../../../syntax/subtrees.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { elementOf, isKind, isPrimitive, membersOf } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import { holdingOf } from './held-collections.js';
import { mayNameProperty, objectUseOf } from './object-uses.js';
import { listedOrAskedIn } from './suspects.js';

export interface ValueTest {
  readonly node: Node;
  readonly list: Node;
  readonly key: Node;
  readonly level: Level;
}

const MAX_MENTIONS = 200;

function isArrayProperty(name: string | undefined): boolean {
  return name !== undefined && (name in Array.prototype || EXTRA_ARRAY_PROPERTIES.has(name) || /^\d+$/.test(name));
}

function isLoopKey(file: LintedFile, key: Node): boolean {
  const declarator = key.type === 'Identifier' ? file.variableOf(key)?.defs[0]?.node : undefined;
  return declarator?.parent?.parent?.type === 'ForInStatement';
}

/** Whether the list is read or written under this key, or serves as a table whose keys come from elsewhere. */
function isIndexedBy(file: LintedFile, mention: Node, key: Node): boolean {
  const use = objectUseOf(file, mention);
  if (use?.node.type !== 'MemberExpression' || use.kind === 'length') return false;
  const { property, computed } = use.node;
  if (!computed) return memberName(use.node) === stringValue(key);
  if (isSameExpression(file, unwrap(property), key)) return true;
  return (
    use.kind !== 'read' && !(isKind(file.types.typeOf(property), 'number') && isKind(file.types.typeOf(key), 'string'))
  );
}

function levelOfTest(file: LintedFile, list: Node, element: Type, key: Node): Level | undefined {
  const { mentions } = holdingOf(file, list);
  if (mentions.length > MAX_MENTIONS || mentions.some((each) => isTestedForKind(each) || isIndexedBy(file, each, key)))
    return undefined;
  const isPushed = mentions.some((mention) => {
    const method = methodCalledOn(mention);
    return method?.name === 'push' && method.call.arguments.some((added) => isSameExpression(file, added, key));
  });
  if (isPushed || list.type === 'ArrayExpression') return 'certain';

  const type = file.types.typeOf(key);
  const literal = resolve(file, list);
  const isSpeltOut =
    literal.type === 'ArrayExpression' && literal.elements.length > 0 && literal.elements.every(Boolean);
  if (isKind(type, 'object')) return 'certain';
  if (isKind(type, 'number')) return !isKind(element, 'number') ? undefined : isSpeltOut ? 'likely' : 'possible';
  if (isKind(element, 'string')) return isKind(type, 'string') || isSpeltOut ? 'certain' : 'likely';
  if (stringValue(key) !== undefined) return undefined;
  if (isKind(type, 'string')) return isKind(element, 'unknown') ? 'likely' : 'possible';
  return isSpeltOut ? 'likely' : undefined;
}

export function valueTestsIn(file: LintedFile): ValueTest[] {
  return listedOrAskedIn(file).flatMap((subject) => {
    const use = objectUseOf(file, subject);
    if (use?.kind !== 'test') return [];
    const [list, key] = [use.subject, unwrap(use.key)];
    const evident = file.types.evidentTypeOf(subject);
    const type = isKind(evident, 'unknown') ? passedTypeOf(file, subject) : evident;
    if (!isKind(type, 'array') || isLoopKey(file, key) || mayNameProperty(file, key, isArrayProperty)) return [];
    const level = levelOfTest(file, list, elementOf(type), key);
    return level ? { node: use.node, list, key, level } : [];
  });
}

export function valueTestRepairs(file: LintedFile, { node, list, key }: ValueTest): Repair<'useIncludes'>[] {
  if (losesComments(file, node, [list, key]) || isOptionalChain(node)) return [];
  const [receiver, sought] = [withWrappers(list), withWrappers(key)];
  // TypeScript lets a list of literals be asked only for one of them.
  const hasLiterals = membersOf(elementOf(file.types.typeOf(receiver))).some(
    (type) => isPrimitive(type) && type.value !== undefined,
  );
  const isConstant = resolve(file, list).parent?.type === 'TSAsExpression';
  const text =
    isTypeScript(file) && (hasLiterals || isConstant)
      ? `(${asOperand(file, receiver, 'as')} as readonly unknown[])`
      : asReceiver(file, receiver);
  return offer('useIncludes', [replaceExpression(file, node, `${text}.includes(${asArgument(file, sought)})`)]);
}
