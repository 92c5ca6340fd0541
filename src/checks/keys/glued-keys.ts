import { listBehind } from '../../flow/fresh-values.js';
import { isReactKey, keyUsesOf } from '../../flow/key-uses.js';
import type { KeyUse } from '../../flow/key-uses.js';
import { methodCalledOn } from '../../flow/origins.js';
import { convertedBy } from '../../flow/serialization.js';
import { callDoes } from '../../knowledge/builtins.js';
import { KEY, TABLE } from '../../knowledge/vocabulary/keys.js';
import { enclosingFunction, functionName, soleResult } from '../../syntax/functions.js';
import type { Operation } from '../../syntax/node-index.js';
import {
  asMethodCall,
  contains,
  isFunction,
  lastName,
  numberValue,
  stringValue,
  withWrappers,
} from '../../syntax/nodes.js';
import type { Call, MethodCall, Node, NodeOf } from '../../syntax/nodes.js';
import { occursIn } from '../../syntax/subtrees.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isKind, withoutMissing } from '../../types/type.js';
import { boundaryIn, boundaryInList, neighboursIn } from './glued-boundaries.js';
import type { Boundary } from './glued-boundaries.js';
import { contentOf, contentOfElements, isProse, piecesOf, seemsText, separatorOf } from './glued-text.js';
import type { Piece } from './glued-text.js';

/** A key in which the place where one part ends and the next begins cannot be told. */
export interface GluedKey extends Pick<Boundary, 'contents' | 'separator'> {
  readonly node: Node;
  /** Absent when the parts come from a list or a loop. */
  readonly pieces: readonly Piece[] | undefined;

  readonly uses: readonly KeyUse[];
  readonly isCertain: boolean;
}

/** Whether a use keeps many entries apart, rather than naming an ordinary property as `style[side + name]` does. */
function isInTable(file: LintedFile, use: KeyUse): boolean {
  const { kind, container, key } = use;
  if (kind !== 'property') return !isReactKey(use);
  if (!container || TABLE.isIn(lastName(container))) return container !== undefined || key.type === 'CallExpression';
  const owner = container.type === 'Identifier' ? file.variableOf(container)?.defs[0]?.node : undefined;
  if (owner?.parent && callDoes(file, owner.parent, 'folds')) return true;
  // In JavaScript the compiler gives `{}` no index signature.
  return [file.types.evidentTypeOf, file.types.typeOf].some((typeOf) => {
    const type = withoutMissing(typeOf(container));
    return type.kind === 'object' && type.indexed() !== undefined;
  });
}

function isResultOfKeyFunction(node: Node): boolean {
  const fn = enclosingFunction(node);
  const { parent } = withWrappers(node);
  return (parent?.type === 'ReturnStatement' || parent === fn) && KEY.ends(fn && functionName(fn));
}

/** Whether glued text goes on to be part of longer text, or replaces one of its own parts: `url = base + url`. */
function isBuiltUp(file: LintedFile, node: Node, uses: readonly KeyUse[]): boolean {
  const { parent } = withWrappers(node);
  const extendsItself = parent?.type === 'AssignmentExpression' && occursIn(file, parent.left, node);
  return extendsItself || (uses.length > 0 && uses.every(({ joined }) => joined));
}

function judge(
  file: LintedFile,
  node: Node,
  pieces: Piece[] | undefined,
  boundaryOf: () => Boundary | undefined,
): GluedKey[] {
  const uses = keyUsesOf(file, node);
  if (uses.length === 0 && !isResultOfKeyFunction(node)) return [];
  const inTable = uses.some((use) => isInTable(file, use));
  const typeOf = inTable || uses.length === 0 ? file.types.typeOf : file.types.evidentTypeOf;
  const isText =
    node.type !== 'BinaryExpression' ||
    isKind(typeOf(node), 'string') ||
    (inTable && pieces?.some((piece) => typeof piece === 'object' && seemsText(file, piece)));
  const boundary = isText ? boundaryOf() : undefined;
  if (!boundary) return [];
  const { contents, separator, isBare } = boundary;
  const areNumbers = contents.every((content) => content === 'number');
  const namesProperty = !inTable && uses.length > 0 && uses.every(({ kind }) => kind === 'property');
  if (!areNumbers && (namesProperty || isBuiltUp(file, node, uses))) return [];
  // A React key must differ only from its siblings', which often share one of the parts.
  const isForReact = uses.length > 0 && uses.every(isReactKey);
  if (isForReact && !areNumbers && contents.includes('number')) return [];
  const isSurelyText = node.type !== 'BinaryExpression' || spellsOutText(file, node);
  const isCertain = isBare && isSurelyText && !isForReact && (areNumbers || inTable);
  return [{ node, pieces, uses, contents, separator, isCertain }];
}

function gluedPieces(file: LintedFile, node: Node, withHazards: boolean): GluedKey[] {
  const pieces = piecesOf(file, node) ?? [];
  const hasNeighbours = neighboursIn(pieces).some(([, , separator]) => withHazards || !separator);
  if (!hasNeighbours || pieces.some((piece) => typeof piece === 'string' && piece !== ' ' && isProse(piece))) return [];
  return judge(file, node, pieces, () => boundaryIn(file, pieces));
}

function gluedList(file: LintedFile, join: MethodCall, withHazards: boolean): GluedKey[] {
  const separator = separatorOf(file, join);
  if (separator !== '' && (separator !== ' ' || !withHazards)) return [];
  if (piecesOf(file, join.call)) return gluedPieces(file, join.call, withHazards);
  return judge(file, join.call, undefined, () => boundaryInList(file, join.receiver, separator));
}

