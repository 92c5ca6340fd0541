// Assertions that compare a fresh value by reference, and so cannot pass or cannot fail.
import { offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { importNames } from '../../edits/imports.js';
import { stringLiteral } from '../../edits/style.js';
import { freshOriginOf } from '../../flow/fresh-values.js';
import { isValueType, settledTypeOf } from '../../flow/value-types.js';
import {
  MATCHERS,
  MATCHER_MODIFIERS,
  SEARCHES_BY_CONTENTS,
  TEST_GLOBALS_MODULE,
} from '../../knowledge/fresh-value-table.js';
import { hasNoSpread, libraryCallsThat, libraryExport, libraryExportOf } from '../../knowledge/libraries.js';
import type { LibraryExport } from '../../knowledge/libraries.js';
import { majorVersionOf, manifestOf } from '../../project/manifest.js';
import { classNamedBy } from '../../syntax/classes.js';
import { enclosingFunction } from '../../syntax/functions.js';
import { asMethodCall, calleeOf, contains, isFunction, memberName, unwrap } from '../../syntax/nodes.js';
import type { Call, Identifier, Node } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { occursIn } from '../../syntax/subtrees.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isPrimitive, membersOf, withoutMissing } from '../../types/type.js';

interface Assertion {
  readonly call: Call;
  /** Missing where the assertion is about what a promise or a function gives. */
  readonly actual: Node | undefined;
  readonly expected: Node;
  readonly negated: boolean;
  /** It looks for the expected value among the items of the actual one. */
  readonly searches: boolean;
  readonly isLoose: boolean;
  /** The names that ask the same about contents. */
  readonly byContents: readonly string[];
}

export interface FreshAssertion extends Assertion {
  readonly origin: Node;
  /** False where the other value may be a string, to which `==` would convert the fresh one. */
  readonly isCertain: boolean;
}

const MATCHER_NAMES = [...MATCHERS.keys()];

function testExportOf(file: LintedFile, call: Call): LibraryExport | undefined {
  const callee = calleeOf(call);
  const name = file.globalName(callee);
  return name === undefined
    ? libraryExportOf(file, callee)
    : libraryExport(file, { module: TEST_GLOBALS_MODULE, name });
}

const globalsSearchByContents = once((file: LintedFile): boolean => {
  const { global, packages } = SEARCHES_BY_CONTENTS;
  return (
    (file.text.includes(global) &&
      file.nodes('MemberExpression').some(({ object }) => file.globalName(object) === global)) ||
    packages.some((name) => manifestOf(file).packages.has(name) || majorVersionOf(file, name) !== undefined)
  );
});

/** Reads `expect(actual).not.toBe(expected)`. */
function expectationAt(file: LintedFile, call: Call): Assertion | undefined {
  const method = asMethodCall(call);
  const matcher = method && MATCHERS.get(method.name);
  const [expected] = call.arguments;
  if (!matcher || !expected || unwrap(expected).type === 'Literal') return undefined;
  const modifiers: string[] = [];
  let start = unwrap(method.receiver);
  for (; start.type === 'MemberExpression'; start = unwrap(start.object)) {
    const modifier = MATCHER_MODIFIERS.get(memberName(start) ?? '');
    if (!modifier) return undefined;
    modifiers.push(modifier);
  }
  if (start.type !== 'CallExpression') return undefined;
  const expects = testExportOf(file, start)?.expects;
  if (!expects || (matcher.searches && file.globalName(calleeOf(start)) && globalsSearchByContents(file)))
    return undefined;
  const actual = expects === 'value' && !modifiers.includes('awaits') ? start.arguments[0] : undefined;
  return { ...matcher, call, actual, expected, negated: modifiers.includes('negates'), isLoose: false };
}

function assertionsIn(file: LintedFile): Assertion[] {
  const assertions = file.callsNamed(...MATCHER_NAMES).flatMap((call) => expectationAt(file, call) ?? []);
  for (const { call, assertsSame } of libraryCallsThat(file, 'assertsSame').filter(hasNoSpread)) {
    const [actual, expected] = call.arguments;
    if (expected)
      assertions.push({
        ...assertsSame,
        call,
        actual,
        expected,
        searches: false,
        byContents: [assertsSame.byContents],
      });
  }
  return assertions;
}

/** What built an operand. Code from another file is not believed, since a test may have mocked it. */
function originOf(file: LintedFile, operand: Node): Node | undefined {
  const node = unwrap(operand);
  if (node.type === 'CallExpression' && testExportOf(file, node)?.makesPattern) return node;
  // The other operand may be evaluated later, and be given this one.
  const origin = freshOriginOf(file, node, { forever: true });
  if (!origin || !contains(file.ast, origin)) return undefined;
  if (origin.type !== 'NewExpression' || file.globalName(origin.callee)) return origin;
  // A test may well be about a constructor that hands out one instance twice.
  return (contains(file.ast, resolve(file, origin.callee)) && classNamedBy(file, origin.callee)) ||
    isValueType(file, settledTypeOf(file, origin))
    ? origin
    : undefined;
}

/** Whether the test spells a value out for this one assertion, rather than asking the tested code for it. */
function isSpelledOut(file: LintedFile, operand: Node, origin: Node, isExpected: boolean): boolean {
  if (resolve(file, operand) !== origin || readsNamed(file, unwrap(operand)).length > 1) return false;
  if (origin.type === 'ArrayExpression' || origin.type === 'ObjectExpression') return true;
  if (origin.type === 'CallExpression')
    return (
      isExpected &&
      (!!testExportOf(file, origin)?.makesPattern ||
        (isValueType(file, settledTypeOf(file, origin)) && !!file.globalName(calleeOf(origin))))
    );
  return isExpected && origin.type === 'NewExpression';
}

/** Whether "these are two objects" is the very point: one is a copy of the other, or both are made alike. */
function showsTwoObjects(file: LintedFile, operand: Node, origin: Node, other: Node | undefined): boolean {
  if (!other) return false;
  const isMadeAlike = unwrap(other).type === unwrap(operand).type && resolve(file, other).type === origin.type;
  return (isMadeAlike && origin.type !== 'CallExpression') || occursIn(file, unwrap(other), origin);
}

/** A test of the assertions themselves makes one fail on purpose. */
function isMeantToFail(file: LintedFile, call: Call): boolean {
  const fn = enclosingFunction(call);
  for (let node: Node = call; node.parent && node !== fn; node = node.parent)
    if (node.parent.type === 'TryStatement' && node.parent.block === node && node.parent.handler) return true;
  const taker = fn?.parent.type === 'CallExpression' ? testExportOf(file, fn.parent) : undefined;
  return !!(taker?.expects ?? taker?.assertsFailure);
}

function faultOf(
  file: LintedFile,
  assertion: Assertion,
  operand: Node,
  other: Node | undefined,
): FreshAssertion | undefined {
  const { call, expected, negated, searches, isLoose } = assertion;
  // Such an assertion is about something else, such as that a value exists.
  if (other && !searches && membersOf(file.types.evidentTypeOf(other)).every(isPrimitive)) return undefined;
  const origin = originOf(file, operand);
  if (!origin || isMeantToFail(file, call)) return undefined;
  if (negated && !isSpelledOut(file, operand, origin, operand === expected)) return undefined;
  if (negated && !searches && showsTwoObjects(file, operand, origin, other)) return undefined;
  if (!other || !(searches || isLoose)) return { ...assertion, origin, isCertain: true };

  const type = settledTypeOf(file, other);
  if (membersOf(withoutMissing(type)).some(isPrimitive)) return undefined;
  const isCertain = searches || origin.type === 'ObjectExpression' || type.kind !== 'unknown';
  return isCertain || origin.type === 'ArrayExpression' ? { ...assertion, origin, isCertain } : undefined;
}

export function freshAssertionsIn(file: LintedFile): FreshAssertion[] {
  return assertionsIn(file).flatMap((assertion) => {
    const { actual, expected, searches } = assertion;
    return (
      faultOf(file, assertion, expected, actual) ??
      (actual && !searches ? faultOf(file, assertion, actual, expected) : undefined) ??
      []
    );
  });
}

/** The name of the matcher or the function, which is what has to change. */
export function assertedBy({ call }: FreshAssertion): Node {
  const callee = calleeOf(call);
  return callee.type === 'MemberExpression' ? callee.property : callee;
}

/** The edits that call a sibling of a function that was imported by its name. */
function importingSibling(file: LintedFile, callee: Identifier, name: string): Edit[] | undefined {
  const declaration = file.variableOf(callee)?.defs[0]?.node.parent;
  const imports =
    declaration?.type === 'ImportDeclaration' ? importNames(file, callee, declaration.source.value, [name]) : undefined;
  return imports && [...imports.edits, replace(callee, imports.local[name] ?? name)];
}

export function assertionRepairs(file: LintedFile, found: FreshAssertion): Repair<'compareContents'>[] {
  const callee = calleeOf(found.call);
  // Functions have no contents to compare.
  if (isFunction(found.origin)) return [];
  return found.byContents.flatMap((name) => {
    const edits =
      callee.type === 'MemberExpression'
        ? [replace(callee.property, callee.computed ? stringLiteral(file, name) : name)]
        : callee.type === 'Identifier'
          ? importingSibling(file, callee, name)
          : undefined;
    return offer('compareContents', edits, false, { name });
  });
}
