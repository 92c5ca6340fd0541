// Where a file reads text as a number.
import { isNode } from '../../../flow/graph.js';
import type { Container } from '../../../flow/graph.js';
import { methodCalledOn } from '../../../flow/origins.js';
import { parsesNumber } from '../../../flow/serialization.js';
import { usesOf } from '../../../flow/uses.js';
import { walkFlow } from '../../../flow/walk.js';
import { methodDoes } from '../../../knowledge/builtins.js';
import { lastName, memberName, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import type { LintedFile } from '../../../types/linted-file.js';

const MAX_STEPS = 120;

/** The text in `Number(text)`, `parseInt(text, 10)` or `+text`. */
export function parsedBy(expression: Node): Node | undefined {
  const node = unwrap(expression);
  if (node.type === 'UnaryExpression') return node.operator === '+' ? node.argument : undefined;
  return node.type === 'CallExpression' && parsesNumber(node) ? node.arguments[0] : undefined;
}

/** The expression that converts a value, or each element of a list, to a number. */
function conversionOf(value: Node, isList: boolean): Node | undefined {
  const outer = withWrappers(value);
  if (!isList) return outer.parent && parsedBy(outer.parent) === outer ? outer.parent : undefined;
  const method = methodCalledOn(value);
  const mapper = methodDoes(method?.name, 'mapsElements') ? method?.call.arguments[0] : undefined;
  return mapper && parsesNumber(mapper) ? method?.call : undefined;
}

const NUMBER_TESTS = ['isNaN', 'isFinite', 'isInteger', 'isSafeInteger', 'test'];

function isGivenToNumberTest(value: Node): boolean {
  const { parent } = withWrappers(value);
  return parent?.type === 'CallExpression' && NUMBER_TESTS.includes(lastName(parent.callee) ?? '');
}

/** Whether the texts at a place inside an expression go on to be read as numbers: `any` that is picked, or `each` in turn. */
export function isReadAsNumber(
  file: LintedFile,
  start: Node,
  inside: readonly Container[],
  which: 'any' | 'each',
): boolean {
  const { steps } = walkFlow(file, start, {
    direction: 'forward',
    follows: ['same', 'handedBack', 'element', 'copy'],
    inside,
    accepts: ({ outOf, to }) => which === 'any' || (to.type !== 'MemberExpression' && outOf?.key === undefined),
    maxSteps: MAX_STEPS,
  });
  const conversions = steps.flatMap(
    ({ point, inside: { length } }) => (isNode(point) && length < 2 && conversionOf(point, length === 1)) || [],
  );
  // Numbers that are tested may be words, and those that are sorted again lose nothing.
  const tellsNothing = (conversion: Node): boolean =>
    usesOf(file, conversion).nodes.some(
      (use) => isGivenToNumberTest(use) || methodDoes(methodCalledOn(use)?.name, 'takesComparator'),
    );
  return conversions.length > 0 && !conversions.some(tellsNothing);
}

/** Whether a use of a text, or of a list of texts, asks for its value as a number or for its width. */
export function minds(use: Node, isList: boolean): boolean {
  if (conversionOf(use, isList)) return true;
  const { parent } = withWrappers(use);
  if (isList || !parent) return false;
  if (parent.type === 'MemberExpression') return memberName(parent) === 'length';
  return isGivenToNumberTest(use) || (parent.type === 'BinaryExpression' && parent.operator === '-');
}
