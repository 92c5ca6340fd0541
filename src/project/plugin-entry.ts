import path from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import manifest from '../../package.json' with { type: 'json' };
import { isRecord } from './bad-input.js';
import { nearestConfig } from './nearest-config.js';

export interface PluginEntry {
  /** The tsconfig.json or jsconfig.json that was read. */
  readonly configFile: string | undefined;
  readonly entry: Readonly<Record<string, unknown>>;
}

/** This plugin's entry among the `plugins` of a config. A config that cannot be read has none. */
export function pluginEntryIn(configFile: string | undefined): PluginEntry['entry'] {
  try {
    const plugins: unknown = configFile && parseTsconfig(configFile).compilerOptions?.plugins;
    const entries = Array.isArray(plugins) ? plugins.filter(isRecord) : [];
    return entries.find(({ name }) => name === manifest.name) ?? {};
  } catch {
    return {};
  }
}

export function pluginEntryFor(fileName: string): PluginEntry {
  const configFile = nearestConfig(path.dirname(fileName));
  return { configFile, entry: pluginEntryIn(configFile) };
}
