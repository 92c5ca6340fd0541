// The text and the numbers that a browser or Node hands to a program.
import {
  ELEMENT_FINDERS,
  ELEMENT_LISTERS,
  ELEMENT_PROPERTIES,
  KEY_CODES,
  MINI_PROGRAM_GLOBALS,
  TEXT_PROPERTIES,
  TEXT_READERS,
} from '../knowledge/host-values.js';
import { ELEMENT_NAME, QUERY_NAME } from '../knowledge/vocabulary/impossible.js';
import { asMethodCall, calleeOf, lastName, memberName, unwrap } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { constantValue } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { listBehind } from './fresh-values.js';
import type { Made } from './made-kinds.js';

/** The value of a local constant, with no look into other modules. */
function localValueOf(file: LintedFile, expression: Node): Node {
  const node = unwrap(expression);
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  return unwrap((variable && constantValue(variable)) ?? node);
}

function isFoundElement(file: LintedFile, expression: Node): boolean {
  const node = localValueOf(file, expression);
  if (node.type === 'CallExpression') return ELEMENT_FINDERS.has(lastName(calleeOf(node)));
  const name = node.type === 'Identifier' ? file.variableOf(node)?.defs[0]?.name : undefined;
  const list = name && listBehind(name);
  return !!list && ELEMENT_LISTERS.has(asMethodCall(localValueOf(file, list))?.name);
}

/** Charts have a `dataset` too, and graphs a `getAttribute`. */
function isElement(file: LintedFile, expression: Node): boolean {
  const isNamedSo =
    ELEMENT_NAME.ends(lastName(expression)) || ELEMENT_PROPERTIES.has(lastName(localValueOf(file, expression)));
  return isNamedSo || isFoundElement(file, expression);
}

function textFrom(origin: Node, isSure: boolean): Made {
  return { kind: 'string', origin, isGuess: !isSure, isForcedText: true };
}

const isMiniProgram = once((file: LintedFile): boolean =>
  file.callsNamed(...MINI_PROGRAM_GLOBALS).some(({ callee }) => file.globalName(callee) !== undefined),
);

/** What `origin` is, if it is read from `owner` and that is an element's `dataset`. */
export function datasetValueOf(file: LintedFile, owner: Node, origin: Node): Made | undefined {
  const dataset = unwrap(owner);
  if (dataset.type !== 'MemberExpression' || memberName(dataset) !== 'dataset' || isMiniProgram(file)) return undefined;
  return textFrom(origin, isElement(file, dataset.object));
}

export function hostPropertyOf(
  file: LintedFile,
  origin: NodeOf<'MemberExpression'>,
  name: string | undefined,
): Made | undefined {
  const { object } = origin;
  if (TEXT_PROPERTIES.has(name)) return textFrom(origin, true);
  if (KEY_CODES.has(name)) return { kind: 'number', origin, isGuess: true };
  // A bundler can put any value in the place of `process.env.X`, and a few elements have a number as their value.
  if (lastName(object) === 'env' && file.globalName(object) === 'process.env') return textFrom(origin, false);
  if (name === 'value' && isFoundElement(file, object)) return textFrom(origin, false);
  return datasetValueOf(file, object, origin);
}

function isQuery(file: LintedFile, expression: Node): boolean {
  const node = localValueOf(file, expression);
  if (node.type === 'NewExpression') return lastName(node.callee) === 'URLSearchParams';
  return (
    QUERY_NAME.ends(lastName(expression)) ||
    QUERY_NAME.ends(lastName(node.type === 'CallExpression' ? node.callee : node))
  );
}

export function hostResultOf(file: LintedFile, origin: Call): Made | undefined {
  const callee = calleeOf(origin);
  const name = lastName(callee);
  const receiver = callee.type === 'MemberExpression' ? callee.object : undefined;
  if (receiver && name === 'getAttribute') return textFrom(origin, isElement(file, receiver));
  if (receiver && name === 'get') return isQuery(file, receiver) ? textFrom(origin, true) : undefined;
  const mayRead = name === 'getItem' || name === 'prompt';
  return mayRead && TEXT_READERS.has(file.globalName(callee)) ? textFrom(origin, true) : undefined;
}
