// Measures how far the calibration can be trusted. Linux only; build first. Exits 1 if a target is missed.
//   node test/perf/benchmark.mjs [repeat] [busy] [versions] [--node PATH]... [--core N] [--seconds N]
import { execFile, spawn } from 'node:child_process';
import { join } from 'node:path';
import { parseArgs, promisify } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', multiple: true, default: [] },
    core: { type: 'string', default: '0' },
    seconds: { type: 'string', default: '30' },
  },
});
const main = join(import.meta.dirname, '../../dist/benchmark/measure-main.js');

// The control is OpenSSL's SHA-3 on fixed data. It shares nothing with the workload, so what moves it is the machine.
const CONTROL = `
  const { createHash } = require('node:crypto');
  const data = Buffer.alloc(1e6, 1);
  const before = process.cpuUsage();
  let rounds = 0;
  for (const end = performance.now() + 1500; performance.now() < end; rounds++) createHash('sha3-256').update(data).digest();
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 1000 / rounds);`;

const PAIRS = 9;

const pinned = (...command) => ['-c', values.core, ...command];
const outputOf = async (...command) => JSON.parse((await promisify(execFile)('taskset', pinned(...command))).stdout);
const percent = (fraction) => `${(fraction * 100).toFixed(1)}%`;
const median = (figures) => figures.toSorted((a, b) => a - b)[figures.length >> 1];
const furthestFromMedian = (figures) => Math.max(...figures.map((figure) => Math.abs(figure / median(figures) - 1)));
const range = (figures) => Math.max(...figures) / Math.min(...figures) - 1;

async function measure(label, { node = process.execPath, seconds = values.seconds } = {}) {
  const { cpuSeconds, spread, machine } = await outputOf(node, main, '--seconds', String(seconds));
  console.log(`${label}, Node ${machine.node}: ${cpuSeconds.toFixed(2)} s, spread ${percent(spread)}`);
  return cpuSeconds;
}

function judge(title, result, target, control) {
  console.log(`${title}: ${percent(result)}, target ${percent(target)}, ${result <= target ? 'met' : 'MISSED'}`);
  console.log(`Control: ${control}\n`);
  if (result > target) process.exitCode = 1;
}

async function besideBusyProcess(work) {
  const spin = `for (const parent = process.ppid; process.ppid === parent; ) for (let at = 0; at < 1e8; at++);`;
  const busy = spawn('taskset', pinned(process.execPath, '-e', spin), { stdio: 'ignore' });
  try {
    return await work();
  } finally {
    busy.kill('SIGKILL');
  }
}

const parts = {
  async repeat() {
    const measureControl = () => outputOf(process.execPath, '-e', CONTROL);
    const [runs, controls] = [[], [await measureControl()]];
    for (let run = 1; run <= 5; run++) {
      runs.push(await measure(`Run ${run} (control ${controls.at(-1).toFixed(2)} ms)`));
      controls.push(await measureControl());
    }
    const control = `the same for SHA-3, before and after each run, ${percent(furthestFromMedian(controls))}`;
    judge('Furthest of five from their median', furthestFromMedian(runs), 0.03, control);
  },

  // Short runs alternate, so that the machine's drift falls on both sides alike.
  async busy() {
    const seconds = values.seconds / 10;
    const [alone, ratios] = [[], []];
    for (let pair = 0; pair < PAIRS; pair++) {
      alone.push(await measure('Alone', { seconds }));
      ratios.push((await besideBusyProcess(() => measure('Beside a busy process', { seconds }))) / alone.at(-1));
    }
    const drift = median(alone.slice(1).map((figure, at) => Math.abs(figure / alone[at] - 1)));
    const control = `median change from one run alone to the next, ${percent(drift)}`;
    judge('Median shift by a busy process on the same core', Math.abs(median(ratios) - 1), 0.05, control);
  },

  // All releases take turns on one core during the same seconds, so that they meet the same machine.
  async versions() {
    if (values.node.length === 0) return console.log('Versions: skipped. Name other releases with --node PATH.');
    const nodes = [process.execPath, process.execPath, ...values.node];
    const [twin, ...runs] = await Promise.all(nodes.map((node) => measure('Together', { node })));
    judge('Slowest release over fastest', range(runs), 0.05, `one release twice, ${percent(range([twin, runs[0]]))}`);
  },
};

const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
