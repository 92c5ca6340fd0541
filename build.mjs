// Builds both packages. With --if-stale it first installs what is missing, and skips a build that is current.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

process.chdir(import.meta.dirname);

const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });
const changedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function lastChange(folder) {
  const times = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'dist' && name !== 'node_modules')
    .map((entry) => (entry.isDirectory() ? lastChange : changedAt)(path.join(folder, entry.name)));
  return Math.max(changedAt(folder), ...times);
}

function isInstalled() {
  const packagesIn = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {});
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([folder, { version, optional }]) =>
      optional || !folder.startsWith('node_modules/') || (installed[folder] && installed[folder].version === version),
  );
}

async function bundle(entry, outfile, options) {
  const { build } = await import('esbuild');
  const shared = { bundle: true, packages: 'external', platform: 'node', target: 'node20', logLevel: 'warning' };
  await build({ entryPoints: [entry], outfile, ...shared, ...options });
}

/** A module whose default export is what `require` returns. */
const COMMON_JS = {
  format: 'cjs',
  banner: { js: "'use strict';" },
  footer: { js: 'module.exports = module.exports.default;' },
  define: { 'import.meta.url': '__filename' },
};

// ESLint refuses two objects under one plugin name, so `import` and `require` must give the same one.
const MODULE_ENTRY = `import { createRequire } from 'node:module';

export default createRequire(import.meta.url)('./plugin.cjs');
`;

function writeDeclarations() {
  const { rules } = createRequire(import.meta.url)('./dist/plugin.cjs');
  const names = Object.keys(rules).map((name) => `\n  | '${name}'`);
  const declaration = `import type { EqualityPlugin } from './plugin-type.cjs';

declare const plugin: EqualityPlugin<${names.join('')}
>;
`;
  fs.copyFileSync('src/hosts/eslint/plugin-type.ts', 'dist/plugin-type.d.cts');
  fs.writeFileSync('dist/plugin.d.cts', `${declaration}export = plugin;\n`);
  fs.writeFileSync('dist/plugin.d.ts', `${declaration}export default plugin;\n`);
}

async function buildPlugin() {
  fs.rmSync('dist', { recursive: true, force: true });
  await Promise.all([
    bundle('src/hosts/eslint/plugin.ts', 'dist/plugin.cjs', COMMON_JS),
    bundle('src/hosts/tsserver/index.ts', 'dist/language-service.cjs', COMMON_JS),
    bundle('src/hosts/command/index.ts', 'dist/command.js', { format: 'esm', banner: { js: '#!/usr/bin/env node' } }),
    bundle('src/hosts/command/worker.ts', 'dist/command-worker.js', { format: 'esm' }),
    bundle('src/hosts/language-server/index.ts', 'dist/language-server.js', { format: 'esm' }),
  ]);
  writeDeclarations();
  // Written last, so that a build that failed halfway counts as stale.
  fs.writeFileSync('dist/plugin.js', MODULE_ENTRY);
}

const onlyIfStale = process.argv.includes('--if-stale');
if (onlyIfStale && !isInstalled()) run('npm install --no-save --ignore-scripts --include=dev --no-audit --no-fund');
if (!onlyIfStale || changedAt('src/runtime/dist') < lastChange('src/runtime')) {
  run('npm run build --silent --workspace equality-comparers');
}
const sourcesChangedAt = Math.max(
  lastChange('src'),
  lastChange('rules'),
  ...['build.mjs', 'package.json'].map(changedAt),
);
if (!onlyIfStale || changedAt('dist/plugin.js') < sourcesChangedAt) await buildPlugin();
