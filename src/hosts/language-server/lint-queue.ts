/** A pause in typing. */
const QUIET_MS = 100;

/** Lints documents once the edits pause, one at a time, so that the editor's messages are read in between. */
export class LintQueue {
  readonly #lint: (uri: string) => void;
  #waiting = new Set<string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(lint: (uri: string) => void) {
    this.#lint = lint;
  }

  /** Starts over with these documents, in this order. */
  restart(uris: Iterable<string>): void {
    this.#waiting = new Set(uris);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#next(), QUIET_MS);
  }

  #next(): void {
    const [uri] = this.#waiting;
    if (uri === undefined) return;
    this.#waiting.delete(uri);
    this.#timer = setTimeout(() => this.#next());
    this.#lint(uri);
  }
}
