// Measures the leaderboard and the statistics with many solvers, and the time and size of an archive's report.
// usage: node test/perf/report.mjs [ARCHIVE]
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatLeaderboard } from '../../dist/results/leaderboard/leaderboard.js';
import { DEFAULT_RULES } from '../../dist/results/rules.js';
import { cli, judge, median, scratchFolder, timeNode } from './measure.mjs';

async function time(label, work) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(before);
  const wall = ((performance.now() - start) / 1000).toFixed(2);
  console.log(`${label}: ${wall} s (${((user + system) / 1e6).toFixed(2)} s of CPU)`);
}

function largeBoard() {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const solvers = Array.from({ length: 50 }, (_, at) => `solver-${at}`);
  const instances = Array.from({ length: 200 }, (_, at) => `school-${at}`);
  const cost = (_, at) => ({ infeasibility: 0, objective: Math.floor(at + 100 * random()) });
  const cases = instances.flatMap((instance) =>
    Array.from({ length: 10 }, (_, seed) => ({ instance, seed: String(seed), results: solvers.map(cost) })),
  );
  return {
    name: 'Large',
    round: 2,
    rules: DEFAULT_RULES,
    unranked: [],
    entries: [],
    solvers,
    instances,
    cases,
    missingCases: 0,
    caveats: [],
  };
}

function measureReport(archive) {
  const out = scratchFolder();
  const pairs = [1, 2, 3].map(() => ({
    evaluate: timeNode([cli, 'evaluate', archive, '--format', 'json']).seconds,
    report: timeNode([cli, 'report', archive, '--out', out]).seconds,
  }));
  const size = (path) => (statSync(join(out, path)).isFile() ? statSync(join(out, path)).size : 0);
  const total = readdirSync(out, { recursive: true }).reduce((sum, path) => sum + size(path), 0);
  for (const key of ['evaluate', 'report'])
    console.log(`itc ${key}: ${median(pairs.map((pair) => pair[key])).toFixed(1)} s`);
  console.log(`archive: ${(size('archive.xml.gz') / 1e6).toFixed(1)} MB`);
  judge('times as long as itc evaluate', median(pairs.map(({ evaluate, report }) => report / evaluate)), 3);
  judge('kB of the front page', size('index.html') / 1e3, 200);
  judge('MB besides the archive', (total - size('archive.xml.gz')) / 1e6, 25);
}

const board = largeBoard();
await time('leaderboard, 50 solvers x 200 instances x 10 seeds', () => formatLeaderboard(board, { format: 'table' }));
await time('with --statistics', () => formatLeaderboard(board, { format: 'table', statistics: true }));

if (process.argv[2]) measureReport(resolve(process.argv[2]));
