import type { JSONSchema, TSESLint, TSESTree } from '@typescript-eslint/utils';
import { LintedFile } from './analysis/file.js';
import { readLevel } from './analysis/options.js';
import type { Level } from './analysis/options.js';
import { readSettings } from './analysis/settings.js';
import { checkRepairs } from './edits/check.js';
import type { Mended } from './edits/check.js';
import type { Repair } from './fixes/edit.js';
import { notifyOnce } from './notices.js';
import type { Node, Range } from './syntax/nodes.js';
import type { ParsedCode } from './syntax/source.js';
import type { Compiler } from './types/checker-types.js';

export type Options = [{ report?: Level }?];

export type { Level, Repair };

export interface Finding<MessageId extends string> {
  readonly at: Node | Range;
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  /** A possible finding is dropped unless the rule's `report` option asks for it. The default is certain. */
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

/** An ESLint rule that other hosts can also run, through `findings`. */
export interface Rule<MessageId extends string = string> extends TSESLint.RuleModule<MessageId, Options> {
  findings(file: LintedFile, level: Level): Finding<MessageId>[];
}

// This only describes the option. `readLevel` checks it, since ESLint's errors name neither an option nor its values.
const REPORT_OPTION = {
  properties: {
    report: {
      description: "'certain' reports code that is wrong for values that it can meet; 'possible' also reports hazards.",
    },
  },
} as unknown as JSONSchema.JSONSchema4;

export function rangeOf({ at }: Finding<string>): Range {
  return 'range' in at ? at.range : at;
}

type Context = Readonly<TSESLint.RuleContext<string, Options>>;

/** ESLint gives each file's contexts a new prototype, so a plain read would miss V8's cache of hidden classes each time. */
const read = Reflect.get;

/** Holds one file. In a WeakMap that lives long, each syntax tree would outlast the young collections. */
let lastFile = new WeakMap<TSESTree.Program, { settings: unknown; file: LintedFile }>();

function compilerOf(sourceCode: Context['sourceCode']): Compiler | undefined {
  const { program, esTreeNodeToTSNodeMap: nodes } = sourceCode.parserServices ?? {};
  return program && nodes ? { program, compilerNodeOf: (node) => nodes.get(node) } : undefined;
}

function fileOf(context: Context): LintedFile {
  const sourceCode = read(context, 'sourceCode');
  const settings = read(context, 'settings');
  const known = lastFile.get(sourceCode.ast);
  if (known && known.settings === settings.equality) return known.file;
  const file = new LintedFile(
    sourceCode as ParsedCode,
    read(context, 'filename'),
    readSettings(settings.equality),
    compilerOf(sourceCode),
  );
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

export function defineRule<MessageId extends string>(definition: RuleDefinition<MessageId>): Rule<MessageId> {
  const { description, canBeUnsure, fixable, hasSuggestions, messages, appliesTo = () => true } = definition;
  function detect(file: LintedFile, level: Level): Finding<MessageId>[] {
    const found: Finding<MessageId>[] = [];
    if (!appliesTo(file, level)) return found;
    for (const finding of definition.check(file, level))
      if (level === 'possible' || finding.level !== 'possible') found.push(finding);
    return found;
  }

  function findings(file: LintedFile, level: Level): Finding<MessageId>[] {
    const found = detect(file, level);
    return found.map((finding) => {
      const { repairs, mends } = finding;
      if (!repairs || !mends) return finding;
      let checked: Repair<MessageId>[] | undefined;
      const check = (): Repair<MessageId>[] =>
        checkRepairs(file, repairs(), {
          mends,
          level,
          place: rangeOf(finding),
          otherPlaces: found.filter((other) => other !== finding).map(rangeOf),
          findingsIn: (revised) => detect(revised, 'possible').map((each) => ({ ...each, place: rangeOf(each) })),
        });
      return { ...finding, repairs: () => (checked ??= check()) };
    });
  }
  return {
    meta: {
      type: 'problem',
      docs: { description },
      messages,
      schema: canBeUnsure ? [REPORT_OPTION] : [],
      ...(canBeUnsure && { defaultOptions: [{ report: 'certain' }] }),
      ...(fixable && { fixable: 'code' }),
      ...(hasSuggestions && { hasSuggestions }),
    },
    findings,
    create(context) {
      const level = readLevel(read(context, 'id'), read(context, 'options'));
      // ESLint also runs a preset's rules on JSON, Markdown and CSS, whose trees have other roots.
      if (read(context, 'sourceCode').ast.type !== 'Program') return NO_LISTENERS;
      const file = fileOf(context);
      let found: Finding<MessageId>[] = [];
      try {
        found = findings(file, level);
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
