import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sha256 } from '../../../support/hash.js';
import { canSandbox, competitionWith, setCompetition } from '../../support/competition.js';
import { itc as command, itcJson, writeFiles } from '../../support/itc.js';
import { archive, costing, group, instance, solution } from '../../support/school.js';
import { commandsIn } from './in-process.js';

const named = (...names) => names.map((name) => ({ name }));
const on = (id, cost) => costing(cost, { instance: id });
const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])));

function round(settings, files = {}) {
  const others = archive(['P', 'Q', 'R', 'S', 'T'].map((id) => instance({ id })).join(''));
  const cwd = competitionWith(
    { round: 3, solvers: named('a', 'b'), ...settings },
    { 'instances/z.xml': others, ...files },
  );
  return { cwd, itc: commandsIn(cwd) };
}

async function expectExportToAgree({ cwd, itc }) {
  await itc.exportArchive({ out: join(cwd, 'all.xml') });
  const { standings, statistics } = await itc.board({ statistics: true });
  expect((await itc.rank({ archives: [join(cwd, 'all.xml')], statistics: true })).json).toMatchObject({
    standings,
    statistics,
  });
}

describe('what counts', () => {
  test('an instance with only excluded or unranked entries is no test case, in the export too', async () => {
    const solvers = [
      { name: 'a' },
      { name: 'b', contributed: ['School'] },
      ...named('c', 'd', 'e', 'f'),
      { name: 'own', ranked: false },
    ];
    const contest = round({ solvers });
    const { itc } = contest;
    await itc.handIn('a', group('a', on('P', 1), on('Q', 1), on('R', 1), on('S', 3), on('T', 3)));
    await itc.handIn('b', group('b', ...['P', 'Q', 'R', 'S', 'T'].map((id) => on(id, 2))));
    await itc.handIn('b', costing(0));
    expect((await itc.handIn('own', group('own', costing(0), on('P', 0)))).stderr).toMatch(/not ranked/);
    expect((await itc.board()).standings.slice(0, 2)).toEqual([
      { place: 1, solver: 'a', averageRank: 1.4, cases: 5, score: 1.4 },
      { place: 2, solver: 'b', averageRank: 1.6, cases: 5, score: 1.6 },
    ]);
    await expectExportToAgree(contest);
    await itc.handIn('c', costing(4));
    expect((await itc.board()).standings[0]).toMatchObject({ solver: 'b', cases: 5 });
    await expectExportToAgree(contest);
  });

  test('neither a disqualified team nor a baseline wins a prize', async () => {
    const solvers = [{ name: 'a', disqualified: 'Copied' }, { name: 'b' }, { name: 'own', ranked: false }];
    const { itc } = round({ round: 1, solvers });
    for (const [team, cost] of Object.entries({ a: 0, own: 0, b: 2 })) await itc.handIn(team, costing(cost));
    expect(await itc.board()).toMatchObject({
      standings: [{ solver: 'b', prizes: 1 }],
      unranked: [{ solver: 'a', reason: 'Copied' }, { solver: 'own' }],
    });
  });

  test('an entry after the deadline is stored and does not count, until the deadline moves', async () => {
    const { cwd, itc } = round({ deadline: '2026-03-01T13:00+01:00' });
    await itc.handIn('a', costing(2), { received: '2026-03-01T12:00Z' });
    const late = await itc.handIn('b', group('b', costing(1), on('P', 1)), { received: '2026-03-01T12:00:00.001Z' });
    expect(late).toMatchObject({
      json: [{ late: true }, { late: true }],
      stderr: expect.stringMatching(/after the deadline/),
    });
    expect(await itc.board()).toMatchObject({
      standings: [{ solver: 'a', cases: 1 }, { solver: 'b' }],
      caveats: ['Received after the deadline, and not counted: 2 solutions.'],
    });
    setCompetition(cwd, { round: 3, solvers: named('a', 'b'), deadline: '2026-03-02T00:00Z' });
    expect(await itc.places()).toBe('b 1, a 2');
    expect(await itc.events()).toMatchObject([
      { event: 'backdating', solver: 'a', details: { receivedAt: '2026-03-01T12:00:00.000Z' } },
      { event: 'rules-changed', details: { settings: [{ name: 'deadline' }], touchesStandings: true } },
    ]);
  });

  test('a withdrawal that only takes a test case away touches the standings, and one of a worse entry does not', async () => {
    const { itc } = round({ solvers: named('a') });
    for (const entry of [costing(1), costing(2), on('P', 1)]) await itc.handIn('a', entry);
    for (const submission of [2, 3]) await itc.withdraw({ submission });
    expect((await itc.events()).map(({ details }) => details.touchesStandings)).toEqual([false, true]);
  });

  test('a withdrawal is on record with its reason, the hash of the entry and the places', async () => {
    const { itc } = round({});
    const [{ hash }] = (await itc.handIn('a', costing(1))).json;
    await itc.handIn('b', costing(2));
    await itc.withdraw({ submission: 1, reason: 'It was not theirs' });
    const places = [
      { solver: 'b', placeBefore: 2, place: 1 },
      { solver: 'a', placeBefore: 1, place: 2 },
    ];
    expect(await itc.events()).toMatchObject([
      { event: 'withdrawal', solver: 'a', reason: 'It was not theirs', details: { submission: 1, hash, places } },
    ]);
    await expect(itc.withdraw({ submission: 1 })).rejects.toThrow(/withdrawn already/);
  });
});

