// What a name says about the role of a function. role-of.ts also weighs the function's form and its uses.
import * as words from '../../knowledge/vocabulary/roles.js';
import { EFFECT_EQUALS, EFFECT_HASH } from '../../syntax/keys.js';
import type { LintedFile } from '../../types/linted-file.js';

export type Role = 'order' | 'equality' | 'hash';

/**
 * How strongly a name suggests a role. Each strength includes those before it.
 * - plain: it says the role and nothing more, or the settings list it: `compareTo`, `isEqual`, `hashCode`.
 * - clear: it is the name of such a function: `byName`, `isSamePoint`, `hashOfPath`.
 * - faint: it has a word that fits, which counts only beside other evidence: `diffDays`, `matches`, `checksum`.
 */
export type Strength = 'plain' | 'clear' | 'faint';

export const EQUALS_METHODS: ReadonlySet<string> = new Set([
  'equals',
  'isEqual',
  'equal',
  'eq',
  'isEqualTo',
  EFFECT_EQUALS,
]);
const HASH_METHODS = ['hashCode', 'getHashCode'];

/** Whether a method of this name is the equality of its class. */
export function isEqualsMethodName(file: LintedFile, name: string): boolean {
  return EQUALS_METHODS.has(name) || file.settings.equalsNames.includes(name);
}

/** Whether a method of this name is the hash of its class. */
export function isHashMethodName(file: LintedFile, name: string): boolean {
  return name === EFFECT_HASH || HASH_METHODS.includes(name) || file.settings.hashNames.includes(name);
}

/** The names that a hash may have beside an equals of this name and form. */
export function hashNamesFor(file: LintedFile, equalsName: string, form: 'method' | 'binary'): string[] {
  if (equalsName === EFFECT_EQUALS) return [EFFECT_HASH];
  // A method named `hash` is too often a digest or a URL fragment; beside a two-argument equals it is a comparer's.
  return [...(form === 'binary' ? ['hash'] : []), ...HASH_METHODS, ...file.settings.hashNames];
}

/** Whether a name rules equality out, whatever else it says: `isSameOrBefore`, `assertEqual`. */
export function namesOtherRelation(name: string): boolean {
  return words.OTHER_RELATION.isIn(name) || words.OTHER_JOB.prefixes(name);
}

const TESTS: Readonly<Record<Role, Record<Strength, (name: string, file: LintedFile) => boolean>>> = {
  order: {
    plain: (name, file) => words.PLAIN_ORDER.isWhole(name) || file.settings.comparatorNames.includes(name),
    clear: (name) => words.ORDER_START.starts(name) || words.ORDER_PREFIX.prefixes(name) || words.ORDER_END.ends(name),
    faint: (name) => words.ORDER_HINT.isIn(name),
  },
  equality: {
    plain: (name, file) => isEqualsMethodName(file, name),
    clear: (name) => words.EQUALITY.isIn(name) && !namesOtherRelation(name),
    faint: (name) => words.EQUALITY.isIn(name) || words.EQUALITY_HINT.isIn(name),
  },
  hash: {
    plain: (name, file) => isHashMethodName(file, name) || words.PLAIN_HASH.isWhole(name),
    clear: (name) => words.HASH.isIn(name),
    faint: (name) => words.HASH_HINT.isIn(name),
  },
};

/** Whether a name suggests a role at least so strongly. One name can suggest several: `compareHashes`. */
export function nameSuggests(
  file: LintedFile,
  name: string | undefined,
  role: Role,
  atLeast: Strength = 'clear',
): boolean {
  if (name === undefined) return false;
  const { plain, clear, faint } = TESTS[role];
  return plain(name, file) || (atLeast !== 'plain' && clear(name, file)) || (atLeast === 'faint' && faint(name, file));
}
