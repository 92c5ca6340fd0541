import { isTypeScript } from '../../edits/module-format.js';
import type { Level } from '../../evidence/levels.js';
import { parameterAt } from '../../flow/callers.js';
import { iterationOf } from '../../flow/escapes.js';
import { CARRYING, isNode } from '../../flow/graph.js';
import { isNewList } from '../../flow/list-additions.js';
import { elementKindOf, kindOfType, madeKindOf, sharedKindOf } from '../../flow/made-kinds.js';
import type { Made } from '../../flow/made-kinds.js';
import { walkFlow } from '../../flow/walk.js';
import { methodDoes } from '../../knowledge/builtins.js';
import { CODE_METHODS } from '../../knowledge/host-values.js';
import { asMethodCall, contains, keyName, memberName, numberValue, stringValue } from '../../syntax/nodes.js';
import type { Identifier, Node } from '../../syntax/nodes.js';
import { isSameExpression } from '../../syntax/same-expression.js';
import { once } from '../../syntax/source.js';
import { isReassigned, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAsserted } from '../references/identity-intent.js';
import {
  conditionAround,
  isAllLeftToCompiler,
  isBehindAny,
  isLeftToCompiler,
  pairsIn,
  sideFacing,
  testsNear,
} from './operand-pairs.js';
import type { Pair } from './operand-pairs.js';

export interface MadeOperand extends Made {
  readonly node: Node;
}

/** A test of two values of different kinds. */
export interface KindMismatch {
  readonly pair: Pair;
  readonly left: MadeOperand;
  readonly right: MadeOperand;
  readonly level: Level;
}

const MAX_STEPS = 64;

/** The value of a literal, or of a constant that holds one. */
export function literalValueOf(file: LintedFile, expression: Node): string | number | boolean | undefined {
  const node = resolve(file, expression);
  return node.type === 'Literal' && typeof node.value === 'boolean'
    ? node.value
    : (stringValue(node) ?? numberValue(node));
}

export function isCharacter({ origin }: Made): boolean {
  return asMethodCall(origin)?.name === 'charAt';
}

export function isCharacterCode({ origin }: Made): boolean {
  return CODE_METHODS.has(asMethodCall(origin)?.name);
}

/** What the compiler has checked can stand in for proof, where the other operand has slipped past it. */
export function annotatedKindOf(
  file: LintedFile,
  origin: Node,
  type = file.types.evidentTypeOf(origin),
): Made | undefined {
  const kind = isTypeScript(file) ? kindOfType(type) : undefined;
  return kind && { kind, origin };
}

/** The names that an object literal of the file gives a number literal. */
const numberFieldsIn = once((file: LintedFile): ReadonlySet<string | undefined> => {
  const fields = file.nodes('Property').filter(({ value }) => numberValue(value) !== undefined);
  return new Set(fields.flatMap(({ key, computed }) => keyName(key, computed) ?? []));
});

/** The second parameter of an array's callback is a number. That of a Map's `forEach` is its key. */
function indexKindOf(file: LintedFile, origin: Identifier): Made | undefined {
  const variable = file.variableOf(origin);
  const [name] = variable && !isReassigned(variable) ? variable.identifiers : [];
  const parameter = name && parameterAt(name);
  const iteration = parameter?.index === 1 ? iterationOf(parameter.fn) : undefined;
  const method = iteration && asMethodCall(iteration);
  if (!method || methodDoes(method.name, 'folds')) return undefined;
  const isArray =
    methodDoes(method.name, 'givesPosition') ||
    !!elementKindOf(file, method.receiver) ||
    isNewList(file, method.receiver);
  return isArray || method.name !== 'forEach' ? { kind: 'number', origin, isGuess: !isArray } : undefined;
}

/** The kind of the operand that faces a known one, by weaker and dearer evidence than its own form. */
function kindFacing(file: LintedFile, known: Made, knownNode: Node, node: Node): Made | undefined {
  if (!known.isForcedText) return undefined;
  if (isTypeScript(file)) return isBehindAny(file, knownNode) ? annotatedKindOf(file, node) : undefined;
  if (node.type === 'Identifier') return indexKindOf(file, node);
  if (node.type !== 'MemberExpression' || !numberFieldsIn(file).has(memberName(node))) return undefined;
  const { steps } = walkFlow(file, node, { direction: 'backward', follows: CARRYING, maxSteps: MAX_STEPS });
  const origins = steps.flatMap(({ point, isEnd, inside }) =>
    isEnd && inside.length === 0 && isNode(point) ? point : [],
  );
  const made = sharedKindOf(file, origins);
  return made?.kind === 'number' ? { ...made, isGuess: true } : undefined;
}

