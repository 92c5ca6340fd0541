import { expect, it } from 'vitest';
import { applySuggestion } from '../support/rule-tests.js';
import { lintIn, temporaryProject } from '../support/temporary-project.js';

const ALIKE = `function walk(a: any, b: any): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => walk(a[key], b[key]));
}
export const alike = (a: unknown, b: unknown) => walk(a, b);
export const alikeAsJson = (a: unknown, b: unknown) => walk(JSON.parse(JSON.stringify(a)), JSON.parse(JSON.stringify(b)));`;

function check(name: string, type: string) {
  const code = `import { ${name} } from './alike.js';
    export const isSaved = (x: { at: ${type} }, y: { at: ${type} }) => ${name}(x, y);`;
  const project = temporaryProject({ 'main.ts': code, 'alike.ts': ALIKE });
  return { code, messages: lintIn(project) };
}

it('reports the call that hands an imported deep equality a kind that it is blind to', () => {
  const { code, messages } = check('alike', 'Date');
  expect(messages).toMatchObject([{ line: 2, message: expect.stringContaining('two Dates apart, and `x.at` holds') }]);
  expect(applySuggestion(code, messages[0].suggestions[0])).toContain('=> equals(x, y);');
});

it.each([
  ['alike', 'string'],
  ['alikeAsJson', 'Date'],
])('leaves %s alone for a field that is a %s', (name, type) => {
  expect(check(name, type).messages).toEqual([]);
});
