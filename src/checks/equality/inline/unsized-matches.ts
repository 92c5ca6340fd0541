// A pass over one list says nothing of the items that the other has past its end, nor of a record's further keys.
import { offer } from '../../../edits/edit.js';
import type { Repair } from '../../../edits/edit.js';
import {
  asArgument,
  asOperand,
  asReceiver,
  mayHaveSideEffects,
  replaceExpression,
} from '../../../edits/expressions.js';
import { precede } from '../../../edits/statements.js';
import { assumedIf, gradeOf } from '../../../evidence/assumptions.js';
import type { Grade } from '../../../evidence/assumptions.js';
import { isAtLeast } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { callersOf, parameterAt } from '../../../flow/callers.js';
import { copiedBy } from '../../../flow/list-sources.js';
import { mutationOf } from '../../../flow/mutations.js';
import { originsOf } from '../../../flow/origins.js';
import { placeOf } from '../../../flow/places.js';
import { isEmptyLiteral } from '../../../flow/serialization.js';
import { hasComparingFunctions } from '../../../flow/symbolic/operands.js';
import { builtinCallOf, callDoes } from '../../../knowledge/builtins.js';
import { ONE_WAY, SAMENESS } from '../../../knowledge/vocabulary/matches.js';
import { SIZE } from '../../../knowledge/vocabulary/operands.js';
import { DESCRIPTION } from '../../../knowledge/vocabulary/roles.js';
import { enclosingFunction, functionName } from '../../../syntax/functions.js';
import {
  asMethodCall,
  contains,
  isEqualityOperator,
  isFunction,
  lastName,
  memberName,
  unwrap,
  withWrappers,
} from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { elementOf, isAlways, isKind, propertyOf, withoutMissing } from '../../../types/type.js';
import { lengthOf } from '../../comparing/intended-laws.js';
import { equalityVerdicts } from '../equality-verdicts.js';
import { pairedPassesIn } from './paired-passes.js';
import type { PairedPass } from './paired-passes.js';

export interface UnsizedMatch extends PairedPass, Grade {
  readonly other: Node;
}

/** Callers and functions past these sizes are not read, and the match is left alone. */
const MAX_CALLERS = 12;
const MAX_CONTEXT_LENGTH = 20_000;
const MAX_STEPS = 8;

/** The function around a node, with those that it is an inline callback of. */
function contextOf(file: LintedFile, node: Node): Node {
  let fn = enclosingFunction(node);
  while (fn?.parent.type === 'CallExpression' && enclosingFunction(fn)) fn = enclosingFunction(fn);
  return fn ?? file.ast;
}

/** Whether a node takes the size of a value, lists its keys, or passes over it. */
function measures(file: LintedFile, node: Node, value: Node): boolean {
  const whole =
    node.type === 'MemberExpression'
      ? ['length', 'size', 'byteLength', 'every', 'some'].includes(memberName(node) ?? '') && node.object
      : node.type === 'ForInStatement'
        ? node.right
        : node.type === 'CallExpression' &&
          (builtinCallOf(file, node, 'givesKeys', 'givesEntries', 'givesValues')?.subject ??
            (SIZE.isIn(lastName(node.callee)) && node.arguments[0]));
  return !!whole && isSameExpression(file, resolve(file, whole), resolve(file, value));
}

function comparesSizes(node: Node): boolean {
  return (
    node.type === 'BinaryExpression' &&
    isEqualityOperator(node.operator) &&
    [node.left, node.right].every((side) => SIZE.ends(lastName(side)))
  );
}

