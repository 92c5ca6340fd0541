import type { Linter } from 'eslint';
import manifest from '../../../package.json' with { type: 'json' };
import type { Rule } from '../../checks/define-rule.js';
import type { RuleName } from '../../driver/codes.js';
import { PRESETS } from '../../driver/options.js';
import type { PresetName } from '../../driver/options.js';
import * as ruleModules from '../../driver/rule-table.js';
import { toEslintRule } from './adapter.js';
import type { EqualityPlugin, LegacyPreset } from './plugin-type.js';

const rules = Object.fromEntries(
  Object.entries<Rule>({ ...ruleModules }).map(([name, rule]) => [name, toEslintRule(name, rule)]),
);

function rulesOf(name: PresetName): Linter.RulesRecord {
  const level = PRESETS[name];
  const entries = Object.entries(rules).map(([rule, { meta }]): [string, Linter.RuleEntry] => [
    `equality/${rule}`,
    level !== 'certain' && meta.defaultOptions ? ['error', { report: level }] : 'error',
  ]);
  return Object.fromEntries(entries);
}

function flatPreset(name: PresetName): Linter.Config {
  return { name: `equality/${name}`, plugins: { equality: plugin }, rules: rulesOf(name) };
}

function legacyPreset(name: PresetName): LegacyPreset {
  return { plugins: ['equality'], rules: rulesOf(name) };
}

const plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: 'equality' },
  rules,
} as unknown as EqualityPlugin<RuleName>;

plugin.configs = {
  recommended: flatPreset('recommended'),
  suspicious: flatPreset('suspicious'),
  strict: flatPreset('strict'),
  'recommended-legacy': legacyPreset('recommended'),
  'suspicious-legacy': legacyPreset('suspicious'),
  'strict-legacy': legacyPreset('strict'),
};

export default plugin;
