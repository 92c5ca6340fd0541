import { argumentAt, libraryExport, libraryExportOf, mayUseLibraryThat } from '../knowledge/libraries.js';
import type { LibraryExport } from '../knowledge/libraries.js';
import { RUNTIME } from '../knowledge/library-table.js';
import { hasUnseenMembers, modelOf } from '../syntax/classes.js';
import { modulesIn } from '../syntax/imports.js';
import { asMethodCall, calleeOf } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { withoutMissing } from '../types/type.js';
import type { Invocation } from './callers.js';
import { originsOf } from './origins.js';

/** The libraries whose hash a repair can write. */
export type HashLibrary = 'immutable' | 'effect' | 'runtime';

export interface Collection {
  /** Its module, or `'runtime'`. */
  readonly library: string;
  readonly name: string;
  /** The comparer that a ValueMap or a ValueSet was given. */
  readonly comparer?: Node | undefined;
}

const MAX_HOLDERS = 8;

/** The methods of a persistent collection that give another of its kind. */
const DERIVES = ['delete', 'remove', 'update', 'union', 'merge', 'filter'];

export function hashLibraryOf(file: LintedFile, module: string | undefined): HashLibrary | undefined {
  if (module === 'immutable' || module === 'effect') return module;
  return libraryExport(file, { module })?.module === RUNTIME ? 'runtime' : undefined;
}

export function importsRuntime(file: LintedFile): boolean {
  return [...modulesIn(file)].some((module) => hashLibraryOf(file, module) === 'runtime');
}

export function importsHashedCollections(file: LintedFile): boolean {
  return mayUseLibraryThat(file, 'hasPersistentLists') || importsRuntime(file);
}

/** The comparer that a collection is made with. Options that are not all in sight stand for one. */
export function comparerGivenTo(
  file: LintedFile,
  call: Invocation,
  known: LibraryExport | undefined,
): Node | undefined {
  const place = known?.collection?.comparer;
  if (typeof place !== 'string') return place === undefined ? undefined : call.arguments[place];
  const given = call.arguments[1];
  const options = given && resolve(file, given);
  const isInSight = options?.type === 'ObjectExpression' && !hasUnseenMembers(file, modelOf(file, options));
  return isInSight ? argumentAt(file, call, place) : given;
}

function describe(known: LibraryExport | undefined, comparer?: Node): Collection | undefined {
  // Effect's collections have no methods: its functions take them as an argument.
  if (!known?.collection || (known.name.includes('.') && !known.hasPersistentLists)) return undefined;

  return {
    library: known.module === RUNTIME ? 'runtime' : known.module,
    name: known.name.split('.')[0] ?? '',
    comparer,
  };
}

export function created(file: LintedFile, node: Call | NodeOf<'NewExpression'>): Collection | undefined {
  const known = libraryExportOf(file, calleeOf(node));
  return describe(known, comparerGivenTo(file, node, known));
}

/** The collection that an expression holds. Of several, one with a comparer is preferred, since less can be said of it. */
export function collectionOf(file: LintedFile, expression: Node): Collection | undefined {
  const found: Collection[] = [];
  const holders = new Set([expression]);
  for (const holder of holders)
    for (const origin of originsOf(file, holder)) {
      const isCall = origin.type === 'CallExpression' || origin.type === 'NewExpression';
      const collection = isCall ? created(file, origin) : undefined;
      const method = asMethodCall(origin);
      if (collection) found.push(collection);
      else if (method && DERIVES.includes(method.name) && holders.size < MAX_HOLDERS) holders.add(method.receiver);
    }
  return found.find(({ comparer }) => comparer) ?? found[0];
}

/** A declared type cannot show a ValueMap's comparer, so only the collections that take none are known by their type. */
export function typedCollection(file: LintedFile, receiver: Node): Collection | undefined {
  const evident = withoutMissing(file.types.evidentTypeOf(receiver));
  const type = evident.kind === 'unknown' && !evident.module ? withoutMissing(file.types.typeOf(receiver)) : evident;
  const known = type.kind === 'object' || type.kind === 'unknown' ? libraryExport(file, type) : undefined;
  return known?.collection?.comparer === undefined ? describe(known) : undefined;
}
