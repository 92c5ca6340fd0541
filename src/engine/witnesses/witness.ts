import type { Breach } from '../assumed/values.js';
import type { Trace } from '../interpreter/machine.js';
import type { Counterexample } from '../search.js';
import { showOperands } from './literals.js';
import { needlessColumns } from './needless-fields.js';
import { makeOrdinary, spellDatesAsText } from './ordinary-values.js';
import { straightenRanges } from './ranges.js';
import { Retrial } from './retrial.js';

export interface Witness {
  /** For example `a = { x: 1 }, b = { x: 2 } and limit = 3`. */
  readonly values: string;
  /** The calls on these values. They have the signs of the counterexample's, but may have other results. */
  readonly traces: readonly Trace[];
}

export interface WitnessSettings {
  /** Picks the operands and the calls that the message tells of. */
  readonly part?: (breach: Breach) => Breach;
  /** Whether what else the message claims holds of another breach. */
  readonly keeps?: (breach: Breach) => boolean;
}

/** Writes a counterexample for a message. It costs up to three searches, so ask only for one that is reported. */
export function witnessFor(
  found: Counterexample,
  { part = (breach) => breach, keeps = () => true }: WitnessSettings = {},
): Witness {
  const retrial = new Retrial(found, keeps);
  retrial.renewBudget();
  if (retrial.attempt([])) {
    makeOrdinary(retrial);
    retrial.renewBudget();
    straightenRanges(retrial);
    retrial.renewBudget();
    spellDatesAsText(retrial);
  }
  const { operands, traces } = part(retrial.current);
  return { values: showOperands(operands, traces, needlessColumns(retrial, traces, found.assuming)), traces };
}
