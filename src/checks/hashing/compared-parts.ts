import { importOf } from '../../syntax/imports.js';
import { EFFECT_EQUALS, keyOf } from '../../syntax/keys.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { calleeOf, lastName, unwrap } from '../../syntax/nodes.js';
import type { Type } from '../../types/type.js';
import { isAlways, isPrimitive, membersOf } from '../../types/type.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import type { LintedFile } from '../../types/linted-file.js';
import type { HashLibrary } from '../../flow/hashed-collections.js';
import { hashLibraryOf } from '../../flow/hashed-collections.js';
import type { Projection } from './projections.js';
import { OPERAND, POSITION, project, projectReceiver } from './projections.js';
import type { Each, Requirement, Test } from './requirements.js';
import { RequirementReader, sidesOf } from './requirements.js';

/** One thing that an equals compares, and how. The `of` of an item reads `source[POSITION]`. */
export type Part =
  | { readonly kind: 'identical'; readonly of: Projection; readonly type: Type }
  | { readonly kind: 'own-equals'; readonly of: Projection; readonly type: Type }
  | { readonly kind: 'library'; readonly of: Projection; readonly library: HashLibrary }
  | { readonly kind: 'comparer'; readonly of: Projection; readonly comparer: Projection }
  | { readonly kind: 'sequence' | 'set'; readonly of: Projection; readonly type: Type; readonly item: readonly Part[] }
  | { readonly kind: 'either-way'; readonly pair: readonly [Part, Part] }
  | { readonly kind: 'super' };

