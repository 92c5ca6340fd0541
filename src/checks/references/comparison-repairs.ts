import type { Repair } from '../../edits/edit.js';
import { asArgument, asReceiver, losesComments, replaceExpression } from '../../edits/expressions.js';
import type { Operator } from '../../edits/expressions.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { valueEqualityOf } from '../../edits/value-types.js';
import { provenTypeOf } from '../../flow/proven-types.js';
import { equalsMethodOf, nounFor, objectKindOf, settledTypeOf } from '../../flow/value-types.js';
import { valueTypeOf } from '../../knowledge/value-type-table.js';
import type { ValueType } from '../../knowledge/value-type-table.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import { unwrap } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind, isMissing, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { isLoose } from './comparisons.js';
import type { ReferenceComparison } from './comparisons.js';
import { comparersFor, isComparedByContents } from './key-comparers.js';

type EqualityRepair = Repair<'compareContents'>;

interface Operand {
  readonly node: Node;
  readonly type: Type;
  /** Which of null and undefined it can be. */
  readonly missing: readonly string[];
}

interface Rewrite {
  readonly name: string;
  readonly text: string;
  readonly operator: Operator;
}

function operandOf(file: LintedFile, node: Node): Operand {
  const type = settledTypeOf(file, node);
  const kinds = [type, provenTypeOf(file, node)]
    .flatMap(membersOf)
    .filter(isMissing)
    .map(({ kind }) => kind);
  return { node, type, missing: [...new Set(kinds)] };
}

function access(file: LintedFile, { node, missing }: Operand, member: string): string {
  return `${asReceiver(file, node)}${missing.length > 0 ? '?.' : '.'}${member}`;
}

/** `?.` turns null into undefined, so it must not be asked to tell the two apart. */
function mixesMissing(found: ReferenceComparison, left: Operand, right: Operand): boolean {
  return left.missing.some((a) => right.missing.some((b) => a !== b)) && !isLoose(found);
}

/** A value that can be missing is compared by its key, which `?.` can reach. */
function byOwnMeans(
  file: LintedFile,
  found: ReferenceComparison,
  valueType: ValueType,
  left: Operand,
  right: Operand,
): Rewrite | undefined {
  if (left.missing.length + right.missing.length === 0) {
    const asRight = valueType.equals ? asArgument : asReceiver;
    return valueEqualityOf(file, valueType, asReceiver(file, left.node), asRight(file, right.node), found.negated);
  }
  const { key } = valueType;
  if (!key || mixesMissing(found, left, right)) return undefined;
  const operator = found.negated ? '!==' : '===';
  return {
    name: key.replace('()', ''),
    text: `${access(file, left, key)} ${operator} ${access(file, right, key)}`,
    operator,
  };
}

function inPlainJavaScript(
  file: LintedFile,
  found: ReferenceComparison,
  left: Operand,
  right: Operand,
): Rewrite | undefined {
  const { negated, subject, type } = found;
  const kind = objectKindOf(file, type);
  if ([left, right].some((operand) => objectKindOf(file, operand.type) !== kind)) return undefined;
  const operator = negated ? '!==' : '===';
  const literal = unwrap(subject);
  if (literal.type === 'ArrayExpression' && literal.elements.length === 0) {
    return {
      name: 'length',
      text: `${access(file, subject === left.node ? right : left, 'length')} ${operator} 0`,
      operator,
    };
  }
  const member = kind === 'date' ? 'getTime()' : kind === 'url' ? 'href' : undefined;
  if (member && !mixesMissing(found, left, right)) {
    return { name: member, text: `${access(file, left, member)} ${operator} ${access(file, right, member)}`, operator };
  }
  const valueType = valueTypeOf(file, left.type);
  const own =
    valueType && valueType === valueTypeOf(file, right.type) && byOwnMeans(file, found, valueType, left, right);
  if (own) return own;
  const noun = nounFor(file, left.type);
  const method = noun === 'Buffer' ? 'equals' : equalsMethodOf(file, left.type);
  if (!method || method === EFFECT_EQUALS || noun !== nounFor(file, right.type)) return undefined;
  if (left.missing.length + right.missing.length > 0) return undefined;
  const text = `${negated ? '!' : ''}${access(file, left, method)}(${asArgument(file, right.node)})`;
  return { name: method, text, operator: negated ? 'unary' : 'call' };
}

/** Repairs that make a comparison look at contents. */
export function valueEqualityRepairs(
  file: LintedFile,
  found: ReferenceComparison,
  isCertain: boolean,
): EqualityRepair[] {
  const { node, negated, type, origin } = found;
  if (node === found.right || losesComments(file, node, [found.left, found.right])) return [];
  const [left, right] = [operandOf(file, found.left), operandOf(file, found.right)];
  // Where the two can be one object, the code may be asking just that. A new object leaves no such doubt.
  // A library has several equalities: of the instant or of the zone too, of a day or of a millisecond.
  const isEvident = isCertain && found.fault === 'fresh' && !valueTypeOf(file, type);
  const areAsDeclared = [left, right].every((operand) => !isKind(provenTypeOf(file, operand.node), 'unknown'));
  const plain = inPlainJavaScript(file, found, left, right);
  if (plain) {
    const edits = [replaceExpression(file, node, plain.text, plain.operator)];
    const dropsComment = plain.name === 'length' && losesComments(file, found.subject);
    return dropsComment
      ? []
      : [
          {
            messageId: 'compareContents',
            data: { name: plain.name, install: '' },
            edits,
            automatic: isEvident && areAsDeclared,
          },
        ];
  }
  if (!isComparedByContents(file, type)) return [];
  const kind = objectKindOf(file, type);
  const areAlike = [left, right].every((operand) => objectKindOf(file, operand.type) === kind);
  const arePresent = left.missing.length + right.missing.length === 0;
  const name = kind === 'bytes' && areAlike && arePresent ? 'bytes' : 'equals';
  // An operand of another type needs a conversion that only its author knows, and `===` may narrow a missing one.
  // A named object may be meant as a marker that someone forgot to pass on.
  const isLiteral = origin?.type === 'ArrayExpression' || unwrap(found.subject).type === 'ObjectExpression';
  const isUndeclared = isLiteral && !isLoose(found) && [left, right].some((operand) => operand.type.kind === 'unknown');
  const hasOneReading =
    (isUndeclared ||
      (areAlike && (kind === 'date' || ![left, right].some((operand) => membersOf(operand.type).some(isMissing))))) &&
    comparersFor(file, type, origin).some(({ isEvident }) => isEvident);
  return runtimeRepair(file, {
    messageId: 'compareContents',
    data: { name: name === 'bytes' ? 'bytes.equals' : name },
    automatic: isEvident && hasOneReading && (name === 'equals' || areAsDeclared),
    at: node,
    names: [name],
    edits: (local) => {
      const callee = name === 'bytes' ? `${local[name]}.equals` : local[name];
      const text = `${negated ? '!' : ''}${callee}(${asArgument(file, left.node)}, ${asArgument(file, right.node)})`;
      return [replaceExpression(file, node, text, negated ? 'unary' : 'call')];
    },
  });
}
