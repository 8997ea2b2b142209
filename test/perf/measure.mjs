// What the measurements share. Each prints its figures beside their targets, and exits 1 if one is missed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stringify } from 'yaml';

export const root = resolve(import.meta.dirname, '../..');
export const cli = join(root, 'dist/runner/cli/main.js');

const AT_EXIT = `import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

const scratch = mkdtempSync(join(tmpdir(), 'itc-perf-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(scratch, 'case-'));

/** Runs Node; the peak memory is that process's own, without its children. */
export function timeNode(args, cwd = root, { mayFail = false } = {}) {
  const startedAt = performance.now();
  const options = { cwd, stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: 2 ** 30 };
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', `data:text/javascript,${encodeURIComponent(AT_EXIT)}`, ...args],
    options,
  );
  const seconds = (performance.now() - startedAt) / 1000;
  if (status !== 0 && !mayFail) throw new Error(output[1] + output[2]);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]);
  return {
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
    stdout: output[1],
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function writeCompetition(folder, settings) {
  const defaults = { seeds: 1, memoryLimit: '1GiB', instances: [join(root, 'instances/samples/small.xml')] };
  writeFileSync(join(folder, 'competition.yaml'), stringify({ ...defaults, ...settings }));
}

export function judge(what, value, most) {
  console.log(`${value <= most ? 'met   ' : 'MISSED'} ${what}: ${Number(value.toPrecision(3))} (at most ${most})`);
  if (!(value <= most)) process.exitCode = 1;
}
