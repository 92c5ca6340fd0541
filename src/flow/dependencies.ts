// What a value is worked out from. Unlike a flow, this goes through every operator and call.
import { methodDoes } from '../knowledge/builtins.js';
import { importOf } from '../syntax/imports.js';
import { asMethodCall, isFunction } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { additionsTo } from './list-additions.js';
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
  return method && methodDoes(method.name, 'visitsElements') ? [method.receiver] : originsOf(file, name);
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
      for (const source of [...sources, ...additionsTo(file, place)]) pending.add(source);
      return true;
    });
    if (count > MAX_NODES) return undefined;
  }
  return places;
}
