import { enclosingFunction, parametersOf } from '../../syntax/functions.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isFunction,
  keyName,
  lastName,
  memberName,
  unwrap,
  writeTo,
} from '../../syntax/nodes.js';
import type { FunctionNode, Identifier, Node } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import type { Variable } from '../../syntax/source.js';
import { isReassigned, valueDefinitions } from '../../syntax/variables.js';
import { comparatorsIn } from '../roles/comparators.js';
import { equalityFunctionsIn } from '../roles/equality-functions.js';
import type { LintedFile } from '../../types/linted-file.js';

/** A comparator or an equals function. */
export interface ComparingFunction {
  readonly fn: FunctionNode;
  readonly role: 'order' | 'equality';
  /** Whether its operands are `this` and its first parameter, rather than its first two parameters. */
  readonly isMethod: boolean;
}

export const comparingFunctionsIn = once((file: LintedFile): ReadonlyMap<FunctionNode, ComparingFunction> => {
  const found = new Map<FunctionNode, ComparingFunction>();
  for (const { fn, form } of equalityFunctionsIn(file))
    found.set(fn, { fn, role: 'equality', isMethod: form === 'method' });
  for (const { fn, owner } of comparatorsIn(file)) found.set(fn, { fn, role: 'order', isMethod: owner !== undefined });
  return found;
});

export function hasComparingFunctions(file: LintedFile): boolean {
  return comparingFunctionsIn(file).size > 0;
}

/**
 * An expression spelt in a standard way, with local constants written out and a mark for each operand. Two expressions
 * with one term have one value, unless the term `varies` and something ran between them.
 */
export type Term = string;

// Control characters, which JSON.stringify keeps out of the terms of literals.
export const FIRST: Term = '\u0001';
export const SECOND: Term = '\u0002';
const VARYING = '\u0003';

const MAX_DEPTH = 40;
const MAX_LENGTH = 1000;
const STATEFUL_CALL = /^(next|read|pop|shift|splice|push|exec|take|consume|random|now|advance|poll|dequeue)|Next/;
const ITERATION = /^(every|some|forEach|map|filter|find|findIndex)$/;

/** The term with the two operands exchanged. */
export function mirrored(term: Term): Term {
  return [...term].map((mark) => (mark === FIRST ? SECOND : mark === SECOND ? FIRST : mark)).join('');
}

export function readsOperand(term: Term): boolean {
  return term.includes(FIRST) || term.includes(SECOND);
}

export function varies(term: Term): boolean {
  return term.includes(VARYING);
}

/** Where the variables that a term names are declared. */
export function declarationsIn(term: Term): number[] {
  return [...term.matchAll(/@(\d+)/g)].map(([, offset]) => Number(offset));
}

/** A loop's counter holds still during each turn. */
function changes(variable: Variable): boolean {
  if (!isReassigned(variable)) return false;
  const loop = variable.defs[0]?.node.parent?.parent;
  const update = loop?.type === 'ForStatement' ? loop.update : undefined;
  return !update || variable.references.some((use) => use.isWrite() && !use.init && !contains(update, use.identifier));
}

/** Gives the terms of the expressions in one comparing function. */
export class Terms {
  readonly file: LintedFile;
  readonly subject: ComparingFunction;
  /** Whether the function writes to a property or calls something for its effect, so that values may change. */
  readonly hasEffects: boolean;
  readonly #terms = new Map<Node, Term | undefined>();
  #depth = 0;

  constructor(file: LintedFile, subject: ComparingFunction) {
    this.file = file;
    this.subject = subject;
    let hasEffects = false;
    file.walk(subject.fn.body, (node) => {
      if (node.type === 'MemberExpression') hasEffects ||= writeTo(node) !== undefined;
      else if (node.type === 'ExpressionStatement') hasEffects ||= unwrap(node.expression).type === 'CallExpression';
    });
    this.hasEffects = hasEffects;
  }

  /** Undefined for an expression that may give another value each time. */
  of(expression: Node): Term | undefined {
    const node = unwrap(expression);
    if (this.#terms.has(node) || this.#depth > MAX_DEPTH) return this.#terms.get(node);
    this.#terms.set(node, undefined);
    this.#depth++;
    const term = this.#spell(node);
    this.#depth--;
    if (term !== undefined && term.length <= MAX_LENGTH) this.#terms.set(node, term);
    return this.#terms.get(node);
  }

  #compound(label: string, parts: readonly Node[]): Term | undefined {
    const terms = parts.map((part) => this.of(part));
    return terms.includes(undefined) ? undefined : `${label}(${terms.join()})`;
  }

