import type { LintedFile } from '../types/linted-file.js';
import { importOf, moduleNamed } from '../syntax/imports.js';
import { lastName, stringValue } from '../syntax/nodes.js';
import type { Node } from '../syntax/nodes.js';
import { once } from '../syntax/source.js';
import type { Variable } from '../syntax/source.js';
import { insertAt } from './edit.js';
import type { Edit } from './edit.js';
import { moduleFormatOf } from './module-format.js';
import { seesImports } from './serialised-functions.js';
import { indentationAt, stringLiteral, styleOf } from './style.js';

export interface Imports<Name extends string> {
  /** How to write each export at the place of use: `equals`, an alias, or `namespace.equals`. */
  readonly local: Readonly<Record<Name, string>>;
  /** Empty when the file has them all already. */
  readonly edits: readonly Edit[];
  /** False when the file might be a classic script, or the code might run elsewhere, so that a person must decide. */
  readonly isSafe: boolean;
}

/** Comments that speak of the whole file, and so stay above a new import. */
const FILE_COMMENT =
  /^(#!|\/\/\/|\/\*!)|@(ts-(no)?check|flow|jsx\w*|license|file\w*|module|\w+-environment)\b|copyright|SPDX-|^\/\*\s*(eslint(-disable|-env)?|globals?)\s/i;

/** Every name that the file declares, in any scope, or reads as a global. */
const namesInUse = once((file: LintedFile): ReadonlySet<string> => {
  const names = new Set<string>();
  const top = file.scopeOf(file.ast);
  const scopes = top ? [top] : [];
  for (const scope of scopes) {
    for (const child of scope.childScopes) scopes.push(child);
    for (const { name } of scope.variables) names.add(name);
    for (const { identifier } of scope.references) names.add(identifier.name);
  }
  return names;
});

/** The first of `name`, `fallback`, `fallback2`, ... that means nothing anywhere in the file. */
export function unusedName(file: LintedFile, name: string, fallback = name): string {
  const taken = namesInUse(file);
  let candidate = taken.has(name) ? fallback : name;
  for (let number = 2; taken.has(candidate); number++) candidate = `${fallback}${number}`;
  return candidate;
}

function aliasFor(name: string, prefix: string): string {
  const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  return (name === capitalize(name) ? capitalize(prefix) : prefix) + capitalize(name);
}

/** Whether a declaration imports a type alone, and so gives its name no value. */
export function isTypeOnly(declaration: Node): boolean {
  return [declaration, declaration.parent].some(
    (node) => node && 'importKind' in node && String(node.importKind).startsWith('type'),
  );
}

function requiredBy(node: Node | null | undefined): string | undefined {
  if (node?.type !== 'CallExpression' || lastName(node.callee) !== 'require') return undefined;
  return node.arguments[0] && stringValue(node.arguments[0]);
}

function onlyLoads(statement: Node): boolean {
  if (statement.type === 'ImportDeclaration' || statement.type === 'TSImportEqualsDeclaration') return true;
  if (statement.type !== 'VariableDeclaration') return false;
  return statement.declarations.every(({ init }) => requiredBy(init?.type === 'MemberExpression' ? init.object : init));
}

/** The directives and imports that open the file. */
const preambleOf = once(({ ast }: LintedFile): readonly Node[] => {
  const end = ast.body.findIndex((node) => !onlyLoads(node) && !('directive' in node && node.directive));
  return end < 0 ? ast.body : ast.body.slice(0, end);
});

/** Unlike an import, a `require` has no value until its statement has run. */
function isLoadedBy(at: Node, declaration: Node): boolean {
  return declaration.type !== 'VariableDeclarator' || declaration.range[1] <= at.range[0];
}

const importedVariables = once((file: LintedFile): readonly Variable[] =>
  (file.scopeOf(file.ast)?.variables ?? []).filter(
    ({ defs: [definition] }) => definition && !isTypeOnly(definition.node) && importOf(file, definition.name),
  ),
);

function existingName(file: LintedFile, at: Node, specifier: string, name: string): string | undefined {
  const { module } = moduleNamed(specifier);
  let throughNamespace: string | undefined;
  for (const variable of importedVariables(file)) {
    const [definition] = variable.defs;
    const imported = definition && importOf(file, definition.name);
    if (!definition || imported?.module !== module) continue;
    if (file.lookUp(variable.name, at) !== variable || !isLoadedBy(at, definition.node)) continue;
    if (imported.name === name) return variable.name;
    if (imported.name === '' && definition.node.type !== 'ImportDefaultSpecifier')
      throughNamespace = `${variable.name}.${name}`;
  }
  return throughNamespace;
}

/** The last name between the braces of an import or a `require` of the module that can take more names. */
function lastListedName(file: LintedFile, at: Node, specifier: string, syntax: string): Node | undefined {
  for (const node of file.ast.body) {
    if (node.type === 'ImportDeclaration' && node.source.value === specifier && !isTypeOnly(node)) {
      const last = node.specifiers.at(-1);
      if (last?.type === 'ImportSpecifier') return last;
    } else if (node.type === 'VariableDeclaration' && syntax === 'require') {
      const declarator = node.declarations.find(({ init }) => requiredBy(init) === specifier);
      const pattern = declarator && isLoadedBy(at, declarator) ? declarator.id : undefined;
      const last = pattern?.type === 'ObjectPattern' ? pattern.properties.at(-1) : undefined;
      if (last?.type === 'Property') return last;
    }
  }
  return undefined;
}

/** Skips what shares a line with the end of a node, if that is only comments. */
export function afterTrailingComments({ text }: LintedFile, end: number): number {
  const trailing = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*(?:\/\/.*)?(?=\r?\n|$)/y;
  trailing.lastIndex = end;
  return end + (trailing.exec(text)?.[0].length ?? 0);
}

function joinList(file: LintedFile, last: Node, entries: readonly string[]): Edit {
  const indentation = indentationAt(file, last.range[0]);
  const startsLine = file.text[last.range[0] - indentation.length - 1] === '\n';
  const separator = startsLine ? `,${styleOf(file).newline}${indentation}` : ', ';
  // Going above the last line leaves its comma and its comment as they are.
  const hasComment = /^,?[ \t]*\/[/*]/.test(file.text.slice(last.range[1], last.range[1] + 80));
  if (hasComment) return insertAt(last.range[0], entries.map((entry) => entry + separator).join(''));
  return insertAt(last.range[1], entries.map((entry) => separator + entry).join(''));
}

/** Where a statement starts, with the comments directly above that are about it. */
function startWithComments(file: LintedFile, statement: Node): number {
  const decorated = 'declaration' in statement && statement.declaration ? statement.declaration : statement;
  const decorator = 'decorators' in decorated ? decorated.decorators?.[0] : undefined;
  let start = Math.min(statement.range[0], decorator?.range[0] ?? Infinity);
  for (const { range } of file.comments.filter((comment) => comment.range[1] <= start).reverse()) {
    const isAttached = /^[ \t]*(\r?\n)?[ \t]*$/.test(file.text.slice(range[1], start));
    if (!isAttached || FILE_COMMENT.test(file.text.slice(range[0], range[1]))) break;
    start = range[0];
  }
  return start;
}

/** Adds a statement after the imports that open the file. */
export function addStatement(file: LintedFile, statement: string): Edit {
  const { newline, semicolon } = styleOf(file);
  const preamble = preambleOf(file);
  const previous = preamble.at(-1);
  const next = file.ast.body[preamble.length];
  const wouldContinue = next && /[([`+\-/]/.test(file.text.charAt(next.range[0]));
  const line = statement + (wouldContinue ? ';' : semicolon);
  if (!previous) {
    const start = next ? startWithComments(file, next) : 0;
    return insertAt(start, line + newline + newline + indentationAt(file, start));
  }
  const lineStart = newline + indentationAt(file, previous.range[0]);
  // In a file without semicolons, the one that guards the next line is parsed as the end of this statement.
  const guard = /\s*\n\s*;$/.exec(file.textOf(previous));
  if (guard) return insertAt(previous.range[0] + guard.index, lineStart + statement);
  const end = afterTrailingComments(file, previous.range[1]);
  const endsLine = /^(\r|\n|)$/.test(file.text.charAt(end));
  return insertAt(end, (onlyLoads(previous) ? '' : newline) + lineStart + (endsLine ? line : `${statement};`));
}

/**
 * Makes exports of a module usable at a node, or gives undefined in a file that cannot import. A name that is taken
 * gets an alias that starts with `aliasPrefix`.
 *
 * ESLint merges a fix's edits into one range, so fixes that add an import overlap and one is applied in a pass. In
 * the next pass the others find the name there, need no import edit, and are applied together.
 */
export function importNames<const Name extends string>(
  file: LintedFile,
  at: Node,
  specifier: string,
  names: readonly Name[],
  aliasPrefix = 'imported',
): Imports<Name> | undefined {
  const local = {} as Record<Name, string>;
  const missing: Name[] = [];
  for (const name of new Set(names)) {
    const existing = existingName(file, at, specifier, name);
    if (!existing) missing.push(name);
    local[name] = existing ?? unusedName(file, name, aliasFor(name, aliasPrefix));
  }
  if (missing.length === 0) return { local, edits: [], isSafe: names.length === 0 || seesImports(file, at) };
  const format = moduleFormatOf(file);
  if (!format) return undefined;

  const { syntax, isCertain } = format;
  const rename = syntax === 'import' ? ' as ' : ': ';
  const entries = missing.map((name) => (local[name] === name ? name : name + rename + local[name]));
  const last = lastListedName(file, at, specifier, syntax);
  const list = `{ ${entries.join(', ')} }`;
  const from = stringLiteral(file, specifier);
  const statement = syntax === 'import' ? `import ${list} from ${from}` : `const ${list} = require(${from})`;
  return {
    local,
    edits: [last ? joinList(file, last, entries) : addStatement(file, statement)],
    isSafe: isCertain && seesImports(file, at),
  };
}
