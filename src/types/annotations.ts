import { classNamedBy, modelOf, thisAt } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { parameterName } from '../syntax/functions.js';
import { importOf } from '../syntax/imports.js';
import { keyOf } from '../syntax/keys.js';
import { declarationAt, declarationOf } from '../syntax/module-exports.js';
import { isClass, keyName, lastName, numberValue, stringValue } from '../syntax/nodes.js';
import type { Node, NodeOf } from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/same-expression.js';
import type { Source } from '../syntax/source.js';
import { resolve } from '../syntax/variables.js';
import { libraryInstanceNamedBy } from './library-classes.js';
import * as T from './type.js';
import type { ObjectType, Property, Type } from './type.js';

/** What the parts of the syntax back end ask of each other. */
export interface Inference {
  readonly source: Source;
  typeOf(node: Node): Type;
  instanceType(model: ClassModel): Type;
  /** The type that a name stands for in a type's place. */
  typeNamed(name: Node, typeArguments: () => readonly Type[]): Type;
}

type Bindings = ReadonlyMap<string, () => Type>;

const NO_BINDINGS: Bindings = new Map();
const MAX_DEPTH = 12;

const KEYWORDS: Readonly<Record<string, Type | undefined>> = {
  TSStringKeyword: T.STRING,
  TSTemplateLiteralType: T.STRING,
  TSNumberKeyword: T.NUMBER,
  TSBooleanKeyword: T.BOOLEAN,
  TSTypePredicate: T.BOOLEAN,
  TSBigIntKeyword: T.BIGINT,
  TSSymbolKeyword: T.SYMBOL,
  TSNullKeyword: T.NULL,
  TSUndefinedKeyword: T.UNDEFINED,
  TSVoidKeyword: T.UNDEFINED,
  TSObjectKeyword: T.objectType({}),
  TSAnyKeyword: { kind: 'unknown', declared: 'any' },
  TSUnknownKeyword: { kind: 'unknown', declared: 'unknown' },
};

/** Reads TypeScript's type syntax. */
export class Annotations {
  readonly #inference: Inference;
  readonly #types = new Map<Node, Type>();
  #depth = 0;

  constructor(inference: Inference) {
    this.#inference = inference;
  }

