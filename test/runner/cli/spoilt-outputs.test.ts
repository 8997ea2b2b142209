import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { canSandbox, competitionWith, shell, until } from '../../support/competition.js';
import { costsOf, setValidated, spinUntil, validatedWith } from '../../support/cost-line.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { costing } from '../../support/school.js';

const KIT = Object.fromEntries([3, 2, 1].map((cost) => [`kit/${cost}`, costing(cost)]));

describe.skipIf(!canSandbox)('outputs that go wrong after a save', () => {
  test('of large saves the last whole one counts, whether renamed, written in place or printed', async () => {
    const pad = `head -c 20000000 /dev/zero | tr '\\0' ' ' > pad
      save() { sed 's#</Solution>##' $1; cat pad; echo '</Solution>'; }`;
    const saving = (save, crash) => `${pad}; for n in 3 2 1; do ${save}; sleep 0.5; done; ${crash}; kill -SEGV $$`;
    const cut = 'save 3 | head -c 10000000';
    const solvers = [
      shell('renames', saving('save $n > "$2.new"; mv "$2.new" "$2"', `${cut} > "$2"`)),
      shell('rewrites', saving('save $n > "$2"', `${cut} > "$2"`)),
      shell('prints', saving('save $n', cut), { stdout: 'solution' }),
    ].map((solver) => ({ ...solver, dir: 'kit' }));
    const [cwd, scratch] = [competitionWith({ timeLimit: 60, solvers }, KIT), folderWith()];
    // On a busy host a run may stay pending, but must never be stored with an earlier save.
    await until(async () => (await itc(['run'], { cwd, env: { TMPDIR: scratch } })).code === 0, 100);
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ renames: 1, rewrites: 1, prints: 1 });
    expect(readdirSync(scratch)).toEqual([]);
  });

  test('a solver that appends its solutions has that on its record, and fails the check', async () => {
    const script = 'for n in 3 2 1; do cat $n >> "$2"; sleep 0.2; done; exit 1';
    const cwd = competitionWith({ solvers: [shell('a', script, { dir: 'kit' })] }, KIT);
    expect((await itc(['run'], { cwd })).stderr).toMatch(/0\/3 in .*, then an invalid output/);
    const [{ objective, passedOver }] = await itcJson(['results'], { cwd });
    expect([objective, passedOver]).toEqual([
      3,
      { cpuSeconds: expect.any(Number), reason: expect.stringMatching(/^output:/) },
    ]);
    expect((await itc(['logs'], { cwd })).stderr).toContain(`was invalid and does not count: ${passedOver.reason}`);
    await itc(['rejudge', '--rescore', '--apply'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ objective, passedOver }]);
    expect(await itc(['check', 'competition.yaml'], { cwd })).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/FAIL[^]*after a solution of cost 0\/3 was\s+invalid/),
    });
  });

  test('what is done after the budget spoils a save only where late saves count, and only with exit code 0', async () => {
    const spoil = `echo 40 > "$2"; ${spinUntil(1.1)}; echo oops > "$2"`;
    const solvers = [shell('exits', spoil), shell('crashes', `${spoil}; exit 1`)];
    const settings = { timeLimit: 1, grace: 20, solvers };
    const cwd = validatedWith(settings);
    await itc(['run'], { cwd });
    expect(costsOf(await itcJson(['results'], { cwd }))).toEqual({ exits: 'invalid', crashes: 40 });
    expect((await itcJson(['rejudge', '--rescore', '--apply'], { cwd })).changed).toEqual([]);
    const validatorSaid = async () => (await itc(['logs', '--solver', 'exits', '--show', 'validator'], { cwd })).stdout;
    expect(await validatorSaid()).toBe('Cannot read: oops');

    setValidated(cwd, { ...settings, lateSolutions: 'ignore' });
    const passedOver = { reason: expect.stringMatching(/Cannot read: oops/) };
    expect(await itcJson(['results'], { cwd })).toMatchObject(Array(2).fill({ objective: 40, passedOver }));
    expect(await validatorSaid()).toBe('Total cost = 40');
  });
});
