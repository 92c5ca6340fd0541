import type { ClassModel } from '../syntax/classes.js';
import { isVariadic } from '../syntax/functions.js';
import { isFunction, withWrappers } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { callersOf, getterAt, parameterAt } from './callers.js';
import { edgesOutOf } from './edges.js';
import { LIST, isNode } from './graph.js';
import type { Container, Edge, EdgeKind, Point } from './graph.js';
import { MemberPlace, placeDeclaredBy, placeNamedBy } from './places.js';
import { walkFlow } from './walk.js';

/** Where a value ends up, once it has been followed through variables, fields, arguments and results. */
export interface Uses {
  /** Each with its casts, so that its parent is what uses the value. */
  readonly nodes: readonly Node[];
  /** False when code that the file does not show can use it too. */
  readonly areAll: boolean;
}

const MAX_STEPS = 2000;
const FOLLOWED: readonly EdgeKind[] = ['same', 'branch', 'argument', 'result', 'namesake'];
const FOLLOWED_FOR_ELEMENTS: readonly EdgeKind[] = [...FOLLOWED, 'element', 'copy'];

/** Whether a class lets its fields be reached by other ways than their names, as `makeAutoObservable(this)` does. */
const exposesFields = onceEach((file: LintedFile, { node, superClass }: ClassModel): boolean => {
  let exposes = superClass !== undefined;
  file.walk(node, (each) => {
    const { parent } = each;
    const isNamedAccess = parent?.type === 'MemberExpression' && !parent.computed;
    exposes ||= each.type === 'Decorator' || (each.type === 'ThisExpression' && !isNamedAccess);
    return !exposes;
  });
  return exposes;
});

/** Whether code that the file does not show can get at the value at a point. */
export function leavesSight(file: LintedFile, point: Point): boolean {
  if (point instanceof MemberPlace) {
    // TypeScript's `private` hides nothing at run time.
    return !point.isPrivate || (point.isField && !point.name.startsWith('#') && exposesFields(file, point.owner));
  }
  if (point.type === 'Place') return !point.isPrivate;
  if (point.type === 'Results') return !callersOf(file, point.fn).areAll;
  if (point.type === 'Namesakes') return false;
  const { parent } = withWrappers(point);
  if (parent?.type === 'ExportSpecifier') return true;
  const isDefinition = parent?.type === 'MethodDefinition' || (parent?.type === 'Property' && isFunction(point));
  return (
    (isDefinition || parent?.type === 'ExportDefaultDeclaration') &&
    !edgesOutOf(file, point).some(({ kind }) => kind === 'same')
  );
}

/** False where the value goes on by other ways too, so that what follows would not be all that happens to it. */
function handsOn(file: LintedFile, { kind, from, to }: Edge): boolean {
  const parent = isNode(from) ? withWrappers(from).parent : undefined;
  if (parent?.type === 'Property' && parent.parent.type === 'ObjectExpression') return isNode(from) && isFunction(from);
  if (parent?.type === 'AssignmentExpression')
    return parent.right === withWrappers(from as Node) && !!placeNamedBy(file, parent.left);
  if (parent?.type === 'UpdateExpression' || to.type === 'ObjectPattern' || to.type === 'ArrayPattern') return false;
  const fn = kind === 'argument' && isNode(to) ? parameterAt(to)?.fn : undefined;
  return !fn || (parent?.type === 'CallExpression' && !isVariadic(file, fn));
}

function usesAlong(file: LintedFile, start: Point, follows: readonly EdgeKind[], inside: readonly Container[]): Uses {
  const accepts = (edge: Edge): boolean => !!edge.outOf || (edge.kind !== 'element' && handsOn(file, edge));
  const { steps, isCutShort } = walkFlow(file, start, {
    direction: 'forward',
    follows,
    inside,
    accepts,
    maxSteps: MAX_STEPS,
  });
  const nodes: Node[] = [];
  let areAll = !isCutShort;
  for (const { point, isEnd, inside } of steps) {
    if (leavesSight(file, point)) areAll = false;
    else if (isEnd && isNode(point) && inside.length === 0) nodes.push(withWrappers(point));
  }
  return { nodes, areAll };
}

/** The uses of a value. Those of a function or a class are the places that name it, and those of a getter its reads. */
export const usesOf = onceEach((file: LintedFile, value: Node): Uses => {
  const getter = isFunction(value) ? placeDeclaredBy(file, value.parent) : undefined;
  return usesAlong(file, getter && getterAt(getter) ? getter : value, FOLLOWED, []);
});

/** The uses of the elements that the file is seen to take out of a list: by an index, a pattern, a loop or a callback. */
export const elementUsesOf = onceEach(
  (file: LintedFile, list: Node): readonly Node[] => usesAlong(file, list, FOLLOWED_FOR_ELEMENTS, [LIST]).nodes,
);

/** Whether the file shows every use of a value, and each is of a kind that `isSafe` knows. */
export function isOnlyUsed(file: LintedFile, value: Node, isSafe: (use: Node) => boolean): boolean {
  const { nodes, areAll } = usesOf(file, value);
  return areAll && nodes.every(isSafe);
}
