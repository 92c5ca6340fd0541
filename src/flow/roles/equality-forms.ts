// What the body of a function says about whether it is an equality, where its name says little or nothing.
import { EQUALITY } from '../../knowledge/vocabulary/roles.js';
import { returnsAtOnce } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, chainedBy, lastName } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { GREATER, LESS, TIED, comparisonsIn } from '../symbolic/comparisons.js';
import type { Comparison } from '../symbolic/comparisons.js';
import { loopAt } from '../symbolic/loops.js';
import { Terms } from '../symbolic/operands.js';
import { isField, mirrored, readsOperand } from '../symbolic/terms.js';

const MAX_LENGTH = 4_000;

/** The comparisons of a function between a part of its first parameter and the same part of its second. */
function mirroredIn(terms: Terms): Comparison[] {
  return comparisonsIn(terms).filter(({ terms: [left, right] }) => left !== right && mirrored(left) === right);
}

function termsFor(file: LintedFile, fn: FunctionNode): Terms {
  return new Terms(file, { fn, role: 'equality', isMethod: false });
}

function asksForTie({ truthyFor, isSigned }: Comparison): boolean {
  return !isSigned && (truthyFor === TIED || truthyFor === (LESS | GREATER));
}

/** Whether a function tests its first two parameters, or like parts of them, for equality. */
export function comparesFirstTwo(file: LintedFile, fn: FunctionNode): boolean {
  return mirroredIn(termsFor(file, fn)).some(asksForTie);
}

/** The syntax that the last result of an equality has. It turns nearly all other functions away. */
export function endsLikeEquality(fn: FunctionNode): boolean {
  const last = fn.body.type === 'BlockStatement' ? fn.body.body.at(-1) : undefined;
  const result = last ? last.type === 'ReturnStatement' && last.argument : fn.body;
  const node = result && chainedBy(result, '&&').at(-1);
  if (!node || fn.range[1] - fn.range[0] > MAX_LENGTH) return false;
  if (node.type === 'BinaryExpression') return node.operator.startsWith('==');
  if (node.type === 'Literal') return node.value === true;
  const name = node.type === 'CallExpression' ? lastName(calleeOf(node)) : undefined;
  return name === 'every' || EQUALITY.isIn(name);
}

/** Whether a function matches like parts of its two parameters, and neither orders them nor compares unlike parts. */
export function onlyMatches(file: LintedFile, fn: FunctionNode): boolean {
  const terms = termsFor(file, fn);
  const across = comparisonsIn(terms).filter(({ terms: sides }) => sides.every(readsOperand));
  return across.length > 0 && across.length === mirroredIn(terms).filter(asksForTie).length;
}

/**
 * Whether each test of a function asks if like parts of its two parameters are equal, and all have to be. One test is
 * too few: `a.parent === b.parent` is some other relation. A pass over a list counts only beside a test of its size.
 */
export function requiresAllParts(file: LintedFile, fn: FunctionNode): boolean {
  const terms = termsFor(file, fn);
  const ties = new Map(
    mirroredIn(terms)
      .filter(asksForTie)
      .map((each) => [each.node, each]),
  );
  const isSized = [...ties.values()].some(({ terms: [side] }) => isField(side, 'length', 'size'));
  const says = (test: Node, areEqual: boolean): boolean =>
    chainedBy(test, areEqual ? '&&' : '||').every((part) => {
      if (part.type === 'UnaryExpression') return part.operator === '!' && says(part.argument, !areEqual);
      const pass = areEqual && isSized && asMethodCall(part)?.name === 'every' ? loopAt(file, part) : undefined;
      return pass ? holds(pass.body) : ties.has(part) && (ties.get(part)?.truthyFor === TIED) === areEqual;
    });
  const holds = (node: Node): boolean => {
    switch (node.type) {
      case 'BlockStatement':
        return node.body.every(holds);
      case 'VariableDeclaration':
        return true;
      case 'ForStatement':
        return isSized && holds(node.body);
      case 'IfStatement':
        return (
          !node.alternate &&
          [true, false].some((answer) => returnsAtOnce(node.consequent, answer) && says(node.test, answer))
        );
      case 'ReturnStatement':
        return !!node.argument && (returnsAtOnce(node, true) || says(node.argument, true));
      default:
        return says(node, true);
    }
  };
  return ties.size > 1 && holds(fn.body);
}
