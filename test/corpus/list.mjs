// The committed list of findings: its text, and its comparison with a new run.
import { LEVELS } from '../support/levels.mjs';

export const UNJUDGED = 'unjudged';

/** test/corpus/README.md says what each means. */
export const VERDICTS = ['harm', 'slip', 'noise', 'false', UNJUDGED];

const COLUMNS = ['package', 'file', 'line', 'rule', 'messageId', 'level', 'verdict', 'reason'];

const NOTICE = '# The verdicts and reasons are model-labelled, from reading the code. See test/corpus/README.md.';

/** What makes two rows the same finding. The level is left out, so that a finding keeps its verdict when that moves. */
const keyOf = (row) => [row.package, row.file, row.line, row.rule, row.messageId].join('\t');

const compareText = (a, b) => Number(a > b) - Number(a < b);

export const inListOrder = (rows) =>
  rows.toSorted(
    (a, b) =>
      compareText(a.package, b.package) ||
      compareText(a.file, b.file) ||
      a.line - b.line ||
      compareText(a.rule, b.rule) ||
      compareText(a.messageId, b.messageId) ||
      LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level),
  );

function parseRow(text, lineNumber) {
  const fail = (problem) => {
    throw new SyntaxError(`line ${lineNumber}: ${problem}`);
  };
  const cells = text.split('\t');
  // An editor may trim the tab before an empty reason.
  if (cells.length === COLUMNS.length - 1) cells.push('');
  if (cells.length !== COLUMNS.length) fail(`expected ${COLUMNS.length} columns, found ${cells.length}.`);
  const row = Object.fromEntries(COLUMNS.map((column, index) => [column, cells[index]]));
  if (!/^[1-9]\d*$/.test(row.line)) fail(`"${row.line}" is no line number.`);
  if (!LEVELS.includes(row.level)) fail(`the level "${row.level}" is none of ${LEVELS.join(', ')}.`);
  if (!VERDICTS.includes(row.verdict)) fail(`the verdict "${row.verdict}" is none of ${VERDICTS.join(', ')}.`);
  return { ...row, line: Number(row.line) };
}

export function parseList(text) {
  const isRow = (line) => line !== '' && !line.startsWith('#') && line !== COLUMNS.join('\t');
  return text.split(/\r?\n/).flatMap((line, index) => (isRow(line) ? [parseRow(line, index + 1)] : []));
}

/** Writes only the list's columns: a finding's message quotes the package's code, and stays out. */
export function formatList(rows) {
  const lines = inListOrder(rows).map((row) => COLUMNS.map((column) => row[column]).join('\t'));
  return `${[NOTICE, COLUMNS.join('\t'), ...lines].join('\n')}\n`;
}

/**
 * Pairs each finding with a listed row. `rows` are the findings with their verdicts, and `added` and `moved` are some
 * of those. A new finding that `judgedElsewhere` holds takes its verdict from there.
 */
export function compare(listed, findings, judgedElsewhere = []) {
  const lost = new Set(listed);
  const partners = new Map();
  // One line can hold several findings of a kind, so those that kept their level choose first.
  for (const mustKeepLevel of [true, false]) {
    for (const finding of findings.filter((each) => !partners.has(each))) {
      const key = keyOf(finding);
      const partner = [...lost].find((row) => keyOf(row) === key && (!mustKeepLevel || row.level === finding.level));
      if (!partner) continue;
      partners.set(finding, partner);
      lost.delete(partner);
    }
  }
  const rows = inListOrder(findings).map((finding) => {
    const partner = partners.get(finding);
    const judged = partner ?? judgedElsewhere.find((row) => keyOf(row) === keyOf(finding));
    return { ...finding, verdict: judged?.verdict ?? UNJUDGED, reason: judged?.reason ?? '', listedAs: partner?.level };
  });
  return {
    rows,
    added: rows.filter(({ listedAs }) => !listedAs),
    lost: inListOrder([...lost]),
    moved: rows.filter(({ listedAs, level }) => listedAs && listedAs !== level),
  };
}
