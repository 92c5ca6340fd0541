import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { holds, typeErrors } from '../support/repairs.js';
import { applySuggestion, fix, lint } from '../support/rule-tests.js';

// Model-written programs that do their job. One named `.works` may be reported; one named `.good` must not be.
const FOLDER = path.join(import.meta.dirname, 'working');
const programs = fs.readdirSync(FOLDER).map((name) => ({
  filename: name.replace(/\.txt$/, ''),
  code: fs.readFileSync(path.join(FOLDER, name), 'utf8'),
}));

describe.each([false, true])('a working program, with types: %s', (typed) => {
  it.each(programs)('$filename', async ({ filename, code }) => {
    const options = { filename, typed, level: 'possible' } as const;
    const messages = lint(code, options).filter(({ ruleId }) => ruleId !== 'equality/require-hash-code');
    if (filename.includes('.good.')) expect(messages).toEqual([]);

    const fixed = fix(code, options);
    expect(await holds(fixed, filename), fixed).toBe(true);
    if (fixed !== code) expect(typeErrors(fixed, filename), fixed).toEqual([]);

    for (const { ruleId, suggestions = [] } of messages) {
      const count = (text) => lint(text, options).filter((message) => message.ruleId === ruleId).length;
      for (const suggested of suggestions.map((suggestion) => applySuggestion(code, suggestion))) {
        expect(typeErrors(suggested, filename), suggested).toEqual([]);
        expect(count(suggested), suggested).toBeLessThan(count(code));
      }
    }
  });
});
