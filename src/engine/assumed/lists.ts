// What a comparator's counterexample assumes about the list that is sorted, and what the code before the sort says.
import { assumedIf } from '../../evidence/assumptions.js';
import type { Assumption, Support } from '../../evidence/assumptions.js';
import { functionOf } from '../../flow/function-values.js';
import { isProven } from '../../flow/proven-types.js';
import type { ListFacts } from '../../flow/sorts.js';
import { OWN_NAME, PARENT, SERIAL } from '../../knowledge/vocabulary/operands.js';
import { accessesOf } from '../../syntax/accesses.js';
import { hasUnseenMembers, modelOf } from '../../syntax/classes.js';
import { isNullish, unwrap, writeTo } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { differencesIn, differingShapes, readsByPath } from '../differences.js';
import type { Trace } from '../interpreter/machine.js';
import { CONSTANT_MARK } from '../interpreter/values.js';
import type { Input } from '../samples/input.js';
import type { Primitive, Shape } from '../samples/shape.js';
import { signOf } from '../signs.js';
import type { Table } from '../table.js';
import { assumedOf } from './values.js';
import type { Breach } from './values.js';

function textsNamedFor({ constants }: Shape): string[] {
  return [...constants].filter((constant) => typeof constant === 'string');
}

/** An imported constant may be one of the strings that the code also spells out. */
function mixesConstants(shape: Shape): boolean {
  return new Set(textsNamedFor(shape).map((text) => text.startsWith(CONSTANT_MARK))).size > 1;
}

/** A comparator that asks for the parent of one operand only is sorting siblings. */
function isParentOfOne({ key, sides, parent }: Shape): boolean {
  return parent !== undefined && ((sides !== 3 && PARENT.isIn(key)) || isParentOfOne(parent));
}

/** `isNaN(a)` may ask what kind of list this is, not which of two values is a number. */
function isTestedForNumber({ parent, traits }: Shape): boolean {
  return !parent && traits.has('nanTested');
}

/** A test of both operands lets no NaN through, and gives no pair one sign in both directions. */
function testsOneOperand(traces: readonly Trace[]): boolean {
  const signs = traces.map(signOf);
  return (
    traces.some(({ result }) => Number.isNaN(result)) ||
    signs.some((sign, index) => index % 2 === 0 && !!sign && sign === signs[index + 1])
  );
}

/** A name that a comparator singles out belongs to one element. */
function sharesChosenName(inputs: readonly Input[]): boolean {
  const { constants, key } = (inputs[0] as Input).shape;
  const chosen = inputs.map(({ option }) => option.value).filter((value) => constants.has(value as string));
  return OWN_NAME.ends(key) && new Set(chosen).size < chosen.length;
}

/** `a.kind === b.kind ? … : a.kind === 'x' ? -1 : 1` is right for two kinds, and the code names no third. */
function isDecidedByUnnamedTags(trace: Trace): boolean {
  const areUnnamed = (inputs: readonly Input[]): boolean => {
    const { shape } = inputs[0] as Input;
    const isTag = !shape.declared.some((type) => 'value' in type) && textsNamedFor(shape).length > 0;
    return isTag && inputs.every(({ option: { value } }) => typeof value === 'string' && !shape.constants.has(value));
  };
  return Boolean(trace.result) && trace.ordered.length === 0 && differencesIn([trace]).some(areUnnamed);
}

/** A last tie-break on an id or an index is there because no two elements share one. */
function tiesOnSerial({ result, ordered }: Trace): boolean {
  return !result && new Set(ordered).size > 1 && SERIAL.ends(ordered.at(-1)?.key);
}

/** Whether a list outside the operands has, once each, the values in which they differ. */
function holdsKeysOf({ children }: Input, traces: readonly Trace[]): boolean {
  const held = [...children.values()].flatMap((child) => (child.isDecided ? (child.option.value ?? []) : []));
  const keys = differencesIn(traces).flat();
  return (
    keys.length > 0 &&
    new Set(held).size === held.length &&
    keys.every(({ option }) => held.some((value) => value === option.value))
  );
}

