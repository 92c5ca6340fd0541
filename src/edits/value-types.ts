// Code that compares two values by their library's own means. Each operand's text must be fit to precede a dot.
import type { ValueType } from '../knowledge/value-type-table.js';
import type { LintedFile } from '../types/linted-file.js';
import { isTypeOnly } from './imports.js';
import type { Ordering } from './ordering.js';

/** Whether the code at the top level of a file, and so most code in it, can read a name such as `Temporal`. */
function canName(file: LintedFile, name: string): boolean {
  const definition = file.lookUp(name, file.ast)?.defs[0]?.node;
  if (!definition) return file.text.includes(`${name}.`);
  return !isTypeOnly(definition);
}

/** An expression that is negative when `left` comes first. */
export function valueOrderingOf(
  file: LintedFile,
  { order }: ValueType,
  left: string,
  right: string,
): Ordering | undefined {
  if (!order) return undefined;
  if ('number' in order) return { text: `${left}.${order.number} - ${right}.${order.number}`, operator: '-' };
  if ('function' in order) {
    const [owner = ''] = order.function.split('.');
    return canName(file, owner) ? { text: `${order.function}(${left}, ${right})`, operator: 'call' } : undefined;
  }
  const text = `${left}.${order.method}(${right})`;
  return order.canBeNull ? { text: `${text} ?? 0`, operator: '??' } : { text, operator: 'call' };
}

/** A test of equality, and the name of what it calls. */
export function valueEqualityOf(
  file: LintedFile,
  valueType: ValueType,
  left: string,
  right: string,
  negated = false,
): (Ordering & { readonly name: string }) | undefined {
  const { equals, order } = valueType;
  if (equals)
    return {
      name: equals,
      text: `${negated ? '!' : ''}${left}.${equals}(${right})`,
      operator: negated ? 'unary' : 'call',
    };
  const operator = negated ? '!==' : '===';
  if (!order) return undefined;
  if ('number' in order)
    return { name: order.number, text: `${left}.${order.number} ${operator} ${right}.${order.number}`, operator };
  const ordering = valueOrderingOf(file, valueType, left, right);
  const name = 'method' in order ? order.method : order.function;
  return ordering && { name, text: `${ordering.text} ${operator} 0`, operator };
}
