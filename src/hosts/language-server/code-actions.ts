// The driver's quick fixes, as the protocol spells them.
import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, CodeActionParams, WorkspaceEdit } from 'vscode-languageserver';
import { DIAGNOSTIC_SOURCE, diagnosticOf } from '../../driver/diagnostics.js';
import { fixAll } from '../../driver/fix-all.js';
import type { LintResult, Server } from '../../driver/lint.js';
import { fixAllTitle, fixableIn, problemsAt, quickFixes } from '../../driver/quick-fixes.js';
import type { QuickFix } from '../../driver/quick-fixes.js';
import type { Edit } from '../../edits/edit.js';
import { protocolDiagnostic } from './diagnostics.js';
import type { OpenDocument } from './open-document.js';

const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.${DIAGNOSTIC_SOURCE}`;

export const CODE_ACTION_KINDS = [CodeActionKind.QuickFix, FIX_ALL_KIND];

/** The protocol has no "fix all of this kind", so that is one more action where it differs from the others. */
function withFixesOfRules(result: LintResult, fixes: readonly QuickFix[], server: Server): readonly QuickFix[] {
  const fixAllIndex = fixes.findIndex(({ kind }) => kind === 'fix-all');
  if (fixAllIndex < 0) return fixes;
  const fixable = fixableIn(result);
  const byRule = new Map(fixes.filter(({ kind }) => kind === 'autofix').map((fix) => [fix.problem.rule.id, fix]));
  const added = [...byRule].flatMap(([ruleId, fix]): QuickFix[] => {
    const problems = fixable.filter(({ rule }) => rule.id === ruleId);
    if (problems.length === 1 || problems.length === fixable.length) return [];
    return [{ ...fix, kind: 'fix-all', description: fixAllTitle(ruleId), edits: fixAll(result, problems, server) }];
  });
  return fixes.toSpliced(fixAllIndex, 0, ...added);
}

export function codeActions(
  document: OpenDocument,
  result: LintResult,
  { range, context: { only = [CodeActionKind.QuickFix] } }: CodeActionParams,
  { server, takesVersionedEdits }: { server: Server; takesVersionedEdits: boolean },
): CodeAction[] {
  const { uri, version } = document.synced;
  const isAsked = (kind: string): boolean => only.some((asked) => `${kind}.`.startsWith(`${asked}.`));
  // With a version, the editor refuses an edit to a text that has changed since.
  const workspaceEditOf = (edits: readonly Edit[]): WorkspaceEdit =>
    takesVersionedEdits
      ? { documentChanges: [{ textDocument: { uri, version }, edits: document.textEditsOf(edits) }] }
      : { changes: { [uri]: document.textEditsOf(edits) } };

  const problems = isAsked(CodeActionKind.QuickFix) ? problemsAt(result.problems, document.offsetsOf(range)) : [];
  const fixes = withFixesOfRules(result, quickFixes(result, problems, server), server);
  const actions: CodeAction[] = fixes.map(({ kind, description, problem, edits }) => ({
    title: description,
    kind: CodeActionKind.QuickFix,
    diagnostics: [protocolDiagnostic(document, diagnosticOf(problem))],
    isPreferred: kind === 'autofix',
    edit: workspaceEditOf(edits),
  }));
  const edits = isAsked(FIX_ALL_KIND) ? fixAll(result, fixableIn(result), server) : [];
  if (edits.length > 0) actions.push({ title: fixAllTitle(), kind: FIX_ALL_KIND, edit: workspaceEditOf(edits) });
  return actions;
}
