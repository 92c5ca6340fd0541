// The native parser ends the process on a tree that is too deep, so text that no host has parsed is sized up first.

/** Words that take an operand or a statement, and so can nest without any mark. */
const NESTING_WORDS: ReadonlySet<string> = new Set(
  'typeof void delete await yield new keyof readonly do as satisfies in instanceof extends if for while with'.split(
    ' ',
  ),
);

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/y;
const WORD = /[\p{L}\p{N}_$]+/uy;

/** Where a token that starts at a position ends, or 0 if none starts there. */
function endOf(token: RegExp, text: string, start: number): number {
  token.lastIndex = start;
  return token.test(text) ? token.lastIndex : 0;
}

/** Whether a text may nest deeper than a limit. Each open bracket counts, and each operator of an unfinished expression. */
export function mayNestDeeperThan(limit: number, text: string): boolean {
  if (text.length <= limit) return false;
  const opened: number[] = [];
  let depth = 0;
  let elses = 0;
  let [endsOperand, startsLine] = [false, false];
  for (let start = 0, end: number; start < text.length; start = end) {
    const first = text[start];
    end = start + 1;
    let isOperand = false;
    let closes = false;
    switch (first) {
      case '\n':
        startsLine = true;
        continue;
      case ' ':
      case '\t':
      case '\r':
        continue;
      case ',':
      case ';':
        depth = opened.at(-1) ?? 0;
        break;
      case '(':
      case '[':
      case '{':
        opened.push(++depth);
        break;
      case ')':
      case ']':
      case '}':
        depth = opened.pop() ?? 0;
        closes = true;
        break;
      case '/':
        end = endOf(COMMENT, text, start) || end;
        if (end > start + 1) continue;
        depth++;
        break;
      default: {
        const isQuote = first === '"' || first === "'";
        const tokenEnd = endOf(isQuote ? STRING : WORD, text, start);
        const word = isQuote || !tokenEnd ? '' : text.slice(start, tokenEnd);
        end = tokenEnd || end;
        isOperand = isQuote || (word !== '' && !NESTING_WORDS.has(word));
        if (!isOperand) depth++;
        else if (startsLine && endsOperand) depth = opened.at(-1) ?? 0;
        if (word === 'else') elses++;
        else if (word === 'function' && opened.length === 0) elses = 0;
      }
    }
    if (depth + elses > limit) return true;
    endsOperand = isOperand || closes;
    startsLine = false;
  }
  return false;
}
