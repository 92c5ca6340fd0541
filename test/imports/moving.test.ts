// Moving a declaration to another file changes no finding.
import fs from 'node:fs';
import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { afterAll, expect, it } from 'vitest';
import { PROJECT } from '../support/project.js';
import { applySuggestion, casesOfEveryRule, lint } from '../support/rule-tests.js';

// Inside the project, so that the compiler finds the libraries' types.
const folder = fs.mkdtempSync(path.join(PROJECT, 'moved-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const parse = (code, filePath) => parser.parseForESLint(code, { filePath, range: true, sourceType: 'module' });
const within = ([start, end], { range }) => range[0] <= start && end <= range[1];

/** A list, a Set or an object that the program fills is its state, which an export would open to every file. */
function isConstant(node) {
  switch (node?.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return isConstant(node.expression);
    case 'ArrayExpression':
      return node.elements.length > 0 && node.elements.every(isConstant);
    case 'ObjectExpression':
      return node.properties.length > 0 && node.properties.every(({ value }) => isConstant(value));
    default:
      return ['Literal', 'ArrowFunctionExpression', 'FunctionExpression', 'ClassExpression'].includes(node?.type);
  }
}

function isMovable(node) {
  if (node.type === 'VariableDeclaration')
    return (
      node.kind === 'const' && node.declarations.every(({ id, init }) => id.type === 'Identifier' && isConstant(init))
    );
  return !node.declare && /^(TS(Interface|TypeAlias|Enum)|Class|Function)Declaration$/.test(node.type);
}

/** Moves each declaration that holds no finding and needs nothing that stays. Every offset stays as it was. */
function moveDeclarations({ code, filename }, findings) {
  const { ast, scopeManager } = parse(code, filename);
  const { variables } = scopeManager.acquire(ast, true);
  const declarationIn = (statement) =>
    (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
  const holdsFinding = ({ loc }) => findings.some(({ line, column }) => isBetween(loc, line, column - 1));
  let moved = ast.body.filter((statement) => isMovable(declarationIn(statement)) && !holdsFinding(statement));
  const isMoved = ({ range }) => moved.some((statement) => within(range, statement));
  const stays = ({ defs }) => defs.some(({ type, node }) => type !== 'ImportBinding' && !isMoved(node));
  const usesIn = (statement) => (variable) =>
    [...variable.identifiers, ...variable.references.map(({ identifier }) => identifier)].some(({ range }) =>
      within(range, statement),
    );
  for (let count; count !== moved.length;) {
    count = moved.length;
    moved = moved.filter((statement) => !variables.filter(usesIn(statement)).some(stays));
  }
  const names = variables.filter(({ defs }) => defs.some(({ node }) => isMoved(node))).map(({ name }) => name);
  if (names.length === 0) return undefined;

  const textOf = ({ range }) => code.slice(...range);
  const imports = ast.body.filter(({ type }) => type === 'ImportDeclaration').map(textOf);
  let rest = code;
  const declarations = moved.map((statement) => {
    const before = ast.body[ast.body.indexOf(statement) - 1]?.range[1] ?? 0;
    const comments = code.slice(before, statement.range[0]);
    const blank = code
      .slice(before, statement.range[1])
      .replace(/[^\r\n]/g, ' ')
      .replace(/ $/, ';');
    rest = rest.slice(0, before) + blank + rest.slice(statement.range[1]);
    return comments + textOf(declarationIn(statement));
  });
  const list = names.join(', ');
  return {
    code: `${rest}\n;import { ${list} } from './declarations.js';\n`,
    exportedInPlace: `${code}\n;export { ${names.map((name) => `${name} as ${name}$`)} };\n`,
    declarations: [...imports, ...declarations, `export { ${list} };`].join('\n'),
  };
}

function isBetween({ start, end }, line, column) {
  const isAfterStart = line > start.line || (line === start.line && column >= start.column);
  return isAfterStart && (line < end.line || (line === end.line && column < end.column));
}

const unknownNamesIn = (code, filename) =>
  parse(code, filename).scopeManager.globalScope.through.map(({ identifier }) => identifier.name);

const describeAll = (findings) =>
  findings.map(({ ruleId, messageId, line, column }) => `${ruleId} ${messageId} ${line}:${column}`).join();

const cases = (await casesOfEveryRule()).filter(
  ({ files, code, needsOneFile }) => !files && !needsOneFile && !code.startsWith('\uFEFF'),
);

it.each([
  ['without', false],
  ['with', true],
])(
  'gives the same findings %s types',
  (_, typed) => {
    const differences = [];
    let tried = 0;
    for (const test of cases.filter(
      (each) => each.types !== (typed ? 'without' : 'with') && moveDeclarations(each, []),
    )) {
      const extension = path.extname(test.filename);
      const filename = path.join(folder, `file${extension}`);
      const options = {
        rule: test.rule,
        settings: test.settings,
        level: test.level ?? (test.underlines.length > 0 ? 'certain' : 'possible'),
        filename,
        typed,
      };
      const { exportedInPlace } = moveDeclarations(test, []);
      const moved = moveDeclarations(test, lint(exportedInPlace, options));
      if (!moved) continue;
      // What is moved must be exported, and that alone lets other files reach it.
      const before = lint(moved.exportedInPlace, options);
      tried++;
      const other = path.join(folder, `declarations${extension.replace(/^\.[cm]/, '.')}`);
      fs.writeFileSync(other, moved.declarations);
      const after = lint(moved.code, { ...options, files: { [other]: moved.declarations } });
      fs.rmSync(other);
      if (describeAll(after) !== describeAll(before))
        differences.push(`${describeAll(before)} => ${describeAll(after)}\n${test.code}`);

      // A repair may not bring along a name that only the other file knows.
      const known = new Set([...unknownNamesIn(moved.code, filename), ...unknownNamesIn(test.code, filename)]);
      for (const repair of after.flatMap((each) => [...(each.fix ? [each] : []), ...(each.suggestions ?? [])])) {
        const strangers = unknownNamesIn(applySuggestion(moved.code, repair), filename).filter(
          (name) => !known.has(name) && !(name in globalThis),
        );
        if (strangers.length > 0) differences.push(`A repair names ${strangers}\n${test.code}`);
      }
    }
    expect(tried).toBeGreaterThan(200);

    expect(differences).toEqual([]);
  },
  600_000,
);
