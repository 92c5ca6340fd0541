// A deep equality is known by what it does: it walks keys, calls itself, and finds a difference two levels down.
import { nested, primitive, record } from '../../../engine/real/real-samples.js';
import type { PathStep, SamplePair } from '../../../engine/real/real-samples.js';
import { Trial } from '../../../engine/real/trial.js';
import { callersOf } from '../../../flow/callers.js';
import type { Invocation } from '../../../flow/callers.js';
import { nameSuggests } from '../../../flow/roles/names.js';
import { INEXACT } from '../../../knowledge/vocabulary/operands.js';
import { ANY_SHAPE, DESCRIPTION, ORDER_HINT } from '../../../knowledge/vocabulary/roles.js';
import { enclosingFunction, functionName, parametersOf } from '../../../syntax/functions.js';
import { lastName, unwrap, withWrappers } from '../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../syntax/nodes.js';
import { once, onceEach } from '../../../syntax/source.js';
import { readsOf } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { statementsOf } from '../../comparing/decisions.js';
import { signaturesOf } from './signatures.js';

export type Verdict = 'same' | 'different' | 'throws' | undefined;

const KEY_READERS = ['keys', 'entries', 'getOwnPropertyNames', 'ownKeys'];
/** The helpers between a function and its next call of itself. */
const MAX_CHAIN = 3;
const MAX_CALLERS = 24;

const [ONE, TWO] = [primitive(1), primitive(2)];

/** A function that compares values of any shape. One such as `hasChanged` says true of those that differ. */
export class DeepEquality {
  constructor(
    readonly trial: Trial,
    readonly saysOfSame: boolean,
  ) {}

  get fn(): FunctionNode {
    return this.trial.signature.fn;
  }

  get operands(): Node[] {
    const { position } = this.trial.signature;
    return parametersOf(this.fn).slice(position, position + 2);
  }

  verdictOn(pair: SamplePair): Verdict {
    const { said } = this.trial.ask(pair);
    return typeof said === 'boolean' ? (said === this.saysOfSame ? 'same' : 'different') : said;
  }

  /** Whether it tells 1 from 2, and not from 1, at the end of a path. */
  looksAt(path: readonly PathStep[]): boolean {
    return (
      this.verdictOn(nested([ONE, ONE], path)) === 'same' && this.verdictOn(nested([ONE, TWO], path)) === 'different'
    );
  }
}

function isNamedEquality(file: LintedFile, name: string): boolean {
  return nameSuggests(file, name, 'equality') || (ANY_SHAPE.isIn(name) && ORDER_HINT.isIn(name));
}

/** The function as a deep equality, if it acts as one. */
export const asDeepEquality = onceEach((file: LintedFile, fn: FunctionNode): DeepEquality | undefined => {
  const name = functionName(fn) ?? '';
  if (fn.async || fn.generator || INEXACT.isIn(name)) return undefined;
  for (const signature of signaturesOf(file, fn)) {
    const trial = new Trial(file, signature);
    const { said } = trial.ask(nested([ONE, ONE], ['x', 'x']));
    const deep = typeof said === 'boolean' ? new DeepEquality(trial, said) : undefined;
    if (!deep?.looksAt(['x', 'x'])) continue;
    // One that lets a side have more keys is a test for a subset, unless it is called an equality.
    const [fewer, more] = [record(['x', ONE]), record(['x', ONE], ['y', ONE])];
    const isOneWay = deep.verdictOn([fewer, more]) !== 'different' || deep.verdictOn([more, fewer]) !== 'different';
    const describes = deep.operands.some((operand) => DESCRIPTION.starts(lastName(operand)));
    return isOneWay && (describes || !isNamedEquality(file, name)) ? undefined : deep;
  }
  return undefined;
});

function namedAround(node: Node): FunctionNode | undefined {
  let fn = enclosingFunction(node);
  while (fn && functionName(fn) === undefined) fn = enclosingFunction(fn);
  return fn;
}

