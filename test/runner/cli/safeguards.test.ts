import { existsSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';
import { archive, costing, group, instance } from '../../support/school.js';

const failure = (code, message) => ({ code, stdout: expect.any(String), stderr: expect.stringMatching(message) });
const school = (id) => archive(instance({ id }));
const greedy = [{ builtin: 'greedy' }];

describe('no instance is dropped without a word', () => {
  const files = { 'instances/V.XML': school('V'), 'instances/sub/U.xml': school('U'), 'in (1) [x]/W.xml': school('W') };

  test.each([
    ['instances', 3],
    ['instances/*.xml', 2],
    ['instances/**/*.xml', 3],
    ['in (1) [x]/*.xml', 1],
  ])('%s holds %i', async (pattern, planned) => {
    expect(
      await itcJson(['status'], { cwd: competitionWith({ instances: [pattern], solvers: greedy }, files) }),
    ).toMatchObject({ planned });
  });

  test.each(['instances', 'instances/*.xml'])('a link that leads nowhere, in %s, is an error', async (pattern) => {
    const cwd = competitionWith({ instances: [pattern], solvers: greedy });
    symlinkSync('gone.xml', join(cwd, 'instances/link.xml'));
    expect(await itc(['status'], { cwd })).toEqual(failure(2, /link.xml: Cannot read/));
  });
});

describe.skipIf(!canSandbox)('what is stored stays safe', () => {
  test('no output flag replaces a file of the competition', async () => {
    const cwd = competitionWith({ solvers: [shell('a', answer(0), { dir: 'a' })] }, { 'a/file': '' });
    await itc(['run'], { cwd });
    symlinkSync('.', join(cwd, 'here'));
    for (const args of [
      ...['here/results.db', 'here/instances/school.xml', 'a/all.xml'].map((out) => ['export', '--out', out]),
      ['evaluate', 'instances/school.xml', '--out', 'results.db'],
      ['instances', 'generate', '--out', 'competition.yaml'],
      ['benchmark', '--save', 'results.db'],
    ]) {
      expect(await itc(args, { cwd })).toEqual(failure(2, /Choose another/));
    }
    expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 1, changes: [] });
  });

  test('a changed limit is named with the standings, a broken instance file is an error, and a missing database publishes nothing', async () => {
    const solvers = [shell('a', answer(0))];
    const cwd = competitionWith({ solvers });
    await itc(['run'], { cwd });
    setCompetition(cwd, { solvers, timeLimit: 50 });
    expect(await itc(['leaderboard'], { cwd })).toEqual(failure(0, /timeLimit from 5 to 50/));
    renameSync(join(cwd, 'results.db'), join(cwd, 'away.db'));
    for (const command of ['export', 'report'])
      expect(await itc([command, '--out', 'out'], { cwd })).toEqual(failure(1, /no results yet/));
    expect(existsSync(join(cwd, 'out'))).toBe(false);
    renameSync(join(cwd, 'away.db'), join(cwd, 'results.db'));
    writeFiles(cwd, { 'instances/junk.xml': 'junk' });
    expect(await itc(['leaderboard'], { cwd })).toEqual(failure(2, /junk.xml:1:1/));
  });

  test('the seeds of a trial are not taken for drawn ones', async () => {
    const solvers = [shell('a', answer(0))];
    const cwd = competitionWith({ solvers, seeds: [0] });
    await itc(['run'], { cwd });
    setCompetition(cwd, { solvers, seeds: 1 });
    expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 0, pending: 1 });
  });
});

describe.skipIf(!canSandbox)("the organizer's surroundings are not the solver's result", () => {
  const under = (limits) => ['sh', '-c', `${limits}; exec "$@"`, 'sh', process.execPath];
  const writes = shell(
    'a',
    `head -c 9000000 /dev/zero > big && [ "$(ulimit -s) $(ulimit -t)" = '8192 unlimited' ] && ${answer(0)}`,
  );

  test('soft limits are lifted, and a hard one that could bite is refused', async () => {
    const cwd = competitionWith({ solvers: [writes] });
    expect(await itc(['run'], { cwd, launcher: under('ulimit -f 8000') })).toEqual(
      failure(1, /hard limit on file size/),
    );
    await itc(['run'], { cwd, launcher: under('ulimit -S -f 8000; ulimit -S -t 900; ulimit -S -s 4000') });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ outcome: 'finished', solution: 'valid' }]);
  });

  test("a submission's own program comes before the system's", async () => {
    const cwd = competitionWith(
      { solvers: [{ name: 'a', dir: 'a', command: ['install'] }] },
      { 'a/install': `#!/bin/sh\n${answer(0)}` },
    );
    await itc(['run'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ solution: 'valid' }]);
  });
});

test('duplicates are counted under the standings of archives', async () => {
  const cwd = folderWith({ 'a.xml': archive(instance(), group('a', costing(0))) });
  writeFiles(cwd, { 'copy.xml': readFileSync(join(cwd, 'a.xml')) });
  expect((await itcJson(['rank', 'a.xml', 'copy.xml'], { cwd })).caveats).toEqual([
    expect.stringMatching(/duplicates.*1 result/),
  ]);
});

test('"-" is the standard input', async () => {
  const { child, done } = startItc(['evaluate', '-', '--format', 'json']);
  child.stdin.end(archive(instance(), group('a', costing(2))));
  expect(JSON.parse((await done).stdout)).toMatchObject([{ objective: 2 }]);
});
