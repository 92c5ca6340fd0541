import { testRule } from '../support/rule-tests.js';

const FEE = '(kind: string, nights: number) => kind.length * nights';
const lodash = (fn, key) => `import { memoize } from 'lodash'; export const fee = memoize(${fn}, ${key});`;
const decorated = (decorator, method = 'fee(kind: string, nights: number) { return kind.length * nights; }') =>
  `import { cache, Memoize, CacheEvict, Lock } from 'decorators'; export class Camp { @${decorator} ${method} }`;
const likely = (code, more = {}) => ({ code, level: 'likely' as const, ...more });
const possible = (code, more = {}) => ({ code, level: 'possible' as const, ...more });
const certain = (code, more = {}) => ({ code, ...more });
const mended = (build, before, after, sure = certain) => sure(build(before), { suggestions: [build(after)] });
const withKey = (key) => lodash(FEE, key);
const withOption = (module, option) => (key) =>
  `import memo from '${module}'; export const fee = memo(${FEE}, { ${option}: ${key} });`;
const BAG = '({ kind, nights }: { kind: string; nights: number }) => kind.length * nights';

testRule('no-ambiguous-key', [
  { ...mended(withKey, '«(kind) =>» `fee:${kind}`', '(kind, nights) => `fee:${kind}:${nights}`'), message: '`nights`' },
  mended(withKey, '«kind =>» kind', '(kind, nights) => JSON.stringify([kind, nights])'),
  mended(
    withKey,
    '«(kind: string) =>» JSON.stringify([kind])',
    '(kind: string, nights: number) => JSON.stringify([kind, nights])',
  ),
  mended(withKey, '«(kind, nights) =>» `${nights}`', '(kind, nights) => `${nights}:${kind}`', likely),
  mended(withKey, '«(...args) =>» `${args[0]}`', '(...args) => `${args[0]}:${args[1]}`'),
  mended((key) => lodash(BAG, key), '«({ kind }) =>» `${kind}`', '({ kind, nights }) => `${kind}:${nights}`', likely),
  mended((key) => lodash(BAG, key), '«(stay) =>» `${stay.kind}`', '(stay) => `${stay.kind}:${stay.nights}`', likely),
  certain(withOption('p-memoize', '«cacheKey»')('([kind]) => `${kind}`'), {
    suggested: withOption('p-memoize', 'cacheKey')('([kind, nights]) => `${kind}:${nights}`'),
  }),
  certain(withOption('memoize', '«cacheKey»')('(args) => args[0]')),
  certain(withOption('memoizee', '«normalizer»')('function (args) { return args[0]; }')),
  certain(`import * as R from 'ramda'; export const fee = R.memoizeWith(«(kind) =>» kind, ${FEE});`),
  likely(
    `import { memoize } from 'es-toolkit'; export const fee = memoize(${BAG}, { «getCacheKey»: ({ kind }) => kind });`,
  ),
  certain(
    `import { by, memoize } from 'equality-comparers'; export const fee = memoize(${FEE}, { comparer: by(«([kind]) =>» kind) });`,
  ),
  certain(
    `import { wrap } from 'optimism'; export const fee = wrap(${FEE}, { «makeCacheKey»(kind) { return kind; } });`,
  ),
  certain(`import { wrap } from './memo'; export const fee = wrap(${FEE}, { «makeCacheKey»: (kind) => kind });`),
  possible(
    "import DataLoader from 'dataloader'; export const loader = new DataLoader(async (keys) => keys.map((k) => k.slug + k.locale), { «cacheKeyFn»: (k) => k.slug });",
    { filename: 'file.js' },
  ),
  certain(`const byKind = (kind: string) => kind; ${withKey('«byKind»')}`, { suggestions: [] }),
  likely(lodash('(id: string, name: string) => id + name', '«(id) =>» id')),
  likely(lodash('(kind, nights) => kind.length * nights', '«(kind) =>» kind'), { filename: 'file.js' }),
  likely(
    `const total = ${BAG}; ${lodash('(stay: Parameters<typeof total>[0]) => total(stay)', '«(stay) =>» stay.kind')}`,
  ),
  `${lodash('(kind, nights) => kind.length * nights', '«(kind) =>» kind')} fee('tent', 1); fee('tent', 2);`,
  `import { memoize } from 'lodash'; const fee = «memoize»(${FEE}); export const fees = [1, 2].map((n) => fee('tent', n));`,
  possible(lodash('(kind: string, rates: { night: number }) => kind.length * rates.night', '«(kind) =>» kind'), {
    suggestions: [],
  }),
  possible(
    lodash('(stay: { kind: string; nights: number }) => stay.kind.length * stay.nights', '«(stay) =>» stay.kind'),
  ),

  mended(
    (key) => decorated(`cache({ ttl: 1, ${key} })`),
    '«key»: (kind: string) => `${kind}`',
    'key: (kind: string, nights: number) => `${kind}:${nights}`',
  ),
  certain(decorated('Memoize(«(kind) =>» kind)')),
  certain(decorated('cache({ «cacheKey»: ([kind]) => kind })')),
  decorated('cache({ key: (kind, nights) => `${kind}:${nights}` })'),
  decorated('cache({ key: (context) => context.url })'),
  decorated('cache({ key: (kind) => kind, namespace: (kind, nights) => `${nights}` })'),
  decorated('cache({ key: (kind, nights) => `${kind}:${nights}`, cacheable: (kind) => kind.length > 0 })'),
  decorated('CacheEvict({ key: (kind) => kind })'),
  decorated('Lock({ key: (kind) => kind })'),

  withKey('(kind, nights) => `${kind}:${nights}`'),
  withKey('(...args) => JSON.stringify(args)'),
  withKey("function () { return [...arguments].join(':'); }"),
  `const keyOf = (a: string, b: number) => a + ':' + b; ${withKey('(kind, nights) => keyOf(kind, nights)')}`,
  withOption('memoize', 'cacheKey')("(args) => args.join(',')"),
  withOption('memoize', 'cacheKey')('JSON.stringify'),
  `import { wrap } from 'optimism'; export const fee = wrap(${FEE}, { keyArgs: (a, b) => [a + ':' + b], makeCacheKey: (both) => both });`,
  lodash(BAG, "(stay) => Object.values(stay).join(':')"),
  lodash(BAG, '({ kind, ...rest }) => [kind, ...Object.values(rest)].join()'),
  lodash('(user: { id: string; name: string }) => user.name', '(user) => user.id'),
  lodash('(_key: string, size: number) => size * 2', '(key) => key'),
  lodash('(url: string, stop: AbortSignal) => fetch(url, { signal: stop })', '(url) => url'),
  lodash('(url: string, { signal }: { signal: AbortSignal }) => fetch(url, { signal })', '(url) => url'),
  lodash('(url: string, logger: Console) => { logger.info(url); return url; }', '(url) => url'),
  lodash('(url: string, caller: string) => { console.debug(caller); return url; }', '(url) => url'),
  lodash('(url: string, tick?: () => void) => { tick?.(); return url; }', '(url) => url'),
  lodash('(url: string, caller: string) => { if (!url) throw new Error(caller); return url; }', '(url) => url'),
  "import { memoize } from 'lodash'; export const get = memoize((url: string, signal: AbortSignal) => fetch(url, { signal }));",

  { code: "export const codes = new Map([['AT', 43], ['BE', 32], [«'AT'», 61]]);", message: 'replaces' },
  'enum Land { AT } export const codes = new Map([[Land.AT, 43], [«Land.AT», 61]]);',
  "export const codes = new Map<unknown, number>([['1', 43], [1, 61], ['1', 43]]);",
]);
