import type { TSESTree } from '@typescript-eslint/utils';
import type { Range } from '../syntax/nodes.js';
import type { HostDocument } from './document.js';

/** In oxlint, `eslint-enable` also ends what `oxlint-disable` began. */
const DIRECTIVE = /^\s*(?:oxlint-(disable(?:-line|-next-line)?)|(?:es|ox)lint-enable)(?=\s|$)/;
const DESCRIPTION = /--|\s-\s/;

/** Stands for an empty list of rules. */
const EVERY_RULE = '';

interface Stretch {
  readonly ruleId: string;
  readonly start: number;
  end: number;
}

/**
 * What the `oxlint-disable` comments in a file turn off. Unlike ESLint, oxlint takes each of them as a line comment too,
 * parts rules by spaces too, and enables only what was disabled in the same words: one rule, or all.
 */
export class OxlintDirectives {
  /** These silence a finding that starts in them. */
  readonly #lines: Stretch[] = [];
  /** These silence a finding that reaches into them. */
  readonly #regions: Stretch[] = [];

  constructor(file: HostDocument, comments: readonly TSESTree.Comment[]) {
    for (const comment of comments) this.#read(file, comment);
  }

  silences(ruleId: string, [start, end]: Range): boolean {
    const covers = (each: Stretch): boolean => [EVERY_RULE, ruleId].includes(each.ruleId) && start < each.end;
    return (
      this.#lines.some((each) => covers(each) && each.start <= start) ||
      this.#regions.some((each) => covers(each) && each.start < end)
    );
  }

  #read(file: HostDocument, { value, range: [start, end] }: TSESTree.Comment): void {
    const directive = DIRECTIVE.exec(value);
    if (!directive) return;
    const [label, action = 'enable'] = directive;
    const [list = ''] = value.slice(label.length).split(DESCRIPTION, 1);
    for (const ruleId of list.match(/[^\s,]+/g) ?? [EVERY_RULE]) {
      if (action === 'disable-line') {
        this.#lines.push({ ruleId, start: file.startOfLine(file.lineAt(start)), end });
      } else if (action === 'disable-next-line') {
        this.#lines.push({ ruleId, start: end, end: file.startOfLine(file.lineAt(end) + 2) });
      } else if (action === 'disable') {
        this.#regions.push({ ruleId, start: end, end: Infinity });
      } else {
        for (const region of this.#regions) if (region.ruleId === ruleId) region.end = Math.min(region.end, start);
      }
    }
  }
}
