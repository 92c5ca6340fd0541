import { verdictOf } from '../equality-laws.js';
import type { Trace } from '../interpreter/machine.js';
import type { Input, Sample } from '../samples/input.js';
import { Round, mix } from '../samples/round.js';
import type { Meeting } from '../samples/round.js';
import type { Shape } from '../samples/shape.js';
import type { Search } from '../search.js';
import { Table } from '../table.js';
import type { Callable } from '../table.js';
import type { Change } from '../witnesses/retrial.js';
import { distinctElements, isInside, partsOf } from './parts.js';
import type { Part } from './parts.js';

/** What it takes to run `{ return false; }` or to set a flag. */
const STEPS_TO_GIVE_UP = 5;

export type Choices = Sample['choices'];

/** One call on a value and a copy of it that may have been changed. */
export interface Attempt {
  /** Undefined if the call threw, or the engine could not follow it. */
  readonly answer: boolean | undefined;
  readonly trace: Trace;
  readonly meetings: readonly Meeting[];
  readonly table: Table;
  readonly steps: number;
}

/** Makes a value and a copy of it, and calls an equality on them. */
export class Copy {
  readonly parts: readonly Part[];
  /** The call on the value and an exact copy. */
  readonly exact: Attempt;
  readonly choices: Choices;

  constructor(
    readonly search: Search,
    readonly callable: Callable,
    readonly round: Round,
    given: Choices,
  ) {
    search.machine.enter(round);
    const partsWith = (choices: Choices): Part[] => partsOf(this.#table(choices, choices).operands[0] as Input);
    this.choices = new Map([...distinctElements(partsWith(given)), ...given]);
    this.exact = this.changed([]);
    this.parts = partsWith(this.choices);
  }

  #table(...choices: readonly Choices[]): Table {
    const samples = choices.map((each, index) => ({ seed: this.round.seeds[index] as number, choices: each }));
    return new Table(this.search.machine, this.search.root, samples);
  }

  choicesWith(changes: readonly Change[]): Choices {
    return new Map([...this.choices, ...changes.map(([{ path }, option]) => [path, option] as const)]);
  }

  /** The call with changes to the copy. `isSwapped` makes the copy the first operand. */
  changed(changes: readonly Change[], isSwapped = false): Attempt {
    const choices = [this.choices, this.choicesWith(changes)];
    const table = this.#table(...(isSwapped ? choices.reverse() : choices));
    const meetings: Meeting[] = (this.round.meetings = []);
    const { machine } = this.search;
    const before = machine.steps;
    const trace = table.pair(this.callable, 0, 1);
    this.round.meetings = undefined;
    return { answer: verdictOf(trace), trace, meetings, table, steps: machine.steps - before };
  }
}

/** A round in which nothing differs between the operands. */
export function roundOfCopies(number: number, sharesNothing: boolean): Round {
  // With any other seed, two operands that are lists differ in length.
  const seed = 3 * (mix(number, 2) >>> 2);
  return new Round(seed, { focus: new Set(), size: 2, isPlain: true, sharesNothing });
}

export function hasRead({ trace }: Attempt, place: Input): boolean {
  return trace.reads.some((read) => read.operand && !read.shape.isLookedUp && isInside(read, place));
}

export function foundDifferent({ meetings }: Attempt, shape: Shape): boolean {
  return meetings.some((meeting) => meeting.shape === shape && !meeting.isTie);
}

/** Whether the call used what unseen code gives for an object around the part. The copy would differ in that too. */
export function restsOnUnseenCode({ trace }: Attempt, part: Input): boolean {
  return trace.reads.some(({ shape, parent, path, operand }) => {
    if (!operand || !parent || shape.role === 'stored' || shape.role === 'argument' || path === part.path) return false;
    // Two accessors, such as `getX()` and `getY()`, vary apart as two fields do.
    const isAccessorBeside = shape.role === 'call' && part.shape.role === 'call' && shape.parent === part.shape.parent;
    return !isAccessorBeside && isInside(part, parent);
  });
}

/**
 * Whether a call said "equal" although a part differs, and not because it looked at that part and found it alike, as a
 * tolerance or a conversion can.
 */
export function overlooks(attempt: Attempt, exact: Attempt, part: Input): boolean {
  const { answer, trace, meetings } = attempt;
  if (answer !== true || trace.usedTolerance || restsOnUnseenCode(attempt, part)) return false;
  if (!hasRead(attempt, part)) return true;
  const own = meetings.filter(({ shape }) => shape === part.shape);
  const isConverted = own.some(({ isDerived }) => isDerived);
  const isTold = own.some(({ isTie, isDerived }) => !isTie && isDerived === isConverted);
  // More work on no other part is a second look at this one, or a report of the difference.
  const looksAgain = attempt.steps > exact.steps + STEPS_TO_GIVE_UP && trace.reads.length <= exact.trace.reads.length;
  return isTold && !looksAgain && own.every(({ kind }) => kind === 'equality');
}
