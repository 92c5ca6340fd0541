// `if (typeof value === 'string') value = new Date(value)`, and then `value !== old`: the converted values never match.
import { isNewBySyntax, isPassedOn } from '../../flow/fresh-values.js';
import { valuesReaching } from '../../flow/reaching-writes.js';
import { objectKindOf } from '../../flow/value-types.js';
import { unwrap, withWrappers } from '../../syntax/nodes.js';
import type { Node } from '../../syntax/nodes.js';
import { isReassigned, readsOf } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';

/** The new Date, URL or byte array that a variable may have been given on the way to a comparison. */
export function conversionBefore(file: LintedFile, operand: Node): Node | undefined {
  const read = unwrap(operand);
  const variable = read.type === 'Identifier' ? file.variableOf(read) : undefined;
  const makesValue = (value: Node | null | undefined): boolean =>
    !!value &&
    isNewBySyntax(file, value) &&
    ['date', 'url', 'bytes'].includes(objectKindOf(file, file.types.evidentTypeOf(unwrap(value))) ?? '');
  if (!variable || !isReassigned(variable) || !variable.references.some(({ writeExpr }) => makesValue(writeExpr)))
    return undefined;
  const made = valuesReaching(file, read)?.find(
    (value) => value.range[0] < read.range[0] && makesValue(value) && !isPassedOn(value),
  );
  if (!made) return undefined;
  const isStoredSince = (use: Node): boolean =>
    use.range[0] > made.range[1] &&
    use.range[0] < read.range[0] &&
    /^(Assignment|Array)Expression$|^(VariableDeclarator|Property)$/.test(withWrappers(use).parent?.type ?? '');
  return readsOf(variable).some(isStoredSince) ? undefined : made;
}
