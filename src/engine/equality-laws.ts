import type { Level } from '../evidence/levels.js';
import { isEqualsMethodName } from '../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../flow/roles/equality-functions.js';
import type { ClassModel } from '../syntax/classes.js';
import { parametersOf } from '../syntax/functions.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { membersOf } from '../types/type.js';
import {
  argumentsTags,
  differ,
  differencesIn,
  doubted,
  gradeValues,
  takesOwnClass,
  treatsOperandsAlike,
} from './doubts.js';
import { isUnbackedGap } from './gaps.js';
import type { Trace } from './interpreter/machine.js';
import { PlainObject } from './interpreter/values.js';
import type { Value } from './interpreter/values.js';
import { Input } from './samples/input.js';
import { optionsFor } from './samples/options.js';
import type { Shape } from './samples/shape.js';
import { Search } from './search.js';
import type { Counterexample, Grade, Law } from './search.js';
import type { Callable, Table } from './table.js';

export type EqualityLaw = 'throws' | 'throwsOnForeign' | 'inverted' | 'irreflexive' | 'asymmetric' | 'intransitive';

export interface EqualityResult {
  readonly counterexample: Counterexample<EqualityLaw> | undefined;
  /** The value of another type that it throws on, as text. */
  readonly foreign: string | undefined;
  readonly helpers: ReadonlySet<FunctionNode>;
}

interface Foreigner {
  readonly text: string;
  readonly value: Value;
  readonly grade: Grade;
}

const SIZE = /count|size|length|width|height|dim|rank|rows|col(umn)?s/i;
const APPROXIMATE = /approx|epsilon|close|near|fuzz|toleran|almost|rough|similar|within/i;

export function verdictOf({ status, result }: Trace): boolean | undefined {
  return status === 'returned' ? Boolean(result) : undefined;
}

/** The values besides instances of its class that a method's signature admits. */
function foreignValues(file: LintedFile, fn: FunctionNode): Foreigner[] {
  const [parameter] = parametersOf(fn);
  if (parameter?.type !== 'Identifier') return [];
  return membersOf(file.types.evidentTypeOf(parameter)).flatMap((type): Foreigner[] => {
    if (type.kind === 'null') return [{ text: 'null', value: null, grade: 'certain' }];
    if (type.kind === 'undefined') return [{ text: 'undefined', value: undefined, grade: 'certain' }];
    if (type.kind !== 'unknown' || !type.declared) return [];
    const grade = type.declared === 'unknown' ? 'certain' : 'possible';
    return [
      { text: 'null', value: null, grade },
      { text: '{}', value: new PlainObject(), grade },
    ];
  });
}

/** Whether a call threw on a null or undefined that its signature, or its own `typeof` test, lets in. */
function threwOnAdmitted({ status, culprit, brokeAssertion }: Trace): boolean {
  if (status !== 'threw' || brokeAssertion || !(culprit instanceof Input) || !culprit.operand) return false;
  const { shape, option, parent } = culprit;
  if (option.value === null && shape.traits.has('typeofObject')) return true;
  const admits = shape.declared.some(
    (type) => type.kind === String(option.value) || (type.kind === 'unknown' && type.declared === 'unknown'),
  );
  return !parent && shape.role === 'stored' && admits;
}

/** Whether two values agree in all that was read from both. An unknown equality's word on them is final. */
function areAlike(first: Input, second: Input | undefined): boolean {
  if (!first.isDecided || !second?.isDecided) return true;
  const keys = first.children.has('(rank)') ? ['(rank)'] : [...first.children.keys()];
  return (
    !differ(first, second) && keys.every((key) => areAlike(first.children.get(key) as Input, second.children.get(key)))
  );
}

function hasDuplicates({ option, children }: Input): boolean {
  const elements = option.kind === 'array' ? [...children.values()].filter((child) => child.isDecided) : [];
  return elements.some((element, index) => elements.slice(0, index).some((earlier) => areAlike(element, earlier)));
}

