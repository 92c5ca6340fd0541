import { importOf, importsModule } from '../../syntax/imports.js';
import { accessesOf } from '../../syntax/mutations.js';
import { asMethodCall, calleeOf, keyName, numberValue, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { isReassigned, readsOf, resolve } from '../../syntax/variables.js';
import { isAlways, isKind, isTypedArray } from '../../types/type.js';
import type { LintedFile } from '../../types/linted-file.js';
import { keyUsesOf } from '../../flow/key-uses.js';

type Arithmetic = NodeOf<'BinaryExpression' | 'AssignmentExpression'>;

/** Arithmetic with a fraction that binary floating point cannot hold, whose result is then looked up. */
export interface ComputedKey {
  readonly node: Arithmetic;
  /** The fraction, or words for it. */
  readonly fraction: string;
}

const POSITION_SEARCHES = ['indexOf', 'lastIndexOf'];
const SEARCHES = /^(includes|indexOf|lastIndexOf)$/;

export function mayLookForNaN(file: LintedFile): boolean {
  return file.callsNamed(...POSITION_SEARCHES).length > 0 && file.text.includes('NaN');
}

/** lodash's own `indexOf` finds NaN, also at the end of a chain. */
function comesFromLodash(file: LintedFile, receiver: Node): boolean {
  let node = resolve(file, receiver);
  while (node.type === 'CallExpression') {
    const imported = importOf(file, calleeOf(node));
    if (imported) return ['lodash', 'underscore'].includes(imported.module) && ['', 'chain'].includes(imported.name);
    const method = asMethodCall(node);
    if (!method || method.name === 'value') return false;
    node = unwrap(method.receiver);
  }
  return false;
}

/** The calls of an array's `indexOf` or `lastIndexOf` that look for NaN. */
export function searchesForNaN(file: LintedFile): MethodCall[] {
  return file.callsNamed(...POSITION_SEARCHES).flatMap((call) => {
    const [method, sought] = [asMethodCall(call), call.arguments[0]];
    if (!method || !sought || !/^(Number\.)?NaN$/.test(file.globalName(resolve(file, sought)) ?? '')) return [];
    const isList = isAlways(
      file.types.typeOf(method.receiver),
      (type) =>
        type.kind === 'array' ||
        isTypedArray(type) ||
        (type.kind === 'unknown' && !type.name && !importsModule(file, 'immutable')),
    );
    return isList && !comesFromLodash(file, method.receiver) ? [method] : [];
  });
}

/** Halves, quarters and so on are held exactly, and so are their sums. */
function isInexact(value: number): boolean {
  return !Number.isInteger(value * 2 ** 20);
}

/** A value, and the reads of the variable, parameter or field that it is given to. */
function occurrencesOf(file: LintedFile, literal: Node): readonly Node[] {
  const node = withWrappers(literal.parent?.type === 'UnaryExpression' ? literal.parent : literal);
  const { parent } = node;
  if (parent?.type === 'PropertyDefinition') return accessesOf(file, keyName(parent.key, parent.computed) ?? '');
  const name = parent?.type === 'VariableDeclarator' ? parent.id : parent?.type === 'AssignmentPattern' && parent.left;
  const variable = name && name.type === 'Identifier' ? file.variableOf(name) : undefined;
  if (!variable) return [node];
  return isReassigned(variable) ? [] : readsOf(variable);
}

function isArithmetic(node: Node | undefined): node is Arithmetic {
  return (
    (node?.type === 'BinaryExpression' || node?.type === 'AssignmentExpression') && /^[-+*/%]=?$/.test(node.operator)
  );
}

/** `Math.round(x / step) * step` gives one and the same number for all the values near it. */
function snapsToGrid({ operator, left, right }: Arithmetic): boolean {
  return operator === '*' && (isRounded(left) || isRounded(right));
}

function isRounded(node: Node): boolean {
  return /^(round|floor|ceil|trunc)$/.test(asMethodCall(node)?.name ?? '');
}

function isSought(node: Node): boolean {
  const call = withWrappers(node).parent;
  return (
    call?.type === 'CallExpression' &&
    SEARCHES.test(asMethodCall(call)?.name ?? '') &&
    call.arguments[0] === withWrappers(node)
  );
}

function isLookedUp(file: LintedFile, node: Arithmetic): boolean {
  const holder = node.type === 'AssignmentExpression' ? node : withWrappers(node).parent;
  const target =
    holder?.type === 'VariableDeclarator' ? holder.id : holder?.type === 'AssignmentExpression' && unwrap(holder.left);
  const variable = target && target.type === 'Identifier' ? file.variableOf(target) : undefined;
  const member =
    target && target.type === 'MemberExpression' && target.object.type === 'ThisExpression' ? target : undefined;
  const reads = variable
    ? readsOf(variable)
    : member
      ? accessesOf(file, keyName(member.property, member.computed) ?? '')
      : [];
  const values = node.type === 'AssignmentExpression' ? reads.slice(0, 20) : [node];
  return [node, ...reads].some(isSought) || values.some((value) => keyUsesOf(file, value).length > 0);
}

/** The expressions that give a fraction. Each alone is the nearest number to its value, until it enters arithmetic. */
function* fractionsIn(file: LintedFile): Iterable<readonly [Node, string]> {
  for (const literal of file.index.fractions) {
    const value = numberValue(literal);
    if (value !== undefined && isInexact(value)) yield [literal, String(value)];
  }
  for (const node of file.nodes('BinaryExpression')) {
    const divisor = node.operator === '/' ? numberValue(node.right) : undefined;
    // A power of ten moves a decimal point. Other divisors mostly undo a stride, and leave a whole number.
    if (divisor && /^10+$/.test(`${divisor}`) && !isRounded(node.left)) yield [node, `1/${divisor}`];
  }
  for (const call of file.callsNamed('parseFloat')) yield [call, 'a decimal fraction'];
}

export function computedKeysIn(file: LintedFile): ComputedKey[] {
  const candidates = new Map<Arithmetic, string>();
  for (const [source, fraction] of fractionsIn(file)) {
    for (const occurrence of occurrencesOf(file, source)) {
      let whole = withWrappers(occurrence).parent;
      if (!isArithmetic(whole) || snapsToGrid(whole)) continue;
      while (
        whole.type === 'BinaryExpression' &&
        isArithmetic(whole.parent) &&
        !isKind(file.types.evidentTypeOf(whole.parent), 'string')
      )
        whole = whole.parent as Arithmetic;
      if (!candidates.has(whole) && !isKind(file.types.evidentTypeOf(whole), 'string')) candidates.set(whole, fraction);
    }
  }
  return [...candidates].flatMap(([node, fraction]) => (isLookedUp(file, node) ? [{ node, fraction }] : []));
}
