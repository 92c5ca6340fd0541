import { functionOf } from '../../flow/function-values.js';
import { OPERATOR_MEASURES, asComparison, measuredBy } from '../../flow/symbolic/comparisons.js';
import type { Comparison } from '../../flow/symbolic/comparisons.js';
import { comparingFunctionsIn } from '../../flow/symbolic/operands.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { FIRST, mirrored, soleOperand, subtermsOf } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { asMethodCall, calleeOf, contains, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isOptionalChain } from '../../syntax/subtrees.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind, isMissing, membersOf } from '../../types/type.js';

/** A comparison of the same thing in both operands, such as `b.x < a.x`. */
export interface KeyComparison extends Pick<Comparison, 'truthyFor' | 'isSigned'> {
  /** What is compared, as the first operand has it. Comparisons with one key agree on which side is the greater. */
  readonly key: Term;
  /** -1 if the second operand is on the left. */
  readonly direction: number;
  /** Whether it is `a === b`. */
  readonly isIdentity: boolean;
}

const MAX_DEPTH = 12;

/** Whether an expression is worked out with no guard and no code of this file, either of which could make it NaN. */
function isUnguarded(file: LintedFile, expression: Node, depth = 0): boolean {
  const node = resolve(file, expression);
  const holds = (part: Node): boolean => depth < MAX_DEPTH && isUnguarded(file, part, depth + 1);
  const isPresent = (part: Node): boolean => holds(part) && isAlwaysThere(file, part);
  switch (node.type) {
    case 'Identifier':
      return file.variableOf(node)?.defs[0]?.name.parent?.type !== 'AssignmentPattern';
    case 'ThisExpression':
    case 'Literal':
      return true;
    case 'MemberExpression':
      return !node.optional && holds(node.object);
    case 'CallExpression': {
      const receiver = asMethodCall(node)?.receiver;
      const isSeen = functionOf(file, calleeOf(node)) !== undefined;
      return !isSeen && !node.optional && (!receiver || holds(node.callee)) && node.arguments.every(isPresent);
    }
    case 'UnaryExpression':
      return isPresent(node.argument);
    case 'BinaryExpression':
      return isPresent(node.left) && isPresent(node.right);
    case 'LogicalExpression':
      // `??` lets through the NaN that a conversion gives.
      if (
        node.operator === '??' &&
        ['CallExpression', 'UnaryExpression'].includes(node.left.type) &&
        isKind(file.types.evidentTypeOf(node.left), 'number')
      )
        return false;
      return node.operator !== '&&' && node.right.type === 'Literal' && node.right.value !== null;
    default:
      return false;
  }
}

function isAlwaysThere(file: LintedFile, node: Node): boolean {
  // A `!` on a field overrules its type; on a lookup it only says that the table is complete.
  const members = membersOf(file.types.typeOf(unwrap(node).type === 'MemberExpression' ? unwrap(node) : node));
  return (
    !members.some(isMissing) && new Set(members.map(({ kind }) => kind).filter((kind) => kind !== 'unknown')).size < 2
  );
}

/** Finds the keys that a comparator or an equality compares. */
export class MirroredKeys {
  readonly #comparisons = new Map<Node, KeyComparison | undefined>();

  /** The names that declare the counters of its loops. */
  readonly #counters = new Set<Node>();

  constructor(readonly terms: Terms) {}

  addCounter(declaration: Node | undefined): void {
    if (declaration) this.#counters.add(declaration);
  }

  /** Whether a term shows all that it reads. A local variable that it only names may hold a part of one operand. */
  isSpeltOut(term: Term): boolean {
    const isHidden = (each: Term): boolean => {
      const declaration = each.kind === 'variable' ? each.variable?.defs[0]?.name : undefined;
      return !!declaration && contains(this.terms.subject.fn, declaration) && !this.#counters.has(declaration);
    };
    return !term.varies && !subtermsOf(term).some(isHidden);
  }

  comparisonAt(node: Node): KeyComparison | undefined {
    if (!this.#comparisons.has(node)) this.#comparisons.set(node, this.#describe(node));
    return this.#comparisons.get(node);
  }

  #describe(node: Node): KeyComparison | undefined {
    const { file } = this.terms;
    const comparison = asComparison(this.terms, node);
    if (!comparison) return undefined;
    const { sides, terms, measure, truthyFor, isSigned } = comparison;
    const direction = soleOperand(terms[0]) === FIRST ? 1 : -1;
    const [own, other] = direction > 0 ? terms : [terms[1], terms[0]];
    if (soleOperand(own) !== FIRST || mirrored(own) !== other || !this.isSpeltOut(own)) return undefined;
    // Any two values are the same or not, but `<` and `-` tie a missing value with every other.
    if (measure !== '===' && !sides.every((side) => isUnguarded(file, side))) return undefined;
    if (OPERATOR_MEASURES.includes(measure)) {
      const isTotal = measure === '===' || isAlwaysThere(file, sides[0]);
      const isIdentity = measure === '===' && own === FIRST;
      return isTotal ? { key: own, direction, truthyFor, isSigned, isIdentity } : undefined;
    }
    if (node.type !== 'CallExpression' || isOptionalChain(node)) return undefined;
    // A function of this file answers for its own faults, but it may tie what `===` tells apart.
    const helper = functionOf(file, calleeOf(node));
    if (
      helper
        ? !comparingFunctionsIn(file).has(helper) || helper === this.terms.subject.fn
        : isSigned && !isAlwaysThere(file, sides[0])
    )
      return undefined;
    const hasOptions = node.arguments.some((argument) => !sides.includes(argument));
    const key = helper || hasOptions ? measuredBy(this.terms, measure, [own]) : own;
    return { key, direction, truthyFor, isSigned, isIdentity: false };
  }
}
