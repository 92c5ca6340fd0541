import { unwrap } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { append } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { edgesOutOf } from './edges.js';
import { isNode } from './graph.js';
import type { Container, Edge, EdgeKind, Point } from './graph.js';
import { edgesInto, edgesIntoWithoutCallers } from './sources.js';

/** One point that a walk has reached. */
export interface Step {
  readonly point: Point;
  /** Where the value lies inside what is at the point, outermost first. Empty where it is the value itself. */
  readonly inside: readonly Container[];
  /** The edge that led here, and the step that it left. The start has neither. */
  readonly edge: Edge | undefined;
  readonly previous: Step | undefined;
  /** No edge was followed from here. */
  isEnd: boolean;
}

export interface Route {
  readonly direction: 'forward' | 'backward';
  readonly follows: readonly EdgeKind[];
  /** Where the value lies inside the start: `[LIST]` follows the elements of a list. */
  readonly inside?: readonly Container[];
  /** Narrows the edges further. `step` is the one that the edge would be followed from. */
  readonly accepts?: (edge: Edge, step: Step) => boolean;
  /** Ends a path before its edges are worked out, which is cheaper than to turn them down. */
  readonly stopsAt?: (step: Step) => boolean;
  /** More edges to follow from a step, which hold only for the question that is asked. */
  readonly guesses?: (step: Step) => readonly Edge[];
  readonly maxSteps?: number;
}

export interface Walk {
  /** Nearest first, from the start on. */
  readonly steps: readonly Step[];
  /** Whether it ran out of steps. */
  readonly isCutShort: boolean;
}

const DEFAULT_MAX_STEPS = 400;
const MAX_NESTING = 3;

function mayOverlap(a: Container, b: Container): boolean {
  return a.kind === b.kind && (a.key === undefined || b.key === undefined || a.key === b.key);
}

function areSame(a: readonly Container[], b: readonly Container[]): boolean {
  return a.length === b.length && a.every(({ kind, key }, at) => kind === b[at]?.kind && key === b[at].key);
}

/** Where the value lies once it has crossed an edge, or undefined if the edge does not carry it. */
function across(edge: Edge, inside: readonly Container[], isForward: boolean): readonly Container[] | undefined {
  if (edge.kind === 'json') return isForward || inside.length === 0 ? [] : undefined;
  const [left, entered] = isForward ? [edge.outOf, edge.into] : [edge.into, edge.outOf];
  if (left && !(inside[0] && mayOverlap(inside[0], left))) return undefined;
  const rest = left ? inside.slice(1) : inside;
  if ((edge.kind === 'text' || edge.kind === 'glue') && rest.length > 0) return undefined;
  if (!entered) return rest;
  return rest.length < MAX_NESTING ? [entered, ...rest] : undefined;
}

/** Follows a value along the edges of some kinds. It does not tell one call of a function from another. */
export function walkFlow(file: LintedFile, start: Point, route: Route): Walk {
  const { follows, accepts, stopsAt, guesses, maxSteps = DEFAULT_MAX_STEPS } = route;
  const isForward = route.direction === 'forward';
  const edgesAt = isForward ? edgesOutOf : follows.includes('argument') ? edgesInto : edgesIntoWithoutCallers;
  const steps: Step[] = [];
  const seen = new Map<Point, (readonly Container[])[]>();
  const reach = (point: Point, inside: readonly Container[], edge?: Edge, previous?: Step): void => {
    if (seen.get(point)?.some((other) => areSame(other, inside))) return;
    append(seen, point, inside);
    steps.push({ point, inside, edge, previous, isEnd: true });
  };
  reach(isNode(start) ? unwrap(start) : start, route.inside ?? []);
  let isCutShort = false;
  for (const step of steps) {
    if (steps.length > maxSteps) return { steps, isCutShort: true };
    const edges = stopsAt?.(step) ? [] : edgesAt(file, step.point);
    isCutShort ||= edges.length > maxSteps;
    for (const edge of edges.slice(0, maxSteps).concat(guesses?.(step) ?? [])) {
      const inside = follows.includes(edge.kind) ? across(edge, step.inside, isForward) : undefined;
      if (!inside || accepts?.(edge, step) === false) continue;
      step.isEnd = false;
      reach(isForward ? edge.to : edge.from, inside, edge, step);
    }
  }
  return { steps, isCutShort };
}

/** The steps from one back to the start of its walk. */
export function pathTo(last: Step): Step[] {
  const path: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) path.push(step);
  return path;
}

/** The expressions, names and patterns that a walk reaches, nearest first. */
export function nodesReached(file: LintedFile, start: Point, route: Route): Node[] {
  return walkFlow(file, start, route)
    .steps.map(({ point }) => point)
    .filter(isNode);
}
