import { functionOf } from '../../flow/function-values.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { loopAt, withoutCopy } from '../../flow/symbolic/loops.js';
import type { Loop } from '../../flow/symbolic/loops.js';
import { FIRST, SECOND, calledName, isField, ofFirstOperand, soleOperand } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { hasNoSpread } from '../../knowledge/libraries.js';
import { IS } from '../../knowledge/vocabulary/comparisons.js';
import { ownerOf } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { calleeOf, isEqualityOperator, isNullish, lastName, unwrap } from '../../syntax/nodes.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { booleanValue, statementsOf } from '../comparing/decisions.js';
import { Projections, plainForm } from './projections.js';

/** A test that must give `holds` for two values to be equal. */
export interface Test {
  readonly kind: 'test';
  readonly node: Node;
  readonly holds: boolean;
  /** Reads the function that it is in: the equals or a helper. */
  readonly terms: Projections;
}

/** Requirements that must be met at every position of a collection. */
export interface Each {
  readonly kind: 'each';
  readonly source: Term;
  readonly item: Term;
  readonly loop: Loop;
  readonly requirements: readonly Requirement[];
}

export type Requirement = Test | Each;
type Read = Requirement[] | undefined;

const MAX_STEPS = 300;

/** The two sides of a test that holds when they are the same: `a === b`, `Object.is(a, b)`, or `a !== b` that fails. */
export function sidesOf(file: LintedFile, { node, holds }: Pick<Test, 'node' | 'holds'>): readonly Node[] {
  if (node.type === 'BinaryExpression')
    return isEqualityOperator(node.operator) && node.operator.startsWith('=') === holds ? [node.left, node.right] : [];
  return holds && node.type === 'CallExpression' && file.globalName(node.callee) === 'Object.is' ? node.arguments : [];
}

function join(...reads: readonly Read[]): Read {
  return reads.every((read) => read !== undefined) ? reads.flat() : undefined;
}

function returnedValue([first]: readonly Node[]): boolean | undefined {
  return first?.type === 'ReturnStatement' ? booleanValue(first.argument) : undefined;
}

/** Whether an expression is an operand, or its `typeof`, its constructor or its prototype. */
function isKindOfOperand(terms: Projections, expression: Node): boolean {
  const projection = terms.of(expression);
  const term = projection && plainForm(terms.file, undefined, projection);
  if (!term || term.kind === 'operand') return term !== undefined;
  const asksKind =
    (term.kind === 'unary' && term.operator === 'typeof') ||
    isField(term, 'constructor') ||
    calledName(term) === 'getPrototypeOf';
  return asksKind && term.parts.at(-1)?.kind === 'operand';
}

/** Whether a test only asks what kind of thing an operand is, so that any instance passes it. */
export function isKindGuard({ node, terms }: Test): boolean {
  const isOperand = (part: Node): boolean => terms.of(part)?.kind === 'operand';
  if (node.type === 'CallExpression')
    return node.arguments.length === 1 && node.arguments.every(isOperand) && IS.prefixes(lastName(node.callee));
  if (node.type !== 'BinaryExpression') return isOperand(node);

  const { operator, left, right } = node;
  if (operator === 'instanceof' || operator === 'in') return isKindOfOperand(terms, operator === 'in' ? right : left);
  return [left, right].some(isOperand)
    ? [left, right].some(isNullish)
    : [left, right].some((side) => isKindOfOperand(terms, side));
}

/** Reads an equals as a list of requirements that must all be met. Any other shape gives undefined. */
export class RequirementReader {
  #steps = 0;

  constructor(
    readonly file: LintedFile,
    readonly equality: EqualityFunction,
  ) {}

  all(): Read {
    const { fn, form } = this.equality;
    const isMethod = form === 'method';
    if (parametersOf(fn).length !== (isMethod ? 1 : 2)) return undefined;
    return this.#body(fn.body, new Projections(this.file, { fn, role: 'equality', isMethod }));
  }

  /** The first operand's half of two expressions that ask the same of each operand. */
  halfOf(sides: readonly Node[], terms: Projections): { of: Term; node: Node } | undefined {
    const [own, other] = [FIRST, SECOND].map((operand) =>
      sides.find((side) => soleOperand(terms.of(side)) === operand),
    );
    const [of, counterpart] = [own && terms.of(own), other && terms.of(other)];
    if (sides.length !== 2 || !own || !of || !counterpart) return undefined;
    return this.canonical(of) === this.canonical(counterpart) ? { of, node: own } : undefined;
  }

  /** One term for the ways to read a projection, from either operand. */
  canonical(projection: Term): Term {
    const { form, owner } = this.equality;
    return plainForm(this.file, form === 'method' ? owner : undefined, ofFirstOperand(projection));
  }

