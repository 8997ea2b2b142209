// How soon the command starts, in bare Node starts on one core. Usage: node test/perf/start.mjs ARCHIVE
import { spawnSync } from 'node:child_process';
import { cli, judge, median } from './measure.mjs';

const TURNS = 41;
// Node reads these certificates at every start, which would flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function milliseconds(...args) {
  const startedAt = performance.now();
  const { status, stderr } = spawnSync('taskset', ['-c', '0', process.execPath, ...args], { env });
  if (status !== 0) throw new Error(String(stderr));
  return performance.now() - startedAt;
}

const turns = Array.from({ length: TURNS }, () => ({
  bare: milliseconds('-e', '0'),
  version: milliseconds(cli, '--version'),
  evaluate: milliseconds(cli, 'evaluate', process.argv[2]),
}));
const ratio = (key) => median(turns.map((turn) => turn[key] / turn.bare));
console.log(
  `a bare start takes ${median(turns.map(({ bare }) => bare)).toFixed(0)} ms, and --version ${ratio('version').toFixed(2)} of them`,
);
judge('itc evaluate, in bare Node starts', ratio('evaluate'), 3);
