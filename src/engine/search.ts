import { gradeOf } from '../evidence/assumptions.js';
import type { Assumption, Grade } from '../evidence/assumptions.js';
import { isAtLeast } from '../evidence/levels.js';
import { storesMissing } from '../flow/observed-types.js';
import { sparseLookupsIn } from '../flow/sparse-tables.js';
import { classesIn } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { enclosingFunction, parametersOf } from '../syntax/functions.js';
import { isFunction } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { UNKNOWN } from '../types/type.js';
import type { Type } from '../types/type.js';
import { reportedIn } from './assumed/values.js';
import type { Breach } from './assumed/values.js';
import { BUDGETS } from './budgets.js';
import { identityTestsIn } from './identity-tests.js';
import { Machine } from './interpreter/machine.js';
import type { Trace } from './interpreter/machine.js';
import { SETTLED_ROUNDS, planRound, roundsNeeded } from './rounds.js';
import type { Input, Sample } from './samples/input.js';
import { optionsFor } from './samples/options.js';
import { Round, mix } from './samples/round.js';
import { Learnt, Shape } from './samples/shape.js';
import { OVER_BUDGET, RESTART } from './signals.js';
import { Table } from './table.js';

/** A way for one, two or three operands to break a law. */
export interface Law<Name extends string = string> {
  readonly name: Name;
  readonly arity: 1 | 2 | 3;
  /** Whether a whole table keeps it, where that is quicker to see than by trying all operands. */
  holdsIn?(table: Table): boolean;
  /** The calls that show these operands to break it, if they do. */
  breach(table: Table, a: number, b: number, c: number): readonly Trace[] | undefined;
  /** What a breach takes for granted. */
  assumptionsOf(breach: Breach, table: Table): readonly Assumption[];
}

export interface Counterexample<Name extends string = string> extends Breach, Grade {
  readonly law: Name;
  readonly assumptions: readonly Assumption[];
  /** How it was found, so that it can be tried again with other values. */
  readonly origin: { readonly machine: Machine; readonly law: Law; readonly operands: readonly Input[] };
}

/**
 * How the engine's work on a function ended. It gives up when it runs out of steps or restarts, when it can follow no
 * call to its end, or when what it sees is no comparator or equality after all.
 */
export type Ending = 'proved' | 'searched' | `gave up: ${'steps' | 'restarts' | 'no result' | 'not recognised'}`;

export interface Outcome<Name extends string> {
  /** The best for each law that is broken, in order of importance. */
  readonly counterexamples: readonly Counterexample<Name>[];
  readonly ending: Ending;
}

/** The same counterexample, where it takes more for granted. */
export function alsoAssuming<Name extends string>(
  found: Counterexample<Name>,
  more: readonly Assumption[],
): Counterexample<Name> {
  const assumptions = [...found.assumptions, ...more];
  return { ...found, assumptions, ...gradeOf(assumptions) };
}

/** The first of the surest. */
export function surest<Found extends Grade>(candidates: readonly Found[]): Found | undefined {
  return candidates.find((each) => candidates.every((other) => isAtLeast(each.level, other.level)));
}

export interface Subject {
  readonly kind: Learnt['subject'];
  /** Absent where the laws are about the elements of a list, whose type is then given. */
  readonly fn?: FunctionNode;
  readonly operandType?: Type;
  /** For a method, the classes that the operands are instances of. */
  readonly classes: readonly ClassModel[];
  readonly hashFunction?: FunctionNode | undefined;
}

const MAX_GRADED = 6;
const MAX_SHRINKS = 60;

const NO_CHOICES: Sample['choices'] = new Map();

/** A node that has the operands' type. */
function operandNode(file: LintedFile, { fn, classes }: Subject): Node | undefined {
  if (!fn) return undefined;
  let typed: Node | undefined = classes.length > 0 ? undefined : parametersOf(fn)[0];
  if (classes.length > 0) {
    file.walk(fn.body, (node) => {
      if (node.type === 'ThisExpression') typed ??= node;
      return !typed && (!isFunction(node) || node.type === 'ArrowFunctionExpression');
    });
  }
  return typed?.type !== 'RestElement' && classes[0]?.kind !== 'literal' ? typed : undefined;
}

