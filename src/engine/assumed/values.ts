// What any counterexample takes for granted about its operands.
import { assumedIf } from '../../evidence/assumptions.js';
import type { Assumption, AssumptionName, Support } from '../../evidence/assumptions.js';
import { KIND_TEST, RANGE_END } from '../../knowledge/vocabulary/operands.js';
import { isIdentifierName } from '../../syntax/nodes.js';
import { shorten } from '../../syntax/quote.js';
import { isMissing } from '../../types/type.js';
import { differencesIn, differingShapes, readsByPath } from '../differences.js';
import type { Assumed, Trace } from '../interpreter/machine.js';
import type { Input } from '../samples/input.js';
import { mayMixKinds } from '../samples/round.js';
import type { Learnt, Shape } from '../samples/shape.js';

/** The calls that break a law, and the operands that they were given. */
export interface Breach {
  readonly traces: readonly Trace[];
  readonly operands: readonly Input[];
}

/** A place in an operand as a message names it. */
export function subjectOf(shape: Shape | undefined): string | undefined {
  const named = shape?.role === 'rank' ? shape.parent : shape;
  return named && isIdentifierName(named.key) ? `\`${shorten(named.key)}\`` : undefined;
}

/** An assumption about each of some places, which nothing supports. */
export function assumedOf(shapes: readonly Shape[], name: AssumptionName): Assumption[] {
  return shapes.map((shape) => ({ name, support: 'invented', subject: subjectOf(shape) }));
}

function isUnseen({ role }: Shape): boolean {
  return role === 'call' || role === 'rank' || role === 'maintained';
}

function testsKind({ option, shape }: Input): boolean {
  if (shape.traits.has('marksKind')) return shape.isOpen;
  return option.kind === 'boolean' && (shape.role !== 'stored' || (shape.isOpen && KIND_TEST.prefixes(shape.key)));
}

function passes({ option }: Input): boolean {
  return option.kind !== 'missing' && option.value !== false;
}

/** Tests such as `isFile(a)` and `'children' in a` may exclude each other, and may cover every case between them. */
function assumesAboutKinds(traces: readonly Trace[], operands: readonly Input[]): boolean {
  const tests = [...new Set(traces.flatMap(({ reads }) => reads))].filter((input) => input.operand && testsKind(input));
  const passed = new Set(tests.filter(passes).map(({ shape }) => shape));
  return operands.some(({ owners }) => {
    const own = tests.filter((test) => test.owners === owners);
    const count = own.filter(passes).length;
    return own.length > 1 && (count > 1 || (count === 0 && passed.size > 1));
  });
}

function isRangeEnd({ role, parent, key }: Shape): boolean {
  return RANGE_END.isIn(role === 'rank' ? parent?.key : key);
}

/** The two ends of a range are different fields of one object. */
function areSiblings(left: Shape, right: Shape): boolean {
  const [first, second] = [left, right].map((shape) => (shape.role === 'rank' ? shape.parent : shape));
  return first !== second && first?.parent === second?.parent;
}

/** Comparing `a.end` with `b.start` rests on how the two fields relate, as in a list of ranges that never overlap. */
function comparesRanges({ crossComparisons }: Learnt): boolean {
  return [...crossComparisons.values()].some(
    ({ left, right, ordered }) =>
      ordered &&
      areSiblings(left, right) &&
      (crossComparisons.has(`${right.id} ${left.id}`) || [left, right].every(isRangeEnd)),
  );
}

/** `a.isText ? byText(a, b) : byNumber(a, b)` asks one operand only, which suggests a list of one kind. */
function picksKeyByKind(traces: readonly Trace[], differing: readonly Shape[]): boolean {
  const keys = traces.map(({ ordered }) => ordered.at(-1));
  const isTag = (shape: Shape): boolean => !shape.traits.has('compared') && !shape.traits.has('ordered');
  // The traces of a comparator come in pairs, one for each direction.
  const switchesKey = keys.some((key, index) => index % 2 === 1 && key && keys[index - 1] && key !== keys[index - 1]);
  return switchesKey && differing.some((shape) => shape.learnt.subject === 'order' && isTag(shape));
}

/** In `{ type, value: string | number }` the tag says which kind the value is, so the two cannot vary apart. */
function variesTagOrKind(traces: readonly Trace[]): boolean {
  const groups = [...readsByPath(traces).values()].map((inputs) => ({
    shape: (inputs[0] as Input).shape,
    values: new Set(inputs.map(({ option }) => option.value)).size,
    kinds: kindsOf(inputs).size,
  }));
  const isUnion = ({ declared }: Shape): boolean =>
    new Set(declared.filter((type) => !isMissing(type)).map(({ kind }) => kind)).size > 1;
  const isTag = ({ constants, traits }: Shape): boolean => constants.size > 0 && !traits.has('compared');
  return groups.some(
    (value) =>
      isUnion(value.shape) &&
      groups.some(
        (tag) =>
          tag !== value &&
          tag.shape.parent === value.shape.parent &&
          isTag(tag.shape) &&
          (tag.values > 1 || value.kinds > 1),
      ),
  );
}

