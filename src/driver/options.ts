import { LEVELS } from '../evidence/levels.js';
import type { Level } from '../evidence/levels.js';
import { isRecord, wrongValue } from '../project/bad-input.js';

/** The level that each preset sets for the rules that have the `report` option. */
export const PRESETS = { recommended: 'certain', suspicious: 'likely', strict: 'possible' } as const satisfies Record<
  string,
  Level
>;

export type PresetName = keyof typeof PRESETS;

const ALLOWED = '"certain", "likely" or "possible"';

/** Checks a rule's options, and gives the level that they ask for. */
export function readLevel(ruleId: string, options: readonly unknown[]): Level {
  const given = options[0] === undefined ? {} : options[0];
  if (options.length > 1 || !isRecord(given)) {
    const value = options.length > 1 ? options : given;
    throw wrongValue(`The options of ${ruleId}`, `one object whose "report" is ${ALLOWED}`, value);
  }
  const { report = 'certain' } = given;
  for (const name in given) {
    if (name !== 'report')
      throw new TypeError(`"${name}" is not an option of ${ruleId}. Its only option is "report": ${ALLOWED}.`);
  }
  const level = LEVELS.find((each) => each === report);
  if (level) return level;
  throw wrongValue(`The option "report" of ${ruleId}`, ALLOWED, report);
}
