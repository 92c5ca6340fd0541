import type { Repair } from '../../../edits/edit.js';
import { checkCompleteness } from '../../../engine/completeness-laws.js';
import type { Blindness, CompletenessResult } from '../../../engine/completeness-laws.js';
import { optionsFor } from '../../../engine/samples/options.js';
import type { Shape } from '../../../engine/samples/shape.js';
import { alsoAssuming, surest } from '../../../engine/search.js';
import { witnessFor } from '../../../engine/witnesses/witness.js';
import { assumedIf } from '../../../evidence/assumptions.js';
import type { Assumption } from '../../../evidence/assumptions.js';
import { isAtLeast } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { isLoop } from '../../../flow/escapes.js';
import { equalityFunctionsIn } from '../../../flow/roles/equality-functions.js';
import type { EqualityFunction } from '../../../flow/roles/equality-functions.js';
import { isEqualsMethodName } from '../../../flow/roles/names.js';
import { roleOf } from '../../../flow/roles/role-of.js';
import { comparingFunctionsIn, termsOf } from '../../../flow/symbolic/operands.js';
import type { Terms } from '../../../flow/symbolic/operands.js';
import { methodDoes } from '../../../knowledge/builtins.js';
import { IDENTIFYING, PART_OF_LIST } from '../../../knowledge/vocabulary/completeness.js';
import { INEXACT, SERIAL } from '../../../knowledge/vocabulary/operands.js';
import { headOf } from '../../../syntax/functions.js';
import { asMethodCall, contains, isIdentifierName, lastName, numberValue, unwrap } from '../../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../../syntax/nodes.js';
import { shorten } from '../../../syntax/quote.js';
import { onceEach } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { deadComparisonsOf } from '../../comparing/dead-comparisons.js';
import { statementsOf } from '../../comparing/decisions.js';
import { getsListsOfOneLength, needsOption } from '../../comparing/intended-laws.js';
import { callText } from '../call-text.js';
import { COLLECTION_REPAIRS, collectionRepairs } from '../collection-repairs.js';
import { equalityVerdicts, judgeEquality } from '../equality-verdicts.js';
import type { EqualityVerdict } from '../equality-verdicts.js';
import type { Incompleteness } from './detectors.js';
import {
  SLIP_REPAIRS,
  boundRepairs,
  callbackExitRepairs,
  earlyExitRepairs,
  endingRepairs,
  joinRepairs,
  looseJoins,
  overwriteRepairs,
  quantifierRepairs,
  reversalRepairs,
  shorterListRepairs,
  sideRepairs,
} from './slips.js';

const CALLED_EQUAL = 'For {{values}}, {{ab}} is true, so different values {{may}}count as equal{{assuming}}.';
const CALLED_DIFFERENT = 'For {{values}}, {{ab}} is false, so equal values {{may}}count as different{{assuming}}.';

export const LOGIC_MESSAGES = {
  masked: `This equality compares {{part}}, but a difference there counts only if something else differs too. ${CALLED_EQUAL}`,
  lost: `This equality compares {{part}}, but a difference there alone does not change its answer. ${CALLED_EQUAL}`,
  constant: `This equality gives the same answer whatever its comparisons find. ${CALLED_EQUAL}`,
  onlyFirst: `This equality stops after the first element{{of}}. ${CALLED_EQUAL}`,
  onlyLast: `This equality forgets all but the last element{{of}}. ${CALLED_EQUAL}`,
  anyElement: `This equality is content when one element{{of}} matches. ${CALLED_EQUAL}`,
  skipsFirst: `The loop of this equality leaves out the first element{{of}}. ${CALLED_EQUAL}`,
  skipsLast: `The loop of this equality leaves out the last element{{of}}. ${CALLED_EQUAL}`,
  extraElement: `This equality compares the elements{{of}} one by one, and never the lengths. ${CALLED_EQUAL}`,
  extraKey: `This equality walks the keys of one value twice, and never those of the other. ${CALLED_EQUAL}`,
  backwards: `This equality has its test of {{part}} the wrong way round: it is true only if there is a difference. ${CALLED_DIFFERENT}`,
  neverEqual: `This equality says no even when all that it compares is the same. ${CALLED_DIFFERENT}`,
  ...COLLECTION_REPAIRS,
  ...SLIP_REPAIRS,
};

type Id = keyof typeof LOGIC_MESSAGES;

/** The equality under test, and the functions that it has entered. */
interface Subject extends CompletenessResult {
  readonly equality: EqualityFunction;
  readonly terms: Terms;
}

/** How a message names a place: its field, or the field that holds its list. */
function nameOf(shape: Shape | undefined): string | undefined {
  if (shape?.role === 'call') return shape.givenBy;
  return shape?.parent && (isIdentifierName(shape.key.replace('#', '')) ? shape.key : nameOf(shape.parent));
}

function occurs({ terms: { file }, helpers }: Subject, test: (node: Node) => boolean): boolean {
  return [...helpers].some((fn) => file.some(fn, test));
}