/** Whether `==` fails too, although it turns text and booleans into numbers. */
function failsLoosely(file: LintedFile, varying: MadeOperand, fixed: MadeOperand): boolean {
  const value = literalValueOf(file, fixed.node);
  if (value === undefined || varying.kind === 'object') return false;
  if (varying.kind === 'boolean') return Number(value) !== 0 && Number(value) !== 1;
  if (varying.kind === 'string') return isCharacter(varying) && Number(value) > 9;
  return typeof value === 'string' && (Number.isNaN(Number(value)) || (value.length === 1 && isCharacterCode(varying)));
}

/** `x === 1 || x === '1'` and `case 1: case '1':` allow for both kinds on purpose. */
function allowsForBoth(file: LintedFile, { node }: Pair, varying: MadeOperand, fixed: MadeOperand): boolean {
  const cases = node.parent?.type === 'SwitchCase' ? node.parent.parent.cases : undefined;
  const condition = conditionAround(node);
  const others = cases
    ? cases.flatMap(({ test }) => test ?? [])
    : testsNear(file, node).flatMap(
        (test) => (contains(condition, test.node) && sideFacing(file, test, varying.node)) || [],
      );
  const value = literalValueOf(file, fixed.node);
  return others.some((other) => {
    if (madeKindOf(file, other)?.kind !== varying.kind) return false;
    if (value === undefined) return file.some(other, (part) => isSameExpression(file, part, fixed.node));
    const twin = literalValueOf(file, other);
    return String(twin) === String(value) || Number(twin) === Number(value);
  });
}

function levelOf(file: LintedFile, varying: MadeOperand, fixed: MadeOperand): Level {
  const value = literalValueOf(file, fixed.node);
  // A column, a video or an option has a `length` of its own, such as 'max'.
  const { origin } = varying;
  if (origin.type === 'MemberExpression' && memberName(origin) === 'length' && /\p{L}/u.test(String(value ?? ''))) {
    const owner = file.types.evidentTypeOf(origin.object);
    if (owner.kind !== 'array' && owner.kind !== 'string') return 'possible';
  }
  if (varying.isGuess && fixed.isGuess) return 'possible';
  return varying.isGuess || fixed.isGuess ? 'likely' : 'certain';
}

function mismatchOf(file: LintedFile, pair: Pair): KindMismatch | undefined {
  let leftKind = madeKindOf(file, pair.left);
  // A literal is no text from outside, so nothing more is asked about its other side.
  if (!leftKind && pair.right.type === 'Literal') return undefined;
  const rightKind = madeKindOf(file, pair.right) ?? (leftKind && kindFacing(file, leftKind, pair.left, pair.right));
  leftKind ??= rightKind && kindFacing(file, rightKind, pair.right, pair.left);
  if (!leftKind || !rightKind || leftKind.kind === rightKind.kind) return undefined;
  const [left, right] = [
    { ...leftKind, node: pair.left },
    { ...rightKind, node: pair.right },
  ];
  const [varying, fixed] = literalValueOf(file, left.node) === undefined ? [left, right] : [right, left];
  // Two constants are a switch that is set by hand.
  if (literalValueOf(file, varying.node) !== undefined) return undefined;
  if (pair.isLoose ? !failsLoosely(file, varying, fixed) : isLeftToCompiler(file, pair.left, pair.right))
    return undefined;
  if (isAsserted(pair.node) || allowsForBoth(file, pair, varying, fixed) || allowsForBoth(file, pair, fixed, varying))
    return undefined;
  return { pair, left, right, level: levelOf(file, varying, fixed) };
}

/** A `switch` gets one finding, at its first such `case`. */
export function kindMismatchesIn(file: LintedFile): KindMismatch[] {
  const found: KindMismatch[] = [];
  const onlyLoose = isAllLeftToCompiler(file);
  for (const pair of pairsIn(file)) {
    if ((onlyLoose && !pair.isLoose) || pair.left === found.at(-1)?.pair.left) continue;
    const mismatch = mismatchOf(file, pair);
    if (mismatch) found.push(mismatch);
  }
  return found;
}
