// The orders of well-known libraries' values. As in library-hashes.ts, nothing is imported.
import type { Fields } from './kinds.js';
import { isDecimal, temporalTypeOf } from './library-hashes.js';

type Numeric = { isNaN?(): boolean; comparedTo?(other: object): number; cmp(other: object): number };
type TemporalClass = { compare(a: object, b: object): number };

/** The type of a value whose `valueOf` gives milliseconds, or NaN when it is invalid. */
function timeTypeOf(value: Fields): string | undefined {
  // A structured clone keeps the mark, and loses the methods.
  if (typeof value.valueOf !== 'function' || value.valueOf === Object.prototype.valueOf) return undefined;
  if (value.$d instanceof Date || value.$isDayjsObject) return 'dayjs';
  if (value._isAMomentObject) return 'moment';
  if (value.isLuxonDateTime) return 'DateTime';
  return value.isLuxonDuration ? 'Duration' : undefined;
}

function numberTypeOf(value: Fields): string | undefined {
  if (isDecimal(value)) return 'Decimal';
  if (value._isBigNumber) return 'BigNumber';
  // big.js has no mark, but its class holds its settings.
  return typeof value.cmp === 'function' && 'DP' in Object(value.constructor) ? 'Big' : undefined;
}

/** An invalid date or a NaN of one of the libraries. */
export function isInvalidLibraryValue(value: object): boolean {
  if (timeTypeOf(value as Fields)) return Number.isNaN(Number(value));
  return numberTypeOf(value as Fields) !== undefined && (value as Numeric).isNaN?.() === true;
}

/** A number whose sign is the order of two values of one library type, with invalid ones last. Otherwise undefined. */
export function libraryOrder(a: object, b: object): number | undefined {
  const time = timeTypeOf(a as Fields);
  if (time) return time === timeTypeOf(b as Fields) ? orInvalidLast(Number(a) - Number(b), a, b) : undefined;
  const number = numberTypeOf(a as Fields);
  if (number) {
    if (number !== numberTypeOf(b as Fields)) return undefined;
    return orInvalidLast(number === 'Big' ? (a as Numeric).cmp(b) : (a as Numeric).comparedTo!(b), a, b);
  }
  const temporal = temporalTypeOf(a);
  if (!temporal || temporal !== temporalTypeOf(b)) return undefined;
  try {
    return (a.constructor as unknown as TemporalClass).compare(a, b);
  } catch {
    // A PlainMonthDay has no order, and nor have durations in months.
    return undefined;
  }
}

/** The libraries answer NaN or null when either value is invalid. */
function orInvalidLast(order: number | null, a: object, b: object): number {
  if (order !== null && !Number.isNaN(order)) return order;
  return Number(isInvalidLibraryValue(a)) - Number(isInvalidLibraryValue(b));
}
