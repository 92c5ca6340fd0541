// The native parser ends the process on a tree that is too deep, so text that no host has parsed is sized up first.

/** Comments and strings, which count for nothing, then words, line breaks and single marks. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[\p{L}\p{N}_$]+|\S|\n/gu;
const WORD = /^[\p{L}\p{N}_$"']/u;

/** Words that take an operand or a statement, and so can nest without any mark. */
const NESTING_WORDS: ReadonlySet<string> = new Set(
  'typeof void delete await yield new keyof readonly do as satisfies in instanceof extends if for while with'.split(
    ' ',
  ),
);

/** Whether a text may nest deeper than a limit. Each open bracket counts, and each operator of an unfinished expression. */
export function mayNestDeeperThan(limit: number, text: string): boolean {
  const opened: number[] = [];
  let depth = 0;
  let elses = 0;
  let [endsOperand, startsLine] = [false, false];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '\n') startsLine = true;
    if (token === '\n' || (token.length > 1 && token.startsWith('/'))) continue;
    const isOperand = WORD.test(token) && !NESTING_WORDS.has(token);
    if (token === ',' || token === ';' || (startsLine && endsOperand && isOperand)) depth = opened.at(-1) ?? 0;
    else if ('([{'.includes(token)) opened.push(++depth);
    else if (')]}'.includes(token)) depth = opened.pop() ?? 0;
    else if (!isOperand) depth++;
    if (token === 'else') elses++;
    if (depth + elses > limit) return true;
    if (token === 'function' && opened.length === 0) elses = 0;
    [endsOperand, startsLine] = [isOperand || ')]}'.includes(token), false];
  }
  return false;
}
