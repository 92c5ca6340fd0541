// What `npm run corpus` prints, as Markdown.
import { LEVELS, PRESET_OF_LEVEL } from '../support/levels.mjs';
import { UNJUDGED, VERDICTS } from './list.mjs';

const REAL = ['harm', 'slip'];

function table(title, headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [`## ${title}`, '', line(headings), line(headings.map(() => '---')), ...rows.map(line)].join('\n');
}

/** The share of the judged rows that is real. */
export function realShare(rows) {
  const judged = rows.filter(({ verdict }) => verdict !== UNJUDGED);
  if (judged.length === 0) return '–';
  const real = judged.filter(({ verdict }) => REAL.includes(verdict));
  return `${real.length} of ${judged.length} (${Math.round((100 * real.length) / judged.length)}%)`;
}

const atLevel = (rows, level) => rows.filter((row) => row.level === level);

function levelTable(rows) {
  const lines = LEVELS.map((level) => {
    const own = atLevel(rows, level);
    const counts = VERDICTS.map((verdict) => own.filter((row) => row.verdict === verdict).length);
    return [`\`${level}\``, `\`${PRESET_OF_LEVEL[level]}\``, ...counts, realShare(own)];
  });
  return table('Real findings by level (model-labelled)', ['Level', 'First preset', ...VERDICTS, 'Real'], lines);
}

function ruleTable(rows) {
  const lineOf = (name, own) => [name, ...LEVELS.map((level) => realShare(atLevel(own, level))), realShare(own)];
  const ofRule = (rule) => rows.filter((row) => row.rule === rule);
  const rules = [...new Set(rows.map(({ rule }) => rule))].sort();
  return table(
    'Real findings by rule (model-labelled)',
    ['Rule', ...LEVELS.map((level) => `\`${level}\``), 'All'],
    [...rules.map((rule) => lineOf(`\`${rule}\``, ofRule(rule))), lineOf('All', rows)],
  );
}

function differenceTable(title, rows, lastHeading, lastCell) {
  if (rows.length === 0) return [];
  const lines = rows.map((row) => [
    `${row.package}/${row.file}:${row.line}`,
    row.rule,
    row.messageId,
    row.listedAs ? `${row.listedAs} → ${row.level}` : row.level,
    row.verdict,
    lastCell(row),
  ]);
  return [table(title, ['Place', 'Rule', 'Message id', 'Level', 'Verdict', lastHeading], lines)];
}

/** The report on what `compare` gives. */
export function report({ rows, added, lost, moved }) {
  return [
    ...differenceTable('New', added, 'Message', ({ message }) => message.replace(/\s+/g, ' ')),
    ...differenceTable('Lost', lost, 'Reason', ({ reason }) => reason),
    ...differenceTable('Changed level', moved, 'Reason', ({ reason }) => reason),
    levelTable(rows),
    ruleTable(rows),
    `Findings: ${rows.length}. New: ${added.length}. Lost: ${lost.length}. Changed level: ${moved.length}.`,
  ].join('\n\n');
}
