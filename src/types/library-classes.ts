// Which imports, calls and methods give an instance of a library's value class, so that no compiler is needed to tell.
// What such a value does is in knowledge/value-type-table.ts. Each list is of words, and `default` is the module itself.
import { importOf } from '../syntax/imports.js';
import { packageExportsOf } from '../syntax/module-exports.js';
import { asMethodCall, calleeOf } from '../syntax/nodes.js';
import type { Call, Node } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';
import { methodResult } from './builtin-results.js';
import * as T from './type.js';
import type { Type } from './type.js';

export interface LibraryClass {
  /** The name that its declaration has. */
  readonly name: string;
  /** What it is imported from, and the packages that declare it. */
  readonly modules: string;
  /** The exports that name the class or its type. */
  readonly exports: string;
  /** Pairs of such a module and export that are something else. */
  readonly except?: readonly string[];
  /** A member that tells it from another class of the same name and package. */
  readonly mark?: string;
  /** The class can be called without `new`. */
  readonly isCallable?: true;
  /** Static methods that make a new instance. */
  readonly statics?: string;
  /** Exports that make a new instance. */
  readonly factories?: string;
  /** Exports that give an instance, which may be the one that they were given. */
  readonly parsers?: string;
  /** Methods that give a new instance. */
  readonly derives?: string;
  /** Methods that give an instance, which may be their receiver. */
  readonly keeps?: string;
  /** Methods that do so only if they have an argument. */
  readonly setters?: string;
  /** Methods that give a new instance of another class. */
  readonly converts?: Readonly<Record<string, string>>;
}

/** Stands for the module of the global `Temporal`, which TypeScript's own library declares. */
const GLOBAL = 'typescript';
const CALENDAR_SETTERS = 'year month date day hour minute second millisecond';

const DECIMAL = {
  name: 'Decimal',
  isCallable: true,
  statics: 'abs add sub mul div mod pow sqrt sum max min round floor ceil trunc',
  derives:
    'abs absoluteValue ceil floor round trunc truncated neg negated add plus sub minus mul times div dividedBy ' +
    'divToInt dividedToIntegerBy mod modulo pow toPower sqrt squareRoot cbrt exp ln log toDP toDecimalPlaces toSD ' +
    'toSignificantDigits toNearest',
} as const;

function temporal(name: string, derives: string, more: Partial<LibraryClass> = {}): LibraryClass {
  return {
    name,
    modules: `@js-temporal/polyfill temporal-polyfill temporal-spec ${GLOBAL} @typescript/old`,
    exports: `Temporal.${name}`,
    statics: 'from',
    derives,
    ...more,
  };
}

const SPANS = { since: 'Temporal.Duration', until: 'Temporal.Duration' };
const DATE_AND_TIME = { toPlainDate: 'Temporal.PlainDate', toPlainTime: 'Temporal.PlainTime' };

