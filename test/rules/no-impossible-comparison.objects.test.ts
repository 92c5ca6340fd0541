import { testRule } from '../support/rule-tests.js';

const body = (code) => `export function f(a, b, el, list) { ${code} }`;
const js = (code, more = {}) => ({ code: body(code), filename: 'file.js', ...more });

const BARCODE = 'class Barcode { constructor(readonly scanned: string) {} }\n';
const isbn = (equals, parameter = 'other: unknown') =>
  `export class Isbn { constructor(readonly digits: string) {} equals(${parameter}) { ${equals} } }\n`;
const ISBN = isbn('return other instanceof Isbn && this.digits === other.digits;');
const use = (code) => `export const f = (isbn: Isbn, barcode: Barcode, text: string) => ${code};`;
const PLAIN = 'class Isbn { constructor(d) { this.digits = d; } equals(o) { return this.digits === o.digits; } }\n';

testRule('no-impossible-comparison', [
  // An equals with a value of an unrelated class
  {
    code: ISBN + BARCODE + use('«isbn.equals(barcode)»'),
    message: '`barcode` is an instance of `Barcode`, and `isbn.equals` accepts only an instance of `Isbn`',
  },
  ISBN + BARCODE + use('«isbn.equals(text)»'),
  isbn('if (this === other) return true; if (!(other instanceof Isbn)) return false; return true;') +
    BARCODE +
    use('«isbn.equals(barcode)»'),
  isbn('if (other instanceof Isbn) return this.digits === other.digits; return false;') +
    BARCODE +
    use('«isbn.equals(barcode)»'),
  isbn('return this.constructor === other.constructor;', 'other: any') + BARCODE + use('«isbn.equals(barcode)»'),
  js(`${PLAIN}class Barcode { constructor(s) { this.scanned = s; } } return «new Isbn(a).equals(new Barcode(b))»;`),
  js(`${PLAIN}return «new Isbn(a).equals('978')»;`),
  js(`${PLAIN}class Label { constructor(d) { this.digits = d; } } return new Isbn(a).equals(new Label(b));`),
  js(`${PLAIN}class Row { constructor(d) { Object.assign(this, d); } } return new Isbn(a).equals(new Row(b));`),
  `${ISBN}class Barcode extends Isbn {}\n${use('isbn.equals(barcode)')}`,
  `class Barcode {}\n${ISBN.replace('Isbn', 'Isbn extends Barcode')}${use('isbn.equals(barcode)')}`,
  isbn("if (typeof other === 'string') return this.digits === other; return other instanceof Isbn;") +
    BARCODE +
    use('isbn.equals(text)'),
  isbn('return other instanceof Isbn || other instanceof Barcode;') + BARCODE + use('isbn.equals(barcode)'),
  isbn('return other instanceof Isbn;', 'other: Isbn') + BARCODE + use('isbn.equals(barcode)'),
  ISBN + BARCODE + use('expect(isbn.equals(barcode)).toBe(false)'),

  // A function that this call has made
  js("el.removeEventListener('click', «() =>» a());", {
    message: 'This is a new function, and `removeEventListener` finds a listener by reference',
  }),
  js("el.removeEventListener('click', «a.handle.bind(a)», true);"),
  js("a.off('click', '.row', «function ()» {});"),
  js('a.removeListener(«() =>» {});'),
  js(
    "const onMove = () => a(); if (b) el.addEventListener('move', onMove); else el.removeEventListener('move', «onMove»);",
  ),
  js("const onMove = a.move.bind(a); if (b) { a.on('move', onMove); return; } a.off('move', «onMove»);"),
  js("function onMove() {} switch (b) { case 1: a.on('move', onMove); break; default: a.off('move', «onMove»); }"),
  js("const onMove = () => a(); el.removeEventListener('move', «onMove»); el.addEventListener('move', onMove);"),
  js(
    `useEffect(() => {
      const onMove = () => a();
      if (b) el.addEventListener('move', onMove);
      else el.removeEventListener('move', «onMove»);
      return () => el.removeEventListener('move', onMove);
    }, [b]);`,
    { level: 'possible', message: 'may be needless' },
  ),
  js('function check() {} if (b) a.checks = a.checks.filter((each) => each !== «check»); else a.checks.push(check);'),
  js('const check = () => b; if (!list.includes(«check»)) list.push(check);'),
  js('return list.indexOf(«a.handle.bind(a)»);'),
  js('return b === «a.handle.bind(a)»;'),
  js(
    "const onMove = () => a(); el.addEventListener('move', onMove); return () => el.removeEventListener('move', onMove);",
  ),
  js(
    "const stop = () => el.removeEventListener('move', onMove); const onMove = () => stop(); el.addEventListener('move', onMove);",
  ),
  js("el.addEventListener('load', function once() { el.removeEventListener('load', once); });"),
  js("function once() { a.off('load', once); } a.on('load', once);"),
  js(
    "const onMove = () => a(); for (const each of list) { if (each) a.on('move', onMove); else a.off('move', onMove); }",
  ),
  js("const onMove = () => a(); if (b) a.on('move', onMove); a.off('move', onMove);"),
  js("const onMove = () => a(); if (a.on('move', onMove)) return; a.off('move', onMove);"),
  js("const onMove = () => a(); try { return a.on('move', onMove); } finally { a.off('move', onMove); }"),
  js("a.off('move', b, () => {}); a.get(() => {}); a.includes(() => {});"),
  { filename: 'file.js', code: "function onMove() {}\nexport const stop = (a) => a.off('move', onMove);" },
  // The rules about references report these.
  js('return b === (() => a);'),
  js('const handlers = [a]; return handlers.includes(() => a);'),

  // A value with itself
  js('return list.some((item) => «item.type === item.type» && item.name === b);'),
  js('return list.some((item) => «item.rank === item.rank» && item.name === b);', { level: 'likely' }),
  js('if («a.authority !== a.authority») el.open();'),
  'export class List { componentDidUpdate(prevProps) { if («this.props.page !== this.props.page») this.load(); } }',
  'export class List { componentDidUpdate(prevProps) { if («prevProps.page !== prevProps.page») this.load(); } }',
  {
    code: 'export const isRisky = (list, type) => list.some((item) => «item.type === item.type» && item.risky);',
    message: 'This compares `item.type` with itself',
    suggested: 'export const isRisky = (list, type) => list.some((item) => item.type === type && item.risky);',
  },
  js('if (a.scheme !== b.scheme || «a.host !== a.host») el.open();', {
    suggested: body('if (a.scheme !== b.scheme || a.host !== b.host) el.open();'),
  }),
  js('if (!a.host || (a.scheme === b.scheme && «a.host === a.host»)) el.open();'),
  js('if (a.x !== b.x) el.redraw(); if («a.y !== a.y») el.redraw();'),
  js('return list.filter((a) => «a.id !== a.id»);'),
  js('return list.filter((a) => «a !== a»);'),
  js('return list.find((item) => «item.id === item.id»);'),
  js('if («a.name.toLowerCase() === a.name.toLowerCase()») el.open();'),
  js('if («a.start < a.start») el.open();'),
  js('if («Object.is(a.x, a.x)» || «a.id.equals(a.id)») el.open();'),
  'export function f(uri: { host: string }) { if («uri.host !== uri.host») throw new Error(); }',
  'export const isMissing = (reading: { level: number }) => reading.level !== reading.level;',
  js('if (a.x !== a.x) el.clear();'),
  js('if (a !== a) el.clear(); return list.filter((value) => value === value);'),
  js('if (a.y === b.y && (a.x === b.x || (a.x !== a.x && b.x !== b.x))) el.keep();'),
  js('el.value = a.x === a.x ? a.x : 0;'),
  js('if (a.next() === a.next() || list[b++] === list[b++]) el.open();'),
  js('const ids = { get fresh() { return b++; } }; if (ids.fresh < ids.fresh) el.open();'),
  js('expect(a.items === a.items).toBe(true);'),
  // no-dead-comparison reports it.
  'export const sameName = (a: { name: string }, b: { name: string }) => a.name === a.name;',
  {
    code: 'export const merge = (a, b) => (Array.isArray(a) && «Array.isArray(a)» ? [...a, ...b] : b);',
    suggested: 'export const merge = (a, b) => (Array.isArray(a) && Array.isArray(b) ? [...a, ...b] : b);',
  },
  "export const add = (a, b) => (typeof a !== 'number' || «typeof a !== 'number'» ? 0 : a + b);",
  "export const add = (a, b) => (typeof a === 'number' || typeof a === 'string' ? a + b : 0);",
]);
