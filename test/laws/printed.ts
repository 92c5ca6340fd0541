// Runs what a message prints. The tests do so with their own code, which the plugin never does.

/** The witness of a message, as statements. */
export function witnessIn(message: string): string | undefined {
  const [, values] =
    /\bFor (.*?), (?:[\w.]+\([abc](?:, [abc])?\) (?:is|and|reads) |the two are equal)/.exec(message) ?? [];
  return values?.replace(/ and (?=[\w$.[\]'()]+ = )/, ', ');
}

/** The calls that a message tells of, each with its result as text. */
export function claimsIn(message: string): string[][] {
  const chain = [
    ['a', 'b', 'true'],
    ['b', 'c', 'true'],
  ];
  const calls =
    /(?:\w+\(([abc]), |\b([abc])\.\w+\()([abc])\) is (-?[\d.]*\d(?:e-?\d+)?n?|-?Infinity|NaN|true|false|undefined)/g;
  return [
    ...(/ are true but /.test(message) ? chain : []),
    ...[...message.matchAll(calls)].map(([, first, receiver, second, result]) => [first ?? receiver, second, result]),
  ];
}

/** Whether a function gives the operands the results that a message states. */
export function reproduces(message: string, operands: object, fn: (a, b) => unknown): boolean {
  const claims = claimsIn(message);
  const gives = ([x, y, stated]: string[]): boolean => {
    const result = fn(operands[x], operands[y]);
    if (/^(true|false)$/.test(stated)) return String(Boolean(result)) === stated;
    return stated === String(typeof result === 'number' ? Number(result.toPrecision(12)) : result);
  };
  try {
    return claims.length > 0 && claims.every(gives);
  } catch {
    return false;
  }
}
