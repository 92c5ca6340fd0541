import { testRule } from '../support/rule-tests.js';

const likely = (code, more = {}) => ({ code, level: 'likely', ...more });
const possible = (code, more = {}) => ({ code, level: 'possible', ...more });
const plain = (code) => code.replace(/[«»]/g, '');
/** A case whose first suggestion turns one part of the code into another. */
const mended = (test, from, to) => ({ ...test, suggested: plain(test.code).replace(from, to) });
const tsx = { filename: 'file.tsx' };

const REACT = "import { Component, createElement as h, forwardRef, memo, useState } from 'react';\n";
const memo = (component, test, after = '') => `${REACT}export const Card = memo(${component}, ${test});${after}`;
const TITLED = "({ title, price }) => h('p', null, title, price)";
const SAME_TITLE = '«(a, b) =>» a.title === b.title';
const BUTTON = "({ title, onPick }) => h('p', { onClick: onPick }, title)";

testRule('complete-equals', [
  mended(
    possible(memo(TITLED, SAME_TITLE), { message: /leaves out `price`, which the component uses.*a = \{.*price: \d/ }),
    'b.title',
    'b.title && a.price === b.price',
  ),
  possible(memo("(props) => h('p', null, props.title, props.price, props.unit)", SAME_TITLE), {
    message: '`price` and `unit`',
  }),
  possible(memo("(props) => { const { title, price } = props; return h('p', null, title, price); }", SAME_TITLE)),
  possible(memo(`forwardRef(${TITLED})`, SAME_TITLE)),
  possible(memo('({ title, children }) => <p title={title}>{children}</p>', SAME_TITLE), tsx),
  possible(memo(TITLED, "«(a, b) =>» ['title', 'kind'].every((key) => a[key] === b[key])")),
  possible(memo(TITLED, '«({ title: old }, { title }) =>» old === title')),
  mended(
    possible(
      memo(TITLED, 'same', '\nfunction «same»(a, b) {\n  if (a.title !== b.title) return false;\n  return true;\n}'),
    ),
    '  return true',
    '  if (a.price !== b.price) return false;\n  return true',
  ),
  possible(memo("({ item }) => h('p', null, item.title, item.price)", '«(a, b) =>» a.item.title === b.item.title'), {
    message: '`item.price`',
  }),
  possible(memo("({ item }) => h('p', null, item.title)", '«(a, b) =>» a.item.id === b.item.id')),

  likely(
    memo(
      TITLED,
      SAME_TITLE,
      '\nexport function Shop() { const [cents] = useState(0); return <Card title="a" price={cents / 100} />; }',
    ),
    { ...tsx, message: '`price`' },
  ),
  possible(
    memo(
      TITLED,
      SAME_TITLE,
      '\nexport function Shop() { const [name] = useState(0); return <Card title={name} price={5} />; }',
    ),
    tsx,
  ),
  likely(
    memo(
      BUTTON,
      SAME_TITLE,
      '\nexport function List() { const [n, setN] = useState(0); return <Card title="a" onPick={() => setN(n + 1)} />; }',
    ),
    { ...tsx, message: '`onPick`' },
  ),
  {
    code: memo(
      BUTTON,
      plain(SAME_TITLE),
      '\nexport function List() { const [n, setN] = useState(0); return <Card title={n} onPick={() => setN((m) => m + 1)} />; }',
    ),
    ...tsx,
  },
  memo(BUTTON, plain(SAME_TITLE)),
  memo(TITLED, "(a, b) => ['title', ...more].every((key) => a[key] === b[key])"),
  memo(TITLED, '(a, b) => a.title === b.title && a.price === b.price'),
  memo(TITLED, "(a, b) => ['title', 'price'].every((key) => a[key] === b[key])"),
  memo(TITLED, '(a, b) => a.title === b.title && deepEqual(a, b)'),
  memo(TITLED, '({ title: x, ...a }, { title: y, ...b }) => x === y && shallow(a, b)'),
  memo(TITLED, '(a, b) => a.version === b.version'),
  memo("({ title, polledAt }) => h('p', null, title)", plain(SAME_TITLE)),
  memo("({ title, start }) => h('p', null, title, useState(start)[0])", plain(SAME_TITLE)),
  memo("({ item }) => h('p', null, item.title)", '(a, b) => a.item === b.item'),
  memo('({ item }) => h(Inner, { item })', '(a, b) => a.item.title === b.item.title'),
]);

const component = (test, drawn, more = '') =>
  `${REACT}export class Card extends Component<any, any> {\n  ${test}\n  ${more}\n  render() { return ${drawn}; }\n}`;
const UPDATES = '«shouldComponentUpdate»(next) { return next.title !== this.props.title; }';

testRule('complete-equals', [
  mended(
    possible(component(UPDATES, "h('p', null, this.props.title, this.props.price)"), {
      message: '`props.price`, which `render` uses',
    }),
    'this.props.title; }',
    'this.props.title || this.props.price !== next.price; }',
  ),
  possible(
    component(UPDATES, 'this.label()', 'label() { const { title, price } = this.props; return title + price; }'),
  ),
  likely(component(UPDATES, 'this.state.isOpen', 'open() { this.setState({ isOpen: true }); }'), {
    message: '`state.isOpen`',
  }),
  likely(component(UPDATES, 'this.props.price + this.state.count', 'add(count) { this.setState({ count }); }')),
  possible(component(UPDATES, "h('p', { className: this.props.className })")),
  component(plain(UPDATES), "h('p', { onClick: this.pick }, this.props.title)", 'pick = () => save(this.props.price);'),
  component(plain(UPDATES), "h('p', { onClick: this.props.close }, this.props.title, this.state.fixed)"),
  component('shouldComponentUpdate(next) { return differ(next, this.props); }', 'this.props.price'),
  component('shouldComponentUpdate() { return false; }', 'this.props.price'),
  component(
    'shouldComponentUpdate(_, next) { return next.n !== this.state.n; }',
    'this.state.text',
    'set(n) { this.setState({ n, text: `${n}` }); }',
  ),
]);

const RX = "import { debounceTime, distinctUntilChanged, filter, map, scan } from 'rxjs';\n";
const stream = (after, test = '«(a, b) =>» a.lat === b.lat') =>
  `${RX}places.pipe(distinctUntilChanged(${test})${after};`;
const SILENT = '(a, b) => a.lat === b.lat';

testRule('complete-equals', [
  possible(stream(').subscribe((place) => show(place.lat, place.lng))'), {
    message: '`lng`, which the rest of the stream',
  }),
  possible(stream(', debounceTime(5), filter(Boolean), map(({ lng }) => lng))')),
  possible(stream(').subscribe({ next(place) { show(place.lng); } })')),
  possible(
    `${RX}const moves = places.pipe(distinctUntilChanged(«(a, b) =>» a.lat === b.lat));\nmoves.subscribe((p) => show(p.lng));`,
  ),
  stream(', map((place) => find(place.lat))).subscribe((town) => show(town.lng))', SILENT),
  stream(', scan(add)).subscribe((sum) => show(sum.lng))', SILENT),
  stream(').subscribe((place) => show(place.lng))', `${SILENT}, (place) => place.centre`),
  stream(').subscribe((user) => show(user.email))', '(a, b) => a.id === b.id'),
  possible(`import { useSelector } from 'react-redux';
    export function Total() { const cart = useSelector(selectCart, «(a, b) =>» a.total === b.total); return cart.total + cart.currency; }`),
  possible(
    'export function Total() { const { total, currency } = useAppSelector(selectCart, «(a, b) =>» a.total === b.total); return total + currency; }',
  ),
  possible(`import { signal } from '@angular/core';
    export class Map { centre = signal(start, { «equal»: (a, b) => a.lat === b.lat }); draw() { show(this.centre().lng); } }`),
  possible(`import { reaction } from 'mobx';
    reaction(() => store.centre, (centre) => show(centre.lng), { «equals»: (a, b) => a.lat === b.lat });`),
]);

const widget = (test, made = '') => `export class Formula extends WidgetType {
  constructor(readonly text: string, readonly isBlock: boolean) { super(); ${made} }
  ${test}
  toDOM() { return typeset(this.text, this.isBlock, this.node); }
}`;

testRule('complete-equals', [
  mended(
    likely(widget('«eq»(other: Formula) { return other.text === this.text; }'), {
      message: '`isBlock`, which `toDOM` uses',
    }),
    '=== this.text',
    '=== this.text && this.isBlock === other.isBlock',
  ),
  widget(
    'eq(other: Formula) { return other.text === this.text && other.isBlock === this.isBlock; }',
    'this.node = parse(text);',
  ),
  widget('eq(other: Formula) { return other.source === this.source; }', 'this.source = `${isBlock} ${text}`;'),
]);

const FORM = 'interface Form { title: string; body: string; tags: string[] }\n';
const dirty = (use, name = '«sameForm»') =>
  `${FORM}const ${name} = (a: Form, b: Form) => a.title === b.title;\nexport function keep(saved: Form, form: Form) { ${use} }`;

testRule('complete-equals', [
  possible(dirty('if (sameForm(saved, form)) return; send(form);'), {
    message: '`body` and `tags`',
    suggested: `import { equals } from 'equality-comparers';\n\n${plain(dirty('if (sameForm(saved, form)) return; send(form);')).replace('b.title', 'b.title && a.body === b.body && equals(a.tags, b.tags)')}`,
  }),
  possible(dirty('if (!saved || !sameForm(saved, form)) send(form.body);'), { message: 'leaves out `body`, which' }),
  possible(dirty('const isClean = sameForm(saved, form); if (!isClean) { saved = form; send(form); }')),
  mended(
    possible(
      'function «hasChanged»(a, b) { return a.x !== b.x; }\nexport const move = (from, to) => { if (hasChanged(from, to)) draw(to.x, to.y); };',
    ),
    'b.x;',
    'b.x || a.y !== b.y;',
  ),
  possible(`class Size { constructor(readonly w: number, readonly h: number) {} «equals»(o: Size) { return this.w === o.w; } }
    export class View { size = new Size(0, 0); resize(size: Size) { if (this.size.equals(size)) return; this.size = size; } }`),
  dirty('if (sameTitle(saved, form)) return; send(form);', 'sameTitle'),
  dirty('if (sameForm(saved, form)) return; send(form.title);', 'sameForm'),
  dirty('if (sameForm(saved, form)) send(form);', 'sameForm'),
  dirty('if (sameForm(saved, form)) return; diff(saved, form);', 'sameForm'),
  dirty('if (sameForm(saved, form) && saved.body === form.body) return; send(form.body);', 'sameForm'),
]);

const money = (parameters, body, test = '«equals»(other: Money) { return this.amount === other.amount; }') =>
  `export class Money {\n  constructor(readonly amount: number, ${parameters}\n  ${test}\n  format() { return ${body}; }\n}`;
const SAME_AMOUNT = 'equals(other: Money) { return this.amount === other.amount; }';
const colours = (guard, subclass) => `export class Colour {
  constructor(readonly hue: number) {}
  equals(other: Colour) { return ${guard}this.hue === other.hue; }
}
export class ${subclass}`;
const GLAZE = '«Glaze» extends Colour {\n  constructor(hue: number, readonly opacity: number) { super(hue); }\n}';
const SAME_CLASS = 'this.constructor === other.constructor && ';

testRule('complete-equals', [
  mended(
    possible(money('readonly currency: string) {}', 'this.currency'), {
      message: /currency: 'a'.*if `currency` is part of the value/,
    }),
    'other.amount',
    'other.amount && this.currency === other.currency',
  ),
  mended(
    possible(money('readonly at: Date) {}', 'this.at')),
    'other.amount',
    'other.amount && this.at.getTime() === other.at.getTime()',
  ),
  possible(
    'function Money(amount, options) { this.amount = amount; this.isNet = !!(options && options.net); }\n' +
      'Money.prototype.«equals» = function (o) { return this.amount === o.amount; };\nMoney.prototype.tax = function () { return this.isNet; };',
    { filename: 'file.js' },
  ),
  possible(
    'export class Address { constructor(readonly street: string, readonly city: string, readonly unit: string) {} «equals»(o: Address) { return this.street === o.street && this.city === o.city; } }',
  ),
  money(
    'readonly unit: number) {} valueOf() { return this.unit; }',
    '1',
    'equals(o: Money) { return this.amount === o.amount && +this === +o; }',
  ),
  possible(
    money(
      'readonly version: number, readonly unit: string) {}',
      'this.unit',
      '«equals»(o: Money) { return this.amount === o.amount && this.version === o.version; }',
    ),
  ),
  money(
    'readonly unit: string, readonly note: string) {} hashCode() { return this.amount | 0; }',
    '1',
    'equals(o: Money) { return this.amount === o.amount && this.unit === o.unit; }',
  ),
  money('readonly note: string) {}', 'this.amount', SAME_AMOUNT),
  money('readonly id: string) {}', 'this.id', SAME_AMOUNT),
  money('readonly logger: Console) {}', 'this.logger', SAME_AMOUNT),
  money('readonly round: () => number) {}', 'this.round', SAME_AMOUNT),
  money('...rest: never[]) { const text = String(amount); this.text = text; }', 'this.text', SAME_AMOUNT),
  money('readonly id: string) {}', 'this.amount', 'equals(other: Money) { return this.id === other.id; }'),
  money(
    'readonly unit: string) {}',
    'this.unit',
    'equals(other: Money) { return this.amount === other.amount && this.format() === other.format(); }',
  ),

  mended(
    likely(colours(SAME_CLASS, GLAZE), { message: 'adds `opacity`, but inherits an `equals`' }),
    'super(hue); }',
    'super(hue); }\n\n  override equals(other: Colour): boolean {\n    return other instanceof Glaze && super.equals(other) && this.opacity === other.opacity;\n  }',
  ),
  possible(colours('', GLAZE)),
  colours(SAME_CLASS, 'Named extends Colour { constructor(readonly label: string) { super(hueOf(label)); } }'),

  possible(`interface Slot { day: number; hour: number; minute: number; zone: string }
    export const «sameSlot» = (a: Slot, b: Slot) => a.day === b.day && a.hour === b.hour && a.minute === b.minute;`),
  `interface Slot { day: number; hour: number; minute: number; zone: string }
    export const sameLocalTime = (a: Slot, b: Slot) => a.day === b.day && a.hour === b.hour && a.minute === b.minute;`,
]);
