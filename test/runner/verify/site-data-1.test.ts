// The sites in sites-of-0.2.tar.br were written by release 0.2.0. They must never be made again.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { beforeAll, expect, test } from 'vitest';
import { sha256 } from '../../../support/hash.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { copyOf, edit, editJson, failuresOf, findingsOf, serve, writePagesAgain } from '../../support/sites.js';
import { validatedCompetition } from '../../support/validated.js';

let sites, seal;
beforeAll(() => {
  sites = folderWith();
  extract({ file: join(import.meta.dirname, 'sites-of-0.2.tar.br'), cwd: sites, sync: true });
  seal = join(sites, 'seal.json');
});

test.each(['rounds', 'archives', 'table'])('the honest site %s verifies, with all its pages', async (name) => {
  expect(await failuresOf(join(sites, name))).toEqual([]);
  expect((await findingsOf('ok', join(sites, name))).join()).toMatch(/pages: .*All \d+ pages.*files: All \d+ files/);
});

test('a round verifies against its seal, from its address', async () => {
  expect(await failuresOf(`${await serve(join(sites, 'rounds'))}round-2`, { seal })).toEqual([]);
});

test.skipIf(!canSandbox)(
  'it verifies under the late rule of its release, with a warning, and no other does',
  async () => {
    const options = { validator: validatedCompetition({}) };
    const site = copyOf(join(sites, 'validated'));
    expect(await failuresOf(site, options)).toEqual([]);
    expect(await findingsOf('warn', site, options)).toContainEqual(
      expect.stringMatching(/^runs: .*spoil a save in time: "spoils"/),
    );
    edit(join(site, 'data/results.json'), /("solver":"spoils".*"outcome":)"finished"/, '$1"timeout"');
    expect(await failuresOf(site, options)).toEqual([expect.stringMatching(/^runs: "spoils" .* counts with no cost/)]);
  },
);

test('it fails with an instance or an archive that does not have its published hash', async () => {
  const [validated, archives] = ['validated', 'archives'].map((name) => copyOf(join(sites, name)));
  edit(join(validated, `data/${sha256('x')}.gz`), 'x', 'y');
  expect((await failuresOf(validated))[0]).toMatch(/^instances: The instance "i" is missing .* or has been edited/);
  editJson(join(archives, 'data/results.json'), (data) => (data.archiveHash = 'f'.repeat(64)));
  expect(await failuresOf(archives)).toEqual([expect.stringMatching(/^solutions: archive.xml.gz has been edited/)]);
});

const reversed = { cases: [], casesWithoutExclusions: [] };

test.each([
  ['a table', (data) => (data.table = reversed), /^data: .* has the field "table"/],
  ['other settings', (data) => (data.settings[0][1] = '50 CPU seconds'), /^data: .*"settings" is not what/],
  ['a caveat more', (data) => data.caveats.push('All is well.'), /^data: .*"caveats" is not what/],
  ['a caveat less', (data) => data.caveats.pop(), /^data: .*"caveats" is not what/],
  ['other evidence', (data) => (data.evidence = 'none'), /^data: .*"evidence" is not what/],
  ['another time limit', (data) => (data.timeLimit = 50), /^data: .*"timeLimit" is not what/],
  ['a solver left out', (data) => data.solvers.shift(), /^data: .*"solvers" is not what/],
  ['the standings in another order', (data) => data.standings.reverse(), /^data: .*"standings" is not what/],
  ["another run's record", (data) => (data.entries[0].run.solver = 'bravo'), /^runs: .*the record of another run/],
  ['no provenance', (data) => delete data.provenance, /^data: .* has the field/],
])('it fails with %s, although its pages are written again', async (_, change, message) => {
  const site = copyOf(join(sites, 'rounds/round-2'));
  editJson(join(site, 'data/results.json'), change);
  await writePagesAgain(site).catch(() => undefined);
  expect((await failuresOf(site, { seal }))[0]).toMatch(message);
});

test("a table's cases must be those of its entries, and a prize must go to a holder of the best cost", async () => {
  const [table, prizes] = ['table', 'rounds/round-1'].map((name) => copyOf(join(sites, name)));
  editJson(join(table, 'data/results.json'), (data) => data.table.cases[0].results.reverse());
  editJson(
    join(prizes, 'data/results.json'),
    (data) => (data.awards.find(({ winner }) => winner).winner.solver = 'idle'),
  );
  expect(await failuresOf(table)).toEqual([expect.stringMatching(/"table" is not what/)]);
  expect(await failuresOf(prizes)).toContainEqual(expect.stringMatching(/The prize for "School" is not awarded/));
});

const first = (site, folder) => join(site, folder, readdirSync(join(site, folder))[0]);

test.each([
  [
    'swapped names at the top',
    (site) => edit(join(site, 'index.html'), /(?<=>)alpha(?=<)/g, 'zulu'),
    /^files: index.html does not show/,
  ],
  [
    "an edited instance's page",
    (site) => edit(first(site, 'round-2/instances'), '0/1', '0/0'),
    /^pages: round-2: instances\/.* does not show/,
  ],
  [
    'a log page with more than its logs',
    (site) => edit(first(site, 'round-2/logs'), '</main>', 'We won.</main>'),
    /^pages: round-2: logs\//,
  ],
  [
    "a round's data gone",
    (site) => rmSync(join(site, 'round-1/data'), { recursive: true }),
    /^files: The round "round-1" is missing/,
  ],
  [
    'a round gone',
    (site) => rmSync(join(site, 'round-1'), { recursive: true }),
    /^files: The round "round-1" is missing/,
  ],
  ['a page more', (site) => writeFileSync(join(site, 'winners.html'), ''), /^files: "winners.html" is no part/],
])('several rounds fail with %s', async (_, change, message) => {
  const site = copyOf(join(sites, 'rounds'));
  change(site);
  expect(await failuresOf(site)).toEqual([expect.stringMatching(message)]);
});
