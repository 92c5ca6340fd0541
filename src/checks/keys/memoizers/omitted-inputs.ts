// What a memoized function reads and its key leaves out.
import { LEVELS } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { iterationOf } from '../../../flow/escapes.js';
import { EACH_ELEMENT, parameterReadsOf } from '../../../flow/parameter-reads.js';
import type { ParameterRead } from '../../../flow/parameter-reads.js';
import { destinationOf } from '../../../flow/places.js';
import { CONTROLS_WORK, IDENTIFIES, LISTENER, LOGGER } from '../../../knowledge/vocabulary/memoizers.js';
import { parameterName, parametersOf } from '../../../syntax/functions.js';
import {
  callOf,
  calleeOf,
  isFunction,
  isIdentifierName,
  keyName,
  lastName,
  withWrappers,
} from '../../../syntax/nodes.js';
import type { Call, Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import { append } from '../../../syntax/source.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { UNKNOWN, elementOf, isAlways, isKind, isPrimitive, propertyOf, withoutMissing } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import { memoizationsIn } from './memoizations.js';
import type { Memoization } from './memoizations.js';

export interface OmittedInput {
  readonly position: number;
  /** Absent where the whole argument is left out. */
  readonly field: string | undefined;
  readonly name: string;
  readonly type: Type;
  readonly level: Level;
}

export interface IncompleteKey extends Memoization {
  /** Those of the surest level. */
  readonly omitted: readonly OmittedInput[];
  readonly level: Level;
}

const MAX_CALLS = 50;

function isLogging(call: Call): boolean {
  const callee = calleeOf(call);
  return LOGGER.ends(lastName(callee)) || (callee.type === 'MemberExpression' && LOGGER.ends(lastName(callee.object)));
}

/** Whether a value is only logged, put in an error, handed on as an option such as `signal`, or called for its effect. */
function isOnlyNoted(read: Node): boolean {
  const call = callOf(read);
  if (call) return withWrappers(call).parent?.type === 'ExpressionStatement';
  const option = read.parent?.type === 'Property' ? keyName(read.parent.key, read.parent.computed) : undefined;
  if (CONTROLS_WORK.ends(option) || LOGGER.ends(option)) return true;
  for (let around = read.parent; around && !isFunction(around); around = around.parent)
    if (around.type === 'ThrowStatement' || (around.type === 'CallExpression' && isLogging(around))) return true;
  return false;
}

/** Whether an input says how the work is done, and cannot change its result. */
export function isIncidental(name: string, type: Type, reads: readonly Node[]): boolean {
  const present = withoutMissing(type);
  const names = [name, 'name' in present ? present.name : undefined];
  return (
    LISTENER.prefixes(name) ||
    names.some((each) => LOGGER.ends(each) || CONTROLS_WORK.ends(each)) ||
    reads.every(isOnlyNoted)
  );
}

/** Whether the element of a list that a loop or a callback goes through is an argument of a call inside it. */
function variesInLoop(file: LintedFile, argument: Node): boolean {
  const definition = argument.type === 'Identifier' ? file.variableOf(argument)?.defs[0]?.node : undefined;
  return !!definition && (!!iterationOf(definition) || definition.parent?.parent?.type === 'ForOfStatement');
}

/** Whether the file calls a memoized function with the same literals at `keyed`, and different values at `position`. */
export function callsCollide(file: LintedFile, memoize: Node, keyed: readonly number[], position: number): boolean {
  const calls = (destinationOf(file, memoize)?.reads ?? []).slice(0, MAX_CALLS).flatMap((read) => callOf(read) ?? []);
  const seen = new Map<string, Node>();
  return calls.some(({ arguments: given }) => {
    const [keys, other] = [keyed.map((at) => given[at]), given[position]];
    if (!other || !keys.every((key) => key?.type === 'Literal')) return false;
    if (other.type !== 'Literal') return variesInLoop(file, other);
    const key = JSON.stringify(keys.map(({ value }) => `${typeof value} ${String(value)}`));
    const earlier = seen.get(key);
    seen.set(key, other);
    return earlier !== undefined && !isSameExpression(file, earlier, other);
  });
}

/** The reads of both functions, with paths that start at the same arguments. */
function alignedReads(
  file: LintedFile,
  { fn, keyFn, takes }: Memoization,
): { inputs: ParameterRead[]; keyed: ParameterRead[] } {
  const [inputs, keyed] = [[...parameterReadsOf(file, fn)], [...parameterReadsOf(file, keyFn)]];
  if (takes === 'list') {
    // A step that is no index, such as `length`, reads the list as a whole.
    return {
      inputs,
      keyed: keyed.map((read) => ({ ...read, path: /^\d+$/.test(read.path[1] ?? '') ? read.path.slice(1) : [] })),
    };
  }
  if (takes === 'arguments') return { inputs, keyed };
  const ofElements = inputs.filter(({ path }) => path[0] === '0' && path[1] === EACH_ELEMENT);
  return { inputs: ofElements.map((read) => ({ ...read, path: read.path.toSpliced(1, 1) })), keyed };
}

/** False where the key function skips an argument knowingly, or goes by an id from which the argument may follow. */
function isOverlooked({ fn, keyFn, takes }: Memoization, position: number, keyed: readonly number[]): boolean {
  const [first, ...others] = parametersOf(keyFn);
  const listed = takes === 'list' && first?.type === 'ArrayPattern' ? first.elements : [first, ...others];
  return position >= listed.length && !keyed.some((at) => IDENTIFIES.isWhole(parameterName(parametersOf(fn)[at])));
}

function levelOfInput(
  file: LintedFile,
  memoization: Memoization,
  keyed: readonly ParameterRead[],
  read: ParameterRead,
  type: Type,
): Level | undefined {
  const [position] = read.path;
  const siblings = keyed.filter(({ path }) => path[0] === position);
  // An object is often a service or a context, which is the same in every call.
  const usual = isAlways(type, isPrimitive) || isKind(type, 'unknown') ? 'likely' : 'possible';
  if (siblings.length === 0) {
    const positions = keyed.map(({ path }) => Number(path[0]));
    if (memoization.call && callsCollide(file, memoization.call, positions, Number(position))) return 'certain';
    return isAlways(type, isPrimitive) && isOverlooked(memoization, Number(position), positions) ? 'certain' : usual;
  }
  // A pattern marks a bag of arguments. Any other object may be a thing whose fields go together.
  const isBag = read.isDestructured || siblings.some(({ isDestructured }) => isDestructured);
  // A loader's key often carries who asks, beside what is asked for.
  if (memoization.takes === 'element') return 'possible';
  if (siblings.some(({ path }) => IDENTIFIES.isWhole(path[1]))) return isBag ? 'possible' : undefined;
  return isBag ? usual : 'possible';
}

function omittedBy(file: LintedFile, memoization: Memoization): OmittedInput[] {
  const { inputs, keyed } = alignedReads(file, memoization);
  const parameters = parametersOf(memoization.fn);
  // An argument that only the key reads is there to stand for the others.
  const isLabel = ({ path }: ParameterRead): boolean =>
    path.length === 1 && !inputs.some((input) => (input.path[0] ?? path[0]) === path[0]);
  if (keyed.some((read) => read.path.length === 0 || isLabel(read))) return [];

  const unkeyed = new Map<string, ParameterRead[]>();
  for (const read of inputs) {
    const [position, field] = read.path;
    if (position === undefined || !/^\d+$/.test(position)) continue;
    const siblings = keyed.filter(({ path }) => path[0] === position);
    const isNamedField = field !== undefined && isIdentifierName(field);
    if (siblings.length === 0) append(unkeyed, position, read);
    else if (isNamedField && siblings.every(({ path }) => (path[1] ?? field) !== field))
      append(unkeyed, `${position}.${field}`, read);
  }

  return [...unkeyed].flatMap(([path, reads]) => {
    const [index, field] = path.split('.');
    const [position, [first]] = [Number(index), reads];
    const parameter = parameters[position];
    if (!first || !parameter) return [];
    const whole = file.types.typeOf(parameter.type === 'AssignmentPattern' ? parameter.left : parameter);
    const type =
      field === undefined ? whole : propertyOf(memoization.takes === 'element' ? elementOf(whole) : whole, field);
    // Of a bag of options that is left out, one must matter.
    const matters = reads.filter((read) => !isIncidental(read.path.at(-1) ?? '', UNKNOWN, [read.node]));
    const name = field ?? parameterName(parameter) ?? matters[0]?.path[1] ?? 'arguments';
    if (
      isIncidental(
        name,
        type,
        matters.map(({ node }) => node),
      )
    )
      return [];
    const level = levelOfInput(file, memoization, keyed, first, type);
    return level ? { position, field, name, type, level } : [];
  });
}

export function incompleteKeysIn(file: LintedFile): IncompleteKey[] {
  return memoizationsIn(file).flatMap((memoization) => {
    const all = omittedBy(file, memoization);
    const level = LEVELS.find((each) => all.some((input) => input.level === each));
    return level ? { ...memoization, level, omitted: all.filter((input) => input.level === level) } : [];
  });
}
