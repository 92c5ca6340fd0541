import { isRecord, wrongValue } from './bad-input.js';
import { readValueTypes } from './value-type-settings.js';
import type { NamedValueType } from './value-type-settings.js';

/** What a project writes under `settings.equality`, with the defaults filled in. */
export interface Settings {
  /** The module that fixes import the runtime from. */
  readonly runtime: string;
  /** Whether the rules read the project's files that a linted file imports. */
  readonly followImports: boolean;
  /** More names of functions and methods that test equality. */
  readonly equalsNames: readonly string[];
  /** More names of methods that return a hash code. */
  readonly hashNames: readonly string[];
  /** More names of functions and methods that compare for order. */
  readonly comparatorNames: readonly string[];
  /** More types that stand for their contents. */
  readonly valueTypes: readonly NamedValueType[];
  /** Whether the rules ask the project's TypeScript where the host gives them no types. */
  readonly types: boolean;
}

const DEFAULTS: Settings = {
  runtime: 'equality-comparers',
  followImports: true,
  equalsNames: [],
  hashNames: [],
  comparatorNames: [],
  valueTypes: [],
  types: true,
};

function isName(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}

/** Checks `settings.equality`, and throws an error that names what is wrong with it. */
export function readSettings(given: unknown): Settings {
  if (given === undefined) return DEFAULTS;
  const allowed = Object.keys(DEFAULTS).join(', ');
  if (!isRecord(given)) {
    throw wrongValue('settings.equality', `an object with any of ${allowed}`, given);
  }
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const setting = `settings.equality.${name}`;
    if (!Object.hasOwn(DEFAULTS, name))
      throw new TypeError(`${setting} is not a setting. The settings are ${allowed}.`);
    if (name === 'valueTypes') continue;
    if (name === 'followImports' || name === 'types') {
      if (typeof value !== 'boolean') throw wrongValue(setting, 'true or false', value);
    } else if (name === 'runtime') {
      if (!isName(value)) throw wrongValue(setting, `a module name such as "${DEFAULTS.runtime}"`, value);
    } else if (!Array.isArray(value) || !value.every(isName)) throw wrongValue(setting, 'an array of names', value);
  }
  return { ...DEFAULTS, ...Object.fromEntries(entries), valueTypes: readValueTypes(given.valueTypes) };
}
