import { rangeOf } from '../checks/define-rule.js';
import type { Finding } from '../checks/define-rule.js';
import type { Repair } from '../edits/edit.js';
import { parseFile } from '../project/components.js';
import type { Range } from '../syntax/nodes.js';
import { LintedFile } from '../types/linted-file.js';
import { withRules } from './config.js';
import type { Config, ConfiguredRule } from './config.js';
import { Directives } from './directives.js';
import type { HostDocument } from './document.js';

/** What the linter needs of the server that it runs in. */
export interface Server {
  /** Runs a step of ours. If it throws, the error is logged and the result is undefined; a cancellation passes. */
  guard<T>(doing: string, step: () => T): T | undefined;
  throwIfCancelled(): void;
}

export interface Problem {
  readonly rule: ConfiguredRule;
  readonly range: Range;
  readonly message: string;
  /** Worked out only when the user asks for fixes. */
  repairs(): readonly Repair<string>[];
}

export interface LintResult<Host extends HostDocument = HostDocument> {
  readonly host: Host;
  readonly file: LintedFile;
  readonly problems: readonly Problem[];
  /** What is wrong in the file's own configuration comments. */
  readonly mistakes: readonly string[];
  /** The syntax errors that the parser recovered from. */
  readonly errorCount: number;
}

/** Fills in a message as ESLint does. */
export function messageOf(rule: ConfiguredRule, { messageId, data = {} }: Finding<string> | Repair<string>): string {
  const template = rule.module.messages[messageId] ?? messageId;
  return template.replace(/\{\{([^{}]+)\}\}/g, (placeholder, name: string) => data[name.trim()] ?? placeholder);
}

/** Runs rules on a file, in source order. One that fails costs only its own findings. */
export function problemsIn(file: LintedFile, rules: Iterable<ConfiguredRule>, server: Server): Problem[] {
  const problems = [...rules].flatMap((rule) => {
    server.throwIfCancelled();
    const doing = `running ${rule.id} on ${file.filename}`;
    const findings = server.guard(doing, () => rule.module.findings(file, rule.level)) ?? [];
    return findings.map((finding) => ({
      rule,
      range: rangeOf(finding),
      message: messageOf(rule, finding),
      repairs: () => server.guard(doing, () => finding.repairs?.()) ?? [],
    }));
  });
  return problems.sort((a, b) => a.range[0] - b.range[0]);
}

/** Lints a file, unless it cannot be parsed. */
export function lint<Host extends HostDocument>(
  host: Host,
  config: Config,
  server: Server,
): LintResult<Host> | undefined {
  const { fileName } = host;
  server.throwIfCancelled();
  const code = host.isTooDeep() ? undefined : parseFile(fileName, host.wholeText ?? host.text);
  if (!code) return undefined;
  const file = new LintedFile(code, fileName, config.settings, host.compiler());
  const directives = new Directives(host, file.comments);
  const { rules, mistakes } = withRules({ ...config, mistakes: [] }, directives.rules);
  const enabled = rules.filter(({ severity }) => severity !== 'off');
  const problems = problemsIn(file, enabled, server).filter(({ rule, range }) => !directives.silences(rule.id, range));
  return { host, file, problems, mistakes, errorCount: code.errorCount };
}
