import type { ClassModel } from '../syntax/classes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';

/** Answers "what is this expression?". It holds no compiler objects, so any compiler can stand behind it. */
export interface Types {
  /** Whether `typeOf` can know more than the file shows. */
  readonly hasChecker: boolean;
  /** The type of an expression or a parameter: the compiler's where there is one, else the evident type. */
  typeOf(node: Node): Type;
  /** What the file itself shows. It is cheap, and does not narrow: a variable has its declared type everywhere. */
  evidentTypeOf(node: Node): Type;
}

export type Type = UnknownType | PrimitiveType | UnionType | ArrayType | BuiltinType | ObjectType | FunctionType;

export interface UnknownType {
  readonly kind: 'unknown';
  /** Set when the code says `any` or `unknown`, rather than nothing. */
  readonly declared?: 'any' | 'unknown';
  /** The name and package of an imported type that cannot be seen into. */
  readonly name?: string;
  readonly module?: string;
  typeArguments?(): readonly Type[];
  /** Set for a ref. It is no object type, since Vue puts the content in its place inside a reactive object. */
  readonly box?: { readonly property: string; content(): Type };
}

export interface PrimitiveType {
  readonly kind: 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'null' | 'undefined';
  /** The one value of a literal type or an enum member. */
  readonly value?: string | number | boolean;
}

export interface UnionType {
  readonly kind: 'union';
  /** Two or more, none a union. */
  readonly members: readonly Type[];
}

export interface ArrayType {
  readonly kind: 'array';
  readonly readonly: boolean;
  element(): Type;
  /** The positions of a tuple. */
  tuple?(): readonly Type[];
}

/** A standard class. `ReadonlyMap` and `ReadonlySet` are a `Map` and a `Set` that are `readonly`. */
export interface BuiltinType {
  readonly kind: 'builtin';
  readonly name: string;
  readonly readonly?: boolean;
  typeArguments(): readonly Type[];
}

export interface ObjectType {
  readonly kind: 'object';
  readonly name?: string | undefined;
  /** The package that declares it, if not the project. */
  readonly module?: string | undefined;
  readonly isClass: boolean;
  /** Its declaration, if that is a class or an object literal in this file. */
  readonly model?: ClassModel | undefined;
  typeArguments(): readonly Type[];
  /** A property or method, own or inherited. Effect's are named as `keyOf` names them. */
  property(name: string): Property | undefined;
  /** All the names, or undefined when some cannot be seen. */
  propertyNames(): readonly string[] | undefined;
  /** The values of a record or an index signature. */
  indexed(): Type | undefined;
  /** The keys of a record or an index signature, as they are declared. */
  indexedBy?(): Type | undefined;
}

export interface Property {
  /** Includes `undefined` when the property is optional. */
  type(): Type;
  readonly kind: 'field' | 'method' | 'getter';
  readonly readonly: boolean;
  /** The class or interface that declares it. */
  readonly owner?: string | undefined;
}

export interface FunctionType {
  readonly kind: 'function';
  /** The function itself, if the file shows it. */
  readonly node?: FunctionNode;
  /** For a class that only the compiler sees, those of its constructor. */
  parameters(): readonly Type[];
  parameterName?(position: number): string | undefined;
  /** Whether it is declared to take two values of one type, and no more. `any` does not count. */
  takesTwoAlike?(): boolean;
  returns(): Type;
}

export const UNKNOWN: UnknownType = { kind: 'unknown' };
export const STRING: PrimitiveType = { kind: 'string' };
export const NUMBER: PrimitiveType = { kind: 'number' };
export const BOOLEAN: PrimitiveType = { kind: 'boolean' };
export const BIGINT: PrimitiveType = { kind: 'bigint' };
export const SYMBOL: PrimitiveType = { kind: 'symbol' };
export const NULL: PrimitiveType = { kind: 'null' };
export const UNDEFINED: PrimitiveType = { kind: 'undefined' };

const MAX_UNION_MEMBERS = 256;
const PRIMITIVE_KINDS: ReadonlySet<string> = new Set(
  [STRING, NUMBER, BOOLEAN, BIGINT, SYMBOL, NULL, UNDEFINED].map(({ kind }) => kind),
);
const TYPED_ARRAY = /^((Big)?(Int|Uint|Float)(8|16|32|64)(Clamped)?Array|Buffer)$/;
const OTHER_BUILTIN =
  /^(Date|RegExp|URL|URLSearchParams|Headers|FormData|Promise|ArrayBuffer|DataView|Collator|Iterable|(Weak)?(Map|Set))$/;

/** Computes a type when it is first asked for. One that asks for itself is unknown. */
export function lazy(compute: () => Type): () => Type {
  let type: Type | undefined;
  return () => {
    if (type) return type;
    type = UNKNOWN;
    return (type = compute());
  };
}

export function arrayOf(element: () => Type, readonly = false): ArrayType {
  return { kind: 'array', readonly, element: lazy(element) };
}

export function tupleOf(positions: () => readonly Type[], readonly = false): ArrayType {
  return { ...arrayOf(() => union(positions()), readonly), tuple: positions };
}