/** Looks for operands that break a law, a small table at a time. It is seeded, so it always finds the same. */
export class Search {
  readonly learnt: Learnt;
  readonly machine: Machine;
  readonly root: Shape;

  readonly #machines: Machine[];

  constructor(file: LintedFile, subject: Subject) {
    const [owner] = subject.classes;
    const classOf = (type: Type): ClassModel | undefined => {
      if (type.kind !== 'object' || !type.isClass || type.module !== undefined) return undefined;
      return type.model ?? classesIn(file).find(({ name }) => name === type.name);
    };
    this.learnt = new Learnt(subject.kind, classOf, (field, missing) => storesMissing(file, field, missing));
    this.machine = new Machine(file, this.learnt, {
      identityTests: subject.fn ? identityTestsIn(subject.fn) : new Set(),
      privateScope: owner?.kind === 'literal' ? enclosingFunction(owner.node) : owner?.constructorFunction,
      hashFunction: subject.hashFunction,
      sparseLookups: subject.fn ? sparseLookupsIn(file, subject.fn) : new Map(),
    });
    this.#machines = [this.machine];

    const operand = operandNode(file, subject);

    this.root = new Shape(this.learnt, undefined, {
      key: '',
      type: operand ? file.types.typeOf(operand) : (subject.operandType ?? UNKNOWN),
    });
    this.root.classes = subject.classes;
  }

  /** A second interpreter, for a repaired copy of the file. Both then note what each call demands of its operands. */
  machineForRevision(
    file: LintedFile,
    fn: FunctionNode,
    hashFunction: FunctionNode | undefined,
    originalOffset: (offset: number) => number | undefined,
  ): Machine {
    const settings = {
      identityTests: identityTestsIn(fn),
      privateScope: undefined,
      hashFunction,
      sparseLookups: sparseLookupsIn(file, fn),
    };
    const revised = new Machine(file, this.learnt, settings, { of: this.machine, originalOffset });
    this.machine.revision = revised;
    this.#machines.push(revised);
    return revised;
  }

