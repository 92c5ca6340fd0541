import { isMissing } from '../types/type.js';
import type { Trace } from './interpreter/machine.js';
import type { Input } from './samples/input.js';
import { mayMixKinds } from './samples/round.js';
import type { Shape, Survey } from './samples/shape.js';
import { isRangeEnd } from './samples/shape.js';
import type { Grade } from './search.js';

/** What the calls read from the operands, grouped by place. */
export function readsByPath(traces: readonly Trace[]): Map<string, Input[]> {
  const groups = new Map<string, Input[]>();
  for (const input of new Set(traces.flatMap(({ reads }) => reads))) {
    if (!input.operand) continue;
    const path = input.shape.isLookedUp ? `${input.shape.id}` : input.path;
    groups.set(path, [...(groups.get(path) ?? []), input]);
  }
  return groups;
}

export function differ(first: Input, second: Input): boolean {
  const [x, y] = [first.option, second.option];
  return (
    x.kind !== y.kind ||
    x.value !== y.value ||
    x.model !== y.model ||
    x.variant !== y.variant ||
    x.keys?.join() !== y.keys?.join()
  );
}

/** The places at which the operands were seen to differ. */
export function differencesIn(traces: readonly Trace[]): Input[][] {
  return [...readsByPath(traces).values()].filter((inputs) =>
    inputs.some((input) => differ(input, inputs[0] as Input)),
  );
}

function isUnseen({ role }: Shape): boolean {
  return role === 'call' || role === 'rank' || role === 'maintained';
}

function testsKind({ option, shape }: Input): boolean {
  if (shape.traits.has('marksKind')) return shape.isOpen;
  return option.kind === 'boolean' && (shape.role !== 'stored' || (shape.isOpen && /^is[A-Z]/.test(shape.key)));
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

/** Comparing `a.end` with `b.start` rests on how the two fields relate, as in a list of ranges that never overlap. */
function comparesRanges({ crossings }: Survey): boolean {
  return [...crossings.values()].some(
    ({ left, right, ordered }) =>
      ordered && (crossings.has(`${right.id} ${left.id}`) || [left, right].every(isRangeEnd)),
  );
}

/** `a.isText ? byText(a, b) : byNumber(a, b)` asks one operand only, which suggests a list of one kind. */
function picksKeyByKind(traces: readonly Trace[], differing: readonly Shape[]): boolean {
  const keys = traces.map(({ ordered }) => ordered.at(-1));
  const isTag = (shape: Shape): boolean => !shape.traits.has('compared') && !shape.traits.has('ordered');
  // The traces of a comparator come in pairs, one for each direction.
  const switchesKey = keys.some((key, index) => index % 2 === 1 && key && keys[index - 1] && key !== keys[index - 1]);
  return switchesKey && differing.some((shape) => shape.survey.subject === 'order' && isTag(shape));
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

export function doubted(grade: Grade | undefined, hasDoubt: boolean): Grade | undefined {
  return grade && hasDoubt ? 'possible' : grade;
}

/** Grades a counterexample by how much it assumes about values that the engine cannot see. */
export function gradeValues(traces: readonly Trace[], operands: readonly Input[]): Grade | undefined {
  const differences = differencesIn(traces);
  const shapes = differences.map((inputs) => (inputs[0] as Input).shape);
  // What an unknown function gives for an object may follow from the fields that differ beside it.
  const besides = (shape: Shape): Shape[] =>
    shapes.filter((other) => !other.isWithin(shape) && other.parent?.isWithin(shape.parent as Shape));
  const unseen = traces
    .flatMap(({ reads }) => reads.filter(({ operand, shape }) => operand && isUnseen(shape)))
    .map(({ shape }) => shape);
  const ranks = unseen.filter(({ role }) => role === 'rank');
  const isTriple = operands.length > 2;
  const isRanked = isTriple && shapes.some(({ role }) => role === 'rank');
  if (isTriple && ranks.some((rank) => besides(rank).length > 0)) return undefined;
  if (isRanked && shapes.some(({ role }) => role === 'call' || role === 'lookup')) return undefined;
  const isDoubtful =
    traces.some((trace) => trace.isDoubtful) ||
    (isTriple && unseen.some((shape) => besides(shape).length > 0)) ||
    unseen.some(
      ({ role, parent }) => role === 'call' && parent?.parent && shapes.includes(parent) && !parent.missing.size,
    ) ||
    ranks.some((rank) => besides(rank).some(({ traits }) => traits.has('compared'))) ||
    (isRanked &&
      shapes.some(({ role, traits }) => role !== 'rank' && !traits.has('compared') && !traits.has('length'))) ||
    differences.some(mixesKinds) ||
    // How the lists that an unknown function returns relate, as paths in one tree do, cannot be seen.
    (isTriple && differences.some(([input]) => input?.option.kind === 'array' && input.shape.role !== 'stored')) ||
    assumesAboutKinds(traces, operands) ||
    picksKeyByKind(traces, shapes) ||
    variesTagOrKind(traces) ||
    comparesRanges((operands[0] as Input).shape.survey);
  return isDoubtful ? 'possible' : 'certain';
}

/** What a method reads from its argument alone, as in `other.isNumber()`, may be a tag that is fixed for its own class. */
export function argumentsTags(traces: readonly Trace[]): Shape[] {
  return differencesIn(traces).flatMap(([input]) => (input?.shape.sides === 2 ? input.shape : []));
}

/** Whether both operands were treated as values of one type, as far as the code shows. */
export function treatsOperandsAlike({ crossings, slots }: Survey): boolean {
  const isMirrored = [...crossings.values()].every(({ left, right }) => crossings.has(`${right.id} ${left.id}`));
  return isMirrored && slots.some(({ traits }) => traits.has('compared'));
}

/** Whether a method's argument was treated as an instance of its class, not as a bare key or a part of one. */
export function takesOwnClass({ crossings, slots }: Survey): boolean {
  const isWhole = ({ parent, role }: Shape): boolean => !parent || (role === 'rank' && !parent.parent);
  const meetings = [...crossings.values()];
  return (
    !meetings.some(({ left, right }) => isWhole(left) || isWhole(right)) &&
    (slots.some(({ traits }) => traits.has('compared')) ||
      meetings.some(({ left, right }) => crossings.has(`${right.id} ${left.id}`)))
  );
}
