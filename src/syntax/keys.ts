import { importOf } from './imports.js';
import { keyName, stringValue } from './nodes.js';
import type { Node } from './nodes.js';
import type { Source } from './source.js';
import { resolve } from './variables.js';

export const EFFECT_EQUALS = '[Equal.symbol]';
export const EFFECT_HASH = '[Hash.symbol]';
export const TO_PRIMITIVE = '[Symbol.toPrimitive]';

/** Effect 3 keys its protocol by registered symbols, Effect 4 by strings. */
const EFFECT_KEYS: ReadonlyMap<string, string> = new Map([
  ['Equal.symbol', EFFECT_EQUALS],
  ['effect/Equal', EFFECT_EQUALS],
  ['~effect/Equal', EFFECT_EQUALS],
  ['Hash.symbol', EFFECT_HASH],
  ['effect/Hash', EFFECT_HASH],
  ['~effect/Hash', EFFECT_HASH],
]);

/** The name of a member. Every spelling of Effect's keys gives one name, as does a constant that holds a string. */
export function keyOf(source: Source, key: Node, computed: boolean): string | undefined {
  const value = computed ? resolve(source, key) : key;
  const name = keyName(value, computed);
  if (name !== undefined) return name.startsWith('~') ? (EFFECT_KEYS.get(name) ?? name) : name;
  if (value.type === 'CallExpression' && value.arguments[0] && source.globalName(value.callee) === 'Symbol.for') {
    return EFFECT_KEYS.get(stringValue(value.arguments[0]) ?? '');
  }
  if (source.globalName(value) === 'Symbol.toPrimitive') return TO_PRIMITIVE;
  const imported = importOf(source, value);
  return imported?.module === 'effect' ? EFFECT_KEYS.get(imported.name) : undefined;
}
