import type { SamenessTest } from '../../../../engine/ignored-fields.js';
import type { Support } from '../../../../evidence/assumptions.js';
import { receiverIn } from '../../../../flow/edges.js';
import { fieldsReadBy, fieldsReadFrom } from '../../../../flow/field-reads.js';
import type { FieldReads } from '../../../../flow/field-reads.js';
import {
  BESIDE_THE_VALUE,
  CALLBACK_END,
  CALLBACK_START,
  COUNT,
  NAMES_A_THING,
  OWN_ID,
} from '../../../../knowledge/vocabulary/fields.js';
import type { ClassModel } from '../../../../syntax/classes.js';
import { isVariadic, parametersOf } from '../../../../syntax/functions.js';
import { contains, isIdentifierName } from '../../../../syntax/nodes.js';
import type { Node } from '../../../../syntax/nodes.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { isKind, isMissing, isPrimitive, propertyOf, withoutMissing } from '../../../../types/type.js';
import type { Type } from '../../../../types/type.js';
import { accessPathOf } from '../../../comparing/access-paths.js';

export type Path = readonly string[];

/** An equality that leaves out fields, and who misses them. */
export interface Omission {
  readonly compared: ComparedFields;
  readonly missed: readonly Path[];
  readonly messageId: 'skipsUpdate' | 'omitsField' | 'inheritsEquals';
  readonly support: Support;
  /** What uses the fields, as a message says it. */
  readonly user?: string;
  /** Where the linted file uses the equality, for one that it imports. */
  readonly usedAt?: Node;
}

/** All that an equality looks at. It cannot see a difference anywhere else. */
export interface ComparedFields extends SamenessTest {
  readonly paths: readonly Path[];
  /** It also asks something of one operand alone, and so is a policy more than an equality. */
  readonly isOneSided: boolean;
  /** Set where the parts are a component's props or its inputs, and so are compared by reference. */
  readonly of?: 'props' | 'inputs';
  readonly operandType: () => Type;
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => path[index] === key);
}

export function pathsOf({ reads }: FieldReads): Path[] {
  return reads.map(({ path }) => path);
}

/** The class of a value, if the project shows it. */
export function classOfValue(file: LintedFile, value: Node | undefined): ClassModel | undefined {
  const type = value && withoutMissing(file.types.evidentTypeOf(value));
  return type?.kind === 'object' && type.isClass ? type.model : undefined;
}

/** Joins what is read of each operand. A function that reads no field of both is no equality of fields. */
export function joinSides(
  first: readonly Path[],
  second: readonly Path[],
): Pick<ComparedFields, 'paths' | 'isOneSided'> | undefined {
  const isAmong = (others: readonly Path[]) => (path: Path) =>
    others.some((other) => startsWith(path, other) || startsWith(other, path));
  if (!first.some(isAmong(second))) return undefined;
  return { paths: [...first, ...second], isOneSided: !first.every(isAmong(second)) || !second.every(isAmong(first)) };
}

/** What an equality reads, or undefined if an operand also goes to code that cannot be seen. */
export function comparedBy(file: LintedFile, test: SamenessTest): ComparedFields | undefined {
  const { fn, form, owner } = test;
  const [one, two] = parametersOf(fn).map(receiverIn);
  const other = form === 'method' ? one : two;
  if (!one || !other || isVariadic(file, fn)) return undefined;
  const model = form === 'method' ? owner : classOfValue(file, one);
  const first = form === 'method' ? fieldsReadBy(file, fn, 'this', model) : fieldsReadFrom(file, [one], model);
  if (!first.isComplete) return undefined;
  const second = fieldsReadFrom(file, [other], model);
  // A method may hand its argument to `super`, where the fields of `this` show what is compared.
  if (!second.isComplete && form === 'binary') return undefined;
  const sides = joinSides(pathsOf(first), pathsOf(second.isComplete ? second : first));
  const operandType = (): Type => {
    const self = form === 'method' && first.reads.find(({ node }) => file.holds(node.range) && contains(fn, node));
    return withoutMissing(file.types.typeOf((self && accessPathOf(file, self.node, ['field'])?.root) || one));
  };
  return sides && { ...test, ...sides, operandType };
}

export function typeAt({ operandType }: ComparedFields, path: Path): Type {
  return path.reduce(propertyOf, operandType());
}

function isComputed(compared: ComparedFields, path: Path): boolean {
  const owner = withoutMissing(typeAt(compared, path.slice(0, -1)));
  if (owner.kind !== 'object') return owner.kind !== 'unknown' && owner.kind !== 'union';
  return (owner.property(path.at(-1) ?? '')?.kind ?? 'field') !== 'field';
}

/** The names that are compared in the same object as a field. */
export function namesBeside({ paths }: ComparedFields, path: Path): string[] {
  const around = path.slice(0, -1);
  return [...new Set(paths.flatMap((each) => (startsWith(each, around) && each[around.length]) || []))];
}

/** Whether the object around a field is told from others by an id, so that its other fields do not count. */
export function goesById(compared: ComparedFields, path: Path): boolean {
  const names = namesBeside(compared, path);
  return names.length > 0 && names.every((name) => NAMES_A_THING.ends(name));
}

/** Whether a field can differ apart from those that are compared, and is more than bookkeeping. */
function matters(compared: ComparedFields, path: Path): boolean {
  const [name, beside] = [path.at(-1), namesBeside(compared, path)];
  if (OWN_ID.isWhole(name) || BESIDE_THE_VALUE.ends(name)) return false;
  if (beside.length > 0 && beside.every((each) => COUNT.isWhole(each)) && !compared.of) return false;
  const type = typeAt(compared, path);
  if (isMissing(type) || (isPrimitive(type) && type.value !== undefined)) return false;
  return ![path, ...beside.map((each) => [...path.slice(0, -1), each])].some((each) => isComputed(compared, each));
}

/** The parts of the used fields that an equality never looks at: `item.title`, where it reads only `item.price`. */
export function leftOut(compared: ComparedFields, used: readonly Path[]): Path[] {
  const missed = new Map<string, Path>();
  for (const path of new Map(used.map((each) => [each.join('.'), each])).values()) {
    if (compared.paths.some((each) => startsWith(path, each))) continue;
    const parting = path.findIndex((_, at) => !compared.paths.some((each) => startsWith(each, path.slice(0, at + 1))));
    const part = path.slice(0, parting + 1);
    if (part.length > 0 && part.every(isIdentifierName)) missed.set(part.join('.'), part);
  }
  return [...missed.values()].filter((path) => matters(compared, path));
}

export function isCallback(compared: ComparedFields, path: Path): boolean {
  const type = withoutMissing(typeAt(compared, path));
  if (type.kind !== 'unknown') return isKind(type, 'function');
  return CALLBACK_START.prefixes(path.at(-1)) || CALLBACK_END.ends(path.at(-1));
}

/** The data that an equality leaves out although it is used, where the equality is no test of an id. */
export function dataLeftOut(compared: ComparedFields, used: readonly Path[]): Path[] {
  return leftOut(compared, used).filter((path) => !isCallback(compared, path) && !goesById(compared, path));
}
