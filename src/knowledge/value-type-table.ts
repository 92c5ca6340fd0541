// How the value classes of libraries test equality and order. types/library-classes.ts says how each is recognised.
import type { NamedValueType } from '../project/value-type-settings.js';
import { modulesIn } from '../syntax/imports.js';
import { once } from '../syntax/source.js';
import { hasLibraryClasses, libraryClassOf } from '../types/library-classes.js';
import type { LibraryClassId } from '../types/library-classes.js';
import type { LintedFile } from '../types/linted-file.js';
import { isMissing, membersOf } from '../types/type.js';
import type { Type } from '../types/type.js';

/** How two values give a negative number, zero or a positive one. */
export type ValueOrder =
  /** `a.method(b)`. One that `canBeNull` gives null for NaN. */
  | { readonly method: string; readonly canBeNull?: true }
  /** `Temporal.PlainDate.compare(a, b)` */
  | { readonly function: string }
  /** `a.toMillis() - b.toMillis()` */
  | { readonly number: string };

export interface ValueType {
  /** What a message calls one. */
  readonly noun: string;
  /** The method of `a.equals(b)`. Without one, two values are equal if their order is zero. */
  readonly equals?: string | undefined;
  readonly order?: ValueOrder | undefined;
  /** The methods that stand for `<`, `<=`, `>` and `>=`. */
  readonly relations?: Readonly<Record<'<' | '<=' | '>' | '>=', string>>;
  /** What `valueOf` gives, and so what `<` compares: of `itself` it takes the text. Not known of a project's types. */
  readonly valueOfGives: 'number' | 'text' | 'throws' | 'itself' | undefined;
  /** How its text, which a default sort compares, misplaces values. Absent if the text is in their order. */
  readonly textDisorder?: string;
  /** The member that gives a primitive, the same for equal values: `toHexString()`. */
  readonly key?: string | undefined;
  /** A package with arrays whose `includes` and `indexOf` do find it by value. */
  readonly isFoundByArraysOf?: string;
}

const WEEKDAYS = 'every Friday comes before every Monday';
const DURATIONS = '"PT10S" comes before "PT9S"';

const NUMERIC = {
  equals: 'eq',
  order: { method: 'cmp' },
  relations: { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' },
  valueOfGives: 'text',
  textDisorder: '10 comes before 9',
  key: 'toString()',
} as const;

const DECIMAL: ValueType = { ...NUMERIC, noun: 'Decimal', equals: 'equals', order: { method: 'comparedTo' } };

const MOMENT = {
  equals: 'isSame',
  order: { method: 'diff' },
  valueOfGives: 'number',
  textDisorder: WEEKDAYS,
  key: 'valueOf()',
} as const;

function temporal(name: string): ValueType {
  const noun = `Temporal.${name}`;
  return { noun, equals: 'equals', order: { function: `${noun}.compare` }, valueOfGives: 'throws', key: 'toString()' };
}

const MILLISECONDS = {
  equals: 'equals',
  order: { number: 'toMillis()' },
  valueOfGives: 'number',
  key: 'toMillis()',
} as const;

export const VALUE_TYPES: Readonly<Record<LibraryClassId, ValueType>> = {
  dayjs: { ...MOMENT, noun: 'Dayjs' },
  moment: { ...MOMENT, noun: 'Moment' },
  'moment.Duration': {
    noun: 'Duration',
    order: { number: 'asMilliseconds()' },
    valueOfGives: 'number',
    textDisorder: DURATIONS,
    key: 'asMilliseconds()',
  },
  'luxon.DateTime': { ...MILLISECONDS, noun: 'DateTime' },
  'luxon.Duration': { ...MILLISECONDS, noun: 'Duration', textDisorder: DURATIONS },
  'luxon.Interval': { noun: 'Interval', equals: 'equals', valueOfGives: 'itself', key: 'toISO()' },
  'Temporal.Instant': temporal('Instant'),
  'Temporal.ZonedDateTime': temporal('ZonedDateTime'),
  'Temporal.PlainDateTime': temporal('PlainDateTime'),
  'Temporal.PlainDate': temporal('PlainDate'),
  'Temporal.PlainTime': temporal('PlainTime'),
  'Temporal.PlainYearMonth': temporal('PlainYearMonth'),
  'Temporal.PlainMonthDay': { ...temporal('PlainMonthDay'), order: undefined },
  'Temporal.Duration': { ...temporal('Duration'), equals: undefined, textDisorder: DURATIONS },
  'decimal.js': DECIMAL,
  prisma: DECIMAL,
  'big.js': { ...NUMERIC, noun: 'Big' },
  'bignumber.js': { ...NUMERIC, noun: 'BigNumber', order: { method: 'comparedTo', canBeNull: true } },
  'bn.js': { ...NUMERIC, noun: 'BN', valueOfGives: 'itself' },
  ObjectId: {
    noun: 'ObjectId',
    equals: 'equals',
    valueOfGives: 'itself',
    key: 'toHexString()',
    isFoundByArraysOf: 'mongoose',
  },
  semver: {
    noun: 'SemVer',
    order: { method: 'compare' },
    valueOfGives: 'itself',
    textDisorder: '1.10.0 comes before 1.9.0',
    key: 'version',
  },
};

/** Luxon's `a.diff(b)`, when it is asked for no other unit, holds all of its amount in this field. */
export const WHOLE_DIFFERENCE_FIELD = 'milliseconds';

/** The methods by which a library's object for a difference, such as a Decimal, tells its sign. */
export const SIGN_TESTS: ReadonlyMap<string, (amount: number) => boolean> = new Map([
  ['isNegative', (amount: number) => amount < 0],
  ['isNeg', (amount: number) => amount < 0],
  ['isZero', (amount: number) => amount === 0],
]);

const rowOf = once(({ name, equals, compare }: NamedValueType): ValueType => ({
  noun: name,
  equals,
  order: compare === undefined ? undefined : { method: compare },
  valueOfGives: undefined,
  ...(compare !== undefined && { textDisorder: `it never calls \`${compare}\`` }),
}));

function valueTypeOfMember(file: LintedFile, type: Type): ValueType | undefined {
  const id = libraryClassOf(type);
  if (id) return VALUE_TYPES[id];
  if (type.kind !== 'object' && type.kind !== 'unknown') return undefined;
  const named = file.settings.valueTypes.find(
    ({ name, package: home }) =>
      name === type.name?.split('.').at(-1) && (home === undefined || `${type.module}/`.startsWith(`${home}/`)),
  );
  return named && rowOf(named);
}

/** The one value type, of a library or of the settings, that all values of a type have, null and undefined aside. */
export function valueTypeOf(file: LintedFile, type: Type): ValueType | undefined {
  if (type.kind !== 'union') return valueTypeOfMember(file, type);
  const [first, ...others] = membersOf(type).filter((member) => !isMissing(member));
  const row = first && valueTypeOfMember(file, first);
  return row && others.every((other) => valueTypeOfMember(file, other) === row) ? row : undefined;
}

/** The text only spares the walk: a comment or a longer name may spell the word too. */
function hasIdentifier(file: LintedFile, name: string): boolean {
  return file.text.includes(name) && file.some(file.ast, (node) => node.type === 'Identifier' && node.name === name);
}

/** Whether the file itself names such a type. One that it does not name can still come from an import. */
export const namesValueTypes = once(
  (file: LintedFile): boolean =>
    [...modulesIn(file)].some(hasLibraryClasses) ||
    hasIdentifier(file, 'Temporal') ||
    file.settings.valueTypes.some(({ name }) => hasIdentifier(file, name)),
);