describe('submit', () => {
  test('takes files, folders, zips and tarballs as one entry, with a hash that their order does not change', async () => {
    const loose = {
      'one.txt': costing(1),
      'dir/deep/p.XML': on('P', 2),
      'dir/notes.txt': 'Hello',
      'q.zip': zipOf({ 'q.xml': on('Q', 3) }),
    };
    const litter = { 'dir/._p.xml': '\0', 'dir/.git/x.xml': '<', 'packed/r.xml': on('R', 4), 'packed/README': '' };
    const { cwd } = round({}, { ...loose, ...litter });
    execFileSync('tar', ['czf', 'r.tgz', 'packed'], { cwd });
    symlinkSync(join(cwd, 'packed/r.xml'), join(cwd, 'dir/link.xml'));
    const paths = ['one.txt', 'dir', 'q.zip', 'r.tgz', 'one.txt'].map((path) => join(cwd, path));
    const { stdout, stderr } = await command(['submit', ...paths, '--team', 'a', '--format', 'json'], { cwd });
    const json = JSON.parse(stdout);
    expect(json.map((row) => `${row.submission} ${row.instance} ${row.objective}`).sort()).toEqual([
      '1 P 2',
      '1 Q 3',
      '1 R 4',
      '1 School 1',
    ]);
    const hashes = [...Object.keys(loose), 'r.tgz'].map((name) => `${sha256(readFileSync(join(cwd, name)))}\n`);
    expect(stderr).toContain(`SHA-256 ${sha256(hashes.sort().join(''))}`);
    const alone = await command(['submit', 'r.tgz', '--team', 'a'], { cwd });
    expect(alone.stdout).toMatch(
      new RegExp(`Receipt: submission 2, .* ${sha256(readFileSync(join(cwd, 'r.tgz')))}\n$`),
    );
  });

  test.each([
    ['e.xml', 'competition.yaml'],
    ['competition.yaml', 'e.xml'],
    ['e.xml', '.'],
    ['.', 'e.xml'],
    ['e.xml', 'round.cfg'],
  ])('finds the competition in "%s %s"', async (...paths) => {
    const { cwd } = round({}, { 'e.xml': costing(1) });
    writeFiles(cwd, { 'round.cfg': readFileSync(join(cwd, 'competition.yaml')) });
    const json = await itcJson(['submit', ...paths.map((path) => join(cwd, path)), '--team', 'a']);
    expect(json).toMatchObject([{ fileName: 'e.xml', objective: 1 }]);
  });

  test("says when a timetable equals another team's or a published one, however it is written", async () => {
    const files = { 'instances/school.xml': archive(instance(), group('Lectio', solution('A 3 Mo_1, B 2 Tu_1'))) };
    const { cwd, itc } = round({ solvers: named('a', 'b', 'c') }, files);
    const equals = async (team, pieces) => (await itc.handIn(team, solution(pieces))).json[0].equals;
    expect(await equals('a', 'A 3 Tu_1, B 2 Mo_1')).toEqual({ teams: [], published: [] });
    expect(await equals('a', 'A 3 Tu_1, B 2 Mo_1')).toEqual({ teams: [], published: [] });
    expect(await equals('b', 'B 2 Tu_1, A 3 Mo_1')).toEqual({ teams: [], published: ['Lectio'] });
    // As format 1 stored them.
    new Database(join(cwd, 'results.db'))
      .exec('UPDATE submitted_solutions SET solution_hash = NULL WHERE submission < 3')
      .close();
    expect((await itc.handIn('b', solution('B 2 Mo_1, A 3 Tu_1'))).stderr).toMatch(
      /"School" equals one handed in by "a"/,
    );
    expect(await equals('c', 'A - Mo_1, B - Tu_1')).toEqual({ teams: ['b'], published: ['Lectio'] });
  });

  test('warns in Round 1 of an instance without a best known cost', async () => {
    const { itc } = round(
      { round: 1, bestKnown: 'best.csv' },
      { 'best.csv': 'instance,infeasibility,objective\nP,0,1\n' },
    );
    const { stderr } = await itc.handIn('a', group('a', costing(5), on('P', 5)));
    expect(stderr).toMatch(/no best known cost for "School", so/);
  });

  test('a damaged solution is named', async () => {
    const { cwd, itc } = round({});
    await itc.handIn('a', costing(1));
    new Database(join(cwd, 'results.db')).exec("UPDATE submitted_solutions SET xml_gz = x'1f8b08'").close();
    await expect(itc.exportArchive({ out: join(cwd, 'all.xml') })).rejects.toThrow(
      /"a" to "School" is damaged.*--submission 1/,
    );
  });
});

