import type { AssumptionName } from '../../evidence/assumptions.js';
import { FLAG } from '../../knowledge/vocabulary/operands.js';
import { MOMENT_END } from '../../knowledge/vocabulary/references.js';
import type { ClassModel } from '../../syntax/classes.js';
import { UNKNOWN, isBuiltin, isMissing, isTypedArray } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { numbersFor, stringsFor, timesFor } from './scalars.js';
import type { Scalar } from './scalars.js';
import type { Kind, Primitive, Shape } from './shape.js';

/** One value that a place in an operand can take. */
export interface Option {
  readonly kind: Kind | 'missing';
  readonly type: Type;
  /** A primitive, or the time of a date. */
  readonly value?: Primitive;
  /** The keys of a record, a map or a set, or the indexes of an array. */
  readonly keys?: readonly string[];
  readonly model?: ClassModel | undefined;
  /** Tells the members of a union of object types apart, as their fields have different types. */
  readonly variant?: number;
  readonly isGeneric?: boolean;
  /** Set for a value that may never occur. */
  readonly assumes?: AssumptionName | undefined;
}

const KEY_LISTS = [['x'], ['y'], ['x', 'y'], ['y', 'x'], []];
/** Below this depth a recursive value ends, where it can. */
const LEAF_DEPTH = 2;

export function isContainer(kind: Option['kind']): boolean {
  return /^(object|record|array|set|map)$/.test(kind);
}

function indexes(length: number): string[] {
  return Array.from({ length }, (_, index) => String(index));
}

function lengthsFor(shape: Shape, type: Type): number[] {
  const fixed = (type.kind === 'array' ? type.tuple?.().length : undefined) ?? shape.fixedLength;
  if (fixed !== undefined) return [Math.min(fixed, 16)];
  const named = [...shape.constants].filter((length): length is number => typeof length === 'number');
  return [
    ...new Set([1, 2, 0, 3, ...named.filter((length) => Number.isInteger(length) && length > 0 && length <= 16)]),
  ];
}

function optionsOfKind(shape: Shape, kind: Kind, type: Type): Option[] {
  const scalars = (list: readonly Scalar[]): Option[] => list.map((scalar) => ({ kind, type, ...scalar }));
  switch (kind) {
    case 'boolean':
      return [false, true].map((value) => ({ kind, type, value }));
    case 'number':
      return scalars(numbersFor(shape));
    case 'bigint':
      return [1n, 2n, 3n].map((value) => ({ kind, type, value }));
    case 'string':
      return scalars(stringsFor(shape));
    case 'date':
      return scalars(timesFor(shape));
    case 'array':
    case 'set':
      return lengthsFor(shape, type).map((length) => ({ kind, type, keys: indexes(length) }));
    case 'record':
    case 'map':
      return [
        ...KEY_LISTS,
        ...(kind === 'map' ? [...shape.constants].filter((key) => typeof key === 'string').map((key) => [key]) : []),
      ].map((keys) => ({ kind, type, keys }));
    default:
      return [{ kind, type, model: shape.learnt.classOf(type) }];
  }
}

function kindOf(shape: Shape, type: Type): Kind {
  if (type.kind === 'array' || isTypedArray(type)) return 'array';
  if (isBuiltin(type, 'Date')) return 'date';
  // A captured collection is a table that covers the operands, not a small one that mostly misses them.
  if (!shape.isCaptured) {
    if (isBuiltin(type, 'Set')) return 'set';
    if (isBuiltin(type, 'Map')) return 'map';
    const isRecord = type.kind === 'object' && !type.isClass && !type.propertyNames()?.length;
    if (isRecord && (shape.use === 'record' || type.indexed())) return 'record';
  }
  return /^(boolean|number|bigint|string|function)$/.test(type.kind) ? (type.kind as Kind) : 'object';
}

function openOptions(shape: Shape): Option[] {
  const { tested } = shape;
  const fallback = tested.has('object') || tested.size === 0 ? (tested.has('number') ? 'string' : 'number') : 'object';
  // What a comparator tests for truth and matches, but never orders, is a flag.
  const isFlag =
    shape.use === 'scalar' &&
    shape.learnt.subject === 'order' &&
    shape.traits.has('truth') &&
    !shape.traits.has('ordered') &&
    shape.constants.size === 0 &&
    !shape.traits.has('unique');
  // `isSeenAt` is a time where `<` orders it.
  const isMoment = shape.use === 'scalar' && shape.traits.has('ordered') && MOMENT_END.ends(shape.key);
  const isNamedFlag = shape.kind === 'number' && !isMoment && shape.constants.size === 0 && FLAG.prefixes(shape.key);
  const kind = isFlag || isNamedFlag ? 'boolean' : (shape.kind ?? fallback);
  // That a comparator tests for a kind does not show what else occurs, if anything.
  const isGuess =
    shape.learnt.subject === 'order' && !tested.has(kind) && [...tested].some((test) => typeof test === 'string');
  const options = optionsOfKind(shape, kind, UNKNOWN).map((option): Option =>
    isGuess ? { ...option, assumes: 'mixedKinds' } : option,
  );
  for (const test of tested) {
    if (typeof test !== 'string') options.push({ kind: 'object', type: UNKNOWN, model: test });
    else if (test === 'object')
      options.push(...optionsOfKind(shape, shape.traits.has('length') ? 'record' : 'object', UNKNOWN));
    else if (test !== (shape.kind ?? fallback)) options.push(...optionsOfKind(shape, test, UNKNOWN));
  }
  return options;
}

