// Changes one part of a copy at a time, and notes which changes an equality notices.
import type { Input } from '../samples/input.js';
import { optionsFor } from '../samples/options.js';
import type { Option } from '../samples/options.js';
import type { Round } from '../samples/round.js';
import type { Shape } from '../samples/shape.js';
import type { Search } from '../search.js';
import type { Callable } from '../table.js';
import type { Change } from '../witnesses/retrial.js';
import { Copy, foundDifferent, hasRead, overlooks, restsOnUnseenCode, roundOfCopies } from './copy.js';
import type { Attempt, Choices } from './copy.js';
import { containerAt, isLeaf, otherValuesFor } from './parts.js';
import type { Container, Part, Position } from './parts.js';

/** How many values are drawn. More are made from these, to reach other sizes and branches. */
const DRAWN_VALUES = 10;
const MAX_VALUES = 30;
const MAX_CHANGES = 8;

/** A call that gave the wrong answer, and the part in which its operands differ, if any. */
export interface Miss {
  readonly attempt: Attempt;
  readonly copy: Copy;
  readonly part?: Input;
}

/** `noticed` also stands for "cannot tell". Once a difference has been noticed somewhere, no miss counts. */
export type Notice = Miss | 'noticed';

export interface PositionNotice extends Pick<Position, 'index' | 'size'> {
  readonly list: Shape;
  readonly notice: Notice;
}

interface Recipe {
  readonly round: Round;
  readonly choices: Choices;
}

function record<Key>(notices: Map<Key, Notice>, key: Key, notice: Notice): void {
  if (notice === 'noticed' || !notices.has(key)) notices.set(key, notice);
}

export class Survey {
  /** For each leaf that the code compares, whether a difference there alone is noticed. */
  readonly leaves = new Map<Shape, Notice>();
  /** The same for each position in a container, by its size and index. */
  readonly positions = new Map<Container, Map<string, PositionNotice>>();
  /** The same for one more element in the second operand, and in the first. */
  readonly extras = [new Map<Container, Notice>(), new Map<Container, Notice>()] as const;
  /** For a leaf, a copy that is called different and becomes equal when that leaf differs. */
  readonly backwards = new Map<Shape, Miss>();
  readonly copies: Copy[] = [];
  /** The leaves at which a difference has turned "equal" into "different". */
  readonly decisive = new Set<Shape>();
  readonly #pending: Recipe[] = [];
  readonly #queued = new Set<Option | Shape>();

  constructor(
    readonly search: Search,
    readonly callable: Callable,
  ) {}

  /** False if something was learnt about the operands on the way, which makes the results stale. */
  run(): boolean {
    const { learnt } = this.search;
    const { version } = learnt;
    for (let count = 0, drawn = 0; count < MAX_VALUES && (drawn < DRAWN_VALUES || this.#pending.length > 0); count++) {
      const recipe = (drawn > 0 && count % 3 > 0) || drawn === DRAWN_VALUES ? this.#pending.shift() : undefined;
      const { round, choices } = recipe ?? { round: roundOfCopies(drawn, drawn++ % 2 === 1), choices: new Map() };
      const copy = new Copy(this.search, this.callable, round, choices);
      if (learnt.version === version) this.#examine(copy);
      if (learnt.version !== version) return false;
    }
    return true;
  }

  #queue(reason: Option | Shape, copy: Copy, change: Change): void {
    if (this.#queued.has(reason)) return;
    this.#queued.add(reason);
    this.#pending.push({ round: copy.round, choices: copy.choicesWith([change]) });
  }

  #examine(copy: Copy): void {
    this.copies.push(copy);
    for (const { input } of copy.parts) {
      for (const option of optionsFor(input.shape))
        if (option.keys?.length && option.keys.length <= 3) this.#queue(option, copy, [input, option]);
    }
    const leaves = copy.parts.filter(isLeaf);
    if (copy.exact.answer === false) for (const { input } of leaves) this.#tryBackwards(copy, input);
    if (copy.exact.answer !== true) return;
    const compared = new Set(copy.exact.meetings.map(({ shape }) => shape));
    const notices = leaves
      .filter((part) => this.#isOpen(part))
      .map((part) => [part, this.#tryLeaf(copy, part.input, compared)] as const);
    for (const { input } of copy.parts) {
      if (input.option.keys?.length === 1) this.#tryExtra(copy, input, compared);
      else if (input.option.keys?.length === 2) this.#tryReordered(copy, input, compared);
    }
    // A part that the code does not compare for such a value may belong to another kind of value.
    for (const [part, notice] of notices)
      if (notice === 'noticed' || compared.has(part.input.shape)) this.#record(part, notice);
  }

  #isOpen({ input, positions }: Part): boolean {
    const noticeAt = ({ container, size, index }: Position): Notice | undefined =>
      this.positions.get(container)?.get(`${size} ${index}`)?.notice;
    return this.leaves.get(input.shape) !== 'noticed' || positions.some((position) => noticeAt(position) !== 'noticed');
  }

  #record({ input, positions }: Part, notice: Notice): void {
    record(this.leaves, input.shape, notice);
    for (const { container, element, index, size } of positions) {
      // An element that was read, but not at this part, may be of a kind for which the part does not count.
      if (notice !== 'noticed' && hasRead(notice.attempt, element) && !hasRead(notice.attempt, input)) continue;
      const known = this.positions.get(container) ?? new Map<string, PositionNotice>();
      if (notice === 'noticed' || !known.has(`${size} ${index}`))
        known.set(`${size} ${index}`, { index, size, notice, list: element.shape.parent as Shape });
      this.positions.set(container, known);
    }
  }

  /** A change can open a branch that compares more. That branch is then also tried with the change in both operands. */
  #noteMeetings(copy: Copy, change: Change, { meetings }: Attempt, compared: Set<Shape>): void {
    for (const { shape } of meetings) {
      if (!compared.has(shape) && this.leaves.get(shape) !== 'noticed') this.#queue(shape, copy, change);
      compared.add(shape);
    }
  }

