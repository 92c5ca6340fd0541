// Whether an expression is the props or the state of a component, or the state of a store.
import type { Level } from '../../../evidence/levels.js';
import { parameterAt } from '../../../flow/callers.js';
import { functionOf } from '../../../flow/function-values.js';
import type { Container } from '../../../flow/graph.js';
import { statePlaceOf } from '../../../flow/wrapped-places.js';
import { libraryExport, libraryExportOf } from '../../../knowledge/libraries.js';
import { COMPONENT_NAMES } from '../../../knowledge/sort-rows.js';
import { HOOK, PROPS, STORE_HOOK } from '../../../knowledge/vocabulary/components.js';
import { isCapitalised } from '../../../knowledge/words.js';
import { findMember, modelOf, thisAt } from '../../../syntax/classes.js';
import { functionName, returnedBy } from '../../../syntax/functions.js';
import {
  calleeOf,
  contains,
  keyName,
  lastName,
  memberName,
  stringValue,
  unwrap,
  withWrappers,
} from '../../../syntax/nodes.js';
import type { Call, FunctionNode, Node, NodeOf } from '../../../syntax/nodes.js';
import { onceEach } from '../../../syntax/source.js';
import { constantValue, resolve } from '../../../syntax/variables.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { asWrapperCall, stateSetBy } from '../../../types/wrappers.js';

export interface Owner {
  /** `derived` is any state that a computed value reads. */
  readonly kind: 'props' | 'state' | 'store' | 'derived';
  /** How sure it is that a sort in place does harm. A prop is often a list that the parent has just made. */
  readonly level: Level;
  /** It is an object of named values, and never the list itself. */
  readonly isRecord?: boolean;
}

const PROPS_OBJECT: Owner = { kind: 'props', level: 'likely', isRecord: true };

/** A class renders again after any `setState`, so its state's identity seldom matters. */
const MEMBER_LEVELS = { props: 'likely', state: 'possible', store: 'certain' } as const;

/** In a single-file component Vue's functions are often imported automatically. */
function isVueCall(file: LintedFile, call: Node | undefined, behaviour: 'derivesState' | 'viewsState'): boolean {
  if (call?.type !== 'CallExpression') return false;
  const global = file.filename.endsWith('.vue') ? file.globalName(call.callee) : undefined;
  return !!(global ? libraryExport(file, { module: 'vue', name: global }) : libraryExportOf(file, calleeOf(call)))?.[
    behaviour
  ];
}

/** What a call such as `toRefs(props)` gives a view of. */
export function viewedBy(file: LintedFile, node: Node): Node | undefined {
  return node.type === 'CallExpression' && isVueCall(file, node, 'viewsState') ? node.arguments[0] : undefined;
}

/** The key and the object literal that a value stands in. */
function optionAt(value: Node): { name: string | undefined; options: NodeOf<'ObjectExpression'> } | undefined {
  const { parent } = withWrappers(value);
  return parent?.type === 'Property' && parent.parent.type === 'ObjectExpression'
    ? { name: keyName(parent.key, parent.computed), options: parent.parent }
    : undefined;
}

/** Whether a function is the getter of a computed value. */
export function isComputedGetter(file: LintedFile, fn: FunctionNode): boolean {
  const own = optionAt(fn);
  const getter = own?.name === 'get' ? own.options : fn;
  if (isVueCall(file, withWrappers(getter).parent, 'derivesState')) return true;
  const list = optionAt(getter)?.options;
  return !!list && optionAt(list)?.name === COMPONENT_NAMES.computed;
}

/** Whether the options of the Vue component around a node declare a prop. */
function declaresProp(file: LintedFile, at: Node, name: string | undefined): boolean {
  let options: Node | undefined = thisAt(file, at)?.model.node;
  // A method stands in the options themselves, in `methods` or `computed`, or in an object of its own inside those.
  for (
    let depth = 0;
    options?.type === 'ObjectExpression' && depth < 3;
    depth++, options = optionAt(options)?.options
  ) {
    const declared = modelOf(file, options).members.get(COMPONENT_NAMES.props)?.value;
    const props = declared && resolve(file, declared);
    if (props?.type === 'ArrayExpression') return props.elements.some((each) => each && stringValue(each) === name);
    if (props?.type === 'ObjectExpression') return modelOf(file, props).members.has(name ?? '');
  }
  return false;
}

function isComponentClass(file: LintedFile, at: Node): boolean {
  const model = thisAt(file, at)?.model;
  return (
    !!model && (model.kind === 'literal' || !!model.superClass) && !!findMember(file, model, COMPONENT_NAMES.render)
  );
}

const holdsMarkup = onceEach((file: LintedFile, fn: FunctionNode): boolean =>
  file.some(fn.body, ({ type }) => type === 'JSXElement' || type === 'JSXFragment'),
);

