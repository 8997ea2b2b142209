// Measures the leaderboard and the statistics with many solvers, and the size of an archive's report.
// usage: node test/perf/report.mjs [ARCHIVE]    Exits 1 if the report is over a size limit.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatLeaderboard } from '../../dist/results/leaderboard/leaderboard.js';

const cli = join(import.meta.dirname, '../../dist/runner/cli/main.js');
const MB = 1e6;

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
  return { name: 'Large', round: 2, solvers, instances, cases, missingCases: 0, caveats: [] };
}

function measureReport(archive, out) {
  const start = performance.now();
  execFileSync(process.execPath, [cli, 'report', archive, '--out', out]);
  console.log(`itc report: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  const size = (path) => (statSync(join(out, path)).isFile() ? statSync(join(out, path)).size : 0);
  const total = readdirSync(out, { recursive: true }).reduce((sum, path) => sum + size(path), 0);
  console.log(`archive: ${(size('archive.xml.gz') / MB).toFixed(3)} MB`);
  for (const [label, bytes, limit] of [
    ['besides the archive', total - size('archive.xml.gz'), 25 * MB],
    ['front page', size('index.html'), MB],
  ]) {
    console.log(`${label}: ${(bytes / MB).toFixed(3)} MB (limit ${limit / MB} MB)`);
    if (bytes >= limit) process.exitCode = 1;
  }
}

const board = largeBoard();
await time('leaderboard, 50 solvers x 200 instances x 10 seeds', () => formatLeaderboard(board, { format: 'table' }));
await time('with --statistics', () => formatLeaderboard(board, { format: 'table', statistics: true }));

if (process.argv[2]) {
  const out = mkdtempSync(join(tmpdir(), 'itc-perf-'));
  try {
    measureReport(process.argv[2], out);
  } finally {
    rmSync(out, { recursive: true });
  }
}
