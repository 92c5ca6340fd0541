import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createOutput } from '../../src/hosts/command/output/index.js';
import { FORMATS } from '../../src/hosts/command/results.js';
import type { FileResult, OutputOptions, ReportedFinding } from '../../src/hosts/command/results.js';

const FOLDER = path.resolve('/project');
const EDIT = { line: 9, column: 13, endLine: 9, endColumn: 13, range: [40, 40], text: '(a, b) => a - b' } as const;
const FINDING: ReportedFinding = {
  line: 9,
  column: 8,
  endLine: 9,
  endColumn: 12,
  ruleId: 'equality/no-default-sort',
  severity: 'error',
  message: '`[9, 10]` becomes `[10, 9]`.',
  lines: ['  list.sort();'],
  repairs: [
    { description: 'Compare numbers.', isAutomatic: true, edits: [EDIT] },
    { description: 'Compare text.', isAutomatic: false, edits: [{ ...EDIT, text: 'byText' }] },
  ],
};
const BROKEN = { file: path.join(FOLDER, 'broken.ts'), failure: 'line 1: Unexpected token' };

function linted(finding: Partial<ReportedFinding> = {}, name = 'src/a.ts'): FileResult {
  return { file: path.resolve(FOLDER, name), findings: [{ ...FINDING, ...finding }], isTyped: true };
}

function changed(name: string, before: string, after: string): FileResult {
  return { file: path.join(FOLDER, name), findings: [], isTyped: false, change: { before, after } };
}

interface Setting extends Partial<OutputOptions> {
  isTTY?: boolean;
  columns?: number;
  env?: NodeJS.ProcessEnv;
  /** The code of the error that each write to stdout gets. */
  failsWith?: string;
}

function run(results: FileResult[], { isTTY, columns, env = {}, failsWith, ...options }: Setting = {}) {
  const printed = { stdout: '', stderr: '' };
  const streamFor = (name: keyof typeof printed, code?: string) => {
    const write = (chunk: Buffer, _: string, done: (error?: Error) => void) => {
      printed[name] += chunk.toString();
      done(code ? Object.assign(new Error(code), { code }) : undefined);
    };
    return Object.assign(new Writable({ write }), { isTTY, columns });
  };
  const output = createOutput(
    { format: 'text', preset: 'recommended', mode: 'report', folder: FOLDER, fileCount: results.length, ...options },
    { stdout: streamFor('stdout', failsWith), stderr: streamFor('stderr'), env },
  );
  for (const result of results) {
    output.advance();
    output.add(result);
  }
  output.finish();
  return printed;
}

const frameOf = (finding: Partial<ReportedFinding>) =>
  run([linted(finding)])
    .stdout.split('\n')
    .filter((line) => line.includes('|'))
    .map((line) => line.slice(4));

afterEach(() => void vi.restoreAllMocks());

