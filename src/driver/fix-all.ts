import { LintedFile } from '../types/linted-file.js';
import { Draft } from '../edits/draft.js';
import { inOrder } from '../edits/edit.js';
import type { Edit, Repair } from '../edits/edit.js';
import { parseFile } from '../project/components.js';
import type { Range } from '../syntax/nodes.js';
import { problemsIn } from './lint.js';
import type { LintResult, Problem, Server } from './lint.js';

export const MAX_PASSES = 10;

export function autofixOf(repairs: readonly Repair<string>[]): Repair<string> | undefined {
  return repairs.find(({ automatic }) => automatic);
}

/** Picks autofixes that do not touch, as a pass of `eslint --fix` does, and says which problems must wait. */
export function planPass(problems: readonly Problem[]): { edits: Edit[]; waiting: Problem[] } {
  const fixes = problems.flatMap((problem) => {
    const edits = inOrder(autofixOf(problem.repairs())?.edits ?? []);
    const [first] = edits;
    return first ? [{ problem, edits, start: first.range[0], end: (edits.at(-1) ?? first).range[1] }] : [];
  });
  const plan = { edits: [] as Edit[], waiting: [] as Problem[] };
  let reached = -1;
  for (const { problem, edits, start, end } of fixes.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (start <= reached) plan.waiting.push(problem);
    else {
      plan.edits.push(...edits);
      reached = end;
    }
  }
  return plan;
}

/**
 * The edits that apply the autofixes of some problems. Fixes that collide, such as two that add imports, wait for a
 * pass over the edited text. The checker still describes the original, so such a pass takes on no new problem.
 */
export function fixAll({ host, file }: LintResult, problems: readonly Problem[], server: Server): Edit[] {
  const draft = new Draft(file.text);
  const toOriginal = (range: Range): Range | undefined => draft.originalRange(range);
  const placeOf = ({ rule, range }: Problem): string | undefined => toOriginal(range)?.join('-').concat(' ', rule.id);
  let accepted: Edit[] = [];
  let remaining = problems;
  for (let pass = 0; pass < MAX_PASSES && remaining.length > 0; pass++) {
    const { edits, waiting } = planPass(remaining);
    const places = new Set(waiting.flatMap((problem) => placeOf(problem) ?? []));
    draft.apply(edits);
    const code = parseFile(file.filename, draft.text);
    if (!code) break;
    accepted = draft.edits();
    const edited = new LintedFile(code, file.filename, file.settings, host.compiler(toOriginal));
    const rules = new Set(waiting.map(({ rule }) => rule));
    remaining = problemsIn(edited, rules, server).filter((problem) => places.has(placeOf(problem) ?? ''));
  }
  return accepted;
}
