import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { verifySite } from '../../../runner/operations/verify.js';
import { readSeal } from '../../../runner/verify/site-data.js';
import { sha256 } from '../../../support/hash.js';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, root, writeFiles } from '../../support/itc.js';
import { archive, instance } from '../../support/school.js';
import { copyOf, edit, editJson, failuresOf, findingsOf, wordsOf } from '../../support/sites.js';

const solvers = [
  shell('a', answer(1)),
  shell('b <i>', answer(2), { contributed: ['Other'] }),
  shell('c', 'echo nonsense > "$2"', { contributed: ['Other'] }),
  shell('baseline', answer(3), { ranked: false }),
];
const settings = { seeds: 2, lateSolutions: 'ignore', solvers };

async function succeed(cwd, ...args) {
  const result = await itc(args, { cwd });
  expect(result, args.join(' ')).toMatchObject({ code: 0 });
  return result;
}

describe.skipIf(!canSandbox)('a sealed competition', () => {
  let cup, first, second, arrival;

  const failures = (site, seal = second) => failuresOf(site, { seal });

  beforeAll(async () => {
    cup = competitionWith(
      { ...settings, solvers: undefined },
      { 'instances/other.xml': archive(instance({ id: 'Other' })) },
    );
    [first, second] = [join(cup, 'first.json'), join(cup, 'second.json')];
    await succeed(cup, 'seal', '--out', first);
    setCompetition(cup, settings);
    arrival = await succeed(cup, 'run');
    await succeed(cup, 'seal', '--out', second);
    await succeed(cup, 'report', '--out', 'site', '--logs');
  });

  test('has a seal that reveals nothing, and a later one that only adds the submissions', async () => {
    const [early, late] = [readSeal(first), readSeal(second)];
    expect(late.commitments).toEqual({ ...early.commitments, submissions: expect.any(String) });
    expect(Object.keys(early)).toEqual(['formatVersion', 'sealedAt', 'commitments']);
    expect(arrival.stderr).toMatch(/The seal says nothing of "a"/);
    expect(arrival.stderr).not.toMatch(/no longer matches/);

    // The same terms give other hashes, so trying every seed finds nothing.
    const twin = copyOf(cup);
    setCompetition(twin, {
      ...settings,
      seeds: (await itcJson(['results', '--solver', 'a', '--instance', 'Other'], { cwd: cup })).map(({ seed }) => seed),
      database: 'twin.db',
    });
    await succeed(twin, 'seal', '--out', 'twin.json');
    const hashes = [late, readSeal(join(twin, 'twin.json'))].flatMap(({ commitments }) => Object.values(commitments));
    expect(new Set(hashes).size).toBe(10);
    expect((await failures(join(cup, 'site'), join(twin, 'twin.json')))[0]).toMatch(/^seal: The site does not open/);
  });

  test('verifies from its site alone, with no native module', async () => {
    const cwd = copyOf(join(cup, 'site'));
    const installed = folderWith();
    for (const name of ['dist', 'package.json']) cpSync(join(root, name), join(installed, name), { recursive: true });
    mkdirSync(join(installed, 'node_modules'));
    for (const name of ['piscina', 'fast-xml-parser', 'fflate', 'fastest-levenshtein'])
      symlinkSync(join(root, 'node_modules', name), join(installed, 'node_modules', name));
    const main = join(installed, 'dist/runner/cli/main.js');
    const { code, stdout, stderr } = await itc(['verify', '.', '--seal', second, '--format', 'json'], { cwd, main });
    expect(
      JSON.parse(stdout).map(({ check, status }) => `${check} ${status}`),
      stdout,
    ).toEqual(
      ['instances', 'solutions', 'costs', 'runs', 'standings', 'data', 'pages', 'seal', 'word', 'files'].map(
        (check) => `${check} ok`,
      ),
    );
    expect([code, JSON.parse(stdout)[2].message]).toEqual([0, expect.stringMatching(/^16 outputs judged again/)]);
    expect(stderr).toMatch(/cannot prove that a run was really made/);
    expect(await failures(cwd, first)).toEqual([]);
  });

  test('fails a result that its own saves belie, and warns of an invalid output that it is not shown', async () => {
    const site = copyOf(join(cup, 'site'));
    editJson(join(site, 'data/entries-1.json'), (all) => {
      all.find(({ solver }) => solver === 'a').verdict = { solution: 'missing' };
      all.find(({ solver }) => solver === 'c').verdict.rejected = null;
    });
    expect((await failures(site))[0]).toMatch(/^runs: "a" .* without a solution, although it has a save that counts/);
    expect((await findingsOf('warn', site))[0]).toMatch(/^solutions: The site lacks 1 output of "c"/);
  });

  const [results, entries] = ['data/results.json', 'data/entries-1.json'];
  test.each([
    [
      'solution',
      'archive.xml.gz',
      /<Time Reference="\w+"\s*\/>(?=[^]*<\/SolutionGroups>)(?<=<SolutionGroups>[^]*)/,
      '',
      /^data: archive.xml.gz has been edited/,
    ],
    ['instance', 'downloads/', /<Weight>\d+/, '$&0', /^instances: The instance "Other" on the site is not the one/],
    [
      'cost',
      entries,
      '"infeasibility":0,"objective":2,',
      '"infeasibility":0,"objective":0,',
      /^costs: The solution of "b <i>" .* published with 0\/0, and has 0\/2/,
    ],
    [
      'standing',
      results,
      '"place": 2',
      '"place": 1',
      /^standings: The standing of "b <i>" is published as place 1 .* give place 2/,
    ],
    [
      'exclusion',
      entries,
      '"excluded":false',
      '"excluded":true',
      /^runs: "a" .* is excluded, on an instance that it did not/,
    ],
    ['limit', results, '"timeLimit": "5"', '"timeLimit": "6"', /^runs: A limit on the site is not/],
    [
      'budget',
      entries,
      '"budgetSeconds":5',
      '"budgetSeconds":50',
      /^runs: "a" .* was given 50 s, where the limit gives 5 s/,
    ],
    ['list of runs', entries, /\n.*\{"solver":"c","instance":"School".*/, '', /^runs: 1 test case left out/],
    ['opening', results, /(?<="seeds": ")[\da-f]{64} /g, `${'0'.repeat(64)} `, /^seal: The site does not open/],
    [
      'front page',
      'index.html',
      /(?<=class="rank"[^]*?)1\.00/,
      '1.01',
      /^pages: Row 1 of the front page's standings shows "1 a 1.01"/,
    ],
    ['page', 'verify.html', '5 CPU seconds', '50 CPU seconds', /^pages: verify.html does not show/],
  ])('fails with an edited %s', async (_, file, from, to, message) => {
    const site = copyOf(join(cup, 'site'));
    edit(join(site, file, file.endsWith('/') ? readdirSync(join(site, file))[0] : ''), from, to);
    expect((await failures(site))[0]).toMatch(message);
  });

  test('fails where an output that the archive does not hold is gone, and refuses data that is not a report', async () => {
    const site = copyOf(join(cup, 'site'));
    rmSync(join(site, `data/${sha256('nonsense\n')}.gz`));
    expect((await failures(site))[0]).toMatch(/^solutions: The solution of "c" .* is missing from the site/);
    edit(join(site, results), '"standings": [', '"standings": [7,');
    expect(await itc(['verify', site])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/"standings.0" is missing or wrong/),
    });
  });

  // Here the organizer changes the competition itself, so the site agrees with its own data.
  test.each([
    [
      'a swapped instance',
      {},
      /The instance "Other" is not as sealed/,
      { 'instances/other.xml': archive(instance({ id: 'Other' })).replace('<Name>', '<Name>New ') },
    ],
    ['an added seed', { seeds: 3 }, /The seed \d+ was added after the seal/],
    ['a dropped seed', { seeds: 1 }, /The seed \d+ was sealed, and has been dropped/],
    ['a changed limit', { timeLimit: 6 }, /The limit "timeLimit" is not as sealed: it is 6, and was 5/],
    ['a changed rule', { ranking: 'pooled' }, /The rule "ranking" is not as sealed: it is pooled, and was by-case/],
    ['a dropped solver', { solvers: solvers.slice(1) }, /The solver "a" was sealed, and has been dropped/],
    ['a changed program', { solvers: solvers.with(0, shell('a', answer(0))) }, /The submission "a" is not as sealed/],
  ])('warns when run, and fails, after %s', async (_, change, message, files = {}) => {
    const cwd = copyOf(cup);
    setCompetition(cwd, { ...settings, ...change });
    writeFiles(cwd, files);
    expect((await succeed(cwd, 'rejudge', '--changed', '--apply')).stderr).toMatch(
      /no longer matches its seal[^]*itc seal --replace/,
    );
    expect((await succeed(cwd, 'run')).stderr).toMatch(message);
    expect((await succeed(cwd, 'report', '--out', 'site')).stderr).toMatch(message);
    expect(wordsOf(join(cwd, 'site'), '^index')).toContain('The seal no longer holds');
    expect(wordsOf(join(cwd, 'site'), '^verify')).toMatch(message);
    expect(await failures(join(cwd, 'site'))).toEqual([expect.stringMatching(message)]);
  });

  test("a disqualified solver's old runs do not spoil a new seal", async () => {
    const cwd = copyOf(cup);
    setCompetition(cwd, {
      ...settings,
      timeLimit: 6,
      solvers: [{ ...solvers[0], disqualified: 'Copied' }, solvers[3]],
    });
    await succeed(cwd, 'rejudge', '--changed', '--apply');
    await succeed(cwd, 'seal', '--out', 'third.json', '--replace', 'Too short');
    await succeed(cwd, 'report', '--out', 'site');
    expect(await failures(join(cwd, 'site'), join(cwd, 'third.json'))).toEqual([]);
  });

  test('is sealed anew only in public, and a disqualification breaks no seal', async () => {
    const cwd = copyOf(cup);
    setCompetition(cwd, { ...settings, seeds: 1, solvers: solvers.with(0, { ...solvers[0], disqualified: 'Copied' }) });
    expect(await itc(['seal', '--out', 'third.json'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/has been dropped\.\nUndo/),
    });
    await succeed(cwd, 'seal', '--out', 'third.json', '--replace', 'Too slow');
    expect(await itcJson(['history'], { cwd })).toContainEqual(
      expect.objectContaining({ event: 'seal', reason: 'Too slow' }),
    );
    await succeed(cwd, 'report', '--out', 'site');
    expect((await succeed(cwd, 'verify', 'site')).stdout).toMatch(
      /WARN +seal +The competition no longer matches another/,
    );
    expect(await itc(['verify', 'site', '--seal', second], { cwd })).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/FAIL +seal +The seed/),
    });
    expect(await itc(['seal', '--out', 'competition.yaml'], { cwd })).toMatchObject({ code: 2 });
  });
});

test('the reports of an archive and of a table verify as far as they can', async () => {
  const cwd = folderWith({ 'runs.csv': 'solver,instance,seed,objective\na,x,1,5\nb,x,2,4.5\nb,x,3,\n' });
  await succeed(cwd, 'report', join(root, 'test/results/ranking/ordering-example.xml'), '--out', 'one');
  await succeed(cwd, 'report', 'runs.csv', '--ranking', 'pooled', '--out', 'two');
  const doubts = async (site) =>
    (await verifySite(join(cwd, site))).findings
      .filter(({ status }) => status !== 'ok')
      .map(({ check, status }) => `${check} ${status}`);
  expect([await doubts('one'), await doubts('two')]).toEqual([['seal warn'], ['costs warn', 'seal warn']]);
});
