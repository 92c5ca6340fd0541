import { parseArgs } from 'node:util';
import { PRESETS } from '../../driver/options.js';
import type { PresetName } from '../../driver/options.js';
import { FORMATS } from './results.js';
import type { OutputOptions } from './results.js';
import { WrongCall } from './wrong-call.js';

/** The `start` script passes this first. It is for a clone, and so is in no help. */
const FROM_NPM_START = '--npm-start';

const OPTIONS = {
  preset: { type: 'string' },
  'no-types': { type: 'boolean' },
  fix: { type: 'boolean' },
  diff: { type: 'boolean' },
  format: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const OPTIONS_OF_NPM_START = { ...OPTIONS, suspicious: { type: 'boolean' }, strict: { type: 'boolean' } } as const;

const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

const SHARED_HELP = `  --preset NAME  recommended (the default), suspicious or strict
  --no-types     do not ask TypeScript for types: quicker, and finds less
  --fix          apply the fixes that are safe
  --diff         show those fixes, and write nothing
  --format NAME  text (the default), json, sarif or github
  -h, --help     show this help
  -v, --version  show the version`;

const USAGE = `Usage: eslint-plugin-equality [OPTIONS] [FOLDER or FILE ...]
       eslint-plugin-equality lsp --stdio

Lints JavaScript, TypeScript, Vue and Svelte files. With no path, it lints the current folder.
${SHARED_HELP}

It exits with 0 when all is clean, 1 on a finding or a file that it could not lint, and 2 on a wrong call.`;

const USAGE_OF_NPM_START = `Usage: npm start -- [--suspicious | --strict] [OPTIONS] [FOLDER or FILE ...]

Lints JavaScript, TypeScript, Vue and Svelte files. With no path, it lints docs/example.
  --suspicious   also report code that is probably wrong
  --strict       also report hazards
${SHARED_HELP}`;

export interface LintCall extends Pick<OutputOptions, 'format' | 'preset' | 'mode'> {
  readonly action: 'lint';
  readonly paths: readonly string[];
  readonly withTypes: boolean;
  readonly isNpmStart: boolean;
}

export type Call = LintCall | { readonly action: 'help' | 'version' | 'serve' };

export function usageFor(args: readonly string[]): string {
  return args[0] === FROM_NPM_START ? USAGE_OF_NPM_START : USAGE;
}

function oneOf<Name extends string>(option: string, names: readonly Name[], given?: string): Name | undefined {
  const name = names.find((each) => each === given);
  if (name || given === undefined) return name;
  throw new WrongCall(`There is no ${option} "${given}". The ${option}s are ${names.join(', ')}.`);
}

/** The errors of `parseArgs` give advice that does not fit. */
function checkOptions(args: string[], options: Record<string, { type: 'string' | 'boolean' }>): void {
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      const advice = Object.hasOwn(PRESETS, name) ? ` Write --preset ${name}.` : '';
      throw new WrongCall(`There is no option ${rawName}.${advice}`);
    }
    if (options[name]?.type === 'boolean') {
      if (value !== undefined) throw new WrongCall(`The option ${rawName} takes no value.`);
    } else if (value === undefined || (!inlineValue && value.startsWith('-'))) {
      throw new WrongCall(`The option ${rawName} needs a value.`);
    }
  }
}

function readServerCall(args: readonly string[]): Call {
  if (args.includes('--help') || args.includes('-h')) return { action: 'help' };
  // Some clients add their process id, which the server's library reads.
  const other = args.find((arg) => !/^--(stdio|clientProcessId=\d+)$/.test(arg));
  if (other !== undefined) throw new WrongCall(`The language server takes only --stdio, but it is given ${other}.`);
  if (args.includes('--stdio')) return { action: 'serve' };
  throw new WrongCall('The language server needs --stdio. To lint a folder named lsp, write ./lsp.');
}

export function readCall(given: readonly string[]): Call {
  const isNpmStart = given[0] === FROM_NPM_START;
  const args = given.slice(isNpmStart ? 1 : 0);
  if (args[0] === 'lsp' && (!isNpmStart || args.includes('--stdio'))) return readServerCall(args.slice(1));
  checkOptions(args, isNpmStart ? OPTIONS_OF_NPM_START : OPTIONS);
  const { values, positionals } = parseArgs({ args, options: OPTIONS_OF_NPM_START, allowPositionals: true });
  if (values.help) return { action: 'help' };
  if (values.version) return { action: 'version' };
  const format = oneOf('format', FORMATS, values.format) ?? 'text';
  const preset = oneOf('preset', PRESET_NAMES, values.preset);
  if (values.fix && values.diff) throw new WrongCall('Give --fix or --diff, not both.');
  if (values.diff && format !== 'text') throw new WrongCall(`--diff prints a diff, so it takes no --format ${format}.`);
  if (positionals.includes('')) throw new WrongCall('A path is empty.');
  return {
    action: 'lint',
    paths: positionals,
    format,
    preset: preset ?? (values.strict ? 'strict' : values.suspicious ? 'suspicious' : undefined),
    mode: values.fix ? 'fix' : values.diff ? 'diff' : 'report',
    withTypes: !values['no-types'],
    isNpmStart,
  };
}
