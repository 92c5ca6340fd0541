import { parameterAt } from '../../flow/callers.js';
import { isNode } from '../../flow/graph.js';
import type { Edge, EdgeKind, Point } from '../../flow/graph.js';
import { edgesInto } from '../../flow/sources.js';
import { memberName, unwrap } from '../../syntax/nodes.js';
import type { Node, NodeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';

const MAX_STEPS = 32;

/** How an object is reached from a name: `post.tags` in `const { tags } = post; tags.sort()`. */
export interface AccessPath {
  /** `this`, a parameter as it is declared, or a variable whose value is no part of another's. */
  readonly root: Node;
  /** From the root on. An index that is not known is undefined. */
  readonly keys: readonly (string | undefined)[];
  /** The accesses that are written out, and so may run a getter. */
  readonly members: readonly NodeOf<'MemberExpression'>[];
  /** A variable on the way is also given other values. */
  readonly isReassigned: boolean;
}

/** Follows an expression back through variables, `||`, and the patterns and loops that take parts out by these edges. */
export function accessPathOf(file: LintedFile, expression: Node, parts: readonly EdgeKind[]): AccessPath | undefined {
  const keys: (string | undefined)[] = [];
  const members: NodeOf<'MemberExpression'>[] = [];
  const leadsBack = ({ kind, to, outOf }: Edge): boolean =>
    kind === 'same' ||
    to.type === 'LogicalExpression' ||
    (!!outOf && parts.includes(kind) && to.type !== 'CallExpression');
  let path: AccessPath | undefined;
  let isReassigned = false;
  let point: Point | undefined = unwrap(expression);
  for (let step = 0; point && step < MAX_STEPS; step++) {
    if (point.type === 'MemberExpression') {
      keys.unshift(memberName(point));
      members.push(point);
      point = unwrap(point.object);
      continue;
    }
    if (point.type === 'Place') isReassigned ||= point.values.length > 1;
    else if (point.type === 'Identifier' || point.type === 'ThisExpression' || (isNode(point) && parameterAt(point)))
      path = { root: point as Node, keys: [...keys], members: [...members], isReassigned };
    const edge: Edge | undefined = edgesInto(file, point).find(leadsBack);
    if (edge?.outOf) keys.unshift(edge.outOf.key?.toString());
    point = edge?.from;
  }
  return path;
}
