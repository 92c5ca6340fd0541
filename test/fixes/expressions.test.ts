import { Linter } from 'eslint';
import { describe, expect, it } from 'vitest';
import {
  asOperand,
  asReceiver,
  losesComments,
  mayHaveSideEffects,
  replaceExpression,
} from '../../src/edits/expressions.js';
import { layOut, stringLiteral, styleOf } from '../../src/edits/style.js';
import { Source } from '../../src/syntax/source.js';

function parse(code: string) {
  const linter = new Linter();
  expect(linter.verify(code, {})).toEqual([]);
  return new Source(linter.getSourceCode());
}

function parseExpression(code: string) {
  const source = parse(`(${code});`);
  return [source, source.nodes('ExpressionStatement')[0].expression] as const;
}

describe('parentheses', () => {
  it.each([
    ['a + b', '-', 'left', 'a + b'],
    ['a + b', '-', 'right', '(a + b)'],
    ['a || b', '??', 'left', '(a || b)'],
    ['a ?? b', '||', 'right', '(a ?? b)'],
    ['-a', '**', 'left', '(-a)'],
    ['a ? b : c', '===', 'left', '(a ? b : c)'],
  ])('%s as an operand of %s on the %s', (code, operator, side, expected) => {
    expect(asOperand(...parseExpression(code), operator, side)).toBe(expected);
  });

  it.each([
    ['a.b()', 'a.b()'],
    ['new Date', '(new Date)'],
    ['await a', '(await a)'],
    ['1', '(1)'],
  ])('%s as a receiver', (code, expected) => {
    expect(asReceiver(...parseExpression(code))).toBe(expected);
  });

  it.each([
    ['!old', 'a === b', '===', '!(a === b)'],
    ['if (old) f();', 'a, b', ',', 'if (a, b) f();'],
    ['(old).x', 'a - b', '-', '(a - b).x'],
    ['c - old', 'a - b', '-', 'c - (a - b)'],
    ['c-old', '-a', 'unary', 'c- -a'],
    ['f()\nold.x()', '[...a]', 'call', 'f()\n;[...a].x()'],
    ['if (c)\nold.x()', '[...a]', 'call', 'if (c)\n[...a].x()'],
  ])('replacing in %j', (code, text, operator, expected) => {
    const source = parse(code);
    const node = source.nodes('Identifier').find(({ name }) => name === 'old');
    const edit = replaceExpression(source, node, text, operator);
    expect(code.slice(0, edit.range[0]) + edit.text + code.slice(edit.range[1])).toBe(expected);
  });
});

it('sees a comment that a rewrite would drop', () => {
  const [source, sum] = parseExpression('f(/* why */) + b');
  expect([losesComments(source, sum, [sum.left]), losesComments(source, sum, [sum.right])]).toEqual([false, true]);
});

it('sees side effects', () => {
  const effects = ['a.b[c]', '() => f()', 'a[i++]', 'f().x'].map((code) =>
    mayHaveSideEffects(...parseExpression(code)),
  );
  expect(effects).toEqual([false, false, true, true]);
});

it("writes in the file's style", () => {
  const source = parse('if (a) {\r\n    f("x")\r\n}');
  expect(styleOf(source)).toEqual({ quote: '"', semicolon: '', indent: '    ', newline: '\r\n' });
  expect(layOut(source, ['{', '\tb', '}'], ' ')).toBe('{\r\n     b\r\n }');
  expect(stringLiteral(parse("f('x');"), `'"\\`)).toBe(`'\\'"\\\\'`);
});
