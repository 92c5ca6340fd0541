import type ts from 'typescript';
import { EFFECT_EQUALS, EFFECT_HASH, TO_PRIMITIVE } from '../syntax/keys.js';
import type { Node } from '../syntax/nodes.js';
import * as T from './type.js';
import type { Property, Type } from './type.js';

/** The host's compiler. It is only ever handed over, never loaded, so flags are read off its own types. */
export interface Compiler {
  readonly program: ts.Program;
  compilerNodeOf(node: Node): ts.Node | undefined;
}

/** These have had the same values in every TypeScript with a checker API. */
const SYMBOL_FLAGS = { class: 32, method: 8192, getter: 32768 } as const;

const PACKAGE_IN_PATH = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/;

/** The back end that asks the TypeScript checker. */
export class CheckerTypes {
  readonly #compiler: Compiler;
  readonly #checker: ts.TypeChecker;
  readonly #converted = new Map<ts.Type, Type>();
  readonly #primitives: ReadonlyMap<number, Type>;

  constructor(compiler: Compiler) {
    const checker = compiler.program.getTypeChecker();
    this.#compiler = compiler;
    this.#checker = checker;
    this.#primitives = new Map<number, Type>([
      [checker.getAnyType().flags, T.UNKNOWN],
      [checker.getStringType().flags, T.STRING],
      [checker.getNumberType().flags, T.NUMBER],
      [checker.getBooleanType().flags, T.BOOLEAN],
      [checker.getNullType().flags, T.NULL],
      [checker.getUndefinedType().flags, T.UNDEFINED],
      [checker.getVoidType().flags, T.UNDEFINED],
      [checker.getNeverType().flags, T.UNKNOWN],
    ]);
  }

  typeOf(node: Node): Type {
    const counterpart = this.#compiler.compilerNodeOf(node);
    return counterpart ? this.#convert(this.#checker.getTypeAtLocation(counterpart)) : T.UNKNOWN;
  }

  #convert(type: ts.Type): Type {
    let converted = this.#primitives.get(type.flags) ?? this.#converted.get(type);
    if (!converted) {
      this.#converted.set(type, T.UNKNOWN);
      this.#converted.set(type, (converted = this.#describe(type)));
    }
    return converted;
  }

  #describe(type: ts.Type): Type {
    const checker = this.#checker;
    if (type.isUnion()) return T.union(type.types.map((member) => this.#convert(member)));
    if (type.isStringLiteral() || type.isNumberLiteral()) return T.literalType(type.value);
    if (type.flags === checker.getTrueType().flags) return T.literalType(checker.typeToString(type) === 'true');
    if (type.isIntersection()) {
      const base = type.types
        .map((part) => this.#convert(part))
        .find(({ kind }) => kind !== 'object' && kind !== 'unknown');
      return base ?? this.#object(type);
    }
    if ('objectFlags' in type && !('intrinsicName' in type)) return this.#structured(type);
    const constraint = checker.getBaseConstraintOfType(type);
    if (!constraint && type.isTypeParameter()) return T.UNKNOWN;
    if (constraint && constraint !== type) {
      const converted = this.#convert(constraint);
      return converted.kind === 'unknown' ? T.UNKNOWN : converted;
    }
    switch (checker.getApparentType(type).getSymbol()?.name ?? checker.typeToString(type)) {
      case 'String':
        return T.STRING;
      case 'Number':
        return T.NUMBER;
      case 'BigInt':
        return T.BIGINT;
      case 'Symbol':
        return T.SYMBOL;
      case 'object':
        return T.objectType({});
      case 'unknown':
        return { kind: 'unknown', declared: 'unknown' };
      default:
        return T.UNKNOWN;
    }
  }

  #typeArguments(type: ts.Type): readonly Type[] {
    const isReference = 'target' in type && 'typeParameters' in (type.target as object);
    return isReference
      ? this.#checker.getTypeArguments(type as ts.TypeReference).map((each) => this.#convert(each))
      : [];
  }

  #structured(type: ts.Type): Type {
    const typeArguments = (): readonly Type[] => this.#typeArguments(type);
    if (this.#checker.isTupleType(type)) {
      const { readonly, fixedLength, elementFlags } = (type as ts.TupleTypeReference).target;
      const positions = (): readonly Type[] => typeArguments().slice(0, elementFlags.length);
      return fixedLength === elementFlags.length
        ? T.tupleOf(positions, readonly)
        : T.arrayOf(() => T.union(positions()), readonly);
    }
    const symbol = type.getSymbol();
    const standard = symbol && T.standardType(symbol.name.replace(/^RegExp\w+Array$/, 'Array'), typeArguments);
    if (standard && symbol.declarations?.some((declaration) => this.#isStandard(declaration))) return standard;
    const [signature] = type.getCallSignatures();
    const parameters = (signature ?? type.getConstructSignatures()[0])?.parameters;
    if (!parameters) return this.#object(type);
    return {
      kind: 'function',
      parameters: () => parameters.map((parameter) => this.#typeOfSymbol(parameter)),
      parameterName: (position) => parameters[position]?.name,
      takesTwoAlike: () => {
        const [first, second] = parameters.map((parameter) => this.#checker.getTypeOfSymbol(parameter));
        return parameters.length === 2 && first === second && first?.flags !== this.#checker.getAnyType().flags;
      },
      returns: () => (signature ? this.#convert(signature.getReturnType()) : T.UNKNOWN),
    };
  }

  #isStandard(declaration: ts.Declaration): boolean {
    const file = declaration.getSourceFile();
    return this.#compiler.program.isSourceFileDefaultLibrary(file) || file.fileName.includes('/@types/node/');
  }

  #typeOfSymbol(symbol: ts.Symbol): Type {
    return this.#convert(this.#checker.getTypeOfSymbol(symbol));
  }

  #object(type: ts.Type): Type {
    const symbol = type.getSymbol();
    const file = symbol?.declarations?.[0]?.getSourceFile();
    let symbols: Map<string, ts.Symbol> | undefined;
    const properties = (): Map<string, ts.Symbol> =>
      (symbols ??= new Map(type.getProperties().map((property) => [propertyName(property, this.#checker), property])));
    return T.objectType({
      name: symbol?.name.startsWith('__') === false ? symbol.name : type.aliasSymbol?.name,
      module: file?.isDeclarationFile ? PACKAGE_IN_PATH.exec(file.fileName)?.[1] : undefined,
      isClass: ((symbol?.flags ?? 0) & SYMBOL_FLAGS.class) !== 0,
      typeArguments: () => this.#typeArguments(type),
      property: (name) => {
        const property = properties().get(name);
        return property && this.#property(property);
      },
      propertyNames: () => (this.#hasUnseenBase(type) ? undefined : [...properties().keys()]),
      indexedBy: () => (type.getStringIndexType() ? T.STRING : type.getNumberIndexType() && T.NUMBER),
      indexed: () => {
        const value = type.getStringIndexType() ?? type.getNumberIndexType();
        return value && this.#convert(value);
      },
    });
  }

  /** The checker leaves out a base that it cannot resolve, and so lists too few properties. */
  #hasUnseenBase(type: ts.Type): boolean {
    const declared = (type as Partial<ts.TypeReference>).target ?? type;
    if (!declared.isClassOrInterface()) return false;
    const written = (declared.getSymbol()?.declarations ?? [])
      .flatMap((declaration) => (declaration as Partial<ts.InterfaceDeclaration>).heritageClauses ?? [])
      .filter((clause) => clause.getText().startsWith('extends'))
      .flatMap(({ types }) => types);
    const bases = this.#checker.getBaseTypes(declared);
    const isUnseen = (base: ts.Type): boolean => this.#primitives.has(base.flags) || this.#hasUnseenBase(base);
    return bases.length < written.length || bases.some(isUnseen);
  }

  #property(symbol: ts.Symbol): Property {
    const declaration = symbol.declarations?.[0] as (ts.Declaration & { modifiers?: readonly ts.Node[] }) | undefined;
    let owner: (ts.Node & { name?: { text?: string }; members?: unknown }) | undefined = declaration?.parent;
    while (owner && !owner.members) owner = owner.parent;
    return {
      kind: symbol.flags & SYMBOL_FLAGS.method ? 'method' : symbol.flags & SYMBOL_FLAGS.getter ? 'getter' : 'field',
      readonly: declaration?.modifiers?.some((modifier) => modifier.getText() === 'readonly') ?? false,
      owner: owner?.name?.text,
      type: () => this.#typeOfSymbol(symbol),
    };
  }
}

function propertyName(symbol: ts.Symbol, checker: ts.TypeChecker): string {
  const { name } = symbol;
  if (name === '~effect/Equal') return EFFECT_EQUALS;
  if (name === '~effect/Hash') return EFFECT_HASH;
  if (name.startsWith('__@toPrimitive@')) return TO_PRIMITIVE;
  if (!name.startsWith('__@symbol@')) return name;
  // Effect 3 has several unique symbols named `symbol`, so the module that declares one tells which it is.
  const key = (symbol.declarations?.[0] as { name?: Partial<ts.ComputedPropertyName> } | undefined)?.name?.expression;
  const home = key && checker.getTypeAtLocation(key).getSymbol()?.valueDeclaration?.getSourceFile().fileName;
  if (/\/Equal(\.d)?\.ts$/.test(home ?? '')) return EFFECT_EQUALS;
  return /\/Hash(\.d)?\.ts$/.test(home ?? '') ? EFFECT_HASH : name;
}
