import { asMethodCall, callOf, isNullish, withWrappers } from '../syntax/nodes.js';
import type { MethodCall, Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { LIST, isNode } from './graph.js';
import type { EdgeKind } from './graph.js';
import { walkFlow } from './walk.js';
import type { Step, Walk } from './walk.js';

const MAX_STEPS = 96;
const FOLLOWED: readonly EdgeKind[] = ['same', 'branch', 'argument', 'result', 'handedBack', 'field', 'entry'];
const FOLLOWED_FOR_ELEMENTS: readonly EdgeKind[] = [...FOLLOWED, 'element', 'copy', 'callback'];

/** The expression or name nearest to a step that has the value itself. */
function lastHolder(step: Step): Step | undefined {
  let holder: Step | undefined = step;
  while (holder && (holder.inside.length > 0 || !isNode(holder.point))) holder = holder.previous;
  return holder;
}

/** Where a backward walk ends. A value that is taken out of something, and is never seen to be put in, starts there. */
function originsIn({ steps }: Walk): Node[] {
  const ends = new Set<Step | undefined>();
  const takers = new Set<Step | undefined>();
  const explained = new Set<Step | undefined>();
  for (const step of steps) {
    if (step.inside.length > 0) takers.add(lastHolder(step));
    else if (step.previous?.inside.length) explained.add(lastHolder(step.previous));
    if (step.isEnd && step.inside.length === 0) ends.add(lastHolder(step));
  }
  return steps
    .filter((step) => ends.has(step) || (takers.has(step) && !explained.has(step)))
    .flatMap(({ point }) => (isNode(point) && !isNullish(point) ? point : []));
}

/**
 * The expressions that a value may have come from, followed back through variables, fields, arguments and helpers.
 * An expression that cannot be followed is its own origin. Callers in other files are not seen.
 */
export const originsOf = onceEach((file: LintedFile, expression: Node): readonly Node[] =>
  originsIn(walkFlow(file, expression, { direction: 'backward', follows: FOLLOWED, maxSteps: MAX_STEPS })),
);

/** The origins of those elements of a list that the file is seen to put there: in a literal, by `push`, `add` or `map`. */
export const elementOriginsOf = onceEach((file: LintedFile, list: Node): readonly Node[] =>
  originsIn(walkFlow(file, list, { direction: 'backward', follows: FOLLOWED_FOR_ELEMENTS, inside: [LIST] })),
);

/** The method that is called on an expression. */
export function methodCalledOn(receiver: Node): MethodCall | undefined {
  const outer = withWrappers(receiver);
  const { parent } = outer;
  const call = parent?.type === 'MemberExpression' && parent.object === outer ? callOf(parent) : undefined;
  return call && asMethodCall(call);
}
