import { functionsOf } from '../../flow/function-values.js';
import type { Edge } from '../../flow/graph.js';
import { originsOf } from '../../flow/origins.js';
import { MemberPlace } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { comparatorsIn } from '../../flow/roles/comparators.js';
import { nameSuggests } from '../../flow/roles/names.js';
import { roleOf } from '../../flow/roles/role-of.js';
import { nodesReached } from '../../flow/walk.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { classNamedBy, findMember, thisAt } from '../../syntax/classes.js';
import { functionName, returnedBy } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, isFunction, lastName, numberValue, unwrap, writeTo } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, membersOf, withoutMissing } from '../../types/type.js';

/** A comparator's result that is tested against 1 or -1, though it can be another number. */
export interface ExactTest {
  readonly test: NodeOf<'BinaryExpression' | 'SwitchStatement'>;
  /** The operand or the discriminant that holds the result. */
  readonly result: Node;
  readonly constant: Node;
  readonly call: Call;
  /** The subtraction that the comparator returns. Absent when callers can pass any comparator. */
  readonly difference: Node | undefined;
  /** False for a function that may also serve to measure a distance, where 1 is meant. `compareTo` promises only a sign. */
  readonly surelyOrders: boolean;
}

const MAX_FACTORS = 100;

function isUnit(node: Node): boolean {
  return Math.abs(numberValue(node) ?? 0) === 1;
}

/** Whether a value is only ever 0 or 1, as in `Number(a > b) - Number(a < b)`. */
function isBit(file: LintedFile, expression: Node): boolean {
  const node = resolve(file, expression);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].every((each) => numberValue(each) === 0 || numberValue(each) === 1);
  if (node.type === 'UnaryExpression' && node.operator === '+') return isFlag(file, node.argument);
  if (node.type === 'CallExpression' && lastName(node.callee) === 'Number')
    return node.arguments.every((each) => isFlag(file, each));
  return isFlag(file, node);
}

function isFlag(file: LintedFile, node: Node): boolean {
  return isAlways(
    file.types.typeOf(node),
    (type) => type.kind === 'boolean' || (type.kind === 'number' && (type.value === 0 || type.value === 1)),
  );
}

function makesUnit(file: LintedFile, node: Node): boolean {
  if (node.type === 'ConditionalExpression') return isUnit(node.consequent);
  return ['Math.sign', 'Math.abs'].includes(file.globalName(node) ?? '');
}

/** A variable that is also given a constant, or divided, is probably being brought to 1 or -1. */
function isBroughtToUnit(file: LintedFile, { values }: Place): boolean {
  const brings = (value: Node): boolean =>
    isUnit(value) || !!writeTo(value) || file.some(value, (each) => makesUnit(file, each));
  return values.length > 1 && values.some(brings);
}

/** After `if (d < 0) return -1; if (d > 0) return 1;` a returned `d` is 0 or NaN. */
function isSignTested({ reads }: Place): boolean {
  return reads.some(({ parent }) => parent?.type === 'BinaryExpression' && /^[<>]/.test(parent.operator));
}

/** The expressions whose size is passed on by a negation, a product or a call. */
function factorsOf(file: LintedFile, node: Node): readonly Node[] {
  if (node.type === 'UnaryExpression' && node.operator === '-') return [node.argument];
  if (node.type === 'BinaryExpression' && node.operator === '*') return [node.left, node.right];
  return node.type === 'CallExpression' ? functionsOf(file, calleeOf(node)).flatMap((fn) => returnedBy(file, fn)) : [];
}

function isDifference(file: LintedFile, node: Node): boolean {
  if (node.type !== 'BinaryExpression' || node.operator !== '-') return false;
  return !isUnit(node.right) && !(isBit(file, node.left) && isBit(file, node.right));
}

/** A subtraction whose size reaches the result of a function. */
const differenceIn = onceEach((file: LintedFile, fn: FunctionNode): Node | undefined => {
  const accepts = ({ from }: Edge): boolean =>
    from.type !== 'Place' || !(from instanceof MemberPlace || isSignTested(from) || isBroughtToUnit(file, from));
  const factors = new Set(returnedBy(file, fn));
  for (const factor of factors) {
    for (const node of nodesReached(file, factor, { direction: 'backward', follows: ['same', 'branch'], accepts })) {
      if (isDifference(file, node)) return node;
      if (factors.size < MAX_FACTORS) for (const next of factorsOf(file, node)) factors.add(next);
    }
  }
  return undefined;
});

