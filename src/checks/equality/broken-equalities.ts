import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import type { LintedFile } from '../../types/linted-file.js';
import { deadComparisonsOf } from '../comparing/dead-comparisons.js';
import { surestForEach } from './complete/detectors.js';
import { logicFaults } from './complete/logic-faults.js';
import { wrappedValues } from './complete/wrapped-values.js';
import { equalityVerdicts } from './equality-verdicts.js';

/** Whether another rule is sure that an equality is at fault. No hash can fit such a one. */
export function isBrokenEquality(file: LintedFile, equality: EqualityFunction): boolean {
  const { fn } = equality;
  return (
    deadComparisonsOf(file, fn).length > 0 ||
    equalityVerdicts(file, 'certain').some((each) => each.equality === equality && each.level === 'certain') ||
    surestForEach(file, 'certain', [wrappedValues, logicFaults]).some(({ culprit }) => culprit === fn)
  );
}
