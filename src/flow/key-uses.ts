import { builtinCallOf, methodDoes } from '../knowledge/builtins.js';
import {
  COMPONENT,
  DIGEST_FUNCTION,
  DIGEST_OBJECT,
  GROUPS_BY_KEY,
  KEYED_BY,
  KEYED_OBJECT,
  MEMOIZES,
} from '../knowledge/vocabulary/flow.js';
import { wordsOf } from '../knowledge/words.js';
import { accessesOf } from '../syntax/accesses.js';
import { enclosingFunction, functionName } from '../syntax/functions.js';
import { asMethodCall, calleeOf, contains, lastName, unwrap, withWrappers } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { isAlways, isBuiltin, isKind } from '../types/type.js';
import { LIST, isNode } from './graph.js';
import type { Container, Edge, EdgeKind } from './graph.js';
import { methodCalledOn } from './origins.js';
import { MemberPlace, placeOf } from './places.js';
import { nameSuggests } from './roles/names.js';
import { pathTo, walkFlow } from './walk.js';
import type { Step } from './walk.js';

/** What happened to a value on its way to being a key. */
export interface Changes {
  /** It was glued to other varying parts, so it is not the whole key. */
  readonly joined: boolean;
  /** It was turned into text. */
  readonly stringified: boolean;
  /** It went through a digest such as `createHash('sha256')`. */
  readonly digested: boolean;
}

export interface KeyUse extends Changes {
  /**
   * - collection: given to a Map, a Set or a cache.
   * - property: `table[key]`, `key in table` or `{ [key]: value }`.
   * - grouping: returned to `groupBy`, `uniqBy`, `memoize` and their kin, or a JSX `key`.
   */
  readonly kind: 'collection' | 'property' | 'grouping';
  /** The expression that is the key where it is used. */
  readonly key: Node;
  /** The collection or the table, if the use names one. */
  readonly container?: Node;
  /** The collection's method, such as `get`. */
  readonly method?: string;
}

const FOLLOWED: readonly EdgeKind[] = [
  'same',
  'branch',
  'argument',
  'result',
  'namesake',
  'promise',
  'element',
  'copy',
  'callback',
  'text',
  'glue',
  'json',
  'digest',
];
/** A member may be matched by its name alone, so one that the file uses all over is not followed. */
const MAX_NAMESAKES = 40;

type Site = Pick<KeyUse, 'kind' | 'container' | 'method'>;

function isKeyed(file: LintedFile, receiver: Node, method: string): boolean {
  const type = file.types.typeOf(receiver);
  if (isAlways(type, (member) => isBuiltin(member, 'Map', 'Set'))) return true;
  if (!isKind(type, 'unknown') && !isKind(type, 'object')) return false;
  // `get` alone may fetch a URL, and `add` may do a sum.
  const typeName = 'name' in type ? (type.name ?? '') : '';
  const suggestsKeys = (name: string | undefined): boolean =>
    KEYED_OBJECT.ends(name) || (KEYED_BY.isIn(name) && !KEYED_BY.starts(name) && !KEYED_BY.ends(name));
  return method === 'has' || suggestsKeys(lastName(receiver)) || suggestsKeys(typeName);
}

/** Whether a use is the `key` of a JSX element. */
export function isReactKey({ key }: KeyUse): boolean {
  return key.parent?.type === 'JSXExpressionContainer';
}

/** The element that a component returns has no siblings, so any key will do. */
function isComponentsRoot(element: Node): boolean {
  const fn = enclosingFunction(element);
  if (!fn || (element.parent !== fn && element.parent?.type !== 'ReturnStatement')) return false;
  const wrapper = fn.parent.type === 'CallExpression' ? lastName(fn.parent.callee) : undefined;
  const name = wrapper ?? functionName(fn) ?? '';
  // JSX itself tells a component from an element by the case of its first letter.
  return name.charAt(0) !== name.charAt(0).toLowerCase() || COMPONENT.isWhole(name);
}

/** False for a read that comes before an assignment or in the other branch of its `if`, within one turn of any loop. */
function mayFollow(stored: Node, read: Node): boolean {
  const write = withWrappers(stored).parent;
  if (write?.type !== 'AssignmentExpression' || enclosingFunction(write) !== enclosingFunction(read)) return true;
  let branch: Node = write;
  while (branch.parent && !contains(branch.parent, read)) branch = branch.parent;
  const isOtherBranch = branch.parent?.type === 'IfStatement' && branch.parent.test !== branch;
  return !isOtherBranch && read.range[0] >= write.range[1];
}