describe('text', () => {
  test('gives the frame, the message, the repairs and a summary', () => {
    expect(run([BROKEN, linted()])).toEqual({
      stdout: `src/a.ts:9:8  equality/no-default-sort
    9 | list.sort();
      |      ~~~~
    \`[9, 10]\` becomes \`[10, 9]\`.
    Fix (--fix): Compare numbers.
    Suggestion: Compare text.

1 finding in 1 file (preset recommended, with types). 1 file could not be linted. \`--fix\` repairs 1.
`,
      stderr: 'Skipped broken.ts: line 1: Unexpected token\n',
    });
  });

  test('sums up fixes, and a run with no one preset', () => {
    expect(
      run([linted({ repairs: [] }), changed('b.ts', 'a', 'b')], { mode: 'fix', preset: undefined }).stdout,
    ).toMatch(/\n1 finding in 2 files \(1 of them with types\)\. Fixed 1 file\.\n$/);
  });

  test('underlines several lines, and marks those that it leaves out', () => {
    expect(frameOf({ lines: ['  list.sort((a) =>', '', '    a);'], column: 13, endLine: 14 })).toEqual([
      ' 9 | list.sort((a) =>',
      '   |           ~~~~~~',
      '10 |',
      '11 |   a);',
      '   |   ~~~',
      '   | …',
    ]);
  });

  test('keeps the underline in place after tabs and wide characters', () => {
    expect(frameOf({ lines: ['\t名前\t.sort();'], column: 6, endColumn: 10 })).toEqual([
      '9 | 名前  .sort();',
      '  |        ~~~~',
    ]);
  });

  test('cuts a long line to the part around the finding', () => {
    const lines = [`${'a'.repeat(5000)}.sort(${'b'.repeat(5000)})`];
    const [code = '', underline = ''] = frameOf({ lines, column: 5002, endColumn: 5006 });
    expect(code).toMatch(/^9 \| …a{1,60}\.sort\(b{1,70}…$/);
    expect(underline.indexOf('~')).toBe(code.indexOf('sort'));
  });

  test('wraps a message only for a terminal', () => {
    const message = 'word '.repeat(40).trim();
    expect(run([linted({ message })]).stdout).toContain(message);
    const wrapped = run([linted({ message })], { isTTY: true, columns: 60 }).stdout.match(/.*word.*/g) ?? [];
    expect(wrapped.map(({ length }) => length)).toEqual([58, 58, 58, 38]);
  });

  test.each([
    [true, {}, true],
    [true, { NO_COLOR: '1' }, false],
    [true, { TERM: 'dumb' }, false],
    [true, { FORCE_COLOR: '0' }, false],
    [false, {}, false],
    [false, { FORCE_COLOR: '1' }, true],
  ])('on a terminal: %s, with %j, has colours: %s', (isTTY, env, isColoured) => {
    const { stdout } = run([linted()], { isTTY, env });
    expect(stdout.includes('\x1B[')).toBe(isColoured);
    expect(stripVTControlCharacters(stdout)).toBe(run([linted()]).stdout);
  });
});

test.each(FORMATS)('%s lets no control character through, and names a file outside the folder in full', (format) => {
  const odd = '\x1B[2J\x9B\u202E\r\x07';
  const repairs = [{ description: odd, isAutomatic: false, edits: [{ ...EDIT, text: odd }] }];
  const results = [linted({ message: odd, lines: [odd], repairs }, `../other/${odd}.ts`), { ...BROKEN, failure: odd }];
  const { stdout, stderr } = run(results, { format });
  expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202E]/u);
  expect(stdout).toMatch(/(?<!\.\.)\/other\//);
  expect(stderr).toMatch(/^Skipped broken\.ts: /);
  if (format === 'json') expect(JSON.parse(stdout).findings[0].message).toBe(odd);
});

test('json has the findings, and the files that were fixed or skipped', () => {
  const { stdout } = run([BROKEN, linted(), changed('b.ts', 'a', 'b')], { format: 'json', mode: 'fix' });
  expect(JSON.parse(stdout)).toEqual({
    findings: [{ ...FINDING, file: 'src/a.ts', lines: undefined }],
    fixed: ['b.ts'],
    skipped: [{ file: 'broken.ts', reason: BROKEN.failure }],
    incomplete: [],
    fileCount: 2,
    typedFileCount: 1,
  });
});

test('sarif has the rules, the fixes and the skipped files', () => {
  const finding = linted({ severity: 'warn', message: '`[1]`, `list[0](a)` and `x{2}`' }, 'my src/#a.ts');
  const { version, runs } = JSON.parse(run([BROKEN, finding], { format: 'sarif' }).stdout);
  const [{ tool, results, invocations }] = runs;
  const artifactLocation = { uri: 'my%20src/%23a.ts', uriBaseId: '%SRCROOT%' };
  const region = { startLine: 9, startColumn: 8, endLine: 9, endColumn: 12 };
  const replacements = [
    { deletedRegion: { ...region, startColumn: 13, endColumn: 13 }, insertedContent: { text: EDIT.text } },
  ];
  expect(version).toBe('2.1.0');
  expect(results).toMatchObject([
    {
      level: 'warning',
      message: { text: '`[1]`, `list\\[0\\](a)` and `x{{2}}`' },
      locations: [{ physicalLocation: { artifactLocation, region } }],
      fixes: [{ description: { text: 'Compare numbers.' }, artifactChanges: [{ artifactLocation, replacements }] }, {}],
    },
  ]);
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: FINDING.ruleId,
    shortDescription: { text: expect.stringMatching(/sort/) },
  });
  expect(invocations[0].toolExecutionNotifications).toMatchObject([
    {
      message: { text: BROKEN.failure },
      locations: [{ physicalLocation: { artifactLocation: { uri: 'broken.ts' } } }],
    },
  ]);
});

