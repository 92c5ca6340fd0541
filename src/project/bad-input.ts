/** An error that names a wrong value and what is allowed in its place. */
export function wrongValue(subject: string, allowed: string, value: unknown): TypeError {
  return new TypeError(`${subject} must be ${allowed}, but it is ${JSON.stringify(value) ?? String(value)}.`);
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
