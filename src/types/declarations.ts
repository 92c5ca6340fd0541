import { accessesOf } from '../syntax/accesses.js';
import { classNamedBy, findMember, hasUnseenMembers, lineageOf, modelOf } from '../syntax/classes.js';
import type { ClassModel, Member } from '../syntax/classes.js';
import { docTagsOf } from '../syntax/doc-comments.js';
import { parameterName, parametersOf, returnedBy } from '../syntax/functions.js';
import { importOf } from '../syntax/imports.js';
import { declarationOf } from '../syntax/module-exports.js';
import { asMethodCall, isClass, isFunction, keyName, withWrappers, writeTo } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import type { Source, Variable } from '../syntax/source.js';
import { readsOf, valueDefinitions } from '../syntax/variables.js';
import { enumMembers } from './annotations.js';
import type { Annotations, Inference } from './annotations.js';
import { callbackParameters } from './builtin-results.js';
import { DocTypes } from './doc-types.js';
import * as T from './type.js';
import type { FunctionType, ObjectType, Property, Type } from './type.js';
import { stateSetBy } from './wrappers.js';

/** The types of what a file declares: variables, parameters, functions and class members. */
export class Declarations {
  readonly #inference: Inference;
  readonly #annotations: Annotations;
  readonly #docs: DocTypes;
  readonly #variables = new Map<Variable, Type>();
  readonly #instances = new Map<ClassModel, ObjectType>();
  readonly #properties = new Map<Member, Property>();

  constructor(inference: Inference, annotations: Annotations) {
    this.#inference = inference;
    this.#annotations = annotations;
    this.#docs = new DocTypes(inference);
  }

  variableType(variable: Variable): Type {
    let type = this.#variables.get(variable);
    if (!type) {
      this.#variables.set(variable, T.UNKNOWN);
      this.#variables.set(variable, (type = this.#inferVariable(variable)));
    }
    return type;
  }

  #inferVariable(variable: Variable): Type {
    const definition = valueDefinitions(variable)[0];
    if (!definition) return T.UNKNOWN;
    const { node, name } = definition;
    if (node.type === 'TSEnumDeclaration') {
      const members = enumMembers(node);
      return T.objectType({
        property: (key) =>
          members.has(key) ? { kind: 'field', readonly: true, type: () => members.get(key) as Type } : undefined,
      });
    }
    if (definition.type === 'FunctionName' || definition.type === 'ClassName') return this.#inference.typeOf(node);
    const written = definition.type === 'Variable' || definition.type === 'Parameter' ? this.#written(name) : undefined;
    if (written) return written;
    const exported = name.type === 'Identifier' ? declarationOf(this.#inference.source, name) : undefined;
    if (exported) return this.#inference.typeOf(exported);
    if (definition.type !== 'Variable' && definition.type !== 'Parameter') return T.UNKNOWN;
    const isUninitialised =
      node.type === 'VariableDeclarator' && !node.init && !/^For(Of|In)/.test(node.parent.parent.type);
    const types = isUninitialised ? [] : [this.#evolved(this.#received(name), () => readsOf(variable))];
    for (const reference of variable.references) {
      const assigned = reference.isWrite() && !reference.init ? this.#assignedTo(reference.identifier) : undefined;
      if (assigned) types.push(assigned);
    }
    return T.union(types);
  }

  /** What a write stores. One that only updates, such as `+=`, keeps the type. */
  #assignedTo(target: Node): Type | undefined {
    const write = writeTo(target);
    if (write?.type === 'UpdateExpression') return undefined;
    if (write?.type !== 'AssignmentExpression') return T.UNKNOWN;
    return /^(\?\?|\|\||&&)?=$/.test(write.operator) ? this.#inference.typeOf(write.right) : undefined;
  }