function siteOfKey(file: LintedFile, key: Node): Site | undefined {
  const { parent } = key;
  switch (parent?.type) {
    case 'Property':
      return parent.key === key && parent.computed ? { kind: 'property' } : undefined;
    case 'MemberExpression':
      return parent.property === key ? { kind: 'property', container: parent.object } : undefined;
    case 'BinaryExpression':
      return parent.operator === 'in' && parent.left === key
        ? { kind: 'property', container: parent.right }
        : undefined;
    case 'JSXExpressionContainer': {
      const attribute = parent.parent;
      const isKey = attribute.type === 'JSXAttribute' && attribute.name.name === 'key';
      return isKey && !isComponentsRoot(attribute.parent.parent) ? { kind: 'grouping' } : undefined;
    }
    case 'CallExpression': {
      const method = parent.arguments[0] === key ? asMethodCall(parent) : undefined;
      if (!method || !methodDoes(method.name, 'looksUpKey', 'storesKey')) return undefined;
      const { receiver, name } = method;
      return isKeyed(file, receiver, name) ? { kind: 'collection', container: receiver, method: name } : undefined;
    }
    default:
      return undefined;
  }
}

/** Where a call makes keys of what its argument holds: a callback's results, a list's elements, or its entries' first halves. */
function siteOfKeysIn(argument: Node, [outer, inner, deeper]: readonly Container[]): Site | undefined {
  const call = argument.parent;
  if (deeper || (call?.type !== 'CallExpression' && call?.type !== 'NewExpression') || call.callee === argument)
    return undefined;
  const name = lastName(calleeOf(call)) ?? '';
  if (outer?.kind === 'function') {
    const groups = GROUPS_BY_KEY.isWhole(name) || (MEMOIZES.isWhole(name) && call.arguments[1] === argument);
    return groups && !inner ? { kind: 'grouping' } : undefined;
  }
  const isEntryKey = inner?.kind === 'list' && inner.key === 0;
  if (call.arguments[0] !== argument || (inner && !isEntryKey)) return undefined;
  if (call.type === 'CallExpression') return isEntryKey && name === 'fromEntries' ? { kind: 'property' } : undefined;
  return wordsOf(name).at(-1) === (isEntryKey ? 'map' : 'set') ? { kind: 'collection' } : undefined;
}

function siteAt(file: LintedFile, { point, inside }: Step): Site | undefined {
  if (!isNode(point)) return undefined;
  return inside.length === 0 ? siteOfKey(file, withWrappers(point)) : siteOfKeysIn(withWrappers(point), inside);
}

function changesUpTo(last: Step): Changes {
  const path = pathTo(last);
  const crossed = (...kinds: EdgeKind[]): boolean => path.some(({ edge }) => edge && kinds.includes(edge.kind));
  return {
    joined: crossed('glue') || path.some(({ edge, previous }) => edge?.kind === 'json' && previous?.inside.length),
    stringified: crossed('text', 'glue', 'json'),
    digested: crossed('digest'),
  };
}

/** Whether a value goes into a record or to another object. Finding their uses costs much, and seldom shows a key. */
function goesToOtherObject(file: LintedFile, { point, inside }: Step): boolean {
  const parent = isNode(point) ? withWrappers(point).parent : undefined;
  if (parent?.type === 'Property') return parent.parent.type === 'ObjectExpression' && inside[0]?.kind !== 'function';
  const target =
    parent?.type === 'AssignmentExpression'
      ? parent.left
      : parent?.type === 'CallExpression'
        ? calleeOf(parent)
        : undefined;
  if (target?.type !== 'MemberExpression' || target === point || unwrap(target.object).type === 'ThisExpression')
    return false;
  return !parent || !builtinCallOf(file, parent);
}

