// What the code around a pass shows of how much its two values hold.
import { callersOf, parameterAt } from '../../../flow/callers.js';
import { copiedBy } from '../../../flow/list-sources.js';
import { mutationOf } from '../../../flow/mutations.js';
import { originsOf } from '../../../flow/origins.js';
import { placeOf } from '../../../flow/places.js';
import { isEmptyLiteral } from '../../../flow/serialization.js';
import { builtinCallOf, callDoes } from '../../../knowledge/builtins.js';
import { SIZE } from '../../../knowledge/vocabulary/operands.js';
import { enclosingFunction } from '../../../syntax/functions.js';
import { isEqualityOperator, lastName, memberName, numberValue, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { elementOf, isAlways, isBuiltin, isKind, withoutMissing } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import { lengthOf } from '../../comparing/intended-laws.js';
import type { PairedPass } from './paired-passes.js';

/** Callers and functions past these sizes are not read, and the match is left alone. */
const MAX_CALLERS = 12;
const MAX_CONTEXT_LENGTH = 20_000;
const MAX_STEPS = 8;

/** The function around a node, with those that it is an inline callback of. */
export function contextOf(file: LintedFile, node: Node): Node {
  let fn = enclosingFunction(node);
  while (fn?.parent.type === 'CallExpression' && enclosingFunction(fn)) fn = enclosingFunction(fn);
  return fn ?? file.ast;
}

/** `list.length > 0` and `!list.length` say nothing of how two lists relate. */
function testsEmptiness({ parent }: Node): boolean {
  return parent?.type === 'UnaryExpression' || (parent?.type === 'BinaryExpression' && numberValue(parent.right) === 0);
}

/** The values whose size a node takes, whose keys it lists, or that it passes over. */
function measuredAt(file: LintedFile, node: Node): readonly (Node | null | undefined)[] {
  switch (node.type) {
    case 'MemberExpression': {
      const name = memberName(node);
      return (SIZE.ends(name) && !testsEmptiness(node)) || name === 'every' || name === 'some' ? [node.object] : [];
    }
    case 'VariableDeclarator':
      return node.id.type === 'ObjectPattern' ? [node.init] : [];
    case 'ForInStatement':
      return [node.right];
    case 'CallExpression':
      return SIZE.isIn(lastName(node.callee))
        ? node.arguments
        : [builtinCallOf(file, node, 'givesKeys', 'givesEntries', 'givesValues')?.subject];
    default:
      return [];
  }
}

/** A test of two sizes, or a name such as `sameLength` beside another test. */
function comparesSizes(node: Node): boolean {
  if (node.type === 'LogicalExpression') return node.left.type === 'Identifier' && SIZE.isIn(node.left.name);
  return (
    node.type === 'BinaryExpression' &&
    isEqualityOperator(node.operator) &&
    [node.left, node.right].every((side) => SIZE.ends(lastName(side)))
  );
}

/** Whether the code around, or that around a caller, looks at how much the other value holds. */
export function isSized(file: LintedFile, { node, counterpart: { object: other } }: PairedPass): boolean {
  const isMeasuredAround = (at: Node, value: Node): boolean => {
    const context = contextOf(file, at);
    if (context.range[1] - context.range[0] > MAX_CONTEXT_LENGTH) return true;
    return file.some(
      context,
      (each) =>
        comparesSizes(each) ||
        measuredAt(file, each).some(
          (whole) => whole && isSameExpression(file, sizeSourceOf(file, whole), sizeSourceOf(file, value)),
        ),
    );
  };
  if (isMeasuredAround(node, other)) return true;
  const name = placeOf(file, sizeSourceOf(file, other))?.values[0];
  const parameter = name && parameterAt(name);
  if (!parameter) return false;
  const { calls } = callersOf(file, parameter.fn);
  return (
    calls.length > MAX_CALLERS || calls.some((call) => isMeasuredAround(call, call.arguments[parameter.index] ?? call))
  );
}

/** The list that gives another its length, through `map`, copies, sorts and a fallback. */
export function sizeSourceOf(file: LintedFile, list: Node): Node {
  let source = unwrap(list);
  for (let step = 0; step < MAX_STEPS; step++) {
    const node = resolve(file, source);
    const call = builtinCallOf(file, node, 'mapsElements', 'keepsElements');
    const keepsSize = call && (call.inputs.length === 0 || callDoes(file, node, 'mapsElements', 'reorders'));
    const before = keepsSize ? call.subject : node.type === 'LogicalExpression' ? node.left : copiedBy(node);
    if (!before) return node.type === 'MemberExpression' ? node : source;
    source = unwrap(before);
  }
  return source;
}

/** Whether the code fixes how much one of the two holds, or makes both alike. */
export function hasKnownSize(file: LintedFile, { over, own, counterpart: { object: other } }: PairedPass): boolean {
  const types = [own, other].map((side) => withoutMissing(file.types.typeOf(side)));
  if (over === 'record') {
    // The keys of an interface are the same in both, and two types say that one holds only a part of the other.
    return (
      types.some((type) => type.kind === 'array' || (type.kind === 'object' && !type.indexed())) ||
      resolve(file, own).type === 'ObjectExpression'
    );
  }
  const isOpenList = (type: Type): boolean =>
    type.kind === 'unknown'
      ? !type.name
      : type.kind === 'array'
        ? !type.tuple
        : over === 'members' && isBuiltin(type, 'Set');
  if (!types.every((type) => isAlways(type, isOpenList))) return true;
  const [first, second] = [sizeSourceOf(file, own), sizeSourceOf(file, other)];
  // A cut of a list, or what a helper makes of one, is as long as its author means it to be.
  const isMadeToFit = (list: Node, model: Node): boolean => {
    const call = resolve(file, list);
    if (call.type !== 'CallExpression') return false;
    return (
      call.arguments.some((argument) => isSameExpression(file, argument, model)) ||
      (lastName(call.callee) === 'slice' && call.arguments.length > 1)
    );
  };
  if (isSameExpression(file, first, second) || isMadeToFit(first, second) || isMadeToFit(second, first)) return true;
  const isWritten = (list: Node): boolean =>
    list.type === 'ArrayExpression' &&
    list.elements.length > 0 &&
    list.elements.every((each) => each?.type !== 'SpreadElement');
  const origins = originsOf(file, first);
  if (
    origins.length > 0 &&
    origins.every(isWritten) &&
    !placeOf(file, first)?.reads.some(mutationOf) &&
    !parameterAt(placeOf(file, first)?.values[0] ?? first)
  )
    return true;
  const lengths = new Set([...origins, ...originsOf(file, second)].map((list) => lengthOf(file, list)));
  return lengths.size === 1 && !lengths.has(undefined);
}

/** Lists of numbers are often vectors, and an untyped one may be. One that can be empty, or holds other things, is none. */
export function variesInLength(file: LintedFile, list: Node): boolean {
  const element = elementOf(file.types.typeOf(list));
  if (isKind(element, 'string') || isKind(element, 'object')) return true;
  const source = sizeSourceOf(file, list);
  const { parent } = withWrappers(source);
  return originsOf(file, parent?.type === 'LogicalExpression' ? parent : source).some(isEmptyLiteral);
}

/** Whether the code may keep the two at one size: both are fields of one object, or one is filled here, item by item. */
export function mayBeKeptInStep(file: LintedFile, sources: readonly Node[]): boolean {
  const isFilled = (list: Node): boolean => list.type === 'Identifier' && !!placeOf(file, list)?.reads.some(mutationOf);
  const [first, second] = sources.map((list) => (list.type === 'MemberExpression' ? list.object : undefined));
  return sources.some(isFilled) || (!!first && !!second && isSameExpression(file, first, second));
}
