import { nameSuggests } from '../../flow/roles/names.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { ASSERTION, KIND_TEST, MISSING_TEST, PRESENCE_TEST, QUESTION } from '../../knowledge/vocabulary/operands.js';
import { wordsOf } from '../../knowledge/words.js';
import { asMethodCall } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { BOOLEAN, NUMBER, UNKNOWN } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { callRealMember } from '../real/real-calls.js';
import { Input } from '../samples/input.js';
import type { Kind, Primitive } from '../samples/shape.js';
import { showPrimitive } from '../show.js';
import { undecided } from '../signals.js';
import { decide, demandOn, isMissingValue, isTruthy, noteTest } from './conversions.js';
import { isOfKind } from './guards.js';
import type { Machine } from './machine.js';
import { callOnBoth, leavesOf, sidesOf } from './unknown-comparisons.js';
import { Closure, Collection, Traced, hasSeveralBits, isPrimitive, ownersOf, traced } from './values.js';
import type { Value } from './values.js';

/** A call of a function that the file does not show. It is taken to be a stable function of its arguments. */
export interface UnknownCall {
  readonly receiver?: Value;
  readonly callee?: Input;
  readonly name: string;
  readonly list: readonly Value[];
  readonly node: Node;
}

const TESTED_KINDS: readonly Kind[] = ['string', 'number', 'boolean', 'array', 'date'];

/** Shows an argument in the text of a call, and tells it from every other. */
function spellArgument(m: Machine, value: Value): string {
  // Whether it is decided changes from call to call, and one call must keep one spelling.
  if (value instanceof Input && value.shape.isCaptured && value.shape.isOpen && !value.shape.use)
    return spellCaptured(value);
  const decided = decide(m, value, 'scalar');
  if (isPrimitive(decided)) return showPrimitive(decided);
  if (value instanceof Input && value.shape.isCaptured) return spellCaptured(value);
  if (decided instanceof Closure)
    return ownersOf([...(decided.frame?.variables.values() ?? [])]) && m.mode !== 'hash' ? undecided() : '…';
  if (decided instanceof Collection)
    return `[${[...decided.entries.values()].map(([key]) => spellArgument(m, key)).join(', ')}]`;
  return `[${leavesOf(m, value)
    .map((leaf) => showPrimitive(decide(m, leaf) as Primitive))
    .join(', ')}]`;
}

function spellCaptured(input: Input): string {
  if (!input.parent) return input.shape.role === 'lookup' ? input.key : input.shape.key;
  const parent = spellCaptured(input.parent);
  return input.shape.spell?.(parent) ?? `${parent}[${input.key}]`;
}

export function resultType(m: Machine, name: string, node: Node): Type {
  const type = m.file.types.typeOf(node);
  if (type.kind !== 'unknown') return type;
  if (methodDoes(name, 'givesPosition')) return NUMBER;
  return QUESTION.starts(name) ? BOOLEAN : nameSuggests(m.file, name, 'hash', 'plain') ? NUMBER : type;
}

/** The value that an unknown function or table has for some primitive arguments. */
function resultFor(m: Machine, id: string, text: string, owners: number, type: () => Type, givenBy?: string): Input {
  const shape = m.topShape(id, () => ({ key: id, givenBy, role: 'lookup', type: type(), isCaptured: owners === 0 }));
  const key = `${owners} ${text}`;
  let result = m.round.captured.get(key);
  if (!result) {
    const operand = owners ? { bit: owners, sample: { seed: 0, choices: new Map() } } : undefined;
    m.round.captured.set(key, (result = new Input(m.round, shape, operand, undefined, m.sized(text))));
  }
  return result;
}

/** Lets a lookup miss where the way that its table is filled says that it can. */
function fromTable(m: Machine, result: Input, lookup: Node): Input {
  const table = m.settings.sparseLookups.get(lookup);
  if (!table || !result.owners) return result;
  const { shape } = result;
  shape.sparseTable = table;
  shape.learn(shape.missing, undefined);
  if (table.holdsPositions) shape.note('position');
  return result;
}

/** `table[key]` on a captured table. */
export function lookUp(m: Machine, table: Input, key: Value, node: Node): Value {
  if (hasSeveralBits(ownersOf(key))) undecided();
  const name = spellCaptured(table);
  const text = `${name}[${spellArgument(m, key)}]`;
  return fromTable(
    m,
    resultFor(m, `${name}[]`, text, ownersOf(key), () => m.file.types.typeOf(node)),
    node,
  );
}

function callGuard(m: Machine, name: string, value: Value): boolean | undefined {
  const [, second, third] = wordsOf(name);
  const kind = KIND_TEST.starts(name) && !third ? TESTED_KINDS.find((each) => each === second) : undefined;
  if (kind) return isOfKind(m, value, kind);
  return MISSING_TEST.isWhole(name)
    ? isMissingValue(m, value)
    : PRESENCE_TEST.isWhole(name)
      ? !isMissingValue(m, value)
      : undefined;
}

