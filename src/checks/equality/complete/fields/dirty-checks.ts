// `if (same(old, next)) return;`, against the code that is then skipped.
import { calledFunction } from '../../../../flow/callers.js';
import { fieldsReadFrom } from '../../../../flow/field-reads.js';
import { nameSuggests } from '../../../../flow/roles/names.js';
import { FINDS_CHANGE } from '../../../../knowledge/vocabulary/fields.js';
import { ownerOf } from '../../../../syntax/classes.js';
import { parametersOf } from '../../../../syntax/functions.js';
import { asMethodCall, isNullish, lastName, unwrap, withWrappers, writeTo } from '../../../../syntax/nodes.js';
import type { Call, Node } from '../../../../syntax/nodes.js';
import { quote } from '../../../../syntax/quote.js';
import { isSameExpression } from '../../../../syntax/same-expression.js';
import { readsNamed } from '../../../../syntax/variables.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { statementsOf } from '../../../comparing/decisions.js';
import { classOfValue, comparedBy, dataLeftOut, pathsOf } from './compared-fields.js';
import type { ComparedFields, Omission } from './compared-fields.js';
import { declaredFieldsOf, namesWholeValue } from './declared-fields.js';

/** The statements that do not run when a call gives `answer`, where it decides an `if`. */
function skippedBy(file: LintedFile, test: Node, answer: boolean): readonly Node[] {
  const outer = withWrappers(test);
  const { parent } = outer;
  switch (parent?.type) {
    case 'UnaryExpression':
      return parent.operator === '!' ? skippedBy(file, parent, !answer) : [];
    case 'LogicalExpression': {
      // Beside a test that a value is there, the call still decides. Beside another comparison it does not.
      const other = parent.left === outer ? parent.right : parent.left;
      const decides = parent.operator === (answer ? '||' : '&&') || isPresenceTest(other);
      return decides ? skippedBy(file, parent, answer) : [];
    }
    case 'VariableDeclarator':
      return readsNamed(file, parent.id).flatMap((read) =>
        withWrappers(read).parent?.type === 'VariableDeclarator' ? [] : skippedBy(file, read, answer),
      );
    case 'IfStatement': {
      const [taken, other] = answer ? [parent.consequent, parent.alternate] : [parent.alternate, parent.consequent];
      const [first, more] = statementsOf(taken);
      if (!first) return statementsOf(other);
      const leaves = !more && (first.type === 'ReturnStatement' || first.type === 'ContinueStatement');
      const siblings = statementsOf(parent.parent);
      return leaves ? [...statementsOf(other), ...siblings.slice(siblings.indexOf(parent) + 1 || Infinity)] : [];
    }
    default:
      return [];
  }
}

function isPresenceTest(test: Node): boolean {
  const node = unwrap(test);
  if (node.type === 'UnaryExpression') return isPresenceTest(node.argument);
  if (node.type === 'LogicalExpression') return isPresenceTest(node.left) && isPresenceTest(node.right);
  if (node.type === 'BinaryExpression') return isNullish(node.left) || isNullish(node.right);
  return lastName(node) !== undefined;
}

function occurrencesOf(file: LintedFile, operand: Node, statements: readonly Node[]): Node[] {
  const found: Node[] = [];
  for (const statement of statements) {
    file.walk(statement, (node) => {
      const { parent } = node;
      const isKey =
        parent?.type === 'MemberExpression'
          ? parent.property === node && !parent.computed
          : parent?.type === 'Property' && parent.value !== node;
      if (node.type === operand.type && !isKey && isSameExpression(file, node, operand)) found.push(node);
    });
  }
  return found;
}

function equalityCalledBy(file: LintedFile, call: Call, isInverted: boolean): ComparedFields | undefined {
  const fn = calledFunction(file, call);
  if (!fn || call.arguments.length > 1) return fn && comparedBy(file, { fn, form: 'binary', isInverted });
  const owner = ownerOf(file, fn)?.model;
  return owner && comparedBy(file, { fn, form: 'method', owner, isInverted });
}

function omissionAt(file: LintedFile, call: Call, isInverted: boolean): Omission | undefined {
  const receiver = call.arguments.length === 1 ? asMethodCall(call)?.receiver : undefined;
  const operands = [...(receiver ? [receiver] : []), ...call.arguments].slice(0, 2).map(unwrap);
  const skipped = operands.length === 2 ? skippedBy(file, call, !isInverted) : [];
  const occurrences = operands.map((operand) => occurrencesOf(file, operand, skipped));
  // An update reads the new value alone. Code that reads both, such as a distance, is spared a special case.
  const [next, another] = occurrences
    .map((nodes) => nodes.filter((node) => !writeTo(node)))
    .filter(({ length }) => length > 0);
  const compared = next && !another ? equalityCalledBy(file, call, isInverted) : undefined;
  if (!next || !compared || !namesWholeValue(compared, operands)) return undefined;

  const owner = compared.owner ?? classOfValue(file, parametersOf(compared.fn)[0]);
  const reads = fieldsReadFrom(file, next, owner);
  const whole = reads.isComplete ? [] : declaredFieldsOf(file, compared);
  const missed = dataLeftOut(compared, [...pathsOf(reads), ...whole]);

  const user = `the code after ${quote(file, call)}`;
  return { compared, missed, messageId: 'skipsUpdate', support: 'invented', user, usedAt: call };
}

export function* dirtyCheckOmissions(file: LintedFile): Iterable<Omission> {
  for (const [name, calls] of file.index.callsByName) {
    const isInverted = FINDS_CHANGE.isIn(name);
    for (const call of isInverted || nameSuggests(file, name, 'equality') ? calls : []) {
      const omission = omissionAt(file, call, isInverted);
      if (omission) yield omission;
    }
  }
}
