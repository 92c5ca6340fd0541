import { expect, it } from 'vitest';
import { applySuggestion, lint } from '../support/rule-tests.js';

it.each([
  'export function keep(list, seen = new Set()) { seen.add(1); if (seen.replace) seen.replace(list); }',
  'export const set = new Set(); for (const name of names) if (!set[name]) set[name] = function () {};',
])('takes no method of a collection for an entry: %s', (code) => {
  expect(lint(code, { rule: 'no-collection-as-object', level: 'possible', filename: 'file.js' })).toEqual([]);
});

const badge = (
  other,
) => `class Star { constructor(readonly tips: number) {} equals(o: Star) { return this.tips === o.tips; } }
class Ring { constructor(readonly size: number) {} equals(o: Ring) { return this.size === o.size; } }
export class Badge {
  constructor(readonly mark: Star | Ring) {}
  equals(other: Badge) {
    if (this.mark instanceof Star && ${other} instanceof Star) return this.mark.equals(${other});
    return this.mark instanceof Ring && ${other} instanceof Ring && this.mark.equals(${other});
  }
}`;

it('unwraps every use of a wrapper', () => {
  const [finding] = lint(badge('other'), { rule: 'complete-equals' });
  expect(applySuggestion(badge('other'), finding.suggestions[0])).toBe(badge('other.mark'));
});
