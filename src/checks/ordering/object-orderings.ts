import type { Level } from '../../evidence/levels.js';
import { originsOf } from '../../flow/origins.js';
import { settledTypeOf } from '../../flow/value-types.js';
import { enclosingFunction } from '../../syntax/functions.js';
import type { Operation } from '../../syntax/node-index.js';
import { asMethodCall, numberValue, stringValue, unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { append } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { elementOf, isAlways, isBuiltin, isKind } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { misorderAt } from './misorders.js';
import type { Misorder } from './misorders.js';
import { isDeclaredNearby, isPlainPrimitive } from './operand-forms.js';

/** A `<`, `>`, `<=` or `>=` that is applied to an object with no number. */
export interface ObjectOrdering extends Misorder {
  readonly test: Operation;
  /** The operand that has the misorder. */
  readonly operand: Node;
  /** What the other operand is. */
  readonly against: 'object' | 'number' | 'text' | 'unknown';
  /** The tests of the same two operands that follow in the same function, as in a three-way comparison. */
  readonly repeats: Operation[];
}

/** These often give a list of one item, which converts as that item does. */
const GIVES_FEW = ['match', 'exec', 'slice', 'splice'];

function mayHoldOneItem(file: LintedFile, list: Node, type: Type): boolean {
  if (type.kind === 'array' && type.tuple) return type.tuple().length === 1;
  return originsOf(file, list).some((origin) =>
    origin.type === 'ArrayExpression'
      ? origin.elements.length === 1
      : GIVES_FEW.includes(asMethodCall(origin)?.name ?? ''),
  );
}

/** Beside a number, an object's text is read as a number. That is right for one whose text is a number. */
function levelAgainstNumber(file: LintedFile, misorder: Misorder, operand: Node, number: Node): Level | undefined {
  const { conversion, level, type } = misorder;
  if (conversion === 'constant' || conversion === 'throws') return level;
  if (conversion === 'digits' || conversion === 'ownText' || mayHoldOneItem(file, operand, type)) return undefined;
  const isLengthTest = numberValue(number) === 0 || numberValue(number) === 1;
  return isLengthTest || (type.kind === 'array' && type.tuple) ? 'certain' : 'possible';
}

function orderingOfOperand(file: LintedFile, test: Operation, operand: Node, other: Node): ObjectOrdering | undefined {
  const misorder = misorderAt(file, operand, settledTypeOf(file, operand));
  if (!misorder) return undefined;
  const found = (against: ObjectOrdering['against'], level: Level | undefined): ObjectOrdering | undefined =>
    level && { ...misorder, level, test, operand, against, repeats: [] };
  const type = settledTypeOf(file, other);
  const counterpart = misorderAt(file, other, type);
  if (counterpart) {
    // The items of an empty or a short literal say little, so the other list decides.
    const isVaguer = misorder.conversion === 'items' && isKind(elementOf(misorder.type), 'unknown');
    return found('object', isVaguer || misorder.level === 'certain' ? counterpart.level : misorder.level);
  }
  if (isAlways(type, (member) => member.kind === 'number' || member.kind === 'bigint' || isBuiltin(member, 'Date')))
    return found('number', levelAgainstNumber(file, misorder, operand, other));
  if (isKind(type, 'string')) return found('text', misorder.conversion === 'words' ? undefined : misorder.level);
  if (misorder.conversion === 'throws') return found('unknown', misorder.level);
  if (isKind(type, 'array'))
    return found(
      'object',
      misorder.conversion === 'items' && !isKind(elementOf(misorder.type), 'unknown') ? misorder.level : undefined,
    );
  const isBuiltHere = unwrap(operand).type === 'ArrayExpression' && !mayHoldOneItem(file, operand, misorder.type);
  if (isBuiltHere) return found('unknown', misorder.level);
  const isSure = misorder.conversion === 'constant' && misorder.level === 'certain';
  return found('unknown', isSure ? 'likely' : 'possible');
}

export function objectOrderingAt(file: LintedFile, test: Operation): ObjectOrdering | undefined {
  const of = (operand: Node, other: Node): ObjectOrdering | undefined => {
    if (isPlainPrimitive(file, operand)) return undefined;
    // TypeScript itself rejects an object beside a number, so there it is not worth a long search.
    const isBesideNumber = isPlainPrimitive(file, other) && stringValue(other) === undefined;
    return isBesideNumber && !isDeclaredNearby(file, operand)
      ? undefined
      : orderingOfOperand(file, test, operand, other);
  };
  return of(test.left, test.right) ?? of(test.right, test.left);
}

function haveSameOperands(file: LintedFile, first: Operation, second: Operation): boolean {
  const are = (left: Node, right: Node): boolean =>
    isSameExpression(file, first.left, left) && isSameExpression(file, first.right, right);
  return are(second.left, second.right) || are(second.right, second.left);
}

const MAX_GROUPED = 20;

export function objectOrderingsIn(file: LintedFile): ObjectOrdering[] {
  const byFunction = new Map<Node | undefined, ObjectOrdering[]>();
  for (const test of file.index.orderTests) {
    const found = objectOrderingAt(file, test);
    if (!found) continue;
    const fn = enclosingFunction(test.node);
    const earlier = fn && byFunction.get(fn)?.slice(-MAX_GROUPED);
    const first = earlier?.find((other) => haveSameOperands(file, other.test, test));
    if (first) first.repeats.push(test);
    else append(byFunction, fn, found);
  }
  return [...byFunction.values()].flat();
}
