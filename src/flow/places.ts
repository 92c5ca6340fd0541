import { accessesOf } from '../syntax/accesses.js';
import { classNamedBy, findMember, lineageOf, modelOf, thisAt } from '../syntax/classes.js';
import type { ClassModel, Member, ThisBinding } from '../syntax/classes.js';
import { keyOf } from '../syntax/keys.js';
import { lastName, memberName, unwrap, withWrappers, writeTo } from '../syntax/nodes.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { append, once, onceEach } from '../syntax/source.js';
import type { Variable } from '../syntax/source.js';
import { readsOf, valueDefinitions } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { withoutMissing } from '../types/type.js';
import { isExported } from './exports.js';
import { boxPlaceOf, pointKeptBy, statePlaceOf, wrapperKeeping } from './wrapped-places.js';

/** A variable or a member, with all that the file does to it. */
export interface Place {
  readonly type: 'Place';
  /** What is stored in it. A parameter, a loop variable or a destructured name stands for the value it receives. */
  readonly values: readonly Node[];
  /** For a member, these include the reads of its name from objects whose class is not known. */
  readonly reads: readonly Node[];
  /** No other file can reach it. */
  readonly isPrivate: boolean;
}

type Access = NodeOf<'MemberExpression'>;

const MAX_ACCESSES = 1000;

/** Whether an assignment stores its right side as it is. */
export function storesRightSide({ operator }: NodeOf<'AssignmentExpression'>): boolean {
  return operator === '=' || operator === '??=' || operator === '||=';
}

export function storedBy(target: Node): Node {
  const write = writeTo(target);
  return write?.type === 'AssignmentExpression' && storesRightSide(write) ? write.right : target;
}

const variablePlace = onceEach((file: LintedFile, variable: Variable): Place => {
  const state = statePlaceOf(file, variable);
  if (state) return state;
  const values: Node[] = [];
  for (const { node, name } of valueDefinitions(variable)) {
    if (node.type !== 'VariableDeclarator' || node.id !== name) values.push(name);
    else if (node.init) values.push(node.init);
    else if (node.parent.parent.type === 'ForOfStatement' || node.parent.parent.type === 'ForInStatement')
      values.push(name);
  }
  for (const write of variable.references) if (write.isWrite() && !write.init) values.push(storedBy(write.identifier));
  return {
    type: 'Place',
    values,
    reads: readsOf(variable),
    get isPrivate() {
      return !isExported(variable);
    },
  };
});

const holderOf = onceEach((file: LintedFile, { object }: Access): ThisBinding | undefined => {
  if (object.type === 'ThisExpression') return thisAt(file, object);
  const named = classNamedBy(file, object);
  if (named) return { model: named, isStatic: true };
  const type = withoutMissing(file.types.evidentTypeOf(object));
  return type.kind === 'object' && type.model ? { model: type.model, isStatic: false } : undefined;
});

/** The name of the member that an access reads or writes, also where a constant or a known symbol is its key. */
export function accessedName(file: LintedFile, { property, computed }: Access): string | undefined {
  return keyOf(file, property, computed);
}

const accessesByConstant = once((file: LintedFile): ReadonlyMap<string | undefined, Access[]> => {
  const groups = new Map<string | undefined, Access[]>();
  for (const {
    key: { parent },
  } of file.index.propertyKeys)
    if (parent?.type === 'MemberExpression' && memberName(parent) === undefined)
      append(groups, accessedName(file, parent), parent);
  return groups;
});

export function accessesNamed(file: LintedFile, name: string): readonly Access[] {
  return accessesOf(file, name).concat(accessesByConstant(file).get(name) ?? []);
}

/** The accesses of a name by each class that their object is an instance of, and under `undefined` where none is known. */
const accessesByClass = onceEach((file: LintedFile, name: string): ReadonlyMap<ClassModel | undefined, Access[]> => {
  const groups = new Map<ClassModel | undefined, Access[]>();
  for (const access of accessesNamed(file, name)) {
    const holder = holderOf(file, access);
    for (const model of holder ? lineageOf(file, holder.model) : [undefined]) append(groups, model, access);
  }
  return groups;
});

/** The reads of a name from objects whose class is not known. */
export const unresolvedReadsOf = onceEach((file: LintedFile, name: string): readonly Node[] =>
  (accessesByClass(file, name).get(undefined) ?? []).filter((access) => !writeTo(access)),
);

export function isPrivateMember(declaration: Node): boolean {
  const hasPrivateName = 'key' in declaration && declaration.key.type === 'PrivateIdentifier';
  return hasPrivateName || ('accessibility' in declaration && declaration.accessibility === 'private');
}

