// A thread that lints the batches of files that it is sent, with the built plugin.
import fs from 'node:fs';
import path from 'node:path';
import { parentPort } from 'node:worker_threads';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import plugin from '../../dist/plugin.js';
import { messagesWithLevels } from '../support/levels.mjs';

const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  module: ts.ModuleKind.Preserve,
  target: ts.ScriptTarget.ES2023,
  types: [],
};

function lintBatch({ name, root, files, typed }) {
  const linter = new Linter({ cwd: root });
  const parserOptions = typed ? { programs: [ts.createProgram(files, COMPILER_OPTIONS)] } : {};
  const language = { files: ['**/*.{js,jsx,ts,tsx}'], languageOptions: { parser, parserOptions } };
  return files.flatMap((filename) => {
    const text = fs.readFileSync(filename, 'utf8');
    const lintUnder = (preset) =>
      linter.verify(text, [plugin.configs[preset], language], { filename, allowInlineConfig: false });
    return messagesWithLevels(lintUnder).map(({ ruleId, messageId, message, line, level }) => {
      if (!ruleId) throw new Error(`${filename}:${line} was not linted: ${message}`);
      const file = path.relative(root, filename).replaceAll(path.sep, '/');
      return { package: name, file, line, rule: ruleId.replace('equality/', ''), messageId, level, message };
    });
  });
}

parentPort.on('message', (batch) => parentPort.postMessage(lintBatch(batch)));
