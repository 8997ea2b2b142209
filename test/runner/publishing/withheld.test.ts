import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { beforeAll, describe, expect, test } from 'vitest';
import { isFinished, publicTest, whyWithheld } from '../../../results/public/secrecy.js';
import { DEFAULT_RULES } from '../../../results/rules.js';
import { handIn } from '../../../runner/operations/hand-in.js';
import { addNote, readHistory } from '../../../runner/operations/history.js';
import { writeReport } from '../../../runner/operations/report.js';
import { runCompetition } from '../../../runner/operations/run.js';
import { sealCompetition } from '../../../runner/operations/seal.js';
import { withdraw } from '../../../runner/operations/withdraw.js';
import { sha256 } from '../../../support/hash.js';
import { answer, canSandbox, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc } from '../../support/itc.js';
import { archive, costing, group, instance } from '../../support/school.js';
import { contentsOf, copyOf, editJson, failuresOf, findingsOf, readJson, wordsOf } from '../../support/sites.js';

async function siteOf(cup, options) {
  const out = folderWith();
  await writeReport(cup, { out, logs: true, ...options });
  return out;
}

/** Those that a path or a file holds, in any case. */
function foundIn(site, secrets) {
  const all = JSON.stringify(contentsOf(site)).toLowerCase();
  return secrets.filter((secret) => all.includes(secret.toLowerCase()));
}

const sql = (cup, query) => {
  const db = new Database(join(cup, 'results.db'));
  const statement = db.prepare(query);
  const rows = statement.reader ? statement.pluck().all() : statement.run();
  db.close();
  return rows;
};

