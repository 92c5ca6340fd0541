import type { Option } from './options.js';
import type { Round } from './round.js';
import { mix } from './round.js';
import type { Primitive, Shape } from './shape.js';

/** The recipe of one operand. The same recipe always makes the same value. */
export interface Sample {
  readonly seed: number;
  /** Options that shrinking has chosen, by path. */
  readonly choices: ReadonlyMap<string, Option>;
}

/** One operand of a table. Its bit marks the values that come from it. */
export interface Operand {
  readonly sample: Sample;
  readonly bit: number;
}

const SEED = 5;

const NO_CHILDREN: ReadonlyMap<string, Input> = new Map();

/** Picks a value that all operands of a round have in common, and favours those that hide least. */
function commonOption(shape: Shape, picked: readonly Option[], hash: number): Option {
  const drawn = picked[hash % picked.length] as Option;
  // One that is missing or empty hides the fields inside it.
  const hides = drawn.kind === 'missing' || drawn.keys?.length === 0;
  const option = hides && (hash >>> 12) % 4 > 0 ? (picked[0] as Option) : drawn;
  // A captured number is often a target to measure from, and shows most with operands on both sides of it.
  const isTarget = shape.isCaptured && option.isGeneric && option.kind === 'number' && (hash >>> 16) % 2 === 1;
  return (isTarget && picked.find(({ value }) => value === 2)) || option;
}

/** A made-up value. It stays undecided until the code uses it. */
export class Input {
  readonly owners: number;
  readonly path: string;
  #children: Map<string, Input> | undefined;
  /** Fields that the constructor computes, kept to be shown. */
  computed: Map<string, Primitive> | undefined;
  /** What the interpreter has made of it: an array, a Set or a Map. */
  contents: unknown;
  /** The number of the last call that read it. */
  lastRead = -1;
  #option: Option | undefined;
  readonly #hash: number;
  /** Set inside a value that several operands share, or that a lookup gives. */
  readonly sharedSeed: number | undefined;

  constructor(
    readonly round: Round,
    readonly shape: Shape,
    readonly operand: Operand | undefined,
    readonly parent: Input | undefined,
    readonly key: string,
  ) {
    this.owners = operand?.bit ?? 0;
    this.path = parent ? `${parent.path}\0${key}` : operand && shape.role !== 'lookup' ? '' : key;
    this.#hash = mix(parent ? parent.#hash : SEED, shape.learnt.numberOf(this.path && key));
    this.sharedSeed = parent?.sharedSeed ?? (shape.role === 'lookup' ? round.seed : this.#sharing());
  }

  /** Where the code compares objects by identity, operands must sometimes hold the very same one. */
  #sharing(): number | undefined {
    const { shape, round, operand } = this;
    if (!operand || !this.parent || !shape.traits.has('identity') || round.plan.sharesNothing) return undefined;
    const isExplored = [...round.plan.focus].some((slot) => slot !== shape && slot.isWithin(shape));
    const pool = round.varies(shape)
      ? mix(operand.sample.seed, this.#hash + 1) % (isExplored ? 4 : 3)
      : isExplored
        ? 2
        : 0;
    return pool < 2 ? mix(round.seed, -1 - pool) : undefined;
  }

  /** Equal for two inputs that are the same object. */
  get identity(): string {
    return `${this.sharedSeed ?? this.operand?.sample.seed}${this.path}`;
  }

  /** Names this input in every table that is made from the same samples. */
  get place(): string {
    return `${this.shape.id} ${this.identity}`;
  }

  /** Whether this object is that operand itself, as a parent or a dependency can be. Such links form no cycle. */
  isLinkTo({ operand }: Input): boolean {
    const { seeds } = this.round;
    const own = seeds.indexOf(this.operand?.sample.seed ?? 0);
    return own > 0 && seeds[mix(seeds[own] ?? 0, this.#hash) % own] === operand?.sample.seed;
  }

  get children(): ReadonlyMap<string, Input> {
    return this.#children ?? NO_CHILDREN;
  }

  get isDecided(): boolean {
    return this.#option !== undefined;
  }

  get option(): Option {
    return (this.#option ??= this.#choose());
  }

  #choose(): Option {
    const { shape, operand, sharedSeed } = this;
    const { slots } = shape.learnt;
    if (!shape.isCaptured && !shape.isSlot) {
      shape.isSlot = true;
      slots.push(shape);
      shape.learnt.version++;
    }
    const pinned = this.round.pinned?.get(this.place);
    return pinned ?? ((sharedSeed === undefined && operand?.sample.choices.get(this.path)) || this.#draw());
  }

  #draw(): Option {
    const { shape, round, operand, sharedSeed } = this;
    const picked = round.candidatesFor(shape);
    const ownSeed = operand && round.varies(shape) ? operand.sample.seed : undefined;
    // Where one field alone differs, the operands take its values in turn, so that none is left out.
    const turn =
      ownSeed !== undefined && sharedSeed === undefined && round.plan.focus.size === 1 && !this.parent?.option.keys
        ? round.seeds.indexOf(ownSeed)
        : -1;
    const hash =
      turn >= 0
        ? round.seed + Math.min(turn, round.seeds.length - 2)
        : mix(sharedSeed ?? ownSeed ?? round.seed, this.#hash);
    const isShared = sharedSeed === undefined && ownSeed === undefined;
    const option = isShared ? commonOption(shape, picked, hash) : (picked[hash % picked.length] as Option);
    return option.isGeneric && shape.isLookedUp ? this.#distinct(option, hash) : option;
  }

  #distinct(option: Option, hash: number): Option {
    const number = this.round.distinctNumber(this.shape, this.path, hash >>> 8);
    if (option.kind === 'number') return { ...option, value: number };
    return {
      ...option,
      value: this.shape.traits.has('numericText') ? String(number) : String.fromCharCode(96 + number),
    };
  }

  child(key: string, shape: Shape): Input {
    let child = this.#children?.get(key);
    if (!child)
      (this.#children ??= new Map()).set(key, (child = new Input(this.round, shape, this.operand, this, key)));
    return child;
  }
}
