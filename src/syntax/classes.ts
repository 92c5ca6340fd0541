import { parametersOf } from './functions.js';
import { keyOf } from './keys.js';
import { asMethodCall, isClass, isFunction, lastName, memberName, unwrap, withWrappers } from './nodes.js';
import type { ClassNode, FunctionNode, Node, NodeOf } from './nodes.js';
import { once } from './source.js';
import type { Source } from './source.js';
import { resolve } from './variables.js';

export interface Member {
  readonly name: string;
  readonly kind: 'method' | 'getter' | 'field';
  /** The class element, parameter property, object property or assignment that declares it. */
  readonly node: Node;
  readonly key: Node;
  /** The function of a method or getter, or the initial value of a field. */
  readonly value: Node | undefined;
  readonly owner: ClassModel;
}

/** A class, a constructor function with its prototype, or an object literal: anything that has methods and a `this`. */
export interface ClassModel {
  readonly kind: 'class' | 'prototype' | 'literal';
  readonly node: ClassNode | FunctionNode | NodeOf<'ObjectExpression'>;
  readonly name: string | undefined;
  readonly members: Map<string, Member>;
  readonly statics: Map<string, Member>;
  constructorFunction: FunctionNode | undefined;
  /** What it extends, in this file or not. */
  superClass: Node | undefined;
}

type Declaration = Pick<Member, 'node' | 'key' | 'value'> & { isGetter?: boolean };

const MAX_BASES = 16;
const modelsIn = once<Source, Map<Node, ClassModel>>(() => new Map());

/** A member whose value may be the name of a function. To find out can load a module, so it waits until it is asked. */
class DeclaredMember implements Member {
  readonly name: string;
  readonly node: Node;
  readonly key: Node;
  readonly owner: ClassModel;
  readonly #source: Source;
  readonly #declaration: Declaration;
  #resolved: Node | undefined;

  constructor(source: Source, owner: ClassModel, name: string, declaration: Declaration) {
    this.name = name;
    this.node = declaration.node;
    this.key = declaration.key;
    this.owner = owner;
    this.#source = source;
    this.#declaration = declaration;
  }

  get kind(): Member['kind'] {
    if (!isFunction(this.value)) return 'field';
    return this.#declaration.isGetter ? 'getter' : 'method';
  }

