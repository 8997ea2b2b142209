import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { readStat } from '../../../runner/sandbox/measuring/proc.js';
import { canSandbox, has, processesWith, shell, until } from '../../support/competition.js';
import { costsOf, spinUntil, validatedWith } from '../../support/cost-line.js';
import { folderWith, itcJson, startItc, writeFiles } from '../../support/itc.js';

/** Stops the harness after `before`, lets the solver do `during`, and lets the harness go on before `after`. */
async function paused({ before, during, after = ':', seconds = 0.4, ...settings }) {
  const gates = folderWith();
  const marker = randomUUID();
  // The sandbox around the solver has the same words on its command line, but not the marker and the stage joined.
  const waitAt = (stage) => `m=${marker}; sh -c "until [ -e ${gates}/${stage} ]; do sleep 0.05; done # $m-${stage}"`;
  const script = [before, waitAt('stop'), during, waitAt('go'), after].join('\n');
  const cwd = validatedWith({
    lateSolutions: 'ignore',
    solvers: [shell('a', script, { mounts: [gates] })],
    ...settings,
  });
  const { child, done } = startItc(['run'], { cwd });
  const reached = (stage) => until(() => processesWith(`${marker}-${stage}`).length > 0);
  await reached('stop');
  await sleep(300);
  child.kill('SIGSTOP');
  writeFiles(gates, { stop: '' });
  await sleep(1000 * seconds);
  // A solver that waits for the harness to read its log does not get that far.
  if (!during.includes('yes')) await reached('go');
  child.kill('SIGCONT');
  await sleep(200);
  writeFiles(gates, { go: '' });
  const { code, stderr } = await done;
  return { code, stderr, costs: costsOf(await itcJson(['results'], { cwd })) };
}

const pending = (cause) => ({ code: 1, stderr: expect.stringMatching(cause), costs: {} });

describe.skipIf(!canSandbox)('a harness that is stopped', () => {
  test('across the budget, while the solver saves on both sides of it, leaves the run pending', async () => {
    const during = `echo 40 > "$2"; ${spinUntil(1.1)}; echo 30 > "$2"`;
    // It could not fill so much memory meanwhile, however slow the test.
    expect(
      await paused({
        timeLimit: 1,
        grace: 20,
        memoryLimit: '64GiB',
        before: `${spinUntil(0.5)}; echo 50 > "$2"`,
        during,
      }),
    ).toEqual(pending(/suspended or stalled, and may have missed the save that counts/));
  });

  test('while nothing else holds the memory limit leaves the run pending', async () => {
    const settings = { timeLimit: 20, memoryLimit: '64MiB', cgroup: 'none', seconds: 1.2 };
    expect(await paused({ ...settings, before: ':', during: spinUntil(0.5), after: 'echo 1 > "$2"' })).toEqual(
      pending(/could not keep the memory limit/),
    );
  });

  test('while the solver waits to print leaves the run pending', async () => {
    const during = 'yes | head -c 200000';
    expect(await paused({ timeLimit: 20, seconds: 2, before: ':', during, after: 'echo 1 > "$2"' })).toEqual(
      pending(/may have had to wait for it/),
    );
  });

  test('again and again is not taken for a broken host', async () => {
    const marker = randomUUID();
    const script = `m=${marker}; [ $4 = 4 ] || sh -c "while :; do :; done # $m-$4"; echo 1 > "$2"`;
    const cwd = validatedWith({
      timeLimit: 60,
      memoryLimit: '64MiB',
      cgroup: 'none',
      seeds: [1, 2, 3, 4],
      solvers: [shell('a', script)],
    });
    const { child, done } = startItc(['run', '--jobs', '1'], { cwd });
    for (const seed of [1, 2, 3]) {
      const spinner = () => processesWith(`${marker}-${seed}`)[0];
      await until(spinner);
      const used = () => readStat('/proc', spinner().pid).ownSeconds;
      child.kill('SIGSTOP');
      const before = used();
      await until(() => used() > before + 1.1);
      child.kill('SIGCONT');
    }
    expect((await done).stderr).toMatch(/3 runs still pending/);
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ seed: 4, objective: 1 }]);
  });

  test('where that can have changed nothing stores the run', async () => {
    const script = { before: 'echo 50 > "$2"', during: 'echo 40 > "$2"', after: 'echo 30 > "$2"; exit 1' };
    expect(await paused({ timeLimit: 20, seconds: 1.5, ...script })).toMatchObject({ code: 0, costs: { a: 30 } });
  });
});

/** Runs its arguments on a terminal that is stopped as by Ctrl-S, until it is given a line. Then it shows the screen. */
const STOPPED_TERMINAL = `import os, pty, subprocess, sys, termios
screen, terminal = pty.openpty()
termios.tcflow(terminal, termios.TCOOFF)
command = subprocess.Popen(sys.argv[1:], stdin=terminal, stdout=terminal, stderr=terminal)
sys.stdin.readline()
termios.tcflow(terminal, termios.TCOON)
os.close(terminal)
try:
    while text := os.read(screen, 4096): os.write(1, text)
except OSError: pass
sys.exit(command.wait())`;

test.skipIf(!canSandbox || !has('python3'))('a stopped terminal holds up no run, and loses no message', async () => {
  const late = shell('a', `echo 50 > "$2"; ${spinUntil(1.1)}; echo 40 > "$2"`);
  const cwd = validatedWith({ timeLimit: 1, lateSolutions: 'ignore', seeds: [1, 2], solvers: [late] });
  const launcher = ['python3', '-c', STOPPED_TERMINAL, process.execPath];
  const { child, done } = startItc(['run', '--jobs', '1'], { cwd, launcher });
  try {
    await until(async () => (await sleep(500), await itcJson(['status'], { cwd })).finished === 2);
  } finally {
    child.stdin.end('\n');
  }
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringMatching(/\[1\/2\][^]*\[2\/2\][^]*Average rank/) });
  expect(await itcJson(['results'], { cwd })).toMatchObject([{ objective: 50 }, { objective: 50 }]);
});
