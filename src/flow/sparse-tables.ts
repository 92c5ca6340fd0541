// Tables that a comparator looks its operands up in, and that are filled from something else than the sorted list.
import { callDoes, methodDoes } from '../knowledge/builtins.js';
import { asMethodCall, contains, isFunction, isNullish, numberValue, unwrap, withWrappers } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { append, onceEach } from '../syntax/source.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { dependenciesOf } from './dependencies.js';
import { asLookup } from './lookups.js';
import { mutationOf } from './mutations.js';
import { MemberPlace, placeOf } from './places.js';
import type { Place } from './places.js';
import { roleOf } from './roles/role-of.js';

export interface SparseTable {
  /** It counts or sums, and so has no entry for what never occurred. */
  readonly isTally: boolean;
  /** It holds indexes, and so a 0. */
  readonly holdsPositions: boolean;
}

const NONE: ReadonlyMap<Node, SparseTable> = new Map();
const MAX_READS = 100;

/** The table of a lookup whose key can vary. */
function tableOf(node: Node): Node | undefined {
  const [table, key] = asLookup(node) ?? [];
  return table && key?.type !== 'Literal' ? unwrap(table) : undefined;
}

function isEmptyTable(file: LintedFile, node: Node): boolean {
  if (node.type === 'ObjectExpression') return node.properties.length === 0;
  if (node.type === 'NewExpression') return node.arguments.length === 0 && file.globalName(node.callee) === 'Map';
  return (
    node.type === 'CallExpression' &&
    file.globalName(node.callee) === 'Object.create' &&
    node.arguments.every(isNullish)
  );
}

/** Whether an expression makes a table with an entry for each element of a list. */
function isBuiltFromList(file: LintedFile, node: Node): boolean {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return false;
  const [first, second] = node.arguments;
  if (methodDoes(asMethodCall(node)?.name, 'folds')) return !!second && isEmptyTable(file, unwrap(second));
  const name = file.globalName(node.callee);
  return (
    (name === 'Map' || name === 'Object.fromEntries') &&
    !!first &&
    methodDoes(asMethodCall(first)?.name, 'mapsElements')
  );
}

/** Whether a read hands the table to code that may fill it. */
function mayFillUnseen(file: LintedFile, read: Node): boolean {
  const { parent } = withWrappers(read);
  if (parent?.type === 'CallExpression') return !callDoes(file, parent, 'onlyLooks');
  return !/^(MemberExpression|SpreadElement|BinaryExpression|For(In|Of)Statement|ReturnStatement)$/.test(
    parent?.type ?? '',
  );
}

/** `table[key]++`, `table[key] += n` or `(table.get(key) ?? 0) + n`. */
function addsToEntry(node: Node): boolean {
  if (node.type === 'UpdateExpression') return tableOf(unwrap(node.argument)) !== undefined;
  if (node.type === 'AssignmentExpression') return node.operator === '+=' && tableOf(unwrap(node.left)) !== undefined;
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return false;
  return [node.left, node.right].some((side) => tableOf(unwrap(side.type === 'LogicalExpression' ? side.left : side)));
}

/** Whether an expression is the index that a list gives its callback, or the counter of a loop from 0. */
function isPosition(file: LintedFile, node: Node | null | undefined): boolean {
  const definition = node?.type === 'Identifier' ? file.variableOf(node)?.defs[0] : undefined;
  const holder = definition?.node;
  if (holder?.type === 'VariableDeclarator')
    return holder.parent.parent.type === 'ForStatement' && !!holder.init && numberValue(holder.init) === 0;
  if (!isFunction(holder)) return false;
  const name = asMethodCall(holder.parent)?.name;
  return methodDoes(name, 'visitsElements') && holder.params[methodDoes(name, 'folds') ? 2 : 1] === definition?.name;
}

function storesPosition(file: LintedFile, node: Node): boolean {
  if (node.type === 'AssignmentExpression') return isPosition(file, node.right);
  if (node.type === 'ArrayExpression') return isPosition(file, node.elements[1]);
  return (
    node.type === 'CallExpression' &&
    methodDoes(asMethodCall(node)?.name, 'storesValue') &&
    isPosition(file, node.arguments[1])
  );
}

/** The expressions that put entries in a table, if the file shows them all. */
const fillsOf = onceEach((file: LintedFile, table: Place): readonly Node[] => {
  const made = table.values.map(unwrap).filter((value) => !isEmptyTable(file, value));
  if (table.values.length === 0 || !made.every((value) => isBuiltFromList(file, value))) return [];
  if (table.reads.length > MAX_READS || table.reads.some((read) => mayFillUnseen(file, read))) return [];
  if (!table.isPrivate && !(table instanceof MemberPlace)) return [];
  return [...made, ...table.reads.flatMap((read) => mutationOf(read) ?? [])];
});

function sparseTable(file: LintedFile, table: Place, lists: readonly Node[]): SparseTable | undefined {
  const fills = fillsOf(file, table);
  const filledFrom = fills.length > 0 ? dependenciesOf(file, fills) : undefined;
  const sortedFrom = filledFrom && dependenciesOf(file, lists);
  if (!sortedFrom || sortedFrom.has(table) || [...filledFrom].some((place) => sortedFrom.has(place))) return undefined;
  return {
    isTally: fills.some((fill) => file.some(fill, addsToEntry)),
    holdsPositions: fills.some((fill) => file.some(fill, (node) => storesPosition(file, node))),
  };
}

/** The lookups of a comparator and of its helpers that nothing keeps from missing. */
export const sparseLookupsIn = onceEach((file: LintedFile, fn: FunctionNode): ReadonlyMap<Node, SparseTable> => {
  const lists = roleOf(file, fn).comparator?.uses.flatMap(({ sort }) => sort?.receiver ?? []) ?? [];
  if (lists.length === 0) return NONE;
  const lookups = new Map<Place, Node[]>();
  const code = new Set<Node>([fn]);
  for (const part of code) {
    file.walk(part, (node) => {
      const callee =
        part === fn && node.type === 'CallExpression' && node.callee.type === 'Identifier'
          ? resolve(file, node.callee)
          : undefined;
      if (isFunction(callee) && file.holds(callee.range) && !contains(fn, callee)) code.add(callee);
      const table = tableOf(node);
      const place = table && placeOf(file, table);
      if (place) append(lookups, place, node);
    });
  }
  const sparse = new Map<Node, SparseTable>();
  for (const [place, nodes] of lookups) {
    const table = sparseTable(file, place, lists);
    // One that the comparator also asks with `has` or `in` is looked up only where it has the key.
    const isOnlyLookedUp = (): boolean =>
      place.reads.filter((read) => [...code].some((part) => contains(part, read))).length === nodes.length;
    if (table && isOnlyLookedUp()) for (const node of nodes) sparse.set(node, table);
  }
  return sparse;
});
