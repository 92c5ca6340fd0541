// A field may change freely while its object is being built, because no collection holds the object yet.
import { resultsOf } from '../../flow/callers.js';
import { memberPlace } from '../../flow/places.js';
import type { Place } from '../../flow/places.js';
import { callDoes, methodDoes } from '../../knowledge/builtins.js';
import { libraryExportOf } from '../../knowledge/libraries.js';
import { FACTORY, INITIALIZER } from '../../knowledge/vocabulary/hashing.js';
import { lineageOf, thisAt } from '../../syntax/classes.js';
import type { ClassModel } from '../../syntax/classes.js';
import { enclosingFunction, functionName } from '../../syntax/functions.js';
import { asMethodCall, callOf, calleeOf, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Node, NodeOf } from '../../syntax/nodes.js';
import { once } from '../../syntax/source.js';
import { readsNamed, resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

const MAX_CALLERS = 3;

/** Whether a name is marked as being for its class's own use. */
export function looksPrivate(name: string): boolean {
  return name.startsWith('#') || name.startsWith('_');
}

const verdictsIn = once<LintedFile, Map<Place, boolean>>(() => new Map());

/** Whether a method is called, and only on objects that are being built. A call in a base class may run an override. */
function isOnlyCalledToBuild(file: LintedFile, model: ClassModel, name: string, depth: number): boolean {
  const method = memberPlace(file, { model: lineageOf(file, model).at(-1) ?? model, isStatic: false }, name);
  const verdicts = verdictsIn(file);
  if (!verdicts.has(method) && depth < MAX_CALLERS) {
    const builds = (use: Node): boolean =>
      use.type === 'MemberExpression' && !!callOf(use) && isBeingBuilt(file, use, depth + 1);
    verdicts.set(method, method.reads.length > 0 && method.reads.every(builds));
  }
  return verdicts.get(method) ?? false;
}

/** Whether a function runs only while its object is being built: the constructor, or a method that only that calls. */
function isConstruction(
  file: LintedFile,
  fn: FunctionNode | undefined,
  model: ClassModel | undefined,
  depth: number,
): boolean {
  if (!fn || fn === model?.constructorFunction) return true;
  const given = asMethodCall(fn.parent);
  if (given)
    return methodDoes(given.name, 'visitsElements') && isConstruction(file, enclosingFunction(fn), model, depth);
  const name = functionName(fn);
  if (name === undefined || !model) return false;
  const accessibility = 'accessibility' in fn.parent ? fn.parent.accessibility : undefined;
  const isInternal = looksPrivate(name) || INITIALIZER.starts(name) || (accessibility ?? 'public') !== 'public';
  return isInternal && isOnlyCalledToBuild(file, model, name, depth);
}

function isNewObject(file: LintedFile, object: Node): boolean {
  if (object.type === 'NewExpression' || FACTORY.isIn(asMethodCall(object)?.name)) return true;
  return resultsOf(file, object)?.every((result) => resolve(file, result).type === 'NewExpression') ?? false;
}

function isPutInCollection(file: LintedFile, { parent }: Node): boolean {
  if (parent?.type !== 'CallExpression') return parent?.type === 'ArrayExpression';
  const library = libraryExportOf(file, calleeOf(parent));
  return library?.collection !== undefined || callDoes(file, parent, 'storesKey', 'looksUpKey');
}

/** Whether the object of an access is still being built. */
export function isBeingBuilt(file: LintedFile, access: NodeOf<'MemberExpression'>, depth = 0): boolean {
  const object = resolve(file, access.object);
  const fn = enclosingFunction(access);
  if (object.type === 'ThisExpression') return isConstruction(file, fn, thisAt(file, object)?.model, depth);
  if (!isNewObject(file, object) || enclosingFunction(object) !== fn) return false;
  // An object that is filled in just after `new` is still being built, until a collection is given it.
  return !readsNamed(file, unwrap(access.object)).some(
    (read) => read.range[0] < access.range[0] && isPutInCollection(file, read),
  );
}
