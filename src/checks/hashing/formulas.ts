import { functionOf } from '../../flow/function-values.js';
import { nameSuggests } from '../../flow/roles/names.js';
import { loopAt, withoutCopy } from '../../flow/symbolic/loops.js';
import type { Loop } from '../../flow/symbolic/loops.js';
import { TermReader } from '../../flow/symbolic/term-reader.js';
import { ITEM, POSITION, TOTAL, isOperation } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { callDoes } from '../../knowledge/builtins.js';
import { findMember, thisAt } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { importPathOf } from '../../syntax/imports.js';
import { keyOf } from '../../syntax/keys.js';
import {
  calleeOf,
  contains,
  isEqualityOperator,
  isFunction,
  isNullish,
  keyName,
  lastName,
  memberName,
  numberValue,
  unwrap,
  writeTo,
} from '../../syntax/nodes.js';
import type { Call, FunctionNode, Identifier, Node, NodeOf } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/scopes.js';
import { onceEach } from '../../syntax/source.js';
import { constantValue, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { statementsOf } from '../comparing/decisions.js';
import { inputsOf, isArithmetic, simplified } from './arithmetic.js';

/** A number that is built up over the items of a string or a collection. */
export interface Fold {
  /** What stands for it in later terms. */
  readonly result: Term;
  readonly loop: Loop;
  readonly source: Term;
  /** The variable that holds the running result, and the last assignment or the expression that gives its next value. */
  readonly total: Node;
  readonly update: Node;
  readonly start: Term | undefined;
  /** Written in `TOTAL`, `ITEM`, `POSITION` and characters. */
  readonly step: Term;
}

export interface Formula {
  /** Undefined when the function does something that a formula cannot say. */
  readonly result: Term | undefined;
  readonly folds: readonly Fold[];
  /** Every input that took part in the arithmetic, whether or not the result still depends on it. */
  readonly operands: readonly Term[];
}

/** A variable, or the name of a field of `this`. */
type Slot = Variable | string;

const MAX_STEPS = 1500;
const PURE_CALLS: ReadonlySet<string> = new Set(['Number', 'getTime', 'valueOf', 'charCodeAt', 'min', 'max', 'round']);

function isPure(file: LintedFile, call: Call, name: string): boolean {
  return PURE_CALLS.has(name) || nameSuggests(file, name, 'hash') || callDoes(file, call, 'keepsText');
}

/** Whether a test picks out empty or missing input, so that the code after it speaks for every ordinary one. */
function testsForEmpty(test: Node): boolean {
  if (test.type === 'UnaryExpression') return test.operator === '!' && lastName(test.argument) !== undefined;
  if (test.type !== 'BinaryExpression' || !isEqualityOperator(test.operator)) return false;
  const isLength = lastName(test.left) === 'length';
  if (test.operator.startsWith('!')) return isLength && lastName(test.right) === 'length';
  return isLength ? numberValue(test.right) === 0 : lastName(test.left) !== undefined && isNullish(test.right);
}

/** Turns straight-line arithmetic and simple loops into terms. It follows helpers and getters in the file. */
export class FormulaReader extends TermReader {
  readonly folds: Fold[] = [];
  readonly operands: Term[] = [];
  readonly #values = new Map<Slot, Term | undefined>();
  readonly #updates = new Map<Slot, NodeOf<'AssignmentExpression'>>();
  readonly #open = new Set<Node>();
  readonly #results = new Set<Term>();
  #self: Term | undefined;
  #source: Term | undefined;
  #steps = 0;

  /** The result of a function whose parameters, unless arguments are given, stand for themselves. */
  result(fn: FunctionNode, given?: readonly (Term | undefined)[], self?: Term): Term | undefined {
    if (this.#open.has(fn) || fn.async || fn.generator) return undefined;
    const outer = this.#self;
    this.#open.add(fn);
    this.#self = self ?? outer;
    for (const [position, parameter] of parametersOf(fn).entries()) {
      const name = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
      const fallback = parameter.type === 'AssignmentPattern' ? this.of(parameter.right) : undefined;
      this.#bind(name, given ? (position < given.length ? given[position] : fallback) : this.#parameter(name));
    }
    const result = this.#body(fn.body);
    this.#open.delete(fn);
    this.#self = outer;
    return result;
  }

  /** A pattern has no name of its own, so its first variable lends it one. */
  #parameter(pattern: Node): Term | undefined {
    const variable = this.file
      .scopeOf(pattern)
      ?.variables.find(({ identifiers: [name] }) => name && contains(pattern, name));
    return variable && this.readAt(pattern, this.table.variable(variable.name, variable));
  }

  #body(body: Node): Term | undefined {
    if (body.type !== 'BlockStatement') return this.of(body);
    let isUnderstood = true;
    for (const statement of body.body) {
      if (statement.type === 'ReturnStatement') {
        const result = statement.argument ? this.of(statement.argument) : undefined;
        return isUnderstood ? result : undefined;
      }
      if (!this.#run(statement)) isUnderstood = false;
    }
    return undefined;
  }

  #bind(pattern: Node, value: Term | undefined): void {
    const slot = this.#slotOf(pattern);
    if (slot) this.#values.set(slot, value);
    for (const property of pattern.type === 'ObjectPattern' ? pattern.properties : []) {
      if (property.type !== 'Property') continue;
      const name = keyName(property.key, property.computed);
      this.#bind(property.value, name === undefined ? undefined : this.table.field(value, name));
    }
  }

  #slotOf(target: Node): Slot | undefined {
    const node = unwrap(target);
    if (node.type === 'Identifier') return this.file.variableOf(node);
    return node.type === 'MemberExpression' && node.object.type === 'ThisExpression' ? memberName(node) : undefined;
  }

  #slotsIn(root: Node, picks: (node: Node) => unknown): Set<Slot> {
    const slots = new Set<Slot>();
    this.file.walk(root, (node) => {
      const slot = ++this.#steps < MAX_STEPS && picks(node) ? this.#slotOf(node) : undefined;
      if (slot) slots.add(slot);
      return this.#steps < MAX_STEPS;
    });
    return slots;
  }

  /** Runs a statement, and says whether it was understood. What any other one writes is forgotten. */
  #run(statement: Node): boolean {
    const inner = statement.type === 'ExpressionStatement' ? statement.expression : statement;
    const loop = this.#source ? undefined : loopAt(this.file, inner);
    if (loop && !loop.total) return this.#runLoop(loop);
    if (inner.type === 'BlockStatement') return inner.body.map((each) => this.#run(each)).every(Boolean);
    if (inner.type === 'AssignmentExpression' && this.#slotOf(inner.left)) {
      this.of(inner);
      return true;
    }
    if (inner.type === 'VariableDeclaration') {
      for (const { id, init } of inner.declarations) this.#bind(id, init ? this.of(init) : undefined);
      return true;
    }
    if (inner.type === 'IfStatement' && !inner.alternate && !this.#source) {
      const leaves = statementsOf(inner.consequent)[0]?.type === 'ReturnStatement';
      const written = this.#slotsIn(inner.parent, writeTo);
      const testedFields = this.#slotsIn(inner.test, ({ type }) => type === 'MemberExpression');
      const testsCache = [...testedFields].some((field) => written.has(field));
      if (testsCache) return leaves || this.#run(inner.consequent);
      if (leaves && testsForEmpty(inner.test)) return true;
    }
    for (const slot of this.#slotsIn(statement, writeTo)) this.#values.set(slot, undefined);
    return false;
  }

  /** Reads one round of a loop, with its item and position as inputs. */
  #round<T>(loop: Loop, read: () => T): [source: Term | undefined, result: T | undefined] {
    const source = this.of(withoutCopy(loop.source));
    if (!source) return [undefined, undefined];
    this.#source = source;
    if (loop.item) this.#bind(loop.item, ITEM);
    if (loop.index) this.#bind(loop.index, POSITION);
    const result = read();
    this.#source = undefined;
    return [source, result];
  }

  #finish(fold: Omit<Fold, 'result'>): Term {
    const result = this.readAt(fold.update, this.table.make({ kind: 'fold', index: this.folds.length }));
    this.folds.push({ ...fold, result });
    return result;
  }

  #runLoop(loop: Loop): boolean {
    const written = this.#slotsIn(loop.body, writeTo);
    const [slot, another] = [...written].filter((each) => this.#values.get(each));
    const start = slot && this.#values.get(slot);
    if (slot) this.#values.set(slot, TOTAL);
    const [source, isUnderstood] = slot && !another ? this.#round(loop, () => this.#run(loop.body)) : [];
    const [step, update] = slot ? [this.#values.get(slot), this.#updates.get(slot)] : [];
    for (const each of written) this.#values.set(each, undefined);
    if (!slot || !start || !source || !isUnderstood || !step || !update) return false;
    this.#values.set(slot, this.#finish({ loop, source, total: update.left, update, start, step }));
    return true;
  }

  #reduce(call: Call, loop: Loop, total: Node): Term | undefined {
    const start = call.arguments[1] && this.of(call.arguments[1]);
    this.#bind(total, TOTAL);
    const [source, step] = this.#round(loop, () => this.#body(loop.body));
    const last = statementsOf(loop.body).at(-1);
    const update = last?.type === 'ReturnStatement' ? last.argument : last;
    return source && step && update ? this.#finish({ loop, source, total, update, start, step }) : undefined;
  }

  protected override read(node: Node): Term | undefined {
    if (++this.#steps > MAX_STEPS) return undefined;
    switch (node.type) {
      case 'MemberExpression':
        return this.#member(node);
      case 'CallExpression':
        return this.#call(node);
      case 'BinaryExpression':
        return this.#arithmetic(node.operator, [this.of(node.left), this.of(node.right)]);
      case 'UnaryExpression':
        if (node.operator === '~') return this.#arithmetic('^', [this.of(node.argument), this.table.constant(-1)]);
        if (node.operator === '-') return this.#arithmetic('-', [this.table.constant(0), this.of(node.argument)]);
        return super.read(node);
      case 'AssignmentExpression':
        return this.#assign(node);
      case 'LogicalExpression':
        return unwrap(node.right).type === 'AssignmentExpression' ? this.of(node.right) : super.read(node);
      case 'ConditionalExpression':
        return this.#slotsIn(node, writeTo).size > 0 ? undefined : super.read(node);
      case 'ArrayExpression':
        return this.operation('array', node.elements);
      case 'SpreadElement':
        return this.operation('...', [node.argument]);
      default:
        return super.read(node);
    }
  }

  #arithmetic(operator: string, parts: readonly (Term | undefined)[]): Term | undefined {
    // The inputs of a result of arithmetic were noted when it was worked out.
    for (const part of parts) if (part && !this.#results.has(part)) this.operands.push(...inputsOf(part));
    const operation = this.table.operation(operator, parts);
    const result = operation && simplified(operation);
    if (result) this.#results.add(result);
    return result;
  }

  #assign(node: NodeOf<'AssignmentExpression'>): Term | undefined {
    const operator = node.operator.slice(0, -1);
    const value = isArithmetic(operator)
      ? this.#arithmetic(operator, [this.of(node.left), this.of(node.right)])
      : this.of(node.right);
    const slot = this.#slotOf(node.left);
    if (slot) {
      this.#values.set(slot, value);
      this.#updates.set(slot, node);
    }
    return value;
  }

  protected self(): Term {
    return this.#self ?? this.table.variable('this');
  }

  protected variable(node: Identifier): Term | undefined {
    const variable = this.file.variableOf(node);
    if (!variable) return this.table.variable(node.name);
    if (!this.#values.has(variable)) {
      const value = constantValue(variable) ?? (importPathOf(this.file, node) && resolve(this.file, node));
      this.#values.set(variable, (value && this.of(value)) ?? this.table.variable(node.name, variable));
    }
    return this.#values.get(variable);
  }

  /** How far past the current position of the loop a read of its source is. */
  #offset(owner: Term | undefined, position: Node | undefined): number | undefined {
    const term = position && owner && owner === this.#source ? this.of(position) : undefined;
    if (term === POSITION) return 0;
    const [base, offset] = term && isOperation(term, '+') ? term.parts : [];
    return base === POSITION && offset?.kind === 'constant' ? offset.value : undefined;
  }

  #member(node: NodeOf<'MemberExpression'>): Term | undefined {
    const slot = this.#slotOf(node);
    if (slot && this.#values.has(slot)) return this.#values.get(slot);
    const owner = this.of(node.object);
    const name = keyOf(this.file, node.property, node.computed);
    if (name === undefined)
      return this.#offset(owner, node.property) === 0
        ? ITEM
        : this.table.operation('[]', [owner, this.of(node.property)]);

    const binding = node.object.type === 'ThisExpression' ? thisAt(this.file, node) : undefined;
    const member = binding && findMember(this.file, binding.model, name);
    if (member?.kind === 'getter' && isFunction(member.value)) return this.result(member.value, [], owner);
    return this.table.field(owner, name);
  }

  #call(call: Call): Term | undefined {
    const { file, table } = this;
    const loop = this.#source ? undefined : loopAt(file, call);
    if (loop?.total) return this.#reduce(call, loop, loop.total);

    const callee = calleeOf(call);
    const global = file.globalName(callee);
    const isMethod = callee.type === 'MemberExpression' && global === undefined && callee.object.type !== 'Super';
    const receiver = isMethod ? this.of(callee.object) : undefined;
    const name = calleeKey(file, callee) ?? '';
    if (name === 'charAt' || CHARACTER_CODES.includes(name)) {
      const offset = receiver === ITEM ? 0 : this.#offset(receiver, call.arguments[0]);
      if (offset !== undefined && name !== 'charAt') return table.make({ kind: 'character', offset });
      if (offset === 0) return ITEM;
    }

    const given = call.arguments.map((argument) => this.of(argument));
    if (global !== undefined && isArithmetic(global)) return this.#arithmetic(global, given);
    const helper = functionOf(file, callee);
    const known = this.operands.length;
    const inlined = helper && this.result(helper, given, receiver);
    if (inlined) return inlined;
    if (helper) this.#results.clear();
    this.operands.length = known;

    // Two calls of a function that may keep state are not one value.
    if (!isPure(file, call, name)) given.push(table.make({ kind: 'opaque', node: call }));
    return table.make({ kind: 'call', name: isMethod ? name : undefined }, [
      isMethod ? receiver : table.variable(name),
      ...given,
    ]);
  }
}

export const CHARACTER_CODES = ['charCodeAt', 'codePointAt'];

/** The name of a function or a member, with Effect's keys as `keyOf` gives them. */
export function calleeKey(file: LintedFile, callee: Node): string | undefined {
  return callee.type === 'MemberExpression' ? keyOf(file, callee.property, callee.computed) : lastName(callee);
}

export const formulaOf = onceEach((file: LintedFile, fn: FunctionNode): Formula => {
  const reader = new FormulaReader(file);
  return { result: reader.result(fn), folds: reader.folds, operands: reader.operands };
});