/** `key += number` in a loop, where nothing else is ever added to a key that starts empty. */
function gluedInLoop(file: LintedFile, node: NodeOf<'AssignmentExpression'>): GluedKey[] {
  const variable = node.operator === '+=' && node.left.type === 'Identifier' ? file.variableOf(node.left) : undefined;
  const [start, ...additions] = variable?.references.filter((reference) => reference.isWrite()) ?? [];
  if (!start?.writeExpr || stringValue(start.writeExpr) !== '' || additions.length !== 1) return [];
  const body = node.parent.parent?.type === 'BlockStatement' ? node.parent.parent : node.parent;
  const loop = body.parent;
  if (!loop || !/^(For|While)/.test(loop.type) || contains(loop, start.identifier)) return [];
  const uses = keyUsesOf(file, node.right);
  if (uses.length === 0 || contentOf(file, node.right) !== 'number') return [];
  // Unless they are the elements of a list of any numbers, they may be the digits of a mask or a code.
  const item = node.right.type === 'Identifier' ? file.variableOf(node.right)?.defs[0]?.name : undefined;
  const list = item && listBehind(item);
  const isCertain = list !== undefined && contentOfElements(file, list) === 'number';
  return [{ node, pieces: undefined, uses, contents: ['number', 'number'], separator: '', isCertain }];
}

/** `list.reduce((key, item) => key + item, '')`, which is `join('')` by another name. */
function gluedByReduce(file: LintedFile, call: Call): GluedKey[] {
  const [step, start] = call.arguments;
  const list = asMethodCall(call)?.receiver;
  if (!list || !start || stringValue(start) !== '' || !isFunction(step)) return [];
  const result = soleResult(step);
  const pieces = result && piecesOf(file, result);
  const names = pieces?.map((piece) => typeof piece === 'object' && piece.type === 'Identifier' && piece.name);
  if (names?.length !== 2 || !names.every((name, index) => name === lastName(step.params[index] ?? step))) return [];
  return judge(file, call, undefined, () => boundaryInList(file, list, ''));
}

function isArithmetic(side: Node): boolean {
  return side.type === 'BinaryExpression' ? side.operator !== '+' : numberValue(side) !== undefined;
}

/** Whether a chain of `+` is text by a literal or a conversion. Most others are sums. */
function spellsOutText(file: LintedFile, chain: Node): boolean {
  const isText = (part: Node): boolean =>
    part.type === 'TemplateLiteral' || stringValue(part) !== undefined || convertedBy(file, part) !== undefined;
  let rest = chain;
  for (; rest.type === 'BinaryExpression'; rest = rest.left) if (isText(rest.right)) return true;
  return isText(rest);
}

/** Whether a `+` ends a chain and stands where a key can be made. Most sums are ruled out here, at no cost. */
function mayEndKey(file: LintedFile, { node, left, right }: Operation, withHazards: boolean): boolean {
  if (left.type !== 'BinaryExpression') {
    if (left.type === 'Literal' || right.type === 'Literal') return false;
    // Only numbers make a certain finding, and two of them are added unless one is turned into text.
    if (!withHazards && !convertedBy(file, left) && !convertedBy(file, right)) return false;
  }
  if (isArithmetic(right) || isArithmetic(left)) return false;
  const isWhole = node.parent.type !== 'BinaryExpression' || node.parent.operator === 'in';
  return isWhole && (withHazards || spellsOutText(file, node));
}

function hasAdjacentParts({ quasis, parent }: NodeOf<'TemplateLiteral'>, withHazards: boolean): boolean {
  for (let index = 1; index < quasis.length - 1; index++) {
    const text = quasis[index]?.value.cooked;
    if (!text || (withHazards && text === ' ')) return parent.type !== 'TaggedTemplateExpression';
  }
  return false;
}

/** Only a loop's own variable makes a certain finding, which spares a look at most assignments. */
function mayAddItem(node: NodeOf<'AssignmentExpression'>, withHazards: boolean): boolean {
  return node.operator === '+=' && (withHazards || node.right.type === 'Identifier');
}

export function gluedKeysIn(file: LintedFile, withHazards: boolean): GluedKey[] {
  const found: GluedKey[] = [];
  for (const template of file.nodes('TemplateLiteral'))
    if (hasAdjacentParts(template, withHazards)) found.push(...gluedPieces(file, template, withHazards));
  for (const sum of file.index.sums)
    if (mayEndKey(file, sum, withHazards)) found.push(...gluedPieces(file, sum.node, withHazards));
  for (const assignment of file.nodes('AssignmentExpression'))
    if (mayAddItem(assignment, withHazards)) found.push(...gluedInLoop(file, assignment));
  for (const call of file.callsNamed('reduce')) found.push(...gluedByReduce(file, call));
  for (const call of file.callsNamed('concat'))
    if (methodCalledOn(call)?.name !== 'concat') found.push(...gluedPieces(file, call, withHazards));
  for (const call of file.callsNamed('join')) {
    const join = asMethodCall(call);
    if (join) found.push(...gluedList(file, join, withHazards));
  }
  const byNode = new Map(found.map((key) => [key.node, key]));
  return found.filter((key) => {
    for (let around = key.node.parent; around; around = around.parent) {
      const outer = byNode.get(around);
      if (outer && (outer.isCertain || !key.isCertain)) return false;
    }
    return true;
  });
}
