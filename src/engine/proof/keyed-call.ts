import { GREATER, LESS, TIED, relationsFor } from '../../flow/symbolic/comparisons.js';
import { FIRST, SECOND, ofFirstOperand, readsOperand } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { thisAt } from '../../syntax/classes.js';
import { soleResult } from '../../syntax/functions.js';
import { asMethodCall, isEqualityOperator, isFunction, isNullish, lastName, numberValue } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/source.js';
import { isReassigned, resolve } from '../../syntax/variables.js';
import type { KeyComparison, MirroredKeys } from './mirrored-keys.js';

/** How two operands relate. With nothing set, they are two objects that agree on every key. */
export interface Scenario {
  readonly areIdentical?: boolean;
  /** The operand that is null or undefined. */
  readonly absent?: Term;
  /** The first key on which they differ, and those before it. Nothing is known of later ones. */
  readonly first?: { readonly key: Term; readonly sign: number; readonly tied: ReadonlySet<Term> };
}

/** A truth value, or a number of which only the sign is known. */
type Outcome = number | boolean;

/** The function does something besides comparing keys. */
export const UNPROVEN = Symbol('unproven');

function unproven(): never {
  throw UNPROVEN;
}

function relationOf(sign: number): number {
  return sign < 0 ? LESS : sign > 0 ? GREATER : TIED;
}

/** Follows one call of a function that only compares keys, knowing how the keys relate but not their values. */
export class KeyedCall {
  /** The keys that it compared, in order. */
  readonly asked = new Set<Term>();
  testsPresence = false;
  readonly #locals = new Map<Variable | undefined, Outcome>();

  constructor(
    readonly keys: MirroredKeys,
    readonly scenario: Scenario,
  ) {}

  result(): Outcome {
    const { body } = this.keys.terms.subject.fn;
    return body.type === 'BlockStatement' ? (this.#execute(body) ?? unproven()) : this.#evaluate(body);
  }

  #compare({ key, direction, truthyFor, isSigned, isIdentity }: KeyComparison): Outcome {
    const { areIdentical, absent, first } = this.scenario;
    if (isIdentity) return Boolean(truthyFor & (areIdentical ? TIED : LESS));
    if (absent || (first && first.key !== key && !first.tied.has(key))) unproven();
    this.asked.add(key);
    const sign = first?.key === key ? first.sign * direction : 0;
    return isSigned ? sign : Boolean(truthyFor & relationOf(sign));
  }

