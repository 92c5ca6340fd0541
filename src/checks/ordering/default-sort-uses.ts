// A list is often sorted only so that equal lists come out alike, to be compared or made into a key. Any order does that.
import { isNode } from '../../flow/graph.js';
import type { Edge } from '../../flow/graph.js';
import { keyUsesOf } from '../../flow/key-uses.js';
import { methodCalledOn } from '../../flow/origins.js';
import { MemberPlace, placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { roleOf } from '../../flow/roles/role-of.js';
import { walkFlow } from '../../flow/walk.js';
import { builtinCallOf, callDoes, methodDoes } from '../../knowledge/builtins.js';
import { EQUALITY_CHECK, SIGNATURE } from '../../knowledge/vocabulary/sorts.js';
import { enclosingFunction, functionName } from '../../syntax/functions.js';
import {
  calleeOf,
  isEqualityOperator,
  lastName,
  memberName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../syntax/nodes.js';
import type { MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';

const MAX_DEPTH = 8;

function isKeyProperty(node: Node | undefined): boolean {
  return node?.type === 'Property' && SIGNATURE.isIn(lastName(node.key));
}

function isComparison(node: Node | undefined): node is NodeOf<'BinaryExpression'> {
  return node?.type === 'BinaryExpression' && isEqualityOperator(node.operator);
}

function isKeyOrCompared(file: LintedFile, value: Node): boolean {
  return isComparison(withWrappers(value).parent) || keyUsesOf(file, value).length > 0;
}

function comparesByIndex(node: Node): boolean {
  return (
    isComparison(node) &&
    [node.left, node.right].map(unwrap).some((side) => side.type === 'MemberExpression' && side.computed)
  );
}

function methodMatches(file: LintedFile, { call, name }: MethodCall): boolean {
  const [argument] = call.arguments;
  if (name === 'every' || name === 'some') return argument !== undefined && file.some(argument, comparesByIndex);
  if (name !== 'join' && name !== 'toString') return name === 'includes';
  // Text with spaces in it is for people to read.
  return !/\s/.test((argument && stringValue(argument)) ?? '') || isKeyOrCompared(file, call);
}

/** The call that turns a value into text: `String(value)`, `value.toString()` or `JSON.stringify(value)`. */
function conversionOf(file: LintedFile, use: Node): Node | undefined {
  const call = methodCalledOn(use)?.call ?? use.parent;
  const conversion = call && (builtinCallOf(file, call, 'keepsText') ?? builtinCallOf(file, call, 'serializes'));
  return conversion?.subject && unwrap(conversion.subject) === unwrap(use) ? call : undefined;
}

/** Whether a use compares a value, or makes a key of it. */
function matches(file: LintedFile, use: Node): boolean {
  const { parent } = use;
  switch (parent?.type) {
    case 'TemplateLiteral':
    case 'BinaryExpression':
      return isKeyOrCompared(file, use) || isKeyOrCompared(file, parent);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const fn = enclosingFunction(use);
      return SIGNATURE.isIn(fn && functionName(fn));
    }
    case 'CallExpression': {
      const name = lastName(calleeOf(parent));
      const isKey = parent.arguments[0] === use && callDoes(file, parent, 'looksUpKey', 'storesKey', 'keepsText');
      return isKey || name === 'stringify' || name === 'is' || EQUALITY_CHECK.isIn(name);
    }
    case 'MemberExpression': {
      const method = methodCalledOn(use);
      if (method) return methodMatches(file, method);
      return parent.object === use && memberName(parent) === undefined && isKeyOrCompared(file, parent);
    }
    default:
      return isKeyProperty(parent);
  }
}

/** What a use makes of a list that still shows its order. What cannot be followed is undefined. */
function madeFrom(file: LintedFile, use: Node): readonly (Node | null | undefined)[] {
  if (use.type === 'ArrayPattern') return use.elements;
  const { parent } = use;
  switch (parent?.type) {
    case 'TemplateLiteral':
    case 'BinaryExpression':
    case 'ArrayExpression':
      return [parent];
    case 'Property':
    case 'SpreadElement':
      return [parent.parent];
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const taker = enclosingFunction(use)?.parent;
      return [taker && builtinCallOf(file, taker, 'mapsElements')?.call];
    }
    default: {
      const method = methodCalledOn(use);
      return [methodDoes(method?.name, 'mapsElements', 'filters') ? method?.call : undefined];
    }
  }
}

function isJoinedToKey(file: LintedFile, list: Node): boolean {
  const join = methodCalledOn(list);
  return (
    join?.name === 'join' && (isKeyProperty(withWrappers(join.call).parent) || keyUsesOf(file, join.call).length > 0)
  );
}

function isStored(file: LintedFile, list: Node): boolean {
  const node = withWrappers(list);
  const { parent } = node;
  if (parent?.type === 'Property') return parent.value === node;
  return parent !== undefined && builtinCallOf(file, parent, 'storesValue')?.inputs[1] === node;
}

/** The uses of a list that may depend on its order. One that is stored beside the key made from it was sorted for that key. */
function tellingUses(file: LintedFile, uses: readonly Node[]): Node[] {
  const makesKey = uses.length > 1 && uses.some((use) => isJoinedToKey(file, use));
  return uses.filter((use) => lastName(use.parent ?? use) !== 'length' && !(makesKey && isStored(file, use)));
}

/** The text of a whole list is taken for a key. That of one element, which its place picked, must be seen to be one. */
function isOnlyMatched(file: LintedFile, value: Node | null | undefined, depth = 0, isElement = false): boolean {
  if (!value || depth > MAX_DEPTH) return false;
  const accepts = ({ to }: Edge): boolean => !(to instanceof MemberPlace);
  const { steps, isCutShort } = walkFlow(file, value, { direction: 'forward', follows: ['same', 'branch'], accepts });
  const ends = steps.flatMap(({ point, isEnd }) => (isEnd && isNode(point) ? withWrappers(point) : []));
  const uses = tellingUses(file, ends);
  const isMatched = (use: Node): boolean => {
    const text = isElement ? conversionOf(file, use) : undefined;
    if (text) return isOnlyMatched(file, text, depth + 1, true);
    const givesElements = use.type === 'ArrayPattern';
    return (
      matches(file, use) || madeFrom(file, use).every((next) => isOnlyMatched(file, next, depth + 1, givesElements))
    );
  };
  return !isCutShort && uses.length > 0 && uses.every(isMatched);
}

/** Where a variable's list is last used, and where it is last used for its order. All the sorts of the list share this. */
const lastUsesOf = onceEach((file: LintedFile, list: Place): { atAll: number; forOrder: number } => {
  const uses = tellingUses(file, list.reads);
  return {
    atAll: uses.at(-1)?.range[0] ?? -1,
    forOrder: uses.findLast((use) => !isOnlyMatched(file, use))?.range[0] ?? -1,
  };
});

export function anyOrderWillDo(file: LintedFile, { call, receiver }: MethodCall): boolean {
  const fn = enclosingFunction(call);
  if (fn && roleOf(file, fn).equality) return true;
  if (withWrappers(call).parent?.type !== 'ExpressionStatement') return isOnlyMatched(file, call);
  const list = unwrap(receiver).type === 'Identifier' ? placeOf(file, receiver) : undefined;
  const last = list && lastUsesOf(file, list);
  return last !== undefined && last.forOrder < call.range[1] && last.atAll >= call.range[1];
}
