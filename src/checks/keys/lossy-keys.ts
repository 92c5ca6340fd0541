import { functionOf } from '../../flow/function-values.js';
import { isReactKey, keyUsesOf, keyUsesOfList } from '../../flow/key-uses.js';
import { listCallsThat } from '../../flow/list-calls.js';
import { isUntestedParameter, passedTypeOf } from '../../flow/observed-types.js';
import { originsOf } from '../../flow/origins.js';
import { selectedTypeOf } from '../../flow/selectors.js';
import {
  constantTextOf,
  droppedFromArguments,
  hasFreeKeyOrder,
  isCanonicalized,
  jsonArgument,
  jsonPartsOf,
  nameIfLostInJson,
  receiverOfToString,
} from '../../flow/serialization.js';
import type { JsonPart } from '../../flow/serialization.js';
import { sortCalls } from '../../flow/sorts.js';
import { IDENTITY, PRIMITIVE } from '../../knowledge/vocabulary/keys.js';
import { enclosingFunction, functionName } from '../../syntax/functions.js';
import { asMethodCall, contains, isFunction, lastName, stringValue, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node } from '../../syntax/nodes.js';
import { isReassigned, readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isAlways, isKind, isPrimitive } from '../../types/type.js';
import { isProse } from './glued-text.js';

/** An object that is turned into the same text as every other, and then is a key. */
export interface ObjectKey {
  readonly node: Node;
  readonly text: string;
  readonly container: Node | undefined;
  /** The node is a list of such objects, or picks one. */
  readonly isIndirect?: boolean;
}

export interface JsonKey {
  readonly node: Node;
  /** The part that is lost, or whose keys can come in any order. */
  readonly part: JsonPart;
  /** What that part is, if it is lost. */
  readonly lost: string | undefined;
  readonly container: Node | undefined;
}

/** Going by names spares most of the cost of looking at every index. */
function mayBeObjectKey(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'Identifier') return !PRIMITIVE.ends(node.name);
  if (node.type === 'MemberExpression') return !node.computed && !PRIMITIVE.ends(lastName(node));
  if (node.type === 'CallExpression') return node.callee.type === 'Identifier';
  return node.type === 'ObjectExpression' || node.type === 'NewExpression' || node.type === 'ThisExpression';
}

function isEvidentlyPrimitive(file: LintedFile, node: Node): boolean {
  return isAlways(file.types.evidentTypeOf(node), isPrimitive);
}

/** Where the file gives no type, only the checker or a parameter's arguments can show an object. */
function mayShowObject(file: LintedFile, node: Node): boolean {
  if (file.types.hasChecker) return !isEvidentlyPrimitive(file, node);
  const evident = file.types.evidentTypeOf(node);
  return evident.kind === 'unknown'
    ? !evident.name && isUntestedParameter(file, node)
    : !!constantTextOf(file, evident);
}

function mayHoldObjects(file: LintedFile, list: Node): boolean {
  return file.types.hasChecker || !!constantTextOf(file, elementOf(file.types.evidentTypeOf(list)));
}

/** The compiler itself rejects an object as an index, so it is asked only about one that a cast lets through. */
function textIfObject(file: LintedFile, key: Node): string | undefined {
  if (!mayBeObjectKey(key)) return undefined;
  const node = unwrap(key);
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  if (variable && isReassigned(variable)) return undefined;
  const isCast = key.type === 'TSAsExpression' || key.type === 'TSTypeAssertion';
  const evident = file.types.evidentTypeOf(node);
  if (variable && evident.kind === 'unknown' && !evident.name && !isCast && isUntestedParameter(file, node)) {
    const isGivenObject = originsOf(file, node).some(({ type }) => /^(Object|New)Expression$/.test(type));
    return isGivenObject ? constantTextOf(file, passedTypeOf(file, node)) : undefined;
  }
  if (isCast ? isEvidentlyPrimitive(file, node) : !constantTextOf(file, evident)) return undefined;
  return constantTextOf(file, file.types.typeOf(node));
}

/** Whether text is stored in a field, or returned by a function, whose name says that it stands for a value. */
function isKeptAsIdentity(text: Node): boolean {
  const { parent } = withWrappers(text);
  if (parent?.type === 'AssignmentExpression')
    return parent.left.type === 'MemberExpression' && IDENTITY.ends(lastName(parent.left));
  if (parent?.type === 'PropertyDefinition') return IDENTITY.ends(lastName(parent.key));
  const fn = parent?.type === 'ReturnStatement' || isFunction(parent) ? enclosingFunction(text) : undefined;
  return !!fn && IDENTITY.ends(functionName(fn));
}

