// A difference in a part that an equality compares must be able to change its answer, and a copy must be equal.
import { assumedIf, gradeOf } from '../evidence/assumptions.js';
import type { EqualityFunction } from '../flow/roles/equality-functions.js';
import { SIZE } from '../knowledge/vocabulary/operands.js';
import type { ClassModel } from '../syntax/classes.js';
import { isFunction } from '../syntax/nodes.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { aboutValues } from './assumed/values.js';
import { BUDGETS } from './budgets.js';
import { hasRead } from './copies/copy.js';
import type { Attempt, Copy } from './copies/copy.js';
import { isInside, isLeaf, otherValuesFor, samePlaceIn } from './copies/parts.js';
import { Survey } from './copies/survey.js';
import type { Miss, Notice } from './copies/survey.js';
import { differ, differencesIn } from './differences.js';
import { verdictOf } from './equality-laws.js';
import { Trace } from './interpreter/machine.js';
import type { Input } from './samples/input.js';
import { optionsFor } from './samples/options.js';
import type { Meeting } from './samples/round.js';
import type { Shape } from './samples/shape.js';
import { Search } from './search.js';
import type { Counterexample, Law } from './search.js';
import { OVER_BUDGET, RESTART } from './signals.js';
import type { Table } from './table.js';
import type { Change } from './witnesses/retrial.js';

/** Which elements of a list make no difference. */
const BLIND_POSITIONS = {
  onlyFirst: (index: number) => index > 0,
  onlyLast: (index: number, size: number) => index < size - 1,
  anyElement: (_index: number, size: number) => size > 1,
  skipsFirst: (index: number) => index === 0,
  skipsLast: (index: number, size: number) => index === size - 1,
};

export type BlindPositions = keyof typeof BLIND_POSITIONS;

/**
 * - masked: a difference in a part counts only if another part differs too.
 * - lost: a part is compared, and the outcome never counts.
 * - constant: that holds for every part.
 * - extraElement, extraKey: what one operand has beyond the other is not looked at.
 * - backwards: a copy is different, and becomes equal when a part is changed.
 * - neverEqual: all that was compared is the same, and the answer is still no.
 */
export type Completeness =
  BlindPositions | 'masked' | 'lost' | 'constant' | 'extraElement' | 'extraKey' | 'backwards' | 'neverEqual';

export interface Blindness {
  readonly counterexample: Counterexample<Completeness>;
  /** The places that it is about, first that of the counterexample. */
  readonly shapes: readonly Shape[];
  /** For a list, whether one more element is noticed. */
  readonly checksSize?: boolean;
}

export interface CompletenessResult {
  /** Several can describe one function. The caller knows which of them its code can explain. */
  readonly found: readonly Blindness[];
  readonly helpers: ReadonlySet<FunctionNode>;
}

/** The law that a miss breaks, in the form that lets its witness be made more ordinary. */
function lawFor(name: Completeness, { copy, part, attempt }: Miss): Law<Completeness> {
  const { callable } = copy;
  const sizesOf = ({ operands }: Table): string =>
    copy.parts
      .flatMap(({ input }) =>
        part && input.option.keys && isInside(part, input)
          ? operands.map((operand) => samePlaceIn(operand, input).option.keys)
          : [],
      )
      .join(' ');
  const sizes = sizesOf(attempt.table);
  return {
    name,
    arity: 2,
    breach: (table, a, b) => {
      const call = table.pair(callable, a, b);
      const [first, second] = part ? table.operands.map((operand) => samePlaceIn(operand, part)) : [];
      if (verdictOf(call) !== attempt.answer || sizesOf(table) !== sizes) return undefined;
      // The part is shown although the call may never have read it.
      const trace = Object.assign(new Trace(), call, {
        reads: [...call.reads, ...(first && second ? [first, second] : [])],
      });
      const differing = differencesIn([trace]).map(([input]) => input as Input);
      const isAtPart = ({ path, shape }: Input): boolean =>
        path === part?.path || shape.traits.has('unique') || shape.isLookedUp;
      return differing.every(isAtPart) && (!first || !second || differ(first, second)) ? [trace] : undefined;
    },
    assumptionsOf: (breach) => [
      ...aboutValues(breach),
      ...assumedIf(name === 'extraElement' && mayHaveFixedLength(part as Input), 'differentLengths'),
    ],
  };
}

/** Whether a list is untyped, or another field may give its size. */
function mayHaveFixedLength({ shape, option }: Input): boolean {
  return (
    option.type.kind !== 'array' || shape.learnt.slots.some((other) => !other.isWithin(shape) && SIZE.isIn(other.key))
  );
}

function blindness(name: Completeness, miss: Miss, shapes: readonly Shape[]): Blindness[] {
  const { search, round } = miss.copy;
  const { table } = miss.attempt;
  search.machine.enter(round);
  const law = lawFor(name, miss);
  const traces = law.breach(table, 0, 1, 2);
  if (!traces) return [];
  const { operands } = table;
  const assumptions = law.assumptionsOf({ traces, operands }, table);
  const grade = gradeOf(assumptions);
  const origin = { machine: search.machine, law, operands };
  return grade ? [{ counterexample: { law: name, ...grade, assumptions, operands, traces, origin }, shapes }] : [];
}

function missesIn<Key>(notices: Iterable<readonly [Key, Notice]>): [Key, Miss][] {
  return [...notices].flatMap(([key, notice]): [Key, Miss][] => (notice === 'noticed' ? [] : [[key, notice]]));
}

