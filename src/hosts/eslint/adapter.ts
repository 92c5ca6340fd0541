import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { rangeOf } from '../../checks/define-rule.js';
import type { Finding, Rule } from '../../checks/define-rule.js';
import { readLevel } from '../../driver/options.js';
import { pageUrlOf } from '../../driver/rule-pages.js';
import type { Repair } from '../../edits/edit.js';
import type { Level } from '../../evidence/levels.js';
import { notifyOnce } from '../../project/notices.js';
import { readSettings } from '../../project/settings.js';
import type { Settings } from '../../project/settings.js';
import type { ParsedCode } from '../../syntax/source.js';
import type { Compiler } from '../../types/checker-types.js';
import { LintedFile } from '../../types/linted-file.js';
import { nativeCompilerFor } from '../../types/native/index.js';
import { programCompiler } from '../../types/program-compiler.js';
import { addNewerFields, hasLoneProgram } from './older-parsers.js';
import { OPTIONS_SCHEMA } from './options-schema.js';

type Options = [{ report?: Level }?];

type Context = Readonly<TSESLint.RuleContext<string, Options>>;

/** ESLint gives each file's contexts a new prototype, so a plain read would miss V8's cache of hidden classes each time. */
const read = Reflect.get;

/** Holds one file. In a WeakMap that lives long, each syntax tree would outlast the young collections. */
let lastFile = new WeakMap<TSESTree.Program, { settings: unknown; file: LintedFile }>();

function compilerOf(sourceCode: Context['sourceCode'], filename: string, settings: Settings): Compiler | undefined {
  const { program, esTreeNodeToTSNodeMap: nodes } = sourceCode.parserServices ?? {};
  return program && nodes && !hasLoneProgram(sourceCode.parserServices)
    ? programCompiler(program, (node) => nodes.get(node))
    : nativeCompilerFor(filename, sourceCode.text, settings);
}

function fileOf(context: Context): LintedFile {
  const sourceCode = read(context, 'sourceCode');
  const settings = read(context, 'settings');
  const known = lastFile.get(sourceCode.ast);
  if (known && known.settings === settings.equality) return known.file;
  const filename = read(context, 'filename');
  const ours = readSettings(settings.equality);
  addNewerFields(sourceCode as ParsedCode);
  const file = new LintedFile(sourceCode as ParsedCode, filename, ours, compilerOf(sourceCode, filename, ours));
  lastFile = new WeakMap();
  lastFile.set(sourceCode.ast, { settings: settings.equality, file });
  return file;
}

function fixOf({ edits }: Repair<string>): TSESLint.ReportFixFunction {
  return () => edits.map(({ range, text }) => ({ range: [range[0], range[1]], text }));
}

function report(context: Context, finding: Finding<string>): void {
  const { sourceCode } = context;
  const [start, end] = rangeOf(finding);
  const repairs = repairsOf(context, finding);
  const autofix = repairs.find(({ automatic }) => automatic);
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId: finding.messageId,
    data: finding.data ?? {},
    fix: autofix ? fixOf(autofix) : null,
    suggest: repairs
      .filter((repair) => repair !== autofix)
      .map((repair) => ({ messageId: repair.messageId, data: repair.data ?? {}, fix: fixOf(repair) })),
  });
}

/** A fault of ours must not stop a user's lint run, nor pass for clean code. The tests set the variable. */
function survive(context: Context, error: unknown): void {
  if (process.env.EQUALITY_DEBUG) throw error;
  notifyOnce(`${context.id} failed on ${context.filename}, so its findings there may be incomplete.`, String(error));
}

/** The finding stands even if its repairs cannot be worked out. */
function repairsOf(context: Context, finding: Finding<string>): readonly Repair<string>[] {
  try {
    return finding.repairs?.() ?? [];
  } catch (error) {
    survive(context, error);
    return [];
  }
}

const NO_LISTENERS: TSESLint.RuleListener = {};

/** A rule in the form that ESLint and oxlint load. */
export function toEslintRule(name: string, rule: Rule): TSESLint.RuleModule<string, Options> {
  const { description, canBeUnsure, fixable, hasSuggestions, messages } = rule;
  const url = pageUrlOf(name);
  return {
    meta: {
      type: 'problem',
      docs: { description, ...(url && { url }) },
      messages,
      schema: canBeUnsure ? [OPTIONS_SCHEMA] : [],
      ...(canBeUnsure && { defaultOptions: [{ report: 'certain' }] }),
      ...(fixable && { fixable: 'code' }),
      ...(hasSuggestions && { hasSuggestions }),
    },
    create(context) {
      const level = readLevel(read(context, 'id'), read(context, 'options'));
      // ESLint also runs a preset's rules on JSON, Markdown and CSS, whose trees have other roots.
      if (read(context, 'sourceCode').ast.type !== 'Program') return NO_LISTENERS;
      const file = fileOf(context);
      let found: Finding<string>[] = [];
      try {
        found = rule.findings(file, level);
      } catch (error) {
        survive(context, error);
      }
      // ESLint has work to do for every listener, and most files have nothing to report.
      if (found.length === 0) return NO_LISTENERS;
      return {
        'Program:exit'(): void {
          try {
            for (const finding of found) report(context, finding);
          } catch (error) {
            survive(context, error);
          }
        },
      };
    },
  };
}