/** A field, a method or a getter. Its accesses are looked for only when they are asked for. */
export class MemberPlace implements Place {
  readonly type = 'Place';
  readonly #file: LintedFile;
  #values: readonly Node[] | undefined;
  #reads: readonly Node[] | undefined;

  constructor(
    file: LintedFile,
    readonly owner: ClassModel,
    readonly name: string,
    /** Absent for a field that only assignments in methods create. */
    readonly member: Member | undefined,
  ) {
    this.#file = file;
  }

  get isField(): boolean {
    return (this.member?.kind ?? 'field') === 'field';
  }

  get isPrivate(): boolean {
    return this.name.startsWith('#') || (!!this.member && isPrivateMember(this.member.node));
  }

  /** Those on objects that are known to be of its class. */
  get accesses(): readonly Access[] {
    const home = this.#file.moduleOf(this.owner.node);
    const within = (module: LintedFile): Access[] => accessesByClass(module, this.name).get(this.owner) ?? [];
    return home === this.#file ? within(home) : [...within(home), ...within(this.#file)];
  }

  get values(): readonly Node[] {
    if (this.#values) return this.#values;
    const { node, value } = this.member ?? {};
    const declared = node?.type === 'PropertyDefinition' || node?.type === 'Property' ? node.value : undefined;
    const written = this.accesses.filter(writeTo).map(storedBy);
    return (this.#values = [...new Set([declared ?? [], value ?? [], written].flat())]);
  }

  get reads(): readonly Node[] {
    return (this.#reads ??= [
      ...this.accesses.filter((access) => !writeTo(access)),
      ...unresolvedReadsOf(this.#file, this.name),
    ].sort((a, b) => a.range[0] - b.range[0]));
  }
}

const placesOf = onceEach<LintedFile, ClassModel['members'], Map<string, MemberPlace>>(() => new Map());

export function memberPlace(file: LintedFile, { model, isStatic }: ThisBinding, name: string): MemberPlace {
  const table = isStatic ? 'statics' : 'members';
  const member = findMember(file, model, name, table);
  const owner = member?.owner ?? model;
  const places = placesOf(file, owner[table]);
  let place = places.get(name);
  if (!place) places.set(name, (place = new MemberPlace(file, owner, name, member)));
  return place;
}

/** The variable or member that an expression names, be it a field, a method or a getter. */
export function placeNamedBy(file: LintedFile, expression: Node): Place | undefined {
  const node = unwrap(expression);
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
    const variable = node.type === 'Identifier' ? file.variableOf(node) : file.lookUp(node.name, node);
    return variable && variablePlace(file, variable);
  }
  if (node.type !== 'MemberExpression') return undefined;
  const name = accessedName(file, node);
  const holder = name === undefined ? undefined : holderOf(file, node);
  return holder && name !== undefined ? memberPlace(file, holder, name) : boxPlaceOf(file, node);
}

/** The member that a class element, a parameter property or a property of an object literal declares. */
export function placeDeclaredBy(file: LintedFile, declaration: Node): MemberPlace | undefined {
  switch (declaration.type) {
    case 'TSParameterProperty': {
      const { parameter } = declaration;
      const name = lastName(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
      const holder = thisAt(file, declaration);
      return holder && name !== undefined ? memberPlace(file, holder, name) : undefined;
    }
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'Property': {
      const { parent, key, computed } = declaration;
      const name = keyOf(file, key, computed);
      const kind = 'kind' in declaration ? declaration.kind : undefined;
      if (name === undefined || parent.type === 'ObjectPattern' || kind === 'set' || kind === 'constructor')
        return undefined;
      const model = modelOf(file, parent.type === 'ClassBody' ? parent.parent : parent);
      return memberPlace(file, { model, isStatic: 'static' in declaration && declaration.static }, name);
    }
    default:
      return undefined;
  }
}

function ifVariableOrField(file: LintedFile, place: Place | undefined): Place | undefined {
  if (!(place instanceof MemberPlace)) return place;
  return place.isField && accessesOf(file, place.name).length <= MAX_ACCESSES ? place : undefined;
}

/** The variable or field that an expression names. */
export function placeOf(file: LintedFile, expression: Node): Place | undefined {
  return ifVariableOrField(file, placeNamedBy(file, expression));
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
  const wrapper = wrapperKeeping(file, value);
  const kept = wrapper && pointKeptBy(file, wrapper);
  if (kept) return kept.type === 'Place' ? kept : destinationOf(file, kept);
  if (parent?.type === 'VariableDeclarator') return placeOf(file, parent.id);
  if (parent?.type === 'AssignmentExpression' && parent.right === outer) {
    return parent.parent.type === 'ExpressionStatement' ? placeOf(file, parent.left) : undefined;
  }
  return parent?.type === 'PropertyDefinition' ? ifVariableOrField(file, placeDeclaredBy(file, parent)) : undefined;
}
