import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { Draft } from '../../src/edits/draft.js';
import { fix } from '../support/rule-tests.js';
import { Editor } from './editor.js';

const SIZES = 'export const sizes = [10, 9];\n';

// Two of the fixes import different names, and the fixes between them need the checker.
const CODE = `import { sizes } from './sizes.js';

export const mixed = [...sizes].sort(() => Math.random() - 0.5);
export const ascending = sizes.slice().sort();
export const copy = sizes.slice(1).sort();
// eslint-disable-next-line equality/no-default-sort
export const asText = sizes.slice(2).sort();
export function count(points: [number, number][]) {
  const seen = new Set<[number, number]>();
  for (const [x, y] of points) if (!seen.has([x, y])) seen.add([x, y]);
  return seen.size;
}
`;

describe('fix all', () => {
  const editor = new Editor();
  afterAll(() => editor.stop());

  it('leaves what eslint --fix leaves, in one step', async () => {
    const [file] = await editor.project({ 'a.ts': CODE, 'sizes.ts': SIZES });
    expect(await editor.rulesIn(file)).toHaveLength(4);
    await editor.apply(await editor.fixNamed(file, /^Fix all/, 1));
    expect(await editor.diagnostics(file)).toEqual([]);
    expect(editor.textOf(file)).toBe(fix(CODE, { typed: true, files: { 'sizes.ts': SIZES } }));
  });

  it("takes one rule's problems through its fixId", async () => {
    const [file] = await editor.project({ 'a.ts': CODE, 'sizes.ts': SIZES });
    const { fixId, fixAllDescription } = await editor.fixNamed(file, /./, 1);
    expect(fixAllDescription).toContain('equality/no-default-sort');
    await editor.apply(await editor.request('getCombinedCodeFix', { scope: { type: 'file', args: { file } }, fixId }));
    expect(await editor.rulesIn(file)).toEqual(['no-random-comparator', 'no-reference-key']);
  });

  it('is not offered for a lone problem', async () => {
    const [file] = await editor.project({ 'a.ts': '[10, 9].sort();' });
    await expect(editor.fixNamed(file, /^Fix all/)).rejects.toThrow('No fix matches');
  });
});

it('a draft gives the edits that turn the original into its text', () => {
  const applied = (text, edits) =>
    edits.reduceRight((result, { range, text }) => result.slice(0, range[0]) + text + result.slice(range[1]), text);
  const round = fc.array(fc.tuple(fc.nat(4), fc.nat(3), fc.string({ maxLength: 3 })), { maxLength: 5 });
  const property = fc.property(fc.string(), fc.array(round, { maxLength: 4 }), (original, rounds) => {
    const draft = new Draft(original);
    for (const steps of rounds) {
      const before = draft.text;
      let at = 0;
      const advance = (by) => (at = Math.min(at + by, before.length));
      const edits = steps.map(([gap, length, text]) => ({ range: [advance(gap), advance(length)] as const, text }));
      draft.apply(edits);
      expect(draft.text).toBe(applied(before, edits));
    }
    expect(applied(original, draft.edits())).toBe(draft.text);
    for (let offset = 0; offset < draft.text.length; offset++) {
      const range = draft.originalRange([offset, offset + 1]);
      if (range) expect(original.slice(...range)).toBe(draft.text[offset]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
