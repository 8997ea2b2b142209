import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answer, canSandbox, competitionWith, setCompetition, shell, until } from '../../support/competition.js';
import { folderWith, itc, itcJson, startItc, writeFiles } from '../../support/itc.js';
import { costing } from '../../support/school.js';

const bySolver = (rows, pick) => Object.fromEntries(rows.map((row) => [row.solver, pick(row)]));

describe.skipIf(!canSandbox)('saves', () => {
  test('late saves count or not as the rule says, and changing it repeats no run', async () => {
    const [poor, good, spin] = ['cp poor.xml "$2"', 'cp good.xml "$2"', 'while :; do :; done'];
    const ticks = 'read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ < /proc/$$/stat';
    const justOver = `until ${ticks}; [ $((user + system)) -ge 115 ]; do :; done`;
    const solvers = [
      shell('on-time', poor),
      shell('in-grace', `${poor}; ${justOver}; ${good}`),
      shell('after-term', `${poor}; trap 'cat good.xml > "$2"; exit' TERM; ${spin}`),
      shell('cut-short', `${poor}; ${justOver}; head -c 40 good.xml > "$2"; ${spin}`),
      shell('prints', 'echo hello; cat good.xml poor.xml; head -c 40 good.xml', { stdout: 'solution' }),
    ].map((solver) => ({ ...solver, dir: 'kit' }));
    const settings = { timeLimit: 1, grace: 0.4, wallLimit: 60, solvers };
    const cwd = competitionWith(settings, {
      'kit/poor.xml': costing(1),
      'kit/good.xml': costing(0),
    });
    const results = async () => bySolver(await itcJson(['results'], { cwd }), (row) => [row.objective, row.late]);
    const places = (standings) => standings.map(({ place }) => place);
    const onTime = { 'on-time': [1, false], 'cut-short': [1, false], prints: [1, false] };

    const counted = await itcJson(['run'], { cwd });
    expect(places(counted.standings)).toEqual([1, 1, 3, 3, 3]);
    expect(counted.caveats.join()).toMatch(/2 results were late.*"on-time" would move from place 3 to 1/);
    expect(await results()).toEqual({ ...onTime, 'in-grace': [0, true], 'after-term': [0, true] });
    expect(await itcJson(['results', '--saves', '--solver', 'in-grace'], { cwd })).toEqual([
      {
        solver: 'in-grace',
        instance: 'School',
        seed: 1,
        cpuSeconds: expect.any(Number),
        infeasibility: 0,
        objective: 1,
      },
      expect.objectContaining({ cpuSeconds: expect.closeTo(1.2, 0), objective: 0 }),
    ]);
    expect(places((await itcJson(['leaderboard', '--at', '0.9'], { cwd })).standings)).toEqual([1, 1, 1, 1, 1]);

    setCompetition(cwd, { ...settings, lateSolutions: 'ignore' });
    const again = await itc(['run', '--format', 'json'], { cwd });
    expect(again.stderr).toBe('Nothing left to run.\n');
    expect(places(JSON.parse(again.stdout).standings)).toEqual([1, 1, 1, 1, 1]);
    expect((await itcJson(['rejudge', '--rescore', '--apply'], { cwd })).changed).toEqual([]);
    expect(await results()).toEqual({ ...onTime, 'in-grace': [1, false], 'after-term': [1, false] });
    expect(await itc(['logs', '--solver', 'in-grace', '--show', 'output'], { cwd })).toMatchObject({
      stdout: costing(1),
      stderr: expect.stringMatching(/after its budget of 1, and is ignored/),
    });
  });

  test('status shows a run under way, and each attempt that is cut off is counted on its record', async () => {
    const gate = folderWith();
    const script = `${answer(3)}; echo; until [ -e ${gate}/open ]; do sleep 0.1; done`;
    const solvers = [shell('a', script, { mounts: [gate] }), shell('out', 'exit 1', { disqualified: 'Cheated' })];
    const cwd = competitionWith({ timeLimit: 600, solvers });
    const live = () => {
      try {
        return JSON.parse(readFileSync(join(cwd, 'results.db.live'), 'utf8')).runs[0];
      } catch {
        return undefined;
      }
    };

    const killed = startItc(['run', '--jobs', '1'], { cwd });
    const oneCore = availableParallelism() === 1;
    await until(() => (oneCore ? live() : live()?.cost));
    const status = await itc(['status'], { cwd });
    expect(status.stdout).toMatch(/0 of 1 run finished[^]*a on School, seed 1: [\d.]+ of 600 CPU s/);
    expect(status.stdout.includes('latest cost 0/3')).toBe(!oneCore);
    const { token } = live();
    killed.child.kill('SIGKILL');
    await killed.done;

    const stopped = startItc(['run'], { cwd });
    await until(() => (live()?.token ?? token) !== token);
    stopped.child.kill('SIGINT');
    await stopped.done;

    writeFiles(gate, { open: '' });
    expect((await itc(['run'], { cwd })).stdout).toMatch(/1 run was made again after an attempt that was abandoned/);
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ solver: 'a', abandonedAttempts: 2 }]);
    expect(live()).toBeUndefined();
  });
});
