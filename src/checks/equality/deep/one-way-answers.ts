import { nested, showPair } from '../../../engine/real/real-samples.js';
import type { SamplePair } from '../../../engine/real/real-samples.js';
import { MIRRORED_PAIRS } from '../../../engine/real/sample-table.js';
import type { Grade } from '../../../evidence/assumptions.js';
import { isAtLeast } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { functionName, headOf } from '../../../syntax/functions.js';
import type { Node, Range } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { deadComparisonsOf } from '../../comparing/dead-comparisons.js';
import { equalityVerdicts } from '../equality-verdicts.js';
import { deepEqualitiesIn } from './deep-equalities.js';
import type { DeepEquality } from './deep-equalities.js';
import { admits, gradeFor, invented, placesFor } from './misses.js';

export interface OneWayAnswer extends Grade {
  /** The `return` that finds a difference in one order only. */
  readonly at: Node | Range;
  /** The function calls these equal, and not in the other order. */
  readonly values: string;
  /** The two calls, as text. */
  readonly ab: string;
  readonly ba: string;
}

function callText({ fn, trial: { signature } }: DeepEquality, operands: string): string {
  const list = signature.position > 0 ? `…, ${operands}` : signature.others.length > 0 ? `${operands}, …` : operands;
  return `${shorten(functionName(fn) ?? 'equals')}(${list})`;
}

function oneWayAnswerOf(file: LintedFile, deep: DeepEquality): OneWayAnswer | undefined {
  if (!deep.saysOfSame || !admits(file, deep, ['mixed'])) return undefined;
  const places = placesFor(file, deep);
  for (const { pair: sample, isEveryday } of MIRRORED_PAIRS) {
    if (!isEveryday && !admits(file, deep, ['anything'])) continue;
    const pairs = places
      .map((path) => nested(sample, path))
      .flatMap(([a, b]): SamplePair[] => [
        [a, b],
        [b, a],
      ]);
    const pair = pairs.find(([a, b]) => deep.verdictOn([a, b]) === 'same' && deep.verdictOn([b, a]) === 'different');
    if (pair)
      return {
        at: deep.trial.ask([pair[1], pair[0]]).source ?? headOf(file, deep.fn),
        values: showPair(pair),
        ab: callText(deep, 'a, b'),
        ba: callText(deep, 'b, a'),
        ...gradeFor(deep, pair, invented(isEveryday)),
      };
  }
  return undefined;
}

/** The deep equalities that real samples show to be asymmetric, where the search has found nothing. */
export function oneWayAnswersIn(file: LintedFile, level: Level): OneWayAnswer[] {
  if (level === 'certain') return [];
  const isReported = ({ fn, trial }: DeepEquality): boolean =>
    deadComparisonsOf(file, fn).length > 0 ||
    equalityVerdicts(file, level).some(
      (verdict) => isAtLeast(verdict.level, level) && trial.helpers.has(verdict.equality.fn),
    );
  return deepEqualitiesIn(file).flatMap(
    (deep) => (file.isInFocus(deep.fn) && !isReported(deep) && oneWayAnswerOf(file, deep)) || [],
  );
}
