import { LintedFile } from '../types/linted-file.js';
import { inOrder } from './edit.js';
import type { Edit } from './edit.js';
import { notifyOnce } from '../project/notices.js';
import { scriptsOf } from '../project/components.js';
import { MAX_TREE_DEPTH, parse, parserFailure } from '../project/parse.js';
import { overlap } from '../syntax/nodes.js';
import type { Node, Range } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { Source } from '../syntax/source.js';
import type { Compiler } from '../types/checker-types.js';
import { UNKNOWN } from '../types/type.js';
import { Draft } from './draft.js';

/** Past these a file's further repairs cannot be tried out, and so are not offered. */
const MAX_REVISIONS = 100;
const MAX_CHARACTERS = 10_000_000;

const spentOn = once<LintedFile, { revisions: number; characters: number }>(() => ({ revisions: 0, characters: 0 }));

function isTooDeep(file: LintedFile): boolean {
  const depths = new Map<Node | undefined, number>();
  let isDeep = false;
  file.walk(file.ast, (node) => {
    const depth = (depths.get(node.parent) ?? 0) + 1;
    depths.set(node, depth);
    isDeep ||= depth > MAX_TREE_DEPTH;
    // A node is no deeper than it is long, so most need no visit.
    return !isDeep && depth + node.range[1] - node.range[0] > MAX_TREE_DEPTH;
  });
  return isDeep;
}

/** The file name under which our parser reads a file best. A component or a Flow file may need TypeScript's syntax. */
const dialectOf = once((file: LintedFile): { name: string; errorCount: number } | undefined => {
  const failure = parserFailure();
  if (failure) notifyOnce('Repairs of comparators, equals and hashes cannot be checked, so none is offered.', failure);
  if (failure || isTooDeep(file)) return undefined;
  let best: { name: string; errorCount: number } | undefined;
  for (const name of [file.filename, `${file.filename}.ts`, `${file.filename}.tsx`]) {
    const errorCount = parse(name, scriptsOf(file.filename, file.text))?.errorCount ?? Infinity;
    if (errorCount < (best?.errorCount ?? Infinity)) best = { name, errorCount };
    if (errorCount === 0) break;
  }
  return best;
});

/** The outermost node that passes a test, among those within a range. */
export function nodeWithin(source: Source, range: Range, test: (node: Node) => boolean): Node | undefined {
  let found: Node | undefined;
  source.walk(source.ast, (node) => {
    if (!found && range[0] <= node.range[0] && node.range[1] <= range[1] && test(node)) found = node;
    return !found && (node.type === 'Program' || overlap(node.range, range));
  });
  return found;
}

/** The compiler knows only the original text, so it is asked about the nodes that the edits left alone. */
function compilerThrough(original: LintedFile, draft: Draft): Compiler | undefined {
  const { compiler } = original;
  return (
    compiler && {
      ...compiler,
      typeOf(node) {
        const range = draft.originalRange(node.range);
        const isUnchanged = range && original.text.slice(...range) === draft.text.slice(...node.range);
        const twin = isUnchanged && nodeWithin(original, range, ({ type }) => type === node.type);
        return twin ? compiler.typeOf(twin) : UNKNOWN;
      },
    }
  );
}

/** A file as a repair would leave it. It exists only in memory. */
export interface Revision {
  readonly file: LintedFile;
  /** Where a range of the original lies now, with whatever was inserted at its ends. */
  revisedRange(range: Range): Range;
  originalRange(range: Range): Range | undefined;
}

/** Applies edits and parses the result. Undefined if that does not parse, or if the file's budget is spent. */
export function revise(original: LintedFile, edits: readonly Edit[]): Revision | undefined {
  const spent = spentOn(original);
  spent.characters += original.text.length;
  const dialect = ++spent.revisions <= MAX_REVISIONS && spent.characters <= MAX_CHARACTERS && dialectOf(original);
  if (!dialect) return undefined;
  const draft = new Draft(original.text);
  draft.apply(inOrder(edits));
  const code = parse(dialect.name, scriptsOf(original.filename, draft.text));
  if (!code || code.errorCount > dialect.errorCount) return undefined;

  const growthBy = (counts: (range: Range) => boolean): number =>
    edits.reduce((sum, { range, text }) => (counts(range) ? sum + text.length - (range[1] - range[0]) : sum), 0);
  return {
    file: new LintedFile(
      code,
      original.filename,
      original.settings,
      compilerThrough(original, draft),
      original.modules,
    ),
    revisedRange([start, end]) {
      const from = edits.find(({ range }) => range[0] < start && start < range[1])?.range[0] ?? start;
      const to = edits.find(({ range }) => range[0] < end && end < range[1])?.range[1] ?? end;
      return [
        from + growthBy((range) => range[0] < from && range[1] <= from),
        to + growthBy((range) => range[1] <= to),
      ];
    },
    originalRange: (range) => draft.originalRange(range),
  };
}
