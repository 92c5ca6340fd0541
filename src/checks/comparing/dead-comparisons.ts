import { GREATER, LESS, TIED, asComparison, comparisonsIn } from '../../flow/symbolic/comparisons.js';
import type { Comparison } from '../../flow/symbolic/comparisons.js';
import { comparingFunctionsIn, termsOf } from '../../flow/symbolic/operands.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { includesTerm, mirrored, readsOperand } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { contains, isFunction, numberValue, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { isOptionalChain } from '../../syntax/subtrees.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { assuming, exhaustedBy, knownAbout, tiedBy } from './known-relations.js';
import type { Knowledge } from './known-relations.js';
import { comparesWithItself, laterDefinition } from './self-comparisons.js';

type Chain = NodeOf<'LogicalExpression'>;

/** A part of a comparator or an equals that can never affect its result. `node` is the part to underline. */
export type DeadComparison = { readonly node: Node; readonly terms: Terms } & (
  | { readonly kind: 'self'; readonly comparison: Comparison }
  | { readonly kind: 'repeated'; readonly earlier: Node }
  /** The left side of a `||` that is never 0, or of a `??` that is never missing, so that the right never runs. */
  | { readonly kind: 'shortCircuited'; readonly chain: Chain; readonly tieBreak: Node }
  /** It comes after statements that always return. */
  | { readonly kind: 'unreachable' }
  /** The comma operator throws its result away. */
  | { readonly kind: 'discarded' }
);

const MAX_FUNCTION_LENGTH = 20_000;
const MAX_DEPTH = 100;

function isNeverZero(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'ConditionalExpression') return isNeverZero(node.consequent) && isNeverZero(node.alternate);
  return Boolean(numberValue(node));
}

function linksOf(chain: Chain): Node[] {
  const links: Node[] = [];
  let rest: Node = chain;
  for (; rest.type === 'LogicalExpression' && rest.operator === chain.operator; rest = rest.left)
    links.push(rest.right);
  return [rest, ...links.reverse()];
}

/** Walks a function in the order in which it runs, with what its tests have shown so far. */
class DeadSearch {
  readonly found: DeadComparison[] = [];
  readonly #terms: Terms;
  readonly #comparisons: ReadonlyMap<Node, Comparison>;
  #depth = 0;

  constructor(terms: Terms) {
    this.#terms = terms;
    const all = comparisonsIn(terms);
    this.#comparisons = new Map(all.map((comparison) => [comparison.node, comparison]));
    for (const comparison of all) {
      if (!comparesWithItself(terms, comparison, all)) continue;
      const node = laterDefinition(terms, ...comparison.sides) ?? comparison.node;
      this.#add({ kind: 'self', node, terms, comparison });
    }
    if (this.found.length > 0) return;
    this.#visit(terms.subject.fn.body, new Map());
    for (const { node, terms: pair } of all) {
      const isDiscarded = node.parent?.type === 'SequenceExpression' && node.parent.expressions.at(-1) !== node;
      if (isDiscarded && mirrored(pair[0]) === pair[1]) this.#add({ kind: 'discarded', node, terms });
    }
  }

