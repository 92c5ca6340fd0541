import { isNode } from '../../flow/graph.js';
import type { Edge } from '../../flow/graph.js';
import { keyUsesOf } from '../../flow/key-uses.js';
import { placeOf } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { nodesReached } from '../../flow/walk.js';
import { callDoes, methodDoes, methodsThat } from '../../knowledge/builtins.js';
import { libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import { declarationOf } from '../../syntax/module-exports.js';
import { asMethodCall, calleeOf, numberValue, unwrap, withWrappers } from '../../syntax/nodes.js';
import type { MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { onceEach } from '../../syntax/source.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isKind, isTypedArray } from '../../types/type.js';

type Arithmetic = NodeOf<'BinaryExpression' | 'AssignmentExpression'>;

/** Arithmetic with a fraction that binary floating point cannot hold, whose result is then looked up. */
export interface ComputedKey {
  readonly node: Arithmetic;
  /** The fraction, or words for it. */
  readonly fraction: string;
}

const MAX_READS = 20;
const POSITION_SEARCHES = methodsThat('searches').filter((name) => methodDoes(name, 'givesPosition'));

export function mayLookForNaN(file: LintedFile): boolean {
  return file.callsNamed(...POSITION_SEARCHES).length > 0 && file.text.includes('NaN');
}

/** The `indexOf` of a library's wrapper finds NaN, also at the end of a chain. */
function isWrappedByLibrary(file: LintedFile, receiver: Node): boolean {
  let node = resolve(file, receiver);
  while (node.type === 'CallExpression') {
    const known = libraryExportOf(file, calleeOf(node));
    if (known) return known.wrapsList === true;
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
    if (!method || !sought || !['NaN', 'Number.NaN'].includes(file.globalName(resolve(file, sought)) ?? '')) return [];
    const isList = isAlways(
      file.types.typeOf(method.receiver),
      (type) =>
        type.kind === 'array' ||
        isTypedArray(type) ||
        (type.kind === 'unknown' && !type.name && !mayUseLibraryThat(file, 'hasPersistentLists')),
    );
    return isList && !isWrappedByLibrary(file, method.receiver) ? [method] : [];
  });
}

/** Halves, quarters and so on are held exactly, and so are their sums. */
function isInexact(value: number): boolean {
  return !Number.isInteger(value * 2 ** 20);
}

/** Whether an edge keeps a fraction in a constant, a default or a class field. Object literals are mostly tables of data. */
function keepsFraction({ kind, from, to }: Edge): boolean {
  const holder = isNode(from) ? from.parent?.type : undefined;
  if (kind === 'branch') return holder === 'AssignmentPattern';
  return to.type !== 'Place' || holder === 'PropertyDefinition' || (holder !== 'Property' && to.values.length === 1);
}

function occurrencesOf(file: LintedFile, fraction: Node): readonly Node[] {
  const signed = fraction.parent?.type === 'UnaryExpression' ? fraction.parent : fraction;
  return nodesReached(file, signed, { direction: 'forward', follows: ['same', 'branch'], accepts: keepsFraction });
}

function isArithmetic(node: Node | undefined): node is Arithmetic {
  return (
    (node?.type === 'BinaryExpression' || node?.type === 'AssignmentExpression') && /^[-+*/%]=?$/.test(node.operator)
  );
}

/** `Math.round(x / step) * step` gives one and the same number for all the values near it. */
function snapsToGrid(file: LintedFile, { operator, left, right }: Arithmetic): boolean {
  return operator === '*' && [left, right].some((side) => callDoes(file, side, 'rounds'));
}

function isSought(node: Node): boolean {
  const call = withWrappers(node).parent;
  return (
    call?.type === 'CallExpression' &&
    methodDoes(asMethodCall(call)?.name, 'searches') &&
    call.arguments[0] === withWrappers(node)
  );
}

/** Whether a result, or the variable or field that it is added up in, is searched for or is a key. */
const isLookedUp = onceEach((file: LintedFile, result: Node | Place): boolean => {
  const values = isNode(result) ? [result] : result.reads.slice(0, MAX_READS);
  return (
    nodesReached(file, result, { direction: 'forward', follows: ['same'] }).some(isSought) ||
    values.some((value) => keyUsesOf(file, value).length > 0)
  );
});

/** The expressions that give a fraction. Each alone is the nearest number to its value, until it enters arithmetic. */
function* fractionsIn(file: LintedFile): Iterable<readonly [Node, string]> {
  for (const literal of file.index.fractions) {
    const value = numberValue(literal);
    if (value !== undefined && isInexact(value)) yield [literal, String(value)];
  }
  for (const node of file.nodes('BinaryExpression')) {
    for (const side of isArithmetic(node) ? [node.left, node.right] : []) {
      const value = declarationOf(file, side) && numberValue(resolve(file, side));
      if (value !== undefined && isInexact(value)) yield [side, String(value)];
    }
    const divisor = node.operator === '/' ? numberValue(node.right) : undefined;
    // A power of ten moves a decimal point. Other divisors mostly undo a stride, and leave a whole number.
    if (divisor && /^10+$/.test(`${divisor}`) && !callDoes(file, node.left, 'rounds')) yield [node, `1/${divisor}`];
  }
  for (const call of file.callsNamed('parseFloat')) yield [call, 'a decimal fraction'];
}

export function computedKeysIn(file: LintedFile): ComputedKey[] {
  const candidates = new Map<Arithmetic, string>();
  for (const [source, fraction] of fractionsIn(file)) {
    for (const occurrence of occurrencesOf(file, source)) {
      let whole = withWrappers(occurrence).parent;
      if (!isArithmetic(whole) || snapsToGrid(file, whole)) continue;
      while (
        whole.type === 'BinaryExpression' &&
        isArithmetic(whole.parent) &&
        !isKind(file.types.evidentTypeOf(whole.parent), 'string')
      )
        whole = whole.parent as Arithmetic;
      if (!candidates.has(whole) && !isKind(file.types.evidentTypeOf(whole), 'string')) candidates.set(whole, fraction);
    }
  }
  return [...candidates].flatMap(([node, fraction]) => {
    const result = node.type === 'AssignmentExpression' ? placeOf(file, node.left) : node;
    return result && isLookedUp(file, result) ? [{ node, fraction }] : [];
  });
}
