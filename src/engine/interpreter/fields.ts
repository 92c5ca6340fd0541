import { constructionsOf } from '../../flow/callers.js';
import { mutationOf } from '../../flow/mutations.js';
import { usesOf } from '../../flow/uses.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { KIND_TEST, TAG } from '../../knowledge/vocabulary/operands.js';
import { isCapitalised } from '../../knowledge/words.js';
import { accessesOf } from '../../syntax/accesses.js';
import { classesIn, hasUnseenMembers, lineageOf, thisAt } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { enclosingFunction } from '../../syntax/functions.js';
import {
  asMethodCall,
  contains,
  isClass,
  lastName,
  memberName,
  numberValue,
  unwrap,
  writeTo,
} from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { append, onceEach } from '../../syntax/source.js';
import type { Variable } from '../../syntax/source.js';
import { isReassigned } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/**
 * How a made-up instance gets a field.
 * - stored: it can hold anything.
 * - computed: the constructor computes it, and so does the engine.
 * - maintained: methods compute it from other fields, in ways that the engine does not follow.
 */
export type FieldPlan = 'stored' | 'computed' | 'maintained';

/** After one of these, different arguments can give one field. */
const NORMALISERS: ReadonlySet<string | undefined> = new Set(
  'toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase trim normalize sort toSorted abs min max'.split(' '),
);

const plans = new WeakMap<Member, FieldPlan>();

function isThis(node: Node): boolean {
  return node.type === 'ThisExpression';
}

function isCall(node: Node): boolean {
  return node.type === 'CallExpression' || node.type === 'NewExpression';
}

function readsOwnField(node: Node | undefined, name: string): boolean {
  return node?.type === 'MemberExpression' && isThis(node.object) && memberName(node) === name;
}

/** `Kind.Circle`, or `limits.MAX`. */
function isNamedConstant(file: LintedFile, node: Node): boolean {
  const isPath = !file.some(
    node,
    (part) => part.type !== 'Identifier' && (part.type !== 'MemberExpression' || part.computed),
  );
  return node.type === 'MemberExpression' && isPath && isCapitalised(lastName(node));
}

function isCacheFill(file: LintedFile, write: Node, name: string): boolean {
  if (write.type !== 'AssignmentExpression' || !file.some(write.right, (node) => isThis(node) || isCall(node)))
    return false;
  if (write.operator === '??=' || write.operator === '||=') return true;
  const fn = enclosingFunction(write);
  const guard = fn?.params.length === 0 && fn.body.type === 'BlockStatement' ? fn.body.body[0] : undefined;
  return guard?.type === 'IfStatement' && file.some(guard.test, (node) => readsOwnField(node, name));
}

function constructorVariablesIn(file: LintedFile, expression: Node, constructor: FunctionNode | undefined): Variable[] {
  const variables: Variable[] = [];
  file.walk(expression, (node) => {
    const isName = node.parent?.type === 'MemberExpression' && node.parent.property === node && !node.parent.computed;
    const variable = node.type === 'Identifier' && !isName ? file.variableOf(node) : undefined;
    const declaration = variable?.identifiers[0];
    if (
      variable &&
      declaration &&
      constructor &&
      contains(constructor, declaration) &&
      !contains(expression, declaration)
    )
      variables.push(variable);
  });
  return variables;
}

/** The field that holds a constructor's parameter as it is. */
export function fieldHolding(file: LintedFile, model: ClassModel, variable: Variable): string | undefined {
  for (const { kind, name, value } of model.members.values()) {
    const held = kind === 'field' && value ? unwrap(value) : undefined;
    if (held?.type === 'Identifier' && file.variableOf(held) === variable) return name;
  }
  return undefined;
}

/** Whether another class of the file starts with this flag set, so that it tells the classes apart. */
const isTagOfSibling = onceEach((file: LintedFile, name: string): boolean =>
  classesIn(file).some(({ members }) => {
    const value = members.get(name)?.value;
    return value?.type === 'Literal' && value.value === true;
  }),
);

function initialPlan(file: LintedFile, { node, value, owner, name }: Member): FieldPlan {
  if (!value || owner.kind === 'literal') return 'stored';
  const initial = unwrap(value);
  if (initial.type === 'Literal') {
    const isFixed =
      ('readonly' in node && node.readonly) ||
      (KIND_TEST.prefixes(name) &&
        (initial.value === true || (initial.value === false && isTagOfSibling(file, name)))) ||
      (Boolean(initial.value) && TAG.isWhole(name));
    return isFixed ? 'computed' : 'stored';
  }
  const variables = constructorVariablesIn(file, initial, owner.constructorFunction);
  if (initial.type === 'Identifier' && variables.every(({ defs }) => defs[0]?.type === 'Parameter')) return 'stored';
  if (variables.some(isReassigned)) return 'maintained';

  if (variables.length === 0 && isNamedConstant(file, initial)) return 'computed';
  const isShared = variables.some(
    ({ references, defs }) =>
      defs[0]?.type !== 'Parameter' || references.some(({ identifier }) => !contains(value, identifier)),
  );
  const isHeld = variables.some((variable) => fieldHolding(file, owner, variable) !== undefined);
  const normalises = variables.length > 0 && file.some(initial, (node) => NORMALISERS.has(asMethodCall(node)?.name));
  return isShared || isHeld || normalises || file.some(initial, isThis) ? 'computed' : 'stored';
}

/** Whether a write stores something that a method has worked out, rather than a constant or its argument. */
function isWorkedOut(file: LintedFile, write: Node, name: string): boolean {
  if (write.type !== 'AssignmentExpression') return false;
  const value = unwrap(write.right);
  if (value.type === 'Identifier') return file.variableOf(value)?.defs[0]?.type === 'Variable';
  return file.some(value, (node) => isThis(node) && !readsOwnField(node.parent, name));
}

