import { checkRepairs } from '../edits/check.js';
import type { Mended } from '../edits/check.js';
import type { Repair } from '../edits/edit.js';
import { isAtLeast } from '../evidence/levels.js';
import type { Level } from '../evidence/levels.js';
import type { Node, Range } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';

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

  function findings(file: LintedFile, level: Level): Finding<MessageId>[] {
    const found = detect(file, level);
    return found.map((finding) => {
      const { repairs, mends } = finding;
      if (!repairs || !mends) return finding;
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
