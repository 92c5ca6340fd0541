import type { AST } from '@eslint-community/regexpp';
import { RegExpParser } from '@eslint-community/regexpp';
import { once } from '../../syntax/source.js';
import type { Machine } from '../interpreter/machine.js';
import type { Pattern, Value } from '../interpreter/values.js';
import { shapeOf } from '../interpreter/values.js';
import { undecided } from '../signals.js';

const MAX_PATTERN_LENGTH = 120;
const MAX_SUBJECT_LENGTH = 24;
/** A bound on the paths that the matcher can try from one position of the longest subject. */
const MAX_PATHS = 20_000;
const SET_SAMPLES: Readonly<Record<string, string>> = { digit: '1', space: ' ', word: 'a' };

interface Reading {
  readonly paths: number;
  /** A short text that it is likely to match. */
  readonly sample: string;
}

function read(node: AST.Node): Reading {
  switch (node.type) {
    case 'Pattern':
    case 'Group':
    case 'CapturingGroup': {
      const alternatives = node.alternatives.map(read);
      return { paths: alternatives.reduce((sum, { paths }) => sum + paths, 0), sample: alternatives[0]?.sample ?? '' };
    }
    case 'Alternative':
      return node.elements
        .map(read)
        .reduce((all, next) => ({ paths: all.paths * next.paths, sample: all.sample + next.sample }), {
          paths: 1,
          sample: '',
        });
    case 'Quantifier': {
      const inner = read(node.element);
      const isOneCharacter = node.element.type.startsWith('Character');
      const paths =
        node.max <= 1
          ? inner.paths + 1
          : isOneCharacter && node.min <= MAX_SUBJECT_LENGTH
            ? MAX_SUBJECT_LENGTH
            : Infinity;
      return { paths, sample: inner.sample.repeat(Math.min(node.min, 4)) };
    }
    case 'Character':
      return { paths: 1, sample: String.fromCodePoint(node.value) };
    case 'CharacterClassRange':
      return read(node.min);
    case 'CharacterClass':
      return { paths: 1, sample: node.negate || !node.elements[0] ? '-' : read(node.elements[0]).sample };
    case 'CharacterSet':
      return { paths: 1, sample: 'negate' in node && node.negate ? '-' : (SET_SAMPLES[node.kind] ?? 'a') };
    case 'Assertion':
      return { paths: 'alternatives' in node ? Infinity : 1, sample: '' };
    default:
      return { paths: Infinity, sample: '' };
  }
}

function compile({ pattern: source, flags }: Pattern['regex']): { expression: RegExp; sample: string } | undefined {
  if (source.length > MAX_PATTERN_LENGTH || /[vy]/.test(flags)) return undefined;
  try {
    const { paths, sample } = read(
      new RegExpParser().parsePattern(source, 0, source.length, { unicode: flags.includes('u') }),
    );
    return paths <= MAX_PATHS ? { expression: new RegExp(source, flags), sample } : undefined;
  } catch {
    return undefined;
  }
}

const compileOnce = once(compile);

/** The matcher for a pattern that cannot backtrack far. Any other pattern leaves the call undecided. */
export function matcherFor(m: Machine, pattern: Pattern, subject: Value, text: string): RegExp {
  const { expression, sample } = compileOnce(pattern.regex) ?? undecided();
  if (text.length > MAX_SUBJECT_LENGTH) undecided();
  m.step(20);
  const shape = shapeOf(subject);
  if (sample.trim() === '') shape?.note('space');
  else shape?.learn(shape.fragments, sample);
  // Only the sample itself matches a pattern that is anchored at both ends.
  if (sample && /^\^.*\$$/.test(pattern.regex.pattern)) shape?.learn(shape.constants, sample);
  // Matching digits is how code asks whether text is a number.
  if (/^\d+$/.test(sample)) shape?.note('nanTested');
  if (pattern.regex.flags.includes('i')) shape?.note('case');
  expression.lastIndex = 0;
  return expression;
}
