import * as parser from '@typescript-eslint/parser';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { casesOfEveryRule, lint } from '../support/rule-tests.js';
import { claimsIn, reproduces, witnessIn } from './printed.js';

const RULES = /^(valid-comparator|consistent-ties|valid-equals)$/;
const cases = (await casesOfEveryRule()).filter(
  ({ rule, underlines, files, types }) => RULES.test(rule) && underlines.length === 1 && !files && types !== 'with',
);

function functionAt(node, offset) {
  if (!node?.range || offset < node.range[0] || offset >= node.range[1]) return undefined;
  const inner = Object.values(node)
    .flat()
    .map((child) => functionAt(child, offset))
    .find(Boolean);
  return inner ?? (/^(FunctionDeclaration|(Arrow)?FunctionExpression)$/.test(node.type) ? node : undefined);
}

/** The reported function with the constants and helpers beside it, and the operands of its witness. */
function paste(code, offset, witness) {
  const program = parser.parse(code, { range: true, ecmaFeatures: { jsx: code.includes('/>') } });
  const fn = functionAt(program, offset);
  if (fn?.params.length !== 2 || offset > fn.params[0].range[0]) return undefined;
  const textOf = ({ range }) => code.slice(...range);
  const helpers = program.body
    .map((statement) => statement.declaration ?? statement)
    .filter(
      ({ type, declare, range }) =>
        /Declaration$/.test(type) && !/Import/.test(type) && !declare && (offset < range[0] || offset >= range[1]),
    );
  const assigned = [...witness.matchAll(/(?:^|, )([\w$]+) = /g)].map(([, name]) => name);
  const source = `${helpers.map(textOf).join('\n')}
    { let ${[...new Set(['a', 'b', 'c', ...assigned])]}; ${witness}; return [{ a, b, c }, ${textOf(fn)}]; }`;
  const pasted = transformSync(`function pasted() { ${source} }`, { loader: code.includes('/>') ? 'tsx' : 'ts' }).code;
  return new Function(`${pasted}; return pasted.call({});`)();
}

/** A case is not self-contained if it, or its witness, needs a function or a table that it does not declare. */
function outcomeOf({ code, underlines }, message) {
  const witness = witnessIn(message);
  if (!witness || /reads a property/.test(message)) return 'skipped';
  const needsMore = /(?:^|, )(?![abc]\b)[\w$.]*[([][^={}]* = /.test(witness);
  try {
    const pasted = needsMore ? undefined : paste(code, underlines[0][0], witness);
    if (!pasted) return 'skipped';
    const [operands, fn] = pasted;
    // A name that the case does not declare throws here.
    for (const [x, y] of claimsIn(message)) fn(operands[x], operands[y]);
    return reproduces(message, operands, fn) ? 'reproduced' : 'failed';
  } catch (error) {
    const name = /^([\w$]+) is not defined/.exec(error.message)?.[1];
    return name && code.includes(name) && !witness.includes(`[${name}]`) ? 'skipped' : 'failed';
  }
}

it('the witnesses of the rules’ own cases give the stated results', { timeout: 120_000 }, () => {
  const outcomes = cases.flatMap((test) =>
    lint(test.code, test).map(({ message }) => ({ code: test.code, message, outcome: outcomeOf(test, message) })),
  );
  const having = (outcome) => outcomes.filter((each) => each.outcome === outcome);
  expect(having('failed')).toEqual([]);
  expect(having('reproduced').length).toBeGreaterThan(50);
});
