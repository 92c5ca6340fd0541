// Deep equalities that miss a difference between values of some kind.
import { replace } from '../../../edits/edit.js';
import type { Edit, Repair } from '../../../edits/edit.js';
import { losesComments } from '../../../edits/expressions.js';
import { runtimeRepair } from '../../../edits/runtime.js';
import { precede } from '../../../edits/statements.js';
import { nested, primitive, showPair } from '../../../engine/real/real-samples.js';
import type { SamplePair } from '../../../engine/real/real-samples.js';
import { SAMPLE_ROWS } from '../../../engine/real/sample-table.js';
import type { SampleRow } from '../../../engine/real/sample-table.js';
import { listed } from '../../../engine/show.js';
import { isAtLeast } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { calledFunction, callersOf } from '../../../flow/callers.js';
import { DEEP_COMPARISON, EQUALITY } from '../../../knowledge/vocabulary/roles.js';
import { headOf, parametersOf } from '../../../syntax/functions.js';
import { importOf } from '../../../syntax/imports.js';
import { mayImportOwnModules } from '../../../syntax/module-exports.js';
import { calleeOf, contains } from '../../../syntax/nodes.js';
import type { Call, FunctionNode } from '../../../syntax/nodes.js';
import { once, onceEach } from '../../../syntax/source.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { statementsOf } from '../../comparing/decisions.js';
import type { Finding } from '../../define-rule.js';
import { asDeepEquality, deepEqualitiesIn, entrancesOf, keyWalkersIn } from '../deep/deep-equalities.js';
import type { DeepEquality } from '../deep/deep-equalities.js';
import { STORED_CLASSES, missesAt, missesInCall, missesOf } from '../deep/misses.js';
import type { Miss } from '../deep/misses.js';
import { equalityVerdicts } from '../equality-verdicts.js';
import type { EqualityVerdict } from '../equality-verdicts.js';
import type { Incompleteness } from './detectors.js';

export const BLIND_KIND_MESSAGES = {
  blindToKind:
    'This deep equality {{faults}}, and `{{holder}}` holds such a value. For {{values}}, it {{outcome}}, so a change there goes unnoticed.{{others}}',
  mayMissKind: 'This deep equality {{faults}}. For {{values}}, it {{outcome}}, so {{harm}}{{assuming}}.{{others}}',
  invertedElements:
    'This deep equality has its test of elements the wrong way round. For {{values}}, it finds a difference, and for unlike elements it finds none.',
  useRuntimeEquals: 'Compare with `equals`, which knows the built-in kinds.{{install}}',
  handOverKinds: 'Hand these kinds to `equals`, which knows them.{{install}}',
};

type Id = keyof typeof BLIND_KIND_MESSAGES;

const MAX_CALLS = 24;

const WORDING = {
  same: { outcome: 'finds no difference', harm: 'a change may go unnoticed' },
  different: { outcome: 'finds a difference', harm: 'an unchanged value may count as changed' },
  throws: { outcome: 'throws', harm: 'a caller may fail' },
};

function describe(rows: readonly SampleRow[]): string {
  const kinds = rows.flatMap(({ blindTo, fault }) => (blindTo ? fault : []));
  const blind = kinds.length > 0 ? [`cannot tell two ${listed(kinds).replace(/ and (?!.* and )/, ' or ')} apart`] : [];
  return listed([...blind, ...rows.flatMap(({ blindTo, fault }) => (blindTo ? [] : fault))]);
}

/** One message for all that a function misses. It leads with the surest, which gives the witness. */
function report(misses: readonly Miss[]): Pick<Finding<Id>, 'messageId' | 'level' | 'data'> | undefined {
  const first = misses.find(({ grade }) => misses.every((other) => isAtLeast(grade.level, other.grade.level)));
  if (!first) return undefined;
  const { row, pair, holder = '', grade } = first;
  const others = SAMPLE_ROWS.filter((each) => each !== row && misses.some((miss) => miss.row === each));
  return {
    messageId: grade.level === 'certain' ? 'blindToKind' : 'mayMissKind',
    level: grade.level,
    data: {
      faults: describe([row]),
      others: others.length > 0 ? ` It also ${describe(others)}.` : '',
      values: showPair(pair),
      holder,
      assuming: grade.assuming,
      ...WORDING[row.wrongAnswer],
    },
  };
}

/** Replaces the body. Where that would lose comments or options, the kinds that it is blind to are handed over first. */
function bodyRepairs(
  file: LintedFile,
  { fn, operands, saysOfSame }: DeepEquality,
  misses: readonly Miss[],
): Repair<Id>[] {
  const [a, b] = operands.map((operand) => (operand.type === 'Identifier' ? operand.name : undefined));
  if (!a || !b) return [];
  const answer = (equals: string): string => `${saysOfSame ? '' : '!'}${equals}(${a}, ${b})`;
  const statements = statementsOf(fn.body);
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) return [];
  const isBlock = fn.body.type === 'BlockStatement';
  const range = [first.range[0], last.range[1]] as const;
  if (parametersOf(fn).length === 2 && !losesComments(file, range)) {
    const end = isBlock && file.text.slice(...range).includes(';') ? ';' : '';
    const edits = ({ equals }: { equals: string }): Edit[] => [
      { range, text: `${isBlock ? 'return ' : ''}${answer(equals)}${end}` },
    ];
    return runtimeRepair(file, { messageId: 'useRuntimeEquals', at: first, names: ['equals'], edits });
  }
  const classes = new Set(
    misses.flatMap(({ row: { blindTo } }) => (STORED_CLASSES.has(blindTo) ? (blindTo ?? []) : [])),
  );
  const test = `[${[...classes].join(', ')}].some((kind) => ${a} instanceof kind || ${b} instanceof kind)`;
  if (!isBlock || classes.size === 0 || a === 'kind' || b === 'kind') return [];
  const edits = ({ equals }: { equals: string }): Edit[] =>
    precede(file, first, [`if (${test}) return ${answer(equals)}`]) ?? [];
  return runtimeRepair(file, { messageId: 'handOverKinds', at: first, names: ['equals'], edits });
}

