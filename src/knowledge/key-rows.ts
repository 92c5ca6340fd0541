// More rows of library-table.ts: caches, and the other spellings of the list functions that compare by reference.
import type { Row } from './library-table.js';

const CACHES: readonly Row[] = [
  [
    'lru-cache',
    'default LRUCache',
    {
      keyedCache: {
        looksUp: ['get', 'has', 'peek', 'delete', 'info', 'getRemainingTTL'],
        stores: ['set'],
        loads: ['fetch', 'forceFetch', 'memo'],
      },
    },
  ],
  [
    'dataloader',
    'default',
    {
      keyedCache: {
        looksUp: ['clear'],
        stores: ['prime'],
        loads: ['load'],
        loadsEach: 'loadMany',
        options: { at: 1, rekey: ['cacheKeyFn', 'cacheMap'], enable: 'cache' },
      },
    },
  ],
];

const CURRIED = 'lodash/fp es-toolkit/fp';

const LISTS: readonly Row[] = [
  ['lodash underscore', 'map', { mapsList: true }],
  ['lodash underscore', 'compact filter reject sortBy', { keepsItems: true }],
  ['lodash', 'orderBy', { keepsItems: true }],
  ['es-toolkit', 'compact', { keepsItems: true }],
  [
    'lodash underscore',
    'map filter reject compact flatten concat slice reverse sortBy uniq union difference intersection without values',
    { continuesChain: true },
  ],
  ['lodash', 'flatMap orderBy take drop uniqBy', { continuesChain: true }],
  ['lodash', 'pullAllBy', { searches: 'key' }],
  ['underscore', 'pluck', { continuesChain: true }],
  ['underscore', 'include', { searches: 'value' }],
  ['underscore', 'unique', { dedupes: 'list', runtimeForm: 'distinct' }],
  ['underscore', 'uniq unique', { searches: 'key' }],
  ['es-toolkit', 'isSubset', { searches: 'list' }],
  ['es-toolkit/map es-toolkit/set', 'countBy keyBy', { groupsByReference: true }],
  ['es-toolkit/map', 'mapKeys', { groupsByReference: true }],
  ['es-toolkit/map', 'hasValue', { searches: 'value' }],

  ['lodash/fp', '*', { takesList: 'last' }],
  ['es-toolkit/fp', '*', { takesList: 'afterwards', callsBackInPlace: true }],
  [CURRIED, 'flow pipe', { composes: true }],
  [CURRIED, 'map', { mapsList: true }],
  [CURRIED, 'uniq', { dedupes: 'list' }],
  [CURRIED, 'union', { dedupes: 'lists' }],
  [CURRIED, 'difference intersection xor', { searches: 'list' }],
  [CURRIED, 'uniqBy unionBy differenceBy intersectionBy xorBy', { searches: 'key' }],
  [CURRIED, 'groupBy keyBy countBy', { groupsByText: true }],
  ['lodash/fp', 'includes contains indexOf lastIndexOf pull', { searches: 'value' }],
  ['lodash/fp', 'without pullAll', { searches: 'list' }],
  ['lodash/fp', 'pullAllBy', { searches: 'key' }],
  ['lodash/fp', 'indexBy', { groupsByText: true }],
  ['lodash/fp', 'memoize', { memoizes: { by: 'reference', cache: 'property' } }],
  ['es-toolkit/fp', 'without', { searches: 'value' }],
  ['es-toolkit/fp', 'isSubset', { searches: 'list' }],
  ['es-toolkit/fp', 'uniqWith unionWith xorWith', { predicate: { at: -1, use: 'dedupe' } }],
  ['es-toolkit/fp', 'differenceWith intersectionWith isSubsetWith', { predicate: { at: -1, use: 'match' } }],
];

const COLLECTIONS: readonly Row[] = [
  ['immutable', 'fromJS', { convertsPlain: true }],
  ['immutable', 'get has set update remove', { forwardsToMethod: true }],
  [
    'effect',
    'HashMap.get HashMap.has HashMap.remove MutableHashMap.get MutableHashMap.has MutableHashMap.remove ' +
      'HashSet.has HashSet.remove MutableHashSet.has MutableHashSet.remove',
    { inVersion: { 3: { findsPlainByReference: true } } },
  ],
];

export const KEY_ROWS: readonly Row[] = [...CACHES, ...LISTS, ...COLLECTIONS];