  #isPresent(operand: Node): boolean {
    const term = this.keys.terms.of(operand);
    if (term !== FIRST && term !== SECOND) unproven();
    this.testsPresence = true;
    return term !== this.scenario.absent;
  }

  /** Whether an expression reads the operands only through keys that have tied, as a loop's bound may. */
  #isSameForBoth(term: Term | undefined): boolean {
    const isTied = (each: Term): boolean => {
      if (!readsOperand(each) || each.kind === 'operand') return !readsOperand(each);
      return this.asked.has(ofFirstOperand(each)) || each.parts.every(isTied);
    };
    return term !== undefined && this.keys.isSpeltOut(term) && isTied(term);
  }

  #binary({ left, right, operator }: NodeOf<'BinaryExpression'>): Outcome {
    const { file, subject } = this.keys.terms;
    if (operator === 'instanceof') {
      const isOwnClass = subject.isMethod && lastName(right) === thisAt(file, subject.fn.body)?.model.name;
      return isOwnClass ? this.#isPresent(left) : unproven();
    }
    const relations = relationsFor(operator) ?? unproven();
    if (isNullish(right) && isEqualityOperator(operator)) return this.#isPresent(left) === operator.startsWith('!');
    const sign = numberValue(right) === 0 ? this.#evaluate(left) : undefined;
    return typeof sign === 'number' ? Boolean(relations & relationOf(sign)) : unproven();
  }

  /** `list.every(…)` or `list.some(…)`, once the lengths have tied. One element stands for all. */
  #scan(call: Call): Outcome {
    const method = asMethodCall(call);
    const [callback] = call.arguments;
    if (!method || !isFunction(callback) || (method.name !== 'every' && method.name !== 'some')) unproven();
    const { terms } = this.keys;
    if (!this.#isSameForBoth(terms.table.field(terms.of(method.receiver), 'length'))) unproven();
    this.keys.addCounter(callback.params[1]);
    const asked = this.asked.size;
    const outcome = Boolean(this.#evaluate(soleResult(callback) ?? unproven()));
    // An empty list must give what tied elements give.
    const isTied = !this.scenario.first || ![...this.asked].slice(asked).includes(this.scenario.first.key);
    return isTied && outcome !== (method.name === 'every') ? unproven() : outcome;
  }

  #evaluate(expression: Node): Outcome {
    const { file } = this.keys.terms;
    const node = resolve(file, expression);
    const comparison = this.keys.comparisonAt(node);
    if (comparison) return this.#compare(comparison);
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'boolean' ? node.value : Math.sign(numberValue(node) ?? unproven());
      case 'Identifier':
        return this.#locals.get(file.variableOf(node)) ?? this.#isPresent(node);
      case 'UnaryExpression':
        if (node.operator === '!') return !this.#evaluate(node.argument);
        return node.operator === '-' ? 0 - Number(this.#evaluate(node.argument)) : unproven();
      case 'BinaryExpression':
        return this.#binary(node);
      case 'LogicalExpression': {
        const left = node.operator === '??' ? unproven() : this.#evaluate(node.left);
        return Boolean(left) === (node.operator === '||') ? left : this.#evaluate(node.right);
      }
      case 'ConditionalExpression':
        return this.#evaluate(this.#evaluate(node.test) ? node.consequent : node.alternate);
      case 'CallExpression':
        return this.#scan(node);
      default:
        return unproven();
    }
  }

  /** Constants are looked up where they are used, so only a variable that changes is stored. */
  #store(target: Node, value: Node | null): undefined {
    const variable = target.type === 'Identifier' ? this.keys.terms.file.variableOf(target) : undefined;
    if (variable && value && isReassigned(variable)) this.#locals.set(variable, this.#evaluate(value));
    return undefined;
  }

  /** A counted loop that is as long for both operands. One turn stands for all. */
  #loop({ init, test, update, body }: NodeOf<'ForStatement'>): Outcome | undefined {
    if (init?.type !== 'VariableDeclaration' || update?.type !== 'UpdateExpression') unproven();
    this.keys.addCounter(init.declarations[0]?.id);
    const limits = [test, ...init.declarations.map((declaration) => declaration.init)];
    if (!limits.every((limit) => limit && this.#isSameForBoth(this.keys.terms.of(limit)))) unproven();
    const outcome = this.#execute(body);
    return outcome === undefined || this.scenario.first ? outcome : unproven();
  }

  /** What a statement returns, if it does. */
  #execute(node: Node): Outcome | undefined {
    switch (node.type) {
      case 'BlockStatement':
        for (const statement of node.body) {
          const outcome = this.#execute(statement);
          if (outcome !== undefined) return outcome;
        }
        return undefined;
      case 'ReturnStatement':
        return this.#evaluate(node.argument ?? unproven());
      case 'IfStatement': {
        const branch = this.#evaluate(node.test) ? node.consequent : node.alternate;
        return branch ? this.#execute(branch) : undefined;
      }
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) this.#store(id, init);
        return undefined;
      case 'ExpressionStatement': {
        const { expression } = node;
        const isAssignment = expression.type === 'AssignmentExpression' && expression.operator === '=';
        return isAssignment ? this.#store(expression.left, expression.right) : unproven();
      }
      case 'ForStatement':
        return this.#loop(node);
      default:
        return unproven();
    }
  }
}
