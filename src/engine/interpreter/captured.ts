import { functionOf } from '../../flow/function-values.js';
import { mutationOf } from '../../flow/mutations.js';
import { isCapitalised } from '../../knowledge/words.js';
import { accessesOf } from '../../syntax/accesses.js';
import { classNamedBy, findMember, modelOf, thisAt } from '../../syntax/classes.js';
import type { ClassModel, Member } from '../../syntax/classes.js';
import { importOf } from '../../syntax/imports.js';
import { declarationOf } from '../../syntax/module-exports.js';
import {
  asMethodCall,
  calleeOf,
  contains,
  isClass,
  isFunction,
  keyName,
  lastName,
  unwrap,
  writeTo,
} from '../../syntax/nodes.js';
import type { Identifier, Node } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import type { Variable } from '../../syntax/source.js';
import { constantValue, isReassigned, readsOf, valueDefinitions } from '../../syntax/variables.js';
import { enumMembers } from '../../types/annotations.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isStandardClass } from '../real/standard-classes.js';
import { UNDECIDED, undecided } from '../signals.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { ClassValue, Closure, Global, PlainObject } from './values.js';
import type { Value } from './values.js';

const PLAIN_CALLS: ReadonlySet<string> = new Set(['Object.freeze', 'Set', 'Map']);
const MAX_CONSTANT_LENGTH = 6_000;

/** Whether an initializer is worth following: constants, tables and functions, but no data that was worked out. */
const isPlain = onceEach((file: LintedFile, expression: Node): boolean => {
  const root = unwrap(expression);
  if (root.range[1] - root.range[0] > MAX_CONSTANT_LENGTH) return false;
  const isEmpty =
    (root.type === 'ArrayExpression' && root.elements.length === 0) ||
    (root.type === 'ObjectExpression' && root.properties.length === 0) ||
    (root.type === 'NewExpression' && root.arguments.length === 0);
  let plain = !isEmpty;
  file.walk(root, (node) => {
    if (node.type === 'CallExpression' || node.type === 'NewExpression') {
      const factory = node.type === 'CallExpression' ? functionOf(file, calleeOf(node)) : undefined;
      const makesFunction = factory && file.types.evidentTypeOf(node).kind === 'function';
      const name = file.globalName(node.callee) ?? '';
      plain &&= makesFunction || PLAIN_CALLS.has(name) || name.startsWith('Math.');
    } else if (/^(Await|Yield|Update|Assignment|TaggedTemplate)Expression$|^JSX/.test(node.type)) plain = false;
    return plain && !isFunction(node);
  });
  return plain;
});

const isVariableChanged = onceEach((_: LintedFile, variable: Variable) => readsOf(variable).some(mutationOf));
const isMemberChanged = onceEach((file: LintedFile, { name, node }: Member) =>
  accessesOf(file, name, node).some((access) => writeTo(access) ?? mutationOf(access)),
);
const exportNamedBy = onceEach(declarationOf);
export const bindingAt = onceEach(thisAt);

/** The value of a constant's initializer, or undefined if the engine had better make one up. */
function constant(m: Machine, initializer: Node): { value: Value } | undefined {
  if (!isPlain(m.file, initializer)) return undefined;
  const { callDepth, expressionDepth } = m;
  try {
    return { value: evaluate(m, initializer, undefined) };
  } catch (signal) {
    if (signal !== UNDECIDED) throw signal;
    Object.assign(m, { callDepth, expressionDepth });
    return undefined;
  }
}

function madeUp(m: Machine, variable: Variable, use: Identifier): Value {
  const declaration = variable.identifiers[0];
  const { privateScope } = m.settings;
  if (privateScope && declaration && contains(privateScope, declaration)) undecided();
  const imported = importOf(m.file, use);
  const offset = declaration && (m.original ? m.original.originalOffset(declaration.range[0]) : declaration.range[0]);
  const input = m.capturedInput(`${variable.name}@${offset}`, () => ({
    key: variable.name,
    type: m.file.types.typeOf(use),
  }));
  input.shape.isNamedConstant = imported !== undefined || !m.file.holds(use.range) || isCapitalised(variable.name);
  return input;
}

/** `var nothing;` is how older code and minifiers spell undefined. */
function isNeverSet({ defs, references }: Variable): boolean {
  const declaration = defs[0]?.node.parent;
  const isBare =
    declaration?.type === 'VariableDeclaration' && !declaration.declare && declaration.parent.type === 'BlockStatement';
  return isBare && !references.some((reference) => reference.isWrite());
}

/** The value of an export of another module of the project, or undefined if the engine had better make one up. */
export function importedValue(m: Machine, use: Node): { value: Value } | undefined {
  const exported = exportNamedBy(m.file, use);
  if (!exported) return undefined;
  const variable = exported.type === 'Identifier' ? m.file.variableOf(exported) : undefined;
  if (variable && exported.type === 'Identifier') return { value: capturedVariable(m, variable, exported) };
  if (isClass(exported)) return { value: new ClassValue(modelOf(m.file, exported)) };
  return isFunction(exported) ? { value: new Closure(exported, undefined) } : constant(m, exported);
}

