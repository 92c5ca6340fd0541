// Reads the calls that wrapper-table.ts describes, for the evident types and for the flow graph.
import { importOf, modulesIn } from '../syntax/imports.js';
import { callOf, calleeOf, memberName, unwrap, withWrappers, writeTo } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { Source } from '../syntax/source.js';
import { readsNamed } from '../syntax/variables.js';
import { UNDEFINED, UNKNOWN, isMissing, lazy, tupleOf, union, withoutMissing } from './type.js';
import type { Type } from './type.js';
import { BOX_TYPE_ROWS, WRAPPER_ROWS } from './wrapper-table.js';
import type { Wrapper } from './wrapper-table.js';

function byExport<T>(rows: readonly (readonly [string, string, T])[]): ReadonlyMap<string, ReadonlyMap<string, T>> {
  const modules = new Map<string, Map<string, T>>();
  for (const [moduleNames, names, facts] of rows)
    for (const module of moduleNames.split(' ')) {
      const exports = modules.get(module) ?? new Map<string, T>();
      for (const name of names.split(' ')) exports.set(name, facts);
      modules.set(module, exports);
    }
  return modules;
}

const WRAPPERS = byExport(WRAPPER_ROWS);
const BOX_TYPES = byExport(BOX_TYPE_ROWS);

export interface WrapperCall extends Wrapper {
  readonly call: Call;
}

const importsWrappers = once((source: Source): boolean =>
  [...modulesIn(source)].some((module) => WRAPPERS.has(module)),
);

/** Whether the module that a node lies in imports a framework. */
export function mayUseWrappers(source: Source, node: Node): boolean {
  return importsWrappers(source.moduleOf(node));
}

export function asWrapperCall(source: Source, node: Node | null | undefined): WrapperCall | undefined {
  if (node?.type !== 'CallExpression' || !mayUseWrappers(source, node)) return undefined;
  const imported = importOf(source, calleeOf(node));
  const wrapper = imported && WRAPPERS.get(imported.module)?.get(imported.name);
  return wrapper && node.arguments[0]?.type !== 'SpreadElement' ? { ...wrapper, call: node } : undefined;
}

/** The `useState` call whose result an array pattern takes apart. */
export function stateBehind(source: Source, pattern: Node | undefined): WrapperCall | undefined {
  const declarator = pattern?.type === 'ArrayPattern' ? pattern.parent : undefined;
  const wrapper =
    declarator?.type === 'VariableDeclarator' && declarator.init
      ? asWrapperCall(source, unwrap(declarator.init))
      : undefined;
  return wrapper?.givesSetter ? wrapper : undefined;
}

/** The wrapper whose value a function replaces. */
export function stateSetBy(source: Source, callee: Node): WrapperCall | undefined {
  const name =
    callee.type === 'Identifier' && mayUseWrappers(source, callee)
      ? source.variableOf(callee)?.defs[0]?.name
      : undefined;
  return name?.parent.type === 'ArrayPattern' && name.parent.elements[1] === name
    ? stateBehind(source, name.parent)
    : undefined;
}

/** The name or pattern that receives the result of a wrapper. */
export function targetOf({ call }: WrapperCall): Node | undefined {
  const { parent } = withWrappers(call);
  return parent?.type === 'VariableDeclarator' ? parent.id : undefined;
}

/** The reads of the setter of a state, or the expressions that stand for a box. */
export function handlesOf(source: Source, wrapper: WrapperCall): readonly Node[] {
  const target = targetOf(wrapper);
  if (wrapper.givesSetter) return target?.type === 'ArrayPattern' ? readsNamed(source, target.elements[1]) : [];
  return target?.type === 'Identifier' ? readsNamed(source, target) : [wrapper.call];
}

/** The `box.current` that a handle is the object of. */
export function accessThrough(handle: Node, { property }: Wrapper): NodeOf<'MemberExpression'> | undefined {
  const outer = withWrappers(handle);
  const { parent } = outer;
  const isAccess = parent?.type === 'MemberExpression' && parent.object === outer;
  return isAccess && property !== undefined && memberName(parent) === property ? parent : undefined;
}

/** What the file later gives to the setter, or assigns to the property. */
export function replacementsOf(source: Source, wrapper: WrapperCall): Node[] {
  return handlesOf(source, wrapper).flatMap((handle) => {
    if (wrapper.givesSetter) return callOf(handle)?.arguments[0] ?? [];
    const access = accessThrough(handle, wrapper);
    const write = access && writeTo(access);
    return write?.type === 'AssignmentExpression' && /^(\?\?|\|\|)?=$/.test(write.operator) ? write.right : [];
  });
}

function keptType(type: Type, { keeps }: Wrapper): Type {
  if (keeps === 'argument') return type;
  if (type.kind === 'function') return type.returns();
  return keeps === 'either' ? type : UNKNOWN;
}

/** As for a field, a later value of unknown type is taken to be like the first, unless the first says too little. */
function inferredContent(source: Source, wrapper: WrapperCall, typeOf: (node: Node) => Type): Type {
  const [given] = wrapper.call.arguments;
  const first = given ? keptType(typeOf(given), wrapper) : UNDEFINED;
  const later = replacementsOf(source, wrapper).map((value) => keptType(typeOf(value), wrapper));
  const known = later.filter(({ kind }) => kind !== 'unknown');
  if (isMissing(first) && known.every(isMissing)) return UNKNOWN;
  // A literal shows the fields of that one object, and not those of its successors.
  return union([first, ...(isMissing(first) || (first.kind === 'object' && !first.isClass) ? later : known)]);
}

/** The type of a wrapper's result. `declared` is the type argument of the call. */
export function wrapperResult(
  source: Source,
  wrapper: WrapperCall,
  declared: Type | undefined,
  typeOf: (node: Node) => Type,
): Type {
  const content = lazy(() => {
    if (!declared) return inferredContent(source, wrapper, typeOf);
    const [given] = wrapper.call.arguments;
    const first = given ? typeOf(given) : UNDEFINED;
    return isMissing(first) ? union([declared, first]) : declared;
  });
  if (wrapper.givesSetter) return tupleOf(() => [content(), UNKNOWN]);
  return wrapper.property === undefined ? content() : { kind: 'unknown', box: { property: wrapper.property, content } };
}

/** The type of `value.current`, where the value is declared with a type such as `RefObject<T>`. */
export function declaredContent(owner: Type, key: string | undefined): Type | undefined {
  const type = withoutMissing(owner);
  if (type.kind !== 'unknown' || type.module === undefined || key === undefined) return undefined;
  return BOX_TYPES.get(type.module)?.get(type.name ?? '') === key ? type.typeArguments?.()[0] : undefined;
}
