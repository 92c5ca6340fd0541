import fc from 'fast-check';

const sides = (key) => [key.replaceAll('$', 'a'), key.replaceAll('$', 'b')];
const from = (keys, ...forms) => fc.tuple(keys, fc.constantFrom(...forms)).map(([key, form]) => form(...sides(key)));

/** Untyped keys. No two read one field, as they would take it for different kinds. */
const key = fc.constantFrom(
  '$.n',
  '$.position.x',
  '$.position.y',
  'Date.parse($.created)',
  'new Date($.updated).getTime()',
  '$.getRank()',
  "$.get('size')",
  "$.get('weight')",
  '$.owner().age',
  '$[field]',
  '$.cells[column].width',
  '$.pair[1]',
);
const test = fc.constantFrom("'pinned' in $", "Object.hasOwn($, 'draft')", "$.hasOwnProperty('done')", '$.isOpen()');

const lawfulOrderStep = fc.oneof(
  from(
    key,
    (x, y) => `if (${x} !== ${y}) return ${x} - ${y};`,
    (x, y) => `if (${x} < ${y}) return -1; if (${x} > ${y}) return 1;`,
  ),
  from(test, (x, y) => `if ((${x}) !== (${y})) return ${x} ? -1 : 1;`),
);

const brokenOrderStep = fc.oneof(
  from(
    key,
    (x, y) => `if (${x} > ${y}) return 1;`,
    (x, y) => `if (${x} !== ${y}) return 1;`,
    (x, y) => `return ${x} > ${y} ? 1 : -1;`,
  ),
  from(
    test,
    (x) => `if (${x}) return -1;`,
    (x, y) => `if (${x} || ${y}) return 0;`,
  ),
  fc.constantFrom(
    'if (a.end < b.start) return -1; if (b.end < a.start) return 1;',
    'if (a.price.greaterThan(b.price)) return 1;',
    'if (a.cost.minus(b.cost).isPositive()) return 1;',
    'if (a.isOpen()) return 1; return a.amount.sub(b.amount).toNumber();',
    'if (a.version.compareTo(b.version) < 0) return -1;',
    'if (a.parent.depth > 0 && a.parent !== b.parent) return 1;',
  ),
);

const lawfulEqualityStep = fc.oneof(
  from(fc.oneof(key, test), (x, y) => `if ((${x}) !== (${y})) return false;`),
  fc.constant('if (!a.range.equals(b.range)) return false;'),
);

const brokenEqualityStep = fc.oneof(
  from(
    key,
    (x, y) => `if (${x} < ${y}) return false;`,
    (x, y) => `if (${x} === ${y}) return true;`,
  ),
  from(test, (x, y) => `if (${x} && !(${y})) return false;`),
  fc.constant('if (a.from < b.from || a.to > b.to) return false;'),
);

function body(lawful, broken, ending) {
  return fc
    .tuple(fc.array(lawful, { minLength: 1, maxLength: 3 }), broken, fc.nat(3))
    .map(([steps, step, place]) => `${steps.toSpliced(place, 0, step).join('\n')}\n${ending}`);
}

export const brokenComparator = body(lawfulOrderStep, brokenOrderStep, 'return 0;');
export const brokenEquals = body(lawfulEqualityStep, brokenEqualityStep, 'return true;');

export const brokenComparer = fc.uniqueArray(key, { minLength: 2, maxLength: 4 }).map(([extra, ...compared]) => ({
  equals: `return ${compared.map((each) => sides(each).join(' === ')).join(' && ')};`,
  hash: `return ${[compared[0], extra].map((each) => sides(each)[0]).join(' * 31 + ')};`,
}));