  get value(): Node | undefined {
    const { value } = this.#declaration;
    this.#resolved ??= value && resolve(this.#source, value);
    return isFunction(this.#resolved) ? this.#resolved : value;
  }
}

function declare(
  source: Source,
  owner: ClassModel,
  table: Map<string, Member>,
  name: string | undefined,
  declaration: Declaration,
): void {
  if (name !== undefined) table.set(name, new DeclaredMember(source, owner, name, declaration));
}

function addProperties(source: Source, model: ClassModel, literal: NodeOf<'ObjectExpression'>): void {
  for (const node of literal.properties) {
    if (node.type !== 'Property' || node.kind === 'set') continue;
    const { key, value } = node;
    declare(source, model, model.members, keyOf(source, key, node.computed), {
      node,
      key,
      value,
      isGetter: node.kind === 'get',
    });
  }
}

function addElements(source: Source, model: ClassModel, { body }: ClassNode): void {
  for (const node of body.body) {
    if (node.type === 'StaticBlock' || node.type === 'TSIndexSignature') continue;
    const kind = 'kind' in node ? node.kind : 'field';
    if (kind === 'set' || node.value?.type === 'TSEmptyBodyFunctionExpression') continue;
    if (kind === 'constructor' && isFunction(node.value)) model.constructorFunction = node.value;
    else {
      const declaration = { node, key: node.key, value: node.value ?? undefined, isGetter: kind === 'get' };
      declare(
        source,
        model,
        node.static ? model.statics : model.members,
        keyOf(source, node.key, node.computed),
        declaration,
      );
    }
  }
}

/** Adds parameter properties, and the fields that the constructor's own statements assign. */
function addConstructedFields(source: Source, model: ClassModel, constructor: FunctionNode): void {
  for (const parameter of parametersOf(constructor)) {
    const key = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
    if (parameter.parent?.type !== 'TSParameterProperty' || key.type !== 'Identifier') continue;
    model.members.set(key.name, {
      name: key.name,
      kind: 'field',
      node: parameter.parent,
      key,
      value: key,
      owner: model,
    });
  }
  if (constructor.body.type !== 'BlockStatement') return;
  for (const statement of constructor.body.body) {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    if (node?.type !== 'AssignmentExpression' || node.operator !== '=') continue;
    if (node.left.type !== 'MemberExpression' || node.left.object.type !== 'ThisExpression') continue;
    const name = keyOf(source, node.left.property, node.left.computed);
    const declared = name === undefined ? undefined : model.members.get(name);
    if (declared && declared.kind !== 'field') continue;
    declare(source, model, model.members, name, {
      node: declared?.node ?? node,
      key: declared?.key ?? node.left.property,
      value: node.right,
    });
  }
}

function nameOf(node: ClassModel['node']): string | undefined {
  const { parent } = withWrappers(node);
  if (parent?.type === 'VariableDeclarator') return lastName(parent.id);
  return node.type === 'ObjectExpression' ? undefined : node.id?.name;
}

function declaredModel(source: Source, node: ClassModel['node']): ClassModel {
  const models = modelsIn(source.moduleOf(node));
  let model = models.get(node);
  if (model) return model;
  model = {
    kind: isClass(node) ? 'class' : isFunction(node) ? 'prototype' : 'literal',
    node,
    name: nameOf(node),
    members: new Map(),
    statics: new Map(),
    constructorFunction: isFunction(node) ? node : undefined,
    superClass: (isClass(node) && node.superClass) || undefined,
  };
  models.set(node, model);
  if (isClass(node)) addElements(source, model, node);
  else if (node.type === 'ObjectExpression') addProperties(source, model, node);
  if (model.constructorFunction) addConstructedFields(source, model, model.constructorFunction);
  return model;
}

/** The `X` of `X.prototype`, also through a variable or a `Base && Base.prototype` guard. */
function prototypeOwner(source: Source, node: Node): Node | undefined {
  const resolved = resolve(source, node);
  const inner = resolved.type === 'LogicalExpression' ? resolved.right : resolved;
  return inner.type === 'MemberExpression' && memberName(inner) === 'prototype' ? inner.object : undefined;
}

function declaredClass(source: Source, expression: Node | undefined): ClassModel | undefined {
  const node = expression && resolve(source, expression);
  const constructs = isClass(node) || (isFunction(node) && node.type !== 'ArrowFunctionExpression');
  return constructs ? declaredModel(source, node) : undefined;
}

/** Adds what is put on prototypes from outside, and returns the owner of each function or literal put there. */
const prototypeExtensions = once((source: Source): Map<Node, ClassModel> => {
  const owners = new Map<Node, ClassModel>();
  if (!source.text.includes('prototype')) return owners;

  function extend(model: ClassModel, addition: Node): void {
    const value = unwrap(addition);
    if (value.type === 'ObjectExpression') {
      addProperties(source, model, value);
      owners.set(value, model);
    } else if (
      value.type === 'CallExpression' &&
      value.arguments[0] &&
      source.globalName(value.callee) === 'Object.create'
    ) {
      model.superClass ??= prototypeOwner(source, value.arguments[0]);
    } else if (value.type === 'NewExpression') model.superClass ??= value.callee;
  }

  for (const node of source.nodes('AssignmentExpression')) {
    const { left, right } = node;
    if (left.type !== 'MemberExpression' || left.object.type === 'ThisExpression') continue;
    const replaced = memberName(left) === 'prototype' ? declaredClass(source, left.object) : undefined;
    if (replaced) extend(replaced, right);
    const model = declaredClass(source, prototypeOwner(source, left.object));
    if (!model) continue;
    declare(source, model, model.members, keyOf(source, left.property, left.computed), {
      node,
      key: left.property,
      value: right,
    });
    owners.set(resolve(source, right), model);
  }
  for (const call of source.callsNamed('assign', 'inherits', '__extends', '_inherits', '_inheritsLoose')) {
    const [target, ...rest] = call.arguments;
    if (!target) continue;
    const isAssign = asMethodCall(call)?.name === 'assign';
    const model = declaredClass(source, isAssign ? prototypeOwner(source, target) : target);
    if (model && isAssign) for (const addition of rest) extend(model, addition);
    else if (model) model.superClass ??= rest[0];
  }
  return owners;
});

export function modelOf(source: Source, node: ClassModel['node']): ClassModel {
  const owner = prototypeExtensions(source.moduleOf(node)).get(node);
  return owner && node.type === 'ObjectExpression' ? owner : declaredModel(source, node);
}

/** The class or constructor function that an expression names, in this file or by an import. */
export function classNamedBy(source: Source, expression: Node): ClassModel | undefined {
  prototypeExtensions(source);
  const model = declaredClass(source, expression);
  if (model) prototypeExtensions(source.moduleOf(model.node));
  return model;
}

/** The classes of the file, and its constructor functions that have prototype members. */
export const classesIn = once((source: Source): readonly ClassModel[] => {
  const declared = [...source.nodes('ClassDeclaration'), ...source.nodes('ClassExpression')];
  return [...new Set([...declared.map((node) => modelOf(source, node)), ...prototypeExtensions(source).values()])];
});

/** A class and then its bases, as far as the project shows them. */
export function lineageOf(source: Source, model: ClassModel): ClassModel[] {
  const lineage = [model];
  for (let current = model; current.superClass && lineage.length < MAX_BASES;) {
    const base = classNamedBy(source, current.superClass);
    if (!base || lineage.includes(base)) break;
    lineage.push((current = base));
  }
  return lineage;
}

/** Whether a class may have members that the file does not show. */
export function hasUnseenMembers(source: Source, model: ClassModel): boolean {
  const { node } = model;
  if (node.type === 'ObjectExpression') {
    return node.properties.some(
      (each) => each.type !== 'Property' || keyOf(source, each.key, each.computed) === undefined,
    );
  }
  return lineageOf(source, model).at(-1)?.superClass !== undefined;
}

/** A member of a class, its own or inherited. */
export function findMember(
  source: Source,
  model: ClassModel,
  name: string,
  table: 'members' | 'statics' = 'members',
): Member | undefined {
  const own = model[table].get(name);
  if (own || !model.superClass) return own;
  return lineageOf(source, model)
    .find((each) => each[table].has(name))
    ?.[table].get(name);
}

export interface ThisBinding {
  readonly model: ClassModel;
  readonly isStatic: boolean;
}

/** What `this` is inside a function that is no arrow. */
export function ownerOf(source: Source, fn: FunctionNode): ThisBinding | undefined {
  const { parent } = withWrappers(fn);
  if (parent?.type === 'MethodDefinition' || parent?.type === 'PropertyDefinition') {
    return { model: modelOf(source, parent.parent.parent), isStatic: parent.static };
  }
  if (parent?.type === 'Property' && parent.parent.type === 'ObjectExpression') {
    return { model: modelOf(source, parent.parent), isStatic: false };
  }
  const home = source.moduleOf(fn);
  const model = prototypeExtensions(home).get(fn) ?? classesIn(home).find(({ node }) => node === fn);
  return model && { model, isStatic: false };
}

/** What `this` is at a node. */
export function thisAt(source: Source, node: Node): ThisBinding | undefined {
  for (let around = node.parent; around; around = around.parent) {
    if (around.type === 'FunctionExpression' || around.type === 'FunctionDeclaration') return ownerOf(source, around);
    if (around.type === 'PropertyDefinition' || around.type === 'StaticBlock') {
      const owner = (around.parent as NodeOf<'ClassBody'>).parent;
      return { model: modelOf(source, owner), isStatic: around.type === 'StaticBlock' || around.static };
    }
  }
  return undefined;
}
