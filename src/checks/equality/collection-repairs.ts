import { offer, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import {
  asArgument,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  replaceExpression,
} from '../../edits/expressions.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { follow, precede } from '../../edits/statements.js';
import { styleOf } from '../../edits/style.js';
import type { Terms } from '../../flow/symbolic/operands.js';
import { callDoes } from '../../knowledge/builtins.js';
import { asMethodCall, lastName } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import { elementOf, isAlways, isBuiltin, isPrimitive } from '../../types/type.js';
import { booleanValue, nodesIn } from '../comparing/decisions.js';
import { mirrorOf } from '../comparing/mirrors.js';
import { oneWayScans } from './one-way-scans.js';
import type { Scan } from './one-way-scans.js';

export const COLLECTION_REPAIRS = {
  compareSizes: 'Require the two collections to have the same size.',
  bothDirections: 'Make the same check in the other direction too.',
  useComparer: 'Compare them with `{{comparer}}`: {{meaning}}.{{install}}',
};

type Id = keyof typeof COLLECTION_REPAIRS;

const MEANINGS = {
  multisetOf: 'in any order, and repeats count',
  setOf: 'in any order, and repeats do not count',
  sequenceOf: 'item by item, in order',
};

function isLoop({ node }: Scan): boolean {
  return node.type.endsWith('Statement');
}

/** Whether a loop ends the function only to say that the values differ. */
function onlyRejects(terms: Terms, { node }: Scan): boolean {
  const isReturn = (each: Node): each is NodeOf<'ReturnStatement'> => each.type === 'ReturnStatement';
  const exits = nodesIn(terms, node, isReturn);
  return exits.length > 0 && exits.every(({ argument }) => booleanValue(argument) === false);
}

function isSet(terms: Terms, { own, other }: Scan): boolean {
  const isAskedHas = other?.parent !== undefined && lastName(other.parent) === 'has';
  return isAskedHas || isBuiltin(terms.file.types.typeOf(own), 'Set');
}

function sizeCheck(terms: Terms, scan: Scan): Edit[] | undefined {
  const { file } = terms;
  const { node, own, other, by, meansMatch, comparesSizes } = scan;
  if (!other || comparesSizes || (by !== 'position' && !(by === 'member' && isSet(terms, scan)))) return undefined;
  const mirror = mayHaveSideEffects(file, own) ? undefined : mirrorOf(terms, own, node);
  if (!mirror || asReceiver(file, own) !== file.textOf(own)) return undefined;
  const size = by === 'position' ? 'length' : 'size';
  // The pass may allow for the other list to be missing.
  const dot = other.parent?.type === 'MemberExpression' && other.parent.optional ? '?.' : '.';
  const test = (operator: string): string => `${file.textOf(own)}.${size} ${operator} ${mirror}${dot}${size}`;
  if (isLoop(scan)) return precede(file, node, [`if (${test('!==')}) return false`]);
  const operator = meansMatch ? '&&' : '||';
  return [
    replaceExpression(file, node, `${test(meansMatch ? '===' : '!==')} ${operator} ${file.textOf(node)}`, operator),
  ];
}

function secondPass(terms: Terms, scan: Scan): Edit[] | undefined {
  const { file } = terms;
  const { node, meansMatch, by } = scan;
  // A pass that counts, or that draws from an iterator, cannot be run twice.
  const changesState = (each: Node): boolean =>
    /^(Assignment|Update)Expression$/.test(each.type) ||
    ['next', 'delete'].includes(asMethodCall(each)?.name ?? '') ||
    callDoes(file, each, 'removesElements');
  const body = 'body' in node ? (node.body as Node) : node;
  const mirror = by === 'position' || file.some(body, changesState) ? undefined : mirrorOf(terms, node);
  if (!mirror) return undefined;
  if (isLoop(scan)) return node.parent?.type === 'BlockStatement' ? [follow(file, node, mirror)] : undefined;
  const operator = meansMatch ? '&&' : '||';
  return [replaceExpression(file, node, `${file.textOf(node)} ${operator} ${mirror}`, operator)];
}

function comparerRepair(terms: Terms, scans: readonly Scan[], comparer: keyof typeof MEANINGS): Repair<Id>[] {
  const { file, subject } = terms;
  // `includes` matches objects by identity, and so must the comparer.
  const holdsObjects = ({ own }: Scan): boolean => !isAlways(elementOf(file.types.typeOf(own)), isPrimitive);
  return runtimeRepair(file, {
    messageId: 'useComparer',
    data: { comparer, meaning: MEANINGS[comparer] },
    at: subject.fn.body,
    names: scans.some(holdsObjects) ? [comparer, 'identity'] : [comparer],
    edits: (local) =>
      scans.map((scan) => {
        const { node, own, other = own, meansMatch } = scan;
        const made = `${local[comparer]}(${holdsObjects(scan) ? local.identity : ''})`;
        const call = `${made}.equals(${asArgument(file, own)}, ${asArgument(file, other)})`;
        if (isLoop(scan)) return replace(node, `if (!${call}) return false${styleOf(file).semicolon}`);
        return meansMatch ? replaceExpression(file, node, call) : replaceExpression(file, node, `!${call}`, 'unary');
      }),
  });
}

/** Repairs an equality that checks only that one operand's items are among the other's. */
export function collectionRepairs(terms: Terms, isCertain: boolean): Repair<Id>[] {
  const scans = oneWayScans(terms);
  if (scans.length === 0 || scans.some((scan) => isLoop(scan) && !onlyRejects(terms, scan))) return [];
  const forAll = (repair: (scan: Scan) => Edit[] | undefined): Edit[] | undefined => {
    const edits = scans.map(repair);
    return edits.includes(undefined) ? undefined : edits.flatMap((each) => each ?? []);
  };
  const sized = offer(
    'compareSizes',
    forAll((scan) => sizeCheck(terms, scan)),
    isCertain,
  );
  if (sized.length > 0) return sized;
  const arePlain = scans.every(({ by, node }) => by === 'member' && !losesComments(terms.file, node));
  const isSized = scans.some(({ comparesSizes }) => comparesSizes);
  const comparers = isSized
    ? (['multisetOf', 'sequenceOf'] as const)
    : (['setOf', 'multisetOf', 'sequenceOf'] as const);
  return [
    ...(arePlain ? comparers.flatMap((comparer) => comparerRepair(terms, scans, comparer)) : []),
    ...offer(
      'bothDirections',
      forAll((scan) => sizeCheck(terms, scan) ?? secondPass(terms, scan)),
    ),
  ];
}