/** Whether lists that differ in length may never meet: vectors, pixels, or lists whose size another field gives. */
function mayHaveKnownLength({ shape, option }: Input): boolean {
  if (!shape.traits.has('overrun')) return false;
  const givesSize = (other: Shape): boolean =>
    !other.isWithin(shape) &&
    !shape.isWithin(other) &&
    (SIZE.test(other.key) || optionsFor(other).some(({ kind }) => kind === 'array'));
  return option.type.kind !== 'array' || shape.survey.slots.some(givesSize);
}

/** Whether code outside the file gives this value, or compares it as a whole, and so may rule the difference out. */
function isSetByUnseenCode({ shape, children }: Input): boolean {
  return (
    shape.role === 'maintained' || shape.role === 'lookup' || (shape.parent !== undefined && children.has('(rank)'))
  );
}

function gradeEquality(traces: readonly Trace[], operands: readonly Input[]): Grade | undefined {
  const grade = gradeValues(traces, operands);
  // A list may stand for a set, and a tolerance is usually meant.
  const isHazard =
    traces.some(({ usedTolerance, reads }) => usedTolerance || reads.some(hasDuplicates)) ||
    differencesIn(traces)
      .flat()
      .some((input) => isSetByUnseenCode(input) || (input.option.kind === 'array' && mayHaveKnownLength(input)));
  return doubted(grade, isHazard);
}

function relationLaws(callable: Callable, checksTransitivity: boolean): Law<EqualityLaw>[] {
  const is = (table: Table, a: number, b: number): boolean | undefined => verdictOf(table.pair(callable, a, b));
  const symmetry: Law<EqualityLaw> = {
    name: 'asymmetric',
    arity: 2,
    breach: (table, a, b) =>
      is(table, a, b) && is(table, b, a) === false
        ? [table.pair(callable, a, b), table.pair(callable, b, a)]
        : undefined,
    grade: gradeEquality,
  };
  const transitivity: Law<EqualityLaw> = {
    name: 'intransitive',
    arity: 3,
    breach: (table, a, b, c) =>
      is(table, a, b) && is(table, b, c) && is(table, a, c) === false
        ? [table.pair(callable, a, b), table.pair(callable, b, c), table.pair(callable, a, c)]
        : undefined,
    grade: (traces, operands) =>
      doubted(
        gradeEquality(traces, operands),
        traces.some(({ reads }) => reads.some(isUnbackedGap)),
      ),
  };
  return checksTransitivity ? [symmetry, transitivity] : [symmetry];
}

function observer(callable: Callable, seen: Set<string>): (table: Table) => boolean {
  return (table) => {
    let isDecided = false;
    for (let a = 0; a < table.size; a++) {
      for (let b = 0; b < table.size; b++) {
        const trace = table.pair(callable, a, b);
        if (trace.status === 'undecided') continue;
        isDecided = true;
        const isMissing = table.operands[a]?.isDecided && table.operands[a]?.option.kind === 'missing';
        if (trace.status === 'returned' && !isMissing)
          seen.add(`${a === b ? 'self' : 'other'} ${verdictOf(trace)}`).add(typeof trace.result);
      }
    }
    return isDecided;
  };
}

