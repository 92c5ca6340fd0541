// A pass over one list says nothing of the items that the other has past its end, nor of a record's further keys.
import { assumedIf, gradeOf } from '../../../evidence/assumptions.js';
import type { Grade } from '../../../evidence/assumptions.js';
import { isAtLeast } from '../../../evidence/levels.js';
import type { Level } from '../../../evidence/levels.js';
import { parameterAt } from '../../../flow/callers.js';
import { placeOf } from '../../../flow/places.js';
import { hasComparingFunctions } from '../../../flow/symbolic/operands.js';
import { EACH, ONE_WAY, SAMENESS } from '../../../knowledge/vocabulary/matches.js';
import { DESCRIPTION } from '../../../knowledge/vocabulary/roles.js';
import { enclosingFunction, functionName } from '../../../syntax/functions.js';
import { contains, isFunction, lastName } from '../../../syntax/nodes.js';
import type { Node } from '../../../syntax/nodes.js';
import { isSameExpression } from '../../../syntax/same-expression.js';
import type { LintedFile } from '../../../types/linted-file.js';
import { equalityVerdicts } from '../equality-verdicts.js';
import { contextOf, hasKnownSize, isSized, mayBeKeptInStep, sizeSourceOf, variesInLength } from './list-sizes.js';
import { pairedPassesIn } from './paired-passes.js';
import type { PairedPass } from './paired-passes.js';

export interface UnsizedMatch extends PairedPass, Grade {
  readonly other: Node;
}

/** What a pass of each kind must meet to go wrong. */
const ASSUMED_BY_PASS = { list: 'differentLengths', members: 'extraMembers', record: 'differentKeys' } as const;

/** The name that the answer of a pass is kept under or returned by. */
function nameOfAnswer({ node, onMismatch }: PairedPass): string | undefined {
  let answer: Node = onMismatch ? (onMismatch.type === 'ReturnStatement' ? onMismatch : onMismatch.expression) : node;
  while (/^(Logical|Unary|Chain)Expression$/.test(answer.parent?.type ?? '')) answer = answer.parent as Node;
  const holder = onMismatch ? answer : answer.parent;
  if (holder?.type === 'VariableDeclarator') return lastName(holder.id);
  if (holder?.type === 'AssignmentExpression') return lastName(holder.left);
  const fn = holder?.type === 'ReturnStatement' || isFunction(holder) ? enclosingFunction(answer) : undefined;
  return fn && functionName(fn);
}

/** Whether the code goes on to put one of the two in the other's place, so that the pass asks if that would change anything. */
function guardsReplacement(file: LintedFile, { node, own, counterpart: { object: other } }: PairedPass): boolean {
  const context = contextOf(file, node);
  const replaces = (next: Node, old: Node): boolean => {
    const isNext = (value: Node): boolean =>
      value.range[0] > node.range[0] &&
      contains(context, value) &&
      isSameExpression(file, sizeSourceOf(file, value), next);
    const assigns = (each: Node): boolean =>
      each.type === 'AssignmentExpression' && isSameExpression(file, each.left, old) && isNext(each.right);
    // The values of a state include those that its setter is given.
    return file.some(context, assigns) || !!placeOf(file, old)?.values.some(isNext);
  };
  const [first, second] = [sizeSourceOf(file, own), sizeSourceOf(file, other)];
  return replaces(first, second) || replaces(second, first);
}

function judge(file: LintedFile, pass: PairedPass, level: Level): UnsizedMatch | undefined {
  const {
    node,
    over,
    own,
    counterpart: { object: other },
  } = pass;
  const answer = nameOfAnswer(pass);
  const fn = enclosingFunction(node);
  const isOneWay = (name: string | undefined): boolean => ONE_WAY.isIn(name) || DESCRIPTION.starts(name);
  if (ONE_WAY.isIn(answer) || isOneWay(lastName(own))) return undefined;
  // Most lookups of each item ask for a subset, and so does one whose answer starts with "all".
  if (over === 'members' && (!SAMENESS.isIn(answer) || EACH.starts(answer))) return undefined;
  const isReplaced = guardsReplacement(file, pass);
  const isMeant = isReplaced || SAMENESS.isIn(answer);
  if (!isMeant && (over === 'record' || level !== 'possible' || ONE_WAY.isIn(fn && functionName(fn)))) return undefined;
  if (isSized(file, pass) || hasKnownSize(file, pass)) return undefined;

  const sources = [own, other].map((side) => sizeSourceOf(file, side));
  const areArguments = sources.every((list) => parameterAt(placeOf(file, list)?.values[0] ?? file.ast));
  const differInLength =
    over === 'list' && (isReplaced || areArguments) && [own, other].some((side) => variesInLength(file, side));
  const grade = gradeOf([
    ...assumedIf(
      !isMeant ||
        (!isReplaced && (over === 'record' || (over === 'members' && !areArguments) || mayBeKeptInStep(file, sources))),
      'meantAsEquality',
    ),
    ...assumedIf(!differInLength, ASSUMED_BY_PASS[over]),
  ]);
  return grade && { ...pass, ...grade, other };
}

/** The passes that stand for an equality and miss what only the other value holds. One in a faulty equality is left to its finding. */
export function unsizedMatchesIn(file: LintedFile, level: Level): UnsizedMatch[] {
  const isJudged = ({ node }: PairedPass): boolean =>
    hasComparingFunctions(file) &&
    equalityVerdicts(file, 'possible').some(({ equality, helpers = [] }) =>
      [equality.fn, ...helpers].some((fn) => contains(fn, node)),
    );
  return pairedPassesIn(file).flatMap((pass) => {
    const match = judge(file, pass, level);
    return match && isAtLeast(match.level, level) && !isJudged(pass) ? match : [];
  });
}
