import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readMachine } from '../../../runner/host/machine.js';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { itc, itcJson, writeFiles } from '../../support/itc.js';
import { besideRivals, expectTwoCoresOnTheWallClock, hasTwoCores, SPIN, twoCoreCompetition } from '../cores.js';

describe.skipIf(!canSandbox || !hasTwoCores)('a run of two cores', () => {
  test('on the wall clock uses both, sees both, has its saves timed, and is published as such', async () => {
    const cwd = twoCoreCompetition();
    expect((await itc(['run'], { cwd })).stderr).toMatch(/with 2 cores and 2 wall-clock s each/);
    await expectTwoCoresOnTheWallClock(cwd);

    await itc(['report', '--out', 'site'], { cwd });
    const data = JSON.parse(readFileSync(join(cwd, 'site/data/results.json'), 'utf8'));
    expect(Object.fromEntries(data.settings)).toMatchObject({ 'Time limit': '2 wall-clock seconds', Cores: '2' });
    expect((await itc(['verify', 'site'], { cwd })).code).toBe(0);
    data.machines[0].enforcement.cores = 4;
    writeFiles(cwd, { 'site/data/results.json': JSON.stringify(data) });
    expect((await itc(['verify', 'site'], { cwd })).stdout.replace(/\s+/g, ' ')).toMatch(
      /had 4 cores and the wall clock/,
    );
  });

  test.each(['bubblewrap', 'none'])('on the CPU clock is charged for both, in the sandbox %s', async (sandbox) => {
    const solvers = [shell('a', `echo $(nproc) $1; ${SPIN} & ${SPIN}`, { arguments: ['{cores}'] })];
    const cwd = competitionWith({ cores: 2, timeLimit: 1, grace: 0, wallLimit: 60, sandbox, solvers });
    await itc(['run'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([
      { ending: 'passed the CPU limit of 1 s, grace included', cpuSeconds: expect.closeTo(1, 0), abandonedAttempts: 0 },
    ]);
    expect((await itc(['logs', '--show', 'stdout'], { cwd })).stdout).toBe('2 2\n');
  });

  test('is calibrated under the load of both, apart from runs of one', async () => {
    const settings = { timeLimit: 1, reference: 'r.json', solvers: [shell('a', ':')] };
    const options = { cwd: competitionWith({ ...settings, cores: 2 }), env: { ITC_BENCHMARK_SECONDS: '0.2' } };
    expect(await itcJson(['benchmark', '--cores', '2', '--save', 'r.json'], options)).toMatchObject({ cores: 2 });
    const first = await itc(['run', '--jobs', '1'], options);
    expect(first.stderr).toMatch(/Calibrating this machine for 1 job of 2 cores/);
    expect(first.stderr).not.toMatch(/reference was measured/);
    setCompetition(options.cwd, { ...settings, seeds: [1, 2] });
    expect((await itc(['run', '--jobs', '1', '--allow-mixed'], options)).stderr).toMatch(
      /cores from 2 to unset[^]*measured on 2 cores, and each run has 1[^]*Calibrating this machine for 1 job:/,
    );
  });

  test('that sleeps on the wall clock has no result at a time before its save', async () => {
    const solvers = [shell('slow', `sleep 1; ${answer(0)}`), shell('quick', answer(1))];
    const cwd = competitionWith({ cores: 2, clock: 'wall', solvers });
    await itc(['run'], { cwd });
    const { standings } = await itcJson(['leaderboard', '--at', '0.9'], { cwd });
    expect(standings.map(({ solver }) => solver)).toEqual(['quick', 'slow']);
  });

  test('may keep two threads busy in a check', async () => {
    const solvers = [shell('a', `for n in 1 2; do timeout 1 sh -c '${SPIN}' & done; wait`)];
    const findings = await itcJson(['check'], { cwd: competitionWith({ cores: 2, clock: 'wall', solvers }) });
    expect(findings.filter(({ check }) => check === 'threads' || check === 'time')).toMatchObject([
      { status: 'ok', message: expect.stringMatching(/at most 1\.\d+ of 5 wall-clock seconds/) },
      { status: 'ok', message: expect.stringMatching(/may use 2 cores/) },
    ]);
  });
});

test.skipIf(!canSandbox)(
  'on the wall clock a starved run is tried once more, on record, and then flagged',
  async () => {
    const cpu = String(readMachine().cpus[0].id);
    const solvers = [shell('a', `${answer(1)}; ${SPIN}`)];
    const cwd = competitionWith({ clock: 'wall', timeLimit: 1, grace: 0.5, solvers });
    const launcher = ['taskset', '-c', cpu, process.execPath];
    const rivals = { cpus: [cpu, cpu, cpu], timeout: 60_000 };
    const { stderr } = await besideRivals(rivals, () => itc(['run'], { cwd, launcher }));
    expect(stderr.match(/is tried once more/g)).toHaveLength(1);
    expect(await itcJson(['results'], { cwd })).toMatchObject([
      { objective: 1, starved: true, abandonedAttempts: 1, ending: expect.stringMatching(/wall-clock limit of 1.5 s/) },
    ]);
    expect((await itc(['logs'], { cwd })).stderr).toMatch(/An earlier attempt was abandoned: Other work starved it/);
  },
);

test('a host with too few cores says so before anything is built or run', async () => {
  const solvers = [shell('a', ':', { dir: 'a', build: ['true'] })];
  const cwd = competitionWith({ cores: 1024, solvers }, { 'a/file': '' });
  const tooFew = /Each run needs 1024 physical cores, and this host has only \d+/;
  expect(await itc(['run', '--oversubscribe'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(tooFew),
  });
  expect(existsSync(join(cwd, 'results.db.builds'))).toBe(false);
  expect(await itcJson(['doctor'], { cwd })).toContainEqual({
    check: 'cores',
    status: 'fail',
    message: expect.stringMatching(tooFew),
  });
  expect((await itc(['check', '--sandbox', 'none'], { cwd })).stderr).toMatch(tooFew);
});
