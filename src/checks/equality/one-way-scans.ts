import { copiedBy } from '../../flow/list-sources.js';
import { measured } from '../../flow/symbolic/loops.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { isField, mirrored, readsOperand } from '../../flow/symbolic/terms.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { asMethodCall, contains, isFunction, memberName, numberValue } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { nodesIn } from '../comparing/decisions.js';
import { areMirrored, classify } from '../comparing/operand-tests.js';

/** A pass over a collection of one operand that no pass over the other's answers. */
export interface Scan {
  /** A loop, or a test such as `list.every(…)`. */
  readonly node: Node;
  /** Whether the test is true when every item is matched, as `every` is and `some` is not. */
  readonly meansMatch: boolean;
  readonly own: Node;
  /** The other operand's collection, where the pass names it. */
  readonly other: Node | undefined;
  /** `member` is a plain `includes`, `indexOf` or `has`, with nothing else in the pass. */
  readonly by: 'position' | 'member' | 'other';
  readonly comparesSizes: boolean;
}

type Pass = Pick<Scan, 'node' | 'meansMatch'> & { readonly list: Node; readonly body: Node };

function passOf(terms: Terms, node: Node): Pass | undefined {
  if (node.type === 'ForOfStatement' || node.type === 'ForInStatement')
    return { node, meansMatch: true, list: node.right, body: node.body };
  if (node.type === 'ForStatement') {
    const list = node.test?.type === 'BinaryExpression' ? measured(terms.file, node.test.right) : undefined;
    return list && { node, meansMatch: true, list, body: node.body };
  }
  const isCount = node.type === 'BinaryExpression' && numberValue(node.right) === 0 && /^(=|!=|>$)/.test(node.operator);
  const length = isCount ? node.left : node.type === 'UnaryExpression' && node.operator === '!' ? node.argument : node;
  const isLength = length !== node && length.type === 'MemberExpression' && memberName(length) === 'length';
  const call = isLength ? asMethodCall(length.object) : node.type === 'CallExpression' ? asMethodCall(node) : undefined;
  const [callback] = call?.call.arguments ?? [];
  if (!call || !isFunction(callback) || !(isLength ? ['filter'] : ['every', 'some']).includes(call.name))
    return undefined;
  const meansMatch = isCount ? node.operator.startsWith('=') : call.name !== 'some';
  // A `some` that is returned as it is asks whether any item matches, not whether any differs.
  if (!meansMatch && !/^(Unary|If|Conditional)/.test(node.parent?.type ?? '')) return undefined;
  return { node, meansMatch, list: call.receiver, body: callback.body };
}

/** Whether a pass does nothing but look each item up in `other`. */
function onlyLooksUp(terms: Terms, { body }: Pass, other: Node): boolean {
  const lookUp = other.parent?.parent && asMethodCall(other.parent.parent);
  if (
    !lookUp ||
    !(lookUp.name === 'has' || methodDoes(lookUp.name, 'searches')) ||
    lookUp.call.arguments[0]?.type !== 'Identifier'
  )
    return false;
  const isWork = (node: Node): boolean => /^(Call|Logical|Conditional|Assignment)Expression$/.test(node.type);
  return nodesIn(terms, body, isWork).length === 1;
}

function scanOf(terms: Terms, pass: Pass): Scan {
  const own = copiedBy(pass.list) ?? pass.list;
  const isCounterpart = (node: Node): boolean =>
    node.parent?.type === 'MemberExpression' && node.parent.object === node && areMirrored(terms, own, node);
  const [other] = nodesIn(terms, pass.body, isCounterpart);
  const isIndexed = other?.parent?.type === 'MemberExpression' && other.parent.computed;
  const isSizeTest = (node: Node): boolean => {
    if (node.type !== 'BinaryExpression' || classify(terms, node).kind !== 'equality') return false;
    const size = terms.of(node.left);
    const list = terms.of(own);
    return isField(size, 'length', 'size') && (size?.parts[0] === list || size?.parts[0] === mirrored(list));
  };
  return {
    node: pass.node,
    meansMatch: pass.meansMatch,
    own,
    other,
    by:
      isIndexed && pass.node.type !== 'ForInStatement'
        ? 'position'
        : other && onlyLooksUp(terms, pass, other)
          ? 'member'
          : 'other',
    comparesSizes: terms.file.some(terms.subject.fn.body, isSizeTest),
  };
}

export function oneWayScans(terms: Terms): Scan[] {
  const passes: Pass[] = [];
  terms.file.walk(terms.subject.fn.body, (node) => {
    const pass = passOf(terms, node);
    const isOutermost = !passes.some((outer) => contains(outer.node, node));
    if (pass && isOutermost && readsOperand(terms.of(copiedBy(pass.list) ?? pass.list))) passes.push(pass);
  });
  const lists = passes.map(({ list }) => terms.of(copiedBy(list) ?? list));
  return passes
    .filter((_, index) => !lists.includes(mirrored(lists[index])))
    .map((pass) => scanOf(terms, pass))
    .filter(({ by, comparesSizes }) => by !== 'position' || !comparesSizes);
}