/** Whether code takes elements from a list by their place, or passes some over, and so means to leave others out. */
function picksElements(node: Node): boolean {
  if (node.type === 'ForStatement')
    return node.update?.type === 'AssignmentExpression' && numberValue(node.update.right) !== 1;
  if (node.type === 'MemberExpression' && node.computed)
    return numberValue(node.property) !== undefined || node.property.type === 'BinaryExpression';
  if (node.type === 'ArrayPattern')
    return (
      node.parent.type === 'VariableDeclarator' &&
      !isLoop(node.parent.parent.parent) &&
      node.parent.init?.type !== 'ArrayExpression'
    );
  return ['at', 'slice', 'splice', 'shift', 'pop', 'find', 'findLast', 'subarray'].includes(
    asMethodCall(node)?.name ?? '',
  );
}

function walksElements(node: Node): boolean {
  return isLoop(node) || methodDoes(asMethodCall(node)?.name, 'visitsElements');
}

/** `if (a.x !== b.x) log(…)` */
function onlyReports(node: Node): boolean {
  const isCall = (statement: Node): boolean =>
    statement.type === 'ExpressionStatement' && unwrap(statement.expression).type === 'CallExpression';
  return node.type === 'IfStatement' && statementsOf(node.consequent).every(isCall);
}

function isIndexed(node: Node): boolean {
  return node.type === 'MemberExpression' && node.computed;
}

/** `a.x === b.x || a.y === b.y` is a slip, and "the same id or the same email" is not. Undefined for the latter. */
function aboutAlternatives({ terms, equality }: Subject, shapes: readonly Shape[]): Assumption[] | undefined {
  const maskers = (shapes[0] as Shape).learnt.slots.filter(
    (slot) => shapes.includes(slot) || slot.traits.has('unique'),
  );
  // A lone part is hidden by a test that the engine cannot vary, such as a shortcut by identity.
  if (shapes.length < 2 || maskers.some((shape) => IDENTIFYING.ends(nameOf(shape)))) return undefined;
  const names = shapes.map(nameOf);
  const isAtFault = (join: Node): boolean =>
    names.includes(undefined) ||
    terms.file.some(
      join,
      (node) =>
        names.includes(lastName(resolve(terms.file, node))) ||
        terms.file.some(resolve(terms.file, node), (inner) => names.includes(lastName(inner))),
    );
  if (looseJoins(terms, '&&').some(isAtFault)) return [];
  const canIdentify = shapes.some(
    (shape) => optionsFor(shape).some(({ kind }) => kind === 'string') || shape.role === 'rank',
  );
  if (canIdentify || looseJoins(terms, '||').length === 0) return assumedIf(true, 'meantAsEquality');
  return isOnlyNamed(terms.file, equality) ? [{ name: 'meantAsEquality', support: 'observed' }] : [];
}

function isOnlyNamed(file: LintedFile, { name = '', uses }: EqualityFunction): boolean {
  return uses.length === 0 && !isEqualsMethodName(file, name);
}

/** What a fault assumes about the purpose of the code. Undefined where the code shows that it is meant. */
function aboutPurpose(
  subject: Subject,
  { counterexample: { law }, shapes, checksSize }: Blindness,
): Assumption[] | undefined {
  const { terms, equality } = subject;
  const { file } = terms;
  const [shape] = shapes as [Shape];
  switch (law) {
    case 'masked':
      return aboutAlternatives(subject, shapes);
    case 'lost':
    case 'constant':
      return occurs(subject, onlyReports) ? undefined : [];
    case 'backwards':
      // "Another one with the same name" tests that the ids differ.
      return IDENTIFYING.ends(nameOf(shape)) || SERIAL.ends(nameOf(shape))
        ? undefined
        : assumedIf(!shape.parent, 'meantAsEquality');
    case 'neverEqual':
      // A method that it calls may be overridden.
      return [...subject.helpers].every((fn) => contains(equality.fn, fn)) ? [] : undefined;
    case 'extraKey':
      return sideRepairs(terms).length > 0 ? [] : undefined;
    default:
  }
  if (PART_OF_LIST.isIn(equality.name) || !occurs(subject, walksElements)) return undefined;
  if (law === 'skipsFirst' || law === 'skipsLast') return boundRepairs(terms).length > 0 ? [] : undefined;
  if (occurs(subject, picksElements)) return undefined;
  // Two lists that have an element in common may be meant to match.
  if (law === 'anyElement') return checksSize || occurs(subject, isIndexed) ? [] : undefined;
  if (law !== 'extraElement') return [];
  if (!occurs(subject, isIndexed) || getsListsOfOneLength(file, equality.fn)) return undefined;
  // A walk to the end of one list holds in one direction only, and valid-equals grades that.
  return judgeEquality(file, equality, 'possible').verdict?.fault === 'asymmetric' ? undefined : [];
}

