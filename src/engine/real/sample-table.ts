// The pairs of real values that a deep equality is tried on. Each row is one way to go wrong.
import { cycle, date, heir, leaf, list, map, primitive, record, set } from './real-samples.js';
import type { RealSample, SamplePair } from './real-samples.js';

export interface SampleRow {
  /** What a function does that gives the wrong answer. Blind rows give only the kind, as in "two Dates". */
  readonly fault: string;
  readonly wrongAnswer: 'same' | 'different' | 'throws';
  readonly pairs: readonly SamplePair[];
  /** The kinds that a declared type must admit for such a pair to occur. No type says that it admits NaN. */
  readonly needs: readonly string[];
  /** The standard class whose instances it cannot tell apart. */
  readonly blindTo?: string;
  /** Whether the values are so common that most callers have them. */
  readonly isEveryday?: boolean;
  /** The row says nothing new of a function that is blind to this class. */
  readonly followsFrom?: string;
}

const [ONE, TWO, THREE] = [primitive(1), primitive(2), primitive(3)];
const [EMPTY, NO_ELEMENTS] = [record(), list()];
const DAY = date('2020-01-01');
const PATTERN = leaf('/a/', () => /a/);

const url = (text: string): RealSample => leaf(`new URL('${text}')`, () => new URL(text));
const error = (text: string): RealSample => leaf(`new Error('${text}')`, () => new Error(text));
const boxed = (value: number): RealSample => leaf(`new Number(${value})`, () => Object(value) as object);
const bytes = (value: number): RealSample => leaf(`new Uint8Array([${value}])`, () => new Uint8Array([value]));
const bothWays = (a: RealSample, b: RealSample): SamplePair[] => [
  [a, b],
  [b, a],
];

function blind(fault: string, blindTo: string, ...pairs: SamplePair[]): SampleRow {
  return { fault, wrongAnswer: 'same', pairs, needs: [blindTo], blindTo };
}

function mixes(fault: string, className: string, sample: RealSample): SampleRow {
  const pairs = bothWays(EMPTY, sample);
  return {
    fault: `takes ${fault} for \`{}\``,
    wrongAnswer: 'same',
    pairs,
    needs: [className, 'mixed'],
    followsFrom: className,
  };
}

export const SAMPLE_ROWS: readonly SampleRow[] = [
  {
    ...blind(
      'arrays',
      'Array',
      [list(ONE), list(TWO)],
      [list(ONE, THREE), list(TWO, THREE)],
      [list(THREE, ONE), list(THREE, TWO)],
    ),
    isEveryday: true,
  },
  blind('Dates', 'Date', [DAY, date('2020-01-02')]),
  blind('Sets', 'Set', [set(1), set(2)]),
  blind('Maps', 'Map', [map('k', 1), map('k', 2)], [map('k', 1), map('l', 1)]),
  blind('RegExps', 'RegExp', [PATTERN, leaf('/b/', () => /b/)]),
  blind('URLs', 'URL', [url('https://a.test/'), url('https://b.test/')]),
  blind('Errors', 'Error', [error('a'), error('b')]),
  blind('boxed numbers', 'Number', [boxed(1), boxed(2)]),
  blind('typed arrays', 'Uint8Array', [bytes(1), bytes(2)]),
  {
    fault: 'takes `[]` for `{}`',
    wrongAnswer: 'same',
    pairs: bothWays(EMPTY, NO_ELEMENTS),
    needs: ['Array', 'mixed'],
  },
  {
    fault: 'throws on null',
    wrongAnswer: 'throws',
    pairs: bothWays(primitive(null), record(['x', ONE])),
    needs: ['null'],
    isEveryday: true,
  },
  {
    fault: 'throws on undefined',
    wrongAnswer: 'throws',
    pairs: bothWays(primitive(undefined), record(['x', ONE])),
    needs: ['undefined'],
  },
  {
    fault: 'takes a primitive for an object',
    wrongAnswer: 'same',
    pairs: [ONE, primitive(null)].flatMap((each) => bothWays(EMPTY, each)),
    needs: ['mixed'],
  },
  mixes('a Date', 'Date', DAY),
  mixes('a Set', 'Set', set(1)),
  mixes('a Map', 'Map', map('k', 1)),
  { fault: "takes `1` for `'1'`", wrongAnswer: 'same', pairs: [[ONE, primitive('1')]], needs: ['mixed'] },
  {
    fault: 'misses the milliseconds of a Date',
    wrongAnswer: 'same',
    pairs: [[DAY, date('2020-01-01T00:00:00.001Z')]],
    needs: ['Date'],
    followsFrom: 'Date',
  },
  {
    fault: 'misses the flags of a RegExp',
    wrongAnswer: 'same',
    pairs: [[PATTERN, leaf('/a/i', () => /a/i)]],
    needs: ['RegExp'],
    followsFrom: 'RegExp',
  },
  {
    fault: 'says that NaN differs from itself',
    wrongAnswer: 'different',
    pairs: [[primitive(NaN), primitive(NaN)]],
    needs: ['NaN'],
  },
  {
    fault: 'throws on an invalid Date',
    wrongAnswer: 'throws',
    pairs: [[leaf('new Date(NaN)', () => new Date(NaN)), DAY]],
    needs: ['Date'],
  },
  {
    fault: 'throws on an object with no prototype',
    wrongAnswer: 'throws',
    pairs: [[heir(null, ['x', ONE]), heir(null, ['x', ONE])]],
    needs: ['bare'],
  },
];

/** Pairs that must get one answer both ways. Values of different kinds are in `SAMPLE_ROWS`. */
export const MIRRORED_PAIRS: readonly { readonly pair: SamplePair; readonly isEveryday: boolean }[] = [
  { pair: [record(['x', ONE]), record(['x', ONE], ['y', TWO])], isEveryday: true },
  { pair: [list(ONE), list(ONE, TWO)], isEveryday: true },
  ...(
    [
      [record(['x', primitive(undefined)]), record(['y', ONE])],
      [set(1), set(1, 2)],
      [boxed(0), primitive(-0)],
      [boxed(1), ONE],
      [heir(record(['x', ONE])), EMPTY],
      [cycle(1), cycle(2)],
    ] as const
  ).map((pair) => ({ pair, isEveryday: false })),
];
