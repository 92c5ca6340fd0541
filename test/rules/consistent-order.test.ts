import { testRule } from '../support/rule-tests.js';

const js = (code: string, more = {}) => ({ code, filename: 'file.js', ...more });
const likely = (code: string, more = {}) => ({ code, level: 'likely' as const, ...more });
const possible = (code: string, more = {}) => ({ code, level: 'possible' as const, ...more });

const IMPORTS = `import { SortedMap, SortedSet } from 'equality-comparers';
  import BTree from 'sorted-btree'; import { OrderedSet } from 'js-sdsl'; import Queue from 'tinyqueue'; import { Heap } from 'heap-js';`;
const JOB = `${IMPORTS} interface Job { id: number; cost: number; title: string }`;
const BY_COST = '(a: Job, b: Job) => a.cost - b.cost';
const MARKED = '«(a: Job, b: Job) =>» a.cost - b.cost';
const TOTAL = `${BY_COST} || a.id - b.id`;

const step = (order: string, use: string, equal = 'this.x === other.x && this.cost === other.cost') => `${IMPORTS}
  class Step {
    constructor(readonly x: number, public cost: number) {}
    equals(other: Step) { return ${equal}; }
    raise() { this.cost++; }
    ${order}
  }
  ${use}`;
const ONLY_COST = '(other: Step) { return this.cost - other.cost; }';
const COST_AND_X = '(other: Step) { return this.cost - other.cost || this.x - other.x; }';
const STEPS = 'export const steps = new SortedSet<Step>();';

// A comparator that never gives 0.
const tree = (comparator: string) =>
  `${IMPORTS} const tree = new BTree([], ${comparator}); export const has = (key) => tree.has(key);`;
testRule('consistent-order', [
  js(tree('«(a, b) =>» (a.n < b.n ? -1 : 1)'), { message: 'cannot find such a key' }),
  js(tree('«(a, b) =>» (a.id === b.id ? 0 : a.n < b.n ? -1 : 1)')),
  step(
    '«compareTo»(other: Step) { if (this.equals(other)) return 0; return this.cost > other.cost ? 1 : -1; }',
    'const open = new BTree<Step, string>([], (a, b) => a.compareTo(b)); export const has = (s: Step) => open.has(s);',
  ),
  js(
    "import Set from 'js-sorted-set'; const set = new Set({ «comparator»: (a, b) => (a.n < b.n ? -1 : 1) }); export const has = (x) => set.contains(x);",
  ),
  js(tree('«(a, b) =>» (a.id === b.id ? 0 : a.seq < b.seq ? -1 : 1)'), { level: 'possible' }),
  js(tree('(a, b) => a.n - b.n')),
  // Never giving 0 is a way to keep tied keys in a tree that is only walked.
  js(`${IMPORTS} export const tree = new BTree([], (a, b) => (a.n < b.n ? -1 : 1));`),
  js(`${IMPORTS} export const queue = new Queue([], (a, b) => (a.n < b.n ? -1 : 1));`),
]);

// An order that ties different items.
testRule('consistent-order', [
  likely(`${JOB} export const jobs = new SortedSet<Job>([], ${MARKED});`, {
    message: 'does not read `id`',
    suggested: `${JOB} export const jobs = new SortedSet<Job>([], ${TOTAL});`,
  }),
  likely(`${JOB} export const jobs = new SortedSet<Job>([], «(a, b) =>» a.cost - b.cost);`),
  likely(`${JOB} export const f = (list: Job[]) => new OrderedSet(list, «(a, b) =>» b.cost - a.cost);`),
  js(`${IMPORTS} const jobs = new SortedSet([], «(a, b) =>» a.cost - b.cost); jobs.add({ id: 1, cost: 2 });`, {
    level: 'likely',
  }),
  likely(`${JOB} const byCost = ${BY_COST}; [].sort(byCost); export const jobs = new SortedSet<Job>([], «byCost»);`),
  possible(`${JOB} export const jobs = new SortedSet([], «(a: Job, b: Job) =>» a.title.localeCompare(b.title));`),
  possible(`${JOB} export const jobs = new SortedMap<Job, string>([], ${MARKED});`),
  `${JOB} export const jobs = new SortedMap<Job, string>([], (a, b) => a.title.localeCompare(b.title));`,
  `${JOB} const jobs = new SortedSet<Job>([], ${BY_COST}); export const has = (cost: number) => jobs.has({ cost } as Job);`,
  `${JOB} export const jobs = new SortedSet<Job>([], ${TOTAL});`,
  `${JOB} export const jobs = new Queue<Job>([], ${BY_COST});`,
  `${JOB} import { tieBreak } from 'unseen'; export const jobs = new SortedSet<Job>([], ${BY_COST} || tieBreak(a, b));`,
  `${IMPORTS} export const spans = new SortedSet<{ start: number; ownerId: number }>([], (a, b) => a.start - b.start);`,

  {
    code: step(`«compareTo»${ONLY_COST}`, STEPS),
    message: 'a.equals(b) is false but compare(a, b) is 0',
    suggested: step(`compareTo${COST_AND_X}`, STEPS),
  },
  step(`«compareTo»${ONLY_COST}`, 'export const steps = new BTree<Step, number>([], (a, b) => b.compareTo(a));'),
  step('', 'export const steps = new SortedSet<Step>([], «(a, b) =>» a.cost - b.cost);'),
  possible(step(`«compareTo»${COST_AND_X}`, STEPS, 'this.x === other.x')),
  step(`compareTo${COST_AND_X}`, STEPS),
  step(`compareTo${ONLY_COST}`, 'export const steps = new Queue<Step>([], (a, b) => a.compareTo(b));'),
  step(`compareTo${ONLY_COST}`, 'export const steps = new SortedMap<number, Step>();'),
]);

