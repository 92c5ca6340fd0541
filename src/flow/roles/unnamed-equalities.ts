// The equalities that their own names do not give away.
import { DESCRIPTION, EQUALITY, LIKENESS, MAKING, OTHER_RELATION } from '../../knowledge/vocabulary/roles.js';
import { parameterName, parametersOf, returnedBy } from '../../syntax/functions.js';
import { contains, isFunction, lastName, withWrappers } from '../../syntax/nodes.js';
import type { FunctionNode, Node } from '../../syntax/nodes.js';
import { resolve } from '../../syntax/variables.js';
import type { LintedFile } from '../../types/linted-file.js';
import { callersOf } from '../callers.js';
import { functionOf } from '../function-values.js';
import { usesOf } from '../uses.js';
import { comparatorIndex, takesOneType } from './comparators.js';
import { comparesFirstTwo, endsLikeEquality, onlyMatches, requiresAllParts } from './equality-forms.js';
import { namedFunctionsIn } from './named-functions.js';
import type { NamedFunction } from './named-functions.js';
import { nameSuggests, namesOtherRelation } from './names.js';

function takesTwo(file: LintedFile, fn: FunctionNode): boolean {
  const parameters = parametersOf(fn);
  return (
    parameters.length === 2 &&
    !fn.async &&
    !fn.generator &&
    !parameters.some((parameter) => DESCRIPTION.starts(lastName(parameter))) &&
    takesOneType(file, fn)
  );
}

/** What `makeEquals(keys)` and `equalBy(key)` return. */
function madeBy(file: LintedFile, { fn, name }: NamedFunction): FunctionNode[] {
  if (!EQUALITY.isIn(name) || (namesOtherRelation(name ?? '') && !(MAKING.starts(name) && !OTHER_RELATION.isIn(name))))
    return [];
  return returnedBy(file, fn)
    .map((result) => resolve(file, result))
    .filter(isFunction)
    .filter((made) => contains(fn, made) && takesTwo(file, made));
}

function isTested(use: Node): boolean {
  const { parent } = use;
  return (
    !!parent &&
    ('test' in parent || parent.type === 'LogicalExpression' || parent.type === 'UnaryExpression' || isFunction(parent))
  );
}

/** `compareRows` that answers with a boolean, or any function that matches all parts and whose answer is tested. */
function actsAsEquality(file: LintedFile, { fn, name }: NamedFunction): boolean {
  if (fn.params.length !== 2 || name === undefined || !endsLikeEquality(fn) || namesOtherRelation(name)) return false;
  if (!takesTwo(file, fn) || comparatorIndex(file).get(fn)?.uses.length) return false;
  if (LIKENESS.isIn(name)) return onlyMatches(file, fn);
  return (
    requiresAllParts(file, fn) &&
    callersOf(file, fn).calls.some((call) => isTested(withWrappers(call)) || usesOf(file, call).nodes.some(isTested))
  );
}

/** The arguments for a parameter such as `isEqual`, where the file shows the function that takes it. */
function givenTo(file: LintedFile, { fn }: NamedFunction): FunctionNode[] {
  const position = parametersOf(fn).findIndex((parameter, index) => {
    const name = index > 0 ? parameterName(parameter) : undefined;
    return nameSuggests(file, name, 'equality');
  });
  if (position < 0) return [];
  return callersOf(file, fn).calls.flatMap(({ arguments: list }) => {
    const given = list[position] && functionOf(file, list[position]);
    return given && file.holds(given.range) && takesTwo(file, given) && comparesFirstTwo(file, given) ? given : [];
  });
}

export function unnamedEqualitiesIn(file: LintedFile): FunctionNode[] {
  const found: FunctionNode[] = [];
  const spellsEquality = /eq|same/i.test(file.text);
  for (const named of namedFunctionsIn(file)) {
    if (actsAsEquality(file, named)) found.push(named.fn);
    if (spellsEquality) found.push(...madeBy(file, named), ...givenTo(file, named));
  }
  return found;
}