/** Whether what is made along an edge still stands for the value, and is likely to be reached by it. */
function keepsKey(file: LintedFile, { kind, from, to, outOf }: Edge, step: Step): boolean {
  // Lists that are picked apart in other ways than by a loop mostly hold text, and not keys.
  if (kind === 'element' && outOf) return isNode(from) && withWrappers(from).parent?.type === 'ForOfStatement';
  if (kind === 'json') return step.inside.every((container) => container.kind === 'list');
  if (to instanceof MemberPlace) return to.name !== 'toString' && accessesOf(file, to.name).length <= MAX_NAMESAKES;
  if (to.type === 'BinaryExpression' && !changesUpTo(step).stringified)
    return isKind(file.types.evidentTypeOf(to), 'string');
  // Every other result reaches its calls inside the function.
  if (to.type === 'Results') return 'kind' in to.fn.parent && to.fn.parent.kind === 'get';
  const stored = from.type === 'Place' && !(from instanceof MemberPlace) ? step.previous?.point : undefined;
  return !stored || !isNode(stored) || !isNode(to) || mayFollow(stored, to);
}

/** Whether a name in a chain such as `createHash('md5').update(a)` suggests a digest. */
function isDigestObject(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return isDigestObject(node.callee);
  return DIGEST_OBJECT.isIn(lastName(node)) || (node.type === 'MemberExpression' && isDigestObject(node.object));
}

/** What goes into `sha256(text)`, `hash(text)` or `createHash('md5').update(text).digest('hex')`. */
export function digestedBy(file: LintedFile, call: Call): Node | undefined {
  const method = asMethodCall(call);
  const update = method?.name === 'digest' ? asMethodCall(method.receiver) : undefined;
  if (update) return update.name === 'update' && isDigestObject(update.receiver) ? update.call.arguments[0] : undefined;
  const name = lastName(calleeOf(call));
  return DIGEST_FUNCTION.starts(name) || nameSuggests(file, name, 'hash', 'faint') ? call.arguments[0] : undefined;
}

/** The edges into a digest, and on to its text. */
function digestEdges(file: LintedFile, step: Step): Edge[] {
  const { point: from, inside } = step;
  if (!isNode(from) || inside.length > 0) return [];
  const next = methodCalledOn(from);
  if (next) {
    const goesOn = next.name === 'update' || next.name === 'digest' || methodDoes(next.name, 'cutsText');
    return goesOn && changesUpTo(step).digested ? [{ kind: 'digest', from, to: next.call }] : [];
  }
  const call = withWrappers(from).parent;
  if (call?.type !== 'CallExpression' || calleeOf(call) === from) return [];
  const method = asMethodCall(call);
  const isFed = method?.name === 'update' && isDigestObject(method.receiver);
  if (!isFed && !DIGEST_FUNCTION.starts(lastName(calleeOf(call)))) return [];
  const state = isFed && method.receiver.type === 'Identifier' ? placeOf(file, method.receiver) : undefined;
  return (state ? [state, call] : [call]).map((to) => ({ kind: 'digest', from, to }));
}

/** A list's order survives steps that its elements do not. */
function orderEdges({ point: from, inside }: Step): Edge[] {
  if (!isNode(from) || inside.length !== 1) return [];
  const method = methodCalledOn(from);
  const call = method?.call ?? withWrappers(from).parent;
  if (call?.type !== 'CallExpression') return [];
  const keepsOrder = method ? methodDoes(method.name, 'mapsElements') : lastName(call.callee) === 'fromEntries';
  return keepsOrder ? [{ kind: 'copy', from, to: call, outOf: LIST, into: LIST }] : [];
}

function keyUsesFrom(file: LintedFile, start: Node, inside: readonly Container[]): KeyUse[] {
  const { steps } = walkFlow(file, start, {
    direction: 'forward',
    follows: FOLLOWED,
    inside,
    stopsAt: (step) => goesToOtherObject(file, step) || siteAt(file, step) !== undefined,
    accepts: (edge, step) => keepsKey(file, edge, step),
    guesses: (step) => [...digestEdges(file, step), ...(inside.length > 0 ? orderEdges(step) : [])],
  });
  return steps.flatMap((step) => {
    const site = siteAt(file, step);
    return site && isNode(step.point) ? { ...site, ...changesUpTo(step), key: step.point } : [];
  });
}

/**
 * The places where an expression's value is a key, nearest first: directly, or through the variables, fields, helpers
 * and `map` callbacks of the file. The search is bounded, so it may miss some.
 */
export function keyUsesOf(file: LintedFile, expression: Node): readonly KeyUse[] {
  return keyUsesFrom(file, expression, []);
}

/** The places where text that is made from a list, by `join` or `JSON.stringify`, is a key. */
export function keyUsesOfList(file: LintedFile, list: Node): readonly KeyUse[] {
  return keyUsesFrom(file, list, [LIST]).filter(({ joined }) => joined);
}
