import { findMember, thisAt } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { keyOf } from '../../syntax/keys.js';
import * as N from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { Variable } from '../../syntax/source.js';
import { constantValue } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';
import { CODE, INDEX, ITEM, TOTAL } from './folds.js';
import type { Fold } from './folds.js';
import { loopAt, withoutCopy } from './loops.js';
import type { Loop } from './loops.js';
import { constant, input, inputsOf, isArithmetic, operation } from './terms.js';
import type { Input, Term } from './terms.js';

export interface Formula {
  /** Undefined when the function does something that a formula cannot say. */
  readonly result: Term | undefined;
  readonly folds: readonly Fold[];
  /** Every input that took part in the arithmetic, whether or not the result still depends on it. */
  readonly operands: readonly Input[];
}

type Slot = Variable | string;

const MAX_STEPS = 1500;
const MAX_DEPTH = 80;
const PURE_CALL = /hash|^(Number|String|getTime|valueOf|toString|to(Lower|Upper)Case|trim|charCodeAt|min|max|round)$/i;
/** Early returns that leave the rest of a function to speak for every ordinary input. */
const EMPTY_TEST = /^(![\w.]+|[\w.]+\.length (===? 0|!==? [\w.]+\.length)|[\w.]+ ===? (null|undefined))$/;

/** Turns straight-line arithmetic and simple loops into terms. It follows helpers and getters in the file. */
export class FormulaReader {
  readonly folds: Fold[] = [];
  readonly operands: Input[] = [];
  readonly #file: LintedFile;
  readonly #values = new Map<Slot, Term | undefined>();
  readonly #updates = new Map<Slot, NodeOf<'AssignmentExpression'>>();
  readonly #open = new Set<Node>();
  readonly #results = new Set<Term>();
  #self: Term | undefined;
  #source: Term | undefined;
  #steps = 0;
  #depth = 0;

  constructor(file: LintedFile) {
    this.#file = file;
  }

  /** The result of a function whose parameters, unless arguments are given, stand for themselves. */
  result(fn: FunctionNode, given?: readonly (Term | undefined)[], self?: Term): Term | undefined {
    if (this.#open.has(fn) || fn.async || fn.generator) return undefined;
    const outer = this.#self;
    this.#open.add(fn);
    this.#self = self ?? outer;
    for (const [position, parameter] of parametersOf(fn).entries()) {
      const name = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
      const fallback = parameter.type === 'AssignmentPattern' ? this.term(parameter.right) : undefined;
      const own = input(N.lastName(name) ?? `argument${position}`, name);
      this.#bind(name, given ? (position < given.length ? given[position] : fallback) : own);
    }
    const result = this.#body(fn.body);
    this.#open.delete(fn);
    this.#self = outer;
    return result;
  }

  #body(body: Node): Term | undefined {
    if (body.type !== 'BlockStatement') return this.term(body);
    let isUnderstood = true;
    for (const statement of body.body) {
      if (statement.type === 'ReturnStatement') {
        const result = statement.argument ? this.term(statement.argument) : undefined;
        return isUnderstood ? result : undefined;
      }
      if (!this.#run(statement)) isUnderstood = false;
    }
    return undefined;
  }

  #bind(pattern: Node, value: Term | undefined): void {
    const slot = this.#slotOf(pattern);
    if (slot) this.#values.set(slot, value);
    else if (pattern.type === 'ObjectPattern') {
      for (const property of pattern.properties) {
        if (property.type !== 'Property') continue;
        this.#bind(property.value, this.#field(value, N.keyName(property.key, property.computed), property.value));
      }
    }
  }