/** The functions that call one by its name, which may be a namesake's. The trial settles what they do. */
const callersByName = onceEach((file: LintedFile, fn: FunctionNode): readonly FunctionNode[] => {
  const holder = fn.parent.type === 'VariableDeclarator' ? lastName(fn.parent.id) : undefined;
  const names = new Set([functionName(fn), holder, fn.id?.name]);
  const calls = [...names].flatMap((name) => (name === undefined ? [] : file.callsNamed(name).slice(0, MAX_CALLERS)));
  // A function in a table, one for each kind, is called through the table.
  const table = fn.parent.type === 'Property' ? withWrappers(fn.parent.parent).parent : undefined;
  const variable =
    table?.type === 'VariableDeclarator' && table.id.type === 'Identifier' ? file.variableOf(table.id) : undefined;
  const lookups = variable ? readsOf(variable).slice(0, MAX_CALLERS) : [];
  return [...new Set([...calls, ...lookups].flatMap((use) => namedAround(use) ?? []))];
});

function callersWithin(file: LintedFile, start: readonly FunctionNode[]): Set<FunctionNode> {
  const found = new Set<FunctionNode>();
  let last = start;
  for (let step = 0; step < MAX_CHAIN && last.length > 0; step++) {
    last = [...new Set(last.flatMap((fn) => callersByName(file, fn)))].filter(
      (fn) => !found.has(fn) && fn.params.length > 1,
    );
    for (const fn of last) found.add(fn);
  }
  return found;
}

/** `a[key]` in `f(a[key], b[key])`, which shows a walk however it gets its keys. */
function isFirstOfTwoMembers(member: Node | undefined): boolean {
  const call = member?.parent;
  const [first, second] = call?.type === 'CallExpression' ? call.arguments : [];
  return first === member && second?.type === 'MemberExpression' && second.computed;
}

/** The functions of two values or more that reach a walk over keys, and call themselves again. */
export const keyWalkersIn = once((file: LintedFile): readonly FunctionNode[] => {
  const walks: Node[] = [...file.nodes('ForInStatement'), ...KEY_READERS.flatMap((name) => file.callsNamed(name))];
  for (const { key, table } of file.index.propertyKeys) if (table && isFirstOfTwoMembers(key.parent)) walks.push(key);
  const holders = [...new Set(walks.flatMap((walk) => namedAround(walk) ?? []))];
  const candidates = [...new Set([...holders, ...callersWithin(file, holders)])].filter(
    ({ params }) => params.length > 1,
  );
  // A loop over a stack of pairs takes the place of the call.
  const loops = (fn: FunctionNode): boolean =>
    statementsOf(fn.body).some(({ type }) => type === 'WhileStatement') &&
    nameSuggests(file, functionName(fn), 'equality');
  return candidates
    .filter((fn) => callersWithin(file, [fn]).has(fn) || loops(fn))
    .sort((a, b) => a.range[0] - b.range[0]);
});

/** The deep equalities of a file. Of several functions that call each other, it is the one that takes any value. */
export const deepEqualitiesIn = once((file: LintedFile): readonly DeepEquality[] => {
  const all = keyWalkersIn(file).flatMap((fn) => asDeepEquality(file, fn) ?? []);
  const takesMember = ({ arguments: list }: Invocation): boolean =>
    list.map(unwrap).some((each) => each.type === 'MemberExpression' && each.computed);
  const rankOf = (deep: DeepEquality): number =>
    2 * Number(deep.looksAt([])) + Number(callersOf(file, deep.fn).calls.some(takesMember));
  const chosen: DeepEquality[] = [];
  for (const deep of all.toSorted((a, b) => rankOf(b) - rankOf(a)))
    if (!chosen.some(({ trial, fn }) => trial.helpers.has(deep.fn) && deep.trial.helpers.has(fn))) chosen.push(deep);
  // One that hands its work to another is only an entrance.
  return chosen.filter(({ fn, trial }) => !chosen.some((other) => other.fn !== fn && trial.helpers.has(other.fn)));
});

/** A deep equality, and the functions of its file that hand their operands on to it. */
export function entrancesOf(file: LintedFile, deep: DeepEquality): DeepEquality[] {
  const wrappers = [...callersWithin(file, [deep.fn])].flatMap((fn) =>
    fn === deep.fn ? [] : (asDeepEquality(file, fn) ?? []),
  );
  return [deep, ...wrappers.filter(({ trial }) => trial.helpers.has(deep.fn))];
}
