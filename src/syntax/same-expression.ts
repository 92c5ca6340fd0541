// Whether two expressions say the same, whatever their comments, formatting, quotes, types, `!` and `?.`.
import { contains, keyName, stringValue, unwrap } from './nodes.js';
import type { Identifier, Node } from './nodes.js';
import { onceEach } from './source.js';
import type { Source } from './source.js';

/** The fields beside its children that tell one node from another of its type. */
const DETAILS = ['operator', 'prefix', 'kind', 'async', 'generator', 'delegate', 'name', 'raw'];
const TYPE_FIELDS: ReadonlySet<string> = new Set(['typeAnnotation', 'typeArguments', 'typeParameters', 'returnType']);

type Child = Node | null | undefined;

/** The `b` of `a.b` and `{ b: 1 }` is the string `'b'`, and no variable. */
function childOf(node: Node, field: string): Child | Child[] | string {
  const child = Reflect.get(node, field) as Child | Child[];
  const isName = (field === 'property' || field === 'key') && !Reflect.get(node, 'computed');
  return isName && (child as Node).type === 'Identifier' ? keyName(child as Node, false) : child;
}

/** A text that two expressions of one file share exactly when they are the same. It serves as the key of a Map. */
export const expressionKey = onceEach((source: Source, expression: Node): string => {
  const root = unwrap(expression);
  const ownVariables = new Map<Node, number>();
  const describeVariable = (name: Identifier): unknown[] => {
    const declaration = source.variableOf(name)?.defs[0]?.name;
    if (!declaration) return ['global', name.name];
    if (name === root || !contains(root, declaration)) return ['variable', declaration.range[0]];
    // A variable that the expression itself declares may have any name: `(a) => a.id` is `(b) => b.id`.
    if (!ownVariables.has(declaration)) ownVariables.set(declaration, ownVariables.size);
    return ['own', ownVariables.get(declaration)];
  };

  const parts: unknown[] = [];
  const pending: ReturnType<typeof childOf>[] = [root];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!next || typeof next === 'string') parts.push(next);
    else if (Array.isArray(next)) {
      parts.push(next.length);
      for (const item of next) pending.push(item);
    } else {
      const node = unwrap(next);
      const text = node.type === 'TemplateElement' ? node.value.raw : stringValue(node);
      if (text !== undefined) parts.push(text);
      else if (node.type === 'Identifier') parts.push(describeVariable(node));
      else if (node.type === 'Literal') parts.push([typeof node.value, String(node.value ?? node.raw)]);
      else {
        const details = DETAILS.map((field): unknown => Reflect.get(node, field));
        parts.push([node.type, ...details.filter((detail) => detail && typeof detail !== 'object')]);
        for (const field of source.childFieldsOf(node))
          if (node.type.startsWith('TS') || !TYPE_FIELDS.has(field)) pending.push(childOf(node, field));
      }
    }
  }
  return JSON.stringify(parts);
});

/** It compares two types too. Names are the same if they mean one variable. `this` is always the same, so the caller must know that it is one object. */
export function isSameExpression(source: Source, first: Node, second: Node): boolean {
  const [a, b] = [unwrap(first), unwrap(second)];
  if (a.type === 'Identifier' && b.type === 'Identifier')
    return a.name === b.name && source.variableOf(a) === source.variableOf(b);
  if (a.type !== b.type && stringValue(a) === undefined) return false;
  return a === b || expressionKey(source, a) === expressionKey(source, b);
}