  #table(samples: readonly Sample[]): Table {
    return new Table(this.machine, this.root, samples);
  }

  #check<Name extends string>(
    law: Law<Name>,
    table: Table,
    picked: readonly number[],
  ): Counterexample<Name> | undefined {
    const [a = 0, b = 0, c = 0] = picked;
    const traces = law.breach(table, a, b, c);
    if (!traces) return undefined;
    const operands = picked.slice(0, law.arity).map((index) => table.operands[index] as Input);
    const assumptions = law.assumptionsOf({ traces, operands }, table);
    const grade = gradeOf(assumptions);
    return (
      grade && {
        law: law.name,
        ...grade,
        assumptions,
        operands,
        traces,
        origin: { machine: this.machine, law, operands },
      }
    );
  }

  #scan<Name extends string>(law: Law<Name>, table: Table): Counterexample<Name> | undefined {
    if (law.holdsIn?.(table)) return undefined;
    let best: Counterexample<Name> | undefined;
    let graded = 0;
    for (let a = 0; a < table.size; a++) {
      for (let b = 0; b < (law.arity > 1 ? table.size : 1); b++) {
        for (let c = 0; c < (law.arity > 2 ? table.size : 1); c++) {
          if ((law.arity > 1 && a === b) || (law.arity > 2 && (c === a || c === b))) continue;
          const traces = law.breach(table, a, b, c);
          if (
            !traces ||
            (best && reportedIn(traces).some(({ name }) => name !== 'optionalChain' || best?.level === 'likely'))
          )
            continue;
          const next = this.#check(law, table, [a, b, c]);
          if (!best || (next && !isAtLeast(best.level, next.level))) best = next;
          if (best?.level === 'certain' || ++graded >= MAX_GRADED * law.arity) return best;
        }
      }
    }
    return best;
  }

  /** Makes fields the same in all operands, or simpler, for as long as the law stays broken. */
  #shrink<Name extends string>(law: Law<Name>, found: Counterexample<Name>): Counterexample<Name> {
    const { version } = this.learnt;
    let current = found;
    let attempts = 0;
    const attempt = (change: (sample: Sample, index: number) => Sample): boolean => {
      if (attempts++ >= MAX_SHRINKS) return false;
      const samples = current.operands.map(({ operand }, index) => change(operand?.sample as Sample, index));
      const next = this.#check(law, this.#table(samples), [0, 1, 2]);
      const holds = next?.level === current.level && version === this.learnt.version;
      if (holds) current = next;
      return holds;
    };
    const inputs = found.traces
      .flatMap(({ reads }) => reads)
      .filter(({ operand, sharedSeed }) => operand && sharedSeed === undefined);
    for (const { path, shape, option } of new Map(inputs.map((input) => [input.path, input])).values()) {
      const options = optionsFor(shape);
      const choose = (sample: Sample, choice: typeof option): Sample => ({
        ...sample,
        choices: new Map(sample.choices).set(path, choice),
      });
      if (
        options.length < 2 ||
        [...new Set([options[0] ?? option, option])].some((choice) => attempt((sample) => choose(sample, choice)))
      )
        continue;
      for (const choice of option.keys ? options.slice(0, 2) : []) {
        for (let only = 0; only < law.arity; only++) {
          const length =
            current.traces
              .flatMap(({ reads }) => reads)
              .find((each) => each.path === path && each.owners === current.operands[only]?.owners)?.option.keys
              ?.length ?? 0;
          if (length > (choice.keys?.length ?? Infinity))
            attempt((sample, index) => (index === only ? choose(sample, choice) : sample));
        }
      }
    }
    return current;
  }

  /**
   * Laws come in order of importance, and the search ends early once one of the
   * first `decisive` is certainly broken. `observe` sees each table first, and says whether it decided anything.
   */
  run<Name extends string>(
    laws: readonly Law<Name>[],
    decisive: number,
    observe: (table: Table) => boolean,
  ): Outcome<Name> {
    const found = new Map<Law<Name>, Counterexample<Name>>();
    const ended = (ending: Ending): Outcome<Name> => ({
      counterexamples: laws.flatMap((law) => found.get(law) ?? []),
      ending,
    });
    const { learnt } = this;
    // Rounds since anything was learnt, and since a new field was.
    let [settled, covered, fruitless] = [0, 0, 0];

    for (let number = 0, restarts = 0; restarts < BUDGETS.restarts; number++) {
      const [version, slotCount] = [learnt.version, learnt.slots.length];
      const round = new Round(mix(number, 1), planRound(learnt, covered, restarts, settled === 0));
      for (const machine of this.#machines) machine.enter(round);
      try {
        const table = this.#table(round.seeds.map((seed) => ({ seed, choices: NO_CHOICES })));
        fruitless = observe(table) ? -Infinity : fruitless + 1;
        for (const law of laws) {
          const known = found.get(law);
          const next = known?.level === 'certain' || version !== learnt.version ? undefined : this.#scan(law, table);
          if (next && (!known || !isAtLeast(known.level, next.level))) found.set(law, this.#shrink(law, next));
        }
      } catch (signal) {
        if (signal === OVER_BUDGET && settled === 0) return { counterexamples: [], ending: 'gave up: steps' };
        // The later half of the rounds only draws again what the first has covered.
        if (signal === OVER_BUDGET)
          return ended(2 * covered >= roundsNeeded(learnt, round) ? 'searched' : 'gave up: steps');
        if (signal !== RESTART) throw signal;
      }
      if (version !== learnt.version) {
        if (found.size > 0 || slotCount !== learnt.slots.length) covered = 0;
        found.clear();
        settled = 0;
        fruitless = Math.min(fruitless, 0);
        restarts++;
        continue;
      }
      if (settled > 0 || covered === 0) covered++;
      if (++settled < SETTLED_ROUNDS) continue;
      const isDecided = laws.slice(0, decisive).some((law) => found.get(law)?.level === 'certain');
      if (fruitless >= SETTLED_ROUNDS) return ended('gave up: no result');
      if (isDecided || covered >= roundsNeeded(learnt, round)) return ended('searched');
    }
    return { counterexamples: [], ending: 'gave up: restarts' };
  }
}
