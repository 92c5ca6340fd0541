// What a deep equality gets wrong, and what shows that it meets such values.
import { isEmptyStore } from '../../../engine/interpreter/captured.js';
import { nested } from '../../../engine/real/real-samples.js';
import type { PathStep, SamplePair } from '../../../engine/real/real-samples.js';
import { SAMPLE_ROWS } from '../../../engine/real/sample-table.js';
import type { SampleRow } from '../../../engine/real/sample-table.js';
import { showPrimitive } from '../../../engine/show.js';
import { assumedIf, gradeOf } from '../../../evidence/assumptions.js';
import type { Assumption, Grade } from '../../../evidence/assumptions.js';
import type { Invocation } from '../../../flow/callers.js';
import { tracedTypeOf } from '../../../flow/value-types.js';
import { isIdentifierName } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import { onceEach } from '../../../syntax/source.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { UNKNOWN, membersOf, withoutMissing } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';
import { contentsOf } from './contents.js';
import type { Contents } from './contents.js';
import type { DeepEquality } from './deep-equalities.js';

/** A row of the samples on which it gives the wrong answer. */
export interface Miss {
  readonly row: SampleRow;
  readonly pair: SamplePair;
  readonly grade: Grade;
  /** The expression that holds such a value, where a type or a caller shows one. */
  readonly holder?: string;
}

/** The classes that programs store as data, and that have no keys to walk. */
export const STORED_CLASSES: ReadonlySet<string | undefined> = new Set(['Date', 'Set', 'Map', 'RegExp', 'URL']);

const declaredContents = onceEach((file: LintedFile, { operands: [first] }: DeepEquality): Contents =>
  contentsOf(first ? file.types.evidentTypeOf(first) : UNKNOWN),
);

export function admits(file: LintedFile, deep: DeepEquality, kinds: readonly string[]): boolean {
  const { isOpen, paths } = declaredContents(file, deep);
  return isOpen || kinds.every((kind) => paths.has(kind));
}

/** Where a sample is put: alone, in an object, and in a list, as far as the function looks there. */
export function placesFor(file: LintedFile, deep: DeepEquality): PathStep[][] {
  const takesAnything = deep.operands.every((operand) => {
    const members = membersOf(file.types.evidentTypeOf(operand));
    return members.some((type) => type.kind === 'unknown' || type.kind === 'number');
  });
  return [...(takesAnything ? [[]] : []), ['x'], ['x', 0] as PathStep[]].filter((path) => deep.looksAt(path));
}

export function gradeFor(deep: DeepEquality, pair: SamplePair, assumption: Assumption): Grade {
  return gradeOf([...assumedIf(deep.trial.ask(pair).isGuess, 'unseenTests'), assumption]) as Grade;
}

export function invented(isEveryday = false): Assumption {
  return { name: isEveryday ? 'everydayValues' : 'reachedByKind', support: 'invented' };
}

/** Every row that it gets wrong, as far as its declared types admit the values. */
export const missesOf = onceEach((file: LintedFile, deep: DeepEquality): readonly Miss[] => {
  const places = placesFor(file, deep);
  const misses: Miss[] = [];
  for (const row of SAMPLE_ROWS) {
    const isImplied = row.followsFrom !== undefined && misses.some((miss) => miss.row.blindTo === row.followsFrom);
    if (isImplied || !admits(file, deep, row.needs)) continue;
    const pairs = places.flatMap((path) => row.pairs.map((pair) => nested(pair, path)));
    const pair = pairs.find((each) => deep.verdictOn(each) === row.wrongAnswer);
    if (pair) misses.push({ row, pair, grade: gradeFor(deep, pair, invented(row.isEveryday)) });
  }
  return misses;
});

function typeAt(file: LintedFile, node: Node): Type {
  const type = file.types.typeOf(node);
  return type.kind === 'unknown' ? tracedTypeOf(file, node) : type;
}

function spell(file: LintedFile, operand: Node, path: readonly PathStep[]): string {
  const isName = /^(Identifier|MemberExpression|ThisExpression)$/.test(operand.type);
  const steps = path.map((step) =>
    step === 0 ? '[0]' : isIdentifierName(step) ? `.${step}` : `[${showPrimitive(step)}]`,
  );
  return shorten((isName ? file.textOf(operand).replace(/\s|[?:].*/gs, '') || 'a' : 'a') + steps.join(''));
}

/**
 * The kinds that two parameters or arguments hold, and that the function cannot tell apart there. It is tried on the very
 * path, since it may skip some keys or treat them apart.
 */
export function missesAt(
  file: LintedFile,
  deep: DeepEquality,
  operands: readonly Node[],
  support: 'declared' | 'observed',
): Miss[] {
  const types = operands.map((operand) =>
    support === 'declared' ? file.types.evidentTypeOf(operand) : typeAt(file, operand),
  );
  const contents = types.map(contentsOf);
  return SAMPLE_ROWS.flatMap((row): Miss | [] => {
    const kind = STORED_CLASSES.has(row.blindTo) ? (row.blindTo as string) : undefined;
    const side = kind === undefined ? -1 : contents.findIndex(({ paths }) => paths.has(kind));
    const path = contents[side]?.paths.get(kind ?? '');
    if (!path || !contents.every(({ paths }, index) => paths.has(kind ?? '') || types[index]?.kind === 'unknown'))
      return [];
    // Without a compiler, a test before the call may have narrowed a union unseen.
    const mayBeNarrowed =
      path.length === 0 &&
      support === 'observed' &&
      !file.types.hasChecker &&
      withoutMissing(types[side] as Type).kind === 'union';
    const pair = row.pairs.map((each) => nested(each, path)).find((each) => deep.verdictOn(each) === 'same');
    // A key that it skips whatever it holds is left out on purpose.
    if (!pair || mayBeNarrowed || (path.length > 0 && !deep.looksAt(path))) return [];
    const grade = gradeFor(deep, pair, { name: 'reachedByKind', support });
    return { row, pair, grade, holder: spell(file, operands[side] as Node, path) };
  });
}

/** What a call shows. One that passes options may get other answers than the trial did. */
export function missesInCall(file: LintedFile, deep: DeepEquality, call: Invocation): Miss[] {
  const { position } = deep.trial.signature;
  const operands = call.arguments.slice(position, position + 2);
  const isPlainCall =
    operands.length === 2 &&
    call.arguments.every((each) => (operands.includes(each) ? each.type !== 'SpreadElement' : isEmptyStore(each)));
  return isPlainCall ? missesAt(file, deep, operands, 'observed') : [];
}
