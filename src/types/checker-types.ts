import { EFFECT_EQUALS, EFFECT_HASH, TO_PRIMITIVE } from '../syntax/keys.js';
import type { Node } from '../syntax/nodes.js';
import type { CompilerNode, CompilerSymbol, CompilerType, Declaration, Dialect, Signature } from './dialect.js';
import * as T from './type.js';
import type { Property, Type } from './type.js';

/** A TypeScript of any version, as it sees one file. */
export interface Compiler {
  typeOf(node: Node): Type;
  /** False once it has failed. Asking this starts nothing. */
  canAnswer(): boolean;
  /** The text of another file, if the host holds one that may not be saved yet. */
  textOf?(fileName: string): string | undefined;
}

/** These have had the same values in every TypeScript with a checker API. */
const SYMBOL_FLAGS = { class: 32, method: 8192, getter: 32768 } as const;

const PACKAGE_IN_PATH = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/;
const DECLARATION_FILE = /\.d\.([cm]?ts|[^/]+\.ts)$/;

/** Converts a checker's types to ours. Each question may cross to another process, so it asks late, and once. */
export class CheckerTypes<Ty extends CompilerType<Sym>, Sym extends CompilerSymbol> {
  readonly #dialect: Dialect<Ty, Sym>;
  readonly #converted = new Map<Ty, Type>();
  readonly #primitives: ReadonlyMap<number, Type>;
  readonly #anyFlags: number;

