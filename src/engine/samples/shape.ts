import type { SparseTable } from '../../flow/sparse-tables.js';
import type { ClassModel } from '../../syntax/classes.js';
import { UNKNOWN, isMissing, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { BUDGETS } from '../budgets.js';
import { OVER_BUDGET, RESTART, undecided } from '../signals.js';
import type { Option } from './options.js';

export type Primitive = string | number | boolean | bigint | null | undefined;
export type Kind =
  'boolean' | 'number' | 'bigint' | 'string' | 'date' | 'object' | 'function' | 'record' | 'array' | 'set' | 'map';

/** What code does with a value, from the weakest sign of its kind to the strongest. */
const USES = {
  truth: 'boolean',
  flag: 'boolean',
  scalar: 'number',
  text: 'string',
  length: 'array',
  search: 'array',
  number: 'number',
  bigint: 'bigint',
  string: 'string',
  date: 'date',
  object: 'object',
  record: 'record',
  array: 'array',
  set: 'set',
  map: 'map',
} as const satisfies Record<string, Kind>;
export type Use = keyof typeof USES;
const STRENGTH = Object.fromEntries(Object.keys(USES).map((use, index) => [use, index])) as Record<Use, number>;
// `x === true` outweighs `x === y`, which says only that x is no object.
STRENGTH.flag = STRENGTH.text;

/** Something that the code does with a value, which decides the values worth trying. */
export type Trait =
  | 'truth'
  | 'ordered'
  | 'identity'
  | 'unique'
  | 'case'
  | 'space'
  | 'length'
  | 'numericText'
  | 'dateText'
  | 'nanTested'
  | 'signed'
  | 'negated'
  | 'typeofObject'
  | 'overrun'
  | 'missingTested'
  | 'chained'
  | 'defaulted'
  | 'position'
  | 'time'
  | 'wrapped'
  | 'marksKind'
  | 'compared';

/**
 * Where a value comes from.
 * - stored: an operand, a field, an element or a captured variable.
 * - maintained: a field that the class computes from others, in a way that cannot be followed.
 * - call: what an unknown function gives for the parent object.
 * - rank: the parent's place in the order, and its class in the equality, that unknown functions define.
 * - lookup: what an unknown function or table gives for primitive arguments.
 * - argument: a constructor's argument, which fields are computed from.
 */
export type Role = 'stored' | 'maintained' | 'call' | 'rank' | 'lookup' | 'argument';

/** What a value is turned into, or what a method answers that is given another such value. */
export type WholeUse = 'primitive' | 'field' | 'order' | 'test';

/** All that one search has learnt about its operands. */
export class Learnt {
  /** The operand shapes that have been given a value, in the order that the code first read them. */
  readonly slots: Shape[] = [];
  /** Pairs of different fields that were compared across the two operands, the left operand's first. */
  readonly crossComparisons = new Map<string, { left: Shape; right: Shape; ordered: boolean }>();
  /** Captured values that were returned as a comparator's result. */
  readonly returned = new Set<Shape>();
  /** Calls of unknown functions that were given both operands, with the positions of the two. */
  readonly pairCalls = new Map<object, readonly number[]>();
  /** True while, in every call, the first field on which the operands differed has decided the result. */
  isRegular = true;
  /** Grows with each thing learnt, since that makes earlier results stale. */
  version = 0;
  shapeCount = 0;
  readonly #keyNumbers = new Map<string, number>();

  constructor(
    readonly subject: 'order' | 'equality',
    readonly classOf: (type: Type) => ClassModel | undefined,
    readonly storesMissing: (field: string, missing: null | undefined) => boolean,
  ) {}

  /** Keys are numbered as they turn up, so that the values which are tried do not depend on how a name is spelt. */
  numberOf(key: string): number {
    if (!this.#keyNumbers.has(key)) this.#keyNumbers.set(key, this.#keyNumbers.size);
    return this.#keyNumbers.get(key) as number;
  }
}

export interface ShapeParts {
  readonly key: string;
  readonly type?: Type;
  readonly role?: Role;
  /** The name of the unknown function that gives it. */
  readonly givenBy?: string | undefined;
  /** True for what is the same for all operands: captured variables and imports. */
  readonly isCaptured?: boolean;
  /** Writes the expression that gives the value, from that of its parent. */
  readonly spell?: (parent: string) => string;
}

/** What is known about one place in an operand, such as its `name` field. All operands share it. */
export class Shape {
  readonly id: number;
  readonly key: string;
  readonly role: Role;
  readonly givenBy: string | undefined;
  readonly isCaptured: boolean;
  readonly spell: ShapeParts['spell'];
  readonly depth: number;
  /** Whether it is a lookup's result, or a part of one. */
  readonly isLookedUp: boolean;
  isSlot = false;
  /** The arguments through which it has been read: 1 for the first, 2 for the second. */
  sides = 0;
  readonly declared: readonly Type[];
  /** Whether its type leaves its kind to be inferred from its uses. */
  readonly isOpen: boolean;
  use: Use | undefined;
  /** Kinds and classes that the code tests it for. */
  readonly tested = new Set<Kind | ClassModel>();
  readonly missing = new Set<null | undefined>();
  readonly constants = new Set<string | number>();
  /** Text that the code looks for in it, and text that it is split at. */
  readonly fragments = new Set<string>();
  readonly separators = new Set<string>();
  /** How many characters the code cuts off its ends. */
  readonly cuts = new Set<number>();
  /** Distances between two values that fall on either side of a tolerance. */
  readonly steps = new Set<number>();
  /** Relative tolerances. */
  readonly ratios = new Set<number>();
  readonly traits = new Set<Trait>();
  /** What a literal needs to stand for it: the methods through which it was converted or compared as a whole. */
  readonly wholeUses = new Map<string, WholeUse>();
  readonly children = new Map<string, Shape>();
  /** The classes of an operand whose method is under test. */
  classes: readonly ClassModel[] = [];
  /** For an import: a constant that differs from every other. */
  isNamedConstant = false;
  /** For a list that always has as many elements. */
  fixedLength: number | undefined;
  /** For a lookup in a table that need not cover the operands. */
  sparseTable: SparseTable | undefined;
  options: readonly Option[] | undefined;
  #isMissingGuessed = false;

  constructor(
    readonly learnt: Learnt,
    readonly parent: Shape | undefined,
    { key, type = UNKNOWN, role = 'stored', isCaptured = parent?.isCaptured ?? false, givenBy, spell }: ShapeParts,
  ) {
    this.id = learnt.shapeCount++;
    this.depth = parent ? parent.depth + 1 : 0;
    if (this.id > BUDGETS.shapes) throw OVER_BUDGET;
    this.key = key;
    this.role = role;
    this.givenBy = givenBy;
    this.isLookedUp = role === 'lookup' || (parent?.isLookedUp ?? false);
    this.isCaptured = isCaptured;
    this.spell = spell;
    const members = membersOf(type);
    this.declared = members.every(isMissing) ? [...members, UNKNOWN] : members;
    this.isOpen = this.declared.some(({ kind }) => kind === 'unknown');
  }

  get kind(): Kind | undefined {
    return this.use && USES[this.use];
  }

  /** Whether the code tests it for a missing value, or for truth. */
  get isGuarded(): boolean {
    return this.traits.has('missingTested') || this.traits.has('truth');
  }

  child(id: string, describe: () => ShapeParts): Shape {
    let child = this.children.get(id);
    if (!child) {
      if (this.depth >= BUDGETS.fieldDepth) undecided();
      this.children.set(id, (child = new Shape(this.learnt, this, describe())));
    }
    return child;
  }

  /** Adds to one of this shape's sets. */
  learn<T>(facts: Set<T>, fact: T): void {
    if (facts.has(fact) || facts.size >= 24) return;
    facts.add(fact);
    this.options = undefined;
    this.learnt.version++;
  }

  note(trait: Trait): void {
    // These only describe the code: they change no value, and so make no result stale.
    if (
      trait === 'compared' ||
      trait === 'negated' ||
      trait === 'overrun' ||
      (trait === 'time' && !this.traits.has('wrapped'))
    )
      this.traits.add(trait);
    else this.learn(this.traits, trait);
  }

  /** Whether the code tests for just one of null and undefined. */
  get isTestedForOneGap(): boolean {
    return this.missing.size === 1 && !this.#isMissingGuessed;
  }

  /** Records that the code allows for a missing value. A declared type overrules the code, except for a lookup. */
  allowMissing(value: null | undefined, isExact = false): void {
    this.note('missingTested');
    if (!this.isOpen && this.role !== 'lookup' && this.role !== 'call') return;
    if (!isExact && this.missing.size > 0) return;
    // `== null` and a test for truth do not say which of the two it is, so an exact test overrules them.
    if (this.#isMissingGuessed && !this.missing.has(value)) this.missing.clear();
    this.#isMissingGuessed = !isExact;
    this.learn(this.missing, value);
  }

  /** Takes a use as evidence of the kind. `wasUsed` says that a value of the old kind may be in play. */
  infer(use: Use, wasUsed: boolean): void {
    if (this.use && STRENGTH[use] <= STRENGTH[this.use]) return;
    const changesKind = USES[use] !== this.kind;
    this.use = use;
    if (!changesKind) return;
    this.options = undefined;
    this.learnt.version++;
    if (wasUsed) throw RESTART;
  }

  isWithin(ancestor: Shape): boolean {
    return this === ancestor || (this.parent?.isWithin(ancestor) ?? false);
  }
}
