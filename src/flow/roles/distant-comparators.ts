// The comparators that reach a sort from afar: as an argument, a default among options, a field or an entry of a table.
import { parametersOf } from '../../syntax/functions.js';
import { isFunction, memberName } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { receivesValue } from '../edges.js';
import { functionOf } from '../function-values.js';
import { CARRYING, isNode } from '../graph.js';
import type { Edge } from '../graph.js';
import { fieldNamedBy, literalFieldsIn } from '../observed-types.js';
import { walkFlow } from '../walk.js';
import type { Step } from '../walk.js';

const MAX_STEPS = 96;

/** The values that a table may give for a key that is not known. */
function entriesAt(file: LintedFile, node: Node): Node[] {
  const table =
    node.type === 'MemberExpression' && memberName(node) === undefined ? resolve(file, node.object) : undefined;
  return table?.type === 'ObjectExpression'
    ? table.properties.flatMap((each) => (each.type === 'Property' ? each.value : []))
    : [];
}

/** Options are merged in too many ways to follow. Where just one literal has a function under their key, that is the default. */
function defaultAt(file: LintedFile, node: Node): Node[] {
  const name = fieldNamedBy(file, node);
  const values = (name === undefined ? undefined : literalFieldsIn(file).get(name)) ?? [];
  const functions = values.length > MAX_STEPS ? [] : values.filter((value) => functionOf(file, value));
  return functions.length === 1 ? functions : [];
}

/** The expressions of this file that name a function of two parameters, and whose value may become an argument. */
export function distantComparatorsOf(file: LintedFile, argument: Node): Node[] {
  // A name with a default also holds what is passed for it, so only a value that can be no other ends the search.
  const isOrigin = ({ point, inside }: Step): boolean =>
    isNode(point) && inside.length === 0 && !receivesValue(file, point) && isFunction(resolve(file, point));
  const { steps } = walkFlow(file, argument, {
    direction: 'backward',
    follows: CARRYING,
    maxSteps: MAX_STEPS,
    stopsAt: (step) => isOrigin(step) || (isNode(step.point) && !file.holds(step.point.range)),
    guesses: (step): Edge[] => {
      const { point: to, inside } = step;
      if (!isNode(to) || inside.length > 0 || isOrigin(step) || !file.holds(to.range)) return [];
      const fallbacks = functionOf(file, to) ? [] : defaultAt(file, to);
      return [...entriesAt(file, to), ...fallbacks].map((from) => ({ kind: 'same', from, to }));
    },
  });
  return steps.filter(isOrigin).flatMap(({ point }) => {
    const fn = isNode(point) && file.holds(point.range) ? functionOf(file, point) : undefined;
    return fn && parametersOf(fn).length === 2 ? [point as Node] : [];
  });
}
