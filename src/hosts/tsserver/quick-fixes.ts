import type ts from 'typescript';
import { disableLine } from '../../driver/disable-line.js';
import { autofixOf, fixAll } from '../../driver/fix-all.js';
import { messageOf } from '../../driver/lint.js';
import type { LintResult, Problem, Server } from '../../driver/lint.js';
import { inOrder } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import type { HostFile } from './host-file.js';

function changesOf({ host }: LintResult<HostFile>, edits: readonly Edit[]): ts.FileTextChanges[] {
  const textChanges = inOrder(edits).map(({ range, text }) => ({ span: host.spanOf(range), newText: text }));
  return [{ fileName: host.sourceFile.fileName, textChanges }];
}

function isFixable(problem: Problem): boolean {
  return autofixOf(problem.repairs()) !== undefined;
}

function repairsFor(result: LintResult<HostFile>, problem: Problem): ts.CodeFixAction[] {
  const { rule } = problem;
  const repairs = problem.repairs();
  const autofix = autofixOf(repairs);
  const ordered = autofix ? [autofix, ...repairs.filter((repair) => repair !== autofix)] : repairs;
  return ordered.map((repair) => ({
    fixName: rule.id,
    description: messageOf(rule, repair),
    changes: changesOf(result, repair.edits),
    ...(repair === autofix && { fixId: rule.id, fixAllDescription: `Fix all auto-fixable ${rule.id} problems` }),
  }));
}

/** The problems that a request is about: those with exactly its span, or else all that touch it. */
function problemsAt(
  { host, problems }: LintResult<HostFile>,
  start: number,
  end: number,
  codes: readonly number[],
): Problem[] {
  const touching = problems
    .filter(({ rule }) => codes.includes(rule.code))
    .map((problem) => ({ problem, span: host.spanOf(problem.range) }))
    .filter(({ span }) => span.start <= end && start <= span.start + span.length);
  const exact = touching.filter(({ span }) => span.start === start && span.length === end - start);
  return (exact.length > 0 ? exact : touching).map(({ problem }) => problem);
}

/** The autofixes and suggestions for a span, then "fix all", then the comments that turn the rules off. */
export function quickFixes(
  result: LintResult<HostFile>,
  [start, end]: readonly [number, number],
  codes: readonly number[],
  server: Server,
): ts.CodeFixAction[] {
  const problems = problemsAt(result, start, end, codes);
  const actions = problems.flatMap((problem) => repairsFor(result, problem));
  // This one carries its edits, since not every editor asks for the fixes behind a `fixId`.
  const fixable = actions.some(({ fixId }) => fixId) ? result.problems.filter(isFixable) : [];
  if (fixable.length > 1) {
    actions.push({
      fixName: 'equality/fix-all',
      description: 'Fix all auto-fixable equality problems in this file',
      changes: changesOf(result, fixAll(result, fixable, server)),
    });
  }
  const disabling = new Map(problems.map((each) => [`${each.rule.id} ${result.host.lineAt(each.range[0])}`, each]));
  for (const problem of disabling.values()) {
    actions.push({
      fixName: 'equality/disable-line',
      description: `Disable ${problem.rule.id} for this line`,
      changes: changesOf(result, [disableLine(result, problem)]),
    });
  }
  return actions;
}

/** Every autofix of one rule in the file. */
export function fixesOfRule(result: LintResult<HostFile>, ruleId: string, server: Server): ts.FileTextChanges[] {
  const problems = result.problems.filter(({ rule }) => rule.id === ruleId);
  return changesOf(result, fixAll(result, problems, server));
}
