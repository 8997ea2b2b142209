import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { FORMAT_VERSION, WORKLOAD_VERSION } from '../../../benchmark/calibration.js';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { itc, itcJson, writeFiles } from '../../support/itc.js';
import { archive, constraint, instance, refs } from '../../support/school.js';
import { commandsIn } from '../rounds/in-process.js';

const solvers = [{ name: 'a', dir: 'a', command: ['sh', 'solver.sh'] }, shell('b', answer(2))];
const weighing = (weight) =>
  archive(instance({ constraints: constraint('AssignTime', refs('EventGroup', 'All'), '', { weight }) }));

async function finished() {
  const cwd = competitionWith({ solvers }, { 'a/solver.sh': answer(3) });
  await itc(['run'], { cwd });
  return cwd;
}

const costs = async (cwd, options) =>
  (await commandsIn(cwd).results(options)).json.map(({ solver, objective }) => `${solver} ${objective}`);

describe.skipIf(!canSandbox)('provenance', () => {
  test('a changed submission is named, previewed, applied without a second run, and its old result kept', async () => {
    const cwd = await finished();
    writeFiles(cwd, { 'a/solver.sh': answer(1) });
    expect(await itc(['run'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/submission "a" changed after 1 stored run: file solver.sh edited/),
    });
    expect(await itcJson(['rejudge', '--changed'], { cwd })).toMatchObject({
      applied: false,
      changed: [{ solver: 'a', before: 'finished, 0/3', after: 'finished, 0/1' }],
      standings: [
        { solver: 'a', placeBefore: 2, place: 1 },
        { solver: 'b', placeBefore: 1, place: 2 },
      ],
    });
    expect(await costs(cwd)).toEqual(['a 3', 'b 2']);
    expect((await itc(['rejudge', '--changed', '--apply', '--reason', 'A fix'], { cwd })).stderr).toMatch(
      /^Applied 1 new result/,
    );
    expect((await itcJson(['history'], { cwd })).at(-1)).toMatchObject({
      event: 'rejudge',
      solver: 'a',
      reason: 'A fix',
    });
    expect([await costs(cwd), await costs(cwd, { replaced: true })]).toEqual([['a 1', 'b 2'], ['a 3']]);
    expect((await itc(['logs', '--replaced', '--show', 'output'], { cwd })).stdout).toContain('<Duration>2</Duration>');
    expect((await itc(['run'], { cwd })).code).toBe(0);
  });

  test('a changed instance is named, and rescoring runs nothing', async () => {
    const cwd = await finished();
    const before = (await commandsIn(cwd).results()).json;
    writeFiles(cwd, { 'instances/school.xml': weighing(10) });
    expect((await commandsIn(cwd).status()).json.changes).toEqual([
      'The instance "School" changed after 2 stored runs.',
    ]);
    expect((await commandsIn(cwd).board()).caveats).toContainEqual(expect.stringMatching(/has changed since its runs/));
    await itc(['export', '--out', 'old.xml'], { cwd });
    expect((await itcJson(['evaluate', 'old.xml'], { cwd })).map(({ objective }) => objective)).toEqual([3, 2]);

    await itc(['rejudge', '--rescore', '--solver', 'a', '--apply'], { cwd });
    expect((await itc(['export', '--out', 'mixed.xml'], { cwd })).stderr).toMatch(/mix versions of the instance/);
    await itc(['rejudge', '--rescore', '--changed'], { cwd });
    await itc(['rejudge', '--apply'], { cwd });
    expect(await costs(cwd)).toEqual(['a 30', 'b 20']);
    expect((await commandsIn(cwd).results()).json.map(({ finishedAt }) => finishedAt)).toEqual(
      before.map(({ finishedAt }) => finishedAt),
    );
  });

  test('an instance that was only saved differently has not changed', async () => {
    const cwd = await finished();
    writeFiles(cwd, {
      'instances/school.xml': `\ufeff${weighing(1).replaceAll('\n', '<!-- note -->\r\n  ').replaceAll('"', "'")}`,
    });
    expect((await itc(['run'], { cwd })).stderr).toMatch(/Nothing left to run/);
  });

  test('a changed limit is named, and mixing it in is said on the leaderboard', async () => {
    const cwd = await finished();
    setCompetition(cwd, { solvers, timeLimit: 6, seeds: [1, 2] });
    expect((await itc(['run'], { cwd })).stderr).toMatch(/limits changed after 2 stored runs: timeLimit from 5 to 6/);
    expect((await itcJson(['run', '--allow-mixed'], { cwd })).caveats).toContain(
      'The results mix runs under different limits.',
    );
  });

  test('a bundled solver of another release is a warning, and another bundled solver under its name is a change', async () => {
    const cwd = competitionWith({ solvers: [{ name: 'a', builtin: 'greedy' }] });
    await itc(['run'], { cwd });
    new Database(join(cwd, 'results.db'))
      .exec(
        `INSERT INTO versions SELECT 'old', json_set(facts, '$."file main.mjs"', 'x') FROM versions WHERE facts LIKE '%greedy%';
        UPDATE runs SET submission_hash = 'old'`,
      )
      .close();
    expect(await itc(['run'], { cwd })).toMatchObject({ code: 0, stderr: expect.stringMatching(/another release/) });
    setCompetition(cwd, { solvers: [{ name: 'a', builtin: 'random' }] });
    expect(await itc(['run'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/builtin from greedy to random/),
    });
  });

  test('--apply takes only new results that are up to date', async () => {
    const cwd = await finished();
    writeFiles(cwd, { 'a/solver.sh': 'exit 1' });
    await itc(['rejudge', '--changed'], { cwd });
    writeFiles(cwd, { 'a/solver.sh': answer(3) });
    expect(await itc(['rejudge', '--apply'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/changed again/),
    });
    await itc(['rejudge', '--solver', 'b'], { cwd });
    expect((await itc(['rejudge', '--discard', '--solver', 'b', '--seed', '1'], { cwd })).stderr).toMatch(
      /Set aside 1 new/,
    );
    expect((await itc(['rejudge', '--apply'], { cwd })).code).toBe(1);
    await itc(['rejudge', '--solver', 'b'], { cwd });
    expect(await itcJson(['rejudge', '--apply'], { cwd })).toMatchObject({ applied: true, rejudged: 1 });
    expect(await costs(cwd)).toEqual(['a 3', 'b 2']);
  });

  test('new results can be set aside, and runs made pending', async () => {
    const cwd = await finished();
    await itc(['rejudge', '--all'], { cwd });
    expect((await commandsIn(cwd).status()).json.staged).toBe(2);
    await itc(['rejudge', '--discard'], { cwd });
    await itc(['rejudge', '--solver', 'b', '--defer'], { cwd });
    expect((await commandsIn(cwd).status()).json).toMatchObject({ staged: 0, finished: 1, pending: 1 });
  });

  test('run --recalibrate and rejudge --recalibrate measure again, and --starved repeats only starved runs', async () => {
    const reference = JSON.stringify({
      formatVersion: FORMAT_VERSION,
      workloadVersion: WORKLOAD_VERSION,
      cpuSeconds: 1000,
    });
    const settings = { timeLimit: 1000, reference: 'r.json', solvers: [shell('a', 'true')] };
    const options = { cwd: competitionWith(settings, { 'r.json': reference }), env: { ITC_BENCHMARK_SECONDS: '0.2' } };
    const change = (sql) => new Database(join(options.cwd, 'results.db')).exec(sql).close();
    const runs = async () => (await commandsIn(options.cwd).results()).json;
    await itc(['run', '--jobs', '1'], options);
    // A budget of 5000 s would show that the stored figure was kept.
    change('UPDATE calibrations SET cpu_seconds = 5000; UPDATE runs SET starved = 1');
    setCompetition(options.cwd, { ...settings, seeds: [1, 2] });
    await itc(['run', '--jobs', '1', '--recalibrate'], options);
    change('UPDATE calibrations SET cpu_seconds = 5000; UPDATE runs SET starved = seed = 1');
    const before = await runs();
    await itc(['rejudge', '--starved', '--recalibrate', '--jobs', '1', '--apply'], options);
    const after = await runs();
    expect(after.map((run, at) => [run.finishedAt === before[at].finishedAt, run.budgetSeconds < 5000])).toEqual([
      [false, true],
      [true, true],
    ]);
  });

  test('a changed validator is named, and rescoring mends it although the submission is gone', async () => {
    const problem = { validator: { dir: 'v', command: ['sh', 'check'] }, objective: 'cost (\\d+)' };
    const cwd = competitionWith(
      { problem, instances: ['x.txt'], solvers: [shell('a', 'echo 3 > "$2"', { dir: 'a' })] },
      { 'x.txt': '', 'a/file': '', 'v/check': 'echo cost $(cat "$2")' },
    );
    await itc(['run'], { cwd });
    writeFiles(cwd, { 'v/check': 'echo cost 1$(cat "$2")' });
    for (const gone of ['a', 'x.txt']) rmSync(join(cwd, gone), { recursive: true });
    expect((await commandsIn(cwd).leaderboard()).stderr).toMatch(
      /validator changed after 1 stored run: file check edited/,
    );
    await itc(['rejudge', '--rescore', '--changed', '--apply'], { cwd });
    expect(await costs(cwd)).toEqual(['a 13']);
  });
});