export function objectKeysIn(file: LintedFile): ObjectKey[] {
  const found: ObjectKey[] = [];
  const addText = (parts: readonly Node[], whole: Node): void => {
    if (!parts.some((part) => mayBeObjectKey(part) && mayShowObject(file, part))) return;
    const [use] = keyUsesOf(file, whole);
    // Beside an index or an id, such a part does no harm to a React key.
    if (use ? parts.length > 1 && isReactKey(use) : !isKeptAsIdentity(whole)) return;
    for (const node of parts.filter(mayBeObjectKey)) {
      const text = constantTextOf(file, passedTypeOf(file, node));
      if (text) found.push({ node, text, container: use?.container });
    }
  };
  for (const { key, table } of file.index.propertyKeys) {
    const text = textIfObject(file, key);
    if (text) found.push({ node: key, text, container: table });
  }
  for (const template of file.nodes('TemplateLiteral')) {
    if (
      template.parent.type === 'TaggedTemplateExpression' ||
      template.quasis.some(({ value }) => isProse(value.cooked ?? ''))
    )
      continue;
    addText(template.expressions, template);
  }
  for (const call of file.callsNamed('String', 'toString')) {
    const value = file.globalName(call.callee) === 'String' ? call.arguments[0] : receiverOfToString(call);
    if (value) addText([value], call);
  }
  for (const { node: sum, left, right } of file.index.sums) {
    const part = right.type === 'Literal' ? left : right;
    const glue = part === left ? right : left;
    const text = stringValue(glue.type === 'BinaryExpression' ? glue.right : glue);
    const isPlausible = text !== undefined && !isProse(text) && mayBeObjectKey(part);
    if (isPlausible && file.types.evidentTypeOf(part).kind === 'object') addText([part], sum);
  }
  for (const call of file.callsNamed('join')) {
    const list = asMethodCall(call)?.receiver;
    if (list?.type === 'ArrayExpression')
      addText(
        list.elements.filter((part) => part !== null),
        call,
      );
    const [use] = list && list.type !== 'ArrayExpression' && mayHoldObjects(file, list) ? keyUsesOf(file, call) : [];
    const type = list && use && file.types.typeOf(list);
    const text = type && isKind(type, 'array') && constantTextOf(file, elementOf(type));
    if (text) found.push({ node: list, text, container: use.container, isIndirect: true });
  }
  return [...found, ...objectGroupsIn(file)];
}

/** The selectors that give an object to a `groupBy` whose groups are the properties of its result. */
function objectGroupsIn(file: LintedFile): ObjectKey[] {
  const calls = [
    ...listCallsThat(file, 'groupsByText').map(({ operands }) => operands),
    ...file
      .callsNamed('groupBy')
      .filter((call) => file.globalName(call.callee) === 'Object.groupBy')
      .map((call) => call.arguments),
  ];
  return calls.flatMap(([list, selector]) => {
    if (!list || !selector) return [];
    const text = constantTextOf(file, selectedTypeOf(file, list, selector));
    return text ? [{ node: selector, text, container: undefined, isIndirect: true }] : [];
  });
}

export function jsonKeysIn(file: LintedFile): JsonKey[] {
  return file.callsNamed('stringify').flatMap((node): JsonKey[] => {
    const value = jsonArgument(file, node);
    const [use] = value ? keyUsesOf(file, node) : [];
    if (!value || !use) return [];
    const { container } = use;
    const parts = jsonPartsOf(file, value);
    const dropped = parts.find(({ type }) => nameIfLostInJson(type)) ?? droppedFromArguments(file, value);
    if (dropped) return [{ node, container, part: dropped, lost: nameIfLostInJson(dropped.type) }];
    const free = parts.find(({ type }) => hasFreeKeyOrder(type));
    return free && !isCanonicalized(file, value) ? [{ node, container, part: free, lost: undefined }] : [];
  });
}

/** The `localeCompare` calls that put the parts of a key in order. */
export function localeOrdersIn(file: LintedFile): MethodCall[] {
  if (file.callsNamed('localeCompare').length === 0) return [];
  const orders = sortCalls(file).flatMap(({ call, receiver }) => {
    const [comparator] = call.arguments;
    const body = comparator && functionOf(file, comparator)?.body;
    const inside = file.callsNamed('localeCompare').filter((each) => body && contains(body, each));
    if (inside.length === 0) return [];
    const variable =
      call.parent.type === 'ExpressionStatement' && receiver.type === 'Identifier' && file.variableOf(receiver);
    const lists = variable ? readsOf(variable) : [call];
    return lists.some((list) => keyUsesOfList(file, list).length > 0) ? inside : [];
  });
  return [...new Set(orders)].flatMap((call) => asMethodCall(call) ?? []);
}