describe.skipIf(!canSandbox)('a sealed Round 2 with a secret set', () => {
  const SEEDS = [918273645, 564738291];
  const talks = 'echo zzlog; echo "<!-- zzsolution -->" >> "$2"';
  const solvers = [
    shell('a', `${answer(1)}; ${talks} # zzcommand`, { env: { CONTACT: 'zzcontact@example.org' } }),
    shell('b', answer(2), { contributed: ['zzname'] }),
    shell('c', `${answer(3)}; sed -i s/Mo_1/zzinvalid/ "$2"`),
    shell('d', answer(0)),
  ];
  const sets = {
    open: { instances: ['instances/school.xml'], release: 'now' },
    final: { instances: ['instances/zzfile.xml'] },
  };
  const settings = { instances: undefined, seeds: SEEDS, sets, solvers };
  let cup, early, secrets;

  beforeAll(async () => {
    const secret = archive(
      instance({ id: 'zzname' }).replace('<Name>', '<Name>zzcontent'),
      group('zzgroup', costing(4, { instance: 'zzname' })),
    );
    const open = archive(instance(), group('zzpublished', costing(4)));
    cup = competitionWith(settings, { 'instances/zzfile.xml': secret, 'instances/school.xml': open });
    await sealCompetition(cup, { out: join(cup, 'seal.json') });
    early = await siteOf(cup);
    await runCompetition(cup);
    const later = { ...sets, final: { ...sets.final, release: '2100-01-01T00:00Z' } };
    setCompetition(cup, {
      ...settings,
      sets: later,
      solvers: solvers.with(3, { ...solvers[3], disqualified: 'Read zzname' }),
    });
    await sealCompetition(cup, { replace: 'zzreason', out: join(cup, 'seal.json') });
    await addNote(cup, { note: 'zznote' });
    const openings = sql(cup, 'SELECT opened FROM seals').flatMap((text) => Object.values(JSON.parse(text).openings));
    secrets = [
      ...['name', 'content', 'solution', 'log', 'command', 'contact', 'invalid', 'reason', 'note'].map(
        (word) => `zz${word}`,
      ),
      ...SEEDS.map(String),
      ...openings.map((opening) => opening.slice(0, 64)),
      ...sql(cup, "SELECT hash FROM instances WHERE id = 'zzname' UNION SELECT submission_hash FROM runs"),
    ];
  });

  test('gives none of its secrets away, before the first run or after the last, and all once revealed', async () => {
    const [late, final] = [await siteOf(cup), await siteOf(cup, { withhold: true })];
    const never = ['zzfile', 'zzgroup', 'zzpublished', sha256('zzname').slice(0, 8)];
    for (const site of [early, late, final]) expect(foundIn(site, [...secrets, ...never])).toEqual([]);
    expect(foundIn(await siteOf(copyOf(cup), { reveal: true }), secrets)).toEqual(secrets);
  });

  test("changes in no byte with a secret instance's costs, and does with a public one's", async () => {
    const before = contentsOf(await siteOf(cup));
    const changed = copyOf(cup);
    sql(changed, "UPDATE runs SET objective = 9 - objective, cpu_seconds = 4, starved = 1 WHERE instance = 'zzname'");
    expect(contentsOf(await siteOf(changed))).toEqual(before);
    sql(changed, "UPDATE runs SET objective = 9 - objective WHERE instance = 'School'");
    expect(contentsOf(await siteOf(changed))).not.toEqual(before);
  });

  test('shows its rules, its progress, the public costs and what it withholds', async () => {
    expect(wordsOf(early, '^index')).toMatch(
      /provisional.*0 of 16 runs finished Withheld .*1 secret instance.*Entered: a , b , c , d/,
    );
    const site = await siteOf(cup);
    expect(wordsOf(site, '^index')).toMatch(
      /16 of 16 runs.*leave out 1 secret instance.* 1 a 1.00 2 2 b 2.00.*Time limit 5 CPU.*Seeds 2, withheld/,
    );
    expect(wordsOf(site, '^index')).not.toContain('Overall');
    expect(wordsOf(site, '^history')).toMatch(/seal .* disqualification .* rules changed .* seal .* note/);
    expect(wordsOf(site, '^instances.html')).toMatch(/final secret yes - 2100-01-01/);
    expect(Object.entries(contentsOf(site)).find(([path]) => path.startsWith('downloads/school'))[1]).toContain(
      '<Instance Id="School">',
    );
  });

  test('with --withhold has the overall standings, which verify calls unchecked', async () => {
    const site = await siteOf(cup, { withhold: true });
    expect(readJson(site, 'data/results.json').withheld.overall).toEqual([
      { place: 1, solver: 'a', score: 1 },
      { place: 2, solver: 'b', score: 2 },
      { place: 3, solver: 'c', score: 2.5 },
    ]);
    expect(await failuresOf(site)).toEqual([]);
    expect((await findingsOf('warn', site))[0]).toMatch(
      /^costs: The competition is not revealed.*overall standings are the organizer's word/,
    );
    expect(await failuresOf(site, { seal: join(cup, 'seal.json') })).toEqual([
      expect.stringMatching(/^seal: The site lists the seal .* withholds/),
    ]);
    editJson(join(site, 'data/entries-1.json'), ([entry]) => (entry.verdict.objective = 7));
    expect((await failuresOf(site))[0]).toMatch(/^standings: /);
  });

  test('is revealed on record, stays so, and can be withheld again in the same folder', async () => {
    const cwd = copyOf(cup);
    const report = async (...flags) => (await itc(['report', '--out', 'site', ...flags], { cwd })).stderr;
    expect(await report()).toMatch(/^Withheld, since it uses sets: 1 secret instance, every solution, the seeds/);
    expect(await report('--reveal')).toMatch(/holds the set "final".*\nRevealed: 2 instances, every solution/);
    expect(wordsOf(join(cwd, 'site'), '^history')).toContain('The competition was revealed.');
    expect(await failuresOf(join(cwd, 'site'), { seal: join(cwd, 'seal.json') })).toEqual([]);
    const revealed = async (options) => (await writeReport(cwd, { out: join(cwd, 'site'), ...options })).revealed;
    expect([
      await revealed(),
      await revealed({ reveal: true }),
      await revealed({ withhold: true }),
      await revealed(),
    ]).toEqual([true, true, false, false]);
    expect(foundIn(join(cwd, 'site'), secrets)).toEqual([]);
    expect((await readHistory(cwd)).slice(-3).map(({ event }) => event)).toEqual(['note', 'reveal', 'withhold']);
  });

  test('is not withheld by the sets that its database remembers', async () => {
    const cwd = copyOf(cup);
    rmSync(join(cwd, 'instances/zzfile.xml'));
    await expect(siteOf(cwd)).rejects.toThrow('not certain which are secret');
  });

  test('warns where another round on its site shows a secret instance', async () => {
    const other = competitionWith(
      { round: 3 },
      { 'instances/copy.xml': readFileSync(join(cup, 'instances/zzfile.xml')) },
    );
    const { stderr } = await itc(['report', cup, other, '--withhold', '--out', folderWith()]);
    expect(stderr.match(/Round \d: The site holds .*secret/g)).toEqual([
      'Round 2: The site holds "zzname", which should be secret',
    ]);
  });

  test('is not put on record as revealed by a report that fails', async () => {
    const cwd = copyOf(cup);
    await expect(writeReport(cwd, { out: folderWith({ 'index.html': 'mine' }), reveal: true })).rejects.toThrow(
      'not its own',
    );
    await expect(writeReport(cwd, { out: folderWith(), reveal: true, withhold: true })).rejects.toThrow('opposites');
    expect((await readHistory(cwd)).at(-1).event).toBe('note');
  });
});

