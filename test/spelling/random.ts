import { createHash } from 'node:crypto';

export const seedOf = (text: string) => createHash('sha256').update(text).digest().readUInt32BE();

/** Seeded choices, from a linear congruential generator. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  #fraction() {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }

  chance(probability: number) {
    return this.#fraction() < probability;
  }

  pick<T>(choices: readonly T[]) {
    return choices[Math.floor(this.#fraction() * choices.length)];
  }

  shuffled<T>(items: readonly T[]) {
    return items
      .map((item) => ({ item, rank: this.#fraction() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}