/** Null where a comparator tests only for undefined, or the reverse, if something suggests that an untyped field holds it. */
function otherGapOptions(shape: Shape): Option[] {
  const { learnt, key, parent, role, missing } = shape;
  const isKey = learnt.subject === 'order' && parent && role === 'stored' && shape.traits.has('ordered');
  if (!isKey || !shape.isOpen || !shape.isTestedForOneGap) return [];
  const value = missing.has(null) ? undefined : null;
  if (learnt.storesMissing(key, value)) return [{ kind: 'missing', type: UNKNOWN, value }];
  // A column that is chosen as the code runs may be any field.
  return key.startsWith('[') ? [{ kind: 'missing', type: UNKNOWN, value, assumes: 'otherGap' }] : [];
}

function missingOptions(shape: Shape): Option[] {
  const { learnt, declared } = shape;
  const isTable = shape.role === 'lookup' || shape.role === 'call';
  const values = new Set(shape.missing);
  if (!isTable) for (const type of declared.filter(isMissing)) values.add(type.kind === 'null' ? null : undefined);
  else if (!shape.isOpen && shape.role === 'call' && !shape.sparseTable && !declared.some(isMissing)) values.clear();
  const isOperand = !shape.parent && !shape.isCaptured && shape.role === 'stored';
  const isDeclaredUnknown = declared.some((type) => type.kind === 'unknown' && type.declared === 'unknown');
  if (learnt.subject === 'equality' && (shape.traits.has('typeofObject') || (isOperand && isDeclaredUnknown)))
    values.add(null);
  // A sort moves undefined elements to the end without asking the comparator.
  if (isOperand && learnt.subject === 'order' && values.delete(undefined) && shape.missing.size > 0) values.add(null);
  // A test of `a.x?.y` is explained by a missing `x`.
  const isOnlyChained = shape.traits.has('chained') && !shape.traits.has('defaulted');
  const isDoubtful = (isOperand || isOnlyChained) && learnt.subject === 'order' && !declared.some(isMissing);
  const assumes = isDoubtful ? (isOperand ? 'missingElement' : 'optionalChain') : undefined;
  const options = [...values].map((value): Option => ({ kind: 'missing', type: UNKNOWN, value, assumes }));

  const isRecordValue = shape.key === '{}' && shape.isOpen && learnt.subject === 'equality';
  if (isRecordValue && !values.has(undefined)) {
    options.push({
      kind: 'missing',
      type: UNKNOWN,
      value: undefined,
      assumes: isDeclaredUnknown ? undefined : 'undefinedEntry',
    });
  }
  return options;
}

function buildOptions(shape: Shape): Option[] {
  if (shape.classes.length > 0) {
    return shape.classes.map((model, index) => ({
      kind: 'object',
      type: index === 0 ? (shape.declared[0] ?? UNKNOWN) : UNKNOWN,
      model,
    }));
  }
  const present = shape.declared.filter((type) => !isMissing(type) && type.kind !== 'unknown');
  const options = present.flatMap((type, variant): Option[] => {
    if ('value' in type && type.value !== undefined) return [{ kind: kindOf(shape, type), type, value: type.value }];
    return optionsOfKind(shape, kindOf(shape, type), type).map((option) => ({ ...option, variant }));
  });
  if (shape.isOpen) options.push(...openOptions(shape));
  options.push(...missingOptions(shape), ...otherGapOptions(shape));
  const isRecursive = shape.depth >= LEAF_DEPTH && (shape.tested.size > 0 || shape.parent?.key === shape.key);
  const leaves = isRecursive ? options.filter(({ kind }) => !isContainer(kind)) : options;
  return leaves.length > 0 ? leaves : options;
}

/** The values to try for a shape, simplest first. They come from its type and from what the code does with it. */
export function optionsFor(shape: Shape): readonly Option[] {
  return (shape.options ??= buildOptions(shape));
}
