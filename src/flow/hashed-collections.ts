import { findMember, thisAt } from '../syntax/classes.js';
import { importOf, importsModule, moduleNamed } from '../syntax/imports.js';
import type { Call, Node, NodeOf } from '../syntax/nodes.js';
import { asMethodCall, calleeOf, memberName, unwrap } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import { withoutMissing } from '../types/type.js';
import type { LintedFile } from '../types/linted-file.js';
import type { Settings } from '../project/settings.js';

export type HashLibrary = 'immutable' | 'effect' | 'runtime';

export interface Collection {
  readonly library: HashLibrary;
  readonly name: string;
  /** The comparer that a ValueMap or a ValueSet was given. */
  readonly comparer?: Node | undefined;
}

export const MAX_DEPTH = 8;
export const IMMUTABLE_KEYED = /^(Ordered)?(Map|Set)$/;
const VALUE_COLLECTION = /^Value(Map|Set)$/;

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

export function created(file: LintedFile, node: Call | NodeOf<'NewExpression'>): Collection | undefined {
  const imported = importOf(file, calleeOf(node));
  const library = hashLibraryOf(file, imported?.module);
  const name = imported?.name.replace(/\.of$/, '') ?? '';
  if (library === 'immutable') return IMMUTABLE_KEYED.test(name) || name === 'List' ? { library, name } : undefined;
  return library === 'runtime' && VALUE_COLLECTION.test(name)
    ? { library, name, comparer: node.arguments[1] }
    : undefined;
}

/** The Immutable collection, ValueMap or ValueSet that an expression holds. */
export function collectionOf(file: LintedFile, expression: Node, depth = 0): Collection | undefined {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) return undefined;
  let origin: Node | null | undefined;
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    const method = asMethodCall(node);
    const collection = created(file, node);
    if (collection) return collection;
    origin =
      method && /^(add|set|delete|remove|update|union|merge|filter)$/.test(method.name) ? method.receiver : undefined;
  } else if (node.type === 'Identifier') {
    const declarator = file.variableOf(node)?.defs[0]?.node;
    origin =
      declarator?.type === 'VariableDeclarator' && declarator.id.type === 'Identifier' ? declarator.init : undefined;
  } else if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression') {
    const model = thisAt(file, node)?.model;
    origin = model && findMember(file, model, memberName(node) ?? '')?.value;
  }
  return origin ? collectionOf(file, origin, depth + 1) : undefined;
}

/** A declared type cannot show a ValueMap's comparer, so only Immutable's collections are known by their type. */
export function typedCollection(file: LintedFile, receiver: Node): Collection | undefined {
  const evident = withoutMissing(file.types.evidentTypeOf(receiver));
  const type = evident.kind === 'unknown' && !evident.module ? withoutMissing(file.types.typeOf(receiver)) : evident;
  if ((type.kind !== 'object' && type.kind !== 'unknown') || type.module !== 'immutable') return undefined;
  const name = type.name ?? '';
  return IMMUTABLE_KEYED.test(name) || name === 'List' ? { library: 'immutable', name } : undefined;
}
