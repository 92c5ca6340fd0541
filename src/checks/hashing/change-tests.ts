// `if (hash(next) === lastHash) return;` skips an update whenever two values collide.
import { placeOf } from '../../flow/places.js';
import { rolesAround } from '../../flow/roles/role-of.js';
import { usesOf } from '../../flow/uses.js';
import { calleeOf, isEqualityOperator, lastName, withWrappers } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { statementsOf } from '../comparing/decisions.js';
import { digestOf } from './digests.js';
import type { DigestComparison } from './hash-identities.js';

/** Whether an expression is the same kind of hash as a call: another call, or a place that only keeps its results. */
function holdsSameHash(file: LintedFile, expression: Node, call: Call): boolean {
  const isAlike = (value: Node): boolean => {
    const node = resolve(file, value);
    return node.type === 'CallExpression' && lastName(calleeOf(node)) === lastName(calleeOf(call));
  };
  return isAlike(expression) || (placeOf(file, expression)?.values.some(isAlike) ?? false);
}

/** The code that runs when the hashes differ, and the code that runs when they do not. */
function outcomesOf(
  test: NodeOf<'BinaryExpression'>,
): { changed: readonly Node[]; unchanged: readonly Node[] } | undefined {
  const branch = withWrappers(test).parent;
  if (branch?.type !== 'IfStatement' || branch.test !== withWrappers(test)) return undefined;
  const siblings = statementsOf(branch.parent);
  const then = statementsOf(branch.consequent);
  const leaves = then.some(({ type }) => type === 'ReturnStatement' || type === 'ContinueStatement');
  const otherwise = [
    ...statementsOf(branch.alternate),
    ...(leaves ? siblings.slice(siblings.indexOf(branch) + 1) : []),
  ];
  return test.operator.startsWith('!')
    ? { changed: then, unchanged: otherwise }
    : { changed: otherwise, unchanged: then };
}

function isIdle(statement: Node): boolean {
  const result = statement.type === 'ReturnStatement' ? statement.argument : undefined;
  return (
    statement.type === 'ContinueStatement' ||
    result === null ||
    (!!result && /^(Identifier|Literal|MemberExpression)$/.test(result.type))
  );
}

/** The tests in which a hash call alone decides whether some work is done. */
export function changeTestsOf(file: LintedFile, call: Call): DigestComparison[] {
  if (rolesAround(file, call, 'equality').length > 0) return [];
  return usesOf(file, call).nodes.flatMap((use) => {
    const node = use.parent;
    if (node?.type !== 'BinaryExpression' || !isEqualityOperator(node.operator)) return [];
    const outcomes = outcomesOf(node);
    // Where equal hashes lead to a closer look, the hash only rules pairs out.
    if (!outcomes || outcomes.changed.every(isIdle) || !outcomes.unchanged.every(isIdle)) return [];
    const digest = holdsSameHash(file, node.left === use ? node.right : node.left, call)
      ? digestOf(file, call)
      : undefined;
    return digest ? { node, digest, isEquals: false, skipsUpdate: true } : [];
  });
}
