import { libraryExport, libraryExportOf } from '../knowledge/libraries.js';
import type { LibraryExport } from '../knowledge/libraries.js';
import type { Settings } from '../project/settings.js';
import { importsModule, moduleNamed } from '../syntax/imports.js';
import { asMethodCall, calleeOf } from '../syntax/nodes.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { withoutMissing } from '../types/type.js';
import { originsOf } from './origins.js';

export type HashLibrary = 'immutable' | 'effect' | 'runtime';

export interface Collection {
  readonly library: HashLibrary;
  readonly name: string;
  /** The comparer that a ValueMap or a ValueSet was given. */
  readonly comparer?: Node | undefined;
}

export const MAX_DEPTH = 8;
export const IMMUTABLE_KEYED = /^(Ordered)?(Map|Set)$/;
/** The methods of a persistent collection that give another of its kind. */
const DERIVES = ['delete', 'remove', 'update', 'union', 'merge', 'filter'];

const modulesOf = once(({ runtime }: Settings) => [...new Set(['equality-comparers', moduleNamed(runtime).module])]);

export function runtimeModules(file: LintedFile): readonly string[] {
  return modulesOf(file.settings);
}

export function hashLibraryOf(file: LintedFile, module: string | undefined): HashLibrary | undefined {
  if (module === 'immutable' || module === 'effect') return module;
  return module !== undefined && runtimeModules(file).includes(module) ? 'runtime' : undefined;
}

export function importsRuntime(file: LintedFile): boolean {
  return runtimeModules(file).some((module) => importsModule(file, module));
}

export function importsHashedCollections(file: LintedFile): boolean {
  return importsModule(file, 'immutable') || importsRuntime(file);
}

function describe(file: LintedFile, known: LibraryExport | undefined, given: readonly Node[]): Collection | undefined {
  const library = hashLibraryOf(file, known?.module);
  // Effect's collections have no methods: its functions take them as an argument.
  if (!known?.collection || !library || (known.name.includes('.') && !known.hasPersistentLists)) return undefined;
  const { comparer } = known.collection;
  return {
    library,
    name: known.name.split('.')[0] ?? '',
    comparer: comparer === undefined ? undefined : given[comparer],
  };
}

export function created(file: LintedFile, node: Call | NodeOf<'NewExpression'>): Collection | undefined {
  return describe(file, libraryExportOf(file, calleeOf(node)), node.arguments);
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
      else if (method && DERIVES.includes(method.name) && holders.size < MAX_DEPTH) holders.add(method.receiver);
    }
  return found.find(({ comparer }) => comparer) ?? found[0];
}

/** A declared type cannot show a ValueMap's comparer, so only the collections that take none are known by their type. */
export function typedCollection(file: LintedFile, receiver: Node): Collection | undefined {
  const evident = withoutMissing(file.types.evidentTypeOf(receiver));
  const type = evident.kind === 'unknown' && !evident.module ? withoutMissing(file.types.typeOf(receiver)) : evident;
  const known = type.kind === 'object' || type.kind === 'unknown' ? libraryExport(file, type) : undefined;
  return known?.collection?.comparer === undefined ? describe(file, known, []) : undefined;
}
