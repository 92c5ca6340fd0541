import { assumedIf } from '../evidence/assumptions.js';
import type { EqualityFunction } from '../flow/roles/equality-functions.js';
import { isEqualsMethodName } from '../flow/roles/names.js';
import { INEXACT } from '../knowledge/vocabulary/operands.js';
import type { ClassModel } from '../syntax/classes.js';
import { parametersOf } from '../syntax/functions.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { membersOf } from '../types/type.js';
import { aboutEquality } from './assumed/equalities.js';
import { aboutValues } from './assumed/values.js';
import { argumentsTags, differingShapes, takesOwnClass, treatsOperandsAlike } from './differences.js';
import type { Trace } from './interpreter/machine.js';
import { PlainObject } from './interpreter/values.js';
import type { Value } from './interpreter/values.js';
import { Input } from './samples/input.js';
import { Search, alsoAssuming, surest } from './search.js';
import type { Counterexample, Ending, Law } from './search.js';
import type { Callable, Table } from './table.js';

export type EqualityLaw = 'throws' | 'throwsOnForeign' | 'inverted' | 'irreflexive' | 'asymmetric' | 'intransitive';

export interface EqualityResult {
  readonly counterexample: Counterexample<EqualityLaw> | undefined;
  readonly ending: Ending;
  /** The value of another type that it throws on, as text. */
  readonly foreign: string | undefined;
  readonly helpers: ReadonlySet<FunctionNode>;
}

interface Foreigner {
  readonly text: string;
  readonly value: Value;
  /** Whether only `any` lets it in. */
  readonly isAny?: boolean;
}

export function verdictOf({ status, result }: Trace): boolean | undefined {
  return status === 'returned' ? Boolean(result) : undefined;
}

/** The values besides instances of its class that a method's signature admits. */
function foreignValues(file: LintedFile, fn: FunctionNode): Foreigner[] {
  const [parameter] = parametersOf(fn);
  if (parameter?.type !== 'Identifier') return [];
  return membersOf(file.types.evidentTypeOf(parameter)).flatMap((type): Foreigner[] => {
    if (type.kind === 'null') return [{ text: 'null', value: null }];
    if (type.kind === 'undefined') return [{ text: 'undefined', value: undefined }];
    if (type.kind !== 'unknown' || !type.declared) return [];
    const isAny = type.declared === 'any';
    return [
      { text: 'null', value: null, isAny },
      { text: '{}', value: new PlainObject(), isAny },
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

function relationLaws(callable: Callable, checksTransitivity: boolean): Law<EqualityLaw>[] {
  const is = (table: Table, a: number, b: number): boolean | undefined => verdictOf(table.pair(callable, a, b));
  const symmetry: Law<EqualityLaw> = {
    name: 'asymmetric',
    arity: 2,
    breach: (table, a, b) =>
      is(table, a, b) && is(table, b, a) === false
        ? [table.pair(callable, a, b), table.pair(callable, b, a)]
        : undefined,
    assumptionsOf: aboutEquality,
  };
  const transitivity: Law<EqualityLaw> = {
    name: 'intransitive',
    arity: 3,
    breach: (table, a, b, c) =>
      is(table, a, b) && is(table, b, c) && is(table, a, c) === false
        ? [table.pair(callable, a, b), table.pair(callable, b, c), table.pair(callable, a, c)]
        : undefined,
    assumptionsOf: aboutEquality,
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
): EqualityResult {
  const callable: Callable = { fn, isMethod: form === 'method' };
  const search = new Search(file, { kind: 'equality', fn, classes: callable.isMethod && owner ? [owner] : [] });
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
      assumptionsOf: () => assumedIf(foreigner?.isAny === true, 'foreignValue'),
    },
    {
      name: 'throws',
      arity: 2,
      breach: (table, a, b) => (threwOnAdmitted(table.pair(callable, a, b)) ? [table.pair(callable, a, b)] : undefined),
      assumptionsOf: (breach) => aboutValues(breach),
    },
    // The previous and the next value are often treated differently on purpose.
    ...(uses.length > 0 && uses.every(({ use }) => use === 'change')
      ? []
      : relationLaws(callable, !INEXACT.isIn(name))),
    {
      name: 'irreflexive',
      arity: 1,
      breach: (table, a) =>
        verdictOf(table.pair(callable, a, a)) === false && table.operands[a]?.option.kind !== 'missing'
          ? [table.pair(callable, a, a)]
          : undefined,
      assumptionsOf: (breach) => aboutValues(breach),
    },
  ];
  const seen = new Set<string>();
  const { counterexamples: found, ending } = search.run(laws, laws.length - 1, observer(callable, seen));
  const { learnt, machine } = search;
  const isSignatureFault = ({ law }: Counterexample<EqualityLaw>): boolean =>
    law === 'throws' || law === 'throwsOnForeign';
  const isComparer = !callable.isMethod && hash !== undefined;
  // A name can lie: the function may take two different things, or not answer with a boolean at all.
  const isOneType =
    treatsOperandsAlike(learnt) ||
    isComparer ||
    uses.some(({ use }) => use === 'dedupe') ||
    (callable.isMethod && takesOwnClass(learnt));
  const isPredicate = uses.length > 0 || (seen.has('boolean') && !seen.has('number'));
  const isOnlyNamed = uses.length === 0 && !isEqualsMethodName(file, name ?? '');
  const candidates = found.flatMap((each): Counterexample<EqualityLaw>[] => {
    if (!isPredicate || (!isOneType && !(isSignatureFault(each) && callable.isMethod))) return [];
    if (each.law === 'asymmetric') {
      if (callable.isMethod) return argumentsTags(each.traces).length > 0 ? [] : [each];
      // A field that is read from one argument only may show that the arguments differ in type.
      const sides = differingShapes(each.traces).map((shape) => shape.sides);
      return [alsoAssuming(each, assumedIf(!isComparer && (sides.includes(1) || sides.includes(2)), 'oneType'))];
    }
    // "Same" and "equal" are often meant loosely, as in "either field matches".
    const loosely = assumedIf(isOnlyNamed, 'meantAsEquality');
    if (each.law !== 'irreflexive') return [each.law === 'intransitive' ? alsoAssuming(each, loosely) : each];
    if (!seen.has('self true'))
      return seen.has('other true') ? [alsoAssuming({ ...each, law: 'inverted' }, loosely)] : [];
    // An invalid date or an unsaved record is often unequal to itself on purpose.
    const isPlain =
      each.level === 'certain' &&
      each.traces.every(({ reads }) =>
        reads.every(({ shape }) => shape.role === 'stored' && shape.tested.size === 0 && !shape.isCaptured),
      );
    return uses.length > 0 || !isPlain ? [] : [alsoAssuming(each, assumedIf(true, 'equalToItself'))];
  });
  const counterexample = candidates.find(({ law }) => law === 'inverted') ?? surest(candidates);
  const isRecognised = ending !== 'searched' || counterexample !== undefined || (isPredicate && isOneType);
  return {
    counterexample,
    ending: isRecognised ? ending : 'gave up: not recognised',
    foreign: foreigner?.text,
    helpers: machine.entered,
  };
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
    breach: (table, a, b, c) => {
      const classes = [a, b, c].slice(0, law.arity).map((index) => table.operands[index]?.option.model);
      return new Set(classes).size > 1 ? law.breach(table, a, b, c) : undefined;
    },
  }));
  return new Search(file, { kind: 'equality', fn, classes }).run(laws, laws.length, observer(callable, new Set()))
    .counterexamples[0];
}