/** The accesses that write or mutate a field of some name: through `this` by class, and any others under `undefined`. */
const changesByClass = onceEach((file: LintedFile, name: string): ReadonlyMap<ClassModel | undefined, Node[]> => {
  const groups = new Map<ClassModel | undefined, Node[]>();
  for (const access of accessesOf(file, name).filter((each) => writeTo(each) ?? mutationOf(each))) {
    const model = isThis(access.object) ? thisAt(file, access)?.model : undefined;
    for (const owner of model ? lineageOf(file, model) : [undefined]) append(groups, owner, access);
  }
  return groups;
});

function changesTo(file: LintedFile, { name, owner }: Member): Node[] {
  const modules = [...new Set([file, file.moduleOf(owner.node)])];
  return modules.flatMap((module) => [owner, undefined].flatMap((key) => changesByClass(module, name).get(key) ?? []));
}

function planField(file: LintedFile, member: Member, hashFunction: FunctionNode | undefined): FieldPlan {
  const accesses = changesTo(file, member);
  const writes = accesses
    .flatMap((access) => writeTo(access) ?? [])
    .filter((write) => write.type !== 'AssignmentExpression' || write.right !== member.value);
  // A cache starts empty, so that the code fills it.
  if (writes.some((write) => (hashFunction && contains(hashFunction, write)) || isCacheFill(file, write, member.name)))
    return 'computed';
  if (writes.some((write) => isWorkedOut(file, write, member.name))) return 'maintained';
  const plan = initialPlan(file, member);
  if (plan !== 'computed' || (writes.length === 0 && !accesses.some(mutationOf))) return plan;
  const initial = member.value && unwrap(member.value);
  return initial && (initial.type === 'Literal' || isNamedConstant(file, initial)) ? 'stored' : 'maintained';
}

export function fieldPlan(file: LintedFile, member: Member, hashFunction: FunctionNode | undefined): FieldPlan {
  let plan = plans.get(member);
  if (!plan) plans.set(member, (plan = planField(file, member, hashFunction)));
  return plan;
}

/** The fields that a hash writes: caches, which start empty whether or not the class declares them. */
export const fieldsWrittenBy = onceEach((file: LintedFile, fn: FunctionNode): ReadonlySet<string | undefined> => {
  const names = new Set<string | undefined>();
  file.walk(fn, (node) => {
    if (node.type === 'MemberExpression' && writeTo(node)) names.add(memberName(node));
  });
  return names;
});

/** The keys that an instance has, if the file shows them all. */
export function ownFields(file: LintedFile, model: ClassModel): string[] | undefined {
  if (hasUnseenMembers(file, model)) return undefined;
  const members = lineageOf(file, model).flatMap(({ members }) => [...members.values()]);
  return members.filter(({ kind, name }) => kind === 'field' && !name.startsWith('#')).map(({ name }) => name);
}

function needsMoreThanValues(node: Node): boolean {
  return isThis(node) || isCall(node) || ('operator' in node && ['typeof', 'instanceof'].includes(node.operator));
}

/** The plain tests of its arguments for which a constructor throws, so that no instance is made from them. */
export const rejectionsIn = onceEach((file: LintedFile, { body }: FunctionNode): readonly Node[] =>
  (body.type === 'BlockStatement' ? body.body : []).flatMap((statement) => {
    if (statement.type !== 'IfStatement' || file.some(statement.test, needsMoreThanValues)) return [];
    const { consequent } = statement;
    const first = consequent.type === 'BlockStatement' ? consequent.body[0] : consequent;
    return first?.type === 'ThrowStatement' ? statement.test : [];
  }),
);

/** Whether a class makes all its instances itself, once each, as an enumeration does. Its fields then cannot vary apart. */
export function hasFixedInstances(file: LintedFile, { node, constructorFunction }: ClassModel): boolean {
  const constructions = constructionsOf(file.moduleOf(node), node);
  const holder = constructorFunction?.parent;
  const isPrivate = holder?.type === 'MethodDefinition' && holder.accessibility === 'private';
  const isHidden = isClass(node) && usesOf(file, node).areAll;
  const isConstant = (construction: Node): boolean => contains(node, construction) && !enclosingFunction(construction);
  return (isPrivate || isHidden) && constructions.length > 0 && constructions.every(isConstant);
}

/** The length of a list in a field, if every list that is put there is a literal of that length and none grows or shrinks. */
export const fixedLengthOf = onceEach((file: LintedFile, member: Member): number | undefined => {
  const { value } = member;
  const accesses = changesTo(file, member);
  const stored = accesses
    .flatMap((access) => writeTo(access) ?? [])
    .map((write) => (write.type === 'AssignmentExpression' ? write.right : write));
  const lengths = new Set(
    [...(value ? [value] : []), ...stored]
      .map(unwrap)
      .map((list) =>
        list.type === 'ArrayExpression' && list.elements.every((each) => each?.type !== 'SpreadElement')
          ? list.elements.length
          : 0,
      ),
  );
  const [length = 0] = lengths;
  const keepsLength = (access: Node): boolean => {
    const change = mutationOf(access);
    if (change?.type === 'CallExpression') return methodDoes(lastName(change.callee), 'givesReceiver');
    const index =
      access.parent?.type === 'MemberExpression' && access.parent.computed ? access.parent.property : undefined;
    return !change || (index !== undefined && (numberValue(index) ?? 0) < length);
  };
  return lengths.size === 1 && length > 0 && accesses.every(keepsLength) ? length : undefined;
});