/** `const { toString } = Object.prototype`. */
function destructuredGlobal(file: LintedFile, variable: Variable): string | undefined {
  const property = variable.identifiers[0]?.parent;
  const declarator = property?.parent?.parent;
  if (property?.type !== 'Property' || declarator?.type !== 'VariableDeclarator' || !declarator.init) return undefined;
  const [owner, key] = [file.globalName(declarator.init), keyName(property.key, property.computed)];
  return owner && key && isStandardClass(owner.split('.')[0] ?? '') && !isReassigned(variable)
    ? `${owner}.${key}`
    : undefined;
}

/** A list or a set of what has been visited, which is only ever started empty, and which no other code fills. */
function emptyStoreIn({ entered }: Machine, { references }: Variable): Node | undefined {
  const isInCall = ({ identifier }: { identifier: Node }): boolean =>
    [...entered].some((fn) => contains(fn, identifier));
  if (!references.every((reference) => reference.isWrite() || isInCall(reference))) return undefined;
  const values = references
    .filter((reference) => reference.isWrite())
    .map(({ identifier }) => {
      const { parent } = identifier;
      return parent?.type === 'VariableDeclarator'
        ? parent.init
        : parent?.type === 'AssignmentExpression'
          ? parent.right
          : undefined;
    });
  return values.every((value) => value && isEmptyStore(value)) ? (values[0] ?? undefined) : undefined;
}

/** `[]` or `new Set()`. */
export function isEmptyStore(node: Node): boolean {
  return (
    (node.type === 'ArrayExpression' && node.elements.length === 0) ||
    (node.type === 'NewExpression' &&
      node.arguments.length === 0 &&
      /^(Weak)?(Set|Map)$/.test(lastName(node.callee) ?? ''))
  );
}

function capture(m: Machine, variable: Variable, use: Identifier): Value {
  const imported = importOf(m.file, use) && !isVariableChanged(m.file, variable) ? importedValue(m, use) : undefined;
  if (imported) return imported.value;
  const definition = valueDefinitions(variable)[0];
  if (definition?.node.type === 'TSEnumDeclaration') {
    const members = [...enumMembers(definition.node)].map(
      ([name, type]) => [name, 'value' in type ? type.value : undefined] as const,
    );
    if (members.every(([, value]) => value !== undefined)) return new PlainObject(new Map(members));
  }
  const store = m.mode === 'real' ? emptyStoreIn(m, variable) : undefined;
  if (store) return evaluate(m, store, undefined);
  const initializer = constantValue(variable);
  const standard = m.mode === 'real' ? destructuredGlobal(m.file, variable) : undefined;
  if (!initializer && standard !== undefined) return new Global(standard);
  if (!initializer) return isNeverSet(variable) ? undefined : madeUp(m, variable, use);
  const model =
    isClass(initializer) || initializer.type === 'FunctionDeclaration' ? classNamedBy(m.file, use) : undefined;
  if (model && (model.kind === 'class' || model.members.size > 0)) return new ClassValue(model);
  // `var equal = (exports.equal = function () {})`
  if (initializer.type === 'AssignmentExpression' && initializer.operator === '=' && isFunction(initializer.right))
    return new Closure(initializer.right, undefined);
  const fn = isFunction(initializer)
    ? initializer
    : unwrap(initializer).type === 'CallExpression'
      ? functionOf(m.file, initializer)
      : undefined;
  const isBound = !isFunction(initializer) && m.file.some(initializer, (node) => asMethodCall(node)?.name === 'bind');
  if (fn && !isBound) return new Closure(fn, undefined);
  const isChanged = isVariableChanged(m.file, variable);
  // A getter or a call that reads the same variable must not start this over.
  m.captured.set(variable, undefined);
  try {
    const known = isChanged || importOf(m.file, use) ? undefined : constant(m, initializer);
    return known ? known.value : madeUp(m, variable, use);
  } finally {
    m.captured.delete(variable);
  }
}

/** The value of a variable that is declared outside the function under test. */
export function capturedVariable(m: Machine, variable: Variable, use: Identifier): Value {
  if (m.variableWrites.has(variable)) return m.variableWrites.get(variable);
  if (!m.captured.has(variable)) m.captured.set(variable, capture(m, variable, use));
  return m.captured.get(variable);
}

/** The `this` around the function under test. */
export function capturedThis(m: Machine, node: Node): Value {
  const binding = bindingAt(m.file, node);
  if (binding?.isStatic) return new ClassValue(binding.model);
  const input = m.capturedInput('this', () => ({ key: 'this', type: m.file.types.typeOf(node) }));
  if (binding) input.shape.classes = [binding.model];
  return input;
}

export function staticMember(m: Machine, model: ClassModel, name: string): Value {
  if (name === 'name') return model.name;
  const member = findMember(m.file, model, name, 'statics');
  if (member?.kind === 'method' && isFunction(member.value)) return new Closure(member.value, undefined);
  if (member?.kind === 'field' && member.value && !m.captured.has(member.node)) {
    const known = isMemberChanged(m.file, member) ? undefined : constant(m, member.value);
    if (known) m.captured.set(member.node, known.value);
  }
  if (member && m.captured.has(member.node)) return m.captured.get(member.node);
  const key = `${model.name}.${name}`;
  const input = m.capturedInput(key, () => ({ key }));
  input.shape.isNamedConstant = true;
  return input;
}
