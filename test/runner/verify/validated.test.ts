import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { storedInFormat } from '../../results/store/released.js';
import { canSandbox, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc, writeFiles } from '../../support/itc.js';
import { copyOf, editJson, failuresOf, readJson } from '../../support/sites.js';
import { PROBLEM, validatedCompetition } from '../../support/validated.js';

/** Other than that no cost was checked, since no validator is given. */
async function failures(site, seal) {
  return (await failuresOf(site, { seal })).filter((failure) => !failure.startsWith('costs'));
}

describe.skipIf(!canSandbox)('a sealed competition with a validator and late saves', () => {
  let site, seal;

  beforeAll(async () => {
    const cwd = storedInFormat(2);
    expect(await itc(['report', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
    [site, seal] = [join(cwd, 'site'), join(cwd, 'seal.json')];
    expect(await failures(site, seal)).toEqual([]);
  });

  test.each(['instances', 'seeds', 'limits', 'rules'])('does not open a seal without its %s', async (part) => {
    const commitments = Object.fromEntries(
      Object.entries(readJson(seal).commitments).filter(([name]) => name !== part),
    );
    const folder = folderWith({ 'seal.json': JSON.stringify({ ...readJson(seal), commitments }) });
    expect(await failures(site, join(folder, 'seal.json'))).toEqual([
      expect.stringMatching(/^seal: The site does not open/),
    ]);
  });

  test('fails where a save that counts was made after the budget', async () => {
    const copy = copyOf(site);
    editJson(join(copy, 'data/entries-1.json'), (entries) => {
      const { measured } = entries.find(({ solver }) => solver === 'windows').run;
      Object.assign(measured, { savedAtSeconds: 1.01, cpuSeconds: 1.2 });
    });
    expect(await failures(copy, seal)).toContainEqual(
      expect.stringMatching(/^runs: "windows" .* counts, although it was saved late/),
    );
  });

  test('fails where a run was on another clock than its limits say', async () => {
    const copy = copyOf(site);
    editJson(join(copy, 'data/results.json'), ({ machines }) => (machines[0].enforcement.clock = 'wall'));
    expect(await failures(copy, seal)).toContainEqual(expect.stringMatching(/^runs: .* had 1 core and the wall clock/));
  });

  test('warns when run, and fails, after its validator has changed', async () => {
    const cwd = storedInFormat(2);
    writeFiles(cwd, { 'validator/check.sh': 'echo "Cost $((100 - $(cat "$2")))"' });
    const breach = /The validator is not as sealed/;
    expect(await itc(['rejudge', '--changed', '--apply'], { cwd })).toMatchObject({ code: 0 });
    expect((await itc(['run'], { cwd })).stderr).toMatch(breach);
    expect(await itc(['report', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
    expect(await failures(join(cwd, 'site'), seal)).toEqual([expect.stringMatching(breach)]);
  });
});

test('a new seal commits to the validator', async () => {
  const cwd = storedInFormat(2);
  const file = join(cwd, 'competition.yaml');
  writeFileSync(file, `${readFileSync(file, 'utf8')}database: new.db\n`);
  expect(await itc(['seal', '--out', 'first.json'], { cwd })).toMatchObject({ code: 0 });
  writeFiles(cwd, { 'validator/check.sh': 'echo Cost 0' });
  expect(await itc(['seal', '--out', 'second.json'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/The validator is not as sealed/),
  });
});

test.skipIf(!canSandbox)('a seal fails where some of the runs lacked a limit that it holds', async () => {
  const sealed = { solvers: [shell('a', 'echo 0 1 > $2')], killAfter: 5, seeds: [1, 2] };
  const cwd = validatedCompetition(sealed);
  await itc(['seal', '--out', 'seal.json'], { cwd });
  for (const settings of [{ ...sealed, killAfter: 1, seeds: [1] }, sealed]) {
    setCompetition(cwd, { ...settings, instances: 'i.txt', problem: PROBLEM });
    await itc(['run', '--allow-mixed'], { cwd });
  }
  await itc(['report', '--out', 'site'], { cwd });
  expect(await failures(join(cwd, 'site'), join(cwd, 'seal.json'))).toEqual([
    expect.stringMatching(/"killAfter" is not as sealed/),
  ]);
});
