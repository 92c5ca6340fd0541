// What the lists that real comparators sort are usually like, though no type says so.
import { differencesIn, readsByPath } from './doubts.js';
import type { Trace } from './interpreter/machine.js';
import { CONSTANT_MARK } from './interpreter/values.js';
import type { Input } from './samples/input.js';
import type { Shape } from './samples/shape.js';

const NAME_KEY = /^(name|id|key|slug)$|[a-z](Name|Id)$/;
const SERIAL_KEY = /^(id|idx|index)$|[a-z](Id|Idx|Index)$/;

function textsNamedFor({ constants }: Shape): string[] {
  return [...constants].filter((constant) => typeof constant === 'string');
}

/** An imported constant may be one of the strings that the code also spells out. */
function mixesConstants(shape: Shape): boolean {
  return new Set(textsNamedFor(shape).map((text) => text.startsWith(CONSTANT_MARK))).size > 1;
}

/** A comparator that asks for the parent of one operand only is sorting siblings. */
function isParentOfOne({ key, sides, parent }: Shape): boolean {
  return parent !== undefined && ((sides !== 3 && /parent/i.test(key)) || isParentOfOne(parent));
}

/** `isNaN(a)` may ask what kind of list this is, not which of two values is a number. */
function isTestedForNumber({ parent, traits }: Shape): boolean {
  return !parent && traits.has('nanTested');
}

/** A name that a comparator singles out belongs to one element. */
function sharesChosenName(inputs: readonly Input[]): boolean {
  const { constants, key } = (inputs[0] as Input).shape;
  const chosen = inputs.map(({ option }) => option.value).filter((value) => constants.has(value as string));
  return NAME_KEY.test(key) && new Set(chosen).size < chosen.length;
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
  return !result && new Set(ordered).size > 1 && SERIAL_KEY.test(ordered.at(-1)?.key ?? '');
}

/** A made-up list outside the operands lacks most of what they look for in it, and a real one seldom does. */
function readsOtherList({ reads }: Trace): boolean {
  return reads.some(({ shape, option }) => shape.isCaptured && option.kind === 'array');
}

/** Whether a comparator's counterexample needs elements that its list is unlikely to hold together. */
export function needsUnusualList(traces: readonly Trace[], operands: readonly Input[]): boolean {
  const differing = differencesIn(traces).map((inputs) => (inputs[0] as Input).shape);
  return (
    differing.some((shape) => isParentOfOne(shape) || mixesConstants(shape)) ||
    [...readsByPath(traces).values()].some(sharesChosenName) ||
    traces.some(isDecidedByUnnamedTags) ||
    (operands.length > 2 ? traces.some(tiesOnSerial) || traces.some(readsOtherList) : differing.some(isTestedForNumber))
  );
}
