import type { Rule } from '../checks/define-rule.js';
import type { Level } from '../evidence/levels.js';
import { isRecord, wrongValue } from '../project/bad-input.js';
import { readSettings } from '../project/settings.js';
import type { Settings } from '../project/settings.js';
import { RULE_CODES } from './codes.js';
import type { RuleName } from './codes.js';
import { PRESETS, readLevel } from './options.js';
import type { PresetName } from './options.js';
import * as ruleTable from './rule-table.js';

export type Severity = 'off' | 'warn' | 'error';

export interface ConfiguredRule {
  /** The name that users write, such as `equality/valid-equals`. */
  readonly id: string;
  readonly code: number;
  readonly module: Rule;
  readonly severity: Severity;
  readonly level: Level;
}

/** What the plugin's entry in tsconfig.json asks for. A part that is wrong is left at its default. */
export interface Config {
  readonly rules: readonly ConfiguredRule[];
  readonly settings: Settings;
  /** A sentence for each part that is wrong. */
  readonly mistakes: readonly string[];
}

export const RULE_PREFIX = 'equality/';

const SEVERITIES: readonly Severity[] = ['off', 'warn', 'error'];
const OPTIONS = ['preset', 'rules', 'settings'];
const KEYS_OF_TSSERVER = ['name', 'global'];

function levelOfPreset(preset: unknown = 'recommended'): Level {
  if (typeof preset === 'string' && Object.hasOwn(PRESETS, preset)) return PRESETS[preset as PresetName];
  throw wrongValue('"preset"', '"recommended", "suspicious" or "strict"', preset);
}

function rulesAt(level: Level): ConfiguredRule[] {
  return Object.entries<Rule>({ ...ruleTable }).map(([name, module]) => ({
    id: RULE_PREFIX + name,
    code: RULE_CODES[name as RuleName],
    module,
    severity: 'warn',
    level: module.canBeUnsure ? level : 'certain',
  }));
}

/** Applies one entry of `rules`. As in ESLint, a severity alone keeps the preset's options. */
function reconfigure(rule: ConfiguredRule, entry: unknown): ConfiguredRule {
  const [given, ...options] = Array.isArray(entry) ? (entry as unknown[]) : [entry];
  const severity = SEVERITIES.find((name, number) => given === name || given === number);
  if (!severity) throw wrongValue(`The severity of ${rule.id}`, '"off", "warn", "error", 0, 1 or 2', given);
  if (options.length === 0) return { ...rule, severity };
  if (!rule.module.canBeUnsure) {
    throw new TypeError(`${rule.id} has no options, but it is given ${JSON.stringify(options[0])}.`);
  }
  return { ...rule, severity, level: readLevel(rule.id, options) };
}

function unknownRule(id: string, rules: readonly ConfiguredRule[]): TypeError {
  const isBare = rules.some((rule) => rule.id === RULE_PREFIX + id);
  const advice = isBare ? `Write "${RULE_PREFIX}${id}".` : `The rules are ${rules.map((rule) => rule.id).join(', ')}.`;
  return new TypeError(`"${id}" is not a rule. ${advice}`);
}

function settingsIn(given: unknown = {}): Settings {
  if (!isRecord(given) || Object.keys(given).some((key) => key !== 'equality')) {
    throw wrongValue('"settings"', 'an object with the one key "equality"', given);
  }
  return readSettings(given.equality);
}

function attempt<T>(mistakes: string[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    mistakes.push((error as Error).message);
    return undefined;
  }
}

/** Lays an ESLint `rules` object over a config. */
export function withRules(config: Config, entries: unknown = {}): Config {
  const rules = [...config.rules];
  const mistakes = [...config.mistakes];
  if (!isRecord(entries)) {
    mistakes.push(wrongValue('"rules"', 'an object such as { "equality/valid-equals": "off" }', entries).message);
    return { ...config, mistakes };
  }
  for (const [id, entry] of Object.entries(entries)) {
    attempt(mistakes, () => {
      const rule = rules.find((each) => each.id === id);
      if (!rule) throw unknownRule(id, rules);
      rules[rules.indexOf(rule)] = reconfigure(rule, entry);
    });
  }
  return { ...config, rules, mistakes };
}

export function readConfig(entry: Readonly<Record<string, unknown>>): Config {
  const mistakes = Object.keys(entry)
    .filter((key) => !OPTIONS.includes(key) && !KEYS_OF_TSSERVER.includes(key))
    .map((key) => `"${key}" is not an option. The options are ${OPTIONS.join(', ')}.`);
  const level = attempt(mistakes, () => levelOfPreset(entry.preset)) ?? 'certain';
  const settings = attempt(mistakes, () => settingsIn(entry.settings)) ?? settingsIn();
  return withRules({ rules: rulesAt(level), settings, mistakes }, entry.rules);
}
