// The driver's quick fixes, as tsserver spells them.
import type ts from 'typescript';
import { RULE_PREFIX } from '../../driver/config.js';
import { fixAll } from '../../driver/fix-all.js';
import type { LintResult, Server } from '../../driver/lint.js';
import { fixAllTitle, fixableIn, problemsAt, quickFixes } from '../../driver/quick-fixes.js';
import { inOrder } from '../../edits/edit.js';
import type { Edit } from '../../edits/edit.js';
import type { HostFile } from './host-file.js';

function changesOf({ host }: LintResult<HostFile>, edits: readonly Edit[]): ts.FileTextChanges[] {
  const textChanges = inOrder(edits).map(({ range, text }) => ({ span: host.spanOf(range), newText: text }));
  return [{ fileName: host.sourceFile.fileName, textChanges }];
}

export function codeFixes(
  result: LintResult<HostFile>,
  [start, end]: readonly [number, number],
  codes: readonly number[],
  server: Server,
): ts.CodeFixAction[] {
  const asked = result.problems.filter(({ rule }) => codes.includes(rule.code));
  const markLength = result.host.spanOf([0, 0]).start;
  const problems = problemsAt(asked, [start - markLength, end - markLength]);
  return quickFixes(result, problems, server).map(({ kind, description, problem: { rule }, edits }) => ({
    fixName: kind === 'autofix' || kind === 'suggestion' ? rule.id : RULE_PREFIX + kind,
    description,
    changes: changesOf(result, edits),
    ...(kind === 'autofix' && { fixId: rule.id, fixAllDescription: fixAllTitle(rule.id) }),
  }));
}

/** Every autofix of one rule in the file. */
export function fixesOfRule(result: LintResult<HostFile>, ruleId: string, server: Server): ts.FileTextChanges[] {
  return changesOf(result, fixAll(result, fixableIn(result, ruleId), server));
}