  #spell(node: Node): Term | undefined {
    switch (node.type) {
      case 'Literal':
        return JSON.stringify(this.file.textOf(node));
      case 'TemplateLiteral':
        return this.#compound(JSON.stringify(node.quasis.map(({ value }) => value.raw)), node.expressions);
      case 'ThisExpression': {
        let fn = enclosingFunction(node);
        while (fn?.type === 'ArrowFunctionExpression' && fn !== this.subject.fn) fn = enclosingFunction(fn);
        return fn !== this.subject.fn ? undefined : this.subject.isMethod ? FIRST : 'this';
      }
      case 'Identifier':
        return this.#variable(node);
      case 'MemberExpression': {
        const [owner, name] = [this.of(node.object), memberName(node)];
        if (name === undefined) return this.#compound('[]', [node.object, node.property]);
        return owner && `${owner}.${JSON.stringify(name)}`;
      }
      case 'CallExpression':
        if (STATEFUL_CALL.test(lastName(calleeOf(node)) ?? '')) return undefined;
        return this.#compound('call', [calleeOf(node), ...node.arguments]);
      case 'NewExpression':
        return lastName(node.callee) === 'Date' && node.arguments[0]
          ? this.#compound('date', node.arguments)
          : undefined;
      case 'UnaryExpression':
        return node.operator === 'delete' ? undefined : this.#compound(node.operator, [node.argument]);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.#compound(node.operator, [node.left, node.right]);
      case 'ConditionalExpression':
        return this.#compound('?', [node.test, node.consequent, node.alternate]);
      default:
        return undefined;
    }
  }

  #variable(node: Identifier): Term {
    const variable = this.file.variableOf(node);
    const [definition, another] = variable ? valueDefinitions(variable) : [];
    if (!variable || !definition) return node.name;
    const own = `${node.name}@${definition.name.range[0]}`;
    if (!contains(this.subject.fn, definition.name)) return own;
    const isParameter = definition.type === 'Parameter' && definition.node === this.subject.fn;
    if (another || changes(variable)) return ((isParameter && this.#bound(definition.name)) || own) + VARYING;
    if (!isParameter && (this.hasEffects || isReassigned(variable))) return own;
    const term = this.#bound(definition.name);
    return term === undefined || varies(term) ? own : term;
  }

  /** The term of the value that a parameter, a variable or a part of a pattern receives. */
  #bound(pattern: Node): Term | undefined {
    const { parent } = pattern;
    if (parent?.type === 'VariableDeclarator') return parent.init ? this.of(parent.init) : undefined;
    if (parent?.type === 'AssignmentPattern') {
      const [given, fallback] = [this.#bound(parent), this.of(parent.right)];
      return given && fallback && `default(${given},${fallback})`;
    }
    if (parent?.type === 'Property') {
      const [owner, name] = [this.#bound(parent.parent), keyName(parent.key, parent.computed)];
      return owner && name && `${owner}.${JSON.stringify(name)}`;
    }
    if (parent?.type === 'ArrayPattern') {
      const position = (parent.elements as readonly (Node | null)[]).indexOf(pattern);
      const list = parent.parent.type === 'VariableDeclarator' ? parent.parent.init : undefined;
      if (list?.type !== 'ArrayExpression') {
        const owner = this.#bound(parent);
        return owner && `${owner}."${position}"`;
      }
      const element = list.elements[position];
      return element && list.elements.every((each) => each?.type !== 'SpreadElement') ? this.of(element) : undefined;
    }
    return isFunction(parent) ? this.#parameter(parent, parametersOf(parent).indexOf(pattern)) : undefined;
  }

  #parameter(fn: FunctionNode, position: number): Term | undefined {
    if (fn === this.subject.fn) return (this.subject.isMethod ? [SECOND] : [FIRST, SECOND])[position];
    // In `list.every((item, index) => …)`, `item` is `list[index]`.
    const loop = asMethodCall(fn.parent);
    const index = fn.params[1];
    if (position !== 0 || !loop || !index || !ITERATION.test(loop.name)) return undefined;
    return this.#compound('[]', [loop.receiver, index]);
  }
}

/** The terms of one of `comparingFunctionsIn`, shared by the analyses that read it. */
export const termsOf = onceEach((file: LintedFile, subject: ComparingFunction): Terms => new Terms(file, subject));
