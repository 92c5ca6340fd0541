// What a name suggests is read from its whole words, in any letter case: `domain` holds no "main".
import { append } from '../syntax/source.js';

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}]+|\p{N}+/gu;
const MAX_REMEMBERED_NAMES = 20_000;

const remembered = new Map<string, readonly string[]>();

/** The words of a name, in lower case: `parseHTTPHeader2` and `PARSE_HTTP_HEADER_2` have the same four. */
export function wordsOf(name: string): readonly string[] {
  let words = remembered.get(name);
  if (!words) {
    if (remembered.size >= MAX_REMEMBERED_NAMES) remembered.clear();
    // A copy of the name, because a slice would keep the whole text of its file alive.
    remembered.set(structuredClone(name), (words = (name.match(WORD) ?? []).map((word) => word.toLowerCase())));
  }
  return words;
}

/** Words and phrases that suggest one thing. All are declared in `vocabulary/`. A name that is not known matches none. */
export class Vocabulary {
  readonly #phrasesByFirstWord = new Map<string, (readonly string[])[]>();
  /** Most names do not even spell an entry, which spares cutting them into words. */
  readonly #anyFirstWord: RegExp;

  /** `entries` has spaces between its entries, and `-` between the words of a phrase: `'hash checksum hash-code'`. */
  constructor(readonly entries: string) {
    for (const entry of entries.split(' ')) {
      const phrase = entry.split('-');
      append(this.#phrasesByFirstWord, phrase[0] as string, phrase);
    }
    this.#anyFirstWord = new RegExp([...this.#phrasesByFirstWord.keys()].join('|'), 'iu');
  }

  #has(name: string | undefined, isPlaced: (start: number, wordsAfter: number) => boolean): boolean {
    if (name === undefined || !this.#anyFirstWord.test(name)) return false;
    const words = wordsOf(name);
    return words.some((first, start) =>
      this.#phrasesByFirstWord
        .get(first)
        ?.some(
          (phrase) =>
            isPlaced(start, words.length - start - phrase.length) &&
            phrase.every((word, at) => words[start + at] === word),
        ),
    );
  }

  isIn(name: string | undefined): boolean {
    return this.#has(name, () => true);
  }

  starts(name: string | undefined): boolean {
    return this.#has(name, (start) => start === 0);
  }

  /** Whether a name starts with an entry and goes on, as `isOpen` does and `is` does not. */
  prefixes(name: string | undefined): boolean {
    return this.#has(name, (start, wordsAfter) => start === 0 && wordsAfter > 0);
  }

  ends(name: string | undefined): boolean {
    return this.#has(name, (_, wordsAfter) => wordsAfter === 0);
  }

  isWhole(name: string | undefined): boolean {
    return this.#has(name, (start, wordsAfter) => start === 0 && wordsAfter === 0);
  }
}

/** Whether a name is written as those of constants and classes are. */
export function isCapitalised(name: string | undefined): boolean {
  return /^\p{Lu}/u.test(name ?? '');
}
