// The passes that match each item of one list, or each entry of one record, with its like in another.
import { receiverIn } from '../../../flow/edges.js';
import { isLoop } from '../../../flow/escapes.js';
import { copiedBy } from '../../../flow/list-sources.js';
import { nameSuggests } from '../../../flow/roles/names.js';
import { loopAt, measured } from '../../../flow/symbolic/loops.js';
import { builtinCallOf } from '../../../knowledge/builtins.js';
import { parametersOf } from '../../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  chainedBy,
  isFunction,
  lastName,
  memberName,
  numberValue,
  unwrap,
} from '../../../syntax/nodes.js';
import type { Call, MethodCall, Node, NodeOf } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { once } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { isKind } from '../../../types/type.js';

export interface PairedPass {
  /** A loop, or a test such as `list.every(…)`. */
  readonly node: Node;
  /** Whether that test holds where the two match, as `every` does and `some` does not. */
  readonly meansMatch?: boolean;
  /** `members` looks each item up with `includes` or `has`. */
  readonly over: 'list' | 'record' | 'members';
  readonly own: Node;
  /** The `other[index]` that an item is matched with, or the `other.includes` that looks it up. */
  readonly counterpart: NodeOf<'MemberExpression'>;
  /** What a loop does at a mismatch: it returns a boolean, or stores one. */
  readonly onMismatch?: NodeOf<'ReturnStatement' | 'ExpressionStatement'>;
}

/** What a pass runs through, and the names that it gives to an item and to its index or key. */
interface Turn extends Pick<PairedPass, 'over' | 'own'> {
  readonly item?: Node | null | undefined;
  readonly key?: Node | null | undefined;
}

function turnOver(file: LintedFile, source: Node, first: Node | undefined, second?: Node): Turn {
  const listing = builtinCallOf(file, resolve(file, source), 'givesKeys', 'givesEntries');
  if (!listing?.subject) return { over: 'list', own: source, item: first, key: second };
  const [key, item] = listing.traits.includes('givesKeys')
    ? [first]
    : first?.type === 'ArrayPattern'
      ? first.elements
      : [];
  return { over: listing.isMethod ? 'list' : 'record', own: listing.subject, item, key };
}

/** `for (let i = list.length - 1; i >= 0; i--)`. */
function turnBackwards(file: LintedFile, { init, update }: NodeOf<'ForStatement'>): Turn | undefined {
  const [counter] =
    init?.type === 'VariableDeclaration' && update?.type === 'UpdateExpression' ? init.declarations : [];
  const start = counter?.init;
  const own =
    start?.type === 'BinaryExpression' &&
    start.operator === '-' &&
    numberValue(start.right) === 1 &&
    measured(file, start.left);
  return own ? { over: 'list', own, key: counter?.id } : undefined;
}

function turnOfLoop(file: LintedFile, node: Node): Turn | undefined {
  if (node.type === 'ForInStatement')
    return {
      over: isKind(file.types.evidentTypeOf(node.right), 'array') ? 'list' : 'record',
      own: node.right,
      key: receiverIn(node.left),
    };
  const loop = loopAt(file, node);
  if (!loop) return node.type === 'ForStatement' ? turnBackwards(file, node) : undefined;
  return Math.abs(loop.stride) === 1 ? turnOver(file, loop.source, loop.item, loop.index) : undefined;
}

/** `x.a.b` as `x` and the text `a.b`. */
function splitFields(expression: Node): { root: Node; fields: string } {
  const node = unwrap(expression);
  if (node.type !== 'MemberExpression' || node.computed) return { root: node, fields: '' };
  const { root, fields } = splitFields(node.object);
  return { root, fields: `${fields}.${memberName(node)}` };
}

/** The two values that a test compares, if it holds where they are equal, or else where they differ. */
export function sidesOfMatch(file: LintedFile, test: Node, areEqual: boolean): readonly Node[] {
  const node = unwrap(test);
  if (node.type === 'UnaryExpression') return node.operator === '!' ? sidesOfMatch(file, node.argument, !areEqual) : [];
  if (node.type === 'BinaryExpression')
    return node.operator.startsWith(areEqual ? '==' : '!=') ? [node.left, node.right] : [];
  if (node.type !== 'CallExpression' || !areEqual) return [];
  const name = lastName(calleeOf(node));
  if (name !== 'is' && !nameSuggests(file, name, 'equality')) return [];
  const receiver = node.arguments.length === 1 ? asMethodCall(node)?.receiver : undefined;
  return receiver ? [receiver, ...node.arguments] : node.arguments.slice(0, 2);
}

function counterpartIn(
  file: LintedFile,
  { own, item, key }: Turn,
  test: Node,
  areEqual: boolean,
): PairedPass['counterpart'] | undefined {
  const isAtKey = (node: Node): node is PairedPass['counterpart'] =>
    node.type === 'MemberExpression' && node.computed && !!key && isSameExpression(file, node.property, key);
  const isOwn = (node: Node): boolean =>
    isAtKey(node) ? isSameExpression(file, node.object, own) : !!item && isSameExpression(file, node, item);
  // `other[i] && …` only keeps the rest from throwing.
  const isGuard = (part: Node): boolean =>
    isAtKey(resolve(file, part.type === 'UnaryExpression' && part.operator === '!' ? part.argument : part));
  const counterparts = chainedBy(test, areEqual ? '&&' : '||')
    .filter((part) => !isGuard(part))
    .map((part) => {
      const [left, right] = sidesOfMatch(file, part, areEqual).map(splitFields);
      if (!left || left.fields !== right?.fields) return undefined;
      const roots = [resolve(file, left.root), resolve(file, right.root)];
      return roots.some(isOwn) ? roots.filter(isAtKey).find((root) => !isOwn(root)) : undefined;
    });
  return counterparts.includes(undefined) ? undefined : counterparts[0];
}

