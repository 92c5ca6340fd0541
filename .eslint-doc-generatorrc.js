import { format, resolveConfig } from 'prettier';

export default {
  configEmoji: [
    ['suspicious', '🔍'],
    ['strict', '🔒'],
  ],
  ignoreConfig: ['recommended-legacy', 'suspicious-legacy', 'strict-legacy'],
  pathRuleList: 'docs/rules/README.md',
  ruleDocTitleFormat: 'prefix-name',
  ruleDocNotices: ['description', 'fixableAndHasSuggestions'],
  ruleListColumns: ['name', 'description', 'fixable', 'hasSuggestions'],
  ruleDocSectionInclude: ['Examples', 'Fix', 'Limits'],
  postprocess: async (text, filepath) => format(text, { ...(await resolveConfig(filepath)), filepath }),
};
