import type { Relation } from '../comparing/operand-tests.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { numberValue } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isMissing, membersOf } from '../../types/type.js';
import type { Edit } from '../../edits/edit.js';
import {
  asOperand,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  replaceExpression,
} from '../../edits/expressions.js';
import { orderingOf, threeWay } from '../../edits/ordering.js';
import { precede, unusedNames } from '../../edits/statements.js';

/** Edits that may need `compare` from the runtime, given how it is spelt. */
export type Rewrite = Edit | { readonly withCompare: (compare: string) => Edit };

/** Writes the comparisons of one function so that no key is computed more often than before. */
export class KeyWriter {
  readonly #terms: Terms;
  readonly #names = new Set<string>();

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** Two expressions as text that can be read twice: as they are, or as constants declared before `at`. */
  readable(at: Node, left: string, right: string, isPlain: boolean): { texts: string[]; edits: Edit[] } | undefined {
    if (isPlain) return { texts: [left, right], edits: [] };
    const { file, subject } = this.#terms;
    const names = unusedNames(file, subject.fn, ['left', 'right'], this.#names);
    const isConstant = /^\d+$/.test(right);
    const declarations = [`const ${names[0]} = ${left}`, ...(isConstant ? [] : [`const ${names[1]} = ${right}`])];
    const edits = precede(file, at, declarations);
    return edits && { texts: isConstant ? [names[0] as string, right] : names, edits };
  }

  sidesOf(at: Node, { node: { left, right } }: Pick<Relation, 'node'>): ReturnType<KeyWriter['readable']> {
    const { file } = this.#terms;
    const isPlain = !mayHaveSideEffects(file, left) && !mayHaveSideEffects(file, right);
    return this.readable(at, asOperand(file, left, '<'), asOperand(file, right, '<', 'right'), isPlain);
  }

  /** Replaces `target` by an expression that is positive when the left side of `node` is the greater, or the reverse. */
  ordering(target: Node, node: Relation['node'], isAscending: boolean): Rewrite[] | undefined {
    const { file } = this.#terms;
    if (losesComments(file, target, [node.left, node.right])) return undefined;
    if (numberValue(node.right) === 0) {
      const text = isAscending ? asOperand(file, node.left, '-') : `-${asOperand(file, node.left, 'unary')}`;
      return [replaceExpression(file, target, text, '-')];
    }
    const inOrder = <T>([first, second]: readonly T[]): [T, T] =>
      (isAscending ? [first, second] : [second, first]) as [T, T];
    const [left, right] = inOrder([asReceiver(file, node.left), asReceiver(file, node.right)]);
    const type = file.types.typeOf(node.left);
    const known = membersOf(type).some(isMissing) ? undefined : orderingOf(type, left, right);
    if (known && known.operator !== '?:') return [replaceExpression(file, target, known.text, known.operator)];
    const sides = this.sidesOf(target, { node });
    if (!sides) return [{ withCompare: (compare) => replaceExpression(file, target, `${compare}(${left}, ${right})`) }];
    return [...sides.edits, replaceExpression(file, target, threeWay(...inOrder(sides.texts)).text, '?:')];
  }
}
