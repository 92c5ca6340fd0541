import { testRule } from '../support/rule-tests.js';

const HASH = `function hashText(text: string) {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}
declare function save(value: unknown): void;\n`;
const updating = (body) => `${HASH}export function update(before: string, after: string) { ${body} }`;

testRule('no-hash-as-identity', [
  {
    code: updating('if («hashText(before) !== hashText(after)») save(after);'),
    level: 'likely',
    message: "'aa' and 'bB'",
    suggested: updating('if (before !== after) save(after);'),
  },
  { code: updating('if («hashText(before) === hashText(after)») return; save(after);'), level: 'likely' },
  {
    code: `${HASH}export class Draft {
      #last = 0;
      store(text: string) {
        const hash = hashText(text);
        if («hash === this.#last») return;
        this.#last = hash;
        save(text);
      }
    }`,
    level: 'likely',
  },
  {
    code: 'export function sync(shown, next) { if («shown.hashCode() !== next.hashCode()») render(next); }',
    filename: 'file.js',
    level: 'likely',
  },
  updating('if (hashText(before) !== hashText(after) || before !== after) save(after);'),
  updating('if (hashText(before) !== hashText(after)) save(after); else if (before !== after) save(after);'),
  updating('if (hashText(before) !== hashText(after)) return false; return before === after;'),
  updating('if (hashText(before) !== 0) save(after);'),
  `import { createHash } from 'node:crypto';
  const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');
  export function update(before: string, after: string) { if (hashOf(before) !== hashOf(after)) console.log(after); }`,
]);
