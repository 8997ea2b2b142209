// Measures how far the calibration can be trusted. Linux only; build first. Exits 1 if a target is missed.
//   node test/perf/benchmark.mjs [repeat] [busy] [versions] [--node PATH]... [--core N] [--seconds N]
import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', multiple: true, default: [] },
    core: { type: 'string', default: '0' },
    seconds: { type: 'string', default: '30' },
  },
});
const main = join(import.meta.dirname, '../../dist/benchmark/measure-main.js');

// The control is zlib's native code on fixed data. It shares nothing with the workload, so what moves it is the machine.
const CONTROL = `
  const { deflateSync } = require('node:zlib');
  const data = Buffer.from(Array.from({ length: 1e6 }, (_, at) => 97 + (Math.imul(at, at * 2654435761) >>> 28)));
  const before = process.cpuUsage();
  let rounds = 0;
  for (const end = performance.now() + 3000; performance.now() < end; rounds++) deflateSync(data);
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 1000 / rounds);`;

const pinned = (...command) => ['-c', values.core, ...command];
const outputOf = (...command) => JSON.parse(execFileSync('taskset', pinned(...command), { encoding: 'utf8' }));
const percent = (fraction) => `${(fraction * 100).toFixed(1)}%`;

function measure(label, node = process.execPath) {
  const control = outputOf(process.execPath, '-e', CONTROL);
  const { cpuSeconds, spread, machine } = outputOf(node, main, '--seconds', values.seconds);
  const figures = `${cpuSeconds.toFixed(2)} s, spread ${percent(spread)}; control ${control.toFixed(2)} ms`;
  console.log(`${label}, Node ${machine.node}: ${figures}`);
  return { cpuSeconds, control };
}

function judge(title, target, runs, difference) {
  const [result, noise] = ['cpuSeconds', 'control'].map((key) => difference(runs.map((run) => run[key])));
  const verdict = result <= target ? 'met' : 'MISSED';
  console.log(`${title}: ${percent(result)}, target ${percent(target)}, ${verdict}; control ${percent(noise)}\n`);
  if (result > target) process.exitCode = 1;
}

function furthestFromMedian(figures) {
  const median = figures.toSorted((a, b) => a - b)[figures.length >> 1];
  return Math.max(...figures.map((figure) => Math.abs(figure / median - 1)));
}

function besideBusyProcess(work) {
  const spin = `for (const parent = process.ppid; process.ppid === parent; ) for (let at = 0; at < 1e8; at++);`;
  const busy = spawn('taskset', pinned(process.execPath, '-e', spin), { stdio: 'ignore' });
  try {
    return work();
  } finally {
    busy.kill('SIGKILL');
  }
}

const parts = {
  repeat() {
    const runs = [1, 2, 3, 4, 5].map((run) => measure(`Run ${run}`));
    judge('Furthest of five from their median', 0.03, runs, furthestFromMedian);
  },
  busy() {
    const runs = [measure('Alone'), besideBusyProcess(() => measure('Beside a busy process')), measure('Alone')];
    const shift = ([before, busy, after]) => Math.abs(busy / ((before + after) / 2) - 1);
    judge('Shift by a busy process on the same core', 0.05, runs, shift);
  },
  versions() {
    if (values.node.length === 0) return console.log('Versions: skipped. Name other releases with --node PATH.');
    const runs = [process.execPath, ...values.node].map((node) => measure('Alone', node));
    judge('Slowest release over fastest', 0.05, runs, (figures) => Math.max(...figures) / Math.min(...figures) - 1);
  },
};

const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) parts[name]();
