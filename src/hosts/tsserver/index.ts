// The package's `main`. tsserver ignores `exports`, so it finds this module under the name that gives ESLint its plugin.
import type ts from 'typescript';
import plugin from '../eslint/plugin.js';
import { RULE_CODES } from '../../driver/codes.js';
import { RULE_PREFIX } from '../../driver/config.js';
import { ProjectLinter } from './project-linter.js';
import { codeFixes, fixesOfRule } from './code-fixes.js';

const CODES: readonly number[] = Object.values(RULE_CODES);

const linters = new WeakMap<ts.server.Project, ProjectLinter>();

interface FixRegistry {
  codefix?: { registerCodeFix?(fix: { errorCodes: readonly number[]; getCodeActions(): undefined }): void };
}

/**
 * VS Code asks for fixes only for the codes on a list that no project's service is asked about. The one way onto that
 * list is outside TypeScript's public API, so nothing else depends on it.
 */
function announceCodes(typescript: typeof ts): void {
  if (typescript.getSupportedCodeFixes().includes(String(CODES[0]))) return;
  (typescript as FixRegistry).codefix?.registerCodeFix?.({ errorCodes: CODES, getCodeActions: () => undefined });
}

function decorate(service: ts.LanguageService, linter: ProjectLinter): ts.LanguageService {
  const additions: Partial<ts.LanguageService> = {
    getSemanticDiagnostics: (fileName, ...rest) => [
      ...service.getSemanticDiagnostics(fileName, ...rest),
      ...(linter.guard(`reporting on ${fileName}`, () => linter.diagnosticsOf(fileName)) ?? []),
    ],

    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const theirs = service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest);
      if (!codes.some((code) => CODES.includes(code))) return theirs;
      const ours = linter.guard(`fixing ${fileName}`, () => {
        const result = linter.resultOf(fileName);
        return result && codeFixes(result, [start, end], codes, linter);
      });
      return [...theirs, ...(ours ?? [])];
    },

    getCombinedCodeFix(scope, fixId, ...rest) {
      const isOurs = typeof fixId === 'string' && fixId.startsWith(RULE_PREFIX);
      if (!isOurs) return service.getCombinedCodeFix(scope, fixId, ...rest);
      const changes = linter.guard(`fixing ${scope.fileName}`, () => {
        const result = linter.resultOf(scope.fileName);
        return result && fixesOfRule(result, fixId, linter);
      });
      return { changes: changes ?? [] };
    },

    getSupportedCodeFixes: (...rest) => [...new Set([...service.getSupportedCodeFixes(...rest), ...CODES.map(String)])],
  };
  return { ...service, ...additions };
}

function init({ typescript }: { typescript: typeof ts }): ts.server.PluginModule {
  let project: ts.server.Project | undefined;
  return {
    create(info) {
      project = info.project;
      // When tsconfig.json changes, the server calls this again with the service that is already decorated.
      const known = linters.get(project);
      const linter = known ?? new ProjectLinter(typescript, info);
      linters.set(project, linter);
      linter.configure(info.config);
      linter.guard('announcing its codes', () => announceCodes(typescript));
      return known ? info.languageService : decorate(info.languageService, linter);
    },
    onConfigurationChanged(entry: unknown) {
      if (!project) return;
      linters.get(project)?.configure(entry);
      project.refreshDiagnostics();
    },
  };
}

// Other tools that ignore `exports` still find the rules and the presets.
export default Object.assign(init, plugin);
