import { ownerOf } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { calleeOf, isNullish, unwrap } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import type { LintedFile } from '../../types/linted-file.js';
import { functionOf } from '../../flow/function-values.js';
import { loopAt, withoutCopy } from './loops.js';
import type { Loop } from './loops.js';
import { OPERAND, POSITION, bind, canonical, operand, project, projectReceiver } from './projections.js';
import type { Bindings, Projection } from './projections.js';

/** A test that must give `holds` for two values to be equal. */
export interface Test {
  readonly kind: 'test';
  readonly node: Node;
  readonly holds: boolean;
  readonly bindings: Bindings;
}

/** Requirements that must be met at every position of a collection. */
export interface Each {
  readonly kind: 'each';
  readonly source: Projection;
  readonly loop: Loop;
  readonly requirements: readonly Requirement[];
}

export type Requirement = Test | Each;
type Read = Requirement[] | undefined;

const MAX_STEPS = 300;

/** The two sides of a test that holds when they are the same: `a === b`, `Object.is(a, b)`, or `a !== b` that fails. */
export function sidesOf(file: LintedFile, { node, holds }: Pick<Test, 'node' | 'holds'>): [Node, Node] | undefined {
  if (node.type === 'BinaryExpression') {
    return (holds ? /^===?$/ : /^!==?$/).test(node.operator) ? [node.left, node.right] : undefined;
  }
  const [left, right] =
    holds && node.type === 'CallExpression' && file.globalName(node.callee) === 'Object.is' ? node.arguments : [];
  return left && right && [left, right];
}

function join(...reads: readonly Read[]): Read {
  return reads.every((read) => read !== undefined) ? reads.flat() : undefined;
}

function statementsOf(node: Node | null | undefined): readonly Node[] {
  return !node ? [] : node.type === 'BlockStatement' ? node.body : [node];
}

function booleanValue(node: Node | null | undefined): boolean | undefined {
  return node?.type === 'Literal' && typeof node.value === 'boolean' ? node.value : undefined;
}

function returnedValue([first]: readonly Node[]): boolean | undefined {
  return first?.type === 'ReturnStatement' ? booleanValue(first.argument) : undefined;
}

/** Reads an equals as a list of requirements that must all be met. Any other shape gives undefined. */
export class RequirementReader {
  readonly #file: LintedFile;
  readonly #equality: EqualityFunction;
  #steps = 0;

  constructor(file: LintedFile, equality: EqualityFunction) {
    this.#file = file;
    this.#equality = equality;
  }

