import { enclosingFunction } from '../../syntax/functions.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { call } from '../interpreter/calls.js';
import { decide } from '../interpreter/conversions.js';
import { Machine } from '../interpreter/machine.js';
import type { Trace } from '../interpreter/machine.js';
import { Closure } from '../interpreter/values.js';
import type { Value } from '../interpreter/values.js';
import { Round } from '../samples/round.js';
import { Learnt } from '../samples/shape.js';
import { NULL_ACCESS, OVER_BUDGET, RESTART, UNDECIDED } from '../signals.js';
import { showPair } from './real-samples.js';
import type { SamplePair } from './real-samples.js';

/** What a call came to. It throws where JavaScript would throw a TypeError or a RangeError. */
export interface Answer {
  readonly said: boolean | 'throws' | undefined;
  /** It took the word of a test that the file does not show. */
  readonly isGuess: boolean;
  /** The function's own `return` that gave the answer first. The calls around it only passed it on. */
  readonly source?: Node | undefined;
}

/** A function of two operands, and what it is given besides. */
export interface Signature {
  readonly fn: FunctionNode;
  /** The position of the first operand. The second follows it. */
  readonly position: number;
  /** Makes the value of each other parameter, such as an empty stack of what has been visited. */
  readonly others: readonly (() => Value)[];
}

/** A function that runs out of steps this often is asked no more. */
const MAX_OVERRUNS = 3;
const NO_ANSWER: Answer = { said: undefined, isGuess: false };

/** Calls a function on real values. Nothing is made up, so a call that needs an unknown value has no answer. */
export class Trial {
  #overruns = 0;
  readonly #machine: Machine;
  readonly #answers = new Map<string, Answer>();

  constructor(
    file: LintedFile,
    readonly signature: Signature,
  ) {
    const learnt = new Learnt(
      'equality',
      () => undefined,
      () => false,
    );
    this.#machine = new Machine(file, learnt, {
      identityTests: new Set(),
      privateScope: undefined,
      hashFunction: undefined,
      sparseLookups: new Map(),
    });
    this.#machine.enter(new Round(0, { focus: new Set(), size: 0, isPlain: true }));
  }

  /** The functions that its calls have entered. */
  get helpers(): ReadonlySet<FunctionNode> {
    return this.#machine.entered;
  }

  ask(pair: SamplePair): Answer {
    const key = showPair(pair);
    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.#call(pair)));
    return answer;
  }

  #call([a, b]: SamplePair): Answer {
    const m = this.#machine;
    const { fn, position, others } = this.signature;
    if (this.#overruns >= MAX_OVERRUNS) return NO_ANSWER;
    m.renewBudget();
    const trace = m.startCall('real', 0);
    const returns: NonNullable<Trace['returns']> = (trace.returns = []);
    const answer = (said: Answer['said']): Answer => ({
      said,
      isGuess: trace.assumed.some(({ name }) => name === 'unseenCode'),
    });
    const list = others.map((make) => make());
    list.splice(position, 0, a.make(), b.make());
    try {
      const result = decide(m, call(m, new Closure(fn, undefined), undefined, list, fn));
      // `a && b && …` gives a missing operand back, which is as good as false.
      if (result !== true && result) return NO_ANSWER;
      const own = returns.filter(([node]) => enclosingFunction(node) === fn);
      const [source] = own[own.findLastIndex(([, value]) => value !== result) + 1] ?? [];
      return { ...answer(result === true), source };
    } catch (signal) {
      if (signal === OVER_BUDGET) this.#overruns++;
      if (signal === NULL_ACCESS) return answer('throws');
      if (signal === UNDECIDED || signal === OVER_BUDGET || signal === RESTART) return NO_ANSWER;
      throw signal;
    } finally {
      m.undoChanges();
    }
  }
}
