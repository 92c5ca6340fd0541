import * as lsp from 'vscode-languageserver';
import { DIAGNOSTIC_SOURCE } from '../../driver/diagnostics.js';
import type { Diagnostic } from '../../driver/diagnostics.js';
import type { OpenDocument } from './open-document.js';

/** One of the driver's diagnostics, as the protocol spells it. */
export function protocolDiagnostic(
  document: OpenDocument,
  { range, message, code, isError }: Diagnostic,
): lsp.Diagnostic {
  const severity = isError ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning;
  return { range: document.positionsOf(range), message, code, severity, source: DIAGNOSTIC_SOURCE };
}
