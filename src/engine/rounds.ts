import type { Option } from './samples/options.js';
import { optionsFor } from './samples/options.js';
import type { Round, RoundPlan } from './samples/round.js';
import { mix } from './samples/round.js';
import type { Shape, Learnt } from './samples/shape.js';

/** A counterexample counts only after this many rounds that taught nothing new about the operands. */
export const SETTLED_ROUNDS = 3;
const MAX_ROUNDS = 60;
const LARGE_TABLE_SIZE = 7;
const TABLE_SIZE = 5;
const QUICK_TABLE_SIZE = 4;

/** The rounds that also try values which may never occur. A comparator's meet each of the 4 ways to choose a focus. */
const ROUNDS_WITH_ANY_VALUE = {
  order: [
    { every: 5, first: 4 },
    { every: 7, first: 2 },
  ],
  equality: [{ every: 2, first: 0 }],
};

function variableSlots({ slots }: Learnt): Shape[] {
  return slots.filter((slot) => optionsFor(slot).length > 1 || slot.traits.has('identity'));
}

function isSpecial({ kind, keys, type, isGeneric }: Option): boolean {
  return (
    kind === 'missing' ||
    keys !== undefined ||
    ((kind === 'string' || kind === 'number') && !isGeneric && !('value' in type))
  );
}

/** Whether the code has so far only compared like fields in turn. One look at each field then shows any slip. */
function isSimple({ isRegular, crossComparisons }: Learnt, slots: readonly Shape[]): boolean {
  const hasSpecialCases = (slot: Shape): boolean =>
    slot.traits.has('truth') || slot.constants.size + slot.steps.size > 0 || optionsFor(slot).some(isSpecial);
  const mixesKinds = (slot: Shape): boolean => new Set(optionsFor(slot).map(({ kind }) => kind)).size > 1;
  return isRegular && crossComparisons.size === 0 && !slots.some(mixesKinds) && !slots.some(hasSpecialCases);
}

function focusOf(slots: readonly Shape[], number: number): readonly Shape[] {
  if (slots.length <= 2) return number % 4 === 3 ? slots.slice(-1) : slots;
  const turn = Math.floor(number / 4);
  const start = turn % slots.length;
  switch (number % 4) {
    case 0:
      return slots.slice(Math.min(start, slots.length - 3)).slice(0, turn % 3 === 0 ? undefined : 4);
    case 1:
      return slots.slice(Math.min(start, slots.length - 2)).slice(0, 2);
    case 2:
      return slots.toSorted((a, b) => mix(number, a.id) - mix(number, b.id)).slice(0, 2 + (turn % 2));
    default:
      return slots.slice(slots.length - 1 - start).slice(0, 1 + (turn % 3));
  }
}

/** A key that holds undefined looks like a key that is absent, which is how records most often fool an equality. */
function planForRecords(slots: readonly Shape[]): RoundPlan | undefined {
  const member = slots.find(({ key }) => key === '{}');
  const values = member ? optionsFor(member) : [];
  const unset = values.find(({ kind, value }) => kind === 'missing' && value === undefined);
  if (!member?.parent || !unset) return undefined;
  const records = optionsFor(member.parent).filter(({ kind, keys }) => kind === 'record' && keys?.length === 1);
  const candidates = new Map([
    [member.parent, records],
    [member, [unset, ...values.slice(0, 1)]],
  ]);
  return records.length > 0
    ? { focus: new Set(candidates.keys()), size: LARGE_TABLE_SIZE, isPlain: false, candidates }
    : undefined;
}

/** A large table has more triples for each call. A comparator needs them only where a gap in one key lets another make a cycle. */
function tableSizeFor({ subject }: Learnt, focus: readonly Shape[]): number {
  const mayHaveGap = ({ traits, missing }: Shape): boolean =>
    missing.size > 0 || (traits.has('truth') && traits.has('ordered'));
  return subject === 'equality' || (focus.length > 1 && focus.some(mayHaveGap)) ? LARGE_TABLE_SIZE : TABLE_SIZE;
}

/** `number` counts the rounds since a new field was found. */
export function planRound(learnt: Learnt, number: number, restarts: number, isLearning: boolean): RoundPlan {
  const slots = variableSlots(learnt);
  const forRecords = learnt.subject === 'equality' && number % 8 === 2 && !isLearning && planForRecords(slots);
  if (forRecords) return forRecords;
  const isPlain = !ROUNDS_WITH_ANY_VALUE[learnt.subject].some(({ every, first }) => number % every === first);
  if (isSimple(learnt, slots)) {
    const start = Math.max(0, slots.length - number);
    return {
      focus: new Set(number === 0 ? slots.slice(-2) : slots.slice(start, start + 2)),
      size: QUICK_TABLE_SIZE,
      isPlain,
    };
  }
  const focus = focusOf(slots, isLearning ? number + restarts : number);
  // While each round still teaches something, small ones teach it more cheaply.
  return { focus: new Set(focus), size: isLearning ? QUICK_TABLE_SIZE : tableSizeFor(learnt, focus), isPlain };
}

export function roundsNeeded(learnt: Learnt, { captured }: Round): number {
  const slots = variableSlots(learnt);
  if (isSimple(learnt, slots)) return slots.length + SETTLED_ROUNDS;
  const choices = slots.reduce((product, slot) => product * optionsFor(slot).length, 1);
  const rounds = choices <= 5 ? SETTLED_ROUNDS + 1 : 8 + 8 * slots.length;
  return Math.min(captured.size > 0 ? 2 * rounds : rounds, MAX_ROUNDS);
}
