import { enclosingFunction, functionName, parametersOf } from '../syntax/functions.js';
import { accessesOf } from '../syntax/mutations.js';
import {
  asMethodCall,
  callOf,
  calleeOf,
  contains,
  keyName,
  lastName,
  memberName,
  unwrap,
  withWrappers,
  writeTo,
} from '../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../syntax/nodes.js';
import { readsOf } from '../syntax/variables.js';
import { isAlways, isBuiltin, isKind } from '../types/type.js';
import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';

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

/** What holds the value, outermost first: `f` a function's result, `l` a list's elements, `e` an entry's first half. */
type Holders = string;

interface Flow extends Changes {
  readonly node: Node;
  readonly holders: Holders;
}

const MAX_STEPS = 200;
const MAX_NAMESAKES = 40;
const KEYED_METHOD = /^(get|has|set|add|delete|getOrInsert(Computed)?)$/;
const CONTAINER_NAME =
  /([cC]ache|[mM]ap|Set|^set|[sS]een|[vV]isited|[mM]emo|[rR]egistry|[iI]ndex|[lL]ookup)s?$|By[A-Z]\w*$/;
const GROUPING = /^(groupBy|keyBy|countBy|indexBy|uniqBy|uniqueBy|distinctBy|unionBy|differenceBy|intersectionBy)$/;
const KEEPS_TEXT = /^(toString|toLowerCase|toUpperCase|trim|normalize)$/;
const KEEPS_LIST = /^(filter|slice|sort|toSorted|reverse|toReversed|concat)$/;
const DIGEST = /^(md5|sha\d+)(Hex|sum)?$/i;

function isKeyed(file: LintedFile, receiver: Node, method: string): boolean {
  const type = file.types.typeOf(receiver);
  if (isAlways(type, (member) => isBuiltin(member, 'Map', 'Set'))) return true;
  if (!isKind(type, 'unknown') && !isKind(type, 'object')) return false;
  // `get` alone may fetch a URL, and `add` may do a sum.
  const typeName = 'name' in type ? (type.name ?? '') : '';
  return method === 'has' || CONTAINER_NAME.test(lastName(receiver) ?? '') || CONTAINER_NAME.test(typeName);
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
  return /^([A-Z]|(render|memo|forwardRef)$)/.test(wrapper ?? functionName(fn) ?? '');
}

/** False for a read that comes before a write or in the other branch of its `if`, within one turn of any loop. */
function mayFollow(write: Node, read: Node): boolean {
  if (write.parent?.type !== 'AssignmentExpression' || enclosingFunction(write) !== enclosingFunction(read))
    return true;
  let branch = write;
  while (branch.parent && !contains(branch.parent, read)) branch = branch.parent;
  const isOtherBranch = branch.parent?.type === 'IfStatement' && branch.parent.test !== branch;
  return !isOtherBranch && read.range[0] >= write.parent.range[1];
}

/** Follows one value forwards through a file, and collects the places where it is a key. */
class KeySearch {
  readonly uses: KeyUse[] = [];
  readonly #file: LintedFile;
  readonly #pending: Flow[] = [];
  readonly #seen = new Set<Node>();
  /** Set when what matters is a list's order, which survives steps that its elements do not. */
  readonly #followsOrder: boolean;
  #flow: Flow;

  constructor(file: LintedFile, node: Node, holders: Holders) {
    this.#file = file;
    this.#followsOrder = holders === 'l';
    this.#flow = { node, holders, joined: false, stringified: false, digested: false };
    this.#go(node);
    for (const flow of this.#pending) {
      this.#flow = flow;
      this.#step(withWrappers(flow.node), flow.holders);
    }
  }

