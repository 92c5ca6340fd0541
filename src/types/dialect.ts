// What the conversion of types needs of a compiler. The APIs of TypeScript 6 and 7 differ mostly in their names.

export interface CompilerSymbol {
  readonly name: string;
  readonly flags: number;
}

export interface CompilerType<Sym> {
  readonly flags: number;
  getSymbol(): Sym | undefined;
  isTypeParameter(): boolean;
  isClassOrInterface(): boolean;
}

/** The parts of a compiler's node that are read. Which of them it has depends on its kind. */
export interface CompilerNode {
  readonly parent?: CompilerNode;
  readonly name?: { readonly text?: string; readonly expression?: CompilerNode };
  readonly members?: unknown;
  readonly modifiers?: readonly CompilerNode[];
  readonly heritageClauses?: readonly (CompilerNode & { readonly types: readonly unknown[] })[];
  getText(): string;
}

export interface Declaration {
  /** It may be in lower case, where the file system ignores case. */
  readonly path: string;
  isInDefaultLibrary(): boolean;
  /** TypeScript 7 sends the whole file for this. */
  node(): CompilerNode | undefined;
}

export interface Signature<Ty, Sym> {
  readonly parameters: readonly Sym[];
  /** Undefined for a constructor. */
  returns(): Ty | undefined;
}

export interface TupleShape {
  readonly readonly: boolean;
  readonly fixedLength: number;
  readonly elementFlags: readonly number[];
}

type Intrinsic = 'Any' | 'String' | 'Number' | 'Boolean' | 'Null' | 'Undefined' | 'Void' | 'Never';

/** The methods that every checker has under one name. */
interface Checker<Ty, Sym> extends Record<`get${Intrinsic}Type`, () => Ty> {
  getApparentType(type: Ty): Ty | undefined;
  getBaseConstraintOfType(type: Ty): Ty | undefined;
  getPropertiesOfType(type: Ty): readonly Sym[];
  getTypeOfSymbol(symbol: Sym): Ty | undefined;
  typeToString(type: Ty): string;
}

export interface Dialect<Ty, Sym> {
  readonly checker: Checker<Ty, Sym>;
  /** Runs some questions. Undefined if the compiler can no longer answer them. */
  attempt<Answer>(ask: () => Answer): Answer | undefined;
  typeAt(node: object): Ty | undefined;
  unionMembersOf(type: Ty): readonly Ty[] | undefined;
  intersectionPartsOf(type: Ty): readonly Ty[] | undefined;
  literalValueOf(type: Ty): string | number | boolean | undefined;
  isObject(type: Ty): boolean;
  aliasOf(type: Ty): Sym | undefined;
  /** The generic type that it instantiates, or else itself. */
  targetOf(type: Ty): Ty;
  typeArgumentsOf(type: Ty): readonly Ty[];
  tupleShapeOf(type: Ty): TupleShape | undefined;
  basesOf(classOrInterface: Ty): readonly Ty[];
  /** Its first call signature, or else its first construct signature. */
  signatureOf(type: Ty): Signature<Ty, Sym> | undefined;
  /** The values of its index signatures. */
  indexesOf(type: Ty): { readonly string: Ty | undefined; readonly number: Ty | undefined };
  declarationsOf(symbol: Sym): readonly Declaration[];
}
