import type { Node, Range } from '../syntax/nodes.js';

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export interface Repair<MessageId extends string> {
  /** Describes the repair where it is offered as a suggestion or as an editor's quick fix. */
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  readonly edits: readonly Edit[];
  /** Lets `--fix` apply it. Only the first such repair of a finding is applied. */
  readonly automatic?: boolean;
  /** Offered only if none of the finding's other repairs passes its check. */
  readonly isLastResort?: boolean;
}

export function replace(node: Node, text: string): Edit {
  return { range: node.range, text };
}

export function insertAt(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

/** One repair, or none if there is nothing to edit or two edits collide. */
export function offer<MessageId extends string>(
  messageId: MessageId,
  edits: readonly Edit[] | undefined,
  automatic = false,
  data: Record<string, string> = {},
): Repair<MessageId>[] {
  const sorted = inOrder(edits ?? []);
  const collides = sorted.some(({ range }, index) => range[0] < (sorted[index - 1]?.range[1] ?? 0));
  return sorted.length === 0 || collides
    ? []
    : [{ messageId, edits: sorted, automatic, data: { install: '', ...data } }];
}

export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
}
