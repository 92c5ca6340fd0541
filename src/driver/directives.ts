import { ConfigCommentParser } from '@eslint/plugin-kit';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Range } from '../syntax/nodes.js';
import { RULE_PREFIX } from './config.js';
import type { HostDocument } from './document.js';
import { OxlintDirectives } from './oxlint-directives.js';

/** Rules are turned off or on from an offset onwards. An empty list stands for every rule. */
interface Switch {
  readonly from: number;
  readonly disables: boolean;
  readonly ruleIds: readonly string[];
}

const parser = new ConfigCommentParser();

/** What the `eslint` and `oxlint` comments in a file ask for, each read as its own linter reads it. */
export class Directives {
  /** The entries for our rules in `eslint` configuration comments. */
  readonly rules: Record<string, unknown> = {};
  readonly #file: HostDocument;
  readonly #ofOxlint: OxlintDirectives;
  readonly #switches: Switch[] = [];
  readonly #lines: { line: number; ruleIds: readonly string[] }[] = [];

  constructor(file: HostDocument, comments: readonly TSESTree.Comment[]) {
    this.#file = file;
    this.#ofOxlint = new OxlintDirectives(file, comments);
    for (const comment of comments) if (/^\s*(eslint|oxlint-enable)/.test(comment.value)) this.#read(comment);
  }

  /** Whether a finding is turned off. */
  silences(ruleId: string, range: Range): boolean {
    if (this.#ofOxlint.silences(ruleId, range)) return true;
    const [offset] = range;
    const covers = ({ ruleIds }: Pick<Switch, 'ruleIds'>): boolean => ruleIds.length === 0 || ruleIds.includes(ruleId);
    const line = this.#file.lineAt(offset);
    if (this.#lines.some((each) => each.line === line && covers(each))) return true;
    return this.#switches.findLast((each) => each.from <= offset && covers(each))?.disables ?? false;
  }

  #read({ type, value: text, range: [start, end] }: TSESTree.Comment): void {
    const { label, value = '' } = parser.parseDirective(text) ?? {};
    const ruleIds = Object.keys(parser.parseListConfig(value));
    const line = this.#file.lineAt(end);
    if (label === 'eslint-disable-next-line') this.#lines.push({ line: line + 1, ruleIds });
    if (label === 'eslint-disable-line' && line === this.#file.lineAt(start)) this.#lines.push({ line, ruleIds });
    if (label === 'oxlint-enable') this.#switches.push({ from: start, disables: false, ruleIds });
    if (type !== 'Block') return;
    if (label === 'eslint-disable' || label === 'eslint-enable') {
      this.#switches.push({ from: start, disables: label === 'eslint-disable', ruleIds });
    }
    const parsed = label === 'eslint' ? parser.parseJSONLikeConfig(value) : undefined;
    for (const [id, entry] of Object.entries(parsed?.ok ? parsed.config : {})) {
      if (id.startsWith(RULE_PREFIX)) this.rules[id] ??= entry;
    }
  }
}
