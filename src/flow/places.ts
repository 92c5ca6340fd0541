import { isExported } from './exports.js';
import { classNamedBy, findMember, lineageOf, thisAt } from '../syntax/classes.js';
import type { ThisBinding } from '../syntax/classes.js';
import { accessesOf } from '../syntax/mutations.js';
import { memberName, unwrap, withWrappers, writeTo } from '../syntax/nodes.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { once, onceEach } from '../syntax/source.js';
import type { Variable } from '../syntax/source.js';
import { readsOf, valueDefinitions } from '../syntax/variables.js';
import { withoutMissing } from '../types/type.js';
import type { LintedFile } from '../types/linted-file.js';

/** A variable or a field, with all that the file does to it. */
export interface Place {
  /** What is stored in it. A parameter, a loop variable or a destructured name stands for the value it receives. */
  readonly values: readonly Node[];
  readonly reads: readonly Node[];
  /** No other file can reach it. */
  readonly isPrivate: boolean;
}

const MAX_ACCESSES = 1000;

function storedBy(target: Node): Node {
  const write = writeTo(target);
  return write?.type === 'AssignmentExpression' && /^(\?\?|\|\|)?=$/.test(write.operator) ? write.right : target;
}

const variablePlace = onceEach((_: LintedFile, variable: Variable): Place => {
  const values: Node[] = [];
  for (const { node, name } of valueDefinitions(variable)) {
    if (node.type !== 'VariableDeclarator' || node.id !== name) values.push(name);
    else if (node.init) values.push(node.init);
    else if (/^For(Of|In)/.test(node.parent.parent.type)) values.push(name);
  }
  for (const write of variable.references) if (write.isWrite() && !write.init) values.push(storedBy(write.identifier));
  return { values, reads: readsOf(variable), isPrivate: !isExported(variable) };
});

function holderOf(file: LintedFile, { object }: NodeOf<'MemberExpression'>): ThisBinding | undefined {
  if (object.type === 'ThisExpression') return thisAt(file, object);
  const named = classNamedBy(file, object);
  if (named) return { model: named, isStatic: true };
  const type = withoutMissing(file.types.evidentTypeOf(object));
  return type.kind === 'object' && type.model ? { model: type.model, isStatic: false } : undefined;
}

function fieldPlace(file: LintedFile, { model, isStatic }: ThisBinding, name: string): Place | undefined {
  const member = model[isStatic ? 'statics' : 'members'].get(name);
  const accesses = accessesOf(file, name);
  if ((member && member.kind !== 'field') || accesses.length > MAX_ACCESSES) return undefined;
  const declared = member?.node.type === 'PropertyDefinition' ? member.node.value : undefined;
  const values = new Set([declared ?? [], member?.value ?? []].flat());
  const reads: Node[] = [];
  for (const access of accesses) {
    const holder = holderOf(file, access);
    if (holder && !lineageOf(file, holder.model).includes(model)) continue;
    if (!writeTo(access)) reads.push(access);
    else if (holder) values.add(storedBy(access));
  }
  const isPrivate =
    name.startsWith('#') || (!!member && 'accessibility' in member.node && member.node.accessibility === 'private');
  return { values: [...values], reads, isPrivate };
}

const fieldsOf = onceEach<LintedFile, object, Map<string, Place | undefined>>(() => new Map());

/** The variable or field that an expression names. */
export function placeOf(file: LintedFile, expression: Node): Place | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier') {
    const variable = file.variableOf(node);
    return variable && variablePlace(file, variable);
  }
  const name = node.type === 'MemberExpression' ? memberName(node) : undefined;
  const holder = node.type === 'MemberExpression' && name !== undefined ? holderOf(file, node) : undefined;
  return holder && name !== undefined ? placeIn(file, holder, name) : undefined;
}

function placeIn(file: LintedFile, { model, isStatic }: ThisBinding, name: string): Place | undefined {
  const owner = findMember(file, model, name, isStatic ? 'statics' : 'members')?.owner ?? model;
  const fields = fieldsOf(file, owner);
  const key = isStatic ? `static ${name}` : name;
  if (!fields.has(key)) fields.set(key, fieldPlace(file, { model: owner, isStatic }, name));
  return fields.get(key);
}

const namesPrivate = once(({ text }: LintedFile): boolean => text.includes('private'));

/** Whether a value is put in a field that any file can reach. It answers without a search for the field's uses. */
export function goesToPublicField(file: LintedFile, value: Node): boolean {
  const outer = withWrappers(value);
  const { parent } = outer;
  const target = parent?.type === 'AssignmentExpression' && parent.right === outer ? parent.left : parent;
  if (target?.type === 'PropertyDefinition')
    return target.key.type !== 'PrivateIdentifier' && target.accessibility !== 'private';
  if (target === parent || target?.type !== 'MemberExpression') return false;
  return !memberName(target)?.startsWith('#') && !namesPrivate(file);
}

/** The variable or field that an expression's value is put in. */
export function destinationOf(file: LintedFile, value: Node): Place | undefined {
  const outer = withWrappers(value);
  const { parent } = outer;
  if (parent?.type === 'VariableDeclarator') return placeOf(file, parent.id);
  if (parent?.type === 'AssignmentExpression' && parent.right === outer) {
    return parent.parent.type === 'ExpressionStatement' ? placeOf(file, parent.left) : undefined;
  }
  if (parent?.type !== 'PropertyDefinition' || parent.computed || !('name' in parent.key)) return undefined;
  const holder = thisAt(file, outer);
  return holder && placeIn(file, holder, (parent.key.type === 'PrivateIdentifier' ? '#' : '') + parent.key.name);
}
