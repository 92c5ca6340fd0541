// The edges of `edges.ts` from their other end. This file only says where to look for them, and defines none.
import { methodDoes } from '../knowledge/builtins.js';
import { classesIn } from '../syntax/classes.js';
import { returnedBy } from '../syntax/functions.js';
import { declarationOf } from '../syntax/module-exports.js';
import { asMethodCall, isFunction, unwrap, withWrappers } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { append, once, onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { asWrapperCall } from '../types/wrappers.js';
import { callersOf, directResultsOf, getterAt, parameterAt } from './callers.js';
import { builtinAt, edgeFromHub, edgesOutOf, receivesValue } from './edges.js';
import { wrappedBy } from './function-values.js';
import { isNode, resultsHub } from './graph.js';
import type { Edge, Point } from './graph.js';
import { methodCalledOn } from './origins.js';
import { MemberPlace, accessesNamed, memberPlace, placeDeclaredBy, placeNamedBy } from './places.js';
import type { Place } from './places.js';
import { firstKeptBy } from './wrapped-places.js';

type Candidates = readonly (Point | null | undefined)[];

function spreadOrItself(item: Node | null): Node | null {
  return item?.type === 'SpreadElement' ? item.argument : item;
}

const declarationsByName = once((file: LintedFile): ReadonlyMap<string, readonly MemberPlace[]> => {
  const groups = new Map<string, MemberPlace[]>();
  const members = classesIn(file).flatMap((model) => [
    ...[...model.members.keys()].map((name) => memberPlace(file, { model, isStatic: false }, name)),
    ...[...model.statics.keys()].map((name) => memberPlace(file, { model, isStatic: true }, name)),
  ]);
  for (const place of [...members, ...file.nodes('Property').map((property) => placeDeclaredBy(file, property))])
    if (place) append(groups, place.name, place);
  return groups;
});

function aroundPlace(file: LintedFile, place: Place): Candidates {
  const getter = getterAt(place);
  const stored = place.values.map((value) =>
    value.parent && 'id' in value.parent && value.parent.id === value && value.parent.type.endsWith('Declaration')
      ? value.parent
      : value,
  );
  const added = (place instanceof MemberPlace ? place.accesses : place.reads).flatMap((read) => {
    const method = methodCalledOn(read);
    return method && methodDoes(method.name, 'addsElements', 'storesValue')
      ? method.call.arguments.map(spreadOrItself)
      : [];
  });
  return [getter && resultsHub(file, getter), ...stored, ...added];
}

function aroundParameter(file: LintedFile, name: Node, fn: FunctionNode, given: Candidates): Candidates {
  const builtin = builtinAt(file, fn.parent);
  const { parent } = withWrappers(name);
  return [
    builtin?.subject,
    builtin?.inputs[1],
    ...given,
    parent?.type === 'AssignmentPattern' ? parent.right : undefined,
  ];
}

function aroundReceiver(file: LintedFile, node: Node): Candidates {
  const outer = withWrappers(node);
  const withDefault = outer.parent?.type === 'AssignmentPattern' ? outer.parent : undefined;
  const parameter = parameterAt(node);
  if (parameter) {
    const given = callersOf(file, parameter.fn).calls.map((call) => call.arguments[parameter.index]);
    return aroundParameter(file, node, parameter.fn, given);
  }
  const { parent } = withDefault ?? outer;
  switch (parent?.type) {
    case 'VariableDeclarator': {
      const loop = parent.parent.parent;
      return [loop.type === 'ForOfStatement' && loop.left === parent.parent ? loop.right : parent.init];
    }
    case 'AssignmentExpression':
    case 'ForOfStatement':
      return [parent.right];
    case 'ArrayPattern':
      return [parent, withDefault?.right];
    case 'Property':
      return [parent.parent, withDefault?.right];
    default:
      return [];
  }
}

function partsOf(file: LintedFile, node: Node): Candidates {
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
    case 'BinaryExpression':
      return [node.left, node.right];
    case 'AssignmentExpression':
      return [node.right];
    case 'SequenceExpression':
    case 'TemplateLiteral':
      return node.expressions;
    case 'AwaitExpression':
      return [node.argument];
    case 'ArrayExpression':
      return node.elements.map(spreadOrItself);
    case 'ObjectExpression':
      return node.properties.map((property) => (property.type === 'Property' ? property.value : undefined));
    case 'MemberExpression':
      return [node.object];
    case 'CallExpression':
    case 'NewExpression': {
      const wrapper = asWrapperCall(file, node);
      if (wrapper) return firstKeptBy(file, wrapper);
      const reachesResult = builtinAt(file, node) ?? wrappedBy(file, node);
      return [node.callee, asMethodCall(node)?.receiver, ...(reachesResult ? node.arguments.map(spreadOrItself) : [])];
    }
    default:
      return isFunction(node) ? returnedBy(file, node) : [];
  }
}

function candidatesFor(file: LintedFile, point: Point): Candidates {
  switch (point.type) {
    case 'Place':
      return aroundPlace(file, point);
    case 'Results':
      return directResultsOf(file, point.fn) ?? [];
    case 'Namesakes':
      return [
        ...(declarationsByName(file).get(point.name) ?? []),
        ...accessesNamed(file, point.name).map((access) => placeNamedBy(file, access)),
      ];
    default:
      return receivesValue(file, point) ? aroundReceiver(file, point) : partsOf(file, point);
  }
}

function edgesFrom(file: LintedFile, candidates: Candidates, point: Point): Edge[] {
  const sources = new Set<Point>();
  for (const source of candidates) if (source) sources.add(isNode(source) ? unwrap(source) : source);
  const edges: Edge[] = [];
  for (const source of sources) for (const edge of edgesOutOf(file, source)) if (edge.to === point) edges.push(edge);
  return edges;
}

/** The edges that arrive at a point. They are worked out when they are first asked for. */
export const edgesInto = onceEach((file: LintedFile, point: Point): readonly Edge[] => {
  const fromHub = isNode(point) ? edgeFromHub(file, point) : undefined;
  // An export does not know its importers, so this edge alone is found from one end only.
  const exported = isNode(point) ? declarationOf(file, point) : undefined;
  if (exported)
    return [
      {
        kind: 'same',
        from: (exported.type === 'Identifier' && placeNamedBy(file, exported)) || unwrap(exported),
        to: point,
      },
    ];
  const edges = edgesFrom(file, candidatesFor(file, point), point);
  return fromHub ? [fromHub, ...edges] : edges;
});

/** For a walk that follows no `argument`, and so can spare the search for a function's callers. */
export function edgesIntoWithoutCallers(file: LintedFile, point: Point): readonly Edge[] {
  const parameter = isNode(point) && parameterAt(point);
  return parameter ? edgesFrom(file, aroundParameter(file, point, parameter.fn, []), point) : edgesInto(file, point);
}