function isFunctionComponent(file: LintedFile, fn: FunctionNode): boolean {
  const { parent } = withWrappers(fn);
  if (parent?.type === 'CallExpression' && libraryExportOf(file, calleeOf(parent))?.wrapsComponent) return true;
  const holder = parent?.type === 'CallExpression' ? parent.parent : parent;
  const name = functionName(fn) ?? (holder?.type === 'VariableDeclarator' ? lastName(holder.id) : undefined);
  const isNamedSo = name === undefined ? parent?.type === 'ExportDefaultDeclaration' : isCapitalised(name);
  return isNamedSo && fn.params.length <= 2 && holdsMarkup(file, fn);
}

function isStoreHook(call: Call): boolean {
  const name = lastName(call.callee);
  return HOOK.prefixes(name) && STORE_HOOK.ends(name);
}

function ownerOfParameter(file: LintedFile, parameter: Node, fn: FunctionNode): Owner | undefined {
  const name = functionName(fn) ?? '';
  const { parent } = withWrappers(fn);
  if (parent?.type === 'CallExpression') {
    if (isStoreHook(parent)) return { kind: 'store', level: 'certain' };
    const setsState =
      stateSetBy(file, parent.callee) ??
      (lastName(parent.callee) === COMPONENT_NAMES.setState && isComponentClass(file, parent));
    if (setsState) return { kind: 'state', level: 'certain' };
  }
  const isOfClass = COMPONENT_NAMES.propsMethods.includes(name) && isComponentClass(file, fn.body);
  const isSetup =
    name === COMPONENT_NAMES.setup &&
    !!optionAt(fn)?.options.properties.some(
      (each) => each.type === 'Property' && keyName(each.key, each.computed) === COMPONENT_NAMES.props,
    );
  if (isOfClass || isSetup || isFunctionComponent(file, fn)) return PROPS_OBJECT;
  return PROPS.isWhole(lastName(parameter)) ? { ...PROPS_OBJECT, level: 'possible' } : undefined;
}

function ownerOfResult(file: LintedFile, call: Call, inside: readonly Container[]): Owner | undefined {
  if (COMPONENT_NAMES.propsMacros.includes(file.globalName(call.callee) ?? '')) return PROPS_OBJECT;
  const shares = libraryExportOf(file, calleeOf(call))?.sharesState;
  if (shares) return shares === 'result' || inside[0]?.key === 0 ? { kind: 'state', level: 'likely' } : undefined;
  // A store that is asked for as a whole, as in Pinia and MobX, is there to be changed.
  if (!isStoreHook(call) || call.arguments.length === 0) return undefined;
  // A selector that makes the list gives one that is the caller's own.
  const selector = call.arguments.map((argument) => functionOf(file, argument)).find(Boolean);
  const results = selector && returnedBy(file, selector).map((result) => resolve(file, result));
  const mayMake = (result: Node): boolean =>
    result.type === 'CallExpression' || result.type === 'ArrayExpression' || result.type === 'ObjectExpression';
  return results?.some(mayMake) ? undefined : { kind: 'store', level: results ? 'certain' : 'likely' };
}

function ownerOfMember(file: LintedFile, member: NodeOf<'MemberExpression'>): Owner | undefined {
  const name = memberName(member);
  const ofClass = COMPONENT_NAMES.classMembers.get(name);
  const kind =
    COMPONENT_NAMES.instanceMembers.get(name) ?? (ofClass && isComponentClass(file, member) ? ofClass : undefined);
  if (kind) return { kind, level: MEMBER_LEVELS[kind], isRecord: true };
  return declaresProp(file, member, name) ? { kind: 'props', level: 'likely' } : undefined;
}

/** Whether an expression is reactive state from outside the getter of a computed value. */
function isReadByGetter(file: LintedFile, node: Node, getter: FunctionNode): boolean {
  if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression') return contains(getter, node);
  const name = node.type === 'MemberExpression' && memberName(node) === 'value' ? unwrap(node.object) : node;
  const variable = name.type === 'Identifier' && contains(getter, name) ? file.variableOf(name) : undefined;
  const declared = variable?.defs[0]?.name;
  if (!variable || !declared || contains(getter, declared)) return false;
  const made = constantValue(variable);
  if (name !== node) return true;
  const call = made && unwrap(made);
  return call?.type === 'CallExpression' && (!!asWrapperCall(file, call)?.proxies || isStoreHook(call));
}

/** Who owns the value at a point. `getter` is that of the computed value in which it is used. */
export function ownerAt(
  file: LintedFile,
  node: Node,
  inside: readonly Container[],
  getter: FunctionNode | undefined,
): Owner | undefined {
  const parameter = parameterAt(node);
  if (parameter) return parameter.index === 0 ? ownerOfParameter(file, node, parameter.fn) : undefined;
  if (node.type === 'CallExpression') return ownerOfResult(file, node, inside);
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  // The flow graph leads past a state, to the values that it is set to.
  if (variable && statePlaceOf(file, variable)) return { kind: 'state', level: 'likely' };
  const own =
    node.type === 'MemberExpression' && node.object.type === 'ThisExpression' ? ownerOfMember(file, node) : undefined;
  return own ?? (getter && isReadByGetter(file, node, getter) ? { kind: 'derived', level: 'likely' } : undefined);
}
