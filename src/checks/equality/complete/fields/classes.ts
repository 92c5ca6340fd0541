// An `equals` method, against what the constructor stores.
import type { Level } from '../../../../evidence/levels.js';
import { fieldNames, fieldsReadBy } from '../../../../flow/field-reads.js';
import { equalityFunctionsIn } from '../../../../flow/roles/equality-functions.js';
import { isEqualsMethodName } from '../../../../flow/roles/names.js';
import { WIDGET } from '../../../../knowledge/update-table.js';
import { classesIn, findMember, lineageOf } from '../../../../syntax/classes.js';
import type { ClassModel } from '../../../../syntax/classes.js';
import { parametersOf } from '../../../../syntax/functions.js';
import { isFunction, memberName } from '../../../../syntax/nodes.js';
import type { FunctionNode } from '../../../../syntax/nodes.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import { isAlways, isPrimitive, objectType } from '../../../../types/type.js';
import type { Type } from '../../../../types/type.js';
import {
  comparedBy,
  dataLeftOut,
  goesById,
  isCallback,
  leftOut,
  namesBeside,
  pathsOf,
  typeAt,
} from './compared-fields.js';
import type { ComparedFields, Omission, Path } from './compared-fields.js';
import { comparesId } from './declared-fields.js';
import { storedApartFrom } from './stored-arguments.js';

/** The first method that reads each field, apart from those that only build or describe an instance. */
function readersIn(file: LintedFile, owner: ClassModel, equals: FunctionNode): ReadonlyMap<string, string> {
  const readers = new Map<string, string>();
  for (const { name, value } of owner.members.values()) {
    if (!isFunction(value) || value === equals) continue;
    for (const field of fieldNames(fieldsReadBy(file, value, 'this', owner)))
      if (!readers.has(field)) readers.set(field, name);
  }
  return readers;
}

function missedArguments(file: LintedFile, owner: ClassModel, compared: ComparedFields): Path[] {
  return dataLeftOut(compared, storedApartFrom(file, owner, compared));
}

/** The stored arguments that a widget draws and its `eq` does not compare. */
export function* widgetOmissions(file: LintedFile): Iterable<Omission> {
  for (const owner of file.text.includes(WIDGET.draws) ? classesIn(file) : []) {
    const [fn, draws] = [WIDGET.equals, WIDGET.draws].map((name) => findMember(file, owner, name)?.value);
    const compared = isFunction(fn) && isFunction(draws) && comparedBy(file, { fn, form: 'method', owner });
    if (!compared) continue;
    const stored = new Set([...storedApartFrom(file, owner, compared), ...compared.paths].map(([name]) => name));
    const drawn = pathsOf(fieldsReadBy(file, draws, 'this', owner)).filter(([name]) => stored.has(name));
    const missed = leftOut(compared, drawn).filter((path) => !isCallback(compared, path));
    const support = missed.every((path) => goesById(compared, path)) ? 'invented' : 'declared';
    yield { compared, missed, messageId: 'skipsUpdate', support, user: `\`${WIDGET.draws}\``, usedAt: draws };
  }
}

/** Stored arguments that another method reads, or the few that an equals leaves out of a class of plain data. */
export function* methodOmissions(file: LintedFile): Iterable<Omission> {
  for (const { fn, form, owner, hash } of equalityFunctionsIn(file)) {
    const compared = form === 'method' && owner?.constructorFunction && comparedBy(file, { fn, form, owner });
    if (!compared || comparesId(compared)) continue;
    const stored = missedArguments(file, owner, compared);
    const readers = stored.length > 0 ? readersIn(file, owner, fn) : undefined;
    // Whoever also wrote a hash has chosen the fields twice.
    const isPlainData = (path: Path): boolean =>
      !hash && stored.length < namesBeside(compared, path).length && isAlways(typeAt(compared, path), isPrimitive);
    // A field that the hash reads is the finding of consistent-hash-code.
    const hashed = new Set(isFunction(hash?.value) ? fieldNames(fieldsReadBy(file, hash.value, 'this', owner)) : []);
    const missed = stored
      .filter(([field = '']) => !hashed.has(field))
      .filter((path) => readers?.has(path[0] ?? '') || isPlainData(path));
    yield { compared, missed, messageId: 'omitsField', support: 'invented' };
  }
}

/** Whether an equals tells a subclass from its base, and so was written to serve subclasses too. */
export function testsClass(file: LintedFile, fn: FunctionNode): boolean {
  return file.some(
    fn.body,
    (node) =>
      node.type === 'MemberExpression' && node.object.type === 'ThisExpression' && memberName(node) === 'constructor',
  );
}

/** Stored arguments that a subclass adds to a base class whose equals it keeps. */
export function* subclassOmissions(file: LintedFile, wanted: Level): Iterable<Omission> {
  for (const owner of classesIn(file)) {
    if (!owner.superClass || !owner.constructorFunction?.params.length) continue;
    const added = [...owner.members.values()].filter(({ kind }) => kind === 'field').map(({ name }) => name);
    if (added.length === 0 || [...owner.members.keys()].some((name) => isEqualsMethodName(file, name))) continue;
    const inherited = lineageOf(file, owner)
      .flatMap(({ members }) => [...members.values()])
      .find(({ name }) => isEqualsMethodName(file, name));
    const fn = inherited?.value;
    if (!inherited || !isFunction(fn) || parametersOf(fn).length !== 1) continue;
    const support = testsClass(file, fn) ? 'guarded' : 'invented';
    const ofBase = (support === 'guarded' || wanted === 'possible') && comparedBy(file, { fn, form: 'method', owner });
    if (!ofBase || comparesId(ofBase)) continue;
    const compared = { ...ofBase, operandType: (): Type => instanceTypeOf(file, owner) };
    const missed = missedArguments(file, owner, compared).filter(
      ([name = '']) => added.includes(name) && !findMember(file, inherited.owner, name),
    );
    yield { compared, missed, messageId: 'inheritsEquals', support };
  }
}

function instanceTypeOf(file: LintedFile, { members }: ClassModel): Type {
  return objectType({
    property: (name) => {
      const value = members.get(name)?.value;
      return value && { kind: 'field', readonly: false, type: () => file.types.typeOf(value) };
    },
  });
}
