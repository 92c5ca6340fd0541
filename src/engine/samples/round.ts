import type { Input } from './input.js';
import type { Option } from './options.js';
import { optionsFor } from './options.js';
import type { Shape } from './shape.js';

export interface RoundPlan {
  /** The fields that differ. The rest agree, so that later tie-breaks and comparisons are reached. */
  readonly focus: ReadonlySet<Shape>;
  readonly size: number;
  /** A plain round has no doubtful values and mixes no kinds, so what it finds is more often certain. */
  readonly isPlain: boolean;
  /** The values to try for some fields, where chance would seldom pick the right ones. */
  readonly candidates?: ReadonlyMap<Shape, readonly Option[]>;
  /** The operands hold no object in common, so that a shortcut by identity hides nothing. */
  readonly sharesNothing?: boolean;
}

/** A comparison of a value from one operand with a value from the other. */
export interface Meeting {
  readonly shape: Shape;
  /** `order` is `<` or `-`, and `identity` is `===` on objects. `cross` is any comparison of two different places. */
  readonly kind: 'equality' | 'order' | 'identity' | 'cross';
  readonly isTie: boolean;
  /** Whether the values were worked out first, as by `toLowerCase`, which may have lost a difference. */
  readonly isDerived: boolean;
}

const MAX_CANDIDATES = 5;

export function mix(first: number, second: number): number {
  let hash = Math.imul(first ^ 0x9e3779b9, 0x85ebca6b) ^ second;
  hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
  hash = Math.imul(hash ^ (hash >>> 13), 0x27d4eb2f);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** The circumstances of one table: which fields differ between its operands, and what the captured values are. */
export class Round {
  readonly captured = new Map<string, Input>();
  /** Where it is set, the interpreter adds to it. */
  meetings: Meeting[] | undefined;
  /** One for each operand. */
  readonly seeds: readonly number[];
  readonly #candidates = new Map<readonly Option[], readonly Option[]>();
  readonly #taken = new Map<Shape, Map<string, number>>();

  constructor(
    readonly seed: number,
    readonly plan: RoundPlan,
    /** Values that are set and not drawn, by the `place` of their input. */
    readonly pinned?: ReadonlyMap<string, Option>,
  ) {
    this.seeds = Array.from({ length: plan.size }, (_, index) => mix(seed, index));
  }

  varies(shape: Shape): boolean {
    const isWholeContainer = !shape.parent && shape.traits.has('length');
    return this.plan.focus.has(shape) || shape.traits.has('unique') || (isWholeContainer && this.seed % 3 > 0);
  }

  /** A few of a shape's options, so that operands often agree even when there are many. */
  candidatesFor(shape: Shape): readonly Option[] {
    const all = optionsFor(shape);
    let picked = this.plan.candidates?.get(shape) ?? this.#candidates.get(all);
    if (picked) return picked;
    const seed = mix(this.seed, shape.id);
    picked = all;
    if (this.plan.isPlain && !mayMixKinds(shape)) {
      const kind = all[seed % all.length]?.kind;
      picked = all.filter(
        (option) => !option.assumes && (option.kind === kind || kind === 'missing' || option.kind === 'missing'),
      );
    } else if (this.plan.isPlain) picked = all.filter((option) => !option.assumes);
    const takesTurns = this.plan.focus.size === 1 && this.plan.focus.has(shape) && shape.key !== '[]';
    // Values of different kinds are simply unequal, so most rounds keep to one kind of container.
    const containers = shape.tested.size > 0 && this.seed % 4 > 0 ? picked.filter(({ keys }) => keys) : [];
    const kept = containers[seed % containers.length]?.kind;
    if (kept && !shape.parent) picked = containers.filter(({ kind }) => kind === kept);
    if (picked.length > MAX_CANDIDATES && seed % 3 > 0 && !takesTurns) {
      const start = (seed >>> 8) % picked.length;
      const keepsNeighbours = seed % 3 === 1;
      const weight = (index: number): number =>
        keepsNeighbours ? (index - start + all.length) % all.length : mix(seed, index);
      const ranked = picked
        .map((option, index) => ({ option, weight: weight(index) }))
        .sort((a, b) => a.weight - b.weight);
      picked = ranked.slice(0, MAX_CANDIDATES - 1).map(({ option }) => option);
    }
    this.#candidates.set(all, picked.length > 0 ? picked : (picked = all));
    return picked;
  }

  /** A number that no other key of this lookup has: an unknown table is not assumed to repeat itself. */
  distinctNumber(shape: Shape, key: string, hash: number): number {
    const taken = this.#taken.get(shape) ?? new Map<string, number>();
    let number = taken.get(key);
    if (number !== undefined) return number;
    const numbers = [...taken.values()];
    for (number = 1 + (hash % 8); numbers.includes(number) || shape.constants.has(number);) number++;
    this.#taken.set(shape, taken.set(key, number));
    return number;
  }
}

function isSelectedByKey({ key, parent }: Shape): boolean {
  return /^[[{]/.test(key) || (parent !== undefined && isSelectedByKey(parent));
}

/** Whether one list can hold values of several kinds here. A column that a key selects usually holds one. */
export function mayMixKinds(shape: Shape): boolean {
  if (shape.learnt.subject === 'equality') return true;
  const isNamedField = shape.parent !== undefined && shape.role === 'stored' && !isSelectedByKey(shape);
  return (
    (isNamedField && !shape.isOpen) ||
    !optionsFor(shape).some(({ kind }) => /^(string|number|boolean|date)$/.test(kind))
  );
}
