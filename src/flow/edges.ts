// Every edge is defined here once, at the point that it leaves. `sources.ts` finds the same edges from their other end.
import { builtinCallOf } from '../knowledge/builtins.js';
import type { BuiltinCall } from '../knowledge/builtins.js';
import { enclosingFunction, parametersOf } from '../syntax/functions.js';
import {
  callOf,
  isFunction,
  keyName,
  memberName,
  numberValue,
  unwrap,
  withWrappers,
  writeTo,
} from '../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../syntax/nodes.js';
import { once, onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import type { WrapperCall } from '../types/wrappers.js';
import { calledFunction, callersOf, directResultsOf, getterAt } from './callers.js';
import type { Invocation } from './callers.js';
import { wrappedBy } from './function-values.js';
import { FUNCTION, LIST, MAP, isNode, namesakesHub, resultsHub } from './graph.js';
import type { Container, Edge, EdgeKind, Point } from './graph.js';
import {
  MemberPlace,
  accessedName,
  placeDeclaredBy,
  placeNamedBy,
  storesRightSide,
  unresolvedReadsOf,
} from './places.js';
import { pointKeptBy, wrapperKeeping } from './wrapped-places.js';

/** An edge without its start. */
type Exit = Omit<Edge, 'from'>;

function exit(kind: EdgeKind, to: Point | null | undefined, outOf?: Container, into?: Container): Exit[] {
  return to ? [{ kind, to: isNode(to) ? unwrap(to) : to, outOf, into }] : [];
}

/** The name or pattern that receives a value, without its default. */
export function receiverIn(pattern: Node | null | undefined): Node | undefined {
  if (pattern?.type === 'VariableDeclaration') return pattern.declarations[0].id;
  if (!pattern || pattern.type === 'RestElement') return undefined;
  return pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
}

/** Whether a node is given a value, as a declared name, a pattern or the left side of an assignment is. */
export function receivesValue(file: LintedFile, node: Node): boolean {
  if (node.type === 'ObjectPattern' || node.type === 'ArrayPattern' || writeTo(node)) return true;
  const { parent } = node;
  if (parent?.type === 'RestElement' || (parent?.type === 'ForOfStatement' && parent.left === node)) return true;
  return node.type === 'Identifier' && !!file.variableOf(node)?.identifiers.includes(node);
}

/** The position of each item of a list, up to the first spread. */
const positionsIn = once((items: readonly (Node | null)[]): ReadonlyMap<Node | null, number> => {
  const spread = items.findIndex((item) => item?.type === 'SpreadElement');
  return new Map((spread < 0 ? items : items.slice(0, spread)).map((item, index) => [item, index]));
});

function listAt(key: number | undefined): Container {
  return key === undefined ? LIST : { kind: 'list', key };
}

function outOfReceiver(file: LintedFile, node: Node): Exit[] {
  if (node.type === 'ArrayPattern')
    return node.elements.flatMap((part, index) => exit('element', receiverIn(part), listAt(index)));
  if (node.type === 'ObjectPattern')
    return node.properties.flatMap((part) => {
      const key = part.type === 'Property' ? keyName(part.key, part.computed) : undefined;
      return key === undefined ? [] : exit('field', receiverIn(part.value), { kind: 'object', key });
    });
  const declaration = node.parent?.type === 'AssignmentPattern' ? node.parent.parent : node.parent;
  const field = declaration?.type === 'TSParameterProperty' ? placeDeclaredBy(file, declaration) : undefined;
  return [...exit('same', placeNamedBy(file, node)), ...exit('same', field)];
}

function assigned(file: LintedFile, assignment: NodeOf<'AssignmentExpression'>): Exit[] {
  const target = placeNamedBy(file, assignment.left) ?? assignment.left;
  if (!storesRightSide(assignment)) return assignment.operator === '+=' ? exit('glue', assignment.left) : [];
  return [
    ...exit('same', target),
    ...(assignment.parent.type === 'ExpressionStatement' ? [] : exit('same', assignment)),
  ];
}

function returned(file: LintedFile, fn: FunctionNode | undefined): Exit[] {
  if (!fn || fn.generator) return [];
  const direct = directResultsOf(file, fn) ? exit('result', resultsHub(file, fn)) : [];
  return [...direct, ...exit(fn.async ? 'promise' : 'callback', fn, undefined, FUNCTION)];
}

/** The parameter of an inline callback that takes the elements of the list. */
function elementParameter({ inputs: [callback], traits }: BuiltinCall): Node | undefined {
  if (!isFunction(callback) || !(traits.includes('visitsElements') || traits.includes('mapsElements')))
    return undefined;
  return receiverIn(parametersOf(callback)[traits.includes('folds') ? 1 : 0]);
}

/** A method of the file's own is no built-in, whatever its name. */
export function builtinAt(file: LintedFile, call: Node): BuiltinCall | undefined {
  const builtin = builtinCallOf(file, call);
  return builtin && !(builtin.isMethod && calledFunction(file, builtin.call)) ? builtin : undefined;
}

function outOfSubject(builtin: BuiltinCall): Exit[] {
  const { call, traits, inputs } = builtin;
  const exits = traits.flatMap((trait) => {
    switch (trait) {
      case 'givesReceiver':
      case 'givesFirstArgument':
        return exit('handedBack', call);
      case 'keepsElements':
      case 'concatenates':
        return traits.includes('mapsElements') && inputs[0] ? [] : exit('copy', call, LIST, LIST);
      case 'givesElement':
        return exit('element', call, LIST);
      case 'givesStoredValue':
        return exit('entry', call, MAP);
      case 'keepsText':
        return exit('text', call);
      case 'joins':
        return exit('glue', call, LIST);
      case 'serializes':
        return exit('json', call);
      default:
        return [];
    }
  });
  return [...exits, ...exit('element', elementParameter(builtin), LIST)];
}

function outOfInput(file: LintedFile, { call, traits, subject, inputs }: BuiltinCall, input: Node): Exit[] {
  const container = (): Point | undefined => subject && (placeNamedBy(file, subject) ?? call);
  if (traits.includes('addsElements'))
    return input.type === 'SpreadElement'
      ? exit('copy', container(), LIST, LIST)
      : exit('element', container(), undefined, LIST);
  if (input.type === 'SpreadElement') return [];
  if (traits.includes('concatenates')) return exit('copy', call, LIST, LIST);
  if (traits.includes('mapsElements') && input === inputs[0]) return exit('callback', call, FUNCTION, LIST);
  if (input !== inputs[1]) return [];
  if (traits.includes('storesValue')) return exit('entry', container(), undefined, MAP);
  // A collection that a fold fills stays the accumulator, where any other start is soon replaced.
  const isFilled = traits.includes('folds') && input.type === 'NewExpression';
  return isFilled && isFunction(inputs[0]) ? exit('handedBack', receiverIn(parametersOf(inputs[0])[0])) : [];
}

function passed(file: LintedFile, argument: Node, call: Invocation): Exit[] {
  const builtin = builtinAt(file, call);
  if (builtin) {
    if (builtin.subject !== argument) return outOfInput(file, builtin, argument);
    return argument.type === 'SpreadElement' ? [] : outOfSubject(builtin);
  }
  const position = positionsIn(call.arguments).get(argument);
  if (position === undefined) return [];
  if (wrappedBy(file, call) === argument) return exit('same', call);
  const fn = calledFunction(file, call);
  return exit('argument', fn && receiverIn(parametersOf(fn)[position]));
}

function outOfObject(file: LintedFile, access: NodeOf<'MemberExpression'>): Exit[] {
  const call = callOf(access);
  const key = memberName(access);
  if (call && key === 'bind') return exit('callback', call, FUNCTION, FUNCTION);
  const builtin = call && builtinAt(file, call);
  if (builtin) return builtin.isMethod ? outOfSubject(builtin) : [];
  if (writeTo(access)) return [];
  if (key === undefined || numberValue(access.property) !== undefined)
    return exit('element', access, listAt(numberValue(access.property)));
  return placeNamedBy(file, access) ? [] : exit('field', access, { kind: 'object', key });
}

function outOfMember(file: LintedFile, member: NodeOf<'Property' | 'PropertyDefinition' | 'MethodDefinition'>): Exit[] {
  if ('kind' in member && member.kind === 'get') return [];
  const place = placeDeclaredBy(file, member);
  const literal =
    member.type === 'Property' && place
      ? exit('field', member.parent, undefined, { kind: 'object', key: place.name })
      : [];
  return [...exit('same', place), ...literal];
}

/** A box also carries its first value wherever it is passed, as an object literal does. */
function intoWrapper(file: LintedFile, wrapper: WrapperCall): Exit[] {
  const { call, property: key } = wrapper;
  const boxed = key === undefined ? [] : exit('field', call, undefined, { kind: 'object', key });
  return [...exit('same', pointKeptBy(file, wrapper)), ...boxed];
}

function outOfExpression(file: LintedFile, node: Node): Exit[] {
  const wrapper = wrapperKeeping(file, node);
  if (wrapper) return intoWrapper(file, wrapper);
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
    return exit('same', node.id && placeNamedBy(file, node.id));
  const outer = withWrappers(node);
  const { parent } = outer;
  switch (parent?.type) {
    case 'ConditionalExpression':
      return parent.test === outer ? [] : exit('branch', parent);
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === outer ? [] : exit('branch', parent);
    case 'AssignmentPattern':
      return exit('branch', parent.left);
    case 'SequenceExpression':
      return parent.expressions.at(-1) === outer ? exit('same', parent) : [];
    case 'AwaitExpression':
      return exit('promise', parent);
    case 'VariableDeclarator':
      return exit('same', placeNamedBy(file, parent.id) ?? parent.id);
    case 'AssignmentExpression':
      return assigned(file, parent);
    case 'Property':
    case 'PropertyDefinition':
    case 'MethodDefinition':
      return parent.value === outer ? outOfMember(file, parent) : [];
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return returned(file, enclosingFunction(outer));
    case 'ArrayExpression':
      return exit('element', parent, undefined, listAt(positionsIn(parent.elements).get(outer)));
    case 'SpreadElement': {
      const around = parent.parent;
      if (around.type === 'ArrayExpression') return exit('copy', around, LIST, LIST);
      return around.type === 'ObjectExpression' ? [] : passed(file, parent, around);
    }
    case 'ForOfStatement':
      return exit('element', receiverIn(parent.left), LIST);
    case 'MemberExpression':
      return parent.object === outer ? outOfObject(file, parent) : [];
    case 'CallExpression':
    case 'NewExpression':
      if (parent.callee !== outer) return passed(file, outer, parent);
      return parent.type === 'CallExpression' ? exit('callback', parent, FUNCTION) : [];
    case 'TemplateLiteral':
      return exit(parent.expressions.length > 1 ? 'glue' : 'text', parent);
    case 'BinaryExpression': {
      const other = parent.left === outer ? parent.right : parent.left;
      return parent.operator === '+' ? exit(other.type === 'Literal' ? 'text' : 'glue', parent) : [];
    }
    default:
      return [];
  }
}

/** The edge by which an expression gets its value from a hub. */
export function edgeFromHub(file: LintedFile, node: Node): Edge | undefined {
  if (node.type === 'CallExpression') {
    const fn = calledFunction(file, node);
    return fn && directResultsOf(file, fn) && { kind: 'result', from: resultsHub(file, fn), to: node };
  }
  if (receivesValue(file, node)) return undefined;
  const place = placeNamedBy(file, node);
  if (place) return { kind: 'same', from: place, to: node };
  const name = node.type === 'MemberExpression' ? accessedName(file, node) : undefined;
  return name === undefined ? undefined : { kind: 'namesake', from: namesakesHub(file, name), to: node };
}

function outOfHub(file: LintedFile, hub: Exclude<Point, Node>): Edge[] {
  const toEach = (nodes: readonly Node[]): Edge[] =>
    nodes.flatMap((node) => edgeFromHub(file, node) ?? []).filter(({ from }) => from === hub);
  if (hub.type === 'Namesakes') return toEach(unresolvedReadsOf(file, hub.name));
  if (hub.type === 'Results') {
    const place = placeDeclaredBy(file, hub.fn.parent);
    return place && getterAt(place) === hub.fn
      ? [{ kind: 'result', from: hub, to: place }]
      : toEach(callersOf(file, hub.fn).calls);
  }
  if (!(hub instanceof MemberPlace)) return toEach(hub.reads);
  return [...toEach(hub.accesses), { kind: 'namesake', from: hub, to: namesakesHub(file, hub.name) }];
}

/** The edges that leave a point. They are worked out when they are first asked for. */
export const edgesOutOf = onceEach((file: LintedFile, from: Point): readonly Edge[] => {
  if (!isNode(from)) return outOfHub(file, from);
  const exits = receivesValue(file, from) ? outOfReceiver(file, from) : outOfExpression(file, from);
  return exits.map(({ kind, to, outOf, into }) => ({ kind, from, to, outOf, into }));
});