  #add(dead: DeadComparison): void {
    if (!this.found.some(({ node }) => contains(node, dead.node) || contains(dead.node, node))) this.found.push(dead);
  }

  /** Returns what is known afterwards, or undefined if control never gets there. */
  #visit(node: Node | null | undefined, known: Knowledge): Knowledge | undefined {
    if (!node || this.#depth > MAX_DEPTH) return known;
    this.#depth++;
    const after = this.#run(node, known);
    this.#depth--;
    return after;
  }

  #assuming(known: Knowledge, test: Node, outcome: boolean): Knowledge {
    return this.#terms.hasEffects ? known : assuming(this.#terms, known, test, outcome);
  }

  #run(node: Node, known: Knowledge): Knowledge | undefined {
    switch (node.type) {
      case 'BlockStatement':
        return this.#block(node.body, known);
      case 'IfStatement':
      case 'ConditionalExpression': {
        this.#visit(node.test, known);
        const whenTrue = this.#visit(node.consequent, this.#assuming(known, node.test, true));
        const whenFalse = this.#visit(node.alternate, this.#assuming(known, node.test, false));
        return whenTrue && whenFalse ? known : (whenTrue ?? whenFalse);
      }
      case 'LogicalExpression':
        this.#chain(node, known);
        return known;
      default:
        this.#checkRepeat(node, known);
        this.#terms.file.walk(node, (child) => {
          if (child !== node) this.#visit(child, isFunction(child) ? new Map() : known);
          return child === node;
        });
        return /^(Return|Throw|Continue|Break)Statement$/.test(node.type) ? undefined : known;
    }
  }

  #block(statements: readonly Node[], before: Knowledge): Knowledge | undefined {
    let known = before;
    for (const [index, statement] of statements.entries()) {
      const after = this.#visit(statement, known);
      const last = after && !exhaustedBy(known) ? exhaustedBy(after) : undefined;
      // A bare `return` before an expression is a missing result, which is another fault.
      if (!after && statement.type === 'ReturnStatement' && !statement.argument) return undefined;
      if (!after || last) this.#checkUnreachable(statements.slice(index + 1), last);
      if (!after) return undefined;
      known = after;
    }
    return known;
  }

  /** After `<` and `>=` only NaN is left, so code that looks at the same values again may be there for that. */
  #checkUnreachable(statements: readonly Node[], last: Comparison | undefined): void {
    if (statements.length === 0) return;
    const lost = [...this.#comparisons.values()].find(
      ({ node, terms: [left, right] }) =>
        left !== right &&
        mirrored(left) === right &&
        !last?.terms.some((term) => includesTerm(term, left) || includesTerm(left, term)) &&
        statements.some((statement) => statement.type !== 'FunctionDeclaration' && contains(statement, node)),
    );
    if (lost) this.#add({ kind: 'unreachable', node: lost.node, terms: this.#terms });
  }

  #checkRepeat(node: Node, known: Knowledge): void {
    const comparison = known.size > 0 ? this.#comparisons.get(node) : undefined;
    if (!comparison?.terms.every(readsOperand)) return;
    const earlier = tiedBy(this.#terms, known, comparison);
    if (!earlier || earlier.node === node) return;
    // `a >= b` after `<` and `>` rules out NaN, and `else if (a === b)` only spells out the last case.
    const isTest = node.parent && 'test' in node.parent && node.parent.test === node;
    if (comparison.truthyFor & TIED && (comparison.measure === '<' || (isTest && earlier.truthyFor !== TIED))) return;
    // The other half of `a.x < b.x ? -1 : a.x > b.x ? 1 : 0` is the same repeat.
    if (this.found.some((dead) => dead.kind === 'repeated' && [dead.earlier, dead.node].includes(earlier.node))) return;
    this.#add({ kind: 'repeated', node, terms: this.#terms, earlier: earlier.node });
  }

  #chain(chain: Chain, before: Knowledge): void {
    const terms = this.#terms;
    const links = linksOf(chain);
    const firstLinks = new Map<Term, Node>();
    let known = before;
    for (const [index, link] of links.entries()) {
      const term = terms.of(link);
      const isStable = term !== undefined && readsOperand(term) && !term.varies && !terms.hasEffects;
      const earlier = isStable ? firstLinks.get(term) : undefined;
      if (isStable && !earlier) firstLinks.set(term, link);
      if (earlier) {
        const node = laterDefinition(terms, earlier, link);
        this.#add({
          kind: 'repeated',
          node: node ?? link,
          terms,
          earlier: node ? resolve(terms.file, earlier) : earlier,
        });
      }
      this.#visit(link, known);
      const next = links[index + 1];
      if (next && terms.subject.role === 'order' && this.#alwaysDecides(chain, link, known)) {
        if (readsOperand(terms.of(next)) || [...this.#comparisons.keys()].some((node) => contains(next, node)))
          this.#add({ kind: 'shortCircuited', node: link, terms, chain, tieBreak: next });
        return;
      }
      if (chain.operator !== '??') known = this.#assuming(known, link, chain.operator === '&&');
    }
  }

  #alwaysDecides({ operator }: Chain, link: Node, known: Knowledge): boolean {
    const { file } = this.#terms;
    const value = resolve(file, link);
    const comparison = asComparison(this.#terms, value);
    if (operator === '??') {
      const isNumber = comparison?.isSigned === true && file.types.typeOf(value).kind === 'number';
      return isNumber && !file.some(value, isOptionalChain);
    }
    if (operator !== '||') return false;
    if (isNeverZero(value)) return contains(this.#terms.subject.fn, value);
    if (
      comparison?.measure !== '-' ||
      knownAbout(this.#terms, known, comparison, '===')?.relations !== (LESS | GREATER)
    )
      return false;
    return comparison.sides.every((side) => file.types.typeOf(side).kind === 'number');
  }
}

/** The dead comparisons of a comparator or an equals function. Any other function has none. */
export const deadComparisonsOf = onceEach((file: LintedFile, fn: FunctionNode): readonly DeadComparison[] => {
  const subject = comparingFunctionsIn(file).get(fn);
  return subject && fn.range[1] - fn.range[0] <= MAX_FUNCTION_LENGTH
    ? new DeadSearch(termsOf(file, subject)).found
    : [];
});
