import type { HashLibrary } from '../../flow/hashed-collections.js';
import { FIRST } from '../../flow/symbolic/terms.js';
import type { Term } from '../../flow/symbolic/terms.js';
import type { LintedFile } from '../../types/linted-file.js';
import { isAlways, isKind, isPrimitive, membersOf } from '../../types/type.js';
import type { Type } from '../../types/type.js';
import type { Part } from './compared-parts.js';
import { codeOf, receiverCodeOf } from './projection-code.js';

/** What the text of a hash depends on, besides the parts. */
export interface HashContext {
  /** Whose hash functions combine the parts. */
  readonly library: HashLibrary;
  /** `this`, or the parameter of a comparer's hash. */
  readonly operand: string;
  /** The call of the inherited hash, if there is one. */
  readonly inherited: string | undefined;
  /** How an export of a library is spelt at the place of the hash. */
  spell(library: HashLibrary, name: string): string;
  /** A name for a new parameter. */
  fresh(name: string): string;
}

/** A value that the library's hash takes as equals does, or a number that is a hash already. */
interface Piece {
  readonly text: string;
  readonly isHash: boolean;
}

/** Writes the hash of the parts that an equals compares, each normalised as the equals normalises it. */
export class HashWriter {
  /** False when the type of a part is not known, so that a person should look at the result. */
  isCertain = true;
  readonly #context: HashContext;
  readonly #file: LintedFile;
  readonly #names: Map<Term, string>;

  constructor(file: LintedFile, context: HashContext) {
    this.#file = file;
    this.#context = context;
    this.#names = new Map([[FIRST, context.operand]]);
  }

  hashOf(parts: readonly Part[]): string | undefined {
    const pieces = parts.map((part) => this.#piece(part));
    if (!pieces.every((piece) => piece !== undefined)) return undefined;
    const [first, ...rest] = pieces;
    if (!first || rest.length === 0) return first && this.#hash(first);
    const { library, spell } = this.#context;
    const list = pieces.map(({ text }) => text).join(', ');
    if (library === 'runtime') return `${spell(library, 'hashAll')}(${list})`;
    if (library === 'effect') return `${spell(library, 'Hash')}.array([${list}])`;
    if (rest.length > 1) return this.#polynomial(`[${list}]`);
    return `(Math.imul(${this.#hash(first)}, 31) + ${rest.map((piece) => this.#hash(piece)).join()}) | 0`;
  }

  #hash({ text, isHash }: Piece, library = this.#context.library): string {
    if (isHash) return text;
    const { spell } = this.#context;
    return `${library === 'effect' ? `${spell(library, 'Hash')}.hash` : spell(library, library === 'runtime' ? 'hashAll' : 'hash')}(${text})`;
  }

  #polynomial(list: string): string {
    const [total, part] = ['total', 'part'].map(this.#context.fresh) as [string, string];
    return `${list}.map((${part}) => ${this.#hash({ text: part, isHash: false })}).reduce((${total}, ${part}) => (Math.imul(${total}, 31) + ${part}) | 0, 1)`;
  }

  #text(projection: Term): string {
    return receiverCodeOf(this.#file, projection, this.#names);
  }

  #piece(part: Part): Piece | undefined {
    const { library, inherited } = this.#context;
    switch (part.kind) {
      case 'identical':
        return this.#identical(codeOf(this.#file, part.of, this.#names), part.type);
      case 'own-equals':
        return this.#ownHash(this.#text(part.of), part.type);
      case 'library': {
        const value = { text: this.#text(part.of), isHash: false };
        return part.library === library ? value : { text: this.#hash(value, part.library), isHash: true };
      }
      case 'comparer':
        return { text: `${this.#text(part.comparer)}.hash(${this.#text(part.of)})`, isHash: true };
      case 'either-way': {
        const [first, second] = part.pair.map((each) => this.hashOf([each]));
        return first && second ? { text: `(${first} + ${second}) | 0`, isHash: false } : undefined;
      }
      case 'super':
        return inherited === undefined ? undefined : { text: inherited, isHash: true };
      default:
        return this.#collection(part);
    }
  }

  /** The runtime hashes an array or a record by its contents, which can change while `===` still holds. */
  #identical(text: string, type: Type): Piece {
    const members = membersOf(type);
    if (members.some(({ kind }) => kind === 'unknown')) this.isCertain = false;
    const isObject = members.some((member) => member.kind !== 'unknown' && !isPrimitive(member));
    if (!isObject || this.#context.library !== 'runtime') return { text, isHash: false };
    return { text: `${this.#context.spell('runtime', 'identity')}.hash(${text})`, isHash: true };
  }

  #ownHash(text: string, type: Type): Piece | undefined {
    const hasHash = (member: Type): boolean => member.kind === 'object' && member.property('hashCode') !== undefined;
    if (membersOf(type).every(hasHash)) return { text: `${text}.hashCode()`, isHash: true };
    const isBuffer = type.kind === 'builtin' && type.name === 'Buffer';
    return isBuffer && this.#context.library === 'runtime' ? { text, isHash: false } : undefined;
  }

  #collection({ kind, of, type, element, item }: Extract<Part, { item: unknown }>): Piece | undefined {
    const { library, spell, fresh } = this.#context;
    const source = this.#text(of);
    const name = fresh('item');
    this.#names.set(element, name);
    const [only, another] = item;
    const piece = only && !another ? this.#piece(only) : undefined;
    const itemHash = (): string | undefined => (piece ? this.#hash(piece) : this.hashOf(item));
    const each = kind === 'sequence' && piece ? piece.text : itemHash();

    if (each === undefined) return undefined;
    if (kind === 'set') {
      // `has` on another kind of collection may compare its members in another way.
      if (!isAlways(type, (member) => member.kind === 'array' || (member.kind === 'builtin' && member.name === 'Set')))
        this.isCertain = false;
      const sum = fresh('sum');
      return { text: `[...${source}].reduce((${sum}, ${name}) => (${sum} + ${each}) | 0, 0)`, isHash: true };
    }
    const isArray = isKind(type, 'array');
    const mapper = `(${name}) => ${each}`;
    const list =
      each === name
        ? isArray
          ? source
          : `Array.from(${source})`
        : isArray
          ? `${source}.map(${mapper})`
          : `Array.from(${source}, ${mapper})`;
    if (library === 'runtime') return { text: list, isHash: false };
    return {
      text: library === 'effect' ? `${spell(library, 'Hash')}.array(${list})` : this.#polynomial(list),
      isHash: true,
    };
  }
}
