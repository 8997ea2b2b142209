import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { SOLVER_NAMES } from '../../solvers/names.js';
import { readInstance } from '../../xhstt/read/archive.js';
import { folderWith, root } from '../support/itc.js';
import { generated, judgeOutput } from './archives.js';

const bundles = join(root, 'dist/bundles');
const { file } = generated[0];
const instance = readInstance(file);

function start(program, args) {
  const folder = folderWith();
  const output = join(folder, 'out.xml');
  const child = spawn(process.execPath, [program, file, output, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const done = new Promise((settle) => child.on('close', (code) => settle({ code, stderr })));
  return { child, folder, output, done };
}

async function outputOf(program, args) {
  const { output, done } = start(program, args);
  expect(await done).toEqual({ code: 0, stderr: '' });
  judgeOutput(readFileSync(output), instance);
  return readFileSync(output, 'utf8');
}

const bundled = (name) => join(bundles, 'solvers', name, 'main.mjs');
const roundsIn = (text) => /rounds=(\S+)/.exec(text)[1];

test('every bundled program has a name on the command line', () => {
  expect(readdirSync(join(bundles, 'solvers')).sort()).toEqual([...SOLVER_NAMES].sort());
});

test('a wrong call gets one line and exit code 2', async () => {
  const { code, stderr } = await start(bundled('anneal'), ['ten', '1']).done;
  expect(code).toBe(2);
  expect(stderr).toMatch(/^anneal: SECONDS must be a whole number.*\n$/);
});

describe.each(['anneal', 'late-acceptance'])('%s', (name) => {
  test('stops by itself, and its recorded rounds repeat the run', async () => {
    const args = ['1', String(Number.MAX_SAFE_INTEGER)];
    const first = await outputOf(bundled(name), args);
    expect(await outputOf(bundled(name), [...args, roundsIn(first)])).toBe(first);
  });

  test('saves as it goes, and again on SIGTERM', async () => {
    const { child, folder, output, done } = start(bundled(name), ['100', '1']);
    while (!existsSync(output) && child.exitCode === null) await sleep(10);
    const early = readFileSync(output, 'utf8');
    judgeOutput(Buffer.from(early), instance);
    child.kill('SIGTERM');
    expect((await done).code).toBe(0);
    const last = readFileSync(output, 'utf8');
    expect(parseInt(roundsIn(last))).toBeGreaterThan(parseInt(roundsIn(early)));
    expect(readdirSync(folder)).toEqual(['out.xml']);
    expect(await outputOf(bundled(name), ['100', '1', roundsIn(last)])).toBe(last);
  });
});

test('the starter runs beside a copy of the library, and follows its seed', async () => {
  const folder = folderWith({
    'solver.mjs': readFileSync(join(root, 'solvers/starter/solver.mjs')),
    'itc-harness.mjs': readFileSync(join(bundles, 'results/library.mjs')),
  });
  const run = (seed) => outputOf(join(folder, 'solver.mjs'), ['2', seed]);
  const first = await run('1');
  expect(await run('1')).toBe(first);
  expect(await run('2')).not.toBe(first);
});