/** Whether the answer stays "equal" when all that does not count alone differs at once, and nothing else can explain it. */
function isLost({ decisive }: Survey, { copy }: Miss): boolean {
  copy.search.machine.enter(copy.round);
  const idle = copy.parts.filter((part) => isLeaf(part) && !decisive.has(part.input.shape));
  const { answer, trace, meetings } = copy.changed(
    idle.flatMap(({ input }) =>
      otherValuesFor(input)
        .slice(0, 1)
        .map((value): Change => [input, value]),
    ),
  );
  const isPlain = ({ shape, kind, isTie }: Meeting): boolean =>
    !isTie || (kind === 'equality' && (decisive.has(shape) || optionsFor(shape).some(({ keys }) => keys)));
  return answer === true && !trace.usedTolerance && meetings.every(isPlain);
}

function blindLeaves(survey: Survey): Blindness[] {
  const misses = missesIn(survey.leaves);
  const shapes = misses.map(([shape]) => shape);
  const miss = misses.find(([, each]) => hasRead(each.attempt, each.part as Input)) ?? misses[0];
  if (!miss) return [];
  const noticesAny =
    survey.decisive.size > 0 ||
    survey.copies.some(({ exact }) =>
      exact.meetings.some(({ shape, kind }) => kind !== 'identity' && !shapes.includes(shape)),
    );
  const law = !isLost(survey, miss[1]) ? 'masked' : noticesAny ? 'lost' : 'constant';
  return blindness(law, miss[1], [...new Set([miss[0], ...shapes])]);
}

function blindPositions({ positions, decisive, extras }: Survey): Blindness[] {
  return [...positions].flatMap(([container, known]) => {
    const all = [...known.values()];
    // The shortest list that has another element to be seen.
    const [shortest] = all
      .filter(({ size, notice }) => size > 1 && notice !== 'noticed')
      .sort((x, y) => x.size - y.size);
    if (!shortest || shortest.notice === 'noticed' || !decisive.has((shortest.notice.part as Input).shape)) return [];
    const { notice: miss, list } = shortest;
    const checksSize = extras.every((notices) => notices.get(container) === 'noticed');
    return Object.entries(BLIND_POSITIONS)
      .filter(([, isBlind]) => all.every(({ index, size, notice }) => isBlind(index, size) === (notice !== 'noticed')))
      .flatMap(([name]) => blindness(name as BlindPositions, miss, [list]).map((found) => ({ ...found, checksSize })));
  });
}

function blindExtras({ extras, positions }: Survey): Blindness[] {
  return extras.flatMap(missesIn).flatMap(([container, miss]) => {
    const known = [...(positions.get(container)?.values() ?? [])];
    const seesAll = known.some(({ index }) => index > 0) && known.every(({ notice }) => notice === 'noticed');
    return seesAll
      ? blindness(miss.part?.option.kind === 'array' ? 'extraElement' : 'extraKey', miss, [(miss.part as Input).shape])
      : [];
  });
}

/** Whether a call only compared like parts and found them the same, so that no other value would fare better. */
function onlyFoundTies({ trace, meetings }: Attempt): boolean {
  const isOnlyCompared = ({ operand, shape, option }: Input): boolean =>
    operand !== undefined &&
    shape.tested.size + shape.constants.size === 0 &&
    option.kind !== 'missing' &&
    (option.value === undefined || (!shape.traits.has('truth') && meetings.some((meeting) => meeting.shape === shape)));
  const last = meetings.at(-1);
  return (
    last?.kind === 'equality' &&
    meetings.every(({ shape, kind, isTie }) => (isTie ? kind === 'equality' : !shape.parent && kind === 'identity')) &&
    trace.reads.every(isOnlyCompared)
  );
}

function neverEqual({ copies, backwards }: Survey): Blindness[] {
  if (backwards.size > 0) return [];
  const comparesLeaf = ({ exact, parts }: Copy): boolean =>
    parts.some((part) => isLeaf(part) && exact.meetings.some(({ shape }) => shape === part.input.shape));
  const compared = copies.filter(comparesLeaf);
  const copy = compared.find(({ exact }) => onlyFoundTies(exact));
  return copy && compared.every(({ exact }) => exact.answer === false)
    ? blindness('neverEqual', { copy, attempt: copy.exact }, [])
    : [];
}

function backwardLeaves({ backwards, decisive }: Survey): Blindness[] {
  return [...backwards].flatMap(([shape, { copy }]) =>
    decisive.has(shape) ? [] : blindness('backwards', { copy, attempt: copy.exact }, [shape]),
  );
}

/** A method of an object literal that is a prototype for others gets operands with any fields. */
function classesFor({ form, owner }: EqualityFunction): ClassModel[] {
  const isPrototype = owner?.kind === 'literal' && [...owner.members.values()].every(({ value }) => isFunction(value));
  return form === 'method' && owner && !isPrototype ? [owner] : [];
}

/** Calls an equality on copies that differ in one part, or in none. */
export function checkCompleteness(file: LintedFile, equality: EqualityFunction): CompletenessResult {
  const { fn, form } = equality;
  const search = new Search(file, { kind: 'equality', fn, classes: classesFor(equality) });
  const helpers = search.machine.entered;
  for (let restarts = 0; restarts < BUDGETS.restarts; restarts++) {
    try {
      const survey = new Survey(search, { fn, isMethod: form === 'method' });
      if (!survey.run()) continue;
      const found = [backwardLeaves, neverEqual, blindLeaves, blindPositions, blindExtras].flatMap((find) =>
        find(survey),
      );
      return { found, helpers };
    } catch (signal) {
      if (signal === OVER_BUDGET) break;
      if (signal !== RESTART) throw signal;
    }
  }
  return { found: [], helpers };
}
