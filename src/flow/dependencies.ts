// What a value is worked out from. Unlike a flow, this goes through every operator and call.
import { methodDoes } from '../knowledge/builtins.js';
import { importOf } from '../syntax/imports.js';
import { asMethodCall, isFunction } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { callersOf, parameterAt } from './callers.js';
import { isLoop } from './escapes.js';
import { additionsTo } from './list-additions.js';
import { mutationOf } from './mutations.js';
import { originsOf } from './origins.js';
import { placeNamedBy } from './places.js';
import type { Place } from './places.js';

const MAX_NODES = 5_000;

/** What fills a name that has no initializer of its own: the list of a loop or a callback, or a caller's argument. */
function sourcesOfName(file: LintedFile, name: Node): readonly Node[] {
  let holder = name.parent;
  while (holder && /Pattern$|^(Property|RestElement)$/.test(holder.type)) holder = holder.parent;
  if (holder?.type === 'VariableDeclarator') {
    const loop = holder.parent.parent;
    return loop.type === 'ForOfStatement' || loop.type === 'ForInStatement'
      ? [loop.right]
      : holder.init
        ? [holder.init]
        : [];
  }
  if (!isFunction(holder)) return [];
  if (holder.id === name) return [holder.body];
  const method = asMethodCall(holder.parent);
  if (method && methodDoes(method.name, 'visitsElements')) return [method.receiver];
  const parameter = parameterAt(name);
  return parameter
    ? callersOf(file, holder).calls.flatMap((call) => call.arguments[parameter.index] ?? [])
    : originsOf(file, name);
}

/** Two collections that one loop fills go together, whatever each is given. This is what the nearest loop runs through. */
function loopSourceAround(change: Node): Node[] {
  let loop = change.parent;
  while (loop && !isLoop(loop) && !isFunction(loop)) loop = loop.parent;
  if (loop?.type === 'ForStatement') return loop.test ? [loop.test] : [];
  return loop?.type === 'ForOfStatement' || loop?.type === 'ForInStatement' ? [loop.right] : [];
}

/** The variables and members that some expressions read, at any remove. It is undefined where they are too many. */
export function dependenciesOf(file: LintedFile, expressions: readonly Node[]): ReadonlySet<Place> | undefined {
  const places = new Set<Place>();
  const pending = new Set(expressions);
  let count = 0;
  for (const expression of pending) {
    file.walk(expression, (node) => {
      if (++count > MAX_NODES) return false;
      const isPropertyName =
        node.parent?.type === 'MemberExpression' && node.parent.property === node && !node.parent.computed;
      const place = isPropertyName || importOf(file, node) ? undefined : placeNamedBy(file, node);
      if (!place || places.has(place)) return true;
      places.add(place);
      const sources = place.values.flatMap((value) =>
        value.type === 'Identifier' ? [value, ...sourcesOfName(file, value)] : value,
      );
      const loops = place.reads.flatMap((read) => mutationOf(read) ?? []).flatMap(loopSourceAround);
      for (const source of [...sources, ...additionsTo(file, place), ...loops]) pending.add(source);
      return true;
    });
    if (count > MAX_NODES) return undefined;
  }
  return places;
}
