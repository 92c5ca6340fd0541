import type { Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { isNode } from './graph.js';
import type { Point } from './graph.js';
import { walkFlow } from './walk.js';
import type { Route } from './walk.js';

/** The expressions, names and patterns that a walk reaches, nearest first. */
export function nodesReached(file: LintedFile, start: Point, route: Route): Node[] {
  return walkFlow(file, start, route)
    .steps.map(({ point }) => point)
    .filter(isNode);
}
