// Writes dist/esm and dist/cjs, each with one bundle and its declarations.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { build } from 'esbuild';

// With require, Node does not scan the compiler's 9 MB for named exports.
const ts = createRequire(import.meta.url)('typescript');

process.chdir(import.meta.dirname);

// Having no lib, transpileDeclaration declares a class's [Symbol.iterator] method a second time, as a property.
const SECOND_ITERATOR = /^( +\/\*\*.*\*\/\n)? +\[Symbol\.iterator\]: .*\n(?=[^]*^ +\[Symbol\.iterator\]\()/gm;

/** The declarations of a module and of all that they import, by file name. */
function declarationsOf(name, found = new Map()) {
  if (found.has(`${name}.d.ts`)) return found;
  const fileName = `${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(fileName, 'utf8'), {
    fileName,
    reportDiagnostics: true,
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, strict: true },
  });
  if (diagnostics.length > 0) {
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
  found.set(`${name}.d.ts`, outputText.replace(SECOND_ITERATOR, ''));
  for (const [, imported] of outputText.matchAll(/from '\.\/(.+)\.js'/g)) declarationsOf(imported, found);
  return found;
}

const declarations = declarationsOf('index');
fs.rmSync('dist', { recursive: true, force: true });
for (const format of ['esm', 'cjs']) {
  await build({
    entryPoints: ['index.ts'],
    outdir: `dist/${format}`,
    format,
    bundle: true,
    platform: 'node',
    target: 'es2022',
    logLevel: 'warning',
  });
  for (const [file, text] of declarations) fs.writeFileSync(`dist/${format}/${file}`, text);
  const manifest = { type: format === 'esm' ? 'module' : 'commonjs', sideEffects: false };
  fs.writeFileSync(`dist/${format}/package.json`, `${JSON.stringify(manifest)}\n`);
}
