// Changes of comments and white space.
import * as prettier from 'prettier';
import type { Change, Input } from './input.js';
import type { Random } from './random.js';

/** What a rule might look for, if it read the text and not the tree. */
const COMMENTS = [
  ...'yield this same throw Date random sort equals weekday private Weak bigint NaN'.split(' '),
  ...'await super static readonly typeof instanceof null undefined arguments hashCode compare length'.split(' '),
  ...['return false', 'return 0;', 'new Map()', 'Math.random()', 'JSON.stringify(a)', '.sort(', 'this.x = 1'],
  ...['a - b', '=== -1', '?.', '??', '...', '=>', '1n', '"', '{', ')'],
];

/** Tokens that a line may end with, and that no semicolon is inserted after. */
const CONTINUING = new Set(['(', '[', '{', ',', ';', '.', '?.', '=', '=>', '?', ':', '&&', '||', '??', '===', '-']);

/** Tokens that need no space beside them. */
const SEPARATING = new Set(['(', ')', '[', ']', '{', '}', ',', ';']);

/** TypeScript takes a dot, a new line and two words, as in `.iterator in`, for an unfinished statement. */
const mayEndLine = ({ before, following }) =>
  CONTINUING.has(before.value) && !(before.value.endsWith('.') && /^\w/.test(following?.value ?? ''));

const describeGap = ({ before, after }, text) => `${JSON.stringify(text)} between ${before.value} and ${after.value}`;

export function addComments(input: Input, random: Random): Change[] {
  return input.gaps
    .filter(() => random.chance(0.6))
    .map((gap) => {
      const words = [random.pick(COMMENTS), random.pick(COMMENTS)].join(' ');
      const canEndLine = gap.text.includes('\n') || mayEndLine(gap);
      const text = canEndLine && random.chance(0.5) ? ` // ${words}\n` : ` /* ${words} */ `;
      // It goes first in the gap, so that a JSDoc comment stays next to what it describes.
      return { description: describeGap(gap, text), edits: [{ range: [gap.range[0], gap.range[0]], text }] };
    });
}

function spacesFor(gap) {
  const { before, after, text } = gap;
  const lineBreaks = ['\n', '\r\n\t', '\n\n        '];
  const canBreak = mayEndLine(gap);
  if (/[\r\n\u2028\u2029]/.test(text) && !canBreak) return lineBreaks;
  const canTouch = text === '' || SEPARATING.has(before.value) || SEPARATING.has(after.value);
  return [' ', '\t', ' '.repeat(12), ...(canTouch ? [''] : []), ...(canBreak ? lineBreaks : [])];
}

export function changeWhiteSpace(input: Input, random: Random): Change[] {
  return input.gaps
    .filter(({ text }) => text.trim() === '')
    .map((gap) => {
      const text = random.pick(spacesFor(gap).filter((each) => each !== gap.text));
      return { description: describeGap(gap, text), edits: [{ range: gap.range, text }] };
    });
}

export async function reformat({ code, filename }: Input, random: Random): Promise<Change[]> {
  const options = {
    printWidth: random.pick([20, 40, 80, 200]),
    singleQuote: random.chance(0.5),
    semi: random.chance(0.5),
    useTabs: random.chance(0.5),
    arrowParens: random.pick(['always', 'avoid']),
    quoteProps: random.pick(['as-needed', 'consistent', 'preserve']),
    trailingComma: random.pick(['all', 'none']),
  };
  const text = await prettier.format(code, { ...options, filepath: filename });
  return [{ description: `Prettier with ${JSON.stringify(options)}`, edits: [{ range: [0, code.length], text }] }];
}
