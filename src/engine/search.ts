import type { Level } from '../evidence/levels.js';
import { classesIn } from '../syntax/classes.js';
import type { ClassModel } from '../syntax/classes.js';
import { enclosingFunction, parametersOf } from '../syntax/functions.js';
import { isFunction } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { UNKNOWN } from '../types/type.js';
import type { Type } from '../types/type.js';
import { BUDGETS } from './budgets.js';
import { identityTestsIn } from './identity-tests.js';
import { Machine } from './interpreter/machine.js';
import type { Trace } from './interpreter/machine.js';
import { SETTLED_ROUNDS, planRound, roundsNeeded } from './rounds.js';
import type { Input, Sample } from './samples/input.js';
import { optionsFor } from './samples/options.js';
import { Round, mix } from './samples/round.js';
import { Shape, Survey } from './samples/shape.js';
import { OVER_BUDGET, RESTART } from './signals.js';
import { Table } from './table.js';

/** How sure the engine is that a counterexample's values can occur. */
export type Grade = 'certain' | 'possible';

/** A way for one, two or three operands to break a law. */
export interface Law<Name extends string = string> {
  readonly name: Name;
  readonly arity: 1 | 2 | 3;
  /** Whether a whole table keeps it, where that is quicker to see than by trying all operands. */
  holdsIn?(table: Table): boolean;
  /** The calls that show these operands to break it, if they do. */
  breach(table: Table, a: number, b: number, c: number): readonly Trace[] | undefined;
  /** Undefined where the values cannot be trusted at all. */
  grade(traces: readonly Trace[], operands: readonly Input[]): Grade | undefined;
}

export interface Counterexample<Name extends string = string> {
  readonly law: Name;
  readonly grade: Grade;
  readonly operands: readonly Input[];
  readonly traces: readonly Trace[];
}

export interface Subject {
  readonly kind: Survey['subject'];
  readonly fn: FunctionNode;
  /** For a method, the classes that the operands are instances of. */
  readonly classes: readonly ClassModel[];
  readonly hashFunction?: FunctionNode | undefined;
  /** The findings that are wanted. The default is all. */
  readonly level?: Level;
}

const MAX_GRADED = 6;
const MAX_SHRINKS = 60;

const NO_CHOICES: Sample['choices'] = new Map();

