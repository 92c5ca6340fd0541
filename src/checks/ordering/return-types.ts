import { replace } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import { losesComments } from '../../edits/expressions.js';
import { callersOf } from '../../flow/callers.js';
import { usesOf } from '../../flow/uses.js';
import { returnedBy } from '../../syntax/functions.js';
import { numberValue, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import type { LintedFile } from '../../types/linted-file.js';
import { UNKNOWN, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import { branchesOf } from './comparator-forms.js';

/** The annotation that limits a function's results, and the type that it gives them. */
function declaredResultOf(file: LintedFile, fn: FunctionNode): Type | undefined {
  const { parent } = withWrappers(fn);
  const holder = parent?.type === 'VariableDeclarator' ? parent.id : parent;
  const isAnnotated = !!holder && 'typeAnnotation' in holder && !!holder.typeAnnotation;
  if (!fn.returnType && !isAnnotated) return undefined;
  const typed = fn.returnType ? fn : holder?.type === 'PropertyDefinition' ? holder.key : (holder as Node);
  const [type] = [file.types.evidentTypeOf(typed), file.types.typeOf(typed)].flatMap((each) =>
    each.kind === 'function' && !isOpaque(each.returns()) ? each.returns() : [],
  );
  return type ?? UNKNOWN;
}

function isOpaque(type: Type): boolean {
  return type.kind === 'unknown' && !type.declared;
}

/** The numbers that a function's results spell out, with undefined for a result that can be any number. */
function writtenResultsOf(file: LintedFile, fn: FunctionNode): { text: string; value: number | undefined }[] {
  return branchesOf(file, returnedBy(file, fn)).map((node) => ({ text: file.textOf(node), value: numberValue(node) }));
}

/** Whether each `as` or `satisfies` round a result admits a number. */
function fitsCasts(file: LintedFile, fn: FunctionNode, value: number | undefined): boolean {
  const admits = (type: Node): boolean =>
    type.type === 'TSUnionType'
      ? type.types.some(admits)
      : type.type === 'TSLiteralType'
        ? numberValue(type.literal) === value
        : type.type === 'TSNumberKeyword' || value !== undefined;
  return returnedBy(file, fn).every(
    (result) =>
      (result.type !== 'TSAsExpression' && result.type !== 'TSSatisfiesExpression') || admits(result.typeAnnotation),
  );
}

/** A table that is indexed by a comparator's result has entries only for the results that it gives today. */
function selectsByResult(file: LintedFile, fn: FunctionNode): boolean {
  const isKey = (use: Node): boolean => use.parent?.type === 'MemberExpression' && use.parent.property === use;
  return callersOf(file, fn).calls.some((call) => usesOf(file, call).nodes.some(isKey));
}

/**
 * The edits that keep a comparator's declared return type true once it is repaired: none if it is true as it stands,
 * and undefined if it is declared elsewhere and would not be.
 */
export function returnTypeEdits(
  original: LintedFile,
  fn: FunctionNode,
  revised: LintedFile,
  revisedFn: FunctionNode,
): Edit[] | undefined {
  const earlier = writtenResultsOf(original, fn);
  const added = writtenResultsOf(revised, revisedFn).filter(
    ({ text }) => !earlier.some((result) => result.text === text),
  );
  if (added.some(({ value }) => !fitsCasts(original, fn, value)) || (added.length > 0 && selectsByResult(original, fn)))
    return undefined;
  const declared = declaredResultOf(original, fn);
  const textOf = (file: LintedFile, { returnType }: FunctionNode): string =>
    returnType ? file.textOf(returnType) : '';
  if (!declared || textOf(original, fn) !== textOf(revised, revisedFn)) return [];
  const members = membersOf(declared);
  if (members.some((type) => (type.kind === 'number' ? type.value === undefined : 'declared' in type))) return [];

  const isAdmitted = (value: number | undefined): boolean =>
    value !== undefined && (isOpaque(declared) || members.some((type) => 'value' in type && type.value === value));
  const misfits = added.filter(({ value }) => !isAdmitted(value));
  if (misfits.length === 0) return [];
  const annotation = fn.returnType?.typeAnnotation;
  if (annotation?.type !== 'TSUnionType' || losesComments(original, annotation)) return undefined;
  const areSigns = misfits.every(({ value }) => value !== undefined && Math.abs(value) <= 1);
  const admitsOnlySigns = members.every((type) => 'value' in type && Math.abs(Number(type.value)) <= 1);
  return [replace(annotation, areSigns && admitsOnlySigns ? '-1 | 0 | 1' : 'number')];
}
