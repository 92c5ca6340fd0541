export type Level = 'certain' | 'possible';

const LEVELS = '"certain" or "possible"';

/** An error that names a wrong value and what is allowed in its place. */
export function wrongValue(subject: string, allowed: string, value: unknown): TypeError {
  return new TypeError(`${subject} must be ${allowed}, but it is ${JSON.stringify(value) ?? String(value)}.`);
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Checks a rule's options, and gives the level that they ask for. */
export function readLevel(ruleId: string, options: readonly unknown[]): Level {
  const given = options[0] === undefined ? {} : options[0];
  if (options.length > 1 || !isRecord(given)) {
    const value = options.length > 1 ? options : given;
    throw wrongValue(`The options of ${ruleId}`, `one object whose "report" is ${LEVELS}`, value);
  }
  const { report = 'certain' } = given;
  for (const name in given) {
    if (name !== 'report')
      throw new TypeError(`"${name}" is not an option of ${ruleId}. Its only option is "report": ${LEVELS}.`);
  }
  if (report === 'certain' || report === 'possible') return report;
  throw wrongValue(`The option "report" of ${ruleId}`, LEVELS, report);
}
