import { reject } from './arguments.js';

const ZERO = 48;
const NINE = 57;
/** Stands for the end of a string, and so comes before every code unit. */
const END = -1;

function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : END;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/**
 * Orders text with its runs of the digits 0 to 9 in numeric order, and all else by UTF-16 code unit, the same in every
 * locale. A run may have any length; signs and decimal points are ordinary text. Only equal strings tie: those that
 * differ in leading zeros alone go by code unit.
 *
 * @example ['1.10', '1.9'].sort(natural); // ['1.9', '1.10']
 */
export function natural(a: string, b: string): -1 | 0 | 1 {
  if (typeof a !== 'string') reject('A value given to natural', 'a string', a);
  if (typeof b !== 'string') reject('A value given to natural', 'a string', b);
  const shorter = Math.min(a.length, b.length);
  let index = 0;
  while (index < shorter && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  if (index === shorter) return a.length === b.length ? 0 : a.length < b.length ? -1 : 1;
  const x = a.charCodeAt(index);
  const y = b.charCodeAt(index);
  const byCodeUnit = x < y ? -1 : 1;
  if (!isDigit(x) && !isDigit(y)) return byCodeUnit;
  if (x > ZERO && x <= NINE && y > ZERO && y <= NINE) {
    // Neither digit is padding, so the longer number is the greater, and otherwise these digits decide.
    for (;;) {
      const more = isDigit(codeAt(a, ++index));
      if (more !== isDigit(codeAt(b, index))) return more ? 1 : -1;
      if (!more) return byCodeUnit;
    }
  }
  // The strings may part in the middle of a number.
  while (index > 0 && isDigit(a.charCodeAt(index - 1))) index--;
  return compareFrom(a, b, index) || byCodeUnit;
}

/** Compares the rest of both strings without regard to leading zeros. */
function compareFrom(a: string, b: string, start: number): -1 | 0 | 1 {
  let i = start;
  let j = start;
  for (;;) {
    let x = codeAt(a, i);
    let y = codeAt(b, j);
    if (isDigit(x) && isDigit(y)) {
      while (x === ZERO) x = codeAt(a, ++i);
      while (y === ZERO) y = codeAt(b, ++j);
      // The longer number is the greater. Between two of one length, the first difference decides.
      let difference = 0;
      for (; isDigit(x) && isDigit(y); x = codeAt(a, ++i), y = codeAt(b, ++j)) difference ||= x - y;
      if (isDigit(x)) return 1;
      if (isDigit(y)) return -1;
      if (difference !== 0) return difference < 0 ? -1 : 1;
    }
    if (x !== y) return x < y ? -1 : 1;
    if (x === END) return 0;
    i++;
    j++;
  }
}