/** The `other.includes` of `other.includes(item)`, or of its negation. */
function lookupIn(file: LintedFile, test: Node, item: Node, isFound: boolean): PairedPass['counterpart'] | undefined {
  if (test.type === 'UnaryExpression')
    return test.operator === '!' ? lookupIn(file, test.argument, item, !isFound) : undefined;
  const lookup = isFound ? asMethodCall(test) : undefined;
  const sought = lookup && ['includes', 'has'].includes(lookup.name) && lookup.call.arguments[0];
  return sought && isSameExpression(file, sought, item)
    ? (calleeOf(lookup.call) as PairedPass['counterpart'])
    : undefined;
}

/** The test that a search for a mismatch is part of: `….findIndex(…) !== -1` or `….filter(…).length > 0`. */
function testAround({ call, name }: MethodCall): Pick<PairedPass, 'node' | 'meansMatch'> | undefined {
  if (name === 'every' || name === 'some') return { node: call, meansMatch: name === 'every' };
  const count = name === 'filter' ? call.parent : call;
  const node = count.parent;
  if (node?.type !== 'BinaryExpression' || (count !== call && lastName(count) !== 'length')) return undefined;
  const findsNone = numberValue(node.right) === (name === 'filter' ? 0 : -1);
  return findsNone && /^([=!]==?|>)$/.test(node.operator)
    ? { node, meansMatch: node.operator.startsWith('=') }
    : undefined;
}

function passOfCall(file: LintedFile, call: Call): PairedPass | undefined {
  const [callback] = call.arguments;
  const method = isFunction(callback) && asMethodCall(call);
  const around = method && testAround(method);
  if (!around) return undefined;
  const [last, more] = statementsIn(callback.body);
  const test = last?.type === 'ReturnStatement' ? last.argument : last;
  const [first, second] = parametersOf(callback);
  if (!test || !first || more) return undefined;
  const turn = turnOver(file, method.receiver, first, second);
  const counterpart = turn.key && counterpartIn(file, turn, test, method.name === 'every');
  if (counterpart) return { ...around, over: turn.over, own: turn.own, counterpart };
  const lookup = turn.own === method.receiver && lookupIn(file, test, first, method.name === 'every');
  return lookup ? { ...around, over: 'members', own: copiedBy(turn.own) ?? turn.own, counterpart: lookup } : undefined;
}

function statementsIn(body: Node): readonly Node[] {
  return body.type === 'BlockStatement' ? body.body.filter(({ type }) => type !== 'VariableDeclaration') : [body];
}

function answerIn(branch: Node): PairedPass['onMismatch'] {
  const [first, ...rest] = statementsIn(branch);
  const isBoolean = (node: Node | null): boolean => node?.type === 'Literal' && typeof node.value === 'boolean';
  if (first?.type === 'ReturnStatement') return isBoolean(first.argument) ? first : undefined;
  if (first?.type !== 'ExpressionStatement' || rest.some(({ type }) => type !== 'BreakStatement')) return undefined;
  return first.expression.type === 'AssignmentExpression' && isBoolean(first.expression.right) ? first : undefined;
}

/** The loop that does nothing but answer when this test finds a mismatch. */
function passAround(file: LintedFile, mismatch: Node): PairedPass | undefined {
  let test = mismatch;
  while (test.parent?.type === 'LogicalExpression' && test.parent.left === test) test = test.parent;
  const branch = test.parent;
  if (branch?.type !== 'IfStatement' || branch.alternate) return undefined;
  const body = branch.parent.type === 'BlockStatement' ? branch.parent : branch;
  const forEach = isFunction(body.parent) && asMethodCall(body.parent.parent)?.name === 'forEach' && body.parent.parent;
  const node = forEach || body.parent;
  if (!(forEach || isLoop(node)) || statementsIn(body).length !== 1) return undefined;
  const onMismatch = answerIn(branch.consequent);
  if (forEach && onMismatch?.type === 'ReturnStatement') return undefined;
  const turn = onMismatch && turnOfLoop(file, node);
  const counterpart = turn && counterpartIn(file, turn, test, false);
  return counterpart && { node, over: turn.over, own: turn.own, counterpart, onMismatch };
}

export const pairedPassesIn = once((file: LintedFile): readonly PairedPass[] => {
  const passes = file.callsNamed('every', 'some', 'findIndex', 'filter').map((call) => passOfCall(file, call));
  for (const { node, left, right } of file.index.equalityTests)
    if (right.type !== 'Literal' && left.type !== 'UnaryExpression' && node.operator[0] === '!')
      passes.push(passAround(file, node));
  for (const name of file.index.callsByName.keys()) {
    if (!/eq|same|^is$/i.test(name)) continue;
    for (const { parent } of file.callsNamed(name))
      if (parent.type === 'UnaryExpression') passes.push(passAround(file, parent));
  }
  return passes.filter((pass) => pass !== undefined);
});
