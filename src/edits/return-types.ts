import { branchesOf } from '../analysis/comparator-forms.js';
import type { LintedFile } from '../analysis/file.js';
import { replace } from '../fixes/edit.js';
import type { Edit } from '../fixes/edit.js';
import { losesComments } from '../fixes/expressions.js';
import { returnedBy } from '../syntax/functions.js';
import { numberValue, withWrappers } from '../syntax/nodes.js';
import type { FunctionNode, Node } from '../syntax/nodes.js';
import { UNKNOWN, membersOf } from '../types/type.js';
import type { Type } from '../types/type.js';
import type { Mended } from './check.js';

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

/**
 * The edits that keep a comparator's declared return type true once it is repaired: none if it is true as it stands,
 * and undefined if it is declared elsewhere and would not be.
 */
export function returnTypeEdits(
  original: LintedFile,
  { fn, role }: Mended,
  revised: LintedFile,
  revisedFn: FunctionNode,
): Edit[] | undefined {
  const declared = role === 'order' ? declaredResultOf(original, fn) : undefined;
  const textOf = (file: LintedFile, { returnType }: FunctionNode): string =>
    returnType ? file.textOf(returnType) : '';
  if (!declared || textOf(original, fn) !== textOf(revised, revisedFn)) return [];
  const members = membersOf(declared);
  if (members.some((type) => (type.kind === 'number' ? type.value === undefined : 'declared' in type))) return [];

  const earlier = writtenResultsOf(original, fn);
  const isAdmitted = (value: number | undefined): boolean =>
    value !== undefined && (isOpaque(declared) || members.some((type) => 'value' in type && type.value === value));
  const misfits = writtenResultsOf(revised, revisedFn).filter(
    ({ text, value }) => !isAdmitted(value) && !earlier.some((result) => result.text === text),
  );
  if (misfits.length === 0) return [];
  const annotation = fn.returnType?.typeAnnotation;
  if (annotation?.type !== 'TSUnionType' || losesComments(original, annotation)) return undefined;
  const areSigns = misfits.every(({ value }) => value !== undefined && Math.abs(value) <= 1);
  const admitsOnlySigns = members.every((type) => 'value' in type && Math.abs(Number(type.value)) <= 1);
  return [replace(annotation, areSigns && admitsOnlySigns ? '-1 | 0 | 1' : 'number')];
}
