import { builtinCallOf, callDoes } from '../knowledge/builtins.js';
import { unwrap } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { onceEach } from '../syntax/source.js';
import type { LintedFile } from '../types/linted-file.js';
import { resultsOf } from './callers.js';
import { mutationOf } from './mutations.js';
import type { Place } from './places.js';

function addedBy(file: LintedFile, change: Node): readonly Node[] {
  if (change.type === 'AssignmentExpression') return [change.operator === '=' ? change.right : change];
  const { traits = [], inputs = [] } = builtinCallOf(file, change) ?? {};
  if (traits.includes('addsElements')) return inputs;
  if (traits.includes('splices')) return inputs.slice(2);
  return traits.includes('reorders') || traits.includes('removesElements') ? [] : [change];
}

/** All that is put into the list in a variable or a field. A change that does not show its values stands for them. */
export const additionsTo = onceEach((file: LintedFile, list: Place): readonly Node[] =>
  list.reads.flatMap((read) => {
    const change = mutationOf(read);
    return change ? addedBy(file, change) : [];
  }),
);

/** Whether an expression makes a list, which nothing else holds yet. */
export function isNewList(file: LintedFile, list: Node): boolean {
  return (
    unwrap(list).type === 'ArrayExpression' || (callDoes(file, list, 'givesArray') && !resultsOf(file, unwrap(list)))
  );
}
