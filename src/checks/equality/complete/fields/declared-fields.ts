// A function of two values, against the type that they are declared to have.
import { equalityFunctionsIn } from '../../../../flow/roles/equality-functions.js';
import { OWN_ID, WHOLE_VALUE } from '../../../../knowledge/vocabulary/fields.js';
import { wordsOf } from '../../../../knowledge/words.js';
import { functionName, parametersOf } from '../../../../syntax/functions.js';
import { lastName } from '../../../../syntax/nodes.js';
import type { Node } from '../../../../syntax/nodes.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { classOfValue, comparedBy, dataLeftOut } from './compared-fields.js';
import type { ComparedFields, Omission, Path } from './compared-fields.js';
import { storedApartFrom } from './stored-arguments.js';

const MIN_COMPARED = 3;
/** An equality that leaves out more than one field in so many picks its fields on purpose. */
const COMPARED_FOR_EACH_MISSED = 3;

/** Whether a function's name says that it compares whole values. `sameName` names a part, unless it is given names. */
export function namesWholeValue(compared: ComparedFields, operands: readonly Node[] = []): boolean {
  const type = compared.operandType();
  const names = [
    type.kind === 'object' ? type.name : undefined,
    ...[...parametersOf(compared.fn), ...operands].map(lastName),
  ];
  const nouns = new Set(names.flatMap((name) => wordsOf(name ?? '')).flatMap((word) => [word, `${word}s`]));
  const fields = new Set(compared.paths.map(([name]) => name?.toLowerCase()));
  return wordsOf(functionName(compared.fn) ?? '').every(
    (word) => nouns.has(word) || (WHOLE_VALUE.isWhole(word) && !fields.has(word)),
  );
}

/** The fields of the operands' type, if the project declares it. Those of a class count if it is given them. */
export function declaredFieldsOf(file: LintedFile, compared: ComparedFields): Path[] {
  const owner = compared.owner ?? classOfValue(file, parametersOf(compared.fn)[0]);
  if (owner) return storedApartFrom(file, owner, compared);
  const type = compared.operandType();
  return (type.kind === 'object' && !type.module && !type.isClass ? (type.propertyNames() ?? []) : []).map((name) => [
    name,
  ]);
}

/** Whether an id is among what is compared, so that the rest may follow from it. */
export function comparesId({ paths }: ComparedFields): boolean {
  return paths.some(([name]) => OWN_ID.isWhole(name));
}

export function comparesNearlyAll({ paths }: ComparedFields, missed: readonly Path[]): boolean {
  const count = new Set(paths.map(([name]) => name)).size;
  return count >= MIN_COMPARED && count >= missed.length * COMPARED_FOR_EACH_MISSED;
}

/** Equalities that list nearly every field of a type, as one does that was written before the last field was added. */
export function* declaredOmissions(file: LintedFile): Iterable<Omission> {
  for (const { fn, form, uses } of equalityFunctionsIn(file)) {
    // A test for a change needs only the fields that are used.
    const isOfType = form === 'binary' && uses.every(({ use }) => use !== 'change');
    const compared = isOfType ? comparedBy(file, { fn, form }) : undefined;
    if (!compared || compared.isOneSided || !comparesNearlyAll(compared, []) || !namesWholeValue(compared)) continue;
    const missed = dataLeftOut(compared, declaredFieldsOf(file, compared));
    if (comparesNearlyAll(compared, missed)) yield { compared, missed, messageId: 'omitsField', support: 'invented' };
  }
}