  typeOf(node: Node | undefined, bindings: Bindings = NO_BINDINGS): Type {
    if (!node) return T.UNKNOWN;
    const known = KEYWORDS[node.type] ?? (bindings.size === 0 ? this.#types.get(node) : undefined);
    if (known) return known;
    // A generic alias is not cached, so it may nest only a few levels: each level can double the work.
    if (this.#depth > (bindings.size === 0 ? MAX_DEPTH * 8 : MAX_DEPTH)) return T.UNKNOWN;
    if (bindings.size === 0) this.#types.set(node, T.UNKNOWN);
    this.#depth++;
    const type = this.#read(node, bindings);
    this.#depth--;
    if (bindings.size === 0) this.#types.set(node, type);
    return type;
  }

  #read(node: Node, bindings: Bindings): Type {
    const read = (inner: Node | undefined): Type => this.typeOf(inner, bindings);
    switch (node.type) {
      case 'TSTypeAnnotation':
        return read(node.typeAnnotation);
      case 'TSOptionalType':
        return T.union([read(node.typeAnnotation), T.UNDEFINED]);
      case 'TSNamedTupleMember':
        return node.optional ? T.union([read(node.elementType), T.UNDEFINED]) : read(node.elementType);
      case 'TSLiteralType':
        return literalTypeOf(node.literal) ?? this.#inference.typeOf(node.literal);
      case 'TSUnionType':
        return T.union(node.types.map(read));
      case 'TSIntersectionType':
        return intersection(node.types.map(read));
      case 'TSArrayType':
        return T.arrayOf(() => read(node.elementType));
      case 'TSTupleType':
        if (node.elementTypes.some(({ type }) => type === 'TSRestType')) return T.arrayOf(() => T.UNKNOWN);
        return T.tupleOf(() => node.elementTypes.map(read));
      case 'TSTypeOperator':
        return node.operator === 'keyof' ? keysOf(read(node.typeAnnotation)) : asReadonly(read(node.typeAnnotation));
      case 'TSTypeLiteral':
        return this.#objectWith(node.members, bindings, undefined);
      case 'TSFunctionType':
      case 'TSMethodSignature':
        return {
          kind: 'function',
          parameters: () => node.params.map((each) => read('typeAnnotation' in each ? each.typeAnnotation : undefined)),
          parameterName: (position) => parameterName(node.params[position]),
          takesTwoAlike: () => {
            const [first, second] = node.params.map((each) =>
              'typeAnnotation' in each ? each.typeAnnotation?.typeAnnotation : undefined,
            );
            if (node.params.length !== 2 || !first || !second || first.type === 'TSAnyKeyword') return false;
            return isSameExpression(this.#inference.source, first, second);
          },
          returns: () => read(node.returnType),
        };
      case 'TSThisType': {
        const binding = thisAt(this.#inference.source, node);
        return binding ? this.#inference.instanceType(binding.model) : T.UNKNOWN;
      }
      case 'TSTypeQuery':
        return this.#query(node.exprName);
      case 'TSIndexedAccessType': {
        const keys = T.membersOf(read(node.indexType));
        const owner = read(node.objectType);
        return T.union(keys.map((key) => T.propertyOf(owner, T.isPrimitive(key) ? key.value?.toString() : undefined)));
      }
      case 'TSTypeReference':
        return this.#reference(node.typeName, () => node.typeArguments?.params.map(read) ?? [], bindings);
      case 'TSImportType': {
        const { source } = this.#inference;
        const path = node.qualifier?.type === 'Identifier' ? [node.qualifier.name] : ['default'];
        const specifier = node.qualifier?.type === 'TSQualifiedName' ? undefined : node.source?.value;
        const exported =
          specifier === undefined ? undefined : declarationAt(source.moduleOf(node), { specifier, path });
        return exported ? this.declared(exported, () => node.typeArguments?.params.map(read) ?? []) : T.UNKNOWN;
      }
      case 'TSInterfaceHeritage':
        return this.#reference(node.expression, () => node.typeArguments?.params.map(read) ?? [], bindings);
      case 'TSEnumDeclaration':
        return T.union([...enumMembers(node).values()]);
      case 'TSInterfaceDeclaration':
        return intersection(
          [this.#objectWith(node.body.body, bindings, node.id.name), ...node.extends.map(read)],
          node.id.name,
        );
      case 'TSTypeAliasDeclaration': {
        const type = read(node.typeAnnotation);
        return type.kind === 'object' && node.typeAnnotation.type === 'TSTypeLiteral'
          ? { ...type, name: node.id.name }
          : type;
      }
      case 'TSTypeParameter':
        return node.constraint?.type === 'TSUnknownKeyword' ? T.UNKNOWN : read(node.constraint);
      default:
        return T.UNKNOWN;
    }
  }

  /** `typeof LIST` keeps the literals of a list, for the common `(typeof LIST)[number]`. */
  #query(name: Node): Type {
    const value = resolve(this.#inference.source, name);
    const isConstAssertion = value.parent?.type === 'TSAsExpression';
    if (value.type !== 'ArrayExpression' || !isConstAssertion) return this.#inference.typeOf(name);
    return T.tupleOf(() => value.elements.map((element) => (element && literalTypeOf(element)) ?? T.UNKNOWN), true);
  }

  /** The type that a name, or a class without one, declares. */
  declared(declaration: Node, typeArguments: () => readonly Type[]): Type {
    if (isClass(declaration)) return this.#inference.instanceType(modelOf(this.#inference.source, declaration));
    return this.#reference(declaration, typeArguments, NO_BINDINGS);
  }

  #reference(name: Node, typeArguments: () => readonly Type[], bindings: Bindings): Type {
    const { source } = this.#inference;
    const exported = declarationOf(source, name);
    if (exported) return this.declared(exported, typeArguments);
    const ownerName = name.type === 'TSQualifiedName' ? (declarationOf(source, name.left) ?? name.left) : undefined;
    const owner = ownerName?.type === 'Identifier' ? source.variableOf(ownerName)?.defs[0]?.node : undefined;
    if (name.type === 'TSQualifiedName' && owner?.type === 'TSEnumDeclaration')
      return enumMembers(owner).get(name.right.name) ?? T.UNKNOWN;
    const library = libraryInstanceNamedBy(source, name);
    if (library) return library;
    const imported = importOf(source, name);
    if (imported) {
      const standard = /^(url|buffer)$/.test(imported.module)
        ? T.standardType(imported.name, typeArguments)
        : undefined;
      return (
        standard ?? {
          kind: 'unknown',
          name: imported.name || lastName(name),
          module: imported.module,
          typeArguments,
        }
      );
    }
    if (name.type === 'TSQualifiedName') {
      return lastName(name.left) === 'Intl' && name.right.name === 'Collator' ? T.builtin('Collator') : T.UNKNOWN;
    }
    if (name.type !== 'Identifier') return T.UNKNOWN;
    const bound = bindings.get(name.name);
    if (bound) return bound();
    const variable = source.variableOf(name);
    if (!variable) return globalType(name.name, typeArguments);
    const declarations = variable.defs
      .map(({ node }) => node)
      .filter(({ type }) => /^TS(Interface|TypeAlias|Enum)Declaration$|^TSTypeParameter$/.test(type));
    const model = classNamedBy(source, name);
    if (model?.kind === 'class') return this.#inference.instanceType(model);
    return intersection(
      declarations.map((node) => this.typeOf(node, bind(node, typeArguments))),
      name.name,
    );
  }

  #objectWith(members: readonly Node[], bindings: Bindings, name: string | undefined): ObjectType {
    const properties = new Map<string, Property>();
    for (const member of members) {
      if (member.type !== 'TSPropertySignature' && member.type !== 'TSMethodSignature') continue;
      const key = keyOf(this.#inference.source, member.key, member.computed);
      if (key === undefined) continue;
      const isMethod = member.type === 'TSMethodSignature' && member.kind === 'method';
      const written =
        member.type === 'TSPropertySignature' ? member.typeAnnotation : isMethod ? member : member.returnType;
      properties.set(key, {
        kind: isMethod ? 'method' : 'field',
        readonly: member.readonly,
        owner: name,
        type: T.lazy(() => T.union([this.typeOf(written, bindings), ...(member.optional ? [T.UNDEFINED] : [])])),
      });
    }
    const index = members.find((member) => member.type === 'TSIndexSignature');
    return T.objectType({
      name,
      property: (key) => properties.get(key),
      propertyNames: () => [...properties.keys()],
      indexed: () => index && this.typeOf(index.typeAnnotation, bindings),
      indexedBy: () => {
        const key = index?.parameters[0];
        return key?.type === 'Identifier' ? this.typeOf(key.typeAnnotation, bindings) : undefined;
      },
    });
  }
}

function bind(declaration: Node, typeArguments: () => readonly Type[]): Bindings {
  const parameters = 'typeParameters' in declaration ? declaration.typeParameters?.params : undefined;
  if (!parameters) return NO_BINDINGS;
  return new Map(parameters.map(({ name }, index) => [name.name, T.lazy(() => typeArguments()[index] ?? T.UNKNOWN)]));
}

function literalTypeOf(node: Node): Type | undefined {
  const value = stringValue(node) ?? numberValue(node) ?? (node.type === 'Literal' ? node.value : undefined);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? T.literalType(value)
    : undefined;
}

export function enumMembers(declaration: NodeOf<'TSEnumDeclaration'>): Map<string, Type> {
  const members = new Map<string, Type>();
  let next: number | undefined = 0;
  for (const { id, initializer } of declaration.body.members) {
    const value: string | number | undefined = initializer
      ? (stringValue(initializer) ?? numberValue(initializer))
      : next;
    members.set(keyName(id, false) ?? '', value === undefined ? T.NUMBER : T.literalType(value));
    next = typeof value === 'number' ? value + 1 : undefined;
  }
  return members;
}

function keysOf(type: Type): Type {
  const names = type.kind === 'object' ? type.propertyNames() : undefined;
  return names ? T.union(names.map(T.literalType)) : T.UNKNOWN;
}

function mapProperties(type: Type, change: (property: Property) => Property): Type {
  if (type.kind !== 'object') return type;
  return {
    ...type,
    property: (name) => {
      const property = type.property(name);
      return property && change(property);
    },
  };
}

function asReadonly(type: Type): Type {
  if (type.kind === 'array') return { ...type, readonly: true };
  return mapProperties(type, (property) => ({ ...property, readonly: true }));
}

/** The type that a name stands for when the file does not declare it. */
export function globalType(name: string, typeArguments: () => readonly Type[]): Type {
  const argument = (index: number): Type => typeArguments()[index] ?? T.UNKNOWN;
  switch (name) {
    case 'Record':
      return T.recordOf(
        () => argument(1),
        () => argument(0),
      );
    case 'Readonly':
      return asReadonly(argument(0));
    case 'NonNullable':
      return T.withoutMissing(argument(0));
    case 'Required':
      return mapProperties(argument(0), (property) => ({ ...property, type: () => T.withoutMissing(property.type()) }));
    case 'Partial':
      return mapProperties(argument(0), (property) => ({
        ...property,
        type: () => T.union([property.type(), T.UNDEFINED]),
      }));
    default:
      return T.standardType(name, typeArguments) ?? T.UNKNOWN;
  }
}

/** A brand leaves its base type as it is; objects pool their properties. */
export function intersection(parts: readonly Type[], name?: string): Type {
  const [first = T.UNKNOWN, second] = parts;
  if (!second) return first;
  const base = parts.find(({ kind }) => kind !== 'object' && kind !== 'unknown');
  const objects = parts.filter((part) => part.kind === 'object');
  if (T.isAlsoRecord(parts)) return T.UNKNOWN;
  if (base) return base.kind === 'union' || name !== undefined ? T.UNKNOWN : base;
  if (objects.length === 0) return T.UNKNOWN;
  return T.objectType({
    name,
    property: (key) => objects.reduce<Property | undefined>((found, part) => found ?? part.property(key), undefined),
    propertyNames: () => {
      const lists = objects.map((part) => part.propertyNames());
      const allSeen = objects.length === parts.length && lists.every((list) => list !== undefined);
      return allSeen ? [...new Set(lists.flat())] : undefined;
    },
    indexed: () => objects.map((part) => part.indexed()).find(Boolean),
  });
}