// An item that changes while it is stored.
const inSet = (body: string) =>
  `${JOB} export function run(job: Job) { const jobs = new SortedSet<Job>([], ${TOTAL}); ${body} return jobs; }`;
const inHeap = (body: string) =>
  `${JOB} export function run(job: Job) { const jobs = new Heap<Job>(${BY_COST}); ${body} return jobs; }`;
const planner = (method: string) => `${JOB}
  export class Planner {
    private readonly byId = new Map<number, Job>();
    private readonly jobs = new Heap<Job>(${BY_COST});
    add(job: Job) { this.byId.set(job.id, job); this.jobs.push(job); }
    ${method}
  }`;
const paths = (comparator: string, relax: string) => `${IMPORTS}
  export function cheapest(start, best) {
    const open = new Queue([start], ${comparator});
    while (open.length) {
      const here = open.pop();
      for (const { next, cost } of here.edges) { ${relax} }
    }
  }`;
testRule('consistent-order', [
  {
    code: inSet('jobs.add(job); «job.cost = 0»;'),
    message: 'changes `cost`, by which `jobs` has placed the item',
    suggested: inSet('jobs.add(job); jobs.delete(job); job.cost = 0; jobs.add(job);'),
  },
  inSet('jobs.add(job); «job.cost++»; jobs.delete(job); jobs.add(job);'),
  inSet('for (const each of jobs) if (each.title) «each.cost -= 1»;'),
  inSet('jobs.forEach((each) => { «each.cost = each.title.length»; });'),
  inHeap('jobs.push(job); «job.cost = 0»;'),
  inHeap('«jobs.peek()!.cost += 1»;'),
  inHeap('const top = jobs.peek()!; «top.cost = 9»;'),
  step(`compareTo${COST_AND_X}`, `${STEPS} const first = new Step(1, 2); steps.add(first); «first.raise()»;`),
  likely(planner('hurry(id: number) { const job = this.byId.get(id)!; «job.cost = 0»; }')),
  js(paths('(a, b) => a.best - b.best', 'if (cost < next.best) { «next.best = cost»; open.push(next); }'), {
    level: 'likely',
  }),
  js(paths('(a, b) => best[a] - best[b]', 'if (cost < best[next]) { «best[next] = cost»; open.push(next); }'), {
    level: 'likely',
  }),

  inSet('jobs.add(job); jobs.delete(job); job.cost = 0; jobs.add(job);'),
  likely(inHeap('const all = [job]; for (const each of all) jobs.push(each); «all[0].cost = 0»;')),
  inHeap('const all = [job]; for (const each of all) jobs.push(each); for (const each of all) each.cost++;'),
  inHeap('const all = [job]; all[0].cost = 0; for (const each of all) jobs.push(each);'),
  `${JOB} export function run(all: Job[]) { all[0].cost = 0; return new Queue(all, ${BY_COST}); }`,
  inSet('job.cost = 0; jobs.add(job);'),
  inSet('for (const each of jobs) each.cost -= 1;'),
  inSet('const drop = (each: Job) => jobs.delete(each); jobs.add(job); drop(job); job.cost = 0;'),
  inHeap('const top = jobs.peek()!; top.cost++; jobs.pop(); jobs.push(top);'),
  inHeap('const top = jobs.peek()!; top.cost++; jobs.replace(top);'),
  inSet("jobs.add(job); job.title = '';"),
  inSet('jobs.add({ ...job }); job.cost = 0;'),
  inHeap('jobs.push(job); job.cost = 0; jobs.init();'),
  inHeap('jobs.push(job); job.cost = 0; jobs.remove(job); jobs.push(job);'),
  inHeap('jobs.push(job); const top = jobs.pop()!; top.cost++; jobs.push(top);'),
  inHeap('const top = jobs.peek()!; jobs.pop(); top.cost++;'),
  `${JOB} export function run(job: Job) { const jobs = new Heap<Job>(${BY_COST}); jobs.push(job); job.cost = 0; }`,
  planner(
    'hurry(id: number) { const job = this.byId.get(id)!; this.jobs.remove(job); job.cost = 0; this.jobs.push(job); }',
  ),
  planner('prepare(draft: Job) { draft.cost = 0; }'),
  planner('next() { return this.jobs.pop()!; } finish() { const job = this.next(); job.cost = 0; }'),
  js(paths('(a, b) => a.cost - b.cost', 'if (cost < best[next]) { best[next] = cost; open.push({ next, cost }); }')),
  js(paths('(a, b) => a.best - b.best', 'if (!next.isSeen) { next.best = cost; open.push(next); }')),
]);

testRule('consistent-order', [
  likely(
    `${IMPORTS} interface Player { name: string; score: number }
    export const ranking = (players: Player[]) => [...new SortedSet(players, «(a, b) =>» b.score - a.score)];`,
    { message: 'does not read `name`' },
  ),
  `${IMPORTS} interface Player { name: string; team: string }
  export const roster = (players: Player[]) => [...new SortedSet(players, (a, b) => a.name.localeCompare(b.name))];`,
]);
