import { insertAt, replace } from '../../edits/edit.js';
import type { Edit, Repair } from '../../edits/edit.js';
import { asArgument, asOperand, losesComments } from '../../edits/expressions.js';
import { isTypeScript } from '../../edits/module-format.js';
import { runtimeRepair } from '../../edits/runtime.js';
import { destinationOf } from '../../flow/places.js';
import { isProven, isProvenArray, provenTypeOf } from '../../flow/proven-types.js';
import { objectKindOf } from '../../flow/value-types.js';
import { isProxied, wrapperKeeping } from '../../flow/wrapped-places.js';
import type { LibraryExport } from '../../knowledge/libraries.js';
import { withWrappers } from '../../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isMissing, membersOf } from '../../types/type.js';
import { isOnlyAsked, isPrivateLookupTable, isReplacedInState, isSafeToCache } from './collection-uses.js';
import type { NativeCollection } from './collections.js';
import { comparersFor } from './key-comparers.js';
import type { ComparerChoice } from './key-comparers.js';
import type { ReferenceKey } from './keys.js';

const MAX_KEYS = 50;

type KeyRepair = Repair<'compareByValue'>;

/** The edits that make a construction or a call use a name from the runtime, given the comparer's text. */
type Rewrite = (local: string, comparer: string | undefined) => Edit[];

/** The text of a list for the runtime, whose functions, unlike a library's, take no missing one. */
export function asList(file: LintedFile, list: Node): string {
  const canBeMissing = [file.types.typeOf(list), provenTypeOf(file, list)].flatMap(membersOf).some(isMissing);
  return canBeMissing ? `${asOperand(file, list, '??')} ?? []` : asArgument(file, list);
}

export function appendArgument(last: Node, text: string | undefined, file: LintedFile, call: Node): Edit[] {
  if (text === undefined) return [];
  // The last argument's range leaves out its own parentheses, so the text goes before the call's last one.
  const tail = file.text.slice(last.range[1], call.range[1] - 1);
  return [insertAt(last.range[1] + (/^[\s)]*\)/.exec(tail)?.[0].length ?? 0), `, ${text}`)];
}

/** The name or the field that a construction is the initial value of. */
function holderOf({ parent }: Node): NodeOf<'Identifier' | 'PropertyDefinition'> | undefined {
  if (parent?.type === 'VariableDeclarator') return parent.id.type === 'Identifier' ? parent.id : undefined;
  return parent?.type === 'PropertyDefinition' && !parent.computed ? parent : undefined;
}

/**
 * The edits that leave a collection the type that it has, `Set<T>` and not `ValueSet<T>`, wherever other code could
 * tell. Undefined if that type is inferred from its contents, and so cannot be written.
 */
function typeKeepingEdits(file: LintedFile, collection: NativeCollection): Edit[] | undefined {
  const { node, name } = collection;
  const holder = holderOf(node);
  const isTypedByItsPlace = holder
    ? !!holder.typeAnnotation
    : node.parent.type === 'AssignmentExpression' || node.parent.type === 'TSAsExpression';
  const declaration = node.parent.type === 'VariableDeclarator' ? node.parent.parent : undefined;
  const isFixed = declaration ? declaration.kind === 'const' : !holder || ('readonly' in holder && holder.readonly);
  const isReplaced = !!wrapperKeeping(file, node) && destinationOf(file, node)?.values.length !== 1;
  const isUnseen = isFixed && !isReplaced && isOnlyAsked(file, node, name === 'Map');
  if (!isTypeScript(file) || isTypedByItsPlace || isUnseen) return [];
  const implied = node.arguments.length > 0 ? undefined : name.endsWith('Set') ? '<unknown>' : '<any, any>';
  const typeArguments = node.typeArguments ? file.textOf(node.typeArguments) : implied;
  if (!typeArguments) return isFixed ? [] : undefined;
  if (!holder) {
    if (!node.typeArguments) return [];
    const isOperand = node.parent.type === 'MemberExpression' || node.parent.type === 'LogicalExpression';
    return [
      insertAt(node.range[0], isOperand ? '(' : ''),
      insertAt(node.range[1], ` as ${name}${typeArguments}${isOperand ? ')' : ''}`),
    ];
  }
  const end = holder.type === 'Identifier' ? holder.range[1] : holder.key.range[1] + Number(holder.optional);
  const moved = node.typeArguments ? [replace(node.typeArguments, '')] : [];
  return [insertAt(end, `: ${name}${typeArguments}`), ...moved];
}

function constructionEdits(
  file: LintedFile,
  collection: NativeCollection,
  local: string,
  comparer: string | undefined,
): Edit[] {
  const { node } = collection;
  const [entries] = node.arguments;
  const end = node.range[1];
  const list = `undefined, ${comparer}`;
  const first = file.text[end - 1] === ')' ? insertAt(end - 1, list) : insertAt(end, `(${list})`);
  const passed = entries ? appendArgument(entries, comparer, file, node) : comparer === undefined ? [] : [first];
  return [replace(node.callee, local), ...passed, ...(typeKeepingEdits(file, collection) ?? [])];
}