  /** An array that starts empty takes its element type from what is pushed. */
  #evolved(type: Type, uses: () => readonly Node[]): Type {
    if (type !== EMPTY_ARRAY) return type;
    return T.arrayOf(() => {
      const added = uses().flatMap((use) => {
        const call = withWrappers(use).parent?.parent;
        const method = call && asMethodCall(call);
        return method?.receiver === use && /^(push|unshift)$/.test(method.name) ? method.call.arguments : [];
      });
      return T.union(added.map((value) => this.#inference.typeOf(value)));
    });
  }

  /** The type that an annotation or a doc comment gives a declaration. */
  #written(node: Node): Type | undefined {
    if ('typeAnnotation' in node && node.typeAnnotation) {
      const type = this.#annotations.typeOf(node.typeAnnotation);
      return 'optional' in node && node.optional ? T.union([type, T.UNDEFINED]) : type;
    }
    const { source } = this.#inference;
    const holder = node.parent?.type === 'AssignmentPattern' ? node.parent : node;
    const isParameter = isFunction(holder.parent);
    const tag = isParameter
      ? docTagsOf(source, holder.parent as Node).find(
          ({ tag, name }) => /^(param|arg)$/.test(tag) && name === keyName(node, false),
        )
      : docTagsOf(source, node).find(({ tag }) => tag === 'type');
    return tag && this.#docs.typeOf(holder === node ? tag : { ...tag, optional: false });
  }

  /** The type of the value that a parameter, a variable or a part of a destructuring pattern receives. */
  patternType(pattern: Node): Type {
    return this.#written(pattern.type === 'AssignmentPattern' ? pattern.left : pattern) ?? this.#received(pattern);
  }

