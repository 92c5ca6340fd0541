import type { Stream } from './terminal.js';

/** A run that ends sooner shows no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 80;
const MAX_CELLS = 30;
const ERASE_LINE = '\r\x1B[K';

/** It draws when told of progress, since a timer would not fire while this thread lints. */
export class ProgressBar {
  readonly #stream: Stream;
  readonly #total: number;
  #done = 0;
  #isShown = false;
  #nextDrawAt = performance.now() + DELAY_MS;

  constructor(stream: Stream, total: number) {
    this.#stream = stream;
    this.#total = total;
  }

  advance(): void {
    this.#done++;
    const now = performance.now();
    if (now < this.#nextDrawAt) return;
    this.#nextDrawAt = now + REDRAW_MS;
    this.#draw();
  }

  /** Takes the bar away while something else is printed. */
  around(print: () => void): void {
    const wasShown = this.#isShown;
    this.erase();
    print();
    if (wasShown) this.#draw();
  }

  erase(): void {
    if (this.#isShown) this.#stream.write(ERASE_LINE);
    this.#isShown = false;
  }

  #draw(): void {
    // A line that wrapped could not be erased.
    const room = (this.#stream.columns || 80) - 1;
    const label = ` ${String(this.#done).padStart(String(this.#total).length)}/${this.#total} files`;
    const cells = Math.max(0, Math.min(MAX_CELLS, room - label.length));
    const bar = '█'.repeat(Math.floor(cells * Math.min(1, this.#done / this.#total))).padEnd(cells, '░');
    this.#stream.write(ERASE_LINE + (bar + label).slice(0, room));
    this.#isShown = true;
  }
}
