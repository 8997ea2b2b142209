// Measures how far the calibration can be trusted. Linux only; build first. Exits 1 if a target is missed.
//   node test/perf/benchmark.mjs [repeat] [busy] [versions] [predict] [--node PATH]... [--school FILE]... [--core N] [--seconds N]
import { execFile, execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { median, root, scratchFolder } from './measure.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', multiple: true, default: [] },
    school: { type: 'string', multiple: true, default: [join(root, 'instances/samples/large.xml')] },
    core: { type: 'string', default: '0' },
    seconds: { type: 'string', default: '30' },
  },
});
const main = join(root, 'dist/benchmark/measure-main.js');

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
const TURNS = 5;

const pinned = (...command) => ['-c', values.core, ...command];
const outputOf = async (...command) => JSON.parse((await promisify(execFile)('taskset', pinned(...command))).stdout);
const percent = (fraction) => `${(fraction * 100).toFixed(1)}%`;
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

const SPIN = 'for (let at = 0; at < 1e8; at++);';
// It writes to every cache line of 256 MB, in an order that defeats the prefetcher.
const THRASH = `globalThis.memory ??= new Int32Array(2 ** 26);
  for (let at = 0, line = 0; at < 2 ** 22; at++) memory[(line = (line * 5 + 1) & (2 ** 22 - 1)) * 16]++;`;

async function beside(script, core, work) {
  const loop = `for (const parent = process.ppid; process.ppid === parent; ) { ${script} }`;
  const neighbour = spawn('taskset', ['-c', String(core), process.execPath, '-e', loop], { stdio: 'ignore' });
  try {
    return await work();
  } finally {
    neighbour.kill('SIGKILL');
  }
}

const besideBusyProcess = (work) => beside(SPIN, values.core, work);

const AT_EXIT = `process.on('exit', () => console.log('\\n' + Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1e6))`;
const output = join(scratchFolder(), 'solution.xml');

/** Runs `anneal`, and returns its CPU seconds with the words that repeat the run. `replay` is such words. */
async function anneal(node, school, seconds, replay = []) {
  const solver = [join(root, 'dist/bundles/solvers/anneal/main.mjs'), school, output, String(seconds), '1', ...replay];
  const command = pinned(node, '--import', `data:text/javascript,${encodeURIComponent(AT_EXIT)}`, ...solver);
  const { stdout } = await promisify(execFile)('taskset', command);
  return {
    cpuSeconds: Number(stdout.trim().split('\n').at(-1)),
    replay: [/rounds=([^\s<]+)/.exec(readFileSync(output, 'utf8'))[1]],
  };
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

  // A calibration is right where the solver's time for fixed work moves as the workload's does.
  async predict() {
    const seconds = Math.ceil(values.seconds / 10);
    const jobs = [];
    for (const school of values.school) jobs.push({ school, ...(await anneal(process.execPath, school, seconds)) });
    async function both(node) {
      const { cpuSeconds } = await outputOf(node, main, '--seconds', String(seconds));
      const solver = [];
      for (const { school, replay } of jobs) solver.push((await anneal(node, school, seconds, replay)).cpuSeconds);
      return { workload: cpuSeconds, solver };
    }
    const conditions = {
      'As it is': () => both(process.execPath),
      ...Object.fromEntries(
        values.node.map((node) => [`Node ${execFileSync(node, ['-v']).toString().trim()}`, () => both(node)]),
      ),
      'A cache-hungry neighbour on another core': () =>
        beside(THRASH, values.core === '0' ? 1 : 0, () => both(process.execPath)),
      'A cache-hungry neighbour on the same core': () => beside(THRASH, values.core, () => both(process.execPath)),
    };
    // The conditions take turns, so that the machine's drift falls on all alike.
    const samples = new Map(Object.keys(conditions).map((name) => [name, []]));
    for (let turn = 0; turn < TURNS; turn++)
      for (const [name, sample] of Object.entries(conditions)) samples.get(name).push(await sample());
    const usual = samples.get('As it is').toSorted((a, b) => a.workload - b.workload);
    samples.delete('As it is');
    samples.set('Its fastest spell', usual.slice(0, 1)).set('Its slowest spell', usual.slice(-1));
    for (const [name, own] of samples) {
      const change = (figure) => median(own.map(figure)) / median(usual.map(figure));
      const workload = change((sample) => sample.workload);
      const errors = jobs.map(({ school }, at) => {
        const solver = change((sample) => sample.solver[at]);
        return `${basename(school, '.xml')} ${percent(solver - 1)}, so the budget is off by ${percent(workload / solver - 1)}`;
      });
      console.log(`${name}: workload ${percent(workload - 1)}; anneal on ${errors.join('; on ')}`);
    }
  },
};

const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