const CLASSES = {
  dayjs: {
    name: 'Dayjs',
    modules: 'dayjs dayjs/esm',
    exports: 'Dayjs',
    factories: 'default unix utc tz',
    derives: 'add subtract startOf endOf set clone',
    keeps: 'utc local tz',
    setters: `${CALENDAR_SETTERS} locale`,
  },
  moment: {
    name: 'Moment',
    modules: 'moment moment-timezone',
    exports: 'Moment',
    factories: 'default unix utc parseZone tz',
    derives: 'clone',
    keeps: 'add subtract startOf endOf set utc local',
    setters: `${CALENDAR_SETTERS} hours minutes seconds milliseconds locale utcOffset tz`,
  },
  'moment.Duration': {
    name: 'Duration',
    modules: 'moment moment-timezone',
    exports: 'Duration',
    factories: 'duration',
    derives: 'clone',
    keeps: 'add subtract abs',
  },
  'luxon.DateTime': {
    name: 'DateTime',
    modules: 'luxon',
    exports: 'DateTime',
    statics:
      'now local utc fromISO fromJSDate fromMillis fromSeconds fromObject fromFormat fromSQL fromHTTP fromRFC2822',
    derives: 'plus minus set startOf endOf setLocale reconfigure',
    keeps: 'setZone toUTC toLocal',
    converts: { diff: 'luxon.Duration', diffNow: 'luxon.Duration', until: 'luxon.Interval' },
  },
  'luxon.Duration': {
    name: 'Duration',
    modules: 'luxon',
    exports: 'Duration',
    statics: 'fromMillis fromObject fromISO fromISOTime',
    derives: 'plus minus set negate normalize rescale shiftToAll reconfigure',
    keeps: 'shiftTo',
  },
  'luxon.Interval': {
    name: 'Interval',
    modules: 'luxon',
    exports: 'Interval',
    statics: 'fromDateTimes fromISO after before',
    derives: 'set union',
    converts: { toDuration: 'luxon.Duration' },
  },
  'Temporal.Instant': temporal('Instant', 'add subtract round', {
    statics: 'from fromEpochMilliseconds fromEpochNanoseconds',
    factories: 'Temporal.Now.instant',
    converts: { ...SPANS, toZonedDateTimeISO: 'Temporal.ZonedDateTime' },
  }),
  'Temporal.ZonedDateTime': temporal('ZonedDateTime', 'add subtract round with withTimeZone withPlainTime startOfDay', {
    factories: 'Temporal.Now.zonedDateTimeISO',
    converts: { ...SPANS, ...DATE_AND_TIME, toInstant: 'Temporal.Instant', toPlainDateTime: 'Temporal.PlainDateTime' },
  }),
  'Temporal.PlainDateTime': temporal('PlainDateTime', 'add subtract round with withPlainTime', {
    factories: 'Temporal.Now.plainDateTimeISO',
    converts: { ...SPANS, ...DATE_AND_TIME, toZonedDateTime: 'Temporal.ZonedDateTime' },
  }),
  'Temporal.PlainDate': temporal('PlainDate', 'add subtract with', {
    factories: 'Temporal.Now.plainDateISO',
    converts: {
      ...SPANS,
      toPlainDateTime: 'Temporal.PlainDateTime',
      toZonedDateTime: 'Temporal.ZonedDateTime',
      toPlainYearMonth: 'Temporal.PlainYearMonth',
      toPlainMonthDay: 'Temporal.PlainMonthDay',
    },
  }),
  'Temporal.PlainTime': temporal('PlainTime', 'add subtract round with', {
    factories: 'Temporal.Now.plainTimeISO',
    converts: SPANS,
  }),
  'Temporal.PlainYearMonth': temporal('PlainYearMonth', 'add subtract with', {
    converts: { ...SPANS, toPlainDate: 'Temporal.PlainDate' },
  }),
  'Temporal.PlainMonthDay': temporal('PlainMonthDay', 'with', { converts: { toPlainDate: 'Temporal.PlainDate' } }),
  'Temporal.Duration': temporal('Duration', 'add subtract round with negated abs'),
  'decimal.js': { ...DECIMAL, modules: 'decimal.js', exports: 'default Decimal' },
  prisma: {
    ...DECIMAL,
    modules:
      '@prisma/client @prisma/client-runtime-utils @prisma/client/runtime/library @prisma/client/runtime/client ' +
      '@prisma/client/runtime @prisma/client/edge',
    exports: 'Decimal Prisma.Decimal',
  },
  'big.js': {
    name: 'Big',
    modules: 'big.js',
    exports: 'default Big',
    isCallable: true,
    derives: 'abs neg add plus sub minus mul times div mod pow sqrt prec round',
  },
  'bignumber.js': {
    name: 'BigNumber',
    modules: 'bignumber.js',
    exports: 'default BigNumber',
    isCallable: true,
    statics: 'sum max maximum min minimum',
    derives:
      'abs absoluteValue negated plus minus times multipliedBy div dividedBy idiv dividedToIntegerBy mod modulo pow ' +
      'exponentiatedBy sqrt squareRoot integerValue shiftedBy',
    setters: 'dp decimalPlaces sd precision',
  },
  'bn.js': {
    name: 'BN',
    modules: 'bn.js',
    exports: 'default BN',
    derives: 'clone abs neg add addn sub subn mul muln divn sqr and or xor shln shrn',
    keeps: 'div mod umod divRound pow gcd iadd iaddn isub isubn imul imuln idivn ineg iabs',
  },
  ObjectId: {
    name: 'ObjectId',
    modules: 'bson mongodb mongoose',

    exports: 'ObjectId ObjectID BSON.ObjectId Types.ObjectId mongo.ObjectId',
    // What mongoose exports as `ObjectId` describes a schema's field.
    except: ['mongoose ObjectId'],
    mark: 'toHexString',
    statics: 'createFromHexString createFromTime createFromBase64',
  },
  semver: {
    name: 'SemVer',
    modules: 'semver semver/classes/semver semver/classes/semver.js',
    exports: 'SemVer default',
    parsers: 'parse coerce minVersion',
  },
} as const satisfies Record<string, LibraryClass>;

export type LibraryClassId = keyof typeof CLASSES;
export const LIBRARY_CLASSES: Readonly<Record<LibraryClassId, LibraryClass>> = CLASSES;

/** The instance that a call gives. */
export interface LibraryResult {
  readonly type: Type;
  /** Nothing else holds it. */
  readonly isNew: boolean;
}

export function namesIn(list: string | undefined): string[] {
  return list?.split(' ') ?? [];
}

