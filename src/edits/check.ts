import { compareVersions } from '../engine/versions.js';
import { isAtLeast } from '../evidence/levels.js';
import type { Level } from '../evidence/levels.js';
import { contains, isFunction, overlap } from '../syntax/nodes.js';
import type { FunctionNode, Node, Range } from '../syntax/nodes.js';
import type { LintedFile } from '../types/linted-file.js';
import type { Edit, Repair } from './edit.js';
import { nodeWithin, revise } from './revision.js';

/** The function that a finding's repairs change. */
export interface Mended {
  /** For a hash, the equals beside it where there is one. */
  readonly fn: FunctionNode;
  readonly role: 'order' | 'equality' | 'hash';
  /** Where it is handed over, if the fault is reported there. A repair may put another function in that place. */
  readonly argument?: Node | undefined;
  /** The repair is there to tell apart values that a dead or a lossy comparison left alike, not to mend a law. */
  readonly refines?: boolean;
  /** What else an autofix needs: nothing is left against the repaired function, and every use of it is known to be safe. */
  isSound?(revised: LintedFile, fn: FunctionNode, changed: Node): boolean;
  /** The edits that keep the declared types true, or undefined if none can. */
  typeEdits?(revised: LintedFile, fn: FunctionNode): Edit[] | undefined;
}

/** A finding whose repairs are to be checked, and the way to run its rule again. */
export interface Checked {
  readonly mends: Mended;
  readonly level: Level;
  readonly place: Range;
  /** The rule's other findings in the file, which a repair of this one need not remove. */
  readonly otherPlaces: readonly Range[];
  findingsIn(revised: LintedFile): readonly { place: Range; level?: Level }[];
}

function editsWithin(node: Node, edits: readonly Edit[]): boolean {
  return edits.some(({ range }) => node.range[0] <= range[0] && range[1] <= node.range[1]);
}

function checkRepair<MessageId extends string>(
  file: LintedFile,
  repair: Repair<MessageId>,
  checked: Checked,
): Repair<MessageId> | undefined {
  const { mends, level, place, otherPlaces } = checked;
  const revision = revise(file, repair.edits);
  if (!revision) return undefined;
  const revised = revision.file;
  const changed = mends.argument && editsWithin(mends.argument, repair.edits) ? mends.argument : mends.fn;
  const focus = (revised.focus = [place, mends.fn.range, changed.range].map(revision.revisedRange));
  const others = otherPlaces.map(revision.revisedRange);
  const remaining = checked
    .findingsIn(revised)
    .filter((finding) => focus.some((range) => overlap(range, finding.place)))
    .filter((finding) => !others.some((range) => overlap(range, finding.place)));
  if (remaining.some((finding) => isAtLeast(finding.level ?? 'certain', level))) return undefined;

  const fn = nodeWithin(revised, revision.revisedRange(changed.range), isFunction);
  const suggestion = { ...repair, automatic: false };
  if (!isFunction(fn)) return suggestion;
  const typeEdits = mends.typeEdits && contains(changed, mends.fn) ? mends.typeEdits(revised, fn) : [];
  const change = compareVersions(
    { file, fn: mends.fn },
    {
      file: revised,
      fn,
      originalOffset: (offset) =>
        revised.holds([offset, offset]) ? revision.originalRange([offset, offset + 1])?.[0] : offset,
    },
    mends,
  );
  if (!typeEdits || change === 'throws') return undefined;
  if (typeEdits.length > 0) return { ...suggestion, edits: [...repair.edits, ...typeEdits] };

  const isProven =
    repair.automatic && change === 'none' && remaining.length === 0 && (mends.isSound?.(revised, fn, changed) ?? true);
  return isProven ? repair : suggestion;
}

/**
 * Tries each repair in memory. One is kept only if the result parses, the finding is gone, and the engine sees no new
 * TypeError. It stays automatic only if the engine also shows that every answer which was right stays as it was.
 */
export function checkRepairs<MessageId extends string>(
  file: LintedFile,
  repairs: readonly Repair<MessageId>[],
  checked: Checked,
): Repair<MessageId>[] {
  const passing = (areLastResorts: boolean): Repair<MessageId>[] =>
    repairs
      .filter(({ isLastResort = false }) => isLastResort === areLastResorts)
      .flatMap((repair) => checkRepair(file, repair, checked) ?? []);
  const preferred = passing(false);
  return preferred.length > 0 ? preferred : passing(true);
}
