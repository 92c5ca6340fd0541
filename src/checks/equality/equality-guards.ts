import { offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { asOperand, losesComments, mayHaveSideEffects, replaceExpression } from '../../edits/expressions.js';
import { precede } from '../../edits/statements.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { SECOND, mirrored } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { findMember, lineageOf } from '../../syntax/classes.js';
import { parametersOf } from '../../syntax/functions.js';
import { isFunction, isNullish, lastName, memberName, stringValue, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isMissing, membersOf } from '../../types/type.js';
import { nodesIn, statementsOf } from '../comparing/decisions.js';
import { areMirroredTests, testedForPresence } from '../comparing/operand-tests.js';

export const GUARD_REPAIRS = {
  addGuard: 'Add `{{guard}}`.',
  sameClass: 'Make the base class require that both values have the same class.',
  noWildcard: 'Let a missing value equal only another missing value.',
};

type Id = keyof typeof GUARD_REPAIRS;

/** `typeof x !== 'object'`. */
function rejectsPrimitives(node: Node): boolean {
  if (node.type !== 'BinaryExpression' || !node.operator.startsWith('!')) return false;
  return (
    node.left.type === 'UnaryExpression' && node.left.operator === 'typeof' && stringValue(node.right) === 'object'
  );
}

/** `x?.y`, `x ?? y`, `x == y`, `!x`, or a mention of a missing value. */
function mayHandleMissing(node: Node): boolean {
  if (node.type === 'UnaryExpression' && node.operator === '!') return unwrap(node.argument).type === 'Identifier';
  if (node.type === 'BinaryExpression' || node.type === 'LogicalExpression')
    return ['==', '??'].includes(node.operator);
  return node.type === 'ChainExpression' || isNullish(node) || stringValue(node) === 'undefined';
}

function startOf(fn: FunctionNode, guard: string, file: LintedFile): Edit[] | undefined {
  const first = statementsOf(fn.body).find((statement) => !('directive' in statement && statement.directive));
  return first && precede(file, first, [guard]);
}

/** Answers false for what a method's signature admits besides its own class. */
export function foreignGuards(terms: Terms, { fn, owner }: EqualityFunction): Repair<Id>[] {
  const { file } = terms;
  const [parameter] = parametersOf(fn);
  if (parameter?.type !== 'Identifier') return [];
  const adding = (test: string, automatic: boolean): Repair<Id>[] => {
    const guard = `if (${test}) return false`;
    return offer('addGuard', startOf(fn, guard, file), automatic, { guard });
  };
  if (membersOf(file.types.evidentTypeOf(parameter)).some(isMissing)) return adding(`${parameter.name} == null`, true);
  const name = owner?.kind === 'literal' ? undefined : owner?.name;
  const definition = name === undefined ? undefined : file.lookUp(name, fn.body)?.defs[0];
  const isInReach = definition !== undefined && definition.type !== 'Parameter';
  // A plain object with the same fields may be meant to pass, so a test of the class is only suggested.
  return [
    ...adding(`${parameter.name} == null`, true),
    ...(isInReach ? adding(`!(${parameter.name} instanceof ${name})`, false) : []),
  ];
}

/** Answers for a missing operand before a function of two values reads from it. */
export function missingGuards(terms: Terms): Repair<Id>[] {
  const { file, subject } = terms;
  const [a, b] = parametersOf(subject.fn).map((parameter) => (parameter.type === 'Identifier' ? parameter.name : ''));
  if (subject.isMethod || !a || !b) return [];
  const statements = statementsOf(subject.fn.body);
  const typeTest = statements.findLastIndex(
    (statement) => statement.type === 'IfStatement' && file.some(statement.test, rejectsPrimitives),
  );
  // Past a test that turns away all but objects, only null is left, and it could only throw.
  const next = typeTest < 0 ? undefined : statements[typeTest + 1];
  const missing = next ? '=== null' : '== null';
  const guard = `if (${a} ${missing} || ${b} ${missing}) return ${a} === ${b}`;
  const edits = next ? precede(file, next, [guard]) : startOf(subject.fn, guard, file);
  const handlesMissing = file.some(subject.fn.body, mayHandleMissing);
  return offer('addGuard', edits, next !== undefined || !handlesMissing, { guard });
}

/** Keeps a base class from equalling its subclasses. */
export function sameClassRepairs(file: LintedFile, { owner, name }: EqualityFunction): Repair<Id>[] {
  const base = owner && lineageOf(file, owner)[1];
  const fn = base && findMember(file, base, name ?? '')?.value;
  const [parameter] = isFunction(fn) ? parametersOf(fn) : [];
  if (!isFunction(fn) || parameter?.type !== 'Identifier') return [];
  let test: Node | undefined;
  file.walk(fn.body, (node) => {
    if (node.type === 'BinaryExpression' && node.operator === 'instanceof' && lastName(node.left) === parameter.name)
      test ??= node;
  });
  const sameClass = `${parameter.name}.constructor === this.constructor`;
  if (test) return offer('sameClass', [replaceExpression(file, test, `${file.textOf(test)} && ${sameClass}`, '&&')]);
  return offer('sameClass', startOf(fn, `if (${parameter.name}?.constructor !== this.constructor) return false`, file));
}

/** Rewrites each `x is missing || y is missing` that makes two values equal. */
export function withoutWildcards(terms: Terms): Edit[] {
  const { file, subject } = terms;
  const isEither = (node: Node): node is NodeOf<'LogicalExpression'> =>
    node.type === 'LogicalExpression' &&
    node.operator === '||' &&
    testedForPresence(node.left) !== undefined &&
    areMirroredTests(terms, node.left, node.right) &&
    !mayHaveSideEffects(file, node);
  return nodesIn(terms, subject.fn.body, isEither).flatMap((node): Edit[] => {
    const { parent } = node;
    const both = `${asOperand(file, node.left, '&&')} && ${asOperand(file, node.right, '&&')}`;
    if (parent.type === 'LogicalExpression' && parent.operator === '||' && parent.left === node) {
      if (losesComments(file, parent, [node, parent.right])) return [];
      return [replaceExpression(file, parent, `${file.textOf(node)} ? ${both} : ${file.textOf(parent.right)}`, '?:')];
    }
    const isTrue = (each: Node): boolean => each.type === 'Literal' && each.value === true;
    const [yes, another] =
      'consequent' in parent && 'alternate' in parent ? nodesIn(terms, parent.consequent, isTrue) : [];
    return yes && !another ? [replace(yes, both)] : [];
  });
}

/** Requires agreement on the fields that only the receiver's side consults, such as a mode. */
export function oneSidedFieldGuards(terms: Terms, helpers: Iterable<FunctionNode>): Repair<Id>[] {
  const { file, subject } = terms;
  const isField = (node: Node): node is NodeOf<'MemberExpression'> =>
    node.type === 'MemberExpression' &&
    !node.computed &&
    !(node.parent.type === 'CallExpression' && node.parent.callee === node);
  const read = new Set<Term | undefined>(
    nodesIn(terms, subject.fn.body, isField).flatMap((node) => terms.of(node) ?? []),
  );
  const siblings = [...helpers].filter(({ parent }) => parent.parent === subject.fn.parent.parent);
  const fields = [...new Set([subject.fn, ...siblings])]
    .flatMap((fn) => nodesIn(terms, fn.body, isField))
    .filter((field) => field.object.type === 'ThisExpression' && file.types.typeOf(field).kind !== 'array')
    .filter((field) => !read.has(terms.table.field(SECOND, memberName(field) ?? '')));
  const [parameter] = parametersOf(subject.fn);
  if (!subject.isMethod || parameter?.type !== 'Identifier' || fields.length === 0) return [];
  const names = new Set(fields.map(({ property }) => file.textOf(property)));
  const guard = `if (${[...names].map((name) => `this.${name} !== ${parameter.name}.${name}`).join(' || ')}) return false`;
  // Just before the first use of such a field, when the argument has passed its type tests.
  const usesField = (node: Node): boolean =>
    node.type === 'MemberExpression' && node.object.type === 'ThisExpression' && !read.has(mirrored(terms.of(node)));
  const at = statementsOf(subject.fn.body).find((statement) => file.some(statement, usesField));
  const testsClass = (node: Node): boolean => node.type === 'BinaryExpression' && node.operator === 'instanceof';
  if (!at || file.some(at, testsClass)) return [];
  return offer('addGuard', precede(file, at, [guard]), false, { guard });
}
