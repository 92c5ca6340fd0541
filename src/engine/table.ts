import { findMember } from '../syntax/classes.js';
import { parametersOf } from '../syntax/functions.js';
import type { FunctionNode } from '../syntax/nodes.js';
import { isFunction, lastName } from '../syntax/nodes.js';
import { call } from './interpreter/calls.js';
import { checkPresent, decide } from './interpreter/conversions.js';
import type { Machine, Trace } from './interpreter/machine.js';
import type { Value } from './interpreter/values.js';
import { Closure, isPrimitive } from './interpreter/values.js';
import type { Sample } from './samples/input.js';
import { Input } from './samples/input.js';
import type { Shape } from './samples/shape.js';
import { NULL_ACCESS, UNDECIDED } from './signals.js';

/** A function of one or two operands. A method takes the first as `this`. */
export interface Callable {
  readonly fn: FunctionNode;
  readonly isMethod: boolean;
  /** Set to call each operand's own override. */
  readonly overridable?: string | undefined;
  /** The interpreter of its file, if that is not the table's. */
  readonly machine?: Machine;
}

/** A few operands, and what functions return for them. Each call is made when it is first asked for. */
export class Table {
  readonly operands: readonly Input[];
  readonly #machine: Machine;
  readonly #shape: Shape;
  readonly #traces = new Map<Callable, (Trace | undefined)[]>();

  constructor(machine: Machine, shape: Shape, samples: readonly Sample[]) {
    this.#machine = machine;
    this.#shape = shape;
    this.operands = samples.map((sample, index) => this.#operand(sample, index));
  }

  get size(): number {
    return this.operands.length;
  }

  #operand(sample: Sample, index: number): Input {
    return new Input(this.#machine.round, this.#shape, { sample, bit: 1 << index }, undefined, '');
  }

  #cell(callable: Callable, index: number, run: () => Trace): Trace {
    let traces = this.#traces.get(callable);
    if (!traces) this.#traces.set(callable, (traces = []));
    return (traces[index] ??= run());
  }

  /** The call on two operands. For an operand and itself, the second is a twin that is identical to it. */
  pair(callable: Callable, first: number, second: number): Trace {
    return this.#cell(callable, first * this.size + second, () => {
      const left = this.operands[first] as Input;
      const right = first === second ? this.#operand(left.operand?.sample as Sample, this.size) : this.operands[second];
      const trace = this.#run(callable, 'pair', [left, right]);
      // What was read from the twin is shown as the operand's own.
      const original = (input: Input): Input =>
        input.parent ? original(input.parent).child(input.key, input.shape) : input === right ? left : input;
      if (first === second) trace.reads.push(...trace.reads.map(original));
      return trace;
    });
  }

  single(callable: Callable, index: number): Trace {
    return this.#cell(callable, index, () => this.#run(callable, 'hash', [this.operands[index] as Input]));
  }

  /** What the callback of a `filter` says of an operand. */
  filter(fn: FunctionNode, operand: Input): Trace {
    return this.#run({ fn, isMethod: false }, 'filter', [operand]);
  }

  /** The call on an operand and a value of another type. */
  withForeign(callable: Callable, index: number, foreign: Value): Trace {
    return this.#run(callable, 'foreign', [this.operands[index] as Input, foreign]);
  }

  /** The parameters after the operands are options: they keep their defaults, or else get made-up values. */
  #withOptions(m: Machine, fn: FunctionNode, given: readonly Value[]): readonly Value[] {
    if (fn.params.length <= given.length) return given;
    const options = parametersOf(fn).slice(given.length);
    return [
      ...given,
      ...options.map((parameter) => {
        const key = lastName(parameter);
        return key === undefined || (parameter.type === 'Identifier' && parameter.optional)
          ? undefined
          : m.capturedInput(key, () => ({ key, type: m.file.types.typeOf(parameter) }));
      }),
    ];
  }

  #run(callable: Callable, mode: Machine['mode'], values: readonly [Input, ...Value[]]): Trace {
    const { fn, isMethod, overridable, machine: m = this.#machine } = callable;
    const [first] = values;
    const trace = m.startCall(mode, first.owners);
    try {
      const model = overridable === undefined ? undefined : first.option.model;
      const override = model && findMember(m.file, model, overridable as string)?.value;
      const target = isFunction(override) ? override : fn;
      const returned = call(
        m,
        new Closure(target, undefined),
        isMethod ? first : undefined,
        this.#withOptions(m, target, values.slice(isMethod ? 1 : 0)),
        target,
      );
      checkPresent(m, returned);
      const isOrder = (m.learnt.subject === 'order' && mode !== 'filter') || mode === 'hash';
      if (isOrder && returned instanceof Input && returned.shape.isCaptured) m.learnt.returned.add(returned.shape);
      const result = decide(m, returned, isOrder ? 'number' : 'truth');
      if (isPrimitive(result)) {
        trace.status = 'returned';
        trace.result = result;
        const saysSame = m.learnt.subject === 'order' ? result === 0 : result === true;
        if (mode === 'pair' && saysSame === (trace.firstDifference !== undefined)) m.learnt.isRegular = false;
      }
    } catch (signal) {
      if (signal === NULL_ACCESS) trace.status = 'threw';
      else if (signal !== UNDECIDED) throw signal;
    } finally {
      m.undoChanges();
    }
    return trace;
  }
}
