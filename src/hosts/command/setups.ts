import path from 'node:path';
import { readConfig, withRules } from '../../driver/config.js';
import type { Config } from '../../driver/config.js';
import type { PresetName } from '../../driver/options.js';
import { nearestConfig } from '../../project/nearest-config.js';
import { pluginEntryIn } from '../../project/plugin-entry.js';
import type { PluginEntry } from '../../project/plugin-entry.js';
import type { LintCall } from './arguments.js';
import { typeScriptFor } from './find-typescript.js';
import type { InstalledTypeScript } from './find-typescript.js';
import { WrongCall } from './wrong-call.js';

/** How the files of one project are linted, as plain data: it crosses to the workers. */
export interface Setup extends PluginEntry {
  readonly preset: PresetName;
  /** Absent where the files go without types. */
  readonly typescript: InstalledTypeScript | undefined;
}

/** As in ESLint's presets, a finding is an error unless the entry says otherwise. */
export function configOf({ entry, preset }: Setup): Config {
  const config = readConfig({ ...entry, preset, rules: undefined });
  return withRules({ ...config, rules: config.rules.map((rule) => ({ ...rule, severity: 'error' })) }, entry.rules);
}

function readSetup(configFile: string | undefined, typescript: Setup['typescript'], call: LintCall): Setup {
  const entry = pluginEntryIn(configFile);
  const { mistakes, settings } = readConfig(entry);
  if (mistakes.length > 0)
    throw new WrongCall(`The entry in "plugins" of ${configFile} is wrong. ${mistakes.join(' ')}`);
  const preset = call.preset ?? (entry.preset as PresetName | undefined) ?? 'recommended';
  return { configFile, entry, preset, typescript: settings.types ? typescript : undefined };
}

/** Gives a function from a file to its setup. Files that share a config and a TypeScript get the same object. */
export function setupFinder(call: LintCall): (file: string) => Setup {
  const byFolder = new Map<string, Setup>();
  const byProject = new Map<string, Setup>();
  return (file) => {
    const folder = path.dirname(file);
    let setup = byFolder.get(folder);
    if (!setup) {
      const configFile = nearestConfig(folder);
      const typescript = call.withTypes ? typeScriptFor(file, call.isNpmStart) : undefined;
      const project = `${configFile}\0${typescript?.folder}`;
      setup = byProject.get(project) ?? readSetup(configFile, typescript, call);
      byProject.set(project, setup);
      byFolder.set(folder, setup);
    }
    return setup;
  };
}