/** The functions that the file passes for a parameter, or gives it by default. */
const functionsPassedFor = onceEach((file: LintedFile, parameter: Node): FunctionNode[] =>
  originsOf(file, parameter).flatMap((value) => functionsOf(file, value)),
);

function parameterNamedBy(file: LintedFile, node: Node | undefined): Node | undefined {
  const definition = node?.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
  return definition?.type === 'Parameter' ? definition.name : undefined;
}

function importedMethodsNamed(file: LintedFile, name: string): FunctionNode[] {
  const names = file.nodes('ImportDeclaration').flatMap(({ specifiers }) => specifiers.map(({ local }) => local));
  const models = names.flatMap((local) => classNamedBy(file, local) ?? []);
  return models.map((model) => findMember(file, model, name)?.value).filter(isFunction);
}

const comparingMethodsNamed = onceEach((file: LintedFile, name: string): FunctionNode[] =>
  [
    ...comparatorsIn(file),
    ...importedMethodsNamed(file, name).flatMap((fn) => roleOf(file, fn).comparator ?? []),
  ].flatMap(({ fn, owner }) => (owner && functionName(fn) === name ? fn : [])),
);

/** On a variable of no known class, a method is taken to be the file's own of that name. */
function namesakesOf(file: LintedFile, call: Call): FunctionNode[] {
  const method = asMethodCall(call);
  const receiver = method && resolve(file, method.receiver);
  if (!method || receiver?.type !== 'Identifier' || !file.variableOf(receiver) || call.arguments.length !== 1)
    return [];
  const type = withoutMissing(file.types.typeOf(receiver));
  const isOpen = type.kind === 'unknown' ? !type.name : type.kind === 'object' && !type.isClass && !type.module;
  return isOpen ? comparingMethodsNamed(file, method.name) : [];
}

function takesAnyComparator(file: LintedFile, call: Call): boolean {
  const callee = calleeOf(call);
  const model =
    callee.type === 'MemberExpression' && callee.object.type === 'ThisExpression' && thisAt(file, callee)?.model;
  // A field counts when the constructor is given its value.
  const given = model ? findMember(file, model, lastName(callee) ?? '')?.value : callee;
  const type =
    parameterNamedBy(file, given) && call.arguments.length === 2
      ? withoutMissing(file.types.typeOf(callee))
      : undefined;
  return (
    type?.kind === 'function' &&
    membersOf(type.returns()).every((each) => each.kind === 'number' && each.value === undefined)
  );
}

function judge(file: LintedFile, result: Node): Pick<ExactTest, 'call' | 'difference' | 'surelyOrders'> | undefined {
  const call = resolve(file, result);
  if (call.type !== 'CallExpression' || call.arguments.length === 0) return undefined;
  const callee = calleeOf(call);
  const name = lastName(callee) ?? '';
  if (methodDoes(name, 'givesPosition')) return undefined;
  const own = functionsOf(file, callee);
  if (!nameSuggests(file, name, 'order', 'plain') && !own.some((fn) => roleOf(file, fn).comparator)) return undefined;
  const parameter = parameterNamedBy(file, callee);
  const passed = parameter ? functionsPassedFor(file, parameter) : [];
  const candidates = own.length > 0 ? own : passed.length > 0 ? passed : namesakesOf(file, call);
  const differences = candidates.map((fn) => differenceIn(file, fn));
  const difference =
    own.length + passed.length > 0 || differences.every(Boolean) ? differences.find(Boolean) : undefined;
  if (!difference && (candidates.length > 0 || !takesAnyComparator(file, call))) return undefined;
  return { call, difference, surelyOrders: name === 'compareTo' };
}

export function* exactTestsIn(file: LintedFile): Generator<ExactTest> {
  for (const { node: test, left, right } of file.index.equalityTests) {
    if (!isUnit(right) && !isUnit(left)) continue;
    const [result, constant] = isUnit(right) ? [left, right] : [right, left];
    const verdict = /^(Call|Identifier)/.test(unwrap(result).type) && judge(file, result);
    if (verdict) yield { test, result, constant, ...verdict };
  }
  for (const test of file.nodes('SwitchStatement')) {
    const labels = test.cases.flatMap((each) => each.test ?? []);
    const constant = labels.find(isUnit);
    const isBySign = labels.every((label) => isUnit(label) || numberValue(label) === 0);
    const verdict = constant && isBySign && judge(file, test.discriminant);
    if (verdict) yield { test, result: test.discriminant, constant, ...verdict };
  }
}