  constructor(dialect: Dialect<Ty, Sym>) {
    const { checker } = dialect;
    this.#dialect = dialect;
    this.#anyFlags = checker.getAnyType().flags;
    this.#primitives = new Map<number, Type>([
      [this.#anyFlags, T.UNKNOWN],
      [checker.getStringType().flags, T.STRING],
      [checker.getNumberType().flags, T.NUMBER],
      [checker.getBooleanType().flags, T.BOOLEAN],
      [checker.getNullType().flags, T.NULL],
      [checker.getUndefinedType().flags, T.UNDEFINED],
      [checker.getVoidType().flags, T.UNDEFINED],
      [checker.getNeverType().flags, T.UNKNOWN],
    ]);
  }

  /** The type at one of the compiler's own nodes. */
  typeAt(node: object | undefined): Type {
    return (node && this.#dialect.attempt(() => this.#convert(this.#dialect.typeAt(node)))) ?? T.UNKNOWN;
  }

  /** An answer that is fetched when it is first needed, by when the compiler may be gone. */
  #later<Answer>(ask: () => Answer, otherwise: Answer): () => Answer {
    let known: { answer: Answer } | undefined;
    return () => (known ??= { answer: this.#dialect.attempt(ask) ?? otherwise }).answer;
  }

  #convert(type: Ty | undefined): Type {
    if (!type) return T.UNKNOWN;
    let converted = this.#primitives.get(type.flags) ?? this.#converted.get(type);
    if (!converted) {
      this.#converted.set(type, T.UNKNOWN);
      this.#converted.set(type, (converted = this.#describe(type)));
    }
    return converted;
  }

  #describe(type: Ty): Type {
    const dialect = this.#dialect;
    const { checker } = dialect;
    const members = dialect.unionMembersOf(type);
    if (members) return T.union(members.map((member) => this.#convert(member)));
    const value = dialect.literalValueOf(type);
    if (value !== undefined) return T.literalType(value);
    const parts = dialect.intersectionPartsOf(type);
    if (parts) {
      const converted = parts.map((part) => this.#convert(part));
      if (T.isAlsoRecord(converted)) return T.UNKNOWN;
      const base = converted.find(({ kind }) => kind !== 'object' && kind !== 'unknown');
      return base ?? this.#object(type);
    }
    if (dialect.isObject(type)) return this.#structured(type);
    const constraint = checker.getBaseConstraintOfType(type);
    if (!constraint && type.isTypeParameter()) return T.UNKNOWN;
    if (constraint && constraint !== type) {
      const converted = this.#convert(constraint);
      return converted.kind === 'unknown' ? T.UNKNOWN : converted;
    }
    switch (checker.getApparentType(type)?.getSymbol()?.name ?? checker.typeToString(type)) {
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

  #typeArguments(type: Ty): () => readonly Type[] {
    return this.#later(() => this.#dialect.typeArgumentsOf(type).map((each) => this.#convert(each)), []);
  }

  #structured(type: Ty): Type {
    const typeArguments = this.#typeArguments(type);
    const tuple = this.#dialect.tupleShapeOf(type);
    if (tuple) {
      const { readonly, fixedLength, elementFlags } = tuple;
      const positions = (): readonly Type[] => elementFlags.map((_, index) => typeArguments()[index] ?? T.UNKNOWN);
      return fixedLength === elementFlags.length
        ? T.tupleOf(positions, readonly)
        : T.arrayOf(() => T.union(positions()), readonly);
    }
    const symbol = type.getSymbol();
    const standard = symbol && T.standardType(symbol.name.replace(/^RegExp\w+Array$/, 'Array'), typeArguments);
    if (standard && this.#dialect.declarationsOf(symbol).some(isStandard)) return standard;
    const signature = this.#dialect.signatureOf(type);
    return signature ? this.#function(signature) : this.#object(type);
  }

  #function({ parameters, returns }: Signature<Ty, Sym>): Type {
    const declared = this.#later(() => parameters.map((each) => this.#dialect.checker.getTypeOfSymbol(each)), []);
    return {
      kind: 'function',
      parameters: this.#later(
        () => parameters.map((_, position) => this.#convert(declared()[position])),
        parameters.map(() => T.UNKNOWN),
      ),
      parameterName: (position) => parameters[position]?.name,
      takesTwoAlike: () => {
        if (parameters.length !== 2) return false;
        const [first, second] = declared();
        return first !== undefined && first === second && first.flags !== this.#anyFlags;
      },
      returns: this.#later(() => this.#convert(returns()), T.UNKNOWN),
    };
  }

  #object(type: Ty): Type {
    const dialect = this.#dialect;
    const symbol = type.getSymbol();
    const path = (symbol && dialect.declarationsOf(symbol)[0]?.path) ?? '';
    const symbols = this.#later(
      () => new Map(dialect.checker.getPropertiesOfType(type).map((each) => [this.#propertyName(each), each])),
      undefined,
    );
    const indexes = this.#later(() => dialect.indexesOf(type), undefined);
    const properties = new Map<string, Property | undefined>();
    return T.objectType({
      name: symbol?.name.startsWith('__') === false ? symbol.name : dialect.aliasOf(type)?.name,
      module: DECLARATION_FILE.test(path) ? PACKAGE_IN_PATH.exec(path)?.[1] : undefined,
      isClass: ((symbol?.flags ?? 0) & SYMBOL_FLAGS.class) !== 0,
      typeArguments: this.#typeArguments(type),
      property: (name) => {
        const property = properties.has(name) ? undefined : symbols()?.get(name);
        if (property) properties.set(name, this.#property(property));
        return properties.get(name);
      },
      propertyNames: this.#later(() => {
        const known = this.#hasUnseenBase(type) ? undefined : symbols();
        return known && [...known.keys()];
      }, undefined),
      indexedBy: () => (indexes()?.string ? T.STRING : indexes()?.number && T.NUMBER),
      indexed: this.#later(() => {
        const value = indexes()?.string ?? indexes()?.number;
        return value && this.#convert(value);
      }, undefined),
    });
  }

  /** The checker leaves out a base that it cannot resolve, and so lists too few properties. */
  #hasUnseenBase(type: Ty): boolean {
    const declared = this.#dialect.targetOf(type);
    if (!declared.isClassOrInterface()) return false;
    const symbol = declared.getSymbol();
    const written = (symbol ? this.#dialect.declarationsOf(symbol) : [])
      .flatMap((declaration) => [...(declaration.node()?.heritageClauses ?? [])])
      .filter((clause) => clause.getText().startsWith('extends'))
      .reduce((count, { types }) => count + types.length, 0);
    const bases = this.#dialect.basesOf(declared);
    const isUnseen = (base: Ty): boolean => this.#primitives.has(base.flags) || this.#hasUnseenBase(base);
    return bases.length < written || bases.some(isUnseen);
  }

  #property(symbol: Sym): Property {
    const declaration = (): CompilerNode | undefined => this.#dialect.declarationsOf(symbol)[0]?.node();
    const isReadonly = this.#later(
      () => [...(declaration()?.modifiers ?? [])].some((modifier) => modifier.getText() === 'readonly'),
      false,
    );
    const ownerName = this.#later(() => {
      let owner = declaration()?.parent;
      while (owner && !owner.members) owner = owner.parent;
      return owner?.name?.text;
    }, undefined);
    return {
      kind: symbol.flags & SYMBOL_FLAGS.method ? 'method' : symbol.flags & SYMBOL_FLAGS.getter ? 'getter' : 'field',
      get readonly() {
        return isReadonly();
      },
      get owner() {
        return ownerName();
      },
      type: this.#later(() => this.#convert(this.#dialect.checker.getTypeOfSymbol(symbol)), T.UNKNOWN),
    };
  }

  #propertyName(symbol: Sym): string {
    const dialect = this.#dialect;
    const { name } = symbol;
    if (name === '~effect/Equal') return EFFECT_EQUALS;
    if (name === '~effect/Hash') return EFFECT_HASH;
    if (name.startsWith('__@toPrimitive@')) return TO_PRIMITIVE;
    // TypeScript 7 puts the class's number before a private name.
    if (name.startsWith('__#')) return name.slice(name.indexOf('@') + 1);
    if (!name.startsWith('__@symbol@')) return name;
    // Effect 3 has several unique symbols named `symbol`, so the module that declares one tells which it is.
    const key = dialect.declarationsOf(symbol)[0]?.node()?.name?.expression;
    const unique = key && dialect.typeAt(key)?.getSymbol();
    const home = (unique && dialect.declarationsOf(unique)[0]?.path) ?? '';
    if (/\/Equal(\.d)?\.ts$/i.test(home)) return EFFECT_EQUALS;
    return /\/Hash(\.d)?\.ts$/i.test(home) ? EFFECT_HASH : name;
  }
}

function isStandard(declaration: Declaration): boolean {
  return declaration.path.includes('/@types/node/') || declaration.isInDefaultLibrary();
}
