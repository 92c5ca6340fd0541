import { testRule } from '../support/rule-tests.js';

const listed = (body, before = '') => `${before}export function f(xs: string[]) { ${body}; return xs; }`;
const jsx = (code, more = {}) => ({ code, filename: 'file.jsx', ...more });
const js = (code, more = {}) => ({ code, filename: 'file.js', ...more });
const likelyJsx = (code, more = {}) => jsx(code, { level: 'likely', ...more });
const likelyJs = (code, more = {}) => js(code, { level: 'likely', ...more });
const REACT = "import { Component, memo, useReducer, useState } from 'react';\n";
const VUE = "import { computed, reactive, ref, toRefs } from 'vue';\n";
const view = (body, props = '{ rows }') => `${REACT}export function View(${props}) { ${body}; return <ul />; }`;

testRule('no-misplaced-sort', [
  // Thrown away
  {
    code: listed('xs.«toSorted»()'),
    message: '`toSorted` gives a sorted copy, which is thrown away',
    suggestions: [listed('xs.sort()'), listed('xs = xs.toSorted()')],
  },
  { code: listed('[...xs].«sort»()'), suggestions: [listed('xs.sort()'), listed('xs = [...xs].sort()')] },
  { code: listed('xs.slice().«sort»().reverse()'), suggestions: [listed('xs = xs.slice().sort().reverse()')] },
  { code: listed('xs.filter(Boolean).«sort»()'), suggestions: [listed('xs = xs.filter(Boolean).sort()')] },
  {
    code: 'export function f(all: () => readonly string[]) { const xs = all(); xs.«toSorted»(); return xs; }',
    suggestions: [],
  },
  listed('xs.length > 1 && xs?.«toSorted»()'),
  listed('const copy = Array.from(xs); copy.«sort»()'),
  listed('Object.keys(xs).«sort»()'),
  listed('[xs].forEach((each) => each.«toSorted»())'),
  {
    code: listed('«sortBy»(xs)', "import { sortBy } from 'lodash';\n"),
    suggestions: [listed('xs = sortBy(xs)', "import { sortBy } from 'lodash';\n")],
  },
  listed('«R.sortBy»(R.toLower, xs)', "import * as R from 'ramda';\n"),
  listed('const list = List(xs); list.«sort»()', "import { List } from 'immutable';\n"),
  listed('const list = List(xs); list.«sortBy»((x) => x)', "import { List } from 'immutable';\n"),
  js('export function f(xs) { xs.filter(Boolean).«sort»(); }', { level: 'likely' }),
  listed('xs.sort()'),
  listed('xs.reverse().sort()'),
  listed('const copy = [...xs]; copy.sort(); xs = copy'),
  listed('[...xs].sort().forEach(console.log)'),
  listed('try { [].toSorted(); } catch {}'),
  listed('expect(() => { xs.toSorted(null); }).toThrow()'),
  js("export function f(svg, order) { svg.selectAll('g').filter('.bar').sort(order); }"),
  js('export function f(query) { query.slice(5).sort({ age: 1 }); }'),
  js("export function f(table) { table.sortBy('age'); }"),

  // React
  likelyJsx(view('use(rows.«sort»())'), {
    message: '`rows` in place, and that may be a prop',
    suggested: view('use(rows.slice().sort())'),
  }),
  likelyJsx(view('use(props.data?.rows?.«sort»())', 'props'), {
    suggested: view('use(props.data?.rows?.slice().sort())', 'props'),
  }),
  likelyJsx(view('const { rows = [] } = props; rows.«sort»()', 'props'), { suggestions: [] }),
  likelyJsx(view('use(props.a.b.c.d.rows.«sort»())', 'props')),
  likelyJsx(view('rows.filter(Boolean).map((row) => row.cells.«sort»())')),
  likelyJsx(`${REACT}export default memo(({ rows }) => rows.«sort»().join());`),
  jsx(view('const [xs, setXs] = useState([]); use(() => setXs(xs.«sort»()))'), { message: 'that is state' }),
  jsx(view('const [xs, setXs] = useState([]); use(() => setXs((old) => old.«sort»()))')),
  jsx(view('const [xs, setXs] = useState([]); use(() => { const sorted = xs.«sort»(); setXs(sorted); })')),
  jsx(view('const [xs, setXs] = useState([]); use(() => { xs.«sort»(); setXs(xs); })')),
  likelyJsx(view('const [xs, setXs] = useState([]); use(() => setXs([...xs.«sort»()]))')),
  likelyJsx(view('const [xs] = useState([]); use(xs.«sort»())')),
  likelyJsx(view('const [xs] = useState([]), [ys, setYs] = useState([]); use(() => setYs(xs.«sort»()))')),
  likelyJsx(view('const [state] = useReducer(next, first); use(state.xs.«sort»())')),
  jsx(view('const xs = useSelector((state) => state.xs); use(xs.«sort»())'), { message: "a store's state" }),
  jsx(view('use(useAppSelector((state) => state.xs.«sort»()))')),
  jsx(view('use(useSelector(selectRows).«sort»())'), { level: 'likely' }),
  likelyJsx(
    `${REACT}export class View extends Component { render() { const { rows } = this.props; return rows.«sort»(); } }`,
  ),
  jsx(
    `${REACT}export class View extends Component { state = { xs: [] }; render() { return this.state.xs.«sort»(); } }`,
    { level: 'possible' },
  ),
  {
    code: 'export function View(props: { rows: string[] }) { const xs = props.rows; xs.«sort»(); return <p>{xs}</p>; }',
    suggested:
      'export function View(props: { rows: string[] }) { const xs = [...props.rows]; xs.sort(); return <p>{xs}</p>; }',
    filename: 'file.tsx',
    level: 'likely',
  },
  js('export const first = (props) => props.rows.«sort»()[0];', { level: 'possible' }),
  jsx(view('let xs = rows; if (q) xs = xs.filter(q); use(xs.«sort»())'), { level: 'possible' }),
  jsx(view('use([...rows].sort(), rows.slice().sort(), rows.toSorted(), rows.map(String).sort())')),
  jsx(view('rows = [...rows]; use(rows.sort())')),
  jsx(view('const xs = []; xs.push(...rows); use(xs.sort())')),
  jsx(view("props.sort(); props.table.sort('age')", 'props')),
  jsx(view('const next = [...rows]; next[0] = copy(next[0]); use(next[0].cells.sort())')),
  jsx(view('use(useSelector((state) => state.xs.filter(Boolean)).sort())')),
  {
    code: "import type { List } from 'immutable';\nexport const View = ({ rows }: { rows: List<string> }) => <p>{rows.sort()}</p>;",
    filename: 'file.tsx',
  },
  js('export const first = ({ rows }) => rows.sort()[0];'),
  js('export const names = (props) => props.sort();'),
  js('export class Store extends Base { order() { this.state.xs.sort(); } }'),

  // Vue
  likelyJs("const props = defineProps(['rows']); use(props.rows.«sort»());"),
  likelyJs(`${VUE}const { rows } = toRefs(withDefaults(defineProps(), {})); use(rows.value.«sort»());`),
  likelyJs("export default { props: ['rows'], setup(given) { use(given.rows.«sort»()); } };"),
  likelyJs('export default { props: { rows: Array }, methods: { order() { this.rows.«sort»(); this.own.sort(); } } };'),
  likelyJs('export default { computed: { sorted() { return this.own.«sort»(); } } };', {
    message: 'this computed value reads',
  }),
  js('export default { methods: { sorted() { return this.$store.state.rows.«sort»(); } } };'),
  likelyJs(`${VUE}const xs = ref([]); export const sorted = computed(() => xs.value.«sort»());`),
  likelyJs(
    `${VUE}const state = reactive({ xs: [] }); export const sorted = computed(() => { const { xs } = state; return xs.«sort»(); });`,
  ),
  js(`${VUE}const xs = ref([]); export const order = () => xs.value.sort();`),
  js(`${VUE}const xs = ref([]); export const sorted = computed(() => xs.value.filter(Boolean).sort());`),
  js('export default { computed: { sorted() { const xs = this.load(); return xs.sort(); } } };'),
]);