/** What its own parameter types and the calls in its file show to reach it. */
const shownMisses = onceEach((file: LintedFile, deep: DeepEquality): readonly Miss[] =>
  entrancesOf(file, deep).flatMap((entrance) => [
    ...missesAt(file, entrance, entrance.operands, 'declared'),
    ...callersOf(file, entrance.fn)
      .calls.filter((call) => ![...entrance.trial.helpers].some((helper) => contains(helper, call)))
      .slice(0, MAX_CALLS)
      .flatMap((call) => missesInCall(file, entrance, call)),
  ]),
);

/** valid-equals reports a throw or a one-way answer itself. */
function isLeftToValidEquals(file: LintedFile, level: Level, deep: DeepEquality, { row, pair: [a, b] }: Miss): boolean {
  const isOneWay = row.wrongAnswer === 'same' && deep.verdictOn([b, a]) === 'different';
  const law = row.wrongAnswer === 'throws' ? 'throws' : isOneWay ? 'asymmetric' : undefined;
  const isThatFault = (verdict: EqualityVerdict): boolean =>
    verdict.fault === law && isAtLeast(verdict.level, level) && deep.trial.helpers.has(verdict.equality.fn);
  return law !== undefined && equalityVerdicts(file, level).some(isThatFault);
}

/** A lost `!` in the loop over a list. */
function invertedElementsOf(file: LintedFile, deep: DeepEquality): Incompleteness<Id> | undefined {
  const [copies, unlike] = [1, 2].map((value) => nested([primitive(1), primitive(value)], ['x', 0])) as [
    SamplePair,
    SamplePair,
  ];
  if (deep.verdictOn(copies) !== 'different' || deep.verdictOn(unlike) !== 'same') return undefined;
  const { source, isGuess } = deep.trial.ask(copies);
  const data = { values: showPair(copies) };
  const repairs = (): Repair<Id>[] => bodyRepairs(file, deep, []);
  return isGuess
    ? undefined
    : { at: source ?? headOf(file, deep.fn), messageId: 'invertedElements', data, culprit: deep.fn, repairs };
}

export function* blindKinds(file: LintedFile, level: Level): Iterable<Incompleteness<Id>> {
  for (const deep of deepEqualitiesIn(file)) {
    if (!file.isInFocus(deep.fn)) continue;
    const inverted = invertedElementsOf(file, deep);
    if (inverted) yield inverted;
    const shown = shownMisses(file, deep);
    if (inverted || (level === 'certain' && shown.length === 0)) continue;
    const misses = [...shown, ...missesOf(file, deep).filter((miss) => !isLeftToValidEquals(file, level, deep, miss))];
    const found = report(misses);
    const repairs = (): Repair<Id>[] => bodyRepairs(file, deep, misses);
    if (found) yield { ...found, at: headOf(file, deep.fn), culprit: deep.fn, isApartFromLaws: true, repairs };
  }
}

/** The calls with two arguments of an import that is named as a comparison. */
const importedComparisonsIn = once((file: LintedFile): readonly Call[] => {
  if (!mayImportOwnModules(file)) return [];
  const isComparison = (name: string): boolean => EQUALITY.isIn(name) || DEEP_COMPARISON.isIn(name);
  return [...file.index.callsByName].flatMap(([name, calls]) =>
    calls.some((call) => call.arguments.length === 2) && isComparison(name)
      ? calls.filter((call) => call.arguments.length === 2 && importOf(file, calleeOf(call)))
      : [],
  );
});

/** The module of a deep equality does not know its callers, so what only a call shows is reported at the call. */
export function* blindCalls(file: LintedFile): Iterable<Incompleteness<Id>> {
  const reported = new Set<FunctionNode>();
  for (const call of importedComparisonsIn(file)) {
    const fn = calledFunction(file, call);
    if (!fn || file.holds(fn.range) || reported.has(fn)) continue;
    const home = file.moduleOf(fn);
    const deep = asDeepEquality(home, fn);
    if (!deep) continue;
    const cores = deepEqualitiesIn(home).filter((core) => deep.trial.helpers.has(core.fn));
    const atHome = cores.flatMap((core) => shownMisses(home, core)).some(({ grade }) => grade.level === 'certain');
    const shown = atHome ? [] : missesInCall(file, deep, call);
    const found = shown.length > 0 ? report([...shown, ...missesOf(home, deep)]) : undefined;
    if (!found) continue;
    reported.add(fn);
    const edits = ({ equals }: { equals: string }): Edit[] => [replace(call.callee, equals)];
    const repairs = (): Repair<Id>[] =>
      deep.saysOfSame ? runtimeRepair(file, { messageId: 'useRuntimeEquals', at: call, names: ['equals'], edits }) : [];
    yield { ...found, at: call.callee, culprit: call, repairs };
  }
}

export function mayUseDeepEquality(file: LintedFile): boolean {
  return keyWalkersIn(file).length > 0 || importedComparisonsIn(file).length > 0;
}