test.skipIf(!canSandbox)('trying a baseline reveals nothing, and the first entry does so with a warning', async () => {
  const solvers = [shell('base', answer(3), { ranked: false })];
  const cwd = competitionWith({ solvers });
  await sealCompetition(cwd, { withoutSubmissions: true });
  async function reportOfRuns() {
    await runCompetition(cwd);
    return (await itc(['report', '--out', 'site'], { cwd })).stderr;
  }
  expect(await reportOfRuns()).toMatch(/^Withheld, since it is sealed and has only baselines/);
  const entered = (API_KEY) =>
    setCompetition(cwd, { solvers: [...solvers, shell('a', answer(1), { env: { API_KEY } })] });
  entered('zzold');
  expect(await reportOfRuns()).toMatch(/The submissions are not sealed.*--withhold.*\nRevealed/);
  await sealCompetition(cwd);
  entered('zznew');
  const { stderr } = await itc(['report', '--out', 'site'], { cwd });
  expect([stderr, /zzold|zznew|are not sealed/.test(stderr)]).toEqual([expect.stringContaining(': env edited'), false]);
});

test('Round 3 shows its deadline and its costs, and no solution to copy', async () => {
  const entry = archive('', group('g', costing(1, { description: 'zzsolution' })));
  const cup = competitionWith(
    { round: 3, deadline: '2100-03-01T12:00Z', solvers: [{ name: 'a' }, { name: 'b' }] },
    { 'a.xml': entry },
  );
  expect(wordsOf(await siteOf(cup), '^index')).toMatch(
    /Deadline 2100-03-01 12:00 UTC .*no public results.*Released instances .*School/,
  );
  await handIn(cup, { team: 'a', paths: [join(cup, 'a.xml')] });
  const site = await siteOf(cup, { withhold: true });
  expect(wordsOf(site, '^index')).toMatch(/provisional.*Deadline 2100.* 1 a 1.00 1 2 b 2.00/);
  expect(foundIn(site, ['zzsolution', '<Solution', 'timetables/'])).toEqual([]);
  expect(await failuresOf(site)).toEqual([]);
});

test('a withdrawn solution does not name its secret instance', async () => {
  const sets = { final: { instances: ['secret.xml'], release: 'now' } };
  const settings = { round: 3, sets, solvers: [{ name: 'a' }] };
  const cup = competitionWith(settings, {
    'secret.xml': archive(instance({ id: 'zzname' })),
    'a.xml': archive('', group('g', costing(1, { instance: 'zzname' }))),
  });
  const { submission } = await handIn(cup, { team: 'a', paths: [join(cup, 'a.xml')] });
  await withdraw(cup, { submission });
  expect(readJson(await siteOf(cup), 'data/results.json').setAside).toMatchObject([{ instance: 'zzname' }]);
  setCompetition(cup, { ...settings, sets: { final: { ...sets.final, release: '2100-01-01T00:00Z' } } });
  expect(foundIn(await siteOf(cup), ['zzname'])).toEqual([]);
});

