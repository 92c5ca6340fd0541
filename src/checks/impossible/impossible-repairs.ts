// All are suggestions: the code is wrong, but only its author knows which side is.
import { insertAt, offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { asArgument, asOperand, asReceiver, losesComments, replaceExpression } from '../../edits/expressions.js';
import { stringLiteral } from '../../edits/style.js';
import type { Made, MadeKind } from '../../flow/made-kinds.js';
import { asMethodCall, lastName, numberValue, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import type { LintedFile } from '../../types/linted-file.js';
import { editedText } from '../comparing/mirrors.js';
import type { ForeignLookup } from './foreign-lookups.js';
import { isCharacter, isCharacterCode, literalValueOf } from './kind-mismatches.js';
import type { KindMismatch, MadeOperand } from './kind-mismatches.js';
import type { MissingStep } from './missing-steps.js';
import type { SelfComparison } from './self-comparisons.js';

type Rewrite = Repair<'rewrite'>;

function rewrite(file: LintedFile, whole: Node, edits: readonly Edit[]): Rewrite[] {
  return offer('rewrite', edits, false, { code: shorten(editedText(file, whole, edits)) });
}

function literalOf(file: LintedFile, value: string | number | boolean, kind: MadeKind): string | undefined {
  if (kind === 'string') return stringLiteral(file, String(value));
  if (kind === 'boolean') return value === 'true' || value === 'false' ? value : undefined;
  const isNumeral = typeof value === 'string' && String(Number(value)) === value && Number.isFinite(Number(value));
  return kind === 'number' && isNumeral ? value : undefined;
}

/** Turns an operand into a value of the kind that it is compared with. */
function conversionOf(file: LintedFile, { node, kind }: MadeOperand, wanted: Made): Edit | undefined {
  const inner = unwrap(node);
  const value = literalValueOf(file, node);
  if (isCharacterCode(wanted) && kind === 'string') {
    const isOneCharacter = typeof value === 'string' && value.length === 1;
    return isOneCharacter ? replaceExpression(file, inner, `${asReceiver(file, inner)}.charCodeAt(0)`) : undefined;
  }
  if (isCharacter(wanted) && typeof value === 'number' && value > 9)
    return replaceExpression(file, inner, `String.fromCharCode(${asArgument(file, inner)})`);
  if (value !== undefined && lastName(inner) === undefined) {
    const text = literalOf(file, value, wanted.kind);
    return text === undefined ? undefined : replaceExpression(file, inner, text, 'unary');
  }
  const converter = { number: 'Number', string: 'String', boolean: undefined, object: undefined }[wanted.kind];
  const converts = kind !== 'object' && (kind === 'string' || wanted.kind === 'string') && value === undefined;
  if (!converter || !converts || file.lookUp(converter, node)) return undefined;
  return replaceExpression(file, inner, `${converter}(${asArgument(file, inner)})`);
}

/** `list.includes(x) !== -1` is `list.includes(x)`. */
function plainTestRepairs(file: LintedFile, { pair: { node }, left, right }: KindMismatch): Rewrite[] {
  if (node.type !== 'BinaryExpression' || losesComments(file, node, [left.node])) return [];
  if (asMethodCall(left.node)?.name !== 'includes' || numberValue(right.node) !== -1) return [];
  const text = (node.operator.startsWith('!') ? '' : '!') + asOperand(file, left.node, 'unary');
  return rewrite(file, node, [replaceExpression(file, node, text, 'unary')]);
}

/** Whether some value of an operand, once converted, could equal the other operand. */
function isWorthConverting(file: LintedFile, operand: MadeOperand, wanted: MadeOperand): boolean {
  const value = literalValueOf(file, wanted.node);
  if (isCharacterCode(operand) || (isCharacter(operand) && Number(value) > 9)) return false;
  return value === undefined || literalOf(file, value, operand.kind) !== undefined;
}

export function mismatchRepairs(file: LintedFile, found: KindMismatch): Rewrite[] {
  const { pair, left, right } = found;
  const isCase = pair.node === pair.right;
  const convert = (operand: MadeOperand, wanted: MadeOperand): Rewrite[] => {
    const edit = isWorthConverting(file, operand, wanted) ? conversionOf(file, operand, wanted) : undefined;
    return edit ? rewrite(file, isCase ? operand.node : pair.node, [edit]) : [];
  };
  // One `case` is reported for its whole `switch`, so there the value that is switched on is converted.
  if (isCase && !isCharacterCode(left)) return convert(left, right);
  return [...plainTestRepairs(file, found), ...convert(right, left), ...convert(left, right)];
}

export function lookupRepairs(file: LintedFile, { sought, held }: ForeignLookup): Rewrite[] {
  const edit = conversionOf(file, sought, held);
  return edit ? rewrite(file, sought.node, [edit]) : [];
}

export function stepRepairs(file: LintedFile, { step, operands, takesNothing }: MissingStep): Rewrite[] {
  const [first] = operands;
  if (!first || (step === 'call' && !takesNothing)) return [];
  const edits = operands.map(({ range }) => insertAt(range[1], step === 'call' ? '()' : '.length'));
  return rewrite(file, operands.length > 1 ? (withWrappers(first).parent ?? first) : first, edits);
}

export function selfRepairs(file: LintedFile, { node, meant }: SelfComparison): Rewrite[] {
  return meant && !losesComments(file, meant.part) ? rewrite(file, node, [replace(meant.part, meant.text)]) : [];
}
