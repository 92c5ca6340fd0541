import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { BUDGETS } from '../src/engine/budgets.js';
import plugin from '../src/hosts/eslint/plugin.js';
import { applySuggestion, fix, lint } from './support/rule-tests.js';

const ROOT = path.join(import.meta.dirname, '..');
const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

function blocksOf(page) {
  return [...read(page).matchAll(/^```(\w+) ?(\w*)\n(.*?)^```/gms)].map(([, language, kind, code]) => ({
    filename: `file.${language}`,
    kind,
    code,
  }));
}

/** The formatter lays out the pages' code, and a fix does not. */
const withoutLayout = (code) => code.replace(/,(?=\s*[)\]}])/g, '').replace(/[\s()]/g, '');

function expectRepair(before, after, rule) {
  const options = { rule, filename: before.filename, level: 'possible', typed: true };
  const suggested = lint(before.code, options).flatMap(({ suggestions = [] }) =>
    suggestions.map((each) => applySuggestion(before.code, each)),
  );
  expect([fix(before.code, options), ...suggested].map(withoutLayout)).toContain(withoutLayout(after.code));
  expect(lint(after.code, options)).toEqual([]);
}

describe.each(Object.keys(plugin.rules))('the page of %s', (rule) => {
  const blocks = blocksOf(`docs/rules/${rule}.md`);

  it('shows wrong code, right code and a fix', () => {
    expect(blocks.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['incorrect', 'correct', 'before', 'after']));
  });

  for (const [index, block] of blocks.entries()) {
    const count = (level) => lint(block.code, { rule, filename: block.filename, level, typed: true }).length;
    const title = `block ${index + 1} is ${block.kind}`;
    if (block.kind === 'incorrect') it(title, () => expect(count('certain')).toBeGreaterThan(0));
    if (block.kind === 'possible')
      it(title, () => expect([count('certain'), Math.sign(count('possible'))]).toEqual([0, 1]));
    if (block.kind === 'correct') it(title, () => expect(count('possible')).toBe(0));
    if (block.kind === 'before') it(title, () => expectRepair(block, blocks[index + 1], rule));
  }
});

describe('the README', () => {
  const blocks = blocksOf('README.md');

  it('quotes the finding that its first example gets', () => {
    const [{ message }] = lint(blocks.find(({ filename }) => filename === 'file.js').code, { filename: 'file.js' });
    expect(read('README.md').replace(/\n> /g, ' ')).toContain(message);
  });

  it.each(Object.entries(plugin.rules))('has one row for %s, which agrees with the rule', (name, { meta }) => {
    const rows = read('README.md')
      .split('\n')
      .filter((line) => line.startsWith(`| [${name}]`));
    expect(rows).toHaveLength(1);
    const [title, , likely, possible] = rows[0]
      .split('|')
      .slice(1)
      .map((cell) => cell.trim());
    expect(title.endsWith('🔧')).toBe(meta.fixable === 'code');
    expect(likely + possible !== '').toBe(meta.schema.length > 0);
  });

  it('shows a real fix', () =>
    expectRepair(...['before', 'after'].map((kind) => blocks.find((block) => block.kind === kind)), undefined));
});

it('the example shows all five pitfalls', () => {
  const rules = fs
    .readdirSync(path.join(ROOT, 'docs/example'))
    .flatMap((filename) => lint(read(`docs/example/${filename}`), { filename }).map(({ ruleId }) => ruleId));
  const pitfalls = [
    'no-reference-key',
    'require-hash-code',
    'no-mutable-hash-field',
    'valid-equals',
    'valid-comparator',
  ];
  expect(new Set(rules)).toEqual(new Set(pitfalls.map((rule) => `equality/${rule}`)));
});

it('the engine page states every budget', () => {
  const limits = read('docs/engine.md')
    .split('## Budgets')[1]
    .match(/(?<=\| +)\d[\d,]*/g);
  expect(limits.slice(0, -1)).toEqual(Object.values(BUDGETS).map((limit) => limit.toLocaleString('en')));
});

function anchorsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it('every link between the pages leads to a file, and to a heading that it has', () => {
  const pages = [
    'README.md',
    ...fs.readdirSync(path.join(ROOT, 'docs'), { recursive: true }).map((file) => `docs/${file}`),
  ].filter((file) => file.endsWith('.md'));
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)?(?:#([\w-]+))?\)/g)].map(([, link, anchor]) => ({
      file: link ? path.join(path.dirname(page), link) : page,
      anchor,
    })),
  );
  const exists = ({ file, anchor }) =>
    fs.existsSync(path.join(ROOT, file)) && (!anchor || anchorsOf(file).includes(anchor));
  expect(targets.filter((target) => !exists(target))).toEqual([]);
});