/** Whether a comparer would change the type that TypeScript infers for the keys. */
function takesTypeFromComparer(file: LintedFile, { node }: NativeCollection): boolean {
  const { parent } = withWrappers(node);
  const declaration = parent?.type === 'VariableDeclarator' ? parent.id : parent;
  const isAnnotated = !!declaration && 'typeAnnotation' in declaration && !!declaration.typeAnnotation;
  return isTypeScript(file) && !node.typeArguments && node.arguments.length === 0 && !isAnnotated;
}

/** Whether nothing that the collection holds relies on identity: it is not weak, and its keys are all alike. */
function holdsOnlyValues(
  file: LintedFile,
  collection: NativeCollection,
  { type }: ReferenceKey,
  choice: ComparerChoice,
): boolean {
  const keys = [...collection.stored, ...collection.lookups.flatMap((call) => call.arguments[0] ?? [])];
  const isAlike = (key: Node): boolean =>
    isProven(file, key, (each) => objectKindOf(file, each) === objectKindOf(file, type));
  return (
    !collection.name.startsWith('Weak') &&
    keys.length <= MAX_KEYS &&
    keys.every(isAlike) &&
    !(choice.argument && takesTypeFromComparer(file, collection))
  );
}

function callRewrite(
  file: LintedFile,
  call: Call,
  library: LibraryExport | undefined,
): [name: string, Rewrite] | undefined {
  const [first, second, third] = call.arguments;
  const last = call.arguments.at(-1);
  if (!first || !last || third || losesComments(file, call.callee)) return undefined;
  if (!library?.memoizes) {
    const name = library ? library.runtimeForm : 'groupBy';
    if (!name || (name !== 'distinct' && !second)) return undefined;
    const lists = name === 'groupBy' ? [] : call.arguments.map((list) => replace(list, asList(file, list)));
    const fallbacks = lists.filter(({ range, text }) => text !== file.text.slice(...range));
    return [
      name,
      (local, comparer) => [replace(call.callee, local), ...fallbacks, ...appendArgument(last, comparer, file, call)],
    ];
  }
  const cache = (local: string, comparer: string | undefined): string =>
    `{ cache: new ${local}(${comparer === undefined ? '' : `undefined, ${comparer}`}) }`;
  if (library.memoizes.cache === 'option') {
    return ['ValueMap', (local, comparer) => appendArgument(last, cache(local, comparer), file, call)];
  }
  if (library.memoizes.cache !== 'property') return undefined;
  return [
    'ValueMap',
    (local, comparer) => [
      insertAt(call.range[0], 'Object.assign('),
      insertAt(call.range[1], `, ${cache(local, comparer)})`),
    ],
  ];
}

/** Whether a library call can give way to the runtime's, which takes no missing list. */
function canReplaceCall(
  file: LintedFile,
  call: Call,
  library: LibraryExport | undefined,
  choice: ComparerChoice,
): boolean {
  if (library?.memoizes) return !choice.argument && isSafeToCache(file, call);
  return library !== undefined && call.arguments.every((list) => isProvenArray(file, list));
}

/** Repairs that put the runtime's collections, which compare keys by value, in place of the native ones. */
export function valueKeyRepairs(file: LintedFile, found: ReferenceKey, isCertain: boolean): KeyRepair[] {
  const { collections, call, library, type, origin } = found;
  const [first] = collections;
  const plan: [name: string, Rewrite] | undefined = first
    ? [
        first.name.endsWith('Set') ? 'ValueSet' : 'ValueMap',
        (local, comparer) => collections.flatMap((each) => constructionEdits(file, each, local, comparer)),
      ]
    : call && callRewrite(file, call, library);
  const at = first?.node ?? call;
  if (!plan || !at || collections.some(({ name }) => name !== first?.name)) return [];
  if (collections.some((each) => !typeKeepingEdits(file, each) || isProxied(file, each.node))) return [];
  // The state would take the new type, and refuse the native collections that replace it.
  if (first && collections.length === 1 && isReplacedInState(file, first.node)) return [];
  const [name, rewrite] = plan;
  const isSafe = (choice: ComparerChoice): boolean =>
    call
      ? canReplaceCall(file, call, library, choice)
      : collections.every((each) => isPrivateLookupTable(file, each) && holdsOnlyValues(file, each, found, choice));
  return comparersFor(file, type, origin).flatMap((choice) =>
    runtimeRepair(file, {
      messageId: 'compareByValue',
      data: { name, how: choice.description },
      automatic: isCertain && choice.isEvident && isSafe(choice),
      at,
      names: [name, ...choice.names],
      edits: (local) => rewrite(local[name] ?? name, choice.argument?.(local as never)),
    }),
  );
}
