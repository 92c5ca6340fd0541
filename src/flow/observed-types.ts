import { accessesOf } from '../syntax/accesses.js';
import { isNullish, keyName, memberName, unwrap, writeTo } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { append, once } from '../syntax/source.js';
import { isReassigned, readsOf, resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { union } from '../types/type.js';
import type { Type } from '../types/type.js';
import { isTestedForKind } from './kind-tests.js';
import { storedBy } from './places.js';
import { tracedTypeOf } from './value-types.js';

const MAX_SAMPLES = 20;

/** The values in the object literals of a file, by their keys. */
export const literalFieldsIn = once((file: LintedFile): ReadonlyMap<string | undefined, readonly Node[]> => {
  const fields = new Map<string | undefined, Node[]>();
  for (const { key, computed, value, parent } of file.nodes('Property'))
    if (parent.type === 'ObjectExpression') append(fields, keyName(key, computed), value);
  return fields;
});

/** The name of the field that an access reads, or that a variable is taken from by a pattern. */
export function fieldNamedBy(file: LintedFile, node: Node): string | undefined {
  if (node.type === 'MemberExpression') return memberName(node);
  const holder = node.type === 'Identifier' ? file.variableOf(node)?.defs[0]?.name.parent : undefined;
  return holder?.type === 'Property' ? keyName(holder.key, holder.computed) : undefined;
}

/** For a value with no declared type: what the file passes for it, or writes into fields of its name. */
export function observedTypeOf(file: LintedFile, expression: Node): Type {
  const traced = tracedTypeOf(file, expression);
  if (traced.kind !== 'unknown') return traced;
  const field = fieldNamedBy(file, resolve(file, expression));
  const values = field === undefined ? [] : (literalFieldsIn(file).get(field) ?? []);
  return union(values.slice(0, MAX_SAMPLES).map((value) => file.types.evidentTypeOf(value)));
}

/** The type of an expression. A parameter that has none, and is never tested for one, has that of its arguments. */
export function passedTypeOf(file: LintedFile, node: Node): Type {
  const type = file.types.typeOf(node);
  if (type.kind !== 'unknown' || type.name || type.declared) return type;
  return isUntestedParameter(file, node) ? tracedTypeOf(file, node) : type;
}

/** Whether an expression is a parameter, or a field of one, that the function takes as it comes. */
export function isUntestedParameter(file: LintedFile, expression: Node): boolean {
  const node = expression.type === 'MemberExpression' && !expression.computed ? expression.object : expression;
  const variable = node.type === 'Identifier' ? file.variableOf(node) : undefined;
  if (variable?.defs[0]?.type !== 'Parameter' || variable.references.length > MAX_SAMPLES || isReassigned(variable))
    return false;
  return !readsOf(variable).some((read) =>
    isTestedForKind(read.parent?.type === 'MemberExpression' && read.parent.object === read ? read.parent : read),
  );
}

/** Whether the file writes null, or else undefined, into a field of some name, of whatever object. */
export function storesMissing(file: LintedFile, name: string, missing: null | undefined): boolean {
  const isSpelt = (expression: Node): boolean => {
    const node = unwrap(expression);
    if (node.type === 'ConditionalExpression') return isSpelt(node.consequent) || isSpelt(node.alternate);
    if (node.type === 'LogicalExpression') return isSpelt(node.right);
    return isNullish(node) && (node.type === 'Literal') === (missing === null);
  };
  return [...(literalFieldsIn(file).get(name) ?? []), ...accessesOf(file, name).filter(writeTo).map(storedBy)].some(
    isSpelt,
  );
}
