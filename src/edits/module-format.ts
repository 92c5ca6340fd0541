import type { LintedFile } from '../types/linted-file.js';
import { COMMONJS_NAMES } from '../flow/exports.js';
import { once } from '../syntax/source.js';
import { manifestOf } from '../project/manifest.js';

export interface ModuleFormat {
  readonly syntax: 'import' | 'require';
  /** False when the file might be a classic script after all, which an import would break. */
  readonly isCertain: boolean;
}

const MODULE_STATEMENT = /^(Import|Export|TSImportEquals|TSExportAssignment)/;

const BROWSER_NAMES = ['window', 'document', 'self'];

export function isTypeScript(file: LintedFile): boolean {
  return /\.[cm]?tsx?$/.test(file.filename);
}

/** How a file loads other modules. A classic script cannot, and nor can a UMD file, which may run as one. */
export const moduleFormatOf = once((file: LintedFile): ModuleFormat | undefined => {
  const { filename, ast, text } = file;
  const isModule =
    /\.(mjs|mts)$/.test(filename) ||
    ast.body.some(({ type }) => MODULE_STATEMENT.test(type)) ||
    file.nodes('MetaProperty').some(({ meta }) => meta.name === 'import');
  if (isModule) return { syntax: 'import', isCertain: true };
  if (/\.(cjs|cts)$/.test(filename)) return { syntax: isTypeScript(file) ? 'import' : 'require', isCertain: true };

  const identifiers = file.nodes('Identifier');
  const globalsNamed = (names: readonly string[]): typeof identifiers =>
    identifiers.filter((node) => {
      const { parent } = node;
      const isKey = ('property' in parent && parent.property === node) || ('key' in parent && parent.key === node);
      return !isKey && names.includes(node.name) && !file.variableOf(node);
    });
  const commonJs = globalsNamed(COMMONJS_NAMES);
  if (commonJs.some(({ parent }) => parent.type === 'UnaryExpression')) return undefined;
  const sourceType: string = ast.sourceType;
  if (commonJs.length > 0 || sourceType === 'commonjs') return { syntax: 'require', isCertain: true };

  const inModulePackage = manifestOf(file).isModule;
  if (text.startsWith('#!')) {
    return { syntax: inModulePackage || isTypeScript(file) ? 'import' : 'require', isCertain: true };
  }
  if (sourceType === 'script' || (!inModulePackage && /\.js$/.test(filename))) return undefined;
  return { syntax: 'import', isCertain: inModulePackage && globalsNamed(BROWSER_NAMES).length === 0 };
});
