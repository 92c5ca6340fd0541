// The order that a sort leaves a list in, or that a search expects, in a form that the engine can try out.
import { libraryExportOf } from '../knowledge/libraries.js';
import { parametersOf, soleResult } from '../syntax/functions.js';
import { asMethodCall, calleeOf, isIdentifierName, memberName, stringValue, unwrap } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/same-expression.js';
import { resolve } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { functionOf } from './function-values.js';
import { placeOf } from './places.js';

/** One step from an element towards its key. */
export type KeyStep = { readonly field: string } | { readonly method: string } | { readonly fn: FunctionNode };

export interface ListOrder {
  readonly select: readonly KeyStep[];
  /** What compares two keys: a comparator, `<`, `-` or `localeCompare`. */
  readonly by: FunctionNode | 'operators' | 'difference' | 'locale';
  /** -1 where it descends. */
  readonly direction: number;
}

export const NATURAL_ORDER: ListOrder = { select: [], by: 'operators', direction: 1 };

export function reversedOrder(order: ListOrder): ListOrder {
  return { ...order, direction: -order.direction };
}

/** What a library makes of a callback, a path such as `'author.id'`, or no argument. */
export function selectorsOf(file: LintedFile, argument: Node | undefined): KeyStep[] | undefined {
  if (!argument) return [];
  const node = resolve(file, argument);
  const path = stringValue(node)?.split('.');
  if (path) return path.every(isIdentifierName) ? path.map((field) => ({ field })) : undefined;
  const fn = functionOf(file, node);
  return fn && parametersOf(fn).length === 1 ? [{ fn }] : undefined;
}

export function orderByKey(file: LintedFile, selector: Node | undefined): ListOrder | undefined {
  const select = selectorsOf(file, selector);
  return select && { ...NATURAL_ORDER, select };
}

function orderByComparator(file: LintedFile, comparator: Node): ListOrder | undefined {
  const direction = libraryExportOf(file, comparator)?.ordersByOperators;
  if (direction) return { ...NATURAL_ORDER, direction };
  const fn = functionOf(file, comparator);
  return fn && parametersOf(fn).length === 2 ? { ...NATURAL_ORDER, by: fn } : undefined;
}

const MAX_SELECTORS = 8;
const MAX_HELPERS = 4;

/** Reads the side of a comparison that holds an element, whatever is searched for on the other. */
export class ElementSide {
  constructor(
    readonly file: LintedFile,
    readonly isElement: (node: Node) => boolean,
    /** What a caller passes for a parameter. */
    readonly given: (node: Node) => Node = (node) => node,
  ) {}

  /** The steps by which an expression gets from the element to a key. */
  #keyIn(expression: Node, depth = 0): KeyStep[] | undefined {
    const { file } = this;
    const node = currentValueOf(file, expression);
    if (this.isElement(node)) return [];
    const after = (owner: Node, last: KeyStep | undefined): KeyStep[] | undefined =>
      last && depth < MAX_SELECTORS ? this.#keyIn(owner, depth + 1)?.concat(last) : undefined;
    if (node.type === 'MemberExpression') {
      const field = memberName(node);
      return field === undefined ? undefined : after(node.object, { field });
    }
    if (node.type !== 'CallExpression') return undefined;
    const [argument, another] = node.arguments;
    if (argument) return another ? undefined : after(argument, selectorsOf(file, this.given(calleeOf(node)))?.[0]);
    const method = asMethodCall(node);
    return method && after(method.receiver, { method: method.name });
  }

  /** The order of the key on one of two sides. It descends where that is the second. */
  between(sides: readonly Node[], by: ListOrder['by']): ListOrder | undefined {
    const [first, second] = sides.map((side) => this.#keyIn(side));
    const select = first ?? second;
    const other = sides[first ? 1 : 0];
    if (!select || !other || (first && second) || this.file.some(other, this.isElement)) return undefined;
    return { select, by, direction: first ? 1 : -1 };
  }

  /** The order in which an expression is negative for the elements that come before what is searched for. */
  signedBy(expression: Node, depth = 0): ListOrder | undefined {
    const node = currentValueOf(this.file, expression);
    if (node.type === 'BinaryExpression')
      return node.operator === '-' ? this.between([node.left, node.right], 'difference') : undefined;
    if (node.type !== 'CallExpression') return undefined;
    const method = asMethodCall(node);
    if (method?.name === 'localeCompare')
      return node.arguments.length === 1 ? this.between([method.receiver, ...node.arguments], 'locale') : undefined;
    const outer = node.arguments.length === 2 ? this.between(node.arguments, 'operators') : undefined;
    const inner = outer && orderOfProbe(this.file, this.given(calleeOf(node)), outer.direction > 0 ? 0 : 1, depth);
    return inner && { ...inner, select: [...outer.select, ...inner.select] };
  }
}

/** What a constant holds, or a variable that is assigned in one place only. */
export function currentValueOf(file: LintedFile, expression: Node): Node {
  const node = resolve(file, expression);
  const [value, another] = (node.type === 'Identifier' && placeOf(file, node)?.values) || [];
  return value && !another && value.parent?.type === 'AssignmentExpression' ? unwrap(value) : node;
}

/** The order of a comparator that gets an element at one position. A search may give it a bare key at the other. */
export function orderOfProbe(file: LintedFile, comparator: Node, position: 0 | 1, depth = 0): ListOrder | undefined {
  const whole = orderByComparator(file, comparator);
  if (!whole) return undefined;
  const fn = typeof whole.by === 'string' ? undefined : whole.by;
  const result = fn && soleResult(fn);
  const element = fn && parametersOf(fn)[position];
  const isElement = (node: Node): boolean => !!element && isSameExpression(file, node, element);
  const byKey =
    result && depth < MAX_HELPERS ? new ElementSide(file, isElement).signedBy(result, depth + 1) : undefined;
  return byKey ?? (position === 0 ? whole : reversedOrder(whole));
}
