import { FIELD_ASSUMPTIONS } from './field-assumptions.js';
import { KIND_ASSUMPTIONS } from './kind-assumptions.js';
import { isAtLeast } from './levels.js';
import type { Level } from './levels.js';
import { ORDER_ASSUMPTIONS } from './order-assumptions.js';

/**
 * What shows that an assumption holds.
 * - observed: the file builds or passes such a value.
 * - declared: a type admits it.
 * - guarded: the function itself tests for it.
 * - invented: nothing does.
 * - refuted: the code rules it out.
 */
export type Support = 'observed' | 'declared' | 'guarded' | 'invented' | 'refuted';

interface AssumptionKind {
  /** Follows "if" in a message. `{}` stands for the field that it is about. */
  readonly condition: string;
  /** When a counterexample needs it, for docs/engine.md. */
  readonly neededWhen: string;
  /** The level that it allows with each support that it can have. */
  readonly levels: Partial<Record<Exclude<Support, 'refuted'>, Level>>;
}

function invented(condition: string, neededWhen: string): AssumptionKind {
  return { condition, neededWhen, levels: { invented: 'possible' } };
}

/** All that a counterexample can take for granted. Each earns its levels by measurement, and has a test that needs it. */
export const ASSUMPTIONS = {
  missingValue: {
    condition: '{} can be missing',
    neededWhen: 'A field is null or undefined. The guard is a test for just that',
    levels: { observed: 'certain', declared: 'certain', guarded: 'certain' },
  },
  declaredGap: {
    condition: '{} can be missing',
    neededWhen: 'A type makes the field optional, and the comparator converts or computes with it, with no test',
    levels: { observed: 'certain', declared: 'likely' },
  },
  falsyValue: {
    condition: '{} can be missing or empty',
    neededWhen:
      'Only a test for truth or a fallback suggests it. It is invented where the type says that the field is required',
    levels: { observed: 'certain', guarded: 'likely', invented: 'possible' },
  },
  optionalChain: {
    condition: '{} can be missing',
    neededWhen: 'Only `a.x && a.x.y`, or `a.x?.y` with no fallback, suggests it',
    levels: { observed: 'certain', guarded: 'likely' },
  },
  absentKey: {
    condition: '{} can be absent',
    neededWhen: 'Only `in`, `hasOwn` or the guard of a sorter for any column suggests it',
    levels: { observed: 'certain', guarded: 'likely' },
  },
  lookupMiss: {
    condition: 'a lookup can miss',
    neededWhen:
      "TypeScript demands a guard on a lookup whether or not it can miss. It is invented for an entry's value",
    levels: { guarded: 'likely', invented: 'possible' },
  },
  sparseTable: {
    condition: 'the table can lack an element of the list',
    neededWhen: 'A table is filled from something else than the sorted list. It is observed for one that counts',
    levels: { observed: 'certain', guarded: 'certain', invented: 'possible' },
  },
  duplicates: {
    condition: '{} can hold duplicates',
    neededWhen: 'An equality meets a list with two equal elements',
    levels: { invented: 'likely' },
  },
  differentLengths: {
    condition: 'the lists can differ in length',
    neededWhen: 'Lists are walked side by side, and they are untyped or another field may give their size',
    levels: { invented: 'possible' },
  },
  extraMembers: {
    condition: 'the other list can hold further items',
    neededWhen: 'Each item of one list or Set is looked up in the other, and their sizes are not compared',
    levels: { invented: 'likely' },
  },
  differentKeys: {
    condition: 'the records can have different keys',
    neededWhen: 'Only the keys of one record are compared, and the other then takes its place',
    levels: { invented: 'likely' },
  },
  unguardedOptional: invented(
    '{} can be missing',
    'An optional value is compared as it is, with no guard, or against a `!`',
  ),
  otherGap: {
    condition: '{} can be null as well as undefined',
    neededWhen:
      'The comparator tests for one of the two. It is observed where the file stores the other under that name',
    levels: { observed: 'likely', invented: 'possible' },
  },
  fractions: invented('{} can be a fraction', 'A difference goes through `| 0`, `~~` or `parseInt`'),
  negativeNumber: invented('{} can be negative', 'A key is tested for truth, which sets 0 apart'),

  missingElement: invented(
    'an element can be missing or empty',
    'An untyped element is null, or a tie is of two that are missing or empty',
  ),
  undefinedEntry: invented('an entry can hold undefined', 'An untyped record has a key whose value is undefined'),
  pastTheEnd: invented(
    'an index can be out of range',
    'A computed index is past the end, or a search of a fixed list fails',
  ),
  passesFilter: invented(
    'such values pass the filter',
    "The list's filter may remove a missing value, or a value of a tag that it tests",
  ),
  explicitNaN: invented('operands that give NaN can occur', 'The code spells out NaN, which usually rejects its input'),
  mixedKinds: invented(
    '{} can hold values of different kinds',
    'One field mixes kinds, or fails its own `typeof` test',
  ),
  keyByKind: invented(
    'one list can hold elements of different kinds',
    'The comparator picks its key by the kind of one operand',
  ),
  kindTests: invented(
    'a value can pass two of the tests, or none',
    'Tests such as `isFile` and `isFolder` may exclude each other',
  ),
  tagAndKind: invented(
    'the kind of {} can vary apart from its tag',
    'A record is like `{ type, value: string | number }`',
  ),
  unnamedTag: invented(
    '{} can have a value that the code does not name',
    'A field is only ever matched against constants, or its difference against 1',
  ),
  mixedConstants: invented(
    'the imported constants differ from the strings beside them',
    'A field is matched against both',
  ),
  overlappingRanges: invented(
    'ranges can overlap or run backwards',
    "An end is compared with the other operand's start, or with its own",
  ),
  opposedDirections: invented('the directions can span more than a half-plane', 'The order is that of a cross product'),
  fieldsApart: invented(
    '{} can vary apart from the field before it',
    'A field orders the groups that another names, or follows a test for identity',
  ),
  sharedName: invented(
    'two elements can share {}',
    'The code singles out that name, or breaks the last tie by that id or index',
  ),
  differentParents: invented(
    'the elements can have different parents',
    'The comparator asks for the parent of one operand only',
  ),
  withinTolerance: invented(
    'values can differ by less than the tolerance',
    "The tolerance is tiny or unknown, or is an equality's",
  ),
  unseenCode: invented(
    'code that this file does not show can give these values',
    'What an unknown function gives may follow from other fields',
  ),
  shortList: invented('{} can lack these elements', 'It takes three values and a made-up list outside the operands'),
  foreignValue: invented('it can be given a value of another type', 'The parameter is `any`'),
  oneType: invented('both arguments are of one type', 'An equality reads a field from one argument only'),
  mixedClasses: invented(
    'instances of the class and of its base can meet',
    'An override disagrees with its base class',
  ),
  equalToItself: invented(
    'such a value should equal itself',
    'An invalid date or an unsaved record often does not, on purpose',
  ),
  meantAsEquality: {
    condition: 'it is meant as an equality of any two values',
    neededWhen:
      'Only its name says so, and its parameters are untyped or an old and a new value, or the fault takes three values or a made-up option. It is observed where only its form says so',
    levels: { observed: 'likely', invented: 'possible' },
  },
  meantAsOrder: invented(
    'it is meant to put a whole list in order',
    'Only its name says so, and it is never negative or only chooses between two',
  ),
  tiesMatter: invented('the order of tied items matters', 'Only ties are disturbed, and no caller tests for 0'),
  ...ORDER_ASSUMPTIONS,
  ...KIND_ASSUMPTIONS,
  ...FIELD_ASSUMPTIONS,
} satisfies Record<string, AssumptionKind>;

export type AssumptionName = keyof typeof ASSUMPTIONS;

export interface Assumption {
  readonly name: AssumptionName;
  readonly support: Support;
  /** The field that it is about, as a message shows it. */
  readonly subject?: string | undefined;
}

/** An assumption that nothing supports, if it is needed. */
export function assumedIf(isNeeded: boolean, name: AssumptionName): Assumption[] {
  return isNeeded ? [{ name, support: 'invented' }] : [];
}

/** How sure a finding is, and the words that qualify its message: ", if `rating` can be missing". */
export interface Grade {
  readonly level: Level;
  readonly assuming: string;
}

/** Grades a finding by its weakest assumption. One that the code refutes leaves no finding. */
export function gradeOf(assumptions: readonly Assumption[]): Grade | undefined {
  let grade: Grade = { level: 'certain', assuming: '' };
  for (const { name, support, subject = 'a value' } of assumptions) {
    if (support === 'refuted') return undefined;
    const { levels, condition }: AssumptionKind = ASSUMPTIONS[name];
    const level = levels[support] ?? 'possible';
    if (!isAtLeast(level, grade.level)) grade = { level, assuming: `, if ${condition.replace('{}', () => subject)}` };
  }
  return grade;
}
