import type { Terms } from '../../flow/symbolic/operands.js';
import { returnedBy } from '../../syntax/functions.js';
import { contains, isFunction, numberValue, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import { classify, isFixed } from './operand-tests.js';
import type { OperandTest } from './operand-tests.js';

/** One step of a comparing function, written with `if` or with `?:`. */
export interface Decision {
  readonly node: NodeOf<'IfStatement' | 'ConditionalExpression'>;
  readonly test: OperandTest;
  /** What follows when the test holds, and when it fails: a result, or else a statement. */
  readonly then: Node | undefined;
  readonly otherwise: Node | undefined;
}

export interface Decisions {
  /** In source order. */
  readonly decisions: readonly Decision[];
  /** The results that are left when conditions, `||` and factors such as a direction are taken apart. */
  readonly results: readonly Node[];
}

/** The sign that `sort` reads in a literal. */
export function literalSign(node: Node | undefined): number | undefined {
  if (node?.type === 'Literal' && typeof node.value === 'boolean') return Number(node.value);
  const value = node && numberValue(node);
  return value === undefined ? undefined : Math.sign(value) || 0;
}

function outcomeOf(node: Node | undefined): Node | undefined {
  if (node?.type === 'BlockStatement' && node.body.length === 1) return outcomeOf(node.body[0]);
  return node?.type === 'ReturnStatement' && node.argument ? unwrap(node.argument) : node && unwrap(node);
}

function statementAfter(statement: Node): Node | undefined {
  let current = statement;
  while (current.parent?.type === 'IfStatement' && current.parent.alternate === current) current = current.parent;
  const siblings: readonly Node[] = current.parent?.type === 'BlockStatement' ? current.parent.body : [];
  return siblings[siblings.indexOf(current) + 1];
}

function partsOf(terms: Terms, node: Node): Node[] | undefined {
  if (isFixed(terms, node)) return undefined;
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression' && node.operator !== '&&') return [node.left, node.right];
  if (node.type === 'UnaryExpression' && /^[-+]$/.test(node.operator)) return [node.argument];
  if (node.type === 'CallExpression' && /^(Number|Math\.sign)$/.test(terms.file.globalName(node.callee) ?? ''))
    return node.arguments;
  if (node.type === 'BinaryExpression' && node.operator === '*')
    return [node.left, node.right].filter((factor) => !isFixed(terms, factor));
  const value = node.type === 'Identifier' ? resolve(terms.file, node) : node;
  return value !== node && contains(terms.subject.fn, value) ? [value] : undefined;
}

export function decisionsOf(terms: Terms): Decisions {
  const { file, subject } = terms;
  const nodes: Decision['node'][] = [];
  const results: Node[] = [];
  file.walk(subject.fn.body, (node) => {
    if (node.type === 'IfStatement') nodes.push(node);
    return !isFunction(node);
  });
  const reached = new Set(returnedBy(file, subject.fn).map(unwrap));
  for (const node of reached) {
    const parts = partsOf(terms, node);
    if (!parts) results.push(node);
    else if (node.type === 'ConditionalExpression') nodes.push(node);
    for (const part of parts ?? []) reached.add(unwrap(part));
  }
  const decisions = nodes
    .sort((a, b) => a.range[0] - b.range[0])
    .map((node) => ({
      node,
      test: classify(terms, node.test),
      then: outcomeOf(node.consequent),
      otherwise: outcomeOf(node.alternate ?? statementAfter(node)),
    }));
  return { decisions, results };
}

/** The nodes of a subtree that a test picks, in source order. */
export function nodesIn<T extends Node>(terms: Terms, root: Node, picks: (node: Node) => node is T): T[];
export function nodesIn(terms: Terms, root: Node, picks: (node: Node) => boolean): Node[];
export function nodesIn(terms: Terms, root: Node, picks: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  terms.file.walk(root, (node) => {
    if (picks(node)) found.push(node);
  });
  return found;
}
export function booleanValue(node: Node | null | undefined): boolean | undefined {
  return node?.type === 'Literal' && typeof node.value === 'boolean' ? node.value : undefined;
}

/** The statements of a block, or else the one statement or expression. */
export function statementsOf(node: Node | null | undefined): readonly Node[] {
  return !node ? [] : node.type === 'BlockStatement' ? node.body : [node];
}