  #go(node: Node, changes?: Partial<Flow>): void {
    if (this.#seen.size >= MAX_STEPS || this.#seen.has(node)) return;
    this.#seen.add(node);
    const flow = this.#flow;
    this.#pending.push({
      node,
      holders: changes?.holders ?? flow.holders,
      joined: changes?.joined ?? flow.joined,
      stringified: changes?.stringified ?? flow.stringified,
      digested: changes?.digested ?? flow.digested,
    });
  }

  #found(kind: KeyUse['kind'], place?: Pick<KeyUse, 'container' | 'method'>): void {
    const { node, joined, stringified, digested } = this.#flow;
    this.uses.push({ kind, key: node, joined, stringified, digested, ...place });
  }

  #step(node: Node, holders: Holders): void {
    if (node.type === 'FunctionDeclaration') return node.id ? this.#store(node.id) : undefined;
    const { parent } = node;
    switch (parent?.type) {
      case 'ConditionalExpression':
        return parent.test === node ? undefined : this.#go(parent);
      case 'LogicalExpression':
        return parent.operator === '&&' && parent.left === node ? undefined : this.#go(parent);
      case 'AwaitExpression':
        return this.#go(parent);
      case 'VariableDeclarator':
        return this.#store(parent.id);
      case 'AssignmentPattern':
        return this.#store(parent.left);
      case 'AssignmentExpression':
        if (parent.right !== node || !/^(\?\?|\|\||\+)?=$/.test(parent.operator)) return;
        if (parent.operator === '+=') return holders ? undefined : this.#store(parent.left, { joined: true });
        this.#go(parent);
        return this.#store(parent.left);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.#returned(enclosingFunction(node), holders);
      case 'MethodDefinition':
      case 'PropertyDefinition':
        return parent.value === node ? this.#storeMember(keyName(parent.key, parent.computed)) : undefined;
      case 'Property':
        if (parent.value !== node) return holders ? undefined : this.#found('property');
        return holders.startsWith('f') ? this.#storeMember(keyName(parent.key, parent.computed)) : undefined;
      case 'TemplateLiteral':
        return holders ? undefined : this.#glued(parent, parent.expressions.length > 1);
      case 'BinaryExpression':
        return holders ? undefined : this.#operand(node, parent);
      case 'ArrayExpression':
        return this.#go(parent, {
          holders: (parent.elements.length === 2 && parent.elements[0] === node ? 'e' : 'l') + holders,
        });
      case 'SpreadElement':
        return parent.parent.type === 'ArrayExpression' ? this.#go(parent.parent) : undefined;
      case 'ForOfStatement': {
        const target = parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0].id : parent.left;
        return holders.startsWith('l') ? this.#store(target, { holders: holders.slice(1) }) : undefined;
      }
      case 'MemberExpression':
        if (parent.object === node) return this.#receiver(parent, holders);
        return holders ? undefined : this.#found('property', { container: parent.object });
      case 'NewExpression':
        return parent.arguments[0] === node ? this.#collected(parent, holders) : undefined;
      case 'CallExpression':
        if (parent.callee !== node) return this.#argument(node, parent, holders);
        return holders.startsWith('f') ? this.#go(parent, { holders: holders.slice(1) }) : undefined;
      case 'JSXExpressionContainer':
        if (holders || parent.parent.type !== 'JSXAttribute' || parent.parent.name.name !== 'key') return;
        if (!isComponentsRoot(parent.parent.parent.parent)) this.#found('grouping');
    }
  }

  #glued(whole: Node, hasOtherParts: boolean): void {
    this.#go(whole, { stringified: true, joined: this.#flow.joined || hasOtherParts });
  }

  #operand(node: Node, parent: NodeOf<'BinaryExpression'>): void {
    if (parent.operator === 'in' && parent.left === node) return this.#found('property', { container: parent.right });
    const other = parent.left === node ? parent.right : parent.left;
    if (parent.operator !== '+') return;
    if (this.#flow.stringified || isKind(this.#file.types.evidentTypeOf(parent), 'string'))
      this.#glued(parent, other.type !== 'Literal');
  }

  #store(target: Node, changes?: Partial<Flow>): void {
    if (target.type === 'MemberExpression' && unwrap(target.object).type === 'ThisExpression')
      return this.#storeMember(memberName(target), changes);
    if (target.type !== 'Identifier') return;
    const variable = this.#file.variableOf(target);
    for (const read of variable ? readsOf(variable).slice(0, MAX_STEPS) : [])
      if (mayFollow(target, read)) this.#go(read, changes);
    const holder = target.parent.type === 'AssignmentPattern' ? target.parent : target;
    if (holder.parent.type === 'TSParameterProperty') this.#storeMember(target.name, changes);
  }

  /** Members are matched by name, so one that the file uses all over is not followed. */
  #storeMember(name: string | undefined, changes?: Partial<Flow>): void {
    const accesses = name === undefined || name === 'toString' ? [] : accessesOf(this.#file, name);
    if (accesses.length > MAX_NAMESAKES) return;
    for (const access of accesses) if (!writeTo(access)) this.#go(access, changes);
  }

  #returned(fn: FunctionNode | undefined, holders: Holders): void {
    if (!fn) return;
    const isGetter = 'kind' in fn.parent && fn.parent.kind === 'get';
    this.#go(fn, { holders: isGetter ? holders : `f${holders}` });
  }

  #receiver(member: NodeOf<'MemberExpression'>, holders: Holders): void {
    const call = callOf(member);
    const name = memberName(member) ?? '';
    if (!call) return;
    if (holders === 'l' || holders === 'e') {
      if (name === 'join') this.#go(call, { holders: '', joined: true, stringified: true });
      else if (KEEPS_LIST.test(name) || (name === 'map' && this.#followsOrder)) this.#go(call);
    } else if (holders) {
      if (name === 'bind' || KEEPS_LIST.test(name)) this.#go(call);
    } else if (KEEPS_TEXT.test(name)) this.#go(call, { stringified: true });
    else if (this.#flow.digested && /^(update|digest|slice|substring)$/.test(name)) this.#go(call);
  }

  #collected({ callee }: NodeOf<'NewExpression'>, holders: Holders): void {
    const name = lastName(callee) ?? '';
    if (name.endsWith('Set') ? /^[le]$/.test(holders) : name.endsWith('Map') && holders === 'le')
      this.#found('collection');
  }

  #argument(node: Node, call: Call, holders: Holders): void {
    const position = (call.arguments as readonly Node[]).indexOf(node);
    const name = lastName(calleeOf(call)) ?? '';
    const receiver = asMethodCall(call)?.receiver;
    if (holders === 'f' && (GROUPING.test(name) || (name === 'memoize' && position === 1)))
      return this.#found('grouping');
    if (holders.startsWith('f') && (name === 'map' || name === 'from'))
      return this.#go(call, { holders: `l${holders.slice(1)}` });
    if (this.#followsOrder && holders === 'l' && name === 'fromEntries') return this.#go(call);
    if (name === 'stringify' && /^[le]*$/.test(holders))
      return this.#go(call, { holders: '', stringified: true, joined: this.#flow.joined || holders !== '' });
    if (holders === 'le' && name === 'fromEntries') return this.#found('property');
    if (receiver && name === 'push') return this.#store(unwrap(receiver), { holders: `l${holders}` });
    if (!holders) {
      if (receiver && position === 0 && KEYED_METHOD.test(name) && isKeyed(this.#file, receiver, name))
        return this.#found('collection', { container: receiver, method: name });
      if (name === 'String') return this.#go(call, { stringified: true });
      if (DIGEST.test(name) || (name === 'update' && /hash|hmac|md5|sha\d/i.test(this.#file.textOf(call.callee)))) {
        if (receiver?.type === 'Identifier') this.#store(receiver, { digested: true });
        return this.#go(call, { digested: true });
      }
    }
    // Finding the class of any other receiver costs too much for the few helpers that it would add.
    if (receiver && receiver.type !== 'ThisExpression') return;
    const helper = functionOf(this.#file, calleeOf(call));
    const parameter = helper && parametersOf(helper)[position];
    if (parameter) this.#store(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
  }
}

/**
 * The places where an expression's value is a key, nearest first: directly, or through the variables, fields, helpers
 * and `map` callbacks of the file. The search is bounded, so it may miss some.
 */
export function keyUsesOf(file: LintedFile, expression: Node): readonly KeyUse[] {
  return new KeySearch(file, expression, '').uses;
}

/** The places where text that is made from a list, by `join` or `JSON.stringify`, is a key. */
export function keyUsesOfList(file: LintedFile, list: Node): readonly KeyUse[] {
  return new KeySearch(file, list, 'l').uses.filter(({ joined }) => joined);
}