/** Whether the code around, or that around a caller, looks at how much the other value holds. */
function isSized(file: LintedFile, { node, counterpart: { object: other } }: PairedPass): boolean {
  const isMeasuredAround = (at: Node, value: Node): boolean => {
    const context = contextOf(file, at);
    if (context.range[1] - context.range[0] > MAX_CONTEXT_LENGTH) return true;
    return file.some(context, (each) => comparesSizes(each) || measures(file, each, value));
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
function sizeSourceOf(file: LintedFile, list: Node): Node {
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
function hasKnownSize(file: LintedFile, { over, own, counterpart: { object: other } }: PairedPass): boolean {
  const types = [own, other].map((side) => withoutMissing(file.types.typeOf(side)));
  if (over === 'record') {
    // The keys of an interface are the same in both, and two types say that one holds only a part of the other.
    return (
      types.some((type) => type.kind === 'array' || (type.kind === 'object' && !type.indexed())) ||
      resolve(file, own).type === 'ObjectExpression'
    );
  }
  if (
    types.some(
      (type) =>
        !isAlways(type, (member) =>
          member.kind === 'unknown' ? !member.name : member.kind === 'array' && !member.tuple,
        ),
    )
  )
    return true;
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

/** The name that the answer of a pass is kept under or returned by. */
function nameOfAnswer({ node, onMismatch }: PairedPass): string | undefined {
  let answer: Node = onMismatch ? (onMismatch.type === 'ReturnStatement' ? onMismatch : onMismatch.expression) : node;
  while (/^(Logical|Unary|Chain)Expression$/.test(answer.parent?.type ?? '')) answer = answer.parent as Node;
  const holder = onMismatch ? answer : answer.parent;
  if (holder?.type === 'VariableDeclarator') return lastName(holder.id);
  if (holder?.type === 'AssignmentExpression') return lastName(holder.left);
  const fn = holder?.type === 'ReturnStatement' || isFunction(holder) ? enclosingFunction(answer) : undefined;
  return fn && functionName(fn);
}

/** Whether the code goes on to put one of the two in the other's place, so that the pass asks if that would change anything. */
function guardsReplacement(file: LintedFile, { node, own, counterpart: { object: other } }: PairedPass): boolean {
  const context = contextOf(file, node);
  const replaces = (next: Node, old: Node): boolean => {
    const isNext = (value: Node): boolean =>
      value.range[0] > node.range[0] &&
      contains(context, value) &&
      isSameExpression(file, sizeSourceOf(file, value), next);
    const assigns = (each: Node): boolean =>
      each.type === 'AssignmentExpression' && isSameExpression(file, each.left, old) && isNext(each.right);
    // The values of a state include those that its setter is given.
    return file.some(context, assigns) || !!placeOf(file, old)?.values.some(isNext);
  };
  const [first, second] = [sizeSourceOf(file, own), sizeSourceOf(file, other)];
  return replaces(first, second) || replaces(second, first);
}

/** Lists of numbers are often vectors, and an untyped one may be. One that can be empty, or holds other things, is none. */
function variesInLength(file: LintedFile, list: Node): boolean {
  const element = elementOf(file.types.typeOf(list));
  if (isKind(element, 'string') || isKind(element, 'object')) return true;
  const source = sizeSourceOf(file, list);
  const { parent } = withWrappers(source);
  return originsOf(file, parent?.type === 'LogicalExpression' ? parent : source).some(isEmptyLiteral);
}

function judge(file: LintedFile, pass: PairedPass, level: Level): UnsizedMatch | undefined {
  const {
    node,
    over,
    own,
    counterpart: { object: other },
  } = pass;
  const answer = nameOfAnswer(pass);
  const fn = enclosingFunction(node);
  const isOneWay = (name: string | undefined): boolean => ONE_WAY.isIn(name) || DESCRIPTION.starts(name);
  if (ONE_WAY.isIn(answer) || isOneWay(lastName(own))) return undefined;
  const isReplaced = guardsReplacement(file, pass);
  const isMeant = isReplaced || SAMENESS.isIn(answer);
  if (!isMeant && (over === 'record' || level !== 'possible' || ONE_WAY.isIn(fn && functionName(fn)))) return undefined;
  if (isSized(file, pass) || hasKnownSize(file, pass)) return undefined;

  const grade = gradeOf([
    ...assumedIf(!isMeant || (over === 'record' && !isReplaced), 'meantAsEquality'),
    ...assumedIf(over === 'list' && ![own, other].some((side) => variesInLength(file, side)), 'differentLengths'),
    ...assumedIf(over === 'record', 'differentKeys'),
  ]);
  return grade && { ...pass, ...grade, other };
}

/** The passes that stand for an equality and miss what only the other value holds. One in a faulty equality is left to its finding. */
export function unsizedMatchesIn(file: LintedFile, level: Level): UnsizedMatch[] {
  const isJudged = ({ node }: PairedPass): boolean =>
    hasComparingFunctions(file) &&
    equalityVerdicts(file, 'possible').some(({ equality, helpers = [] }) =>
      [equality.fn, ...helpers].some((fn) => contains(fn, node)),
    );
  return pairedPassesIn(file).flatMap((pass) => {
    const match = judge(file, pass, level);
    return match && isAtLeast(match.level, level) && !isJudged(pass) ? match : [];
  });
}

/** Values for the two that the pass takes for equal. */
export function witnessOfMatch(file: LintedFile, { over, own, other }: UnsizedMatch): string {
  const type = file.types.typeOf(other);
  const item = over === 'list' ? elementOf(type) : propertyOf(type, undefined);
  const text = isKind(item, 'string') ? "'a'" : isKind(item, 'object') ? '{}' : '1';
  const [empty, full] = over === 'list' ? ['[]', `[${text}]`] : ['{}', `{ x: ${text} }`];
  return `${shorten(file.textOf(own))} = ${empty} and ${shorten(file.textOf(other))} = ${full}`;
}

export function sizeRepairs(
  file: LintedFile,
  { node, over, own, other, counterpart, onMismatch }: UnsizedMatch,
): Repair<'compareSizes'>[] {
  const isReady = (side: Node): boolean =>
    !mayHaveSideEffects(file, side) &&
    !file.some(
      side,
      (each) => each.type === 'Identifier' && contains(node, file.variableOf(each)?.defs[0]?.name ?? file.ast),
    );
  if (!isReady(own) || !isReady(other)) return [];
  const sizeOf = (side: Node, mayBeMissing: boolean): string =>
    over === 'list'
      ? `${asReceiver(file, side)}${mayBeMissing ? '?.' : '.'}length`
      : `Object.keys(${mayBeMissing ? `${asOperand(file, side, '??')} ?? {}` : asArgument(file, side)}).length`;
  const sizes = [
    sizeOf(own, own.parent?.type === 'MemberExpression' && own.parent.optional),
    sizeOf(other, counterpart.optional),
  ];
  if (onMismatch)
    return offer(
      'compareSizes',
      precede(file, node, [`if (${sizes.join(' !== ')}) ${file.textOf(onMismatch).replace(/;$/, '')}`]),
    );
  const [test, operator] =
    asMethodCall(node)?.name === 'every' ? ([' === ', '&&'] as const) : ([' !== ', '||'] as const);
  const whole = node.parent?.type === 'ChainExpression' ? node.parent : node;
  return offer('compareSizes', [
    replaceExpression(file, whole, `${sizes.join(test)} ${operator} ${file.textOf(whole)}`, operator),
  ]);
}
