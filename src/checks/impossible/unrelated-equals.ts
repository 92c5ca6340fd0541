import { isTypeScript } from '../../edits/module-format.js';
import type { Level } from '../../evidence/levels.js';
import { madeKindOf } from '../../flow/made-kinds.js';
import type { MadeKind } from '../../flow/made-kinds.js';
import { originsOf } from '../../flow/origins.js';
import { EQUALS_METHODS } from '../../flow/roles/names.js';
import { rolesAround } from '../../flow/roles/role-of.js';
import { classNamedBy, findMember, hasUnseenMembers, lineageOf } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { parametersOf, returnsAtOnce } from '../../syntax/functions.js';
import {
  asMethodCall,
  chainedBy,
  isClass,
  isEqualityOperator,
  isFunction,
  memberName,
  unwrap,
} from '../../syntax/nodes.js';
import type { Call, FunctionNode, MethodCall, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import { isReassigned } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { withoutMissing } from '../../types/type.js';
import { isAsserted } from '../references/identity-intent.js';
import { annotatedKindOf } from './kind-mismatches.js';
import { isLeftToCompiler } from './operand-pairs.js';

/** A call of an equals method with a value that it always turns down. */
export interface UnrelatedEquals {
  readonly call: Call;
  readonly argument: Node;
  /** The class of the receiver. */
  readonly owner: ClassModel;
  /** The class or the kind of the argument. */
  readonly given: ClassModel | MadeKind;
  readonly level: Level;
}

function classOf(file: LintedFile, node: Node): ClassModel | undefined {
  const type = withoutMissing(file.types.evidentTypeOf(node));
  return type.kind === 'object' && type.isClass ? type.model : undefined;
}

/** The tests that must all hold for an equals to return true, once the values are not the very same. */
function requirementsOf(fn: FunctionNode): { test: Node; holds: boolean }[] {
  const all = (test: Node, holds: boolean): { test: Node; holds: boolean }[] =>
    chainedBy(test, holds ? '&&' : '||').map((part) =>
      part.type === 'UnaryExpression' && part.operator === '!'
        ? { test: unwrap(part.argument), holds: !holds }
        : { test: part, holds },
    );
  const isIdentity = (test: Node): boolean =>
    test.type === 'BinaryExpression' &&
    test.operator === '===' &&
    [test.left, test.right].some((side) => unwrap(side).type === 'ThisExpression');
  const result = (value: Node): { test: Node; holds: boolean }[] => {
    const [only, another] = chainedBy(value, '||').filter((part) => !isIdentity(part));
    return only && !another ? all(only, true) : [];
  };
  if (fn.body.type !== 'BlockStatement') return result(fn.body);
  const required = [];
  const { body } = fn.body;
  for (const [index, statement] of body.entries()) {
    if (statement.type === 'ReturnStatement' && statement.argument) required.push(...result(statement.argument));
    if (statement.type !== 'IfStatement') break;
    if (returnsAtOnce(statement.consequent, false)) required.push(...all(statement.test, false));
    else if (returnsAtOnce(statement.alternate ?? body[index + 1], false))
      return [...required, ...all(statement.test, true)];
    else if (!isIdentity(unwrap(statement.test))) break;
    if (statement.alternate) break;
  }
  return required;
}

/** A declared class can stand for a subclass, and in TypeScript for any class that has its members. */
function mayBeInstanceOf(file: LintedFile, given: ClassModel, wanted: ClassModel): boolean {
  if (
    hasUnseenMembers(file, given) ||
    lineageOf(file, given).includes(wanted) ||
    lineageOf(file, wanted).includes(given)
  )
    return true;
  const { node } = wanted;
  return (
    isClass(node) &&
    !!(node.implements as Node[] | undefined)?.some(
      (each) => 'expression' in each && classNamedBy(file, each.expression as Node) === given,
    )
  );
}

function lacksField(file: LintedFile, given: ClassModel | MadeKind, name: string): boolean {
  if (typeof given === 'string') return name !== 'length' && given !== 'object';
  if (hasUnseenMembers(file, given) || findMember(file, given, name) || name in Object.prototype) return false;
  // `Object.assign(this, values)` and assignments in methods add fields that the class does not declare.
  const addsFields = (node: Node): boolean =>
    node.type === 'ThisExpression' &&
    (node.parent.type !== 'MemberExpression' || node.parent.computed || memberName(node.parent) === name);
  return lineageOf(file, given).every((model) => model.kind === 'class' && !file.some(model.node, addsFields));
}

function turnsDown(file: LintedFile, fn: FunctionNode, owner: ClassModel, given: ClassModel | MadeKind): boolean {
  const [parameter] = parametersOf(fn);
  const variable = parameter?.type === 'Identifier' ? file.variableOf(parameter) : undefined;
  if (!parameter || !variable || isReassigned(variable)) return false;
  const isOther = (node: Node): boolean => isSameExpression(file, node, parameter);
  const isForeign = (wanted: ClassModel | undefined): boolean =>
    !!wanted && (typeof given === 'string' || !mayBeInstanceOf(file, given, wanted));
  return requirementsOf(fn).some(({ test, holds }) => {
    if (test.type !== 'BinaryExpression') return false;
    if (test.operator === 'instanceof') return holds && isOther(test.left) && isForeign(classNamedBy(file, test.right));
    if (!isEqualityOperator(test.operator) || test.operator.startsWith('=') !== holds) return false;
    const sides = [test.left, test.right].map(unwrap).filter((side) => side.type === 'MemberExpression');
    const name = sides.filter(({ object }) => isOther(object)).map(memberName)[0];
    const isMirrored = sides.some((side) => side.object.type === 'ThisExpression' && memberName(side) === name);
    return (
      name !== undefined && isMirrored && isForeign(owner) && (name === 'constructor' || lacksField(file, given, name))
    );
  });
}

/** Whether the type of the parameter rules the argument out, which `tsc` reports. */
function isRefusedByCompiler(
  file: LintedFile,
  fn: FunctionNode,
  argument: Node,
  given: ClassModel | MadeKind,
): boolean {
  const [parameter] = parametersOf(fn);
  const accepted = parameter && classOf(file, parameter);
  return (
    !!accepted &&
    isLeftToCompiler(file, argument) &&
    (typeof given === 'string' || !lineageOf(file, given).includes(accepted))
  );
}

function unrelatedEqualsOf(
  file: LintedFile,
  { call, name, receiver }: MethodCall,
  argument: Node,
): UnrelatedEquals | undefined {
  const owner = classOf(file, receiver);
  const fn = owner && findMember(file, owner, name)?.value;
  if (!owner || !isFunction(fn)) return undefined;
  const given = classOf(file, argument) ?? (madeKindOf(file, argument) ?? annotatedKindOf(file, argument))?.kind;
  if (!given || given === owner || !turnsDown(file, fn, owner, given)) return undefined;
  if (isAsserted(call) || isRefusedByCompiler(file, fn, argument, given)) return undefined;
  // An equals that hands on its whole argument is at fault itself.
  if (unwrap(argument).type === 'Identifier' && rolesAround(file, call, 'equality').length > 0) return undefined;
  const isConstructed = (node: Node): boolean =>
    originsOf(file, node).every(({ type }) => type === 'NewExpression' || type === 'ThisExpression');
  const isSure =
    isTypeScript(file) || (isConstructed(receiver) && (typeof given === 'string' || isConstructed(argument)));
  return { call, argument, owner, given, level: isSure ? 'certain' : 'likely' };
}

/** The calls of an equals method with one argument. */
export const equalsCallsIn = once((file: LintedFile): readonly { method: MethodCall; argument: Node }[] =>
  file.callsNamed(...new Set([...EQUALS_METHODS, ...file.settings.equalsNames])).flatMap((call) => {
    const [argument, another] = call.arguments;
    const method = asMethodCall(call);
    return method && argument && !another ? { method, argument } : [];
  }),
);

export function unrelatedEqualsIn(file: LintedFile): UnrelatedEquals[] {
  return equalsCallsIn(file).flatMap(({ method, argument }) => unrelatedEqualsOf(file, method, argument) ?? []);
}
