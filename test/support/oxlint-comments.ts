const RULE = 'equality/no-random-comparator';
const FAULT = '[1, 2].sort(() => Math.random() - 0.5);';

const CASES: [string[], number[]][] = [
  [['// oxlint-disable-next-line RULE', 'FAULT', 'FAULT'], [3]],
  [['// oxlint-disable-next-line -- a reason', 'FAULT'], []],
  [['// oxlint-disable-next-line no-alert RULE - a reason', 'FAULT'], []],
  [['// oxlint-disable-next-line no-alert,RULE--a reason', 'FAULT'], []],
  [['// oxlint-disable-next-line no-alert -- RULE', 'FAULT'], [2]],
  [['// oxlint-disable-next-line "RULE"', 'FAULT'], [2]],
  [['// oxlint-disable-next-line no-random-comparator', 'FAULT'], [2]],
  [['/* oxlint-disable-next-line', '   RULE */ FAULT', 'FAULT', 'FAULT'], [4]],
  [['FAULT // oxlint-disable-line RULE', 'FAULT'], [2]],
  [['/* oxlint-disable-line RULE */ FAULT'], [1]],
  [['// oxlint-disable', 'FAULT'], []],
  [['// oxlint-disabled', '/** oxlint-disable */', 'FAULT'], [3]],
  [['// oxlint-disable RULE', 'FAULT', '// oxlint-enable RULE', 'FAULT'], [4]],
  [['/* oxlint-disable */', '/* oxlint-enable RULE */', 'FAULT'], []],
  [['/* oxlint-disable RULE */', '/* oxlint-enable */', 'FAULT'], []],
  [['/* oxlint-disable */', 'FAULT', '// eslint-enable', 'FAULT'], [4]],
  [['/* eslint-disable */', 'FAULT', '/* oxlint-enable */', 'FAULT'], [4]],
  [['[1, 2].sort(() =>', '/* oxlint-disable RULE */', 'Math.random() - 0.5);'], []],
  [['/* oxlint RULE: off */', 'FAULT'], [2]],
];

/** Code with oxlint's comments, and the lines that still get a finding. test/install holds oxlint itself to these. */
export const OXLINT_COMMENTS = CASES.map(([code, lines]) => ({
  code: `${code.join('\n').replaceAll('FAULT', FAULT).replaceAll('RULE', RULE)}\n`,
  lines,
}));
