import { literalSign, nodesIn } from '../../comparing/decisions.js';
import type { Decision } from '../../comparing/decisions.js';
import { isFixed } from '../../comparing/operand-tests.js';
import type { Terms } from '../../../flow/symbolic/operands.js';
import type { Node, NodeOf } from '../../../syntax/nodes.js';
import { insertAt } from '../../../edits/edit.js';
import { replaceExpression } from '../../../edits/expressions.js';
import { follow } from '../../../edits/statements.js';
import { styleOf } from '../../../edits/style.js';
import { KeyWriter } from '../three-way.js';
import type { Rewrite } from '../three-way.js';

type Pair = NodeOf<'BinaryExpression' | 'LogicalExpression'>;

/** The sign that a decision means: `test ? 0 : -1` puts later what passes the test. */
export function signOf({ then, otherwise }: Decision): number | undefined {
  const sign = literalSign(then);
  return sign === undefined ? undefined : Math.sign(sign - (literalSign(otherwise) ?? 0)) || undefined;
}

/** Gathers the edits for one comparator. A step returns false where it cannot be written. */
export class Plan {
  readonly terms: Terms;
  readonly decisions: readonly Decision[];
  readonly keys: KeyWriter;
  readonly edits: Rewrite[] = [];
  /** The results that are right, or that an edit puts right. */
  readonly settled = new Set<Node | undefined>();
  reordersTies = false;
  liftsGuard = false;
  /** Whether two values that both pass a test are to tie, whatever follows it. */
  readonly keepsGuards: boolean;
  /** Whether it chose between two readings, as when it ties values that a later key might have told apart. */
  isGuess = false;
  readonly #pairs: readonly Pair[];

  constructor(terms: Terms, decisions: readonly Decision[], keepsGuards: boolean) {
    this.terms = terms;
    this.keepsGuards = keepsGuards;
    this.decisions = decisions;
    this.keys = new KeyWriter(terms);
    const isPair = (node: Node): node is Pair => /^(Binary|Logical)Expression$/.test(node.type);
    this.#pairs = nodesIn(terms, terms.subject.fn.body, isPair);
  }

  add(edits: readonly Rewrite[] | undefined): boolean {
    this.edits.push(...(edits ?? []));
    return edits !== undefined;
  }

  settle(...results: readonly (Node | undefined)[]): true {
    for (const result of results) this.settled.add(result);
    return true;
  }

  /** Whether nothing more is asked when the test fails. */
  isFinal({ otherwise }: Decision): boolean {
    return otherwise !== undefined && isFixed(this.terms, otherwise);
  }

  /** The decision that follows when the test fails, past any test for a tie. */
  next(decision: Decision): Decision | undefined {
    const next = this.decisions.find(({ node }) => node === decision.otherwise);
    return next?.test.kind === 'equality' && literalSign(next.then) === 0 ? this.next(next) : next;
  }

  pairsBefore({ node }: Decision): Pair[] {
    return this.#pairs.filter(({ range }) => range[1] <= node.test.range[0]);
  }

  /** Makes two results, of which the first has this sign, opposites. */
  oppose(first: Node | undefined, second: Node | undefined, sign: number | undefined): boolean {
    const signs = [literalSign(first), literalSign(second)];
    this.settle(first, second);
    if (signs.includes(undefined)) return true;
    if (!sign || signs[0] === signs[1]) return signs[0] === 0;
    this.#setSign(first, sign);
    this.#setSign(second, -sign);
    return true;
  }

  /** Adds the decision for the opposite case, and leaves a tie to what follows. */
  addMirror(decision: Decision, test: string): boolean {
    const { file } = this.terms;
    const { node, then, otherwise } = decision;
    const sign = signOf(decision);
    if (sign) this.#setSign(then, sign);
    if (otherwise && this.isFinal(decision)) {
      if (!sign && (literalSign(then) ?? literalSign(otherwise)) !== undefined) return false;
      this.settle(then, otherwise);
      const opposite = sign ? -sign : file.textOf(otherwise);
      return this.add([replaceExpression(file, otherwise, `${test} ? ${opposite} : 0`, '?:')]);
    }
    if (!sign) return false;
    if (node.type === 'ConditionalExpression')
      return this.add([insertAt(node.alternate.range[0], `${test} ? ${-sign} : `)]);
    const statement = `if (${test}) return ${-sign}`;
    if (node.alternate) return this.add([insertAt(node.alternate.range[0], `${statement}; else `)]);
    const prefix = node.parent.type === 'BlockStatement' ? '' : 'else ';
    return this.add([follow(file, node, prefix + statement + styleOf(file).semicolon)]);
  }

  #setSign(result: Node | undefined, sign: number): void {
    this.settle(result);
    const isBoolean = result?.type === 'Literal' && typeof result.value === 'boolean';
    if (result && (isBoolean || literalSign(result) !== sign))
      this.add([replaceExpression(this.terms.file, result, String(sign), 'unary')]);
  }
}
