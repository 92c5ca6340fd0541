// The text and the numbers that a browser or Node hands to a program.
import {
  DATA_ATTRIBUTES,
  DATE_PARTS,
  ELEMENT_FINDERS,
  ELEMENT_LISTERS,
  ELEMENT_PROPERTIES,
  HTML_ATTRIBUTE,
  KEY_CODES,
  MINI_PROGRAM_GLOBALS,
  TEXT_PROPERTIES,
  TEXT_READERS,
  URL_PARTS,
} from '../knowledge/host-values.js';
import { ELEMENT_NAME, EVENT_NAME, QUERY_NAME, REQUEST_NAME } from '../knowledge/vocabulary/impossible.js';
import { asMethodCall, calleeOf, lastName, memberName, stringValue, unwrap } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { constantValue } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { listBehind } from './fresh-values.js';
import type { Made } from './made-kinds.js';

/** The value of a local constant, with no look into other modules. */
export function localValueOf(file: LintedFile, expression: Node): Node {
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

/** Charts have a `dataset` too, and graphs and shared documents a `getAttribute`. */
function isElement(file: LintedFile, expression: Node): boolean {
  return ELEMENT_NAME.ends(lastName(expression)) || isFoundElement(file, expression);
}

function textFrom(origin: Node, isSure: boolean): Made {
  return { kind: 'string', origin, isGuess: !isSure, isForcedText: true };
}

const isMiniProgram = once((file: LintedFile): boolean =>
  file.callsNamed(...MINI_PROGRAM_GLOBALS).some(({ callee }) => file.globalName(callee) !== undefined),
);

/** What `origin` is, if it is read from `owner` and that holds only text, as an element's `dataset` does. */
export function entryOf(file: LintedFile, owner: Node, origin: Node): Made | undefined {
  const bag = unwrap(owner);
  if (bag.type !== 'MemberExpression') return undefined;
  const name = memberName(bag);
  // A bundler can put any value in the place of `process.env.X`, and a server's schema can convert a query.
  if (name === 'env' && file.globalName(bag) === 'process.env') return textFrom(origin, false);
  if (URL_PARTS.has(name) && REQUEST_NAME.isWhole(lastName(bag.object))) return textFrom(origin, false);
  if (name !== DATA_ATTRIBUTES || isMiniProgram(file)) return undefined;
  return textFrom(
    origin,
    ELEMENT_PROPERTIES.has(lastName(localValueOf(file, bag.object))) || isElement(file, bag.object),
  );
}

export function hostPropertyOf(
  file: LintedFile,
  origin: NodeOf<'MemberExpression'>,
  name: string | undefined,
): Made | undefined {
  const { object } = origin;
  if (TEXT_PROPERTIES.has(name)) return textFrom(origin, true);
  if (KEY_CODES.has(name)) return { kind: 'number', origin, isGuess: true };
  if (name === 'key' && EVENT_NAME.isWhole(lastName(object))) return { kind: 'string', origin, isGuess: true };
  // A few elements have a number as their value, and a component can put anything in its event.
  if (name === 'value' && (ELEMENT_PROPERTIES.has(lastName(object)) || isFoundElement(file, object)))
    return textFrom(origin, false);
  return entryOf(file, object, origin);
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
  if (receiver && name === 'getAttribute') {
    const attribute = origin.arguments[0] && stringValue(origin.arguments[0]);
    if (HTML_ATTRIBUTE.test(attribute ?? '') || isElement(file, receiver)) return textFrom(origin, true);
    const isLowerCase = attribute !== undefined && attribute === attribute.toLowerCase();
    return isLowerCase && ELEMENT_PROPERTIES.has(lastName(receiver)) ? textFrom(origin, false) : undefined;
  }
  if (receiver && DATE_PARTS.has(name)) {
    const date = localValueOf(file, receiver);
    return {
      kind: 'number',
      origin,
      isGuess: date.type !== 'NewExpression' || file.globalName(date.callee) !== 'Date',
    };
  }
  if (receiver && name === 'get') return isQuery(file, receiver) ? textFrom(origin, true) : undefined;
  const mayRead = name === 'getItem' || name === 'prompt';
  return mayRead && TEXT_READERS.has(file.globalName(callee)) ? textFrom(origin, true) : undefined;
}