export function builtin(name: string, typeArguments: () => readonly Type[] = () => []): BuiltinType {
  return { kind: 'builtin', name, typeArguments };
}

/** The standard type that a global name stands for. */
export function standardType(name: string, typeArguments: () => readonly Type[]): Type | undefined {
  const plain = name.replace(/^Readonly(?=Map|Set|Array)/, '');
  const readonly = plain !== name;
  if (plain === 'Array') return arrayOf(() => typeArguments()[0] ?? UNKNOWN, readonly);
  if (/^(Iterable|Map|Set|Array)Iterator$/.test(name)) return builtin('Iterable', typeArguments);
  return OTHER_BUILTIN.test(plain) || TYPED_ARRAY.test(plain)
    ? { ...builtin(plain, typeArguments), readonly }
    : undefined;
}

export function objectType(parts: Partial<Omit<ObjectType, 'kind'>>): ObjectType {
  return {
    kind: 'object',
    isClass: false,
    typeArguments: () => [],
    property: () => undefined,
    propertyNames: () => undefined,
    indexed: () => undefined,
    ...parts,
  };
}

export function recordOf(value: () => Type, key: () => Type = () => UNKNOWN): ObjectType {
  return objectType({ indexed: lazy(value), indexedBy: key, propertyNames: () => [] });
}

export function literalType(value: string | number | boolean): PrimitiveType {
  return { kind: typeof value as 'string' | 'number' | 'boolean', value };
}

/** A union with an unknown member keeps that member, since `Imported | null` still says that it can be null. */
export function union(types: readonly Type[]): Type {
  if (types.length < 2) return types[0] ?? UNKNOWN;
  const distinct = new Set<Type>();
  for (const type of types) {
    if (type.kind !== 'union') distinct.add(type);
    else for (const member of type.members) distinct.add(member);
  }
  const members = [...distinct];
  if (members.length > MAX_UNION_MEMBERS) return UNKNOWN;
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? UNKNOWN);
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}

export function isMissing(type: Type): boolean {
  return type.kind === 'null' || type.kind === 'undefined';
}

export function withoutMissing(type: Type): Type {
  return type.kind === 'union' ? union(type.members.filter((member) => !isMissing(member))) : type;
}

/** Whether every value of a type that is not null or undefined passes a test. */
export function isAlways(type: Type, test: (member: Type) => boolean): boolean {
  if (type.kind !== 'union') return !isMissing(type) && test(type);
  const present = type.members.filter((member) => !isMissing(member));
  return present.length > 0 && present.every(test);
}

/** Whether every value of a type that is not null or undefined has one kind. */
export function isKind(type: Type, kind: Type['kind']): boolean {
  return isAlways(type, (member) => member.kind === kind);
}

export function isPrimitive(type: Type): type is PrimitiveType {
  return PRIMITIVE_KINDS.has(type.kind);
}

export function isBuiltin(type: Type, ...names: readonly string[]): boolean {
  return type.kind === 'builtin' && names.includes(type.name);
}

export function isTypedArray(type: Type): boolean {
  return type.kind === 'builtin' && TYPED_ARRAY.test(type.name);
}

/** What `for...of` yields. */
export function elementOf(iterable: Type): Type {
  const type = withoutMissing(iterable);
  if (type.kind === 'union') return union(type.members.map(elementOf));
  if (type.kind === 'array') return type.element();
  if (type.kind === 'string') return STRING;
  if (type.kind !== 'builtin') return UNKNOWN;
  if (isTypedArray(type)) return type.name.startsWith('Big') ? BIGINT : NUMBER;
  const [first = UNKNOWN, second = UNKNOWN] = type.typeArguments();
  if (type.name === 'Map') return tupleOf(() => [first, second]);
  return isBuiltin(type, 'Set', 'Iterable') ? first : UNKNOWN;
}

/** The type of `value[key]`. An undefined key is one that is not known. */
export function propertyOf(owner: Type, key: string | undefined): Type {
  const type = withoutMissing(owner);
  if (type.kind === 'union') return union(type.members.map((member) => propertyOf(member, key)));
  if (type.kind === 'object')
    return (key === undefined ? undefined : type.property(key)?.type()) ?? type.indexed() ?? UNKNOWN;
  if (type.kind === 'array' || type.kind === 'string' || isTypedArray(type)) {
    if (key === 'length') return NUMBER;
    if (key !== undefined && !/^\d+$/.test(key)) return UNKNOWN;
    return (type.kind === 'array' && key !== undefined && type.tuple?.()[Number(key)]) || elementOf(type);
  }
  if (type.kind === 'unknown' && type.box && type.box.property === key) return type.box.content();
  if (key === 'size' && isBuiltin(type, 'Map', 'Set')) return NUMBER;
  if (!isBuiltin(type, 'URL')) return UNKNOWN;
  return key === 'searchParams' ? builtin('URLSearchParams') : STRING;
}

/** Whether the parts of an intersection give a standard class any property, as in `Map<K, V> & Record<string, V>`. */
export function isAlsoRecord(parts: readonly Type[]): boolean {
  return parts.some(({ kind }) => kind === 'builtin') && parts.some((part) => part.kind === 'object' && part.indexed());
}
