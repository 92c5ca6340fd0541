import type { OutputOptions } from '../results.js';
import type { Totals } from './format.js';

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

function fixesIn({ fixableFindings, changedFiles }: Totals, mode: OutputOptions['mode']): string | false {
  if (mode === 'fix') return `Fixed ${count(changedFiles, 'file')}.`;
  if (mode === 'diff') return `\`--fix\` would change ${count(changedFiles, 'file')}.`;
  return fixableFindings > 0 && `\`--fix\` repairs ${fixableFindings}.`;
}

export function summaryOf(totals: Totals, { preset, mode }: OutputOptions): string {
  const { findings, files, typedFiles, skippedFiles } = totals;
  const types = typedFiles === 0 ? 'without' : typedFiles === files ? 'with' : `${typedFiles} of them with`;
  const sentences = [
    `${count(findings, 'finding')} in ${count(files, 'file')} (${preset ? `preset ${preset}, ` : ''}${types} types).`,
    skippedFiles > 0 && `${count(skippedFiles, 'file')} could not be linted.`,
    fixesIn(totals, mode),
  ];
  return `${sentences.filter(Boolean).join(' ')}\n`;
}