/** A node that has the operands' type. */
function operandNode(file: LintedFile, { fn, classes }: Subject): Node | undefined {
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
  readonly survey: Survey;
  readonly machine: Machine;
  readonly root: Shape;
  /** As much of the operands' type as the file itself shows. */
  readonly evidentOperandType: () => Type;
  /** False if it ran out of budget. */
  isFinished = false;
  readonly #patience: number;
  readonly #machines: Machine[];

  constructor(file: LintedFile, subject: Subject) {
    const [owner] = subject.classes;
    const classOf = (type: Type): ClassModel | undefined => {
      if (type.kind !== 'object' || !type.isClass || type.module !== undefined) return undefined;
      return type.model ?? classesIn(file).find(({ name }) => name === type.name);
    };
    this.survey = new Survey(subject.kind, classOf);
    this.machine = new Machine(file, this.survey, {
      identityTests: identityTestsIn(subject.fn),
      privateScope: owner?.kind === 'literal' ? enclosingFunction(owner.node) : owner?.constructorFunction,
      hashFunction: subject.hashFunction,
    });
    this.#machines = [this.machine];
    this.#patience = subject.level === 'certain' ? BUDGETS.stepsToFirstCertain : Infinity;
    const operand = operandNode(file, subject);
    this.evidentOperandType = () => (operand ? file.types.evidentTypeOf(operand) : UNKNOWN);
    this.root = new Shape(this.survey, undefined, { key: '', type: operand ? file.types.typeOf(operand) : UNKNOWN });
    this.root.classes = subject.classes;
  }

  /** A second interpreter, for a repaired copy of the file. Both then note what each call demands of its operands. */
  machineForRevision(
    file: LintedFile,
    fn: FunctionNode,
    hashFunction: FunctionNode | undefined,
    originalOffset: (offset: number) => number | undefined,
  ): Machine {
    const settings = { identityTests: identityTestsIn(fn), privateScope: undefined, hashFunction };
    const revised = new Machine(file, this.survey, settings, { of: this.machine, originalOffset });
    this.machine.revision = revised;
    this.#machines.push(revised);
    return revised;
  }

  /** A deep equality has far more kinds of operand to get through. */
  #isOverdue(): boolean {
    const takesAnything = this.survey.subject === 'equality' && this.root.traits.has('typeofObject');
    return this.machine.steps > this.#patience && !takesAnything;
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
    const grade = law.grade(traces, operands);
    return grade && { law: law.name, grade, operands, traces };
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
          if (!traces || (best && traces.some(({ isDoubtful }) => isDoubtful))) continue;
          const next = this.#check(law, table, [a, b, c]);
          if (!best || next?.grade === 'certain') best = next;
          if (best?.grade === 'certain' || ++graded >= MAX_GRADED * law.arity) return best;
        }
      }
    }
    return best;
  }

  /** Makes fields the same in all operands, or simpler, for as long as the law stays broken. */
  #shrink<Name extends string>(law: Law<Name>, found: Counterexample<Name>): Counterexample<Name> {
    const { version } = this.survey;
    let current = found;
    let attempts = 0;
    const attempt = (change: (sample: Sample, index: number) => Sample): boolean => {
      if (attempts++ >= MAX_SHRINKS) return false;
      const samples = current.operands.map(({ operand }, index) => change(operand?.sample as Sample, index));
      const next = this.#check(law, this.#table(samples), [0, 1, 2]);
      const holds = next?.grade === current.grade && version === this.survey.version;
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
   * The best counterexample to each law. Laws come in order of importance, and the search ends early once one of the
   * first `decisive` is certainly broken. `observe` sees each table first, and says whether it decided anything.
   */
  run<Name extends string>(
    laws: readonly Law<Name>[],
    decisive: number,
    observe: (table: Table) => boolean,
  ): Counterexample<Name>[] {
    const found = new Map<Law<Name>, Counterexample<Name>>();
    const inOrder = (): Counterexample<Name>[] => laws.flatMap((law) => found.get(law) ?? []);
    const { survey } = this;
    // Rounds since anything was learnt, and since a new field was.
    let [settled, covered, fruitless] = [0, 0, 0];
    const isSettling = (): boolean => settled < SETTLED_ROUNDS && inOrder().some(({ grade }) => grade === 'certain');
    for (let number = 0, restarts = 0; restarts < BUDGETS.restarts; number++) {
      if (this.#isOverdue() && !isSettling()) return inOrder();
      const [version, slotCount] = [survey.version, survey.slots.length];
      const round = new Round(mix(number, 1), planRound(survey, covered, restarts, settled === 0));
      for (const machine of this.#machines) machine.enter(round);
      try {
        const table = this.#table(round.seeds.map((seed) => ({ seed, choices: NO_CHOICES })));
        fruitless = observe(table) ? -Infinity : fruitless + 1;
        for (const law of laws) {
          const known = found.get(law);
          const next = known?.grade === 'certain' || version !== survey.version ? undefined : this.#scan(law, table);
          if (next && (!known || next.grade === 'certain')) found.set(law, this.#shrink(law, next));
        }
      } catch (signal) {
        if (signal === OVER_BUDGET) return settled > 0 ? inOrder() : [];
        if (signal !== RESTART) throw signal;
      }
      if (version !== survey.version) {
        if (found.size > 0 || slotCount !== survey.slots.length) covered = 0;
        found.clear();
        settled = 0;
        fruitless = Math.min(fruitless, 0);
        restarts++;
        continue;
      }
      if (settled > 0 || covered === 0) covered++;
      if (++settled < SETTLED_ROUNDS) continue;
      const isDecided = laws.slice(0, decisive).some((law) => found.get(law)?.grade === 'certain');
      this.isFinished = isDecided || covered >= roundsNeeded(survey, round) || fruitless >= SETTLED_ROUNDS;
      if (this.isFinished) return inOrder();
    }
    return [];
  }
}