  #received(pattern: Node): Type {
    const { parent } = pattern;
    switch (parent?.type) {
      case 'VariableDeclarator': {
        const loop = parent.parent.parent;
        if (loop.type === 'ForInStatement' && loop.left === parent.parent) return T.STRING;
        if (loop.type === 'ForOfStatement' && loop.left === parent.parent)
          return T.elementOf(this.#inference.typeOf(loop.right));
        return parent.init ? this.#inference.typeOf(parent.init) : T.UNKNOWN;
      }
      case 'AssignmentPattern': {
        const given = T.withoutMissing(this.patternType(parent));
        const fallback = given.kind === 'unknown' ? this.#inference.typeOf(parent.right) : given;
        return T.isMissing(fallback)
          ? T.UNKNOWN
          : given.kind === 'unknown' && fallback.kind === 'object'
            ? given
            : fallback;
      }
      case 'Property':
        return T.propertyOf(this.patternType(parent.parent), keyName(parent.key, parent.computed));
      case 'ArrayPattern': {
        const list = this.patternType(parent);
        if (pattern.type === 'RestElement') return T.arrayOf(() => T.elementOf(list));
        return T.propertyOf(list, String((parent.elements as readonly (Node | null)[]).indexOf(pattern)));
      }
      case 'RestElement':
        return parent.parent.type === 'ObjectPattern'
          ? T.objectType({})
          : (this.#written(parent) ?? T.arrayOf(() => T.UNKNOWN));
      default:
        return isFunction(parent)
          ? (this.#expectedParameters(parent)[parametersOf(parent).indexOf(pattern)] ?? T.UNKNOWN)
          : T.UNKNOWN;
    }
  }

  /** The parameter types that a function's place implies: as a callback, or as the value of a typed variable. */
  #expectedParameters(fn: FunctionNode): readonly Type[] {
    const { parent } = withWrappers(fn);
    if (parent?.type === 'VariableDeclarator' || parent?.type === 'PropertyDefinition') {
      const type = this.#written(parent.type === 'VariableDeclarator' ? parent.id : parent);
      return type?.kind === 'function' ? type.parameters() : [];
    }
    if (parent?.type === 'CallExpression' && parent.arguments[0] && parent.arguments[1] === fn) {
      const { module, name = '' } = importOf(this.#inference.source, parent.callee) ?? {};
      const takesSelector =
        (module === 'lodash' || module === 'es-toolkit') && /^(uniq|sort|group|key|count)By$/.test(name);
      if (takesSelector) return [T.elementOf(this.#inference.typeOf(parent.arguments[0]))];
    }
    const state = parent?.type === 'CallExpression' ? stateSetBy(this.#inference.source, parent.callee) : undefined;
    if (state) return [T.propertyOf(this.#inference.typeOf(state.call), '0')];
    const method = parent && asMethodCall(parent);
    if (method?.call.arguments[0] !== fn) return [];
    return callbackParameters(() => T.withoutMissing(this.#inference.typeOf(method.receiver)), method.name);
  }

  functionType(node: FunctionNode): FunctionType {
    return {
      kind: 'function',
      node,
      parameters: () => parametersOf(node).map((parameter) => this.patternType(parameter)),
      parameterName: (position) => parameterName(parametersOf(node)[position]),
      returns: T.lazy(() => {
        if (node.returnType) return this.#annotations.typeOf(node.returnType);
        const { source } = this.#inference;
        const tag = docTagsOf(source, node).find(({ tag }) => tag.startsWith('return'));
        if (tag) return this.#docs.typeOf(tag);
        if (node.generator) return T.UNKNOWN;
        const result = (): Type => T.union(returnedBy(source, node).map((value) => this.#inference.typeOf(value)));
        return node.async ? T.builtin('Promise', () => [result()]) : result();
      }),
    };
  }

  instanceType(model: ClassModel): ObjectType {
    let type = this.#instances.get(model);
    if (type) return type;
    const { source } = this.#inference;
    type = T.objectType({
      name: model.kind === 'literal' ? undefined : model.name,
      isClass: model.kind !== 'literal',
      model,
      property: (name) => this.#property(findMember(source, model, name)),
      propertyNames: () =>
        hasUnseenMembers(source, model)
          ? undefined
          : [...new Set(lineageOf(source, model).flatMap(({ members }) => [...members.keys()]))],
    });
    this.#instances.set(model, type);
    return type;
  }

  /** The type of `Class.name`. */
  staticType(owner: Node, name: string): Type | undefined {
    const { source } = this.#inference;
    const model = classNamedBy(source, owner);
    return model && isClass(model.node) ? this.memberType(findMember(source, model, name, 'statics')) : undefined;
  }

  memberType(member: Member | undefined): Type | undefined {
    return this.#property(member)?.type();
  }

  #property(member: Member | undefined): Property | undefined {
    if (!member) return undefined;
    let property = this.#properties.get(member);
    if (!property) {
      const readonly = 'readonly' in member.node && member.node.readonly === true;
      property = {
        kind: member.kind,
        readonly,
        owner: member.owner.name,
        type: T.lazy(() => this.#inferMember(member)),
      };
      this.#properties.set(member, property);
    }
    return property;
  }

  #inferMember({ kind, name, node, value, owner }: Member): Type {
    const initial = (): Type => (value ? this.#inference.typeOf(value) : T.UNKNOWN);
    if (kind === 'method') return initial();
    if (kind === 'getter') return isFunction(value) ? this.functionType(value).returns() : T.UNKNOWN;
    if (node.type === 'TSParameterProperty') return initial();
    const written = this.#written(node);
    if (written) return written;
    if (owner.kind === 'literal' && isAccessorPair(this.#inference.source, value)) return T.UNKNOWN;
    const uses = (): Node[] =>
      accessesOf(this.#inference.source.moduleOf(node), name).filter(({ object }) => object.type === 'ThisExpression');
    const type = initial();
    if (owner.kind === 'literal' || (value && !T.isMissing(type)))
      return T.isMissing(type) ? T.UNKNOWN : this.#evolved(type, uses);
    // A field that starts as null or undefined is often filled in where the file cannot see.
    return T.UNKNOWN;
  }
}

/** The type of `[]`, whose elements are not known until something is pushed. */
export const EMPTY_ARRAY: Type = T.arrayOf(() => T.UNKNOWN);

/** `{ get() {}, set(value) {} }` often defines a property, as in Vue's `computed`, and then a read gives what `get` returns. */
function isAccessorPair(source: Source, value: Node | undefined): boolean {
  const getter = value?.type === 'ObjectExpression' ? modelOf(source, value).members.get('get')?.value : undefined;
  return isFunction(getter) && parametersOf(getter).length === 0;
}