  #tryLeaf(copy: Copy, part: Input, compared: Set<Shape>): Notice {
    // A copy gets an id of its own where the code takes one id to mean one value.
    if (part.shape.traits.has('unique')) return 'noticed';
    const values = otherValuesFor(part);
    let miss: Miss | undefined;
    for (const value of values.slice(0, MAX_CHANGES)) {
      const attempt = copy.changed([[part, value]]);
      if (attempt.answer === false) this.decisive.add(part.shape);
      // A special value, such as 'A' beside 'a', may be meant to count as the same.
      const isOfKind = value.kind === part.option.kind && value.isGeneric === part.option.isGeneric;
      if (isOfKind ? !overlooks(attempt, copy.exact, part) : attempt.answer === false) return 'noticed';
      this.#noteMeetings(copy, [part, value], attempt, compared);
      if (isOfKind) miss ??= { attempt, copy, part };
      if (miss && !hasRead(attempt, part)) return miss;
    }
    return miss && values.length <= MAX_CHANGES ? miss : 'noticed';
  }

  #tryExtra(copy: Copy, part: Input, compared: Set<Shape>): void {
    const { kind, variant, keys = [] } = part.option;
    const longer = optionsFor(part.shape).filter(
      (each) => each.kind === kind && each.variant === variant && each.keys?.length === 2,
    );
    const option = longer.find((each) => each.keys?.[0] === keys[0]);
    const key = option?.keys?.[1];
    if (!option || key === undefined || kind === 'set') return;
    for (const [side, notices] of this.extras.entries()) {
      if (notices.get(containerAt(part)) === 'noticed') continue;
      const attempt = copy.changed([[part, option]], side === 1);
      const isUnread = !attempt.trace.reads.some((read) => read.key === key && read.parent?.path === part.path);
      if (attempt.answer !== true || !isUnread || restsOnUnseenCode(attempt, part))
        record(notices, containerAt(part), 'noticed');
      else if (copy.exact.meetings.some(({ shape }) => shape.isWithin(part.shape)))
        record(notices, containerAt(part), { attempt, copy, part });
      this.#noteMeetings(copy, [part, option], attempt, compared);
    }
  }

  /** The same keys in another order can open a branch too. */
  #tryReordered(copy: Copy, part: Input, compared: Set<Shape>): void {
    const { kind, keys = [] } = part.option;
    const option = optionsFor(part.shape).find(
      (each) => each.kind === kind && each.keys?.length === 2 && each.keys[0] === keys[1],
    );
    if (option) this.#noteMeetings(copy, [part, option], copy.changed([[part, option]]), compared);
  }

  #tryBackwards(copy: Copy, part: Input): void {
    const { meetings } = copy.exact;
    const [value] = otherValuesFor(part);
    if (!value || this.backwards.has(part.shape) || !meetings.every(({ isTie, kind }) => isTie || kind === 'identity'))
      return;
    if (!meetings.some(({ shape, kind }) => shape === part.shape && kind === 'equality')) return;
    const attempt = copy.changed([[part, value]]);
    if (attempt.answer === true && foundDifferent(attempt, part.shape))
      this.backwards.set(part.shape, { attempt, copy, part });
  }
}