/** Searches for values on which an equality function is not reflexive, symmetric or transitive, or throws. */
export function checkEquality(
  file: LintedFile,
  { fn, form, owner, name, hash, uses }: EqualityFunction,
  level: Level,
): EqualityResult {
  const callable: Callable = { fn, isMethod: form === 'method' };
  const search = new Search(file, { kind: 'equality', fn, classes: callable.isMethod && owner ? [owner] : [], level });
  const foreigners = callable.isMethod ? foreignValues(file, fn) : [];
  let foreigner: Foreigner | undefined;
  const laws: Law<EqualityLaw>[] = [
    {
      name: 'throwsOnForeign',
      arity: 1,
      breach: (table, a) => {
        for (const each of a < 2 ? foreigners : []) {
          const trace = table.withForeign(callable, a, each.value);
          if (trace.status !== 'threw' || trace.brokeAssertion || trace.culprit instanceof Input) continue;
          foreigner = each;
          return [trace];
        }
        return undefined;
      },
      grade: () => foreigner?.grade,
    },
    {
      name: 'throws',
      arity: 2,
      breach: (table, a, b) => (threwOnAdmitted(table.pair(callable, a, b)) ? [table.pair(callable, a, b)] : undefined),
      grade: gradeValues,
    },
    // The previous and the next value are often treated differently on purpose.
    ...(uses.length > 0 && uses.every(({ use }) => use === 'change')
      ? []
      : relationLaws(callable, !APPROXIMATE.test(name ?? ''))),
    {
      name: 'irreflexive',
      arity: 1,
      breach: (table, a) =>
        verdictOf(table.pair(callable, a, a)) === false && table.operands[a]?.option.kind !== 'missing'
          ? [table.pair(callable, a, a)]
          : undefined,
      grade: gradeValues,
    },
  ];
  const seen = new Set<string>();
  const found = search.run(laws, laws.length - 1, observer(callable, seen));
  const { survey, machine } = search;
  const isSignatureFault = ({ law }: Counterexample<EqualityLaw>): boolean =>
    law === 'throws' || law === 'throwsOnForeign';
  const isComparer = !callable.isMethod && hash !== undefined;
  // A name can lie: the function may take two different things, or not answer with a boolean at all.
  const isOneType =
    treatsOperandsAlike(survey) ||
    isComparer ||
    uses.some(({ use }) => use === 'dedupe') ||
    (callable.isMethod && takesOwnClass(survey));
  const isPredicate = uses.length > 0 || (seen.has('boolean') && !seen.has('number'));
  const isOnlyNamed = uses.length === 0 && !isEqualsMethodName(file, name ?? '');
  const candidates = found.flatMap((each): Counterexample<EqualityLaw>[] => {
    if (!isPredicate || (!isOneType && !(isSignatureFault(each) && callable.isMethod))) return [];
    if (each.law === 'asymmetric') {
      if (callable.isMethod) return argumentsTags(each.traces).length > 0 ? [] : [each];
      // A field that is read from one argument only may show that the arguments differ in type.
      const sides = differencesIn(each.traces).map(([input]) => input?.shape.sides);
      return !isComparer && (sides.includes(1) || sides.includes(2)) ? [{ ...each, grade: 'possible' }] : [each];
    }
    // "Same" and "equal" are often meant loosely, as in "either field matches".
    const isLoose = each.law === 'intransitive' && isOnlyNamed;
    if (each.law !== 'irreflexive') return [isLoose ? { ...each, grade: 'possible' } : each];
    if (!seen.has('self true'))
      return seen.has('other true') ? [{ ...each, law: 'inverted', grade: isOnlyNamed ? 'possible' : each.grade }] : [];
    // An invalid date or an unsaved record is often unequal to itself on purpose.
    const isPlain =
      each.grade === 'certain' &&
      each.traces.every(({ reads }) =>
        reads.every(({ shape }) => shape.role === 'stored' && shape.tested.size === 0 && !shape.isCaptured),
      );
    return uses.length > 0 || !isPlain ? [] : [{ ...each, grade: 'possible' }];
  });
  const counterexample =
    candidates.find(({ law }) => law === 'inverted') ??
    candidates.find(({ grade }) => grade === 'certain') ??
    candidates[0];
  return { counterexample, foreign: foreigner?.text, helpers: machine.entered };
}

/** Searches for an instance of a class and one of its base that disagree on whether they are equal. */
export function checkAgainstBase(
  file: LintedFile,
  { fn, name }: EqualityFunction,
  classes: readonly ClassModel[],
): Counterexample<EqualityLaw> | undefined {
  const callable: Callable = { fn, isMethod: true, overridable: name };
  const laws = relationLaws(callable, true).map((law): Law<EqualityLaw> => ({
    ...law,
    grade: (traces, operands) =>
      new Set(operands.map(({ option }) => option.model)).size > 1 ? gradeValues(traces, operands) : undefined,
  }));
  return new Search(file, { kind: 'equality', fn, classes }).run(laws, laws.length, observer(callable, new Set()))[0];
}
