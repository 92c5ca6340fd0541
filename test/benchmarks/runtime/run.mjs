// Prints the tables of docs/runtime-speed.md.
// npm run bench:runtime -- [SECTION...] [--contender NAME]... [--rounds N]
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { bundleSize } from './bundle-size.mjs';
import { workloads } from './workloads.mjs';

/** A peer that takes this many times as long as ours is measured in the first round only. */
const FAR_BEHIND = 1.5;

function measure(...parameters) {
  const script = path.join(import.meta.dirname, 'measure.mjs');
  const output = execFileSync(process.execPath, ['--expose-gc', script, ...parameters.map(String)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return Number(output);
}

function contendersOf({ contenders, baseline }) {
  const chosen = (name) => !options.contender || options.contender.includes(name);
  return [
    baseline,
    ...Object.keys(contenders).filter((name) => name !== baseline && (name === 'ours' || chosen(name))),
  ];
}

/** The best time of each contender. They take turns, so that a busy spell on the machine does not fall on one. */
function race(name, contenders, rounds, ...size) {
  const best = new Map();
  for (let round = 0; round < rounds; round++) {
    for (const contender of contenders) {
      if (contender !== workloads[name].baseline && best.get(contender) > FAR_BEHIND * best.get('ours')) continue;
      best.set(contender, Math.min(best.get(contender) ?? Infinity, measure('time', name, contender, ...size)));
    }
  }
  return best;
}

const rounded = (figure) => figure.toFixed(figure < 2 ? 2 : figure < 20 ? 1 : 0);

function speedRow(name) {
  const workload = workloads[name];
  const { title, baseline, target } = workload;
  console.error(`${name}…`);
  const times = race(name, contendersOf(workload), rounds);
  const ratio = (contender) => times.get(contender) / times.get(baseline);
  const peers = [...times.keys()]
    .filter((contender) => contender !== 'ours' && contender !== baseline)
    .sort((a, b) => ratio(a) - ratio(b))
    .map((peer) => (ratio(peer) < ratio('ours') ? '**%**' : '%').replace('%', `${peer} ${rounded(ratio(peer))}`));
  const own = `${rounded(ratio('ours'))}${ratio('ours') > target ? ' (missed)' : ''}`;
  return [title, `${baseline}, ${rounded(times.get(baseline))} ms`, own, target ?? 'none', peers.join('; ')];
}

async function printTable(header, alignment, rows) {
  const lines = [header, alignment, ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(await format(lines.join('\n'), { parser: 'markdown' }));
}

const otherSections = {
  memory() {
    const rows = contendersOf(workloads.sparse)
      .map((contender) => [contender, measure('memory', 'sparse', contender)])
      .sort((a, b) => a[1] - b[1])
      .map(([contender, mb]) => [contender, mb.toFixed(1)]);
    return printTable(['Map of 200,000 sparse pairs', 'Retained MB'], ['-', '-:'], rows);
  },
  growth() {
    const contenders = [workloads.grid.baseline, 'ours'];
    const rows = [200_000, 2_000_000].map((keys) => {
      const times = race('grid', contenders, keys > 200_000 ? 1 : rounds, keys);
      return [keys.toLocaleString('en'), ...contenders.map((name) => ((times.get(name) * 1e6) / keys).toFixed(0))];
    });
    return printTable(['Grid keys', ...contenders.map((name) => `${name}, ns a key`)], ['-:', '-:', '-:'], rows);
  },
  'sorted-scale'() {
    const contenders = contendersOf(workloads.sorted);
    const [small, large] = [200_000, 2_000_000].map((keys) => {
      const times = race('sorted', contenders, keys > 200_000 ? 1 : rounds, keys);
      return (name) => ((times.get(name) * 1e6) / keys).toFixed(0);
    });
    const rows = contenders.map((name) => [
      name,
      measure('memory', 'sorted', name).toFixed(1),
      small(name),
      large(name),
    ]);
    const header = ['Sorted map', 'Retained MB at 200,000', 'ns a key at 200,000', 'ns a key at 2,000,000'];
    return printTable(header, ['-', '-:', '-:', '-:'], rows);
  },
  size() {
    const rows = ['{ equals }', '{ hashAll }', '{ compareBy }', '{ ValueMap }', '*'].map((exports) => {
      const { minified, gzipped } = bundleSize(exports);
      return [`\`${exports}\``, minified.toFixed(1), gzipped.toFixed(1)];
    });
    return printTable(['Import', 'Minified kB', 'Gzipped kB'], ['-', '-:', '-:'], rows);
  },
};

function requireKnown(names, known, what) {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${what} "${unknown}". Choose from: ${known.join('; ')}.`);
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { contender: { type: 'string', multiple: true }, rounds: { type: 'string', default: '3' } },
});
const rounds = Number(options.rounds);
if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number above 0.');
const allSections = [...Object.keys(workloads), ...Object.keys(otherSections)];
const allContenders = new Set(Object.values(workloads).flatMap(({ contenders }) => Object.keys(contenders)));
requireKnown(positionals, allSections, 'section');
requireKnown(options.contender ?? [], [...allContenders], 'contender');
const sections = positionals.length > 0 ? positionals : allSections;

console.log(`Node ${process.versions.node} on ${os.type()}, ${os.cpus()[0].model}, ${os.cpus().length} cores.\n`);
const rows = sections.filter((name) => name in workloads).map(speedRow);
if (rows.length > 0) {
  await printTable(['Workload', 'Baseline', 'Ours', 'Target', 'Peers'], ['-', '-', '-:', '-:', '-'], rows);
}
for (const name of sections) await otherSections[name]?.();