const instances = new Map<string, Type>();
const byExport = new Map<string, LibraryClassId>();
const byDeclaration = new Map<string, LibraryClassId>();
const byFunction = new Map<string, LibraryResult>();
const MODULES = new Set<string>();

const pathOf = (module: string, name: string): string => `${module} ${name.replace(/^default\.?/, '')}`;

for (const [id, row] of Object.entries(LIBRARY_CLASSES) as [LibraryClassId, LibraryClass][]) {
  const modules = namesIn(row.modules);
  const type = T.objectType({ name: row.name, module: modules[0], isClass: true });
  instances.set(id, type);
  for (const module of modules) {
    MODULES.add(module);
    byDeclaration.set(pathOf(module, row.name), id);
    const exports = namesIn(row.exports).filter((name) => !row.except?.includes(`${module} ${name}`));
    for (const name of exports) byExport.set(pathOf(module, name), id);
    const statics = exports.flatMap((owner) => namesIn(row.statics).map((name) => `${owner}.${name}`));
    for (const name of [...(row.isCallable ? exports : []), ...statics, ...namesIn(row.factories)])
      byFunction.set(pathOf(module, name), { type, isNew: true });
    for (const name of namesIn(row.parsers))
      byFunction.set(pathOf(module, name), { type: T.union([type, T.NULL]), isNew: false });
  }
}

const DERIVING: ReadonlySet<string> = new Set(
  Object.values(LIBRARY_CLASSES).flatMap(({ derives, converts = {} }) => [
    ...namesIn(derives),
    ...Object.keys(converts),
  ]),
);

/** Whether a method of any of the classes has this name and gives a new instance. */
export function mayDeriveValue(method: string): boolean {
  return DERIVING.has(method);
}

/** Whether a module offers one of the classes. */
export function hasLibraryClasses(module: string): boolean {
  return MODULES.has(module) && module !== GLOBAL;
}

function globalNameOf(source: Source, name: Node): string | undefined {
  if (name.type !== 'TSQualifiedName') return source.globalName(name);
  const owner = source.globalName(name.left);
  return owner && `${owner}.${name.right.name}`;
}

/** What a table holds for the export or the global that a name stands for. */
function lookUp<V>(table: ReadonlyMap<string, V>, source: Source, node: Node): V | undefined {
  const imported = importOf(source, node);
  if (!imported) {
    const global = globalNameOf(source, node);
    return global === undefined ? undefined : table.get(`${GLOBAL} ${global}`);
  }
  const exports = MODULES.has(imported.module) ? [imported] : packageExportsOf(source, node);
  return exports.map(({ module, name }) => table.get(`${module} ${name}`)).find(Boolean);
}

/** The instances of the class that a type's name or the callee of a `new` stands for. */
export function libraryInstanceNamedBy(source: Source, name: Node): Type | undefined {
  const id = lookUp(byExport, source, name);
  return id && instances.get(id);
}

export function libraryInstanceAt(module: string, name: string): Type | undefined {
  const id = byExport.get(pathOf(module, name));
  return id && instances.get(id);
}

/** The class that one member of a union is an instance of, whichever back end gave the type. */
export function libraryClassOf(type: Type): LibraryClassId | undefined {
  if (type.kind !== 'object' || type.module === undefined) return undefined;
  const id = byDeclaration.get(`${type.module} ${type.name}`);
  if (!id || type === instances.get(id)) return id;
  const { mark } = LIBRARY_CLASSES[id];
  return mark === undefined || type.property(mark) ? id : undefined;
}

/** What a call of a library's function, or of a method of one of its values, gives. */
export function libraryResultOf(
  source: Source,
  call: Call,
  typeOf: (receiver: Node) => Type,
): LibraryResult | undefined {
  const made = lookUp(byFunction, source, calleeOf(call));
  const method = made ? undefined : asMethodCall(call);
  if (!method) return made;
  const [id, ...others] = T.membersOf(T.withoutMissing(typeOf(method.receiver))).map(libraryClassOf);
  if (!id || others.some((other) => other !== id)) return undefined;
  const { derives, keeps, setters, converts = {} } = LIBRARY_CLASSES[id];
  const isIn = (list: string | undefined): boolean => namesIn(list).includes(method.name);
  const converted = Object.hasOwn(converts, method.name) ? instances.get(converts[method.name] ?? '') : undefined;
  if (converted) return { type: converted, isNew: true };
  const isAlike = isIn(derives) || isIn(keeps) || (isIn(setters) && call.arguments.length > 0);
  const type = isAlike ? instances.get(id) : methodResult(T.UNKNOWN, method.name, () => T.UNKNOWN);
  return type && { type, isNew: isIn(derives) };
}
