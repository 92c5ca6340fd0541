import { keyUsesOf } from '../../flow/key-uses.js';
import { listSourceOf } from '../../flow/list-sources.js';
import { observedElementOf } from '../../flow/observed-types.js';
import { methodCalledOn } from '../../flow/origins.js';
import { roleOf } from '../../flow/roles/role-of.js';
import { constantTextOf } from '../../flow/serialization.js';
import { sortCalls } from '../../flow/sorts.js';
import { tracedTypeOf } from '../../flow/value-types.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { EQUALITY_CHECK, SIGNATURE } from '../../knowledge/vocabulary/sorts.js';
import { enclosingFunction, functionName } from '../../syntax/functions.js';
import {
  asMethodCall,
  callOf,
  calleeOf,
  isEqualityOperator,
  lastName,
  memberName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../syntax/nodes.js';
import type { MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { someWithin } from '../../syntax/subtrees.js';
import { readsNamed } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import {
  NUMBER,
  elementOf,
  isAlways,
  isBuiltin,
  isKind,
  isTypedArray,
  membersOf,
  propertyOf,
} from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { sortsWellAsText } from './number-widths.js';

/** A sort with no comparator, of elements whose text is not in their order. */
export interface DefaultSort {
  readonly sort: MethodCall;
  readonly element: Type;
  readonly holds: 'numbers' | 'rows' | 'dates' | 'objects' | 'comparables';
  /** No type says that they are numbers, only what the file does with them. */
  readonly isInferred: boolean;
}

const MAX_DEPTH = 10;

function isNumeric(type: Type): boolean {
  return isAlways(type, ({ kind }) => kind === 'number' || kind === 'bigint');
}

function contentsOf(file: LintedFile, element: Type): DefaultSort['holds'] | undefined {
  if (isNumeric(element)) return 'numbers';
  if (isAlways(element, (member) => isBuiltin(member, 'Date'))) return 'dates';
  if (isKind(element, 'array')) return isNumeric(propertyOf(element, '0')) ? 'rows' : undefined;
  if (constantTextOf(file, element)) return 'objects';
  return element.kind === 'object' && element.property('compareTo')?.kind === 'method' ? 'comparables' : undefined;
}

function isKeyProperty(node: Node | undefined): boolean {
  return node?.type === 'Property' && SIGNATURE.isIn(lastName(node.key));
}

function comparesByIndex(node: Node): boolean {
  const sides = node.type === 'BinaryExpression' && isEqualityOperator(node.operator) ? [node.left, node.right] : [];
  return sides.map(unwrap).some((side) => side.type === 'MemberExpression' && side.computed);
}

function isStored(list: Node): boolean {
  const node = withWrappers(list);
  const { parent } = node;
  if (parent?.type === 'Property') return parent.value === node;
  return parent?.type === 'CallExpression' && parent.arguments[1] === node && asMethodCall(parent)?.name === 'set';
}

/** Sees whether sorted values only go where all that matters is that equal lists come out alike. */
class OrderNeeds {
  readonly #file: LintedFile;

  constructor(file: LintedFile) {
    this.#file = file;
  }

  anyOrderWillDo({ call, receiver }: MethodCall): boolean {
    const fn = enclosingFunction(call);
    if (fn && roleOf(this.#file, fn).equality) return true;
    const isStatement = withWrappers(call).parent?.type === 'ExpressionStatement';
    return isStatement ? this.#onlyMatchedAfter(unwrap(receiver), call, 0) : this.#onlyMatched(call, 0);
  }

  #onlyMatchedAfter(name: Node, place: Node, depth: number): boolean {
    const reads = readsNamed(this.#file, name).filter(
      ({ range, parent }) => range[0] >= place.range[1] && !(parent && lastName(parent) === 'length'),
    );
    // A list that is stored beside the key made from it was sorted for that key.
    const needed = reads.some((read) => this.#isJoinedToKey(read)) ? reads.filter((read) => !isStored(read)) : reads;
    return reads.length > 0 && needed.every((read) => this.#onlyMatched(read, depth + 1));
  }

  #isJoinedToKey(list: Node): boolean {
    const join = methodCalledOn(list);
    if (join?.name !== 'join') return false;
    return isKeyProperty(withWrappers(join.call).parent) || keyUsesOf(this.#file, join.call).length > 0;
  }

  #isKeyOrCompared(text: Node): boolean {
    const { parent } = withWrappers(text);
    return (
      (parent?.type === 'BinaryExpression' && /^[=!]=/.test(parent.operator)) || keyUsesOf(this.#file, text).length > 0
    );
  }

  #onlyMatched(list: Node, depth: number): boolean {
    const node = withWrappers(list);
    const { parent } = node;
    if (depth > MAX_DEPTH) return false;
    switch (parent?.type) {
      case 'VariableDeclarator': {
        const names = parent.id.type === 'ArrayPattern' ? parent.id.elements : [parent.id];
        return names.every((name) => name && this.#onlyMatchedAfter(name, parent, depth));
      }
      case 'TemplateLiteral':
      case 'BinaryExpression':
        return this.#isKeyOrCompared(node) || this.#isKeyOrCompared(parent) || this.#onlyMatched(parent, depth + 1);
      case 'Property':
        return isKeyProperty(parent) || this.#onlyMatched(parent, depth + 1);
      case 'LogicalExpression':
      case 'ConditionalExpression':
      case 'ArrayExpression':
      case 'ObjectExpression':
      case 'SpreadElement':
        return this.#onlyMatched(parent, depth + 1);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression': {
        const fn = enclosingFunction(node);
        if (fn && asMethodCall(fn.parent)?.name === 'map') return this.#onlyMatched(fn.parent, depth + 1);
        return SIGNATURE.isIn(fn && functionName(fn));
      }
      case 'CallExpression': {
        const name = lastName(calleeOf(parent)) ?? '';
        const isKey = parent.arguments[0] === node && methodDoes(name, 'looksUpKey', 'storesKey');
        return isKey || name === 'stringify' || name === 'String' || name === 'is' || EQUALITY_CHECK.isIn(name);
      }
      case 'MemberExpression':
        return parent.object === node && this.#memberOnlyMatches(parent, depth);
      default:
        return false;
    }
  }

  #memberOnlyMatches(member: NodeOf<'MemberExpression'>, depth: number): boolean {
    const call = callOf(member);
    if (!call) return memberName(member) === undefined && this.#isKeyOrCompared(member);
    const [argument] = call.arguments;
    switch (asMethodCall(call)?.name) {
      case 'map':
      case 'filter':
        return this.#onlyMatched(call, depth + 1);
      case 'includes':
        return true;
      case 'every':
      case 'some':
        return argument !== undefined && someWithin(this.#file, argument, comparesByIndex);
      case 'toString':
      case 'join':
        // Text with spaces in it is for people to read.
        return !/\s/.test((argument && stringValue(argument)) ?? '') || this.#isKeyOrCompared(call);
      default:
        return false;
    }
  }
}

/** Whether `list[index]` is subtracted, multiplied, divided or averaged. */
function isInArithmetic(list: Node): boolean {
  const item = list.parent;
  if (item?.type !== 'MemberExpression' || !item.computed || item.object !== list) return false;
  const isSum = item.parent.type === 'BinaryExpression' && item.parent.operator === '+';
  const use = isSum ? item.parent.parent : item.parent;
  return use?.type === 'BinaryExpression' && /^[-*/]$/.test(use.operator);
}

/** Whether a list with no declared element type holds numbers, by what it is given or how its elements are used. */
function seemsNumeric(file: LintedFile, { call, receiver }: MethodCall): boolean {
  const observed = observedElementOf(file, receiver);
  if (observed.kind !== 'unknown') return isKind(observed, 'number') && !isBytes(file, receiver);
  const name = call.parent.type === 'VariableDeclarator' ? call.parent.id : receiver;
  // A parameter may be a typed array, which sorts by value. The author of a copy by `slice` seldom has one in mind.
  const isCopy = isKind(file.types.typeOf(receiver), 'array') || asMethodCall(receiver)?.name === 'slice';
  return isCopy && readsNamed(file, name).some(isInArithmetic);
}

function isBytes(file: LintedFile, list: Node): boolean {
  return membersOf(tracedTypeOf(file, listSourceOf(file, list))).some(isTypedArray);
}

export function* defaultSortsIn(file: LintedFile): Generator<DefaultSort> {
  for (const sort of sortCalls(file)) {
    if (sort.call.arguments.some((argument) => lastName(argument) !== 'undefined')) continue;
    if (isKind(elementOf(file.types.evidentTypeOf(sort.receiver)), 'string')) continue;
    const checked = file.types.typeOf(sort.receiver);
    // In JavaScript the compiler takes a field that starts as `[]` to hold anything.
    const list =
      checked.kind === 'array' && isKind(checked.element(), 'unknown')
        ? file.types.evidentTypeOf(sort.receiver)
        : checked;
    if (!isKind(list, 'array') && (list.kind !== 'unknown' || list.name)) continue;
    const isInferred = elementOf(list).kind === 'unknown';
    if (isInferred && !seemsNumeric(file, sort)) continue;
    const element = isInferred ? NUMBER : elementOf(list);
    const holds = contentsOf(file, element);
    if (!holds || (holds === 'numbers' && sortsWellAsText(file, unwrap(sort.receiver), element))) continue;
    // Objects that are then joined have a graver fault, which is another rule's.
    const isUnsortable = holds === 'objects' && methodCalledOn(sort.call)?.name !== 'join';
    if (isUnsortable || !new OrderNeeds(file).anyOrderWillDo(sort)) yield { sort, element, holds, isInferred };
  }
}
