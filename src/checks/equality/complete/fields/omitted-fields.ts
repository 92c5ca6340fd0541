import { witnessOfIgnored } from '../../../../engine/ignored-fields.js';
import { listed } from '../../../../engine/show.js';
import { gradeOf } from '../../../../evidence/assumptions.js';
import type { Grade } from '../../../../evidence/assumptions.js';
import { isAtLeast } from '../../../../evidence/levels.js';
import type { Level } from '../../../../evidence/levels.js';
import { STAMP } from '../../../../knowledge/vocabulary/fields.js';
import { functionName, headOf } from '../../../../syntax/functions.js';
import { isClass, isFunction } from '../../../../syntax/nodes.js';
import type { Node, Range } from '../../../../syntax/nodes.js';
import { shorten } from '../../../../syntax/quote.js';
import { append } from '../../../../syntax/source.js';
import type { LintedFile } from '../../../../types/linted-file.js';
import type { Incompleteness } from '../detectors.js';
import { methodOmissions, subclassOmissions, widgetOmissions } from './classes.js';
import { namesBeside } from './compared-fields.js';
import type { Omission, Path } from './compared-fields.js';
import { classComponentOmissions } from './components.js';
import { declaredOmissions } from './declared-fields.js';
import { dirtyCheckOmissions } from './dirty-checks.js';
import { FIELD_REPAIRS, addingFields, overriding } from './field-repairs.js';
import { watcherOmissions } from './watchers.js';

export const FIELD_MESSAGES = {
  skipsUpdate:
    'This test for a change leaves out {{fields}}, which {{user}} uses. It sees no difference between {{values}}, so an update may be skipped{{assuming}}.',
  omitsField:
    'This equality leaves out {{fields}}. It sees no difference between {{values}}, so one may be taken for the other{{assuming}}.',
  inheritsEquals:
    'This class adds {{fields}}, but inherits an `{{name}}` that sees no difference between {{values}}. One may be taken for the other{{assuming}}.',
  ...FIELD_REPAIRS,
};

type Id = keyof typeof FIELD_MESSAGES;

/** The engine is asked for a witness of so many fields, until it finds one. */
const MAX_WITNESS_TRIES = 3;

function nameOf(path: Path): string {
  return `\`${shorten(path.join('.'))}\``;
}

function valuesFor(file: LintedFile, { compared, missed }: Omission): string {
  for (const path of compared.of === 'inputs' ? [] : missed.slice(0, MAX_WITNESS_TRIES)) {
    const values = witnessOfIgnored(file, compared, path);
    if (values) return values;
  }
  return `two values that differ only in ${nameOf(missed[0] ?? [])}`;
}

function gradeFor({ messageId, support, missed }: Omission): Grade | undefined {
  const subject = missed.length > 1 ? 'one of them' : nameOf(missed[0] ?? []);
  return gradeOf([{ name: messageId === 'skipsUpdate' ? 'changesAlone' : 'partOfValue', support, subject }]);
}

function culpritOf({ messageId, compared: { fn, owner } }: Omission): Node {
  return messageId === 'inheritsEquals' && owner ? owner.node : fn;
}

function placeOf(file: LintedFile, omission: Omission): Node | Range {
  const culprit = culpritOf(omission);
  if (isClass(culprit)) return culprit.id ?? culprit.superClass ?? culprit;
  const { compared, usedAt } = omission;
  if (file.holds(culprit.range)) return headOf(file, isFunction(culprit) ? culprit : compared.fn);
  return isFunction(usedAt) ? headOf(file, usedAt) : (usedAt ?? culprit);
}

/** A version changes whenever the fields beside it do, so a test for a change needs no more. */
function withoutStamped(omission: Omission): Omission {
  const { compared, missed, messageId } = omission;
  const isStamped = (path: Path): boolean => namesBeside(compared, path).some((name) => STAMP.ends(name));
  return messageId === 'skipsUpdate' ? { ...omission, missed: missed.filter((path) => !isStamped(path)) } : omission;
}

function* omissionsIn(file: LintedFile, wanted: Level): Iterable<Omission> {
  yield* watcherOmissions(file);
  yield* classComponentOmissions(file);
  yield* widgetOmissions(file);
  yield* dirtyCheckOmissions(file);
  yield* subclassOmissions(file, wanted);
  if (wanted !== 'possible') return;
  yield* methodOmissions(file);
  yield* declaredOmissions(file);
}

/** One omission for each function: the surest, with the fields that its other uses miss too. */
function merged(omissions: Iterable<Omission>, wanted: Level): Omission[] {
  const byCulprit = new Map<Node, Omission[]>();
  for (const each of [...omissions].map(withoutStamped))
    if (each.missed.length > 0 && isAtLeast(gradeFor(each)?.level ?? 'possible', wanted))
      append(byCulprit, culpritOf(each), each);
  return [...byCulprit.values()].flatMap((all) => {
    const first = all.find(({ support }) => support !== 'invented') ?? all[0];
    const alike = all.filter(({ messageId, support }) => messageId === first?.messageId && support === first.support);
    const missed = new Map(alike.flatMap((each) => each.missed).map((path) => [path.join('.'), path]));
    return first ? { ...first, missed: [...missed.values()] } : [];
  });
}

/** Equalities that never read a field which matters. Nothing proves that it does, so none is certain. */
export function* omittedFields(file: LintedFile, wanted: Level): Iterable<Incompleteness<Id>> {
  for (const omission of wanted === 'certain' ? [] : merged(omissionsIn(file, wanted), wanted)) {
    const { messageId, missed, user = '', compared } = omission;
    const { level = 'possible', assuming = '' } = gradeFor(omission) ?? {};
    const fields = listed(missed.map(nameOf));
    const isInherited = messageId === 'inheritsEquals';
    yield {
      culprit: culpritOf(omission),
      at: placeOf(file, omission),
      messageId,
      level,
      data: { fields, user, assuming, name: functionName(compared.fn) ?? '', values: valuesFor(file, omission) },
      mends: isInherited ? undefined : { fn: compared.fn, role: 'equality', refines: true },
      repairs: () => (isInherited ? overriding : addingFields)(file, omission, fields),
    };
  }
}
