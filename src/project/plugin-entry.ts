import path from 'node:path';
import { findTsconfig, parseTsconfig } from 'get-tsconfig';
import manifest from '../../package.json' with { type: 'json' };
import { isRecord } from './bad-input.js';

export interface PluginEntry {
  /** The tsconfig.json or jsconfig.json that was read. */
  readonly configFile: string | undefined;
  readonly entry: Readonly<Record<string, unknown>>;
}

function nearestConfig(folder: string): string | undefined {
  const found = ['tsconfig.json', 'jsconfig.json'].flatMap((name) => findTsconfig(folder, name) ?? []);
  return found.toSorted((a, b) => path.dirname(b).length - path.dirname(a).length)[0];
}

/** This plugin's entry among the `plugins` of the config nearest to a file. A config that cannot be read has none. */
export function pluginEntryFor(fileName: string): PluginEntry {
  const configFile = nearestConfig(path.dirname(fileName));
  try {
    const plugins: unknown = configFile && parseTsconfig(configFile).compilerOptions?.plugins;
    const entries = Array.isArray(plugins) ? plugins.filter(isRecord) : [];
    return { configFile, entry: entries.find(({ name }) => name === manifest.name) ?? {} };
  } catch {
    return { configFile, entry: {} };
  }
}