function repairsFor(terms: Terms, { counterexample: { law }, shapes }: Blindness): Repair<Id>[] {
  switch (law) {
    case 'masked':
      return joinRepairs(terms);
    case 'skipsFirst':
    case 'skipsLast':
      return boundRepairs(terms);
    case 'extraElement':
      return [
        ...collectionRepairs(terms, false).filter(({ messageId }) => messageId === 'compareSizes'),
        ...shorterListRepairs(terms),
      ];
    case 'extraKey':
      return sideRepairs(terms);
    case 'backwards':
      return reversalRepairs(terms, nameOf(shapes[0]) ?? '');
    case 'neverEqual':
      return endingRepairs(terms);
    default:
      return [quantifierRepairs, joinRepairs, earlyExitRepairs, overwriteRepairs, callbackExitRepairs].flatMap(
        (repairs) => repairs(terms),
      );
  }
}

/** One comparison and nothing else has no logic that could be wrong. */
function hasLogic(file: LintedFile, fn: FunctionNode): boolean {
  return file.some(
    fn.body,
    (node) =>
      node.type === 'LogicalExpression' ||
      node.type === 'IfStatement' ||
      node.type === 'ConditionalExpression' ||
      node.type === 'AssignmentExpression' ||
      walksElements(node),
  );
}

interface LogicFault extends Blindness {
  readonly subject: Subject;
}

const logicFaultOf = onceEach((file: LintedFile, equality: EqualityFunction): LogicFault | undefined => {
  const { fn } = equality;
  const comparing = comparingFunctionsIn(file).get(fn);
  if (comparing?.role !== 'equality' || !hasLogic(file, fn) || INEXACT.isIn(equality.name)) return undefined;
  const result = checkCompleteness(file, equality);
  if (result.found.length === 0) return undefined;
  const subject = { ...result, equality, terms: termsOf(file, comparing) };
  const faults = result.found.flatMap((found) => {
    const assumptions = aboutPurpose(subject, found);
    if (!assumptions) return [];
    if (equality.isKnownByForm && equality.uses.length === 0)
      assumptions.push({ name: 'meantAsEquality', support: 'observed' });
    const counterexample = alsoAssuming(found.counterexample, [
      ...assumptions,
      ...assumedIf(needsOption(equality, found.counterexample), 'meantAsEquality'),
    ]);
    return { ...found, subject, counterexample, level: counterexample.level, assuming: counterexample.assuming };
  });
  return surest(faults);
});

/** Whether a helper that the function calls is an equality with a fault of its own. */
function blamesHelper(file: LintedFile, { subject: { equality, helpers } }: LogicFault): boolean {
  return [...helpers].some((fn) => {
    const home = file.moduleOf(fn);
    const helper = contains(equality.fn, fn) ? undefined : roleOf(home, fn).equality;
    if (!helper) return false;
    const fault = logicFaultOf(home, helper);
    return fault
      ? !fault.subject.helpers.has(equality.fn)
      : judgeEquality(home, helper, 'certain').verdict?.level === 'certain' || deadComparisonsOf(home, fn).length > 0;
  });
}

/** Whether valid-equals is as sure that the function breaks a law, which is then the same fault. */
function breaksLaw(file: LintedFile, fn: FunctionNode, level: Level): boolean {
  return equalityVerdicts(file, level).some((verdict) => verdict.equality.fn === fn && isAtLeast(verdict.level, level));
}

/** Whether a fault of logic explains a verdict of valid-equals, and is surer. That rule then leaves it to this one. */
export function isExplainedByLogic(file: LintedFile, { equality, counterexample, level }: EqualityVerdict): boolean {
  const isRelation = counterexample !== undefined && !counterexample.law.startsWith('throws');
  const fault = isRelation && level !== 'certain' && !file.focus ? logicFaultOf(file, equality) : undefined;
  return fault !== undefined && !isAtLeast(level, fault.counterexample.level);
}

/** Equalities whose answer does not follow from what they compare. */
export function* logicFaults(file: LintedFile, wanted: Level): Iterable<Incompleteness<Id>> {
  for (const equality of equalityFunctionsIn(file)) {
    const { fn } = equality;
    const fault = file.isInFocus(fn) ? logicFaultOf(file, equality) : undefined;
    if (!fault || !isAtLeast(fault.counterexample.level, wanted) || blamesHelper(file, fault)) continue;
    // A repair that is being tried out must mend this fault, not hide it behind another.
    if (deadComparisonsOf(file, fn).length > 0 || (!file.focus && breaksLaw(file, fn, fault.counterexample.level)))
      continue;
    const { counterexample, shapes, subject } = fault;
    const { law, level, assuming } = counterexample;
    const name = nameOf(shapes[0]);
    const part = name ? `\`${shorten(name)}\`` : shapes[0]?.parent ? 'the elements' : 'the two values';
    yield {
      culprit: fn,
      isApartFromLaws: true,
      at: headOf(file, fn),
      messageId: law,
      level,
      data: {
        values: witnessFor(counterexample).values,
        ab: callText(equality, 'a', 'b'),
        part,
        of: name ? ` of ${part}` : '',
        may: level === 'certain' ? '' : 'may ',
        assuming,
      },
      mends: { fn, role: 'equality' },
      repairs: () => repairsFor(subject.terms, fault),
    };
  }
}
