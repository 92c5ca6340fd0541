import { hashLibraryOf } from '../../flow/hashed-collections.js';
import type { HashLibrary } from '../../flow/hashed-collections.js';
import type { EqualityFunction } from '../../flow/roles/equality-functions.js';
import { isHashMethodName } from '../../flow/roles/names.js';
import { withoutCopy } from '../../flow/symbolic/loops.js';
import {
  FIRST,
  POSITION,
  calledName,
  includesTerm,
  isField,
  mirrored,
  ofFirstOperand,
  pathOf,
  readsOperand,
  soleOperand,
  subtermsOf,
} from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { RUNTIME } from '../../knowledge/library-table.js';
import { importOf } from '../../syntax/imports.js';
import { EFFECT_EQUALS } from '../../syntax/keys.js';
import { asMethodCall, calleeOf, unwrap } from '../../syntax/nodes.js';
import type { Call, NodeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isPrimitive, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { calleeKey } from './formulas.js';
import { plainForm } from './projections.js';
import type { Projections } from './projections.js';
import { RequirementReader, isKindGuard, sidesOf } from './requirements.js';
import type { Each, Requirement, Test } from './requirements.js';

/** One thing that an equals compares, and how. The parts of a collection's `item` read its `element`. */
export type Part =
  | { readonly kind: 'identical'; readonly of: Term; readonly type: Type }
  | { readonly kind: 'own-equals'; readonly of: Term; readonly type: Type }
  | { readonly kind: 'library'; readonly of: Term; readonly library: HashLibrary }
  | { readonly kind: 'comparer'; readonly of: Term; readonly comparer: Term }
  | {
      readonly kind: 'sequence' | 'set';
      readonly of: Term;
      readonly type: Type;
      readonly element: Term;
      readonly item: readonly Part[];
    }
  | { readonly kind: 'either-way'; readonly pair: readonly [Part, Part] }
  | { readonly kind: 'super' };

/** Every projection in a list of parts. */
export function projectionsOf(parts: readonly Part[]): Term[] {
  return parts.flatMap((part) => {
    if (part.kind === 'super') return [];
    if (part.kind === 'either-way') return projectionsOf(part.pair);
    if (part.kind === 'comparer') return [part.of, part.comparer];
    return 'item' in part ? [part.of, ...projectionsOf(part.item)] : [part.of];
  });
}

function sortsInPlace(term: Term): boolean {
  const name = calledName(term);
  const isOfOperand = term.parts[0] !== undefined && pathOf(term.parts[0]).root.kind === 'operand';
  return isOfOperand && methodDoes(name, 'reorders') && methodDoes(name, 'changesReceiver');
}

/** `operand.hashCode()` or `hash(operand)`, which an equals may compare first to spare the rest. */
function isHashOfOperand(file: LintedFile, term: Term): boolean {
  const name = calledName(term);
  if (name === undefined || term.parts.at(-1) !== FIRST) return false;
  return term.parts.length === 1 ? isHashMethodName(file, name) : term.parts.length === 2 && name === 'hash';
}

/** Whether a term reads the operand and the position only as `element`. */
function readsOnly(element: Term, term: Term): boolean {
  return (
    term === element || (term !== FIRST && term !== POSITION && term.parts.every((part) => readsOnly(element, part)))
  );
}

class PartReader extends RequirementReader {
  parts(): Part[] | undefined {
    // A comparer that tests for null can be given null, which its hash would have to test for too.
    const isMethod = this.equality.form === 'method';
    const compared = this.all()?.filter((each) => each.kind === 'each' || !isMethod || !isKindGuard(each));
    const parts = compared && this.#parts(compared);
    const readsPosition = (part: Part): boolean =>
      'item' in part
        ? includesTerm(part.of, POSITION)
        : projectionsOf([part]).some((term) => includesTerm(term, POSITION));
    return parts && !parts.some(readsPosition) ? this.#withoutSizes(parts) : undefined;
  }

  #parts(requirements: readonly Requirement[]): Part[] | undefined {
    const parts = requirements.map((each) => (each.kind === 'each' ? this.#collection(each) : this.#test(each)));
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }

  /** A collection's hash covers its size. Without a test of the size, equals accepts a longer one on one side only. */
  #withoutSizes(parts: readonly Part[]): Part[] | undefined {
    const measuredBy = (part: Part): Term | undefined => {
      const size = part.kind === 'identical' ? plainForm(this.file, undefined, part.of) : undefined;
      return size?.parts[0] && isField(size, 'length', 'size') ? this.canonical(size.parts[0]) : undefined;
    };
    let kept = parts.filter(
      (part) => part.kind !== 'identical' || !isHashOfOperand(this.file, this.canonical(part.of)),
    );
    for (const part of parts) {
      if (!('item' in part)) continue;
      const source = this.canonical(part.of);
      const size = parts.find((each) => subtermsOf(source).some((term) => term === measuredBy(each)));
      if (!size) return undefined;
      if (measuredBy(size) === source) kept = kept.filter((each) => each !== size);
    }
    return kept.length > 0 ? kept : undefined;
  }

  #collection({ source, item: ownItem, loop, requirements }: Each): Part | undefined {
    const { types } = this.file;
    const element = ofFirstOperand(ownItem);
    const collection = { of: source, type: types.typeOf(loop.source), element };
    const [only, another] = requirements;
    const lookUp = only?.kind === 'test' && only.holds && !another ? asMethodCall(only.node) : undefined;
    if (only?.kind === 'test' && lookUp?.name === 'has') {
      const [argument] = lookUp.call.arguments;
      const isOfOther = this.halfOf([withoutCopy(loop.source), lookUp.receiver], only.terms) !== undefined;
      if (!isOfOther || !argument || only.terms.of(argument) !== ownItem) return undefined;
      return { ...collection, kind: 'set', item: [{ kind: 'identical', of: element, type: types.typeOf(argument) }] };
    }

    const item = requirements.every(({ kind }) => kind === 'test') ? this.#parts(requirements) : undefined;
    const isOfItem = item?.length && projectionsOf(item).every((term) => readsOnly(element, term));
    return isOfItem ? { ...collection, kind: 'sequence', item } : undefined;
  }

  #test(test: Test): Part | undefined {
    const { node, holds, terms } = test;
    const sides = sidesOf(this.file, test);
    if (sides.length === 0) {
      if (holds && node.type === 'CallExpression') return this.#call(node, terms);
      return holds && node.type === 'LogicalExpression' && node.operator === '||'
        ? this.#either(node, terms)
        : undefined;
    }

    const half = this.halfOf(sides, terms);
    if (!half || half.of === FIRST) return undefined;
    const type = this.file.types.typeOf(half.node);
    // `==` also calls 1 and '1' equal.
    const isLoose = node.type === 'BinaryExpression' && node.operator.length === 2;
    if (isLoose && !(isAlways(type, isPrimitive) && new Set(membersOf(type).map(({ kind }) => kind)).size === 1))
      return undefined;
    return { kind: 'identical', of: half.of, type };
  }

  #call(call: Call, terms: Projections): Part | undefined {
    const { file } = this;
    const callee = calleeOf(call);
    const name = calleeKey(file, callee);
    const receiver = callee.type === 'MemberExpression' ? callee.object : undefined;
    if (receiver?.type === 'Super') return name === this.equality.name ? { kind: 'super' } : undefined;

    const isOwn = receiver && call.arguments.length === 1;
    const half = this.halfOf(isOwn ? [receiver, ...call.arguments] : call.arguments, terms);
    if (!half || half.of === FIRST) return undefined;
    const { of } = half;
    if (isOwn && name === EFFECT_EQUALS) return { kind: 'library', of, library: 'effect' };
    if (isOwn) {
      const isOptional = call.optional || ('optional' in callee && callee.optional);
      return name === 'equals' && !isOptional
        ? { kind: 'own-equals', of, type: file.types.typeOf(half.node) }
        : undefined;
    }

    const library = libraryExportOf(file, callee)?.testsEquality && hashLibraryOf(file, importOf(file, callee)?.module);
    if (library) return { kind: 'library', of, library };

    const comparer = receiver && name === 'equals' ? terms.of(receiver) : undefined;
    if (!receiver || !comparer || readsOperand(comparer)) return undefined;
    const maker = unwrap(receiver);
    const isOfRuntime =
      libraryExportOf(file, maker.type === 'CallExpression' ? maker.callee : maker)?.module === RUNTIME;
    const type = file.types.typeOf(receiver);
    return isOfRuntime || (type.kind === 'object' && type.property('hash'))
      ? { kind: 'comparer', of, comparer }
      : undefined;
  }

  /** `a.x === b.x || (a.x !== a.x && b.x !== b.x)`, or two fields that match either way round. */
  #either({ left, right }: NodeOf<'LogicalExpression'>, terms: Projections): Part | undefined {
    const [straight, crossed] = [left, right].map((node) => this.test(node, true, terms));
    const parts = straight && this.#parts(straight);
    if (!parts?.every((part) => part.kind === 'identical') || crossed?.length !== 2) return undefined;
    const [one, other, third] = parts;
    if (!one || third) return undefined;

    const asked = crossed.map((test) => {
      if (test.kind !== 'test') return [];
      const { node, holds } = test;
      const isNaNTest = node.type === 'CallExpression' && holds && this.file.globalName(node.callee) === 'Number.isNaN';
      const sides = isNaNTest
        ? [...node.arguments, ...node.arguments]
        : sidesOf(this.file, { node, holds: holds === !!other });
      return sides.flatMap((side) => test.terms.of(side) ?? []);
    });
    const isSame = (a: Term, b: Term): boolean =>
      soleOperand(a) === soleOperand(b) && this.canonical(a) === this.canonical(b);
    const isAsked = (a: Term, b: Term): boolean =>
      asked.some(([x, y]) => x && y && ((isSame(a, x) && isSame(b, y)) || (isSame(a, y) && isSame(b, x))));

    if (!other) return [one.of, mirrored(one.of)].every((term) => isAsked(term, term)) ? one : undefined;
    const isCrossed = isAsked(one.of, mirrored(other.of)) && isAsked(other.of, mirrored(one.of));
    return isCrossed ? { kind: 'either-way', pair: [one, other] } : undefined;
  }
}

/** Exactly what an equals compares, or undefined where any of it cannot be read with certainty. */
export function comparedParts(file: LintedFile, equality: EqualityFunction): readonly Part[] | undefined {
  const parts = new PartReader(file, equality).parts();
  return parts && !projectionsOf(parts).some((term) => subtermsOf(plainForm(file, undefined, term)).some(sortsInPlace))
    ? parts
    : undefined;
}
