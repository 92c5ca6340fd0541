// The native parser ends the process on a tree that is too deep, so text that no host has parsed is sized up first.

/** Words that take an operand or a statement, and so can nest without any mark. */
const NESTING_WORDS = 'typeof void delete await yield new do in instanceof extends';
/** These do too, but may as well be names. Neither way does a regular expression or an element follow. */
const TYPE_WORDS = 'as satisfies keyof readonly';
/** A statement follows the parentheses after these. */
const HEADS = 'if for while with';
/** After these too a `/` starts a regular expression and a `<` an element. */
const LEADING_WORDS = 'return throw case default else of';

type Role = 'nests' | 'types' | 'heads' | 'leads';

const withRole = (words: string, role: Role): [string, Role][] => words.split(' ').map((word) => [word, role]);
const ROLES: ReadonlyMap<string, Role> = new Map([
  ...withRole(NESTING_WORDS, 'nests'),
  ...withRole(TYPE_WORDS, 'types'),
  ...withRole(HEADS, 'heads'),
  ...withRole(LEADING_WORDS, 'leads'),
]);

const SPACE = /[^\S\n]+/y;
const COMMENT = /(?:\/\/|#!).*|\/\*[^]*?(?:\*\/|$)/y;
const WORD = /[\w$]+|[^\0-\x7f\s]+/y;
const TEXT_OF_ELEMENT = /[^<{]*/y;
const END_TAG = /<\s*\/(?![/*])[^>]*>?/y;
const END_TAG_NAMES = /(?<=<\s*\/\s*)[\w$]+/g;
/** The start of `<T,>() => {}` or of the type `<T>(value: T) => T`, unless the file ends an element of that name. */
const TYPE_PARAMETERS = /<\s*(?:const\s+)?([\w$]+)\s*(?:[,=]|extends\s|>\s*\()/y;

/** Where a token that starts at a position ends, or 0 if none starts there. */
function endOf(token: RegExp, text: string, start: number): number {
  token.lastIndex = start;
  return token.test(text) ? token.lastIndex : 0;
}

/** Where a string or a regular expression ends. One that is left open ends with its line. */
function endOfLiteral(text: string, start: number): number {
  const mark = text[start];
  let isInClass = false;
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (character === '\n' || character === '\r') return at;
    else if (character === mark && !isInClass) return at + 1;
    else if (mark === '/' && (character === '[' || character === ']')) isInClass = character === '[';
  }
  return text.length;
}

interface Frame {
  /** A head is the parentheses of `if` or a loop. A tag is an element's start tag, and then becomes its children. */
  kind: 'brackets' | 'head' | 'template' | 'tag' | 'type arguments' | 'children';
  readonly depth: number;
  /** The `<` that no `>` has matched. A comma does not end them, since they may open type arguments. */
  angles: number;
}

/** Reads tokens as the parser would, so that no mark in a literal or in JSX text passes for code, nor hides any. */
class Estimate {
  readonly #text: string;
  readonly #mayHaveJsx: boolean;
  readonly #outer: Frame[] = [];
  #frame: Frame = { kind: 'brackets', depth: 0, angles: 0 };
  #at = 0;
  #depth = 0;
  #elses = 0;
  /** What the last token was. A brace may end an operand or a statement. A name follows a dot. */
  #last: 'operand' | 'brace' | 'head' | 'dot' | 'operator' = 'operator';
  #startsLine = false;
  #endTagNames: ReadonlySet<string> | undefined;

  constructor(text: string, mayHaveJsx: boolean) {
    this.#text = text;
    this.#mayHaveJsx = mayHaveJsx;
  }

  exceeds(limit: number): boolean {
    while (this.#at < this.#text.length) {
      const { kind } = this.#frame;
      if (kind === 'template') this.#readTemplate();
      else if (kind === 'children') this.#readChild();
      else if (this.#skipSpace()) continue;
      else if (kind === 'tag' || kind === 'type arguments') this.#readTag();
      else this.#readCode();
      this.#startsLine = false;
      if (this.#depth + this.#elses > limit) return true;
    }
    return false;
  }

  #open(kind: Frame['kind']): void {
    this.#outer.push(this.#frame);
    this.#frame = { kind, depth: ++this.#depth, angles: 0 };
    this.#last = 'operator';
  }

  #close(): void {
    this.#last = this.#frame.kind === 'head' ? 'operator' : 'operand';
    this.#depth = this.#frame.depth;
    this.#frame = this.#outer.pop() ?? this.#frame;
  }

  #endExpression(): void {
    this.#depth = this.#frame.depth + this.#frame.angles;
  }

  #skip(token: RegExp): boolean {
    const end = endOf(token, this.#text, this.#at);
    this.#at = end || this.#at;
    return end > 0;
  }

  #skipSpace(): boolean {
    const first = this.#text.charAt(this.#at);
    if (first === '/' || first === '#') return this.#skip(COMMENT);
    if (first > ' ') return first > '~' && this.#skip(SPACE);
    this.#startsLine ||= first === '\n';
    this.#at++;
    return true;
  }

  #readTemplate(): void {
    const character = this.#text[this.#at++];
    if (character === '\\') this.#at++;
    else if (character === '`') this.#close();
    else if (character === '$' && this.#text[this.#at] === '{') {
      this.#at++;
      this.#endExpression();
      this.#open('brackets');
    }
  }

  #readChild(): void {
    this.#skip(TEXT_OF_ELEMENT);
    this.#endExpression();
    if (this.#skip(END_TAG)) this.#close();
    else this.#open(this.#text[this.#at++] === '<' ? 'tag' : 'brackets');
  }

  #readTag(): void {
    const text = this.#text;
    const first = text[this.#at++];
    const isTag = this.#frame.kind === 'tag';
    if (first === '"' || first === "'") this.#at = text.indexOf(first, this.#at) + 1 || text.length;
    else if (first === '{') this.#open('brackets');
    else if (first === '<') this.#open(isTag && text[this.#at - 2] === '=' ? 'tag' : 'type arguments');
    else if (first === '/' && isTag) this.#frame.kind = 'type arguments';
    else if (first === '>' && isTag) this.#frame.kind = 'children';
    else if (first === '>' && text[this.#at - 2] !== '=') this.#close();
    else if (first === '.' || first === '(' || first === '[' || first === '>') this.#depth++;
    else if (first === '=' && isTag) this.#endExpression();
  }

  #startsElement(start: number): boolean {
    if (!this.#mayHaveJsx || this.#last === 'operand' || this.#last === 'dot') return false;
    if (this.#last === 'brace' && !this.#startsLine) return false;
    TYPE_PARAMETERS.lastIndex = start;
    const name = TYPE_PARAMETERS.exec(this.#text)?.[1];
    return name === undefined || (this.#endTagNames ??= new Set(this.#text.match(END_TAG_NAMES))).has(name);
  }

  #readCode(): void {
    const text = this.#text;
    const start = this.#at++;
    const first = text[start];
    const next = text[this.#at];
    switch (first) {
      case ';':
      case ',':
        if (first === ';') this.#frame.angles = 0;
        this.#endExpression();
        this.#last = 'operator';
        return;
      case '(':
      case '[':
      case '{':
        return this.#open(first === '(' && this.#last === 'head' ? 'head' : 'brackets');
      case '`':
        return this.#open('template');
      case ')':
      case ']':
      case '}':
        this.#close();
        if (first === '}') this.#last = 'brace';
        return;
      case '"':
      case "'":
        this.#at = endOfLiteral(text, start);
        return this.#readOperand();
      case '/':
        if (this.#last === 'operand' || this.#last === 'dot') break;
        this.#at = endOfLiteral(text, start);
        // After a brace this may be a division, and then all of it is code.
        if (this.#last === 'brace') this.#depth += this.#at - start;
        this.#last = 'operand';
        return;
      case '<':
        if (next === '<' || next === '=') this.#at++;
        else if (this.#startsElement(start)) return this.#open('tag');
        if (next !== '=' && (next !== '<' || /[a-z]/i.test(text.charAt(this.#at)))) this.#frame.angles++;
        break;
      case '>':
        if (this.#frame.angles > 0 && text[start - 1] !== '=') this.#frame.angles--;
        break;
      case '+':
      case '-':
      case '!':
        // As in `count++ / 2` and `count! / 2`, these may end an operand.
        if (this.#last !== 'operand' || this.#startsLine || (first !== '!' && next !== first)) break;
        if (first !== '!') this.#at++;
        this.#depth++;
        return;
      default: {
        const end = endOf(WORD, text, start);
        if (end > 0) return this.#readWord(text.slice(start, (this.#at = end)));
      }
    }
    this.#depth++;
    this.#last = (first === '.' && !text.startsWith('...', start - 2)) || first === '#' ? 'dot' : 'operator';
  }

  #readOperand(): void {
    // Without semicolons, this is where a statement ends.
    if (this.#startsLine && (this.#last === 'operand' || this.#last === 'brace')) {
      this.#frame.angles = 0;
      this.#endExpression();
    }
    this.#last = 'operand';
  }

  #readWord(word: string): void {
    const isName = this.#last === 'dot' || (word === 'of' && this.#frame.kind !== 'head');
    const role = isName ? undefined : ROLES.get(word);
    const isInHead = role === 'heads' || (word === 'await' && this.#last === 'head');
    if (word === 'function' && this.#startsLine && this.#outer.length === 0) this.#elses = 0;
    if (role === undefined || role === 'leads') this.#readOperand();
    else this.#depth++;
    if (role === undefined) return;
    if (word === 'else') this.#elses++;
    this.#last = isInHead ? 'head' : role === 'types' ? 'dot' : 'operator';
  }
}

/** Whether a text may nest deeper than a limit. Each open bracket counts, and each operator of an unfinished expression. */
export function mayNestDeeperThan(limit: number, text: string, fileName = ''): boolean {
  return text.length > limit && new Estimate(text, !/\.[cm]?ts$/.test(fileName)).exceeds(limit);
}
