import { declarationOf } from './module-exports.js';
import { isClass, isFunction, unwrap } from './nodes.js';
import type { Node } from './nodes.js';
import { once } from './source.js';
import type { Source, Variable } from './source.js';

const MAX_ALIASES = 16;
/** Looking through this many again is cheaper than remembering the answer. */
const FEW_REFERENCES = 16;

function hasLaterWrite({ references }: Variable): boolean {
  return references.some((reference) => reference.isWrite() && !reference.init);
}

const hasLaterWriteCached = once(hasLaterWrite);

export function isReassigned(variable: Variable): boolean {
  return variable.references.length > FEW_REFERENCES ? hasLaterWriteCached(variable) : hasLaterWrite(variable);
}

/** The definitions that give a variable a value: no types of the same name, no overload signatures. */
export function valueDefinitions(variable: Variable): Variable['defs'] {
  return variable.defs.filter(({ type, node }) => type !== 'Type' && node.type !== 'TSDeclareFunction');
}

const soleValueDefinition = once((variable: Variable): Variable['defs'][number] | undefined => {
  const [definition, another] = valueDefinitions(variable);
  return another ? undefined : definition;
});

/** The one expression, function or class that a variable always holds. */
export function constantValue(variable: Variable): Node | undefined {
  const definition = variable.defs.length > 1 ? soleValueDefinition(variable) : variable.defs[0];
  if (!definition || definition.type === 'Parameter' || definition.type === 'Type' || isReassigned(variable))
    return undefined;
  const { node } = definition;
  if (node.type === 'VariableDeclarator') return node.id.type === 'Identifier' ? (node.init ?? undefined) : undefined;
  return isFunction(node) || isClass(node) ? node : undefined;
}

/** Follows variables that never change, and imports, back to the expression that gave them their value. */
export function resolve(source: Source, node: Node): Node {
  let current = unwrap(node);
  // A name of another module is no answer: it means nothing in the file that asked.
  let resolved = current;
  for (let step = 0; step < MAX_ALIASES; step++) {
    const variable = current.type === 'Identifier' ? source.variableOf(current) : undefined;
    const value = (variable && constantValue(variable)) ?? declarationOf(source, current);
    if (!value) break;
    current = unwrap(value);
    if (current.type !== 'Identifier' || source.moduleOf(current) === source.moduleOf(resolved)) resolved = current;
  }
  return resolved;
}

/** The identifiers that read a variable. */
export function readsOf(variable: Variable): Node[] {
  const reads: Node[] = [];
  for (const reference of variable.references) if (reference.isRead()) reads.push(reference.identifier);
  return reads;
}

/** The reads of the variable that an identifier names. Any other node has none. */
export function readsNamed(source: Source, name: Node | null | undefined): Node[] {
  const variable = name?.type === 'Identifier' ? source.variableOf(name) : undefined;
  return variable ? readsOf(variable) : [];
}