function kindsOf(inputs: readonly Input[]): ReadonlySet<string> {
  return new Set(inputs.map(({ option }) => option.kind).filter((kind) => kind !== 'missing'));
}

function mixesKinds(inputs: readonly Input[]): boolean {
  return kindsOf(inputs).size > 1 && !mayMixKinds((inputs[0] as Input).shape);
}

/** `a.get(0)` and `a.get(1)` are two places in one object, and vary apart as two fields do. */
function areOneAccessor(first: Shape, second: Shape): boolean {
  return (
    first.role === 'call' &&
    first.parent === second.parent &&
    first.givenBy !== undefined &&
    first.givenBy === second.givenBy
  );
}

/** What an unknown function gives for an object may follow from the fields that differ beside it. */
function aboutUnseenCode({ traces, operands }: Breach, differing: readonly Shape[]): Assumption[] {
  const besides = (shape: Shape): Shape[] =>
    differing.filter(
      (other) =>
        !other.isWithin(shape) && !areOneAccessor(shape, other) && other.parent?.isWithin(shape.parent as Shape),
    );
  const unseen = traces.flatMap(({ reads }) =>
    reads.flatMap(({ operand, shape }) => (operand && isUnseen(shape) ? shape : [])),
  );
  const ranks = unseen.filter(({ role }) => role === 'rank');
  const isTriple = operands.length > 2;
  const isRanked = isTriple && differing.some(({ role }) => role === 'rank');
  // An object that is there for one operand and missing for another says nothing of its rank.
  const others = differing.filter((shape) => !ranks.some((rank) => rank.isWithin(shape)));
  // An unknown comparator is taken to be lawful, and may order by the very fields that differ.
  const isRuledOut =
    (isTriple && ranks.some((rank) => besides(rank).length > 0)) ||
    (isRanked && others.some(({ role }) => role === 'call' || role === 'lookup'));
  if (isRuledOut) return [{ name: 'unseenCode', support: 'refuted' }];
  const mayFollow =
    (isTriple && unseen.some((shape) => besides(shape).length > 0)) ||
    unseen.some(
      ({ role, parent }) => role === 'call' && parent?.parent && differing.includes(parent) && !parent.missing.size,
    ) ||
    ranks.some((rank) => besides(rank).some(({ traits }) => traits.has('compared'))) ||
    (isRanked && others.some(({ traits }) => !traits.has('compared') && !traits.has('length'))) ||
    // How the lists that an unknown function returns relate, as paths in one tree do, cannot be seen.
    (isTriple &&
      differencesIn(traces).some(([input]) => input?.option.kind === 'array' && input.shape.role !== 'stored'));
  return assumedIf(mayFollow, 'unseenCode');
}

/** What the interpreter reported on the way, and what the made-up values themselves assume. */
export function reportedIn(traces: readonly Trace[]): Assumed[] {
  return traces.flatMap(({ assumed, reads }) => [
    ...assumed,
    ...reads.flatMap(({ option: { assumes }, shape }) => (assumes ? { name: assumes, shape } : [])),
  ]);
}

/** `supportFor` may know better, from the list that is sorted, whether a place is ever missing. */
export function aboutValues(breach: Breach, supportFor?: (shape: Shape) => Support | undefined): Assumption[] {
  const { traces, operands } = breach;
  const differing = differingShapes(traces);
  const mixed = differencesIn(traces)
    .filter(mixesKinds)
    .map((inputs) => (inputs[0] as Input).shape);
  // How a table is filled says more about its gaps than the way in which it is read.
  const isAboutTable = ({ name, shape }: Assumed): boolean =>
    shape?.sparseTable !== undefined && (name === 'optionalChain' || name === 'unguardedOptional');
  const reported = reportedIn(traces)
    .filter((each) => !isAboutTable(each))
    .map(({ name, shape }): Assumption => {
      const support = name === 'optionalChain' ? ((shape && supportFor?.(shape)) ?? 'guarded') : 'invented';
      return { name, support, subject: subjectOf(shape) };
    });
  return [
    ...reported,
    ...aboutUnseenCode(breach, differing),
    ...assumedOf(mixed, 'mixedKinds'),
    ...assumedIf(assumesAboutKinds(traces, operands), 'kindTests'),
    ...assumedIf(picksKeyByKind(traces, differing), 'keyByKind'),
    ...assumedIf(variesTagOrKind(traces), 'tagAndKind'),
    ...assumedIf(comparesRanges((operands[0] as Input).shape.learnt), 'overlappingRanges'),
  ];
}
