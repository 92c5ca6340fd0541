// What a type says that its values hold.
import type { PathStep } from '../../../engine/real/real-samples.js';
import { membersOf } from '../../../types/type.js';
import type { Type } from '../../../types/type.js';

const MAX_TYPES = 200;
const MAX_DEPTH = 3;

export interface Contents {
  /** Whether some part can be anything. */
  readonly isOpen: boolean;
  /** Each standard class, `null` or `undefined`, with the shortest path to one. It is `mixed` where an object or another kind can stand. */
  readonly paths: ReadonlyMap<string, readonly PathStep[]>;
}

function kindOf(type: Type): string {
  return type.kind === 'builtin' ? type.name : type.kind === 'array' ? 'Array' : type.kind;
}

/** The parts of plain data. An instance may be compared by a method of its own, so its fields are not followed. */
function partsOf(type: Type): (readonly [PathStep, Type])[] {
  if (type.kind === 'array') return [[0, type.element()]];
  if (type.kind !== 'object' || type.isClass) return [];
  const properties = (type.propertyNames() ?? [])
    .slice(0, MAX_TYPES)
    .map((name) => [name, type.property(name)] as const);
  if (type.module !== undefined && properties.some(([, property]) => property?.kind !== 'field')) return [];
  const indexed = type.indexed();
  return [
    ...properties.flatMap(([name, property]) => (property?.kind === 'field' ? [[name, property.type()] as const] : [])),
    ...(indexed ? [['x', indexed] as const] : []),
  ];
}

/** `object` and `{}` say nothing of what is inside. An imported type that cannot be seen is not taken to be open. */
function isOpenType(type: Type): boolean {
  if (type.kind === 'unknown') return type.module === undefined;
  return type.kind === 'object' && !type.isClass && !type.indexed() && !type.propertyNames()?.length;
}

export function contentsOf(root: Type): Contents {
  const paths = new Map<string, readonly PathStep[]>();
  const queue: (readonly [readonly PathStep[], Type])[] = [[[], root]];
  let isOpen = false;
  for (const [path, type] of queue) {
    const members = membersOf(type);
    const kinds = new Set(members.map(kindOf));
    const present = [...kinds].filter((kind) => kind !== 'null' && kind !== 'undefined');
    for (const kind of present.length > 1 && kinds.has('object') ? [...kinds, 'mixed'] : kinds)
      if (!paths.has(kind)) paths.set(kind, path);
    isOpen ||= members.some(isOpenType);
    if (path.length >= MAX_DEPTH) continue;
    for (const [step, part] of members.flatMap(partsOf))
      if (queue.length < MAX_TYPES) queue.push([[...path, step], part]);
  }
  return { isOpen, paths };
}
