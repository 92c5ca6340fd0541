import { replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { asOperand, mayHaveSideEffects, operatorOf } from '../../edits/expressions.js';
import { relationsFor } from '../../flow/symbolic/comparisons.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { FIRST, mirrored, readsOperand } from '../../flow/symbolic/terms.js';
import { contains, isEqualityOperator, unwrap } from '../../syntax/nodes.js';
import type { Identifier, Node } from '../../syntax/nodes.js';
import type { Source } from '../../syntax/source.js';
import { constantValue } from '../../syntax/variables.js';

const MAX_DEPTH = 4;

/** The text of a node once edits within it are made. */
export function editedText(source: Source, { range }: Node, edits: readonly Edit[]): string {
  let [text, offset] = ['', range[0]];
  for (const edit of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    text += source.textIn([offset, edit.range[0]]) + edit.text;
    offset = edit.range[1];
  }
  return text + source.textIn([offset, range[1]]);
}

/** Writes other text for a variable, also where it is a shorthand property. */
export function substitute(source: Source, name: Node, text: string): Edit {
  const isShorthand = name.parent?.type === 'Property' && name.parent.shorthand;
  return replace(name, isShorthand ? `${source.textOf(name)}: ${text}` : text);
}

/** The name that holds for the other operand what this one holds for its own. */
function counterpartOf(terms: Terms, node: Node, at: Node, depth: number): string | undefined {
  const { file, subject } = terms;
  const wanted = mirrored(terms.of(node));
  if (wanted === FIRST && subject.isMethod) return 'this';
  for (let scope = file.scopeOf(at) ?? null; scope && contains(subject.fn, scope.block); scope = scope.upper) {
    // The latest name, since `const that = other as Point` has the better type.
    for (const variable of scope.variables.toReversed()) {
      const [name] = variable.identifiers;
      const isReady = name && name.range[1] <= at.range[0] && file.lookUp(name.name, at) === variable;
      if (isReady && terms.of(name) === wanted) return name.name;
    }
  }
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  const value = variable && constantValue(variable);
  if (!value || depth > MAX_DEPTH || mayHaveSideEffects(file, value)) return undefined;
  const text = mirrorOf(terms, value, at, depth + 1);
  return text && operatorOf(value) !== 'call' ? `(${text})` : text;
}

export function isReference(source: Source, node: Node): node is Identifier {
  if (node.type !== 'Identifier') return false;
  return source.variableOf(node)?.references.some(({ identifier }) => identifier === node) ?? false;
}

/** The edits that exchange the two operands in a node, for use at `at`. None if it cannot be written there. */
export function mirrorEdits(terms: Terms, root: Node, at: Node = root, depth = 0): Edit[] {
  const { file } = terms;
  const edits = new Map<number, Edit>();
  let isWritable = true;
  file.walk(root, (node) => {
    if (node.type !== 'ThisExpression' && !isReference(file, node)) return;
    const declared = node.type === 'Identifier' ? file.variableOf(node)?.identifiers[0] : undefined;
    if ((declared && contains(root, declared)) || !readsOperand(terms.of(node))) return;
    const text = counterpartOf(terms, node, at, depth);
    if (text === undefined) isWritable = false;
    else edits.set(node.range[0], substitute(file, node, text));
  });
  return isWritable ? [...edits.values()] : [];
}

/** The text of a node after `mirrorEdits`, if there are any. */
export function mirrorOf(terms: Terms, root: Node, at: Node = root, depth = 0): string | undefined {
  const edits = mirrorEdits(terms, root, at, depth);
  return edits.length > 0 ? editedText(terms.file, root, edits) : undefined;
}

/** A condition, or its mirror image, and its negation. Both are fit to stand beside `&&`. */
export interface Condition {
  readonly holds: string;
  readonly fails: string;
}

/** `text` is that of the test, or of its mirror image. */
export function conditionOf(source: Source, test: Node, text = source.textOf(test)): Condition {
  const holds = asOperand(source, test, '&&') === source.textOf(test) ? text : `(${text})`;
  if (test.type === 'UnaryExpression' && test.operator === '!') return { holds, fails: text.slice(1) };
  if (test.type === 'BinaryExpression' && isEqualityOperator(test.operator)) {
    const opposite = (test.operator.startsWith('!') ? '=' : '!') + test.operator.slice(1);
    if (text.split(test.operator).length === 2) return { holds, fails: text.replace(test.operator, opposite) };
  }
  return { holds, fails: operatorOf(test) === 'call' ? `!${text}` : `!(${text})` };
}

/** Whether an expression is a boolean by its form, so that two of them can be compared or subtracted. */
export function isTest(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === 'UnaryExpression') return node.operator === '!';
  return (
    node.type === 'BinaryExpression' &&
    (!!relationsFor(node.operator) || node.operator === 'in' || node.operator === 'instanceof')
  );
}
