/** The preset that reports each level, from the surest level down. */
export const PRESET_OF_LEVEL = { certain: 'recommended', likely: 'suspicious', possible: 'strict' };

export const LEVELS = Object.keys(PRESET_OF_LEVEL);

const placeOf = ({ ruleId, line, column, endLine, endColumn }) =>
  JSON.stringify([ruleId, line, column, endLine, endColumn]);

/**
 * A file's ESLint messages, each with the `level` of the first preset that reports it.
 * `lintUnder(preset)` lints the file. Most files have no finding, and are linted only once.
 */
export function messagesWithLevels(lintUnder) {
  const underStrict = lintUnder('strict');
  if (underStrict.length === 0) return [];
  const found = [];
  for (const [level, preset] of Object.entries(PRESET_OF_LEVEL)) {
    const surer = new Set(found.map(placeOf));
    for (const message of preset === 'strict' ? underStrict : lintUnder(preset)) {
      if (!surer.has(placeOf(message))) found.push({ ...message, level });
    }
  }
  return found;
}
