import type { AssumptionName } from '../../evidence/assumptions.js';
import type { SparseTable } from '../../flow/sparse-tables.js';
import { classesIn } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/source.js';
import type { LintedFile } from '../../types/linted-file.js';
import { NUMBER } from '../../types/type.js';
import { BUDGETS } from '../budgets.js';
import { Input } from '../samples/input.js';
import type { Round } from '../samples/round.js';
import { Shape } from '../samples/shape.js';
import type { Learnt, Primitive, ShapeParts } from '../samples/shape.js';
import { OVER_BUDGET, undecided } from '../signals.js';
import { Traced } from './values.js';
import type { Value } from './values.js';

export const INCIDENTAL = '(incidental)';

export interface Assumed {
  readonly name: AssumptionName;
  readonly shape: Shape | undefined;
}

/** What happened in one call of the function under test. */
export class Trace {
  status: 'returned' | 'threw' | 'undecided' = 'undecided';
  result: Primitive;
  readonly reads: Input[] = [];
  /** The fields by which it ordered the two operands. */
  readonly ordered: Shape[] = [];
  /** Pairs of objects that it found to be the same one. */
  readonly identical: (readonly [Input, Input])[] = [];
  /** What it took for granted on the way. */
  readonly assumed: Assumed[] = [];
  /** It compared a difference with a tolerance. */
  usedTolerance = false;
  /** It used a value that is missing although the code asserts otherwise. */
  brokeAssertion = false;
  /** It called an unknown function that is not known to tell all its arguments apart. */
  usedUnknownFunction = false;
  /** It drew a random number or advanced a counter. */
  draw: Node | undefined;
  /** The operands that its last test looked at, and whether that test singled out one value. */
  lastOwners = 0;
  singledOut = false;
  /** It found the operands in different groups, by a field that it never orders. */
  isAcrossGroups = false;
  /** The first field on which it saw the operands differ. */
  firstDifference: Shape | undefined;
  /** In a call on real values, each `return` that it ran, with what that gave. */
  returns: (readonly [Node, Value])[] | undefined;
  /** The null or undefined whose property it read. */
  culprit: Value;
  /**
   * What could have thrown, had the operands been otherwise: each property read, with its owner, and each unknown call.
   * Kept only while two versions of a function are compared.
   */
  demands: Map<string, Input | undefined> | undefined;
}

export interface Surroundings {
  /** Tests such as `a.id === b.id` that return early for one and the same thing. */
  readonly identityTests: ReadonlySet<Node>;
  /** The function whose variables belong to one operand alone, as a factory's do to the object that it returns. */
  readonly privateScope: FunctionNode | undefined;
  readonly hashFunction: FunctionNode | undefined;
  readonly sparseLookups: ReadonlyMap<Node, SparseTable>;
}

/** The state of the interpreter. */
export class Machine {
  readonly isJavaScript: boolean;
  round!: Round;
  trace = new Trace();
  /** The bit of the first operand of the current call. */
  leftOwner = 0;
  /** Whether the current call may use unknown functions and draw numbers. In a `real` one, no value is made up. */
  mode: 'pair' | 'hash' | 'foreign' | 'filter' | 'real' = 'pair';
  callDepth = 0;
  expressionDepth = 0;
  returnValue: Value;
  /** The interpreter of a repaired copy of the file, which is given the same operands. */
  revision: Machine | undefined;
  /** Every function of the file that a call has entered. */
  readonly entered = new Set<FunctionNode>();
  /** The values of captured variables in this round. */
  readonly captured = new Map<Variable | Node, Value>();
  /** Writes that last for one call, so that every call starts from the same state. */
  readonly variableWrites = new Map<Variable, Value>();
  readonly fieldWrites = new Map<object, Map<string, Value>>();
  readonly #undo = new Map<object, () => void>();
  readonly #shapes: Map<string, Shape>;
  #calls = 0;
  #steps = 0;
  #stepLimit = 0;