test('a competition without solvers or a database offers its handout, which verify compares', async () => {
  const reference = readFileSync(join(import.meta.dirname, '../slurm/format-1/reference.json'), 'utf8');
  const cup = competitionWith({ timeLimit: 700, reference: 'reference.json' }, { 'reference.json': reference });
  // The handout is made of built files.
  const inCup = (...words) => itc(words, { cwd: cup });
  expect((await inCup('report', '--out', 'site')).stderr).toMatch(/no results yet.*add --withhold/);
  await inCup('report', '--out', 'site', '--withhold');
  const site = join(cup, 'site');
  const handout = contentsOf(site)['downloads/time-limit.js'];
  expect(handout).toContain(`"timeLimit": 700,\n  "referenceCpuSeconds": ${JSON.parse(reference).cpuSeconds},`);
  expect(foundIn(site, ['<Instance', 'downloads/school'])).toEqual([]);
  expect(await inCup('verify', 'site')).toMatchObject({ code: 0 });
  writeFileSync(join(site, 'downloads/time-limit.js'), handout.replace('700', '70'));
  expect(await inCup('verify', 'site')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/FAIL +pages +downloads\/time-limit.js/),
  });
});

const [PAST, NOW, FUTURE] = ['2030-01-01T11:59:59.999Z', '2030-01-01T12:00:00.000Z', '2030-01-01T12:00:00.001Z'];
const stageOf = ({ rules, events = [], pending = 0, ranked, ...rest }) => ({
  lineup: { rules: { ...DEFAULT_RULES, ...rules }, entrants: [{ ranked: false }, { ranked }] },
  history: events.map((event) => ({ event })),
  ...{
    isSealed: false,
    hasResults: true,
    progress: { planned: 5, finished: 5 - pending },
    ...rest,
  },
});

test.each([
  [{}, null, true],
  [{ pending: 2 }, null, false],
  [{ hasResults: false }, null, false],
  [{ isSealed: true }, null, true],
  [{ isSealed: true, progress: null }, null, true],
  [{ isSealed: true, hasResults: false, progress: null }, 'it is sealed and has no results', false],
  [{ isSealed: true, ranked: false }, 'it is sealed and has only baselines', true],
  [{ ranked: false }, null, true],
  [{ isSealed: true, pending: 1 }, 'it is sealed and has 1 run pending', false],
  [{ rules: { deadline: PAST } }, null, true],
  [{ rules: { deadline: NOW } }, `its deadline, ${NOW}, lies ahead`, false],
  [{ rules: { sets: [] } }, 'it uses sets', true],
  [{ rules: { deadline: FUTURE }, events: ['withhold', 'reveal', 'note'] }, null, false],
  [{ rules: { sets: [] }, events: ['reveal', 'withhold'] }, 'it uses sets', true],
])('%j is withheld since %j, and finished: %j', (stage, reason, finished) => {
  expect([whyWithheld(stageOf(stage), NOW), isFinished(stageOf(stage), NOW)]).toEqual([reason, finished]);
});

test('an instance is public from its release, or in no set outside Round 2', () => {
  const releases = { start: 'now', past: PAST, due: NOW, future: FUTURE, never: null };
  const sets = Object.entries(releases).map(([id, release]) => ({ instances: [id], release }));
  const publicIn = (round) => [...Object.keys(releases), 'plain'].filter(publicTest({ round, rules: { sets } }, NOW));
  expect([1, 2, 3].map(publicIn)).toEqual([
    ['start', 'past', 'due', 'plain'],
    ['start', 'past', 'due'],
    ['start', 'past', 'due', 'plain'],
  ]);
});
