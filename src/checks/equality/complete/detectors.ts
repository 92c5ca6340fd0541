import { isAtLeast } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { isFunction } from '../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../syntax/nodes.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { deadComparisonsOf } from '../../comparing/dead-comparisons.js';
import type { Finding } from '../../define-rule.js';
import { equalityVerdicts } from '../equality-verdicts.js';

/** A finding of complete-equals. */
export interface Incompleteness<MessageId extends string> extends Finding<MessageId> {
  /** What is blamed: the equality function, or a class that inherits one. Each gets one finding. */
  readonly culprit: Node;
  /** Set for a fault that stays when a broken law is mended, and so is reported beside it. */
  readonly isApartFromLaws?: boolean;
}

/** Finds one family of faults. `level` is what the user asked for. */
export type Detector<MessageId extends string> = (
  file: LintedFile,
  level: Level,
) => Iterable<Incompleteness<MessageId>>;

/** Whether valid-equals or no-dead-comparison reports the function. Its repair comes first, and may be all that is needed. */
export function isReportedElsewhere(file: LintedFile, fn: FunctionNode, level: Level): boolean {
  return (
    deadComparisonsOf(file, fn).length > 0 ||
    equalityVerdicts(file, level).some((verdict) => verdict.equality.fn === fn && isAtLeast(verdict.level, level))
  );
}

/** The surest finding for each culprit. */
export function surestForEach<Detectors extends readonly Detector<string>[]>(
  file: LintedFile,
  wanted: Level,
  detectors: Detectors,
): FoundBy<Detectors[number]>[] {
  const found = new Map<Node, Incompleteness<string>>();
  for (const detect of detectors) {
    for (const finding of detect(file, wanted)) {
      const { culprit, level = 'certain' } = finding;
      const known = found.get(culprit);
      if (!isAtLeast(level, wanted) || (known && isAtLeast(known.level ?? 'certain', level))) continue;
      if (finding.isApartFromLaws || !isFunction(culprit) || !isReportedElsewhere(file, culprit, level))
        found.set(culprit, finding);
    }
  }
  return [...found.values()] as FoundBy<Detectors[number]>[];
}

type FoundBy<Each> = Each extends Detector<infer MessageId> ? Incompleteness<MessageId> : never;
