import type { Linter } from 'eslint';
import manifest from '../../../package.json' with { type: 'json' };
import type { Rule } from '../../checks/define-rule.js';
import type { RuleName } from '../../driver/codes.js';
import { PRESETS } from '../../driver/options.js';
import type { PresetName } from '../../driver/options.js';
import * as ruleModules from '../../driver/rule-table.js';
import { toEslintRule } from './adapter.js';
import type { EqualityPlugin } from './plugin-type.js';

const rules = Object.fromEntries(
  Object.entries<Rule>({ ...ruleModules }).map(([name, rule]) => [name, toEslintRule(name, rule)]),
);

function preset(name: PresetName): Linter.Config {
  const level = PRESETS[name];
  const entries = Object.entries(rules).map(([rule, { meta }]): [string, Linter.RuleEntry] => [
    `equality/${rule}`,
    level !== 'certain' && meta.defaultOptions ? ['error', { report: level }] : 'error',
  ]);
  return { name: `equality/${name}`, plugins: { equality: plugin }, rules: Object.fromEntries(entries) };
}

const plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace: 'equality' },
  rules,
} as unknown as EqualityPlugin<RuleName>;

plugin.configs = { recommended: preset('recommended'), suspicious: preset('suspicious'), strict: preset('strict') };

export default plugin;