test.each(['json', 'sarif'] as const)('%s and stderr say what else went wrong with a file', (format) => {
  const { stdout, stderr } = run([{ ...linted(), complaints: ['Not fixed.'] }], { format });
  expect(stdout).toContain('"Not fixed."');
  expect(stderr).toBe('src/a.ts: Not fixed.\n');
});

test('github escapes its commands, and gives paths from the workspace', () => {
  const results = [
    linted({ message: '100%\n::error::a', repairs: FINDING.repairs.slice(0, 1) }, 'a,b.ts'),
    linted({ severity: 'warn', endLine: 10, repairs: [] }),
  ];
  const { stdout } = run(results, { format: 'github', env: { GITHUB_WORKSPACE: path.dirname(FOLDER) } });
  expect(stdout.split('\n').slice(0, 2)).toEqual([
    '::error file=project/a%2Cb.ts,line=9,endLine=9,col=8,endColumn=12,title=equality/no-default-sort::100%25%0A::error::a%0AFix (--fix): Compare numbers.',
    '::warning file=project/src/a.ts,line=9,endLine=10,title=equality/no-default-sort::`[9, 10]` becomes `[10, 9]`.',
  ]);
});

describe('--diff', () => {
  test('prints only a patch, which git applies byte for byte', () => {
    const texts = {
      'plain.ts': 'one\nold\nthree\n',
      'crlf.ts': 'one\r\nold\r\nthree\r\n',
      'mark.ts': '\uFEFFold\r\ntwo\r\n',
      'no end.ts': 'one\nold',
      'größe.ts': '\t"\x1B"\nold\n',
    };
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'equality-diff-'));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const files = Object.entries(texts).map(([name, before]) => ({
      name,
      before,
      after: before.replace('old', 'new'),
    }));
    for (const { name, before } of files) fs.writeFileSync(path.join(folder, name), before);
    const results = files.map(({ name, before, after }) => changed(name, before, after));
    const { stdout, stderr } = run([linted(), ...results], { mode: 'diff' });
    expect(stdout).toMatch(/^--- a\/plain\.ts\n/);
    expect(stderr).toContain('`--fix` would change 5 files.');
    execFileSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: folder, input: stdout, stdio: 'pipe' });
    for (const { name, after } of files) expect(fs.readFileSync(path.join(folder, name), 'utf8')).toBe(after);
  });

  test('shows a terminal colours and no control characters', () => {
    const { stdout } = run([changed('a.ts', '\x1B[2J\r\n', 'b\r\n')], { mode: 'diff', isTTY: true });
    expect(stdout).toContain('\x1B[31m-\uFFFD[2J\x1B[39m\n\x1B[32m+b\x1B[39m\n');
  });
});

describe('the progress bar', () => {
  function stderrAtPace(millisecondsPerFile: number, setting: Setting): string {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += millisecondsPerFile));
    return run([linted(), BROKEN], setting).stderr;
  }

  test('shows on a long run, makes way for other lines, and is erased', () => {
    const lines = stderrAtPace(1000, { isTTY: true, columns: 21 }).split('\r\x1B[K');
    expect(lines).toContain('█████░░░░░ 1/2 files');
    expect(lines.slice(-3)).toEqual([`Skipped broken.ts: ${BROKEN.failure}\n`, '██████████ 2/2 files', '']);
  });

  test.each([
    ['a short run', 1, { isTTY: true }],
    ['a pipe', 1000, { env: { FORCE_COLOR: '1' } }],
    ['NO_COLOR', 1000, { isTTY: true, env: { NO_COLOR: '1' } }],
  ])('does not show for %s', (_, pace, setting) => {
    expect(stderrAtPace(pace, setting)).toBe(`Skipped broken.ts: ${BROKEN.failure}\n`);
  });
});

test.each([
  ['EPIPE', 'report', [[]], ''],
  ['EPIPE', 'fix', [], ''],
  ['ENOSPC', 'report', [[2]], 'Could not write the output: ENOSPC\n'],
] as const)('%s on stdout in the mode %s exits with %j', (failsWith, mode, exits, message) => {
  const exit = vi.spyOn(process, 'exit').mockImplementation(() => undefined as never);
  expect(run([linted(), linted()], { failsWith, mode }).stderr).toBe(message);
  expect(exit.mock.calls).toEqual(exits);
});