/** The assumptions that the list holds elements which lists seldom hold together. */
export function aboutList({ traces, operands }: Breach): Assumption[] {
  const differing = differingShapes(traces);
  const isTriple = operands.length > 2;
  const shared = [
    ...[...readsByPath(traces).values()].filter(sharesChosenName).map((inputs) => (inputs[0] as Input).shape),
    ...traces.flatMap((trace) => (isTriple && tiesOnSerial(trace) ? trace.ordered.slice(-1) : [])),
  ];
  // A made-up list outside the operands lacks most of what they look for in it, and a real one seldom does.
  const otherLists = traces
    .flatMap(({ reads }) => reads.filter(({ shape, option }) => shape.isCaptured && option.kind === 'array'))
    .filter((list) => !holdsKeysOf(list, traces));
  return [
    ...assumedIf(differing.some(isParentOfOne), 'differentParents'),
    ...assumedIf(differing.some(mixesConstants), 'mixedConstants'),
    ...assumedOf(shared, 'sharedName'),
    ...assumedIf(traces.some(isDecidedByUnnamedTags), 'unnamedTag'),
    ...assumedOf(isTriple ? otherLists.map(({ shape }) => shape) : [], 'shortList'),
    ...assumedIf((!isTriple || testsOneOperand(traces)) && differing.some(isTestedForNumber), 'mixedKinds'),
  ];
}

/** Runs the list's filters on the operands. One that turns an operand away, by what the comparator read, refutes it. */
export function aboutFilters(
  file: LintedFile,
  { filters }: ListFacts,
  { traces, operands }: Breach,
  table: Table,
): Assumption[] {
  const read = new Set(traces.flatMap(({ reads }) => reads));
  const tests = filters.flatMap(({ call }) => (call.arguments[0] && functionOf(file, call.arguments[0])) ?? []);
  const runs = tests.flatMap((fn) =>
    fn.params.length === 1 ? operands.map((operand) => table.filter(fn, operand)) : [],
  );
  const rejects = ({ status, result, reads }: Trace): boolean =>
    status === 'returned' && !result && reads.every((each) => read.has(each));
  if (runs.some(rejects) || traces.some(({ brokeAssertion }) => brokeAssertion))
    return [{ name: 'passesFilter', support: 'refuted' }];
  const tested = new Set(runs.flatMap(({ reads }) => reads.map(({ shape }) => shape)));
  // A filter that was seen to keep each operand, with no help from unknown code, keeps such tags.
  const keeps = ({ result, reads }: Trace): boolean => !!result && reads.every(({ shape }) => shape.role === 'stored');
  const differsInTag =
    !runs.every(keeps) &&
    differencesIn(traces).some(([input]) => input?.option.kind === 'string' && tested.has(input.shape));
  return assumedIf(
    differsInTag || [...read].some(({ operand, option }) => operand && option.kind === 'missing'),
    'passesFilter',
  );
}

/** Whether an expression names a value as one of its outcomes, as `name || ''` does. Undefined stands for null too. */
function spellsOut(expression: Node, empty: Primitive): boolean {
  const node = unwrap(expression);
  if (node.type === 'ConditionalExpression')
    return spellsOut(node.consequent, empty) || spellsOut(node.alternate, empty);
  if (node.type === 'LogicalExpression') return node.operator !== '&&' && spellsOut(node.right, empty);
  return empty === undefined ? isNullish(node) : node.type === 'Literal' && node.value === empty;
}

/** Whether a field is ever missing, or else `empty`, where the file shows the elements of the list being built as literals. */
export function supportInLiterals(
  file: LintedFile,
  elements: readonly Node[],
  shape: Shape,
  empty?: Primitive,
): Support | undefined {
  if (
    elements.length === 0 ||
    shape.depth !== 1 ||
    shape.role !== 'stored' ||
    accessesOf(file, shape.key).some(writeTo)
  )
    return undefined;
  const supports = elements.map((element): Support | undefined => {
    if (element.type !== 'ObjectExpression') return undefined;
    const model = modelOf(file, element);
    const value = model.members.get(shape.key)?.value;
    const isOverridden = element.properties.some(
      ({ type, range }) => type === 'SpreadElement' && range[0] > (value?.range[0] ?? 0),
    );
    if (value && !isOverridden && spellsOut(value, empty)) return 'observed';
    if (empty !== undefined || hasUnseenMembers(file, model)) return undefined;
    if (!value) return 'observed';
    return isProven(file, value, () => true) ? 'refuted' : undefined;
  });
  return supports.includes('observed') ? 'observed' : supports.includes(undefined) ? undefined : 'refuted';
}
