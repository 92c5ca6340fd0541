import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from '../../src/hosts/eslint/plugin.js';
import { Scratch } from '../support/scratch.mjs';

export const TSCONFIG = { compilerOptions: { strict: true, module: 'preserve', lib: ['es2023'], types: [] } };

/** A project with TypeScript 7, which ESLint lints with a parser that gives no types. */
export class NativeProject extends Scratch {
  readonly linter = new Linter({ cwd: this.folder });

  constructor(files = {}, installedAs = 'typescript') {
    super({ 'tsconfig.json': TSCONFIG, ...files });
    if (installedAs) this.link(installedAs, 'node_modules/typescript7');
  }

  config({ rules = plugin.configs.recommended.rules, settings = {}, parserOptions = {} } = {}) {
    const languageOptions = { parser, parserOptions };
    const files = ['**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts,vue}'];
    return { files, plugins: { equality: plugin }, languageOptions, rules, settings: { equality: settings } };
  }

  lint(name, text = this.read(name), options = {}) {
    return this.linter.verify(text, this.config(options), this.path(name));
  }

  findings(name, text?, options?) {
    return this.lint(name, text, options).map(({ ruleId, message }) => ruleId?.replace('equality/', '') ?? message);
  }
}