/** In `dayjs(a.due).diff(b.due)`, the method wraps its argument as its receiver was wrapped. */
function wrappedAlike(m: Machine, { receiver, node }: UnknownCall, sides: readonly Value[]): readonly Value[] {
  const [first, second] = sides;
  const maker = asMethodCall(node)?.receiver;
  const isWrapper =
    maker?.type === 'CallExpression' && maker.callee.type === 'Identifier' && maker.arguments.length === 1;
  if (
    !isWrapper ||
    sides.length !== 2 ||
    first !== receiver ||
    !(first instanceof Input) ||
    first.shape.role !== 'lookup'
  )
    return sides;
  if (!(second instanceof Input) || second.shape.isLookedUp || !isPrimitive(decide(m, second, 'scalar') ?? first))
    return sides;
  const { key, givenBy } = first.shape;
  return [first, resultFor(m, key, `${givenBy}(${spellArgument(m, second)})`, second.owners, () => UNKNOWN, givenBy)];
}

export function callUnknown(m: Machine, unknown: UnknownCall): Value {
  const { receiver, callee, name, list, node } = unknown;
  m.step(8);
  if (m.mode === 'real') return callRealMember(m, callee ?? undecided(), name, list, node);
  const guard = list.length === 1 && !ownersOf(receiver) ? callGuard(m, name, list[0]) : undefined;
  if (guard !== undefined) return guard;
  if (m.mode === 'foreign') undecided();
  const all = receiver === undefined ? list : [receiver, ...list];
  const owned = all.filter((value) => ownersOf(value));
  const owners = ownersOf([...owned]);
  for (const value of owned) m.trace.demands?.set(`${name}(${demandOn(value)})`, undefined);
  const isMissing = (value: Value): boolean => value instanceof Input && value.option.kind === 'missing';
  if (node.parent?.type === 'ExpressionStatement') {
    // Its result is not used, so it logs or it checks its arguments.
    return (ASSERTION.isWhole(name) && !isTruthy(m, list[0])) || owned.some(isMissing) ? undecided() : undefined;
  }
  const sides = sidesOf(m, unknown, all, owners);
  if (sides) {
    const result = callOnBoth(m, unknown, wrappedAlike(m, unknown, sides));
    if (receiver instanceof Input && receiver === sides[0] && !(result instanceof Input))
      receiver.shape.wholeUses.set(name, typeof result === 'boolean' ? 'test' : 'order');
    return result;
  }
  // An unknown function may well be the test for a missing value; or be handed what a comparison gave.
  if (m.mode !== 'hash' && owned.some(isMissing)) undecided();
  if (
    owners === 0 &&
    node.type === 'CallExpression' &&
    node.arguments.some(
      (argument, index) =>
        argument.type !== 'Literal' && (list[index] instanceof Traced || /^(number|boolean)$/.test(typeof list[index])),
    )
  )
    undecided();
  if (!nameSuggests(m.file, name, 'hash', 'plain')) m.trace.usedUnknownFunction = true;
  noteTest(m, owners);

  // `a.getX()` is by far the commonest, and needs no spelling out once it is known.
  const known = receiver instanceof Input && list.length === 0 ? receiver.children.get(`${name}()`) : undefined;
  if (known) return known;
  const subject = owned.length === 1 && owned[0] instanceof Input ? owned[0] : undefined;
  const isObject =
    subject && !isPrimitive(decide(m, subject, subject.parent || subject.shape.use ? 'scalar' : 'object'));
  const spell = (subjectText: string | undefined): string => {
    const text = (value: Value): string =>
      value === subject && subjectText !== undefined ? subjectText : spellArgument(m, value);
    const target = callee
      ? spellCaptured(callee)
      : receiver === undefined
        ? name
        : text(receiver) + (name.startsWith('[') ? name : `.${name}`);
    return `${target}(${list.map(text).join(', ')})`;
  };
  // A function that is applied to its own result walks a structure, whose rules the engine does not know.
  if (subject && subject.shape.role !== 'stored' && subject.shape.givenBy === name) undecided();
  const type = (): Type => resultType(m, name, node);
  if (!subject || !isObject) {
    const owner = callee ?? (receiver instanceof Input && receiver.shape.isCaptured ? receiver : undefined);
    const result = resultFor(m, `${owner ? spellCaptured(owner) : ''}.${name}`, spell(undefined), owners, type, name);
    if (methodDoes(name, 'givesPosition')) result.shape.note('position');
    return fromTable(m, result, node);
  }
  const template = spell('\0');
  const key = subject === receiver && list.length === 0 ? `${name}()` : template;
  const shape = subject.shape.child(key, () => ({
    key,
    givenBy: name,
    role: 'call',
    type: type(),
    spell: (parent) => template.replace('\0', () => parent),
  }));
  return fromTable(m, subject.child(key, shape), node);
}

/** A hash that tells all its arguments apart, as a library's is meant to. */
export function faithfulHash(m: Machine, list: readonly Value[]): Value {
  let hash = 7;
  for (const character of m.sized(list.map((value) => spellArgument(m, value)).join()))
    hash = (Math.imul(hash, 31) + character.charCodeAt(0)) | 0;
  return traced(
    hash,
    list.find((value) => value instanceof Input || value instanceof Traced),
  );
}
