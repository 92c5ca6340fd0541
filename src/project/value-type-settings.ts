import { isRecord, wrongValue } from './bad-input.js';

/** A class or an interface of the project that stands for its contents. */
export interface NamedValueType {
  readonly name: string;
  /** The package that it must come from. Without one, the name is enough. */
  readonly package?: string;
  /** Its method that tests equality, which repairs call. */
  readonly equals?: string;
  /** Its method that compares for order, which repairs call. */
  readonly compare?: string;
}

const SETTING = 'settings.equality.valueTypes';
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const PACKAGE = /^(@[\w.-]+\/)?\w[\w.-]*$/;

const FIELDS: ReadonlyMap<string, readonly [pattern: RegExp, allowed: string]> = new Map([
  ['name', [IDENTIFIER, 'the name of a type, such as "Money"']],
  ['package', [PACKAGE, 'the name of a package, such as "@acme/money"']],
  ['equals', [IDENTIFIER, 'the name of a method, such as "equals"']],
  ['compare', [IDENTIFIER, 'the name of a method, such as "compareTo"']],
]);

function readEntry(given: unknown, index: number): NamedValueType {
  const subject = `${SETTING}[${index}]`;
  if (typeof given === 'string' && IDENTIFIER.test(given)) return { name: given };
  if (!isRecord(given))
    throw wrongValue(subject, 'the name of a type, or an object such as { name: "Money", equals: "equals" }', given);
  const stray = Object.keys(given).find((field) => !FIELDS.has(field));
  if (stray !== undefined)
    throw new TypeError(`${subject}.${stray} is not a field. The fields are ${[...FIELDS.keys()].join(', ')}.`);
  for (const [field, [pattern, allowed]] of FIELDS) {
    const value = given[field];
    const isRight = value === undefined ? field !== 'name' : typeof value === 'string' && pattern.test(value);
    if (!isRight) throw wrongValue(`${subject}.${field}`, allowed, value);
  }
  return { ...given, name: String(given.name) };
}

export function readValueTypes(given: unknown): NamedValueType[] {
  if (given === undefined) return [];
  if (!Array.isArray(given)) throw wrongValue(SETTING, 'an array of type names or of objects with a name', given);
  return Array.from(given, readEntry);
}
