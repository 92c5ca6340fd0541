import { checkRepairs } from '../edits/check.js';
import type { Mended } from '../edits/check.js';
import type { Repair } from '../edits/edit.js';
import { isAtLeast } from '../evidence/levels.js';
import type { Level } from '../evidence/levels.js';
import type { Node, Range } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import { handoverOf } from './imported-faults.js';

export interface Finding<MessageId extends string> {
  readonly at: Node | Range;
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  /** The default is certain. Any other finding is dropped unless the rule's `report` option asks for it. */
  readonly level?: Level;
  /** Called only for a finding that is reported. */
  readonly repairs?: () => readonly Repair<MessageId>[];
  /** The comparator, equals or hash that the repairs change. They are then tried out before they are offered. */
  readonly mends?: Mended | undefined;
}

export interface RuleDefinition<MessageId extends string> {
  readonly description: string;
  /** Whether it has possible findings, and so the `report` option. */
  readonly canBeUnsure: boolean;
  readonly fixable?: boolean;
  readonly hasSuggestions?: boolean;
  readonly messages: Readonly<Record<MessageId, string>>;
  /** A quick test that `check` can find anything. Merely starting it in every file costs more than most rules' work. */
  readonly appliesTo?: (file: LintedFile, level: Level) => boolean;
  /** `level` is what the user asked for: a rule can skip the work for findings that would be dropped. */
  check(file: LintedFile, level: Level): Iterable<Finding<NoInfer<MessageId>>>;
}

/** A rule as every host runs it. */
export interface Rule<MessageId extends string = string> extends Omit<
  RuleDefinition<MessageId>,
  'appliesTo' | 'check'
> {
  /** The findings of a level or above, with their repairs checked. */
  findings(file: LintedFile, level: Level): Finding<MessageId>[];
}

export function rangeOf({ at }: Finding<string>): Range {
  return 'range' in at ? at.range : at;
}

export function defineRule<MessageId extends string>(definition: RuleDefinition<MessageId>): Rule<MessageId> {
  const { appliesTo = () => true, check, ...about } = definition;
  function detect(file: LintedFile, level: Level): Finding<MessageId>[] {
    const found: Finding<MessageId>[] = [];
    if (!appliesTo(file, level)) return found;
    for (const finding of check(file, level)) if (isAtLeast(finding.level ?? 'certain', level)) found.push(finding);
    return found;
  }

  /** A fault in another module is reported there. If that module cannot know of it, it is reported where it is used. */
  function placedIn(file: LintedFile, finding: Finding<MessageId>, level: Level): Finding<MessageId>[] {
    const range = rangeOf(finding);
    if (file.holds(range)) return [finding];
    const at = handoverOf(file, range);
    const home = file.moduleOf({ range });
    if (!at || detect(home, level).some((other) => rangeOf(other)[0] === range[0])) return [];
    return [{ ...finding, at, repairs: () => [], mends: undefined }];
  }

  function findings(file: LintedFile, level: Level): Finding<MessageId>[] {
    const found = detect(file, level).flatMap((finding) => placedIn(file, finding, level));
    return found.map((finding) => {
      const { mends } = finding;
      if (!finding.repairs) return finding;
      const repairs = (): Repair<MessageId>[] =>
        (finding.repairs?.() ?? []).filter(({ edits }) => edits.every(({ range }) => file.holds(range)));
      if (!mends) return { ...finding, repairs };
      let checked: Repair<MessageId>[] | undefined;
      const checkAll = (): Repair<MessageId>[] =>
        checkRepairs(file, repairs(), {
          mends,
          level,
          place: rangeOf(finding),
          otherPlaces: found.filter((other) => other !== finding).map(rangeOf),
          findingsIn: (revised) => detect(revised, 'possible').map((each) => ({ ...each, place: rangeOf(each) })),
        });
      return { ...finding, repairs: () => (checked ??= checkAll()) };
    });
  }
  return { ...about, findings };
}
