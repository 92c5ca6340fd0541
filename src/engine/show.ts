import { CONSTANT_MARK } from './interpreter/values.js';
import type { Primitive } from './samples/shape.js';

export function showPrimitive(value: Primitive): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)));
  if (typeof value !== 'string') return String(value);
  if (value.startsWith(CONSTANT_MARK)) return value.slice(CONSTANT_MARK.length);
  return `'${JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : (parts[0] ?? '');
}
