import type { Edit } from './edit.js';
import type { Range } from '../syntax/nodes.js';

const INSERTED = -1;

/** A text under rounds of edits, which remembers where each of its characters came from. */
export class Draft {
  text: string;
  readonly #originalLength: number;
  #origins: Int32Array;

  constructor(text: string) {
    this.text = text;
    this.#originalLength = text.length;
    this.#origins = new Int32Array(text.length).map((_, offset) => offset);
  }

  /** Applies edits that are in order and do not overlap. */
  apply(edits: readonly Edit[]): void {
    const growth = edits.reduce((sum, { range: [start, end], text }) => sum + text.length - (end - start), 0);
    const origins = new Int32Array(this.text.length + growth).fill(INSERTED);
    let text = '';
    let copied = 0;
    const copyUpTo = (end: number): void => {
      origins.set(this.#origins.subarray(copied, end), text.length);
      text += this.text.slice(copied, end);
    };
    for (const edit of edits) {
      copyUpTo(edit.range[0]);
      text += edit.text;
      copied = edit.range[1];
    }
    copyUpTo(this.text.length);
    this.text = text;
    this.#origins = origins;
  }

  /** Where a range was at first, unless one of its ends is new. */
  originalRange([start, end]: Range): Range | undefined {
    const first = this.#origins[start] ?? INSERTED;
    const last = this.#origins[end - 1] ?? INSERTED;
    return first === INSERTED || last === INSERTED ? undefined : [first, last + 1];
  }

  /** All the rounds as one, against the original text. */
  edits(): Edit[] {
    const edits: Edit[] = [];
    let expected = 0;
    let insertedFrom = 0;
    for (let offset = 0; offset <= this.text.length; offset++) {
      const origin = this.#origins[offset] ?? this.#originalLength;
      if (origin === INSERTED) continue;
      if (origin !== expected || insertedFrom !== offset) {
        edits.push({ range: [expected, origin], text: this.text.slice(insertedFrom, offset) });
      }
      expected = origin + 1;
      insertedFrom = offset + 1;
    }
    return edits;
  }
}
