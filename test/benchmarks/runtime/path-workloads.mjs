// A* from corner to corner of a grid with walls and rough ground. Every contender finds the least cost.
import { integers } from './data.mjs';

const SIDE = 500;
const LAST = SIDE - 1;
const WALL = 0;
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];

/** What it costs to enter each cell. A fifth of the inner cells are walls. */
function terrain() {
  const next = integers(7);
  return Uint8Array.from({ length: SIDE * SIDE }, (_, cell) => {
    const isEdge = [cell % SIDE, Math.floor(cell / SIDE)].some((at) => at === 0 || at === LAST);
    return isEdge ? 9 : next(5) === 0 ? WALL : 1 + next(9);
  });
}

const tollAt = (tolls, x, y) => (x < 0 || y < 0 || x > LAST || y > LAST ? WALL : tolls[y * SIDE + x]);
const estimate = (x, y) => 2 * LAST - x - y;
const byPriority = (a, b) => a.priority - b.priority;

/** Dijkstra's search with a bucket for each cost, which shares no queue and no map with the contenders. */
function leastCost(tolls) {
  const settled = new Uint8Array(tolls.length);
  const buckets = [[[0, 0]]];
  for (let cost = 0; cost < buckets.length; cost++) {
    for (const [x, y] of buckets[cost] ?? []) {
      if (x === LAST && y === LAST) return cost;
      if (settled[y * SIDE + x]) continue;
      settled[y * SIDE + x] = 1;
      for (let step = 0; step < 4; step++) {
        const toll = tollAt(tolls, x + STEP_X[step], y + STEP_Y[step]);
        if (toll !== WALL) (buckets[cost + toll] ??= []).push([x + STEP_X[step], y + STEP_Y[step]]);
      }
    }
  }
  throw new Error('The grid has no path.');
}

async function ours() {
  const { PriorityMap, ValueMap } = await import('equality-comparers');
  return (tolls) => {
    const costs = new ValueMap([[[0, 0], 0]]);
    const open = new PriorityMap([[[0, 0], estimate(0, 0)]]);
    for (;;) {
      const [[fromX, fromY], priority] = open.pop();
      const spent = priority - estimate(fromX, fromY);
      if (fromX === LAST && fromY === LAST) return spent;
      for (let step = 0; step < 4; step++) {
        const x = fromX + STEP_X[step];
        const y = fromY + STEP_Y[step];
        const toll = tollAt(tolls, x, y);
        if (toll === WALL) continue;
        const key = [x, y];
        const cost = spent + toll;
        if (cost >= (costs.get(key) ?? Infinity)) continue;
        costs.set(key, cost);
        open.set(key, cost + estimate(x, y));
      }
    }
  };
}

/** tinyqueue cannot move an item, so a cell is pushed again and its stale item is skipped. */
async function tinyqueue() {
  const { default: TinyQueue } = await import('tinyqueue');
  return (tolls) => {
    const costs = new Map([['0,0', 0]]);
    const open = new TinyQueue([{ x: 0, y: 0, key: '0,0', priority: estimate(0, 0) }], byPriority);
    for (;;) {
      const { x: fromX, y: fromY, key: from, priority } = open.pop();
      const spent = priority - estimate(fromX, fromY);
      if (spent > costs.get(from)) continue;
      if (fromX === LAST && fromY === LAST) return spent;
      for (let step = 0; step < 4; step++) {
        const x = fromX + STEP_X[step];
        const y = fromY + STEP_Y[step];
        const toll = tollAt(tolls, x, y);
        if (toll === WALL) continue;
        const key = `${x},${y}`;
        const cost = spent + toll;
        if (cost >= (costs.get(key) ?? Infinity)) continue;
        costs.set(key, cost);
        open.push({ x, y, key, priority: cost + estimate(x, y) });
      }
    }
  };
}

export const aStar = {
  title: 'A\\* on a 500 by 500 grid, `[x, y]` keys',
  baseline: 'tinyqueue and string keys',
  target: 1,
  input: terrain,
  answer: () => leastCost(terrain()),
  contenders: { ours, 'tinyqueue and string keys': tinyqueue },
};

/** The finished cells are flags in an array, so all that is keyed is the open list. */
async function oursWithFlags() {
  const { PriorityMap } = await import('equality-comparers');
  return (tolls) => {
    const finished = new Uint8Array(tolls.length);
    const open = new PriorityMap([[[0, 0], estimate(0, 0)]]);
    for (;;) {
      const [[fromX, fromY], popped] = open.pop();
      const spent = popped - estimate(fromX, fromY);
      if (fromX === LAST && fromY === LAST) return spent;
      finished[fromY * SIDE + fromX] = 1;
      for (let step = 0; step < 4; step++) {
        const x = fromX + STEP_X[step];
        const y = fromY + STEP_Y[step];
        const toll = tollAt(tolls, x, y);
        if (toll === WALL || finished[y * SIDE + x]) continue;
        const key = [x, y];
        const priority = spent + toll + estimate(x, y);
        if (priority < (open.get(key) ?? Infinity)) open.set(key, priority);
      }
    }
  };
}

async function tinyqueueWithFlags() {
  const { default: TinyQueue } = await import('tinyqueue');
  return (tolls) => {
    const finished = new Uint8Array(tolls.length);
    const priorities = new Map([['0,0', estimate(0, 0)]]);
    const open = new TinyQueue([{ x: 0, y: 0, key: '0,0', priority: estimate(0, 0) }], byPriority);
    for (;;) {
      const { x: fromX, y: fromY, key: from, priority: popped } = open.pop();
      if (!priorities.delete(from)) continue;
      const spent = popped - estimate(fromX, fromY);
      if (fromX === LAST && fromY === LAST) return spent;
      finished[fromY * SIDE + fromX] = 1;
      for (let step = 0; step < 4; step++) {
        const x = fromX + STEP_X[step];
        const y = fromY + STEP_Y[step];
        const toll = tollAt(tolls, x, y);
        if (toll === WALL || finished[y * SIDE + x]) continue;
        const key = `${x},${y}`;
        const priority = spent + toll + estimate(x, y);
        if (priority >= (priorities.get(key) ?? Infinity)) continue;
        priorities.set(key, priority);
        open.push({ x, y, key, priority });
      }
    }
  };
}

export const openList = {
  ...aStar,
  title: 'The same, with finished cells in a byte array',
  contenders: { ours: oursWithFlags, 'tinyqueue and string keys': tinyqueueWithFlags },
};