const LIBRARY_EQUALS: Readonly<Record<HashLibrary, string>> = {
  immutable: 'is',
  effect: 'Equal.equals',
  runtime: 'equals',
};
const SORTS_IN_PLACE = /\uE000(\.#?[\w$]+)*\.(sort|reverse)\(/;
const HASH_OF_OPERAND = /^\uE000(\.(hashCode|getHashCode)\(\)|\[Hash\.symbol\]\(\))$|^(Hash\.)?hash\(\uE000\)$/;

/** Every projection in a list of parts. */
export function projectionsOf(parts: readonly Part[]): Projection[] {
  return parts.flatMap((part) => {
    if (part.kind === 'super') return [];
    if (part.kind === 'either-way') return projectionsOf(part.pair);
    if (part.kind === 'comparer') return [part.of, part.comparer];
    return 'item' in part ? [part.of, ...projectionsOf(part.item)] : [part.of];
  });
}

class PartReader {
  readonly #file: LintedFile;
  readonly #equality: EqualityFunction;
  readonly #reader: RequirementReader;

  constructor(file: LintedFile, equality: EqualityFunction) {
    this.#file = file;
    this.#equality = equality;
    this.#reader = new RequirementReader(file, equality);
  }

  all(): Part[] | undefined {
    const requirements = this.#reader.all();
    // A comparer that tests for null can be given null, which its hash would have to test for too.
    const isMethod = this.#equality.form === 'method';
    const compared = requirements?.filter((each) => each.kind === 'each' || !isMethod || !this.#reader.isGuard(each));
    const parts = compared && this.#parts(compared);
    return parts && this.#withoutSizes(parts);
  }

  #parts(requirements: readonly Requirement[]): Part[] | undefined {
    const parts = requirements.map((each) => (each.kind === 'each' ? this.#collection(each) : this.#test(each)));
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }

  /** A collection's hash covers its size. Without a test of the size, equals accepts a longer one on one side only. */
  #withoutSizes(parts: readonly Part[]): Part[] | undefined {
    const textOf = (part: Part): string => (part.kind === 'identical' ? this.#reader.canonical(part.of) : '');
    let kept = parts.filter((part) => !HASH_OF_OPERAND.test(textOf(part)));
    for (const part of parts) {
      if (!('item' in part)) continue;
      const source = this.#reader.canonical(part.of);
      const size = parts.find((each) => {
        const measured = /^(.*)\.(length|size)$/.exec(textOf(each))?.[1];
        return measured !== undefined && source.includes(measured);
      });
      if (!size) return undefined;
      if (textOf(size).startsWith(`${source}.`)) kept = kept.filter((each) => each !== size);
    }
    return kept.length > 0 ? kept : undefined;
  }

  #collection({ source, loop, requirements }: Each): Part | undefined {
    const type = this.#file.types.typeOf(loop.source);
    const [only, another] = requirements;
    const call = only?.kind === 'test' && only.holds && !another ? only.node : undefined;
    if (only?.kind === 'test' && call?.type === 'CallExpression' && lastName(call.callee) === 'has') {
      const callee = calleeOf(call);
      const [argument] = call.arguments;
      const other =
        callee.type === 'MemberExpression' ? projectReceiver(this.#file, callee.object, only.bindings) : undefined;
      const item = argument && project(this.#file, argument, only.bindings);
      if (!argument || !other || item?.text !== `${source.text}[${POSITION}]` || other.side === source.side)
        return undefined;
      if (this.#reader.canonical(other) !== this.#reader.canonical(source)) return undefined;
      return {
        kind: 'set',
        of: source,
        type,
        item: [{ kind: 'identical', of: item, type: this.#file.types.typeOf(argument) }],
      };
    }
    const item = requirements.every(({ kind }) => kind === 'test') ? this.#parts(requirements) : undefined;
    const readsOnlyItem = ({ text }: Projection): boolean =>
      !/[\uE000\uE001]/.test(text.replaceAll(`${source.text}[${POSITION}]`, ''));
    return item?.length && projectionsOf(item).every(readsOnlyItem)
      ? { kind: 'sequence', of: source, type, item }
      : undefined;
  }

  #test(test: Test): Part | undefined {
    const { node, holds, bindings } = test;
    const sides = sidesOf(this.#file, test);
    if (!sides) {
      if (holds && node.type === 'CallExpression') return this.#call(node, test);
      return holds && node.type === 'LogicalExpression' && node.operator === '||'
        ? this.#either(node.left, node.right, test)
        : undefined;
    }
    const half = this.#reader.mirrored(sides, bindings);
    if (!half || half.projection.text === OPERAND) return undefined;
    const type = this.#file.types.typeOf(half.node);
    // `==` also calls 1 and '1' equal.
    const isLoose = node.type === 'BinaryExpression' && node.operator.length === 2;
    if (isLoose && !(isAlways(type, isPrimitive) && new Set(membersOf(type).map(({ kind }) => kind)).size === 1))
      return undefined;
    return { kind: 'identical', of: half.projection, type };
  }

  #call(call: Call, { bindings }: Test): Part | undefined {
    const file = this.#file;
    const callee = calleeOf(call);
    const name = callee.type === 'MemberExpression' ? keyOf(file, callee.property, callee.computed) : undefined;
    const receiver = callee.type === 'MemberExpression' ? callee.object : undefined;
    if (receiver?.type === 'Super') return name === this.#equality.name ? { kind: 'super' } : undefined;
    const isOwn = receiver && call.arguments.length === 1;
    const half = this.#reader.mirrored(isOwn ? [receiver, ...call.arguments] : call.arguments, bindings);
    const of = half && projectReceiver(file, half.node, bindings);
    if (!half || !of || of.text === OPERAND) return undefined;
    if (isOwn && name === EFFECT_EQUALS) return { kind: 'library', of, library: 'effect' };
    if (isOwn)
      return name === 'equals' && !call.optional && !('optional' in callee && callee.optional)
        ? { kind: 'own-equals', of, type: file.types.typeOf(half.node) }
        : undefined;
    const imported = importOf(file, callee);
    const library = imported && hashLibraryOf(file, imported.module);
    if (library && imported.name === LIBRARY_EQUALS[library]) return { kind: 'library', of, library };
    const comparer = receiver && name === 'equals' ? projectReceiver(file, receiver, bindings) : undefined;
    if (!receiver || !comparer || comparer.side !== undefined) return undefined;
    const maker = unwrap(receiver);
    const origin = importOf(file, maker.type === 'CallExpression' ? maker.callee : maker);
    const type = file.types.typeOf(receiver);
    const hasHash =
      (origin && hashLibraryOf(file, origin.module) === 'runtime') || (type.kind === 'object' && type.property('hash'));
    return hasHash ? { kind: 'comparer', of, comparer } : undefined;
  }

  /** `a.x === b.x || (a.x !== a.x && b.x !== b.x)`, or two fields that match either way round. */
  #either(first: Node, second: Node, { bindings }: Test): Part | undefined {
    const [straight, crossed] = [first, second].map((node) => this.#reader.test(node, true, bindings));
    const parts = straight && this.#parts(straight);
    if (!parts?.every((part) => part.kind === 'identical') || crossed?.length !== 2) return undefined;
    const [a, b] = parts.map((part) => this.#reader.canonical(part.of));
    const asked = crossed.map((test) => {
      if (test.kind !== 'test') return '';
      const { node } = test;
      const isNaNTest =
        node.type === 'CallExpression' && test.holds && this.#file.globalName(node.callee) === 'Number.isNaN';
      const sides = isNaNTest
        ? [...node.arguments, ...node.arguments]
        : sidesOf(this.#file, { node, holds: test.holds === (b !== undefined) });
      const halves = (sides ?? []).map((side) => project(this.#file, side, bindings));
      return halves
        .map((half) => half && `${half.side}${this.#reader.canonical(half)}`)
        .sort()
        .join();
    });
    const expected = b === undefined ? [`0${a},0${a}`, `1${a},1${a}`] : [`0${a},1${b}`, `0${b},1${a}`];
    const [one, other, third] = parts;
    if (!one || third || !expected.every((text) => asked.includes(text))) return undefined;
    return other ? { kind: 'either-way', pair: [one, other] } : one;
  }
}

/** Exactly what an equals compares, or undefined where any of it cannot be read with certainty. */
export function comparedParts(file: LintedFile, equality: EqualityFunction): readonly Part[] | undefined {
  const parts = new PartReader(file, equality).all();
  return parts && !projectionsOf(parts).some(({ text }) => SORTS_IN_PLACE.test(text)) ? parts : undefined;
}