  all(): Read {
    const { fn, form } = this.#equality;
    const [first, second, third] = parametersOf(fn);
    const isMethod = form === 'method';
    if (!first || (isMethod ? second : !second || third)) return undefined;
    const start = { fn, self: isMethod ? operand(0) : undefined, variables: new Map() };
    const bindings = bind(this.#file, start, [
      [first, operand(isMethod ? 1 : 0)],
      [second, operand(1)],
    ]);
    return bindings && this.#body(fn.body, bindings);
  }

  /** The first operand's half of two expressions that ask the same of each operand. */
  mirrored(sides: readonly Node[], bindings: Bindings): { projection: Projection; node: Node } | undefined {
    const [left, right] = sides.map((side) => project(this.#file, unwrap(side), bindings));
    if (sides.length !== 2 || left?.side === undefined || right?.side === undefined) return undefined;
    if (left.side === right.side || this.canonical(left) !== this.canonical(right)) return undefined;
    return { projection: left.side === 0 ? left : right, node: sides[left.side] as Node };
  }

  canonical({ text }: Projection): string {
    const { form, owner } = this.#equality;
    return canonical(this.#file, form === 'method' ? owner : undefined, text);
  }

  #body(body: Node, bindings: Bindings): Read {
    return body.type === 'BlockStatement' ? this.#statements(body.body, bindings) : this.test(body, true, bindings);
  }

  /** `atEnd` is what reaching the end of the list means: nothing more is required in the body of a loop. */
  #statements([first, ...rest]: readonly Node[], bindings: Bindings, atEnd?: Read): Read {
    if (!first || ++this.#steps > MAX_STEPS) return first ? undefined : atEnd;
    switch (first.type) {
      case 'VariableDeclaration': {
        const patterns = first.declarations.filter(({ id }) => id.type !== 'Identifier');
        const pairs = patterns.map(
          ({ id, init }) => [id, init ? projectReceiver(this.#file, init, bindings) : undefined] as const,
        );
        const extended = bind(this.#file, bindings, pairs);
        return extended && this.#statements(rest, extended, atEnd);
      }
      case 'ReturnStatement':
        return first.argument && !atEnd ? this.test(first.argument, true, bindings) : undefined;
      case 'IfStatement': {
        const taken = statementsOf(first.consequent);
        const otherwise = [...statementsOf(first.alternate), ...rest];
        if (returnedValue(taken) === false)
          return join(this.test(first.test, false, bindings), this.#statements(otherwise, bindings, atEnd));
        if (atEnd) return undefined;
        if (returnedValue(taken) && this.#isShortcut(first.test, bindings))
          return this.#statements(otherwise, bindings);
        if (returnedValue(otherwise) !== false) return undefined;
        return join(this.test(first.test, true, bindings), this.#statements([...taken, ...rest], bindings));
      }
      default: {
        const loop = atEnd ? undefined : loopAt(this.#file, first);
        const each =
          loop && this.#each(loop, bindings, (inner) => this.#statements(statementsOf(loop.body), inner, []));
        return each && join(each, this.#statements(rest, bindings));
      }
    }
  }

  /** `this === other`, which only spares the work. */
  #isShortcut(test: Node, bindings: Bindings): boolean {
    const sides = sidesOf(this.#file, { node: unwrap(test), holds: true });
    const text = sides && this.mirrored(sides, bindings)?.projection.text;
    const operands = [bindings.self, ...bindings.variables.values()].filter((each) => each?.side === 0);
    return text === OPERAND || (operands.length === 1 && operands[0]?.text === text && text !== undefined);
  }

  #each(loop: Loop, bindings: Bindings, read: (bindings: Bindings) => Read): Read {
    const source = projectReceiver(this.#file, withoutCopy(this.#file, loop.source), bindings);
    if (source?.side === undefined || Math.abs(loop.stride) !== 1) return undefined;
    const inner = bind(this.#file, bindings, [
      [loop.item, { ...source, text: `${source.text}[${POSITION}]` }],
      [loop.index, { side: undefined, text: POSITION, free: [] }],
    ]);
    const requirements = inner && read(inner);
    return requirements && [{ kind: 'each', source, loop, requirements }];
  }

  /** What it takes for an expression to give `holds`. */
  test(expression: Node, holds: boolean, bindings: Bindings): Read {
    if (++this.#steps > MAX_STEPS) return undefined;
    const named = unwrap(expression);
    const isOperand = named.type === 'Identifier' && project(this.#file, named, bindings)?.text === OPERAND;
    const node = isOperand ? named : resolve(this.#file, named);
    if (booleanValue(node) !== undefined) return booleanValue(node) === holds ? [] : undefined;
    if (node.type === 'UnaryExpression' && node.operator === '!') return this.test(node.argument, !holds, bindings);
    if (node.type === 'LogicalExpression' && node.operator === (holds ? '&&' : '||'))
      return join(this.test(node.left, holds, bindings), this.test(node.right, holds, bindings));
    if (holds && node.type === 'LogicalExpression' && node.operator === '||' && this.#isShortcut(node.left, bindings))
      return this.test(node.right, true, bindings);
    if (holds && node.type === 'ConditionalExpression' && booleanValue(node.alternate) === false)
      return join(this.test(node.test, true, bindings), this.test(node.consequent, true, bindings));
    return (
      (holds && node.type === 'CallExpression' && this.#call(node, bindings)) || [
        { kind: 'test', node, holds, bindings },
      ]
    );
  }

  /** Reads `every`, and a helper of the file that is given both operands or a part of each. */
  #call(call: Call, bindings: Bindings): Read {
    const file = this.#file;
    const loop = loopAt(file, call);
    if (loop) return loop.total ? undefined : this.#each(loop, bindings, (inner) => this.#body(loop.body, inner));
    const callee = calleeOf(call);
    const fn = functionOf(file, callee);
    if (!fn || fn === bindings.fn || fn === this.#equality.fn || fn.async) return undefined;
    const receiver = callee.type === 'MemberExpression' ? projectReceiver(file, callee.object, bindings) : undefined;
    // The members of another class may be private to it.
    if (callee.type === 'MemberExpression' && ownerOf(file, fn)?.model !== this.#equality.owner) return undefined;
    const self = receiver?.text === OPERAND ? receiver : undefined;
    const given = call.arguments.map((argument) => projectReceiver(file, argument, bindings));
    if (new Set([self, ...given].flatMap((each) => each?.side ?? [])).size < 2) return undefined;
    const pairs = parametersOf(fn).map((parameter, index) => [parameter, given[index]] as const);
    const inner = bind(file, { fn, self, variables: new Map() }, pairs);
    return inner && this.#body(fn.body, inner);
  }

  /** Whether a test only asks what kind of thing an operand is, so that any instance passes it. */
  isGuard({ node, bindings }: Test): boolean {
    const textOf = (part: Node): string | undefined => {
      const projection = project(this.#file, unwrap(part), bindings);
      return projection && this.canonical(projection);
    };
    const isKind = (part: Node): boolean =>
      /^(typeof \uE000|\uE000(\.constructor)?|Object\.getPrototypeOf\(\uE000\))$/.test(textOf(part) ?? '');
    if (node.type === 'CallExpression') {
      const [argument, another] = node.arguments;
      return (
        !!argument &&
        !another &&
        textOf(argument) === OPERAND &&
        /(^|\.)is[A-Z]\w*$/.test(this.#file.textOf(node.callee))
      );
    }
    return node.type === 'BinaryExpression' ? this.#asksKind(node, isKind, textOf) : textOf(node) === OPERAND;
  }

  #asksKind(
    { operator, left, right }: NodeOf<'BinaryExpression'>,
    isKind: (part: Node) => boolean,
    textOf: (part: Node) => string | undefined,
  ): boolean {
    if (operator === 'instanceof') return isKind(left);
    if (operator === 'in') return isKind(right);
    if (textOf(left) === OPERAND || textOf(right) === OPERAND) return isNullish(left) || isNullish(right);
    return isKind(left) || isKind(right);
  }
}
