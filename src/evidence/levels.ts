/** How sure a finding is, from the most to the least. A rule that is set to one level reports those before it too. */
export const LEVELS = ['certain', 'likely', 'possible'] as const;

export type Level = (typeof LEVELS)[number];

/** Whether a finding of one level is reported by a rule that is set to another. */
export function isAtLeast(level: Level, wanted: Level): boolean {
  return LEVELS.indexOf(level) <= LEVELS.indexOf(wanted);
}

export function levelBelow(level: Level): Level {
  return level === 'certain' ? 'likely' : 'possible';
}