describe.skipIf(!canSandbox)('with a validator', () => {
  const validator = (sum) => `echo "cost $((${sum})) size $(wc -c < "$2")"`;
  const files = { 'in/x.txt': '10', 'in/y.txt': '20', 'v/check': validator('$(cat "$1") + $(cat "$2")') };
  const settings = (objective = 'cost (-?\\d+)') => ({
    ...{ instances: ['in'], solvers: named('a', 'b') },
    problem: { validator: { dir: 'v', command: ['sh', 'check'] }, objective },
  });
  const costs = async (itc) => (await itc.results()).json.map(({ objective }) => objective).join();

  test.each([1, 3])(
    'Round %i notices a changed validator, instance or pattern, and --rescore mends it',
    async (number) => {
      const entries = { 'a.zip': zipOf({ 'sol/x.sol': '1', 'sol/y.sol': '2' }), 'x.sol': '3', 'Y.out': '2' };
      const cwd = competitionWith({ round: number, ...settings() }, { ...files, ...entries });
      const itc = commandsIn(cwd);
      await itc.submit({ team: 'a', paths: [join(cwd, 'a.zip')] });
      const second = await itc.submit({ team: 'b', paths: [join(cwd, 'x.sol'), join(cwd, 'Y.out')] });
      expect(second.stderr).toMatch(/"y" equals one handed in by "a"/);
      expect([await costs(itc), await itc.places()]).toEqual(['11,22,13,22', 'a 1, b 2']);

      writeFiles(cwd, { 'v/check': validator('$(cat "$1") - $(cat "$2")') });
      expect((await itc.leaderboard()).stderr).toMatch(/validator changed after 4 stored solutions: file check edited/);
      await expect(itc.rejudge({ changed: true })).rejects.toThrow(/Add --rescore/);
      await itc.rejudge({ rescore: true });
      expect([await costs(itc), (await itc.status()).json.staged]).toEqual(['11,22,13,22', 4]);
      await itc.rejudge({ apply: true, reason: 'A wrong sign' });
      expect(await costs(itc)).toBe('9,18,7,18');
      expect(await itc.events()).toMatchObject([
        { event: 'validator-changed' },
        { reason: 'A wrong sign', details: { kind: 'rescore', hashes: [{ of: 'validator' }], touchesStandings: true } },
      ]);

      writeFiles(cwd, { 'in/x.txt': '30' });
      expect((await itc.board()).caveats).toContain('Judged against an earlier version of the instance: 2 solutions.');
      expect((await itc.rejudge({ rescore: true, changed: true, apply: true })).json.rejudged).toBe(2);
      expect(await costs(itc)).toBe('29,18,27,18');

      setCompetition(cwd, { round: number, ...settings('size (\\d+)') });
      expect((await itc.status()).json.changes).toEqual([expect.stringMatching(/objective from cost.* to size/)]);
      await itc.rejudge({ rescore: true, solver: ['a'] });
      await itc.rejudge({ discard: true });
      await itc.rejudge({ rescore: true, apply: true });
      expect([await costs(itc), (await itc.leaderboard()).stderr]).toEqual(['1,1,1,1', '']);
    },
  );
});
