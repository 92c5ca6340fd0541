import { sparseLookupsIn } from '../../flow/sparse-tables.js';
import { comparingFunctionsIn, termsOf } from '../../flow/symbolic/operands.js';
import { FIRST, SECOND } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import type { FunctionNode } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { KeyedCall, UNPROVEN } from './keyed-call.js';
import type { Scenario } from './keyed-call.js';
import { MirroredKeys } from './mirrored-keys.js';

/** The proof takes a pass for each key, so a longer function is left to the search and its budget. */
const MAX_LENGTH = 6_000;

function provesLawful(keys: MirroredKeys): boolean {
  const isOrder = keys.terms.subject.role === 'order';
  const resultOf = (scenario: Scenario): number | boolean => new KeyedCall(keys, scenario).result();
  const same = isOrder ? 0 : true;
  const twins = new KeyedCall(keys, {});
  if (twins.result() !== same || resultOf({ areIdentical: true }) !== same) return false;
  if (twins.testsPresence && (isOrder || [FIRST, SECOND].some((absent) => resultOf({ absent }) !== false)))
    return false;
  const tied = new Set<Term>();
  for (const key of twins.asked) {
    const [before, after] = [-1, 1].map((sign) => resultOf({ first: { key, sign, tied } }));
    const decides = isOrder ? typeof before === 'number' && before !== 0 && after === -before : !before && !after;
    if (!decides) return false;
    tied.add(key);
  }
  return true;
}

/**
 * Whether the first key on which the operands differ always decides, in opposite ways for the two directions. Such a
 * comparator is a lexicographic order and such an equality compares field by field, so neither needs a search.
 */
export function isLawfulByShape(file: LintedFile, fn: FunctionNode): boolean {
  const subject = comparingFunctionsIn(file).get(fn);
  if (!subject || fn.range[1] - fn.range[0] > MAX_LENGTH) return false;
  if (sparseLookupsIn(file, fn).size > 0) return false;
  const terms = termsOf(file, subject);
  try {
    return !terms.hasEffects && provesLawful(new MirroredKeys(terms));
  } catch (signal) {
    if (signal !== UNPROVEN) throw signal;
    return false;
  }
}
