// Selectors and snapshots of a store that give a new object at each call, which React takes for a change.
import { offer, replace } from '../../edits/edit.js';
import type { Repair } from '../../edits/edit.js';
import { importNames } from '../../edits/imports.js';
import { directResultsOf } from '../../flow/callers.js';
import { freshOriginOf, isBuiltAnew } from '../../flow/fresh-values.js';
import { functionOf } from '../../flow/function-values.js';
import { settledTypeOf } from '../../flow/value-types.js';
import { builtinCallOf, builtinDoes } from '../../knowledge/builtins.js';
import { libraryCallsThat, libraryExportOf, mayUseLibraryThat } from '../../knowledge/libraries.js';
import type { LibraryExport } from '../../knowledge/libraries.js';
import { majorVersionOf } from '../../project/manifest.js';
import { enclosingFunction, returnedBy } from '../../syntax/functions.js';
import { modulesIn } from '../../syntax/imports.js';
import { asMethodCall, calleeOf, contains, isFunction, keyName, memberName, unwrap } from '../../syntax/nodes.js';
import type { Call, FunctionNode, Node } from '../../syntax/nodes.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

export interface FreshSnapshot {
  /** The hook's argument. */
  readonly selector: Node;
  readonly origin: Node;
  /** `always` and `sometimes` say when it renders in a loop. `renders` only costs a render at each change. */
  readonly effect: 'always' | 'sometimes' | 'renders';
  readonly hook: LibraryExport;
  /** What the selector may return. */
  readonly results: readonly Node[];
}

interface SnapshotHook {
  readonly known: LibraryExport;
  /** The call that made the hook. */
  readonly creation?: Call;
}

const MAX_MIDDLEWARE = 8;

/** The hook of a store, which is `create(…)` or `create<T>()(…)`. */
function madeHookOf(file: LintedFile, callee: Node): SnapshotHook | undefined {
  const creation = resolve(file, callee);
  if (creation.type !== 'CallExpression' || creation.arguments.length === 0) return undefined;
  const maker = resolve(file, calleeOf(creation));
  const isCurried = maker.type === 'CallExpression' && maker.arguments.length === 0;
  const known = libraryExportOf(file, isCurried ? calleeOf(maker) : calleeOf(creation));
  return known?.makesSnapshotHook && { known, creation };
}

/** The expressions that a value is one of. */
function writtenAlternativesOf(expression: Node): Node[] {
  const node = unwrap(expression);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(writtenAlternativesOf);
  return node.type === 'LogicalExpression' ? [unwrap(node.left), ...writtenAlternativesOf(node.right)] : [node];
}

/** What builds a result anew at each call of the selector. */
function originAtEachCall(file: LintedFile, selector: FunctionNode, result: Node): Node | undefined {
  const origin = isBuiltAnew(file, result) ? freshOriginOf(file, result) : undefined;
  const builder = origin && enclosingFunction(origin);
  return builder && (builder === selector || !contains(builder, selector)) ? origin : undefined;
}

/** The value that a store starts with under a key, seen through middleware such as `persist(…)`. */
function initialValueOf(file: LintedFile, creation: Call, key: string | undefined): Node | undefined {
  let creator: Node | undefined = creation;
  for (let depth = 0; creator?.type === 'CallExpression' && depth < MAX_MIDDLEWARE; depth++)
    creator = creator.arguments[0] && resolve(file, creator.arguments[0]);
  const [result] = isFunction(creator) ? returnedBy(file, creator) : [];
  const state = result && resolve(file, result);
  if (key === undefined || state?.type !== 'ObjectExpression') return undefined;
  const property = state.properties.findLast(
    (each) => each.type === 'Property' && keyName(each.key, each.computed) === key,
  );
  return property?.type === 'Property' ? property.value : undefined;
}

/** The `state.items` of `state.items.filter(…).sort(…)`, if its type is unknown and an array would be copied. */
function untypedListCopiedBy(file: LintedFile, result: Node): Node | undefined {
  let list: Node | undefined;
  for (let link = asMethodCall(result); link; link = asMethodCall(link.receiver)) {
    const method = `Array.prototype.${link.name}`;
    if (builtinDoes(method, 'givesNew')) list = unwrap(link.receiver);
    else if (!builtinDoes(method, 'givesReceiver')) break;
    // A string has `slice` and `concat` too, but takes no callback.
    if (list && builtinDoes(method, 'callsBack') && !asMethodCall(link.receiver))
      return settledTypeOf(file, link.receiver).kind === 'unknown' ? unwrap(link.receiver) : undefined;
  }
  return undefined;
}

