// What an editor offers for a problem, whichever protocol carries it.
import type { Edit } from '../edits/edit.js';
import type { Range } from '../syntax/nodes.js';
import { disableLine } from './disable-line.js';
import { autofixOf, fixAll } from './fix-all.js';
import { messageOf } from './lint.js';
import type { LintResult, Problem, Server } from './lint.js';

export interface QuickFix {
  readonly kind: 'autofix' | 'suggestion' | 'fix-all' | 'disable-line';
  readonly description: string;
  /** The problem that it is offered for. */
  readonly problem: Problem;
  readonly edits: readonly Edit[];
}

/** The title of the action that applies every autofix in a file, or those of one rule. */
export function fixAllTitle(ruleId?: string): string {
  return ruleId ? `Fix all auto-fixable ${ruleId} problems` : 'Fix all auto-fixable equality problems in this file';
}

/** The problems that have an autofix, of one rule or of all. */
export function fixableIn({ problems }: LintResult, ruleId?: string): Problem[] {
  return problems.filter((each) => (!ruleId || each.rule.id === ruleId) && autofixOf(each.repairs()));
}

/** The problems that a request is about: those with exactly its range, or else all that touch it. */
export function problemsAt(problems: readonly Problem[], [start, end]: Range): Problem[] {
  const touching = problems.filter(({ range }) => range[0] <= end && start <= range[1]);
  const exact = touching.filter(({ range }) => range[0] === start && range[1] === end);
  return exact.length > 0 ? exact : touching;
}

function repairsFor(problem: Problem): QuickFix[] {
  const repairs = problem.repairs();
  const autofix = autofixOf(repairs);
  const ordered = autofix ? [autofix, ...repairs.filter((repair) => repair !== autofix)] : repairs;
  return ordered.map((repair) => ({
    kind: repair === autofix ? 'autofix' : 'suggestion',
    description: messageOf(problem.rule, repair),
    problem,
    edits: repair.edits,
  }));
}

/** The autofixes and suggestions for some problems, then "fix all", then the comments that turn the rules off. */
export function quickFixes(result: LintResult, problems: readonly Problem[], server: Server): QuickFix[] {
  const fixes = problems.flatMap(repairsFor);
  const autofix = fixes.find(({ kind }) => kind === 'autofix');
  const fixable = autofix ? fixableIn(result) : [];
  if (autofix && fixable.length > 1) {
    fixes.push({ ...autofix, kind: 'fix-all', description: fixAllTitle(), edits: fixAll(result, fixable, server) });
  }
  const disabling = new Map(problems.map((each) => [`${each.rule.id} ${result.host.lineAt(each.range[0])}`, each]));
  for (const problem of disabling.values()) {
    const description = `Disable ${problem.rule.id} for this line`;
    fixes.push({ kind: 'disable-line', description, problem, edits: [disableLine(result, problem)] });
  }
  return fixes;
}
