import { TESTS_TYPE } from '../knowledge/vocabulary/flow.js';
import type { Vocabulary } from '../knowledge/words.js';
import { lastName, withWrappers } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';

/**
 * Whether a use of a value asks what kind it is, so that the code may be written for several.
 * `questions` start the names of the functions that count as asking.
 */
export function isTestedForKind(use: Node, questions: Vocabulary = TESTS_TYPE): boolean {
  const { parent } = withWrappers(use);
  if (parent?.type === 'CallExpression') return questions.prefixes(lastName(parent.callee));
  return !!parent && 'operator' in parent && (parent.operator === 'instanceof' || parent.operator === 'typeof');
}