function startsAsArray(file: LintedFile, { creation }: SnapshotHook, selector: FunctionNode, list: Node): boolean {
  if (!creation || list.type !== 'MemberExpression') return false;
  if (!readsNamed(file, selector.params[0]).includes(unwrap(list.object))) return false;
  const initial = initialValueOf(file, creation, memberName(list));
  return !!initial && file.types.evidentTypeOf(initial).kind === 'array';
}

function faultOf(file: LintedFile, selector: Node, hookOf: () => SnapshotHook | undefined): FreshSnapshot | undefined {
  const fn = functionOf(file, selector);
  const results = ((fn && directResultsOf(file, fn)) ?? []).flatMap(writtenAlternativesOf);
  if (!fn || results.length === 0) return undefined;
  const origins = results.map((result) => originAtEachCall(file, fn, result));
  const lists = results.map((result, index) => (origins[index] ? undefined : untypedListCopiedBy(file, result)));
  const origin = origins.find(Boolean) ?? results.find((_, index) => lists[index]);
  // Finding the hook may load another module, so it comes last.
  const hook = origin && hookOf();
  if (!origin || !hook) return undefined;

  const { known } = hook;
  const found = { selector, origin, results, hook: known };
  const major = known.loopsSince && majorVersionOf(file, known.module.replace(/\/.*/, ''));
  if (major !== undefined && major < (known.loopsSince ?? 0)) return { ...found, effect: 'renders' };
  const isAlwaysFresh = lists.every((list, index) => origins[index] ?? (list && startsAsArray(file, hook, fn, list)));
  return { ...found, effect: isAlwaysFresh ? 'always' : 'sometimes' };
}

/** To spare other files the cost, a hook that is made elsewhere is looked for only under a name that React asks of hooks. */
function possibleHookCallsIn(file: LintedFile): readonly Call[] {
  if (mayUseLibraryThat(file, 'makesSnapshotHook')) return file.nodes('CallExpression');
  const calls: Call[] = [];
  if (modulesIn(file).size > 0)
    for (const [name, named] of file.index.callsByName)
      if (name.startsWith('use')) for (const call of named) calls.push(call);
  return calls;
}

export function freshSnapshotsIn(file: LintedFile): FreshSnapshot[] {
  const faults: (FreshSnapshot | undefined)[] = [];
  for (const known of libraryCallsThat(file, 'readsSnapshot')) {
    const [selector, equality] = known.call.arguments.slice(known.readsSnapshot);
    // Older versions of a store take an equality function after the selector.
    if (selector && !(equality && known.loopsSince)) faults.push(faultOf(file, selector, () => ({ known })));
  }
  for (const call of possibleHookCallsIn(file)) {
    const [selector, equality] = call.arguments;
    if (selector && !equality) faults.push(faultOf(file, selector, () => madeHookOf(file, calleeOf(call))));
  }
  return faults.filter((fault) => fault !== undefined);
}

/** Whether two results have the same parts while the store stays as it is. */
function hasStableParts(file: LintedFile, result: Node): boolean {
  const isStable = (part: Node): boolean =>
    writtenAlternativesOf(part).every((branch) => !freshOriginOf(file, branch) && !untypedListCopiedBy(file, branch));
  const origin = freshOriginOf(file, result) ?? result;
  if (origin.type === 'ObjectExpression')
    return origin.properties.every((each) => each.type !== 'Property' || isStable(each.value));
  if (origin.type === 'ArrayExpression') return origin.elements.every((each) => !each || isStable(each));
  if (isFunction(origin) || origin.type === 'NewExpression' || builtinCallOf(file, origin, 'givesEntries', 'clones'))
    return false;
  return !file.some(origin, (node) => isFunction(node) && !returnedBy(file, node).every(isStable));
}

export function shallowSelectorRepairs(
  file: LintedFile,
  { selector, hook, results }: FreshSnapshot,
): Repair<'selectShallowly'>[] {
  if (!hook.shallowSelector || !results.every((result) => hasStableParts(file, result))) return [];
  const { module, name } = hook.shallowSelector;
  const imports = importNames(file, selector, module, [name], 'use');
  const edits = imports && [...imports.edits, replace(selector, `${imports.local[name]}(${file.textOf(selector)})`)];
  return offer('selectShallowly', edits, false, { name });
}
