import { testRule } from '../support/rule-tests.js';

const js = (code: string, more = {}) => ({ code, filename: 'file.js', ...more });

const dotted = (
  limit: string,
  part: string,
  mark = true,
) => `export function ${mark ? '«compareParts»' : 'compareParts'}(a: string, b: string) {
  const [left, right] = [a.split('.'), b.split('.')];
  for (let i = 0; ${limit}; i++) {
    const x = ${part.replace('$', 'left[i]')};
    const y = ${part.replace('$', 'right[i]')};
    if (x !== y) return x - y;
  }
  return 0;
}`;
const LONGER = 'i < Math.max(left.length, right.length)';

const COUNT = 'for (const name of sold) sales.set(name, (sales.get(name) ?? 0) + 1);';
const ranked = (fill: string, sort: string) => `export function rank(stock: string[], sold: string[]) {
  const sales = new Map<string, number>();
  ${fill}
  return ${sort};
}`;
const BY_SALES = 'sales.get(b)! - sales.get(a)!';

const dated = (head: string, result: string) => `export const order = (days: Date[]) => days.sort(${head} ${result});`;

testRule('valid-comparator', [
  // Past the end of the shorter list
  { code: dotted(LONGER, 'Number($) ?? 0'), message: "b = '1'", suggested: dotted(LONGER, 'Number($) || 0', false) },
  { code: dotted(LONGER, 'parseInt($, 10)'), suggested: dotted(LONGER, 'parseInt($, 10) || 0', false) },
  dotted('i < left.length || i < right.length', '+$'),
  dotted('i < 3', 'Number($) ?? 0'),

  dotted(LONGER, 'Number($ ?? 0)', false),
  dotted(LONGER, 'Number($) || 0', false),

  // A table that is filled from another list
  {
    code: ranked(COUNT, `stock.sort(«(a, b) =>» ${BY_SALES})`),
    message: '= undefined',
    suggested: ranked(COUNT, 'stock.sort((a, b) => (sales.get(b) ?? 0) - (sales.get(a) ?? 0))'),
  },
  js(`export function rank(users, posts) {
    const counts = {};
    posts.forEach(({ author }) => { counts[author] = (counts[author] || 0) + 1; });
    return users.sort(«(a, b) =>» counts[b.id] - counts[a.id]);
  }`),
  js(`export function rank(users, posts) {
    const counts = posts.reduce((all, post) => { all[post.author] = (all[post.author] || 0) + 1; return all; }, {});
    const countOf = (user) => counts[user.id];
    return users.sort(«(a, b) =>» countOf(b) - countOf(a));
  }`),
  {
    code: ranked('sold.forEach((name, at) => sales.set(name, at));', `stock.sort(«(a, b) =>» ${BY_SALES})`),
    level: 'possible',
  },
  ranked(COUNT, `sold.sort((a, b) => ${BY_SALES})`),
  ranked(COUNT, `[...sales.keys()].sort((a, b) => ${BY_SALES})`),
  ranked(COUNT, `stock.filter((name) => sales.has(name)).sort((a, b) => ${BY_SALES})`),
  ranked(COUNT, 'stock.sort((a, b) => (sales.get(b) ?? 0) - (sales.get(a) ?? 0))'),
  ranked(COUNT, 'stock.sort((a, b) => (sales.has(b) ? sales.get(b)! : 0) - (sales.has(a) ? sales.get(a)! : 0))'),
  ranked(`for (const name of stock) sales.set(name, 0); ${COUNT}`, `stock.sort((a, b) => ${BY_SALES})`),
  ranked(`prepare(sales); ${COUNT}`, `stock.sort((a, b) => ${BY_SALES})`),

  // A position under a test for truth
  `export function arrange(tabs: string[], saved: string[]) {
    const places: Record<string, number> = {};
    saved.forEach((name, at) => (places[name] = at));
    return tabs.sort(«(a, b) =>» {
      const [x, y] = [places[a], places[b]];
      if (x !== undefined && y !== undefined) return x - y;
      return x ? -1 : y ? 1 : 0;
    });
  }`,
  js(`export const arrange = (tabs, saved) =>
    tabs.sort(«(a, b) =>» { const x = saved.indexOf(a), y = saved.indexOf(b); return x && y ? x - y : 0; });`),

  // A narrowed difference
  {
    code: dated('«(a, b) =>»', '(a.getTime() - b.getTime()) | 0'),
    message: 'goes round in a circle',
    suggested: dated('(a, b) =>', 'a.getTime() - b.getTime()'),
  },
  dated('«(a, b) =>»', '~~(+a - +b)'),
  js('rows.sort(«(a, b) =>» (Date.parse(a.day) - Date.parse(b.day)) >> 0);'),
  js('rows.sort(«(a, b) =>» (a.won / a.played - b.won / b.played) | 0);'),
  js('rows.sort(«(a, b) =>» parseInt(a.price - b.price));', {
    level: 'possible',
    suggested: 'rows.sort((a, b) => a.price - b.price);',
  }),
  js('rows.sort((a, b) => (a.price | 0) - (b.price | 0));'),
  dated('(a, b) =>', 'Math.sign(a.getTime() - b.getTime()) | 0'),

  // What shows that a value can be missing
  js("rows.sort(«(a, b) =>» a.team?.name.localeCompare(b.team?.name ?? '') || 0);"),
  js('rows.sort(«(a, b) =>» a.name?.localeCompare(b.name));', { level: 'likely' }),
  js('rows.sort(«(a, b) =>» (!a.price || !b.price ? 0 : a.price.net - b.price.net));'),

  js(
    "rows.map((row) => ({ ...row, name: names[row.id] || '' })).sort(«(a, b) =>» a.name && a.name.localeCompare(b.name));",
  ),
  js("rows.sort((a, b) => (a.team?.name ?? '').localeCompare(b.team?.name ?? ''));"),

  // Accessors and votes
  js(
    'rows.sort(«(a, b) =>» { let votes = 0; for (let i = 0; i < 3; i++) votes += Math.sign(a.get(i) - b.get(i)); return votes; });',
  ),
  js(
    'rows.sort((a, b) => { for (let i = 0; i < 3; i++) if (a.get(i) !== b.get(i)) return a.get(i) - b.get(i); return 0; });',
  ),
]);

// A column that a key selects usually holds values of one kind, however deep they lie.
const byValue = (path: string, head: string, result: string) => `interface Cell { value: string | number }
export const order = (rows: { first: Cell; cells: Cell[] }[], column: number) =>
  rows.sort(${head} { const x = a.${path}, y = b.${path}; return ${result}; });`;
const ONLY_NUMBERS = "typeof x === 'number' && typeof y === 'number' ? x - y : 0";

testRule('valid-comparator', [
  byValue('first.value', '«(a, b) =>»', ONLY_NUMBERS),
  { code: byValue('cells[column].value', '(a, b) =>', ONLY_NUMBERS), level: 'likely' },
  { code: byValue('cells[column].value', '«(a, b) =>»', 'x < y ? -1 : x > y ? 1 : 0'), level: 'possible' },
]);
