import type { ClassModel } from '../../syntax/classes.js';
import { findMember } from '../../syntax/classes.js';
import { soleResult } from '../../syntax/functions.js';
import { contains, isFunction, keyName, memberName, unwrap } from '../../syntax/nodes.js';
import type { FunctionNode, Identifier, Node } from '../../syntax/nodes.js';
import type { Variable } from '../../syntax/source.js';
import { constantValue, isReassigned } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** Stand for the operand and for the position of a loop in a projection's text. Source text with either is refused. */
export const OPERAND = '\uE000';
export const POSITION = '\uE001';

/** An expression over one operand of an equals, written so that it can be moved into a hash. */
export interface Projection {
  /** Which operand it reads: 0 is `this` or the first argument. Undefined for neither. */
  readonly side: 0 | 1 | undefined;
  readonly text: string;
  /** The variables from outside that it names. */
  readonly free: readonly Variable[];
}

/** What `this` and the parameters of a function stand for. */
export interface Bindings {
  readonly fn: FunctionNode;
  readonly self: Projection | undefined;
  readonly variables: ReadonlyMap<Variable, Projection>;
}

const MAX_DEPTH = 8;
const MAX_LENGTH = 600;
const NEEDS_NO_PARENTHESES = /^(Identifier|Literal|TemplateLiteral|(This|Member|Call|Array)Expression)$/;

export function operand(side: 0 | 1): Projection {
  return { side, text: OPERAND, free: [] };
}

/** The bindings with more patterns bound, or undefined if one of them is more than names and properties. */
export function bind(
  file: LintedFile,
  bindings: Bindings,
  pairs: readonly (readonly [pattern: Node | undefined, value: Projection | undefined])[],
): Bindings | undefined {
  const variables = new Map(bindings.variables);
  function add(pattern: Node, value: Projection): boolean {
    const variable = pattern.type === 'Identifier' ? file.variableOf(pattern) : undefined;
    if (variable) return variables.set(variable, value).has(variable);
    if (pattern.type !== 'ObjectPattern') return false;
    return pattern.properties.every((property) => {
      if (property.type !== 'Property' || property.computed || property.key.type !== 'Identifier') return false;
      return add(property.value, { ...value, text: `${value.text}.${property.key.name}` });
    });
  }
  const isBound = pairs.every(([pattern, value]) => !pattern || (value !== undefined && add(pattern, value)));
  return isBound ? { ...bindings, variables } : undefined;
}

function isReference(node: Identifier): boolean {
  const { parent } = node;
  if (parent.type === 'MemberExpression') return parent.object === node || parent.computed;
  return parent.type !== 'Property' || parent.value === node || parent.computed;
}

/** The projection as something that `.name` can follow. */
export function projectReceiver(file: LintedFile, node: Node, bindings: Bindings, depth = 0): Projection | undefined {
  const inner = unwrap(node);
  const projection = project(file, inner, bindings, depth);
  if (!projection || NEEDS_NO_PARENTHESES.test(inner.type)) return projection;
  return { ...projection, text: `(${projection.text})` };
}

/** The projection of an expression, unless it reads both operands or a variable that changes. */
export function project(file: LintedFile, root: Node, bindings: Bindings, depth = 0): Projection | undefined {
  const [start, end] = root.range;
  if (depth > MAX_DEPTH || end - start > MAX_LENGTH || /[\uE000\uE001]/.test(file.textOf(root))) return undefined;
  const sides = new Set<Projection['side']>();
  const free: Variable[] = [];
  let text = '';
  let offset = start;
  let isMovable = true;

  function substitute(node: Node, value: Projection | undefined): false {
    const isShorthand = node.parent?.type === 'Property' && node.parent.shorthand;
    if (!value || isShorthand) return (isMovable = false);
    // The parentheses of `(other as Point).x` go with the cast.
    const margin =
      node.type === 'TSAsExpression' &&
      node !== root &&
      /^\(.*\)\.$/s.test(file.text.slice(node.range[0] - 1, node.range[1] + 2)) &&
      node.parent.type === 'MemberExpression'
        ? 1
        : 0;
    text += file.text.slice(offset, node.range[0] - margin) + value.text;
    offset = node.range[1] + margin;
    if (value.side !== undefined) sides.add(value.side);
    free.push(...value.free);
    return false;
  }

  file.walk(root, (node) => {
    if (/^(Super|FunctionExpression|(Assignment|Update|Await|Yield)Expression)$/.test(node.type)) isMovable = false;
    const inner = unwrap(node);
    if (inner.type === 'ThisExpression') return substitute(node, bindings.self);
    const variable = inner.type === 'Identifier' && isReference(inner) ? file.variableOf(inner) : undefined;
    const declaration = variable?.defs[0]?.name;
    if (!variable || !declaration || contains(root, declaration)) return isMovable;
    const bound = bindings.variables.get(variable);
    if (bound) return substitute(node, bound.text !== POSITION && isReassigned(variable) ? undefined : bound);
    if (contains(bindings.fn, declaration) && declaration !== bindings.fn.id) {
      const value = constantValue(variable);
      return substitute(node, value && projectReceiver(file, value, bindings, depth + 1));
    }
    if (isReassigned(variable)) isMovable = false;
    free.push(variable);
    return isMovable;
  });
  text += file.text.slice(offset, end);
  return isMovable && sides.size < 2 && text.length <= MAX_LENGTH ? { side: [...sides][0], text, free } : undefined;
}

/** The field that a getter or a method only returns. */
function fieldBehind(file: LintedFile, owner: ClassModel, name: string, kind: 'getter' | 'method'): string | undefined {
  const member = findMember(file, owner, name);
  const result = member?.kind === kind && isFunction(member.value) ? soleResult(member.value) : undefined;
  const node = result && unwrap(result);
  const isOwnField = node?.type === 'MemberExpression' && node.object.type === 'ThisExpression' && !node.computed;
  return isOwnField ? (memberName(node) ?? keyName(node.property, false)) : undefined;
}

const OPERAND_MEMBER = /\uE000\.(#?[\p{ID_Continue}$]+)(\(\))?/gu;

/** One text for the spellings of a projection: `this.#x`, `other?.x` and `other.getX()`. */
export function canonical(file: LintedFile, owner: ClassModel | undefined, text: string): string {
  const plain = text.replace(/\s*\n\s*/g, '').replace(/[?!]\.(?=[#_$\p{ID_Start}])/gu, '.');
  if (!owner) return plain;
  return plain.replace(OPERAND_MEMBER, (whole, name: string, call?: string) => {
    const field = fieldBehind(file, owner, name, call ? 'method' : 'getter');
    return field === undefined ? whole : `${OPERAND}.${field}`;
  });
}

/** The members that a projection reads from its operand, or undefined if it also hands the operand on whole. */
export function membersIn(text: string): string[] | undefined {
  const names = [...text.matchAll(OPERAND_MEMBER)].map(([, name = '']) => name);
  return names.length === text.split(OPERAND).length - 1 ? names : undefined;
}