  constructor(
    readonly file: LintedFile,
    readonly learnt: Learnt,
    readonly settings: Surroundings,
    /** Set where the file is such a copy. */
    readonly original?: { readonly of: Machine; originalOffset(offset: number): number | undefined },
  ) {
    this.#shapes = original ? original.of.#shapes : new Map();
    this.isJavaScript = /\.[cm]?jsx?$/.test(file.filename);
  }

  get steps(): number {
    return this.#steps;
  }

  get callNumber(): number {
    return this.#calls;
  }

  /** Starts the count of steps again, for work that follows a search. */
  renewBudget(): void {
    this.#steps = 0;
  }

  enter(round: Round): void {
    this.round = round;
    this.captured.clear();
  }

  /** Puts back the lists and maps that a call changed. */
  undoChanges(): void {
    if (this.#undo.size === 0) return;
    for (const restore of this.#undo.values()) restore();
    this.#undo.clear();
  }

  startCall(mode: Machine['mode'], leftOwner: number): Trace {
    if (this.variableWrites.size > 0) this.variableWrites.clear();
    if (this.fieldWrites.size > 0) this.fieldWrites.clear();
    this.mode = mode;
    this.leftOwner = leftOwner;
    this.callDepth = this.expressionDepth = 0;
    this.#calls++;
    this.#stepLimit = Math.min(this.#steps + BUDGETS.stepsPerCall, BUDGETS.stepsPerSearch);
    this.trace = new Trace();
    if (this.revision ?? this.original) this.trace.demands = new Map();
    return this.trace;
  }

  /** This file's version of a class that an operand belongs to. */
  ownClass(model: ClassModel | undefined): ClassModel | undefined {
    const other = this.revision ?? this.original?.of;
    const position = model && other ? classesIn(other.file).indexOf(model) : -1;
    if (position >= 0) return classesIn(this.file)[position];
    // An object literal is not among a file's classes, so its two versions cannot be paired.
    return model?.kind === 'literal' && this.original ? undecided() : model;
  }

  assume(name: AssumptionName, shape?: Shape): void {
    this.trace.assumed.push({ name, shape });
  }

  step(count = 1): void {
    if ((this.#steps += count) > this.#stepLimit) throw OVER_BUDGET;
  }

  /** Charges for a string or a list, and refuses one that is too large. */
  sized<T extends { readonly length: number }>(value: T): T {
    if (value.length > BUDGETS.size) undecided();
    this.step(value.length >> 2);
    return value;
  }

  /** Keeps a copy of an array or a map, to be put back when the call ends. */
  willChange(target: unknown[] | Map<unknown, unknown>): void {
    if (this.#undo.has(target)) return;
    if (Array.isArray(target)) {
      const saved = [...target];
      this.#undo.set(target, () => target.splice(0, target.length, ...saved));
    } else {
      const saved = [...target];
      this.#undo.set(target, () => {
        target.clear();
        for (const [key, value] of saved) target.set(key, value);
      });
    }
  }

  /** A shape that belongs to no operand: a captured variable, or the results of an unknown function. */
  topShape(id: string, describe: () => ShapeParts): Shape {
    let shape = this.#shapes.get(id);
    if (!shape) this.#shapes.set(id, (shape = new Shape(this.learnt, undefined, describe())));
    return shape;
  }

  /** Marks a primitive as one from which nothing is to be learnt about the operands. */
  incidental(value: Primitive, origin?: Traced['origin']): Traced {
    return new Traced(
      value,
      this.topShape(INCIDENTAL, () => ({ key: INCIDENTAL, type: NUMBER, isCaptured: true })),
      0,
      origin,
    );
  }

  /** A value from outside the function, the same for all operands of a round. */
  capturedInput(id: string, describe: () => ShapeParts): Input {
    let input = this.round.captured.get(id);
    if (!input) {
      const shape = this.topShape(id, () => ({ ...describe(), isCaptured: true }));
      this.round.captured.set(id, (input = new Input(this.round, shape, undefined, undefined, id)));
    }
    return input;
  }

  /** A number that differs on each call, as a counter's or a random one does. Only a hash can be judged with one. */
  draw(node: Node): number {
    if (this.mode !== 'hash') undecided();
    this.trace.draw = node;
    return this.#calls;
  }
}
