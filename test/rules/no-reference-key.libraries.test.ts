import { testRule } from '../support/rule-tests.js';

/** No package.json declares this runtime, so a repair is only suggested. */
const UNDECLARED = { runtime: 'undeclared' };
const LRU = `import { LRUCache } from 'lru-cache';\n`;
const LOADER = `import DataLoader from 'dataloader';\ndeclare const batch: any;\n`;
const IMMUTABLE = `import { List, Map, Set, fromJS, get } from 'immutable';\n`;
const IDS = `import { ObjectId } from 'bson';\ndeclare const ids: ObjectId[];\n`;
const POINTS = `declare const points: { x: number; y: number }[];\n`;

testRule('no-reference-key', [
  `${LRU}const cache = new LRUCache({ max: 9 });
   export function feed(user: number, page: number) { const key = { user, page }; if (!cache.has(«key»)) cache.set(key, 1); return cache.get(key); }`,
  `const LRU = require('lru-cache'); const cache = new LRU({ max: 9 }); export const at = (x, y) => cache.peek(«[x, y]»);`,
  `import * as lru from 'lru-cache/raw'; class Tiles { #cache = new lru.LRUCache({ max: 9 }); at(x: number) { return this.#cache.fetch(«[x]»); } }`,
  {
    code: `${LRU}export const put = (cache: LRUCache<number[], string>, x: number) => cache.set(«[x]», '');`,
    message: 'replaces no entry',
  },
  { code: `${LRU}export const cache = new «LRUCache»<[number, number], string>({ max: 9 });`, level: 'possible' },
  `${LRU}const cache = new LRUCache<object, number>({ max: 9 }); export const size = (node: object) => cache.get(node);`,
  `${LRU}const cache = new LRUCache({ max: 9 }); export function open() { const token = {}; cache.set(token, 1); return token; }`,
  `${LRU}class ByText extends LRUCache<any, any> { get(key) { return super.get(String(key)); } } new ByText({ max: 9 }).get([1]);`,

  {
    code: `${LOADER}const loader = new DataLoader(batch); export const load = (id: string) => loader.load(«{ id }»);`,
    message: 'never hits the cache',
  },
  `${LOADER}const loader = new DataLoader(batch, { maxBatchSize: 9 }); export const load = (ids: string[]) => loader.loadMany(«ids.map((id) => [id])»);`,
  `${LOADER}export class Users { loader; constructor() { this.loader = new DataLoader(batch); } drop(id: string) { this.loader.clear(«{ id }»); } }`,
  ...[
    '{ cacheKeyFn: JSON.stringify }',
    '{ cacheKeyFn(key) { return key.id; } }',
    '{ cacheMap: batch }',
    '{ cache: false }',
    '{ ...batch }',
    'batch',
  ].map(
    (options) =>
      `${LOADER}const loader = new DataLoader(batch, ${options}); export const load = (id: string) => loader.load({ id });`,
  ),
  `${LOADER}export const load = (loader: DataLoader<object, string>) => loader.load({ id: 1 });`,
  `${LOADER}const loader = new DataLoader(batch); export function twice() { const key = {}; return [loader.load(key), loader.load(key)]; }`,

  `${IMMUTABLE}const water = (beds) => beds.set(«['tomatoes']», 5); water(Map({ tomatoes: 2 }));`,
  `${IMMUTABLE}export const reduce = (state = fromJS({})) => state.update(«['a', 'b']», (n) => n + 1);`,
  `${IMMUTABLE}export const count = (all: Map<number[], number>, x: number) => all.set([x], (all.get(«[x]») ?? 0) + 1);`,
  `${IMMUTABLE}export const visit = (seen: Set<number[]>, x: number) => seen.add(«[x]»);`,
  `${IMMUTABLE}export const read = (all: Map<number[], number>) => get(all, «[1]»);`,
  `${IMMUTABLE}export const group = (all: List<number>) => all.groupBy(«(n) => [n % 2]»);`,
  { code: `${IMMUTABLE}export const gather = (all: Set<object>) => all.add(«{ id: 1 }»);`, level: 'possible' },
  `${IMMUTABLE}export const all = Map().setIn(['a'], 1).set(List([1]), [2]).set('b', {}).update((map) => map);`,
  `${IMMUTABLE}export function open(all: Map<object, number>) { const token = {}; return [all.set(token, 1), token]; }`,

  `import { HashMap } from 'effect'; export const at = (all: HashMap.HashMap<number[], string>) => HashMap.get(all, «[1, 2]»);`,
  `import { Data, HashMap } from 'effect'; export const at = (all: any) => HashMap.get(all, Data.tuple(1, 2));`,

  `import _ from 'lodash'; ${POINTS}_(points).map((p) => [p.x, p.y]).«uniq»().value();`,
  `import { chain } from 'underscore'; ${POINTS}chain(points).filter(Boolean).map((p) => [p.x]).«unique»().value();`,
  { code: `import _ from 'lodash'; ${POINTS}«_.uniq»(_.map(points, (p) => [p.x]));`, settings: UNDECLARED },
  `import fp from 'lodash/fp'; ${POINTS}«fp.uniq»(fp.map((p) => [p.x], points));`,
  `import { flow, map, uniq } from 'lodash/fp'; export const pairs = flow(map((p: any) => [p.x]), «uniq»);`,
  `import { map, pipe, uniq } from 'es-toolkit/fp'; ${POINTS}pipe(points, map((p) => [p.x]), «uniq»());`,
  `import { keyBy } from 'es-toolkit/set'; export const index = (all: Set<number>) => «keyBy»(all, (n) => [n]);`,
  `import _ from 'lodash'; ${POINTS}_(points).map((p) => p.x).uniq().value(); _(points).uniq();`,
  `import { flow, map, uniq } from 'lodash/fp'; export const names = flow(map((p: any) => [p.x]), map(String), uniq);`,

  {
    code: `import { uniq } from 'es-toolkit/array/uniq'; ${POINTS}«uniq»(points.map((p) => [p.x]));`,
    settings: UNDECLARED,
  },

  `${LOADER}${IDS}export const loader = new «DataLoader»<ObjectId, string>(batch);`,
  `${LOADER}${IDS}export const loader = new DataLoader<ObjectId, string, string>(batch, { cacheKeyFn: String });`,
  ...[
    'return [...new Set(all)];',
    'return all.filter((each, index) => all.indexOf(each) === index);',
    'const kept: T[] = []; for (let at = 0; at < all.length; at++) if (all.indexOf(all[at]) === at) kept.push(all[at]); return kept;',
  ].map((body) => `${IDS}function once<T>(all: T[]): T[] { ${body} } «once»(ids); once(ids.map(String));`),
  `${IDS}function once(all: any[]) { if (typeof all[0] === 'object') return all; return [...new Set(all)]; } once(ids);`,

  // Other code sees the key, but cannot store it.
  `const around = (x: number) => [{ x: x - 1 }, { x: x + 1 }];
   export function reach(isOpen: (p: object) => boolean) { const seen = new Set<object>(); const queue = [{ x: 0 }];
     while (queue.length) for (const next of around(queue.pop()!.x)) { if (!isOpen(next) || seen.has(«next»)) continue; seen.add(next); queue.push(next); }
     return seen.size; }`,
  `export function run(start: (job: object, done: (job: object) => void) => void) { const ended = new Set<object>(); const job = {};
     start(job, (each) => { ended.add(each); }); return ended.has(job); }`,
  `export function run(pick: (job: object) => object) { const ended = new Set<object>(); const job = {}; ended.add(pick(job)); return ended.has(job); }`,
]);

testRule('no-reference-search', [
  `import _ from 'lodash'; ${POINTS}_(points).uniqBy(«(p) => [p.x, p.y]»).value();`,
  `import _ from 'lodash'; ${POINTS}_.chain(points).filter('x').includes(«{ x: 1, y: 2 }»).value();`,
  `import _ from 'underscore'; ${POINTS}_(points).contains(«{ x: 1, y: 2 }»);`,
  `import uniqBy from 'lodash/fp/uniqBy'; export const distinct = uniqBy(«(p: any) => [p.x]»);`,
  `import fp from 'lodash/fp'; ${POINTS}fp.includes(«{ x: 1, y: 2 }», points); fp.indexOf(«{ x: 1, y: 2 }»)(points);`,
  `import { uniqBy } from 'es-toolkit/fp'; ${POINTS}uniqBy(«(p: any) => [p.x]»)(points);`,
  `import fp from 'lodash/fp'; export const isKnown = (kind: string) => fp.includes(kind, ['a', 'b']) || fp.includes(kind)(['c']);`,
  `import fp from 'lodash/fp'; const key = {}; const has = fp.includes(key); has([key]);`,
  `import _ from 'lodash'; ${POINTS}_(points).uniqBy('x').value();`,
]);
