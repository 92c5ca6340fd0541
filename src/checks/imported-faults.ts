// A rule may see a fault in a function that the linted file imports. A report can only be made in the linted file.
import { comparatorsIn } from '../flow/roles/comparators.js';
import { equalityFunctionsIn } from '../flow/roles/equality-functions.js';
import { nameNodeOf } from '../syntax/functions.js';
import { overlap } from '../syntax/nodes.js';
import type { FunctionNode, Node, Range } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';

/** Where the linted file hands over the imported comparator or equality that a range lies in. */
export function handoverOf(file: LintedFile, range: Range): Node | undefined {
  const holdsIt = ({ fn }: { fn: FunctionNode }): boolean =>
    overlap(fn.range, range) || overlap((nameNodeOf(fn) ?? fn).range, range);
  const functions = [...comparatorsIn(file), ...equalityFunctionsIn(file)].filter(holdsIt);
  return functions.flatMap(({ uses }) => uses.map(({ argument }) => argument))[0];
}
