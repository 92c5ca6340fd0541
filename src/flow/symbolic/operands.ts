import { methodDoes } from '../../knowledge/builtins.js';
import { enclosingFunction, parametersOf } from '../../syntax/functions.js';
import { asMethodCall, contains, isFunction, keyName, unwrap, writeTo } from '../../syntax/nodes.js';
import type { FunctionNode, Identifier, Node } from '../../syntax/nodes.js';
import { once, onceEach } from '../../syntax/source.js';
import type { Variable } from '../../syntax/source.js';
import { isReassigned, valueDefinitions } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { comparatorsIn } from '../roles/comparators.js';
import { equalityFunctionsIn } from '../roles/equality-functions.js';
import { TermReader } from './term-reader.js';
import { FIRST, SECOND } from './terms.js';
import type { Term, TermTable } from './terms.js';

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

/** What the `this` and the parameters of a function stand for. */
export interface Bindings {
  readonly self: Term | undefined;
  readonly values: readonly (Term | undefined)[];
  /** The caller's table, for a helper that is read as part of it. */
  readonly table?: TermTable;
}

/** A loop's counter holds still during each turn. */
function changes(variable: Variable): boolean {
  if (!isReassigned(variable)) return false;
  const loop = variable.defs[0]?.node.parent?.parent;
  const update = loop?.type === 'ForStatement' ? loop.update : undefined;
  return !update || variable.references.some((use) => use.isWrite() && !use.init && !contains(update, use.identifier));
}

/** Gives the terms of the expressions in one comparing function, with its local constants written out. */
export class Terms extends TermReader {
  /** Whether the function writes to a property or calls something for its effect, so that values may change. */
  readonly hasEffects: boolean;
  readonly #terms = new Map<Node, Term | undefined>();

  constructor(
    file: LintedFile,
    readonly subject: ComparingFunction,
    readonly bindings: Bindings = subject.isMethod
      ? { self: FIRST, values: [SECOND] }
      : { self: undefined, values: [FIRST, SECOND] },
  ) {
    super(file, bindings.table);
    let hasEffects = false;
    file.walk(subject.fn.body, (node) => {
      if (node.type === 'MemberExpression') hasEffects ||= writeTo(node) !== undefined;
      else if (node.type === 'ExpressionStatement') hasEffects ||= unwrap(node.expression).type === 'CallExpression';
    });
    this.hasEffects = hasEffects;
  }

  override of(expression: Node): Term | undefined {
    const node = unwrap(expression);
    if (!this.#terms.has(node)) {
      // A constant that is defined by itself has no term.
      this.#terms.set(node, undefined);
      this.#terms.set(node, super.of(node));
    }
    return this.#terms.get(node);
  }

  protected self(node: Node): Term | undefined {
    let fn = enclosingFunction(node);
    while (fn?.type === 'ArrowFunctionExpression' && fn !== this.subject.fn) fn = enclosingFunction(fn);
    return fn === this.subject.fn ? (this.bindings.self ?? this.table.variable('this')) : undefined;
  }

  protected variable(node: Identifier): Term | undefined {
    const variable = this.file.variableOf(node);
    const [definition, another] = variable ? valueDefinitions(variable) : [];
    if (!variable || !definition) return this.table.variable(node.name);
    const own = this.table.variable(node.name, variable);
    if (!contains(this.subject.fn, definition.name)) return own;

    const isParameter = definition.type === 'Parameter' && definition.node === this.subject.fn;
    if (another || changes(variable))
      return this.table.make({ kind: 'changing' }, [(isParameter && this.bound(definition.name)) || own]);
    if (!isParameter && (this.hasEffects || isReassigned(variable))) return own;
    const term = this.bound(definition.name);
    return term === undefined || term.varies ? own : term;
  }

  /** The term of the value that a parameter, a variable or a part of a pattern receives. */
  protected bound(pattern: Node): Term | undefined {
    const { parent } = pattern;
    if (parent?.type === 'VariableDeclarator') return parent.init ? this.of(parent.init) : undefined;
    if (parent?.type === 'AssignmentPattern')
      return this.table.operation('default', [this.bound(parent), this.of(parent.right)]);
    if (parent?.type === 'Property') {
      const name = keyName(parent.key, parent.computed);
      return name === undefined ? undefined : this.table.field(this.bound(parent.parent), name);
    }
    if (parent?.type === 'ArrayPattern') {
      const position = (parent.elements as readonly (Node | null)[]).indexOf(pattern);
      const list = parent.parent.type === 'VariableDeclarator' ? parent.parent.init : undefined;
      if (list?.type !== 'ArrayExpression') return this.table.field(this.bound(parent), String(position));
      const element = list.elements[position];
      return element && list.elements.every((each) => each?.type !== 'SpreadElement') ? this.of(element) : undefined;
    }
    return isFunction(parent) ? this.#parameter(parent, parametersOf(parent).indexOf(pattern)) : undefined;
  }

  #parameter(fn: FunctionNode, position: number): Term | undefined {
    if (fn === this.subject.fn) return this.bindings.values[position];
    // In `list.every((item, index) => …)`, `item` is `list[index]`.
    const loop = asMethodCall(fn.parent);
    const index = fn.params[1];
    if (position !== 0 || !loop || !index) return undefined;
    const visits = methodDoes(loop.name, 'visitsElements') && !methodDoes(loop.name, 'folds');
    return visits ? this.operation('[]', [loop.receiver, index]) : undefined;
  }
}

/** The terms of one of `comparingFunctionsIn`, shared by the analyses that read it. */
export const termsOf = onceEach((file: LintedFile, subject: ComparingFunction): Terms => new Terms(file, subject));