  #slotOf(target: Node): Slot | undefined {
    const node = N.unwrap(target);
    if (node.type === 'Identifier') return this.#file.variableOf(node);
    return node.type === 'MemberExpression' && node.object.type === 'ThisExpression' ? N.memberName(node) : undefined;
  }

  #written(root: Node): Set<Slot> {
    const slots = new Set<Slot>();
    this.#file.walk(root, (node) => {
      const slot = ++this.#steps < MAX_STEPS && N.writeTo(node) ? this.#slotOf(node) : undefined;
      if (slot) slots.add(slot);
      return this.#steps < MAX_STEPS;
    });
    return slots;
  }

  /** Runs a statement, and says whether it was understood. What any other one writes is forgotten. */
  #run(statement: Node): boolean {
    const inner = statement.type === 'ExpressionStatement' ? statement.expression : statement;
    const loop = this.#source ? undefined : loopAt(this.#file, inner);
    if (loop && !loop.total) return this.#runLoop(loop);
    if (inner.type === 'BlockStatement') return inner.body.map((each) => this.#run(each)).every(Boolean);
    if (inner.type === 'AssignmentExpression' && this.#slotOf(inner.left)) {
      this.term(inner);
      return true;
    }
    if (inner.type === 'VariableDeclaration') {
      for (const { id, init } of inner.declarations) this.#bind(id, init ? this.term(init) : undefined);
      return true;
    }
    if (inner.type === 'IfStatement' && !inner.alternate && !this.#source) {
      const test = this.#file.textOf(inner.test);
      const leaves = /^\{?\s*return\b/.test(this.#file.textOf(inner.consequent));
      const caches = [...this.#written(inner.parent)].filter((slot) => typeof slot === 'string');
      if (caches.some((cache) => test.includes(`this.${cache}`))) return leaves || this.#run(inner.consequent);
      if (leaves && EMPTY_TEST.test(test)) return true;
    }
    for (const slot of this.#written(statement)) this.#values.set(slot, undefined);
    return false;
  }

  /** Reads one round of a loop, with its item and position as inputs. */
  #round<T>(loop: Loop, read: () => T): [source: Term | undefined, result: T | undefined] {
    const source = this.term(withoutCopy(this.#file, loop.source));
    if (!source) return [undefined, undefined];
    this.#source = source;
    if (loop.item) this.#bind(loop.item, input(ITEM, loop.item));
    if (loop.index) this.#bind(loop.index, input(INDEX, loop.index));
    const result = read();
    this.#source = undefined;
    return [source, result];
  }

  #finish(fold: Omit<Fold, 'id'>): Term {
    const id = `@fold${this.folds.length}`;
    this.folds.push({ ...fold, id });
    return input(id, fold.update);
  }

  #runLoop(loop: Loop): boolean {
    const written = this.#written(loop.body);
    const [slot, another] = [...written].filter((each) => this.#values.get(each));
    const start = slot && this.#values.get(slot);
    if (slot) this.#values.set(slot, input(TOTAL, loop.body));
    const [source, isUnderstood] = slot && !another ? this.#round(loop, () => this.#run(loop.body)) : [];
    const [step, update] = slot ? [this.#values.get(slot), this.#updates.get(slot)] : [];
    for (const each of written) this.#values.set(each, undefined);
    if (!slot || !start || !source || !isUnderstood || !step || !update) return false;
    this.#values.set(slot, this.#finish({ loop, source, total: update.left, update, start, step }));
    return true;
  }

  #reduce(call: Call, loop: Loop, total: Node): Term | undefined {
    const start = call.arguments[1] && this.term(call.arguments[1]);
    this.#bind(total, input(TOTAL, total));
    const [source, step] = this.#round(loop, () => this.#body(loop.body));
    const last = loop.body.type === 'BlockStatement' ? loop.body.body.at(-1) : loop.body;
    const update = last?.type === 'ReturnStatement' ? last.argument : last;
    return source && step && update ? this.#finish({ loop, source, total, update, start, step }) : undefined;
  }

  term(expression: Node): Term | undefined {
    if (++this.#steps > MAX_STEPS || this.#depth > MAX_DEPTH) return undefined;
    this.#depth++;
    const term = this.#read(N.unwrap(expression));
    this.#depth--;
    return term;
  }

  #read(node: Node): Term | undefined {
    const opaque = (name: string, parts: readonly (Node | null)[]): Term | undefined =>
      operation(
        name,
        parts.map((part) => (part ? this.term(part) : undefined)),
      );
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'number' ? constant(node.value) : operation(node.raw, []);
      case 'ThisExpression':
        return this.#self ?? input('this', node);
      case 'Identifier':
        return this.#variable(node);
      case 'MemberExpression':
        return this.#member(node);
      case 'CallExpression':
        return this.#call(node);
      case 'BinaryExpression':
        return this.#arithmetic(node.operator, [this.term(node.left), this.term(node.right)]);
      case 'UnaryExpression':
        if (node.operator === '~') return this.#arithmetic('^', [this.term(node.argument), constant(-1)]);
        if (node.operator === '-') return this.#arithmetic('-', [constant(0), this.term(node.argument)]);
        return opaque(`unary${node.operator}`, [node.argument]);
      case 'AssignmentExpression':
        return this.#assign(node);
      case 'LogicalExpression':
        if (N.unwrap(node.right).type === 'AssignmentExpression') return this.term(node.right);
        return opaque(node.operator, [node.left, node.right]);
      case 'ConditionalExpression':
        return this.#written(node).size > 0 ? undefined : opaque('?:', [node.test, node.consequent, node.alternate]);
      case 'ArrayExpression':
        return opaque('[]', node.elements);
      case 'SpreadElement':
        return opaque('...', [node.argument]);
      case 'TemplateLiteral':
        return opaque(JSON.stringify(node.quasis.map(({ value }) => value.raw)), node.expressions);
      default:
        return undefined;
    }
  }

  #arithmetic(operator: string, operands: readonly (Term | undefined)[]): Term | undefined {
    for (const operand of operands) {
      // The inputs of a result of arithmetic were noted when it was worked out.
      if (operand && !this.#results.has(operand)) this.operands.push(...inputsOf(operand));
    }
    const result = operation(operator, operands);
    if (result) this.#results.add(result);
    return result;
  }

  #assign(node: NodeOf<'AssignmentExpression'>): Term | undefined {
    const operator = node.operator.slice(0, -1);
    const operands = isArithmetic(operator) ? [this.term(node.left), this.term(node.right)] : undefined;
    const value = operands ? this.#arithmetic(operator, operands) : this.term(node.right);
    const slot = this.#slotOf(node.left);
    if (slot) {
      this.#values.set(slot, value);
      this.#updates.set(slot, node);
    }
    return value;
  }

  #variable(node: NodeOf<'Identifier'>): Term | undefined {
    const variable = this.#file.variableOf(node);
    if (!variable) return operation(node.name, []);
    if (this.#values.has(variable)) return this.#values.get(variable);
    const value = constantValue(variable);
    const term = value && this.term(value);
    this.#values.set(variable, term ?? input(node.name, node));
    return this.#values.get(variable);
  }

  #field(owner: Term | undefined, name: string | undefined, node: Node): Term | undefined {
    if (name === undefined) return undefined;
    return owner?.kind === 'input' ? input(`${owner.id}.${name}`, node) : operation(`.${name}`, [owner]);
  }

  /** How far past the current position of the loop a read of its source is. */
  #offset(owner: Term | undefined, position: Node | undefined): number | undefined {
    const term = position && owner && owner.id === this.#source?.id ? this.term(position) : undefined;
    if (term?.id === INDEX) return 0;
    const [base, offset] = term?.kind === 'operation' && term.operator === '+' ? term.operands : [];
    return base?.id === INDEX && offset?.kind === 'constant' ? offset.value : undefined;
  }

  #member(node: NodeOf<'MemberExpression'>): Term | undefined {
    const slot = this.#slotOf(node);
    if (slot && this.#values.has(slot)) return this.#values.get(slot);
    const owner = this.term(node.object);
    const name = keyOf(this.#file, node.property, node.computed);
    if (name === undefined) {
      const isItem = this.#offset(owner, node.property) === 0;
      return isItem ? input(ITEM, node) : operation('[.]', [owner, this.term(node.property)]);
    }
    const binding = node.object.type === 'ThisExpression' ? thisAt(this.#file, node) : undefined;
    const member = binding && findMember(this.#file, binding.model, name);
    if (member?.kind === 'getter' && N.isFunction(member.value)) return this.result(member.value, [], owner);
    return this.#field(owner, name, node);
  }

  #call(call: Call): Term | undefined {
    const file = this.#file;
    const loop = this.#source ? undefined : loopAt(file, call);
    if (loop?.total) return this.#reduce(call, loop, loop.total);
    const callee = N.calleeOf(call);
    const global = file.globalName(callee);
    const isMethod = callee.type === 'MemberExpression' && global === undefined && callee.object.type !== 'Super';
    const receiver = isMethod ? this.term(callee.object) : undefined;
    const name = N.lastName(callee) ?? file.textOf(callee);
    if (/^(charCodeAt|codePointAt|charAt)$/.test(name)) {
      const offset = receiver?.id === ITEM ? 0 : this.#offset(receiver, call.arguments[0]);
      if (offset !== undefined && name !== 'charAt') return input(`${CODE}${offset}`, call);
      if (offset === 0) return input(ITEM, call);
    }
    const given = call.arguments.map((argument) => this.term(argument));
    if (global !== undefined && isArithmetic(global)) return this.#arithmetic(global, given);
    const helper = functionOf(file, callee);
    const known = this.operands.length;
    const inlined = helper && this.result(helper, given, receiver);
    if (inlined) return inlined;
    if (helper) this.#results.clear();
    this.operands.length = known;
    // Two calls of a function that may keep state are not one value.
    const operator = PURE_CALL.test(name) ? `${name}()` : `${name}@${call.range[0]}`;
    return operation(operator, isMethod ? [receiver, ...given] : given, call);
  }
}

export const formulaOf = onceEach((file: LintedFile, fn: FunctionNode): Formula => {
  const reader = new FormulaReader(file);
  return { result: reader.result(fn), folds: reader.folds, operands: reader.operands };
});