  #body(body: Node, terms: Projections): Read {
    return body.type === 'BlockStatement' ? this.#statements(body.body, terms) : this.test(body, true, terms);
  }

  /** `atEnd` is what reaching the end of the list means: nothing more is required in the body of a loop. */
  #statements([first, ...rest]: readonly Node[], terms: Projections, atEnd?: Read): Read {
    if (!first || ++this.#steps > MAX_STEPS) return first ? undefined : atEnd;
    switch (first.type) {
      case 'VariableDeclaration':
        return this.#statements(rest, terms, atEnd);
      case 'ReturnStatement':
        return first.argument && !atEnd ? this.test(first.argument, true, terms) : undefined;
      case 'IfStatement': {
        const taken = statementsOf(first.consequent);
        const otherwise = [...statementsOf(first.alternate), ...rest];
        if (returnedValue(taken) === false)
          return join(this.test(first.test, false, terms), this.#statements(otherwise, terms, atEnd));
        if (atEnd) return undefined;
        if (returnedValue(taken) && this.#isShortcut(first.test, terms)) return this.#statements(otherwise, terms);
        if (returnedValue(otherwise) !== false) return undefined;
        return join(this.test(first.test, true, terms), this.#statements([...taken, ...rest], terms));
      }
      default: {
        const loop = atEnd ? undefined : loopAt(this.file, first);
        const each = loop && this.#each(loop, terms, () => this.#statements(statementsOf(loop.body), terms, []));
        return each && join(each, this.#statements(rest, terms));
      }
    }
  }

  /** `this === other`, which only spares the work. In a helper it is a test of all that the helper is given. */
  #isShortcut(test: Node, terms: Projections): boolean {
    const half = this.halfOf(sidesOf(this.file, { node: unwrap(test), holds: true }), terms);
    const given = [terms.bindings.self, ...terms.bindings.values].filter((each) => soleOperand(each) === FIRST);
    return half !== undefined && (half.of === FIRST || given.every((each) => each === half.of));
  }

  #each(loop: Loop, terms: Projections, readBody: () => Read): Read {
    const source = terms.of(withoutCopy(loop.source));
    if (!source || !soleOperand(source) || Math.abs(loop.stride) !== 1) return undefined;
    terms.enter(loop, source);
    const requirements = readBody();
    return requirements && [{ kind: 'each', source, item: terms.itemOf(source), loop, requirements }];
  }

  /** What it takes for an expression to give `holds`. */
  test(expression: Node, holds: boolean, terms: Projections): Read {
    if (++this.#steps > MAX_STEPS) return undefined;
    const node = resolve(this.file, expression);
    if (booleanValue(node) !== undefined) return booleanValue(node) === holds ? [] : undefined;
    if (node.type === 'UnaryExpression' && node.operator === '!') return this.test(node.argument, !holds, terms);
    if (node.type === 'LogicalExpression' && node.operator === (holds ? '&&' : '||'))
      return join(this.test(node.left, holds, terms), this.test(node.right, holds, terms));
    if (holds && node.type === 'LogicalExpression' && node.operator === '||' && this.#isShortcut(node.left, terms))
      return this.test(node.right, true, terms);
    if (holds && node.type === 'ConditionalExpression' && booleanValue(node.alternate) === false)
      return join(this.test(node.test, true, terms), this.test(node.consequent, true, terms));
    const inner = holds && node.type === 'CallExpression' ? this.#call(node, terms) : undefined;
    return inner ?? [{ kind: 'test', node, holds, terms }];
  }

  /** Reads `every`, and a helper of the file that is given both operands or a part of each. */
  #call(call: Call, terms: Projections): Read {
    const { file, equality } = this;
    const loop = loopAt(file, call);
    if (loop) return loop.total ? undefined : this.#each(loop, terms, () => this.#body(loop.body, terms));

    const callee = calleeOf(call);
    const fn = functionOf(file, callee);
    if (!fn || fn === terms.subject.fn || fn === equality.fn || fn.async) return undefined;
    // The members of another class may be private to it.
    if (callee.type === 'MemberExpression' && ownerOf(file, fn)?.model !== equality.owner) return undefined;

    const receiver = callee.type === 'MemberExpression' ? terms.of(callee.object) : undefined;
    const self = receiver?.kind === 'operand' ? receiver : undefined;
    const values = call.arguments.map((argument) => terms.of(argument));
    const operands = [self, ...values].map(soleOperand);
    if (!operands.includes(FIRST) || !operands.includes(SECOND) || !hasNoSpread({ call })) return undefined;
    const helper = { fn, role: 'equality', isMethod: self !== undefined } as const;
    return this.#body(fn.body, new Projections(file, helper, { self, values, table: terms.table }));
  }
}
