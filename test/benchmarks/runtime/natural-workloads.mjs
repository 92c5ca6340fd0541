import { integers, reparsed, shuffled, times } from './data.mjs';

const COUNT = 100_000;

/** File names in the order that both contenders should give: lower case, and no two that differ in padding alone. */
function sortedNames() {
  const next = integers(7);
  const patterns = [
    (major, minor) => `backup-${2000 + major}-${minor}.tar.gz`,
    (major, minor) => `chapter ${major} page ${minor}.pdf`,
    (major, minor) => `img_${String(major * 10_000 + minor).padStart(7, '0')}.jpg`,
    (major, minor) => `photos/holiday/day${major}/shot${minor}.png`,
    (major, minor) => `release-1.${major}.${minor}.zip`,
  ];
  const majors = 100;
  return patterns.flatMap((pattern) =>
    times(majors, (major) => {
      let minor = 0;
      return times(COUNT / patterns.length / majors, () => pattern(major, (minor += 1 + next(20))));
    }).flat(),
  );
}

export const fileNames = {
  title: '`natural`: sort 100,000 file names',
  baseline: 'Intl.Collator',
  target: 0.5,
  input: () => reparsed(shuffled(sortedNames(), integers(8))),
  answer: sortedNames,
  contenders: {
    async ours() {
      const { natural } = await import('equality-comparers');
      return (names) => names.toSorted(natural);
    },
    'Intl.Collator'() {
      const { compare } = new Intl.Collator('en', { numeric: true });
      return (names) => names.toSorted(compare);
    },
  },
};
