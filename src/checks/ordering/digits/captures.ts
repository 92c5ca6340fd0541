// Which groups of a regular expression capture a number whose width can vary.
import type { AST } from '@eslint-community/regexpp';
import { RegExpParser } from '@eslint-community/regexpp';
import type { Container } from '../../../flow/graph.js';
import type { MethodCall, Node } from '../../../syntax/nodes.js';
import { once } from '../../../syntax/source.js';
import { resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';

const MAX_PATTERN_LENGTH = 400;

export interface Captures {
  /** The positions and names of those groups. The whole match is at 0. */
  readonly numbers: ReadonlySet<number | string>;
  readonly isGlobal: boolean;
}

function isDigit(node: AST.Node): boolean {
  if (node.type === 'CharacterSet') return node.kind === 'digit' && !node.negate;
  if (node.type === 'CharacterClassRange') return /^\d-\d$/.test(node.raw);
  return node.type === 'CharacterClass' && !node.negate && node.elements.every(isDigit);
}

function isNumber({ alternatives }: AST.Pattern | AST.CapturingGroup): boolean {
  const isVarying = (node: AST.Node): boolean =>
    node.type === 'Quantifier' && node.max > node.min && isDigit(node.element);
  const isPart = (node: AST.Node): boolean =>
    isDigit(node) || node.type === 'Assertion' || (node.type === 'Quantifier' && isDigit(node.element));
  const parts = alternatives.flatMap(({ elements }) => elements);
  return parts.every(isPart) && parts.some(isVarying);
}

function groupsIn(node: AST.Node): AST.CapturingGroup[] {
  if (node.type === 'Quantifier') return groupsIn(node.element);
  const inner = 'alternatives' in node ? node.alternatives.flatMap(({ elements }) => elements.flatMap(groupsIn)) : [];
  return node.type === 'CapturingGroup' ? [node, ...inner] : inner;
}

const capturesOfLiteral = once((literal: Node): Captures | undefined => {
  if (!('regex' in literal) || literal.regex.pattern.length > MAX_PATTERN_LENGTH) return undefined;
  const { pattern: source, flags } = literal.regex;
  try {
    const pattern = new RegExpParser().parsePattern(source, 0, source.length, { unicode: flags.includes('u') });
    const numbers = [pattern, ...groupsIn(pattern)].flatMap((group, position) =>
      isNumber(group) ? [position, ('name' in group && group.name) || position] : [],
    );
    return { numbers: new Set(numbers), isGlobal: flags.includes('g') };
  } catch {
    return undefined;
  }
});

/** The text that a call of `match`, `matchAll` or `exec` searches, and what its pattern captures. */
export function matchOf(
  file: LintedFile,
  { call, name, receiver }: MethodCall,
): (Captures & { readonly text: Node }) | undefined {
  const [argument] = call.arguments;
  if (!argument || (name !== 'match' && name !== 'matchAll' && name !== 'exec')) return undefined;
  const [pattern, text] = name === 'exec' ? [receiver, argument] : [argument, receiver];
  const captures = capturesOfLiteral(resolve(file, pattern));
  return captures && { ...captures, text };
}

/** Whether the value at a place inside the result of such a call is a captured number. */
export function capturesNumber(
  { name }: MethodCall,
  { numbers, isGlobal }: Captures,
  inside: readonly Container[],
): boolean {
  if (name === 'match' && isGlobal) return inside.length === 1 && inside[0]?.kind === 'list' && numbers.has(0);
  const [first, second, third] = name === 'matchAll' ? inside.slice(1) : inside;
  if (first?.key === 'groups') return second?.key !== undefined && !third && numbers.has(second.key);
  if (first?.kind !== 'list' || second) return false;
  // A position that is not known is that of any group.
  return first.key === undefined ? numbers.has(1) && numbers.has(2) : numbers.has(first.key);
}
