// The values of well-known libraries have `equals` but no `hashCode`. They are known by the marks that the libraries
// themselves go by, so nothing is imported, and a second copy of a library is known too.

interface Marked {
  readonly [Symbol.toStringTag]?: unknown;
  readonly toStringTag?: unknown;
  readonly toHexString?: unknown;
  readonly __isLong__?: unknown;
  readonly isLuxonDateTime?: unknown;
  readonly isLuxonDuration?: unknown;
  readonly isLuxonInterval?: unknown;
}

type DecimalParts = { readonly s: number; readonly e: number; readonly d: readonly number[] | null };

export function isDecimal(value: Marked): boolean {
  return value.toStringTag === '[object Decimal]';
}

/** The tag of a Temporal value, such as `Temporal.Instant`. */
export function temporalTypeOf(value: Marked): string | undefined {
  const tag = value[Symbol.toStringTag];
  return typeof tag === 'string' && tag.startsWith('Temporal.') ? tag : undefined;
}

/** A primitive that is the same for all values that this one's `equals` accepts, or undefined for an unknown type. */
export function libraryHashKey(value: object): unknown {
  const marks: Marked = value;
  if (isDecimal(marks)) {
    // Its text depends on its settings, and on the sign of a zero.
    const { s: sign, e: exponent, d: digits } = value as DecimalParts;
    return digits?.[0] ? `${sign} ${exponent} ${digits.join()}` : 0;
  }
  if (marks.isLuxonDateTime) return Number(value);
  if (marks.isLuxonInterval) {
    const { start, end } = value as { start: unknown; end: unknown };
    return `${Number(start)} ${Number(end)}`;
  }
  if (marks.isLuxonDuration) {
    const units = Object.entries((value as { toObject(): Record<string, number> }).toObject());
    return units
      .filter(([, amount]) => amount)
      .map(String)
      .sort()
      .join();
  }
  if (temporalTypeOf(marks)) {
    // A time zone can have two names, and a PlainDate equals the PlainDateTime of its midnight.
    const { epochNanoseconds } = value as { epochNanoseconds?: bigint };
    return epochNanoseconds ?? String(value).replace(/(T00:00:00)?(\[.*)?$/, '');
  }
  if (marks.__isLong__) {
    const { high, low } = value as { high: number; low: number };
    return `${high} ${low}`;
  }
  // An ObjectId accepts any object that gives its 24 digits. A UUID has more, and a colour fewer.
  const hex: unknown = typeof marks.toHexString === 'function' && marks.toHexString();
  return typeof hex === 'string' && hex.length >= 24 ? hex.toLowerCase() : undefined;
}
