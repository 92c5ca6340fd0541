// The flow graph gives a read all that its variable or field ever holds. Here the order of the statements narrows that.
import { enclosingFunction } from '../syntax/functions.js';
import { contains, withWrappers } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { isReassigned } from '../syntax/variables.js';
import type { LintedFile } from '../types/linted-file.js';
import { isLoop } from './escapes.js';
import { placeOf } from './places.js';

/** Past this many writes, a search for the last would cost more than it tells. */
const MAX_WRITES = 32;
const MAX_REFERENCES = 100;

/** The statement of an assignment or a declaration that stores a value whenever it runs. */
function statementStoring(value: Node): Node | undefined {
  const { parent } = withWrappers(value);
  if (parent?.type === 'VariableDeclarator') return parent.init ? parent.parent : undefined;
  const isPlain = parent?.type === 'AssignmentExpression' && parent.operator === '=';
  return isPlain && parent.parent.type === 'ExpressionStatement' ? parent.parent : undefined;
}

/** Of the values that are stored where a read looks, the last that is surely stored before it, in the same function. */
export function lastStoredBefore(read: Node, values: readonly Node[]): Node | undefined {
  const fn = enclosingFunction(read);
  let last: Node | undefined;
  for (const value of values.length <= MAX_WRITES ? values : []) {
    const statement = statementStoring(value);
    const block = statement?.parent;
    if (!statement || (block?.type !== 'BlockStatement' && block?.type !== 'Program')) continue;
    const precedes =
      statement.range[1] <= read.range[0] && contains(block, read) && enclosingFunction(statement) === fn;
    if (precedes && value.range[0] > (last?.range[0] ?? -1)) last = value;
  }
  return last;
}

/** Whether what is stored or added at a node can still be there at a read, given the last sure write before that. */
export function survivesUntil(read: Node, last: Node, stored: Node): boolean {
  const isBetween = last.range[0] <= stored.range[0] && stored.range[1] <= read.range[0];
  // Another function may be called in between, but what it assigns is far more often for another time.
  const isAdded = statementStoring(stored) === undefined || writesElement(stored);
  return isBetween || (isAdded && enclosingFunction(stored) !== enclosingFunction(read));
}

function writesElement(value: Node): boolean {
  const { parent } = withWrappers(value);
  return parent?.type === 'AssignmentExpression' && parent.left.type === 'MemberExpression' && parent.left.computed;
}

/**
 * What a variable that is assigned to may hold where it is read. A parameter stands for its argument. Undefined where
 * another function sets it, since the order is then not known.
 */
export function valuesReaching(file: LintedFile, read: Node): readonly Node[] | undefined {
  const variable = read.type === 'Identifier' ? file.variableOf(read) : undefined;
  if (!variable || variable.references.length > MAX_REFERENCES || !isReassigned(variable)) return undefined;
  const fn = enclosingFunction(read);
  const names = [
    ...variable.identifiers,
    ...variable.references.filter((use) => use.isWrite()).map(({ identifier }) => identifier),
  ];
  if (names.some((name) => enclosingFunction(name) !== fn)) return undefined;
  const values = placeOf(file, read)?.values ?? [];
  if (values.length > MAX_WRITES) return undefined;
  const last = lastStoredBefore(read, values);
  // A later write comes round again in a loop, unless each turn starts with a sure one.
  let end = read.range[0];
  for (let around = read.parent; around && around !== fn; around = around.parent)
    if (isLoop(around) && !contains(around, last ?? variable.identifiers[0] ?? read)) end = around.range[1];
  const isInOtherBranch = (value: Node): boolean => {
    let branch = value;
    while (branch.parent && !contains(branch.parent, read)) branch = branch.parent;
    return end === read.range[0] && branch.parent?.type === 'IfStatement' && branch.parent.test !== branch;
  };
  return values.filter(
    (value) => value.range[0] >= (last?.range[0] ?? 0) && value.range[1] <= end && !isInOtherBranch(value),
  );
}
